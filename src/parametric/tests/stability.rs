//! Ranges and Hurwitz's conditions.

use dashu_ratio::RBig;

use super::super::{Range, RangeEnd, RegionOptions, StabilityRegion, SymbolicPolynomial};
use super::*;
use crate::arith::Number;
use crate::matrix::Matrix;
use crate::poly::Polynomial;
use crate::stability::{Time, Verdict};

fn region(text: &str, time: Time) -> StabilityRegion {
    let context = Context::new();
    match text.starts_with('[') {
        true => SymbolicMatrix::parse(&context, text).unwrap().bounded(&context, time).unwrap(),
        false => SymbolicPolynomial::parse(&context, text, None).unwrap().bounded(&context, time).unwrap(),
    }
}

fn ranges(text: &str, time: Time) -> Vec<Range> {
    let StabilityRegion::Ranges { ranges, .. } = region(text, time) else { unreachable!() };
    ranges
}

/// `None` where the input is not defined.
fn plain_verdict(text: &str, point: &[&str], time: Time) -> Option<Verdict> {
    let text = substituted(text, point);
    match text.starts_with('[') {
        true => text.parse::<Matrix>().ok()?.stability(&Context::new(), time).ok(),
        false => text.parse::<Polynomial>().ok()?.stability(&Context::new(), time).ok(),
    }
}

fn value(text: &str) -> RBig {
    text.parse::<Number>().unwrap().re
}

#[test]
fn each_end_is_decided_on_its_own() {
    let summary = |text, time| {
        let part = |range: &Range| match &range.lower {
            Some(RangeEnd { exact, decimal, .. }) if range.is_point => {
                format!("{}:{}", exact.as_ref().unwrap_or(decimal), range.verdict)
            }
            _ => range.verdict.to_string(),
        };
        ranges(text, time).iter().map(part).collect::<Vec<_>>().join(" ")
    };
    let (continuous, discrete) = (Time::Continuous, Time::Discrete);
    for (text, time, expected) in [
        ("s^3 + 3*s^2 + 2*s + k", continuous, "unbounded 0:marginal stable 6:marginal unbounded"),
        ("[0 1; -k 0]", continuous, "unbounded 0:unbounded marginal"),
        ("[0 k; k/2 0]", discrete, "unbounded -sqrt(2):marginal stable sqrt(2):marginal unbounded"),
        ("[0, k^2 - 2; 0, 0]", continuous, "unbounded -sqrt(2):marginal unbounded sqrt(2):marginal unbounded"),
        (
            "(s^2 + 1)*(s^2 + k^3 - k)",
            continuous,
            "unbounded -1:unbounded marginal 0:unbounded unbounded 1:unbounded marginal \
             1.3247179572447460:unbounded marginal",
        ),
        ("[-1/k]", continuous, "unbounded stable"),
        ("k*s^2 + s + 1", continuous, "unbounded 0:stable stable"),
        ("[-1 k; 0 -1]", continuous, "stable"),
    ] {
        assert_eq!(summary(text, time), expected, "{text}");
    }
}

#[test]
fn ranges_agree_with_the_verdicts_at_points() {
    let mut random = Random::new(5);
    let entries = ["0", "0", "0", "0", "1", "-1", "-1", "1/2", "a", "-a", "a - 1", "-a^2", "1/(a + 1)"];
    for case in 0..160 {
        let (order, time) = (1 + case / 2 % 4, [Time::Continuous, Time::Discrete][case % 2]);
        let row = random_literal(&mut random, 1, order + 1, &entries[3..]);
        let terms = row.trim_matches(['[', ']']).split(',').zip(0..).map(|(c, power)| format!("({c})*x^{power}"));
        let polynomial = terms.collect::<Vec<_>>().join(" + ");
        for text in [random_literal(&mut random, order, order, &entries), polynomial].iter().filter(|t| t.contains('a'))
        {
            let ranges = ranges(text, time);
            for quarters in -9..=9 {
                let k = format!("{quarters}/4");
                let [at, holds] = [RBig::eq, RBig::lt].map(|order| {
                    let k = value(&k);
                    move |range: &&Range| {
                        range.lower.as_ref().is_none_or(|end| order(&value(&end.decimal), &k))
                            && range.upper.as_ref().is_none_or(|end| order(&k, &value(&end.decimal)))
                    }
                });
                let found = ranges.iter().filter(|range| if range.is_point { at(range) } else { holds(range) });
                let found: Vec<Verdict> = found.map(|range| range.verdict).collect();
                assert_eq!(found, Vec::from_iter(plain_verdict(text, &[&k], time)), "{text} at {k}, {time:?}");
            }
        }
    }
}

