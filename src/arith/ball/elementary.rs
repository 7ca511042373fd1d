//! The exponential, the cosine and the sine: Taylor's series at z/2ˢ, and s squarings.

use std::f64::consts::LOG2_E;

use dashu_base::Sign;
use dashu_int::IBig;

use super::{Ball, Disc, Dyadic, Magnitude};
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};

/// Exponents of 2^this or more are refused, so that those of the results and of their products fit a word.
const MOST_EXPONENT_BITS: i64 = 48;

fn out_of_range() -> Error {
    Error::new(ErrorKind::Limit, format!("an exponential is past the limit of exp(2^{MOST_EXPONENT_BITS})"))
}

/// e^z at the centre of z, to about `precision` bits of its modulus.
///
/// For |y| ≤ 1/2 the terms of the series after yᵏ/k! fall by half or more each, so together they are below that one.
/// A squaring doubles the relative error, which costs one bit.
fn at_centre(job: &Job, z: &Disc, precision: usize) -> Result<Disc> {
    if z.re.is_zero() && z.im.is_zero() {
        return Ok(Disc::from(&IBig::ONE));
    }
    let halvings = (z.re.top().max(z.im.top()) + 2 + (precision.isqrt() / 2) as i64).max(0);
    let bits = precision + halvings as usize + 12;
    let y = Disc::point(z.re.clone().shifted(-halvings), z.im.clone().shifted(-halvings));
    let (mut sum, mut term) = (Disc::from(&IBig::ONE).add(&y, bits), y.clone());
    for k in 2.. {
        job.poll()?;
        if term.most().exponent() < -(bits as i64) {
            break;
        }
        term = term.mul(&y, bits).over(k, bits);
        sum = sum.add(&term, bits);
    }
    sum.radius = sum.radius + term.most();
    (0..halvings).try_fold(sum, |power, _| job.poll().map(|()| power.mul(&power, bits)))
}

impl Disc {
    /// This disc over a positive integer.
    pub(crate) fn over(&self, divisor: u32, precision: usize) -> Self {
        let (mut radius, divisor) = (self.radius / Magnitude::new(divisor.into(), 0), Dyadic::new(divisor.into(), 0));
        let re = self.re.quotient(&divisor, precision, &mut radius);
        Self { re, im: self.im.quotient(&divisor, precision, &mut radius), radius }
    }

    /// e^z. A real part below −2⁴⁸ gives a tiny disc about 0, and one above 2⁴⁸ is refused. The result may be far too
    /// long for [`Ball::ends`].
    ///
    /// |e^(c + δ) − e^c| ≤ |e^c|·(e^r − 1) for |δ| ≤ r, and e^r − 1 ≤ r + r² for r ≤ 1.
    pub(crate) fn exp(&self, job: &Job, precision: usize) -> Result<Self> {
        if self.re.top().max(self.radius.exponent()) > MOST_EXPONENT_BITS {
            let radius = self.real_part().exp_above().ok_or_else(out_of_range)?;
            return if radius.exponent() < 0 {
                Ok(Self { radius, ..(&IBig::ZERO).into() })
            } else {
                Err(out_of_range())
            };
        }
        let (mut value, r) = (at_centre(job, self, precision)?, self.radius);
        let spread = match r.exponent() {
            ..0 => Some(r + r * r),
            _ => Ball { centre: Dyadic::default(), radius: r }.exp_above(),
        };
        value.radius = value.radius + value.most() * spread.ok_or_else(out_of_range)?;
        Ok(value)
    }
}

impl Ball {
    /// e^x, as [`Disc::exp`].
    pub(crate) fn exp(&self, job: &Job, precision: usize) -> Result<Self> {
        Ok(Disc::from(self.clone()).exp(job, precision)?.real_part())
    }

    /// `[cos x, sin x]`, to about `precision` bits after the point. Neither has a slope above 1.
    pub(crate) fn cos_sin(&self, job: &Job, precision: usize) -> Result<[Self; 2]> {
        let mut turn = at_centre(job, &Disc::point(Dyadic::default(), self.centre.clone()), precision)?;
        turn.radius = turn.radius + self.radius;
        Ok([turn.real_part(), turn.imaginary_part()])
    }

