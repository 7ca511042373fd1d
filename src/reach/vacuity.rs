//! Whether the start or the unsafe set is empty. Such a problem is safe whatever the system does, and mostly by a slip.
//!
//! A set is empty if each of its conjunctions is, and a conjunction is empty if some of its atoms have no solution. So
//! groups of atoms are tried, from the cheapest up, each as the start of a small system at rest. A set that is called
//! empty is proved to be. One that is too hard for the budget is passed over.

use std::collections::{BTreeMap, BTreeSet};

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::words::brief;
use super::{Coefficients, Expression, Formula, Outcome, Problem, Relation, Variable, enclosing, exact};
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::matrix::{RealMatrix, Values};
use crate::stability::Time;

/// The exact engine is asked so often about one set, with so many polls each time.
const MOST_ELIMINATIONS: usize = 64;
const ELIMINATION_POLLS: usize = 50_000;
/// It is asked about at most so many variables if some condition is not linear.
const MOST_CURVED: usize = 6;
/// More variables than this are not listed.
const MOST_NAMED: usize = 4;

type Atom = (Expression, Relation);

/// Why a problem is vacuous.
pub(super) struct Vacuity {
    /// A clause that names the set and the variables at fault.
    pub(super) reason: String,
    /// The usual slip.
    pub(super) hint: &'static str,
}

impl Problem {
    pub(super) fn vacuity(&self, job: &Job) -> Result<Option<Vacuity>> {
        job.stage("looking for an empty set");
        if let Some(variables) = Search::new(job, self, false).conflict(&self.initial_without_d(job)?)? {
            let hint = "Each lower bound must come before its upper one, and all conditions of a list must hold";
            return Ok(Some(Vacuity { reason: self.describe("the start", &variables), hint }));
        }
        let Some(variables) = Search::new(job, self, true).conflict(&self.in_time(&self.target)?)? else {
            return Ok(None);
        };
        let hint = match variables.contains(&Variable::Time) {
            true => "`t` runs from 0 to the horizon, and in discrete time it counts steps",
            false => "All conditions of `unsafe` must hold at once: join alternatives with `or`, or use `stay_inside`",
        };
        Ok(Some(Vacuity { reason: self.describe("the unsafe set", &variables), hint }))
    }

    /// A clause that says so, if this part of the unsafe set, which is called `name`, is shown to be empty.
    pub(crate) fn empty_case(&self, job: &Job, name: &str, case: &Formula) -> Result<Option<String>> {
        Ok(Search::new(job, self, true)
            .conflict(&self.in_time(case)?)?
            .map(|variables| self.describe(name, &variables)))
    }

    /// An unsafe set, with what is known of the constants and the time.
    fn in_time(&self, set: &Formula) -> Result<Formula> {
        let time = Expression::variable(Variable::Time);
        let left = self.horizon.iter().map(|end| number(end.clone()).plus(&time.negated()));
        let span = left.chain([time.clone()]).map(|side| Formula::Atom(side, Relation::AtLeast));
        let target = match self.time {
            Time::Continuous => set.clone(),
            Time::Discrete => set.replace_atoms(&|x, relation| {
                Ok(on_whole_steps(x, relation).unwrap_or_else(|| Formula::Atom(x.clone(), relation)))
            })?,
        };
        Ok(Formula::all(span.chain(self.conditions_on_constants().cloned()).chain([target]).collect()))
    }

    fn describe(&self, set: &str, variables: &BTreeSet<Variable>) -> String {
        let names: Vec<_> = variables.iter().take(MOST_NAMED).map(|&one| format!("`{}`", self.name(one))).collect();
        let span = self.horizon.as_ref().filter(|_| variables.contains(&Variable::Time));
        let span = span.map_or(String::new(), |horizon| format!(" up to the horizon of {}", brief(horizon)));
        match variables.len() {
            0 => format!("{set} is empty, since its conditions never hold"),
            1 => format!("{set} is empty, since no value of {}{span} meets its conditions", names[0]),
            2..=MOST_NAMED => {
                format!("{set} is empty, since no values of {}{span} meet its conditions", names.join(", "))
            }
            _ => format!("{set} is empty, since its conditions contradict each other"),
        }
    }
}

fn number(x: RBig) -> Expression {
    Expression::number(Element::from_coordinates(&[x]))
}

/// A rational bound on the step alone, moved inwards to a whole number.
fn on_whole_steps(x: &Expression, relation: Relation) -> Option<Formula> {
    let affine = x.to_affine()?;
    let [(Variable::Time, weight)] = &affine.weights[..] else { return None };
    let (weight, constant) = (weight.to_rational()?, affine.constant.to_rational()?);
    // The atom compares the integer s = ±t with a level.
    let time = Expression::variable(Variable::Time);
    let (s, level) =
        if weight.sign() == Sign::Positive { (time, -constant / weight) } else { (time.negated(), constant / weight) };
    let at_least = |least: RBig| Formula::Atom(s.plus(&number(-least)), Relation::AtLeast);
    match relation {
        Relation::Greater => Some(at_least(RBig::from(level.floor()) + RBig::ONE)),
        Relation::AtLeast => Some(at_least(level.ceil().into())),
        Relation::Equal if !level.is_int() => Some(Formula::All(vec![
            Formula::Atom(x.clone(), Relation::Equal),
            Formula::Atom(x.clone(), Relation::Unequal),
        ])),
        _ => None,
    }
}

/// `None` for a step that ran into a limit, which the engines will meet or avoid by themselves.
fn unless_limited<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        result => result.map(Some),
    }
}