#[test]
fn hurwitzs_conditions_hold_just_where_the_system_is_stable() {
    let conditions = |text: &str, time| match region(text, time) {
        StabilityRegion::Conditions { positive, nonzero, .. } => (positive, nonzero),
        _ => unreachable!(),
    };
    assert_eq!(conditions("s^3 + a*s^2 + b*s + c", Time::Continuous).0, ["c", "a", "a*b - c"]);
    assert_eq!(conditions("[0 a; b 0]", Time::Continuous).0, ["0"]);
    let (mut random, mut stable, grid) = (Random::new(6), 0, ["-2", "-1", "-1/3", "0", "1/2", "1"]);
    for case in 0..60 {
        let (order, time) = (2 + case / 2 % 3, [Time::Continuous, Time::Discrete][case % 2]);
        let text = random_literal(&mut random, order, order, &["0", "0", "-1/2", "1/3", "a", "b", "-a^2", "a/b"]);
        if !text.contains('a') || !text.contains('b') {
            continue;
        }
        let (positive, nonzero) = conditions(&text, time);
        for point in grid.iter().flat_map(|&a| grid.map(|b| [a, b])) {
            let at = |f: &String| value(&substituted(f, &point));
            let found = nonzero.iter().all(|f| !at(f).is_zero()).then(|| positive.iter().all(|f| at(f) > RBig::ZERO));
            assert_eq!(found, plain_verdict(&text, &point, time).map(|verdict| verdict == Verdict::Stable), "{text}");
            stable += usize::from(found == Some(true));
        }
    }
    assert!(stable > 50, "{stable}");
}

fn assuming(text: &str, time: Time, conditions: &str) -> Result<StabilityRegion> {
    let (context, mut options) = (&Context::new(), RegionOptions::default());
    options.set(context, "assume", conditions)?;
    match text.starts_with('[') {
        true => SymbolicMatrix::parse(context, text)?.bounded_where(context, time, &options),
        false if text.contains('L') => {
            SymbolicPolynomial::parse_lag(context, text, None)?.bounded_where(context, time, &options)
        }
        false => SymbolicPolynomial::parse(context, text, None)?.bounded_where(context, time, &options),
    }
}

