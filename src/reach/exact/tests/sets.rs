//! Post and Pre, beside flows that are solved on paper.

use super::problem;
use crate::context::Context;
use crate::error::ErrorKind;

/// Each on one line.
fn formulas(parts: [&str; 4]) -> [String; 2] {
    let (problem, context) = (problem(parts), Context::new());
    [problem.post(&context), problem.pre(&context)].map(|text| text.unwrap().replace("\n  ", " ").replace('\n', " "))
}

#[test]
fn a_falling_body_is_traced_back_and_forth() {
    let [post, pre] = formulas(["[0, 1; 0, 0]", "x1 <= 1 and x2 = 2", "x1 > 3", "input = ['0', '-1']\nhorizon = 5"]);
    let start = "x1(0) = x1 + 1/2*t^2 - t*(x2 + t) and x2(0) = x2 + t";
    assert_eq!(post, format!("exists t: 0 <= t <= 5 and x1(0) <= 1 and x2(0) = 2 where {start}"));
    assert_eq!(pre, "exists t: 0 <= t <= 5 and x1(t) > 3 where x1(t) = t*x2 + x1 - 1/2*t^2");
}

#[test]
fn constants_are_bound_and_unions_keep_their_brackets() {
    let more = "input = ['c*exp(-2*t)']\nconstants = ['c > 0']";
    let [post, pre] = formulas(["[-1]", "x1 = 0", "x1 >= 1 or x1^2 < t", more]);
    let x = "exp(t)*(x1 - (-exp(-2*t) + exp(-t))*c)";
    assert_eq!(post, format!("exists t, c: t >= 0 and c > 0 and x1(0) = 0 where x1(0) = {x}"));
    let x = "(-exp(-2*t) + exp(-t))*c + exp(-t)*x1";
    assert_eq!(pre, format!("exists t, c: t >= 0 and c > 0 and (x1(t) >= 1 or x1(t)^2 - t < 0) where x1(t) = {x}"));
}

#[test]
fn complex_pairs_are_written_with_cosines_and_sines() {
    let [post, pre] = formulas(["[-1, 2; -2, -1]", "x1 > 1", "2*x2 > 1", ""]);
    assert_eq!(post, "exists t: t >= 0 and x1(0) > 1 where x1(0) = exp(t)*cos(2*t)*x1 - exp(t)*sin(2*t)*x2");
    assert_eq!(pre, "exists t: t >= 0 and 2*x2(t) > 1 where x2(t) = exp(-t)*cos(2*t)*x2 - exp(-t)*sin(2*t)*x1");
    let [_, resonant] = formulas(["[0, 1; -1, 0]", "x1 = 0", "x1 > 10", "input = ['0', 'sin(t)']"]);
    let x = "sin(t)*x2 + cos(t)*x1 + 1/2*sin(t) - 1/2*t*cos(t)";
    assert_eq!(resonant, format!("exists t: t >= 0 and x1(t) > 10 where x1(t) = {x}"));
}

#[test]
fn square_roots_are_written_out_and_other_roots_are_named() {
    let [post, _] = formulas(["[0, 2; 1, 0]", "x1 > 1", "x2 != 0", ""]);
    let (down, up) = ("exp(-sqrt(2)*t)", "exp(sqrt(2)*t)");
    let start = format!("(1/2*{down} + 1/2*{up})*x1 + (1/2*sqrt(2)*{down} - 1/2*sqrt(2)*{up})*x2");
    assert_eq!(post, format!("exists t: t >= 0 and x1(0) > 1 where x1(0) = {start}"));
    let [_, pre] = formulas(["[0, 1, 0; 0, 0, 1; 2, 0, 0]", "x1 > 1", "x1 < 0", ""]);
    assert!(pre.contains("(1/6*r1*exp(r1*t) + 1/6*r2*exp(r2*t) + 1/6*r3*exp(r3*t))*x3"), "{pre}");
    assert!(pre.contains(" and r1 = 2^(1/3) and r2 = -0.6299"), "{pre}");
}

#[test]
fn discrete_time_has_no_formulas() {
    let problem = problem(["[1]", "x1 > 0", "x1 < 0", "time = 'discrete'"]);
    assert_eq!(problem.post(&Context::new()).unwrap_err().kind(), ErrorKind::Unsupported);
}
