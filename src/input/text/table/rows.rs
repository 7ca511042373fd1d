//! Finds the rows of a table that are the matrix. A row is skipped only if it cannot be one of them.

use std::ops::Range;

use super::cell::Kind;
use super::columns::{self, counts};
use super::labels::Labels;
use crate::error::Result;
use crate::input::text::characters::{fault, line_of, span};
use crate::input::text::grid::Grid;
use crate::input::{Import, quoted};

/// What a row holds.
#[derive(Clone, Copy, Default)]
struct Profile {
    numbers: usize,
    labels: usize,
    filled: usize,
}

/// Whether a row at the top or the bottom can be skipped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Skip {
    Surely,
    /// It is a title such as `Plant 3` if a square is left, and else perhaps a damaged row.
    IfSquare,
    Never,
}

impl Profile {
    fn of(row: &[&str]) -> Self {
        let mut profile = Self::default();
        for kind in row.iter().map(|cell| Kind::of(cell)) {
            profile.numbers += usize::from(kind == Kind::Number);
            profile.labels += usize::from(kind == Kind::Label);
            profile.filled += usize::from(kind != Kind::Empty);
        }
        if profile.labels == 0 {
            profile.numbers = profile.filled;
        }
        profile
    }

    /// `model` is the row that looks most like data.
    fn skip(self, model: Self, at_top: bool) -> Skip {
        let is_wordy = self.labels > self.numbers && self.labels > model.labels;
        let fits = self.filled == model.filled;
        match self.numbers {
            _ if self.filled == 0 => Skip::Surely,
            _ if self.labels == 0 => Skip::Never,
            0 if at_top || !fits => Skip::Surely,
            _ if is_wordy && !fits && self.numbers < model.numbers => Skip::Surely,
            _ if is_wordy || (!fits && self.numbers < model.numbers) => Skip::IfSquare,
            _ => Skip::Never,
        }
    }
}

/// The text of a row, for a message.
pub(super) fn shown(grid: &Grid, row: &[&str]) -> String {
    let mut filled = row.iter().filter(|cell| !cell.is_empty());
    let first = filled.next().unwrap_or(&row[0]);
    quoted(span(grid.text, first, filled.next_back().unwrap_or(first)))
}

/// Cuts the grid down to the matrix, and says what it cut. `None` if there are no numbers.
pub(super) fn crop<'a>(import: &mut Import, grid: &mut Grid<'a>) -> Result<Option<Labels<'a>>> {
    let profiles = grid.rows().map(|row| import.job.poll().map(|()| Profile::of(row))).collect::<Result<Vec<_>>>()?;
    let told = import.options.skip_rows;
    let candidates = profiles.iter().skip(told.unwrap_or(0)).filter(|row| row.numbers > 0);
    let Some(&model) = candidates.max_by_key(|row| row.numbers as isize - row.labels as isize) else {
        return Ok(None);
    };
    let skippable = |at_top| move |row: &&Profile| row.skip(model, at_top) != Skip::Never;
    let start = told.unwrap_or_else(|| profiles.iter().take_while(skippable(true)).count());
    let mut body = start..profiles.len() - profiles.iter().rev().take_while(skippable(false)).count();
    let mut is_indexed = false;
    if told.is_none() && body.len() > 1 {
        is_indexed = has_numbered_header(grid, body.clone());
        body.start += usize::from(is_indexed || has_size_line(grid, body.clone()));
    }
    let header = if is_indexed { Some(start) } else { start.checked_sub(1) }.map(|above| grid.row(above));
    let columns = columns::find(import, grid, body.clone(), header, is_indexed)?;
    let outside = (0..body.start).filter(|_| told.is_none()).chain(body.end..profiles.len());
    for (count, i) in outside.filter(|&i| profiles[i].filled > 0).enumerate() {
        let row = grid.row(i);
        if profiles[i].skip(model, i < body.start) == Skip::IfSquare && body.len() != columns.len() {
            let advice =
                if i < body.start { "--skip-rows says how many rows are titles" } else { "remove it if it is a note" };
            return Err(fault(grid.text, row[0], &format!("{} is not a row of numbers; {advice}", shown(grid, row))));
        }
        match count {
            ..10 => import.note(format!("skipped line {}: {}", line_of(grid.text, row[0]), shown(grid, row))),
            10 => import.note("skipped more lines of text"),
            _ => {}
        }
    }
    let first = grid.row(body.start);
    if told.is_none() && first.get(columns.start) == Some(&"") && counts(first[columns.start + 1..].iter().copied()) {
        let advice = "if it is the corner of a header and an index, give --skip-rows and --skip-columns";
        return Err(fault(grid.text, first[0], &format!("the entry in row 1, column 1 is empty; {advice}")));
    }
    if told.is_none()
        && body.len() == columns.len() + 1
        && first.get(columns.clone()).is_some_and(|row| counts(row.iter().copied()))
    {
        columns::doubt(import, grid, body.clone(), "row", "--skip-rows", body.start)?;
    }
    let labels = Labels::around(grid, body.clone(), columns.clone());
    grid.crop(body, columns);
    Ok(Some(labels))
}

/// Whether the first row numbers the columns, as it does in pandas: it has no number above the labels of the rows.
fn has_numbered_header(grid: &Grid, body: Range<usize>) -> bool {
    let (first, below) = (grid.row(body.start), || grid.rows().take(body.end).skip(body.start + 1));
    let margin = below().map(|row| row.iter().take_while(|cell| cell.is_empty()).count()).min().unwrap_or(0);
    let index = || below().map(|row| row.get(margin).copied().unwrap_or_default());
    let filled = |row: &[&str]| row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    let width = filled(first);
    let (corner, names) = match first[..width].get(margin..) {
        Some(names) if below().all(|row| filled(row) == width + 1) => (Kind::Empty, names),
        Some([corner, names @ ..]) => (Kind::of(corner), names),
        _ => return false,
    };
    let is_labelled = index().all(|cell| Kind::of(cell) == Kind::Label);
    let is_numbered = counts(names.iter().copied());
    match corner {
        Kind::Empty => {
            (is_numbered && (is_labelled || counts(index())))
                || (names.len() > 1 && index().eq(names.iter().copied()))
                || (is_labelled && names.len() > 1 && names.len() == index().count())
        }
        Kind::Label => is_numbered && counts(index()),
        _ => false,
    }
}

/// Whether the first row is too short for the matrix, and gives its size.
fn has_size_line(grid: &Grid, body: Range<usize>) -> bool {
    let (rows, cols) = (body.len() - 1, grid.row(body.start + 1).len());
    let first = grid.row(body.start);
    let sizes = first.iter().map(|cell| cell.parse().ok());
    first.len() < cols && (sizes.clone().eq([Some(rows), Some(cols)]) || (rows == cols && sizes.eq([Some(rows)])))
}
