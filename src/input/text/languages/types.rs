//! The types of numbers: their names, their ranges, and which of two wins in a sum or in an array.

use dashu_base::{BitTest, Sign};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use crate::arith::float::{binary, nearest};

/// The type of a real number, or of both parts of a complex one. The later of two wins, except in MATLAB.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Type {
    Integer {
        bits: u8,
        signed: bool,
    },
    Fraction,
    Single,
    Double,
    /// A float whose format the text does not settle, such as `long double`. It holds every double.
    Wide,
}

impl Type {
    pub(super) const BIG_INTEGER: Self = Self::signed(u8::MAX);

    pub(super) const fn signed(bits: u8) -> Self {
        Self::Integer { bits, signed: true }
    }

    pub(super) fn is_integer(self) -> bool {
        matches!(self, Self::Integer { .. })
    }

    pub(super) fn is_float(self) -> bool {
        self >= Self::Single
    }

    pub(super) fn named(language: Language, name: &str) -> Option<Self> {
        let word = name.rsplit(['.', ':']).next()?;
        let sized = |word: &str| {
            let lower = word.trim_end_matches("_t").trim_end_matches("_T").to_ascii_lowercase();
            let bits = lower.trim_start_matches('u').strip_prefix("int")?.parse().ok();
            Some(Self::Integer {
                bits: bits.filter(|bits| [8, 16, 32, 64, 128].contains(bits))?,
                signed: !lower.starts_with('u'),
            })
        };
        Some(match (language, word) {
            (C | Matlab, "double") | (C, "real_T" | "real64_T" | "float64_t") => Self::Double,
            (Python, "float" | "complex" | "double" | "float64" | "complex128" | "float_") => Self::Double,
            (Julia, "Float64" | "ComplexF64") => Self::Double,
            (C, "float" | "real32_T" | "float32_t") | (Matlab | Python, "single") => Self::Single,
            (Python, "float32" | "complex64") | (Julia, "Float32" | "ComplexF32") => Self::Single,
            (Python, "longdouble") | (Julia, "BigFloat") => Self::Wide,
            (Julia, "Rational" | "QQ") => Self::Fraction,
            (Julia, "BigInt" | "ZZ") => Self::BIG_INTEGER,
            (Julia, "Int") | (Python, "int") | (C, "long") => Self::signed(64),
            (C, "int" | "signed") => Self::signed(32),
            (C, "short") => Self::signed(16),
            (C, "size_t") => Self::Integer { bits: 64, signed: false },
            // Compilers differ on its sign.
            (C, "char") => Self::Integer { bits: 7, signed: false },
            (C | Python, "bool") | (Julia, "Bool") | (Matlab, "logical") => Self::Integer { bits: 1, signed: false },
            (R | Mathematica, _) => return None,
            _ => return sized(word),
        })
    }

    /// The type that the words of a declaration or a cast in C name together, such as `unsigned long`.
    pub(super) fn declared(words: &[&str]) -> Option<Self> {
        let has = |word: &str| words.contains(&word);
        let of_eigen = |word: &str| {
            let size = word.rsplit(':').next()?.trim_start_matches("Row");
            let size = size.strip_prefix("Matrix").or_else(|| size.strip_prefix("Vector"))?;
            let element = size.strip_prefix(['2', '3', '4', 'X'])?;
            [("d", Self::Double), ("f", Self::Single), ("i", Self::signed(32))]
                .iter()
                .find(|pair| pair.0 == element)
                .map(|pair| pair.1)
        };
        let mut named = words.iter().filter(|word| !matches!(**word, "int" | "signed"));
        let found = named.find_map(|word| Self::named(C, word).or_else(|| of_eigen(word)));
        match found.or((has("int") || has("signed") || has("unsigned")).then_some(Self::signed(32)))? {
            _ if has("long") && has("double") => Some(Self::Wide),
            Self::Integer { bits, .. } if has("unsigned") || has("signed") => {
                Some(Self::Integer { bits: bits.max(8), signed: has("signed") })
            }
            found => Some(found),
        }
    }

    /// The type in which `self` and `other` meet. An unsigned type wins, so that a negative number is then refused.
    pub(super) fn with(self, other: Self, language: Language) -> Self {
        match (language, self, other) {
            (Matlab, Self::Integer { bits: 1, .. }, Self::Integer { bits: 1, .. }) => Self::Double,
            (Matlab, Self::Integer { bits: 1, .. }, wins) | (Matlab, wins, Self::Integer { bits: 1, .. }) => wins,
            (Matlab, wins @ Self::Integer { .. }, _) | (Matlab, _, wins @ Self::Integer { .. }) => wins,
            (Matlab, Self::Single, _) | (Matlab, _, Self::Single) => Self::Single,
            (Python, Self::BIG_INTEGER, wins) | (Python, wins, Self::BIG_INTEGER) => wins,
            (_, Self::Integer { bits: a, signed: x }, Self::Integer { bits: b, signed: y }) => {
                let widest = a.max(b).max(if language == C { 32 } else { 0 });
                Self::Integer { bits: widest, signed: (x || a < widest) && (y || b < widest) }
            }
            _ if self > other => self,
            _ => other,
        }
    }

    /// Whether `x` is a value of this type.
    pub(super) fn holds(self, x: &RBig) -> bool {
        match self {
            Self::Integer { bits, signed } => {
                let is_negative = x.sign() == Sign::Negative;
                let length = if is_negative { (x.numerator() + IBig::ONE).bit_len() } else { x.numerator().bit_len() };
                x.denominator().is_one()
                    && (self == Self::BIG_INTEGER
                        || (length + usize::from(signed) <= usize::from(bits) && (signed || !is_negative)))
            }
            Self::Fraction => true,
            _ => self.nearest(x).is_some_and(|float| binary(float) == *x),
        }
    }

    /// The float of this type that is nearest to `x`, unless `x` is too large or too small to have one.
    pub(super) fn nearest(self, x: &RBig) -> Option<f64> {
        let mut float = nearest(x);
        if self == Self::Single && float.is_finite() {
            // Rounding twice is right if the first rounding, where it is inexact, goes to the odd neighbour.
            let rounded = binary(float);
            if rounded != *x && float.to_bits().is_multiple_of(2) {
                float = if rounded < *x { float.next_up() } else { float.next_down() };
            }
            float = f64::from(float as f32);
        }
        (float.is_finite() && (float != 0.0 || x.is_zero())).then_some(float)
    }
}
