//! Scripts and literals, read by the rules of their own language.
//!
//! `recognise` tells the language. `lexer` and `statements` split the text, `effects` finds what may change each
//! variable, and `expression` evaluates the definitions. Nothing is run: what these rules do not cover is refused.

mod array;
mod attributes;
mod calls;
mod commands;
mod definitions;
mod effects;
mod expression;
mod functions;
mod lexer;
mod numerals;
mod preprocessor;
mod program;
mod recognise;
mod scalar;
mod session;
mod statements;
mod typedefs;
mod types;

use std::fmt;

pub(super) use program::require_unchanged;
pub(super) use session::without_prompt;

use super::display::note_rounding;
use super::entries::{Entries, as_written};
use crate::arith::float::Precision;
use crate::context::Job;
use crate::error::{Error, Result, reserve};
use crate::input::variables::{TEXT, Variable, choose, no_matrix};
use crate::input::{Import, quoted, within};
use crate::matrix::{Matrix, Reading, Values};
use array::{Array, Value};
use program::{Binding, Program};
use scalar::Arithmetic;
use types::Type;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Language {
    /// And C++.
    C,
    Python,
    /// And Octave.
    Matlab,
    Julia,
    Mathematica,
    R,
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["C", "Python", "MATLAB", "Julia", "Mathematica", "R"][*self as usize])
    }
}

/// What the languages make of the text of a file.
pub(super) enum Outcome {
    Matrix(Box<Matrix>),
    /// It has no code that defines a matrix, so it can only be a table.
    Table,
    /// Its language is not known, or it shows its matrix as output.
    Open,
}

pub(super) fn read(import: &mut Import, text: &str) -> Result<Outcome> {
    let Some(language) = Language::of(import.language, text)? else { return Ok(Outcome::Open) };
    let session = session::input(language, text, import.language.is_some());
    if session.as_ref().is_some_and(|session| session.has_headings) {
        return Ok(Outcome::Open);
    }
    // A session must define the matrix itself, unless it shows no numbers.
    let least = match &session {
        Some(session) => 1 + usize::from(session.has_numbers),
        None => usize::from(import.language.is_none()),
    };
    match read_as(import, language, session.as_ref().map_or(text, |session| &session.code), least)? {
        Some(matrix) => Ok(Outcome::Matrix(matrix.into())),
        None if session.is_some() => Ok(Outcome::Open),
        None if import.language.is_none() => Ok(Outcome::Table),
        None => Err(Error::input(format!("no statement that {language} would run defines a matrix"))),
    }
}

/// The matrix that each of the `languages` reads, if they agree.
pub(super) fn read_as_all(import: &mut Import, languages: &[Language], text: &str) -> Result<Matrix> {
    let missing = || Error::input("no statement defines a matrix");
    let matrix = read_as(import, languages[0], text, 0)?.ok_or_else(missing)?;
    let literal = |import: &Import| import.expressions.as_ref().map(|content| format!("{content:?}"));
    for &language in &languages[1..] {
        let mut other = Import { takes_expressions: import.takes_expressions, ..import.aside() };
        let found = read_as(&mut other, language, text, 0);
        import.job.poll()?;
        if !found.is_ok_and(|found| found.as_ref() == Some(&matrix)) || literal(&other) != literal(import) {
            return Err(recognise::undecided(languages[0], language));
        }
    }
    Ok(matrix)
}

/// `None` unless the code has a literal of at least `least` dimensions.
fn read_as(import: &mut Import, language: Language, code: &str, least: usize) -> Result<Option<Matrix>> {
    let (job, options) = (import.job, import.options);
    let mut arithmetic = Arithmetic::new(job, language, options.reading == Reading::Binary, code.len());
    let sought = ["A", "E", "Ts", options.variable.as_deref().unwrap_or("A")];
    // A problem takes the rest of a model too, and must not miss a part that is computed.
    let Program { bindings, skipped } =
        Program::read(&mut arithmetic, code, &[&sought[..], &["B", "C", "D"]].concat())?;
    let has_literal = |least: usize| {
        let is_large =
            |binding: &Binding| binding.value.as_ref().map_or(least < 2, |value| value.dimensions() >= least);
        bindings.iter().any(|binding| binding.is_literal && is_large(binding))
    };
    // Otherwise what looks like code may be the title of a table.
    let is_script = bindings.iter().any(|binding| binding.name == "A") || skipped.is_none();
    if bindings.is_empty() || (least > 0 && !has_literal(least) && (least > 1 || !is_script)) {
        return Ok(None);
    }
    let (mut variables, prefers_literals) = (Vec::new(), has_literal(2));
    for (count, binding) in bindings.iter().enumerate() {
        let is_sought = sought.iter().any(|name| binding.name.rsplit('.').next() == name.rsplit('.').next());
        let shape = match &binding.value {
            Err(error) => Err(error.clone()),
            Ok(_) if !binding.is_literal && !is_sought && prefers_literals => no_matrix("the result of a computation"),
            Ok(value) => value.shape().map_or_else(|| no_matrix(TEXT), Ok),
        };
        let name = if binding.name.is_empty() && bindings.len() > 1 {
            (count + 1).to_string()
        } else {
            binding.name.to_owned()
        };
        variables.push(Variable { name, shape, place: binding });
    }
    let matrix = choose(import, &variables, |import, variable| load(import, &mut arithmetic, variable.place))?;
    import.notes.extend(skipped);
    Ok(Some(matrix))
}

