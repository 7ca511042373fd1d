//! Reachability problems, from TOML or from a caller's matrices and texts.

mod assemble;
mod disturbances;
mod files;
mod logic;
mod names;
mod plant;
mod questions;
mod statement;
#[cfg(test)]
mod tests;

use std::path::Path;

use self::assemble::assemble;
use self::files::Files;
use self::plant::Plant;
pub use self::questions::{real_roots, real_roots_in};
use self::statement::Statement;
use super::{Import, ReadOptions, content, text, within};
use crate::context::{Context, Job, Limit};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::reach::Problem;

fn from_bytes(job: &Job, bytes: &[u8], folder: &Path, options: &ReadOptions) -> Result<Problem> {
    job.admit(Limit::Bytes, bytes.len(), || "the problem".to_owned())?;
    from_toml(job, &text::decode(&mut Import::new(job, options), bytes)?, folder, options)
}

fn from_toml(job: &Job, text: &str, folder: &Path, options: &ReadOptions) -> Result<Problem> {
    job.stage("reading");
    // The parser's tree takes up to a hundred times its text, and it does not poll.
    let subject = || format!("the memory for a problem of {} bytes", text.len());
    job.admit(Limit::Bytes, text.len().saturating_mul(256), subject)?;
    // Pasted text is mended only if it has to be, since a path may have any character.
    let pasted = |error| Statement::from_toml(job, &text::without_fences(text::plain(text))).map_err(|_| error);
    let statement = Statement::from_toml(job, text).or_else(pasted)?;
    let mut files = Files::new(job, folder, options);
    let plant = Plant::read(&mut files, &statement, &[])?;
    files.note_idle_options();
    assemble(files, &plant, &statement)
}

impl Problem {
    /// The problem in the text of a TOML file. Paths in it are relative to the working directory.
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        context.run(|job| from_toml(job, text, Path::new(""), &ReadOptions::default()))
    }

    /// The problem in a TOML file. Paths in it are relative to the file, and `options` apply to the files that they name.
    /// The option `variable` names the one that is A.
    pub fn read(context: &Context, path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref();
        let read = |job: &Job| from_bytes(job, &content(job, path)?, path.parent().unwrap_or(Path::new("")), options);
        context.run(read).map_err(|error| within(path.display(), error))
    }

    /// As [`read`](Self::read), from the content of a file. Paths in it are relative to the working directory.
    pub fn from_bytes(context: &Context, bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        context.run(|job| from_bytes(job, bytes, Path::new(""), options))
    }

    /// The problem with these values under the keys of a problem file. A key that comes again adds to its list.
    ///
    /// `matrices` may hold `A`, `B`, `C` and `D`, a constant `input`, the `horizon`, and under `initial`, `unsafe` or
    /// `stay_inside` a point as a column, or a box as two columns of lower and upper bounds. Among the `texts`, `floats`
    /// is the [option](ReadOptions::set) of that name, for the files that the others name.
    pub fn new(context: &Context, matrices: &[(&str, &Matrix)], texts: &[(&str, &str)]) -> Result<Self> {
        context.run(|job| {
            job.stage("reading");
            let (floats, texts): (Vec<_>, Vec<_>) = texts.iter().partition(|(key, _)| *key == "floats");
            let mut options = ReadOptions::default();
            floats.into_iter().try_for_each(|(key, value)| options.set(key, value))?;
            let (statement, mut files) =
                (Statement::from_values(matrices, &texts)?, Files::new(job, Path::new(""), &options));
            let plant = Plant::read(&mut files, &statement, matrices)?;
            assemble(files, &plant, &statement)
        })
    }
}
