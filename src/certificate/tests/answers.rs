//! Orbits and normal forms: each answer has a certificate that claims just that answer.

use serde_json::{Value, json};

use super::{assert_rejected, made, matrix, with};
use crate::arith::random::Random;
use crate::{Context, ErrorKind, Layout, Matrix, Polynomial, PolynomialMatrix, Report, Topic, certify};

fn random_matrix(random: &mut Random, rows: usize, cols: usize, most: i64) -> Matrix {
    let entries: Vec<i64> = (0..rows * cols).map(|_| random.between(-most, most)).collect();
    Matrix::from_i64(&entries, rows, cols, Layout::RowMajor).unwrap()
}

fn steps(certificate: &Value) -> [&str; 2] {
    ["first", "period"].map(|key| certificate["claim"][key].as_str().unwrap())
}

#[test]
fn a_hit_that_is_astronomically_far_is_proved_without_its_power() {
    // A counter and a rotation, beside a growing mode that the start does not excite.
    let a = matrix("[1 1/3 0 0 0; 0 1 0 0 0; 0 0 0 -1 0; 0 0 1 0 0; 0 0 0 0 7]");
    let (from, to) = (matrix("[0 3 1 0 0]"), matrix("[10^100+1, 3, 0, 1, 0]"));
    let certificate = made(Topic::Orbit(&a, &from, &to, None));
    assert_eq!(steps(&certificate), [format!("1{}1", "0".repeat(99)).as_str(), "0"]);
    assert_rejected(&with(&certificate, "/claim/first", json!(format!("1{}5", "0".repeat(99)))), "is not met");
    assert_rejected(&with(&certificate, "/claim/period", json!("4")), "is not met");
}

#[test]
fn a_false_hit_that_is_far_is_rejected_without_its_power() {
    let certificate = made(Topic::Orbit(&matrix("[1 1/2; 1 0]"), &matrix("[1 0]"), &matrix("[2 3/2]"), None));
    assert_eq!(steps(&certificate), ["3", "0"]);
    assert_rejected(&with(&certificate, "/claim/first", json!("9".repeat(300))), "is not met");
}

#[test]
fn each_question_about_an_orbit_has_its_certificate() {
    let (turn, one) = (matrix("[0 -1; 1 0]"), matrix("[1]"));
    assert_eq!(steps(&made(Topic::Logarithm(&turn, &matrix("[-1 0; 0 -1]")))), ["2", "4"]);
    assert_eq!(steps(&made(Topic::Logarithm(&matrix("[1+i]"), &matrix("[-4]")))), ["4", "0"]);
    assert_eq!(steps(&made(Topic::Logarithm(&matrix("[]"), &matrix("[]")))), ["0", "1"]);
    assert_eq!(steps(&made(Topic::Orbit(&matrix("[2]"), &matrix("[0]"), &matrix("[1023]"), Some(&one)))), ["10", "0"]);
    assert_eq!(steps(&made(Topic::Orbit(&turn, &matrix("[i 0]"), &matrix("[0; i]"), None))), ["1", "4"]);
    assert_eq!(steps(&made(Topic::Orbit(&turn, &matrix("[0 0]"), &matrix("[0 0]"), None))), ["0", "1"]);
    assert_eq!(steps(&made(Topic::Orbit(&matrix("[0 1; 0 0]"), &matrix("[0 1]"), &matrix("[0 0]"), None))), ["2", "1"]);
    let [f, q, constant] = ["2*x^2 - 2*x - 2", "x^2 + 7*x + 4", "5"].map(|p| p.parse::<Polynomial>().unwrap());
    assert_eq!(steps(&made(Topic::PolynomialLogarithm(&f, &q))), ["6", "0"]);
    assert_eq!(steps(&made(Topic::PolynomialLogarithm(&constant, &q))), ["0", "1"]);
    let error = certify(&Context::new(), Topic::Logarithm(&one, &matrix("[2]"))).unwrap_err();
    assert!(error.kind() == ErrorKind::Unsupported && error.to_string().contains("only hits have certificates"));
}

#[test]
fn integer_forms_of_every_shape_are_certified() {
    let (mut random, context) = (Random::new(1), Context::new());
    let printed = |form| serde_json::from_str::<Value>(&Report::from(form).to_string()).unwrap()["form"].clone();
    for (rows, cols, most) in (0..50).map(|k| (k % 5, k / 5 % 5, if k < 25 { 1 } else { 30 })) {
        let a = random_matrix(&mut random, rows, cols, most);
        assert_eq!(made(Topic::Smith(&a))["claim"]["form"], printed(a.smith(&context, false).unwrap()));
        assert_eq!(made(Topic::Hermite(&a))["claim"]["form"], printed(a.hermite(&context, false).unwrap()));
    }
}

#[test]
fn forms_over_polynomials_are_certified() {
    let read = |text| PolynomialMatrix::parse(&Context::new(), text, "s").unwrap();
    let a = read("[2*s, 1, 0; 0, s, s^2/3]");
    assert_eq!(made(Topic::PolynomialSmith(&a))["claim"]["form"], json!([[["1"], [], []], [[], ["1", "0", "0"], []]]));
    assert_eq!(made(Topic::PolynomialHermite(&a))["claim"]["form"][0], json!([["1", "0"], ["1/2"], []]));
    let singular = read("[s - 1, s^2 - 1; s, s^2 + s; 2, 2*s + 2]");
    assert_eq!(made(Topic::PolynomialSmith(&singular))["claim"]["form"][1], json!([[], []]));
    assert_eq!(made(Topic::PolynomialHermite(&singular))["claim"]["form"][0], json!([["1"], ["1", "1"]]));
}

#[test]
fn the_forms_of_frobenius_and_jordan_are_certified() {
    let (mut random, context) = (Random::new(2), Context::new());
    let special =
        ["[i 1 0; 0 i 0; 0 0 i]", "[i 0 0; 0 -i 1; 0 2 1/3]", "[0 1 1 0; 2 0 0 1; 0 0 0 1; 0 0 2 0]", "[0 0; 0 0]"];
    // Its basis is singular modulo the checker's prime.
    let unlucky = matrix("[0 0; 2^61 - 1, 0]");
    let seeded: Vec<Matrix> = (0..30).map(|k| random_matrix(&mut random, k % 5, k % 5, 1)).collect();
    for a in seeded.into_iter().chain(special.map(matrix)).chain([unlucky]) {
        let count = a.frobenius(&context, false).unwrap().invariant_factors.len();
        assert_eq!(made(Topic::Frobenius(&a))["claim"]["invariant_factors"].as_array().unwrap().len(), count);
        let claim = &made(Topic::Jordan(&a))["claim"]["eigenvalues"];
        for (k, group) in a.jordan(&context, false).unwrap().eigenvalues.iter().enumerate() {
            assert_eq!(claim[k]["blocks"], json!(group.blocks));
        }
    }
}
