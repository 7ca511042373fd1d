//! What the command says when rounding may have decided, and how long it may take to say it.

use serde_json::Value;

use crate::command::{file, json, run};

/// Two tanks under feedback, as computed in doubles. They conserve their volume.
const ROUNDED: &str = "[-5.3999999999999995 3.6; 1.8 -1.2000000000000002]";
const EXACT: &str = "[-0.3-3*1.7, 0.3+3*1.1; 0.1+1.7, -0.1-1.1]";

/// The answer of a run that warns, on standard error too.
fn warned(args: &[&str]) -> Value {
    let (status, out, err) = run(&[args, &["--json"]].concat());
    let answer: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, err), (0, format!("warning: {}\n", answer["warning"].as_str().unwrap())));
    answer
}

#[test]
fn strict_is_not_met_by_a_fragile_verdict_or_another_binary_one() {
    let answer = warned(&["bounded", "--continuous", ROUNDED]);
    assert_eq!((&answer["verdict"], &answer["fragile"]), (&"stable".into(), &true.into()));
    assert_eq!(json(&["bounded", "--continuous", EXACT])["fragile"], false);
    let chain = file("strict-chain.csv", "0.9,0.1\n0.2,0.8\n");
    for (time, a, strictly) in [("--continuous", ROUNDED, 1), ("--continuous", EXACT, 0), ("--discrete", &chain, 1)] {
        assert_eq!(run(&["bounded", time, a, "--require", "bounded"]).0, 0);
        assert_eq!(run(&["bounded", time, a, "--require", "bounded", "--strict"]).0, strictly, "{a}");
    }
    assert!(run(&["bounded", "--continuous", EXACT, "--strict"]).2.contains("no --require"));
}

#[test]
fn rounding_is_not_lost_beside_a_parameter() {
    let tanks = "[-5.3999999999999995 3.6 0; 1.8 -1.2000000000000002 0; 0 0 -k]";
    assert_eq!(warned(&["bounded", "--continuous", tanks])["fragile"], true);
    assert_eq!(warned(&["bounded", "--continuous", "--poly", "s^2 + a*s + 0.30000000000000004*b"])["fragile"], true);
    assert_eq!(json(&["bounded", "--continuous", "[-5.4*k]"])["fragile"], false);
    let at_one = ["bounded", "--continuous", tanks, "--at", "k=1", "--require", "stable"];
    assert_eq!((run(&at_one).0, run(&[&at_one[..], &["--strict"]].concat()).0), (0, 1));
    assert!(run(&["rank", tanks]).2.contains("shows rounding"));
}

#[test]
fn questions_of_equality_warn_about_rounded_operands() {
    assert_eq!(warned(&["rank", ROUNDED])["rank"], 2);
    assert_eq!(json(&["rank", EXACT]), serde_json::json!({ "rank": 1 }));
    assert_eq!(warned(&["solve", "[2]", "--rhs", "0.30000000000000004"])["rank"], 1);
    assert_eq!(warned(&["orbit", "[0.1]", "--from", "1", "--to", "0.010000000000000002"])["reachable"], false);
    assert_eq!(warned(&["orbit", "[0.1]", "--power", "0.010000000000000002"])["reachable"], false);
    assert_eq!(json(&["orbit", "[0.1]", "--from", "1", "--to", "0.01"])["first"], "2");
}

/// The sparse file is read in an instant, and its 16 million zeros take seconds to print.
#[test]
fn the_deadline_covers_printing() {
    let path = file("long-print.mtx", "%%MatrixMarket matrix coordinate real general\n4000 4000 1\n1 1 1\n");
    for format in [&[][..], &["--json"]] {
        let (status, _, err) = run(&[&["show", &path, "--timeout", "0.1"], format].concat());
        assert!(status == 3 && err.contains("out of time"), "{status} {err}");
    }
}
