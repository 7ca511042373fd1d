//! The sign of the rightmost eigenvalue of a Metzler matrix whose rows sum to nearly zero, such as a Markov chain
//! whose probabilities were rounded.
//!
//! If v > 0 and Bv > 0, the rightmost eigenvalue of the Metzler matrix B is positive, and if Bv < 0 it is negative
//! (Collatz and Wielandt). Here v = 1 + x for a small x, and Bv = r + Bx, for the row sums r.
//! Where those are tiny and known exactly, x is tiny too, and doubles give Bv to about twice their usual precision.

use std::cmp::Ordering;

use super::dense::Dense;
use super::majorant::{TINY, slack};
use super::rounded::Rounded;
use crate::context::Job;
use crate::error::Result;

/// B is A − shift·I for a `shift` of 0 or 1, and `sums` are its row sums, each with a bound on its error beyond one
/// rounding. `None` says nothing.
pub(crate) fn perron_sign(job: &Job, a: &Rounded, shift: f64, sums: &[(f64, f64)]) -> Result<Option<Ordering>> {
    let x = correction(job, a, shift, sums)?;
    if !x.iter().all(|x| x.abs() < 0.5) {
        return Ok(None);
    }
    let mut signs = (0..a.order()).map(|i| {
        let terms = a.exact.places(i).map(|at| a.doubles[at] * x[a.exact.column(i, at)]);
        let start = (sums[i].0 - shift * x[i], sums[i].0.abs() + shift * x[i].abs());
        let (value, size) = terms.fold(start, |(value, size), term| (value + term, size + term.abs()));
        // A term meets at most n + 1 sums, a product, and the rounding of its entry. With |x| < 1, each underflows
        // by less than 2⁻¹⁰⁷³.
        (value.abs() > slack(a.order() + 3) * size + 2.0 * sums[i].1 + TINY).then(|| value.total_cmp(&0.0))
    });
    let first = signs.next().flatten();
    Ok(first.filter(|_| signs.all(|sign| sign == first)))
}

/// A guess at x with x₀ = 0 that makes all the entries of r + Bx equal. That value is the unknown in the place of x₀.
fn correction(job: &Job, a: &Rounded, shift: f64, sums: &[(f64, f64)]) -> Result<Vec<f64>> {
    let n = a.order();
    job.admit_dense(n, n)?;
    let mut transpose = Dense::zeros(n)?;
    a.exact.all_nonzeros().for_each(|(i, j, at)| transpose[(j, i)] = a.doubles[at]);
    transpose.add_to_diagonal(-shift);
    (0..n).for_each(|i| transpose[(0, i)] = 1.0);
    transpose.invert(job)?;
    let entry = |j: usize| -transpose.column(j).iter().zip(sums).map(|(entry, sum)| entry * sum.0).sum::<f64>();
    Ok((0..n).map(|j| if j == 0 { 0.0 } else { entry(j) }).collect())
}
