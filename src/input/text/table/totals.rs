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

/// Words for a total that are also common names of states.
const STATES: [&str; 2] = ["σ", "soma"];

/// A total that was saved as text may be wrong by the first share of the sizes of its terms, and a line of totals that
/// were rounded for display by the second. They only tell what a line is, and any that is called a total is reported.
const ROUNDING: f64 = 1e-9;
const DISPLAY: f64 = 0.1;

/// How well a name, or the numbers of a line, fit a total.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    No,
    Perhaps,
    Surely,
}

/// `Grand total` is surely one, while `Σ` and `total energy` may be states.
fn fit_of_name(name: &str) -> Fit {
    let name = name.to_lowercase();
    let is_total = |word: &str| TOTALS.split(' ').any(|total| total == word);
    let words = || {
        name.split(|c: char| c == ' ' || c.is_ascii_punctuation())
            .filter(|word| !word.is_empty() && !QUALIFIERS.contains(word))
    };
    match (words().next(), words().nth(1)) {
        (Some(word), None) if STATES.contains(&word) => Fit::Perhaps,
        (Some(word), None) if is_total(word) => Fit::Surely,
        _ if words().any(|word| is_total(word) && !STATES.contains(&word)) => Fit::Perhaps,
        _ => Fit::No,
    }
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
            let index = names.iter().rposition(|name| fit_of_name(name) != Fit::No)?;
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

    /// How well its entries fit the sums of those in the other lines.
    fn fit(self, job: &Job, table: &Table, allows_rounding: bool) -> Result<Fit> {
        let mut numbers = Numbers::new(job, table.grid.text.len());
        let mut value = |line: usize, at: usize| {
            let cell = if self.is_row { table.grid.row(line)[at] } else { table.grid.row(at)[line] };
            let expression = table.spell(cell).ok()?;
            expression.parse::<f64>().ok().or_else(|| Some(numbers.read(&expression).ok()?.to_f64()))
        };
        let (rows, cols) = table.grid.shape();
        let (mut is_sum, mut all_excess, mut all_size) = (true, 0.0, 0.0);
        'entries: for at in 0..if self.is_row { cols } else { rows } {
            let (mut excess, mut size) = (0.0, 0.0);
            for line in 0..self.count {
                job.poll()?;
                let Some(x) = value(line, at).filter(|x| x.is_finite()) else {
                    is_sum = false;
                    continue 'entries;
                };
                excess += if line == self.index { x } else { -x };
                size += x.abs();
            }
            is_sum &= excess.abs() <= ROUNDING * size;
            if !is_sum && !allows_rounding {
                return Ok(Fit::No);
            }
            all_excess += excess.abs();
            all_size += size;
        }
        Ok(match is_sum {
            true => Fit::Surely,
            false if allows_rounding && all_excess < DISPLAY * all_size => Fit::Perhaps,
            false => Fit::No,
        })
    }
}

/// Cuts off the row and the column at an edge that are called totals and are the sums of the others.
pub(super) fn crop(import: &mut Import, table: &mut Table, labels: &mut Labels) -> Result<()> {
    let (rows, cols) = table.grid.shape();
    let mut lines = Vec::new();
    for (line, name) in [Line::named(true, &labels.rows), Line::named(false, &labels.columns)].into_iter().flatten() {
        lines.push((line, Some(name), line.fit(import.job, table, true)?));
    }
    let Some(&(worst, Some(name), _)) = lines.iter().min_by_key(|(_, _, fit)| *fit) else {
        return note_unnamed(import, table);
    };
    // A square has totals on both sides or on none. Those on the other side may have no name that is known here.
    if lines.len() == 1 && rows == cols {
        let other = Line { is_row: !worst.is_row, ..worst };
        lines.push((other, None, other.fit(import.job, table, true)?));
    }
    let are_sums = lines.iter().all(|(line, _, fit)| *fit == Fit::Surely && line.others().is_some());
    let are_named = lines.iter().filter_map(|(_, name, _)| *name).all(|name| fit_of_name(name) == Fit::Surely);
    if !are_sums || !are_named || import.options.skip_columns.is_some() {
        let problem = format!("{} is called {}, like a total", worst.place(), quoted(name));
        if are_sums || (lines.len() == 2 && lines.iter().all(|(_, _, fit)| *fit != Fit::No)) {
            let row = if lines[0].0.is_row { lines[0].0.index } else { 0 };
            return refuse_unless_told(import, &table.grid, row, &problem, "remove the totals");
        }
        import.note(format!("read the numbers as they stand, though {problem}"));
        return Ok(());
    }
    let mut kept = [0..rows, 0..cols];
    for (line, name, _) in lines {
        kept[usize::from(!line.is_row)] = line.others().unwrap_or(0..line.count);
        let called = name.map(|name| format!(", which is called {}", quoted(name))).unwrap_or_default();
        import.note(format!("skipped the totals in {} of the numbers{called}", line.place()));
    }
    let [rows, cols] = kept;
    table.grid.crop(rows.clone(), cols.clone());
    labels.crop(rows, cols);
    Ok(())
}

/// For a last row and column that are sums, under no name or one that is not known here.
fn note_unnamed(import: &mut Import, table: &Table) -> Result<()> {
    let (rows, cols) = table.grid.shape();
    let fit = |is_row, count: usize| Line { is_row, index: count - 1, count }.fit(import.job, table, false);
    let is_zero = |cell: &&str| !cell.contains(|c| matches!(c, '1'..='9'));
    if rows.min(cols) >= 3
        && !table.grid.row(rows - 1).iter().all(is_zero)
        && fit(false, cols)? == Fit::Surely
        && fit(true, rows)? == Fit::Surely
    {
        import.note(
            "read the numbers as they stand, though the last row and column are the sums of the others, like totals",
        );
    }
    Ok(())
}
