//! The sweep of time from 0: the fibre over a sample either has a solution, or rules out an interval about the sample.
//!
//! The functions whose roots bound these intervals are finitely many, and each has finitely many roots: for ever if the
//! exponents are real, and else up to a horizon or within one period. So the last interval is reached.

use std::rc::Rc;

use dashu_ratio::RBig;

use super::Method;
use super::covering::Fibre;
use super::elimination::fibre;
use super::line::{Cut, Line, lone_point};
use super::projection::Projector;
use super::system::{Constraint, System, with_coefficients};
use crate::arith::ball::Ball;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::exponential::{Axis, Point, power_of_two, rational_between, simplest_between};

/// The first sample is this part of the shortest time scale, or of 1.
const FIRST_PART: u8 = 100;
/// The first window of an oscillation spans about 2^this radians of its highest frequency. Each next one is as long as
/// all before it.
const WINDOW_BITS: i64 = 4;
/// The single times that are tried, each at most an eighth later than the last, and the bits of the coefficients there.
const PROBES: usize = 400;
const PROBE_BITS: usize = 24;

pub(super) struct Sweep<'a> {
    system: &'a System,
    constraints: Vec<Constraint>,
    axis: Axis,
    projector: Projector,
    method: &'a mut Method,
    /// No time after 0 and up to this one has a solution.
    pub(super) done: RBig,
    /// How much of that was known before the sweep.
    skipped: RBig,
    /// Whether no later time has one either.
    is_settled: bool,
}

/// The exponent of the highest power of two that is not far above the largest of some numbers.
fn highest(speeds: &[Ball]) -> Option<i64> {
    speeds.iter().map(|speed| speed.centre.top() - 1).max()
}

impl<'a> Sweep<'a> {
    pub(super) fn new(job: &Job, system: &'a System, method: &'a mut Method) -> Result<Self> {
        let (constraints, axis, projector) = (system.opened(job)?, Axis::time(&system.clock), Projector::default());
        Ok(Self {
            system,
            constraints,
            axis,
            projector,
            method,
            done: RBig::ZERO,
            skipped: RBig::ZERO,
            is_settled: false,
        })
    }

    /// Begins after a time up to which there is no solution.
    pub(super) fn skip(&mut self, time: RBig) {
        (self.done, self.skipped) = (time.clone(), time);
    }

    /// The first time that is tried.
    fn first(&self, job: &Job) -> Result<RBig> {
        let fastest = highest(&self.system.clock.speeds(job, 32)?.concat()).unwrap_or(0).max(0);
        Ok(power_of_two(-fastest) / RBig::from(FIRST_PART - 1))
    }

    fn fibre(&mut self, job: &Job, time: &Rc<Point>, wants_reason: bool) -> Result<Fibre> {
        fibre(job, (self.system, &self.constraints), (time, wants_reason), (&mut self.projector, self.method))
    }

    /// Sweeps on towards `end`. Each sample is within a quarter of the first time that is not ruled out.
    pub(super) fn window(&mut self, job: &Job, end: Option<RBig>) -> Result<Option<Rc<Point>>> {
        let axis = self.axis.clone();
        let is_open = self.constraints.iter().all(|c| c.is_strict() || self.system.clock.timers(&c.poly).is_empty());
        let first = self.first(job)?;
        let mut from = Cut::After(axis.at(self.done.clone()));
        let mut line = Line::window(axis.clone(), self.done.clone(), end.clone(), is_open);
        while let (_, Some([lower, upper])) = line.walk(job, from)?
            && let last = line.last()
            && lower.compare(job, &last)?.is_lt()
        {
            let gap = [lower.clone(), if upper.compare(job, &last)?.is_lt() { upper } else { last }];
            let start = lower.point().expect("a gap begins at 0 or later");
            start.snap(job, 32)?;
            let lone = lone_point(job, &gap)?
                .or(Some(start).filter(|_| matches!(lower, Cut::Before(_)) && start.rational().is_some()));
            let sample = match lone {
                Some(point) => point.clone(),
                None => {
                    let [_, t] = start.ends();
                    let near = axis.at(if t.is_zero() { first.clone() } else { t * RBig::from(5) / RBig::from(4) });
                    let is_near = Cut::After(near.clone()).compare(job, &gap[1])?.is_lt();
                    let limit = gap[1].point().filter(|_| !is_near).unwrap_or(&near);
                    axis.at(rational_between(job, Some(start), Some(limit))?)
                }
            };
            from = match self.fibre(job, &sample, lone.is_none())? {
                Fibre::Solved(point) => return Ok(Some(point)),
                Fibre::Empty(_) if lone.is_some() => Cut::After(sample),
                Fibre::Empty(reason) => line.exclude(job, &sample, reason).map(|()| lower)?,
            };
        }
        self.is_settled = line.is_settled(job)?;
        self.done = match line.end {
            // The end of a window that was cut short would grow longer with each one.
            Some(cut) if Some(&cut) != end.as_ref() => {
                simplest_between(&cut - (&cut - &self.done) * power_of_two(-4), cut)
            }
            end => end.unwrap_or_default(),
        };
        Ok(None)
    }

    /// Sweeps an oscillation piece by piece, so that an early solution does not wait for late roots.
    pub(super) fn windows(&mut self, job: &Job, end: Option<&RBig>) -> Result<Option<Rc<Point>>> {
        let [_, frequencies] = self.system.clock.speeds(job, 64)?;
        let stride = power_of_two(WINDOW_BITS - highest(&frequencies).unwrap_or(0));
        while !self.is_settled && end != Some(&self.done) {
            job.poll()?;
            let next = &self.skipped + ((&self.done - &self.skipped) * RBig::from(2)).max(stride.clone());
            if let Some(point) = self.window(job, Some(end.map_or(&next, |end| end.min(&next)).clone()))? {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }

    /// A solution at one time, if there is one with the coefficients rounded. Those make the projections small.
    fn guess(&mut self, job: &Job, time: &Rc<Point>) -> Result<Option<Rc<Point>>> {
        let (clock, mut rounded) = (&self.system.clock, self.constraints.clone());
        for Constraint { poly, .. } in rounded.iter_mut().filter(|c| !clock.timers(&c.poly).is_empty()) {
            let mut values = time.proportions(job, &poly.coefficients_from(clock.size()), PROBE_BITS)?.into_iter();
            *poly = with_coefficients(poly, [clock.size(), 0], &mut |_| {
                MultiPoly::constant(values.next().unwrap_or_default())
            });
        }
        let steps = (&mut Projector::default(), &mut *self.method);
        let Fibre::Solved(point) = fibre(job, (self.system, &rounded), (time, false), steps)? else { return Ok(None) };
        if self.system.holds(job, &point, |_| true)? {
            return Ok(Some(point));
        }
        Ok(if let Fibre::Solved(point) = self.fibre(job, time, false)? { Some(point) } else { None })
    }

    /// Tries single times after those that are done, which rules out none but soon gets far.
    pub(super) fn probe(&mut self, job: &Job, end: Option<&RBig>) -> Result<Option<Rc<Point>>> {
        let mut t = self.first(job)?.max(self.done.clone());
        for _ in 0..PROBES {
            let step = &t * power_of_two(-4);
            t = simplest_between(&t + &step, &t + &step + &step);
            let found = self.guess(job, &self.axis.at(end.map_or(&t, |end| end.min(&t)).clone()))?;
            if found.is_some() || end.is_some_and(|end| *end <= t) {
                return Ok(found);
            }
        }
        Ok(None)
    }
}
