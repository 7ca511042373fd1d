//! Matrices in text: literals, scripts, displays, tables, and the text formats of Octave and Matrix Market.

mod characters;
mod display;
mod encoding;
mod entries;
mod grid;
mod json;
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
pub(super) use radicals::cells;
pub(super) use table::Table;

use super::Import;
use crate::error::Result;
use crate::matrix::Matrix;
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
    if let Some(literal) = latex::as_literal(text)? {
        return parse(import, &literal);
    }
    match script::read(import, text)? {
        Some(matrix) => Ok(matrix),
        None => display::Display::find(import, text, text, false)?.matrix(import),
    }
}
