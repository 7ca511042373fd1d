//! Expressions as complex numbers with rational parts, within the limits on their size.

use dashu_base::{Abs, BitTest, Sign, SquareRoot, UnsignedAbs};
use dashu_ratio::RBig;

use super::Decimal;
use super::evaluate::{Domain, evaluate};
use super::expression::Expr;
use crate::arith::Number;
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;

/// Powers may make this many bytes of numbers from each byte of text at no charge. `1e-308` needs 21.
const FREE_GROWTH: usize = 32;
/// A further byte counts as this many against [`Limit::Bytes`], since it takes that much longer to compute than to
/// read. So a short text of many huge powers is refused as quickly as a huge file.
const GROWTH_WEIGHT: usize = 256;

/// The domain of exact numbers, for the expressions of one text.
pub(crate) struct Numbers<'a> {
    pub(super) job: &'a Job<'a>,
    free_bytes: usize,
    grown_bytes: usize,
}

/// The bits of the longest numerator or denominator.
pub(super) fn bits(z: &Number) -> usize {
    let part = |x: &RBig| x.numerator().bit_len().max(x.denominator().bit_len());
    part(&z.re).max(part(&z.im))
}

fn unsupported<T>(message: String) -> Result<T> {
    Err(Error::new(ErrorKind::Unsupported, message))
}

impl<'a> Numbers<'a> {
    pub(crate) fn new(job: &'a Job<'a>, text_bytes: usize) -> Self {
        Self { job, free_bytes: text_bytes.saturating_mul(FREE_GROWTH), grown_bytes: 0 }
    }

    pub(crate) fn read(&mut self, text: &str) -> Result<Number> {
        match Decimal::of(text) {
            Some(numeral) => numeral.admit(self.job).and_then(|()| self.numeral(&numeral)),
            None => evaluate(self, &Expr::parse(self.job, text)?),
        }
    }

    /// Accounts for a power that is about to be computed.
    pub(super) fn grow(&mut self, bits: usize) -> Result<()> {
        self.grown_bytes = self.grown_bytes.saturating_add(bits / 8);
        let charged = self.grown_bytes.saturating_sub(self.free_bytes).saturating_mul(GROWTH_WEIGHT);
        // The weight stands for time, so the charge need not fit in memory.
        if charged <= self.job.limit(Limit::Bytes) {
            return Ok(());
        }
        self.job.admit(Limit::Bytes, charged, || "the cost of writing out the powers in the text".to_owned())
    }

    /// A number of b bits has more than 0.3·(b - 1) digits.
    pub(super) fn admit_bits(&self, bits: usize) -> Result<()> {
        self.job.poll()?;
        self.job.admit(Limit::Digits, bits.saturating_sub(1) / 10 * 3, || "a computed number".to_owned())
    }

    fn admitted(&self, z: Number) -> Result<Number> {
        self.admit_bits(bits(&z)).map(|()| z)
    }

    /// The size of an exponent that is an integer, or the numerator of one that is a fraction.
    pub(super) fn exponent(&self, exponent: &Number) -> Result<usize> {
        let size = usize::try_from(exponent.re.numerator().unsigned_abs()).unwrap_or(usize::MAX);
        self.job.admit(Limit::Exponent, size, || "an exponent after `^`".to_owned()).map(|()| size)
    }
}

impl Domain for Numbers<'_> {
    type Value = Number;

    fn numeral(&mut self, numeral: &Decimal) -> Result<Number> {
        self.grow(numeral.scale().unsigned_abs() as usize / 3 * 10)?;
        Ok(Number::real(numeral.exact()))
    }

    fn imaginary_unit(&mut self) -> Result<Number> {
        Ok(Number::I)
    }

    fn symbol(&mut self, name: &str) -> Result<Number> {
        let hint = if matches!(name, "j" | "I") { "; the imaginary unit is `i`" } else { "" };
        unsupported(format!("the symbol {} has no value, and only numbers are supported here{hint}", quoted(name)))
    }

    fn negative(&mut self, x: Number) -> Result<Number> {
        Ok(-x)
    }

    fn reciprocal(&mut self, x: Number) -> Result<Number> {
        x.inverse().ok_or_else(|| Error::input("division by zero"))
    }

    fn add(&mut self, x: Number, y: Number) -> Result<Number> {
        self.admitted(&x + &y)
    }

    fn multiply(&mut self, x: Number, y: Number) -> Result<Number> {
        self.admitted(&x * &y)
    }

    fn power(&mut self, base: Number, exponent: Number) -> Result<Number> {
        let base = match u8::try_from(exponent.re.denominator()) {
            Ok(1) if exponent.is_real() => base,
            Ok(2) if exponent.is_real() => self.call("sqrt", vec![base])?,
            _ => return unsupported("an exponent must be an integer or half of one".to_owned()),
        };
        let base = if exponent.re.sign() == Sign::Negative { self.reciprocal(base)? } else { base };
        let size = self.exponent(&exponent)?;
        self.grow(bits(&base).saturating_mul(size).min(self.job.limit(Limit::Digits).saturating_mul(4)))?;
        if base.is_real() {
            self.admit_bits((bits(&base) - 1).saturating_mul(size))?;
            return self.admitted(Number::real(base.re.pow(size as _)));
        }
        let mut power = Number::ONE;
        for bit in (0..size.bit_len()).rev() {
            power = self.admitted(&power * &power)?;
            if size >> bit & 1 == 1 {
                power = self.admitted(&power * &base)?;
            }
        }
        Ok(power)
    }

    fn call(&mut self, name: &str, arguments: Vec<Number>) -> Result<Number> {
        match (name, &arguments[..]) {
            ("sqrt", [z]) => square_root(z).map_or_else(
                || unsupported(format!("{} is irrational, which is not supported here", quoted(&format!("sqrt({z})")))),
                Ok,
            ),
            ("sqrt", _) => Err(Error::input("`sqrt` takes one argument")),
            _ => Err(unknown_function(name)),
        }
    }
}

pub(super) fn unknown_function(name: &str) -> Error {
    let message = format!("the function {} is not supported; if it is a factor, write `*` after it", quoted(name));
    Error::new(ErrorKind::Unsupported, message)
}

/// The principal root, if its parts are rational: for z = a + bi they are √((|z| + a)/2) and ±√((|z| - a)/2).
fn square_root(z: &Number) -> Option<Number> {
    let root = |x: RBig| {
        let root = RBig::from_parts(x.numerator().unsigned_abs().sqrt().into(), x.denominator().sqrt());
        (root.sqr() == x).then_some(root)
    };
    let modulus = if z.is_real() { z.re.clone().abs() } else { root(z.re.sqr() + z.im.sqr())? };
    let (re, im) = (root((&modulus + &z.re) / RBig::from(2))?, root((&modulus - &z.re) / RBig::from(2))?);
    Some(Number { re, im: if z.im.sign() == Sign::Negative { -im } else { im } })
}
