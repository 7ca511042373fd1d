//! The sets that can be reached from the start, and that can reach the target, as formulas.
//!
//! With x(t) = e^(At)·x(0) + ψ(t), a state x is in Pre if the target holds of e^(At)·x + ψ(t) at some t, and in Post if
//! the start holds of e^(−At)·(x − ψ(t)).

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use dashu_base::{Abs, Sign};

use super::flow::{Fixed, Flow, MOST_STATES, Mode, Response, upstream};
use super::residues::Poly;
use super::spectrum::completed_square;
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::reach::expression::Monomial;
use crate::reach::{Expression, Formula, Problem, Relation, Variable};
use crate::stability::Time;

/// The digits of a root that has no short name.
const DIGITS: usize = 17;

/// A coefficient and the texts that it is multiplied by.
type Product = (Element, Vec<String>);

struct Printer<'a> {
    job: &'a Job<'a>,
    problem: &'a Problem,
    /// The polynomials whose roots have been named r1, r2, …, in that order.
    named: Vec<Poly>,
}

/// The states that some trajectory from the start passes through.
pub(crate) fn post(job: &Job, problem: &Problem) -> Result<String> {
    let mut printer = Printer::new(job, problem)?;
    let formula = printer.formula(&problem.initial, &Printer::earlier)?;
    printer.quantified(formula)
}

/// The states from which the unsafe set is entered, if they are those at the time 0.
pub(crate) fn pre(job: &Job, problem: &Problem) -> Result<String> {
    problem.require_target()?;
    let parts =
        if let Formula::All(parts) = &problem.initial { &parts[..] } else { std::slice::from_ref(&problem.initial) };
    let is_on_constants = |part: &&Formula| {
        let variables: Vec<Variable> = part.atoms().iter().flat_map(|atom| atom.0.variables()).collect();
        !variables.is_empty() && variables.iter().all(|variable| matches!(variable, Variable::Constant(_)))
    };
    let parts = parts.iter().filter(is_on_constants).chain([&problem.target]).cloned().collect();
    let mut printer = Printer::new(job, problem)?;
    let formula = printer.formula(&Formula::All(parts), &Printer::later)?;
    printer.quantified(formula)
}

fn power(base: &str, exponent: usize) -> Option<String> {
    (exponent > 0).then(|| if exponent == 1 { base.to_owned() } else { format!("{base}^{exponent}") })
}

/// The text in brackets, unless it is a product without a sign.
fn bracketed(text: String) -> String {
    let mut depth = 0;
    let mut is_loose = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && matches!(c, '+' | '-')
    };
    if text.chars().any(&mut is_loose) { format!("({text})") } else { text }
}

impl<'a> Printer<'a> {
    fn new(job: &'a Job, problem: &'a Problem) -> Result<Self> {
        if problem.time != Time::Continuous || !problem.disturbances.is_empty() {
            let message = "Post and Pre have formulas only in continuous time without disturbances";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        Ok(Self { job, problem, named: Vec::new() })
    }

    fn quantified(&self, formula: String) -> Result<String> {
        let time = self.problem.horizon.as_ref().map_or("t >= 0".to_owned(), |horizon| format!("0 <= t <= {horizon}"));
        let bound: Vec<&str> = ["t"].into_iter().chain(self.problem.constants.iter().map(String::as_str)).collect();
        let (mut text, mut index) = (format!("exists {}: {time}\n  and {formula}", bound.join(", ")), 0);
        for factor in &self.named {
            for root in self.problem.field().roots(self.job, factor)? {
                text += &format!(
                    "\n{} {} = {}",
                    if index == 0 { "where" } else { "  and" },
                    self.root(index),
                    root.describe(self.job, DIGITS)?
                );
                index += 1;
            }
        }
        Ok(text)
    }

    /// The name of a root, which is none of the problem's.
    fn root(&self, index: usize) -> String {
        let mut name = format!("r{}", index + 1);
        while self.problem.states.iter().chain(&self.problem.constants).any(|taken| *taken == name) {
            name.insert(0, 'r');
        }
        name
    }

    fn sum(&self, products: impl IntoIterator<Item = Product>) -> Result<String> {
        let mut text = String::new();
        for (coefficient, mut factors) in products.into_iter().filter(|product| !product.0.is_zero()) {
            self.job.poll()?;
            factors.retain(|factor| factor != "1");
            let (is_negative, size) = match coefficient.to_rational() {
                Some(value) => (value.sign() == Sign::Negative, value.abs().to_string()),
                None => (false, bracketed(self.problem.tower.text(self.job, &coefficient)?)),
            };
            if size != "1" || factors.is_empty() {
                factors.insert(0, size);
            }
            text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(is_negative)];
            text += &factors.join("*");
        }
        Ok(if text.is_empty() { "0".to_owned() } else { text })
    }

