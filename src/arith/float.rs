//! Between floats and rationals: the two readings of a float, and rounding.

use std::fmt::LowerExp;
use std::io::Write;

use dashu_base::{BitTest, DivRem, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// The format in which a float was given. Singles are stored as the doubles that equal them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl Precision {
    /// A fraction p/q is *short* if |p|·q is at most this.
    pub(crate) fn fraction_bound(self) -> u64 {
        if self == Self::Single { 10_000 } else { 10_000_000_000 }
    }

    /// A decimal is *short* if it has at most so many significant digits.
    pub(crate) fn short_digits(self) -> u32 {
        if self == Self::Single { 6 } else { 12 }
    }

    fn shortest_decimal(self, size: f64) -> (u64, i32) {
        if self == Self::Single { shortest_decimal(size as f32) } else { shortest_decimal(size) }
    }
}

/// `(m, e)` with x = m·2^e and m odd, or `(0, 0)`. `x` is finite.
pub(crate) fn decompose(x: f64) -> (i64, i32) {
    let bits = x.to_bits();
    let (field, fraction) = ((bits >> 52 & 0x7ff) as i32, (bits & ((1 << 52) - 1)) as i64);
    let (mantissa, exponent) = if field == 0 { (fraction, -1074) } else { (fraction | 1 << 52, field - 1075) };
    if mantissa == 0 {
        return (0, 0);
    }
    let zeros = mantissa.trailing_zeros();
    (if x.is_sign_negative() { -(mantissa >> zeros) } else { mantissa >> zeros }, exponent + zeros as i32)
}

/// 2^exponent, for an exponent from -1022 to 1023.
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    debug_assert!(-1022 <= exponent && exponent <= 1023);
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// ⌊log₂|x|⌋ for a normal `x`; -1023 for zero and subnormals, 1024 for what is not finite.
pub(crate) fn exponent_of(x: f64) -> i32 {
    (x.to_bits() >> 52 & 0x7ff) as i32 - 1023
}

/// The exact value of a finite double.
pub(crate) fn binary(x: f64) -> RBig {
    match decompose(x) {
        (mantissa, exponent @ 0..) => RBig::from(IBig::from(mantissa) << exponent as usize),
        (mantissa, exponent) => RBig::from_parts(mantissa.into(), UBig::ONE << exponent.unsigned_abs() as usize),
    }
}

/// The simplest number that rounds to the finite `x`: a short decimal m·10^e or a small fraction p/q, whichever has
/// the smaller |m| or |p|·q, and failing both the binary value.
pub(crate) fn typed(x: f64, precision: Precision) -> RBig {
    let decimal_bound = if precision == Precision::Single { 1_000_000 } else { 1_000_000_000_000_000 };
    let size = x.abs();
    if size < decimal_bound as f64 && x as i64 as f64 == x {
        return RBig::from(x as i64);
    }
    let (digits, exponent) = precision.shortest_decimal(size);
    let value = match small_fraction(size, precision, precision.fraction_bound().min(digits - 1)) {
        Some((p, q)) => RBig::from_parts(p.into(), q.into()),
        None if digits < decimal_bound => decimal(digits.into(), exponent as isize),
        None => binary(size),
    };
    if x < 0.0 { -value } else { value }
}

/// Whether a short decimal rounds to the finite `x`.
pub(crate) fn is_short_decimal(x: f64, precision: Precision) -> bool {
    const TENS: [f64; 23] = {
        let (mut tens, mut k) = ([1.0; 23], 1);
        while k < 23 {
            (tens[k], k) = (10.0 * tens[k - 1], k + 1);
        }
        tens
    };
    let size = x.abs();
    // 1233/4096 is just below log₁₀2, so this many places give a double of ordinary size 12 or 13 digits.
    let places = 11 - ((exponent_of(size) * 1233) >> 12);
    if precision == Precision::Double && (1..23).contains(&places) {
        // Powers of ten up to 10²² are exact, so the quotient is the double that the decimal rounds to.
        let ten = TENS[places as usize - usize::from(size * TENS[places as usize] >= 1e12)];
        return (size * ten + 0.5) as i64 as f64 / ten == size;
    }
    size == 0.0 || precision.shortest_decimal(size).0 < 10_u64.pow(precision.short_digits())
}

