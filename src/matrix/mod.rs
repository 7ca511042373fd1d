//! Exact matrices and their algebra.

mod blocks;
mod charpoly;
mod coefficients;
mod construct;
mod dense;
mod determinant;
mod forms;
mod images;
mod integer;
mod mean_eigenvalue;
mod minpoly;
mod modular;
mod rational;
mod real;
mod rearrange;
mod rounding;
mod solve;
#[cfg(test)]
mod tests;

use std::fmt;

pub(crate) use blocks::Blocks;
pub(crate) use coefficients::require_coefficients;
pub use construct::Layout;
pub(crate) use dense::Dense;
pub(crate) use forms::Form;
pub use forms::{Frobenius, NormalForm, PolynomialMatrix};
pub(crate) use integer::{IntMatrix, dot};
pub(crate) use rational::RationalRows;
pub use real::Reading;
pub(crate) use real::{RealMatrix, Values};
pub(crate) use rounding::{EXACT_ADVICE, rounding_warning};
pub(crate) use solve::rhs_columns;
pub use solve::{Solution, Solved};

use crate::arith::Number;
use crate::context::with_default_floats;
use crate::error::{Error, Result};

/// An immutable matrix of exact numbers. Floats and sparsity are kept as they were given until a step needs more.
///
/// It prints as a literal, such as `[0, 1; -1/2, 0]`. Two matrices are equal if their exact entries are.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(crate) re: RealMatrix,
    /// Of the same shape as `re`, and not zero.
    pub(crate) im: Option<RealMatrix>,
}

impl Matrix {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.re.rows()
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.re.cols()
    }

    /// Whether every entry is real.
    pub fn is_real(&self) -> bool {
        self.im.is_none()
    }

    /// The exact entry in a row and a column, counted from 0, or `None` outside the matrix.
    pub fn get(&self, row: usize, col: usize) -> Option<Number> {
        (row < self.rows() && col < self.cols()).then(|| with_default_floats(|| self.entry(row, col)))
    }

    pub(crate) fn entry(&self, row: usize, col: usize) -> Number {
        Number { re: self.re.entry(row, col), im: self.im.as_ref().map(|im| im.entry(row, col)).unwrap_or_default() }
    }

    /// The same matrix, with its floats in another reading. Exact entries stay as they are.
    pub(crate) fn with_reading(&self, reading: Reading) -> Self {
        Self { re: self.re.with_reading(reading), im: self.im.as_ref().map(|im| im.with_reading(reading)) }
    }

    /// The order of a square matrix. `question` completes "… needs a square matrix".
    pub(crate) fn order(&self, question: &str) -> Result<usize> {
        square_order(self.rows(), self.cols(), question)
    }
}

/// As [`Matrix::order`], for any kind of matrix.
pub(crate) fn square_order(rows: usize, cols: usize, question: &str) -> Result<usize> {
    if rows != cols {
        return Err(Error::input(format!("{question} needs a square matrix, and this one is {rows}×{cols}")));
    }
    Ok(rows)
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        let same_row = |i: usize| (0..self.cols()).all(|j| self.entry(i, j) == other.entry(i, j));
        (self.rows(), self.cols()) == (other.rows(), other.cols())
            && with_default_floats(|| (0..self.rows()).all(same_row))
    }
}

impl Eq for Matrix {}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_literal(f, self.rows(), self.cols(), |i, j| with_default_floats(|| self.entry(i, j)))
    }
}

fn write_literal<T: fmt::Display>(
    f: &mut fmt::Formatter<'_>,
    rows: usize,
    cols: usize,
    entry: impl Fn(usize, usize) -> T,
) -> fmt::Result {
    f.write_str("[")?;
    for (i, j) in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
        let separator = match (i, j) {
            (0, 0) => "",
            (_, 0) => "; ",
            _ => ", ",
        };
        write!(f, "{separator}{}", entry(i, j))?;
    }
    f.write_str("]")
}
