//! All the real roots along an axis, with their multiplicities.
//!
//! The range of the roots is halved until some derivative is seen to have no root in a piece. By Rolle's theorem each
//! lower derivative is then monotone between the roots of the next, so its exact signs there give its own roots. Every
//! root is thus a simple one of some derivative, and no square-free part is needed.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_ratio::RBig;

use super::narrow::{binary_size, power_of_two};
use super::numbers::doubled;
use super::point::{Axis, Point, trimmed};
use super::series::Slope;
use crate::arith::ball::Ball;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;

const FIRST_BITS: usize = 64;
/// A piece whose steady derivative has a higher order is halved, unless that has failed to lower the order this often.
const LOW_ORDER: usize = 2;
const PATIENCE: usize = 3;

/// The roots of an oscillating function that are sought at once.
const MOST_WAVE_ROOTS: usize = 16;

/// A root and its multiplicity.
pub(crate) type Root = (Rc<Point>, usize);

struct Piece {
    ends: [RBig; 2],
    bits: usize,
    /// The order that the last halvings gave, and their number.
    stalled: (usize, usize),
}

/// 2^`exponent`, unless that is too long to work with.
fn bound(job: &Job, exponent: i64) -> Result<RBig> {
    let digits = (exponent.unsigned_abs() * 3 / 10) as usize;
    job.admit(Limit::Digits, digits, || format!("a bound on roots with {digits} digits"))?;
    Ok(power_of_two(exponent))
}

impl Axis {
    /// The roots of p, ascending; none if it is 0 all along. On the axis of time it does not oscillate.
    pub(crate) fn roots(&self, job: &Job, p: &MultiPoly) -> Result<Vec<Root>> {
        self.roots_from(job, p, &RBig::ZERO, &mut None)
    }

    /// The same, but on the axis of time only those from `start` to `end` are sure to be among them. If p oscillates,
    /// then `end` must be given, and is brought forward if the roots are many.
    pub(crate) fn roots_from(
        &self,
        job: &Job,
        p: &MultiPoly,
        start: &RBig,
        end: &mut Option<RBig>,
    ) -> Result<Vec<Root>> {
        let roots = match &self.below {
            Some(below) => self.roots_over(job, below, p)?,
            None if self.clock.sum(job, p)?.oscillates() => {
                let window = [start.clone(), end.take().expect("an oscillation is searched up to some time")];
                let roots;
                (roots, *end) = self.isolate(job, p, vec![window], MOST_WAVE_ROOTS)?;
                roots
            }
            None => self.roots_in_time(job, p, end.as_ref())?,
        };
        for (root, _) in &roots {
            root.signs.borrow_mut().insert(p.clone(), Ordering::Equal);
        }
        Ok(roots)
    }

    /// `true` only if a function of time is 0 for ever, or never from the time t > 0 on.
    pub(crate) fn is_settled(&self, job: &Job, p: &MultiPoly, t: &RBig) -> Result<bool> {
        Ok(self.clock.sum(job, p)?.modes.is_empty()
            || self.series(job, p, FIRST_BITS)?.is_dominated(job, &Ball::rational(t, FIRST_BITS), None, FIRST_BITS)?)
    }

    fn roots_in_time(&self, job: &Job, p: &MultiPoly, end: Option<&RBig>) -> Result<Vec<Root>> {
        if self.clock.sum(job, p)?.modes.is_empty() {
            return Ok(Vec::new());
        }
        let last = end.map(|end| binary_size(end) + 1);
        let mut exponent = last.unwrap_or(0).min(0);
        while Some(exponent) != last {
            let (t, bits) = (Ball::rational(&bound(job, exponent)?, FIRST_BITS), FIRST_BITS + exponent.max(0) as usize);
            if self.series(job, p, (bits - 16).next_power_of_two())?.is_dominated(job, &t, None, bits)? {
                break;
            }
            exponent = (exponent + 1 + exponent.max(0) / 8).min(last.unwrap_or(i64::MAX));
        }
        Ok(self.isolate(job, p, vec![[RBig::ZERO, bound(job, exponent)?]], usize::MAX)?.0)
    }

    /// Every root is at most 2·max |aₙ₋ₖ/aₙ|^(1/k) in size, by Fujiwara's bound.
    fn roots_over(&self, job: &Job, below: &Point, p: &MultiPoly) -> Result<Vec<Root>> {
        let p = trimmed(&below.specialised(job, p)?, self.variable, |c| below.vanishes(job, c))?.primitive();
        match &p.coefficients(self.variable).iter().map(MultiPoly::as_constant).collect::<Vec<_>>()[..] {
            [_] => return Ok(Vec::new()),
            &[Some(b), Some(a)] => return Ok(vec![(self.at(RBig::from_parts_signed(-b, a.clone())), 1)]),
            _ => {}
        }
        let mut bits = FIRST_BITS;
        loop {
            let series = self.series(job, &p, bits)?;
            if let [lower @ .., leading] = &series.0[0].coefficients[..]
                && !leading.least().is_zero()
            {
                let ratios = lower.iter().rev().zip(1..).filter(|(c, _)| !c.most().is_zero());
                let sizes = ratios.map(|(c, k)| (c.most() / leading.least()).exponent().div_euclid(k) + 2);
                let most = bound(job, sizes.max().unwrap_or(0))?;
                return Ok(self.isolate(job, &p, vec![[-&most, RBig::ZERO], [RBig::ZERO, most]], usize::MAX)?.0);
            }
            bits = doubled(job, bits)?;
        }
    }

