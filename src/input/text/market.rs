//! Matrix Market files, after NIST's "The Matrix Market Exchange Formats: Initial Design".

use std::borrow::Cow;

use super::characters::{fault, line_of, span};
use super::entries::{Entries, Triplets, by_rows, position};
use crate::arith::float::Precision;
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::input::syntax::{Decimal, is_not_finite};
use crate::input::{Import, admit_order, quoted, within};
use crate::matrix::Matrix;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
    Hermitian,
}

struct Banner {
    sparse: bool,
    /// The numbers of an entry: 0 in a pattern, 1, or 2 if it is complex.
    numbers: usize,
    symmetry: Symmetry,
}

/// The banner is the first line by the standard. Below a title it still shows that the numbers are no table.
pub(super) fn banner(text: &str) -> Option<&str> {
    text.lines().take(10).map(str::trim).find(|line| {
        let name = line.strip_prefix('%').and_then(|rest| rest.trim_start_matches('%').get(..12));
        name.is_some_and(|name| name.eq_ignore_ascii_case("MatrixMarket"))
    })
}

impl Banner {
    fn of(line: &str) -> Option<Self> {
        let line = line.to_ascii_lowercase();
        let [_, "matrix", format, field, symmetry] = line.split_whitespace().take(6).collect::<Vec<_>>()[..] else {
            return None;
        };
        let sparse = [("coordinate", true), ("array", false)].iter().find(|known| known.0 == format)?.1;
        let numbers = match field {
            "pattern" if sparse => 0,
            "real" | "double" | "integer" | "unsigned-integer" => 1,
            "complex" => 2,
            _ => return None,
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            "hermitian" => Symmetry::Hermitian,
            _ => return None,
        };
        Some(Self { sparse, numbers, symmetry })
    }

    /// The expression of an entry, or of its image in the diagonal.
    fn spell<'a>(&self, cell: &'a str, (row, col): (usize, usize), is_image: bool) -> Result<Cow<'a, str>> {
        let (re, im) = cell.split_once([' ', '\t']).map_or((cell, None), |(re, im)| (re, Some(im.trim_start())));
        if let Some(other) = [Some(re), im].into_iter().flatten().find(|part| Decimal::of(part).is_none()) {
            let finite = if is_not_finite(other.trim_start_matches(['+', '-'])) { "finite " } else { "" };
            return Err(Error::input(format!("{} is not a {finite}number", quoted(other))));
        }
        let (skew, hermitian) = (self.symmetry == Symmetry::Skew, self.symmetry == Symmetry::Hermitian);
        let is_zero = |part: &str| Decimal::of(part).is_some_and(|numeral| numeral.precision() == 0);
        if row == col && ((skew && !is_zero(re)) || ((skew || hermitian) && !im.is_none_or(is_zero))) {
            return Err(Error::input("this entry on the diagonal contradicts the declared symmetry"));
        }
        let signed = |part: &str, negate: bool| {
            format!(
                "{}{}",
                if part.starts_with('-') == negate { '+' } else { '-' },
                part.strip_prefix(['+', '-']).unwrap_or(part)
            )
        };
        Ok(match im {
            Some(im) => {
                format!("{}{}i", signed(re, is_image && skew), signed(im, is_image && (skew || hermitian))).into()
            }
            None if is_image && skew => signed(re, true).into(),
            None => re.into(),
        })
    }
}

