//! The names of a problem: its states and outputs, its constants and disturbances, and where each may stand.

use std::collections::{BTreeMap, HashMap};

use super::logic::WORDS;
use super::statement::{Item, Statement};
use crate::error::{Error, Result};
use crate::input::quoted;
use crate::input::syntax::is_not_finite;
use crate::reach::{Coefficients, Expression, Problem, Variable};

/// What an expression is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Input,
    Disturbance,
    Start,
    Target,
}

pub(super) struct Names {
    pub(super) states: Vec<String>,
    pub(super) constants: Vec<String>,
    pub(super) disturbances: Vec<String>,
    outputs: usize,
    variables: HashMap<String, Variable>,
    /// The outputs to which D passes a disturbance, each with one of those.
    disturbed: BTreeMap<usize, usize>,
}

/// The letter and the number of a name such as `x12`.
fn numbered(name: &str) -> Option<(&str, usize)> {
    let (letter, digits) = name.split_at_checked(1)?;
    let is_numbered = ["x", "y"].contains(&letter) && !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
    is_numbered.then(|| (letter, digits.parse().unwrap_or(usize::MAX)))
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Why nothing can have this name.
fn objection(name: &str) -> Option<&'static str> {
    match name {
        "t" => Some("is the time"),
        "i" | "im" => Some("is the imaginary unit"),
        "pi" | "π" => Some("is not algebraic, so it is not supported; write a decimal"),
        _ if WORDS.contains(&name) || is_not_finite(name) => Some("is a reserved word"),
        _ if name.starts_with(|c: char| c.is_numeric()) || name.is_empty() || !name.chars().all(is_name_part) => {
            Some("is not a name: use letters, digits and _")
        }
        _ => None,
    }
}

impl Names {
    fn new(states: Vec<String>, outputs: usize) -> Self {
        let variables = states.iter().cloned().zip((0..).map(Variable::State)).collect();
        Self { states, constants: Vec::new(), disturbances: Vec::new(), outputs, variables, disturbed: BTreeMap::new() }
    }

    pub(super) fn of_problem(problem: &Problem) -> Self {
        let mut names = Self::new(problem.states.clone(), problem.c.as_ref().map_or(0, |c| c.rows()));
        problem.constants.iter().for_each(|name| names.add(name, Role::Start));
        problem.disturbances.iter().for_each(|disturbance| names.add(&disturbance.name, Role::Disturbance));
        names
    }

    /// The states of a system with this order and this many outputs.
    pub(super) fn of_states(statement: &Statement, order: usize, outputs: usize) -> Result<Self> {
        let items = statement.list("states");
        let Some(last) = items.last() else {
            return Ok(Self::new((1..=order).map(|k| format!("x{k}")).collect(), outputs));
        };
        if items.len() != order {
            return Err(last.fault(format!("there are {} names for {order} states", items.len())));
        }
        let names = Self::new(items.iter().map(|item| item.text.clone()).collect(), outputs);
        for (at, item) in items.iter().enumerate() {
            let objection = objection(&item.text).or(match numbered(&item.text) {
                _ if names.variables[&item.text] != Variable::State(at) => Some("is given twice"),
                Some(("x", k)) if k != at + 1 && (1..=order).contains(&k) => Some("is the name of another state"),
                Some(("y", k)) if (1..=outputs).contains(&k) => Some("is the name of an output"),
                _ => None,
            });
            if let Some(objection) = objection {
                return Err(item.fault(format!("{} {objection}", quoted(&item.text))));
            }
        }
        Ok(names)
    }

    fn add(&mut self, name: &str, role: Role) {
        let (list, variable): (_, fn(usize) -> Variable) = match role {
            Role::Disturbance => (&mut self.disturbances, Variable::Disturbance),
            _ => (&mut self.constants, Variable::Constant),
        };
        self.variables.insert(name.to_owned(), variable(list.len()));
        list.push(name.to_owned());
    }

    /// Makes a symbol of a line of `constants` or `disturbances` one of those, unless it has a meaning already.
    pub(super) fn declare(&mut self, item: &Item, name: &str, role: Role) -> Result<()> {
        if self.find(name).is_some() || numbered(name).is_some() {
            return Ok(());
        }
        if let Some(objection) = objection(name) {
            return Err(item.fault(format!("{} {objection}", quoted(name))));
        }
        self.add(name, role);
        Ok(())
    }

    /// Takes in to which outputs D passes a disturbance. A condition on one at the start would tie the start to the signal.
    pub(super) fn pass_disturbances(&mut self, d: &Coefficients, input: &[Expression]) {
        let index = |variable| if let Variable::Disturbance(at) = variable { Some(at) } else { None };
        let held: Vec<_> = input.iter().map(|entry| entry.variables().into_iter().find_map(index)).collect();
        let passed = |row: usize| Some((row, d.support(row).into_iter().find_map(|col| held[col])?));
        self.disturbed = (0..d.rows()).filter_map(passed).collect();
    }

    fn find(&self, name: &str) -> Option<Variable> {
        self.variables.get(name).copied().or(match numbered(name) {
            Some(("x", k)) if (1..=self.states.len()).contains(&k) => Some(Variable::State(k - 1)),
            Some(("y", k)) if (1..=self.outputs).contains(&k) => Some(Variable::Output(k - 1)),
            _ => (name == "t").then_some(Variable::Time),
        })
    }

    pub(super) fn resolve(&self, name: &str, role: Role) -> Result<Variable> {
        let Some(variable) = self.find(name) else {
            return Err(Error::input(format!("the symbol {} is unknown: {}", quoted(name), self.hint(name, role))));
        };
        if let (Variable::Output(row), Role::Start) = (variable, role)
            && let Some(&at) = self.disturbed.get(&row)
        {
            let cause = format!("depends through D on the disturbance {}", quoted(&self.disturbances[at]));
            return Err(Error::input(format!("{} {cause}, so give the start by its states", quoted(name))));
        }
        let fault = match (variable, role) {
            (Variable::State(_) | Variable::Output(_), Role::Input) => "is not an input: put feedback into A",
            (Variable::Disturbance(_), Role::Start | Role::Target) => "is a disturbance, which only `input` can use",
            (Variable::Disturbance(_), _) => return Ok(variable),
            (_, Role::Disturbance) => "is not a disturbance: the bounds on one are numbers",
            (Variable::Time, Role::Start) => "is 0 at the start; `horizon` bounds the time",
            _ => return Ok(variable),
        };
        Err(Error::input(format!("{} {fault}", quoted(name))))
    }

    fn hint(&self, name: &str, role: Role) -> String {
        let span = |letter: &str, count: usize| match count {
            1 => format!("{letter}1"),
            _ => format!("{letter}1 to {letter}{count}"),
        };
        match (numbered(name), name) {
            (_, "pi" | "π") => "it is not algebraic, so write a decimal".to_owned(),
            (_, "e") => "write an exponential as `exp(-2*t)`".to_owned(),
            (Some(("y", _)), _) if self.outputs == 0 => "outputs need `C`, or a model that has it".to_owned(),
            (Some(("y", _)), _) => format!("the outputs are {}", span("y", self.outputs)),
            (Some(_), _) => format!("the states are {}", span("x", self.states.len())),
            _ if role == Role::Input => "bound it under `constants` or `disturbances`".to_owned(),
            _ if self.states.len() <= 8 => {
                format!("the states are {}, and other symbols go under `constants`", self.states.join(", "))
            }
            _ => "name a state under `states`, and other symbols under `constants`".to_owned(),
        }
    }
}