    /// A quick upper bound on e^x, some 6% above the least one for a moderate x; `None` if x may be 2⁴⁹ or more.
    ///
    /// The two constants lie on either side of log₂ e by more than a rounding, and 2^f ≤ 1 + f for f in [0, 1].
    pub(crate) fn exp_above(&self) -> Option<Magnitude> {
        let [least, most] = self.centre.size();
        let is_negative = self.centre.sign() == Sign::Negative;
        let (size, factor) = match is_negative {
            true if least > self.radius => (least.minus(self.radius), 4e-15 - LOG2_E),
            true => (self.radius, LOG2_E + 4e-15),
            false => (most + self.radius, LOG2_E + 4e-15),
        };
        let power = match size.exponent() {
            ..-60 => return Some(Magnitude::new(1.0 + f64::EPSILON, 0)),
            exponent if exponent > MOST_EXPONENT_BITS && factor > 0.0 => return None,
            exponent => {
                factor * size.mantissa() * crate::arith::float::power_of_two(exponent.min(MOST_EXPONENT_BITS) as i32)
            }
        };
        let whole = power.floor();
        Some(Magnitude::new((1.0 + (power - whole).next_up()).next_up(), whole as i64))
    }
}

impl From<Ball> for Disc {
    fn from(ball: Ball) -> Self {
        Self { re: ball.centre, im: Dyadic::default(), radius: ball.radius }
    }
}

impl From<[Ball; 2]> for Disc {
    /// From the real and the imaginary part.
    fn from([re, im]: [Ball; 2]) -> Self {
        Self { re: re.centre, im: im.centre, radius: re.radius + im.radius }
    }
}

#[cfg(test)]
mod tests {
    use dashu_base::Abs;
    use dashu_ratio::RBig;

    use super::*;
    use crate::arith::random::Random;
    use crate::context::with_job;

    /// e^x, cos x and sin x to 2⁻²⁰⁰, for |x| ≤ 9.
    fn by_series(x: &RBig) -> [RBig; 3] {
        let (mut term, mut sums) = (IBig::ONE << 300, [IBig::ZERO; 3]);
        for k in 0..130_usize {
            sums[0] += &term;
            sums[1 + k % 2] += if k % 4 < 2 { term.clone() } else { -&term };
            term = term * x.numerator() / (x.denominator() * (k + 1));
        }
        sums.map(|sum| Dyadic::new(sum, -300).to_rational())
    }

    #[test]
    fn results_hold_those_of_the_end_points_and_are_tight() {
        let mut random = Random::new(1);
        with_job(|job| {
            for round in 0..300 {
                let precision = random.between(2, 150) as usize;
                let centre = Dyadic::new(random.between(-448, 448).into(), -random.between(6, 30).min(6 + round));
                let radius = Magnitude::new((round % 2) as f64, 1 - random.between(0, 9).pow(2));
                let x = Ball { centre, radius };
                let [cos, sin] = x.cos_sin(job, precision).unwrap();
                let balls = [x.exp(job, precision).unwrap(), cos, sin];
                for end in x.ends() {
                    let values = by_series(&end);
                    assert!(values[0] <= Dyadic::from(x.exp_above().unwrap()).to_rational());
                    for (ball, value) in balls.iter().zip(values) {
                        let slack = Dyadic::from(ball.radius + Magnitude::power_of_two(-200)).to_rational();
                        assert!((ball.centre.to_rational() - value).abs() <= slack);
                        assert!(!radius.is_zero() || ball.radius.exponent() < 10 - precision as i64);
                    }
                }
            }
        });
    }

    #[test]
    fn huge_exponents_are_bounded_or_refused() {
        with_job(|job| {
            let [low, high] = [-1, 1].map(|sign| Ball::integer(&(IBig::from(sign) << 70), 64).exp(job, 64));
            assert!(low.unwrap().radius.exponent() < -(1 << 48));
            assert_eq!(high.unwrap_err().kind(), ErrorKind::Limit);
        });
    }
}
