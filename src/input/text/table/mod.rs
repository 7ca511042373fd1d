//! Tables: lines of cells between delimiters, among titles, headers, labels and comments.

mod cell;
mod columns;
mod delimiter;
mod labels;
mod marks;
mod others;
mod rows;
mod totals;

use std::borrow::Cow;

use super::characters::fault;
use super::entries::Spelling;
use super::grid::Grid;
use crate::arith::float::Precision;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::input::{Import, admit_copies};
use crate::matrix::Matrix;
use delimiter::{Line, parts, split};

/// A cell is copied so often at most between two polls, as its marks are rewritten or its label is compared.
const CELL_COPIES: usize = 8;

/// The part of a table that is the matrix.
pub(in crate::input) struct Table<'a> {
    pub(in crate::input) grid: Grid<'a>,
    /// The decimal mark.
    pub(super) mark: u8,
    /// Of every entry.
    pub(super) factor: Option<&'a str>,
}

impl<'a> Table<'a> {
    /// What stands for a cell of a spreadsheet that is shown as a date, and for a formula without its value.
    pub(in crate::input) const DATE: &'static str = "#DATE!";
    pub(in crate::input) const UNCALCULATED: &'static str = "#FORMULA!";
    /// What stands for a text with a superscript or a subscript that would pass for a number without it.
    pub(in crate::input) const SCRIPT: &'static str = "#SCRIPT!";

    pub(in crate::input) fn is_label(cell: &str) -> bool {
        cell::Kind::of(cell) == cell::Kind::Label
    }

    /// The cells of all rows in `lines`, a slice of `text`.
    pub(super) fn rows(job: &Job, text: &'a str, lines: &'a str, delimiter: u8) -> Result<Grid<'a>> {
        let alone = lines.lines().filter(|line| matches!(Line::of(line), Line::Row(_))).nth(1).is_none();
        Grid::collect(job, text, |cells| {
            for line in lines.lines() {
                job.poll()?;
                let Line::Row(line) = Line::of(line) else { continue };
                for row in parts(line, delimiter, alone) {
                    split(row, delimiter, |cell| {
                        admit_copies(cell.as_bytes(), CELL_COPIES).and_then(|()| cells.push(cell))
                    })?;
                    cells.end_row()?;
                }
            }
            Ok(())
        })
    }

    /// The matrix in `lines`, a slice of `text`, or `None` if they have no numbers.
    pub(in crate::input) fn find(
        import: &mut Import,
        text: &'a str,
        lines: &'a str,
        known: Option<u8>,
    ) -> Result<Option<Self>> {
        let told = known.or(import.options.delimiter);
        let mut delimiter = told.map_or_else(|| delimiter::guess(import, lines), Ok)?;
        let mut grid = Self::rows(import.job, text, lines, delimiter)?;
        if told.is_none() && delimiter == b'\t' && delimiter::is_aligned_by_tabs(&grid) {
            delimiter = b' ';
            grid = Self::rows(import.job, text, lines, delimiter)?;
        }
        others::note(import, text, lines, delimiter)?;
        let Some(mut labels) = rows::crop(import, &mut grid)? else { return Ok(None) };
        others::refuse_among_rows(&grid, delimiter)?;
        // Such a cell may be a title, and is then the reason why the rows differ in length.
        if grid.rows().any(|row| row.len() != grid.row(0).len())
            && let Some(cell) =
                grid.cells().iter().find(|cell| [Self::DATE, Self::UNCALCULATED, Self::SCRIPT].contains(cell))
        {
            cell::expression(cell, b'.').map_err(|error| fault(text, cell, &error.to_string()))?;
        }
        let mark = marks::decimal_mark(import, &grid, delimiter)?;
        let mut table = Self { grid, mark, factor: None };
        if table.grid.rectangle(import.job).is_ok_and(|(_, cols)| labels.columns.iter().all(|all| all.len() == cols)) {
            totals::crop(import, &mut table, &mut labels)?;
            labels.check_order(import, &table.grid)?;
        }
        import.used.table = true;
        import.used.delimiter |= known.is_none();
        Ok(Some(table))
    }

    pub(in crate::input) fn require(
        import: &mut Import,
        text: &'a str,
        lines: &'a str,
        known: Option<u8>,
    ) -> Result<Self> {
        let absent = if lines.trim().is_empty() { "it is empty" } else { "it has no numbers" };
        Self::find(import, text, lines, known)?
            .ok_or_else(|| Error::input(format!("there is no matrix in the text: {absent}")))
    }

    pub(in crate::input) fn matrix(&self, import: &mut Import) -> Result<Matrix> {
        let (entries, spelling): (_, Spelling) = (self.grid.entries(import.job)?, &|_, cell| self.spell(cell));
        entries.or_expressions(entries.printed(import, spelling, Precision::Double), import, spelling, false)
    }

    fn spell<'c>(&self, cell: &'c str) -> Result<Cow<'c, str>> {
        let expression = cell::expression(cell, self.mark)?;
        Ok(match self.factor {
            Some(factor) => format!("({expression})*{factor}").into(),
            None => expression,
        })
    }
}
