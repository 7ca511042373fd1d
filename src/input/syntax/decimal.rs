//! Decimal numerals: their exact value, and whether they are the print-out of a double.

use std::fmt;
use std::io::{Cursor, Write};

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::arith::float::{self, Precision};
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::input::quoted;

/// A numeral such as `-12.5e-3`. The exponent may follow Fortran's `D` or `Q`, Julia's `f`, or Mathematica's `*^`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Decimal<'a> {
    text: &'a str,
    whole: &'a str,
    fraction: &'a str,
    /// As written, and saturated.
    exponent: i64,
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

impl<'a> Decimal<'a> {
    /// The numeral at the start of `text`, and the rest.
    pub(crate) fn scan(text: &'a str) -> Option<(Self, &'a str)> {
        let (whole, rest) = split_digits(unsigned(text));
        let (fraction, mut rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let mut exponent = 0_i64;
        if let Some(signed) = rest.strip_prefix(['e', 'E', 'd', 'D', 'Q', 'f']).or_else(|| rest.strip_prefix("*^"))
            && let (digits, after) = split_digits(unsigned(signed))
            && !digits.is_empty()
        {
            let size = digits.bytes().fold(0, |size, byte| (10 * size + i64::from(byte - b'0')).min(1 << 56));
            (exponent, rest) = (if signed.starts_with('-') { -size } else { size }, after);
        }
        Some((Self { text: &text[..text.len() - rest.len()], whole, fraction, exponent }, rest))
    }

    /// The numeral that is all of `text`.
    pub(crate) fn of(text: &'a str) -> Option<Self> {
        Self::scan(text).filter(|(_, rest)| rest.is_empty()).map(|(decimal, _)| decimal)
    }

    /// Whether it has neither a point nor an exponent.
    pub(crate) fn is_integer(&self) -> bool {
        unsigned(self.text).len() == self.whole.len()
    }

    pub(super) fn small_integer(&self) -> Option<i32> {
        self.text.parse().ok()
    }

    pub(crate) fn has_exponent(&self) -> bool {
        unsigned(self.text).len() > self.whole.len() + 1 + self.fraction.len()
    }

    /// The digits after the point.
    pub(crate) fn fraction(&self) -> &'a str {
        self.fraction
    }

    /// The number of digits from the first that is not zero.
    pub(crate) fn precision(&self) -> usize {
        self.digits().skip_while(|&digit| digit == 0).count()
    }

    fn digits(&self) -> impl DoubleEndedIterator<Item = u8> {
        self.whole.bytes().chain(self.fraction.bytes()).map(|byte| byte - b'0')
    }

    /// The power of ten by which the string of all digits is multiplied.
    pub(super) fn scale(&self) -> i64 {
        self.exponent - self.fraction.len() as i64
    }

    /// `(m, e)` with the size m·10^e and m no multiple of 10, or `(0, 0)`, if m has at most 19 digits.
    fn short(&self) -> Option<(u64, i64)> {
        let zeros = self.digits().rev().take_while(|&digit| digit == 0).count();
        let mut m = 0_u64;
        for digit in self.digits().take(self.whole.len() + self.fraction.len() - zeros) {
            if m >= 10_u64.pow(18) {
                return None;
            }
            m = 10 * m + u64::from(digit);
        }
        Some((m, if m == 0 { 0 } else { self.scale() + zeros as i64 }))
    }

    pub(crate) fn admit(&self, job: &Job) -> Result<()> {
        let count = self.whole.len() + self.fraction.len();
        job.admit(Limit::Digits, count, || format!("a number of {count} digits"))?;
        job.admit(Limit::Exponent, self.exponent.unsigned_abs() as usize, || {
            format!("the exponent of {}", quoted(self.text))
        })
    }

    /// The exact value of a numeral that was [admitted](Self::admit).
    pub(super) fn exact(&self) -> RBig {
        let (digits, scale) = match self.short() {
            Some((m, e)) => (UBig::from(m), e),
            None => ([self.whole, self.fraction].concat().parse().expect("only digits were scanned"), self.scale()),
        };
        let digits = if self.text.starts_with('-') { -IBig::from(digits) } else { digits.into() };
        if scale == 0 { digits.into() } else { float::decimal(digits, scale as isize) }
    }

