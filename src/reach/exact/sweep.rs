//! The sweep of time from 0: the fibre over a sample either has a solution, or rules out an interval about the sample.
//!
//! The functions whose roots bound these intervals are finitely many, and each has finitely many roots: for ever if the
//! exponents are real, and else up to a horizon or within one period. So the last interval is reached.

use std::rc::Rc;

use dashu_ratio::RBig;

use super::covering::Fibre;
use super::elimination::fibre;
use super::line::{Cut, Line, lone_point};
use super::projection::Projector;
use super::system::{Constraint, System, degree_from, shortened};
use super::{Decline, Method};
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::Relation;
use crate::reach::exponential::{Axis, Point, power_of_two, rational_between};

/// The first sample is this part of the shortest time scale, or of 1.
const FIRST_PART: u8 = 100;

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

    /// A time after which nothing new happens, or `None` for ever. Oscillation needs one: the horizon, or one period
    /// after the constraints on t alone have settled.
    pub(super) fn last_time(&self, job: &Job, horizon: Option<&RBig>) -> Result<Decline<Option<RBig>>> {
        let (t, circle, axis) = (self.clock.time(), self.clock.circle(), Axis::time(&self.clock));
        let (clocked, others): (Vec<_>, Vec<_>) =
            self.constraints.iter().partition(|c| c.poly.main_variable() <= Some(t));
        let timers: Vec<usize> = others.iter().flat_map(|c| self.timers(&c.poly)).collect();
        if !timers.iter().any(|v| circle.contains(v)) {
            return Ok(Ok(horizon.cloned()));
        }
        let mut settled = RBig::ZERO;
        for constraint in &clocked {
            if let Some((root, _)) = axis.roots(job, &constraint.poly, None)?.pop() {
                settled = settled.max(root.ends()[1].clone());
            }
        }
        let (later, mut end) = (axis.at(&settled + RBig::ONE), None);
        if timers.iter().all(|v| circle.contains(v)) {
            end = Some(&settled + self.clock.period_bound(job)?);
        }
        for constraint in clocked {
            if !constraint.holds(job, &later)? {
                end = Some(settled.clone());
            }
        }
        Ok(match end.into_iter().chain(horizon.cloned()).min() {
            None if timers.iter().all(|&v| v < self.clock.growth()) => {
                Err("the flow or the target oscillates and grows with t, as at resonance, and there is no horizon"
                    .into())
            }
            None => Err("the flow has both oscillating and exponential terms, and there is no horizon".into()),
            end => Ok(end),
        })
    }

    /// Whether a polynomial without time is seen to be concave: it has degree 1, or degree 2 and is bounded above in a
    /// variable, and then its maximum c − b²/4a over that variable is concave.
    fn is_concave(&self, job: &Job, p: &MultiPoly) -> Result<bool> {
        let (first, degree) = (self.clock.size(), degree_from(p, self.clock.size()));
        let Some(x) = p.variables().split_off(&first).into_iter().find(|&x| degree == 2 && p.degree(x) == 2) else {
            return Ok(degree < 2);
        };
        let parts = p.coefficients(x);
        let maximum = MultiPoly::cross(job, [&parts[1]; 2], [&parts[2].scaled(&4.into()), &parts[0]])?;
        Ok(self.clock.numbers().sign(job, &parts[2])?.is_lt()
            && self.is_concave(job, &shortened(&self.clock.reduced(job, &maximum)?))?)
    }

    /// The constraints, with the closed inequalities made strict if that loses nothing. A convex set is the closure of
    /// the points at which they all hold strictly, if there is one, so an open set that meets it meets those.
    pub(super) fn opened(&self, job: &Job) -> Result<Vec<Constraint>> {
        let degree = |c: &Constraint| degree_from(&c.poly, self.clock.size());
        let is_closed = |c: &Constraint| !c.is_strict() && degree(c) > 0;
        let strict = |c: &Constraint| match c.relation {
            Relation::AtLeast if is_closed(c) => Constraint { relation: Relation::Greater, ..c.clone() },
            _ => c.clone(),
        };
        // Linear constraints are as cheap closed, and a corner is a simpler witness.
        let mut is_worthwhile = self.constraints.iter().any(|c| degree(c) > 1);
        let closed = || self.constraints.iter().filter(|c| is_closed(c));
        for c in closed() {
            is_worthwhile = is_worthwhile
                && self.timers(&c.poly).is_empty()
                && (degree(c) == 1 || (c.relation == Relation::AtLeast && self.is_concave(job, &c.poly)?));
        }
        let interior: Vec<Constraint> = closed().map(strict).collect();
        let is_open = is_worthwhile && self.solve_at_rest(job, &interior, &mut Method::Signs)?.is_some();
        Ok(self.constraints.iter().map(|c| if is_open { strict(c) } else { c.clone() }).collect())
    }

    /// An early solution at a time in (0, `end`]. Each sample is within a quarter of the first time not ruled out.
    pub(super) fn sweep(&self, job: &Job, end: Option<RBig>, method: &mut Method) -> Result<Option<Rc<Point>>> {
        let (constraints, axis) = (self.opened(job)?, Axis::time(&self.clock));
        let is_open = constraints.iter().all(|c| c.is_strict() || self.timers(&c.poly).is_empty());
        let last = end.clone().map_or(Cut::Last, |end| Cut::After(axis.at(end)));
        let speeds = self.clock.speeds(job, 32)?;
        let fastest = speeds.iter().map(|speed| speed.centre.top() - 1).max().unwrap_or(0).max(0);
        let first = power_of_two(-fastest) / RBig::from(FIRST_PART - 1);
        let (mut from, mut line) = (Cut::After(axis.at(RBig::ZERO)), Line::new(axis.clone(), end, is_open));
        let mut projector = Projector::default();
        while let (_, Some([lower, upper])) = line.walk(job, from)?
            && lower.compare(job, &last)?.is_lt()
        {
            let gap = [lower.clone(), if upper.compare(job, &last)?.is_lt() { upper } else { last.clone() }];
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
            from = match fibre(job, (self, &constraints), (&sample, lone.is_none()), (&mut projector, method))? {
                Fibre::Solved(point) => return Ok(Some(point)),
                Fibre::Empty(_) if lone.is_some() => Cut::After(sample),
                Fibre::Empty(reason) => line.exclude(job, &sample, reason).map(|()| lower)?,
            };
        }
        Ok(None)
    }
}
