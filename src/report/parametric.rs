//! The reports of questions with parameters. Every value that depends on them is a text.

use super::Report;
use crate::parametric::{Range, RangeEnd, Regime, RegimeAnswer, RegimeEigenvalue, Regimes, StabilityRegion};

fn texts(all: Vec<String>) -> Report {
    Report::list(all, Report::text)
}

fn table(rows: Vec<Vec<String>>) -> Report {
    Report::list(rows, texts)
}

fn eigenvalue(group: RegimeEigenvalue) -> Report {
    let always =
        [("polynomial", Report::text(group.polynomial)), ("blocks", Report::list(group.blocks, Report::count))];
    Report::record(always.into_iter().chain(group.chains.map(|chains| ("chains", Report::list(chains, table)))))
}

/// A transform that was not asked for has no key.
fn regime(regime: Regime) -> Report {
    let mut fields = vec![("zero", texts(regime.zero)), ("nonzero", texts(regime.nonzero))];
    let optional = |key, rows: Option<_>| rows.map(|rows| (key, table(rows)));
    match regime.answer {
        RegimeAnswer::Rank(rank) => fields.push(("rank", Report::count(rank))),
        RegimeAnswer::Solve { rank, columns, particular, nullspace } => {
            let particular = particular.map(|x| Report::in_columns(x, columns, Report::text));
            let solution = |x| Report::record([("particular", x), ("nullspace", table(nullspace))]);
            fields.extend([("rank", Report::count(rank)), ("solution", Report::optional(particular, solution))]);
        }
        RegimeAnswer::Form { form, left, right } => {
            fields.push(("form", table(form)));
            fields.extend(optional("left", left).into_iter().chain(optional("right", right)));
        }
        RegimeAnswer::Frobenius { invariant_factors, transform } => {
            fields.push(("invariant_factors", texts(invariant_factors)));
            fields.extend(optional("transform", transform));
        }
        RegimeAnswer::Jordan(groups) => fields.push(("eigenvalues", Report::list(groups, eigenvalue))),
        RegimeAnswer::Det(det) => fields.push(("det", Report::text(det))),
        RegimeAnswer::Polynomial { coefficients, .. } => fields.push(("coefficients", texts(coefficients))),
    }
    Report::record(fields)
}

impl From<Regimes> for Report {
    fn from(answer: Regimes) -> Self {
        Self::record([
            ("parameters", texts(answer.parameters)),
            ("complete", Self::bool(answer.complete)),
            ("regimes", Self::list(answer.regimes, regime)),
        ])
        .with_notes(&answer.notes)
    }
}

fn range(range: Range) -> Report {
    let end =
        |end: &Option<RangeEnd>, part: fn(&RangeEnd) -> &String| Report::optional(end.as_ref().map(part), Report::text);
    Report::record([
        ("lower", end(&range.lower, |end| &end.decimal)),
        ("upper", end(&range.upper, |end| &end.decimal)),
        ("verdict", Report::text(range.verdict.to_string())),
        ("point", Report::bool(range.is_point)),
        ("lower_minpoly", end(&range.lower, |end| &end.minpoly)),
        ("upper_minpoly", end(&range.upper, |end| &end.minpoly)),
    ])
}

impl From<StabilityRegion> for Report {
    fn from(region: StabilityRegion) -> Self {
        let (notes, warning) = (region.notes().to_vec(), region.warning().map(str::to_owned));
        let mut fields = match region {
            StabilityRegion::Ranges { parameter, ranges, verdict, .. } => {
                let always = [("parameters", texts(vec![parameter])), ("ranges", Self::list(ranges, range))];
                let at_point =
                    verdict.map(|v| [("verdict", Self::text(v.to_string())), ("bounded", Self::bool(v.is_bounded()))]);
                Vec::from_iter(always.into_iter().chain(at_point.into_iter().flatten()))
            }
            StabilityRegion::Conditions { parameters, positive, nonzero, .. } => {
                vec![("parameters", texts(parameters)), ("positive", texts(positive)), ("nonzero", texts(nonzero))]
            }
        };
        fields.push(("fragile", Self::bool(warning.is_some())));
        Self::record(fields).with_warning(warning).with_notes(&notes)
    }
}
