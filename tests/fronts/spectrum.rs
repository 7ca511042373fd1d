//! `growth`, `jordan`, `closed-form`, `schur`, `gram-schmidt`, `poles --plot`, and entries with square roots.

use serde_json::json;

use crate::command::{assert_refused, json, piped, text};

#[test]
fn growth_answers_first_and_then_explains() {
    let lines = "no: the norm of A^k is not O(k^0)\nthe norm of A^k goes like 1.00^k * k\nrate: 1.00\ndegree: 1\n\
                 reason: the eigenvalue 1 is dominant, with a Jordan block of size 2\n";
    assert_eq!(text(&["growth", "--discrete", "[1 1; 0 1]", "--within", "0", "--digits", "3"]), lines);
    let answer = json(&["growth", "--continuous", "[0 2; 1 0]", "--within", "5"]);
    assert_eq!((&answer["rate"], &answer["within"]), (&json!("1.4142135623730950"), &json!(false)));
    assert_eq!(json(&["growth", "--discrete", "--poly", "(z - 1)^3"])["degree"], 2);
    assert_eq!(json(&["growth", "--continuous", "--poly", "(s - sqrt(2))^2", "--digits", "2"])["rate"], "1.4");
    assert_refused(&["growth", "--discrete", "[1]", "--digits", "0"], "at least 1");
    assert_refused(&["growth", "--discrete", "[1 2]"], "square");
}

#[test]
fn jordan_names_the_roots_and_their_blocks() {
    let lines = "r = each root of x^2 + 2: a block of size 1\n    -1.414213562373095i (exactly -sqrt(2)i)\n    \
                 1.414213562373095i (exactly sqrt(2)i)\n  chain 1:\n    [r; -2]\n\
                 diagonalisable\nreal form:\n[       0, sqrt(2);\n -sqrt(2),       0]\n";
    assert_eq!(text(&["jordan", "[0 1; -2 0]", "--transform", "--real"]), lines);
    let form = json!([["0", "1", "1", "0"], ["-1", "0", "0", "1"], ["0", "0", "0", "1"], ["0", "0", "-1", "0"]]);
    assert_eq!(json(&["jordan", "[0 1 0 0; 0 0 1 0; 0 0 0 1; -1 0 -2 0]", "--real"])["real_form"], form);
    assert_eq!(json(&["jordan", "[]"]), json!({"eigenvalues": [], "diagonalisable": true}));
    assert_refused(&["jordan", "[i]", "--real"], "real matrix");
}

#[test]
fn closed_and_triangular_forms() {
    let matrices = json!([[["1", "0"], ["0", "1"]], [["0", "1/2"], ["0", "0"]]]);
    assert_eq!(json(&["closed-form", "[0 1/2; 0 0]"])["modes"][0]["matrices"], matrices);
    assert_eq!(json(&["closed-form", "[]"]), json!({"modes": []}));
    assert_eq!(json(&["schur", "[3 2 7; 4 1 8; 1 4 5]"])["form"][0][0], "0");
    assert_eq!(text(&["gram-schmidt", "[1 1; 1 0]"]), "[1,  1/2;\n 1, -1/2]\n");
}

#[test]
fn square_roots_are_read_from_anywhere() {
    assert_eq!(json(&["bounded", "--discrete", "[sqrt(2) - 1]"])["verdict"], "stable");
    assert_eq!(json(&["bounded", "--continuous", "--poly", "s^2 + sqrt(2)*s + 1"])["verdict"], "stable");
    assert_eq!(json(&["poles", "--continuous", "--poly", "[1, -sqrt(2), 1]"])["unstable"], 2);
    assert_eq!(
        piped(&["jordan", "-"], "[sqrt(2), 1; 0, sqrt(2)]").1,
        "r = 1.414213562373095 (exactly sqrt(2)): a block of size 2\nnot diagonalisable\n"
    );
    assert_refused(&["jordan", "[sqrt(2), 1/(sqrt(2)^2 - 2); 0, 0]"], "row 1, column 2: division by zero");
    assert_refused(&["growth", "--discrete", "[sqrt(2), 1]"], "square");
}

#[test]
fn the_picture_has_a_mark_for_each_pole() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("poles.svg");
    text(&["poles", "--discrete", "--poly", "(z^2 + 1)*(2*z - 1)^2*(z + 2)", "--plot", path.to_str().unwrap()]);
    let svg = std::fs::read_to_string(path).unwrap();
    assert!(["2 stable", "2 on the unit circle", "1 unstable", "(2)"].iter().all(|words| svg.contains(words)));
    // Three are in the legend.
    assert_eq!(svg.matches("<path transform").count(), 4 + 3);
    assert_refused(&["poles", "--discrete", "[1]", "--plot", env!("CARGO_TARGET_TMPDIR")], "cannot write");
    assert_refused(&["poles", "--discrete", "[1e400]", "--plot", "unwritten.svg"], "past the limit");
}
