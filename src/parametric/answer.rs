//! What holds in a regime.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::sets::Piece;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// The answer in one regime. Its values are expressions in the parameters, and a matrix is a list of rows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegimeAnswer<T = String> {
    /// The rank.
    Rank(usize),
    /// The solutions of Ax = b.
    #[non_exhaustive]
    Solve {
        /// The rank of A.
        rank: usize,
        /// The number of right-hand sides.
        columns: usize,
        /// One solution, row after row, if every right-hand side has any.
        particular: Option<Vec<T>>,
        /// With a solution, a basis of those of Ax = 0.
        nullspace: Vec<Vec<T>>,
    },
    /// The form of Hermite or of Smith, which is `left`·A·`right`.
    #[non_exhaustive]
    Form {
        /// Its pivots are monic.
        form: Vec<Vec<T>>,
        /// If the transform was asked for.
        left: Option<Vec<Vec<T>>>,
        /// The same, for Smith's form only.
        right: Option<Vec<Vec<T>>>,
    },
    /// The Frobenius form.
    #[non_exhaustive]
    Frobenius {
        /// Monic and not 1. Each divides the next.
        invariant_factors: Vec<T>,
        /// If it was asked for: P such that P⁻¹AP is their companion blocks.
        transform: Option<Vec<Vec<T>>>,
    },
    /// The Jordan structure.
    Jordan(Vec<RegimeEigenvalue<T>>),
    /// The determinant.
    Det(T),
    /// The characteristic or the minimal polynomial, which is monic.
    #[non_exhaustive]
    Polynomial {
        /// In the variable of the answer.
        expression: T,
        /// Highest power first.
        coefficients: Vec<T>,
    },
}

/// Eigenvalues that have the same Jordan blocks throughout a regime.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RegimeEigenvalue<T = String> {
    /// They are its roots. It is monic, square-free, and coprime to the others of the regime.
    pub polynomial: T,
    /// The sizes of the blocks at each root, largest first.
    pub blocks: Vec<usize>,
    /// If the transform was asked for: the vectors of each block, eigenvector first, as polynomials in the root.
    pub chains: Option<Vec<Vec<Vec<T>>>>,
}

/// A polynomial in the variable of the answer, lowest power first and without a leading zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Entry(pub(super) Vec<Fraction>);

impl Entry {
    pub(super) fn new(mut coefficients: Vec<Fraction>) -> Self {
        while coefficients.last().is_some_and(|c| c.numerator().is_zero()) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub(super) fn over(job: &Job, piece: &Piece, numerators: &[MultiPoly], denominator: &MultiPoly) -> Result<Self> {
        numerators.iter().map(|c| piece.fraction(job, c, denominator)).collect::<Result<_>>().map(Self::new)
    }

    pub(super) fn monic(job: &Job, piece: &Piece, f: &MultiPoly, x: usize) -> Result<Self> {
        Self::over(job, piece, f.powers(x), f.leading(x))
    }
}

/// What the variable of an entry stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Variable,
    Root,
}

impl RegimeAnswer<Entry> {
    pub(super) fn try_map<T>(&self, change: &dyn Fn(&Entry, Role) -> Result<T>) -> Result<RegimeAnswer<T>> {
        let list = |all: &[Entry], role| all.iter().map(|entry| change(entry, role)).collect::<Result<Vec<T>>>();
        let table = |rows: &[Vec<Entry>], role| rows.iter().map(|row| list(row, role)).collect::<Result<Vec<_>>>();
        let role = Role::Variable;
        let optional = |rows: &Option<Vec<Vec<Entry>>>| rows.as_ref().map(|rows| table(rows, role)).transpose();
        let eigenvalue = |group: &RegimeEigenvalue<Entry>| {
            let chains = group
                .chains
                .as_ref()
                .map(|all| all.iter().map(|chain| table(chain, Role::Root)).collect::<Result<_>>());
            let polynomial = change(&group.polynomial, role)?;
            Ok(RegimeEigenvalue { polynomial, blocks: group.blocks.clone(), chains: chains.transpose()? })
        };
        Ok(match self {
            Self::Rank(rank) => RegimeAnswer::Rank(*rank),
            Self::Solve { rank, columns, particular, nullspace } => RegimeAnswer::Solve {
                rank: *rank,
                columns: *columns,
                particular: particular.as_ref().map(|x| list(x, role)).transpose()?,
                nullspace: table(nullspace, role)?,
            },
            Self::Form { form, left, right } => {
                RegimeAnswer::Form { form: table(form, role)?, left: optional(left)?, right: optional(right)? }
            }
            Self::Frobenius { invariant_factors, transform } => RegimeAnswer::Frobenius {
                invariant_factors: list(invariant_factors, role)?,
                transform: optional(transform)?,
            },
            Self::Jordan(groups) => RegimeAnswer::Jordan(groups.iter().map(eigenvalue).collect::<Result<_>>()?),
            Self::Det(det) => RegimeAnswer::Det(change(det, role)?),
            Self::Polynomial { expression, coefficients } => RegimeAnswer::Polynomial {
                expression: change(expression, role)?,
                coefficients: list(coefficients, role)?,
            },
        })
    }

    /// The distinct denominators.
    pub(super) fn denominators(&self) -> Result<Vec<MultiPoly>> {
        let all = RefCell::new(BTreeSet::new());
        self.try_map(&|entry, _| {
            all.borrow_mut().extend(entry.0.iter().map(|c| c.denominator().primitive()));
            Ok(())
        })?;
        Ok(all.into_inner().into_iter().collect())
    }
}
