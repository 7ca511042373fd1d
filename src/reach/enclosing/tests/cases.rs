//! Each kind of start, input, spectrum and target, with a threshold on either side of a known extreme.

use super::*;
use crate::arith::float::nearest;

/// Each `(problem, safe, reachable)` has a `#` for a threshold.
fn check(cases: &[(&str, &str, &str)]) {
    let mut wrong = Vec::new();
    for (text, safe, reachable) in cases {
        for (threshold, expected) in [(safe, Safety::Safe), (reachable, Safety::Reachable)] {
            let text = text.replace('#', threshold);
            if verdict(&text) != expected {
                wrong.push(format!("{text}: {:?}", outcome(&text)));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn doubt(text: &str) -> (String, Option<f64>) {
    match outcome(text) {
        Outcome::Unknown { reason, safe_until } => (reason, safe_until.as_ref().map(nearest)),
        other => panic!("{text}: {other:?}"),
    }
}

/// x1 = e^(−t)·(a + t·b) from (a, b), so that from (0, b) it peaks at b/e.
const LAG: &str = "A = '[-1, 1; 0, -1]'";

#[test]
fn starts_of_each_shape() {
    let lag = |initial: &str| format!("{LAG}| initial = [{initial}]| unsafe = ['x1 > #']");
    check(&[
        (&lag("'x1 = 0', '0 < x2 < 1'"), "0.3678795", "0.3678794"),
        (&lag("'x1 = 0', 'x2 = sqrt(2)'"), "0.52027", "0.52025"),
        (&lag("'x1 = 0', 'x2 = 1 or 2 <= x2 <= 3'"), "1.1037", "1.1036"),
        // A triangle, a segment, and a set with no bound of its own: all are best at (0, 3).
        (&lag("'x1 >= 0', 'x2 >= 0', '3*x1 + x2 <= 3'"), "1.1037", "1.1036"),
        (&lag("'3*x1 + x2 = 3', '0 <= x1 <= 1'"), "1.1037", "1.1036"),
        (&lag("'x2 + 3*x1 < 3', 'x2 - 3*x1 < 3', 'x2 > 0'"), "1.1037", "1.1036"),
        // The support of the ellipse is e^(−t)·√(1/100 + 4t²), with a peak of 0.73668.
        (&lag("'100*x1^2 + x2^2/4 < 1'"), "0.7367", "0.7366"),
        (&lag("'100*x1^2 + x2^2/4 <= 1', 'x1 <= 0'"), "0.7359", "0.7356"),
        (&lag("'x1 = 0', '(x2 - 1)^4 < 16'"), "1.1037", "1.1036"),
        ("A = '[0, 0; 0, 0]'| initial = ['x1^2 + x1*x2 + x2^2 <= 3']| unsafe = ['x1 > #']", "2.0001", "1.9999"),
        ("A = '[0, 0; 0, 0]'| initial = ['x1^4 + x2^4 <= 2']| unsafe = ['x1 + x2 > #']", "2.001", "1.999"),
    ]);
    assert_eq!(verdict("A = -1| initial = ['x1^2 <= 1']| unsafe = ['1e-170*x1 > 0.5e-170']"), Safety::Reachable);
    for empty in ["'x1^2 + x2^2 < -1'", "'x1 > 1', 'x1 < 1'", "'x1 + x2 > 3', '0 < x[1:2] < 1'"] {
        assert_eq!(verdict(&lag(empty).replace('#', "-9")), Safety::Safe, "{empty}");
    }
}

#[test]
fn a_start_without_bounds_gives_a_witness_or_is_not_seen() {
    assert_eq!(verdict(&format!("{LAG}| initial = ['x1 = 0', 'x2 > 0']| unsafe = ['x1 > 1e6']")), Safety::Reachable);
    assert_eq!(verdict(&format!("{LAG}| initial = ['0 <= x2 <= 1']| unsafe = ['x2 > 1.001']")), Safety::Safe);
    assert!(doubt(&format!("{LAG}| initial = ['x1 < 0', 'x2 = 1']| unsafe = ['x1 > 0.5']")).0.contains("bounded"));
}

/// The upper bounds are given or follow from the sum, and in the last case the lower ones do.
#[test]
fn a_start_with_one_sum_of_many_states_is_decided() {
    let n = 150;
    let row = |i: usize| (0..n).map(|j| if i == j { "-1" } else { "0" }).collect::<Vec<_>>().join(",");
    let a = (0..n).map(row).collect::<Vec<_>>().join(";");
    let sum = (1..=n).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ");
    let start = |rest: String| format!("A = '[{a}]'| initial = [{rest}]| unsafe = ['x1 + 2*x2 > #']");
    check(&[
        (&start(format!("'0 <= x[1:{n}] <= 1', '{sum} <= 1.5'")), "2.501", "2.499"),
        (&start(format!("'x[1:{n}] >= 0', '{sum} <= 1.5'")), "3.001", "2.999"),
        (&start(format!("'x[1:{n}] <= 1', '-({sum}) <= -149'")), "3.001", "2.999"),
    ]);
}

#[test]
fn inputs_of_each_kind() {
    let lag = |rest: &str| format!("A = -1| initial = ['x1 = 0']| unsafe = ['x1 > #']| {rest}");
    check(&[
        (&lag("input = ['c*exp(-2*t)']| constants = ['0 < c < 4']"), "1.000001", "0.999999"),
        (&lag("input = ['t^2*exp(-t)']"), "0.44809", "0.44808"),
        (&lag("input = ['u']| disturbances = ['-1 < u < 2']"), "2.00001", "1.99999"),
        (&lag("input = ['t']| horizon = 2.5"), "1.58209", "1.58208"),
        // It rises towards an amplitude of 1/√2, and in the second case towards a peak of 1.0898.
        (&lag("input = ['1 - exp(-t/4) + sin(t)']"), "1.70712", "1.7070"),
        (&lag("input = ['-exp(-t/4) + sin(t) + cos(t) + 2*cos(2*t) + sin(2*t)']"), "1.76018", "1.76016"),
        (
            "A = -1| input = ['c']| constants = ['1 <= c <= 2']| initial = ['x1 = 2']| unsafe = ['x1 > c + #']",
            "1.001",
            "0.999",
        ),
    ]);
}

#[test]
fn spectra_of_each_kind() {
    let from = |a: &str, rest: &str| format!("A = '{a}'| unsafe = ['x1 > #']| {rest}");
    let point = "initial = ['x1 = 0', 'x2 = 1']";
    check(&[
        (&from("[-1, 1; 0, -1000]", point), "0.0009932", "0.0009930"),
        (&from("[-2, 1; -1, 0]", point), "0.3678795", "0.3678794"),
        (&from("[-1, 100; 0, -1.0000001]", point), "36.788", "36.787"),
        (&from("[-1e-9, 1; -1, -1e-9]", "initial = ['0 <= x[1:2] <= 1']"), "1.4143", "1.4142"),
        (&from("[0, 1; -2, 0]", point), "0.70711", "0.70710"),
        (&from("[0, 1; 0, 0]", &format!("{point}| horizon = 30")), "30.000001", "29.999999"),
        (&from("[1, 1; 0, 1]", &format!("{point}| horizon = 3")), "60.2567", "60.2566"),
        // Mass flows between two tanks, and x1 tends to 2/3 of it.
        (&from("[-1, 2; 1, -2]", point), "0.66667", "0.66666"),
        (&from("[-1, 1; 0, 0]", point), "1.00001", "0.99999"),
        // The amplitudes of sin t and sin(√2·t) add up in the long run.
        (
            &from("[0, 1, 0, 0; -1, 0, -1, 0; 0, 0, 0, 1; 0, 0, -2, 0]", "initial = ['x[1:3] = 0', 'x4 = 1']"),
            "1.7072",
            "1.70",
        ),
    ]);
}

#[test]
fn modes_that_are_not_seen_or_not_moved_do_not_spoil_the_tail() {
    let pushed = "input = ['u']| disturbances = ['-1 <= u <= 1']| initial = ['x[1:2] = 0']";
    check(&[
        (&format!("A = '[1, 1; 0, -1]'| B = '[0; 1]'| {pushed}| unsafe = ['x2 > #']"), "1.0001", "0.9999"),
        (&format!("A = '[-1, 1; 1, -1]'| B = '[1; 0]'| {pushed}| unsafe = ['x1 - x2 > #']"), "0.5001", "0.4999"),
        (&format!("A = '[-1, 1; 1, -1]'| B = '[1; -1]'| {pushed}| unsafe = ['x1 > #']"), "0.5001", "0.4999"),
        ("A = '[0, 1; 1, 0]'| initial = ['0 <= x[1:2] <= 1']| unsafe = ['x1 - x2 > #']", "1.0001", "0.9999"),
    ]);
}

#[test]
fn targets_of_each_shape() {
    let spiral = |rest: &str| {
        format!("A = '[-0.1, 1; -1, -0.1]'| initial = ['1 <= x1 <= 2', '0 <= x2 <= 1']| unsafe = [{rest}]")
    };
    let cube = "A = '[-1, 0; 0, -1]'| B = '[1; -1]'| input = ['u']| disturbances = ['-1 <= u <= 1']| initial = ['-1 <= x[1:2] <= 0']";
    check(&[
        (&spiral("'x1 < -#'"), "1.568", "1.567"),
        (&spiral("'x1^2 + x2^2 > #', 't >= 1'"), "4.094", "4.093"),
        (&spiral("'x1 > # or x2 > 9', 't > 10'"), "0.6107", "0.6106"),
        (
            "A = '[0, 0; 0, 0]'| initial = ['x1 + x2 = 1', '0 <= x1 <= 1']| unsafe = ['x1 > #', 'x2 > 0.6']",
            "0.4001",
            "0.3999",
        ),
        (&format!("{cube}| unsafe = ['x1 > 0.5', 'x2 > #']"), "-0.499", "-0.501"),
        (&format!("{cube}| unsafe = ['x1*x2 < -#']"), "1.01", "0.99"),
        (
            "A = '[-3, 1, 2; 1, -1, 0; 1, 0, -2]'| initial = ['(x1 - 2)^2 + x2^2 + x3^2 < 1/4']| unsafe = ['x2*x3 > #']",
            "0.38",
            "0.375",
        ),
    ]);
    assert_eq!(verdict(&spiral("'t > 5'")), Safety::Reachable);
    assert_eq!(verdict(&spiral("'x1 != 0'")), Safety::Reachable);
    assert_eq!(verdict(&spiral("")), Safety::Reachable);
    assert_eq!(verdict(&spiral("'1 > 2'")), Safety::Safe);
}

#[test]
fn discrete_time_with_its_ties() {
    let step = |rest: &str| format!("time = 'discrete'| {rest}");
    let lag = "A = '[1/2, 1; 0, 1/2]'| initial = ['x1 = 0', '0 <= x2 <= 0.3']";
    check(&[
        (&step(&format!("{lag}| unsafe = ['x1 #']")), "> 0.3", ">= 0.3"),
        (&step("A = '[1/2, 1; 0, 1/2]'| initial = ['x1 = 0', '0 <= x2 #']| unsafe = ['x1 >= 0.3']"), "< 0.3", "<= 0.3"),
        (
            &step("A = -0.5| input = ['u']| disturbances = ['0 <= u <= 3']| initial = ['x1 = 0']| unsafe = ['x1 > #']"),
            "4.001",
            "3.999",
        ),
        (
            &step(
                "A = 1| input = ['u']| disturbances = ['0 <= u <= 0.1']| initial = ['x1 = 0']| unsafe = ['x1 #']| horizon = 7",
            ),
            "> 0.7",
            ">= 0.7",
        ),
        (&step("A = 0| input = ['t^2*exp(-t)']| initial = ['x1 = 0']| unsafe = ['x1 > #']"), "0.5414", "0.5413"),
        (&step("A = 0| input = ['sin(t)']| initial = ['x1 = 0']| unsafe = ['x1 > #']"), "1.0001", "0.9999"),
        (
            &step("A = '[0.6, 0.8; -0.8, 0.6]'| initial = ['0 <= x1 <= 3', 'x2 = 4']| unsafe = ['x1 > #']"),
            "5.001",
            "4.999",
        ),
        (
            &step("A = '[0.9, 0.2; 0.1, 0.8]'| initial = ['x1 = 0', '0 <= x2 <= 3']| unsafe = ['x1 > #']"),
            "2.001",
            "1.999",
        ),
    ]);
}

#[test]
fn an_invariant_decides_what_touches_tends_to_or_grows_away_from_the_target() {
    let pushed = "input = ['u']| disturbances = ['-1 <= u <= 1']| initial = ['x1 = 0']";
    let tanks = "A = '[-1, 2; 1, -2]'| input = ['u', '0']| disturbances = ['# <= u <= 1']| initial = ['x[1:2] >= 0']";
    check(&[
        (&format!("A = -1| {pushed}| unsafe = ['x1 >= # or x1 <= -1']"), "1", "0.999999"),
        (&format!("time = 'discrete'| A = -0.5| {pushed}| unsafe = ['x1 >= # or x1 <= -2']"), "2", "1.999999"),
        (&format!("time = 'discrete'| A = 0| {pushed}| unsafe = ['x1 #']"), "> 1", ">= 1"),
        (
            "A = '[0, 1; -1, -0.5]'| input = ['u', '0']| disturbances = ['0 <= u <= #']| initial = ['0 <= x1 <= 1', '-0.5 <= x2 <= -0.1']| unsafe = ['x1 > 1']",
            "0.05",
            "0.2",
        ),
        (&format!("{tanks}| unsafe = ['x2 < 0']"), "0", "-0.001"),
        ("A = '[-2, 1; -1, -1]'| initial = ['-1 <= x[1:2] <= 1']| unsafe = ['x1 #']", "> 1", ">= 1"),
        ("time = 'discrete'| A = '[1, 1; 1, #]'| initial = ['1 <= x[1:2] <= 2']| unsafe = ['x1 <= 0']", "0", "-3"),
        (
            "time = 'discrete'| A = '[0.9, 0.2; 0.1, #]'| initial = ['0 <= x[1:2] <= 1']| unsafe = ['x1 + x2 > 2']",
            "0.8",
            "0.8000001",
        ),
    ]);
}

#[test]
fn an_equation_is_crossed_in_continuous_time_and_solved_in_discrete_time() {
    let spiral = "A = '[-0.1, 1; -1, -0.1]'| initial = ['1 <= x1 <= 2', '0 <= x2 <= 1']";
    let turn = "time = 'discrete'| A = '[0.5, 0.5; -0.5, 0.5]'| initial = ['1 <= x1 <= 2', '0 <= x2 <= 1']";
    let pushed = "input = ['t*exp(-t)*sin(2*t)', 'u']| disturbances = ['0 <= u <= 0.1']";
    check(&[
        (&format!("{spiral}| unsafe = ['x1 = -#']"), "1.568", "1.567"),
        (&format!("{spiral}| unsafe = ['x1 = 0', '# < x2 < 2', 't > 1']"), "1.5", "1"),
        (&format!("{spiral}| {pushed}| unsafe = ['x1^2 + x2^2 = #', 't > 2']"), "9", "1"),
        (&format!("{turn}| unsafe = ['x1 = #', 'x2 = -0.7']"), "0.55", "0.3"),
        (
            &format!(
                "{turn}| B = '[1; 0]'| input = ['u']| disturbances = ['0 <= u <= 0.1']| unsafe = ['x1 = #', 'x2 = -0.7']"
            ),
            "3",
            "0.55",
        ),
    ]);
    // x1 = e^(−t/10)·cos t first vanishes at π/2.
    let found = witness("A = '[-0.1, 1; -1, -0.1]'| initial = ['x1 = 1', 'x2 = 0']| unsafe = ['x1 = 0']");
    assert!(found.t.to_string().starts_with("1.5707963267948966192313216916397514420"), "{}", found.t);
}

/// At t = 0.7, the start gives at most 2/e^0.7 = 0.99317, and the disturbance adds 0.50341.
#[test]
fn a_target_at_one_instant_is_met_then() {
    let lag = |rest: &str| format!("initial = ['1 <= x1 <= 2']| input = ['u']| disturbances = ['0 <= u <= 1']| {rest}");
    check(&[
        (&lag("A = -1| unsafe = ['x1 > #', 't = 0.7']"), "1.496586", "1.496585"),
        (&lag("A = -1| unsafe = ['x1*t > #', 't >= 0.7']| horizon = 0.7"), "1.04761", "1.04760"),
        (&lag("A = -1| unsafe = ['x1 > 1', 't = #']| horizon = 2"), "2.1", "2"),
        (&lag("time = 'discrete'| A = 0.5| unsafe = ['x1 < #', 't = 3']"), "0.125", "0.126"),
        (&lag("time = 'discrete'| A = 0.5| unsafe = ['x1 < 1', 't = #']"), "3.5", "3"),
    ]);
}

/// Without u, x1 tends to (sin t − cos t)/2, which is 0.70261 at t = 103. The disturbance adds 0.01.
#[test]
fn an_instant_long_after_the_system_has_settled_is_waited_for() {
    let lag = |rest: &str| format!("A = -1| disturbances = ['-0.01 <= u <= 0.01']| initial = ['x1 = 0']| {rest}");
    check(&[
        (&lag("input = ['sin(t) + u']| unsafe = ['t = 103', 'x1 > #']"), "0.713", "0.712"),
        (&lag("input = ['sin(t) + u']| unsafe = ['t >= 103', 'x1 > #']| horizon = 103"), "0.713", "0.5"),
        (&lag("input = ['100*u']| unsafe = ['t = 103', 'x1 > #']"), "1.001", "0.5"),
    ]);
}

#[test]
fn a_plant_that_comes_to_rest_in_one_step_is_seen_at_rest() {
    let deadbeat = "time = 'discrete'| A = '[0, 1; 0, 0]'| initial = ['1 <= x[1:2] <= 2']| unsafe = ['x1 < #']";
    check(&[(deadbeat, "-0.1", "0.5")]);
}

#[test]
fn an_overflow_does_not_make_a_start_safe() {
    let text = "time = 'discrete'| A = 1| initial = ['-3.5 <= x1 <= -0.5']| unsafe = ['1e308*x1 + 1e308 > 0']";
    assert_eq!(verdict(text), Safety::Reachable);
}

/// The fast mode sets the step, and only the disturbance moves it.
#[test]
fn a_leap_past_a_fast_forced_mode_lands_on_its_time() {
    let a = "A = '[1e-5, 1, 0, 0; -1, 1e-5, 0, 0; 0, 0, -1e-5, 100; 0, 0, -100, -1e-5]'| B = '[0; 0; 0; 1]'";
    let rest = "input = ['u']| disturbances = ['-1e-9 <= u <= 1e-9']| initial = ['x1 = 1', 'x[2:4] = 0']";
    for level in [2.0, 2.5, 4.0] {
        let t = nearest(witness(&format!("{a}| {rest}| unsafe = ['x1 + x3 > {level}']")).t.rational());
        assert!((1e-5 * t).exp() * t.cos() > level, "{t}");
    }
}

#[test]
fn late_witnesses_are_found() {
    assert_eq!(
        verdict("A = '[0, 1; -1, 0]'| input = ['0', 'sin(t)']| initial = ['x[1:2] = 0']| unsafe = ['x1 > 10']"),
        Safety::Reachable
    );
    let late = |text: &str| nearest(witness(text).t.rational());
    assert!(late("A = 1e-9| initial = ['x1 = 1']| unsafe = ['x1 > 2']") * 1e-9 > 2_f64.ln());
    let t = late("A = '[1e-9, 1; -1, 1e-9]'| initial = ['x1 = 1', 'x2 = 0']| unsafe = ['x1 > 2']");
    assert!((1e-9 * t).exp() * t.cos() > 2.0 && t < 2e9);
    let slow = "time = 'discrete'| A = '1 + 1e-9'| initial = ['0 <= x1 <= 1']| unsafe = ['x1 > 2']";
    assert!(late(slow) * 1e-9 > 2_f64.ln());
    assert_eq!(verdict(&format!("{slow}| horizon = 600000000")), Safety::Safe);
}

#[test]
fn a_witness_has_short_numbers() {
    let found =
        witness("A = '[-0.1, 1; -1, -0.1]'| initial = ['1 <= x1 <= 2.1', '0 < x2 < 1']| unsafe = ['x1 < -1.5']");
    assert_eq!(found.x0[0].to_string(), "21/10");
    assert!(found.x0[1].to_string().len() <= 9 && found.t.to_string().len() <= 5, "{found:?}");
}

#[test]
fn what_is_unknown_says_why_and_how_far_it_got() {
    let (reason, until) =
        doubt("A = '[0, 1; 0, 0]'| input = ['0', '-1']| initial = ['x1 = 0', 'x2 = 2']| unsafe = ['x1 > 2']");
    assert!(reason.contains("rounding") && until.is_some_and(|time| 1.99 < time && time < 2.0), "{until:?}");
    let (reason, until) =
        doubt("A = '[-2, 1; -1, 0]'| input = ['0', '1']| initial = ['x[1:2] = 0']| unsafe = ['x1 >= 1']");
    assert!(reason.contains("rounding") && until.is_some_and(|time| time > 20.0), "{until:?}");
    let (reason, until) = doubt("A = '[2, -1; 0, 1]'| initial = ['x1 = 2', 'x2 = 1']| unsafe = ['x1 < 0']");
    assert!(reason.contains("stable") && until.is_some_and(|time| time > 20.0), "{reason} {until:?}");
}
