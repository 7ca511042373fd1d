//! What MATLAB, Octave and Julia display: a table with its size, a common factor, or blocks of columns, or else a
//! list of a sparse matrix's entries. A plain table is a display with none of these.

use super::characters::{fault, line_of, offset};
use super::entries::{Triplets, as_written, position};
use super::grid::Grid;
use super::literal::abridged;
use super::table::Table;
use crate::arith::float::Precision;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::input::syntax::Decimal;
use crate::input::{Import, admit_order, within};
use crate::matrix::Matrix;

/// A display of fewer significant digits than this has probably rounded its doubles.
const FULL_PRECISION: usize = 15;

pub(super) enum Display<'a> {
    Dense(Table<'a>),
    Sparse { text: &'a str, list: Triplets<'a>, shape: (usize, usize) },
}

/// Warns if the cells of a display have fractions, but never all the digits of a double.
pub(super) fn note_rounding(import: &mut Import, cells: &[&str]) {
    let (mut fractions, mut digits) = (false, 0);
    let parts = cells.iter().take(100_000).flat_map(|cell| cell.split([' ', '+', '-']));
    for (numeral, _) in parts.filter_map(Decimal::scan) {
        fractions |= !matches!(numeral.fraction(), "" | "0");
        digits = digits.max(numeral.precision());
    }
    if fractions && digits < FULL_PRECISION {
        let warning =
            format!("the text is a display, whose numbers may have been rounded: none has over {digits} digits");
        import.note(warning + "; they are read as they stand, so save the matrix to a file to keep all digits");
    }
}

/// The size in `3×3 Matrix{Float64}:`, `2×2 int8 matrix` or `Compressed Column Sparse (rows = 3, cols = 3, …`.
pub(super) fn declared_size(line: &str) -> Option<(usize, usize)> {
    if let Some(rest) = line.strip_prefix("Compressed Column Sparse (rows = ") {
        let (rows, rest) = rest.split_once(", cols = ")?;
        return rows.parse().ok().zip(rest.split(',').next()?.parse().ok());
    }
    let (size, kind) = line.split_once(' ')?;
    let (rows, cols) = size.split_once('×').or_else(|| size.split_once('x').filter(|_| kind.contains('{')))?;
    let is_type =
        kind.contains('{') || kind.ends_with(':') || [" matrix", " array"].iter().any(|word| kind.contains(word));
    rows.parse().ok().zip(cols.parse().ok()).filter(|_| is_type)
}

/// The first and last column of the block under `Columns 9 through 12`, `Columns 9 and 10:` or `Column 9`.
fn block_columns(line: &str) -> Option<(usize, usize)> {
    let words: Vec<&str> = line.strip_prefix("Column")?.trim_end_matches(':').split(' ').take(5).collect();
    match words[..] {
        ["", only] => only.parse().ok().map(|column| (column, column)),
        ["s", first, "through" | "and", last] => first.parse().ok().zip(last.parse().ok()),
        _ => None,
    }
}

/// The row, column and value in `(1,2) 5`, `(1, 2) -> 5` or `[1, 2] = 5`.
fn triplet(line: &str) -> Option<(&str, &str, &str)> {
    let (indices, value) = line.strip_prefix(['(', '['])?.split_once([')', ']'])?;
    let (row, col) = indices.split_once(',')?;
    let value = value.trim_start().trim_start_matches("->").trim_start_matches('=').trim();
    let are_indices = [row, col].iter().all(|index| index.trim().parse::<usize>().is_ok());
    (are_indices && !value.is_empty() && !value.starts_with(['(', ','])).then_some((row, col, value))
}

/// A drawn bar in a line of numbers, as SymPy's `pprint` has. The rules of a table have no digits beside them.
fn fraction_bar(lines: &str) -> Option<&str> {
    let line = lines.lines().find(|line| line.contains('─') && line.contains(|c: char| c.is_ascii_digit()))?;
    line.split(|c| c != '─').find(|bar| !bar.is_empty())
}

