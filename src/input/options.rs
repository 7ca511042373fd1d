//! The choices that settle what a file leaves open.

use super::{Import, quoted};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, Reading, RealMatrix, Values};
use crate::stability::Time;

/// How to read a file. The defaults suit every file that can mean only one thing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The variable, field (`plant.A`) or sheet to read. By default `A`, or the only square matrix.
    pub variable: Option<String>,
    /// Which exact number a float stands for. By default [`Reading::Typed`].
    pub reading: Reading,
    /// The time domain that the matrix is meant for. A sample time in the file that contradicts it brings a note.
    pub time: Option<Time>,
    /// A space stands for any run of spaces and tabs.
    pub(super) delimiter: Option<u8>,
    pub(super) decimal: Option<u8>,
    pub(super) skip_rows: Option<usize>,
    pub(super) skip_columns: Option<usize>,
}

/// In the order in which they are preferred when several fit a table equally well.
pub(super) const DELIMITERS: [(&str, u8); 5] =
    [("tab", b'\t'), ("semicolon", b';'), ("bar", b'|'), ("comma", b','), ("space", b' ')];

const TIMES: [(&str, Time); 2] = [("continuous", Time::Continuous), ("discrete", Time::Discrete)];

/// Which options the format of a file has had a use for.
#[derive(Default)]
pub(super) struct Used {
    pub(super) variable: bool,
    pub(super) delimiter: bool,
    /// The decimal mark, and the rows and columns to skip.
    pub(super) table: bool,
}

impl Import<'_> {
    /// Names each option that was given and has had no bearing on `matrix`.
    pub(super) fn note_unused_options(&mut self, matrix: &Matrix) {
        let (options, used) = (self.options, &self.used);
        let no_table = "the matrix is not in a table";
        let no_delimiter = if used.table { "the cells of a sheet have no delimiter" } else { no_table };
        // The reader of a language may have given its own reason.
        let is_binary = options.reading == Reading::Binary && !self.notes.iter().any(|note| note.contains("--floats"));
        let is_exact = || self.expressions.is_some() || [&matrix.re].into_iter().chain(&matrix.im).any(has_fractions);
        let unused = [
            ("variable", options.variable.is_some() && !used.variable, "the file has one matrix, without a name"),
            ("delimiter", options.delimiter.is_some() && !used.delimiter, no_delimiter),
            ("decimal", options.decimal.is_some() && !used.table, no_table),
            ("skip-rows", options.skip_rows.is_some() && !used.table, no_table),
            ("skip-columns", options.skip_columns.is_some() && !used.table, no_table),
            (
                "floats binary",
                is_binary && is_exact(),
                "the numbers are exact as they are written, and are not all floats",
            ),
        ];
        for (name, _, why) in unused.into_iter().filter(|option| option.1) {
            self.note(format!("--{name} does not apply: {why}"));
        }
    }
}

/// Whether the matrix is of exact numbers that are not all integers.
fn has_fractions(part: &RealMatrix) -> bool {
    matches!(part.values(), Values::Exact(values) if !values.iter().all(|value| value.is_int()))
}

impl Default for ReadOptions {
    fn default() -> Self {
        let reading = Reading::Typed;
        Self {
            variable: None,
            reading,
            time: None,
            delimiter: None,
            decimal: None,
            skip_rows: None,
            skip_columns: None,
        }
    }
}

impl ReadOptions {
    /// Sets an option by the name and the value that it has on the command line.
    ///
    /// | name | value |
    /// |---|---|
    /// | `variable` | a name |
    /// | `floats` | `typed`, `binary` |
    /// | `time` | `continuous`, `discrete`; on the command line these are flags |
    /// | `delimiter` | `comma`, `semicolon`, `tab`, `space`, `bar` |
    /// | `decimal` | `point`, `comma` |
    /// | `skip-rows` | how many rows of a table stand above the matrix, comments and empty rows aside |
    /// | `skip-columns` | how many columns of a table stand left of the matrix |
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let count = || value.parse().map_err(|_| Error::input(format!("`{name}` is a count, not {}", quoted(value))));
        match name {
            "variable" => self.variable = Some(value.to_owned()),
            "floats" => self.reading = one_of(name, value, &[("typed", Reading::Typed), ("binary", Reading::Binary)])?,
            "time" => self.time = Some(one_of(name, value, &TIMES)?),
            "delimiter" => self.delimiter = Some(one_of(name, value, &DELIMITERS)?),
            "decimal" => self.decimal = Some(one_of(name, value, &[("point", b'.'), ("comma", b',')])?),
            "skip-rows" => self.skip_rows = Some(count()?),
            "skip-columns" => self.skip_columns = Some(count()?),
            _ => return Err(Error::input(format!("there is no reading option {}", quoted(name)))),
        }
        Ok(())
    }
}

fn one_of<T: Copy>(name: &str, value: &str, choices: &[(&str, T)]) -> Result<T> {
    choices.iter().find(|choice| choice.0 == value).map(|choice| choice.1).ok_or_else(|| {
        let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
        Error::input(format!("the option `{name}` is one of {}, not {}", words.join(", "), quoted(value)))
    })
}
