//! Verdicts from a verified Lyapunov inequality, which counts the eigenvalues beyond a boundary that has none on it.
//!
//! A count at the true boundary gives the verdict. A positive count at a boundary moved outwards proves unbounded too,
//! and can be had when there are eigenvalues on the true one.

use super::finding::{Finding, Method, Spectrum};
use super::{Poles, Time};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::RealMatrix;
use crate::verified::{Boundary, Enclosure, Inertia, Noise, Rounded, Trend};

/// Distances by which to move the boundary when nothing suggests one, relative to the size of the matrix. They are
/// not round, so that they miss the eigenvalues of matrices that people write.
pub(crate) const SHIFTS: [f64; 3] = [1.7e-3, 1.3e-6, 1.1e-9];

impl Time {
    pub(crate) fn boundary(self) -> Boundary {
        if self == Self::Continuous { Boundary::Axis } else { Boundary::Circle }
    }
}

pub(super) fn enclose(job: &Job, a: &Rounded, time: Time, noise: Option<Noise>) -> Result<Option<Enclosure>> {
    job.stage("verifying a Lyapunov inequality");
    let enclosure = Enclosure::new(job, a, time.boundary())?;
    Ok(match noise {
        Some(noise) => enclosure.map(|enclosure| enclosure.with_noise(noise)),
        None => enclosure,
    })
}

/// From a count at the true boundary, or a positive one at a boundary further out.
fn found(a: &Enclosure, Inertia { beyond, robust }: Inertia) -> Finding {
    let spectrum = if beyond == 0 { Spectrum::Inside } else { Spectrum::Beyond };
    let (ground, both_readings) = ("a verified Lyapunov inequality", a.covers_both_readings() || robust);
    Finding { ground, both_readings, robust, ..Finding::new(spectrum, Method::Certificate) }
}

fn counted(a: &Enclosure, inertia: Inertia) -> Finding {
    Finding { poles: Some(Poles::of(a.order(), 0, inertia.beyond)), ..found(a, inertia) }
}

/// Settles a matrix whose verdict shows in its first million time constants, and gives up cheaply on any other.
pub(super) fn quick(job: &Job, a: &Enclosure) -> Result<Option<Finding>> {
    if let Some(inertia) = a.inertia_if_symmetric(job)? {
        return Ok(Some(counted(a, inertia)));
    }
    match a.trend(job)? {
        Trend::Stable(inertia) => Ok(Some(counted(a, inertia))),
        Trend::Growing(shift) => {
            Ok(a.inertia(job, shift)?.filter(|count| count.beyond > 0).map(|count| found(a, count)))
        }
        Trend::Unclear => Ok(None),
    }
}

/// The counts at the true boundary. It also settles stiff matrices, whose powers decay too slowly for `quick`.
pub(super) fn inertia(job: &Job, a: &Enclosure) -> Result<Option<Finding>> {
    Ok(a.inertia(job, 0.0)?.map(|inertia| counted(a, inertia)))
}

/// The same counts for a matrix that is too stiff, or too far from normal, for doubles alone.
pub(super) fn long_inertia(job: &Job, a: &RealMatrix, enclosure: &Enclosure) -> Result<Option<Finding>> {
    job.stage("changing the basis in higher precision");
    let count = enclosure.count_beyond_in_other_bases(job, a)?;
    Ok(count.map(|beyond| Finding { both_readings: false, ..counted(enclosure, Inertia { beyond, robust: false }) }))
}

/// Looks for slow growth beside eigenvalues on the boundary, or too near it to tell.
pub(super) fn slow_growth(job: &Job, a: &Enclosure) -> Result<Option<Finding>> {
    growth(job, a, SHIFTS.into_iter().rev().map(|shift| shift * a.unit()), |_| true)
}

/// Looks for an eigenvalue that stays beyond the boundary throughout the ball of noise, whatever lies on it.
pub(super) fn robust_growth(job: &Job, a: &Enclosure) -> Result<Option<Finding>> {
    let nearest = 37.0 * a.noise_radius();
    let further = SHIFTS.into_iter().rev().chain([0.053, 0.31]).map(|shift| shift * a.unit());
    let shifts = std::iter::once(nearest).chain(further.filter(|&shift| shift > 4.0 * nearest));
    growth(job, a, shifts.filter(|&shift| shift < 1e20), |inertia| inertia.robust)
}

/// The first positive count that `suffices`, at boundaries that move outwards by the ascending `shifts`.
fn growth(
    job: &Job,
    a: &Enclosure,
    shifts: impl Iterator<Item = f64>,
    suffices: fn(Inertia) -> bool,
) -> Result<Option<Finding>> {
    for shift in shifts {
        match a.inertia(job, shift)? {
            Some(Inertia { beyond: 0, .. }) => break,
            Some(inertia) if suffices(inertia) => return Ok(Some(found(a, inertia))),
            _ => {}
        }
    }
    Ok(None)
}
