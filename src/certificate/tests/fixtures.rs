//! The certificates of each format version stay valid for good, and no part of one can be changed unnoticed.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};

use super::{is_accepted, with};
use crate::{Context, verify};

/// The name and the text of each.
fn fixtures() -> Vec<(String, String)> {
    let paths = fs::read_dir("tests/certificates/v1").unwrap().map(|file| file.unwrap().path());
    paths
        .map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), fs::read_to_string(path).unwrap()))
        .collect()
}

#[test]
fn version_1_verifies_for_good() {
    let mut kinds = BTreeSet::new();
    for (name, text) in fixtures() {
        let answer = verify(&Context::new(), text.as_bytes()).unwrap();
        assert!(answer.accepted, "{name}: {}", answer.reason);
        kinds.extend(answer.claim.map(|(kind, _)| kind));
    }
    let all = ["bounded", "frobenius", "growth", "hermite", "jordan", "logarithm", "orbit", "reach", "smith"];
    assert_eq!(Vec::from_iter(kinds), all);
}

/// Words of the format that may stand in the same place.
const WORDS: [&[&str]; 8] = [
    &["stable", "marginal", "unbounded"],
    &["continuous", "discrete"],
    &["at most", "exactly", "not at most"],
    &["cyclic", "lyapunov", "split"],
    &["bounded", "growth", "orbit", "logarithm", "frobenius", "jordan", "hermite", "smith", "reach"],
    &["integers", "polynomials"],
    &["cos", "sin"],
    &[">", "="],
];

/// Each way to change this value itself: another number or word, an item or a key less or more, or null.
fn changes(value: &Value) -> Vec<Value> {
    let mut changed = match value {
        Value::String(text) => match WORDS.iter().find(|words| words.contains(&text.as_str())) {
            Some(words) => words.iter().map(|&word| json!(word)).collect(),
            None => vec![json!("1000003"), json!("-1000003/7")],
        },
        Value::Number(count) => {
            vec![json!(count.as_u64().unwrap() + 1), json!(count.as_u64().unwrap().saturating_sub(1))]
        }
        Value::Array(items) => {
            let without = (0..items.len()).map(|k| json!([&items[..k], &items[k + 1..]].concat()));
            without.chain([json!([&items[..], &[json!("1")]].concat())]).collect()
        }
        Value::Object(fields) => {
            let without = |key: &String| fields.clone().into_iter().filter(|(other, _)| other != key).collect();
            let more = fields.clone().into_iter().chain([("note".to_owned(), json!("1"))]).collect();
            fields.keys().map(without).chain([more]).collect()
        }
        _ => vec![json!("1")],
    };
    changed.push(Value::Null);
    changed.retain(|other| other != value);
    changed
}

fn places(value: &Value, pointer: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(k, item)| places(item, format!("{pointer}/{k}"), all))
        }
        Value::Object(fields) => fields.iter().for_each(|(key, item)| places(item, format!("{pointer}/{key}"), all)),
        _ => {}
    }
    all.push(pointer);
}

/// The places where some change leaves a claim that is still true, with a proof that is still valid.
const SLACK: &[(&str, &[&str])] = &[
    // An entry above the diagonal moves no eigenvalue.
    ("bounded-complex", &["/claim/matrix/0/1"]),
    ("jordan", &["/claim/matrix/0/2", "/claim/matrix/0/3", "/claim/matrix/1/2", "/claim/matrix/1/3"]),
    // A strict inequality has room on one side.
    ("bounded-lyapunov", &["/claim/matrix/0/0", "/claim/matrix/1/1", "/proof/factor/1/1", "/proof/signs/1"]),
    ("bounded-shifted", &["/proof/signs/0", "/proof/signs/1", "/proof/weight"]),
    // The graph [1] is the same from either index.
    ("bounded-split", &["/proof/indices/0"]),
    // True in both times, or a weaker bound.
    ("bounded-polynomial", &["/claim/time"]),
    ("growth-nilpotent", &["/claim/time", "/claim/bounds/0/relation"]),
    ("growth-exact", &["/claim/bounds/0/relation"]),
    ("growth-enclosed", &["/claim/bounds/0/degree", "/claim/bounds/1/degree"]),
    // Another problem that the witness solves too, a value that no term uses, or a bit more or less.
    ("reach", &["/claim/horizon", "/claim/initial/terms/0/factors", "/claim/input/0/0/factors", "/claim/unsafe/terms"]),
    ("reach", &["/claim/unsafe/terms/0/coefficient", "/claim/unsafe/terms/0/factors"]),
    ("reach", &["/claim/unsafe/terms/1/coefficient", "/claim/unsafe/terms/2/coefficient", "/proof/bits"]),
    ("reach", &["/claim/witness/constants", "/claim/witness/signal/0/values", "/claim/witness/signal/1/values"]),
    ("reach-discrete", &["/claim/initial/all", "/claim/initial/all/0/terms/1/factors", "/claim/initial/all/1/terms"]),
    ("reach-discrete", &["/claim/initial/all/1/terms/0/coefficient", "/claim/unsafe/all", "/proof/bits"]),
    ("reach-discrete", &["/claim/witness/constants", "/claim/witness/signal/0/values"]),
];

#[test]
fn no_change_of_a_claim_or_a_proof_goes_unnoticed() {
    let (mut tried, mut unnoticed) = (0, BTreeSet::new());
    for (name, text) in fixtures() {
        let (certificate, mut pointers) = (serde_json::from_str(&text).unwrap(), Vec::new());
        places(&certificate, String::new(), &mut pointers);
        for pointer in pointers {
            let value = certificate.pointer(&pointer).unwrap();
            for change in changes(value) {
                tried += 1;
                // Almost any vector generates as well as the given one.
                let is_generator = pointer.contains("/generators/") && value.is_string() && change.is_string();
                if is_accepted(&with(&certificate, &pointer, change)) && !is_generator {
                    unnoticed.insert((name.clone(), pointer.clone()));
                }
            }
        }
    }
    let slack =
        SLACK.iter().flat_map(|(name, places)| places.iter().map(|place| (name.to_string(), place.to_string())));
    assert_eq!(unnoticed, slack.collect());
    assert!(tried > 2000, "{tried}");
}
