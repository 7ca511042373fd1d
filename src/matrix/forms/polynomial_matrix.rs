//! The matrix of polynomials that callers hold.

use std::fmt;

use super::polynomials::RatPoly;
use super::{Form, NormalForm};
use crate::context::{Context, Job};
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::{Dense, Matrix, write_literal};
use crate::poly::{IntPoly, Polynomial};

/// An immutable matrix of polynomials in one named variable. It prints as a literal, such as `[x, 1; 0, x^2 - 1]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolynomialMatrix {
    pub(crate) entries: Dense<Polynomial>,
    pub(crate) variable: String,
}

impl PolynomialMatrix {
    /// A matrix of polynomials in `x`, given row after row.
    pub fn new(entries: Vec<Polynomial>, rows: usize, cols: usize) -> Result<Self> {
        let (size, given) = (Matrix::checked_size(rows, cols)?, entries.len());
        if given != size {
            return Err(Error::input(format!("a {rows}×{cols} matrix has {size} entries, but {given} were given")));
        }
        Ok(Self { entries: Dense::new(rows, cols, entries), variable: "x".to_owned() })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.entries.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.entries.cols
    }

    /// The entry in a row and a column, counted from 0, or `None` outside the matrix.
    pub fn get(&self, row: usize, col: usize) -> Option<&Polynomial> {
        (row < self.rows() && col < self.cols()).then(|| &self.entries[(row, col)])
    }

    /// Hermite's form over ℚ\[x\], by rows: an echelon form whose pivots are monic, with the entries above each of lower
    /// degree and the zero rows last.
    pub fn hermite(&self, context: &Context, transform: bool) -> Result<NormalForm<Self>> {
        context.run(|job| self.form(job, Form::Hermite, transform))
    }

    /// Smith's form over ℚ\[x\]: diagonal, with each entry monic or zero, and dividing the next.
    pub fn smith(&self, context: &Context, transforms: bool) -> Result<NormalForm<Self>> {
        context.run(|job| self.form(job, Form::Smith, transforms))
    }

    pub(crate) fn form(&self, job: &Job, form: Form, asked: bool) -> Result<NormalForm<Self>> {
        let (name, method) = form.method::<RatPoly>();
        job.stage(name);
        let a = Dense::try_from_fn(job, self.rows(), self.cols(), |i, j| {
            let p = &self.entries[(i, j)];
            if !p.is_real() {
                let place = format!("the entry in row {}, column {} is complex", i + 1, j + 1);
                return Err(Error::new(
                    ErrorKind::Unsupported,
                    format!("{place}: the {name} needs rational coefficients"),
                ));
            }
            let (numerator, denominator) = IntPoly::over_denominator(p.coefficients().iter().rev().map(|c| &c.re));
            Ok(RatPoly { numerator, denominator })
        })?;
        method(job, &a, asked)?.convert(|a| {
            let entry = |p: &RatPoly| job.poll().map(|()| p.numerator.over(&p.denominator.clone().into()));
            let entries = Dense::try_from_fn(job, a.rows, a.cols, |i, j| entry(&a[(i, j)]))?;
            Ok(Self { entries, variable: self.variable.clone() })
        })
    }
}

impl fmt::Display for PolynomialMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_literal(f, self.rows(), self.cols(), |i, j| self.entries[(i, j)].expression(&self.variable))
    }
}
