//! The errors that a computation in floating point leaves in a matrix: some n·u·‖A‖, after balancing.
//!
//! Only the irreducible diagonal blocks have a say in the eigenvalues, and exact zeros keep them apart. So each block B
//! gets a ball of its own, in any diagonal scaling: all B + E with ‖E‖ ≤ (2n + c)·u·(‖|B|‖ + s), where s is the size of
//! the largest block. The ball holds every matrix within 8 ulps of each entry of B, which is a relative 16u, and the
//! companion matrix of every polynomial within 8 ulps of each coefficient, which is just over 32u. So c is 40 for
//! singles. Doubles can afford 200, which catches more of what a matrix exponential or a change of basis leaves.

use super::enclosure::scale;
use super::rounded::Rounded;
use crate::arith::bound::Upper;
use crate::arith::float::{Precision, power_of_two};
use crate::context::Job;
use crate::error::Result;

/// Steps towards the best scaling of a block, each of which costs its nonzero entries.
const SCALING_STEPS: usize = 40;

/// The size of the errors in each block of one matrix.
#[derive(Clone, Copy)]
pub(crate) struct Noise {
    /// (2n + c)·u.
    pub(crate) relative: f64,
    order: usize,
    /// 8 ulps of a subnormal entry are 2 to this power.
    least: i32,
    /// s, or 0 if there is only one block.
    others: f64,
}

impl Noise {
    pub(crate) fn new(precision: Precision, order: usize) -> Self {
        let (c, bits, least) = if precision == Precision::Single { (40, 24, -146) } else { (200, 53, -1071) };
        Self { relative: (2 * order + c) as f64 * power_of_two(-bits), order, least, others: 0.0 }
    }

    /// The same beside a block of this size.
    pub(crate) fn beside(self, size: f64) -> Self {
        Self { others: Upper::new(self.others).max(size).get(), ..self }
    }

    /// The radius of the ball about a block as it was given, whose sizes have this norm.
    pub(crate) fn radius(&self, norm: f64) -> f64 {
        self.scaled_radius(norm, 0, 0)
    }

    /// The same for a block that was multiplied by 2^`overall`, and some of its entries by up to 2^`spread` more.
    pub(super) fn scaled_radius(&self, norm: f64, overall: i32, spread: i32) -> f64 {
        let underflow = scale(self.order as f64, (self.least + overall + spread).max(-1022));
        self.relative * (norm + scale(self.others, overall)) + underflow
    }

    /// Whether every number within 8 ulps of a nonzero entry has its sign, and is within a relative 16u of it.
    pub(crate) fn is_normal(&self, entry: f64) -> bool {
        (if self.least == -146 { f64::from(f32::MIN_POSITIVE) } else { f64::MIN_POSITIVE }..=f64::MAX)
            .contains(&entry.abs())
    }
}

/// A guess at the norm of the block at the ascending `indices` in its best diagonal scaling, which is the Perron root of
/// its sizes. It is not much too small, and no proof rests on it.
pub(crate) fn balanced_size(job: &Job, a: &Rounded, indices: &[usize], place_in_block: &[usize]) -> Result<f64> {
    let diagonal = Upper::largest(indices.iter().map(|&i| a.get(i, i).abs())).get();
    if indices.len() == 1 {
        return Ok(diagonal);
    }
    let (mut weights, mut best) = (vec![1.0; indices.len()], Upper::NONE);
    for _ in 0..SCALING_STEPS {
        job.poll()?;
        let ratio = |(&i, own): (&usize, &f64)| {
            let terms = a.exact.places(i).filter_map(|at| {
                let j = a.exact.column(i, at);
                (indices.get(place_in_block[j]) == Some(&j)).then(|| a.doubles[at].abs() * weights[place_in_block[j]])
            });
            terms.sum::<f64>() / own
        };
        let ratios: Vec<f64> = indices.iter().zip(&weights).map(ratio).collect();
        // The Perron root lies between the least ratio and the largest (Collatz and Wielandt).
        let most = Upper::largest(ratios.iter().copied()).get();
        if !most.is_normal() {
            break;
        }
        best = best.min(most);
        if most <= 8.0 * diagonal || ratios.iter().all(|ratio| most <= 8.0 * ratio) {
            break;
        }
        weights.iter_mut().zip(&ratios).for_each(|(weight, ratio)| *weight *= (ratio / most).sqrt());
    }
    Ok(best.get())
}
