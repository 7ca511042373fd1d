//! The public algebra against textbook methods on fractions.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Layout, Matrix, RationalRows, Reading, RealMatrix, Solution, Solved};
use crate::arith::Number;
use crate::arith::prime::Prime;
use crate::arith::random::Random;
use crate::context::{Context, Job};
use crate::poly::Polynomial;

type Rows = Vec<Vec<Number>>;

fn rows_of(a: &Matrix) -> Rows {
    (0..a.rows()).map(|i| (0..a.cols()).map(|j| a.entry(i, j)).collect()).collect()
}

pub(super) fn matrix(rows: usize, cols: usize, mut entry: impl FnMut(usize, usize) -> Number) -> Matrix {
    let entries: Vec<Number> = (0..rows * cols).map(|k| entry(k / cols, k % cols)).collect();
    Matrix::from_numbers(&entries, rows, cols, Layout::RowMajor).unwrap()
}

pub(super) fn times(a: &Matrix, b: &Matrix) -> Matrix {
    let (x, y) = (rows_of(a), rows_of(b));
    matrix(a.rows(), b.cols(), |i, j| (0..a.cols()).fold(Number::ZERO, |sum, k| &sum + &(&x[i][k] * &y[k][j])))
}

/// Gauss–Jordan elimination. It returns the pivot columns, and the signed product of the pivots.
fn reduce(a: &mut Rows, cols: usize) -> (Vec<usize>, Number) {
    let (mut pivots, mut product) = (Vec::new(), Number::ONE);
    for col in 0..cols {
        let k = pivots.len();
        let Some(found) = (k..a.len()).find(|&i| !a[i][col].is_zero()) else { continue };
        a.swap(k, found);
        product = &(if found == k { product } else { -product }) * &a[k][col];
        let inverse = a[k][col].inverse().unwrap();
        let pivot: Vec<Number> = a[k].iter().map(|x| x * &inverse).collect();
        for row in a.iter_mut() {
            *row = row.iter().zip(&pivot).map(|(x, y)| x - &(&row[col] * y)).collect();
        }
        a[k] = pivot;
        pivots.push(col);
    }
    (pivots, product)
}

fn plain_det(a: &Matrix) -> Number {
    let (pivots, product) = reduce(&mut rows_of(a), a.cols());
    if pivots.len() == a.cols() { product } else { Number::ZERO }
}

fn plain_solve(a: &Matrix, b: &Matrix) -> Solved {
    let (n, mut rows) = (a.cols(), rows_of(a));
    rows.iter_mut().enumerate().for_each(|(i, row)| row.push(-b.entry(i, 0)));
    let (pivots, _) = reduce(&mut rows, n + 1);
    let vector = |free: usize| {
        let entry = |j| pivots.binary_search(&j).map_or(i64::from(j == free).into(), |k| -rows[k][free].clone());
        (0..n).map(entry).collect()
    };
    let nullspace = (0..n).filter(|j| !pivots.contains(j)).map(vector).collect();
    let solution = (!pivots.contains(&n)).then(|| Solution { particular: vector(n), columns: 1, nullspace });
    Solved { rank: pivots.partition_point(|&j| j < n), solution, warning: None }
}

/// The first dependence among the powers of A.
fn plain_minpoly(a: &Matrix) -> Polynomial {
    let n = a.rows();
    let mut powers = vec![matrix(n, n, |i, j| i64::from(i == j).into())];
    (0..n).for_each(|k| powers.push(times(&powers[k], a)));
    let system = matrix(n * n, n + 1, |at, k| powers[k].entry(at / n, at % n));
    let solution = plain_solve(&system, &matrix(n * n, 1, |_, _| Number::ZERO)).solution.unwrap();
    Polynomial::new(solution.nullspace[0].iter().rev().cloned())
}

