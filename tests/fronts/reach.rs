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
fn options_that_contradict_are_refused() {
    assert_refused(&["reach", SUSPENSION, "--post", "--pre"], "--pre");
    assert_refused(&["reach", SUSPENSION, "--range", "x1", "--require", "safe"], "--require");
    assert_refused(&["reach", SUSPENSION, "--accuracy", "0.1"], "--range");
    assert_refused(&["reach", SUSPENSION, "--range", "x1", "--accuracy", "0"], "accuracy");
    assert_refused(&["reach", SUSPENSION, "--range", "depth"], "`depth` is unknown");
    assert_refused(&["reach", SUSPENSION, "--post"], "disturbances");
}
