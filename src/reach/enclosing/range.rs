//! Bounds on a linear expression over all trajectories.
//!
//! It is a search with two goals, the expression above a level and below another. Each hit moves its level a little
//! past itself, so that in the end both goals are missed, and the last hits show how tight that is.

use super::curve::Plane;
use super::examine::{Hit, Scene};
use super::goal::{Goal, Rows, scale};
use super::model::{Model, OUT_OF_RANGE, Refusal};
use super::search::{Aim, Ending, Relief, Search};
use super::start::Start;
use super::sweep::Sweep;
use super::trajectory::Origin;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::reach::{Expression, Problem};
use crate::verified::Interval;

/// About the nanoseconds of one search, beside so many of its first and dearest steps.
const BUDGET: usize = 1_500_000_000;
const BUDGET_STEPS: usize = 60_000;

pub(super) const UNBOUNDED: Refusal = "the set of starts is not shown to be bounded";
pub(super) const EMPTY: Refusal = "the set of starts is empty";
const NO_TAIL: Refusal = "no bound holds for all time, since a mode that the expression sees is not shown to be stable";
const TOO_LONG: Refusal = "the horizon is too far to be reached";
const INACCURATE: Refusal = "the bounds hold, but are not shown to be as tight as was asked";

/// What an expression can be, at any time up to the horizon.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Extent {
    /// No trajectory goes below this.
    pub(crate) lower: Option<f64>,
    /// None goes above this.
    pub(crate) upper: Option<f64>,
    /// Some trajectory goes down to this or further.
    pub(crate) lowest: Option<f64>,
    /// Some trajectory goes up to this or further.
    pub(crate) highest: Option<f64>,
    /// Why a bound is missing or short of the accuracy: a clause for people. `None` if all is as was asked.
    pub(crate) reason: Option<&'static str>,
}

/// For the negative of the expression and for itself: an upper bound, and a value that is reached.
#[derive(Clone, Copy)]
struct Sides {
    outer: [f64; 2],
    inner: [f64; 2],
}

impl Sides {
    fn is_accurate(&self, accuracy: f64) -> bool {
        let size = self.outer[0].abs().max(self.outer[1].abs());
        size.is_finite() && (0..2).all(|side| self.outer[side] - self.inner[side] <= accuracy * size + 1e-100)
    }
}

/// An expression with the rows that it and a start need.
pub(super) struct Subject {
    pub(super) rows: Rows,
    /// The negative of the expression and itself, each with what the start's shape leaves out.
    pub(super) goals: [Goal; 2],
}

impl Subject {
    pub(super) fn new(job: &Job, problem: &Problem, expression: &Expression, rest: &[Expression]) -> Result<Self> {
        if expression.to_affine().is_none() {
            return Err(Error::input(
                "only an expression that is linear in the states, outputs and constants has a range",
            ));
        }
        let mut rows = Rows::default();
        let sides = [
            rows.condition(job, problem, &expression.negated(), false)?,
            rows.condition(job, problem, expression, false)?,
        ];
        let rest = rest.iter().map(|x| rows.condition(job, problem, x, true)).collect::<Result<Vec<_>>>()?;
        Ok(Self { goals: sides.map(|side| Goal::new([&side].into_iter().chain(&rest), rows.0.len())), rows })
    }
}

/// The first plane of each goal is its side of the expression less a level.
struct Extremes<'a> {
    sides: [&'a Plane; 2],
    accuracy: f64,
    levels: [f64; 2],
    best: [Option<(f64, Hit)>; 2],
}

impl Extremes<'_> {
    fn raise(&mut self, side: usize, goal: &mut Goal, level: f64) {
        self.levels[side] = level.max(self.levels[side].next_up());
        goal.planes[0].offset = self.sides[side].offset - Interval::exactly(self.levels[side]);
    }

    fn raise_by(&mut self, side: usize, goal: &mut Goal, depth: f64, sizes: &[f64]) {
        self.raise(side, goal, self.levels[side] + depth * scale(&goal.planes[0], sizes));
    }

    fn size(&self) -> f64 {
        self.best.iter().flatten().map(|best| best.0).fold(0.0, f64::max)
    }
}

impl Aim for Extremes<'_> {
    fn hit(&mut self, side: usize, goal: &mut Goal, hit: Hit) {
        let rows: Vec<Interval> = hit.mixture.mean(|probe| &probe.rows).into_iter().map(Interval::exactly).collect();
        let value = self.sides[side].value(&rows).centre();
        self.best[side] = Some((value, hit));
        self.raise(side, goal, value + 0.5 * self.accuracy * self.size());
    }

    fn doubt(&mut self, _: &Job, side: usize, goal: &mut Goal, scene: &Scene, depth: f64) -> Result<Relief> {
        let least = 0.05 * self.accuracy * self.size() / scale(&goal.planes[0], scene.sizes);
        self.raise_by(side, goal, depth.max(least), scene.sizes);
        Ok(Relief::Shrunk)
    }

    fn has_enough(&mut self, _: usize) -> bool {
        false
    }
}

