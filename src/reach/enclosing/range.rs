//! Bounds on a linear expression over all trajectories.
//!
//! It is a search with two goals, the expression above a level and below another. Each hit moves its level a little
//! past itself, so that in the end both goals are missed, and the last hits show how tight that is.

use super::curve::Plane;
use super::examine::{Hit, Scene};
use super::goal::{Goal, Rows, scale};
use super::model::Model;
use super::reason::Reason;
use super::search::{Aim, Ending, Relief, Search};
use super::slice::LEAST_SIZE;
use super::start::Start;
use super::sweep::Sweep;
use super::trajectory::Origin;
use crate::arith::bound::{Lower, Upper};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::reach::{Expression, Problem};
use crate::verified::Interval;

/// About the nanoseconds of one search, beside so many of its first and dearest steps.
const BUDGET: usize = 1_500_000_000;
const BUDGET_STEPS: usize = 60_000;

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
    /// Why a bound is missing or short of the accuracy. `None` if all is as was asked.
    pub(crate) reason: Option<Reason>,
}

/// For the negative of the expression and for itself, bounds on its largest value. The lower one is reached.
#[derive(Clone, Copy)]
struct Sides {
    outer: [Upper; 2],
    inner: [Lower; 2],
    /// Why they may be missing, or far apart.
    reason: Reason,
}

impl Sides {
    fn none(reason: Reason) -> Self {
        Self { outer: [Upper::NONE; 2], inner: [Lower::NONE; 2], reason }
    }

    /// For the union of two sets of starts. The reason is that of the one with the wider gap.
    fn union(self, other: Self) -> Self {
        Self {
            outer: [0, 1].map(|side| self.outer[side].max(other.outer[side].get())),
            inner: [0, 1].map(|side| self.inner[side].max(other.inner[side].get())),
            reason: if self.gap() >= other.gap() && (other.size().is_finite() || !self.size().is_finite()) {
                self.reason
            } else {
                other.reason
            },
        }
    }

    fn size(&self) -> f64 {
        Upper::largest(self.outer.map(|end| end.get().abs())).get()
    }

    fn gap(&self) -> f64 {
        Upper::largest([0, 1].map(|side| self.outer[side].get() - self.inner[side].get())).get()
    }

    /// No relative accuracy can be had for an expression that is always 0, so one that may be is held to an absolute one.
    fn is_accurate(&self, accuracy: f64) -> bool {
        let may_vanish = self.inner.iter().all(|end| end.get() <= 0.0);
        self.gap().is_finite() && self.gap() <= accuracy * self.size() + if may_vanish { 1e-100 } else { 0.0 }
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
                "only an expression that is linear in the states, outputs and constants has a range, and an input that D passes on counts",
            ));
        }
        let mut rows = Rows::default();
        let sides = [
            rows.quantity(job, problem, &expression.negated(), false)?,
            rows.quantity(job, problem, expression, false)?,
        ];
        let rest = rest.iter().map(|x| rows.condition(job, problem, x, true)).collect::<Result<Vec<_>>>()?;
        Ok(Self { goals: sides.map(|side| Goal::new([&side].into_iter().chain(&rest), rows.0.len())), rows })
    }
}

/// The first plane of each goal is its side of the expression less a level.
struct Extremes<'a> {
    sides: [&'a Plane; 2],
    accuracy: f64,
    levels: [Upper; 2],
    best: [Option<(f64, Hit)>; 2],
}

impl Extremes<'_> {
    fn raise(&mut self, side: usize, goal: &mut Goal, level: f64) {
        self.levels[side] = Upper::new(level).max(self.levels[side].get().next_up());
        goal.planes[0].offset = self.sides[side].offset - Interval::exactly(self.levels[side].get());
    }

    fn raise_by(&mut self, side: usize, goal: &mut Goal, depth: f64, sizes: &[f64]) {
        self.raise(side, goal, self.levels[side].get() + depth * scale(&goal.planes[0], sizes));
    }

    fn size(&self) -> f64 {
        Upper::largest(self.best.iter().flatten().map(|best| best.0)).get()
    }

    /// Raises the `inner` bounds to what exact trajectories near the best hits are shown to reach.
    fn realise(&self, job: &Job, origin: Origin, inner: &mut [Lower; 2]) -> Result<()> {
        for ((plane, best), inner) in self.sides.iter().zip(&self.best).zip(inner) {
            let Some((value, hit)) = best else { continue };
            let loss = 0.2 * self.accuracy * self.size();
            #[expect(clippy::disallowed_methods, reason = "it only says how near to look")]
            let depth = (loss / scale(plane, &hit.sizes)).min(hit.depth.max(1e-3)).max(1e-15);
            origin.realise(job, hit, depth, |rows| {
                *inner = inner.max(plane.value(rows).lower);
                inner.get() >= value - loss
            })?;
        }
        Ok(())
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
        self.raise_by(side, goal, Upper::new(depth).max(least).get(), scene.sizes);
        Ok(Relief::Shrunk)
    }

    fn has_enough(&mut self, _: usize) -> bool {
        false
    }
}

