//! Reachability: the checker's flow beside closed forms, and each condition on a witness.

use dashu_ratio::RBig;
use serde_json::{Value, json};

use super::{assert_rejected, checked, with};
use crate::reach::{Coordinate, Piece, Problem, Reach, Safety, Witness};
use crate::{Context, ErrorKind, Result, Topic, certify};

/// A start, a time, constants, and the starts of the pieces with the value of one disturbance.
type Given<'a> = (&'a [&'a str], &'a str, &'a [&'a str], &'a [(&'a str, &'a str)]);

fn certificate(problem: &str, (x0, t, constants, signal): Given) -> Result<Value> {
    let exact = |text: &&str| Coordinate::exact(text.parse::<RBig>().unwrap());
    let signal = signal.iter().map(|(from, value)| Piece { from: exact(from), values: vec![exact(value)] }).collect();
    let witness = Witness {
        x0: x0.iter().map(exact).collect(),
        t: exact(&t),
        constants: constants.iter().map(exact).collect(),
        signal,
    };
    let answer = Reach {
        verdict: Safety::Reachable,
        reason: String::new(),
        method: None,
        witness: Some(witness),
        safe_until: None,
        vacuous: false,
        warning: None,
        states: Vec::new(),
        constants: Vec::new(),
        disturbances: Vec::new(),
    };
    let context = Context::new();
    certify(&context, Topic::Reach(&Problem::parse(&context, problem)?, &answer))
        .map(|text| serde_json::from_str(&text).unwrap())
}

/// x1 at the time of the witness is proved to be within 10⁻¹² of `value`, and is not proved to be anywhere else.
#[track_caller]
fn assert_flows_to(system: &str, witness: Given, value: f64) {
    let problem = format!("{system}\ninitial = []\nunsafe = [\"{:.13} < x1 < {:.13}\"]", value - 1e-12, value + 1e-12);
    let mut outside = certificate(&problem, witness).unwrap();
    let atoms = |negated: Value| json!({"any": [negated]});
    // Whatever the precision, an enclosure that is too narrow would show in a false claim.
    for (bits, (sign, offset)) in (0..70).zip([(1, 1e-12), (-1, -1e-12)].into_iter().cycle()) {
        let constant = (RBig::try_from(value + offset).unwrap() * RBig::from(-sign)).to_string();
        let terms =
            json!([{"coefficient": sign.to_string(), "factors": ["x1"]}, {"coefficient": constant, "factors": []}]);
        (outside["claim"]["unsafe"], outside["proof"]["bits"]) =
            (atoms(json!({"relation": ">=", "terms": terms})), json!(bits));
        assert!(!checked(&outside).unwrap().accepted, "{bits}");
    }
}

#[test]
fn the_flow_agrees_with_closed_forms() {
    assert_flows_to("A = '[0 1; -1 0]'", (&["1", "0"], "100/3", &[], &[]), (100.0_f64 / 3.0).cos());
    assert_flows_to("A = '[-1000 1000; 0 1]'", (&["5", "1"], "2", &[], &[]), 2_f64.exp() / 1.001);
    let resonance = "A = '[0 1; -1 0]'\ninput = ['0', 'c^2*cos(t)']\nconstants = ['0 < c < 3']";
    assert_flows_to(resonance, (&["0", "0"], "7", &["2"], &[]), 14.0 * 7_f64.sin());
    let switched = "A = '[-1]'\ninput = ['u*t*exp(-t) + sin(2*t)*exp(-t)']\ndisturbances = ['-1 <= u <= 2']";
    let integral = 2.0 * 0.125 - (4.0 - 0.25) / 2.0 + (9.0 - 4.0) / 4.0 + (1.0 - 6_f64.cos()) / 2.0;
    assert_flows_to(
        switched,
        (&["1"], "3", &[], &[("0", "2"), ("1/2", "-1"), ("2", "1/2")]),
        (1.0 + integral) * (-3_f64).exp(),
    );
}

