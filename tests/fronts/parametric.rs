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

#[test]
fn stability_is_asked_for_some_values() {
    let cubic = ["bounded", "--continuous", "--poly", "s^3 + a s^2 + 2s + k"];
    let with = |options: &[&'static str]| [&cubic, options].concat();
    assert_eq!(text(&with(&["--at", "a = 3, k = 6"])), "marginal for k = 6\n");
    assert_eq!(json(&with(&["--at", "a = 3, k = 6"]))["verdict"], "marginal");
    let safe = with(&["--at", "a = 3", "--assume", "k > 0", "--assume", "k < 6", "--require", "stable"]);
    assert_eq!(text(&safe), "stable for 0 < k < 6\n");
    assert_refused(&with(&["--at", "a > 3"]), "equations");
    assert_refused(&["bounded", "--continuous", "[1]", "--assume", "k > 0"], "the input has none");
    assert_refused(&["solve", "[d]", "--rhs", "[2d-1]"], "ambiguous");
    assert_eq!(
        json(&["solve", "[a]", "--rhs", "[1 b]"])["regimes"][0]["solution"]["particular"],
        json!([["1/a", "b/a"]])
    );
}

#[test]
fn a_note_is_given_once_on_each_stream() {
    let (status, out, err) = run(&["bounded", "--continuous", "[3 - pi]", "--json", "--require", "stable"]);
    assert_eq!((status, out.matches("`pi`").count(), err.matches("`pi`").count()), (0, 1, 1), "{out}{err}");
    assert!(run(&["poles", "--continuous", "[1]", "--var", "s"]).2.contains("--var"));
}

#[test]
fn a_lag_polynomial_is_stable_if_its_roots_lie_outside() {
    let first_line = |p: &str| run(&["bounded", "--discrete", "--lag", "--poly", p]).1.lines().next().map(String::from);
    for (p, verdict) in [("1 - 0.5L", "stable"), ("[1 -2]", "unbounded"), ("1 - sqrt(2)B", "unbounded")] {
        assert_eq!(first_line(p).as_deref(), Some(verdict), "{p}");
    }
    assert_eq!(first_line("1 - a L").as_deref(), Some("unbounded for a < -1"));
    assert_eq!(first_line(&file("lag.csv", "0,1\n")), None);
    assert_eq!(first_line(&file("lag.csv", "1,-1\n")).as_deref(), Some("marginal"));
    assert_refused(&["poles", "--continuous", "--lag", "--poly", "1 - L"], "--continuous");
    assert_refused(&["poles", "--discrete", "--lag", "[1]"], "--lag");
}
