//! Between the exact numbers of a problem and doubles.

use dashu_ratio::RBig;

use crate::algebraic::{Element, NumberField};
use crate::arith::ball::Ball;
use crate::arith::float::{Precision, typed};
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Bound, Coefficients, Coordinate};
use crate::verified::{Interval, Rounded};

/// The entries that are not exactly 0, by their places.
pub(super) type Sparse = Vec<(usize, Interval)>;

pub(super) fn element(x: RBig) -> Element {
    Element::from_coordinates(&[x])
}

/// A ball about a number, with a relative radius of about 2^−`bits`.
pub(super) fn ball(job: &Job, field: &NumberField, x: &Element, bits: usize) -> Result<Ball> {
    if let Some(x) = x.to_rational() {
        return Ok(Ball::rational(&x, bits));
    }
    let mut precision = 2 * bits;
    loop {
        job.poll()?;
        let disc = field.disc(job, x, precision)?;
        if disc.has_bits(bits) {
            return Ok(disc.real_part());
        }
        precision *= 2;
    }
}

pub(super) fn enclose_ball(ball: &Ball) -> Interval {
    let [lower, upper] = ball.ends().map(|end| Interval::rational(&end));
    lower.hull(upper)
}

pub(super) fn enclose(job: &Job, field: &NumberField, x: &Element) -> Result<Interval> {
    match x.to_rational() {
        Some(x) => Ok(Interval::rational(&x)),
        None => Ok(enclose_ball(&ball(job, field, x, 64)?)),
    }
}

/// The rows of a matrix. A double is widened to all that rounds to it, which holds both of its readings.
pub(super) fn enclose_rows(job: &Job, field: &NumberField, matrix: &Coefficients) -> Result<Vec<Sparse>> {
    let Coefficients::Rational(exact) = matrix else {
        let row = |i| matrix.support(i).into_iter().map(move |j| Ok((j, enclose(job, field, &matrix.entry(i, j))?)));
        return (0..matrix.rows()).map(|i| job.poll().and_then(|()| row(i).collect())).collect();
    };
    let doubles = Rounded::new(job, exact)?.doubles;
    let row = |i| exact.nonzeros(i).map(|(j, at)| (j, Interval::around(doubles[at]))).collect();
    (0..exact.rows()).map(|i| job.poll().map(|()| row(i))).collect()
}

pub(super) fn coordinate(job: &Job, field: &NumberField, x: &Element) -> Result<Coordinate> {
    match x.to_rational() {
        Some(x) => Ok(Coordinate::exact(x)),
        None => Ok(Coordinate::near(ball(job, field, x, 200)?.centre.to_rational(), 40)),
    }
}

/// The decimal with the fewest digits within `tolerance` of x.
fn short(x: f64, tolerance: f64) -> Element {
    if x.abs() <= tolerance || !x.is_finite() {
        return Element::default();
    }
    let mut rounded = (0..15).filter_map(|digits| format!("{x:.digits$e}").parse::<f64>().ok());
    element(typed(
        rounded.find(|near| near.is_finite() && (near - x).abs() <= tolerance).unwrap_or(x),
        Precision::Double,
    ))
}

/// The exact bounds of one variable. They leave room for some value.
#[derive(Clone, Debug, Default)]
pub(super) struct Limits {
    pub(super) lower: Option<Bound>,
    pub(super) upper: Option<Bound>,
}

impl Limits {
    /// Each bound, with the sign of a step from it to the inside.
    fn sides(&self) -> impl Iterator<Item = (&Bound, i64)> {
        [(&self.lower, 1), (&self.upper, -1)].into_iter().filter_map(|(bound, sign)| Some((bound.as_ref()?, sign)))
    }

    pub(super) fn enclose(&self, job: &Job, field: &NumberField) -> Result<Interval> {
        let end = |bound: &Option<Bound>| bound.as_ref().map_or(Ok(Interval::ALL), |b| enclose(job, field, &b.value));
        Ok(Interval { lower: end(&self.lower)?.lower, upper: end(&self.upper)?.upper })
    }

    /// Takes in that weight·x + constant is positive, or unless that `is_strict` that it is not negative.
    pub(super) fn narrow(
        &mut self,
        job: &Job,
        field: &NumberField,
        (weight, constant): (&Element, &Element),
        is_strict: bool,
    ) -> Result<()> {
        let (value, inwards) =
            (field.mul(job, constant, &field.inverse(job, weight)?)?.negated(), field.sign(job, weight)?);
        let bound = if inwards.is_gt() { &mut self.lower } else { &mut self.upper };
        let change = bound.as_ref().map_or(Ok(inwards), |old| field.sign(job, &value.plus(-1, &old.value)))?;
        if change == inwards || (change.is_eq() && is_strict) {
            *bound = Some(Bound { value, is_strict });
        }
        Ok(())
    }

    fn holds(&self, job: &Job, field: &NumberField, x: &Element) -> Result<bool> {
        for (bound, sign) in self.sides() {
            let order = field.sign(job, &Element::default().plus(sign, &x.plus(-1, &bound.value)))?;
            if order.is_lt() || (order.is_eq() && bound.is_strict) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Some value within the limits.
    pub(super) fn middle(&self) -> Element {
        match self.sides().collect::<Vec<_>>()[..] {
            [(lower, _), (upper, _)] => lower.value.plus(1, &upper.value).scaled(&(RBig::ONE / RBig::from(2))),
            [(only, sign)] => only.value.plus(sign, &Element::integer(1)),
            _ => Element::default(),
        }
    }

    /// A short value within the limits, and if there is room within about `tolerance` of x.
    pub(super) fn near(&self, job: &Job, field: &NumberField, mut x: f64, tolerance: f64) -> Result<Element> {
        for (bound, sign) in self.sides() {
            let (end, sign) = (enclose(job, field, &bound.value)?.centre(), sign as f64);
            if sign * (x - end) <= tolerance / 2.0 {
                if !bound.is_strict && bound.value.to_rational().is_some() {
                    return Ok(bound.value.clone());
                }
                x = end + sign * 0.75 * tolerance;
            }
        }
        let value = short(x, tolerance / 2.0);
        Ok(if self.holds(job, field, &value)? { value } else { self.middle() })
    }
}
