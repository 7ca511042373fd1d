//! The entries of a matrix as text, and their conversion to exact numbers or to the doubles that they print.

use std::borrow::Cow;
use std::collections::BTreeSet;

use dashu_ratio::RBig;

use super::characters::line_of;
use crate::arith::float::Precision;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result, reserve};
use crate::input::syntax::{Decimal, Expr, Numbers};
use crate::input::{Content, Import, within};
use crate::matrix::{Matrix, RealMatrix, Values};

/// What JSON, Python and Julia write for a missing value, which is not to become a parameter.
const MISSING: [&str; 4] = ["null", "None", "missing", "nothing"];

/// Rewrites the cell that has an index as an expression.
pub(super) type Spelling<'s> = &'s dyn Fn(usize, &str) -> Result<Cow<'_, str>>;

pub(super) fn as_written(_: usize, cell: &str) -> Result<Cow<'_, str>> {
    Ok(cell.into())
}

fn filled(cell: &str) -> Result<&str> {
    if cell.is_empty() { Err(Error::input("the entry is empty; write 0 for a zero")) } else { Ok(cell) }
}

/// Cells of `text`, for a shape that is within the limits.
pub(super) struct Entries<'a> {
    pub(super) text: &'a str,
    pub(super) cells: &'a [&'a str],
    pub(super) shape: (usize, usize),
    /// The row and column of each cell of a sparse matrix. A dense one has all its cells, row after row.
    pub(super) positions: Option<&'a [(usize, usize)]>,
}

impl Entries<'_> {
    pub(super) fn at_cell(&self, at: usize, error: Error) -> Error {
        let (row, col) = self.positions.map_or_else(|| (at / self.shape.1, at % self.shape.1), |all| all[at]);
        let (line, place) = (line_of(self.text, self.cells[at]), format!("row {}, column {}", row + 1, col + 1));
        within(
            if line == row + 1 || !self.text.contains('\n') { place } else { format!("line {line}: {place}") },
            error,
        )
    }

    pub(super) fn matrix(&self, re: Values, im: Option<Values>) -> Result<Matrix> {
        let (rows, cols) = self.shape;
        let part = |values| match self.positions {
            Some(positions) => RealMatrix::sparse(rows, cols, positions, &values),
            None => Ok(RealMatrix::dense(rows, cols, values)),
        };
        Ok(Matrix { re: part(re)?, im: im.map(part).transpose()? })
    }

    /// The matrix of the cells' exact values.
    pub(super) fn exact(&self, job: &Job, spelling: Spelling) -> Result<Matrix> {
        self.admit_numerals(job)?;
        let (mut numbers, mut is_rounded) = (Numbers::new(job, self.text.len()), false);
        let (mut re, mut im) = (reserve(self.cells.len())?, Vec::new());
        for (at, cell) in self.cells.iter().enumerate() {
            job.poll()?;
            let z = spelling(at, cell).and_then(|expression| {
                is_rounded = is_rounded || Decimal::any_shows_rounding(&expression);
                numbers.read(filled(&expression)?)
            });
            let z = z.map_err(|error| self.at_cell(at, error))?;
            if !z.is_real() {
                if im.is_empty() {
                    im = reserve(self.cells.len())?;
                    im.resize(self.cells.len(), RBig::ZERO);
                }
                im[at] = z.im;
            }
            re.push(z.re);
        }
        Ok(self
            .matrix(Values::Exact(re), (!im.is_empty()).then_some(Values::Exact(im)))?
            .with_long_decimals(is_rounded))
    }

    /// The matrix that was `read` from dense cells. If they are refused for a root or a symbol and the caller takes those,
    /// they are left with the import. Zeros then stand in for them, so that the rest of the file is still looked at.
    pub(super) fn or_expressions(
        &self,
        read: Result<Matrix>,
        import: &mut Import,
        spelling: Spelling,
        allows_symbols: bool,
    ) -> Result<Matrix> {
        let refusal = match read {
            Err(error) if import.takes_expressions && error.kind() == ErrorKind::Unsupported => error,
            read => return read,
        };
        let ((rows, cols), mut literal, mut symbols) = (self.shape, String::new(), BTreeSet::new());
        for (at, cell) in self.cells.iter().enumerate() {
            let cell = spelling(at, cell).map_err(|error| self.at_cell(at, error))?;
            let expression = filled(&cell).and_then(|cell| Expr::parse(import.job, cell));
            symbols
                .extend(expression.map_err(|error| self.at_cell(at, error))?.symbols().into_iter().map(String::from));
            if !allows_symbols && !symbols.is_empty() {
                return Err(refusal);
            }
            if MISSING.contains(&&*cell) {
                return Err(self.at_cell(at, Error::input(format!("`{cell}` stands for a missing value"))));
            }
            literal.push_str(if at == 0 {
                "["
            } else if at.is_multiple_of(cols) {
                "; "
            } else {
                ", "
            });
            // In a literal, a space may part two entries.
            literal.extend(if cell.contains(char::is_whitespace) { ["(", &*cell, ")"] } else { ["", &*cell, ""] });
        }
        literal.push(']');
        import.expressions = Some(Content::Expressions { literal, symbols: Vec::from_iter(symbols), refusal });
        RealMatrix::sparse(rows, cols, &[], &Values::Exact(Vec::new())).map(Matrix::from)
    }

    /// Finds a numeral that is past a limit before memory is spent on those in front of it.
    fn admit_numerals(&self, job: &Job) -> Result<()> {
        for (at, cell) in self.cells.iter().enumerate() {
            if at.is_multiple_of(1024) {
                job.poll()?;
            }
            if let Some((numeral, _)) = Decimal::scan(cell) {
                numeral.admit(job).map_err(|error| self.at_cell(at, error))?;
            }
        }
        Ok(())
    }

    /// The matrix of floats, if every number is the print-out of a double, and else of exact values.
    pub(super) fn printed(&self, import: &Import, spelling: Spelling, precision: Precision) -> Result<Matrix> {
        let (mut re, mut im) = (reserve(self.cells.len())?, Vec::new());
        let narrow = |x: f64| if precision == Precision::Single { f64::from(x as f32) } else { x };
        for (at, cell) in self.cells.iter().enumerate() {
            if at.is_multiple_of(256) {
                import.job.poll()?;
            }
            let doubles = printed_doubles(import.job, &spelling(at, cell).map_err(|error| self.at_cell(at, error))?);
            let floats = doubles.map(|(x, y)| (narrow(x), narrow(y)));
            let Some((x, y)) = floats.filter(|(x, y)| x.is_finite() && y.is_finite()) else {
                return self.exact(import.job, spelling);
            };
            re.push(x);
            if y != 0.0 {
                im.resize(self.cells.len(), 0.0);
                im[at] = y;
            }
        }
        let values = |data| Values::Floats { data, reading: import.options.reading, precision };
        self.matrix(values(re), (!im.is_empty()).then(|| values(im)))
    }
}

