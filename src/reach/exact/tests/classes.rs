//! Problems of each class whose answers can be worked out on paper.

use std::f64::consts::{LN_2, PI, SQRT_2};

use super::{assert_reached_at, assert_reached_between, assert_safe, attempt, outcome, witness};
use crate::arith::float::nearest;
use crate::context::Context;
use crate::reach::{Outcome, Problem};

const ROTATION: &str = "[0, 1; -1, 0]";
const ORIGIN: &str = "x[1:2] = 0";
const SQUARE: &str = "1 <= x1 <= 2 and 0 <= x2 <= 1";
/// Its eigenvalues are the roots of an irreducible cubic. It keeps the positive orthant, and no row sum is above 0.
const CUBIC: &str = "[-3, 1, 2; 1, -1, 0; 1, 0, -2]";

#[test]
fn the_examples_of_gan_and_others_have_their_verdicts() {
    let ask = |text: &str| attempt(&Problem::parse(&Context::new(), text).unwrap()).unwrap();
    assert!(matches!(ask(include_str!("../../../../examples/three-modes.toml")), Outcome::Reachable { .. }));
    assert!(matches!(ask(include_str!("../../../../examples/tracer.toml")), Outcome::Safe { .. }));
    assert!(matches!(ask(include_str!("../../../../examples/heating.toml")), Outcome::Safe { .. }));
}

#[test]
fn tending_to_a_set_is_not_reaching_it() {
    let (a, input) = ("[-1, 1/2, 0; 1/2, -1, 1/4; 0, 1/4, -1]", "input = ['45/2', '115/4', '105/4']");
    for start in ["(x1 - 45)^2 + (x2 - 35)^2 + (x3 - 35)^2 <= 1", "44 <= x1 <= 46 and 34 <= x[2:3] <= 36"] {
        assert_safe([a, start, "x2 >= 745/11", input]);
        assert_reached_between([a, start, "x2 > 745/11 - 1e-20", input], 100.0, 150.0);
    }
    assert_safe(["[-1, 0; 0, -sqrt(2)]", "x[1:2] = 1", "x1^2 + x2^2 <= 0", ""]);
}

#[test]
fn touching_a_set_at_one_instant_is_reaching_it() {
    let touches = |a, start, side: &str, bound: &str, more, t| {
        assert_reached_at([a, start, &format!("{side} >= {bound}"), more], t);
        assert_reached_at([a, start, &format!("{side} = {bound}"), more], t);
        assert_safe([a, start, &format!("{side} > {bound}"), more]);
    };
    touches("[0, 1; 0, 0]", "0 <= x1 <= 1 and 0 <= x2 <= 2", "x1", "3", "input = ['0', '-1']", 2.0);
    touches("[-sqrt(2), 0; 0, -2*sqrt(2)]", "x[1:2] = 1", "x1 - x2", "1/4", "", LN_2 / SQRT_2);
    touches(ROTATION, "3 <= x1 <= 4 and 0 <= x2 <= 3", "x1", "5", "", 0.75_f64.atan());
    touches(ROTATION, ORIGIN, "4*x1^2", "3", "input = ['0', 'sin(2*t)']", 2.0 * PI / 3.0);
    assert_reached_at([ROTATION, "(x1 - 2)^2 + x2^2 <= 1", "x1^2 + (x2 - 4)^2 <= 1", ""], 1.5 * PI);
    assert_safe([ROTATION, "(x1 - 2)^2 + x2^2 < 1", "x1^2 + (x2 - 4)^2 <= 1", ""]);
}

#[test]
fn repeated_factors_keep_their_signs() {
    for (text, sign) in [
        ("-3*x1^2", (|x| -x * x) as fn(i64) -> i64),
        ("(1 - x1)^3/7", |x| 1 - x),
        ("(x1 + 1)^2*(1/2 - x1/2)", |x| (x + 1) * (x + 1) * (1 - x)),
        ("x1^4*(x2 - x1)^2*(x1 + x2 - 2)^3", |x| x * x * (1 - x) * (1 - x) * (x - 1)),
    ] {
        for x in -2..=2 {
            let value = sign(x);
            for (relation, holds) in [(">", value > 0), (">=", value >= 0), ("=", value == 0), ("!=", value != 0)] {
                let parts = ["[0, 0; 0, 0]", &format!("x1 = {x} and x2 = 1"), &format!("{text} {relation} 0"), ""];
                assert_eq!(matches!(outcome(parts), Outcome::Reachable { .. }), holds, "{parts:?}");
            }
        }
    }
    let (a, start) = ("[0, 1, 0; 0, 0, 1; -1, 3, 0]", "x1 = 1 and x[2:3] = 0");
    let time = |target| witness([a, start, target, ""]).t.to_string();
    assert_eq!(time("x1^2*(1 + x2^2) <= 0 and x1 >= 0")[..30], time("x1 = 0")[..30]);
}

