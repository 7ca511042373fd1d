//! The names of a table's rows and columns. A state matrix has its rows in the order of its columns.

use std::collections::HashMap;
use std::ops::Range;

use crate::error::Result;
use crate::input::text::characters::fault;
use crate::input::text::grid::Grid;
use crate::input::{Import, quoted};

/// So many rows above the matrix, and columns on each side of it, may hold its names, beside titles and units.
const NEAREST: usize = 4;

/// Lists that each have a name for every row, or for every column.
pub(super) struct Labels<'a> {
    pub(super) rows: Vec<Vec<&'a str>>,
    pub(super) columns: Vec<Vec<&'a str>>,
}

impl<'a> Labels<'a> {
    /// Those around the matrix in these rows and columns of a grid that has not been cropped.
    pub(super) fn around(grid: &Grid<'a>, rows: Range<usize>, columns: Range<usize>) -> Self {
        let column = |j: usize| rows.clone().map(move |i| grid.row(i).get(j).copied().unwrap_or_default());
        let beside = (0..columns.start).rev().take(NEAREST).chain(columns.end..columns.end + NEAREST);
        let header = |i: usize| {
            // R, and any table with spaces between its cells, leaves the corner out.
            let missing = columns.end.saturating_sub(grid.row(i).len());
            let names = &grid.row(i)[columns.start.checked_sub(missing)?..columns.end - missing];
            names.iter().all(|name| !name.is_empty()).then(|| names.to_vec())
        };
        Self {
            rows: beside.filter(|&j| column(j).any(|name| !name.is_empty())).map(|j| column(j).collect()).collect(),
            columns: (0..rows.start).rev().take(NEAREST).filter_map(header).collect(),
        }
    }

    /// Keeps the names of these rows and columns.
    pub(super) fn crop(&mut self, rows: Range<usize>, columns: Range<usize>) {
        self.rows.iter_mut().for_each(|names| *names = names[rows.clone()].to_vec());
        self.columns.iter_mut().for_each(|names| *names = names[columns.clone()].to_vec());
    }

    /// Refuses rows that have the names of the columns in another order. Moving them would be no safer, since a
    /// right-hand side or an input matrix elsewhere may follow either order.
    pub(super) fn check_order(&self, import: &mut Import, grid: &Grid) -> Result<()> {
        let pairs = || self.rows.iter().flat_map(|rows| self.columns.iter().map(move |columns| (rows, columns)));
        let (mut permuted, mut partial) = (None, None);
        for (rows, columns) in pairs().filter(|(rows, columns)| rows.len() == columns.len()) {
            for form in [folded, without_units, cores] {
                import.job.poll()?;
                let (ours, theirs) = (form(rows), form(columns));
                let places: HashMap<&String, usize> = theirs.iter().zip(0..).collect();
                if places.len() < theirs.len() {
                    continue;
                }
                let moved = |(i, name)| places.get(name).map(|&j| (i, j)).filter(|(i, j)| i != j);
                let Some((i, j)) = ours.iter().enumerate().find_map(moved) else {
                    if ours == theirs {
                        return Ok(());
                    }
                    continue;
                };
                let clash =
                    format!("row {} is {}, and column {} is {}", i + 1, quoted(rows[i]), j + 1, quoted(columns[j]));
                if ours.iter().all(|name| places.contains_key(name)) {
                    permuted.get_or_insert((i, clash));
                } else {
                    partial.get_or_insert(clash);
                }
            }
        }
        if let Some((row, clash)) = permuted {
            let problem = format!("the rows come in another order than the columns: {clash}");
            refuse_unless_told(import, grid, row, &problem, "put them in the same order")?;
        } else if let Some(clash) = partial {
            import
                .note(format!("read the rows as they stand, though their names are not those of the columns: {clash}"));
        } else if let Some(names) = self.rows.first().filter(|names| are_shuffled(names)) {
            import.note(format!("read the rows as they stand, from {} on, and not by their numbers", quoted(names[0])));
        }
        Ok(())
    }
}

/// A `problem` with the labels, at a row of the matrix. Whoever says where the matrix begins gets a note instead.
pub(super) fn refuse_unless_told(import: &mut Import, grid: &Grid, row: usize, problem: &str, fix: &str) -> Result<()> {
    if import.options.skip_columns.is_none() {
        let message = format!("{problem}; {fix}, or give --skip-columns to read the numbers as they stand");
        return Err(fault(grid.text, grid.row(row)[0], &message));
    }
    import.note(format!("read the numbers as they stand, though {problem}"));
    Ok(())
}

fn folded(names: &[&str]) -> Vec<String> {
    names.iter().map(|name| name.to_lowercase()).collect()
}

/// `speed` for `speed [m/s]`.
fn without_units(names: &[&str]) -> Vec<String> {
    names.iter().map(|name| name.split(['[', '(']).next().unwrap_or(name).trim_end().to_lowercase()).collect()
}

/// The names without the start and the end that all of them have: `1` and `2` for `dx1/dt` and `dx2/dt`.
fn cores(names: &[&str]) -> Vec<String> {
    let mut names: Vec<&str> = names.to_vec();
    while let Some(first) = names[0].chars().next().filter(|&c| names.iter().all(|name| name.starts_with(c))) {
        names.iter_mut().for_each(|name| *name = &name[first.len_utf8()..]);
    }
    while let Some(last) = names[0].chars().next_back().filter(|&c| names.iter().all(|name| name.ends_with(c))) {
        names.iter_mut().for_each(|name| *name = &name[..name.len() - last.len_utf8()]);
    }
    folded(&names)
}

/// Whether the names are numbered, and the numbers do not rise.
fn are_shuffled(names: &[&str]) -> bool {
    let numbers: Option<Vec<usize>> = cores(names).iter().map(|core| core.parse().ok()).collect();
    numbers.is_some_and(|numbers| !numbers.is_sorted())
}
