//! Verdicts from a verified Lyapunov inequality, which counts the eigenvalues beyond a boundary that has none on it.
//!
//! A count at the true boundary gives the verdict. A positive count at a boundary moved outwards proves unbounded too,
//! and can be had when there are eigenvalues on the true one.

use super::finding::{Finding, Method, Spectrum};
use super::{Poles, Time};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::RealMatrix;
use crate::verified::{Boundary, Enclosure, Rounded, Trend};

/// Distances by which to move the boundary when nothing suggests one, relative to the size of the matrix. They are
/// not round, so that they miss the eigenvalues of matrices that people write.
pub(crate) const SHIFTS: [f64; 3] = [1.7e-3, 1.3e-6, 1.1e-9];

impl Time {
    pub(crate) fn boundary(self) -> Boundary {
        if self == Self::Continuous { Boundary::Axis } else { Boundary::Circle }
    }
}

pub(super) fn enclose(job: &Job, a: &Rounded, time: Time) -> Result<Option<Enclosure>> {
    job.stage("verifying a Lyapunov inequality");
    Enclosure::new(job, a, time.boundary())
}

fn found(a: &Enclosure, spectrum: Spectrum) -> Finding {
    let (ground, both_readings) = ("a verified Lyapunov inequality", a.covers_both_readings());
    Finding { ground, both_readings, ..Finding::new(spectrum, Method::Certificate) }
}

fn counted(a: &Enclosure, beyond: usize) -> Finding {
    let spectrum = if beyond == 0 { Spectrum::Inside } else { Spectrum::Beyond };
    Finding { poles: Some(Poles::of(a.order(), 0, beyond)), ..found(a, spectrum) }
}

/// Settles a matrix whose verdict shows in its first million time constants, and gives up cheaply on any other.
pub(super) fn quick(job: &Job, a: &Enclosure) -> Result<Option<Finding>> {
    if let Some(beyond) = a.count_beyond_if_symmetric(job)? {
        return Ok(Some(counted(a, beyond)));
    }
    match a.trend(job)? {
        Trend::Stable => Ok(Some(counted(a, 0))),
        Trend::Growing(shift) => beyond_shift(job, a, shift),
        Trend::Unclear => Ok(None),
    }
}

/// The counts at the true boundary. It also settles stiff matrices, whose powers decay too slowly for `quick`.
pub(super) fn inertia(job: &Job, a: &Enclosure) -> Result<Option<Finding>> {
    Ok(a.count_beyond(job, 0.0)?.map(|beyond| counted(a, beyond)))
}

/// The same counts for a matrix that is too stiff, or too far from normal, for doubles alone.
pub(super) fn long_inertia(job: &Job, a: &RealMatrix, enclosure: &Enclosure) -> Result<Option<Finding>> {
    job.stage("changing the basis in higher precision");
    let count = enclosure.count_beyond_in_other_bases(job, a)?;
    Ok(count.map(|beyond| Finding { both_readings: false, ..counted(enclosure, beyond) }))
}

/// Looks for slow growth beside eigenvalues on the boundary, or too near it to tell.
pub(super) fn slow_growth(job: &Job, a: &Enclosure) -> Result<Option<Finding>> {
    for shift in SHIFTS.into_iter().rev() {
        match a.count_beyond(job, shift * a.unit())? {
            Some(0) => break,
            Some(_) => return Ok(Some(found(a, Spectrum::Beyond))),
            None => {}
        }
    }
    Ok(None)
}

fn beyond_shift(job: &Job, a: &Enclosure, shift: f64) -> Result<Option<Finding>> {
    Ok(a.count_beyond(job, shift)?.filter(|&beyond| beyond > 0).map(|_| found(a, Spectrum::Beyond)))
}
