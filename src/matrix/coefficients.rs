//! A row of coefficients as a polynomial, and a polynomial as its companion matrix.

use super::{Layout, Matrix, Reading};
use crate::arith::Number;
use crate::context::{Context, Job, with_default_floats};
use crate::error::{Error, Result};
use crate::poly::Polynomial;

/// Refuses a shape that is not that of a list of coefficients, for any kind of matrix.
pub(crate) fn require_coefficients(rows: usize, cols: usize) -> Result<()> {
    if rows.min(cols) > 1 {
        return Err(Error::input(format!("coefficients must be one row or column, and these are {rows}×{cols}")));
    }
    Ok(())
}

impl Matrix {
    /// The polynomial whose coefficients, highest power first, are the entries of this row or column.
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        require_coefficients(self.rows(), self.cols())?;
        let read = |a: &Self| Polynomial::new(a.vector().unwrap_or_default());
        let (mut polynomial, binary) = with_default_floats(|| (read(self), read(&self.with_reading(Reading::Binary))));
        polynomial.binary_reading = (binary != polynomial).then(|| Box::new(binary));
        polynomial.rounding = with_default_floats(|| self.rounding());
        Ok(polynomial)
    }

    /// The companion matrix of a nonzero polynomial: ones below the diagonal, and the coefficients in the last column.
    pub(crate) fn companion(job: &Job, p: &Polynomial) -> Result<Self> {
        let (n, mut entries) = (p.degree().unwrap_or(0), Vec::new());
        job.admit_dense(n, n)?;
        let scale = -p.coefficients()[0].inverse().unwrap_or(Number::ONE);
        for i in 0..n {
            job.poll()?;
            entries.extend((1..n).map(|next| Number::from(i64::from(next == i))));
            entries.push(&p.coefficients()[n - i] * &scale);
        }
        Self::from_numbers(&entries, n, n, Layout::RowMajor)
    }
}

impl Polynomial {
    /// The companion matrix, with ones below the diagonal and the coefficients in the last column. It has the roots as
    /// its eigenvalues, each with one Jordan block. The zero polynomial is refused.
    pub fn companion(&self, context: &Context) -> Result<Matrix> {
        if self.degree().is_none() {
            return Err(Error::input("the polynomial is zero, so every number is a root and it stands for no system"));
        }
        context.run(|job| Matrix::companion(job, self))
    }
}