fn check_charpoly(a: &Matrix, points: impl Iterator<Item = i64>) {
    let (n, charpoly) = (a.rows(), a.charpoly(&Context::new()).unwrap());
    assert_eq!((charpoly.degree(), &charpoly.coefficients()[0]), (Some(n), &Number::ONE));
    for x in points {
        let value = charpoly.coefficients().iter().fold(Number::ZERO, |sum, c| &(&sum * &x.into()) + c);
        assert_eq!(
            value,
            plain_det(&matrix(n, n, |i, j| &Number::from(x * i64::from(i == j)) - &a.entry(i, j))),
            "{a}"
        );
    }
    assert_eq!(a.det(&Context::new()), Ok(plain_det(a)), "{a}");
}

/// Small integers, fractions, complex numbers, or mostly zeros, by `kind`.
fn sample(random: &mut Random, rows: usize, cols: usize, kind: usize) -> Matrix {
    let mut part =
        |most: i64| RBig::from(random.between(-most, most)) / RBig::from(random.between(1, 1 + kind as i64 % 2 * 5));
    matrix(rows, cols, |_, _| match kind % 6 {
        0 | 1 => Number::real(part(9)),
        2 | 3 => Number { re: part(3), im: part(2) },
        _ => Number::real(part(1) * part(1) * part(1)),
    })
}

/// Repeated Jordan blocks with eigenvalues from `values`, hidden by a similarity.
pub(super) fn derogatory(random: &mut Random, n: usize, values: &[Number]) -> Matrix {
    let mut a = vec![vec![Number::ZERO; n]; n];
    for i in 0..n {
        let goes_on = i > 0 && random.between(0, 1) == 1;
        a[i][i] = values[random.between(0, values.len() as i64 - 1) as usize].clone();
        if goes_on {
            (a[i][i], a[i - 1][i]) = (a[i - 1][i - 1].clone(), Number::ONE);
        }
    }
    for _ in 0..3 * n {
        let ([i, j], c) =
            ([(); 2].map(|()| random.between(0, n as i64 - 1) as usize), Number::from(random.between(-2, 2)));
        if i != j {
            a[i] = a[i].iter().zip(&a[j]).map(|(x, y)| x + &(&c * y)).collect();
            a.iter_mut().for_each(|row| row[j] = &row[j] - &(&c * &row[i]));
        }
    }
    matrix(n, n, |i, j| a[i][j].clone())
}

#[test]
fn every_tiny_matrix() {
    let (context, b) = (Context::new(), matrix(3, 1, |i, _| i64::from(i > 0).into()));
    for code in 0..3_i64.pow(9) {
        let a = matrix(3, 3, |i, j| (code / 3_i64.pow(3 * i as u32 + j as u32) % 3 - 1).into());
        assert_eq!(a.det(&context), Ok(plain_det(&a)));
        assert_eq!(a.solve(&context, Some(&b)), Ok(plain_solve(&a, &b)));
        if code % 5 == 0 {
            check_charpoly(&a, 1..3);
            assert_eq!(a.minpoly(&context), Ok(plain_minpoly(&a)));
        }
    }
}

#[test]
fn characteristic_polynomials_and_determinants() {
    let mut random = Random::new(1);
    for case in 0..78 {
        check_charpoly(&sample(&mut random, case % 13, case % 13, case), -1..3);
    }
    check_charpoly(&sample(&mut random, 34, 34, 0), 1..2);
    check_charpoly(&times(&sample(&mut random, 33, 20, 0), &sample(&mut random, 20, 33, 4)), 1..2);
    let with_prime = Number::fraction(1, Prime::largest().get().into()).unwrap();
    let huge = Number::real(RBig::from(IBig::from(-7).pow(999)));
    for special in [with_prime, huge] {
        let a = sample(&mut random, 10, 10, 1);
        check_charpoly(&matrix(10, 10, |i, j| if (i, j) == (2, 3) { special.clone() } else { a.entry(i, j) }), 1..3);
    }
}

