//! Algebraic numbers for people: correctly rounded decimals, and radicals where they are short.

use std::cmp::Ordering;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::compare::rational_root;
use super::number::{FIRST_BITS, with_rising_bits};
use super::{Algebraic, Part};
use crate::arith::Number;
use crate::arith::ball::Ball;
use crate::arith::decimal::Decimal;
use crate::context::{Job, Limit};
use crate::error::{Error, Result};
use crate::poly::Radicals;

/// The most characters of a radical, and of a polynomial, that are shown.
const LONGEST: usize = 60;
/// A polynomial with longer coefficients has no short radical.
const MOST_BITS: usize = 4 * LONGEST;

/// Refuses a number of significant digits that cannot be given.
pub(crate) fn admit_digits(job: &Job, digits: usize) -> Result<()> {
    if digits == 0 {
        return Err(Error::input("the number of digits must be at least 1"));
    }
    job.admit(Limit::Digits, digits, || format!("a decimal of {digits} digits"))
}

impl Algebraic {
    /// A part, correctly rounded to this many significant digits.
    pub(crate) fn decimal(&self, job: &Job, part: Part, digits: usize) -> Result<Decimal> {
        admit_digits(job, digits)?;
        // Only a rational can be 0 or lie halfway between two decimals, where no ball decides.
        let exact = match part {
            Part::Real => self.rational_real_part(job)?,
            Part::Imaginary => None,
            Part::Modulus => self.rational_norm(job)?.and_then(|norm| rational_root(&norm, 2)),
        };
        if let Some(exact) = exact {
            return Ok(Decimal::nearest(&exact, digits));
        }
        with_rising_bits(job, |extra| {
            let ball = self.ball(job, part, digits * 10 / 3 + extra)?;
            let [low, high] = ball.ends().map(|end| Decimal::nearest(&end, digits));
            if low == high {
                return Ok(Some(low));
            }
            let halfway = Number { re: RBig::ZERO, im: (low.to_rational() + high.to_rational()) / RBig::from(2) };
            let tie = part == Part::Imaginary && self.compare(job, part, &Self::number(job, &halfway)?)?.is_eq();
            Ok(tie.then(|| Decimal::nearest(&halfway.im, digits)))
        })
    }

    /// The real and the imaginary part, correctly rounded. One disc usually settles both.
    pub(crate) fn parts(&self, job: &Job, digits: usize) -> Result<[Decimal; 2]> {
        admit_digits(job, digits)?;
        let disc = self.disc(job, digits * 10 / 3 + FIRST_BITS)?;
        let round = |part, ball: Ball| match ball.ends().map(|end| Decimal::nearest(&end, digits)) {
            [low, high] if low == high => Ok(low),
            _ => self.decimal(job, part, digits),
        };
        Ok([round(Part::Real, disc.real_part())?, round(Part::Imaginary, disc.imaginary_part())?])
    }

    /// Such as `-1.26`, `2.00i` or `0.500 - 0.866i`.
    pub(crate) fn approximation(&self, job: &Job, digits: usize) -> Result<String> {
        let [re, im] = self.parts(job, digits)?;
        Ok(complex(&re.to_string(), &im.to_string()))
    }

    /// A short radical if there is one, else `1.32472 (a root of x^3 - x - 1)` with this many digits.
    pub(crate) fn describe(&self, job: &Job, digits: usize) -> Result<String> {
        self.radical(job)?.map_or_else(|| Ok(self.with_polynomial(&self.approximation(job, digits)?)), Ok)
    }

    /// For a sentence: a short integer, or else a decimal and then an exact form if that is short.
    pub(crate) fn mention(&self, job: &Job, digits: usize) -> Result<String> {
        let decimal = self.approximation(job, digits)?;
        Ok(match self.radical(job)? {
            Some(exact) if exact.len() <= 2 * digits && !exact.contains(['/', '(']) => exact,
            Some(exact) => format!("{decimal} (exactly {exact})"),
            None if self.degree() == 1 => format!("near {decimal}"),
            None => self.with_polynomial(&decimal),
        })
    }