    /// A sum as one product, which keeps its coefficient if it has a single term.
    fn factor(&self, mut products: Vec<Product>) -> Result<Product> {
        products.retain(|product| !product.0.is_zero());
        Ok(match products.len() {
            0 | 1 => products.pop().unwrap_or_default(),
            _ => (Element::integer(1), vec![bracketed(self.sum(products)?)]),
        })
    }

    /// function(`direction`·rate·t).
    fn call(&self, function: &str, rate: Vec<Product>, direction: i64) -> Result<String> {
        let (coefficient, mut factors) = self.factor(rate)?;
        factors.push("t".to_owned());
        Ok(match self.sum([(coefficient.scaled(&direction.into()), factors)])? {
            zero if zero == "0" => "1".to_owned(),
            argument => format!("{function}({argument})"),
        })
    }

    /// √x for x > 0.
    fn square_root(&self, x: &Element) -> Result<Product> {
        Ok(match self.problem.tower.square_root(self.job, x)? {
            Some(root) => (root, Vec::new()),
            None => (Element::integer(1), vec![format!("sqrt({})", self.problem.tower.text(self.job, x)?)]),
        })
    }

    /// The terms of q(λ)·e^(`direction`·λt) over the roots λ of a factor.
    fn exponentials(&mut self, factor: &Poly, q: &Poly, direction: i64) -> Result<Vec<Product>> {
        let (job, field, plain) = (self.job, self.problem.field(), |x: Element| (x, Vec::new()));
        let with = |(coefficient, mut factors): Product, more: &[&String]| {
            factors.extend(more.iter().map(|&text| text.clone()));
            (coefficient, factors)
        };
        if let [constant, _] = &factor[..] {
            return Ok(vec![(q[0].clone(), vec![self.call("exp", vec![plain(constant.negated())], direction)?])]);
        }
        if factor.len() == 3 {
            // With λ = α ± √δ, q(λ) = (a + bα) ± b√δ.
            let ([mean, excess], b) = (completed_square(job, field, factor)?, q.get(1).cloned().unwrap_or_default());
            let (even, is_real) = (q[0].plus(1, &field.mul(job, &b, &mean)?), field.sign(job, &excess)?.is_gt());
            let root = self.square_root(&if is_real { excess } else { excess.negated() })?;
            let times = |x: &Element, k: i64| Ok((field.mul(job, x, &root.0)?.scaled(&k.into()), root.1.clone()));
            if is_real {
                let term = |side: i64| {
                    let rate =
                        self.call("exp", vec![plain(mean.clone()), times(&Element::integer(1), side)?], direction)?;
                    Ok(with(self.factor(vec![plain(even.clone()), times(&b, side)?])?, &[&rate]))
                };
                return [1, -1].into_iter().map(term).collect();
            }
            let decay = self.call("exp", vec![plain(mean)], direction)?;
            let [cos, sin] = ["cos", "sin"].map(|function| self.call(function, vec![root.clone()], 1));
            return Ok(vec![
                with(plain(even.scaled(&2.into())), &[&decay, &cos?]),
                with(times(&b, -2 * direction)?, &[&decay, &sin?]),
            ]);
        }
        if !self.named.contains(factor) {
            self.named.push(factor.clone());
        }
        let first: usize = self.named.iter().take_while(|known| *known != factor).map(|known| known.len() - 1).sum();
        let term = |index: usize| {
            let name = self.root(index);
            let value = q.iter().enumerate().map(|(k, c)| (c.clone(), Vec::from_iter(power(&name, k)))).collect();
            Ok(with(self.factor(value)?, &[&self.call("exp", vec![(Element::integer(1), vec![name])], direction)?]))
        };
        (first..first + factor.len() - 1).map(term).collect()
    }

    /// The terms of a sum of modes at the time `direction`·t.
    fn signal(&mut self, modes: &[Mode], direction: i64) -> Result<Vec<Product>> {
        let mut terms = Vec::new();
        for Mode { factor, powers } in modes {
            for (j, q) in powers.iter().enumerate().filter(|(_, q)| !q.is_empty()) {
                for (coefficient, mut factors) in self.exponentials(factor, q, direction)? {
                    factors.splice(..0, power("t", j));
                    terms.push((coefficient.scaled(&direction.pow(j as u32 % 2).into()), factors));
                }
            }
        }
        Ok(terms)
    }

    fn names(&self, monomial: &Monomial) -> Vec<String> {
        let name = |variable| match variable {
            Variable::State(at) => &self.problem.states[at],
            Variable::Constant(at) => &self.problem.constants[at],
            _ => "t",
        };
        monomial.iter().filter_map(|&(variable, exponent)| power(name(variable), exponent)).collect()
    }