/// The parts of a cell such as `0.1`, `2j` or `(0.1 - 2i)`, if both are print-outs of doubles.
fn printed_doubles(job: &Job, cell: &str) -> Option<(f64, f64)> {
    let double = |numeral: Decimal| numeral.admit(job).ok().and_then(|()| numeral.printed_double());
    let is_unit = |text: &str| matches!(text, "i" | "j" | "im");
    let (first, rest) = Decimal::scan(cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')')).unwrap_or(cell))?;
    if rest.is_empty() {
        return Some((double(first)?, 0.0));
    }
    if is_unit(rest) {
        return Some((0.0, double(first)?));
    }
    let signed = rest.trim_start();
    let (second, unit) = Decimal::scan(signed.strip_prefix(['+', '-'])?.trim_start())?;
    let sign = if signed.starts_with('-') { -1.0 } else { 1.0 };
    is_unit(unit).then_some((double(first)?, sign * double(second)?))
}

/// The cells of a list of a sparse matrix's entries.
#[derive(Default)]
pub(super) struct Triplets<'a> {
    pub(super) cells: Vec<&'a str>,
    pub(super) positions: Vec<(usize, usize)>,
}

impl<'a> Triplets<'a> {
    pub(super) fn push(&mut self, position: (usize, usize), cell: &'a str) {
        self.positions.push(position);
        self.cells.push(cell);
    }

    pub(super) fn entries(&'a self, text: &'a str, shape: (usize, usize)) -> Entries<'a> {
        Entries { text, cells: &self.cells, shape, positions: Some(&self.positions) }
    }
}

/// The position that two indices name, which count from 1.
pub(super) fn position(row: &str, col: &str, (rows, cols): (usize, usize)) -> Result<(usize, usize)> {
    let index = |text: &str, size| text.trim().parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < size);
    index(row, rows).zip(index(col, cols)).ok_or_else(|| {
        Error::input(format!("expected a row from 1 to {rows} and a column from 1 to {cols}, then the entry"))
    })
}

/// The cells of a matrix row after row, given column after column.
pub(super) fn by_rows<'a>(cells: &[&'a str], (rows, cols): (usize, usize)) -> Vec<&'a str> {
    (0..rows).flat_map(|i| (0..cols).map(move |j| cells[j * rows + i])).collect()
}
