//! The real roots of a sum of polynomials times exponentials, for people to read.

use std::fmt;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::narrow::binary_size;
use super::{Axis, Clock, Numbers, Point};
use crate::algebraic::{Element, NumberField};
use crate::arith::Number;
use crate::arith::decimal::readable;
use crate::arith::float::decimal;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::poly::multivariate::{Fraction, MultiPoly};
use crate::reach::{Expression, Variable};

/// The significant digits of an interval's ends, unless two roots need more.
const DIGITS: usize = 17;

/// A closed interval that holds one root. Its ends are equal if that was found to be rational.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RealRoot {
    pub(crate) lower: RBig,
    pub(crate) upper: RBig,
    /// The order of the first derivative that does not vanish there.
    pub multiplicity: usize,
}

impl RealRoot {
    /// The lower and the upper end, which are rational.
    pub fn ends(&self) -> [Number; 2] {
        [&self.lower, &self.upper].map(|end| Number::real(end.clone()))
    }
}

impl fmt::Display for RealRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.lower == self.upper {
            return write!(f, "{}", self.lower);
        }
        write!(f, "between {} and {}", readable(&self.lower), readable(&self.upper))
    }
}

/// The real roots of an expression in the time alone, in ascending and disjoint intervals.
pub(crate) fn real_roots(job: &Job, field: &NumberField, f: &Expression) -> Result<Vec<RealRoot>> {
    if f.is_zero() {
        return Err(Error::input("the function is 0 everywhere, so every number is a root"));
    }
    if f.variables().iter().any(|&variable| variable != Variable::Time) {
        return Err(Error::input("the function must depend on t alone"));
    }
    if f.terms().any(|term| !term.wave.frequency.is_zero()) {
        let message = "a function with a sine or cosine may have infinitely many roots; only polynomials in t times \
                       exponentials are taken";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    job.stage("isolating real roots");
    let mirrored = |root: RealRoot| RealRoot { lower: -root.upper, upper: -root.lower, ..root };
    let negative = from_zero(job, field, f, -1)?.into_iter().rev().filter(|root| !root.upper.is_zero());
    Ok(negative.map(mirrored).chain(from_zero(job, field, f, 1)?).collect())
}

/// The roots t ≥ 0 of f(`direction`·t).
fn from_zero(job: &Job, field: &NumberField, f: &Expression, direction: i64) -> Result<Vec<RealRoot>> {
    let numbers = Numbers::new(job, field)?;
    let exponent =
        |rate: &Element| Ok([numbers.element(job, &rate.scaled(&direction.into()))?, MultiPoly::ZERO.into()]);
    let exponents = f.terms().map(|term| exponent(&term.wave.rate)).collect::<Result<Vec<_>>>()?;
    let (clock, phasors) = Clock::new(job, numbers, &exponents)?;
    let (t, mut sum) = (MultiPoly::variable(clock.time()).scaled(&direction.into()), Fraction::from(MultiPoly::ZERO));
    for (term, [exponential, _]) in f.terms().zip(phasors) {
        let function = t.pow(job, term.monomial.first().map_or(0, |factor| factor.1))?.times(job, &exponential)?;
        sum = sum.plus(job, &clock.numbers().element(job, &term.coefficient)?.times(job, &function.into())?)?;
    }
    let roots = Axis::time(&clock).roots(job, sum.numerator())?;
    let rounded = |(root, multiplicity): &(Rc<Point>, usize), digits| {
        outward(job, root, digits).map(|[lower, upper]| RealRoot { lower, upper, multiplicity: *multiplicity })
    };
    let mut shown = roots.iter().map(|root| rounded(root, DIGITS)).collect::<Result<Vec<_>>>()?;
    for k in 1..shown.len() {
        let mut digits = DIGITS;
        while shown[k - 1].upper >= shown[k].lower {
            digits += digits / 4;
            for at in [k - 1, k] {
                let (finer, root) = (rounded(&roots[at], digits)?, &mut shown[at]);
                (root.lower, root.upper) = (finer.lower.max(root.lower.clone()), finer.upper.min(root.upper.clone()));
            }
        }
    }
    Ok(shown)
}

/// Decimals of `digits` digits or one more on either side of a root, or the root twice.
fn outward(job: &Job, root: &Point, digits: usize) -> Result<[RBig; 2]> {
    root.snap(job, 8 * digits)?;
    let [lower, upper] = root.ends();
    if lower == upper {
        return Ok([lower, upper]);
    }
    let place = ((binary_size(&lower) - 1) as f64 * std::f64::consts::LOG10_2).floor() as isize + 1 - digits as isize;
    let unit = decimal(IBig::ONE, place);
    Ok([decimal((lower / &unit).floor(), place), decimal((upper / &unit).ceil(), place)])
}