#[test]
fn steps_and_nilpotent_flows_are_exact_so_a_touch_is_proved() {
    let cart = "A = '[0 1; 0 0]'\nB = '[0; 1]'\ninput = ['u']\ndisturbances = ['-1 <= u <= 1']\ninitial = ['x1 = 0', 'x2 = 0']";
    let bang = [("0", "1"), ("1/3", "-1")];
    certificate(&format!("{cart}\nunsafe = ['x1 = 1/9', 'x2 = 0']"), (&["0", "0"], "2/3", &[], &bang)).unwrap();
    // 1, 1/3, 1/9 + 1, 10/27 − 4.
    let steps = "time = 'discrete'\nA = '[1/3]'\ninput = ['u*t^2']\ndisturbances = ['-1 <= u <= 1']\ninitial = []";
    certificate(&format!("{steps}\nunsafe = ['x1 = 10/27 - 4']"), (&["1"], "3", &[], &[("0", "1"), ("2", "-1")]))
        .unwrap();
    let decay = "time = 'discrete'\nA = '[0.999]'\ninitial = []\nunsafe = ['x1 = 0.999^900']";
    certificate(decay, (&["1"], "900", &[], &[])).unwrap();
    let counter = "time = 'discrete'\nA = '[1]'\ninput = ['2']\ninitial = []\nunsafe = ['x1 = 2e30 + 1']";
    certificate(counter, (&["1"], &format!("1{}", "0".repeat(30)), &[], &[])).unwrap();
    assert_flows_to(
        "time = 'discrete'\nA = '[3/5 -4/5; 4/5 3/5]'",
        (&["1", "0"], "1000", &[], &[]),
        (1000.0 * 0.6_f64.acos()).cos(),
    );
}

#[test]
fn each_condition_on_the_witness_is_checked() {
    let problem = "A = '[-1]'\nC = '[2]'\ninput = ['u + c']\ndisturbances = ['-1 <= u < 1']\nconstants = ['0 <= c <= 1']\n\
                   initial = ['y1^2 <= 4']\nunsafe = ['y1 > 1 or x1 < -9', 't != 1']\nhorizon = 5";
    let good = certificate(problem, (&["1"], "2", &["1"], &[("0", "0"), ("1", "1/2"), ("9", "0")])).unwrap();
    for (place, value, cause) in [
        ("x0/0", "101/100", "initial condition"),
        ("constants/0", "2", "initial condition"),
        ("signal/1/values/0", "1", "bounds of the disturbances"),
        ("signal/0/from", "1/2", "must begin at 0"),
        ("signal/1/from", "0", "rise"),
        ("t", "1/2", "not begin after t"),
        ("t", "6", "past the horizon"),
        ("t", "1", "not shown to be in the unsafe set"),
        ("signal/1/values/0", "-1", "not shown to be in the unsafe set"),
    ] {
        assert_rejected(&with(&good, &format!("/claim/witness/{place}"), json!(value)), cause);
    }
    let stepped = with(&with(&good, "/claim/time", json!("discrete")), "/claim/witness/t", json!("5/2"));
    assert_rejected(&stepped, "not an integer");
    assert_eq!(checked(&with(&good, "/proof/bits", json!(u32::MAX))).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn what_has_no_certificate_says_why() {
    let refusal = |problem: &str, witness: Given| {
        let error = certificate(problem, witness).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        error.to_string()
    };
    assert!(
        refusal("A = '[sqrt(2)]'\ninitial = []\nunsafe = ['x1 > 0']", (&["1"], "1", &[], &[]))
            .contains("irrational number")
    );
    let touch = "A = '[1 0; 0 1]'\ninitial = []\nunsafe = ['x1 >= x2']";
    assert!(refusal(touch, (&["1", "1"], "1/512", &[], &[])).contains("only touches"));
}
