//! Settles exactly what rounding leaves open at one early step of discrete time, or at time 0.
//!
//! The state is then a linear function of the start and of the disturbances at each step so far, with exact
//! coefficients. Over a box, a linear condition is best met at the corner that its signs point to. If it fails even
//! there the step is safe, and otherwise that corner is tried against all conditions. What is still open is a
//! question without time about those variables, which goes to the exact engine under a budget.

use dashu_ratio::RBig;

use super::corner::Corner;
use super::numbers::{Limits, element};
use super::start::{Start, all_hold, parameter};
use super::trajectory::Trajectory;
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::matrix::{RealMatrix, Values};
use crate::reach::{Coefficients, Expression, Formula, Outcome, Problem, Relation, Variable, exact};
use crate::stability::Time;

/// The products of exact numbers, each weighted by their length in words, after which it gives up.
const MOST_WORK: usize = 300_000;
/// An open side is approached to within 2 to the minus these powers of the way from the middle.
const APPROACHES: [usize; 4] = [4, 32, 128, 1024];
/// The exact engine is asked so often, about so many variables, with so many polls each time.
const MOST_ELIMINATIONS: usize = 32;
const MOST_ELIMINATED: usize = 24;
const ELIMINATION_POLLS: usize = 200_000;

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
    eliminations: usize,
}

impl<'a> Ties<'a> {
    pub(super) fn new(problem: &'a Problem, start: &'a Start) -> Self {
        Self { problem, start, step: 0, states: Vec::new(), work: 0, eliminations: 0 }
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
            (self.states, self.step) = (self.start.conditions.parameters(job, problem)?, 0);
            self.states.truncate(problem.order());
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
        for (affine, relation) in sides.filter_map(|(x, relation)| Some((x.to_affine()?, relation))) {
            let Some(corner) = Corner::new(job, field, &affine, |variable| self.limits(variable))? else { continue };
            if corner.rules_out(job, field, relation)? {
                return Ok(Tie::Missed);
            }
            corners.push(corner.bounds);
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
        self.eliminate(job, &conditions)
    }

    /// Asks whether a system at rest, whose further states are the disturbances so far, begins in the `conditions`.
    fn eliminate(&mut self, job: &Job, conditions: &[(Expression, Relation)]) -> Result<Tie> {
        let (problem, n) = (self.problem, self.problem.order());
        let order = n + self.step * problem.disturbances.len();
        if order > MOST_ELIMINATED || self.eliminations == MOST_ELIMINATIONS {
            return Ok(Tie::Open);
        }
        self.eliminations += 1;
        let mut initial = self.start.conditions.atoms.clone();
        for i in 0..order - n {
            let disturbance = &problem.disturbances[i % problem.disturbances.len()];
            for (bound, is_lower) in [(&disturbance.lower, true), (&disturbance.upper, false)] {
                let above =
                    Expression::variable(Variable::State(n + i)).plus(&Expression::number(bound.value.negated()));
                let relation = if bound.is_strict { Relation::Greater } else { Relation::AtLeast };
                initial.push((if is_lower { above } else { above.negated() }, relation));
            }
        }
        let all = |atoms: &[(Expression, Relation)]| {
            Formula::all(atoms.iter().map(|(x, relation)| Formula::Atom(x.clone(), *relation)).collect())
        };
        let as_state = |v| {
            if let Variable::Disturbance(i) = v { Some(Expression::variable(Variable::State(n + i))) } else { None }
        };
        let zeros = |cols: usize| {
            Coefficients::Rational(RealMatrix::dense(order, cols, Values::Exact(vec![RBig::ZERO; order * cols])))
        };
        let still = Problem {
            time: Time::Continuous,
            a: zeros(order),
            b: zeros(0),
            c: None,
            input: Vec::new(),
            states: vec![String::new(); order],
            disturbances: Vec::new(),
            initial: all(&initial),
            target: all(conditions).try_map(&|x| x.substituted(job, problem.field(), as_state))?,
            horizon: Some(RBig::ZERO),
            ..problem.clone()
        };
        let witness = match job.within(ELIMINATION_POLLS, || exact::decide(job, &still)) {
            Some(Ok(Outcome::Safe { .. })) => return Ok(Tie::Missed),
            Some(Ok(Outcome::Reachable { witness, .. })) if witness.is_exact() => witness,
            Some(Err(error)) if error.kind() != ErrorKind::Limit => return Err(error),
            _ => {
                self.eliminations = MOST_ELIMINATIONS;
                return Ok(Tie::Open);
            }
        };
        let value = |variable| match variable {
            Variable::State(i) => element(witness.x0[i].rational().clone()),
            Variable::Constant(i) => element(witness.constants[i].rational().clone()),
            Variable::Disturbance(i) if n + i < order => element(witness.x0[n + i].rational().clone()),
            _ => self.limits(variable).middle(),
        };
        Ok(self.trajectory(job, value)?.map_or(Tie::Open, Tie::Reached))
    }

    /// `None` if these values miss a condition on the start.
    fn trajectory(&self, job: &Job, value: impl Fn(Variable) -> Element) -> Result<Option<Trajectory>> {
        let (problem, count) = (self.problem, self.problem.disturbances.len());
        let variables =
            (0..problem.order()).map(Variable::State).chain((0..problem.constants.len()).map(Variable::Constant));
        let parameters = self.start.conditions.completed(job, problem, &variables.map(&value).enumerate().collect())?;
        let at = |lag: usize, i: usize| value(Variable::Disturbance(self.step.saturating_sub(lag + 1) * count + i));
        let signals = (0..count).map(|i| (0..self.step.max(1)).map(|lag| (lag as f64, at(lag, i))).collect()).collect();
        Ok(parameters.map(|parameters| Trajectory { parameters, time: self.step.into(), signals }))
    }
}
