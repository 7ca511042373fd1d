//! The reports of `frobenius`, `similar`, `smith` and `hermite`.

use super::{Node, Report};
use crate::matrix::{Frobenius, Matrix, NormalForm, PolynomialMatrix};

impl Report {
    /// A record with the key `similar`.
    #[doc(hidden)]
    pub fn of_similarity(similar: bool) -> Self {
        Self::record([("similar", Self::bool(similar))])
    }

    /// Rows of texts.
    pub(super) fn expressions(a: PolynomialMatrix) -> Self {
        Self::list(0..a.rows(), |i| Self::list(a.entries.row(i), |p| Self::text(p.expression(&a.variable))))
    }

    /// A transform that was not asked for has no key.
    fn of_form<M>(answer: NormalForm<M>, convert: impl Fn(M) -> Self) -> Self {
        let fields = [("form", Some(answer.form)), ("left", answer.left), ("right", answer.right)];
        Self::record(fields.into_iter().filter_map(|(key, a)| Some((key, convert(a?)))))
    }
}

impl From<Frobenius> for Report {
    fn from(answer: Frobenius) -> Self {
        let factors = ("invariant_factors", Self::list(answer.invariant_factors, |f| Self::text(f.to_string())));
        let transform = answer.transform.map(|p| ("transform", Self(Node::Matrix(Box::new(p)))));
        Self::record([factors].into_iter().chain(transform))
    }
}

impl From<NormalForm<Matrix>> for Report {
    fn from(answer: NormalForm<Matrix>) -> Self {
        Self::of_form(answer, |a| Self(Node::Matrix(Box::new(a))))
    }
}

impl From<NormalForm<PolynomialMatrix>> for Report {
    fn from(answer: NormalForm<PolynomialMatrix>) -> Self {
        Self::of_form(answer, Self::expressions)
    }
}
