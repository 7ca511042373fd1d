//! The reports of `bounded` and `poles`.

use super::Report;
use crate::stability::{Boundedness, Poles, Verdict};

impl From<Boundedness> for Report {
    fn from(answer: Boundedness) -> Self {
        let name = |verdict: Verdict| Self::text(verdict.to_string());
        Self::record([
            ("verdict", name(answer.verdict)),
            ("bounded", Self::bool(answer.verdict.is_bounded())),
            ("reason", Self::text(answer.reason)),
            ("method", Self::text(answer.method)),
            ("binary_verdict", Self::optional(answer.binary_verdict, name)),
            ("warning", Self::optional(answer.warning, Self::text)),
            ("fragile", Self::bool(answer.fragile)),
        ])
    }
}

impl From<Poles> for Report {
    fn from(poles: Poles) -> Self {
        Self::record([
            ("stable", Self::count(poles.stable)),
            ("boundary", Self::count(poles.boundary)),
            ("unstable", Self::count(poles.unstable)),
        ])
    }
}