#[test]
fn floats_of_any_scale_in_both_readings() {
    let mut random = Random::new(2);
    for (spread, reading) in [(0, Reading::Binary), (70, Reading::Binary), (1070, Reading::Binary), (3, Reading::Typed)]
    {
        let mut entry = || (random.unit() * 100.0).round() / 10.0 * (random.between(-spread, spread / 2) as f64).exp2();
        let data: Vec<f64> = (0..49).map(|_| entry()).collect();
        check_charpoly(&Matrix::from_f64(&data, 7, 7, Layout::RowMajor, reading).unwrap(), 1..2);
    }
}

#[test]
fn the_polynomial_modulo_any_prime_is_the_image_of_the_exact_one() {
    let mut random = Random::new(3);
    for (case, n) in [0, 1, 2, 7, 8, 9, 16, 17, 40, 70, 135].into_iter().enumerate() {
        let a = if case % 2 == 0 { sample(&mut random, n, n, 4) } else { derogatory(&mut random, n, &[Number::ONE]) };
        let check = |job: &Job| {
            let rows = RationalRows::new(job, &a.re)?;
            let exact = rows.charpoly(job)?;
            for p in Prime::small().take(3) {
                assert_eq!(rows.charpoly_mod(job, p)?.unwrap().coefficients(), exact.modulo(p).coefficients());
            }
            Ok(())
        };
        Context::new().run(check).unwrap();
    }
}

#[test]
fn minimal_polynomials() {
    let (mut random, context) = (Random::new(4), Context::new());
    let values = [Number::ZERO, Number::fraction(-5, 3).unwrap(), 1000.into(), Number::I];
    for case in 0..60 {
        let a = derogatory(&mut random, case % 11, &values[case % 2..2 + case % 3]);
        assert_eq!(a.minpoly(&context), Ok(plain_minpoly(&a)), "{a}");
    }
    for case in 0..18 {
        let a = sample(&mut random, case % 7, case % 7, case);
        assert_eq!(a.minpoly(&context), Ok(plain_minpoly(&a)), "{a}");
    }
    // Modulo the first primes this matrix has a lower degree.
    let product: IBig = Prime::large().take(5).map(|p| IBig::from(p.get())).product();
    let a = matrix(3, 3, |i, j| if i == j { Number::ONE } else { Number::real(product.clone().into()) });
    assert_eq!(a.minpoly(&context), Ok(plain_minpoly(&a)));
}

#[test]
fn systems_of_any_shape_and_rank() {
    let (mut random, context) = (Random::new(5), Context::new());
    for case in 0..90 {
        let [m, k, n] = [(); 3].map(|()| random.between(0, 13) as usize);
        let a = times(&sample(&mut random, m, k, case), &sample(&mut random, k, n, 4 * (case % 2)));
        let solvable = times(&a, &sample(&mut random, n, 1, case / 6));
        let b = if case % 5 == 0 { sample(&mut random, m, 1, case / 5) } else { solvable };
        let want = plain_solve(&a, &b);
        assert_eq!(a.rank(&context), Ok(want.rank));
        assert_eq!(a.solve(&context, Some(&b)), Ok(want));
        assert_eq!(a.solve(&context, None), Ok(plain_solve(&a, &matrix(m, 1, |_, _| Number::ZERO))));
    }
}

#[test]
fn a_large_sparse_matrix_is_taken_block_by_block() {
    let (n, context) = (6000, Context::new());
    let signs: Vec<i64> = (0..n).map(|j| if j % 2 == 0 { -1 } else { 1 }).collect();
    let (starts, indices): (Vec<_>, Vec<_>) = ((0..=n).collect(), (0..n).map(|j| j ^ 1).collect());
    let values = Matrix::from_i64(&signs, 1, n, Layout::RowMajor).unwrap();
    let a = Matrix::from_csc(n, n, &starts, &indices, &values).unwrap();
    assert_eq!((a.det(&context), a.minpoly(&context).unwrap().to_string()), (Ok(Number::ONE), "x^2 + 1".into()));
    assert_eq!(a.rank(&context), Ok(n));
    assert_eq!(a.charpoly(&context).unwrap().coefficients()[..5], [1, 0, 3000, 0, 4_498_500].map(Number::from));
}

