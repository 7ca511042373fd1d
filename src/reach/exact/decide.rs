//! A problem as a union of cases, each with one conjunction for the start and one for the target.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use dashu_ratio::RBig;

use super::Method;
use super::flow::{Fixed, Flow, MOST_STATES, upstream, with_fixed};
use super::powers::without_powers;
use super::search::Finding;
use super::system::{Atom, System};
use super::witness::Values;
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::reach::words::brief;
use crate::reach::{Coordinate, Expression, Formula, Outcome, Problem, Relation, Variable, Witness};
use crate::stability::Time;

/// Cases take turns, so that a hard one does not hide an easy witness. These are the polls of a first turn, and of the
/// one turn that each other case gets for an earlier witness. Each further turn is longer by a factor.
const FIRST_POLLS: usize = 200_000;
const GROWTH: usize = 4;

struct Case<'a> {
    problem: &'a Problem,
    start: &'a [(&'a Expression, Relation)],
    target: &'a [(&'a Expression, Relation)],
}

/// Decides a problem in continuous time without disturbances, or says why it is outside the classes.
pub(crate) fn decide(job: &Job, problem: &Problem) -> Result<Outcome> {
    if problem.time != Time::Continuous || !problem.disturbances.is_empty() {
        let reason = "the exact method takes only continuous time without disturbances".to_owned();
        return Ok(Outcome::Unknown { reason, safe_until: None });
    }
    job.stage("deciding reachability exactly");
    let on_states =
        |set: &Formula| without_powers(job, &set.try_map(&|expression| problem.on_states(job, expression))?);
    let (initial, target) = (on_states(&problem.initial)?, on_states(&problem.target)?);
    let (starts, targets) = (initial.disjuncts(job)?, target.disjuncts(job)?);
    let cases = starts.iter().flat_map(|start| targets.iter().map(move |target| Case { problem, start, target }));
    let (mut fresh, mut waiting) = (cases.map(|case| (case, FIRST_POLLS)).peekable(), VecDeque::new());
    let (mut best, mut method) = (None::<(Values, Method)>, Method::Signs);
    let (mut doubt, mut limit) = (None::<(Option<RBig>, String)>, None);
    while let Some((case, polls)) = fresh.next().or_else(|| waiting.pop_front()) {
        job.poll()?;
        let (mut own, horizon) = (Method::Signs, problem.horizon.as_ref());
        let found = match best.as_ref().map(|(values, _)| values[&Variable::Time].rational()) {
            Some(time) if time.is_zero() => break,
            Some(time) => job.within(FIRST_POLLS, || case.solve(job, Some(time), &mut own)),
            None if fresh.peek().is_none() && waiting.is_empty() => Some(case.solve(job, horizon, &mut own)),
            None => job.within(polls, || case.solve(job, horizon, &mut own)),
        };
        match found {
            None if best.is_some() => {}
            None => waiting.push_back((case, polls.saturating_mul(GROWTH))),
            Some(Ok(Finding::Solution(values))) => best = Some((values, own)),
            Some(Ok(Finding::Nothing)) => method = method.max(own),
            Some(Ok(Finding::Unknown { reason, safe_until })) => {
                doubt = doubt.into_iter().chain([(safe_until, reason)]).min();
            }
            Some(Err(error)) if error.kind() == ErrorKind::Limit => limit = Some(error),
            Some(Err(error)) => return Err(error),
        }
    }
    if let Some((values, method)) = best {
        let value = |variable| values.get(&variable).cloned().unwrap_or(Coordinate::exact(RBig::ZERO));
        let x0 = (0..problem.order()).map(Variable::State).map(value).collect();
        let constants = (0..problem.constants.len()).map(Variable::Constant).map(value).collect();
        let witness = Witness { x0, t: value(Variable::Time), constants, signal: Vec::new() };
        return Ok(Outcome::Reachable { method: method.name(), witness });
    }
    let span = problem.horizon.as_ref().map_or("t >= 0".to_owned(), |horizon| format!("from 0 to {}", brief(horizon)));
    let reason = format!("with the flow in closed form, no start is in the unsafe set at any time {span}");
    match (limit, doubt) {
        (Some(error), _) => Err(error),
        (None, Some((safe_until, reason))) => Ok(Outcome::Unknown { reason, safe_until }),
        (None, None) => Ok(Outcome::Safe { method: method.name(), reason }),
    }
}

fn declined(reason: String) -> Finding<Values> {
    Finding::Unknown { reason, safe_until: None }
}

