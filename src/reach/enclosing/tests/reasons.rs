//! What is left open has its true cause.

use super::*;

const GROWING: &str = "A = '[-1, 1; -1, -1]'| input = ['0', 't']| initial = ['x[1:2] = 0']";
/// It decays, but a billion turns go by first.
const RINGING: &str =
    "A = '[-1e-9, 1; -1, -1e-9]'| input = ['0', 'u']| disturbances = ['-1 <= u <= 1']| initial = ['x[1:2] = 0']";

#[test]
fn an_unknown_verdict_names_its_cause() {
    let (lag, spiral) = ("A = -1| initial = ['x1 = 0']", "A = '[-0.1, 1; -1, -0.1]'");
    let thrown = "A = '[0, 1; 0, 0]'| input = ['0', '-1']| initial = ['x1 = 0', 'x2 = 2']";
    let mut wrong = Vec::new();
    for (text, target, expected) in [
        // Neither an equation that fixes the time nor one in another case is at fault.
        (thrown, "'x1 > 2', 't = 2'", Reason::Tangent),
        (thrown, "'x1 > 2 or (x1 = 7 and x2 = 7)'", Reason::Tangent),
        (&format!("{spiral}| initial = ['1 <= x[1:2] <= 2']"), "'x1 = -0.5', 'x2 = 1'", Reason::Equation),
        (&format!("{spiral}| initial = ['x1^2 + x2^2 = 3']"), "'x1 > 1', 't > 1'", Reason::CurvedStart),
        ("A = '[2, -1; 0, 1]'| initial = ['x1 = 2', 'x2 = 1']", "'x1 < 0'", Reason::NotStable),
        ("A = '[2, -1; 0, 1]'| initial = ['x1 = 2', 'x2 = 1']| horizon = 500", "'x1 < 0'", Reason::Overflow),
        (GROWING, "'x1 < -1'", Reason::GrowingInput),
        (RINGING, "'x1 > 1e8'", Reason::OutOfWork),
        (&format!("{spiral}| initial = ['x1 = 1e-200', 'x2 = 0']"), "'x1 < -0.9e-200'", Reason::Underflow),
        (&format!("{spiral}| initial = ['-1e400 <= x1 <= 1e400', 'x2 = 0']"), "'x2 > 1e401'", Reason::OutOfRange),
        ("A = 1e200| initial = ['x1 = 1']", "'x1 > 2'", Reason::OutOfRange),
        (&format!("{lag}| input = ['sin(1e40*t)']"), "'x1 > 2'", Reason::OutOfRange),
        (&format!("{lag}| input = ['t^41*exp(-t)']"), "'x1 > 2'", Reason::HighPower),
        (&format!("{lag}| input = ['u*t']| disturbances = ['0 <= u <= 1']"), "'x1 < -1'", Reason::NonlinearInput),
    ] {
        match outcome(&format!("{text}| unsafe = [{target}]")) {
            Outcome::Unknown { reason, .. } if reason == expected.clause() => {}
            other => wrong.push(format!("{text}| {target}: {other:?}")),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_range_that_falls_short_names_its_cause() {
    for (text, expected, is_bounded) in [
        ("A = 1| initial = ['x1 = 1']", Reason::NotStable, false),
        ("A = 1| initial = ['x1 = 1']| horizon = 500", Reason::Overflow, false),
        (GROWING, Reason::GrowingInput, false),
        ("A = -1| initial = ['x1 > 1']", Reason::UnboundedStart, false),
        ("A = -1| initial = ['x1 > 1 or x1 = 0']", Reason::UnboundedStart, false),
        ("A = -1| initial = ['0 <= x1 <= 1e400']", Reason::OutOfRange, false),
        ("A = -1| initial = ['x1^2 < -1']", Reason::EmptyStart, false),
        ("A = -1| initial = ['x1 = 1e-146']", Reason::Underflow, true),
        (RINGING, Reason::InaccurateForWork, true),
    ] {
        let found = bounds(text, 1e-3);
        assert_eq!((found.reason, found.upper.is_some()), (Some(expected), is_bounded), "{text}: {found:?}");
    }
    assert_eq!(bounds("A = -1| initial = ['x1 = 0']", 1e-3).reason, None);
}
