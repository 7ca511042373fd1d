//! The adjustable bounds on the size of input, and on memory.

use std::str::FromStr;

use crate::error::{Error, ErrorKind, Result};

/// A bound past which input is refused before the work or the memory is spent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Rows or columns of a matrix, and the degree of a polynomial, in text or a file. Default 100,000.
    Order,
    /// Entries of a matrix that is stored, or of a block that is worked on, with its zeros. Default 25,000,000.
    Entries,
    /// Decimal digits of a number in text, written out or computed. Default 100,000.
    Digits,
    /// The size of an exponent in text, after `e` or `^`. Default 100,000.
    Exponent,
    /// The depth of brackets. Default 200.
    Nesting,
    /// Bytes of a file, and of its content after decompression. Default 1 GiB.
    Bytes,
    /// The regimes of an answer with parameters, before equal ones are merged. Default 10,000.
    Regimes,
    /// Bytes by which the process may grow during one call, which is stopped soon after it passes them. On systems
    /// other than Linux, only a single block past them is refused. By default there is none, and a call is stopped
    /// when it has taken about half of what the system had left.
    Memory,
}

impl Limit {
    const ALL: [Self; 8] = [
        Self::Order,
        Self::Entries,
        Self::Digits,
        Self::Exponent,
        Self::Nesting,
        Self::Bytes,
        Self::Regimes,
        Self::Memory,
    ];

    /// The name in messages.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Order => "order",
            Self::Entries => "entries",
            Self::Digits => "digits",
            Self::Exponent => "exponent",
            Self::Nesting => "nesting",
            Self::Bytes => "bytes",
            Self::Regimes => "regimes",
            Self::Memory => "memory",
        }
    }
}

impl FromStr for Limit {
    type Err = Error;

    /// The limit that messages call by this name, such as `entries`.
    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|limit| limit.name() == name).ok_or_else(|| {
            Error::input(format!("there is no limit `{name}`; the limits are {}", Self::ALL.map(Self::name).join(", ")))
        })
    }
}

/// A value for each [`Limit`], in the order of its variants.
#[derive(Clone, Debug)]
pub(super) struct Limits([usize; 8]);

impl Default for Limits {
    fn default() -> Self {
        Self([100_000, 25_000_000, 100_000, 100_000, 200, 1 << 30, 10_000, usize::MAX])
    }
}

impl Limits {
    pub(super) fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    pub(super) fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = value;
    }

    pub(super) fn refusal(&self, limit: Limit, subject: &str) -> Error {
        let message = format!("{subject} is past the `{}` limit of {}", limit.name(), self.get(limit));
        Error::new(ErrorKind::Limit, message)
    }
}
