//! A guess at the Lyapunov matrix of a stable system, by Smith's doubling.
//!
//! For the circle C = A and Q = I. For the axis, M = (A − qI)⁻¹, the Cayley transform is C = I + 2qM, and Q = 2qMMᵀ.
//! Either way P = Σ CʲQ(Cʲ)ᵀ over j < N gives W = I − Cᴺ(Cᴺ)ᵀ, and each squaring of C doubles N.

#![expect(clippy::disallowed_methods, reason = "all of this is a guess, which a proof then checks")]

use super::dense::{Dense, Float};
use super::enclosure::{Boundary, Enclosure};
use super::factor::Factored;
use super::product::Store;
use crate::arith::float::power_of_two;
use crate::context::Job;
use crate::error::Result;

/// Powers wait in up to this many bytes, so that P is not summed unless they turn out to decay.
const WAITING_BYTES: usize = 40 << 20;
/// The squared Frobenius norm of Cᴺ at which W is plainly near the identity.
const SMALL: f64 = 0.7;
/// A squared norm past which rounding errors swamp W.
const HOPELESS: f64 = 1e24;

pub(super) enum Powers {
    Decay(Option<Factored>),
    /// An eigenvalue seems to lie beyond the boundary by more than this shift.
    Grow(f64),
    /// Neither shows. This q may suit the slow modes better.
    Stall(f64),
}

/// C and Q.
fn start<T: Float>(job: &Job, a: &Dense<f64>, boundary: Boundary, q: f64) -> Result<(Dense<T>, Dense<T>)> {
    let n = a.order();
    let mut power = a.map(T::narrow)?;
    let mut p = Dense::identity(n)?;
    if boundary == Boundary::Axis {
        power.add_to_diagonal(T::narrow(-q));
        power.invert(job)?;
        power.update(|x| x * T::narrow(2.0 * q));
        power.drop_negligible();
        p.store_symmetric(job, Store::Replace, &power, &power)?;
        p.update(|x| x * T::narrow(0.5 / q));
        power.add_to_diagonal(T::ONE);
    }
    Ok((power, p))
}

/// Squares up to `steps` times. A mode decays fastest if `q` is the size of its eigenvalue.
pub(super) fn double<T: Float>(job: &Job, a: &Enclosure, q: f64, steps: i32) -> Result<Powers> {
    let (n, (mut power, mut p)) = (a.order(), start::<T>(job, &a.center, a.boundary, q)?);
    let (mut waiting, mut scratch) = (Vec::with_capacity(steps as usize), Dense::zeros(n)?);
    let mut sum = |p: &mut Dense<T>, power: &Dense<T>| {
        scratch.set_product(job, power, p)?;
        p.store_symmetric(job, Store::Add, &scratch, power)
    };
    for step in 0..=steps {
        job.poll()?;
        let (energy, trace) = (power.energy(), power.trace().abs() / n as f64);
        if energy < SMALL {
            waiting.into_iter().try_for_each(|power| sum(&mut p, &power))?;
            return Ok(Powers::Decay(p.factor(job)?));
        }
        if trace > 2.0 && trace.is_finite() {
            // The spectral radius of C is at least e^rate.
            let rate = trace.ln() * 0.5_f64.powi(step);
            let distance = if a.boundary == Boundary::Axis { q * (rate / 2.0).tanh() } else { rate.min(9.0).exp_m1() };
            return Ok(Powers::Grow(0.7 * distance));
        }
        if step == steps || !(..HOPELESS).contains(&energy) {
            break;
        }
        let mut square = if waiting.len() * size_of_val(power.data()) < WAITING_BYTES {
            Dense::zeros(n)?
        } else {
            // The sums commute, so any waiting power may go first.
            let spent = waiting.swap_remove(0);
            sum(&mut p, &spent)?;
            spent
        };
        power.drop_negligible();
        square.set_product(job, &power, &power)?;
        waiting.push(std::mem::replace(&mut power, square));
    }
    // What is left of a vector lies in the slow modes, so A stretches it by about their eigenvalue.
    let slow: Vec<f64> = power.times(power.column(0)).into_iter().map(T::widen).collect();
    let length = |v: &[f64]| v.iter().map(|x| x * x).sum::<f64>().sqrt();
    let ratio = length(&a.center.times(&slow)) / length(&slow) / q;
    Ok(Powers::Stall(if ratio.is_finite() { q * ratio.sqrt().clamp(1.0 / 32.0, 4.0) } else { q }))
}

/// The factor of the sum P as far as doubles can follow it.
pub(super) fn gramian(job: &Job, a: &Dense<f64>, boundary: Boundary) -> Result<Option<Factored>> {
    /// P may grow by this many bits, which as many squarings of a C on the boundary take.
    const RANGE: i32 = 44;
    let n = a.order();
    // With q above the norm of A, Q is near a multiple of I.
    let (mut power, mut p) = start::<f64>(job, a, boundary, 1.5 * a.energy().sqrt())?;
    let (mut scratch, most) = (Dense::zeros(n)?, p.trace() * power_of_two(RANGE));
    for _ in 0..RANGE - 4 {
        job.poll()?;
        if !(..most).contains(&p.trace()) || power.energy() < SMALL {
            break;
        }
        power.drop_negligible();
        scratch.set_product(job, &power, &p)?;
        p.store_symmetric(job, Store::Add, &scratch, &power)?;
        scratch.set_product(job, &power, &power)?;
        std::mem::swap(&mut power, &mut scratch);
    }
    p.add_to_diagonal(p.trace() * power_of_two(-RANGE - 4));
    p.factor(job)
}
