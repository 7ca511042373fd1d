//! The report of `verify`.

use super::Report;
use crate::certificate::{Json, Verification};

impl From<Verification> for Report {
    fn from(answer: Verification) -> Self {
        let (kind, claim) = answer.claim.unzip();
        Self::record([
            ("accepted", Self::bool(answer.accepted)),
            ("reason", Self::text(answer.reason)),
            ("kind", Self::optional(kind, Self::text)),
            ("claim", Self::optional(claim.as_ref(), as_written)),
        ])
    }
}

fn as_written(json: &Json) -> Report {
    match json {
        Json::Null => Report::NULL,
        Json::Count(count) => Report::count(*count),
        Json::Text(text) => Report::text(text),
        Json::List(items) => Report::list(items, as_written),
        Json::Record(fields) => Report::record(fields.iter().map(|(key, value)| (key.as_str(), as_written(value)))),
    }
}
