use crate::stability::Time::{Continuous, Discrete};
use crate::stability::{Boundedness, Time, Verdict, stability_batch};
use crate::{Context, ErrorKind, Layout, Matrix, Polynomial, Reading};

fn ask(text: &str, time: Time) -> Boundedness {
    text.parse::<Matrix>().unwrap().bounded(&Context::new(), time).unwrap()
}

#[test]
fn reasons_name_the_eigenvalues_and_the_growth() {
    let resonance = ask("[0 1 1 0; -1 0 0 1; 0 0 0 1; 0 0 -1 0]", Continuous);
    assert_eq!(resonance.reason, "the eigenvalues ±i have a Jordan block of size 2, so trajectories grow like t");
    let shear = ask("[1 1 0; 0 1 1; 0 0 1]", Discrete);
    assert_eq!(shear.reason, "the eigenvalue 1 has a Jordan block of size 3, so trajectories grow like k^2");
    assert!(ask("[0 0; 1 -1]", Continuous).reason.starts_with("the eigenvalue 0 lies on the imaginary axis with no"));
    assert!(ask("[2i 1; 0 2i]", Continuous).reason.starts_with("some eigenvalue on the imaginary axis has a Jordan"));
    assert!(ask("[0 1 0; 0 0 0; 0 0 1]", Continuous).reason.contains("exponentially"));
}

#[test]
fn a_root_that_only_a_prime_sees_is_not_called_an_eigenvalue() {
    // The characteristic polynomial is s⁶(s² + ps + 1)(s + 1)²⁵, which has the roots ±i modulo p. Three blocks of
    // size 2 at 0 add more to the second kernel than those two roots add to the first.
    let (n, p) = (33, i64::from(crate::arith::prime::Prime::largest().get()));
    let entry = |i: usize, j: usize| match (i, j) {
        (4, 4) => -p,
        (4, 3) => -1,
        _ if i < 3 => i64::from(j == 3 || j == n - 1 - i),
        _ if i >= n - 3 => 0,
        _ if i == j && i > 4 => -1,
        _ => i64::from(j == i + 1 || (i == n - 4 && j > i)),
    };
    let entries: Vec<i64> = (0..n * n).map(|k| entry(k / n, k % n)).collect();
    let a = Matrix::from_i64(&entries, n, n, Layout::RowMajor).unwrap();
    let reason = a.bounded(&Context::new(), Continuous).unwrap().reason;
    assert!(reason.starts_with("an eigenvalue among 0 and ±i has a Jordan block of size 2 or more"), "{reason}");
}

#[test]
fn the_traps_of_the_design() {
    let verdict = |text, time| ask(text, time).verdict;
    assert_eq!(verdict("[0 1 0; 0 -1 1; 0 0 0]", Continuous), Verdict::Unbounded);
    assert_eq!(verdict("[0 1; 1e-80 0]", Continuous), Verdict::Unbounded);
    assert_eq!(verdict("[0 1; -1e-800 -1e-900]", Continuous), Verdict::Stable);
    assert_eq!(verdict("[-1e-5 1e-310; 1e308 -1e-5]", Continuous), Verdict::Unbounded);
    assert_eq!(verdict("[-1e400 1e400; -1e400 1e399]", Continuous), Verdict::Stable);
    assert_eq!(verdict("[1 0; 0 1]", Discrete), Verdict::Marginal);
    assert_eq!(verdict("[1i 1; 0 -1i]", Continuous), Verdict::Marginal);
    assert_eq!(verdict("[]", Discrete), Verdict::Stable);
}

#[test]
fn a_typed_verdict_tells_of_a_different_binary_one() {
    let ask = |entries: &[f64], reading| {
        Matrix::from_f64(entries, 2, 2, Layout::RowMajor, reading).unwrap().bounded(&Context::new(), Discrete).unwrap()
    };
    let typed = ask(&[0.9, 0.1, 0.2, 0.8], Reading::Typed);
    assert_eq!((typed.verdict, typed.binary_verdict), (Verdict::Marginal, Some(Verdict::Unbounded)));
    assert!(typed.warning.unwrap().contains("unbounded"));
    assert_eq!(ask(&[0.9, 0.1, 0.2, 0.8], Reading::Binary).warning, None);
    assert_eq!(ask(&[0.5, 0.5, 0.25, 0.75], Reading::Typed).warning, None);
    let row = Matrix::from_f64(&[1.0, -1.1, 0.1], 1, 3, Layout::RowMajor, Reading::Typed).unwrap();
    let answer = row.to_polynomial().unwrap().bounded(&Context::new(), Discrete).unwrap();
    assert_eq!((answer.verdict, answer.binary_verdict), (Verdict::Marginal, Some(Verdict::Unbounded)));
}

#[test]
fn complex_polynomials_count_their_own_roots_only() {
    let context = Context::new();
    let ask = |text: &str| {
        let p: Polynomial = text.parse().unwrap();
        let poles = p.poles(&context, Continuous).unwrap();
        (p.stability(&context, Continuous).unwrap(), poles.stable, poles.boundary, poles.unstable)
    };
    assert_eq!(ask("(s - i)*(s + i)*(s - 2*i)*(s/3 + 1)"), (Verdict::Marginal, 1, 3, 0));
    assert_eq!(ask("(s - i)^2*(s + i)"), (Verdict::Unbounded, 0, 3, 0));
    assert_eq!(ask("i*s*(s + 1)"), (Verdict::Marginal, 1, 1, 0));
    assert_eq!(ask("s - 1 - i"), (Verdict::Unbounded, 0, 0, 1));
    assert_eq!(ask("7"), (Verdict::Stable, 0, 0, 0));
    assert_eq!(Polynomial::new([]).stability(&context, Discrete).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn a_long_chain_of_integrators_is_settled_by_its_first_links() {
    let n = 20_000;
    let starts: Vec<usize> = (0..=n).map(|j| j.max(1) - 1).collect();
    let ones = Matrix::from_i64(&vec![1; n - 1], 1, n - 1, Layout::RowMajor).unwrap();
    let chain = Matrix::from_csc(n, n, &starts, &Vec::from_iter(0..n - 1), &ones).unwrap();
    assert_eq!(chain.stability(&Context::new(), Continuous), Ok(Verdict::Unbounded));
    assert_eq!(chain.stability(&Context::new(), Discrete), Ok(Verdict::Stable));
}

#[test]
fn long_entries_beside_a_defect_do_not_delay_the_reason() {
    let answer = ask("[0 1 0 0; 0 0 0 0; 0 0 -2 1e-9999; 0 0 1/3 -2]", Continuous);
    assert!(answer.reason.ends_with("size 2 or more, so trajectories grow at least like t"), "{}", answer.reason);
}

#[test]
fn a_batch_keeps_its_order_and_names_a_bad_matrix() {
    let matrices: Vec<Matrix> = ["[-1]", "[0]", "[1]", "[1 2]"].iter().map(|text| text.parse().unwrap()).collect();
    let batch: Vec<&Matrix> = (0..300).map(|k| &matrices[k % 3]).collect();
    let want: Vec<_> = (0..300).map(|k| [Verdict::Stable, Verdict::Marginal, Verdict::Unbounded][k % 3]).collect();
    assert_eq!(stability_batch(&Context::new(), &batch, Continuous), Ok(want));
    let error = stability_batch(&Context::new(), &Vec::from_iter(&matrices), Continuous).unwrap_err();
    assert_eq!(error.to_string(), "matrix 4 of the batch: boundedness needs a square matrix, and this one is 1×2");
}