    pub(super) fn with_polynomial(&self, approximation: &str) -> String {
        if let Some(exact) = self.to_rational() {
            return format!("{approximation} (exactly {exact})");
        }
        let f = self.minpoly();
        let text = (f.height() <= MOST_BITS).then(|| f.to_string()).filter(|text| text.len() <= LONGEST);
        let text = text.unwrap_or_else(|| format!("a polynomial of degree {}", f.degree()));
        format!("{approximation} (a root of {text})")
    }

    /// The exact value in few characters: `3/4`, `1/2 + sqrt(5)/2`, `2^(1/3)`, `sqrt(2)/2 - (sqrt(2)/2)i`.
    pub(crate) fn radical(&self, job: &Job) -> Result<Option<String>> {
        let (f, zero) = (self.minpoly(), Self::rational(&RBig::ZERO));
        if f.height() > MOST_BITS {
            return Ok(None);
        }
        let is_negative = || self.compare(job, Part::Real, &zero).map(Ordering::is_lt);
        let signed = |text: String| Ok(if is_negative()? { format!("-{text}") } else { text });
        let text = match (f.degree(), f.deflated().0, self.is_real()) {
            (1, ..) => Some(self.mean().to_string()),
            (2, _, real) => {
                let side =
                    self.compare(job, if real { Part::Real } else { Part::Imaginary }, &Self::rational(&self.mean()))?;
                Some(Radicals::of(f).text(if side.is_gt() { '+' } else { '-' }))
            }
            (degree, step, true) if step == degree => {
                let base = RBig::from_parts_signed(f.coefficient(0).clone(), f.leading().clone()).abs();
                Some(signed(if base.is_int() {
                    format!("{base}^(1/{degree})")
                } else {
                    format!("({base})^(1/{degree})")
                })?)
            }
            (4, 2, true) => {
                self.pow(job, 2)?.radical(job)?.map(|square| signed(format!("sqrt({square})"))).transpose()?
            }
            (4, _, false) => match self.radical_part(job, Part::Real)? {
                Some(re) => self.radical_part(job, Part::Imaginary)?.map(|im| complex(&re, &im)),
                None => None,
            },
            _ => None,
        };
        Ok(text.filter(|text| text.len() <= LONGEST))
    }

    /// The radical of (α + ᾱ)/2 or of (α − ᾱ)/2i.
    fn radical_part(&self, job: &Job, part: Part) -> Result<Option<String>> {
        let half = Number::fraction(1, 2)?;
        let (sign, scale) = if part == Part::Real { (IBig::ONE, half) } else { (IBig::NEG_ONE, -(&half * &Number::I)) };
        self.plus(job, &sign, &self.conjugate())?.times(job, &Self::number(job, &scale)?)?.radical(job)
    }

    /// The real and the imaginary part, each as a short radical or else as a decimal.
    pub(crate) fn part_texts(&self, job: &Job, digits: usize) -> Result<[String; 2]> {
        let [re, im] = self.parts(job, digits)?;
        let text = |part, decimal: Decimal| {
            let radical = match part {
                Part::Real if self.is_real() => self.radical(job)?,
                _ if self.is_real() || self.degree() > 4 || self.minpoly().height() > MOST_BITS => None,
                _ => self.radical_part(job, part)?,
            };
            Ok(radical.unwrap_or_else(|| decimal.to_string()))
        };
        Ok([text(Part::Real, re)?, text(Part::Imaginary, im)?])
    }
}

/// The number with these parts.
pub(crate) fn complex(re: &str, im: &str) -> String {
    let is_sum = im.rsplit_once("sqrt(").is_some_and(|(before, _)| before.contains(' ') && !before.contains('('));
    let (negative, size) = im.strip_prefix('-').filter(|_| !is_sum).map_or((false, im), |size| (true, size));
    let size = match size {
        "0" => return re.to_owned(),
        "1" => "i".to_owned(),
        _ if is_sum || size.contains(['^', '/']) => format!("({size})i"),
        _ => format!("{size}i"),
    };
    match (re, negative) {
        ("0", false) => size,
        ("0", true) => format!("-{size}"),
        (_, false) => format!("{re} + {size}"),
        (_, true) => format!("{re} - {size}"),
    }
}
