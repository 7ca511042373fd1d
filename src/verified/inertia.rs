//! Counts the eigenvalues beyond the boundary, by the inertia theorems of Ostrowski, Schneider, Taussky and Stein.
//!
//! Let P be symmetric, and W = −(BP + PBᵀ), or W = P − BPBᵀ for the circle. If W ≻ 0, then B has no eigenvalue on the
//! boundary, P is nonsingular, and B has as many eigenvalues beyond the boundary as P has negative ones.
//!
//! P is *defined* as the exact product GΣGᵀ of the guessed factors. Once it is nonsingular so is G, and by Sylvester's
//! law P has the signs of Σ. So only W ≻ 0 needs proof.
//!
//! With Π = |G||G|ᵀ ≥ |P|, and |B − B̂| ≤ 4uN for the enclosure's majorant N ≥ |B̂|, the errors are, to first order:
//!
//! | computed | error at most |
//! |---|---|
//! | P̂ = GΣGᵀ | nu·Π |
//! | Ŷ = B̂P̂ | (n from P̂ + n for the product + 4 for B̂)u·NΠ |
//! | Ŵ = −(Ŷ + Ŷᵀ) | (2n + 5)u·(NΠ + ΠNᵀ) |
//! | Ŵ = P̂ − ŶB̂ᵀ | (2n + 1)u·Π + (2n + 4 from Ŷ + n + 1 for the sum + 4 for B̂)u·NΠNᵀ |

use super::definite::{is_plainly_definite, is_positive_definite};
use super::dense::Dense;
use super::enclosure::{Boundary, Shifted};
use super::factor::Factored;
use super::majorant::{FLOOR, slack};
use super::product::Store;
use crate::context::Job;
use crate::error::Result;

/// The proved number of eigenvalues beyond the boundary, with none on it.
#[derive(Clone, Copy)]
pub(crate) struct Inertia {
    pub(crate) beyond: usize,
    /// The same holds throughout the enclosure's ball of noise.
    pub(crate) robust: bool,
}

/// Ŵ, and the row sums of a bound on its error.
pub(super) struct Residual {
    pub(super) w: Dense<f64>,
    pub(super) errors: Vec<f64>,
    /// A bound in the spectral norm on what the noise adds to W, if there is noise.
    noise: Option<f64>,
}

impl Shifted<'_> {
    /// `None` if `guess` shows nothing.
    pub(super) fn prove(&self, job: &Job, guess: Option<Factored>) -> Result<Option<Inertia>> {
        let Some(guess) = guess else { return Ok(None) };
        let beyond = guess.negative.len();
        let Some(Residual { w, errors, noise }) = self.residual(job, guess)? else { return Ok(None) };
        if let Some(noise) = noise {
            // The errors stand for a diagonal matrix that is taken from W, and so does the noise.
            let wider: Vec<f64> = errors.iter().map(|error| error + noise).collect();
            if is_plainly_definite(&w, &wider) || is_positive_definite(job, w.map(|x| x)?, &wider)? {
                return Ok(Some(Inertia { beyond, robust: true }));
            }
        }
        Ok(is_positive_definite(job, w, &errors)?.then_some(Inertia { beyond, robust: false }))
    }

    /// `None` if the numbers are too large for the bound on the error.
    pub(super) fn residual(&self, job: &Job, guess: Factored) -> Result<Option<Residual>> {
        let b = self.center();
        if !guess.g.is_moderate() || !b.is_moderate() {
            return Ok(None);
        }
        let errors = self.errors(&guess.g);
        let mut p = guess.multiply_out(job)?;
        // ‖P − P̂‖₂ ≤ nu·‖Π‖₂, and ‖Π‖₂ is at most the sum of the squares in G.
        let norm = |p: &Dense<f64>| p.norm_of_sizes() + slack(p.order()) * guess.g.energy() + FLOOR;
        let noise = self.sensitivity().map(|sensitivity| 1.01 * sensitivity * norm(&p));
        let mut y = guess.g;
        y.set_product(job, b, &p)?;
        let w = match self.boundary() {
            Boundary::Axis => {
                drop(p);
                y.symmetrise(|lower, upper| -(lower + upper));
                y
            }
            Boundary::Circle => {
                p.store_symmetric(job, Store::Subtract, &y, b)?;
                drop(y);
                p.symmetrise(|lower, _| lower);
                p
            }
        };
        Ok(Some(Residual { w, errors, noise }))
    }

    /// The row sums of the bound on |W − Ŵ|.
    fn errors(&self, g: &Dense<f64>) -> Vec<f64> {
        let (b, n, ones) = (self.center(), g.order(), g.ones());
        let majorant = |mut sizes: Vec<f64>, v: &[f64]| {
            sizes.iter_mut().zip(v).for_each(|(size, weight)| *size += self.diagonal_excess() * weight);
            sizes
        };
        let times = |v: Vec<f64>| majorant(b.sizes_times(&v), &v);
        let plain = g.gram_sizes_times(&ones);
        let mixed = g.gram_sizes_times(&majorant(b.transposed_sizes_times(&ones), &ones));
        let (mut errors, other, roundings) = match self.boundary() {
            Boundary::Axis => (mixed, times(plain), 2 * n + 5),
            Boundary::Circle => (plain, times(mixed), 3 * n + 9),
        };
        errors.truncate(n);
        errors.iter_mut().zip(other).for_each(|(error, other)| *error = slack(roundings) * (*error + other) + FLOOR);
        errors
    }
}
