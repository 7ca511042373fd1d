//! Numbers with their types, and arithmetic by the rules of one language.
//!
//! A number is kept as an expression in lindec's own syntax, so that roots and symbols pass through. Under the typed
//! reading a float stands for the number that was written, and its arithmetic is exact. Under the binary reading each
//! step is rounded as the language rounds it. What would wrap, saturate or cut off a float is refused under both.

use std::borrow::Cow;

use dashu_ratio::RBig;

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::types::Type;
use crate::arith::Number;
use crate::arith::float::binary;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;
use crate::input::syntax::Numbers;

/// The expressions and arrays that a script builds may take this many bytes, and 256 times its own length.
const FREE_BYTES: usize = 1 << 25;
/// A longer expression gives way to its value.
const LONGEST_KEPT: usize = 1024;
/// The longest expression that has no value, and cannot give way.
const LONGEST: usize = 1 << 16;

/// How tightly the text of a number holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Sum,
    Negative,
    Product,
    Atom,
}

#[derive(Clone)]
pub(super) struct Scalar<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) kind: Type,
    level: Level,
    /// It was computed from a float that does not hold its typed value, so the language may have a nearby number.
    rounded: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `//`, which is a floor in Python and a fraction in Julia.
    DoubleSlash,
    Remainder,
    Power,
}

pub(super) fn unsupported<T>(message: String) -> Result<T> {
    Err(Error::new(ErrorKind::Unsupported, message))
}

fn too_large() -> Error {
    Error::new(ErrorKind::Limit, "the script builds values past the fixed limit for its length")
}

impl<'a> Scalar<'a> {
    pub(super) fn atom(text: impl Into<Cow<'a, str>>, kind: Type) -> Self {
        Self { text: text.into(), kind, level: Level::Atom, rounded: false }
    }

    /// The product of a real number and the imaginary unit, which is written `2i` if the number is a numeral.
    pub(super) fn times_unit(self) -> Self {
        let text = if self.level == Level::Atom { format!("{}i", self.text) } else { format!("({})*i", self.text) };
        Self { text: text.into(), level: Level::Product, ..self }
    }

    pub(super) fn of(value: &Number, kind: Type) -> Self {
        let text = value.to_string();
        let level = if text.bytes().all(|byte| byte.is_ascii_digit()) { Level::Atom } else { Level::Sum };
        Self { level, ..Self::atom(text, kind) }
    }

    /// The text, in brackets if it holds together less tightly than `level`.
    fn at_least(&self, level: Level) -> Cow<'_, str> {
        if self.level < level { format!("({})", self.text).into() } else { (&*self.text).into() }
    }
}

pub(super) struct Arithmetic<'j> {
    pub(super) job: &'j Job<'j>,
    pub(super) language: Language,
    /// Whether the reading is binary.
    pub(super) rounds: bool,
    pub(super) notes: Vec<String>,
    numbers: Numbers<'j>,
    bytes_left: usize,
}

impl<'j> Arithmetic<'j> {
    pub(super) fn new(job: &'j Job<'j>, language: Language, rounds: bool, length: usize) -> Self {
        let bytes_left = length.saturating_mul(256).saturating_add(FREE_BYTES);
        Self {
            job,
            language,
            rounds,
            notes: Vec::new(),
            numbers: Numbers::new(job, length.saturating_mul(8)),
            bytes_left,
        }
    }

    pub(super) fn note(&mut self, note: String) {
        if self.notes.len() < 3 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Accounts for what is about to be built, since a short script can double a value on every line.
    pub(super) fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or_else(too_large)?;
        self.job.poll()
    }

    /// `None` if it has a symbol, a function or an irrational root.
    pub(super) fn value(&mut self, x: &Scalar) -> Result<Option<Number>> {
        match self.numbers.read(&x.text) {
            Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
            read => read.map(Some),
        }
    }

    /// The value of a size or an index.
    pub(super) fn count(&mut self, x: &Scalar) -> Result<Option<usize>> {
        let whole = self.value(x)?.filter(|z| z.is_real() && z.re.denominator().is_one() && !x.rounded);
        Ok(whole.and_then(|z| usize::try_from(z.re.numerator()).ok()))
    }

