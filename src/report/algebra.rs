//! The reports of `show`, `charpoly`, `minpoly`, `det`, `rank` and `solve`.

use super::{Node, Report};
use crate::arith::Number;
use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Matrix, Solved};
use crate::poly::Polynomial;

impl Report {
    /// A record with the key `matrix`. A report spells out every zero, so the `entries` limit applies.
    #[doc(hidden)]
    pub fn of_matrix(context: &Context, a: Matrix) -> Result<Self> {
        context.run(|job| job.admit_dense(a.rows(), a.cols()))?;
        Ok(Self::record([("matrix", Self(Node::Matrix(Box::new(a))))]))
    }

    /// A list for one column, and a list of rows for several.
    pub(super) fn in_columns<T>(entries: Vec<T>, columns: usize, convert: fn(T) -> Self) -> Self {
        if columns == 1 {
            return Self::list(entries, convert);
        }
        let (rows, mut entries) = (entries.len() / columns, entries.into_iter());
        Self(Node::List((0..rows).map(|_| Self::list(entries.by_ref().take(columns), convert)).collect()))
    }

    /// A record with the key `coefficients`.
    #[doc(hidden)]
    pub fn of_polynomial(p: Polynomial) -> Self {
        Self::record([("coefficients", Self(Node::Polynomial(p)))])
    }

    /// A record with the key `det`.
    #[doc(hidden)]
    pub fn of_det(det: Number) -> Self {
        Self::record([("det", Self::number(det))])
    }

    /// A record with the key `rank`.
    #[doc(hidden)]
    pub fn of_rank(rank: usize) -> Self {
        Self::record([("rank", Self::count(rank))])
    }
}

impl From<Solved> for Report {
    fn from(solved: Solved) -> Self {
        let vector = |entries| Self::list(entries, Self::number);
        let solution = Self::optional(solved.solution, |solution| {
            Self::record([
                ("particular", Self::in_columns(solution.particular, solution.columns, Self::number)),
                ("nullspace", Self::list(solution.nullspace, vector)),
            ])
        });
        Self::record([("rank", Self::count(solved.rank)), ("solution", solution)]).with_warning(solved.warning)
    }
}