/// `first` is the [`banner`].
pub(super) fn read(import: &mut Import, text: &str, first: &str) -> Result<Matrix> {
    let job = import.job;
    let expected = "expected `%%MatrixMarket matrix`, then a format, a field and a symmetry that the standard has";
    let banner = Banner::of(first).ok_or_else(|| fault(text, first, expected))?;
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'));
    let line = lines.next().ok_or_else(|| Error::input("the file is truncated: it ends before the size"))?;
    let size = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit()).then(|| word.parse().unwrap_or(usize::MAX));
    let sizes: Option<Vec<usize>> = line.split_whitespace().take(4).map(size).collect();
    let (shape @ (rows, cols), listed) = match (sizes.as_deref(), banner.sparse) {
        (Some(&[rows, cols, count]), true) => ((rows, cols), count),
        (Some(&[rows, cols]), false) => ((rows, cols), rows.saturating_mul(cols)),
        _ => return Err(fault(text, line, "expected the rows, the columns and, for coordinates, the entries")),
    };
    admit_order(job, rows, cols)?;
    job.admit(Limit::Entries, listed, || format!("a matrix of {listed} entries"))?;
    if banner.symmetry != Symmetry::General && rows != cols {
        return Err(fault(text, line, "a matrix with a symmetry must be square"));
    }
    let count = match banner.symmetry {
        Symmetry::Symmetric | Symmetry::Hermitian if !banner.sparse => (listed + rows) / 2,
        Symmetry::Skew if !banner.sparse => (listed - rows) / 2,
        _ => listed,
    };
    if banner.numbers == 0 {
        import.note("the file is a pattern, which has no values: each entry that it lists is read as 1");
    }
    let mut list = listed_entries(import, text, lines, &banner, shape, count)?;
    if banner.sparse {
        for at in (0..count).filter(|_| banner.symmetry != Symmetry::General) {
            job.poll()?;
            let (row, col) = list.positions[at];
            if row != col {
                list.push((col, row), list.cells[at]);
            }
        }
        let entries = list.entries(text, shape);
        return entries.printed(
            import,
            &|at, cell| banner.spell(cell, list.positions[at], at >= count),
            Precision::Double,
        );
    }
    let cells = match banner.symmetry {
        Symmetry::General => by_rows(&list.cells, shape),
        symmetry => from_triangle(&list.cells, rows, symmetry != Symmetry::Skew),
    };
    let entries = Entries { text, cells: &cells, shape, positions: None };
    entries.printed(
        import,
        &|at, cell| banner.spell(cell, (at / cols, at % cols), at / cols < at % cols),
        Precision::Double,
    )
}

/// The `count` entries on `lines`. Those of an array have no positions.
fn listed_entries<'a>(
    import: &Import,
    text: &'a str,
    lines: impl Iterator<Item = &'a str>,
    banner: &Banner,
    shape: (usize, usize),
    count: usize,
) -> Result<Triplets<'a>> {
    let (mut list, indices) = (Triplets::default(), if banner.sparse { 2 } else { 0 });
    let mut words = Vec::new();
    for line in lines {
        import.job.poll()?;
        words.clear();
        words.extend(line.split_ascii_whitespace().take(5));
        if words.len() != indices + banner.numbers {
            return Err(fault(text, line, &format!("expected {} numbers on each line", indices + banner.numbers)));
        }
        if list.cells.len() == count {
            return Err(fault(text, line, &format!("there are more entries than the {count} that the file declares")));
        }
        list.cells.push(if banner.numbers == 0 { "1" } else { span(text, words[indices], words[words.len() - 1]) });
        if banner.sparse {
            let at_line = |error| within(format!("line {}", line_of(text, line)), error);
            list.positions.push(position(words[0], words[1], shape).map_err(at_line)?);
        }
    }
    if list.cells.len() < count {
        return Err(Error::input(format!(
            "the file is truncated: it ends after {} of {count} entries",
            list.cells.len()
        )));
    }
    Ok(list)
}

/// All cells of a matrix of order `n`, from those of its lower triangle, which come column after column.
fn from_triangle<'a>(triangle: &[&'a str], n: usize, with_diagonal: bool) -> Vec<&'a str> {
    let mut cells = vec!["0"; n * n];
    let positions = (0..n).flat_map(|j| (j + usize::from(!with_diagonal)..n).map(move |i| (i, j)));
    for ((i, j), cell) in positions.zip(triangle) {
        (cells[i * n + j], cells[j * n + i]) = (cell, cell);
    }
    cells
}
