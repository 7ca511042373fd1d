//! Reachability at the command line.

use serde_json::json;

use crate::command::{assert_refused, file, json, piped, run, text};

const SUSPENSION: &str = "examples/suspension.toml";

#[test]
fn the_examples_have_their_verdicts() {
    for (name, verdict) in [("heating", "safe"), ("tracer", "safe"), ("throw", "safe"), ("three-modes", "reachable")] {
        assert_eq!(json(&["reach", &format!("examples/{name}.toml")])["verdict"], verdict);
    }
    let (status, out, _) = run(&["reach", SUSPENSION, "--require", "safe"]);
    assert!(status == 1 && out.starts_with("reachable\nat: t = ") && out.contains("signal:\n  from t = 0: force"));
}

#[test]
fn a_range_holds_the_peak_of_a_resonance() {
    // Full force in step with the impulse response gives the integral of its modulus.
    let peak = 1.0 / (std::f64::consts::PI * 0.1 / 0.99_f64.sqrt() / 2.0).tanh();
    let found = json(&["reach", SUSPENSION, "--range", "height", "--accuracy", "1e-5"]);
    let [lower, upper, highest] =
        ["lower", "upper", "inner_upper"].map(|key| found[key].as_str().unwrap().parse::<f64>().unwrap());
    assert!(lower <= -peak && highest <= peak && peak <= upper && upper - highest <= 1e-5 * upper, "{found}");

    let (status, out, _) = piped(&["reach", "-", "--range", "-x1"], "A = 1\ninitial = 'x1 = 1'");
    assert!(status == 3 && out.contains("reason: "), "{out}");
}

#[test]
fn a_picture_names_its_quantity_and_shades_the_unsafe_levels() {
    let (problem, picture) = ("A = '[-1 0; 0 -2]'\ninitial = '|x[1:2]| <= 1'\n", file("envelope.svg", ""));
    let drawn = |target: &str| {
        assert_eq!(piped(&["reach", "-", "--plot", &picture], &format!("{problem}unsafe = '{target}'")).0, 0);
        std::fs::read_to_string(&picture).unwrap()
    };
    let shaded = |svg: &str| svg.matches("width=\"720\" height").count() - 1;
    let svg = drawn("2*x2 - x1 > 4 or x1 - 2*x2 > 5");
    assert!(svg.contains(">x1 − 2·x2<") && svg.contains(">safe<") && shaded(&svg) == 2, "{svg}");
    let svg = drawn("0.5 < x2 < 0.7 and x1 > 0");
    assert!(svg.contains(">x2<") && svg.contains(">witness<") && shaded(&svg) == 1, "{svg}");
}

#[test]
fn formulas_and_roots_have_their_keys() {
    let decay = file("decay.toml", "A = -1\ninitial = 'x1 = 1'\nunsafe = 'x1 > 2'");
    for (flag, key) in [("--post", "post"), ("--pre", "pre")] {
        assert_eq!(json(&["reach", &decay, flag]), json!({ key: text(&["reach", &decay, flag]).trim_end() }));
    }
    assert_eq!(text(&["roots", "exp(t)"]), "no real root\n");
    let roots = json!({"real_roots": [{"lower": "0", "upper": "0", "multiplicity": 2}]});
    assert_eq!(json(&["roots", "exp(t) - 1 - t"]), roots);
}

#[test]
fn a_vacuous_problem_warns_and_fails_a_strict_requirement() {
    let empty = "A = 1\ninitial = 'x1 = 1'\nunsafe = ['x1 > 2', 'x1 < -2']";
    let (status, out, err) = piped(&["reach", "-", "--require", "safe", "--json"], empty);
    assert!(status == 0 && out.contains("\"vacuous\":true") && err.starts_with("warning: the unsafe set is empty"));
    let strict = ["reach", "-", "--require", "safe", "--strict"];
    assert_eq!(piped(&strict, empty).0, 1);
    assert_eq!(piped(&strict, "A = -1\ninitial = 'x1 = 1'\nstay_inside = '|x1| <= 2'").0, 0);
}

/// The answer for a model in JSON, a problem that names it as MODEL, and further options.
fn with_model(name: &str, model: &str, problem: &str, options: &[&str]) -> (String, String) {
    let problem = problem.replace("MODEL", &format!("'{}'", file(&format!("{name}.json"), model)));
    let (status, out, err) = piped(&[&["reach", "-", "--json"], options].concat(), &problem);
    assert_eq!(status, 0, "{err}");
    let answer: serde_json::Value = serde_json::from_str(&out).unwrap();
    (answer["verdict"].as_str().unwrap().to_owned(), answer["notes"].to_string())
}

