//! Answers in words: a decimal comes first, and a long exact form is left to the JSON.

use crate::command::{assert_refused, json, text};

#[test]
fn a_number_is_a_decimal_and_then_exact() {
    for (entry, words) in [
        ("-12", "-12"),
        ("-1/50", "-0.02 (exactly -1/50)"),
        ("200/3", "66.666666666666667 (exactly 200/3)"),
        ("1/3000000 + i/8", "3.3333333333333333e-7+0.125*i (exactly 1/3000000+1/8*i)"),
        ("1 - 10^-20", "1 (exactly 99999999999999999999/100000000000000000000)"),
        ("2^400", "2.5822498780869086e120 (the exact value is under --json)"),
        ("(2/3)^300", "1.4880663064957113e-53 (the exact value is under --json)"),
    ] {
        assert_eq!(text(&["det", &format!("[{entry}]")]).trim_end(), words);
    }
    assert_eq!(text(&["roots", "3y = 1", "--variable", "y"]), "0.33333333333333333 (exactly 1/3)\n");
    assert_refused(&["roots", "3y = 1", "--var", "x"], "`x` alone");
}

#[test]
fn the_ends_of_ranges_are_decimals() {
    let lines = "stable for 0.25 < k < 1.414213562373095\n0.25 is 1/4\n1.414213562373095 is sqrt(2)\n";
    assert_eq!(text(&["bounded", "--continuous", "[k^2 - 2]", "--assume", "1/4 < k < sqrt(2)"]), lines);
}

#[test]
fn no_line_holds_a_long_exact_form() {
    let a = "[(2/3)^300, 1; 1, (3/7)^200]";
    for args in [
        &["charpoly", a][..],
        &["minpoly", a],
        &["solve", a, "--rhs", "[1 2; 3 4]"],
        &["frobenius", a],
        &["closed-form", a],
        &["gram-schmidt", a],
        &["poly", "roots", "x - (2/3)^300"],
        &["bounded", "--continuous", "[k^3 + k - (2/3)^300]"],
        &["bounded", "--continuous", "[(a + b + 1)^9 + a]"],
        &["det", "[(a + b + 1)^9]"],
    ] {
        let words = text(args);
        assert!(words.contains("--json") && words.lines().all(|line| line.len() < 160), "{args:?}: {words}");
        assert!(json(args).to_string().len() > 300, "{args:?}");
    }
    assert!(text(&["growth", "--discrete", "[(2/3)^300]"]).len() < 300);
}
