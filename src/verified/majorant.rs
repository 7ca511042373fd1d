//! Upper bounds on rounding errors, at the cost of products with a vector.
//!
//! With u = 2⁻⁵³, a sum of k products is computed to within γₖ = ku/(1 − ku) times the sum of their sizes, apart from
//! underflow. An error matrix is bounded by a product of matrices of sizes, and only the row sums of that are needed.
//!
//! **Relative terms.** A chain of up to five such products of order n ≤ 2²⁵ sums nonnegative terms, so it is computed to
//! a relative 5γₙ₊₄ < 2⁻²⁵. That, and all terms of second order in nu, are inside the spare hundredth of [`slack`].
//!
//! **Underflow.** Each operation may also err by 2⁻¹⁰⁷⁵, and an enclosure has a radius of [`TINY`] in each entry.
//! No factor has an entry above [`LARGEST`], and at most four factors multiply such an error, so all of them together
//! add less than 2⁴·n⁴·2⁴⁰⁰·2⁻¹⁰⁰⁰ < 2⁻⁴⁹⁰ to a row sum. That is [`FLOOR`]. For the same reason nothing overflows.

use super::dense::{Dense, add_terms, sum_over, vectorised};
use crate::arith::bound::Upper;
use crate::arith::float::power_of_two;

pub(super) const TINY: f64 = power_of_two(-1000);
pub(super) const FLOOR: f64 = power_of_two(-490);
const LARGEST: f64 = power_of_two(100);

/// A bound on the relative error of so many `roundings`, with a hundredth to spare.
pub(crate) fn slack(roundings: usize) -> f64 {
    roundings as f64 * (1.01 * power_of_two(-53))
}

impl Dense<f64> {
    /// Whether every entry is finite and at most [`LARGEST`].
    pub(super) fn is_moderate(&self) -> bool {
        self.energy() < 0.5 * LARGEST * LARGEST
    }

    /// A padded column of ones.
    pub(super) fn ones(&self) -> Vec<f64> {
        (0..self.stride()).map(|i| f64::from(i < self.order())).collect()
    }

    /// |M|·v.
    pub(super) fn sizes_times(&self, v: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.stride()];
        vectorised(
            #[inline(always)]
            || {
                for (column, &weight) in self.data().chunks_exact(self.stride()).zip(v) {
                    add_terms(&mut sums, column, |x| weight * x.abs());
                }
            },
        );
        sums
    }

    /// |M|ᵀ·v.
    pub(super) fn transposed_sizes_times(&self, v: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.stride()];
        vectorised(
            #[inline(always)]
            || {
                for (column, sum) in self.data().chunks_exact(self.stride()).zip(&mut sums) {
                    *sum = sum_over(column, v, |x, weight| x.abs() * weight);
                }
            },
        );
        sums
    }

    /// A bound on the spectral norm of |M|, apart from a relative 2⁻²⁵ and underflow: the Frobenius norm, or the largest
    /// sum of a row or column if that is smaller.
    pub(super) fn norm_of_sizes(&self) -> f64 {
        let frobenius = self.energy().sqrt() + FLOOR;
        // For a small matrix the two differ little.
        if self.order() <= 32 {
            return frobenius;
        }
        let sums = [self.sizes_times(&self.ones()), self.transposed_sizes_times(&self.ones())].concat();
        Upper::largest(sums).min(frobenius).get()
    }

    /// |M||M|ᵀ·v.
    pub(super) fn gram_sizes_times(&self, v: &[f64]) -> Vec<f64> {
        self.sizes_times(&self.transposed_sizes_times(v))
    }
}
