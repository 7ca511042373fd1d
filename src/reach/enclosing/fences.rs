//! Proves safety exactly where trajectories run along the edge of the unsafe set, tend to it, or grow away from it.
//!
//! A *fence* is a linear function f that is not positive at any start. The candidates are the sides of the unsafe set,
//! the bounds of the start, and the sign of each state. Those on single states make a box. A fence *stands* if for some
//! λ its image f' or f⁺ is at most λf throughout that box, whatever the inputs are, with λ ≥ 0 in discrete time. Fences
//! that do not stand are removed until the rest do.
//!
//! No trajectory then passes any of the rest: by induction in discrete time, and by Nagumo's theorem in continuous time,
//! since on each face of their polyhedron the flow does not point outwards. A fence that begins below 0 stays so, since
//! f' ≤ λf, or since f⁺ ≤ λf with λ > 0 or without equality.

use super::corner::Corner;
use super::numbers::Limits;
use super::start::{Conditions, parameter};
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Bound, Expression, Problem, Relation, Variable};
use crate::stability::Time;

/// About the operations on exact numbers after which it gives up.
const MOST_WORK: usize = 1_000_000;

struct Fence {
    side: Expression,
    /// What is ruled out: the side above 0 if this is `Greater`, and else the side at 0 too.
    relation: Relation,
    /// The conjunction of the target that it keeps trajectories out of.
    guards: Option<usize>,
}

struct Yard<'a> {
    problem: &'a Problem,
    start: &'a Conditions,
    /// The right side of the equation of each state, once it is needed.
    motions: Vec<Option<Expression>>,
    work: usize,
}

/// Whether each conjunction of the target lies behind a fence that stands.
pub(super) fn keep_out(
    job: &Job,
    problem: &Problem,
    start: &Conditions,
    targets: &[Vec<(Expression, Relation)>],
) -> Result<bool> {
    job.stage("looking for an invariant");
    let mut yard = Yard { problem, start, motions: vec![None; problem.order()], work: 0 };
    let mut fences = yard.candidates(job, targets)?;
    loop {
        let (sides, count) = (yard.enclosed_by(job, &fences)?, fences.len());
        if !(0..targets.len()).all(|index| fences.iter().any(|fence| fence.guards == Some(index))) {
            return Ok(false);
        }
        for fence in std::mem::take(&mut fences) {
            if yard.stands(job, &fence, &sides)? {
                fences.push(fence);
            }
        }
        if fences.len() == count {
            return Ok(true);
        }
    }
}

/// In continuous time, a smaller target that is reached if this one is. A half-space that holds no start is entered
/// where the flow can point into it, and that part may be clear of a start that touches it.
pub(super) fn entrances(
    job: &Job,
    problem: &Problem,
    start: &Conditions,
    targets: &[Vec<(Expression, Relation)>],
) -> Result<Vec<Vec<(Expression, Relation)>>> {
    let mut yard = Yard { problem, start, motions: vec![None; problem.order()], work: 0 };
    let (field, mut narrowed) = (problem.field(), targets.to_vec());
    for fence in yard.candidates(job, targets)? {
        let Some(index) = fence.guards.filter(|&index| targets[index].len() == 1) else { continue };
        let image = yard.image(job, &fence.side)?;
        let Some(mut pushes) = image.to_affine() else { continue };
        pushes.weights.retain(|entry| matches!(entry.0, Variable::Disturbance(_)));
        let Some(corner) = Corner::new(job, field, &pushes, |variable| yard.limits(variable, &[]))? else { continue };
        let strongest =
            |variable: Variable| corner.bounds.get(&variable).map(|bound| Expression::number(bound.value.clone()));
        narrowed[index].push((image.substituted(job, field, strongest)?, Relation::AtLeast));
    }
    Ok(narrowed)
}

