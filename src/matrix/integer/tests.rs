//! The fast methods against the plain ones.

use dashu_int::IBig;

use super::IntMatrix;
use super::product::Method;
use crate::arith::prime::Prime;
use crate::arith::random::Random;
use crate::context::{Context, Job};
use crate::error::Result;
use crate::poly::IntPoly;

fn run(test: impl FnOnce(&Job, &mut Random) -> Result<()>) {
    Context::new().run(|job| test(job, &mut Random::new(1))).unwrap();
}

impl IntMatrix {
    /// Entries of up to `bits` bits, a quarter of them zero.
    pub(in crate::matrix) fn sample(random: &mut Random, rows: usize, cols: usize, bits: usize) -> Self {
        let mut entry = || {
            let words = (0..bits.div_ceil(64)).fold(IBig::ZERO, |x, _| (x << 64) + random.bits());
            (words >> (bits.next_multiple_of(64) - bits)) * [-1, 0, 1, 1][random.between(0, 3) as usize]
        };
        Self::new(rows, cols, (0..rows * cols).map(|_| entry()).collect())
    }
}

#[test]
fn every_method_gives_the_same_product() {
    run(|job, random| {
        for case in 0..120 {
            let [m, k, n] = [(); 3].map(|()| random.between(0, if case % 20 == 0 { 60 } else { 9 }) as usize);
            let [s, t] = [(); 2].map(|()| [1, 8, 26, 53, 64, 300][random.between(0, 5) as usize]);
            let (mut a, b) = (IntMatrix::sample(random, m, k, s), IntMatrix::sample(random, k, n, t));
            if case % 7 == 0 && m * k > 0 {
                a[(0, 0)] = IBig::from(-3).pow(1001);
            }
            let want = a.product_by(job, &b, Method::Classical)?;
            assert_eq!(a.product(job, &b)?, want);
            for method in [Method::Strassen, Method::Digits, Method::Modular] {
                assert_eq!(a.product_by(job, &b, method)?, want, "{method:?}");
            }
        }
        Ok(())
    });
}

#[test]
fn products_of_the_largest_digits_are_not_rounded() {
    run(|job, _| {
        for (inner, bits) in [1, 3, 127, 128].into_iter().flat_map(|inner| (20..56).map(move |bits| (inner, bits))) {
            let x: IBig = (IBig::ONE << bits) - 1;
            let a = IntMatrix::from_fn(job, 4, inner, |_, _| x.clone())?;
            assert_eq!(a.product(job, &a.transpose(job)?)?[(0, 0)], &x * &x * inner);
            for method in [Method::Digits, Method::Modular] {
                assert_eq!(a.product_by(job, &a.transpose(job)?, method)?[(0, 0)], &x * &x * inner);
            }
        }
        Ok(())
    });
}

#[test]
fn lifting_agrees_with_elimination_even_from_unlucky_primes() {
    run(|job, random| {
        for case in 0..300 {
            let [m, k, n] = [(); 3].map(|()| random.between(0, if case % 30 == 0 { 30 } else { 10 }) as usize);
            let bits = [1, 2, 12, 70][case % 4];
            let a = IntMatrix::sample(random, m, k, bits).product(job, &IntMatrix::sample(random, k, n, 2))?;
            let want = a.bareiss(job)?.kernel(job)?;
            assert_eq!(a.lifted_kernel(job, Prime::large(), true)?, want);
            assert_eq!(a.lifted_kernel(job, Prime::small(), true)?, want);
            for least in 0..=n + 1 {
                let (bound, nullity) = (a.lifted_nullity_bound(job, Prime::small(), least)?, want.vectors.len());
                assert!(bound == nullity || (nullity..least).contains(&bound));
            }
            assert_eq!((a.rank(job)?, want.vectors.len()), (want.pivots.len(), n - want.pivots.len()));
            for v in &want.vectors {
                assert!(a.apply(job, v)?.iter().all(IBig::is_zero));
            }
        }
        Ok(())
    });
}

#[test]
fn a_multiple_of_a_power_of_the_prime_is_not_taken_for_zero() {
    run(|job, random| {
        for power in 1..12 {
            let mut a = IntMatrix::sample(random, 12, 11, 9).product(job, &IntMatrix::sample(random, 11, 12, 3))?;
            a[(5, 7)] += IBig::from(Prime::largest().get()).pow(power);
            let echelon = a.bareiss(job)?;
            assert_eq!(a.rank(job)?, echelon.pivots.len());
            let (det, divisor) = (echelon.determinant(), a.random_solution(job)?.map_or(IBig::ONE, |v| v[12].clone()));
            assert!(det.is_zero() || (det % divisor).is_zero());
        }
        Ok(())
    });
}

#[test]
fn a_polynomial_of_a_matrix() {
    run(|job, _| {
        let matrix = |entries: [i64; 4]| IntMatrix::new(2, 2, entries.map(IBig::from).to_vec());
        let value = |g: &[i64]| matrix([1, 2, 3, 4]).evaluate(job, &IntPoly::small(g));
        assert_eq!([value(&[])?, value(&[7])?], [matrix([0; 4]), matrix([7, 0, 0, 7])]);
        assert_eq!([value(&[1, 2])?, value(&[0, -2, -5, 1])?], [matrix([3, 4, 6, 9]), matrix([0; 4])]);
        Ok(())
    });
}
