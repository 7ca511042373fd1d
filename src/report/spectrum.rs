//! The reports of `growth`, `jordan`, `closed-form` and `schur`.

use super::{Node, Report};
use crate::algebraic::AlgebraicPolynomial;
use crate::growth::{ClosedForm, Growth, Mode};
use crate::jordan::{Eigenvalues, Jordan, Schur};
use crate::poly::Polynomial;

impl Report {
    /// A record with the keys `rate`, `degree` and `reason`, and `within` if that question was asked.
    #[doc(hidden)]
    pub fn of_growth(growth: Growth, within: Option<bool>) -> Self {
        let fields = [
            ("rate", Self::text(growth.rate)),
            ("degree", Self::count(growth.degree)),
            ("reason", Self::text(growth.reason)),
        ];
        Self::record(fields.into_iter().chain(within.map(|within| ("within", Self::bool(within)))))
    }

    /// What was not asked for has no key.
    fn of_jordan<P>(answer: Jordan<P>, coefficients: fn(P) -> Self, expression: fn(&P, &str) -> String) -> Self {
        let diagonalisable = ("diagonalisable", Self::bool(answer.is_diagonalisable()));
        let vector = |v: Vec<P>| Self::list(v, |entry| Self::text(expression(&entry, "r")));
        let group = |Eigenvalues { minpoly, roots, blocks, chains }: Eigenvalues<P>| {
            let chains = chains.map(|chains| ("chains", Self::list(chains, |chain| Self::list(chain, vector))));
            let fields = [
                ("minpoly", coefficients(minpoly)),
                ("roots", Self::list(roots, Self::root)),
                ("blocks", Self::list(blocks, Self::count)),
            ];
            Self::record(fields.into_iter().chain(chains))
        };
        let real_form = answer.real_form.map(|rows| ("real_form", Self::list(rows, |row| Self::list(row, Self::text))));
        Self::record(
            [("eigenvalues", Self::list(answer.eigenvalues, group)), diagonalisable].into_iter().chain(real_form),
        )
    }
}

impl From<Jordan> for Report {
    fn from(answer: Jordan) -> Self {
        Self::of_jordan(answer, |p| Self(Node::Polynomial(p)), Polynomial::expression)
    }
}

impl From<Jordan<AlgebraicPolynomial>> for Report {
    fn from(answer: Jordan<AlgebraicPolynomial>) -> Self {
        Self::of_jordan(answer, |p| Self::list(p.coefficients(), Self::text), AlgebraicPolynomial::expression)
    }
}

impl From<ClosedForm> for Report {
    fn from(answer: ClosedForm) -> Self {
        let mode = |mode: Mode| {
            Self::record([
                ("minpoly", Self(Node::Polynomial(mode.minpoly))),
                ("roots", Self::list(mode.roots, Self::root)),
                ("matrices", Self::list(mode.matrices, Self::expressions)),
            ])
        };
        Self::record([("modes", Self::list(answer.modes, mode))])
    }
}

impl From<Schur> for Report {
    fn from(answer: Schur) -> Self {
        Self::record([
            ("minpoly", Self(Node::Polynomial(answer.minpoly))),
            ("root", Self::root(answer.root)),
            ("form", Self::expressions(answer.form)),
            ("transform", Self::expressions(answer.transform)),
        ])
    }
}
