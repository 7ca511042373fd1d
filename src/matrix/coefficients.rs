//! A row of coefficients as a polynomial.

use super::{Matrix, Reading};
use crate::context::with_default_floats;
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
        Ok(polynomial)
    }
}
