//! Turns a hit into an exact trajectory with short numbers, and encloses its rows.
//!
//! A disturbance that goes farthest in a direction follows the sign of the response. Its switches are moved to a grid
//! of lags, which loses only the square of the grid's step, since the response is near 0 there. The check is a march of
//! its own from the exact start, and takes nothing from the search.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::examine::Hit;
use super::model::{Model, Row};
use super::numbers::{Limits, coordinate, enclose};
use super::slice::Slice;
use super::start::{Spread, Start};
use super::sweep::Sweep;
use crate::algebraic::Element;
use crate::arith::bound::{Lower, Upper};
use crate::arith::float::{binary, exponent_of, nearest, power_of_two};
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Coordinate, Piece, Problem, Witness};
use crate::verified::{Interval, slack};

/// An exact start, and what drives it up to a time.
pub(super) struct Trajectory {
    pub(super) parameters: Vec<Element>,
    pub(super) time: RBig,
    /// For each disturbance, its values as the lag before `time` rises: each holds from its lag to the next, and the
    /// first lag is 0.
    pub(super) signals: Vec<Vec<(f64, Element)>>,
}

/// For each disturbance, the lags at which its u changes, and by how much.
type Switches = Vec<Vec<(f64, f64)>>;

/// How a hit was found.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub(super) model: &'a Model<'a>,
    pub(super) start: &'a Start,
    pub(super) tolerance: f64,
    /// The time to which the search leapt, with the disturbances in the middle of their ranges.
    pub(super) leap: Option<f64>,
}

/// The least double that is not below a time.
fn rounded_up(time: &RBig) -> f64 {
    let near = nearest(time);
    if binary(near) < *time { near.next_up() } else { near }
}

