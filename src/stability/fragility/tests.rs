use crate::arith::Number;
use crate::arith::float::{binary, power_of_two};
use crate::arith::random::Random;
use crate::{AlgebraicMatrix, Boundedness, Context, Layout, Matrix, Polynomial, Reading, Time, Verdict};

use Time::{Continuous, Discrete};
use Verdict::{Marginal, Stable, Unbounded};

/// A number that shows rounding.
const W: f64 = std::f64::consts::SQRT_2;

fn matrix(entries: &[f64]) -> Matrix {
    let n = entries.len().isqrt();
    Matrix::from_f64(entries, n, n, Layout::RowMajor, Reading::Typed).unwrap()
}

fn brief(answer: Boundedness) -> (Verdict, bool) {
    assert_eq!(answer.fragile, answer.warning.is_some_and(|warning| warning.contains("fragile")));
    (answer.verdict, answer.fragile)
}

fn ask(time: Time, entries: &[f64]) -> (Verdict, bool) {
    brief(matrix(entries).bounded(&Context::new(), time).unwrap())
}

#[test]
fn two_tanks_are_never_called_stable_without_a_warning() {
    let (mut random, mut stable) = (Random::new(1), 0);
    for _ in 0..300 {
        let (k, l) = (0.1 + 5.0 * random.unit().abs(), -0.1 - 5.0 * random.unit().abs());
        let (verdict, fragile) = ask(Continuous, &[-0.3 - 3.0 * k, 0.3 - 3.0 * l, 0.1 + k, -0.1 + l]);
        assert!(fragile, "{k} {l}");
        stable += usize::from(verdict == Stable);
    }
    assert!(stable > 50);
}

#[test]
fn noise_counts_across_blocks_and_one_clear_eigenvalue_is_enough() {
    assert_eq!(ask(Continuous, &[-W * 1e-17, 0.0, 0.0, -1.0]), (Stable, true));
    assert_eq!(ask(Continuous, &[W * 1e-17, 0.0, 0.0, -1.0]), (Unbounded, true));
    assert_eq!(ask(Continuous, &[W * 1e-17, 0.0, 0.0, 1.0]), (Unbounded, false));
    assert_eq!(ask(Continuous, &[-W * 1e-17, 0.0, 0.0, -1e-17]), (Stable, false));
    // The other block has the size 1 in better units.
    assert_eq!(ask(Continuous, &[-1e-6, 0.0, 0.0, 0.0, 0.0, 1e20, 0.0, -W * 1e-20, -1.0]), (Stable, false));
    assert_eq!(ask(Continuous, &[-W, W, W, -W]), (Marginal, true));
    assert_eq!(ask(Continuous, &[-W, W, 0.0, W, 0.0, -W, 0.0, -W, W]), (Unbounded, false));
    assert_eq!(ask(Discrete, &[1.0, W, 0.0, 0.5]), (Marginal, true));
    assert_eq!(ask(Continuous, &[-5e-324, 0.0, 0.0, -W * 1e-310]), (Stable, true));
}

#[test]
fn a_barely_damped_oscillator_is_robust_on_either_side() {
    let mut random = Random::new(3);
    for case in 0..400 {
        let (damping, verdict) = [(-1e-10, Stable), (1e-10, Unbounded)][case % 2];
        let (x, y) = (random.unit(), 2.0 + random.unit());
        assert_eq!(ask(Continuous, &[x + damping, -y, W, damping - x]), (verdict, false), "{x} {y}");
        let (sin, cos) = (1.5 + x).sin_cos();
        let turn = [cos, -sin * y, sin / y, cos].map(|entry| entry * (1.0 + damping));
        assert_eq!(ask(Discrete, &turn), (verdict, false), "{x} {y}");
    }
}

#[test]
fn a_companion_matrix_with_clustered_poles_is_robust_until_its_noise_can_move_them_out() {
    let fourfold = |pole: f64| {
        let mut entries = vec![4.0 * pole, -6.0 * pole.powi(2), 4.0 * pole.powi(3), -pole.powi(4)];
        entries.extend((0..12).map(|k| f64::from(k % 5 == 0)));
        ask(Discrete, &entries)
    };
    assert_eq!([fourfold(1.0 - W * 7e-3), fourfold(1.0 + W * 7e-3)], [(Stable, false), (Unbounded, false)]);
    assert!(fourfold(1.0 - W * 2e-4).1);
}

#[test]
fn singles_that_were_widened_keep_their_noise() {
    let tanks = [-6.652110576629639, 9.27171516418457, 2.2173702716827393, -3.090571880340576];
    assert_eq!(ask(Continuous, &tanks), (Stable, true));
    assert_eq!(ask(Discrete, &[1.0 - power_of_two(-22), 0.0, 0.0, 1.0 - power_of_two(-21)]), (Stable, false));
}

#[test]
fn exact_zeros_keep_integrators_and_oscillators_on_the_axis() {
    assert_eq!(ask(Continuous, &[0.0, 1.0, 0.0, -W]), (Marginal, false));
    assert_eq!(ask(Continuous, &[0.0, 1.0, -W, 0.0]), (Marginal, false));
    assert_eq!(ask(Continuous, &[0.0, W, 0.0, 0.0]), (Unbounded, false));
    assert_eq!(ask(Continuous, &[0.0, 1e9, 0.0, 0.0, -W, 1e-9, 0.0, 0.0, 0.0]), (Unbounded, false));
    // The two paths from one integrator to the other cancel, exactly or to within rounding.
    assert_eq!(ask(Continuous, &[0.0, W, -W, 0.0, -1.0, 1.0, 0.0, 0.0, 0.0]), (Marginal, true));
    assert_eq!(ask(Continuous, &[0.0, W, -W.next_up(), 0.0, -1.0, 1.0, 0.0, 0.0, 0.0]), (Unbounded, true));
    // Two oscillators in series are an ulp from resonance.
    let rows = [[0.0, 1.0, 0.0, 0.0], [-W, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0], [0.0, 0.0, -W.next_up(), 0.0]];
    assert_eq!(ask(Continuous, rows.as_flattened()), (Marginal, true));
}

