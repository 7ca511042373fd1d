//! The matrices A, B and C of a problem: from the caller, from literals, from files, or from one model file.

use std::path::Path;

use super::statement::{Item, Statement};
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::input::syntax::Signals;
use crate::input::{Import, ReadOptions, content, format, text, within};
use crate::matrix::{Matrix, RealMatrix};
use crate::reach::Coefficients;

const NAMES: [&str; 3] = ["A", "B", "C"];

/// A matrix, or a literal with square roots that has to wait for the field of the whole problem.
pub(super) enum Source<'a> {
    Rational(RealMatrix),
    Radical(&'a Item, String),
}

impl Source<'_> {
    pub(super) fn coefficients(&self, signals: &mut Signals) -> Result<Coefficients> {
        match self {
            Self::Rational(matrix) => Ok(Coefficients::Rational(matrix.clone())),
            Self::Radical(item, literal) => {
                let job = signals.job();
                item.read(|_| text::cells(job, literal, |cell| signals.number(cell))).map(Coefficients::Algebraic)
            }
        }
    }
}

fn real(matrix: Matrix) -> Result<Source<'static>> {
    if !matrix.is_real() {
        let message = "the matrix is complex; write the system for its real and imaginary parts";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    Ok(Source::Rational(matrix.re))
}

/// Where files are found, how they are read, and what their readers had to say.
pub(super) struct Files<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) folder: &'a Path,
    pub(super) options: &'a ReadOptions,
    pub(super) notes: Vec<String>,
}

impl Files<'_> {
    /// A, B and C, where they are given. A key of its own goes before the model's matrix.
    pub(super) fn plant<'s>(
        &mut self,
        statement: &'s Statement,
        given: &[(&str, &Matrix)],
    ) -> Result<[Option<Source<'s>>; 3]> {
        let mut plant = [None, None, None];
        for &(name, matrix) in given {
            let Some(at) = NAMES.iter().position(|known| *known == name) else { continue };
            if plant[at].is_some() || statement.has(name) {
                return Err(Error::input(format!("`{name}` is given twice")));
            }
            plant[at] = Some(real(matrix.clone()).map_err(|error| within(format!("`{name}`"), error))?);
        }
        for (name, source) in NAMES.into_iter().zip(&mut plant) {
            if let Some(item) = statement.single(name) {
                *source = Some(item.read(|_| self.matrix(name, item))?);
            }
        }
        if let Some(model) = statement.single("model") {
            if plant[0].is_some() {
                return Err(model.fault("a model has its own A, so give `A` or `model` and not both"));
            }
            model.read(|path| self.model(path, &mut plant).map_err(|error| within(path, error)))?;
        }
        Ok(plant)
    }

    fn matrix<'s>(&mut self, name: &str, item: &'s Item) -> Result<Source<'s>> {
        let (text, path) = (item.text.trim(), self.folder.join(&item.text));
        if text.is_empty() {
            return Err(Error::input("it is empty; give a literal or the path of a file"));
        }
        let is_number = !text.replace("sqrt", "").contains(|c: char| c.is_alphabetic() && c != 'e');
        let (read, literal) = if text.contains('[') && !path.is_file() || is_number && !path.exists() {
            let parsed = Import::run(self.job, self.options, |import| text::parse(import, text));
            (parsed.map(|loaded| loaded.matrix), Some(text.to_owned()))
        } else {
            let bytes = content(self.job, &path).map_err(|error| within(text, error))?;
            let read = self.named(name, &bytes).map_err(|error| within(text, error));
            (read, String::from_utf8(bytes).ok())
        };
        match (read, literal) {
            (Err(error), Some(literal)) if error.kind() == ErrorKind::Unsupported && has_roots(&literal) => {
                Ok(Source::Radical(item, literal))
            }
            (read, _) => real(read?),
        }
    }

    /// The variable of this name, or else what a file with no such variable holds.
    fn named(&mut self, name: &str, bytes: &[u8]) -> Result<Matrix> {
        let (first, names) = self.variable(None, bytes);
        if name != "A" && names.iter().any(|known| known == name) {
            return self.variable(Some(name), bytes).0;
        }
        if name != "A" && names.len() > 1 {
            return Err(Error::input(format!("the file has several variables, and none is named `{name}`")));
        }
        first
    }

    /// A matrix of a file, and the names of all that it has, without the structures that hold them.
    fn variable(&mut self, name: Option<&str>, bytes: &[u8]) -> (Result<Matrix>, Vec<String>) {
        let options = ReadOptions { variable: name.map(str::to_owned), ..self.options.clone() };
        let mut import = Import::new(self.job, &options);
        let matrix = format::read(&mut import, bytes);
        self.notes.append(&mut import.notes);
        (matrix, import.names)
    }

    fn model(&mut self, path: &str, plant: &mut [Option<Source>; 3]) -> Result<()> {
        let bytes = content(self.job, &self.folder.join(path))?;
        let (a, names) = self.variable(None, &bytes);
        plant[0] = Some(real(a?)?);
        let has = |name: &str| names.iter().any(|known| known == name);
        for (name, source) in NAMES.into_iter().zip(plant).filter(|(name, source)| source.is_none() && has(name)) {
            *source = Some(real(self.variable(Some(name), &bytes).0?)?);
        }
        if has("D") && !self.variable(Some("D"), &bytes).0.is_ok_and(|d| d.is_real() && d.re.is_zero()) {
            self.notes.push(format!("{path} has a `D` that is not zero; the outputs here are Cx without it"));
        }
        self.job.poll()
    }
}

fn has_roots(literal: &str) -> bool {
    literal.contains("qrt") || literal.contains('^')
}
