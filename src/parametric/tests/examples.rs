//! The examples in section 7 of Corless, Giesbrecht, Rafiee Sevyeri and Saunders, and how answers read.

use super::super::{Regime, RegimeAnswer};
use super::*;
use crate::context::Limit;
use crate::error::ErrorKind;

/// Each regime as `zero | nonzero: summary`, sorted after the first.
fn lines(answer: &Regimes) -> Vec<String> {
    let line = |regime: &Regime| {
        let summary = match &regime.answer {
            RegimeAnswer::Rank(rank) => rank.to_string(),
            RegimeAnswer::Solve { rank, particular, .. } => {
                format!("{rank} {:?}", particular.as_ref().map(|x| x.join(", ")))
            }
            RegimeAnswer::Form { form, .. } => literal(form.len(), form[0].len(), |i, j| form[i][j].clone()),
            RegimeAnswer::Frobenius { invariant_factors, .. } => invariant_factors.join(", "),
            RegimeAnswer::Jordan(groups) => groups
                .iter()
                .map(|group| format!("{} {:?}", group.polynomial, group.blocks))
                .collect::<Vec<_>>()
                .join(", "),
            RegimeAnswer::Det(det) => det.clone(),
            RegimeAnswer::Polynomial { expression, coefficients } => format!("{expression} {coefficients:?}"),
        };
        format!("{} | {}: {summary}", regime.zero.join(", "), regime.nonzero.join(", "))
    };
    let mut lines: Vec<String> = answer.regimes.iter().map(line).collect();
    lines[1..].sort();
    lines
}

#[test]
fn yees_matrix_has_three_special_cases() {
    let yee = literal(8, 8, |i, j| if i + j == 7 { "0" } else { ["1/z", "1", "z"][i.div_ceil(6)] }.to_owned());
    assert_eq!(
        lines(&ask(Question::Jordan, &yee, &[])),
        [
            " | z, z - 1, z^2 + 14*z + 1, z^4 + 12*z^3 + 10*z^2 + 12*z + 1: \
             x - 1 [1, 1, 1], x + 1 [1, 1, 1], x^2 - (z^2 + 6*z + 1)/z*x + 7 [1]",
            "z - 1 | : x - 1 [1, 1, 1, 1], x + 1 [1, 1, 1], x - 7 [1]",
            "z^2 + 14*z + 1 | : x - 1 [1, 1, 1], x + 1 [2, 1, 1], x + 7 [1]",
            "z^4 + 12*z^3 + 10*z^2 + 12*z + 1 | : \
             x - 1 [1, 1, 1], x + 1 [1, 1, 1], x + 1/2*z^3 + 6*z^2 + 9/2*z + 3 [2]",
        ]
    );
}

#[test]
fn a_matrix_is_derogatory_just_where_its_corner_vanishes() {
    let found = lines(&ask(Question::Frobenius, "[a b; 0 a]", &[]));
    assert_eq!(found, [" | b: x^2 - 2*a*x + a^2", "b | : x - a, x - a"]);
}

#[test]
fn the_vaccine_model_is_singular_at_its_eigenvalues() {
    let pencil = "[l - w, 0, -a, -c; 0, l - v, -b, -d; 0, 0, l - a - 1/10, c; 0, 0, b, l - d - 1/10]";
    let answer = ask(Question::Rank, pencil, &[]);
    let quadratic = "100*a*d - 100*a*l - 100*b*c - 100*d*l + 100*l^2 + 10*a + 10*d - 20*l + 1";
    assert_eq!(lines(&answer)[0], format!(" | l - v, l - w, {quadratic}: 4"));
    let at = |point| answer.at(&Context::new(), point).unwrap().regimes.remove(0).answer;
    assert_eq!(at("a = 0, b = 0, c = 0, d = 0, l = 0.1, v = 0.1, w = 0.1"), RegimeAnswer::Rank(0));
    assert_eq!(at("a = 0, b = 0, c = 0, d = 0, l = 0.1, v = 0.1, w = 2"), RegimeAnswer::Rank(1));
    assert_eq!(at("a = 1, b = 2, c = 3, d = 4, l = 5, v = 5, w = 5"), RegimeAnswer::Rank(2));
}

#[test]
fn the_kac_murdock_szego_matrix_has_one_double_root_off_zero() {
    let entry = |i: usize, j: usize| match i.abs_diff(j) {
        0 if i.is_multiple_of(5) => "1",
        0 => "p^2 + 1",
        1 => "-p",
        _ => "0",
    };
    let answer = ask(Question::Jordan, &literal(6, 6, |i, j| entry(i, j).to_owned()), &[]);
    let blocks = |regime: &Regime| match &regime.answer {
        RegimeAnswer::Jordan(groups) => groups.iter().map(|group| group.blocks.clone()).max().unwrap(),
        _ => unreachable!(),
    };
    let mut found: Vec<_> = answer.regimes.iter().map(|regime| (regime.zero.concat(), blocks(regime))).collect();
    found.sort();
    let quartics = ["5*p^4 + 8*p^3 + 18*p^2 + 28*p + 49", "5*p^4 - 8*p^3 + 18*p^2 - 28*p + 49"];
    let expected = [("", vec![1]), (quartics[0], vec![2]), (quartics[1], vec![2]), ("p", vec![1; 6])];
    assert_eq!(found, expected.map(|(zero, blocks)| (zero.to_owned(), blocks)));
}