/// Whether a short fraction rounds to the finite `x`.
pub(crate) fn is_short_fraction(x: f64, precision: Precision) -> bool {
    small_fraction(x.abs(), precision, precision.fraction_bound()).is_some()
}

/// digits·10^exponent.
pub(crate) fn decimal(digits: IBig, exponent: isize) -> RBig {
    let power = UBig::from(10_u8).pow(exponent.unsigned_abs());
    if exponent < 0 { RBig::from_parts(digits, power) } else { RBig::from(digits * power) }
}

/// `(m, e)` with the fewest digits such that m·10^e rounds to the positive `x`.
fn shortest_decimal(x: impl LowerExp) -> (u64, i32) {
    let mut text = std::io::Cursor::new([0_u8; 32]);
    write!(text, "{x:e}").expect("a float prints in 32 bytes");
    let text = &text.get_ref()[..text.position() as usize];
    let value = |part: &[u8]| {
        let digits = part.iter().filter(|byte| byte.is_ascii_digit());
        digits.fold((0_u64, 0_i32), |(value, count), byte| (10 * value + u64::from(byte - b'0'), count + 1))
    };
    let (mantissa, exponent) = text.split_at(text.iter().position(|&byte| byte == b'e').expect("exponent form"));
    let ((digits, count), size) = (value(mantissa), value(exponent).0 as i32);
    (digits, if exponent[1] == b'-' { -size } else { size } - (count - 1))
}

/// The fraction with p·q ≤ `bound` that rounds to the positive `x`.
///
/// Such a fraction is within u·p/q ≤ u·bound/q² < 1/(2q²) of `x`, so by Legendre's theorem it is a convergent.
fn small_fraction(x: f64, precision: Precision, bound: u64) -> Option<(u64, u64)> {
    if !(1e-11..1e11).contains(&x) {
        return None;
    }
    let (mantissa, exponent) = decompose(x);
    let (mut above, mut below) = ((mantissa as u128) << exponent.max(0), 1_u128 << (-exponent).max(0));
    let (mut p, mut q) = ([0, 1_u128], [1, 0_u128]);
    while below != 0 {
        let quotient = above / below;
        (above, below) = (below, above - quotient * below);
        (p, q) = ([p[1], quotient * p[1] + p[0]], [q[1], quotient * q[1] + q[0]]);
        if p[1].saturating_mul(q[1]) > bound.into() {
            return None;
        }
        let (p, q) = (p[1] as u64, q[1] as u64);
        let rounded = match precision {
            Precision::Single => f64::from(p as f32 / q as f32),
            Precision::Double => p as f64 / q as f64,
        };
        if rounded == x {
            return Some((p, q));
        }
    }
    None
}