#[test]
fn the_periods_before_a_late_condition_on_time_are_skipped() {
    let start = "x1 = 1 and x2 = 0";
    assert_safe([ROTATION, start, "x1 > 1 and t > 1e6", ""]);
    assert_reached_at([ROTATION, start, "x1 >= 1 and t > 1e6", ""], 159_155.0 * 2.0 * PI);
    assert_reached_at([ROTATION, start, "x1 >= 1 and t^2 > 50*t", ""], 16.0 * PI);
    assert_reached_at([ROTATION, start, "x1 <= -1 and t^2 - 30*t + 200 > 0", ""], PI);
    assert_reached_at([ROTATION, start, "x1 > 0 and t = 44", ""], 44.0);
    assert_safe([ROTATION, start, "x1 > 0 and t > 100", "horizon = 50"]);
}

#[test]
fn a_time_too_late_for_its_exponentials_is_reached() {
    assert_reached_between(["[1]", "x1 = 1", "x1 > 1 and t > 1e14", ""], 1e14, 1.25e14);
}

#[test]
fn equations_are_met_or_missed_exactly() {
    let (a, start) = ("[2, 0; 0, -1]", "x[1:2] = 1");
    assert_reached_at([a, start, "x1 = 4 and x2 = 1/2", ""], LN_2);
    assert_safe([a, start, "x1 = 4 and x2 = 1/2 + 1e-60", ""]);
    assert_safe([a, start, "x1*x2^2 != 1", ""]);
    assert_safe(["[1, 1; 1, -1]", SQUARE, "x1^2 - 2*x1*x2 - x2^2 > 4", ""]);
    assert_safe(["[0, 0; 0, 0]", "x1 + x2 = 1", "x[1:2] > 1/2", ""]);
    let root = witness(["[0]", "x1^2 = 2", "x1 < 0", ""]);
    assert!(!root.is_exact() && root.x0[0].to_string().starts_with("-1.41421356237309504880168872420969807856967"));
}

#[test]
fn a_jordan_block_peaks_where_it_should() {
    // x1 = t·e^(−t) peaks at 1/e = 0.36787944117144232159552377016146…
    let (a, start) = ("[-1, 1; 0, -1]", "x1 = 0 and 0 <= x2 <= 1");
    assert_safe([a, start, "x1 >= 0.3678794411714423215955237701615", ""]);
    assert_reached_at([a, start, "x1 >= 0.3678794411714423215955237701614", ""], 1.0);
    assert_safe([a, "x1^2 + x2^2 <= 1", "x1^2 + x2^2 > 1", ""]);
    // Two blocks of ±√2: x1 = t·cosh √2t, and x3 = cosh √2t.
    let twice = "[0, 2, 1, 0; 1, 0, 0, 1; 0, 0, 0, 2; 0, 0, 1, 0]";
    assert_reached_at([twice, "x[1:2] = 0 and x3 = 1 and x4 = 0", "x1 = 3*x3", ""], 3.0);
}

#[test]
fn irrational_eigenvalues_meet_several_constraints() {
    let cube = "0 <= x[1:3] <= 1";
    assert_safe([CUBIC, cube, "x2 > 1 or x3 < 0", ""]);
    assert_safe([CUBIC, cube, "x1 >= 1 and x2 >= 1 and t > 0", ""]);
    assert_safe([CUBIC, "1 <= x[1:3] <= 2", "0 <= x1 <= 0.01 and 0.5 <= x2 <= 0.6", ""]);
    assert_reached_between([CUBIC, "1 <= x[1:3] <= 2", "0.1 <= x[1:2] <= 0.2", ""], 3.0, 12.0);
    assert_safe([CUBIC, "x1 = 2 and x[2:3] = 0", "x2*x3 >= 0.38", ""]);
}