    /// The value, if the language is sure to hold just that.
    fn certain(&mut self, x: &Scalar) -> Result<Option<Number>> {
        Ok(self.value(x)?.filter(|z| !x.rounded && x.kind.holds(&z.re) && x.kind.holds(&z.im)))
    }

    /// Checks a number against the range of its type, and under the binary reading rounds it to that type.
    pub(super) fn settle<'a>(&mut self, x: Scalar<'a>) -> Result<Scalar<'a>> {
        let Some(z) = self.value(&x)? else { return if x.text.len() > LONGEST { Err(too_large()) } else { Ok(x) } };
        let x = if x.text.len() > LONGEST_KEPT { Scalar { rounded: x.rounded, ..Scalar::of(&z, x.kind) } } else { x };
        let is_held = x.kind.holds(&z.re) && x.kind.holds(&z.im);
        if x.kind.is_integer() && !is_held {
            return unsupported(format!(
                "{} does not fit its type of integers in {}",
                quoted(&z.to_string()),
                self.language
            ));
        }
        if x.kind == Type::Wide && self.rounds && !is_held {
            return unsupported(format!(
                "the text does not settle the binary format of {}; use --floats typed",
                quoted(&x.text)
            ));
        }
        if is_held || x.kind == Type::Wide {
            return Ok(if self.rounds { Scalar { rounded: x.rounded, ..Scalar::of(&z, x.kind) } } else { x });
        }
        let (Some(re), Some(im)) = (x.kind.nearest(&z.re), x.kind.nearest(&z.im)) else {
            return Err(Error::input(format!(
                "{} is beyond the range of its floats in {}",
                quoted(&x.text),
                self.language
            )));
        };
        Ok(if self.rounds { Scalar::of(&Number { re: binary(re), im: binary(im) }, x.kind) } else { x })
    }

    /// The number in another type, which must not cut anything off.
    pub(super) fn convert<'a>(&mut self, x: Scalar<'a>, kind: Type) -> Result<Scalar<'a>> {
        let widens = kind.is_float()
            && !self.rounds
            && (x.text.len() < 10 && x.kind.is_integer() || x.kind.is_float() && x.kind < kind);
        if x.kind == kind || widens {
            return Ok(Scalar { kind, rounded: x.rounded || (x.kind == Type::Single && kind != Type::Single), ..x });
        }
        if x.kind.is_float()
            && !kind.is_float()
            && self.certain(&x)?.is_none()
            && (kind.is_integer() || self.value(&x)?.is_some())
        {
            return unsupported(format!(
                "{} is a float, which {} cuts or expands to make it exact",
                quoted(&x.text),
                self.language
            ));
        }
        // Julia rounds the numerator and the denominator first.
        if self.rounds
            && x.kind == Type::Fraction
            && self.language == Julia
            && let Some(z) = self.value(&x)?
        {
            let is_short =
                |x: &RBig| kind.holds(&x.numerator().clone().into()) && kind.holds(&x.denominator().clone().into());
            if !is_short(&z.re) || !is_short(&z.im) {
                return self.unknown_rounding(&x.text);
            }
        }
        let rounded = x.rounded || (x.kind.is_float() && !self.rounds && self.certain(&x)?.is_none());
        self.settle(Scalar { kind, rounded, ..x })
    }

    fn unknown_rounding<T>(&self, text: &str) -> Result<T> {
        let language = self.language;
        unsupported(format!(
            "the last bits of {} depend on how {language} computes it; use --floats typed, or save the matrix",
            quoted(text)
        ))
    }

    pub(super) fn negative<'a>(&mut self, x: Scalar<'a>) -> Result<Scalar<'a>> {
        self.spend(x.text.len())?;
        let kind = x.kind.with(x.kind, self.language);
        let negated =
            Scalar { text: format!("-{}", x.at_least(Level::Product)).into(), level: Level::Negative, kind, ..x };
        let is_safe =
            !kind.is_integer() || matches!(kind, Type::Integer { bits: 32.., signed: true } if negated.text.len() < 10);
        if is_safe { Ok(negated) } else { self.settle(negated) }
    }

    pub(super) fn conjugate<'a>(&mut self, x: Scalar<'a>) -> Result<Scalar<'a>> {
        match self.value(&x)? {
            Some(z) if z.is_real() => Ok(x),
            Some(z) => Ok(Scalar { rounded: x.rounded, ..Scalar::of(&Number { re: z.re, im: -z.im }, x.kind) }),
            None => unsupported(format!("the conjugate of {} is not known", quoted(&x.text))),
        }
    }

    pub(super) fn apply<'a>(&mut self, operator: Operator, x: Scalar<'a>, y: Scalar<'a>) -> Result<Scalar<'a>> {
        self.spend(x.text.len() + y.text.len())?;
        let (language, common) = (self.language, x.kind.with(y.kind, self.language));
        match (operator, language) {
            (Operator::Power, _) => return self.power(x, y),
            (Operator::Remainder, _) | (Operator::DoubleSlash, Python) => return self.whole_division(operator, x, y),
            (Operator::Divide, C) if common.is_integer() => return self.whole_division(operator, x, y),
            (Operator::DoubleSlash, _) if common.is_float() => {
                return Err(Error::input("`//` takes no float in Julia"));
            }
            _ => {}
        }
        let kind = match (operator, language) {
            (Operator::DoubleSlash, _) | (Operator::Divide, Mathematica) if common.is_integer() => Type::Fraction,
            (Operator::Divide, Julia) if common == Type::BIG_INTEGER => Type::Wide,
            (Operator::Divide, Python | Julia | R) if common.is_integer() => Type::Double,
            _ => common,
        };
        // Python divides integers before it rounds, and MATLAB rounds a result to an integer, but not its operands.
        let operands = if (language == Python && common.is_integer()) || operator == Operator::DoubleSlash {
            common
        } else {
            kind
        };
        let mixes_single = language == Python && (x.kind == Type::Single || y.kind == Type::Single);
        let (x, y) = (self.convert(x, operands)?, self.convert(y, operands)?);
        let (text, level) = match operator {
            Operator::Add => (format!("{}+{}", x.text, y.at_least(Level::Product)), Level::Sum),
            Operator::Subtract => (format!("{}-{}", x.text, y.at_least(Level::Product)), Level::Sum),
            Operator::Multiply => (
                format!("{}*{}", x.at_least(Level::Negative), y.at_least(Level::Product)),
                x.level.clamp(Level::Negative, Level::Product),
            ),
            _ => (
                format!("{}/{}", x.at_least(Level::Negative), y.at_least(Level::Atom)),
                x.level.clamp(Level::Negative, Level::Product),
            ),
        };
        let rounded = kind.is_float() && !self.rounds && (self.certain(&x)?.is_none() || self.certain(&y)?.is_none());
        let result = Scalar { text: text.into(), kind, level, rounded };
        if self.rounds
            && kind.is_float()
            && let (Some(a), Some(b)) = (self.value(&x)?, self.value(&y)?)
        {
            // A part of a complex product or quotient may be rounded several times.
            let is_one_step = match operator {
                Operator::Add | Operator::Subtract => true,
                Operator::Multiply => [a, b].iter().any(|z| z.is_real() || z.re.is_zero()),
                _ => b.is_real() && (a.is_real() || language != Julia) && language != Mathematica,
            };
            if !is_one_step || (mixes_single && self.certain(&result)?.is_none_or(|z| !Type::Single.holds(&z.re))) {
                return self.unknown_rounding(&result.text);
            }
        }
        self.settle(result)
    }

    /// A quotient or remainder of integers. Python rounds the quotient down, and C and Julia towards zero.
    fn whole_division<'a>(&mut self, operator: Operator, x: Scalar<'a>, y: Scalar<'a>) -> Result<Scalar<'a>> {
        let (language, kind) = (self.language, x.kind.with(y.kind, self.language));
        let sign = if operator == Operator::Remainder {
            "%"
        } else if language == Python {
            "//"
        } else {
            "/"
        };
        let written = quoted(&format!("{}{sign}{}", x.at_least(Level::Negative), y.at_least(Level::Atom)));
        let (x, y) = (self.convert(x, kind)?, self.convert(y, kind)?);
        let (Some(a), Some(b), true) =
            (self.value(&x)?.filter(Number::is_real), self.value(&y)?.filter(Number::is_real), kind.is_integer())
        else {
            return unsupported(format!(
                "{written} may be a division of integers in {language}, and is read only if both are given"
            ));
        };
        let ratio = (&a * &b.inverse().ok_or_else(|| Error::input("division by zero"))?).re;
        let quotient = RBig::from(if language == Python { ratio.floor() } else { ratio.trunc() });
        if operator != Operator::Remainder && quotient != ratio {
            self.note(format!("{written} is a division of integers in {language}, which gives {quotient}"));
        }
        let value = if operator == Operator::Remainder { a.re - quotient * b.re } else { quotient };
        self.settle(Scalar::of(&Number::real(value), kind))
    }

    fn power<'a>(&mut self, x: Scalar<'a>, y: Scalar<'a>) -> Result<Scalar<'a>> {
        let (language, base, exponent) = (self.language, self.value(&x)?, self.value(&y)?);
        let text = format!("{}^{}", x.at_least(Level::Atom), y.at_least(Level::Atom));
        let is_whole = exponent.as_ref().is_some_and(|z| z.is_real() && z.re.denominator().is_one() && !y.rounded);
        if !is_whole {
            self.require_root(&text, base.as_ref())?;
        }
        let is_natural = is_whole && exponent.is_some_and(|z| z.re >= RBig::ZERO);
        let kind = match (language, x.kind.with(y.kind, language)) {
            (R, _) => Type::Double,
            (Mathematica, Type::Integer { .. }) if !is_natural => Type::Fraction,
            (Python | Julia, Type::Integer { .. }) if !is_natural => Type::Double,
            (Python | Julia, Type::Fraction) if !is_whole || (language == Julia && y.kind == Type::Fraction) => {
                Type::Double
            }
            (Julia, _) if y.kind.is_integer() => x.kind,
            (_, common) => common,
        };
        let x = self.convert(x, kind)?;
        let text = format!("{}^{}", x.at_least(Level::Atom), y.at_least(Level::Atom));
        let rounded = kind.is_float() && !self.rounds;
        let result = Scalar { text: text.into(), kind, level: Level::Product, rounded };
        // No library promises to round a power correctly, unless there is nothing to round.
        if self.rounds
            && kind.is_float()
            && let Some(base) = base
            && (!base.is_real() || self.certain(&result)?.is_none())
        {
            return self.unknown_rounding(&result.text);
        }
        self.settle(result)
    }

    /// Only MATLAB and Mathematica take the root of a negative number for an imaginary one.
    fn require_root(&self, text: &str, radicand: Option<&Number>) -> Result<()> {
        match radicand {
            Some(z)
                if self.language != Mathematica && (!z.is_real() || (z.re < RBig::ZERO && self.language != Matlab)) =>
            {
                unsupported(format!(
                    "{} is a root of a number that is not positive, which is not read in {}",
                    quoted(text),
                    self.language
                ))
            }
            _ => Ok(()),
        }
    }

    /// `sqrt` or another elementary function, whose result has the type `kind`.
    pub(super) fn function<'a>(&mut self, name: &str, x: Scalar<'a>, kind: Type) -> Result<Scalar<'a>> {
        self.spend(x.text.len())?;
        let x = self.convert(x, kind)?;
        let (text, value) = (format!("{name}({})", x.text), self.value(&x)?);
        if name == "sqrt" {
            self.require_root(&text, value.as_ref())?;
        }
        match value.filter(|_| self.rounds && kind.is_float()) {
            None => Ok(Scalar { rounded: kind.is_float() && !self.rounds, ..Scalar::atom(text, kind) }),
            // A root that is rounded to a double and then to a single is rounded correctly.
            Some(z) if name == "sqrt" && z.is_real() && z.re >= RBig::ZERO && kind != Type::Wide => {
                self.settle(Scalar::of(&Number::real(binary(z.to_f64().sqrt())), kind))
            }
            Some(_) => self.unknown_rounding(&text),
        }
    }
}