#[test]
fn assumptions_cut_the_ranges_and_their_closed_ends_are_points() {
    let cubic = "s(s + 1)(s + 2) + k";
    for (text, conditions, expected) in [
        (cubic, "1 <= k < 10", "1..1 stable, 1..6 stable, 6..6 marginal, 6..10 unbounded"),
        (cubic, "k > 0 and 6 >= k, k != 2", "0..2 stable, 2..6 stable, 6..6 marginal"),
        (cubic, "k^2 > 49", "..-7 unbounded, 7.. unbounded"),
        (cubic, "1/k > 1", "0..1 stable"),
        (cubic, "k^2 = 2", "-sqrt(2)..-sqrt(2) unbounded, sqrt(2)..sqrt(2) stable"),
        (cubic, "sqrt(2) < k, 1 + sqrt(3) > 2k/3 + 1/3", "sqrt(2)..1 + 3*sqrt(3)/2 stable"),
        ("s^3 + a s^2 + b s + 4", "b = a, a > 1", "1..2 unbounded, 2..2 marginal, 2.. stable"),
        ("s^3 + a s^2 + b s + 2", "a = sqrt(2), b = 1", "sqrt(2)..sqrt(2) unbounded"),
        ("[-a/b]", "a = b", "..0 stable, 0.. stable"),
    ] {
        let Ok(StabilityRegion::Ranges { ranges, .. }) = assuming(text, Time::Continuous, conditions) else {
            panic!("{conditions}")
        };
        let end = |end: &Option<RangeEnd>| end.as_ref().map_or(String::new(), |end| end.exact.clone().unwrap());
        let spans: Vec<_> =
            ranges.iter().map(|r| format!("{}..{} {}", end(&r.lower), end(&r.upper), r.verdict)).collect();
        assert_eq!(spans.join(", "), expected, "{conditions}");
    }
    let several = assuming("s^3 + a s^2 + b s + c", Time::Continuous, "a > 0, 0 < 2c").unwrap();
    assert!(
        matches!(&several, StabilityRegion::Conditions { positive, .. } if *positive == ["a*b - c"]),
        "{several:?}"
    );
    let several = assuming("s^2 + a s + b", Time::Continuous, "a < 0").unwrap();
    assert!(matches!(&several, StabilityRegion::Conditions { positive, .. } if *positive == ["0"]), "{several:?}");
    for (text, conditions, cause) in [
        (cubic, "k > 1, k < 0", "no value"),
        (cubic, "k = i", "real"),
        (cubic, "c = 1", "not a parameter"),
        (cubic, "k^2 < sqrt(2)", "square root"),
        ("[1/a, b; 0, 1]", "a = 0", "no value"),
        ("[a, b; 0, 1]", "a = 1, a = 2", "no value"),
        ("[d]", "d < 2d-1", "ambiguous"),
        ("a - L", "a = 0", "no value"),
    ] {
        let error = assuming(text, Time::Discrete, conditions).unwrap_err().to_string();
        assert!(error.contains(cause), "{conditions}: {error}");
    }
}

#[test]
fn the_verdict_at_a_point_is_that_of_the_numbers() {
    let (mut random, grid, mut verdicts) = (Random::new(7), ["-1", "0", "1/2", "1"], Vec::new());
    for case in 0..40 {
        let (order, time) = (2 + case / 2 % 2, [Time::Continuous, Time::Discrete][case % 2]);
        let text = random_literal(&mut random, order, order, &["0", "0", "-1", "a", "b", "a*b", "a/(b + 1)"]);
        let points = grid.iter().flat_map(|&a| grid.map(|b| [a, b]));
        for point @ [a, b] in points.filter(|_| text.contains('a') && text.contains('b')) {
            let found = assuming(&text, time, &format!("{b} = b, a = {a}")).ok().map(|region| match region {
                StabilityRegion::Ranges { verdict, .. } => verdict.unwrap(),
                _ => unreachable!(),
            });
            assert_eq!(found, plain_verdict(&text, &point, time), "{text} at {point:?}");
            verdicts.push(found);
        }
    }
    assert!([None, Some(Verdict::Stable), Some(Verdict::Marginal)].iter().all(|kind| verdicts.contains(kind)));
}

#[test]
fn a_parameter_called_pi_has_the_verdict_at_that_number() {
    let at_pi = |text: &str| match region(text, Time::Continuous) {
        StabilityRegion::Ranges { verdict, notes, .. } => (verdict, notes.len()),
        _ => unreachable!(),
    };
    assert_eq!(at_pi("[0 1; -(2*pi*50)^2 0]"), (Some(Verdict::Marginal), 1));
    assert_eq!(at_pi("[3.14159265358979323846264338327950288 - pi]"), (Some(Verdict::Stable), 1));
    assert_eq!(at_pi("s + π - 3.14159265358979323846264338327950289"), (Some(Verdict::Unbounded), 1));
    assert_eq!(at_pi("[3 - p]"), (None, 0));
}

#[test]
fn names_that_suggest_another_meaning_are_noted() {
    let notes = |text| region(text, Time::Continuous).notes().concat();
    for (text, words) in [("s^2 + Ks + 4", "`K*s`"), ("s^2 + sT + 1", "`T*s`"), ("[-1/(s^2 - s + 1)]", "transfer")] {
        assert!(notes(text).contains(words), "{text}");
    }
    assert_eq!(["s + sigma", "s + s1", "s + T_s", "[x]"].map(notes), [""; 4]);
    assert_eq!(ask(Question::Det, "[z pi; 1 1]", &[]).notes.len(), 2);
    assert!(ask(Question::Smith, "[s - a]", &[("var", "s")]).notes.is_empty());
}
