//! Reachability problems, from TOML or from a caller's matrices and texts.

mod assemble;
mod disturbances;
mod logic;
mod names;
mod plant;
mod questions;
mod statement;
#[cfg(test)]
mod tests;

use std::path::Path;

use self::assemble::assemble;
use self::plant::Files;
pub use self::questions::{real_roots, real_roots_in};
use self::statement::Statement;
use super::{Import, ReadOptions, content, text, within};
use crate::context::{Context, Job, Limit};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::reach::Problem;

fn from_toml(job: &Job, text: &str, folder: &Path, options: &ReadOptions) -> Result<Problem> {
    // The parser's tree takes up to a hundred times its text, and it does not poll.
    let subject = || format!("the memory for a problem of {} bytes", text.len());
    job.admit(Limit::Bytes, text.len().saturating_mul(256), subject)?;
    // Pasted text is mended only if it has to be, since a path may have any character.
    let pasted = |error| Statement::from_toml(job, &text::without_fences(text::plain(text))).map_err(|_| error);
    let statement = Statement::from_toml(job, text).or_else(pasted)?;
    assemble(Files { job, folder, options, notes: Vec::new() }, &statement, &[])
}

impl Problem {
    /// The problem in the text of a TOML file. Paths in it are relative to the working directory.
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        context.run(|job| from_toml(job, text, Path::new(""), &ReadOptions::default()))
    }

    /// The problem in a TOML file. Paths in it are relative to the file, and `options` apply to the files that they name.
    pub fn read(context: &Context, path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref();
        let read = |job: &Job| {
            let bytes = content(job, path)?;
            let text = text::decode(&mut Import::new(job, options), &bytes)?;
            from_toml(job, &text, path.parent().unwrap_or(Path::new("")), options)
        };
        context.run(read).map_err(|error| within(path.display(), error))
    }

    /// The problem with these values under the keys of a problem file. A key that comes again adds to its list.
    ///
    /// `matrices` may hold `A`, `B` and `C`, a constant `input`, the `horizon`, and under `initial` or `unsafe` a point
    /// as a column, or a box as two columns of lower and upper bounds.
    pub fn new(context: &Context, matrices: &[(&str, &Matrix)], texts: &[(&str, &str)]) -> Result<Self> {
        context.run(|job| {
            let files = Files { job, folder: Path::new(""), options: &ReadOptions::default(), notes: Vec::new() };
            assemble(files, &Statement::from_values(matrices, texts)?, matrices)
        })
    }
}