    /// The roots in some closed intervals, which are ascending and do not have 0 inside, and the point at which the search
    /// stopped: their end, or earlier once there are `enough` roots.
    fn isolate(
        &self,
        job: &Job,
        p: &MultiPoly,
        intervals: Vec<[RBig; 2]>,
        enough: usize,
    ) -> Result<(Vec<Root>, Option<RBig>)> {
        let end = intervals.last().map(|ends| ends[1].clone());
        let fresh = |ends| Piece { ends, bits: FIRST_BITS, stalled: (0, 0) };
        let mut pieces: Vec<Piece> = intervals.into_iter().rev().map(fresh).collect();
        let (mut roots, mut known) = (Vec::<Root>::new(), (FIRST_BITS, self.series(job, p, FIRST_BITS)?));
        while let Some(Piece { ends, bits, mut stalled }) = pieces.pop() {
            if roots.len() >= enough {
                return Ok((roots, ends.into_iter().next()));
            }
            if known.0 < bits {
                known = (bits, self.series(job, p, bits)?);
            }
            let (series, [lower, upper]) = (&known.1, &ends);
            let (near, far) = if *lower < RBig::ZERO { (upper, lower) } else { (lower, upper) };
            let (middle, ball) = ((lower + upper) / RBig::from(2), |x: &RBig| Ball::rational(x, bits));
            if !near.is_zero() && series.is_dominated(job, &ball(near), Some(&ball(far)), bits)? {
                continue;
            }
            match series.slope(job, &ball(&middle), &ball(&(upper - &middle)), bits)? {
                Slope::Steady { order: 0, .. } => continue,
                Slope::Steady { order, summand } if order <= LOW_ORDER || stalled == (order, PATIENCE) => {
                    let found = self.by_rolle(job, p, (order, summand), ends)?;
                    let shared = roots.last().and_then(|root| root.0.rational());
                    roots.extend(found.into_iter().filter(|root| shared.is_none() || root.0.rational() != shared));
                    continue;
                }
                Slope::Steady { order, .. } => stalled = (order, if stalled.0 == order { stalled.1 + 1 } else { 1 }),
                Slope::Wide => {}
                Slope::Blurred => {
                    pieces.push(Piece { ends, bits: doubled(job, bits)?, stalled });
                    continue;
                }
            }
            let halves = [[middle.clone(), upper.clone()], [lower.clone(), middle]];
            pieces.extend(halves.map(|ends| Piece { ends, bits, stalled }));
        }
        Ok((roots, end))
    }

    /// The roots in a closed interval of which [`Slope::Steady`] holds.
    fn by_rolle(
        &self,
        job: &Job,
        p: &MultiPoly,
        (order, summand): (usize, usize),
        ends: [RBig; 2],
    ) -> Result<Vec<Root>> {
        let mut chain = vec![p.clone()];
        for k in 1..order {
            chain.push(match self.below {
                None => self.clock.derivative(job, &chain[k - 1], &self.clock.sum(job, p)?.modes[summand].rate)?,
                Some(_) => chain[k - 1].derivative(self.variable),
            });
        }
        let ([first, last], mut roots) = (ends.map(|end| self.at(end)), Vec::<Root>::new());
        for f in chain.into_iter().rev() {
            let mut nodes = std::mem::take(&mut roots);
            if !nodes.first().is_some_and(|node| Rc::ptr_eq(&node.0, &first)) {
                nodes.insert(0, (first.clone(), 0));
            }
            if !nodes.last().is_some_and(|node| Rc::ptr_eq(&node.0, &last)) {
                nodes.push((last.clone(), 0));
            }
            let signs = nodes.iter().map(|node| node.0.sign(job, &f)).collect::<Result<Vec<_>>>()?;
            for (k, (node, multiplicity)) in nodes.iter().enumerate() {
                if signs[k].is_eq() {
                    roots.push((node.clone(), multiplicity + 1));
                } else if signs.get(k + 1) == Some(&signs[k].reverse()) {
                    let ([_, lower], [upper, _]) = (node.ends(), nodes[k + 1].0.ends());
                    roots.push((self.root(f.clone(), [lower, upper], signs[k]), 1));
                }
            }
        }
        Ok(roots)
    }
}
