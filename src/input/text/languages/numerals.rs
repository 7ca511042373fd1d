//! What a numeral is in each language: its base, its suffix and its type.

use std::borrow::Cow;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Language::{C, Julia, Mathematica, Matlab, Python, R};
use super::scalar::{Arithmetic, Scalar, unsupported};
use super::types::Type;
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::input::quoted;
use crate::input::syntax::Decimal;

impl Arithmetic<'_> {
    pub(super) fn numeral<'a>(&mut self, written: &'a str) -> Result<Scalar<'a>> {
        let language = self.language;
        let invalid = || Error::input(format!("{} is not a number in {language}", quoted(written)));
        let text: Cow<str> = match (language, written.split_once('`')) {
            (C, _) if written.contains('\'') => written.replace('\'', "").into(),
            (Python | Julia | Matlab, _) if written.contains('_') => written.replace('_', "").into(),
            (Mathematica, Some((digits, mark))) => {
                [digits, &mark[mark.find('*').unwrap_or(mark.len())..]].concat().into()
            }
            _ => written.into(),
        };
        if let [b'0', base @ (b'x' | b'X' | b'b' | b'o'), _, ..] = text.as_bytes() {
            let base = if *base == b'b' {
                2
            } else if *base == b'o' {
                8
            } else {
                16
            };
            return self.in_base(&text[2..], base)?.ok_or_else(invalid);
        }
        let (decimal, suffix) = Decimal::scan(&text).ok_or_else(invalid)?;
        decimal.admit(self.job)?;
        let (digits, is_integer) = (&text[..text.len() - suffix.len()], decimal.is_integer());
        let is_padded = is_integer && digits.starts_with('0') && !digits.trim_matches('0').is_empty();
        let is_imaginary =
            matches!((language, suffix), (Matlab, "i" | "j" | "I" | "J") | (Python, "j" | "J") | (R, "i"));
        let has_mark = |marks: &[char]| digits.contains(marks);
        let kind = match (language, suffix) {
            _ if has_mark(&['Q'])
                || (has_mark(&['d', 'D']) && language != Matlab)
                || (has_mark(&['f']) && language != Julia) =>
            {
                return Err(invalid());
            }
            (C, _) if is_padded => {
                self.note(format!("{} is octal in C", quoted(written)));
                return self.in_base(&text, 8)?.ok_or_else(invalid);
            }
            (C, _) if is_integer => {
                c_integer(digits.parse().map_err(|_| invalid())?, suffix, true).ok_or_else(invalid)?
            }
            (C, "f" | "F") => Type::Single,
            (C, "l" | "L") => Type::Wide,
            (Python, "") if is_padded => return Err(invalid()),
            (Julia, "") if is_integer => match digits.parse::<i128>() {
                Ok(value) => Type::signed(if i64::try_from(value).is_ok() { 64 } else { 128 }),
                Err(_) => Type::BIG_INTEGER,
            },
            (Python | Mathematica, "") if is_integer => Type::BIG_INTEGER,
            (Mathematica, "") if !has_mark(&['.']) => Type::Fraction,
            // With so many digits it is no double.
            (Mathematica, "")
                if decimal.precision() > 17
                    || !written.ends_with('`') && written.contains('`') && !written.contains("`*") =>
            {
                Type::Wide
            }
            (Julia, "") if has_mark(&['f']) => Type::Single,
            (R, "L") if is_integer => Type::signed(32),
            _ if suffix.is_empty() || is_imaginary => Type::Double,
            _ => return Err(invalid()),
        };
        let is_small = digits.len() < 10 && !decimal.has_exponent();
        let in_range = is_small || (kind == Type::Double && decimal.printed_double().is_some());
        let scalar = match written.get(..digits.len()).filter(|&start| start == digits) {
            _ if is_imaginary => Scalar::atom(digits.to_owned(), kind).times_unit(),
            Some(digits) => Scalar::atom(digits, kind),
            None => Scalar::atom(digits.to_owned(), kind),
        };
        if in_range && !self.rounds { Ok(scalar) } else { self.settle(scalar) }
    }

    /// A numeral in base 2, 8 or 16, without its prefix.
    fn in_base<'a>(&mut self, text: &str, base: u32) -> Result<Option<Scalar<'a>>> {
        self.job.admit(Limit::Digits, text.len(), || format!("a number of {} digits", text.len()))?;
        let (digits, rest) = text.split_at(text.find(|c: char| !c.is_digit(base) && c != '.').unwrap_or(text.len()));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let Ok(value) = UBig::from_str_radix(&[whole, fraction].concat(), base) else { return Ok(None) };
        let mut value = RBig::from(value);
        let kind = match (self.language, rest.strip_prefix(['p', 'P'])) {
            (C | Julia | R, Some(exponent)) if base == 16 => {
                let size = exponent.trim_end_matches(['f', 'F']);
                let Ok(shift) = size.parse::<i16>().map(|shift| isize::from(shift) - 4 * fraction.len() as isize)
                else {
                    return Ok(None);
                };
                let power = RBig::from(UBig::ONE << shift.unsigned_abs());
                value = if shift < 0 { value / power } else { value * power };
                let kind = if size == exponent { Type::Double } else { Type::Single };
                if !kind.holds(&value) {
                    return unsupported("the hexadecimal float has more digits than its type".to_owned());
                }
                Some(kind)
            }
            _ if digits.contains('.') => None,
            (C, _) => u64::try_from(value.numerator()).ok().and_then(|value| c_integer(value, rest, false)),
            _ if !rest.is_empty() => None,
            (Python, _) => Some(Type::BIG_INTEGER),
            (R, _) => Some(Type::Double).filter(|_| base == 16),
            // The number of digits chooses among the unsigned types.
            (Julia | Matlab, _) if base != 8 => {
                let bits = (digits.len() * base.ilog2() as usize).next_power_of_two().max(8);
                (bits <= 64).then_some(Type::Integer { bits: bits as u8, signed: false })
            }
            _ => None,
        };
        Ok(kind.map(|kind| Scalar::of(&crate::arith::Number::real(value), kind)))
    }
}

/// The first of C's types that holds the value and suits the suffix. A decimal numeral is unsigned only by its suffix.
fn c_integer(value: u64, suffix: &str, is_decimal: bool) -> Option<Type> {
    let suffix = suffix.to_ascii_lowercase();
    let (is_unsigned, is_long) = (suffix.contains('u'), suffix.contains('l'));
    let fits = |&(bits, signed): &(u8, bool)| {
        (bits == 64 || !is_long)
            && (if signed { !is_unsigned } else { is_unsigned || !is_decimal })
            && u128::from(value) >> (bits - u8::from(signed)) == 0
    };
    let (bits, signed) = [(32, true), (32, false), (64, true), (64, false)].into_iter().find(fits)?;
    ["", "u", "l", "ll", "ul", "ull", "lu", "llu"].contains(&&*suffix).then_some(Type::Integer { bits, signed })
}