    /// Whether it is a decimal, and not an integer, that is neither a short decimal nor a short fraction.
    pub(super) fn shows_rounding(&self) -> bool {
        let is_short_fraction = || {
            let x = self.exact();
            x.numerator().unsigned_abs() * x.denominator() <= UBig::from(Precision::Double.fraction_bound())
        };
        let digits = self.precision().saturating_sub(self.digits().rev().take_while(|&digit| digit == 0).count());
        // A short fraction that is a decimal has at most 33 places.
        let may_be_fraction = digits <= 50 && self.scale().abs() <= 1000 && self.precision() <= 1000;
        !self.is_integer()
            && digits > Precision::Double.short_digits() as usize
            && !(may_be_fraction && is_short_fraction())
    }

    /// Whether a numeral in the expressions of `text` shows rounding.
    pub(crate) fn any_shows_rounding(mut text: &'a str) -> bool {
        while let Some(start) = text.find(|c: char| c.is_alphanumeric() || c == '.').filter(|_| text.len() > 12) {
            let rest = &text[start..];
            text = match Self::scan(rest) {
                Some((numeral, _)) if numeral.shows_rounding() => return true,
                Some((_, after)) => after,
                None => rest
                    .strip_prefix('.')
                    .unwrap_or_else(|| rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')),
            };
        }
        false
    }

    /// The nearest double, or an infinity.
    fn rounded(&self) -> f64 {
        let sign = if self.text.starts_with('-') { "-" } else { "" };
        let respelled = |_| format!("{sign}0{}.{}e{}", self.whole, self.fraction, self.exponent).parse();
        self.text.parse().or_else(respelled).expect("the numeral is in Rust's syntax")
    }

    /// The double whose shortest form, `%.17g` or `%.18e` has the value of this numeral, if there is one.
    pub(crate) fn printed_double(&self) -> Option<f64> {
        let (m, e) = self.short()?;
        let x = self.rounded();
        // Doubles tell any two decimals of 15 digits apart, so such a decimal is the shortest form of its double.
        if m == 0 || (m < 10_u64.pow(15) && (1e-300..1e300).contains(&x.abs()) && (e <= 0 || !self.is_integer())) {
            return Some(x);
        }
        if x == 0.0 || x.is_infinite() {
            return None;
        }
        if self.is_integer() {
            // Someone who writes an integer out means that integer.
            return (x.abs() < 1e15 || float::typed(x, Precision::Double) == self.exact()).then_some(x);
        }
        let is = |form: fmt::Arguments| printed(form) == Some((m, e));
        let could_be_short = m < 10_u64.pow(17);
        let found = (could_be_short && (is(format_args!("{x:e}")) || is(format_args!("{x:.16e}"))))
            || is(format_args!("{x:.18e}"))
            // Printers differ where two shortest forms are equally near.
            || (m.ilog10() == 15 && is(format_args!("{x:.15e}")) && printed(format_args!("{x:e}"))?.0.ilog10() == 15);
        found.then_some(x)
    }
}

fn printed(form: fmt::Arguments) -> Option<(u64, i64)> {
    let mut text = Cursor::new([0_u8; 32]);
    text.write_fmt(form).ok()?;
    Decimal::of(str::from_utf8(&text.get_ref()[..text.position() as usize]).ok()?)?.short()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    fn double(text: &str) -> Option<f64> {
        Decimal::of(text).unwrap().printed_double()
    }

    #[test]
    fn every_print_out_gives_its_double_back() {
        let mut random = Random::new(3);
        for case in 0..20_000 {
            let x = if case % 2 == 0 { f64::from_bits(random.bits()) } else { random.unit() };
            for text in [format!("{x:e}"), format!("{x:.16e}"), format!("{x:.18E}").replace('E', "D")] {
                assert!(!x.is_finite() || double(&text) == Some(x), "{text}");
            }
        }
    }

    #[test]
    fn other_numerals_are_no_doubles() {
        let integers = ["9007199254740993", "1234567890123456800"];
        let decimals =
            ["0.30000000000000005", "0.99999999999999999", "1.00000000000000000001", "1e-400", "1e309", "3e-324"];
        assert!(integers.iter().chain(&decimals).all(|text| double(text).is_none()));
    }
}
