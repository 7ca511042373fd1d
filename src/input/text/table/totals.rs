//! A row and a column of totals, which are no part of the matrix though they keep it square.

use std::ops::Range;

use super::Table;
use super::labels::{Labels, refuse_unless_told};
use crate::context::Job;
use crate::error::Result;
use crate::input::syntax::Numbers;
use crate::input::{Import, quoted};

/// What spreadsheets, pandas (`All`) and R (`Sum`) call a total, and the words that go with those.
const TOTALS: &str = "total totals sum sums all subtotal σ ∑ summe gesamt insgesamt gesamtergebnis totale totaal somme \
                      suma soma summa итого сумма 合计 合計 总计 総計";
const QUALIFIERS: [&str; 8] = ["grand", "row", "rows", "column", "columns", "col", "général", "general"];

/// A total that was saved as text may be wrong by this share of the sizes of its terms. This only tells what a row
/// is: one that is called a total and misses it is refused or named in a note.
const ROUNDING: f64 = 1e-9;

fn is_total(name: &str) -> bool {
    let name = name.to_lowercase();
    let mut words = name.split([' ', '_', '.', ':']).filter(|word| !word.is_empty() && !QUALIFIERS.contains(word));
    words.next().is_some_and(|word| TOTALS.split(' ').any(|total| total == word)) && words.next().is_none()
}

/// A row or a column.
#[derive(Clone, Copy)]
struct Line {
    is_row: bool,
    index: usize,
    /// How many rows or columns there are.
    count: usize,
}

impl Line {
    /// The last one that is called a total, with its name.
    fn named<'a>(is_row: bool, lists: &[Vec<&'a str>]) -> Option<(Self, &'a str)> {
        lists.iter().filter(|names| names.len() > 2).find_map(|names| {
            let index = names.iter().rposition(|name| is_total(name))?;
            Some((Self { is_row, index, count: names.len() }, names[index]))
        })
    }

    fn place(self) -> String {
        format!("{} {}", if self.is_row { "row" } else { "column" }, self.index + 1)
    }

    /// The others, if this one is at an edge.
    fn others(self) -> Option<Range<usize>> {
        if self.index == 0 { Some(1..self.count) } else { (self.index + 1 == self.count).then_some(0..self.index) }
    }

    /// Whether each of its entries is the sum of those in the other lines.
    fn is_sum(self, job: &Job, table: &Table) -> Result<bool> {
        let mut numbers = Numbers::new(job, table.grid.text.len());
        let mut value = |line: usize, at: usize| {
            let cell = if self.is_row { table.grid.row(line)[at] } else { table.grid.row(at)[line] };
            let expression = table.spell(cell).ok()?;
            expression.parse::<f64>().ok().or_else(|| Some(numbers.read(&expression).ok()?.to_f64()))
        };
        let (rows, cols) = table.grid.shape();
        for at in 0..if self.is_row { cols } else { rows } {
            let (mut excess, mut size) = (0.0, 0.0);
            for line in 0..self.count {
                job.poll()?;
                let Some(x) = value(line, at).filter(|x| x.is_finite()) else { return Ok(false) };
                excess += if line == self.index { x } else { -x };
                size += x.abs();
            }
            if excess.abs() > ROUNDING * size {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Cuts off the row and the column at an edge that are called totals and are the sums of the others.
pub(super) fn crop(import: &mut Import, table: &mut Table, labels: &mut Labels) -> Result<()> {
    let named = [Line::named(true, &labels.rows), Line::named(false, &labels.columns)];
    let (rows, cols) = table.grid.shape();
    let mut kept = [0..rows, 0..cols];
    for (found, kept) in named.iter().zip(&mut kept) {
        let Some((line, name)) = *found else { continue };
        let is_sum = line.is_sum(import.job, table)?;
        let Some(others) = line.others().filter(|_| is_sum) else {
            let problem = format!("{} is called {}, like a total", line.place(), quoted(name));
            if let [Some((row, _)), Some(_)] = named {
                return refuse_unless_told(import, &table.grid, row.index, &problem, "remove the totals");
            }
            import.note(format!("read the numbers as they stand, though {problem}"));
            return Ok(());
        };
        *kept = others;
    }
    // Of a square, the totals on the other side may have no name, or one that is not known here.
    if let [Some((line, _)), None] | [None, Some((line, _))] = named
        && let other = (Line { is_row: !line.is_row, ..line })
        && rows == cols
        && other.is_sum(import.job, table)?
    {
        import.note(format!("skipped the totals in {} of the numbers", other.place()));
        kept[usize::from(line.is_row)] = kept[usize::from(other.is_row)].clone();
    }
    for (line, name) in named.into_iter().flatten() {
        import.note(format!("skipped the totals in {} of the numbers, which is called {}", line.place(), quoted(name)));
    }
    if kept == [0..rows, 0..cols] {
        return check_unnamed(import, table, labels);
    }
    let [rows, cols] = kept;
    table.grid.crop(rows.clone(), cols.clone());
    labels.crop(rows, cols);
    Ok(())
}

/// For a last row and column that are sums, under no name or one that is not known here.
fn check_unnamed(import: &mut Import, table: &Table, labels: &Labels) -> Result<()> {
    let (rows, cols) = table.grid.shape();
    let is_sum = |is_row, count: usize| Line { is_row, index: count - 1, count }.is_sum(import.job, table);
    let is_zero = |cell: &&str| !cell.contains(|c| matches!(c, '1'..='9'));
    if rows.min(cols) < 3
        || table.grid.row(rows - 1).iter().all(is_zero)
        || !is_sum(false, cols)?
        || !is_sum(true, rows)?
    {
        return Ok(());
    }
    let problem = "the last row and column are the sums of the others, like totals";
    let is_word = |name: &str| name.len() > 2 && !name.contains(|c: char| c.is_ascii_digit());
    if labels.rows.iter().any(|names| is_word(names[rows - 1])) {
        return refuse_unless_told(import, &table.grid, rows - 1, problem, "remove the totals");
    }
    import.note(format!("read the numbers as they stand, though {problem}"));
    Ok(())
}
