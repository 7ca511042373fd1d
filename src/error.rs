//! The one error type: a kind for programs and a sentence for people.

use std::fmt;

use crate::memory::has_room_for;

/// The result of every fallible call.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, for a program to branch on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, not finite, or of the wrong shape.
    Input,
    /// The input is meaningful, but lindec does not answer this question for it.
    Unsupported,
    /// A [`Limit`](crate::Limit) would be exceeded, or memory could not be had.
    Limit,
    /// A file could not be read or written.
    Io,
    /// The context's time ran out.
    Timeout,
    /// The context was cancelled, or its progress callback asked to stop.
    Cancelled,
}

/// A failure, with a message that names its cause and place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// An empty vector with room for `len` items, or an error where `Vec::with_capacity` would abort the host.
pub(crate) fn reserve<T>(len: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    if has_room_for(len.saturating_mul(size_of::<T>())) && items.try_reserve_exact(len).is_ok() {
        return Ok(items);
    }
    Err(Error::new(ErrorKind::Limit, format!("{len} entries are beyond the limit of available memory")))
}
