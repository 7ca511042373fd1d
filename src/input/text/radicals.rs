//! Literals and polynomials with square roots.

use super::plain;
use super::value::{is_literal, with_cells};
use crate::algebraic::{AlgebraicMatrix, Element, Tower};
use crate::context::{Context, Job};
use crate::error::Result;
use crate::input::syntax::{Convention, Decimal, with_radicals};
use crate::matrix::{Dense, require_coefficients, square_order};

/// The entries of a literal, each as `number` reads it.
pub(crate) fn cells(job: &Job, text: &str, mut number: impl FnMut(&str) -> Result<Element>) -> Result<Dense<Element>> {
    with_cells(job, text, |cells, spelling, _| {
        let (rows, cols) = cells.shape;
        Dense::try_from_fn(job, rows, cols, |i, j| {
            let at = i * cols + j;
            spelling(at, cells.cells[at]).and_then(|cell| number(&cell)).map_err(|error| cells.at_cell(at, error))
        })
    })
}

fn entries(job: &Job, text: &str) -> Result<(Tower, Dense<Element>)> {
    with_radicals(job, text.len(), |domain| cells(job, text, |cell| domain.number(cell)))
}

impl AlgebraicMatrix {
    /// The square matrix of a literal such as `[sqrt(2)/2, 1; 0, sqrt(3)*i]`. At most five of its square roots, counting
    /// `i`, may be independent.
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        let (tower, entries) = context.run(|job| entries(job, text))?;
        square_order(entries.rows(), entries.cols(), "a question about eigenvalues")?;
        Ok(Self { tower, entries, is_rounded: Decimal::any_shows_rounding(text) })
    }

    /// The companion matrix of a polynomial such as `s^2 + sqrt(2)*s + 1`, which is written as for
    /// [`Polynomial::parse`](crate::Polynomial::parse).
    pub fn parse_companion(context: &Context, text: &str, variable: Option<&str>) -> Result<Self> {
        Self::companion_of(context, text, Convention { variable, is_lag: false })
    }

    /// The same for a lag polynomial, which is written as for [`Polynomial::parse_lag`](crate::Polynomial::parse_lag).
    pub fn parse_lag_companion(context: &Context, text: &str, variable: Option<&str>) -> Result<Self> {
        Self::companion_of(context, text, Convention { variable, is_lag: true })
    }

    fn companion_of(context: &Context, text: &str, convention: Convention) -> Result<Self> {
        let companion = context.run(|job| {
            if !is_literal(text) {
                let (tower, p) = with_radicals(job, text.len(), |domain| domain.polynomial(&plain(text), convention))?;
                return Self::companion(job, tower, &p);
            }
            let (tower, row) = entries(job, text)?;
            let rows = row.rows();
            require_coefficients(rows, row.cols())?;
            let p: Vec<Element> = (0..rows).flat_map(|i| row.row(i)).rev().cloned().collect();
            convention.admit_first(p.last().is_none_or(Element::is_zero))?;
            Self::companion(job, tower, &p)
        })?;
        Ok(Self { is_rounded: Decimal::any_shows_rounding(text), ..companion })
    }
}
