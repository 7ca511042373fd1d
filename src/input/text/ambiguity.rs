//! A literal in a file whose language is not known must mean the same in every language that it fits.

use super::characters::{fault, offset, span};
use super::grid::Grid;
use super::languages::Language;
use super::literal::is_nested;
use super::value::{Literal, is_name_part};
use crate::context::Job;
use crate::error::Result;
use crate::input::quoted;

/// The languages that `literal`, a slice of `code`, fits, unless they read it differently.
pub(super) fn languages(job: &Job, code: &str, literal: Literal, is_assigned: bool) -> Result<&'static [Language]> {
    let (body, grid) = (literal.body, literal.grid(job, code)?);
    let cells = grid.cells();
    let has_only_commas = !body.contains(';') && body.matches(',').count() + 1 >= cells.len();
    let is_python = has_only_commas && is_nested(body);
    let has_operators = is_python && !literal.symbolic && !body.contains('"');
    let differs = |cell: &&&str| has_foreign_numeral(cell) || (has_operators && has_foreign_operator(cell));
    if let Some(cell) = cells.iter().find(differs) {
        let advice = "give the file the extension of its language";
        return Err(fault(code, cell, &format!("{} is not the same in Python as elsewhere: {advice}", quoted(cell))));
    }
    let parts_in_python = |pair: &[&str]| span(code, pair[0], pair[1]).contains(',') || pair[1].starts_with(['+', '-']);
    let is_list = grid.shape().0 == 1 && body.contains(',') && !body.contains(';');
    if is_list && !has_only_commas && cells.windows(2).all(parts_in_python) {
        let cause = "a space before a sign parts two entries in MATLAB, and not in Python";
        return Err(fault(code, body, &format!("{cause}: write a comma, or take the space out")));
    }
    if is_nested(body) && body.starts_with('[') && !body.contains("],") {
        require_rows(code, &grid, is_assigned)?;
    }
    Ok(if is_python { &[Language::Python] } else { &[Language::Matlab, Language::Julia] })
}

/// Inner brackets that no comma parts are rows in NumPy's output, and blocks in MATLAB and Julia. The two agree if
/// each stands under the last and has one line, and NumPy breaks only long lines.
fn require_rows(code: &str, grid: &Grid, is_assigned: bool) -> Result<()> {
    const SHORTEST_WRAPPED: usize = 30;
    let mut rows = grid.rows().map(|row| span(code, row[0], row[row.len() - 1])).peekable();
    while let Some(row) = rows.next() {
        let gap = rows.peek().map(|next| &code[offset(code, row) + row.len()..offset(code, next)]);
        let is_beside = gap.is_some_and(|gap| !gap.contains(['\n', ';']));
        let is_python = grid.shape().0 == 1 && row.contains(',');
        let is_wrapped = |at: usize| {
            is_python
                || (at >= SHORTEST_WRAPPED
                    && !row.contains(',')
                    && !is_beside
                    && gap.is_none_or(|gap| !gap.contains(';')))
        };
        if (is_beside && is_assigned) || !row.find('\n').is_none_or(is_wrapped) {
            let cause = "the inner brackets are rows in NumPy, and blocks in MATLAB and Julia";
            return Err(fault(code, row, &format!("{cause}: give the file the extension of its language")));
        }
    }
    Ok(())
}

/// Refuses a `%` that may be a remainder, in `original`, a literal of `text` that still has its comments.
pub(super) fn require_comments(text: &str, original: &str, is_variable: impl Fn(&str) -> bool) -> Result<()> {
    let is_remainder = |line: &&str| {
        line.split_once('%').is_some_and(|(before, after)| {
            let word = after.split(|c| !is_name_part(c)).next().unwrap_or_default();
            let is_operand = after.starts_with(|c: char| c.is_ascii_digit() || "(.".contains(c))
                || (!word.is_empty() && is_variable(word))
                || after.strip_prefix('-').is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
            before.ends_with(|c| is_name_part(c) || c == ')') && !before.contains('#') && is_operand
        })
    };
    let message =
        "`%` starts a comment in MATLAB, and is a remainder in Julia and Python: put a space before a comment";
    original.lines().find(is_remainder).map_or(Ok(()), |line| Err(fault(text, line, message)))
}

/// As in `0x1F` and `1_000`, which lindec's own notation takes for products.
fn has_foreign_numeral(cell: &str) -> bool {
    let is_foreign = |word: &str| match word.as_bytes() {
        [b'0', b'x' | b'X' | b'b' | b'o', _, ..] => true,
        [b'0'..=b'9', ..] => word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').starts_with('_'),
        _ => false,
    };
    cell.contains(['x', 'X', 'b', 'o', '_']) && cell.split(|c| !is_name_part(c)).any(is_foreign)
}

/// Python's `//` is a floor, and its `^` of integers an exclusive or.
fn has_foreign_operator(cell: &str) -> bool {
    let follows_integer = |(at, _): (usize, &str)| {
        let before = cell[..at].trim_end();
        let left = &before[before.trim_end_matches(is_name_part).len()..];
        left.parse::<u128>().is_ok() || (left.is_empty() && !cell.contains(char::is_alphabetic))
    };
    cell.contains("//") || cell.match_indices('^').any(follows_integer)
}
