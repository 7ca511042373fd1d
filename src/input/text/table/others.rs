//! The lines of a table that are not rows: comments, gaps and rules.

use super::delimiter::Line;
use crate::error::Result;
use crate::input::Import;
use crate::input::text::characters::{fault, line_of, span};
use crate::input::text::grid::Grid;

/// Whether an empty line has cells, as a row of missing values has.
fn has_cells(line: &str, delimiter: u8) -> bool {
    line.bytes().any(|byte| byte == b'"' || (byte == delimiter && byte != b' '))
}

/// Says where there are comments, rows of empty cells, and blank lines between rows.
pub(super) fn note(import: &mut Import, text: &str, lines: &str, delimiter: u8) -> Result<()> {
    let (mut comments, mut gaps, mut gap, mut started) = ((None, 0), (None, 0), None, false);
    let count = |(first, count): (Option<_>, usize), line| (first.or(Some(line)), count + 1);
    for line in lines.lines() {
        import.job.poll()?;
        match Line::of(line) {
            Line::Comment => comments = count(comments, line),
            Line::Row(row) => {
                gaps = gap.take().map_or(gaps, |gap| count(gaps, gap));
                comments = if row.len() < line.len() { count(comments, line) } else { comments };
                started = true;
            }
            Line::Empty if has_cells(line, delimiter) => gaps = count(gaps, line),
            Line::Empty if started => gap = gap.or(Some(line)),
            Line::Empty | Line::Rule => {}
        }
    }
    for ((first, count), what) in [(comments, "a comment"), (gaps, "an empty row")] {
        if let Some(first) = first {
            let others = if count > 1 { format!(", and {} more", count - 1) } else { String::new() };
            import.note(format!("skipped {what} on line {}{others}", line_of(text, first)));
        }
    }
    Ok(())
}

/// Refuses a line between the rows of the cropped `grid` that may be a part of the matrix: a row of missing values unless
/// the others are a square, or the bars of fractions that are drawn over three lines.
pub(super) fn refuse_among_rows(grid: &Grid, delimiter: u8) -> Result<()> {
    let ((rows, cols), [first, .., last]) = (grid.shape(), grid.cells()) else { return Ok(()) };
    for line in span(grid.text, first, last).lines().filter(|line| !line.starts_with(|c: char| c.is_ascii_digit())) {
        let are_bars = || line.bytes().all(|byte| b" \t-".contains(&byte)) && (cols == 1 || line.trim().contains(' '));
        let message = match Line::of(line) {
            Line::Empty if rows != cols && has_cells(line, delimiter) => {
                "every entry of this row is empty; write 0 for a zero, or remove the line"
            }
            Line::Rule if are_bars() => {
                "the dashes may draw fractions over three lines; write those as a/b, or remove the line if it is a rule"
            }
            _ => continue,
        };
        return Err(fault(grid.text, line, message));
    }
    Ok(())
}