/// The double nearest to `x`, ties to even; an infinity beyond their range.
pub(crate) fn nearest(x: &RBig) -> f64 {
    let (above, below) = (x.numerator().unsigned_abs(), x.denominator());
    let sign = if x.sign() == Sign::Negative { -1.0 } else { 1.0 };
    if let (Ok(p @ ..=0x20_0000_0000_0000), Ok(q @ ..=0x20_0000_0000_0000)) =
        (u64::try_from(&above), u64::try_from(below))
    {
        return sign * (p as f64 / q as f64);
    }
    // 2^(size - 1) < |x| < 2^(size + 1).
    let size = above.bit_len() as isize - below.bit_len() as isize;
    if !(-1076..=1025).contains(&size) {
        return sign * if size < 0 { 0.0 } else { f64::INFINITY };
    }
    let shift = 55 - size;
    let (quotient, remainder) = (above << shift.max(0) as usize).div_rem(below << (-shift).max(0) as usize);
    let quotient = u64::try_from(quotient).expect("the quotient has 55 or 56 bits");
    let unit = (quotient.bit_len() as isize - 53 - shift).max(-1074);
    let dropped = unit + shift;
    let (kept, rest, half) = (quotient >> dropped, quotient & ((1 << dropped) - 1), 1 << (dropped - 1));
    let up = rest > half || (rest == half && (!remainder.is_zero() || kept & 1 == 1));
    // A carry out of the mantissa raises the exponent field, which is the right result too.
    let bits = (((unit + 1074) as u64) << 52) + kept + u64::from(up);
    sign * f64::from_bits(bits.min(f64::INFINITY.to_bits()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn typed_readings_are_the_simplest() {
        let double = |x: f64| typed(x, Precision::Double).to_string();
        assert_eq!([0.1, -0.0, 8.0 / 21.0, -1.0 / 3.0, 1250.0].map(double), ["1/10", "0", "8/21", "-1/3", "1250"]);
        // 8/21 to 15 digits is the double above the one that 8/21 rounds to.
        assert_eq!(double(0.380952380952381), "380952380952381/1000000000000000");
        assert_eq!(double(1e23), format!("1{}", "0".repeat(23)));
        assert_eq!(double(0.123456789012345), "24691357802469/200000000000000");
        for x in [0.1 + 0.2, std::f64::consts::PI, f64::MAX, 9007199254740994.0] {
            assert_eq!(typed(x, Precision::Double), binary(x));
        }
        let single = |x: f32| typed(x.into(), Precision::Single).to_string();
        assert_eq!([0.1, 2.0 / 3.0, 0.001, 16777216.0].map(single), ["1/10", "2/3", "1/1000", "16777216"]);
    }

    #[test]
    fn both_readings_round_back_to_their_double() {
        let mut random = Random::new(1);
        for case in 0..30_000 {
            let x = match case % 3 {
                0 => f64::from_bits(random.bits()),
                1 => f64::from_bits(random.bits() >> random.between(12, 63)),
                _ => random.between(-99_999, 99_999) as f64 / random.between(1, 99_999) as f64,
            };
            if x.is_finite() {
                assert_eq!((nearest(&binary(x)), nearest(&typed(x, Precision::Double))), (x, x));
            }
        }
    }

    #[test]
    fn the_quick_test_for_a_short_decimal_agrees_with_printing() {
        let mut random = Random::new(3);
        for _ in 0..200_000 {
            let length = random.between(1, 15) as u32;
            let digits = [random.between(1, 10_i64.pow(length)), 10_i64.pow(length) + random.between(-1, 1)];
            let x: f64 = format!("{}e{}", digits[usize::from(random.between(0, 9) == 0)], random.between(-30, 8))
                .parse()
                .unwrap();
            for x in [x, x.next_up(), x.next_down()] {
                assert_eq!(is_short_decimal(-x, Precision::Double), shortest_decimal(x).0 < 10_u64.pow(12), "{x:e}");
            }
        }
    }

    #[test]
    fn rounding_agrees_with_the_standard_parser() {
        let mut random = Random::new(2);
        for _ in 0..30_000 {
            let (digits, exponent) = (random.bits() as i64 >> random.between(0, 60), random.between(-345, 310));
            let want: f64 = format!("{digits}e{exponent}").parse().unwrap();
            assert_eq!(nearest(&decimal(digits.into(), exponent as isize)), want);
        }
        let halfway = |x: f64| nearest(&((binary(x) + binary(x.next_up())) / RBig::from(2)));
        assert_eq!([0.0, 5e-324, 1.0, 1.0_f64.next_up()].map(halfway), [0.0, 1e-323, 1.0, 1.0 + 2.0 * f64::EPSILON]);
    }
}
