//! Rounding to significant decimal digits.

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

    /// One unit in the last place.
    pub(crate) fn last_place(&self) -> RBig {
        super::float::decimal(IBig::ONE, self.exponent)
    }

    pub(crate) fn to_rational(&self) -> RBig {
        super::float::decimal(self.digits.clone(), self.exponent)
    }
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
        }
        let texts = [0.0, 1.0, -999.5, 0.00125, 1.5e-7, 125.0].map(|x| Decimal::nearest(&binary(x), 3).to_string());
        assert_eq!(texts, ["0", "1.00", "-1.00e3", "0.00125", "1.50e-7", "125"]);
    }
}
