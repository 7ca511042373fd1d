//! Rounding to significant decimal digits.

use std::cmp::Ordering;
use std::fmt;

use dashu_base::{BitTest, DivRem, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// digits·10^exponent. It prints with all its digits, as `1.50`, `0.00150` or `1.50e-7`, and zero as `0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    digits: IBig,
    exponent: isize,
}

impl Decimal {
    /// The nearest with `count` ≥ 1 significant digits; of two, the one whose last digit is even.
    pub(crate) fn nearest(x: &RBig, count: usize) -> Self {
        if x.is_zero() {
            return Self { digits: IBig::ZERO, exponent: 0 };
        }
        let power = |exponent: isize| UBig::from(10_u8).pow(exponent.max(0) as usize);
        let (numerator, least, beyond) =
            (x.numerator().unsigned_abs(), power(count as isize - 1), power(count as isize));
        let bits = numerator.bit_len() as f64 - x.denominator().bit_len() as f64;
        let mut exponent = (bits * std::f64::consts::LOG10_2).floor() as isize + 1 - count as isize;
        loop {
            let unit = x.denominator() * power(exponent);
            let (digits, rest) = (&numerator * power(-exponent)).div_rem(&unit);
            if digits < least || digits >= beyond {
                exponent += if digits < least { -1 } else { 1 };
                continue;
            }
            let up = (rest << 1_usize).cmp(&unit).then(digits.bit(0).cmp(&false)).is_gt();
            let digits = digits + u8::from(up);
            let (digits, exponent) = if digits == beyond { (least, exponent + 1) } else { (digits, exponent) };
            return Self { digits: IBig::from_parts(x.sign(), digits), exponent };
        }
    }

    /// The nearest with `count` digits that is not below x, or unless `up` not above it, to within one last place.
    pub(crate) fn directed(x: &RBig, count: usize, up: bool) -> Self {
        let near = Self::nearest(x, count);
        let step = match near.to_rational().cmp(x) {
            Ordering::Less if up => 1,
            Ordering::Greater if !up => -1,
            _ => 0,
        };
        Self { digits: near.digits + step, ..near }
    }

    /// One unit in the last place.
    pub(crate) fn last_place(&self) -> RBig {
        super::float::decimal(IBig::ONE, self.exponent)
    }

    pub(crate) fn to_rational(&self) -> RBig {
        super::float::decimal(self.digits.clone(), self.exponent)
    }
}

/// The exact value: as a decimal if it is one, and else as a fraction.
pub(crate) fn readable(x: &RBig) -> String {
    // A denominator of b bits that divides a power of ten divides 10ᵇ.
    let places = x.denominator().bit_len();
    let (mut digits, rest) = (x.numerator() * IBig::from(10).pow(places)).div_rem(x.denominator());
    if x.is_int() || !rest.is_zero() {
        return x.to_string();
    }
    let mut exponent = -(places as isize);
    while &digits % 10_i8 == 0 {
        (digits, exponent) = (digits / 10_i8, exponent + 1);
    }
    Decimal { digits, exponent }.to_string()
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, digits) =
            (if self.digits.sign() == Sign::Negative { "-" } else { "" }, (&self.digits).unsigned_abs());
        let digits = digits.to_string();
        match digits.len() as isize + self.exponent {
            _ if self.exponent == 0 => write!(f, "{sign}{digits}"),
            whole @ 1.. if self.exponent < 0 => {
                write!(f, "{sign}{}.{}", &digits[..whole as usize], &digits[whole as usize..])
            }
            whole @ -4..=0 => write!(f, "{sign}0.{}{digits}", "0".repeat(whole.unsigned_abs())),
            whole if digits.len() == 1 => write!(f, "{sign}{digits}e{}", whole - 1),
            whole => write!(f, "{sign}{}.{}e{}", &digits[..1], &digits[1..], whole - 1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::float::binary;
    use crate::arith::random::Random;

    #[test]
    fn rounding_agrees_with_the_standard_printer() {
        let mut random = Random::new(1);
        for _ in 0..5000 {
            let x =
                (random.bits() as i64 >> random.between(11, 62)) as f64 * 2_f64.powi(random.between(-60, 20) as i32);
            let count = random.between(1, 14) as usize;
            let want: f64 = format!("{x:.*e}", count - 1).parse().unwrap();
            assert_eq!(Decimal::nearest(&binary(x), count).to_string().parse(), Ok(want), "{x}");
            let [down, up] = [false, true].map(|up| Decimal::directed(&binary(x), count, up));
            assert!(down.to_rational() <= binary(x) && binary(x) <= up.to_rational(), "{x}");
            assert!(up.to_rational() - down.to_rational() <= up.last_place(), "{x}");
        }
        let exact = ["-1/8", "1/3", "250", "3/20000000"].map(|x| readable(&x.parse().unwrap()));
        assert_eq!(exact, ["-0.125", "1/3", "250", "1.5e-7"]);
        let texts = [0.0, 1.0, -999.5, 0.00125, 1.5e-7, 125.0].map(|x| Decimal::nearest(&binary(x), 3).to_string());
        assert_eq!(texts, ["0", "1.00", "-1.00e3", "0.00125", "1.50e-7", "125"]);
    }
}
