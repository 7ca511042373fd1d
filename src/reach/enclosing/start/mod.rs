//! A conjunction of conditions on the start, as the image of a simple set.
//!
//! The *parameters* are the states at time 0 and the constants. Linear equations are solved exactly. What is left lies
//! in the image, under an affine map, of a product of intervals [−1, 1] and unit balls, cut by half-spaces. That is the
//! set itself, up to rounding, for a box, a polytope, an ellipsoid and their products. Any other condition is kept as a
//! polynomial, which the search treats as a part of the target.

mod bounding;
mod ellipsoid;
mod equations;
mod support;

use std::collections::BTreeMap;
use std::ops::Range;

use super::curve::{Curve, Plane};
use super::numbers::{Limits, Sparse, enclose};
use super::plant::combine;
use super::reason::Reason;
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Expression, Problem, Relation, Variable};
use crate::verified::Interval;
pub(super) use equations::{Conditions, all_hold};
use support::Cuts;

/// An affine map from a vector w, whose first entry is 1, to the parameters.
pub(super) struct Spread {
    /// The length of w.
    pub(super) count: usize,
    /// The entries that lie in a unit ball together. They come last, and the others lie in [−1, 1].
    pub(super) balls: Vec<Range<usize>>,
    /// The weights of each parameter.
    pub(super) map: Vec<Sparse>,
}

pub(super) struct Start {
    pub(super) conditions: Conditions,
    pub(super) spread: Spread,
    cuts: Cuts,
    /// Polynomials in the parameters that are not negative at a start, and that the spread and the cuts leave out.
    pub(super) rest: Vec<Expression>,
    /// The entries of w whose parameters have no bound, and are cut off at some distance. They ascend.
    clipped: Vec<usize>,
    /// Whether one of those lacks an exact bound, and not only one within the range of doubles.
    has_open_side: bool,
}

/// The place of a state or constant among the parameters.
pub(super) fn parameter(problem: &Problem, variable: Variable) -> usize {
    match variable {
        Variable::Constant(i) => problem.order() + i,
        Variable::State(i) => i,
        _ => 0,
    }
}

impl Spread {
    pub(super) fn point(job: &Job, problem: &Problem, values: &[Element]) -> Result<Self> {
        let weights =
            |x: &Element| Ok(if x.is_zero() { Vec::new() } else { vec![(0, enclose(job, problem.field(), x)?)] });
        Ok(Self { count: 1, balls: Vec::new(), map: values.iter().map(weights).collect::<Result<_>>()? })
    }

    /// The weights of w in Σ weight·parameter.
    pub(super) fn combine(&self, weights: impl IntoIterator<Item = (usize, Interval)>) -> Vec<Interval> {
        let mut sums = vec![Interval::ZERO; self.count];
        for (parameter, weight) in weights {
            self.map[parameter].iter().for_each(|&(j, x)| sums[j] = sums[j] + weight * x);
        }
        sums
    }

    /// The weights of w in a polynomial of degree 1 at most.
    fn of_line(&self, line: &Curve) -> Sparse {
        let linear: Sparse = line.terms.iter().filter_map(|(x, powers)| Some((powers.first()?.0, *x))).collect();
        let mut weights = combine(&linear, &self.map);
        if let Some(&(constant, _)) = line.terms.iter().find(|term| term.1.is_empty()) {
            match weights.first_mut() {
                Some((0, x)) => *x = *x + constant,
                _ => weights.insert(0, (0, constant)),
            }
        }
        weights
    }

    fn of_plane(&self, plane: &Plane) -> Vec<Interval> {
        let mut sums = self.combine(plane.weights.iter().copied().enumerate().filter(|(_, x)| !x.is_zero()));
        sums[0] = sums[0] + plane.offset;
        sums
    }
}

/// Replaces an infinite end by one about `far` from 0 or from the other end.
#[expect(
    clippy::disallowed_methods,
    reason = "the ends of an interval are not NaN, and nothing is proved of a clipped one"
)]
fn clip(Interval { lower, upper }: Interval, far: f64) -> Interval {
    let reach = |end: f64| if end.is_finite() { far * end.abs().max(1.0) } else { far };
    Interval {
        lower: if lower.is_finite() { lower } else { upper.min(0.0) - reach(upper) },
        upper: if upper.is_finite() { upper } else { lower.max(0.0) + reach(lower) },
    }
}