#[test]
fn a_ball_meets_the_edge_of_a_polyhedron() {
    // The centre moves along x3 = t, and is at the distance 5 from the edge x1 = 3, x2 = 4, and nearer to each face.
    let (a, drift) = ("[0, 0, 0; 0, 0, 0; 0, 0, 0]", "input = ['0', '0', '1']");
    let [closed, open] = ["x1^2 + x2^2 + x3^2 <= 25", "x1^2 + x2^2 + x3^2 < 25"];
    assert_reached_at([a, closed, "x1 >= 3 and x2 >= 4 and x3 >= 7", drift], 7.0);
    assert_reached_at([a, closed, "x1 >= 3 and x2 = -4 and x3 = 7", drift], 7.0);
    assert_safe([a, open, "x1 >= 3 and x2 >= 4 and x3 >= 7", drift]);
    assert_safe([a, closed, "x1 > 3 and x2 >= 4 and x3 >= 7", drift]);
    assert_reached_between([a, open, "x1 >= 3 and x2 >= -5 and x3 >= 7", drift], 3.0, 3.75);
    assert_safe([CUBIC, "(x1 - 2)^2 + x2^2 + x3^2 <= 1/4", "x2 > 0.7 and x3 > 0.6", ""]);
}

#[test]
fn two_constraints_may_leave_one_instant() {
    // The second holds exactly where x2 ≤ 1/20. The five eigenvalues generate a field of degree 120.
    let five = "[-5, 1, 2, 0, 1; 1, -4, 1, 1, 0; 2, 1, -7, 1, 1; 0, 1, 1, -3, 1; 1, 0, 1, 1, -9]";
    assert_reached_between([five, "x1 = 1 and x[2:5] = 0", "x2 >= 1/20 and x2^2 + x2 <= 21/400", ""], 0.06, 0.063);
    assert_safe([CUBIC, "x1 = 1 and x[2:3] = 0", "x2 >= 1/20 and x2^2 + x2 < 21/400", ""]);
    // These rates share no variable, and meet only in a basis.
    let apart = "[1, 0, 0; 0, sqrt(2), 0; 0, 0, 1 + sqrt(2)]";
    assert_reached_at([apart, "x[1:3] = 1", "x1*x2 >= 3 and x3 <= 3", ""], 3_f64.ln() / (1.0 + SQRT_2));
    assert_safe([apart, "x[1:3] = 1", "x1*x2 >= 3 and x3 < 3", ""]);
}

#[test]
fn constants_range_over_their_own_set() {
    let ask = |input: &str, constants: &str| format!("input = ['{input}*exp(-2*t)']\nconstants = ['{constants}']");
    assert_safe(["[-1]", "x1 = 0", "x1 >= 1", &ask("c", "0 < c < 4")]);
    assert_eq!(witness(["[-1]", "x1 = 0", "x1 >= 1", &ask("c", "0 < c <= 4")]).constants[0].to_string(), "4");
    assert_safe(["[-1]", "x1 = 0", "x1 >= 1", &ask("a*b", "a^2 + b^2 < 8")]);
    assert_reached_at(["[-1]", "x1 = 0", "x1 >= 1", &ask("a*b", "a^2 + b^2 <= 8")], LN_2);
}

#[test]
fn a_horizon_is_closed() {
    assert_reached_at(["[0]", "x1 = 0", "x1 >= 3", "input = ['1']\nhorizon = 3"], 3.0);
    assert_safe(["[0]", "x1 = 0", "x1 > 3", "input = ['1']\nhorizon = 3"]);
    assert_safe(["[1]", "x1 = 1", "x1 > 1", "horizon = 0"]);
    assert_safe(["[1e-9]", "x1 = 1", "x1 > 2", "horizon = 693147180"]);
    assert_reached_between(["[1e-9]", "x1 = 1", "x1 > 2", "horizon = 693147181"], 693_147_180.5, 693_147_181.0);
    assert_safe([ROTATION, "x1 = 1 and x2 = 0", "x1 <= -1", "horizon = 3.14159"]);
    assert_reached_at([ROTATION, "x1 = 1 and x2 = 0", "x1 <= -1", "horizon = 3.1416"], PI);
}