impl Origin<'_> {
    /// A trajectory near the hit whose rows are `accepted`. It tries to lose less than this `depth`.
    #[expect(clippy::disallowed_methods, reason = "it guesses a trajectory, which `rows` then encloses")]
    pub(super) fn realise(
        &self,
        job: &Job,
        hit: &Hit,
        depth: f64,
        mut accepted: impl FnMut(&[Interval]) -> bool,
    ) -> Result<Option<Trajectory>> {
        job.stage("checking a trajectory");
        let (w, mut switches) = (hit.mixture.mean(|probe| &probe.w), None);
        let (mut grid, time) = (f64::INFINITY, rounded_up(&hit.time));
        for share in [0.25, 1e-2, 1e-4, 1e-7] {
            let near = |tolerance, on_edge| self.start.point_near(job, self.model.problem, &w, tolerance, on_edge);
            let tolerance = (share * depth).clamp(1e-15, 0.05);
            let parameters = near(tolerance, true)?.map_or_else(|| near(tolerance, false), |found| Ok(Some(found)))?;
            let Some(parameters) = parameters else { continue };
            let mut trajectory = Trajectory { parameters, time: hit.time.clone(), signals: Vec::new() };
            let switches = match &mut switches {
                Some(known) => known,
                None => switches.insert(self.switches(job, hit, &trajectory)?),
            };
            let most = switches.iter().map(Vec::len).max().unwrap_or(1).max(1);
            grid = (grid / 32.0).min(time / most as f64 * depth.sqrt()).max(time * 1e-14).max(1e-300);
            grid = if self.model.is_discrete() { 1.0 } else { power_of_two(exponent_of(grid)) };
            trajectory.signals = self.signals(job, switches, (grid, time), tolerance)?;
            if self.rows(job, &trajectory)?.is_some_and(|rows| accepted(&rows)) {
                return Ok(Some(trajectory));
            }
        }
        Ok(None)
    }

    /// Shows each slice of a trajectory's start to `visit`, up to its time, and returns the last.
    fn follow(&self, job: &Job, trajectory: &Trajectory, mut visit: impl FnMut(&Slice)) -> Result<Option<Slice>> {
        let spread = Spread::point(job, self.model.problem, &trajectory.parameters)?;
        let Some(load) = self.model.load(job, &spread, false)? else { return Ok(None) };
        let Some(mut sweep) = Sweep::new(job, self.model, &spread, &load, self.tolerance / 16.0)? else {
            return Ok(None);
        };
        if !self.leap.map_or(Ok(true), |time| sweep.leap(job, time))? {
            return Ok(None);
        }
        let time = rounded_up(&trajectory.time);
        while let Some(slice) = sweep.next(job)? {
            visit(&slice);
            if slice.to >= time {
                return Ok(Some(slice));
            }
        }
        Ok(None)
    }

    #[expect(clippy::disallowed_methods, reason = "the switches are a guess")]
    fn switches(&self, job: &Job, hit: &Hit, trajectory: &Trajectory) -> Result<Switches> {
        let (count, parts, time) = (self.model.ranges.len(), &hit.mixture.0, rounded_up(&hit.time));
        let (mut switches, mut signs) = (vec![Vec::new(); count], vec![vec![0.0; parts.len()]; count]);
        if self.model.forced.is_none() || self.leap.is_some() {
            return Ok(switches);
        }
        self.follow(job, trajectory, |slice| {
            for (col, (switches, signs)) in switches.iter_mut().zip(&mut signs).enumerate().take(slice.forced.cols) {
                for ((share, probe), sign) in parts.iter().zip(signs) {
                    let (response, mut from) = (slice.forced.along(&probe.weights, col), 0.0);
                    response.area(self.tolerance.powi(2).max(1e-20), &mut |to, is_positive| {
                        let (lag, now) = (slice.to - (1.0 - from) * slice.lags, if is_positive { 1.0 } else { -1.0 });
                        if now != *sign && lag < time {
                            switches.push((lag, share * (now - *sign)));
                        }
                        (*sign, from) = (now, to);
                    });
                }
            }
        })?;
        switches.iter_mut().for_each(|own| own.sort_by(|a, b| a.0.total_cmp(&b.0)));
        Ok(switches)
    }

    fn signals(
        &self,
        job: &Job,
        switches: &Switches,
        (grid, time): (f64, f64),
        tolerance: f64,
    ) -> Result<Vec<Vec<(f64, Element)>>> {
        let (problem, mut signals) = (self.model.problem, Vec::new());
        for ((switches, disturbance), &[middle, radius]) in
            switches.iter().zip(&problem.disturbances).zip(&self.model.ranges)
        {
            let (mut levels, mut known) = (vec![(0.0, 0.0)], BTreeMap::new());
            for &(lag, change) in switches {
                let (lag, (last, level)) = ((lag / grid).round() * grid, levels[levels.len() - 1]);
                if lag == last || lag < time {
                    levels.pop_if(|_| lag == last);
                    levels.push((lag, level + change));
                }
            }
            let mut signal: Vec<(f64, Element)> = Vec::new();
            for (lag, level) in levels {
                job.poll()?;
                let value = match known.get(&f64::to_bits(level)) {
                    Some(value) => Element::clone(value),
                    None => Limits::from(disturbance).near(
                        job,
                        problem.field(),
                        middle + radius * level,
                        tolerance * radius,
                    )?,
                };
                known.insert(f64::to_bits(level), value.clone());
                if signal.last().is_none_or(|last| last.1 != value) {
                    signal.push((lag, value));
                }
            }
            signals.push(signal);
        }
        Ok(signals)
    }

    /// Encloses the rows at the trajectory's time. The lags are multiples of a power of two that is more than 2⁻⁵⁰ of the
    /// time, so their places within a slice are exact.
    ///
    /// A time that is no double is rounded up, by some δ, and stays in its slice. That moves the forced part by at most δ
    /// times the size of g. The free part has a slope of at most twice its degree times its size, over the slice's length.
    fn rows(&self, job: &Job, trajectory: &Trajectory) -> Result<Option<Vec<Interval>>> {
        let (model, time) = (self.model, rounded_up(&trajectory.time));
        let mut levels = Vec::new();
        for (signal, &[middle, radius]) in trajectory.signals.iter().zip(&model.ranges) {
            let level = |value| {
                let u = (enclose(job, model.problem.field(), value)? - Interval::exactly(middle))
                    * Interval::exactly(radius).inverse();
                Ok(u.meet(Interval::within(1.0)).unwrap_or(Interval::ALL))
            };
            levels.push(signal.iter().map(|(lag, value)| Ok((*lag, level(value)?))).collect::<Result<Vec<_>>>()?);
        }
        if self.leap.is_some() && model.forced.is_some() && !levels.iter().flatten().all(|level| level.1.is_zero()) {
            return Ok(None);
        }
        let mut sums = vec![Interval::ZERO; model.rows.len()];
        let last = self.follow(job, trajectory, |slice| {
            let first = slice.to - slice.lags;
            for (col, levels) in levels.iter().enumerate().take(slice.forced.cols) {
                let from = levels.partition_point(|level| level.0 <= first) - 1;
                for (at, &(lag, u)) in levels.iter().enumerate().skip(from).take_while(|(_, level)| level.0 < slice.to)
                {
                    let end = levels.get(at + 1).map_or(time, |next| next.0);
                    let [a, b] = [Lower::new(lag).max(first).get(), Upper::new(end).min(slice.to).get()]
                        .map(|lag| (lag - first) / slice.lags);
                    for (row, sum) in sums.iter_mut().enumerate() {
                        let g = slice.forced.entry(row, col);
                        let rounding = Interval::within(slack(8 * slice.forced.points + 8) * g.size());
                        let integral = Interval::exactly(g.integral(b)) - Interval::exactly(g.integral(a)) + rounding;
                        *sum = *sum + integral * u * Interval::exactly(slice.lags);
                    }
                }
            }
        })?;
        let Some(last) = last.filter(|last| binary(last.from) <= trajectory.time) else { return Ok(None) };
        let span = Interval::rational(&trajectory.time);
        let delay = if span.lower == span.upper { 0.0 } else { span.upper - span.lower };
        let moved = |row: usize| {
            let slope = 2.0 * last.free.points as f64 * last.free.size(row) / (last.to - last.from);
            Interval::within(if delay > 0.0 { delay * (slope + 2.0 * last.forced.size(row)) } else { 0.0 })
        };
        let place = if last.to > last.from { (time - last.from) / (last.to - last.from) } else { 0.0 };
        let value = |row: usize| match model.rows[row] {
            Row::Time => span,
            _ => {
                sums[row]
                    + Interval::exactly(last.free.entry(row, 0).at(place))
                    + Interval::within(last.errors[row])
                    + moved(row)
            }
        };
        Ok(Some((0..sums.len()).map(value).collect()))
    }
}

impl Trajectory {
    pub(super) fn into_witness(self, job: &Job, problem: &Problem) -> Result<Witness> {
        let (field, time) = (problem.field(), self.time);
        let mut x0 = self.parameters.iter().map(|x| coordinate(job, field, x)).collect::<Result<Vec<_>>>()?;
        let constants = x0.split_off(problem.order());
        let mut lags: Vec<f64> = self.signals.iter().flatten().map(|level| level.0).collect();
        lags.sort_by(|a, b| b.total_cmp(a));
        lags.dedup();
        let (mut signal, mut from) = (Vec::new(), RBig::ZERO);
        for lag in lags {
            job.poll()?;
            let value = |levels: &Vec<(f64, Element)>| {
                coordinate(job, field, &levels[levels.partition_point(|l| l.0 <= lag) - 1].1)
            };
            let values = self.signals.iter().map(value).collect::<Result<_>>()?;
            signal.push(Piece { from: Coordinate::exact(std::mem::replace(&mut from, &time - binary(lag))), values });
        }
        Ok(Witness { x0, t: Coordinate::exact(time), constants, signal })
    }
}
