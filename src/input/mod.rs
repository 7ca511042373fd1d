//! Matrices, polynomials and numbers from text and files.
//!
//! A reader returns what the file means or an error that names the cause, the place and, where the file could mean
//! two things, the option that settles it. Whatever it skips or doubts, it says in a note.

mod binary;
mod expressions;
mod format;
mod options;
mod problem;
mod syntax;
mod text;
mod variables;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

pub use expressions::Content;
pub use options::ReadOptions;
pub use problem::{real_roots, real_roots_in};

use crate::arith::Number;
use crate::context::{Context, Job, Limit};
use crate::error::{Error, ErrorKind, Result, reserve};
use crate::matrix::Matrix;
use crate::poly::Polynomial;
use syntax::Convention;

/// A matrix from a file, with what its reader has to say.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded<M = Matrix> {
    /// The matrix.
    pub matrix: M,
    /// Sentences for people: what was skipped, which variable was taken, and whether the digits look rounded.
    pub notes: Vec<String>,
}

/// The state of reading one file.
struct Import<'a> {
    job: &'a Job<'a>,
    options: &'a ReadOptions,
    notes: Vec<String>,
    /// The variables of the file, and the one that was read.
    names: Vec<String>,
    chosen: String,
    used: options::Used,
    /// Whether entries that are no numbers are left in `expressions`, in place of an error.
    takes_expressions: bool,
    expressions: Option<Content>,
    /// The language that the name of the file gives.
    language: Option<text::Language>,
}

impl<'a> Import<'a> {
    fn new(job: &'a Job<'a>, options: &'a ReadOptions) -> Self {
        Self {
            job,
            options,
            notes: Vec::new(),
            names: Vec::new(),
            chosen: String::new(),
            used: options::Used::default(),
            takes_expressions: false,
            expressions: None,
            language: None,
        }
    }

    fn run(job: &Job, options: &ReadOptions, read: impl FnOnce(&mut Import) -> Result<Matrix>) -> Result<Loaded> {
        job.stage("reading");
        let mut import = Import::new(job, options);
        Ok(Loaded { matrix: read(&mut import)?, notes: import.notes })
    }

    /// For a look at a part of the file whose notes may be of no interest.
    fn aside(&self) -> Self {
        Self::new(self.job, self.options)
    }

    fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}

impl Matrix {
    /// The matrix of a literal such as `[0 1; -1/2 0]` or `[[0, 1], [-0.5, 0]]`. Text is exact: `0.1` is 1/10.
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        Ok(context.run(|job| Import::run(job, &ReadOptions::default(), |import| text::parse(import, text)))?.matrix)
    }

    /// The matrix in a file, whose format is told by its content.
    pub fn read(context: &Context, path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded> {
        let path = path.as_ref();
        context
            .run(|job| Import::run(job, options, |import| format::read_file(import, path, &content(job, path)?)))
            .map_err(|error| within(path.display(), error))
    }

    /// The matrix in the content of a file.
    pub fn from_bytes(context: &Context, bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
        context.run(|job| Import::run(job, options, |import| format::read(import, bytes)))
    }
}

impl Polynomial {
    /// The polynomial of a row of coefficients, highest power first, or of an expression in `variable`. By default
    /// that is whichever one of `s`, `z` and `x` occurs.
    pub fn parse(context: &Context, text: &str, variable: Option<&str>) -> Result<Self> {
        if text::is_literal(text) {
            return Matrix::parse(context, text)?.to_polynomial();
        }
        context.run(|job| syntax::polynomial(job, &text::plain(text), Convention { variable, is_lag: false }))
    }

    /// The characteristic polynomial of a lag polynomial such as `1 - 1.7L + 0.7L^2`. Its roots are the reciprocals, so
    /// it is stable in discrete time if those of the lag polynomial lie outside the unit circle.
    ///
    /// The variable is by default whichever one of `L`, `B`, `z` and `x` occurs. A row begins with the constant term,
    /// which must not be 0.
    pub fn parse_lag(context: &Context, text: &str, variable: Option<&str>) -> Result<Self> {
        let convention = Convention { variable, is_lag: true };
        if text::is_literal(text) {
            let row = Matrix::parse(context, text)?;
            convention.admit_first(row.get(0, 0).is_none_or(|first| first.is_zero()))?;
            return row.to_polynomial();
        }
        context.run(|job| syntax::polynomial(job, &text::plain(text), convention))
    }
}

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(&Context::new(), text)
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(&Context::new(), text, None)
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Context::new().run(|job| syntax::Numbers::new(job, text.len()).read(&text::plain(text)))
    }
}

fn content(job: &Job, path: &Path) -> Result<Vec<u8>> {
    const CHUNK: u64 = 1 << 22;
    let failed = |error: std::io::Error| Error::new(ErrorKind::Io, format!("cannot read the file: {error}"));
    let file = File::open(path).map_err(failed)?;
    let size = usize::try_from(file.metadata().map_err(failed)?.len()).unwrap_or(usize::MAX);
    job.admit(Limit::Bytes, size, || format!("a file of {size} bytes"))?;
    let mut bytes = reserve(size)?;
    // A pipe has no size beforehand.
    while (&file).take(CHUNK).read_to_end(&mut bytes).map_err(failed)? > 0 {
        job.poll()?;
        job.admit(Limit::Bytes, bytes.len(), || "the file".to_owned())?;
    }
    if is_windows_text(&bytes) {
        // In place, which spares a large table its second copy.
        bytes.retain(|&byte| byte != b'\r');
    }
    Ok(bytes)
}

/// Whether it is printable ASCII whose first line ends in CR LF, with no lone CR. No binary format is.
fn is_windows_text(bytes: &[u8]) -> bool {
    let is_text = |pair: &[u8]| matches!(pair, [b' '..=b'~' | b'\t' | b'\n', _] | [b'\r', b'\n']);
    let first_end = bytes.iter().find(|byte| matches!(byte, b'\r' | b'\n'));
    first_end == Some(&b'\r') && bytes.last() == Some(&b'\n') && bytes.windows(2).all(is_text)
}

/// Refuses a shape past the order limit.
fn admit_order(job: &Job, rows: usize, cols: usize) -> Result<()> {
    job.admit(Limit::Order, rows.max(cols), || format!("a {rows}×{cols} matrix"))?;
    Matrix::checked_size(rows, cols).map(drop)
}

/// Refuses a step that is about to make so many copies of a `text`, unless there is room for them.
fn admit_copies(text: &[u8], copies: usize) -> Result<()> {
    if crate::memory::has_room_for(text.len().saturating_mul(copies)) {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Limit, format!("a text of {} bytes is past the limit of available memory", text.len())))
}

/// The error with its place in front. Running out of time has no place.
fn within(place: impl std::fmt::Display, error: Error) -> Error {
    match error.kind() {
        ErrorKind::Timeout | ErrorKind::Cancelled => error,
        kind => Error::new(kind, format!("{place}: {error}")),
    }
}

/// The start of a piece of the input, in backquotes and safe to print.
fn quoted(text: &str) -> String {
    const MOST: usize = 40;
    let start: String = text.chars().take(MOST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{}{}`", start.trim_end(), if text.chars().nth(MOST).is_some() { "…" } else { "" })
}
