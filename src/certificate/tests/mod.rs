//! The makers against the solver and the checker, and the checker against whatever it must not accept.

mod answers;
mod false_proofs;
mod fixtures;
mod levels;
mod malformed;
mod witnesses;

use serde_json::{Value, json};

use crate::{Context, Matrix, Result, Time, Topic, Verification, certify, verify};

const TIMES: [Time; 2] = [Time::Continuous, Time::Discrete];

fn matrix(literal: &str) -> Matrix {
    literal.parse().unwrap()
}

/// The checker has accepted it.
fn made(topic: Topic) -> Value {
    serde_json::from_str(&certify(&Context::new(), topic).unwrap_or_else(|error| panic!("{topic:?}: {error}"))).unwrap()
}

fn envelope(kind: &str, claim: Value, proof: Value) -> Value {
    json!({"format": "lindec certificate", "version": 1, "kind": kind, "claim": claim, "proof": proof})
}

fn checked(certificate: &Value) -> Result<Verification> {
    verify(&Context::new(), certificate.to_string().as_bytes())
}

fn is_accepted(certificate: &Value) -> bool {
    checked(certificate).is_ok_and(|answer| answer.accepted)
}

#[track_caller]
fn assert_rejected(certificate: &Value, cause: &str) {
    let answer = checked(certificate).unwrap();
    assert!(!answer.accepted && answer.reason.contains(cause), "{answer:?}");
}

/// A copy with the value at a JSON pointer replaced.
fn with(certificate: &Value, pointer: &str, value: Value) -> Value {
    let mut copy = certificate.clone();
    *copy.pointer_mut(pointer).unwrap() = value;
    copy
}

#[test]
fn the_checker_takes_nothing_from_the_solver_and_has_no_floats() {
    let from_the_crate = ["context::Job", "context::{Job, Limit}", "error::"];
    let outside = ["std", "dashu_base", "dashu_int", "dashu_ratio", "serde", "super", "crate", "json"];
    let mut lines = 0;
    for file in std::fs::read_dir("src/certificate/check").unwrap() {
        let path = file.unwrap().path();
        let source = std::fs::read_to_string(&path).unwrap();
        for line in source.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//")) {
            let place = format!("{}: {line}", path.display());
            let mut paths = line.split("crate::").skip(1);
            assert!(paths.all(|rest| from_the_crate.iter().any(|allowed| rest.starts_with(allowed))), "{place}");
            let root = line.strip_prefix("use ").and_then(|path| path.split("::").next());
            assert!(root.is_none_or(|root| outside.contains(&root)), "{place}");
            let banned = ["super::super", "f32", "f64", "include", "#[path", "job.map", "faer", "pulp"];
            assert!(!banned.iter().any(|word| line.contains(word)), "{place}");
            assert!(!path.ends_with("mod.rs") || !line.contains("super::"), "{place}");
            lines += 1;
        }
    }
    assert!((500..1400).contains(&lines), "the checker has {lines} lines of code, and should stay short");
}
