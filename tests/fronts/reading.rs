//! What the command says of options and variables that have no part in its answer.

use serde_json::Value;

use crate::command::{file, run};

/// The notes in the JSON of a run that succeeds. They are on standard error too.
fn notes(args: &[&str]) -> String {
    let (status, out, err) = run(&[args, &["--json"]].concat());
    assert_eq!(status, 0, "{args:?}: {err}");
    let answer: Value = serde_json::from_str(&out).unwrap();
    let notes = Vec::from_iter(answer["notes"].as_array().into_iter().flatten().map(|note| note.as_str().unwrap()));
    assert!(notes.iter().all(|note| err.matches(note).count() == 1), "{err}");
    notes.join("\n")
}

#[test]
fn an_option_of_reading_is_named_if_no_file_takes_it() {
    for question in [&["det", "[1 2; 3 4]"][..], &["poles", "--continuous", "--poly", "s + 1"], &["roots", "t - 1"]] {
        for option in [["--variable", "B"], ["--skip-rows", "1"], ["--decimal", "comma"], ["--floats", "binary"]] {
            let said = notes(&[question, &option].concat());
            assert!(said.lines().count() == 1 && said.contains(option[0]), "{question:?}: {said}");
        }
    }
    let solve = ["solve", "[2]", "--rhs", &file("right-side.csv", "1,5\n"), "--decimal", "comma"];
    assert_eq!(notes(&solve), "");
    assert!(notes(&[&solve[..], &["--skip-rows", "1"]].concat()).starts_with("--skip-rows does not apply"));
}

#[test]
fn the_time_flag_wins_over_a_sample_time_with_a_note() {
    let plant = file("sampled.json", r#"{"A": [[0.5]], "Ts": 0.1}"#);
    for command in ["bounded", "poles", "growth"] {
        assert!(notes(&[command, "--continuous", &plant]).contains("`Ts` = 0.1 beside `A`"), "{command}");
        assert!(!notes(&[command, "--discrete", &plant]).contains("`Ts`"), "{command}");
    }
    assert!(run(&["bounded", "--continuous", &plant]).1.starts_with("unbounded\n"));
}