#[test]
fn the_witness_of_a_union_is_early() {
    assert_reached_between(["[1]", "x1 = 1 or x1 = -1", "x1 > 100 or x1 < -2", ""], LN_2, 1.25 * LN_2);
    assert_reached_at(["[1]", "not (x1 < 1 or x1 > 2)", "x1 > 100 or x1 = 2", ""], 0.0);
    assert_safe(["[1]", "x1^2 < 0 or (x1 = 1 and x1 = 2)", "x1 > 0", ""]);
}

/// Two rotations from (1, 0), with the frequencies 1 and this one.
fn rotations(frequency: &str) -> String {
    format!("[0, 1, 0, 0; -1, 0, 0, 0; 0, 0, 0, {frequency}; 0, 0, -{frequency}, 0]")
}

const BOTH: &str = "x1 = 1 and x2 = 0 and x3 = 1 and x4 = 0";

#[test]
fn commensurate_frequencies_are_swept_for_a_common_period() {
    assert_reached_at([&rotations("9"), BOTH, "x1 + x3 <= -2", ""], PI);
    assert_safe([&rotations("10"), BOTH, "x1 + x3 <= -2", ""]);
    assert_reached_at([&rotations("3/11"), BOTH, "x1 + x3 <= -2", ""], 11.0 * PI);
    assert_reached_at([ROTATION, "x1 = 1 and x2 = 0", "x1 = 1 and t > 100", ""], 32.0 * PI);
    assert_safe(["[0, 1; -2, 0]", SQUARE, "2*x1^2 + x2^2 > 9", ""]);
}

#[test]
fn any_small_spectrum_is_decided_up_to_a_horizon() {
    assert_safe([&rotations("sqrt(2)"), BOTH, "x1 + x3 >= 2 and t > 0", "horizon = 100"]);
    assert_reached_at([&rotations("sqrt(2)"), BOTH, "x3 <= -1 and x1 < 0", "horizon = 100"], PI / SQRT_2);
    // Two masses on springs: x3 = (cos(t/φ) − cos φt)/√5, which first passes 0.89 at t = 40.66.
    let chain = ["[0, 1, 0, 0; -2, 0, 1, 0; 0, 0, 0, 1; 1, 0, -1, 0]", "x1 = 1 and x[2:4] = 0", "x3 > 0.89"];
    assert_safe([chain[0], chain[1], chain[2], "horizon = 40"]);
    assert_reached_between([chain[0], chain[1], chain[2], "horizon = 1e9"], 40.5, 41.0);
    assert_safe(["[-0.1, 1; -1, -0.1]", SQUARE, "x1 < -1.568", "horizon = 30"]);
}

#[test]
fn outside_the_classes_a_witness_is_sought() {
    // At resonance x1 = (sin t − t·cos t)/2.
    let resonance = "input = ['0', 'sin(t)']";
    assert_reached_between([ROTATION, ORIGIN, "x1 > 10", resonance], 21.5, 22.5);
    assert_reached_between([ROTATION, ORIGIN, "x1 = 1e6", resonance], 2e6, 2e6 + 7.0);
    assert_reached_between([ROTATION, SQUARE, "x1 > 1e6", resonance], 1.9e6, 1e7);
    assert_reached_between(["[-0.1, 1; -1, -0.1]", SQUARE, "x1 < -1.567", ""], 3.4, 3.6);
    assert_safe([&rotations("sqrt(2)"), BOTH, "x1 + x3 > 2.01", ""]);
    let Outcome::Unknown { reason, safe_until } = outcome([&rotations("sqrt(2)"), BOTH, "x1 + x3 <= -2", ""]) else {
        panic!("the sum only comes ever nearer to -2");
    };
    assert!(reason.contains("irrational ratio") && nearest(&safe_until.unwrap()) > 100.0);
}

#[test]
fn disturbances_and_discrete_time_are_declined() {
    for more in ["time = 'discrete'", "input = ['u']\ndisturbances = ['0 <= u <= 1']"] {
        let found = outcome(["[1]", "x1 > 0", "x1 < 0", more]);
        assert!(matches!(found, Outcome::Unknown { safe_until: None, .. }));
    }
}
