//! Matrices in text: literals, scripts, displays, tables, and the text formats of Octave and Matrix Market.

mod ambiguity;
mod characters;
mod display;
mod encoding;
mod entries;
mod grid;
mod json;
mod languages;
mod latex;
mod literal;
mod market;
mod octave;
mod polynomials;
mod radicals;
mod script;
mod spacing;
mod symbolic;
mod table;
mod value;

pub(super) use characters::{plain, without_fences};
pub(super) use encoding::decode;
pub(super) use languages::Language;
pub(super) use radicals::cells;
pub(super) use table::Table;
pub(super) use value::is_literal;

use super::Import;
use crate::error::Result;
use crate::matrix::Matrix;
use languages::Outcome;
use value::with_cells;

/// Text that a caller typed: one literal, which is exact.
pub(super) fn parse(import: &mut Import, text: &str) -> Result<Matrix> {
    with_cells(import.job, text, |cells, spelling, in_brackets| {
        cells.or_expressions(cells.exact(import.job, spelling), import, spelling, in_brackets)
    })
}

/// The text of a file.
pub(super) fn read(import: &mut Import, text: &str) -> Result<Matrix> {
    let text = &*without_fences(plain(text));
    if let Some(banner) = market::banner(text) {
        return market::read(import, text, banner);
    }
    if octave::matches(text) {
        return octave::read(import, text);
    }
    if json::matches(text) {
        return json::read(import, text);
    }
    if import.language.is_none()
        && let Some(literal) = latex::as_literal(text)?
    {
        return parse(import, &literal);
    }
    let found = match languages::read(import, text)? {
        Outcome::Matrix(matrix) => Some(*matrix),
        Outcome::Table => None,
        Outcome::Open => script::read(import, text)?,
    };
    found.map_or_else(|| display::Display::find(import, text, text, false)?.matrix(import), Ok)
}
