//! Settles exactly what rounding leaves open at one early step of discrete time, or at time 0.
//!
//! The state is then a linear function of the start and of the disturbances at each step so far, with exact
//! coefficients. Over a box, a linear condition is best met at the corner that its signs point to. If it fails even
//! there the step is safe, and otherwise that corner is tried against all conditions.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::numbers::Limits;
use super::start::{Start, all_hold, parameter};
use super::trajectory::Trajectory;
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Coefficients, Expression, Problem, Relation, Variable};
use crate::stability::Time;

/// The products of exact numbers, each weighted by their length in words, after which it gives up.
const MOST_WORK: usize = 300_000;
/// An open side is approached to within 2 to the minus these powers of the way from the middle.
const APPROACHES: [usize; 4] = [4, 32, 128, 1024];

pub(super) enum Tie {
    Missed,
    Reached(Trajectory),
    Open,
}

pub(super) struct Ties<'a> {
    problem: &'a Problem,
    start: &'a Start,
    step: usize,
    /// The states at that step, in the free parameters and in the disturbances, which are numbered on from step to step.
    states: Vec<Expression>,
    work: usize,
}

impl<'a> Ties<'a> {
    pub(super) fn new(problem: &'a Problem, start: &'a Start) -> Self {
        Self { problem, start, step: 0, states: Vec::new(), work: 0 }
    }

    /// The expression with the states at the present step, and the constants in the free parameters.
    fn now(&self, job: &Job, x: &Expression) -> Result<Expression> {
        x.substituted(job, self.problem.field(), |variable| match variable {
            Variable::State(i) => Some(self.states[i].clone()),
            Variable::Constant(_) => self.start.conditions.solved[parameter(self.problem, variable)].clone(),
            Variable::Disturbance(i) => {
                Some(Expression::variable(Variable::Disturbance(self.step * self.problem.disturbances.len() + i)))
            }
            Variable::Time => Some(Expression::number(Element::integer(self.step))),
            Variable::Output(_) => None,
        })
    }

    /// Says whether it could get there.
    fn go_to(&mut self, job: &Job, step: usize) -> Result<bool> {
        let problem = self.problem;
        if self.states.is_empty() || step < self.step {
            (self.states, self.step) = (self.start.conditions.parameters(problem)[..problem.order()].to_vec(), 0);
        }
        let is_exact = problem.time == Time::Discrete
            && problem.input.iter().flat_map(Expression::terms).all(|term| term.wave.is_one());
        while self.step < step && is_exact {
            let inputs = problem.input.iter().map(|input| self.now(job, input)).collect::<Result<Vec<_>>>()?;
            let mut next = vec![Expression::default(); problem.order()];
            for (matrix, values) in [(&problem.a, &self.states), (&problem.b, &inputs)] {
                for (i, sum) in next.iter_mut().enumerate() {
                    for j in Coefficients::support(matrix, i) {
                        self.work += 1 + values[j].terms().map(|term| 1 + term.coefficient.bits() / 256).sum::<usize>();
                        if self.work > MOST_WORK {
                            return Ok(false);
                        }
                        job.poll()?;
                        let term = values[j].times(job, problem.field(), &Expression::number(matrix.entry(i, j)))?;
                        *sum = std::mem::take(sum).plus(&term);
                    }
                }
            }
            self.work += 100;
            (self.states, self.step) = (next, self.step + 1);
        }
        Ok(self.step == step && self.work <= MOST_WORK)
    }

    fn limits(&self, variable: Variable) -> Limits {
        match variable {
            Variable::Disturbance(i) => Limits::from(&self.problem.disturbances[i % self.problem.disturbances.len()]),
            _ => self.start.conditions.limits[parameter(self.problem, variable)].clone(),
        }
    }

    pub(super) fn settle(&mut self, job: &Job, time: f64, atoms: &[(Expression, Relation)]) -> Result<Tie> {
        let field = self.problem.field();
        if time > MOST_WORK as f64 || !self.go_to(job, time as usize)? {
            return Ok(Tie::Open);
        }
        let mut conditions = Vec::new();
        for (x, relation) in atoms {
            let x = self.problem.on_states(job, x)?;
            let terms = self.states.iter().map(|state| state.terms().count()).max().unwrap_or(0);
            self.work = self
                .work
                .saturating_add(terms.saturating_pow(x.degree().min(64) as u32).saturating_mul(x.terms().count()));
            if self.work > MOST_WORK {
                return Ok(Tie::Open);
            }
            conditions.push((self.now(job, &x)?, *relation));
        }
        let sides = conditions.iter().flat_map(|(x, relation)| {
            [(x.clone(), *relation)].into_iter().chain((*relation == Relation::Equal).then(|| (x.negated(), *relation)))
        });
        let mut corners = Vec::new();
        'sides: for (affine, relation) in sides.filter_map(|(x, relation)| Some((x.to_affine()?, relation))) {
            let (mut best, mut corner) = (affine.constant, BTreeMap::new());
            for (variable, weight) in affine.weights {
                let Limits { lower, upper } = self.limits(variable);
                let Some(bound) = (if field.sign(job, &weight)?.is_gt() { upper } else { lower }) else {
                    continue 'sides;
                };
                best = best.plus(1, &field.mul(job, &weight, &bound.value)?);
                corner.insert(variable, bound);
            }
            let sign = field.sign(job, &best)?;
            if sign.is_lt()
                || (sign.is_eq() && (relation == Relation::Greater || corner.values().any(|bound| bound.is_strict)))
            {
                return Ok(Tie::Missed);
            }
            corners.push(corner);
        }
        for (corner, approach) in corners.iter().flat_map(|corner| APPROACHES.map(|approach| (corner, approach))) {
            let gap = RBig::ONE / RBig::from(dashu_int::UBig::ONE << approach);
            let value = |variable: Variable| match (corner.get(&variable), self.limits(variable).middle()) {
                (Some(bound), middle) if bound.is_strict => {
                    bound.value.plus(1, &middle.plus(-1, &bound.value).scaled(&gap))
                }
                (Some(bound), _) => bound.value.clone(),
                (None, middle) => middle,
            };
            if all_hold(job, field, &conditions, |variable| Some(Expression::number(value(variable))))?
                && let Some(trajectory) = self.trajectory(job, value)?
            {
                return Ok(Tie::Reached(trajectory));
            }
        }
        Ok(Tie::Open)
    }

    /// `None` if these values miss a condition on the start.
    fn trajectory(&self, job: &Job, value: impl Fn(Variable) -> Element) -> Result<Option<Trajectory>> {
        let (problem, count) = (self.problem, self.problem.disturbances.len());
        let variables =
            (0..problem.order()).map(Variable::State).chain((0..problem.constants.len()).map(Variable::Constant));
        let parameters = self.start.conditions.completed(job, problem, &variables.map(&value).enumerate().collect())?;
        let at = |lag: usize, i: usize| value(Variable::Disturbance(self.step.saturating_sub(lag + 1) * count + i));
        let signals = (0..count).map(|i| (0..self.step.max(1)).map(|lag| (lag as f64, at(lag, i))).collect()).collect();
        Ok(parameters.map(|parameters| Trajectory { parameters, time: self.step as f64, signals }))
    }
}
