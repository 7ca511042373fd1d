//! Closed intervals of doubles.
//!
//! An operation rounds to nearest, so its exact result lies between the neighbours of the computed one, also when it
//! underflows or overflows. What is exactly 0 stays so, since the zeros of a system carry its structure.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_ratio::RBig;

use crate::arith::bound::{Lower, Upper};
use crate::arith::float::{binary, nearest};

/// The lower end is below +∞ and the upper end above −∞. What has overflowed makes an end infinite, and never NaN.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Interval {
    pub(crate) lower: f64,
    pub(crate) upper: f64,
}

impl Interval {
    pub(crate) const ZERO: Self = Self::exactly(0.0);
    pub(crate) const ONE: Self = Self::exactly(1.0);
    pub(crate) const ALL: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    pub(crate) fn new(lower: Lower, upper: Upper) -> Self {
        Self { lower: lower.get(), upper: upper.get() }
    }

    /// A double that is not finite stands for any number.
    pub(crate) const fn exactly(x: f64) -> Self {
        if x.is_finite() { Self { lower: x, upper: x } } else { Self::ALL }
    }

    /// Holds every number that rounds to `x`.
    pub(crate) fn around(x: f64) -> Self {
        Self::outward(x, x)
    }

    /// From −`radius` to `radius`.
    pub(crate) fn within(radius: f64) -> Self {
        Self::new(Lower::new(-radius), Upper::new(radius))
    }

    pub(crate) fn rational(x: &RBig) -> Self {
        let near = nearest(x);
        if near.is_finite() && binary(near) == *x { Self::exactly(near) } else { Self::around(near) }
    }

    fn outward(lower: f64, upper: f64) -> Self {
        if lower.is_nan() || upper.is_nan() {
            return Self::ALL;
        }
        Self { lower: lower.next_down(), upper: upper.next_up() }
    }

    pub(crate) fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    /// The largest absolute value.
    pub(crate) fn size(self) -> f64 {
        Upper::new(self.upper).max(-self.lower).get()
    }

    pub(crate) fn centre(self) -> f64 {
        if self.lower == self.upper { self.lower } else { 0.5 * self.lower + 0.5 * self.upper }
    }

    /// A bound on the distance from [`centre`](Self::centre). The subtraction errs by a relative 2⁻⁵³ at most.
    pub(crate) fn radius(self) -> f64 {
        let centre = self.centre();
        Upper::new(self.upper - centre).max(centre - self.lower).get() * (1.0 + 2.0 * f64::EPSILON)
    }

    /// `None` if they have no point in common.
    pub(crate) fn meet(self, other: Self) -> Option<Self> {
        let both = Self::new(Lower::new(self.lower).max(other.lower), Upper::new(self.upper).min(other.upper));
        (both.lower <= both.upper).then_some(both)
    }

    pub(crate) fn hull(self, other: Self) -> Self {
        Self::new(Lower::new(self.lower).min(other.lower), Upper::new(self.upper).max(other.upper))
    }

    pub(crate) fn inverse(self) -> Self {
        if self.lower > 0.0 || self.upper < 0.0 { Self::outward(1.0 / self.upper, 1.0 / self.lower) } else { Self::ALL }
    }

    /// An even power is one of the absolute value, and an odd one is monotone.
    pub(crate) fn power(self, exponent: usize) -> Self {
        let end = |x: f64| if x.is_finite() { Self::exactly(x) } else { Self::around(x) };
        let raised = |x: f64| (0..exponent).fold(Self::ONE, |product, _| product * end(x));
        match exponent % 2 {
            0 => raised(Lower::new(self.lower).max(-self.upper).max(0.0).get()).hull(raised(self.size())),
            _ => raised(self.lower).hull(raised(self.upper)),
        }
    }

