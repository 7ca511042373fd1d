//! Sizes and error bounds: doubles whose exponent does not overflow, with directed rounding.

use std::ops::{Add, Div, Mul};

use crate::arith::bound::Lower;
use crate::arith::float::{exponent_of, power_of_two};

/// The number mantissa·2^exponent ≥ 0. The operators round up. The fields are in the order that compares the numbers.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Magnitude {
    exponent: i64,
    /// In [1, 2), or 0.
    mantissa: f64,
}

impl Magnitude {
    /// Its exponent is below every other, and a sum of two such exponents does not overflow.
    pub(crate) const ZERO: Self = Self { exponent: i64::MIN / 4, mantissa: 0.0 };

    /// x·2^exponent, for an x that is 0, or positive and normal.
    pub(crate) fn new(x: f64, exponent: i64) -> Self {
        if x == 0.0 {
            return Self::ZERO;
        }
        let own = exponent_of(x);
        Self { exponent: exponent + i64::from(own), mantissa: x * power_of_two(-own) }
    }

    pub(crate) const fn power_of_two(exponent: i64) -> Self {
        Self { exponent, mantissa: 1.0 }
    }

    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// ⌊log₂⌋, which for zero is far below that of any other number.
    pub(crate) fn exponent(self) -> i64 {
        self.exponent
    }

    /// The number over 2^exponent.
    pub(crate) fn mantissa(self) -> f64 {
        self.mantissa
    }

    /// The mantissa in units of 2^`exponent`, an exponent that is not below its own: exact, or an upper bound.
    fn aligned(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two((self.exponent - exponent).max(-100) as i32)
    }

    /// A lower bound on the difference, or zero.
    pub(crate) fn minus(self, other: Self) -> Self {
        if self <= other {
            return Self::ZERO;
        }
        Self::new((self.mantissa - other.aligned(self.exponent)).next_down(), self.exponent)
    }

    /// A lower bound on the product.
    pub(crate) fn times_down(self, other: Self) -> Self {
        Self::new(
            Lower::new((self.mantissa * other.mantissa).next_down()).max(0.0).get(),
            self.exponent + other.exponent,
        )
    }

    /// A lower and an upper bound on √(a² + b²).
    ///
    /// The sum is at least 1, so its alignment and the four roundings change the root by less than 2⁻⁵¹ of itself.
    pub(crate) fn hypot(self, other: Self) -> [Self; 2] {
        let exponent = self.exponent.max(other.exponent);
        let (a, b) = (self.aligned(exponent), other.aligned(exponent));
        [-4.0, 4.0].map(|ulps| Self::new((a * a + b * b).sqrt() * (1.0 + ulps * f64::EPSILON), exponent))
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (small, large) = if self < other { (self, other) } else { (other, self) };
        if small.is_zero() {
            return large;
        }
        Self::new((large.mantissa + small.aligned(large.exponent)).next_up(), large.exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let product = self.mantissa * other.mantissa;
        if product == 0.0 { Self::ZERO } else { Self::new(product.next_up(), self.exponent + other.exponent) }
    }
}

impl Div for Magnitude {
    type Output = Self;

    /// The divisor is not zero.
    fn div(self, other: Self) -> Self {
        if self.is_zero() {
            return self;
        }
        Self::new((self.mantissa / other.mantissa).next_up(), self.exponent - other.exponent)
    }
}