impl<'a> Display<'a> {
    /// Reads `lines`, a slice of `text`. `named` says that they stand under a heading such as `A =`.
    pub(super) fn find(import: &mut Import, text: &'a str, mut lines: &'a str, named: bool) -> Result<Self> {
        let (mut size, mut factor) = (None, None);
        let head: Vec<&str> = lines.lines().map(str::trim).filter(|line| !line.is_empty()).take(5).collect();
        for &line in &head {
            let scale = line.strip_suffix('*').map(str::trim_end).filter(|scale| Decimal::of(scale).is_some());
            if scale.is_some() || declared_size(line).is_some() {
                (size, factor) = (size.or(declared_size(line)), factor.or(scale));
                lines = &lines[offset(lines, line) + line.len()..];
            } else if triplet(line).is_some() {
                return Self::sparse(import, text, &lines[offset(lines, line)..], size, factor.is_some());
            } else if line.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) {
                break;
            }
        }
        // R says where it stops printing.
        if lines.contains("[ reached ") {
            return Err(abridged());
        }
        if let Some(bar) = fraction_bar(lines) {
            return Err(fault(
                text,
                bar,
                &format!("`{bar}` draws a fraction over three lines; print it on one, as a/b"),
            ));
        }
        // `Column 1` alone may be the header of a table.
        let in_blocks = head.iter().filter_map(|line| block_columns(line)).any(|(first, last)| {
            first < last || (first == 1 && lines.lines().any(|line| block_columns(line.trim()) > Some((1, 1))))
        });
        let mut table =
            if in_blocks { blocks(import, text, lines)? } else { Table::require(import, text, lines, None)? };
        table.factor = factor;
        let shape = table.grid.rectangle(import.job)?;
        if let Some((rows, cols)) = size.filter(|&size| size != shape) {
            let found = format!("{}×{}", shape.0, shape.1);
            return Err(Error::input(format!(
                "the display is truncated or mixed up: it declares {rows}×{cols}, and shows {found}"
            )));
        }
        // MATLAB's default, without its heading: four decimals, well indented.
        let has_four =
            |cell: &&str| Decimal::of(cell).is_some_and(|numeral| *cell == "0" || numeral.fraction().len() == 4);
        let is_short = head.last().is_some_and(|line| text[..offset(text, line)].ends_with("  "))
            && table.grid.cells().iter().all(has_four);
        if named || size.is_some() || factor.is_some() || in_blocks || is_short {
            note_rounding(import, table.grid.cells());
        }
        Ok(Self::Dense(table))
    }

    fn sparse(
        import: &mut Import,
        text: &'a str,
        lines: &'a str,
        size: Option<(usize, usize)>,
        scaled: bool,
    ) -> Result<Self> {
        let advice =
            "this display of a sparse matrix does not give its size: display `full(A)`, or save the matrix to a file";
        let shape = size.filter(|_| !scaled).ok_or_else(|| fault(text, lines, advice))?;
        admit_order(import.job, shape.0, shape.1)?;
        let mut list = Triplets::default();
        for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
            import.job.poll()?;
            let (row, col, value) =
                triplet(line).ok_or_else(|| fault(text, line, "expected an entry; is the display truncated?"))?;
            list.push(
                position(row, col, shape).map_err(|error| within(format!("line {}", line_of(text, line)), error))?,
                value,
            );
        }
        // The heading gives the count as `nnz = 7`, `with 7 stored entries` or `(7 nonzeros)`.
        let heading = text[..offset(text, lines)].trim_end().lines().next_back().unwrap_or_default();
        let count = ["nnz = ", " with ", "matrix ("]
            .iter()
            .find_map(|key| heading.split_once(key)?.1.split([' ', ')']).next()?.parse().ok());
        if count.is_some_and(|count: usize| count != list.cells.len()) {
            return Err(fault(
                text,
                heading,
                &format!("the display is truncated: {} entries follow", list.cells.len()),
            ));
        }
        note_rounding(import, &list.cells);
        Ok(Self::Sparse { text, list, shape })
    }

    pub(super) fn shape(&self, job: &Job) -> Result<(usize, usize)> {
        match self {
            Self::Dense(table) => table.grid.rectangle(job),
            Self::Sparse { shape, .. } => Ok(*shape),
        }
    }

    pub(super) fn matrix(&self, import: &mut Import) -> Result<Matrix> {
        match self {
            Self::Dense(table) => table.matrix(import),
            Self::Sparse { text, list, shape } => {
                list.entries(text, *shape).printed(import, &as_written, Precision::Double)
            }
        }
    }
}

/// Joins the blocks of columns into which a wide display is broken.
fn blocks<'a>(import: &mut Import, text: &'a str, lines: &'a str) -> Result<Table<'a>> {
    let mut headings = lines.lines().map(str::trim).filter(|line| block_columns(line).is_some()).peekable();
    let (mut grids, mut cols): (Vec<Grid>, usize) = (Vec::new(), 0);
    while let Some(heading) = headings.next() {
        let end = headings.peek().map_or(lines.len(), |next| offset(lines, next));
        let grid = Table::rows(import.job, text, &lines[offset(lines, heading) + heading.len()..end], b' ')?;
        let shape = grid.rectangle(import.job)?;
        if block_columns(heading) != Some((cols + 1, cols + shape.1))
            || shape.0 == 0
            || grids.first().is_some_and(|first| first.shape().0 != shape.0)
        {
            return Err(fault(
                text,
                heading,
                "this block of columns does not match its heading, or does not continue those before it",
            ));
        }
        cols += shape.1;
        admit_order(import.job, shape.0, cols)?;
        import.job.admit_dense(shape.0, cols)?;
        grids.push(grid);
    }
    if grids.len() == 1 {
        return Err(Error::input("the display is truncated: it has only the first of its blocks of columns"));
    }
    let grid = Grid::collect(import.job, text, |cells| {
        for i in 0..grids.first().map_or(0, |grid| grid.shape().0) {
            grids.iter().flat_map(|grid| grid.row(i)).try_for_each(|cell| cells.push(cell))?;
            cells.end_row()?;
        }
        Ok(())
    })?;
    Ok(Table { grid, mark: b'.', factor: None })
}