#[test]
fn a_long_heat_chain_is_robust_with_no_dense_matrix_unless_it_is_insulated() {
    let n = 20_000;
    for (end, want) in [(-2.0 * W, (Stable, false)), (-W, (Marginal, true)), (-0.9 * W, (Unbounded, false))] {
        let (mut starts, mut rows, mut values) = (vec![0], Vec::new(), Vec::new());
        for j in 0..n {
            for i in j.max(1) - 1..n.min(j + 2) {
                rows.push(i);
                values.push(if i != j {
                    W
                } else if j == 0 || j == n - 1 {
                    end
                } else {
                    -2.0 * W
                });
            }
            starts.push(rows.len());
        }
        let values = Matrix::from_f64(&values, 1, values.len(), Layout::RowMajor, Reading::Binary).unwrap();
        let a = Matrix::from_csc(n, n, &starts, &rows, &values).unwrap();
        assert_eq!(brief(a.bounded(&Context::new(), Continuous).unwrap()), want);
    }
}

#[test]
fn literals_polynomials_and_square_roots_can_be_fragile() {
    let context = Context::new();
    let literal = |text| brief(Matrix::parse(&context, text).unwrap().bounded(&context, Discrete).unwrap());
    assert_eq!(literal("[0.3333333333333333 0.6666666666666666; 0.5 0.5]"), (Stable, true));
    assert_eq!(literal("[1/3 2/3; 0.5 0.5]"), (Marginal, false));
    assert_eq!(literal("[0.7071067811865476+0.7071067811865476i]"), (Unbounded, true));
    let poly = |time, text| brief(Polynomial::parse(&context, text, None).unwrap().bounded(&context, time).unwrap());
    assert_eq!(poly(Continuous, "s^3 + 3*s^2 + 2*s + 1.234567890123456e-17"), (Stable, true));
    assert_eq!(poly(Continuous, "s^3 + 3.123456789012345*s^2 + 2*s"), (Marginal, false));
    assert_eq!(poly(Continuous, "(s + 1.234567890123456)^24"), (Stable, false));
    assert_eq!(poly(Discrete, "(z - 0.9812345678901234)^6"), (Stable, false));
    assert_eq!(poly(Discrete, "(z - 0.9981234567890123)^6"), (Stable, true));
    assert_eq!(poly(Discrete, "(z - 1)*(z - 1.234567890123456)"), (Unbounded, false));
    assert_eq!(poly(Continuous, "[1+i 0 1.414213562373095+1.414213562373095i]"), (Marginal, true));
    let roots = |text| brief(AlgebraicMatrix::parse(&context, text).unwrap().bounded(&context, Continuous).unwrap());
    assert_eq!(roots("[-1.414213562373095 sqrt(2); 1 -1]"), (Unbounded, true));
    assert_eq!(roots("[-1.514213562373095 sqrt(2); 1 -1]"), (Stable, false));
    assert_eq!(roots("[-sqrt(2) sqrt(2); 1 -1]"), (Marginal, false));
}

/// Small integers put eigenvalues on the boundary. Their units change, and they move by anything from an ulp to a tenth.
#[test]
fn a_verdict_that_is_not_fragile_survives_eight_ulps() {
    let (context, mut random, mut counts) = (Context::new(), Random::new(2), [[0; 2]; 3]);
    for case in 0..6000 {
        let (n, time) = (random.between(1, 4) as usize, [Continuous, Discrete][case % 2]);
        let units: Vec<f64> = (0..n).map(|_| W.powi(random.between(-40, 40) as i32)).collect();
        let size = power_of_two(-random.between(3, 75).min(52) as i32);
        let entry = |k: usize| {
            let whole = (random.between(-2, 1) * random.between(0, 1)) as f64 / [1.0, 2.0][case % 2];
            whole * units[k / n] / units[k % n] * (1.0 + size * random.unit())
        };
        let entries: Vec<f64> = (0..n * n).map(entry).collect();
        let a = matrix(&entries);
        let (verdict, fragile) = ask(time, &entries);
        if !a.shows_rounding() {
            assert!(!fragile);
            continue;
        }
        counts[verdict as usize][usize::from(fragile)] += 1;
        for _ in 0..if fragile { 0 } else { 12 } {
            let mut moved = |&x: &f64| {
                let ulps = if x == 0.0 { 0 } else { 16 * random.between(0, 1) - 8 };
                Number::real(binary(f64::from_bits(x.to_bits().wrapping_add_signed(ulps))))
            };
            let near = Matrix::from_numbers(&Vec::from_iter(entries.iter().map(&mut moved)), n, n, Layout::RowMajor);
            assert_eq!(near.unwrap().stability(&context, time).unwrap(), verdict, "{time:?} {entries:?}");
        }
    }
    assert!(counts.as_flattened().iter().all(|&count| count >= 5), "{counts:?}");
}
