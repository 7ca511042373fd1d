//! The reports of `reach` and `roots`.

use super::Report;
use crate::reach::{Bounds, Coordinate, Reach, RealRoot, Witness};

/// A rounded value is a text, so that it is not taken for an exact one.
fn coordinate(x: Coordinate) -> Report {
    if x.is_exact() { Report::number(x.value()) } else { Report::text(x.to_string()) }
}

fn named(names: &[String], values: Vec<Coordinate>) -> Report {
    Report::record(names.iter().map(String::as_str).zip(values.into_iter().map(coordinate)))
}

impl From<Reach> for Report {
    fn from(answer: Reach) -> Self {
        let piece = |from, values| Self::record([("from", from), ("values", named(&answer.disturbances, values))]);
        let witness = |witness: Witness| {
            let exact = Self::bool(witness.is_exact());
            Self::record([
                ("x0", Self::list(witness.x0, coordinate)),
                ("t", coordinate(witness.t)),
                ("constants", named(&answer.constants, witness.constants)),
                ("signal", Self::list(witness.signal, |one| piece(coordinate(one.from), one.values))),
                ("exact", exact),
            ])
        };
        Self::record([
            ("verdict", Self::text(answer.verdict.to_string())),
            ("reason", Self::text(answer.reason)),
            ("method", Self::optional(answer.method, Self::text)),
            ("witness", Self::optional(answer.witness, witness)),
            ("safe_until", Self::optional(answer.safe_until, Self::number)),
            ("states", Self::list(answer.states, Self::text)),
            ("vacuous", Self::bool(answer.vacuous)),
            ("warning", Self::optional(answer.warning, Self::text)),
        ])
    }
}

impl From<Bounds> for Report {
    fn from(bounds: Bounds) -> Self {
        let ends = bounds.decimals().map(|end| Self::optional(end.map(|end| end.to_string()), Self::text));
        let reason = ("reason", Self::optional(bounds.reason, Self::text));
        Self::record(["lower", "upper", "inner_lower", "inner_upper"].into_iter().zip(ends).chain([reason]))
    }
}

impl From<Vec<RealRoot>> for Report {
    fn from(roots: Vec<RealRoot>) -> Self {
        let root = |root: RealRoot| {
            let [lower, upper] = root.ends().map(Self::number);
            Self::record([("lower", lower), ("upper", upper), ("multiplicity", Self::count(root.multiplicity))])
        };
        Self::record([("real_roots", Self::list(roots, root))])
    }
}
