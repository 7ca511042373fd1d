//! Exact numbers: their text, and arithmetic that stops at the deadline and before a result grows without bound.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::json::Part;
use crate::context::{Job, Limit};
use crate::error::Result;

/// Refuses a result of more than 8 bits for each digit that the `digits` limit allows a number in the file.
pub(super) fn admit_bits(job: &Job, bits: usize) -> Result<()> {
    if bits > 2048 {
        job.poll()?;
        job.admit(Limit::Digits, bits / 8, || "a number that arises in checking the certificate".to_owned())?;
    }
    Ok(())
}

/// An upper bound on the length of `x`.
fn bits(x: &IBig) -> usize {
    8 * size_of_val(x.as_sign_words().1)
}

pub(super) fn times(job: &Job, x: &IBig, y: &IBig) -> Result<IBig> {
    admit_bits(job, bits(x) + bits(y)).map(|()| x * y)
}

pub(super) fn admitted(job: &Job, x: RBig) -> Result<RBig> {
    admit_bits(job, bits(x.numerator()).max(bits(x.denominator().as_ibig()))).map(|()| x)
}

/// The memory that some numbers take, in units of 256 bits. It may not pass the `entries` limit.
#[derive(Clone, Copy, Default)]
pub(super) struct Room(usize);

impl Room {
    pub(super) fn add(&mut self, job: &Job, x: &IBig) -> Result<()> {
        self.0 += 1 + bits(x) / 256;
        job.admit(Limit::Entries, self.0, || "the memory for checking the certificate".to_owned())
    }

    /// Counts `x`, and passes it on.
    pub(super) fn hold(&mut self, job: &Job, x: RBig) -> Result<RBig> {
        job.poll()?;
        self.add(job, x.numerator())?;
        self.add(job, x.denominator().as_ibig()).map(|()| x)
    }
}

/// Divides the integers by their greatest common divisor, which is positive.
pub(super) fn cancel(job: &Job, integers: &mut [IBig]) -> Result<()> {
    let mut common = UBig::ZERO;
    for x in integers.iter().rev().filter(|x| !x.is_zero()) {
        job.poll()?;
        common = common.as_ibig().gcd(x);
        if common.is_one() {
            return Ok(());
        }
    }
    integers.iter_mut().filter(|x| !x.is_zero()).try_for_each(|x| job.poll().map(|()| *x /= common.as_ibig()))
}

/// re + im·i.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Number {
    pub(super) re: RBig,
    pub(super) im: RBig,
}

impl From<RBig> for Number {
    fn from(re: RBig) -> Self {
        Self { re, im: RBig::ZERO }
    }
}

impl Number {
    pub(super) const ONE: Self = Self { re: RBig::ONE, im: RBig::ZERO };

    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub(super) fn negated(&self) -> Self {
        Self { re: -&self.re, im: -&self.im }
    }

    /// Adds x·y.
    pub(super) fn add_product(&mut self, job: &Job, x: &Self, y: &Self) -> Result<()> {
        let add = |sum: &mut RBig, x: &RBig, y: &RBig| -> Result<()> {
            if !x.is_zero() && !y.is_zero() {
                *sum = admitted(job, &*sum + x * y)?;
            }
            Ok(())
        };
        add(&mut self.re, &x.re, &y.re)?;
        add(&mut self.re, &-&x.im, &y.im)?;
        add(&mut self.im, &x.re, &y.im)?;
        add(&mut self.im, &x.im, &y.re)
    }

    pub(super) fn times(&self, job: &Job, other: &Self) -> Result<Self> {
        let mut product = Self::default();
        product.add_product(job, self, other).map(|()| product)
    }
}

impl Part<'_> {
    /// Decimal digits and nothing else, so that a short text is never a long number.
    fn digits(&self, text: &str) -> Result<UBig> {
        self.job.admit(Limit::Digits, text.len(), || format!("the number at {}", self.place()))?;
        match UBig::from_str_radix(text, 10) {
            Ok(value) if text.bytes().all(|byte| byte.is_ascii_digit()) => Ok(value),
            _ => self.expected("an exact number of the right kind, written like 12, -3/4 or 1/2+3*i"),
        }
    }

    fn fraction(&self, text: &str) -> Result<RBig> {
        let (sign, size) = text.strip_prefix('-').map_or((IBig::ONE, text), |size| (IBig::NEG_ONE, size));
        let (numerator, denominator) = size.split_once('/').unwrap_or((size, "1"));
        match (self.digits(numerator)?, self.digits(denominator)?) {
            (_, denominator) if denominator.is_zero() => self.expected("a fraction with a positive denominator"),
            (numerator, denominator) => Ok(RBig::from_parts(sign * numerator, denominator)),
        }
    }

    pub(super) fn natural(&self) -> Result<UBig> {
        self.digits(self.text()?)
    }

    pub(super) fn rational(&self) -> Result<RBig> {
        self.fraction(self.text()?)
    }

    pub(super) fn rationals(&self) -> Result<Vec<RBig>> {
        self.list(|x| x.rational())
    }

    pub(super) fn number(&self) -> Result<Number> {
        let Some(text) = self.text()?.strip_suffix('i') else { return self.rational().map(Number::from) };
        let (re, im) = match text.rfind(['+', '-']) {
            Some(at) if at > 0 => (self.fraction(&text[..at])?, text[at..].trim_start_matches('+')),
            _ => (RBig::ZERO, text),
        };
        let im = match (im, im.strip_suffix('*')) {
            ("", _) => RBig::ONE,
            ("-", _) => RBig::NEG_ONE,
            (_, Some(factor)) => self.fraction(factor)?,
            (_, None) => return self.expected("a number with `*` before its `i`"),
        };
        Ok(Number { re, im })
    }
}
