//! Whether bounded diagonal blocks make an unbounded matrix together.
//!
//! The *hull* of some blocks is every block on a path from one of them to another. Ordered by what lies upstream of the
//! hull, the hull, and the rest, the matrix is block triangular. So a Jordan block of the hull is matched by one of the
//! matrix that is no smaller, and an eigenvalue that only blocks of the hull have has the same Jordan blocks in both.

use super::decide::EXACT_UP_TO;
use super::deflation::{self, Probe};
use super::finding::{Finding, Spectrum};
use super::{Time, exact};
use crate::arith::prime::Prime;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Blocks, RationalRows, RealMatrix};
use crate::poly::{IntPoly, ModPoly};

/// A large hull is tried in parts that grow by this factor, since a defect mostly shows in a small one.
const GROWTH: usize = 8;

/// A marginal block, with the polynomials of its boundary eigenvalues if they are known.
pub(super) struct Marginal {
    pub(super) block: usize,
    pub(super) roots: Vec<IntPoly>,
}

/// Completes `whole`, which sums up blocks that are all stable apart from the `marginal` ones.
pub(super) fn join(
    job: &Job,
    a: &RealMatrix,
    time: Time,
    blocks: &Blocks,
    marginal: Vec<Marginal>,
    mut whole: Finding,
) -> Result<Finding> {
    if marginal.is_empty() {
        return Ok(whole);
    }
    if marginal.len() > 1 {
        let edges = edges(job, a, blocks)?;
        let mut seeds = vec![None; blocks.len()];
        marginal.iter().for_each(|part| seeds[part.block] = Some(part));
        for hull in hulls(&edges, |block| seeds[block].is_some()) {
            whole.both_readings = false;
            let parts: Vec<&Marginal> = hull.iter().filter_map(|&block| seeds[block]).collect();
            for (part, shares) in parts.iter().zip(sharing(job, a, time, blocks, &parts)?) {
                seeds[part.block] = shares.then_some(*part);
            }
        }
        for hull in hulls(&edges, |block| seeds[block].is_some()) {
            let finding = test_hull(job, a, time, blocks, &hull)?;
            if !finding.verdict().is_bounded() {
                return Ok(finding.of_a_part());
            }
            whole.method = whole.method.max(finding.method);
        }
    }
    let known = marginal.iter().all(|part| !part.roots.is_empty());
    let roots = if known { marginal.into_iter().flat_map(|part| part.roots).collect() } else { Vec::new() };
    Ok(Finding { spectrum: Spectrum::Marginal(roots), ..whole })
}

/// The pairs of blocks `(from, to)` that an entry joins, by ascending `from`. Each has `to < from`.
pub(crate) struct Edges {
    blocks: usize,
    pub(super) pairs: Vec<(usize, usize)>,
}

pub(crate) fn edges(job: &Job, a: &RealMatrix, blocks: &Blocks) -> Result<Edges> {
    let (owners, mut last, mut pairs) = (blocks.owners(), vec![usize::MAX; blocks.len()], Vec::new());
    for (from, indices) in blocks.iter().enumerate() {
        job.poll()?;
        for to in indices.iter().flat_map(|&i| a.nonzeros(i)).map(|(j, _)| owners[j]) {
            if to != from && std::mem::replace(&mut last[to], from) != from {
                pairs.push((from, to));
            }
        }
    }
    Ok(Edges { blocks: blocks.len(), pairs })
}

/// The connected parts of the hull of the seeds that have more than one block, each in ascending order.
pub(crate) fn hulls(edges: &Edges, is_seed: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let mut reaches: Vec<bool> = (0..edges.blocks).map(is_seed).collect();
    let mut reached = reaches.clone();
    edges.pairs.iter().for_each(|&(from, to)| reaches[from] |= reaches[to]);
    edges.pairs.iter().rev().for_each(|&(from, to)| reached[to] |= reached[from]);
    let mut neighbours = vec![Vec::new(); edges.blocks];
    for &(from, to) in edges.pairs.iter().filter(|&&(from, to)| reached[from] && reaches[to]) {
        neighbours[from].push(to);
        neighbours[to].push(from);
    }
    let parts = Blocks::search(edges.blocks, |block| neighbours[block].iter().copied());
    parts.iter().filter(|part| part.len() > 1).map(<[usize]>::to_vec).collect()
}

/// `false` for each block that provably shares no boundary eigenvalue with the others: polynomials that keep their
/// degrees modulo a prime, and are coprime there, are coprime.
fn sharing(job: &Job, a: &RealMatrix, time: Time, blocks: &Blocks, parts: &[&Marginal]) -> Result<Vec<bool>> {
    let prime = Prime::large().next().ok_or_else(Prime::exhausted)?;
    let (mut seen, mut shared, mut images) = (ModPoly::one(prime), ModPoly::one(prime), Vec::new());
    for part in parts {
        job.poll()?;
        let image = match &part.roots[..] {
            [roots] => Some(roots.modulo(prime)).filter(|image| image.degree() == roots.degree()),
            _ => {
                let rows = RationalRows::new(job, &a.principal(blocks.get(part.block)))?;
                deflation::boundary_factor(job, &rows, time, prime)?
            }
        };
        let Some(image) = image else { return Ok(vec![true; parts.len()]) };
        let common = seen.gcd(job, &image)?;
        seen = &seen * &image.div_rem(job, &common)?.0;
        shared = &shared * &common.div_rem(job, &shared.gcd(job, &common)?)?.0;
        images.push(image);
    }
    images.iter().map(|image| Ok(shared.gcd(job, image)?.degree() > 0)).collect()
}

/// The first blocks of a hull hold every path between them, so a defect among them is one of the hull.
fn test_hull(job: &Job, a: &RealMatrix, time: Time, blocks: &Blocks, hull: &[usize]) -> Result<Finding> {
    let order: usize = hull.iter().map(|&block| blocks.get(block).len()).sum();
    let (mut indices, mut due) = (Vec::new(), EXACT_UP_TO);
    for &block in hull {
        if indices.len() >= due && indices.len() * 2 <= order {
            let finding = test_together(job, a, time, &mut indices)?;
            if !finding.verdict().is_bounded() {
                return Ok(finding);
            }
            due = indices.len() * GROWTH;
        }
        indices.extend(blocks.get(block));
    }
    test_together(job, a, time, &mut indices)
}

fn test_together(job: &Job, a: &RealMatrix, time: Time, indices: &mut [usize]) -> Result<Finding> {
    job.admit_dense(indices.len(), indices.len())?;
    indices.sort_unstable();
    let rows = RationalRows::new(job, &a.principal(indices))?;
    if indices.len() > EXACT_UP_TO
        && let Probe::Few(guess) = deflation::probe(job, &rows, time)?
        && let Some(finding) = guess.on_the_boundary(job, &rows)?
    {
        return Ok(finding);
    }
    exact::decide(job, &rows, time)
}
