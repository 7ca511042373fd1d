//! Matrices and polynomials whose numbers are written with square roots.

use std::fmt;

use dashu_ratio::RBig;

use super::number::with_rising_bits;
use super::{Element, Tower};
use crate::arith::Number;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::matrix::{Dense, Layout, Matrix};

/// A square matrix with entries such as `sqrt(2)/2`, `sqrt(1 + sqrt(3))` and `2i`. Each root is the principal one.
#[derive(Clone, Debug)]
pub struct AlgebraicMatrix {
    pub(crate) tower: Tower,
    pub(crate) entries: Dense<Element>,
    /// A decimal in its text shows rounding.
    pub(crate) is_rounded: bool,
}

/// A polynomial in an answer about an [`AlgebraicMatrix`]. It prints as an expression in `x`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AlgebraicPolynomial {
    coefficients: Vec<String>,
}

impl AlgebraicMatrix {
    /// The companion matrix of a polynomial, whose coefficients come with the lowest power first.
    pub(crate) fn companion(job: &Job, tower: Tower, p: &[Element]) -> Result<Self> {
        let Some(n) = p.iter().rposition(|c| !c.is_zero()) else {
            return Err(Error::input("the polynomial is zero, so every number is a root and it stands for no system"));
        };
        let factor = tower.field.inverse(job, &p[n])?.negated();
        let entries = Dense::try_from_fn(job, n, n, |i, j| {
            if j + 1 == n { tower.field.mul(job, &p[i], &factor) } else { Ok(Element::integer(i == j + 1)) }
        })?;
        Ok(Self { tower, entries, is_rounded: false })
    }

    /// A matrix with the same zeros, whose other entries are within a relative 2⁻⁷⁰ of these.
    pub(crate) fn approximation(&self, job: &Job) -> Result<Matrix> {
        let (field, n) = (&self.tower.field, self.order());
        let entry = |x: &Element| match x.to_rational() {
            Some(x) => Ok(Number::real(x)),
            None => with_rising_bits(job, |bits| {
                let disc = field.disc(job, x, bits)?;
                // A part that may be nonzero must not pass for an exact zero.
                let [re, im] = [disc.real_part(), disc.imaginary_part()].map(|part| {
                    let [lower, upper] = part.ends();
                    if upper.is_zero() { lower } else { upper }
                });
                let im = if field.generator().is_real() { RBig::ZERO } else { im };
                Ok(disc.has_bits(72).then_some(Number { re, im }))
            }),
        };
        let entries = (0..n).flat_map(|i| self.entries.row(i)).map(entry).collect::<Result<Vec<_>>>()?;
        Matrix::from_numbers(&entries, n, n, Layout::RowMajor)
    }

    /// The number of rows, which is that of columns.
    pub fn order(&self) -> usize {
        self.entries.rows()
    }
}

impl AlgebraicPolynomial {
    /// `p` has the lowest power first.
    pub(crate) fn new(job: &Job, tower: &Tower, p: &[Element]) -> Result<Self> {
        let texts = p.iter().rev().skip_while(|c| c.is_zero()).map(|c| tower.text(job, c));
        Ok(Self { coefficients: texts.collect::<Result<_>>()? })
    }

    /// Expressions in the square roots of the matrix, highest power first. The zero polynomial has none.
    pub fn coefficients(&self) -> &[String] {
        &self.coefficients
    }

    /// The polynomial as an expression in `variable`.
    pub fn expression(&self, variable: &str) -> String {
        let term = |(c, power): (&String, usize)| {
            let monomial = if power == 1 { variable.to_owned() } else { format!("{variable}^{power}") };
            match c.as_str() {
                _ if power == 0 => c.clone(),
                "1" => monomial,
                "-1" => format!("-{monomial}"),
                _ if c.contains(' ') => format!("({c})*{monomial}"),
                _ => format!("{c}*{monomial}"),
            }
        };
        let terms = self.coefficients.iter().zip((0..self.coefficients.len()).rev()).filter(|(c, _)| *c != "0");
        let sum = terms.map(term).collect::<Vec<_>>().join(" + ").replace("+ -", "- ");
        if sum.is_empty() { "0".to_owned() } else { sum }
    }
}

impl fmt::Display for AlgebraicPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.expression("x"))
    }
}