struct Search<'a> {
    job: &'a Job<'a>,
    problem: &'a Problem,
    /// Whether the outputs of the set still have their direct parts.
    has_direct_parts: bool,
    eliminations: usize,
}

impl<'a> Search<'a> {
    fn new(job: &'a Job<'a>, problem: &'a Problem, has_direct_parts: bool) -> Self {
        Self { job, problem, has_direct_parts, eliminations: 0 }
    }

    /// The variables of the atoms that contradict each other, if the set is shown to be empty.
    fn conflict(&mut self, set: &Formula) -> Result<Option<BTreeSet<Variable>>> {
        let Some(conjunctions) = unless_limited(set.disjuncts(self.job))? else { return Ok(None) };
        let mut variables = BTreeSet::new();
        for atoms in conjunctions {
            let atoms: Vec<Atom> = atoms.into_iter().map(|(x, relation)| (x.clone(), relation)).collect();
            let Some(group) = unless_limited(self.contradiction(atoms))?.flatten() else { return Ok(None) };
            variables.extend(group.iter().flat_map(|atom| atom.0.variables()));
        }
        Ok(Some(variables))
    }

    /// Atoms of a conjunction that have no solution. Outputs are first taken for variables of their own.
    fn contradiction(&mut self, atoms: Vec<Atom>) -> Result<Option<Vec<Atom>>> {
        let mut bounds = BTreeMap::<Vec<Variable>, Vec<Atom>>::new();
        for atom in atoms.iter().filter(|atom| is_bound(atom)) {
            bounds.entry(atom.0.variables().into_iter().collect()).or_default().push(atom.clone());
        }
        if let Some(group) = self.first_empty(bounds.into_values())? {
            return Ok(Some(group));
        }
        let tied = |atoms: Vec<Atom>| exact::components(atoms, BTreeSet::new()).1.into_iter();
        let on_states = self.on_states(&atoms)?;
        let groups = tied(atoms).filter(|group| !group.iter().all(is_bound));
        self.first_empty(groups.chain(on_states.into_iter().flat_map(tied)))
    }

    /// The atoms with Cx for each output that is no more than that, or `None` if there is no such output.
    fn on_states(&self, atoms: &[Atom]) -> Result<Option<Vec<Atom>>> {
        let (job, problem, mut rows) = (self.job, self.problem, BTreeMap::new());
        for variable in BTreeSet::from_iter(atoms.iter().flat_map(|atom| atom.0.variables())) {
            if let Variable::Output(row) = variable
                && (!self.has_direct_parts || problem.direct_part(job, row)?.is_zero())
            {
                rows.insert(variable, problem.on_states(job, &Expression::variable(variable))?);
            }
        }
        let atom =
            |(x, relation): &Atom| Ok((x.substituted(job, problem.field(), |v| rows.get(&v).cloned())?, *relation));
        (!rows.is_empty()).then(|| atoms.iter().map(atom).collect()).transpose()
    }

    fn first_empty(&mut self, groups: impl Iterator<Item = Vec<Atom>>) -> Result<Option<Vec<Atom>>> {
        for group in groups {
            self.job.poll()?;
            if self.is_empty(&group)? {
                return Ok(Some(group));
            }
        }
        Ok(None)
    }

    fn is_empty(&mut self, atoms: &[Atom]) -> Result<bool> {
        let (job, is_linear) = (self.job, atoms.iter().all(|atom| atom.0.degree() <= 1));
        if matches!(atoms, [(only, _)] if only.degree() == 1) {
            return Ok(false);
        }
        let still = self.at_rest(atoms)?;
        if unless_limited(enclosing::has_no_start(job, &still))? == Some(true) {
            return Ok(true);
        }
        let is_settled = atoms.iter().all(is_bound);
        if is_settled || self.eliminations == MOST_ELIMINATIONS || (!is_linear && still.order() > MOST_CURVED) {
            return Ok(false);
        }
        self.eliminations += 1;
        let outcome = job.within(ELIMINATION_POLLS, || exact::decide(job, &still)).map(unless_limited).transpose()?;
        Ok(matches!(outcome, Some(Some(Outcome::Safe { .. }))))
    }

    /// A system that stands still, with a state for each variable, that starts in the atoms and is unsafe everywhere.
    fn at_rest(&self, atoms: &[Atom]) -> Result<Problem> {
        let variables = Vec::from_iter(BTreeSet::from_iter(atoms.iter().flat_map(|atom| atom.0.variables())));
        let state = |variable| variables.binary_search(&variable).ok().map(Variable::State).map(Expression::variable);
        let atom =
            |(x, relation): &Atom| Ok(Formula::Atom(x.substituted(self.job, self.problem.field(), state)?, *relation));
        let order = variables.len();
        let zeros = |cols| RealMatrix::sparse(order, cols, &[], &Values::Exact(Vec::new())).map(Coefficients::Rational);
        Ok(Problem {
            time: Time::Continuous,
            tower: self.problem.tower.clone(),
            a: zeros(order)?,
            b: zeros(0)?,
            c: None,
            d: None,
            input: Vec::new(),
            states: vec![String::new(); order],
            constants: Vec::new(),
            disturbances: Vec::new(),
            initial: Formula::All(atoms.iter().map(atom).collect::<Result<_>>()?),
            target: Formula::constant(true),
            has_target: true,
            horizon: Some(RBig::ZERO),
            notes: Vec::new(),
        })
    }
}

/// Whether it is linear in at most one variable.
fn is_bound((x, _): &Atom) -> bool {
    x.degree() <= 1 && x.variables().len() <= 1
}
