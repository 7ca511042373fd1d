//! Whether rounding may have decided a verdict.
//!
//! A verdict is *robust* if it is proved for the whole ball of [`Noise`] about the matrix. It is *fragile* if the input
//! shows rounding and no such proof is found. The Lyapunov inequality that gave the verdict is checked on the ball as it
//! is made, so most robust verdicts need no further search.
//!
//! | verdict | robust if |
//! |---|---|
//! | stable | every block is robustly stable |
//! | marginal | the other blocks are so, and exact zeros keep these on the axis, with no path between two of a kind |
//! | unbounded | one block has an eigenvalue robustly beyond the boundary, or two integrators are robustly in series |

mod integrators;
mod polynomial;
mod resolvent;
mod sums;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::collections::BTreeMap;

pub(super) use polynomial::is_robust as polynomial_is_robust;

use super::decide::{by_blocks, irreducible};
use super::finding::{Defect, Finding, Method, Spectrum};
use super::{Time, Verdict, certificate};
use crate::arith::float::{Precision, nearest};
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::matrix::{Blocks, EXACT_ADVICE, Matrix, RealMatrix, Values};
use crate::verified::{Noise, Rounded, balanced_size};

/// A block whose verdict needed no dense matrix gets one for its robustness up to this order, where that takes a second.
const DENSE_UP_TO: usize = 1000;

/// What holds for a diagonal block throughout its ball.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Inside,
    Beyond,
    /// In continuous time, a single entry that is 0.
    Integrator,
    /// In continuous time, [0 a; b 0] with ab < 0.
    Oscillator,
    Unproved,
}

/// How far to look for a proof.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// The proofs that were made for the verdict, and those that cost one pass over the entries.
    Glance,
    Search,
}

/// A square matrix with its noise, and what is known of its blocks.
pub(super) struct Perturbed<'a> {
    a: &'a RealMatrix,
    time: Time,
    noise: Noise,
    /// `None` if there is plainly just one.
    blocks: Option<Blocks>,
    /// By the first index of the block.
    found: BTreeMap<usize, Finding>,
}

impl<'a> Perturbed<'a> {
    pub(super) fn new(job: &Job, a: &'a RealMatrix, time: Time, precision: Precision) -> Result<Self> {
        let mut noise = Noise::new(precision, a.rows());
        let is_one_block = a.rows() > 1 && a.is_plainly_irreducible();
        let blocks = (!is_one_block).then(|| a.blocks());
        if let Some(blocks) = blocks.as_ref().filter(|blocks| blocks.len() > 1) {
            let (rounded, mut places) = (Rounded::new(job, a)?, vec![0; a.rows()]);
            blocks.iter().flat_map(|indices| indices.iter().enumerate()).for_each(|(place, &i)| places[i] = place);
            for indices in blocks.iter() {
                noise = noise.beside(balanced_size(job, &rounded, indices, &places)?);
            }
        }
        Ok(Self { a, time, noise, blocks, found: BTreeMap::new() })
    }

    /// As [`decide`](super::decide::decide), with each Lyapunov inequality checked on the ball too.
    pub(super) fn decide(&mut self, job: &Job) -> Result<Finding> {
        let (time, noise, found) = (self.time, self.noise, &mut self.found);
        let mut block = |first: usize, a: &RealMatrix| {
            let finding = irreducible(job, a, time, Some(noise))?;
            found.insert(first, finding.clone());
            Ok(finding)
        };
        match &self.blocks {
            Some(blocks) => by_blocks(job, self.a, time, blocks, block),
            None => block(0, self.a),
        }
    }

    /// Whether the matrix's own `verdict` is proved to be robust. A search that runs out of time or room has not.
    pub(super) fn is_robust(&self, job: &Job, verdict: Verdict, effort: Effort) -> Result<bool> {
        unless_exhausted(self.proves(job, verdict, effort))
    }

    fn proves(&self, job: &Job, verdict: Verdict, effort: Effort) -> Result<bool> {
        let Some(blocks) = &self.blocks else {
            let wanted = match verdict {
                Verdict::Stable => Block::Inside,
                Verdict::Marginal => Block::Oscillator,
                Verdict::Unbounded => Block::Beyond,
            };
            return Ok(self.larger_block(job, 0, || Cow::Borrowed(self.a), effort)? == wanted);
        };
        let mut kinds = vec![Block::Unproved; blocks.len()];
        let mut order: Vec<usize> = (0..blocks.len()).collect();
        order.sort_by_key(|&block| blocks.get(block).len());
        for block in order {
            job.poll()?;
            let indices = blocks.get(block);
            let is_bounded = self.found.get(&indices[0]).is_some_and(|found| found.verdict().is_bounded());
            kinds[block] = match *indices {
                [i] => self.single_entry(i),
                _ if is_bounded && verdict == Verdict::Unbounded => continue,
                _ => self.larger_block(job, indices[0], || Cow::Owned(self.a.principal(indices)), effort)?,
            };
            match kinds[block] {
                Block::Beyond => return Ok(verdict == Verdict::Unbounded),
                Block::Unproved if verdict.is_bounded() => return Ok(false),
                _ => {}
            }
        }
        match verdict {
            Verdict::Stable => Ok(kinds.iter().all(|&kind| kind == Block::Inside)),
            Verdict::Marginal => integrators::are_apart(job, self.a, blocks, &kinds),
            Verdict::Unbounded if effort == Effort::Glance => Ok(false),
            Verdict::Unbounded => integrators::are_in_series(job, self.a, blocks, &kinds, self.noise),
        }
    }

