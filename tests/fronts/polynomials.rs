//! `poly gcd`, `poly factors` and `poly roots`.

use serde_json::json;

use crate::command::{assert_refused, json, text};

#[test]
fn the_gcd_is_monic() {
    assert_eq!(text(&["poly", "gcd", "2*s^2 - 2", "[3 6 3]"]), "x + 1\n");
    assert_eq!(text(&["poly", "gcd", "w^2 + 1", "(w - i)*(2*w + 1)", "--var", "w"]), "x + (-i)\n");
    assert_eq!(text(&["poly", "gcd", "[1 -1]", "w² = 1", "--variable", "w"]), "x - 1\n");
    assert_eq!(json(&["poly", "gcd", "0", "0"]), json!({"coefficients": []}));
}

#[test]
fn factors_read_back_as_the_polynomial() {
    for (given, factored) in [
        ("-2*x^6 + 2*x^2", "-2 * (x - 1) * x^2 * (x + 1) * (x^2 + 1)"),
        ("i*(x^2 + 1)*(x^2 - i)^2", "(i) * (x + (i)) * (x + (-i)) * (x^2 + (-i))^2"),
        ("1", "1"),
    ] {
        assert_eq!(text(&["poly", "factors", given]).trim(), factored);
        assert_eq!(text(&["poly", "factors", factored]).trim(), factored);
    }
    let report = json!({"factors": [{"polynomial": ["1", "1/2"], "multiplicity": 2}]});
    assert_eq!(json(&["poly", "factors", "[4 4 1]"]), report);
}

#[test]
fn roots_are_radicals_or_rounded_decimals() {
    let lines = "-0.6624 - 0.5623i (a root of x^3 - x - 1)\n-0.6624 + 0.5623i (a root of x^3 - x - 1)\n\
                 -1.414i (exactly -sqrt(2)i), 2 times\n1.414i (exactly sqrt(2)i), 2 times\n\
                 1.325 (a root of x^3 - x - 1)\n";
    assert_eq!(text(&["poly", "roots", "(x^3 - x - 1)*(x^2 + 2)^2", "--digits", "4"]), lines);
    assert_eq!(text(&["poly", "roots", "(x - i)^2*(x - 1/3)"]), "i, 2 times\n0.33333333333333333 (exactly 1/3)\n");
    let root = json!({"real": "1.4142135623730950", "imaginary": "0", "multiplicity": 1, "text": "sqrt(2)"});
    assert_eq!(json(&["poly", "roots", "x^2 - 2"])["roots"][1], root);
    assert_eq!(text(&["poly", "roots", "5"]), "no roots\n");
}

#[test]
fn what_has_no_answer_is_refused() {
    assert_refused(&["poly", "factors", "0"], "the polynomial is zero");
    assert_refused(&["poly", "roots", "0"], "the polynomial is zero");
    assert_refused(&["poly", "roots", "x", "--digits", "0"], "at least 1");
    assert_refused(&["poly", "roots", "x", "--digits", "1000000"], "`digits` limit");
    assert_refused(&["poly", "factors", "x^9000 + x + 1"], "`entries` limit");
}
