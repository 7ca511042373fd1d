//! How many eigenvalues lie on each side of the boundary: the sum over the irreducible blocks.

use super::decide::{EXACT_UP_TO, in_higher_precision, undamped};
use super::deflation::{self, Probe};
use super::{Poles, Time, certificate, roots, structure};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{RationalRows, RealMatrix};
use crate::verified::{Rounded, Trend};

pub(crate) fn count(job: &Job, a: &RealMatrix, time: Time) -> Result<Poles> {
    let (blocks, mut sum) = (a.blocks(), Poles::default());
    for indices in blocks.iter() {
        job.poll()?;
        sum = sum.plus(match indices {
            &[i] => structure::single_entry(a, i, time).poles.expect("one entry has its count"),
            _ if blocks.len() == 1 => irreducible(job, a, time)?,
            _ => irreducible(job, &a.principal(indices), time)?,
        });
    }
    Ok(sum)
}

fn irreducible(job: &Job, a: &RealMatrix, time: Time) -> Result<Poles> {
    let (n, rounded) = (a.rows(), Rounded::new(job, a)?);
    if let Some(poles) = structure::decide(job, &rounded, time)?.and_then(|finding| finding.poles(n)) {
        return Ok(poles);
    }
    if let Some(square) = undamped(job, a, time)? {
        return Ok(square.poles(count(job, &square.matrix, time)?));
    }
    let enclosure = certificate::enclose(job, &rounded, time, None)?;
    if let Some(enclosure) = &enclosure {
        if let Trend::Stable(_) = enclosure.trend(job)? {
            return Ok(Poles::of(n, 0, 0));
        }
        if let Some(poles) = certificate::inertia(job, enclosure)?.and_then(|finding| finding.poles) {
            return Ok(poles);
        }
    }
    let rows = RationalRows::new(job, a)?;
    if let Some(enclosure) = enclosure.filter(|_| n > EXACT_UP_TO) {
        let found = match deflation::probe(job, &rows, time)? {
            Probe::Clear => in_higher_precision(job, a, &enclosure)?.and_then(|finding| finding.poles),
            Probe::Few(guess) => guess.poles(job, &rows, &enclosure)?,
            Probe::Many | Probe::Unclear => None,
        };
        if let Some(poles) = found {
            return Ok(poles);
        }
    }
    job.stage("computing the characteristic polynomial");
    roots::count(job, &rows.charpoly(job)?, time)
}
