//! A guess at a diagonal similarity by powers of two that brings a matrix nearer to a normal one: Osborne's iteration,
//! which evens out the sizes of each row and column, leaving the diagonal aside. That would take n² sweeps along a
//! chain with a drift, whose rows and columns look even already, so a scale that makes it symmetric is tried first.

use super::dense::{Dense, sum_over, vectorised};
use crate::arith::bound::Upper;
use crate::arith::float::{exponent_of, power_of_two};
use crate::context::Job;
use crate::error::Result;

const MOST_SWEEPS: usize = 40;
/// Keeps each power of two and its inverse a normal double.
const MOST_EXPONENT: i32 = 1000;

/// A scale that makes a matrix symmetric is worth having if it spans this many bits.
const LEAST_DRIFT: f64 = 12.0;

/// The power of two by which to multiply a column and divide its row, or 0 if they are near enough or have no size.
fn correction(row: f64, column: f64) -> i32 {
    let usable = |x: f64| x > 0.0 && x.is_finite();
    if !usable(row) || !usable(column) || (row < 3.0 * column && column < 3.0 * row) {
        return 0;
    }
    ((row.log2() - column.log2()) / 2.0).round() as i32
}

/// Exponents e such that the entries m(i, j)·2^(eⱼ − eᵢ) are balanced, or `None` if `m` is so already.
/// `m` comes back as it was.
pub(super) fn balancing(job: &Job, m: &mut Dense<f64>) -> Result<Option<Vec<i32>>> {
    let n = m.order();
    let diagonal: Vec<f64> = (0..n).map(|i| std::mem::take(&mut m[(i, i)])).collect();
    let exponents = symmetrising(m).map_or_else(|| off_diagonal_balancing(job, m), |exponents| Ok(Some(exponents)));
    (0..n).for_each(|i| m[(i, i)] = diagonal[i]);
    exponents
}

/// Exponents that give the two entries of each edge of a search tree one size, if that balances the whole matrix.
fn symmetrising(m: &Dense<f64>) -> Option<Vec<i32>> {
    let n = m.order();
    let entries = |j: usize| m.column(j).iter().enumerate().filter(|(_, x)| **x != 0.0);
    // A drift needs long paths.
    if 4 * entries(0).count() >= n {
        return None;
    }
    let (mut logs, mut queue, mut next) = (vec![f64::NAN; n], vec![0], 0);
    logs[0] = 0.0;
    while let Some(&j) = queue.get(next) {
        for (i, x) in entries(j) {
            if logs[i].is_nan() && m[(j, i)] != 0.0 {
                logs[i] = logs[j] + (x.abs().log2() - m[(j, i)].abs().log2()) / 2.0;
                queue.push(i);
            }
        }
        next += 1;
    }
    if queue.len() < n || !(LEAST_DRIFT..1e8).contains(&Upper::largest(logs.iter().map(|x| x.abs())).get()) {
        return None;
    }
    let (mut rows, mut columns) = (vec![0.0; n], vec![0.0; n]);
    for (j, (i, x)) in (0..n).flat_map(|j| entries(j).map(move |entry| (j, entry))) {
        let size = x.abs() * (logs[j] - logs[i]).exp2();
        if !size.is_normal() {
            return None;
        }
        (rows[i], columns[j]) = (rows[i] + size, columns[j] + size);
    }
    let is_even = |i: usize| rows[i] < 2.0 * columns[i] && columns[i] < 2.0 * rows[i];
    let is_smaller = rows.iter().sum::<f64>() <= m.sizes_times(&m.ones()).iter().sum::<f64>();
    (is_smaller && (0..n).all(is_even)).then(|| logs.iter().map(|x| x.round() as i32).collect())
}

fn off_diagonal_balancing(job: &Job, m: &Dense<f64>) -> Result<Option<Vec<i32>>> {
    let (n, mut up) = (m.order(), m.ones());
    let (rows, columns) = (m.sizes_times(&up), m.transposed_sizes_times(&up));
    // A mild imbalance costs the proof a few bits, which is cheaper than a sweep.
    if (0..n).all(|i| exponent_of(rows[i]).abs_diff(exponent_of(columns[i])) <= 3) {
        return Ok(None);
    }
    let (mut transpose, mut down, mut exponents) = (Dense::zeros(n)?, up.clone(), vec![0; n]);
    transpose.view_mut().copy_from(m.view().transpose());
    let weigh = |line: &[f64], weights: &[f64]| {
        vectorised(
            #[inline(always)]
            || sum_over(line, weights, |x, weight| x.abs() * weight),
        )
    };
    for _ in 0..MOST_SWEEPS {
        job.poll()?;
        let mut settled = true;
        for i in 0..n {
            let change = correction(weigh(transpose.column(i), &up) * down[i], weigh(m.column(i), &down) * up[i]);
            let exponent = (exponents[i] + change).clamp(-MOST_EXPONENT, MOST_EXPONENT);
            settled &= exponent == exponents[i];
            (exponents[i], up[i], down[i]) = (exponent, power_of_two(exponent), power_of_two(-exponent));
        }
        if settled {
            break;
        }
    }
    Ok(Some(exponents))
}
