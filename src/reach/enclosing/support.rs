//! The support function of the reachable set: the largest value of a combination of the rows.
//!
//! The start and the disturbances are independent, so their supports add. The first is convex in the weights of w, and
//! so within a slice it is largest at a control point. The second is ∫ Σ|combination of g| over the lags so far, which
//! is reached by letting each disturbance follow that sign.

use super::simplex::dot;
use super::slice::{FLOOR, Net, Slice};
use super::start::Start;
use crate::arith::bound::{Lower, Upper};
use crate::context::Job;
use crate::error::Result;
use crate::verified::Interval;

/// A combination of the rows, with what the disturbances have added to it so far.
#[derive(Clone)]
pub(super) struct Direction {
    pub(super) weights: Vec<f64>,
    /// The number of past stretches that it has taken in.
    read: usize,
    /// A bound on their support.
    area: f64,
    /// A guess at the rows where it is reached.
    point: Vec<f64>,
}

impl Direction {
    pub(super) fn new(weights: Vec<f64>) -> Self {
        Self { read: 0, area: 0.0, point: vec![0.0; weights.len()], weights }
    }

    /// One row, or its negative.
    pub(super) fn axis(rows: usize, row: usize, sign: f64) -> Self {
        Self::new((0..rows).map(|other| if other == row { sign } else { 0.0 }).collect())
    }

    fn take_in(&mut self, forced: &Net, lags: f64, tolerance: f64) {
        for col in 0..forced.cols {
            let mut runs: Vec<(f64, bool)> = Vec::new();
            let area =
                forced.along(&self.weights, col).area(tolerance, &mut |end, is_positive| match runs.last_mut() {
                    Some(run) if run.1 == is_positive => run.0 = end,
                    _ => runs.push((end, is_positive)),
                });
            self.area = (self.area + lags * area).next_up();
            for (row, sum) in self.point.iter_mut().enumerate() {
                let (response, mut before) = (forced.entry(row, col), 0.0);
                for &(end, is_positive) in &runs {
                    let integral = response.integral(end);
                    *sum += lags * if is_positive { integral - before } else { before - integral };
                    before = integral;
                }
            }
        }
    }
}

/// A guess at a trajectory that goes farthest in a direction, at the end of a slice.
#[derive(Clone)]
pub(super) struct Probe {
    pub(super) weights: Vec<f64>,
    pub(super) w: Vec<f64>,
    pub(super) rows: Vec<f64>,
}

/// The reachable set, given the slices before the present one.
pub(super) struct Reachable<'a> {
    pub(super) start: &'a Start,
    tolerance: f64,
    /// The response over each past stretch, and its length.
    past: Vec<(Net, f64)>,
    /// The number of stretches before those, which are forgotten.
    forgotten: usize,
    /// About the nanoseconds spent. It depends on the problem alone.
    pub(super) work: usize,
}

impl<'a> Reachable<'a> {
    pub(super) fn new(start: &'a Start, tolerance: f64) -> Self {
        Self { start, tolerance: tolerance / 8.0, past: Vec::new(), forgotten: 0, work: 0 }
    }

    /// Moves on past a slice.
    pub(super) fn pass(&mut self, slice: Slice) {
        if slice.forced.cols > 0 {
            self.past.push((slice.forced, slice.lags));
        }
    }

    /// Frees the past, after which only these directions may be used.
    pub(super) fn forget<'d>(&mut self, job: &Job, kept: impl Iterator<Item = &'d mut Direction>) -> Result<()> {
        kept.into_iter().try_for_each(|direction| self.catch_up(job, direction))?;
        self.forgotten += self.past.drain(..).len();
        Ok(())
    }

    fn catch_up(&mut self, job: &Job, direction: &mut Direction) -> Result<()> {
        for (at, (forced, lags)) in self.past[direction.read - self.forgotten..].iter().enumerate() {
            if at % 32 == 31 {
                job.poll()?;
            }
            direction.take_in(forced, *lags, self.tolerance);
            self.work += 100 + 15 * forced.values.len();
        }
        direction.read = self.forgotten + self.past.len();
        Ok(())
    }

    /// A bound on the combination throughout the slice. It need not be tight if it is below `enough`.
    ///
    /// Within the slice the disturbances add at most the lags gone by times the largest |g|. That is linear in time, and
    /// joins the control points.
    pub(super) fn support(&mut self, job: &Job, slice: &Slice, direction: &mut Direction, enough: f64) -> Result<f64> {
        self.catch_up(job, direction)?;
        let (weights, last) = (&direction.weights, slice.free.points - 1);
        let rate: f64 = (0..slice.forced.cols).map(|col| slice.forced.along(weights, col).size()).sum();
        let swung: f64 = slice.swings.iter().map(|swing| length(swing_along(swing, weights))).sum();
        let errors = weights.iter().zip(&slice.errors).map(|(x, error)| x.abs() * error).sum::<f64>();
        // Tiny weights may make the squares in a norm underflow, whatever the size of the rows.
        let errors = errors * (1.0 + 1e-10) + FLOOR;
        let rest = Interval::exactly(direction.area) + Interval::exactly(swung) + Interval::exactly(errors);
        let (mut combined, mut largest) = (vec![0.0; slice.free.cols], Upper::new(f64::MIN));
        for point in (0..=last).rev() {
            slice.free.combine(point, weights, &mut combined);
            let pushed = rate * slice.lags * if last == 0 { 1.0 } else { point as f64 / last as f64 };
            let allowed = Lower::new(enough - rest.upper).max(largest.get()).get() - pushed;
            largest = largest.max(self.start.support(job, &combined, allowed)?.get() + pushed);
            self.work += 30 + slice.free.cols * (1 + slice.free.rows / 2) + self.start.cost() / 2;
        }
        Ok((rest + Interval::exactly(largest.get())).upper)
    }

    /// Bounds on a row throughout the slice, from its `axes` downwards and upwards.
    pub(super) fn range(&mut self, job: &Job, slice: &Slice, [down, up]: &mut [Direction; 2]) -> Result<Interval> {
        let lower = Lower::new(-self.support(job, slice, down, f64::MIN)?);
        Ok(Interval::new(lower, Upper::new(self.support(job, slice, up, f64::MIN)?)))
    }

    pub(super) fn probe(&mut self, job: &Job, slice: &Slice, direction: &mut Direction) -> Result<Probe> {
        self.catch_up(job, direction)?;
        let (mut ahead, last, mut combined) = (direction.clone(), slice.free.points - 1, vec![0.0; slice.free.cols]);
        ahead.take_in(&slice.forced, slice.lags, self.tolerance);
        let Direction { weights, point: mut rows, .. } = ahead;
        slice.free.combine(last, &weights, &mut combined);
        let w = self.start.extreme(job, &combined)?;
        rows.iter_mut().enumerate().for_each(|(row, sum)| *sum += dot(slice.free.at(last, row), &w));
        for swing in &slice.swings {
            let along = swing_along(swing, &weights);
            let size = Upper::new(length(along)).max(1e-300).get();
            rows.iter_mut().zip(swing).for_each(|(sum, pair)| *sum += dot(pair, &along) / size);
        }
        self.work += 400 + 2 * slice.free.cols * slice.free.rows + 15 * slice.forced.values.len() + self.start.cost();
        Ok(Probe { weights, w, rows })
    }
}

fn swing_along(swing: &[[f64; 2]], weights: &[f64]) -> [f64; 2] {
    [0, 1].map(|part| swing.iter().zip(weights).map(|(pair, weight)| pair[part] * weight).sum())
}

fn length(pair: [f64; 2]) -> f64 {
    dot(&pair, &pair).sqrt()
}