    fn response(&self, state: usize) -> Result<Response> {
        let refusal = |cause: String| {
            Error::new(ErrorKind::Limit, format!("{} has no formula: {cause}", self.problem.states[state]))
        };
        let states = upstream(self.problem, [state])
            .ok_or_else(|| refusal(format!("it depends on over {MOST_STATES} states")))?;
        let response = Flow::new(self.problem, &states, &Fixed::new())
            .response(self.job, &BTreeMap::from([(state, Element::integer(1))]))?;
        response.ok_or_else(|| refusal("the numbers in its closed form are too long".to_owned()))
    }

    /// The terms of some parts of a response.
    fn terms<'b>(&mut self, parts: impl Iterator<Item = (&'b Monomial, &'b Vec<Mode>)>) -> Result<Vec<Product>> {
        let mut terms = Vec::new();
        for (monomial, modes) in parts {
            let signal = self.signal(modes, 1)?;
            if monomial.is_empty() {
                terms.extend(signal);
                continue;
            }
            let (coefficient, factors) = self.factor(signal)?;
            terms.push((coefficient, [factors, self.names(monomial)].concat()));
        }
        Ok(terms)
    }

    /// A state after the time t.
    fn later(&mut self, state: usize) -> Result<String> {
        let terms = self.terms(self.response(state)?.iter().rev())?;
        self.sum(terms)
    }

    /// A state at the time 0, from those at the time t.
    fn earlier(&mut self, state: usize) -> Result<String> {
        let mut terms = Vec::new();
        for (monomial, modes) in &self.response(state)? {
            let [(Variable::State(other), _)] = monomial[..] else { continue };
            let response = self.response(other)?;
            let forced = response.iter().filter(|(monomial, _)| !matches!(monomial[..], [(Variable::State(_), _)]));
            let forced = self.terms(forced)?.into_iter().map(|(coefficient, factors)| (coefficient.negated(), factors));
            let free = self.sum([(Element::integer(1), self.names(monomial))].into_iter().chain(forced))?;
            let signal = self.signal(modes, -1)?;
            let (coefficient, factors) = self.factor(signal)?;
            terms.push((coefficient, [factors, vec![bracketed(free)]].concat()));
        }
        self.sum(terms)
    }

    /// A set with what `value` gives in place of each state.
    fn formula(&mut self, set: &Formula, value: &dyn Fn(&mut Self, usize) -> Result<String>) -> Result<String> {
        let (parts, word, empty) = match set {
            Formula::Atom(expression, relation) => {
                return self.atom(&self.problem.on_states(self.job, expression)?, *relation, value);
            }
            Formula::All(parts) => (parts, "\n  and ", "0 = 0"),
            Formula::Any(parts) => (parts, "\n  or ", "0 = 1"),
        };
        let text = parts.iter().map(|part| self.formula(part, value)).collect::<Result<Vec<_>>>()?.join(word);
        Ok(match set {
            _ if parts.is_empty() => empty.to_owned(),
            Formula::Any(_) if parts.len() > 1 => format!("({text})"),
            _ => text,
        })
    }

    /// The number goes to the right, and the first term is made positive.
    fn atom(
        &mut self,
        p: &Expression,
        relation: Relation,
        value: &dyn Fn(&mut Self, usize) -> Result<String>,
    ) -> Result<String> {
        let (mut left, mut right, mut states) = (Vec::<Product>::new(), Element::default(), BTreeMap::new());
        for term in p.terms() {
            let mut factors = Vec::new();
            for &(variable, exponent) in &term.monomial {
                let Variable::State(state) = variable else {
                    factors.extend(self.names(&vec![(variable, exponent)]));
                    continue;
                };
                if let Entry::Vacant(entry) = states.entry(state) {
                    entry.insert(value(self, state)?);
                }
                let text = states[&state].clone();
                let is_product = exponent > 1 && text.contains(['*', '/', '^']);
                factors.extend(power(&if is_product { format!("({text})") } else { bracketed(text) }, exponent));
            }
            if term.monomial.is_empty() {
                right = term.coefficient.negated()
            } else {
                left.push((term.coefficient.clone(), factors))
            }
        }
        let is_turned = left
            .first()
            .map(|first| self.problem.field().sign(self.job, &first.0))
            .transpose()?
            .is_some_and(|sign| sign.is_lt());
        let signs = match relation {
            Relation::Greater => [">", "<"],
            Relation::AtLeast => [">=", "<="],
            Relation::Equal => ["="; 2],
            Relation::Unequal => ["!="; 2],
        };
        let side = |terms: Vec<Product>| {
            self.sum(terms.into_iter().map(|(c, factors)| (if is_turned { c.negated() } else { c }, factors)))
        };
        Ok(format!("{} {} {}", side(left)?, signs[usize::from(is_turned)], side(vec![(right, Vec::new())])?))
    }
}