/// The atoms that are tied to some variables through shared ones, and the other groups that are tied together.
pub(crate) fn components(atoms: Vec<Atom>, tied: BTreeSet<Variable>) -> (Vec<Atom>, Vec<Vec<Atom>>) {
    let mut having = BTreeMap::<Variable, Vec<usize>>::new();
    for (at, atom) in atoms.iter().enumerate() {
        atom.0.variables().into_iter().for_each(|variable| having.entry(variable).or_default().push(at));
    }
    let mut open: Vec<usize> = tied.iter().filter_map(|variable| having.remove(variable)).flatten().collect();
    let (mut atoms, mut groups) = (atoms.into_iter().map(Some).collect::<Vec<_>>(), Vec::new());
    for next in 0..=atoms.len() {
        let mut group = Vec::new();
        while let Some(at) = open.pop() {
            let Some(atom) = atoms.get_mut(at).and_then(Option::take) else { continue };
            open.extend(atom.0.variables().iter().filter_map(|variable| having.remove(variable)).flatten());
            group.push(atom);
        }
        groups.push(group);
        open.push(next);
    }
    let main = groups.remove(0);
    (main, groups.into_iter().filter(|group| !group.is_empty()).collect())
}

impl Case<'_> {
    /// The unknowns that the start sets to rationals. They may leave modes at rest.
    fn fixed(&self, job: &Job) -> Result<Fixed> {
        let (field, mut fixed) = (self.problem.field(), Fixed::new());
        for affine in self.start.iter().filter(|atom| atom.1 == Relation::Equal).filter_map(|atom| atom.0.to_affine()) {
            if let [(variable, weight)] = &affine.weights[..] {
                let value = field.mul(job, &affine.constant.negated(), &field.inverse(job, weight)?)?;
                fixed.extend(value.to_rational().map(|value| (*variable, value)));
            }
        }
        Ok(fixed)
    }

    /// A witness up to the horizon, if there is one.
    fn solve(&self, job: &Job, horizon: Option<&RBig>, method: &mut Method) -> Result<Finding<Values>> {
        let (problem, mut tied) =
            (self.problem, BTreeSet::from_iter(self.target.iter().flat_map(|atom| atom.0.variables())));
        let seen = tied.iter().filter_map(|variable| if let Variable::State(i) = variable { Some(*i) } else { None });
        let Some(states) = upstream(problem, seen) else {
            return Ok(declined(format!("the target depends on over {MOST_STATES} states, too many for exact work")));
        };
        tied.extend(
            states.iter().copied().map(Variable::State).chain(problem.input.iter().flat_map(Expression::variables)),
        );
        let fixed = self.fixed(job)?;
        let put = |atoms: &[(&Expression, Relation)], known: &Fixed| {
            atoms.iter().map(|atom| Ok((with_fixed(job, problem, atom.0, known)?, atom.1))).collect::<Result<Vec<_>>>()
        };
        let (start, apart) = components(put(self.start, &fixed)?, tied);
        let mut values: Values =
            fixed.iter().map(|(&variable, value)| (variable, Coordinate::exact(value.clone()))).collect();
        for group in &apart {
            match self.at_rest(job, group, method)? {
                Finding::Solution(found) => values.extend(found),
                other => return Ok(other),
            }
        }
        let mut known = fixed.clone();
        known.insert(Variable::Time, RBig::ZERO);
        let mut found = self.at_rest(job, &[start.clone(), put(self.target, &known)?].concat(), method)?;
        if matches!(found, Finding::Nothing) && horizon.is_none_or(|horizon| !horizon.is_zero()) {
            known.retain(|variable, _| matches!(variable, Variable::Constant(_)));
            let (target, flow) = (put(self.target, &known)?, Flow::new(problem, &states, &fixed));
            found = match System::new(job, problem, &start, &target, &flow)? {
                Ok(system) => match system.search(job, horizon, method)? {
                    Finding::Solution(point) => Finding::Solution(system.witness(job, &point, horizon)?),
                    Finding::Nothing => Finding::Nothing,
                    Finding::Unknown { reason, safe_until } => Finding::Unknown { reason, safe_until },
                },
                Err(reason) => declined(reason),
            };
        }
        Ok(match found {
            Finding::Solution(found) => Finding::Solution(values.into_iter().chain(found).collect()),
            other => other,
        })
    }

    /// A solution of atoms without time.
    fn at_rest(&self, job: &Job, atoms: &[Atom], method: &mut Method) -> Result<Finding<Values>> {
        let system = match System::at_rest(job, self.problem, atoms)? {
            Ok(system) => system,
            Err(reason) => return Ok(declined(reason)),
        };
        Ok(match system.solve_at_rest(job, &system.opened(job)?, method)? {
            Some(point) => Finding::Solution(system.witness(job, &point, None)?),
            None => Finding::Nothing,
        })
    }
}
