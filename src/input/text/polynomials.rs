//! A literal whose entries are polynomials.

use super::value::with_cells;
use crate::context::{Context, Limit};
use crate::error::Result;
use crate::input::syntax::{checked_name, polynomial_entry};
use crate::matrix::{Dense, PolynomialMatrix};

impl PolynomialMatrix {
    /// The matrix of a literal such as `[x - 1, 0; 1/2, x^2]`, whose entries are polynomials in `variable`.
    pub fn parse(context: &Context, text: &str, variable: &str) -> Result<Self> {
        context.run(|job| {
            checked_name(job, variable)?;
            with_cells(job, text, |cells, _, _| {
                let ((rows, cols), mut size) = (cells.shape, 0_usize);
                let entries = Dense::try_from_fn(job, rows, cols, |i, j| {
                    let at = i * cols + j;
                    let p =
                        polynomial_entry(job, cells.cells[at], variable).map_err(|error| cells.at_cell(at, error))?;
                    // A short text can stand for many coefficients, or for long ones.
                    let limbs = p.coefficients().iter().flat_map(|c| [&c.re, &c.im]);
                    size += limbs
                        .map(|x| x.numerator().as_sign_words().1.len() + x.denominator().as_words().len())
                        .sum::<usize>();
                    job.admit(Limit::Entries, size, || "the size of the coefficients".to_owned()).map(|()| p)
                })?;
                Ok(Self { entries, variable: variable.to_owned() })
            })
        })
    }
}
