//! The command on input with symbols.

use serde_json::json;

use crate::command::{assert_refused, file, json, piped, run, text};

#[test]
fn people_read_one_regime_after_another() {
    let expected = "if a - 1 != 0 and a + 1 != 0:\n  rank: 2\nif (a - 1)*(a + 1) = 0:\n  rank: 1\n";
    assert_eq!(text(&["rank", "[a 1; 1 a]"]), expected);
    assert_eq!(text(&["rank", &file("symbols.m", "A = [a 1\n1 a]; % two rows\n")]), expected);
    assert_eq!(piped(&["rank", "-"], "[a 1; 1 a]").1, expected);
    assert_eq!(text(&["rank", "[1 a]"]), "for all a:\n  rank: 1\nthere is no special case\n");
}

#[test]
fn symbols_may_be_in_the_right_hand_side_alone() {
    let answer = json(&["solve", &file("plain.csv", "1,2\n2,4\n"), "--rhs", "[1; b]"]);
    let solution = json!({"particular": ["1", "0"], "nullspace": [["-2", "1"]]});
    let special = json!({"zero": ["b - 2"], "nonzero": [], "rank": 1, "solution": solution});
    assert_eq!(answer["regimes"], json!([{"zero": [], "nonzero": ["b - 2"], "rank": 1, "solution": null}, special]));
}

#[test]
fn a_pipe_is_read_once_whatever_it_holds() {
    let through_a_pipe = |args: &[&str], input| piped(&[args, &["/dev/stdin"]].concat(), input).1;
    assert!(through_a_pipe(&["rank"], "[a 1; 1 a]").starts_with("if a - 1 != 0"));
    assert!(through_a_pipe(&["solve", "--rhs", "[b]"], "2").contains("x = ["));
    assert!(through_a_pipe(&["bounded", "--discrete"], "a,b\nsqrt(2)/2,1\n0,0").starts_with("stable"));
    assert!(through_a_pipe(&["bounded", "--continuous", "--poly"], "[1 k]").contains("stable for k > 0"));
    assert!(through_a_pipe(&["poles", "--continuous", "--poly"], "[1 -sqrt(2)]").contains("1 unstable"));
    assert_eq!(through_a_pipe(&["smith", "--var", "s"], "A = [2*s]"), "[s]\n");
}

#[test]
fn the_options_choose_among_the_regimes() {
    let only = |options: &[&str]| {
        let answer = json(&[&["frobenius", "[x b; 0 x]", "--var", "t"], options].concat());
        assert_eq!(answer["regimes"].as_array().unwrap().len(), 1);
        answer["regimes"][0]["invariant_factors"].clone()
    };
    assert_eq!(only(&["--generic"]), json!(["t^2 - 2*x*t + x^2"]));
    assert_eq!(only(&["--assume", "b = 0"]), json!(["t - x", "t - x"]));
    assert_eq!(only(&["--at", "b = 1, x = 1/2"]), json!(["t^2 - t + 1/4"]));
    assert_refused(&["frobenius", "[x b; 0 x]"], "--var");
    assert_refused(&["jordan", "[a]", "--real"], "--real");
    assert_refused(&["rank", "[a 1/0]"], "division by zero");
    assert_refused(&["rank", "[a b]", "--limit", "regimes=2"], "`regimes` limit");
}

#[test]
fn a_gain_gets_its_ranges() {
    let cubic = ["bounded", "--continuous", "--poly", "s^3 + 3*s^2 + 2*s + k"];
    let expected =
        "unbounded for k < 0\nmarginal for k = 0\nstable for 0 < k < 6\nmarginal for k = 6\nunbounded for k > 6\n";
    assert_eq!(text(&cubic), expected);
    assert_eq!(run(&[&cubic[..], &["--require", "bounded"]].concat()).0, 1);
    assert_eq!(text(&["bounded", "--continuous", "[-1 k; 0 -1]", "--require", "stable"]), "stable for all k\n");
    assert_eq!(text(&["bounded", "--continuous", "[0 1; -k -c]"]), "stable if and only if\n  k > 0\n  c > 0\n");
}