/// The `accuracy` is relative to the larger of the two bounds in size. The target plays no part.
pub(crate) fn range(job: &Job, problem: &Problem, expression: &Expression, accuracy: f64) -> Result<Extent> {
    let mut whole = None;
    for atoms in problem.initial.disjuncts(job)? {
        let Some(start) = Start::new(job, problem, &atoms, 10.0)? else { continue };
        let sides = from_start(job, problem, &start, expression, Upper::new(accuracy).max(1e-15).min(1.0).get())?;
        whole = whole.into_iter().chain(sides).reduce(Sides::union);
    }
    let whole = whole.unwrap_or(Sides::none(Reason::EmptyStart));
    let ends = |[down, up]: [f64; 2]| [0.0 - down, up].map(|end| end.is_finite().then_some(end));
    let ([lower, upper], [lowest, highest]) = (ends(whole.outer.map(Upper::get)), ends(whole.inner.map(Lower::get)));
    Ok(Extent { lower, upper, lowest, highest, reason: (!whole.is_accurate(accuracy)).then_some(whole.reason) })
}

/// `None` if the start is empty.
fn from_start(job: &Job, problem: &Problem, start: &Start, x: &Expression, accuracy: f64) -> Result<Option<Sides>> {
    let subject = Subject::new(job, problem, x, &start.rest)?;
    let model = match Model::new(job, problem, &subject.rows.0, &start.spread)? {
        Ok(model) => model,
        Err(reason) => return Ok(Some(Sides::none(reason))),
    };
    if let Some(reason) = start.omission(problem, &model.felt) {
        return Ok(Some(Sides::none(reason)));
    }
    let mut sides = Sides::none(Reason::OutOfRange);
    let Some(load) = model.load(job, &start.spread, true)? else { return Ok(Some(sides)) };
    let planes = [0, 1].map(|side| &subject.goals[side].planes[0]);
    #[expect(clippy::disallowed_methods, reason = "the bounds hold for any tolerance")]
    let tolerances = [accuracy / 100.0, accuracy * 1e-7].map(|tolerance| tolerance.clamp(1e-16, 1e-4));
    for tolerance in tolerances {
        job.stage("bounding the range");
        let sweep = || Sweep::new(job, &model, &start.spread, &load, tolerance);
        let (Some(mut first), Some(sweep)) = (sweep()?, sweep()?) else { break };
        first.next(job)?;
        // The levels begin below every value at time 0, so a start that never meets them is empty.
        let lowest = -Upper::new(2.0 * (planes[1].spread(&first.sizes) + planes[1].offset.size())).max(1e-300).get();
        if !lowest.is_finite() {
            break;
        }
        let levels = [Upper::new(f64::MIN); 2];
        let (mut aim, mut goals) =
            (Extremes { sides: planes, accuracy, levels, best: [None, None] }, subject.goals.clone());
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
            ending == Ending::Complete || (ending != Ending::Overflow && close(job, &mut search, &mut aim)?);
        if is_bounded && aim.levels == [Upper::new(lowest); 2] {
            return Ok(None);
        }
        if is_bounded {
            sides.outer = [0, 1].map(|side| sides.outer[side].min(aim.levels[side].get()));
        }
        aim.realise(job, Origin { model: &model, start, tolerance, leap: None }, &mut sides.inner)?;
        let cause = if ending == Ending::OutOfWork { Reason::OutOfWork } else { Reason::Overflow };
        sides.reason = match sides.size() {
            f64::INFINITY => model.endless(&load).unwrap_or(cause),
            size if size < LEAST_SIZE || search.sweep.sizes.iter().all(|&size| size < LEAST_SIZE) => Reason::Underflow,
            _ if ending == Ending::OutOfWork => Reason::InaccurateForWork,
            _ => Reason::Inaccurate,
        };
        if !is_bounded || sides.is_accurate(accuracy) || ending == Ending::OutOfWork {
            break;
        }
    }
    Ok(Some(sides))
}

/// Raises the levels until the rest of time misses them, and says whether it has a bound.
fn close(job: &Job, search: &mut Search, aim: &mut Extremes) -> Result<bool> {
    let Some(tail) = search.sweep.tail().filter(|_| search.is_between_slices) else { return Ok(false) };
    'sides: for side in search.open.clone() {
        for _ in 0..1000 {
            let Some(depth) = search.doubt_of_tail(job, side, &tail.slice)? else { continue 'sides };
            if !depth.is_finite() {
                break;
            }
            aim.raise_by(side, &mut search.quarries[side].goal, depth, &search.sweep.sizes);
        }
        return Ok(false);
    }
    Ok(true)
}
