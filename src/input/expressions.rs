//! Input whose entries may be more than numbers. It is read once, whatever they turn out to be.

use std::path::Path;

use super::{Import, Loaded, ReadOptions, content, format, text, within};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::matrix::Matrix;

/// What a literal or a file holds, for a caller that also takes square roots or symbols.
#[derive(Clone, Debug)]
pub enum Content {
    /// Every entry is a number.
    Numbers(Matrix),
    /// Some entry has an irrational root, a function or a symbol.
    #[non_exhaustive]
    Expressions {
        /// The entries as a literal, for [`AlgebraicMatrix`](crate::AlgebraicMatrix),
        /// [`SymbolicMatrix`](crate::SymbolicMatrix) or [`PolynomialMatrix`](crate::PolynomialMatrix) to parse.
        literal: String,
        /// The symbols that occur, sorted. Only a literal in brackets has any.
        symbols: Vec<String>,
        /// What reading it as a [`Matrix`] gives.
        refusal: Error,
    },
}

impl Content {
    /// As [`Matrix::parse`].
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        let options = ReadOptions::default();
        Ok(context.run(|job| Self::import(job, &options, |import| text::parse(import, text)))?.matrix)
    }

    /// As [`Matrix::read`].
    pub fn read(context: &Context, path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded<Self>> {
        let path = path.as_ref();
        let read =
            |job: &Job| Self::import(job, options, |import| format::read_file(import, path, &content(job, path)?));
        let mut loaded = context.run(read).map_err(|error| within(path.display(), error))?;
        if let Self::Expressions { refusal, .. } = &mut loaded.matrix {
            *refusal = within(path.display(), refusal.clone());
        }
        Ok(loaded)
    }

    /// As [`Matrix::from_bytes`].
    pub fn from_bytes(context: &Context, bytes: &[u8], options: &ReadOptions) -> Result<Loaded<Self>> {
        context.run(|job| Self::import(job, options, |import| format::read(import, bytes)))
    }

    fn import(
        job: &Job,
        options: &ReadOptions,
        read: impl FnOnce(&mut Import) -> Result<Matrix>,
    ) -> Result<Loaded<Self>> {
        let mut expressions = None;
        let Loaded { matrix, notes } = Import::run(job, options, |import| {
            import.takes_expressions = true;
            read(import).inspect(|_| expressions = import.expressions.take())
        })?;
        Ok(Loaded { matrix: expressions.unwrap_or(Self::Numbers(matrix)), notes })
    }
}