impl Start {
    /// `None` if it is proved empty. A parameter without a bound is cut off about `far` from 0 or from its other bound.
    pub(super) fn new(
        job: &Job,
        problem: &Problem,
        atoms: &[(&Expression, Relation)],
        far: f64,
    ) -> Result<Option<Self>> {
        let (field, count) = (problem.field(), problem.order() + problem.constants.len());
        let Some(conditions) = Conditions::new(job, problem, atoms)? else { return Ok(None) };
        let curve = |expression: &Expression| Curve::new(job, field, expression, |v| parameter(problem, v));
        let mut sides =
            conditions.limits.iter().map(|limits| limits.enclose(job, field)).collect::<Result<Vec<_>>>()?;
        let (mut rest, mut ellipsoids, mut is_round) = (Vec::new(), Vec::new(), vec![false; count]);
        for expression in conditions.others.iter().filter(|expression| expression.degree() > 1) {
            let curve = curve(expression)?;
            let is_apart = expression.degree() == 2 && curve.places().iter().all(|&i| !is_round[i]);
            match if is_apart { ellipsoid::fit(job, &curve)? } else { ellipsoid::Fit::Other } {
                ellipsoid::Fit::Empty => return Ok(None),
                ellipsoid::Fit::Other => rest.push(expression.clone()),
                ellipsoid::Fit::Within(rows) => {
                    for (i, row) in &rows {
                        is_round[*i] = true;
                        let reach = row[1..].iter().map(|x| Interval::within(x.size())).sum();
                        let Some(side) = sides[*i].meet(row[0] + reach) else { return Ok(None) };
                        sides[*i] = side;
                    }
                    ellipsoids.push(rows);
                }
            }
        }
        for expression in &rest {
            bounding::by_leading_powers(&curve(expression)?, &mut sides);
        }
        let flat: Vec<&Expression> = conditions.others.iter().filter(|expression| expression.degree() == 1).collect();
        job.admit_dense(flat.len(), count)?;
        let planes =
            flat.iter().map(|expression| Ok(curve(expression)?.to_plane(count))).collect::<Result<Vec<_>>>()?;
        bounding::by_planes(job, &planes, &mut sides)?;
        if sides.iter().any(|side| side.lower > side.upper) {
            return Ok(None);
        }

        let (mut spread, mut clipped) =
            (Spread { count: 1, balls: Vec::new(), map: vec![Vec::new(); count] }, Vec::new());
        let mut has_open_side = false;
        for i in (0..count).filter(|&i| !is_round[i] && conditions.solved[i].is_none()) {
            let side = clip(sides[i], far);
            if side != sides[i] {
                clipped.push(spread.count);
                has_open_side |= conditions.limits[i].lower.is_none() || conditions.limits[i].upper.is_none();
            }
            spread.map[i] =
                vec![(0, Interval::exactly(side.centre())), (spread.count, Interval::exactly(side.radius()))];
            spread.count += 1;
        }
        for rows in ellipsoids {
            let ball = spread.count..spread.count + rows.len();
            for (i, row) in rows {
                spread.map[i] = [0].into_iter().chain(ball.clone()).zip(row).filter(|(_, x)| !x.is_zero()).collect();
                rest.extend(conditions.bounds_of(problem, i));
            }
            spread.count = ball.end;
            spread.balls.push(ball);
        }
        for (i, value) in conditions.solved.iter().enumerate() {
            if let Some(value) = value.as_ref().filter(|value| !value.is_zero()) {
                spread.map[i] = spread.of_line(&curve(value)?);
            }
        }
        let mut cuts = Vec::new();
        job.admit_dense(flat.len(), spread.count)?;
        for (expression, plane) in flat.into_iter().zip(&planes) {
            if plane.weights.iter().zip(&is_round).any(|(weight, &is_round)| is_round && !weight.is_zero()) {
                rest.push(expression.clone());
            } else {
                cuts.push(spread.of_plane(plane));
            }
        }
        // A cut shows nothing about the starts that were clipped away.
        let Some(cuts) = Cuts::new(job, &cuts, &clipped)? else { return Ok(None) };
        Ok(Some(Self { conditions, spread, cuts, rest, clipped, has_open_side }))
    }

    /// Why the spread leaves out starts that matter, if it does: those entries of w are `felt` by the flow, or a cut
    /// or another condition ties them to the others.
    pub(super) fn omission(&self, problem: &Problem, felt: &[bool]) -> Option<Reason> {
        let in_rest =
            self.rest.iter().flat_map(Expression::variables).flat_map(|v| &self.spread.map[parameter(problem, v)]);
        let mut tied = self.cuts.places.iter().chain(in_rest.map(|(j, _)| j));
        let matters = self.clipped.iter().any(|&j| felt[j]) || tied.any(|j| self.clipped.binary_search(j).is_ok());
        matters.then_some(if self.has_open_side { Reason::UnboundedStart } else { Reason::OutOfRange })
    }

    /// Short exact parameters near the image of `w`, if they meet every condition. They may be off by `tolerance`
    /// times the width of the set. Unless they are to stay `on_edge`, they are first drawn that far towards its inside.
    pub(super) fn point_near(
        &self,
        job: &Job,
        problem: &Problem,
        w: &[f64],
        tolerance: f64,
        on_edge: bool,
    ) -> Result<Option<Vec<Element>>> {
        let (mut w, mut room) = (w.to_vec(), vec![1.0; w.len()]);
        let cut = self.cuts.places.iter().zip(&self.cuts.inside).map(|(&j, &inside)| (j, inside, self.cuts.room / 2.0));
        let round = self.spread.balls.iter().flat_map(|ball| ball.clone().map(|j| (j, 0.0, 0.25 / ball.len() as f64)));
        for (j, inside, share) in cut.chain(round).filter(|_| !on_edge) {
            (w[j], room[j]) = (w[j] + tolerance * (inside - w[j]), share);
        }
        let mut values = BTreeMap::new();
        for (i, weights) in self.spread.map.iter().enumerate().filter(|&(i, _)| self.conditions.solved[i].is_none()) {
            job.poll()?;
            let x = weights.iter().map(|(j, weight)| weight.centre() * w[*j]).sum();
            // In an ellipsoid, the first weight is the width with the later parameters held.
            let width = weights.iter().find(|(j, _)| *j > 0).map_or(0.0, |(j, weight)| weight.size() * room[*j]);
            let limits: &Limits = &self.conditions.limits[i];
            values.insert(i, limits.near(job, problem.field(), x, tolerance * width)?);
        }
        self.conditions.completed(job, problem, &values)
    }
}