    fn single_entry(&self, i: usize) -> Block {
        let x = match (self.a.place(i, i).filter(|&at| !self.a.values().is_zero(at)), self.a.values()) {
            (None, _) => return if self.time == Time::Continuous { Block::Integrator } else { Block::Inside },
            (Some(at), Values::Floats { data, .. }) => data[at],
            (Some(at), Values::Exact(data)) => nearest(&data[at]),
        };
        let excess = if self.time == Time::Continuous { x } else { x.abs() - 1.0 };
        match self.noise.radius(x.abs()) {
            radius if excess > radius => Block::Beyond,
            radius if excess < -radius => Block::Inside,
            _ => Block::Unproved,
        }
    }

    /// For the irreducible block of order 2 or more that starts at the index `first`.
    fn larger_block(
        &self,
        job: &Job,
        first: usize,
        block: impl FnOnce() -> Cow<'a, RealMatrix>,
        effort: Effort,
    ) -> Result<Block> {
        let found = self.found.get(&first);
        if let Some(kind) = found.and_then(robust_kind) {
            return Ok(kind);
        }
        let block = block();
        let a = Rounded::new(job, &block)?;
        if self.is_oscillator(&a) {
            return Ok(Block::Oscillator);
        }
        let (is_inside, had_certificate) = match found.map(|found| (&found.spectrum, found.method)) {
            Some((Spectrum::Marginal(_) | Spectrum::Defective(Defect { sharp: true, .. }), _)) => {
                return Ok(Block::Unproved);
            }
            Some((spectrum, method)) => (matches!(spectrum, Spectrum::Inside), method > Method::Structure),
            None => (false, false),
        };
        if let Some(kind) = sums::kind(&a, self.time, self.noise) {
            return Ok(kind);
        }
        if effort == Effort::Glance {
            return Ok(Block::Unproved);
        }
        if !had_certificate && let Some(kind) = sums::weighted(job, &a, self.time, self.noise, is_inside)? {
            return Ok(kind);
        }
        // A Lyapunov inequality that proves stability has been looked for already, or would cost far more than the verdict.
        let is_in_vain =
            if had_certificate { is_inside && a.order() > resolvent::LARGEST_ORDER } else { a.order() > DENSE_UP_TO };
        if is_in_vain {
            return Ok(Block::Unproved);
        }
        let Some(enclosure) = certificate::enclose(job, &a, self.time, Some(self.noise))? else {
            return Ok(Block::Unproved);
        };
        let mut finding = if had_certificate { None } else { certificate::quick(job, &enclosure)? };
        if !is_inside && finding.as_ref().is_none_or(|finding| !finding.robust) {
            finding = certificate::robust_growth(job, &enclosure)?;
        }
        if finding.is_none() {
            finding = certificate::inertia(job, &enclosure)?;
        }
        match finding.as_ref().and_then(robust_kind) {
            None if a.order() <= resolvent::LARGEST_ORDER => resolvent::kind(job, &enclosure, self.time),
            kind => Ok(kind.unwrap_or(Block::Unproved)),
        }
    }

    fn is_oscillator(&self, a: &Rounded) -> bool {
        if self.time == Time::Discrete || a.order() != 2 || a.exact.all_nonzeros().any(|(i, j, _)| i == j) {
            return false;
        }
        let (x, y) = (a.get(0, 1), a.get(1, 0));
        let frequency = x.abs().sqrt() * y.abs().sqrt();
        let keeps_signs = self.noise.is_normal(x) && self.noise.is_normal(y);
        keeps_signs && (x < 0.0) != (y < 0.0) && frequency > self.noise.radius(frequency)
    }
}

fn robust_kind(finding: &Finding) -> Option<Block> {
    finding.robust.then_some(if finding.verdict() == Verdict::Stable { Block::Inside } else { Block::Beyond })
}

/// The verdict is proved already, and is not lost for the sake of its robustness.
fn unless_exhausted(proved: Result<bool>) -> Result<bool> {
    proved.or_else(
        |error| if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Limit) { Ok(false) } else { Err(error) },
    )
}

/// Whether a `verdict` that was found by other means is proved to be robust.
pub(crate) fn is_robust(job: &Job, a: &Matrix, time: Time, precision: Precision, verdict: Verdict) -> Result<bool> {
    let search =
        || Perturbed::new(job, &*a.real_form("boundedness")?, time, precision)?.proves(job, verdict, Effort::Search);
    unless_exhausted(search())
}

/// The warning of a fragile verdict.
pub(crate) fn warning(verdict: Verdict) -> String {
    format!(
        "the verdict is fragile: the numbers as given are {verdict}, but they show rounding, and errors of that size may \
         have decided it. {EXACT_ADVICE}"
    )
}
