//! The enclosures against exact arithmetic, where an error bound that is too small would show.

use dashu_ratio::RBig;

use super::*;
use crate::arith::ball::Ball;
use crate::arith::bound::Upper;
use crate::arith::float::binary;
use crate::arith::random::Random;
use crate::context::with_job;

type Table = Vec<Vec<RBig>>;

fn fraction(numerator: i64, denominator: i64) -> RBig {
    RBig::from(numerator) / RBig::from(denominator)
}

/// Dense, or similar to a triangular matrix with repeated eigenvalues. No entry need be a double.
fn matrix(random: &mut Random, is_defective: bool) -> Table {
    let n = random.between(1, 5) as usize;
    let mut entry = |i: usize, j: usize| match is_defective {
        true if i == j => fraction(random.between(-2, -1), 3),
        true if i > j => RBig::ZERO,
        _ => fraction(random.between(-6, 6), 7),
    };
    let mut a: Table = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    for i in 1..n {
        a[i] = a[i].iter().zip(&a[i - 1]).map(|(x, y)| x + y).collect();
        a.iter_mut().for_each(|row| row[i - 1] = &row[i - 1] - &row[i]);
    }
    a
}

/// The flow, and the first state as seen from a start of ones.
fn flow_of(job: &Job, a: &Table, is_discrete: bool) -> (Flow, Columns, [Vec<Interval>; 1]) {
    let row = |row: &Vec<RBig>| row.iter().map(Interval::rational).enumerate().filter(|x| !x.1.is_zero()).collect();
    let system = System { is_discrete, rows: a.iter().map(row).collect(), sources: Vec::new() };
    let flow = Flow::new(job, &system, 0.0).unwrap().unwrap();
    let columns = flow.columns(job, &[vec![Interval::ONE; a.len()]], &[]).unwrap().unwrap();
    (flow, columns, [(0..a.len()).map(|i| Interval::exactly(f64::from(i == 0))).collect()])
}

/// The first entry of Aᵏ times ones, for each k, far more precisely than doubles.
fn moments(a: &Table, count: usize) -> Vec<RBig> {
    let a: Vec<Vec<Ball>> = a.iter().map(|row| row.iter().map(|x| Ball::rational(x, 256)).collect()).collect();
    let (zero, mut x) = (Ball::rational(&RBig::ZERO, 256), vec![Ball::rational(&RBig::ONE, 256); a.len()]);
    let next = |_| {
        let first = x[0].centre.to_rational();
        x = a
            .iter()
            .map(|row| row.iter().zip(&x).fold(zero.clone(), |sum, (a, x)| sum.add(&a.times(x), 256)))
            .collect();
        first
    };
    (0..count).map(next).collect()
}

/// The series of the exponential, of which too little is left out to matter for t ≤ 4.
fn at_time(moments: &[RBig], t: f64) -> RBig {
    moments.iter().enumerate().rev().fold(RBig::ZERO, |sum, (k, moment)| moment + sum * binary(t) / RBig::from(k + 1))
}

fn assert_holds(kernel: &Kernel, s: f64, exact: &RBig, most: f64) {
    let value = kernel.coefficients.iter().rev().fold(RBig::ZERO, |sum, &x| binary(x) + sum * binary(s));
    let (error, size) = (binary(kernel.errors[0]), Upper::new(kernel.coefficients[0].abs()).max(1.0).get());
    assert!(
        &value - &error <= *exact && *exact <= value + error && kernel.errors[0] < most * size,
        "{:?}",
        kernel.errors
    );
}

#[test]
fn steps_and_leaps_of_continuous_time_hold_the_exact_flow() {
    let mut random = Random::new(1);
    for round in 0..40 {
        let a = matrix(&mut random, round % 2 == 1);
        let moments = moments(&a, 100);
        with_job(|job| {
            let (flow, columns, rows) = flow_of(job, &a, false);
            let mut march = flow.march(job, &rows).unwrap().unwrap();
            let (step, mut leaper) = (Upper::new(march.longest_step(0.0)).min(1.0).get(), march.clone());
            let (degree, most) = if round % 4 < 2 { (24, 1e-7) } else { (6, 1e3) };
            for k in 0..3 {
                let kernel = march.step(job, step, &columns, degree).unwrap().unwrap();
                assert_holds(&kernel, 0.75, &at_time(&moments, step * (f64::from(k) + 0.75)), most);
            }
            assert!(leaper.leap(job, step / 64.0, 201, &columns).unwrap());
            assert_holds(&leaper.instant(job, &columns).unwrap(), 0.0, &at_time(&moments, step * 201.0 / 64.0), 1e-6);
        });
    }
}

#[test]
fn steps_drops_and_tails_of_discrete_time_hold_the_exact_powers() {
    let (mut random, mut tails) = (Random::new(2), 0);
    for round in 0..60 {
        let a = matrix(&mut random, round % 2 == 1);
        let moments = moments(&a, 60);
        with_job(|job| {
            let (flow, columns, rows) = flow_of(job, &a, true);
            let (mut march, outlook) =
                (flow.march(job, &rows).unwrap().unwrap(), flow.outlook(job, &columns, None, false).unwrap());
            assert!(outlook.is_some() || round % 2 == 0);
            for k in 0..30 {
                march.drop_faded(&columns, &[1e-4], false);
                assert_holds(&march.instant(job, &columns).unwrap(), 0.0, &moments[k], 1e-3);
                if let Some(outlook) = outlook.as_ref().filter(|_| k % 10 == 0) {
                    let sizes = || moments[k..].iter().map(|x| Interval::rational(x).size());
                    assert!(sizes().all(|size| size <= march.tail(&columns, outlook).errors[0]));
                    assert!(sizes().sum::<f64>() <= march.tail_integrals(outlook).unwrap()[0][0]);
                    tails += 1;
                }
                assert!(march.advance());
            }
        });
    }
    assert!(tails > 90);
}