impl Yard<'_> {
    /// What a variable can be at any time, where the states are within their `sides`.
    fn limits(&self, variable: Variable, sides: &[Limits]) -> Limits {
        match variable {
            Variable::State(i) => sides[i].clone(),
            Variable::Disturbance(i) => Limits::from(&self.problem.disturbances[i]),
            Variable::Constant(_) => self.at_start(parameter(self.problem, variable)),
            Variable::Output(_) | Variable::Time => Limits::default(),
        }
    }

    fn candidates(&self, job: &Job, targets: &[Vec<(Expression, Relation)>]) -> Result<Vec<Fence>> {
        let (problem, mut all, mut fences) = (self.problem, Vec::new(), Vec::new());
        for (index, (x, relation)) in targets.iter().enumerate().flat_map(|(i, own)| own.iter().map(move |x| (i, x))) {
            job.poll()?;
            let x = problem.on_states(job, x)?;
            let below = (*relation == Relation::Equal).then(|| x.negated());
            all.extend(below.into_iter().chain([x]).map(|side| Fence {
                side,
                relation: *relation,
                guards: Some(index),
            }));
        }
        for i in 0..problem.order() {
            job.poll()?;
            let (state, Limits { lower, upper }) = (Expression::variable(Variable::State(i)), self.at_start(i));
            for level in [lower, upper].into_iter().flatten().map(|bound| bound.value).chain([Element::default()]) {
                let above = state.clone().plus(&Expression::number(level.negated()));
                all.extend([above.negated(), above].map(|side| Fence {
                    side,
                    relation: Relation::Greater,
                    guards: None,
                }));
            }
        }
        for fence in all.into_iter().filter(|x| x.side.degree() == 1 && !x.side.variables().contains(&Variable::Time)) {
            job.poll()?;
            let (side, limits) =
                (self.start.in_free(job, problem, &fence.side)?, |v| self.at_start(parameter(problem, v)));
            if self.rules_out(job, &side, fence.relation, limits)? {
                fences.push(fence);
            }
        }
        Ok(fences)
    }

    /// The limits of a parameter, which are its value if an equation gives one.
    fn at_start(&self, parameter: usize) -> Limits {
        let Some(solved) = &self.start.solved[parameter] else { return self.start.limits[parameter].clone() };
        let bound = solved.to_number().map(|value| Bound { value, is_strict: false });
        Limits { lower: bound.clone(), upper: bound }
    }

    fn rules_out(
        &self,
        job: &Job,
        x: &Expression,
        relation: Relation,
        limits: impl Fn(Variable) -> Limits,
    ) -> Result<bool> {
        let (field, Some(affine)) = (self.problem.field(), x.to_affine()) else { return Ok(false) };
        Corner::new(job, field, &affine, limits)?.map_or(Ok(false), |corner| corner.rules_out(job, field, relation))
    }

    /// The box that the fences on single states make. Nagumo's theorem needs it closed, and induction does not.
    fn enclosed_by(&self, job: &Job, fences: &[Fence]) -> Result<Vec<Limits>> {
        let mut sides = vec![Limits::default(); self.problem.order()];
        for (fence, affine) in fences.iter().filter_map(|fence| Some((fence, fence.side.negated().to_affine()?))) {
            job.poll()?;
            if let [(Variable::State(i), weight)] = &affine.weights[..] {
                let is_strict = self.problem.time == Time::Discrete && fence.relation != Relation::Greater;
                sides[*i].narrow(job, self.problem.field(), (weight, &affine.constant), is_strict)?;
            }
        }
        Ok(sides)
    }

    /// The side's derivative, or its value a step later.
    fn image(&mut self, job: &Job, side: &Expression) -> Result<Expression> {
        let (problem, field) = (self.problem, self.problem.field());
        for variable in side.variables() {
            let Variable::State(i) = variable else { continue };
            if self.motions[i].is_none() {
                let own = problem
                    .a
                    .support(i)
                    .into_iter()
                    .map(|j| (problem.a.entry(i, j), Expression::variable(Variable::State(j))));
                let driven =
                    problem.b.support(i).into_iter().map(|j| (problem.b.entry(i, j), problem.input[j].clone()));
                let add = |sum: Expression, (weight, x): (Element, Expression)| -> Result<_> {
                    Ok(sum.plus(&x.times(job, field, &Expression::number(weight))?))
                };
                self.motions[i] = Some(own.chain(driven).try_fold(Expression::default(), add)?);
            }
            self.work += self.motions[i].iter().flat_map(Expression::terms).count();
            job.poll()?;
        }
        let moved =
            side.substituted(job, field, |v| if let Variable::State(i) = v { self.motions[i].clone() } else { None })?;
        if problem.time == Time::Discrete {
            return Ok(moved);
        }
        let fixed = side.substituted(job, field, |v| matches!(v, Variable::State(_)).then(Expression::default))?;
        Ok(moved.plus(&fixed.negated()))
    }

    /// The maximum of image − λ·side over the box is convex in λ and linear between those that cancel a variable.
    fn stands(&mut self, job: &Job, fence: &Fence, sides: &[Limits]) -> Result<bool> {
        let (problem, field) = (self.problem, self.problem.field());
        if self.work > MOST_WORK {
            return Ok(false);
        }
        let image = self.image(job, &fence.side)?;
        let (Some(own), Some(next)) = (fence.side.to_affine(), image.to_affine()) else { return Ok(false) };
        let mut factors = vec![Element::default()];
        for (variable, weight) in &next.weights {
            if let Ok(at) = own.weights.binary_search_by_key(variable, |entry| entry.0) {
                let factor = field.mul(job, weight, &field.inverse(job, &own.weights[at].1)?)?;
                if !factors.contains(&factor) && (problem.time == Time::Continuous || field.sign(job, &factor)?.is_gt())
                {
                    factors.push(factor);
                }
            }
        }
        for factor in factors {
            job.poll()?;
            self.work += own.weights.len() + next.weights.len();
            let forgets = problem.time == Time::Discrete && factor.is_zero();
            let excess = fence.side.times(job, field, &Expression::number(factor.negated()))?.plus(&image);
            let limits = |variable| self.limits(variable, sides);
            if self.rules_out(job, &excess, if forgets { fence.relation } else { Relation::Greater }, limits)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