#[test]
fn regimes_are_few_and_short() {
    let rank = |text| lines(&ask(Question::Rank, text, &[]));
    assert_eq!(rank("[a 1; 1 a]"), [" | a - 1, a + 1: 2", "(a - 1)*(a + 1) | : 1"]);
    assert_eq!(rank("[a, a + 1]"), [" | : 1"]);
    assert_eq!(rank("[a b; c d]")[0], " | a*d - b*c: 2");
    assert_eq!(rank("[a, sqrt(2); sqrt(8), 2i]"), [" | 2*i + a: 2", "2*i + a | : 1"]);
    assert_eq!(
        lines(&ask(Question::Solve, "[a]", &[("rhs", "[b]")])),
        [r#" | a: 1 Some("b/a")"#, "a | b: 0 None", r#"a, b | : 0 Some("0")"#]
    );
    assert_eq!(
        lines(&ask(Question::Smith, "[t - a, 0; 0, t^2 - b]", &[("var", "t")])),
        [" | a^2 - b: [1, 0; 0, t^3 - a*t^2 - b*t + a*b]", "a^2 - b | : [t - a, 0; 0, t^2 - a^2]"]
    );
}

#[test]
fn a_condition_that_changes_nothing_is_left_out() {
    let chains = lines(&ask(Question::Jordan, "[sqrt(2)*b, b; a*b, 2]", &[("transform", "true")]));
    assert!(chains.contains(&"b | : x [1], x - 2 [1]".to_owned()), "{chains:?}");
    let on_surface = [("assume", "a*b = c^2, 2*c^2 = 2*a*b, a^2*b = a*c^2")];
    assert_eq!(lines(&ask(Question::Rank, "[1 a b c]", &on_surface)), ["a*b - c^2 | : 1"]);
    let on_curve = [("assume", "a*b = 1, b*c = 1, 2*a*b = 2, a = c")];
    assert_eq!(ask(Question::Rank, "[1 a b c]", &on_curve).regimes[0].zero.len(), 2);
}

#[test]
fn a_repeated_factor_over_a_number_field_is_found() {
    let assume = [("assume", "(a - i)^3*(a^2 - sqrt(2))^2*(a^2 + sqrt(3)*a + i) = 0, a^2 + sqrt(3)*a + i != 0")];
    let mut zero: Vec<_> = ask(Question::Det, "[a]", &assume).regimes.iter().map(|r| r.zero.concat()).collect();
    zero.sort();
    assert_eq!(zero, ["a^2 - sqrt(2)", "i - a"]);
}

#[test]
fn only_the_minimal_polynomial_has_special_cases() {
    assert_eq!(lines(&ask(Question::Det, "[a 1 0; 1 1/b 0; 0 0 2]", &[])), [" | b: (2*a - 2*b)/b"]);
    assert_eq!(lines(&ask(Question::Det, "[x 1; 1 b]", &[("assume", "x*b = 1")])), ["b*x - 1 | : 0"]);
    let square = r#"x^2 - 2*a*x + a^2 ["1", "-2*a", "a^2"]"#;
    assert_eq!(lines(&ask(Question::Charpoly, "[a b; 0 a]", &[])), [format!(" | : {square}")]);
    assert_eq!(
        lines(&ask(Question::Minpoly, "[a b; 0 a]", &[])),
        [format!(" | b: {square}"), r#"b | : x - a ["1", "-a"]"#.to_owned()]
    );
}

#[test]
fn assumptions_narrow_the_regimes() {
    let rank = |options: &[(&str, &str)]| lines(&ask(Question::Rank, "[a 1; 1 b]", options));
    assert_eq!(rank(&[("assume", "a*b != 1")]), [" | a*b - 1: 2"]);
    assert_eq!(rank(&[("assume", "a = b"), ("assume", "a != -1")]), ["a - b | a - 1, a + 1: 2", "a - 1, b - 1 | : 1"]);
    assert_eq!(rank(&[("generic", "true")]), [" | a*b - 1: 2"]);
}

#[test]
fn bad_questions_are_refused_with_their_cause() {
    for (question, text, options, cause) in [
        (Question::Rank, "[a]", &[("assume", "a = 1, a != 1")][..], "no value"),
        (Question::Rank, "[1/a]", &[("assume", "a = 0")], "no value"),
        (Question::Rank, "[a]", &[("assume", "a >= 0")], "complex"),
        (Question::Rank, "[a]", &[("assume", "c = 0")], "`c` is in a condition"),
        (Question::Rank, "[a, 1/(a - a)]", &[], "row 1, column 2: division by zero"),
        (Question::Rank, "[a^b]", &[], "exponent"),
        (Question::Rank, "[(a + b + c)^999]", &[], "limit"),
        (Question::Solve, "[a]", &[("rhs", "[1; 2]")], "of 1 entries, not 2×1"),
        (Question::Frobenius, "[x]", &[], "--var"),
        (Question::Jordan, "[r]", &[], "--var"),
        (Question::Jordan, "[a 1]", &[], "square"),
        (Question::Smith, "[a]", &[], "--var"),
        (Question::Smith, "[a/x]", &[("var", "x")], "divisor"),
    ] {
        let error = try_ask(question, text, options).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let mut context = Context::new();
    let answer = ask(Question::Rank, "[1/a, b]", &[]);
    assert!(answer.at(&context, "a = 1").unwrap_err().to_string().contains("each of a, b"));
    assert!(answer.at(&context, "a = 0, b = 0").unwrap_err().to_string().contains("not defined"));
    context.set_limit(Limit::Regimes, 2);
    let a = SymbolicMatrix::parse(&context, "[a b]").unwrap();
    assert_eq!(a.regimes(&context, Question::Rank, &RegimeOptions::default()).unwrap_err().kind(), ErrorKind::Limit);
}
