//! Which question is asked of a matrix with parameters, and how.

use std::cmp::Ordering;
use std::str::FromStr;

use super::SymbolicMatrix;
use crate::error::{Error, Result};

/// A question whose answer has regimes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The rank.
    Rank,
    /// The solutions of Ax = b, with the option `rhs` for b.
    Solve,
    /// The Hermite form over the polynomials in the option `variable`.
    Hermite,
    /// The Smith form over the same.
    Smith,
    /// The invariant factors.
    Frobenius,
    /// The eigenvalues and the sizes of their Jordan blocks.
    Jordan,
    /// The determinant.
    Det,
    /// The characteristic polynomial.
    Charpoly,
    /// The minimal polynomial.
    Minpoly,
}

impl Question {
    const ALL: [Self; 9] = [
        Self::Rank,
        Self::Solve,
        Self::Hermite,
        Self::Smith,
        Self::Frobenius,
        Self::Jordan,
        Self::Det,
        Self::Charpoly,
        Self::Minpoly,
    ];

    pub(super) fn name(self) -> &'static str {
        ["rank", "solve", "hermite", "smith", "frobenius", "jordan", "det", "charpoly", "minpoly"][self as usize]
    }
}

impl FromStr for Question {
    type Err = Error;

    /// The question of the command with this name.
    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|question| question.name() == name).ok_or_else(|| {
            Error::input(format!("`{name}` has no regimes; those that do are {}", Self::ALL.map(Self::name).join(", ")))
        })
    }
}

/// A comparison of two sides. Between complex numbers it is an equation or its negation.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    /// The left side less the right, as the only entry.
    pub(crate) difference: SymbolicMatrix,
    /// The signs of the difference for which it holds.
    pub(crate) signs: &'static [Ordering],
}

impl Relation {
    pub(crate) fn is_equation(&self) -> bool {
        self.signs == [Ordering::Equal]
    }

    pub(crate) fn allows(&self, sign: Ordering) -> bool {
        self.signs.contains(&sign)
    }
}

/// The values of the real parameters that [`SymbolicMatrix::bounded_where`] considers. By default that is all of them.
#[derive(Clone, Debug, Default)]
pub struct RegionOptions {
    pub(crate) assumptions: Vec<Relation>,
}

/// The choices for [`SymbolicMatrix::regimes`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RegimeOptions {
    /// The vector b of [`Question::Solve`], or a matrix with one in each column. By default 0.
    pub rhs: Option<SymbolicMatrix>,
    /// The variable of the answer. The forms of Hermite and Smith need one. For the others it is `x` by default, and
    /// `r` in Jordan chains.
    pub variable: Option<String>,
    /// Whether to find the transform of a normal form too.
    pub transform: bool,
    /// Whether to find the generic regime only. That is cheaper, but its conditions may exclude more than they must.
    pub generic: bool,
    pub(crate) assumptions: Vec<Relation>,
}
