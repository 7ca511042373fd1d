//! The order in which guesses are tried, cheapest first. Each goes through the same proof.

use super::dense::Dense;
use super::doubling::{Powers, double};
use super::enclosure::{Boundary, Enclosure};
use super::inertia::Inertia;
use super::product::Store;
use super::sign::iterate;
use crate::context::Job;
use crate::error::Result;

/// From this order on, guessing first in singles saves more than its failures cost.
const SINGLES_FROM: usize = 64;
/// Squarings in singles and in doubles. After k of them, eigenvalues 2⁻ᵏ from the boundary have shown their side.
pub(super) const DOUBLINGS: (i32, i32) = (9, 20);
/// Steps of the sign iteration in singles and in doubles.
pub(super) const SIGN_STEPS: (usize, usize) = (16, 48);

/// What the powers of a matrix show.
pub(crate) enum Trend {
    /// Proved: every eigenvalue is strictly inside the boundary.
    Stable(Inertia),
    /// Guessed: an eigenvalue is beyond the boundary by more than this shift.
    Growing(f64),
    Unclear,
}

impl Enclosure {
    pub(crate) fn trend(&self, job: &Job) -> Result<Trend> {
        // The eigenvalues that decay slowest tend to be smaller than the typical one.
        let mut q = 0.4 * self.unit();
        if self.order() >= SINGLES_FROM {
            match double::<f32>(job, self, q, DOUBLINGS.0)? {
                Powers::Stall(better) => q = better,
                powers => match self.judge(job, powers)? {
                    Trend::Unclear => {}
                    trend => return Ok(trend),
                },
            }
        }
        // Without a trace it cannot be stable, and for a small matrix exact algebra finds slow growth as quickly.
        let is_undamped = self.boundary == Boundary::Axis && self.center.trace() == 0.0 && self.order() < SINGLES_FROM;
        self.judge(job, double::<f64>(job, self, q, if is_undamped { DOUBLINGS.0 } else { DOUBLINGS.1 })?)
    }

    fn judge(&self, job: &Job, powers: Powers) -> Result<Trend> {
        Ok(match powers {
            Powers::Decay(guess) => match self.shifted(0.0)?.prove(job, guess)? {
                Some(inertia @ Inertia { beyond: 0, .. }) => Trend::Stable(inertia),
                _ => Trend::Unclear,
            },
            Powers::Grow(shift) if shift > 0.0 => Trend::Growing(shift),
            _ => Trend::Unclear,
        })
    }

    /// The proved number of eigenvalues beyond the boundary moved outwards by `shift`, with none on it.
    pub(crate) fn count_beyond(&self, job: &Job, shift: f64) -> Result<Option<usize>> {
        Ok(self.inertia(job, shift)?.map(|inertia| inertia.beyond))
    }

    /// The same count, and whether it is robust.
    pub(crate) fn inertia(&self, job: &Job, shift: f64) -> Result<Option<Inertia>> {
        let b = self.shifted(shift)?;
        let too_fine_for_singles = shift != 0.0 && shift.abs() < 2e-5 * self.unit();
        if self.order() >= SINGLES_FROM
            && !too_fine_for_singles
            && let Some(count) = b.prove(job, iterate::<f32>(job, &b, SIGN_STEPS.0)?)?
        {
            return Ok(Some(count));
        }
        b.prove(job, iterate::<f64>(job, &b, SIGN_STEPS.1)?)
    }

    /// The same count for a symmetric matrix and no shift, without iterating: P is −A, or I − A² for the circle.
    pub(crate) fn inertia_if_symmetric(&self, job: &Job) -> Result<Option<Inertia>> {
        let a = &self.center;
        if !a.is_symmetric() {
            return Ok(None);
        }
        let p = match self.boundary {
            Boundary::Axis => a.map(|x| -x)?,
            Boundary::Circle => {
                let mut p = Dense::identity(a.order())?;
                p.store_symmetric(job, Store::Subtract, a, a)?;
                p
            }
        };
        self.shifted(0.0)?.prove(job, p.factor(job)?)
    }
}