#[test]
fn every_variable_of_a_model_is_used_or_named() {
    let model = r#"{"A": [[-1]], "B": [[1]], "C": [[1]], "D": 10}"#;
    let rest = "input = 'u'\ndisturbances = '|u| <= 1'\ninitial = 'x1 = 0'\nunsafe = 'y1 > 5'";
    let ask = |model: &str, keys: &str| with_model("passing", model, &format!("{keys}\n{rest}"), &[]);
    assert_eq!(ask(model, "model = MODEL"), ("reachable".into(), "null".into()));
    assert_eq!(ask(model, "A = MODEL\nB = MODEL\nC = MODEL\nD = MODEL"), ("reachable".into(), "null".into()));
    let (verdict, notes) = ask(model, "A = MODEL\nB = MODEL\nC = MODEL");
    assert!(verdict == "reachable" && notes.contains("is used with its C"), "{notes}");
    let wider = "model = MODEL\nB = '[1 1]'\ninput = ['1', '1']\ninitial = 'x1 = 0'\nunsafe = 'x1 > 5'";
    let (verdict, notes) = with_model("passing", model, wider, &[]);
    assert!(verdict == "safe" && notes.contains("does not fit"), "{notes}");
    for keys in ["A = MODEL\nB = MODEL\nC = MODEL\nD = 0", "model = MODEL\nD = 0"] {
        let (verdict, notes) = ask(model, keys);
        assert!(verdict == "safe" && notes.contains("also has `D`"), "{notes}");
    }
    let (verdict, notes) = ask(&model.replace('}', r#", "StateName": ["speed"], "K": [[2]]}"#), "model = MODEL\nC = 2");
    assert!(verdict == "reachable" && ["`StateName`", "`K`", "own B or C"].iter().all(|part| notes.contains(part)));
    let (_, notes) = with_model("passing", model, "model = MODEL\ninitial = 'x1 = 0'\nunsafe = 'y1 > 5'", &[]);
    assert!(notes.contains("no `input`, so nothing acts through B and D"), "{notes}");
}

#[test]
fn the_d_beside_c_is_found_in_any_structure_and_never_overridden() {
    let rest = "input = ['1']\ninitial = 'x1 = 0'\nhorizon = 1\nunsafe = 'y1 >= 3'";
    let outputs = r#"{"sys": {"C": [[1]], "D": [[5]]}}"#;
    let keys = format!("A = '[-1]'\nB = '[1]'\nC = MODEL\n{rest}");
    assert_eq!(with_model("outputs", outputs, &keys, &[]).0, "reachable");
    let model = file("small-d.json", r#"{"A": [[-1]], "B": [[1]], "C": [[1]], "D": [[0.1]]}"#);
    let problem = format!("model = '{model}'\nC = '{}'\n{rest}", file("outputs.json", outputs));
    assert_refused(&["reach", &file("two-ds.toml", &problem)], "both this file and the model");
}

#[test]
fn a_d_that_cannot_be_read_bars_the_outputs_alone() {
    let model = r#"{"A": [[-1]], "C": [[1]], "D": [{"gain": 10}]}"#;
    let (verdict, notes) = with_model("opaque", model, "model = MODEL\ninitial = 'x1 = 0'\nunsafe = 'x1 > 5'", &[]);
    assert!(verdict == "safe" && notes.contains("the outputs need the key `D`"), "{notes}");
    let problem = format!("model = '{}'\ninitial = 'x1 = 0'\nunsafe = 'y1 > 5'", file("opaque.json", model));
    assert_refused(&["reach", &file("opaque.toml", &problem)], "the outputs need the key `D`");
}

#[test]
fn verify_names_the_options_of_reading_that_it_is_given() {
    let (status, out, _) = run(&["verify", "tests/certificates/v1/reach.json", "--variable", "A", "--json"]);
    assert!(status == 0 && out.contains("\"notes\":[\"--variable does not apply"), "{out}");
}

#[test]
fn a_sample_time_makes_time_discrete_unless_the_problem_says_otherwise() {
    let ask = |period: &str, time: &str| {
        let problem = format!("model = MODEL\ninitial = 'x1 = 1'\nunsafe = 'x1 > 3'\n{time}");
        with_model("sampled", &format!(r#"{{"A": [[-2]], "Ts": {period}}}"#), &problem, &[])
    };
    let (verdict, notes) = ask("0.1", "");
    assert!(verdict == "reachable" && notes.contains("`Ts` = 0.1 beside A, so time is discrete"), "{notes}");
    let (verdict, notes) = ask("0.1", "time = 'continuous'");
    assert!(verdict == "safe" && notes.contains("`time` says continuous"), "{notes}");
    assert_eq!(ask("0", ""), ("safe".into(), "null".into()));
    let unread = format!("A = '{}'\ninitial = []\nunsafe = []", file("unread.json", r#"{"A": [[-2]], "Ts": "fast"}"#));
    assert_refused(&["reach", &file("unread.toml", &unread)], "`time` must be given");
}

#[test]
fn the_options_of_reading_are_used_or_named() {
    let model = r#"{"slow": {"A": [[-1]], "C": [[1]]}, "loud": {"A": [[-1]], "C": [[9]]}}"#;
    let problem = "model = MODEL\ninitial = 'x1 = 1'\nunsafe = 'y1 > 3'";
    assert_eq!(with_model("two", model, problem, &["--variable", "slow.A"]).0, "safe");
    assert_eq!(with_model("two", model, problem, &["--variable", "loud.A"]).0, "reachable");
    let rest = "initial = 'x1 = 1'\nunsafe = 'x1 > 1'";
    let table = format!("A = '{}'\n{rest}", file("below.csv", "7\n-1\n"));
    assert!(piped(&["reach", "-", "--skip-rows", "1"], &table).1.starts_with("safe"));
    for option in [&["--variable", "A"][..], &["--floats", "binary"], &["--delimiter", "tab"], &["--strict"]] {
        let (status, _, err) = piped(&[&["reach", "-"], option].concat(), &format!("A = -1\n{rest}"));
        assert!(status == 0 && err.contains(option[0]) && err.contains("does not apply"), "{err}");
    }
}

#[test]
fn options_that_contradict_are_refused() {
    assert_refused(&["reach", SUSPENSION, "--post", "--pre"], "--pre");
    assert_refused(&["reach", SUSPENSION, "--range", "x1", "--require", "safe"], "--require");
    assert_refused(&["reach", SUSPENSION, "--accuracy", "0.1"], "--range");
    assert_refused(&["reach", SUSPENSION, "--range", "x1", "--accuracy", "0"], "accuracy");
    assert_refused(&["reach", SUSPENSION, "--range", "depth"], "`depth` is unknown");
    assert_refused(&["reach", SUSPENSION, "--post"], "disturbances");
}
