//! The sets that can be reached from the start, and that can reach the target, as formulas.
//!
//! With x(t) = e^(At)·x(0) + ψ(t), a state x is in Pre if the target holds of e^(At)·x + ψ(t) at some t, and in Post if
//! the start holds of e^(−At)·(x − ψ(t)).

mod modes;
mod sums;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use self::sums::{Product, bracketed, power};
use super::flow::{Fixed, Flow, MOST_STATES, Mode, Response, upstream};
use super::residues::Poly;
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::reach::expression::Monomial;
use crate::reach::{Expression, Formula, Problem, Relation, Variable};
use crate::stability::Time;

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
        Ok(format!("exists {}: {time}\n  and {formula}{}", bound.join(", "), self.legend()?))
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
        let mut varying = p.terms().filter(|term| !term.monomial.is_empty());
        let is_unit = |x: &Element| [1, -1].map(Element::integer).contains(x);
        let is_bare = matches!([varying.next(), varying.next()], [Some(only), None]
            if matches!(only.monomial[..], [(_, 1)]) && is_unit(&only.coefficient));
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
                let base = match exponent > 1 && text.contains(['*', '/', '^']) {
                    true => format!("({text})"),
                    false if is_bare => text,
                    false => bracketed(text),
                };
                factors.extend(power(&base, exponent));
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
