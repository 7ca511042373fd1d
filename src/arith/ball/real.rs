//! Real balls.

use std::ops::Neg;

use dashu_base::Sign;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Dyadic, Magnitude};

/// The reals within `radius` of `centre`. `precision` below is the most bits that a result's centre keeps.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) centre: Dyadic,
    pub(crate) radius: Magnitude,
}

impl Ball {
    pub(crate) fn integer(value: &IBig, precision: usize) -> Self {
        let mut radius = Magnitude::ZERO;
        Self { centre: Dyadic::from(value).rounded(precision, &mut radius), radius }
    }

    pub(crate) fn rational(value: &RBig, precision: usize) -> Self {
        let (numerator, denominator) = (Dyadic::from(value.numerator()), IBig::from(value.denominator().clone()));
        let mut radius = Magnitude::ZERO;
        Self { centre: numerator.quotient(&Dyadic::from(&denominator), precision, &mut radius), radius }
    }

    /// Its least and its greatest point.
    pub(crate) fn ends(&self) -> [RBig; 2] {
        let (centre, radius) = (self.centre.to_rational(), Dyadic::from(self.radius).to_rational());
        [&centre - &radius, centre + radius]
    }

    /// Whether 0 is the ball's only point.
    pub(crate) fn is_zero(&self) -> bool {
        self.centre.is_zero() && self.radius.is_zero()
    }

    /// The sign of all its points, or `None` if one may be 0.
    pub(crate) fn sign(&self) -> Option<Sign> {
        (self.centre.size()[0] > self.radius).then(|| self.centre.sign())
    }

    fn sum(&self, sign: Sign, other: &Self, precision: usize) -> Self {
        let mut radius = self.radius + other.radius;
        Self { centre: self.centre.sum(sign, &other.centre, precision, &mut radius), radius }
    }

    pub(crate) fn add(&self, other: &Self, precision: usize) -> Self {
        self.sum(Sign::Positive, other, precision)
    }

    pub(crate) fn sub(&self, other: &Self, precision: usize) -> Self {
        self.sum(Sign::Negative, other, precision)
    }

    /// The product with its centre not rounded, for a sum to do that. |(a + δ)(b + ε) − ab| ≤ |a||ε| + (|b| + |ε|)|δ|.
    pub(crate) fn times(&self, other: &Self) -> Self {
        let radius = self.centre.size()[1] * other.radius + (other.centre.size()[1] + other.radius) * self.radius;
        Self { centre: &self.centre * &other.centre, radius }
    }

    /// `None` if the divisor may be 0. |(a + δ)/(b + ε) − a/b| ≤ (|δ| + |ε||a|/|b|)/(|b| − |ε|).
    pub(crate) fn div(&self, other: &Self, precision: usize) -> Option<Self> {
        other.sign()?;
        let below = other.centre.size()[0];
        let mut radius = (self.radius + other.radius * self.centre.size()[1] / below) / below.minus(other.radius);
        Some(Self { centre: self.centre.quotient(&other.centre, precision, &mut radius), radius })
    }

    /// The roots of the points that are not negative. |√x − √a| = |x − a|/(√x + √a) is at most |δ|/√a and √|δ|.
    pub(crate) fn sqrt(&self, precision: usize) -> Self {
        if self.sign() != Some(Sign::Positive) {
            let reach = self.centre.size()[1] + self.radius;
            let radius =
                if reach.is_zero() { reach } else { Magnitude::power_of_two(reach.exponent().div_euclid(2) + 1) };
            return Self { centre: Dyadic::default(), radius };
        }
        let mut error = Magnitude::ZERO;
        let centre = self.centre.sqrt(precision, &mut error);
        Self { radius: error + self.radius / centre.size()[0], centre }
    }
}

impl Neg for Ball {
    type Output = Self;

    fn neg(self) -> Self {
        Self { centre: -self.centre, radius: self.radius }
    }
}

#[cfg(test)]
mod tests {
    use dashu_base::Abs;

    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn results_hold_those_of_the_end_points() {
        let mut random = Random::new(1);
        for _ in 0..3000 {
            let precision = random.between(2, 150) as usize;
            let [a, b] = [(); 2].map(|()| {
                let mantissa = IBig::from(random.bits() as i64 >> random.between(0, 70).min(63));
                let centre = Dyadic::new(mantissa.pow(random.between(1, 3) as usize), random.between(-90, 90));
                let width = crate::arith::bound::Lower::new(random.unit()).max(0.0).get();
                Ball { radius: Magnitude::new(width, centre.top().max(-200) - random.between(-2, 120)), centre }
            });
            let holds = |ball: Ball, x: RBig| ball.ends()[0] <= x && x <= ball.ends()[1];
            for (x, y) in a.ends().iter().flat_map(|x| b.ends().map(|y| (x, y))) {
                assert!(holds(a.times(&a).sqrt(precision), x.clone().abs()));
                assert!(holds(Ball::rational(&(x / RBig::from(3)), precision), x / RBig::from(3)));
                assert!(holds(a.add(&b, precision), x + &y) && holds(a.sub(&b, precision), x - &y));
                assert!(holds(a.times(&b), x * &y));
                assert!(a.div(&b, precision).is_none_or(|quotient| holds(quotient, x / &y)));
                assert!(a.sign().is_none_or(|sign| sign == x.sign() && !x.is_zero()));
            }
        }
    }
}
