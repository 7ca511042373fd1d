//! Proves that every matrix within a relative distance of each entry of M is invertible.
//!
//! For any R, and |X − M| ≤ η|M|, the matrix I − RX is at most C = |I − RM| + η|R||M| in size. If Cv < v for some v > 0,
//! its spectral radius is below 1, so X is invertible. No scaling of the rows or columns changes that.

use super::dense::Dense;
use super::majorant::{FLOOR, slack};
use crate::context::Job;
use crate::error::Result;

/// Tries for v.
const STEPS: usize = 30;

/// `true` is a proof for η = `relative`, and `false` says nothing. The `entries` are `(row, column, value)`, and each value
/// may have been rounded once.
pub(crate) fn stays_invertible(job: &Job, n: usize, entries: &[(usize, usize, f64)], relative: f64) -> Result<bool> {
    job.admit_dense(n, n)?;
    let mut m = Dense::zeros(n)?;
    entries.iter().for_each(|&(i, j, x)| m[(i, j)] = x);
    let mut inverse = m.map(|x| x)?;
    inverse.invert(job)?;
    if !m.is_moderate() || !inverse.is_moderate() {
        return Ok(false);
    }
    let mut defect = inverse.by(job, &m)?;
    defect.add_to_diagonal(-1.0);
    // The product RM errs by at most γₙ|R||M|, and Cv is computed to a relative 2⁻²⁵.
    let (relative, mut v) = (relative + slack(n + 2), m.ones());
    for _ in 0..STEPS {
        job.poll()?;
        let (direct, spread) = (defect.sizes_times(&v), inverse.sizes_times(&m.sizes_times(&v)));
        let image: Vec<f64> = (0..n).map(|i| direct[i] + relative * spread[i] + FLOOR).collect();
        if (0..n).all(|i| image[i] < 0.99 * v[i]) {
            return Ok(true);
        }
        (0..n).for_each(|i| v[i] += 4.0 * image[i]);
        // `FLOOR` covers underflow as long as no factor is above 2¹⁰⁰.
        if !v.iter().all(|&x| x < 1e30) {
            break;
        }
    }
    Ok(false)
}
