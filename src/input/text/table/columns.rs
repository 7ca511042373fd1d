//! Finds the columns of a table that are the matrix. One of numbers is skipped only if a header shows it to be an index.

use std::ops::Range;

use super::cell::Kind;
use crate::error::Result;
use crate::input::text::characters::fault;
use crate::input::text::grid::Grid;
use crate::input::{Import, quoted};

const INDEX_NAMES: [&str; 9] = ["index", "idx", "id", "row", "no", "no.", "nr", "#", "unnamed: 0"];

/// Whether the cells are at least two, and count up from 0 or from 1.
pub(super) fn counts<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut numbers = cells.map(|cell| cell.parse::<usize>().ok()).peekable();
    let Some(Some(first @ (0 | 1))) = numbers.next() else { return false };
    numbers.peek().is_some() && numbers.zip(first + 1..).all(|(number, wanted)| number == Some(wanted))
}

/// For a first row or column that counts, where a square would be left without it. Among integers it is ordinary data,
/// as in `1 2; 3 4; 5 6`, and gets a note. Among fractions it stands out, and the reader must be told what it is.
pub(super) fn doubt(
    import: &mut Import,
    grid: &Grid,
    body: Range<usize>,
    what: &str,
    option: &str,
    before: usize,
) -> Result<()> {
    let first = grid.row(body.start)[0];
    let advice = format!("{option} {} skips it and leaves a square matrix, and {option} {before} keeps it", before + 1);
    let is_fraction =
        |cell: &&str| Kind::of(cell) == Kind::Number && (cell.contains(['.', ',']) || cell.contains("e-"));
    if body.flat_map(|i| grid.row(i)).any(is_fraction) {
        return Err(fault(
            grid.text,
            first,
            &format!("the first {what} is ambiguous, as a header or index or as data: {advice}"),
        ));
    }
    import.note(format!("read the first {what} as data, though it counts like a header or index: {advice}"));
    Ok(())
}

/// `header` is the row above the `body`. `is_indexed` says that the first column is known to label the rows.
pub(super) fn find(
    import: &mut Import,
    grid: &Grid,
    body: Range<usize>,
    header: Option<&[&str]>,
    is_indexed: bool,
) -> Result<Range<usize>> {
    let rows = || body.clone().map(|i| grid.row(i));
    let column = |j: usize| rows().map(move |row| row.get(j).copied().unwrap_or_default());
    let is_empty = |j: usize| column(j).all(str::is_empty);
    let is_text = |j: usize| {
        column(j).all(|cell| Kind::of(cell) != Kind::Number) && column(j).any(|cell| Kind::of(cell) == Kind::Label)
    };
    // The first and last numbers of the rows bound the search, so that it takes linear time.
    let is_number = |cell: &&str| matches!(Kind::of(cell), Kind::Number | Kind::Either);
    let filled =
        rows().map(|row| row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |j| j + 1)).max().unwrap_or(0);
    let numeric = rows().map(|row| row.iter().rposition(is_number).map_or(0, |j| j + 1)).max().unwrap_or(0);
    let margin = rows().map(|row| row.iter().take_while(|cell| cell.is_empty()).count()).min().unwrap_or(0);
    let told = import.options.skip_columns;
    let mut start = told.unwrap_or(margin);
    if told.is_none() {
        start += (margin..numeric).take(16).take_while(|&j| is_text(j) || is_empty(j)).count();
        let is_index = start == margin
            && (is_indexed
                || header
                    .is_some_and(|header| names_an_index(header, margin..filled, body.len(), counts(column(margin)))));
        start += usize::from(is_index);
        if start > margin {
            let first = quoted(column(margin).next().unwrap_or_default());
            import.note(format!("skipped {}, the labels of the rows from {first} on", numbered(margin..start)));
        }
    }
    let mut end = filled;
    let has_a_name = |j: usize| {
        header.is_some_and(|header| {
            header.len() == grid.row(body.start).len() && header.get(j).is_some_and(|name| !name.is_empty())
        })
    };
    if numeric < filled && numeric.saturating_sub(start) == body.len() {
        import.note(format!("skipped the text in {}", numbered(numeric..filled)));
        end = numeric;
    } else if has_a_name(end) && end.saturating_sub(start) < body.len() {
        // A column with a name and no values is missing from the matrix.
        end += 1;
    }
    if end < grid.row(body.start).len() && end == filled && (has_a_name(end) || end.saturating_sub(start) < body.len())
    {
        import.note(format!("skipped column {}, which is empty", end + 1));
    }
    if start >= end {
        return Err(fault(
            grid.text,
            grid.row(body.start)[0],
            "no numbers are left after the columns that are skipped",
        ));
    }
    if told.is_none() && start == margin && end - start == body.len() + 1 && counts(column(start)) {
        doubt(import, grid, body.clone(), "column", "--skip-columns", start)?;
    }
    // The rows that R and pandas select from a table keep their numbers, which then do not count.
    let lacks_a_name = header.is_some_and(|header| {
        header.len() > 1
            && header.len() + 1 == end
            && !is_title(header, body.len())
            && header.iter().all(|word| is_name(word))
    });
    if told.is_none()
        && start == 0
        && lacks_a_name
        && end == body.len() + 1
        && column(0).all(|cell| cell.parse::<usize>().is_ok())
    {
        let message = "the unnamed first column is ambiguous: --skip-columns 1 skips it, and --skip-columns 0 keeps it";
        return Err(fault(grid.text, grid.row(body.start)[0], message));
    }
    Ok(start..end)
}

/// Whether the header has a name for each of the `columns` but the first, or calls that an index.
fn names_an_index(header: &[&str], columns: Range<usize>, rows: usize, counts: bool) -> bool {
    let leaves_square = columns.len() == rows + 1;
    let are_names = |names: &[&str]| !names.is_empty() && names.iter().all(|name| !name.is_empty());
    match header.get(columns.clone()) {
        Some(["", names @ ..]) => are_names(names) && (counts || leaves_square),
        Some([name, names @ ..]) => are_names(names) && counts && INDEX_NAMES.contains(&&*name.to_lowercase()),
        // R leaves the corner out. So does a title that happens to have one word less, but its words are no names.
        _ => {
            header.len() + 1 == columns.end
                && counts
                && !is_title(header, rows)
                && ((leaves_square && rows > 2) || header.iter().all(|word| is_name(word)))
        }
    }
}

/// Whether the word is like `a` or `V12`.
fn is_name(word: &str) -> bool {
    word.chars().count() <= 2 || word.contains(|c: char| c.is_ascii_digit())
}

/// Whether the words name the matrix rather than its columns: `A`, `A1 =`, or one word above two rows of two.
fn is_title(header: &[&str], rows: usize) -> bool {
    match header {
        [word] if rows == 2 || matches!(word.as_bytes(), [b'A'..=b'Z']) => true,
        _ => header.last().is_some_and(|word| word.ends_with(['=', ':'])),
    }
}

fn numbered(columns: Range<usize>) -> String {
    match columns.len() {
        1 => format!("column {}", columns.end),
        _ => format!("columns {} to {}", columns.start + 1, columns.end),
    }
}
