//! A row of coefficients as a polynomial.

use super::{Matrix, Reading};
use crate::context::with_default_floats;
use crate::error::{Error, Result};
use crate::poly::Polynomial;

impl Matrix {
    /// The polynomial whose coefficients, highest power first, are the entries of this row or column.
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        let read = |a: &Self| {
            let shape = || format!("coefficients must be one row or column, and these are {}×{}", a.rows(), a.cols());
            with_default_floats(|| a.vector()).map(Polynomial::new).ok_or_else(|| Error::input(shape()))
        };
        let (mut polynomial, binary) = (read(self)?, read(&self.with_reading(Reading::Binary))?);
        polynomial.binary_reading = (binary != polynomial).then(|| Box::new(binary));
        Ok(polynomial)
    }
}
