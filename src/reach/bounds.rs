//! Guaranteed bounds on a quantity, as callers see them.

use std::fmt;

use super::feedthrough::Reduction;
use super::{Expression, Problem, enclosing};
use crate::arith::decimal::Decimal;
use crate::arith::float::binary;
use crate::context::Job;
use crate::error::{Error, Result};

/// What a quantity can be, on any trajectory and at any time up to the horizon. It prints rounded outwards.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    /// No trajectory goes below this. `None` if no bound was proved.
    pub lower: Option<f64>,
    /// None goes above this.
    pub upper: Option<f64>,
    /// Some trajectory goes down to this or further.
    pub inner_lower: Option<f64>,
    /// Some trajectory goes up to this or further.
    pub inner_upper: Option<f64>,
    /// Why a bound is missing or short of the accuracy: a clause for people. `None` if all is as was asked.
    pub reason: Option<&'static str>,
    digits: usize,
}

impl Bounds {
    /// `lower`, `upper`, `inner_lower` and `inner_upper`, each rounded to the side on which it stays true.
    pub(crate) fn decimals(&self) -> [Option<Decimal>; 4] {
        [(self.lower, false), (self.upper, true), (self.inner_lower, true), (self.inner_upper, false)]
            .map(|(bound, up)| bound.map(|x| Decimal::directed(&binary(x), self.digits, up)))
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [lower, upper, lowest, highest] = self.decimals();
        match (lower, upper) {
            (Some(lower), Some(upper)) => write!(f, "between {lower} and {upper}"),
            (Some(lower), None) => write!(f, "at least {lower}"),
            (None, Some(upper)) => write!(f, "at most {upper}"),
            (None, None) => write!(f, "no bounds"),
        }?;
        lowest.into_iter().try_for_each(|x| write!(f, "\ngets as low as: {x}"))?;
        highest.into_iter().try_for_each(|x| write!(f, "\ngets as high as: {x}"))?;
        self.reason.into_iter().try_for_each(|reason| write!(f, "\nreason: {reason}"))
    }
}

impl Problem {
    /// With d digits each of two decimals moves by 10^(1 − d) of its size at most, which takes a tenth of the accuracy.
    pub(crate) fn bounds(&self, job: &Job, quantity: &Expression, accuracy: f64) -> Result<Bounds> {
        if !(accuracy > 0.0 && accuracy <= 1.0) {
            return Err(Error::input(format!("the accuracy must be above 0 and at most 1, but it is {accuracy}")));
        }
        let (reduction, quantity) = Reduction::of_quantity(job, self, quantity)?;
        let found = enclosing::range(job, &reduction.problem, &quantity, 0.89 * accuracy)?;
        Ok(Bounds {
            lower: found.lower,
            upper: found.upper,
            inner_lower: found.lowest,
            inner_upper: found.highest,
            reason: found.reason.map(enclosing::Reason::clause),
            digits: ((2.31 - accuracy.log10()).ceil() as usize).min(20),
        })
    }
}