#[test]
fn sparse_storage_gives_the_same_rank() {
    let mut random = Random::new(6);
    for _ in 0..200 {
        let [m, n] = [(); 2].map(|()| random.between(0, 7) as usize);
        let positions: Vec<_> = (0..m * n).filter(|_| random.between(0, 3) == 0).map(|k| (k / n, k % n)).collect();
        let values = sample(&mut random, 1, positions.len(), 0).re;
        let a = Matrix::from(RealMatrix::sparse(m, n, &positions, values.values()).unwrap());
        assert_eq!(a.rank(&Context::new()), Ok(reduce(&mut rows_of(&a), n).0.len()));
    }
}

#[test]
fn wrong_shapes_are_named() {
    let (a, context) = (matrix(2, 3, |_, _| Number::ONE), Context::new());
    assert_eq!(a.det(&context).unwrap_err().to_string(), "the determinant needs a square matrix, and this one is 2×3");
    assert!(a.charpoly(&context).is_err() && a.minpoly(&context).is_err());
    let tall = matrix(3, 2, |_, _| Number::ONE);
    assert!(a.solve(&context, Some(&tall)).unwrap_err().to_string().ends_with("of 2 entries, not 3×2"));
}

#[test]
fn an_exact_power_gives_the_polynomial_of_the_krylov_method() {
    let mut random = Random::new(7);
    for (case, n) in (1..40).chain([70]).enumerate() {
        let (bits, below) = ([3, 60, 9, 200][case % 4], [1, 1, 10, i64::from(Prime::largest().get())][case / 4 % 4]);
        let mut entry = |i: usize, _| {
            let above = IBig::from(random.between(-9, 9)) << bits | IBig::from(random.between(0, 7));
            Number::real(RBig::from(above) / RBig::from(if i.is_multiple_of(3) { below } else { 1 }))
        };
        let a = match case % 5 {
            4 => derogatory(&mut random, n, &[Number::ZERO, Number::ONE]),
            _ if n > 30 && bits > 9 => continue,
            _ => matrix(n, n, &mut entry),
        };
        let check = |job: &Job| {
            let rows = RationalRows::new(job, &a.re)?;
            let bits = rows.hadamard_bits(true) + 1;
            assert_eq!(rows.charpoly_from_a_power(job, bits)?, Some(rows.modular_charpoly(job, bits)?), "{a}");
            Ok(())
        };
        Context::new().run(check).unwrap();
    }
}

#[test]
fn several_right_hand_sides_have_the_solutions_of_each() {
    let (context, mut random, mut solved) = (Context::new(), Random::new(12), 0);
    for case in 0..300 {
        let [m, n, k] = [1, 1, 2].map(|least| random.between(least, if case % 20 == 0 { 10 } else { 3 }) as usize);
        let mut entry = |is_complex: bool| {
            let [re, im] = [true, is_complex].map(|is_used| random.between(-1, 1) * i64::from(is_used));
            &Number::fraction(re, random.between(1, 3)).unwrap() + &(&Number::from(im) * &Number::I)
        };
        let (a, b) = (matrix(m, n, |_, _| entry(case % 3 == 0)), matrix(m, k, |_, _| entry(case % 4 == 0)));
        let each: Vec<_> = (0..k).map(|j| plain_solve(&a, &matrix(m, 1, |i, _| b.entry(i, j)))).collect();
        let all: Option<Vec<_>> = each.iter().map(|one| one.solution.as_ref()).collect();
        let solution = all.map(|all| {
            let particular = (0..n * k).map(|at| all[at % k].particular[at / k].clone()).collect();
            Solution { particular, columns: k, nullspace: all[0].nullspace.clone() }
        });
        solved += usize::from(solution.is_some());
        assert_eq!(a.solve(&context, Some(&b)), Ok(Solved { rank: each[0].rank, solution, warning: None }), "{a} {b}");
    }
    assert!((50..250).contains(&solved), "{solved}");
}
