//! A problem as it was written: texts under keys, each with its place, from TOML or from a caller's pairs.

use std::collections::BTreeMap;
use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::context::Job;
use crate::error::{Error, Result};
use crate::input::text::plain;
use crate::input::{quoted, within};
use crate::matrix::Matrix;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Matrix,
    List,
    Single,
}

const KEYS: [(&str, Shape); 14] = [
    ("A", Shape::Matrix),
    ("B", Shape::Matrix),
    ("C", Shape::Matrix),
    ("D", Shape::Matrix),
    ("model", Shape::Single),
    ("states", Shape::List),
    ("input", Shape::List),
    ("constants", Shape::List),
    ("disturbances", Shape::List),
    ("initial", Shape::List),
    ("unsafe", Shape::List),
    ("stay_inside", Shape::List),
    ("horizon", Shape::Single),
    ("time", Shape::Single),
];

/// Words that people try, and the keys that they mean.
const SYNONYMS: [(&str, &[&str]); 8] = [
    ("initial", &["init", "start", "x0"]),
    ("unsafe", &["target", "bad", "forbidden"]),
    ("stay_inside", &["safe", "inside"]),
    ("time", &["ts", "dt", "discrete"]),
    ("input", &["u", "forcing"]),
    ("constants", &["parameters", "params"]),
    ("horizon", &["t", "tmax", "t_max", "until"]),
    ("states", &["names", "variables"]),
];

/// A text, or one of a list of them.
pub(super) struct Item {
    pub(super) key: &'static str,
    pub(super) text: String,
    /// Such as "line 3: `initial`".
    place: String,
}

impl Item {
    /// Runs `read` on the text, and puts the place before its error.
    pub(super) fn read<'a, T>(&'a self, read: impl FnOnce(&'a str) -> Result<T>) -> Result<T> {
        read(&self.text).map_err(|error| within(&self.place, error))
    }

    pub(super) fn fault(&self, message: impl AsRef<str>) -> Error {
        Error::input(self.remark(message))
    }

    /// The message with the place before it.
    pub(super) fn remark(&self, message: impl AsRef<str>) -> String {
        format!("{}: {}", self.place, message.as_ref())
    }
}

#[derive(Default)]
pub(super) struct Statement {
    fields: BTreeMap<&'static str, Vec<Item>>,
    /// The key and the rows of each point or box that came as a matrix.
    pub(super) boxes: Vec<(&'static str, usize)>,
    /// What looks like a slip in those.
    pub(super) notes: Vec<String>,
}

fn known(key: &str) -> Result<(&'static str, Shape)> {
    KEYS.into_iter().find(|known| known.0 == key).ok_or_else(|| {
        let lower = key.to_lowercase();
        let names = KEYS.map(|known| known.0);
        let is_alike =
            |name: &&str| name.to_lowercase() == lower || name.get(..4).is_some_and(|s| lower.starts_with(s));
        let synonym = SYNONYMS.iter().find(|(_, words)| words.contains(&lower.as_str())).map(|pair| pair.0);
        let hint = match synonym.or(names.into_iter().find(is_alike)) {
            Some(name) => format!("did you mean `{name}`?"),
            None => format!("the keys are {}", names.join(", ")),
        };
        Error::input(format!("there is no key {}; {hint}", quoted(key)))
    })
}

/// A string, or a number as it is written.
fn scalar(value: &DeValue) -> Result<String> {
    match value {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) if number.radix() == 10 => Ok(number.as_str().to_owned()),
        DeValue::Float(number) => Ok(number.as_str().to_owned()),
        _ => Err(Error::input(format!("expected a string or a decimal number, not this {}", value.type_str()))),
    }
}

/// The literal of an array of rows, or of a single row.
fn literal(rows: &[Spanned<DeValue>]) -> Result<String> {
    let row = |cells: &[Spanned<DeValue>]| {
        let cells = cells.iter().map(|cell| scalar(cell.get_ref()).map(|text| format!("({text})")));
        cells.collect::<Result<Vec<_>>>().map(|cells| format!("[{}]", cells.join(", ")))
    };
    match rows.iter().map(|row| row.get_ref().as_array()).collect::<Option<Vec<_>>>() {
        Some(rows) => Ok(format!("[{}]", rows.iter().map(|cells| row(cells)).collect::<Result<Vec<_>>>()?.join(", "))),
        None => row(rows),
    }
}

