//! The sets that can be reached from the start, and that can reach the target, as formulas.
//!
//! With x(t) = e^(At)·x(0) + ψ(t), a state x is in Pre if the target holds of e^(At)·x + ψ(t) at some t, and in Post if
//! the start holds of e^(−At)·(x − ψ(t)).

mod modes;
mod sums;

use std::collections::{BTreeMap, BTreeSet};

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
    /// The time at which the conditions speak of the states, as it follows their names.
    instant: &'static str,
    /// The states that the conditions have spoken of.
    used: BTreeSet<usize>,
    /// The polynomials whose roots have been named r1, r2, …, in that order.
    named: Vec<Poly>,
}

/// The states that some trajectory from the start passes through.
pub(crate) fn post(job: &Job, problem: &Problem) -> Result<String> {
    Printer::new(job, problem, "(0)")?.quantified(&problem.initial_without_d(job)?, Printer::earlier)
}

/// The states from which the unsafe set is entered, if they are those at the time 0.
pub(crate) fn pre(job: &Job, problem: &Problem) -> Result<String> {
    problem.require_target()?;
    let target = problem.with_direct_parts(job, &problem.target, Ok)?;
    let parts = problem.conditions_on_constants().cloned().chain([target]).collect();
    Printer::new(job, problem, "(t)")?.quantified(&Formula::All(parts), Printer::later)
}

impl<'a> Printer<'a> {
    fn new(job: &'a Job, problem: &'a Problem, instant: &'static str) -> Result<Self> {
        if problem.time != Time::Continuous || !problem.disturbances.is_empty() {
            let message = "Post and Pre have formulas only in continuous time without disturbances";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        Ok(Self { job, problem, instant, used: BTreeSet::new(), named: Vec::new() })
    }

    /// A set at some time, and then what `value` gives for each state in it.
    fn quantified(mut self, set: &Formula, value: fn(&mut Self, usize) -> Result<String>) -> Result<String> {
        let (formula, mut legend) = (self.formula(set)?, Vec::new());
        for state in std::mem::take(&mut self.used) {
            let value = value(&mut self, state)?;
            legend.push(format!("{}{} = {value}", self.problem.states[state], self.instant));
        }
        legend.extend(self.named_roots()?);
        let legend = if legend.is_empty() { String::new() } else { format!("\nwhere {}", legend.join("\n  and ")) };
        let time = self.problem.horizon.as_ref().map_or("t >= 0".to_owned(), |horizon| format!("0 <= t <= {horizon}"));
        let bound: Vec<&str> = ["t"].into_iter().chain(self.problem.constants.iter().map(String::as_str)).collect();
        Ok(format!("exists {}: {time}\n  and {formula}{legend}", bound.join(", ")))
    }

    fn name(&self, variable: Variable) -> &str {
        match variable {
            Variable::State(at) => &self.problem.states[at],
            Variable::Constant(at) => &self.problem.constants[at],
            _ => "t",
        }
    }

    fn names(&self, monomial: &Monomial) -> Vec<String> {
        monomial.iter().filter_map(|&(variable, exponent)| power(self.name(variable), exponent)).collect()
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
            let free = [(Element::integer(1), self.names(monomial))].into_iter().chain(forced);
            let signal = self.signal(modes, -1)?;
            let (coefficient, factors) = self.factor(signal)?;
            if coefficient == Element::integer(1) && factors.iter().all(|factor| factor == "1") {
                terms.extend(free);
            } else {
                terms.push((coefficient, [factors, vec![bracketed(self.sum(free)?)]].concat()));
            }
        }
        self.sum(terms)
    }

    fn formula(&mut self, set: &Formula) -> Result<String> {
        let (parts, word, empty) = match set {
            Formula::Atom(expression, relation) => {
                return self.atom(&self.problem.on_states(self.job, expression)?, *relation);
            }
            Formula::All(parts) => (parts, "\n  and ", "0 = 0"),
            Formula::Any(parts) => (parts, "\n  or ", "0 = 1"),
        };
        let text = parts.iter().map(|part| self.formula(part)).collect::<Result<Vec<_>>>()?.join(word);
        Ok(match set {
            _ if parts.is_empty() => empty.to_owned(),
            Formula::Any(_) if parts.len() > 1 => format!("({text})"),
            _ => text,
        })
    }

    /// The number goes to the right, and the first term is made positive.
    fn atom(&mut self, p: &Expression, relation: Relation) -> Result<String> {
        let (mut left, mut right) = (Vec::<Product>::new(), Element::default());
        for term in p.terms() {
            let mut factors = Vec::new();
            for &(variable, exponent) in &term.monomial {
                let mut name = self.name(variable).to_owned();
                if let Variable::State(state) = variable {
                    self.used.insert(state);
                    name += self.instant;
                }
                factors.extend(power(&name, exponent));
            }
            if !term.wave.rate.is_zero() {
                factors.push(self.call("exp", vec![(term.wave.rate.clone(), Vec::new())], 1)?);
            }
            if !term.wave.frequency.is_zero() {
                let function = if term.wave.is_sine { "sin" } else { "cos" };
                factors.push(self.call(function, vec![(term.wave.frequency.clone(), Vec::new())], 1)?);
            }
            if factors.is_empty() {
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