fn load(import: &mut Import, arithmetic: &mut Arithmetic, binding: &Binding) -> Result<Matrix> {
    let array = binding.array(arithmetic)?;
    import.notes.extend(binding.notes.iter().cloned());
    let is_single = array.entries.iter().all(|x| x.kind == Type::Single);
    let precision = if is_single { Precision::Single } else { Precision::Double };
    let floats = if arithmetic.rounds { floats(arithmetic, &array, precision)? } else { None };
    // Python's lists of rows are mostly written by programs, and hold the doubles that they print.
    let is_printed = is_single || (arithmetic.language == Language::Python && !array.is_vector);
    let read = with_entries(&array, |entries| {
        if binding.is_displayed {
            note_rounding(import, entries.cells);
        }
        let read = match floats {
            Some((re, im)) => entries.matrix(re, im),
            None if is_printed && !arithmetic.rounds => entries.printed(import, &as_written, precision),
            None => entries.exact(import.job, &as_written),
        };
        if entries.positions.is_some() { read } else { entries.or_expressions(read, import, &as_written, true) }
    });
    read.map_err(|error| within(format!("line {}", binding.line), error))
}

/// The real and imaginary parts under the binary reading, if every entry is a double.
fn floats(
    arithmetic: &mut Arithmetic,
    array: &Array,
    precision: Precision,
) -> Result<Option<(Values, Option<Values>)>> {
    let (mut re, mut im) = (reserve(array.entries.len())?, reserve(array.entries.len())?);
    for x in &array.entries {
        let Some(z) = arithmetic.value(x)?.filter(|z| Type::Double.holds(&z.re) && Type::Double.holds(&z.im)) else {
            return Ok(None);
        };
        re.push(z.to_f64());
        im.push(z.imaginary_part().to_f64());
    }
    let values = |data| Values::Floats { data, reading: Reading::Binary, precision };
    Ok(Some((values(re), im.iter().any(|&y| y != 0.0).then(|| values(im)))))
}

fn with_entries<T>(array: &Array, read: impl FnOnce(&Entries) -> Result<T>) -> Result<T> {
    let text: String = array.entries.iter().map(|x| &*x.text).collect();
    let (mut cells, mut rest) = (reserve(array.entries.len())?, &*text);
    for x in &array.entries {
        let (cell, after) = rest.split_at(x.text.len());
        cells.push(cell);
        rest = after;
    }
    read(&Entries {
        text: &text,
        cells: &cells,
        shape: (array.rows, array.cols),
        positions: array.positions.as_deref(),
    })
}

/// Lets `read` see the cells of text that a caller typed, which must define just one matrix.
pub(super) fn with_cells<T>(
    job: &Job,
    language: Language,
    text: &str,
    read: impl FnOnce(&Entries) -> Result<T>,
) -> Result<T> {
    let mut arithmetic = Arithmetic::new(job, language, false, text.len());
    let program = Program::read(&mut arithmetic, text, &[])?;
    let ([binding], None) = (&program.bindings[..], &program.skipped) else {
        return Err(Error::input(format!("{} is not one literal of {language}: put a script in a file", quoted(text))));
    };
    // There is no other way to say it.
    if let Some(note) = binding.notes.first() {
        return Err(Error::input(format!("{note}; a text is exact, so put this one in a file")));
    }
    let array = binding.array(&mut arithmetic)?;
    with_entries(&arithmetic.dense(Value::from(array))?, read)
}