impl Statement {
    pub(super) fn from_toml(job: &Job, text: &str) -> Result<Self> {
        let ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |span: Range<usize>| format!("line {}", ends.partition_point(|&end| end < span.start) + 1);
        let table = DeTable::parse(text).map_err(|error| {
            let hint = "a problem is TOML, with lines such as initial = [\"0 <= x1 <= 1\"]";
            within(line(error.span().unwrap_or_default()), Error::input(format!("{}; {hint}", error.message())))
        })?;
        let (mut statement, mut fields) = (Self::default(), Vec::from_iter(table.get_ref()));
        fields.sort_by_key(|(key, _)| key.span().start);
        for (key, value) in fields {
            let (name, shape) = known(key.get_ref()).map_err(|error| within(line(key.span()), error))?;
            let item = |span: Range<usize>, text: Result<String>| {
                job.poll()?;
                let place = format!("{}: `{name}`", line(span));
                Ok(Item { key: name, text: text.map_err(|error| within(&place, error))?, place })
            };
            let items = match (value.get_ref(), shape) {
                (DeValue::Array(rows), Shape::Matrix) => vec![item(value.span(), literal(rows))?],
                (DeValue::Array(all), Shape::List) => {
                    all.iter().map(|one| item(one.span(), scalar(one.get_ref()))).collect::<Result<_>>()?
                }
                (one, _) => vec![item(value.span(), scalar(one))?],
            };
            statement.fields.insert(name, items);
        }
        Ok(statement.in_plain_text())
    }

    /// A key that comes again adds to its list. Of the `matrices`, those of the system are left out.
    pub(super) fn from_values(matrices: &[(&str, &Matrix)], texts: &[(&str, &str)]) -> Result<Self> {
        let mut statement = Self::default();
        texts.iter().try_for_each(|&(key, text)| statement.add(key, text.to_owned()))?;
        for &(key, matrix) in matrices {
            let (key, (rows, cols)) = (known(key)?, (matrix.rows(), matrix.cols()));
            let entry = |i: usize, j: usize| matrix.entry(i, j).to_string();
            let texts: Vec<String> = match (key, rows, cols) {
                ((_, Shape::Matrix), ..) => continue,
                (("horizon", _), 1, 1) | (("input", _), _, 1) => (0..rows).map(|i| entry(i, 0)).collect(),
                (("input", _), 1, _) => (0..cols).map(|j| entry(0, j)).collect(),
                (("initial" | "unsafe" | "stay_inside", _), _, 1 | 2) => {
                    statement.boxes.push((key.0, rows));
                    if let Some(row) = (0..rows).find(|&i| matrix.re.entry(i, 0) > matrix.re.entry(i, cols - 1)) {
                        let slip = format!("the bounds in row {} of `{}` are out of order", row + 1, key.0);
                        statement
                            .notes
                            .push(format!("{slip}; a box is a column of lower bounds and one of upper bounds"));
                    }
                    let line = |i: usize| match (entry(i, 0), entry(i, cols - 1)) {
                        (lower, upper) if lower == upper => format!("x{} = {lower}", i + 1),
                        (lower, upper) => format!("{lower} <= x{} <= {upper}", i + 1),
                    };
                    (0..rows).map(line).collect()
                }
                ((key, _), ..) => {
                    let need = match key {
                        "initial" | "unsafe" | "stay_inside" => {
                            "a column, for a point, or two columns of lower and upper bounds"
                        }
                        "horizon" => "a number",
                        "input" => "a vector",
                        _ => "text",
                    };
                    return Err(Error::input(format!("`{key}` is {need}, not a {rows}×{cols} matrix")));
                }
            };
            texts.into_iter().try_for_each(|text| statement.add(key.0, text))?;
        }
        Ok(statement.in_plain_text())
    }

    fn add(&mut self, key: &str, text: String) -> Result<()> {
        let (name, shape) = known(key)?;
        let items = self.fields.entry(name).or_default();
        let place = match shape {
            Shape::List => format!("`{name}`, item {}", items.len() + 1),
            _ if items.is_empty() => format!("`{name}`"),
            _ => return Err(Error::input(format!("`{name}` is given twice"))),
        };
        items.push(Item { key: name, text, place });
        Ok(())
    }

    /// Names of files stay as they are.
    fn in_plain_text(mut self) -> Self {
        let formulas = self.fields.iter_mut().filter(|(key, _)| !["A", "B", "C", "D", "model"].contains(key));
        formulas.flat_map(|(_, items)| items).for_each(|item| item.text = plain(&item.text).trim().to_owned());
        self
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.fields.contains_key(key)
    }

    pub(super) fn list(&self, key: &str) -> &[Item] {
        self.fields.get(key).map_or(&[], Vec::as_slice)
    }

    pub(super) fn single(&self, key: &str) -> Option<&Item> {
        self.list(key).first()
    }

    /// Whether a condition has a word such as `y1` or `y[`.
    pub(super) fn may_name_an_output(&self) -> bool {
        let items = ["constants", "initial", "unsafe", "stay_inside"].into_iter().flat_map(|key| self.list(key));
        let mut words = items.flat_map(|item| item.text.split(|c: char| !c.is_alphabetic() && c != '_'));
        words.any(|word| word == "y")
    }

    pub(super) fn bytes(&self) -> usize {
        self.fields.values().flatten().map(|item| item.text.len()).sum()
    }
}
