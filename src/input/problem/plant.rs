//! The matrices A, B, C and D of a problem, and its time: from the caller, from literals, from files, or from one
//! model file.

use dashu_ratio::RBig;

use super::files::{File, Files};
use super::statement::{Item, Statement};
use crate::arith::decimal::readable;
use crate::error::{Error, ErrorKind, Result};
use crate::input::syntax::{Radicals, Signals};
use crate::input::{Import, ReadOptions, content, quoted, text, within};
use crate::matrix::{Matrix, RealMatrix, Values};
use crate::reach::Coefficients;
use crate::stability::Time;

const NAMES: [&str; 4] = ["A", "B", "C", "D"];

/// A matrix, or a literal with square roots that has to wait for the field of the whole problem.
enum Source<'a> {
    Rational(RealMatrix),
    Radical(&'a Item, String),
}

impl Source<'_> {
    fn coefficients(&self, signals: &mut Signals) -> Result<Coefficients> {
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

/// The system as it was given.
pub(super) struct Plant<'s> {
    statement: &'s Statement,
    /// In the order of `NAMES`.
    sources: [Option<Source<'s>>; 4],
    /// The path of the file that has `Ts` beside A, and its value.
    sample_time: Option<(&'s str, RBig)>,
    /// False if the D that belongs to C is of no use, so that C alone must not pass for the outputs.
    has_outputs: bool,
    /// The key `D` or the caller gives D, so that no file's D counts.
    has_own_d: bool,
}

/// The matrices in shapes that fit. B and D have a column for each input, and D is not zero.
pub(super) struct Matrices {
    pub(super) a: Coefficients,
    pub(super) b: Coefficients,
    pub(super) c: Option<Coefficients>,
    pub(super) d: Option<Coefficients>,
}

impl<'s> Plant<'s> {
    /// A key of its own goes before the model's matrix.
    pub(super) fn read(files: &mut Files, statement: &'s Statement, given: &[(&str, &Matrix)]) -> Result<Self> {
        let has_own_d = statement.has("D") || given.iter().any(|&(name, _)| name == "D");
        let mut plant =
            Self { statement, sources: Default::default(), sample_time: None, has_outputs: true, has_own_d };
        for &(name, matrix) in given {
            let Some(at) = NAMES.iter().position(|known| *known == name) else { continue };
            if plant.sources[at].is_some() || statement.has(name) {
                return Err(Error::input(format!("`{name}` is given twice")));
            }
            plant.sources[at] = Some(real(matrix.clone()).map_err(|error| within(format!("`{name}`"), error))?);
        }
        if let Some(model) = statement.single("model") {
            if plant.sources[0].is_some() || statement.has("A") {
                return Err(model.fault("a model has its own A, so give `A` or `model` and not both"));
            }
            model.read(|path| plant.model(files, path).map_err(|error| within(path, error)))?;
        }
        for (at, name) in NAMES.into_iter().enumerate() {
            if let Some(item) = statement.single(name) {
                plant.sources[at] = Some(item.read(|_| plant.matrix(files, name, item))?);
            }
        }
        if plant.sources[0].is_none() {
            return Err(Error::input("the problem has no system: add `A`, or `model` with a file"));
        }
        if !has_own_d {
            plant.drop_misfit_outputs(files);
        }
        if !plant.has_outputs {
            (plant.sources[2], plant.sources[3]) = (None, None);
        }
        Ok(plant)
    }

    /// A file's D that does not fit the problem's own B or C is no fault as long as no output is named.
    fn drop_misfit_outputs(&mut self, files: &mut Files) {
        let [.., Some(Source::Rational(c)), Some(Source::Rational(d))] = &self.sources else { return };
        let inputs = self.statement.list("input").len();
        if inputs > 0 && (d.rows(), d.cols()) != (c.rows(), inputs) && !self.statement.may_name_an_output() {
            files.note(
                "the file's `D` does not fit B and C, so there are no outputs unless the key `D` is given".to_owned(),
            );
            self.has_outputs = false;
        }
    }

    /// Takes the D that a file has beside C, unless the problem has its own or the file is the model.
    fn direct_part(&mut self, files: &mut Files, file: File) -> Result<()> {
        if self.has_own_d || self.statement.single("model").is_some_and(|model| model.text.trim() == file.path) {
            return Ok(());
        }
        let advice = "the outputs need the key `D`, such as D = 0, since that beside C cannot be read";
        let found = match files.of_model(file, "D") {
            Err(error) if error.kind() == ErrorKind::Unsupported && !self.statement.may_name_an_output() => {
                files.note(format!("{}: {advice}: {error}", file.path));
                self.has_outputs = false;
                None
            }
            found => found.map_err(|error| within(advice, error))?,
        };
        if found.is_some() && self.sources[3].is_some() {
            return Err(Error::input("both this file and the model have a `D`: give the key `D`"));
        }
        if let Some(d) = found.filter(|d| !(d.is_real() && d.re.is_zero())) {
            files.note(format!("the `D` of {} is used with its C; D = 0 leaves it out", file.path));
            self.sources[3] = Some(real(d)?);
        }
        Ok(())
    }

    fn matrix(&mut self, files: &mut Files, name: &str, item: &'s Item) -> Result<Source<'s>> {
        let (text, path) = (item.text.trim(), files.folder.join(&item.text));
        if text.is_empty() {
            return Err(Error::input("it is empty; give a literal or the path of a file"));
        }
        let is_number = !text.replace("sqrt", "").contains(|c: char| c.is_alphabetic() && c != 'e');
        let (read, literal) = if text.contains('[') && !path.is_file() || is_number && !path.exists() {
            let parsed = Import::run(files.job, &ReadOptions::default(), |import| text::parse(import, text));
            (parsed.map(|loaded| loaded.matrix), Some(text.to_owned()))
        } else {
            let bytes = content(files.job, &path).map_err(|error| within(text, error))?;
            let file = File { path: text, bytes: &bytes };
            let read = if name == "A" { self.state_matrix(files, text, &bytes) } else { files.named(file, name) };
            if name == "C" && read.is_ok() {
                self.direct_part(files, file).map_err(|error| within(text, error))?;
            }
            (read.map_err(|error| within(text, error)), String::from_utf8(bytes).ok())
        };
        match (read, literal) {
            (Err(error), Some(literal)) if error.kind() == ErrorKind::Unsupported && has_roots(&literal) => {
                Ok(Source::Radical(item, literal))
            }
            (read, _) => real(read?),
        }
    }

    fn state_matrix(&mut self, files: &mut Files, path: &'s str, bytes: &[u8]) -> Result<Matrix> {
        let (a, is_named_a) = files.state_matrix(File { path, bytes })?;
        match is_named_a.then(|| files.sample_time(File { path, bytes })).flatten() {
            Some(Ok(period)) => self.sample_time = Some((path, period)),
            Some(Err(error)) if !self.statement.has("time") => {
                return Err(within("`time` must be given, since the sample time beside A cannot be read", error));
            }
            _ => files.job.poll()?,
        }
        Ok(a)
    }

    fn model(&mut self, files: &mut Files, path: &'s str) -> Result<()> {
        let bytes = content(files.job, &files.folder.join(path))?;
        self.sources[0] = Some(real(self.state_matrix(files, path, &bytes)?)?);
        let has_own = [0, 1, 2, 3].map(|at| at == 0 || self.sources[at].is_some() || self.statement.has(NAMES[at]));
        for at in (0..NAMES.len()).filter(|&at| !has_own[at]) {
            let found = match files.of_model(File { path, bytes: &bytes }, NAMES[at]) {
                Err(error) if NAMES[at] == "D" && error.kind() == ErrorKind::Unsupported => {
                    let advice = "the outputs need the key `D`, such as D = 0, since that of the model cannot be read";
                    if has_own[2] || self.statement.may_name_an_output() {
                        return Err(within(advice, error));
                    }
                    files.note(format!("{path}: {advice}: {error}"));
                    self.sources[2] = None;
                    None
                }
                found => found?,
            };
            // A zero D changes nothing, whatever its shape.
            let found = found.filter(|matrix| NAMES[at] != "D" || !(matrix.is_real() && matrix.re.is_zero()));
            self.sources[at] = found.map(real).transpose()?;
        }
        if !has_own[3] && self.sources[3].is_some() {
            if !has_own[2] && self.sources[2].is_none() {
                files.note(format!("{path} has a `D` but no `C`, so there are no outputs"));
                self.sources[3] = None;
            } else if has_own[1] || has_own[2] {
                files.note(format!("the `D` of {path} is used beside the problem's own B or C; D = 0 leaves it out"));
            }
        }
        files.job.poll()
    }

    /// What `time` says, or else the sample time beside A. That is 0 for continuous time.
    pub(super) fn time(&self, files: &mut Files) -> Result<Time> {
        let stated = match self.statement.single("time").map(|item| (item, item.text.as_str())) {
            None => None,
            Some((_, "continuous")) => Some(Time::Continuous),
            Some((_, "discrete")) => Some(Time::Discrete),
            Some((item, other)) => {
                let message = format!("expected \"continuous\" or \"discrete\", not {}", quoted(other));
                return Err(item.fault(format!("{message}; `horizon` bounds t")));
            }
        };
        let Some((path, period)) = &self.sample_time else { return Ok(stated.unwrap_or(Time::Continuous)) };
        let (own, has) = (
            if period.is_zero() { Time::Continuous } else { Time::Discrete },
            format!("{path} has `Ts` = {} beside A", readable(period)),
        );
        match (stated, own) {
            (Some(Time::Continuous), Time::Discrete) => {
                files.note(format!("{has}, but `time` says continuous, and decides"))
            }
            (Some(Time::Discrete), Time::Continuous) => {
                files.note(format!("{has}, but `time` says discrete, and decides"))
            }
            (None, Time::Discrete) => {
                files.note(format!("{has}, so time is discrete, and `t` and `horizon` count steps"))
            }
            (_, Time::Discrete) if *period != RBig::ONE && *period > RBig::ZERO => {
                files.note(format!("{has}, but `t` and `horizon` count steps"));
            }
            _ => {}
        }
        Ok(stated.unwrap_or(own))
    }

    /// Says so if B or D is given in vain.
    pub(super) fn note_missing_input(&self, files: &mut Files) {
        let acts = |at: usize| match &self.sources[at] {
            Some(Source::Rational(matrix)) => !matrix.is_zero(),
            source => source.is_some(),
        };
        if self.statement.list("input").is_empty() && (acts(1) || acts(3)) {
            let idle = [(1, "B"), (3, "D")].into_iter().filter(|&(at, _)| acts(at)).map(|(_, name)| name);
            let idle = idle.collect::<Vec<_>>().join(" and ");
            files.note(format!("the problem has no `input`, so nothing acts through {idle}"));
        }
    }

    pub(super) fn matrices(&self, radicals: &mut Radicals) -> Result<Matrices> {
        let refuse =
            |name: &str| Err(Error::input(format!("{} has no value: only numbers can stand here", quoted(name))));
        let (signals, statement) = (&mut Signals { radicals, resolve: &refuse }, self.statement);
        let mut matrix = |at: usize| self.sources[at].as_ref().map(|source| source.coefficients(signals)).transpose();
        let (a, b, c, d) = (matrix(0)?.expect("a plant has been read with its A"), matrix(1)?, matrix(2)?, matrix(3)?);
        let fault = |key: &str, message: String| {
            Err(match statement.single(key).or(statement.single("model")) {
                Some(item) => item.fault(message),
                None => Error::input(message),
            })
        };
        let shape = |m: &Coefficients| format!("it is {}×{}", m.rows(), m.cols());
        let (n, inputs) = (a.rows(), statement.list("input").len());
        if a.cols() != n || n == 0 {
            return fault("A", format!("A must be square and not empty, but {}", shape(&a)));
        }
        if let Some((key, rows)) = statement.boxes.iter().find(|(_, rows)| *rows != n) {
            return Err(Error::input(format!("`{key}` needs a row for each of {n} states, but it has {rows}")));
        }
        if let Some(c) = c.as_ref().filter(|c| c.cols() != n) {
            return fault("C", format!("C needs a column for each of {n} states, but {}", shape(c)));
        }
        let b = match b {
            Some(b) if b.rows() != n => {
                return fault("B", format!("B needs a row for each of {n} states, but {}", shape(&b)));
            }
            Some(b) if b.cols() == inputs => b,
            Some(b) if inputs > 0 => {
                return fault("input", format!("B has {} columns, but the input has {inputs} entries", b.cols()));
            }
            None if inputs > 0 && inputs != n => {
                return fault("input", format!("without `B` the input needs {n} entries, but it has {inputs}"));
            }
            _ => {
                let (diagonal, ones) = (Vec::from_iter((0..inputs).map(|i| (i, i))), vec![RBig::ONE; inputs]);
                Coefficients::Rational(RealMatrix::sparse(n, inputs, &diagonal, &Values::Exact(ones))?)
            }
        };
        // A lone 0 stands for a zero matrix, as it does in MATLAB.
        let d = match (d.filter(|d| d.rows() * d.cols() > 1 || !d.is_zero()), &c) {
            (Some(_), None) => return fault("D", "the outputs are Cx + D·input, so `D` needs `C`".to_owned()),
            (Some(d), Some(c)) if inputs > 0 && (d.rows(), d.cols()) != (c.rows(), inputs) => {
                let need = format!("a row for each of {} outputs and a column for each of {inputs} inputs", c.rows());
                return fault("D", format!("D needs {need}, but {}; D = 0 leaves it out", shape(&d)));
            }
            (d, _) => d.filter(|d| inputs > 0 && !d.is_zero()),
        };
        Ok(Matrices { a, b, c, d })
    }
}

fn has_roots(literal: &str) -> bool {
    literal.contains("qrt") || literal.contains('^')
}
