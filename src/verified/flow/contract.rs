//! A guess at a basis in which a stable matrix shrinks every vector.
//!
//! If (A + δ)P + P(A + δ)ᵀ ≺ 0 and P = GGᵀ, then G⁻¹AG has a logarithmic norm below −δ. If APAᵀ ≺ (1 − δ)²P, its norm
//! is below 1 − δ. P comes from Smith's doubling, in continuous time after a Cayley transform.

use super::block_norm;
use crate::context::Job;
use crate::error::Result;
use crate::verified::dense::Dense;
use crate::verified::product::Store;

/// Past this size of P, rounding swamps the decay.
const HOPELESS: f64 = 1e13;

/// G and a rate that it should give, for a matrix whose slowest eigenvalue has this `decay`. In discrete time the
/// `block` is A − I.
pub(super) fn contracting_basis(
    job: &Job,
    mut block: Dense<f64>,
    decay: f64,
    is_discrete: bool,
) -> Result<Option<(Dense<f64>, f64)>> {
    let n = block.order();
    // Along a chain of n states, a larger share of the decay would make P exponentially large.
    let shift = decay / n as f64;
    let mut gram = Dense::identity(n)?;
    if is_discrete {
        block.add_to_diagonal(1.0);
        block.update(|x| x / (1.0 - shift));
    } else {
        // With W = (I − (A + δ)/q)⁻¹ the transform is 2W − I.
        let q = (decay * block_norm(&block, &(0..n), &(0..n))).sqrt();
        block.update(|x| -x / q);
        block.add_to_diagonal(1.0 - shift / q);
        block.invert(job)?;
        gram.store_symmetric(job, Store::Replace, &block, &block)?;
        block.update(|x| 2.0 * x);
        block.add_to_diagonal(-1.0);
    }
    let start = gram.trace();
    for _ in 0..60 {
        job.poll()?;
        if block.energy() < 1e-14 {
            gram.symmetrise(|lower, _| lower);
            let mean = gram.trace() / n as f64;
            gram.update(|x| x / mean);
            return Ok(gram.factor(job)?.filter(|f| f.negative.is_empty()).map(|f| (f.g, -0.9 * shift)));
        }
        let image = block.by(job, &gram)?;
        gram.store_symmetric(job, Store::Add, &image, &block)?;
        if !gram.trace().is_finite() || gram.trace() > HOPELESS * start {
            break;
        }
        block = block.by(job, &block)?;
        block.drop_negligible();
    }
    Ok(None)
}
