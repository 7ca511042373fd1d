//! What was written for the release, or by it, still works. The frozen files are in `tests/released`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::c::compile;
use crate::command::{run, streams};

/// The paths of the files in a folder of `tests/released`.
fn files(folder: &str) -> Vec<String> {
    let entries = fs::read_dir(Path::new("tests/released").join(folder)).unwrap();
    entries.map(|entry| entry.unwrap().path().display().to_string()).collect()
}

/// The JSON of a run that succeeds. It may have notes that the release did not give.
fn answer(command: &str, file: &str) -> Value {
    let (status, out, err) = run(&[command, file, "--json"]);
    assert_eq!(status, 0, "{file}: {out}{err}");
    serde_json::from_str(&out).unwrap()
}

#[test]
fn the_c_example_runs_with_the_released_header() {
    let mut example = compile(Path::new("tests/released/bounded.c"), "tests/released").unwrap();
    let (status, out, err) = streams(example.arg("tests/released/drive-train.txt").output().unwrap());
    assert_eq!((status, err.as_str()), (0, ""));
    assert!(out.starts_with("verdict: unbounded\nreason: "), "{out}");
}

#[test]
fn each_problem_gets_its_verdict() {
    for verdict in ["safe", "reachable"] {
        let problems = files(&format!("problems/{verdict}"));
        assert!(problems.len() >= 6);
        for problem in problems {
            assert_eq!(answer("reach", &problem)["verdict"], verdict, "{problem}");
        }
    }
}

#[test]
fn each_kind_of_certificate_is_accepted_for_its_claim() {
    let mut kinds = BTreeSet::new();
    for file in files("certificates") {
        let certificate: Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
        let verification = answer("verify", &file);
        assert_eq!(verification["accepted"], true, "{file}");
        assert_eq!(verification["claim"], certificate["claim"], "{file}");
        kinds.insert(certificate["kind"].as_str().unwrap().to_owned());
    }
    let all = ["bounded", "frobenius", "growth", "hermite", "jordan", "logarithm", "orbit", "reach", "smith"];
    assert_eq!(Vec::from_iter(kinds), all);
}
