//! Proves that a symmetric matrix W, known only up to an error, is positive definite.
//!
//! Given is a symmetric Ŵ with |W − Ŵ| ≤ E, and bounds eᵢ on the row sums of E. By Gershgorin's theorem
//! W − Ŵ ⪰ −diag(e).

use super::dense::Dense;
use super::majorant::{FLOOR, slack};
use super::product::Store;
use crate::context::Job;
use crate::error::Result;

/// `true` is a proof that W ≻ 0, and `false` says nothing.
pub(super) fn is_positive_definite(job: &Job, w: Dense<f64>, errors: &[f64]) -> Result<bool> {
    Ok(is_plainly_definite(&w, errors) || square_below(job, w, errors, |_| {})?.is_some())
}

/// The part of that proof which needs no factorisation.
pub(super) fn is_plainly_definite(w: &Dense<f64>, errors: &[f64]) -> bool {
    is_in_range(w, errors) && is_near_identity(w, errors)
}

fn is_in_range(w: &Dense<f64>, errors: &[f64]) -> bool {
    w.is_moderate() && errors.iter().all(|e| e.is_finite())
}

/// ‖W − I‖₂ ≤ ‖Ŵ − I‖_F + max eᵢ < 1. The norm is computed to a relative γ₂ₙ₊₄ < 2⁻²⁶, well inside the
/// distance from 0.99 to 1.
fn is_near_identity(w: &Dense<f64>, errors: &[f64]) -> bool {
    let n = w.order();
    let below = (0..n).map(|j| w.column(j)[j + 1..n].iter().map(|x| x * x).sum::<f64>());
    let distance = below.enumerate().map(|(j, sum)| 2.0 * sum + (w[(j, j)] - 1.0).powi(2)).sum::<f64>().sqrt();
    errors.iter().all(|e| distance + e < 0.99)
}

/// Guesses G with GGᵀ a little below Ŵ, and shows that W − GGᵀ has a positive, strictly dominant diagonal.
/// `adjust` may make the entries of the guess smaller first.
///
/// The computed R = Ŵ − GGᵀ is a sum of n + 1 terms, so it errs by at most γₙ₊₁(|Ŵ| + |G||G|ᵀ).
pub(super) fn square_below(
    job: &Job,
    mut w: Dense<f64>,
    errors: &[f64],
    adjust: impl FnOnce(&mut Dense<f64>),
) -> Result<Option<Dense<f64>>> {
    let (n, ones) = (w.order(), w.ones());
    if !is_in_range(&w, errors) || (0..n).any(|i| w[(i, i)] <= errors[i]) {
        return Ok(None);
    }
    let (mut lowered, roots) = (w.map(|x| x)?, (0..n).map(|i| w[(i, i)].sqrt()).sum::<f64>());
    for i in 0..n {
        lowered[(i, i)] -= 1.1 * errors[i] + 8.0 * slack(n + 2) * w[(i, i)].sqrt() * roots;
    }
    let Some(mut g) = lowered.factor(job)?.filter(|f| f.negative.is_empty() && f.g.is_moderate()).map(|f| f.g) else {
        return Ok(None);
    };
    adjust(&mut g);
    let (own, square) = (w.sizes_times(&ones), g.gram_sizes_times(&ones));
    w.store_symmetric(job, Store::Subtract, &g, &g)?;
    let rows = w.sizes_times(&ones);
    let is_dominant = (0..n).all(|i| {
        let error = slack(n + 1) * (own[i] + square[i]) + errors[i] + FLOOR;
        // The row's sum holds the diagonal entry once.
        2.0 * w[(i, i)] > (rows[i] + error) * (1.0 + slack(n + 8))
    });
    Ok(is_dominant.then_some(g))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::context::with_job;

    fn proves(w: Dense<f64>, error: f64) -> bool {
        let errors = vec![error; w.order()];
        with_job(|job| is_positive_definite(job, w, &errors)).unwrap()
    }

    #[test]
    fn a_singular_square_is_never_definite_and_a_lifted_one_is() {
        let mut random = Random::new(1);
        for n in (2..60).chain([270]) {
            let x = Dense::from_fn(n, |_, j| if j == 0 { 0.0 } else { random.between(-999, 999) as f64 });
            let gram = |lift: f64| {
                let mut w = Dense::zeros(n).unwrap();
                with_job(|job| w.store_symmetric(job, Store::Replace, &x, &x)).unwrap();
                w.add_to_diagonal(lift);
                w
            };
            assert!(!proves(gram(0.0), 0.0) && proves(gram(1.0), 0.5) && !proves(gram(1.0), 1.0), "{n}");
        }
    }

    #[test]
    fn near_the_identity_the_error_still_counts() {
        let w = |off: f64| Dense::from_fn(2, |i, j| if i == j { 1.0 } else { off });
        assert!(proves(w(0.25), 0.5) && !proves(w(0.25), 0.75) && !proves(w(1.0), 0.0));
        assert!(!proves(w(f64::NAN), 0.0) && !proves(w(0.0), f64::NAN) && !proves(w(f64::INFINITY), 0.0));
    }
}
