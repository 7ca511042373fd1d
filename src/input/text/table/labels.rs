//! The names of a table's rows and columns. A state matrix has its rows in the order of its columns.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::error::Result;
use crate::input::text::characters::fault;
use crate::input::text::grid::Grid;
use crate::input::{Import, quoted};

/// So many rows above the matrix, and columns on each side of it, may hold its names, beside titles and units.
const NEAREST: usize = 4;

/// The ways in which the names of a list are compared with those of another, from the strictest on.
const FORMS: [fn(Vec<String>) -> Vec<String>; 5] =
    [|names| names, without_units, cores, |names| cores(without_units(names)), |names| states(without_units(names))];

/// Letters with the dot of a derivative, and without it.
const DOTTED: [&str; 2] = ["ȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏżȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻ", "abcdefghmnoprstwxyzABCDEFGHIMNOPRSTWXYZ"];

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
            for (form, folds) in FORMS.into_iter().flat_map(|form| [(form, false), (form, true)]) {
                import.job.poll()?;
                let spelled = |names: &[&str]| {
                    form(names.iter().map(|&name| if folds { name.to_lowercase() } else { name.to_owned() }).collect())
                };
                let (ours, theirs) = (spelled(rows), spelled(columns));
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
                let shared: HashSet<&String> = ours.iter().filter(|name| places.contains_key(name)).collect();
                let are_numbers = ours.iter().all(|name| name.parse::<usize>().is_ok());
                if shared.len() == ours.len() && (!are_numbers || number_the_same(rows, columns)) {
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

/// `speed` for `speed [m/s]`.
fn without_units(names: Vec<String>) -> Vec<String> {
    names.iter().map(|name| name.split(['[', '(']).next().unwrap_or(name).trim_end().to_owned()).collect()
}

fn undotted(letter: char) -> char {
    DOTTED[0].chars().zip(DOTTED[1].chars()).find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1)
}

/// The letters and digits without the signs of a derivative: `x` for `ẋ` and `dx/dt`, and `NewYork` for `New_York`.
fn states(names: Vec<String>) -> Vec<String> {
    let state = |name: &String| {
        let derived = name.strip_prefix('d').and_then(|rest| rest.strip_suffix("/dt")).or(name.strip_suffix("dot"));
        derived.unwrap_or(name).chars().map(undotted).filter(|c| c.is_alphanumeric()).collect()
    };
    names.iter().map(state).collect()
}

/// The names without the start and the end that all of them have: `1` and `2` for `dx1/dt` and `dx2/dt`.
fn cores(names: Vec<String>) -> Vec<String> {
    let mut names: Vec<&str> = names.iter().map(String::as_str).collect();
    while let Some(first) = names[0].chars().next().filter(|&c| names.iter().all(|name| name.starts_with(c))) {
        names.iter_mut().for_each(|name| *name = &name[first.len_utf8()..]);
    }
    while let Some(last) = names[0].chars().next_back().filter(|&c| names.iter().all(|name| name.ends_with(c))) {
        names.iter_mut().for_each(|name| *name = &name[..name.len() - last.len_utf8()]);
    }
    names.into_iter().map(str::to_owned).collect()
}

/// Whether two lists of numbered names count the same things. `dx1/dt` and `x1` do, and `row 1` and `x1` need not.
fn number_the_same(rows: &[&str], columns: &[&str]) -> bool {
    const MOST_WORDS: usize = 8;
    let words = |names: &[&str]| -> Vec<String> {
        let name = names[0].chars().map(undotted).collect::<String>().to_lowercase();
        name.split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty())
            .take(MOST_WORDS)
            .map(str::to_owned)
            .collect()
    };
    let is_akin = |row: &str, column: &str| {
        [Some(row), row.strip_prefix('d'), row.strip_suffix("dot")].contains(&Some(column))
            || matches!((row, column), ("from", "to") | ("to", "from"))
    };
    match (&words(rows)[..], &words(columns)[..]) {
        ([], []) => true,
        // Bare numbers that rise are a mere index, unless R has put its `X` before those of the columns.
        ([], _) => are_shuffled(rows) || columns[0].starts_with('X'),
        (_, []) => are_shuffled(columns),
        (ours, theirs) => ours.iter().any(|row| theirs.iter().any(|column| is_akin(row, column))),
    }
}

/// Whether the names are numbered, and the numbers do not rise.
fn are_shuffled(names: &[&str]) -> bool {
    let cores = cores(names.iter().map(|&name| name.to_owned()).collect());
    let numbers: Option<Vec<usize>> = cores.iter().map(|core| core.parse().ok()).collect();
    numbers.is_some_and(|numbers| !numbers.is_sorted())
}
