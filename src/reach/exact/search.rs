//! Which times are searched, and how. A sweep goes first. If it is slow, single times are tried for a witness, and then
//! the sweep goes on, unless it is of an oscillation that may never end.

use std::rc::Rc;

use dashu_ratio::RBig;

use super::Method;
use super::covering::Fibre;
use super::elimination::fibre;
use super::projection::Projector;
use super::sweep::Sweep;
use super::system::{Constraint, System};
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::reach::exponential::{Axis, Point, binary_size};

/// The polls of the first sweep, and of the single times.
const SWEEP_POLLS: usize = 400_000;
const PROBE_POLLS: usize = 1_000_000;

/// What a search has found.
pub(super) enum Finding<T> {
    Solution(T),
    Nothing,
    Unknown { reason: String, safe_until: Option<RBig> },
}

/// The times that must be searched.
enum Span {
    /// Those up to the horizon or for ever, since nothing oscillates.
    Plain,
    Oscillating(RBig),
    /// Why no time is known after which nothing new happens.
    Endless(&'static str),
}

/// The ends of a root's interval, less than a unit of time apart.
fn close_ends(job: &Job, root: &Point) -> Result<[RBig; 2]> {
    root.refine(job, 8)?;
    root.refine(job, 8 + binary_size(&(&root.ends()[1] + RBig::ONE)).max(0) as usize)?;
    Ok(root.ends())
}

impl System {
    /// A solution at the time 0.
    pub(super) fn solve_at_rest(
        &self,
        job: &Job,
        constraints: &[Constraint],
        method: &mut Method,
    ) -> Result<Option<Rc<Point>>> {
        let start = Axis::time(&self.clock).at(RBig::ZERO);
        Ok(match fibre(job, (self, constraints), (&start, false), (&mut Projector::default(), method))? {
            Fibre::Solved(point) => Some(point),
            Fibre::Empty(_) => None,
        })
    }

    /// An oscillation is over at the horizon, or one period after the constraints on t alone have settled.
    fn span(&self, job: &Job, horizon: Option<&RBig>) -> Result<Span> {
        let (clock, axis) = (&self.clock, Axis::time(&self.clock));
        let (clocked, others): (Vec<_>, Vec<_>) =
            self.constraints.iter().partition(|c| c.poly.main_variable() <= Some(clock.time()));
        let timers: Vec<usize> = others.iter().flat_map(|c| clock.timers(&c.poly)).collect();
        if !timers.iter().any(|&v| clock.is_circular(v)) {
            return Ok(Span::Plain);
        }
        let mut settled = RBig::ZERO;
        for constraint in &clocked {
            if let Some((root, _)) = axis.roots(job, &constraint.poly)?.pop() {
                settled = settled.max(close_ends(job, &root)?[1].clone());
            }
        }
        let later = axis.at(&settled + RBig::ONE);
        let mut end = clock.period_bound(job, &timers)?.map(|period| &settled + period);
        for constraint in clocked {
            if !constraint.holds(job, &later)? {
                end = Some(settled.clone());
            }
        }
        Ok(match end.into_iter().chain(horizon.cloned()).min() {
            Some(end) => Span::Oscillating(end),
            None if timers.iter().any(|&v| v >= clock.growth()) => {
                Span::Endless("the flow has both oscillating and exponential terms")
            }
            None if timers.contains(&clock.time()) => {
                Span::Endless("the flow or the target oscillates and grows with t, as at resonance")
            }
            None => Span::Endless("two frequencies of the flow have an irrational ratio"),
        })
    }

    /// A whole number up to which, after 0, some constraint on t alone fails. No period before it needs a sweep.
    fn idle_until(&self, job: &Job) -> Result<RBig> {
        let (axis, mut idle) = (Axis::time(&self.clock), RBig::ZERO);
        for constraint in self.constraints.iter().filter(|c| c.poly.main_variable() == Some(self.clock.time())) {
            for (root, _) in axis.roots(job, &constraint.poly)? {
                if root.compare(job, &axis.at(RBig::ZERO))?.is_gt() {
                    let before = RBig::from(close_ends(job, &root)?[0].ceil()) - RBig::ONE;
                    if before > idle && !constraint.holds(job, &axis.at(before.clone()))? {
                        idle = before;
                    }
                    break;
                }
            }
        }
        Ok(idle)
    }

    /// An early solution at a time in (0, `horizon`], given that there is none at 0.
    pub(super) fn search(&self, job: &Job, horizon: Option<&RBig>, method: &mut Method) -> Result<Finding<Rc<Point>>> {
        let (span, mut sweep) = (self.span(job, horizon)?, Sweep::new(job, self, method)?);
        let end = if let Span::Oscillating(end) = &span { Some(end) } else { horizon };
        if !matches!(span, Span::Plain) {
            sweep.skip(end.into_iter().cloned().fold(self.idle_until(job)?, RBig::min));
        }
        let run = |sweep: &mut Sweep| {
            let found = if let Span::Plain = span { sweep.window(job, end.cloned()) } else { sweep.windows(job, end) };
            Ok(found?.map_or(Finding::Nothing, Finding::Solution))
        };
        let limit = match job.within(SWEEP_POLLS, || -> Result<_> { run(&mut sweep) }) {
            Some(Err(error)) if error.kind() == ErrorKind::Limit => Some(error),
            Some(finding) => return finding,
            None => None,
        };
        match job.within(PROBE_POLLS, || sweep.probe(job, end)) {
            Some(Ok(Some(point))) => return Ok(Finding::Solution(point)),
            Some(Err(error)) if error.kind() != ErrorKind::Limit => return Err(error),
            _ => {}
        }
        let Span::Endless(cause) = span else { return limit.map_or_else(|| run(&mut sweep), Err) };
        let reason = format!("{cause}, there is no horizon, and a search found no witness");
        Ok(Finding::Unknown { reason, safe_until: Some(sweep.done).filter(|done| !done.is_zero()) })
    }
}
