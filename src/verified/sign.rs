//! A guess at a Lyapunov matrix for any inertia, by Roberts's iteration for the matrix sign.
//!
//! Z ← (cZ + Z⁻¹/c)/2 and Q ← (cQ + Z⁻¹QZ⁻ᵀ/c)/2 start at B and I, and Z tends to the sign S of B. Then
//! P = −(SQ + QSᵀ)/4 solves the Lyapunov equation on the two spectral subspaces apart, so it exists even where the
//! Lyapunov operator is singular, and W = Π₊Π₊ᵀ + Π₋Π₋ᵀ ⪰ I/2 for their projections. For the circle, with
//! M = (B + I)⁻¹, they start at I − 2M and 2MMᵀ.

use super::dense::{Dense, Float, sum_over, vectorised};
use super::enclosure::{Boundary, Shifted};
use super::factor::Factored;
use super::product::Store;
use crate::context::Job;
use crate::error::Result;

/// The squared distance of Z from Z⁻¹ at which the next step is good enough.
const SETTLED: f64 = 0.02;

/// `None` if Z has not settled after so many `steps`.
pub(super) fn iterate<T: Float>(job: &Job, b: &Shifted, steps: usize) -> Result<Option<Factored>> {
    iterate_from::<T>(job, (b.center().map(T::narrow)?, Dense::identity(b.center().order())?), b.boundary(), steps)
}

/// The c that gives cZ and Z⁻¹/c one norm, from their squared norms and their squared distance.
///
/// For barely damped modes of one frequency those two would cancel, and leave only rounding errors. Then c is moved aside.
fn scaling(direct: f64, inverse: f64, distance: f64) -> Option<f64> {
    let (c, square) = ((inverse / direct).powf(0.25), (direct * inverse).sqrt());
    let cancels = square + (direct + inverse - distance) / 2.0 < 1e-4 * square;
    c.is_normal().then_some(if cancels { 1.3 * c } else { c })
}

/// The same from B and, for the axis, any positive diagonal Q.
pub(super) fn iterate_from<T: Float>(
    job: &Job,
    (mut z, mut q): (Dense<T>, Dense<T>),
    boundary: Boundary,
    steps: usize,
) -> Result<Option<Factored>> {
    let n = z.order();
    let (mut inverse, mut scratch) = (Dense::zeros(n)?, Dense::zeros(n)?);
    if boundary == Boundary::Circle {
        z.add_to_diagonal(T::ONE);
        z.invert(job)?;
        z.update(|x| -(x + x));
        q.store_symmetric(job, Store::Replace, &z, &z)?;
        q.update(|x| x * T::narrow(0.5));
        z.add_to_diagonal(T::ONE);
    }
    for _ in 0..steps {
        job.poll()?;
        inverse.data_mut().copy_from_slice(z.data());
        inverse.invert(job)?;
        let distance = vectorised(
            #[inline(always)]
            || sum_over(z.data(), inverse.data(), |x, y| (x - y) * (x - y)).widen(),
        );
        let Some(c) = scaling(z.energy(), inverse.energy(), distance) else { break };
        let (direct, reciprocal) = (T::narrow(c / 2.0), T::narrow(0.5 / c));
        inverse.drop_negligible();
        scratch.set_product(job, &inverse, &q)?;
        scratch.update(|x| x * reciprocal);
        q.update(|x| x * direct);
        q.store_symmetric(job, Store::Add, &scratch, &inverse)?;
        z.merge(&inverse, |x, y| direct * x + reciprocal * y);
        if distance < SETTLED {
            scratch.set_product(job, &z, &q)?;
            drop((z, q, inverse));
            scratch.symmetrise(|lower, upper| (lower + upper) * T::narrow(-0.25));
            return scratch.factor(job);
        }
    }
    Ok(None)
}