    /// With |y| ≤ 1/2, the series of e^y leaves less than 2⁻⁷⁰ after 18 terms, and e^(2y) is its square.
    pub(crate) fn exp(self) -> Self {
        if self.is_zero() {
            return Self::ONE;
        }
        if self.size() > 1024.0 {
            let most = Upper::new(self.upper).max(-1024.0).get();
            return Self {
                lower: 0.0,
                upper: if most < 1024.0 { Self::exactly(most).exp().upper } else { f64::INFINITY },
            };
        }
        let (mut y, mut halvings) = (self, 0);
        while y.size() > 0.5 {
            (y, halvings) = (y * Self::exactly(0.5), halvings + 1);
        }
        let series = (1..=18).rev().fold(Self::ONE, |sum, k| Self::ONE + sum * y * Self::exactly(k.into()).inverse());
        (0..halvings).fold(series + Self::within(1e-21), |x, _| x.power(2))
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { lower: -self.upper, upper: -self.lower }
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::ZERO, x) | (x, Self::ZERO) => x,
            _ => Self::outward(self.lower + other.lower, self.upper + other.upper),
        }
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    /// An infinite end stands for large numbers, so 0 times it is 0.
    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (Self::ZERO, _) | (_, Self::ZERO) => Self::ZERO,
            (Self::ONE, x) | (x, Self::ONE) => x,
            _ => {
                let times = |x: f64, y: f64| if x == 0.0 || y == 0.0 { 0.0 } else { x * y };
                let [a, b] = [self.lower, self.upper].map(|x| times(x, other.lower));
                let [c, d] = [self.lower, self.upper].map(|x| times(x, other.upper));
                if [a, b, c, d].iter().any(|x| x.is_nan()) {
                    return Self::ALL;
                }
                #[expect(clippy::disallowed_methods, reason = "none is NaN, and one product overflows to its own side")]
                Self::outward(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
            }
        }
    }
}

impl std::iter::Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    fn holds(interval: Interval, x: &RBig) -> bool {
        binary(interval.lower) <= *x && *x <= binary(interval.upper)
    }

    #[test]
    fn operations_hold_their_exact_results() {
        let mut random = Random::new(1);
        let mut fraction = || RBig::from(random.between(-999, 999)) / RBig::from(random.between(1, 999));
        for _ in 0..500 {
            let (x, y) = (fraction(), fraction());
            let (a, b) = (Interval::rational(&x), Interval::rational(&y));
            assert!(holds(a + b, &(&x + &y)) && holds(a - b, &(&x - &y)) && holds(a * b, &(&x * &y)));
            assert!(holds(a.hull(b).power(2), &(&x * &x)) && holds(a.hull(b).power(3), &(&y * &y * &y)));
            assert!(x.is_zero() || holds(a.inverse(), &(RBig::ONE / &x)));
            assert!(holds(Interval::exactly(a.centre()) + Interval::within(a.radius()), &x));
        }
    }

    #[test]
    fn what_has_overflowed_holds_every_number() {
        let some = Interval { lower: -3.0, upper: 2.0 };
        for lost in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            for x in [Interval::exactly(lost), Interval::within(lost)] {
                assert_eq!([x, x + some, x * some, x * Interval::ONE, x.hull(some), x.power(3)], [Interval::ALL; 6]);
                assert_eq!((x.meet(some), [x.size(), x.radius(), x.exp().upper]), (Some(some), [f64::INFINITY; 3]));
            }
        }
        let (half_lost, large) = (Interval { lower: f64::NAN, upper: 1.0 }, Interval::exactly(1e200));
        assert_eq!((half_lost * some, half_lost.size()), (Interval::ALL, f64::INFINITY));
        assert_eq!(large * -large, Interval { lower: f64::NEG_INFINITY, upper: f64::MIN });
        assert!(Interval { lower: 2.0, upper: f64::INFINITY }.power(2).lower > 3.9);
    }

    #[test]
    fn the_exponential_is_tight_and_survives_the_ends_of_the_range() {
        for x in [-700.0, -30.5, -1e-9, 0.3, 1.0, 50.0] {
            let (ours, plain) = (Interval::exactly(x).exp(), f64::exp(x));
            assert!(ours.lower <= plain && plain <= ours.upper && ours.radius() < 1e-11 * plain, "{x}");
        }
        assert!(Interval::exactly(-1e300).exp().upper < 1e-300);
        assert!([800.0, 1e300].iter().all(|&x| Interval::exactly(x).exp().upper == f64::INFINITY));
    }
}
