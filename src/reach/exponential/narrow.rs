//! Narrowing the interval of a root, and with that the order of points and the rationals between them.

use std::cmp::Ordering;

use dashu_base::{Abs, BitTest, Sign};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::numbers::{doubled, side};
use super::point::{GUARD_BITS, Point};
use crate::arith::ball::{Ball, Dyadic};
use crate::context::Job;
use crate::error::Result;

/// The accuracy at which points that still overlap are tested for equality.
const TIE_BITS: usize = 64;

/// log₂ |x| to within 1, for x ≠ 0.
pub(crate) fn binary_size(x: &RBig) -> i64 {
    x.numerator().clone().abs().bit_len() as i64 - x.denominator().bit_len() as i64
}

pub(crate) fn power_of_two(exponent: i64) -> RBig {
    Dyadic::new(IBig::ONE, exponent).to_rational()
}

/// The fraction with the least terms strictly between two others.
pub(crate) fn simplest_between(lower: RBig, upper: RBig) -> RBig {
    // The library counts 0 as positive, and would return an upper end of 0.
    if upper.is_zero() { -RBig::simplest_in(upper, -lower) } else { RBig::simplest_in(lower, upper) }
}

/// At most the bits to which the ends of an interval agree, and 0 if one is 0.
fn accuracy([lower, upper]: &[RBig; 2]) -> usize {
    match lower == upper {
        true => usize::MAX,
        false if lower.is_zero() || upper.is_zero() => 0,
        false => (binary_size(lower).min(binary_size(upper)) - binary_size(&(upper - lower)) - 2).max(0) as usize,
    }
}

/// Which of the 2^`leap` − 1 inner points of a grid is nearest to where the chord through two values meets the axis.
fn chord([first, last]: &[Ball; 2], leap: usize) -> IBig {
    let (cells, precision) = (IBig::ONE << leap, leap + GUARD_BITS);
    let place = match first.div(&first.sub(last, precision), precision) {
        Some(share) if share.centre.top() < -(leap as i64) => IBig::ZERO,
        Some(share) if share.centre.top() < 2 => share.centre.shifted(leap as i64).to_rational().round(),
        _ => &cells >> 1,
    };
    place.clamp(IBig::ONE, cells - 1)
}

impl Point {
    /// Narrows the interval to 2^−`bits` of its ends or less, by Abbott's quadratic refinement: the chord picks one
    /// cell of a grid, and the grid gets twice the bits if the root is there, and half if not.
    pub(crate) fn refine(&self, job: &Job, bits: usize) -> Result<()> {
        let (mut ends, mut precision, mut leap) = (self.ends(), bits + 2 * GUARD_BITS, 2);
        if accuracy(&ends) >= bits {
            return Ok(());
        }
        let mut series = self.axis.series(job, &self.equation, precision)?;
        let [first, last] = ends.each_ref().map(|end| series.value(job, &Ball::rational(end, precision), precision));
        let mut values = [first?, last?];
        while accuracy(&ends) < bits {
            if accuracy(&ends) > 0 {
                leap = leap.min(bits + 2 - accuracy(&ends));
            }
            let cell = (&ends[1] - &ends[0]) * power_of_two(-(leap as i64));
            let mut trial = &ends[0] + &cell * RBig::from(chord(&values, leap));
            for _ in 0..2 {
                if trial <= ends[0] || trial >= ends[1] {
                    break;
                }
                let value = series.value(job, &Ball::rational(&trial, precision), precision)?;
                let sign = side(&value).map_or_else(|| self.axis.at(trial.clone()).sign(job, &self.equation), Ok)?;
                if sign.is_eq() {
                    ends = [trial.clone(), trial];
                    break;
                }
                if value.sign().is_none() {
                    precision = doubled(job, precision)?;
                    series = self.axis.series(job, &self.equation, precision)?;
                }
                let end = usize::from(sign != self.start);
                let next = if end == 0 { &trial + &cell } else { &trial - &cell };
                (ends[end], values[end]) = (std::mem::replace(&mut trial, next), value);
            }
            leap = if &ends[1] - &ends[0] <= cell { doubled(job, leap)? } else { leap.div_ceil(2) };
        }
        self.ends.replace(ends);
        Ok(())
    }

    /// Narrows it to `bits` bits, and finds it rational if it is a fraction whose terms have well under half as many.
    pub(crate) fn snap(&self, job: &Job, bits: usize) -> Result<()> {
        self.refine(job, bits)?;
        let [lower, upper] = self.ends();
        if lower == upper || binary_size(&lower).unsigned_abs() > bits as u64 {
            return Ok(());
        }
        let guess = simplest_between(lower.clone(), upper.clone());
        let is_short = 2 * guess.denominator().bit_len() as i64 + 8 < -binary_size(&(upper - lower));
        if is_short && self.axis.at(guess.clone()).vanishes(job, &self.equation)? {
            self.ends.replace([guess.clone(), guess]);
        }
        Ok(())
    }

    fn width(&self) -> RBig {
        let [lower, upper] = &*self.ends.borrow();
        upper - lower
    }

    /// The order of two points of one axis. They are equal if one is in the other's interval and solves its equation.
    pub(crate) fn compare(&self, job: &Job, other: &Self) -> Result<Ordering> {
        let mut bits = 8;
        while !std::ptr::eq(self, other) {
            job.poll()?;
            {
                let (own, others) = (self.ends.borrow(), other.ends.borrow());
                match (own[1] <= others[0], others[1] <= own[0]) {
                    (true, true) => break,
                    (true, false) => return Ok(Ordering::Less),
                    (false, true) => return Ok(Ordering::Greater),
                    (false, false) => {}
                }
            }
            let (narrow, wide) = if self.width() <= other.width() { (self, other) } else { (other, self) };
            let is_suspect = bits > TIE_BITS || narrow.rational().is_some() || narrow.equation == wide.equation;
            if is_suspect && narrow.vanishes(job, &wide.equation)? {
                let ([lower, upper], [least, most]) = (narrow.ends(), wide.ends());
                if least <= lower && upper <= most {
                    break;
                }
            } else {
                wide.refine(job, bits)?;
            }
            narrow.refine(job, bits)?;
            bits = doubled(job, bits)?;
        }
        Ok(Ordering::Equal)
    }
}

/// A simple rational strictly between two points of one axis that are in this order; a missing one is infinitely far.
pub(crate) fn rational_between(job: &Job, lower: Option<&Point>, upper: Option<&Point>) -> Result<RBig> {
    let mut bits = 8;
    loop {
        lower.iter().chain(&upper).try_for_each(|point| point.refine(job, bits))?;
        let beyond = |x: &RBig, sign: Sign| (x.clone().abs() + RBig::from(2)) * sign;
        let (least, most) =
            match (lower.map(|point| point.ends()[1].clone()), upper.map(|point| point.ends()[0].clone())) {
                (Some(least), Some(most)) => (least, most),
                (Some(least), None) => (least.clone(), beyond(&least, Sign::Positive)),
                (None, Some(most)) => (beyond(&most, Sign::Negative), most),
                (None, None) => return Ok(RBig::ZERO),
            };
        if lower.iter().chain(&upper).all(|point| point.width() < &most - &least) {
            return Ok(simplest_between(least, most));
        }
        bits = doubled(job, bits)?;
    }
}