/// The `accuracy` is relative to the larger of the two bounds in size. The target plays no part.
pub(crate) fn range(job: &Job, problem: &Problem, expression: &Expression, accuracy: f64) -> Result<Extent> {
    let (mut whole, mut reason) = (Sides { outer: [f64::NEG_INFINITY; 2], inner: [f64::NEG_INFINITY; 2] }, None);
    for atoms in problem.initial.disjuncts(job)? {
        let Some(start) = Start::new(job, problem, &atoms, 10.0)? else { continue };
        let (sides, refusal) = from_start(job, problem, &start, expression, accuracy.clamp(1e-15, 1.0))?;
        whole.outer = [0, 1].map(|side| whole.outer[side].max(sides.outer[side]));
        whole.inner = [0, 1].map(|side| whole.inner[side].max(sides.inner[side]));
        reason = reason.or(refusal);
    }
    let reason = reason.or((whole.outer[0] == f64::NEG_INFINITY).then_some(EMPTY));
    let ends = |[down, up]: [f64; 2]| [0.0 - down, up].map(|end| end.is_finite().then_some(end));
    let ([lower, upper], [lowest, highest]) = (ends(whole.outer), ends(whole.inner));
    Ok(Extent {
        lower,
        upper,
        lowest,
        highest,
        reason: reason.or((!whole.is_accurate(accuracy)).then_some(INACCURATE)),
    })
}

fn from_start(
    job: &Job,
    problem: &Problem,
    start: &Start,
    x: &Expression,
    accuracy: f64,
) -> Result<(Sides, Option<Refusal>)> {
    let mut sides = Sides { outer: [f64::INFINITY; 2], inner: [f64::NEG_INFINITY; 2] };
    let subject = Subject::new(job, problem, x, &start.rest)?;
    let model = match Model::new(job, problem, &subject.rows.0, &start.spread)? {
        Ok(model) => model,
        Err(refusal) => return Ok((sides, Some(refusal))),
    };
    if start.clipped.iter().any(|&j| model.felt[j]) || start.is_clipped_within(problem) {
        return Ok((sides, Some(UNBOUNDED)));
    }
    let Some(load) = model.load(job, &start.spread, true)? else { return Ok((sides, Some(OUT_OF_RANGE))) };
    let planes = [0, 1].map(|side| &subject.goals[side].planes[0]);
    for tolerance in [accuracy / 100.0, accuracy * 1e-7].map(|tolerance| tolerance.clamp(1e-16, 1e-4)) {
        job.stage("bounding the range");
        let sweep = || Sweep::new(job, &model, &start.spread, &load, tolerance);
        let (Some(mut first), Some(sweep)) = (sweep()?, sweep()?) else { return Ok((sides, Some(OUT_OF_RANGE))) };
        first.next(job)?;
        // The levels begin below every value at time 0, so a start that never meets them is empty.
        let lowest = (-2.0 * (planes[1].spread(&first.sizes) + planes[1].offset.size())).min(-1e-300);
        let (mut aim, mut goals) =
            (Extremes { sides: planes, accuracy, levels: [f64::MIN; 2], best: [None, None] }, subject.goals.clone());
        goals.iter_mut().enumerate().for_each(|(side, goal)| aim.raise(side, goal, lowest));
        let budget = BUDGET + BUDGET_STEPS.saturating_mul(sweep.cost()).min(20 * BUDGET);
        let mut search = Search::new(
            sweep,
            start,
            &goals,
            if load.outlook.is_some() || problem.horizon.is_some() { budget } else { budget / 100 },
        );
        let ending = search.run(job, &mut aim)?;
        let is_bounded =
            ending == Ending::Complete || (ending != Ending::OutOfRange && close(job, &mut search, &mut aim)?);
        if is_bounded && aim.levels == [lowest; 2] {
            return Ok((Sides { outer: [f64::NEG_INFINITY; 2], ..sides }, None));
        }
        let origin = Origin { model: &model, start, tolerance, leap: None };
        for (side, plane) in planes.into_iter().enumerate() {
            sides.outer[side] = sides.outer[side].min(if is_bounded { aim.levels[side] } else { f64::INFINITY });
            let Some((value, hit)) = &aim.best[side] else { continue };
            let loss = 0.2 * accuracy * aim.size();
            origin.realise(
                job,
                hit,
                (loss / scale(plane, &hit.sizes)).min(hit.depth.max(1e-3)).max(1e-15),
                |rows| {
                    sides.inner[side] = sides.inner[side].max(plane.value(rows).lower);
                    sides.inner[side] >= value - loss
                },
            )?;
        }
        if !is_bounded {
            let reason = if problem.horizon.is_none() {
                NO_TAIL
            } else if ending == Ending::OutOfRange {
                OUT_OF_RANGE
            } else {
                TOO_LONG
            };
            return Ok((sides, sides.outer[0].is_infinite().then_some(reason)));
        }
        if sides.is_accurate(accuracy) || ending == Ending::OutOfWork {
            break;
        }
    }
    Ok((sides, None))
}

/// Raises the levels until the rest of time misses them, and says whether it has a bound.
fn close(job: &Job, search: &mut Search, aim: &mut Extremes) -> Result<bool> {
    let Some(tail) = search.sweep.tail().filter(|_| search.is_between_slices) else { return Ok(false) };
    'sides: for side in search.open.clone() {
        for _ in 0..1000 {
            let Some(depth) = search.doubt_of_tail(job, side, &tail.slice)? else { continue 'sides };
            aim.raise_by(side, &mut search.quarries[side].goal, depth, &search.sweep.sizes);
        }
        return Ok(false);
    }
    Ok(true)
}
