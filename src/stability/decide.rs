//! The steps in their order. The first one that proves a verdict ends the search.

use super::deflation::{self, Probe};
use super::finding::{Finding, Method, Spectrum};
use super::undamped::Square;
use super::{Time, certificate, coupling, exact, structure};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Blocks, RationalRows, RealMatrix};
use crate::verified::{Enclosure, Noise, Rounded};

/// Up to this order, exact algebra is quicker than a second try in floating point.
pub(super) const EXACT_UP_TO: usize = 12;

/// Up to this order, it is quicker than a certificate in higher precision.
const EXACT_BEFORE_LONG: usize = 64;

/// For any square matrix.
pub(super) fn decide(job: &Job, a: &RealMatrix, time: Time) -> Result<Finding> {
    // This spares a tiny matrix the allocations of its blocks.
    if a.rows() > 1 && a.is_plainly_irreducible() {
        return irreducible(job, a, time, None);
    }
    by_blocks(job, a, time, &a.blocks(), |_, block| irreducible(job, block, time, None))
}

/// `irreducible` decides a block of order 2 or more, and is told its first index.
pub(super) fn by_blocks(
    job: &Job,
    a: &RealMatrix,
    time: Time,
    blocks: &Blocks,
    mut irreducible: impl FnMut(usize, &RealMatrix) -> Result<Finding>,
) -> Result<Finding> {
    if a.rows() > 1 && blocks.len() == 1 {
        return irreducible(0, a);
    }
    // A small block that grows spares the work on the large ones.
    let mut order: Vec<usize> = (0..blocks.len()).collect();
    order.sort_by_key(|&block| blocks.get(block).len());
    let mut whole = Finding { both_readings: true, ..Finding::new(Spectrum::Inside, Method::Blocks) };
    let mut marginal = Vec::new();
    for block in order {
        job.poll()?;
        let finding = match blocks.get(block) {
            &[i] => structure::single_entry(a, i, time),
            indices => irreducible(indices[0], &a.principal(indices))?,
        };
        whole.method = whole.method.max(finding.method);
        whole.both_readings &= finding.both_readings;
        match finding.spectrum {
            Spectrum::Inside => {}
            Spectrum::Marginal(roots) => marginal.push(coupling::Marginal { block, roots }),
            Spectrum::Defective(_) | Spectrum::Beyond => return Ok(finding.of_a_part()),
        }
    }
    coupling::join(job, a, time, blocks, marginal, whole)
}

/// For an irreducible matrix of order 2 or more. A Lyapunov inequality is checked on the ball of `noise` too.
pub(super) fn irreducible(job: &Job, a: &RealMatrix, time: Time, noise: Option<Noise>) -> Result<Finding> {
    let rounded = Rounded::new(job, a)?;
    if let Some(finding) = structure::decide(job, &rounded, time)? {
        return Ok(finding);
    }
    if let Some(square) = undamped(job, a, time)?
        && let Some(finding) = square.finding(decide(job, &square.matrix, time)?)
    {
        return Ok(finding);
    }
    let enclosure = certificate::enclose(job, &rounded, time, noise)?;
    if let Some(enclosure) = &enclosure
        && let Some(finding) = certificate::quick(job, enclosure)?
    {
        return Ok(finding);
    }
    let rows = RationalRows::new(job, a)?;
    if let Some(enclosure) = enclosure.filter(|_| a.rows() > EXACT_UP_TO)
        && let Some(finding) = near_the_boundary(job, a, &rows, &enclosure, time)?
    {
        return Ok(finding);
    }
    exact::decide(job, &rows, time)
}

/// A small matrix is left to the exact step, which names its eigenvalues.
pub(super) fn undamped(job: &Job, a: &RealMatrix, time: Time) -> Result<Option<Square>> {
    if time == Time::Continuous && a.rows() > EXACT_UP_TO { Square::of(job, a) } else { Ok(None) }
}

pub(super) fn near_the_boundary(
    job: &Job,
    matrix: &RealMatrix,
    rows: &RationalRows,
    a: &Enclosure,
    time: Time,
) -> Result<Option<Finding>> {
    let finding = match deflation::probe(job, rows, time)? {
        Probe::Clear => off_the_boundary(job, matrix, a)?,
        Probe::Few(guess) => guess.decide(job, rows, a)?,
        Probe::Unclear => None,
        Probe::Many => return Ok(None),
    };
    finding.map_or_else(|| certificate::slow_growth(job, a), |finding| Ok(Some(finding)))
}

fn off_the_boundary(job: &Job, a: &RealMatrix, enclosure: &Enclosure) -> Result<Option<Finding>> {
    match certificate::inertia(job, enclosure)? {
        None => in_higher_precision(job, a, enclosure),
        finding => Ok(finding),
    }
}

/// For a matrix that has no eigenvalue on the boundary.
pub(super) fn in_higher_precision(job: &Job, a: &RealMatrix, enclosure: &Enclosure) -> Result<Option<Finding>> {
    if a.rows() > EXACT_BEFORE_LONG { certificate::long_inertia(job, a, enclosure) } else { Ok(None) }
}
