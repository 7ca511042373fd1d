//! Verdicts that exact zeros make robust, in continuous time.
//!
//! An integrator or an oscillator stays on the axis whatever its nonzero entries are. It can share a Jordan block only
//! with another of its kind that a path joins it to.

use super::Block;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Blocks, RealMatrix};
use crate::stability::coupling::{edges, hulls};
use crate::verified::{Noise, Rounded, stays_invertible};

/// So many pairs of integrators are tried. Each costs a pass over the entries, and an inverse.
const MOST_PAIRS: usize = 16;

/// Whether some blocks lie on the axis, and no path joins two of a kind. The other blocks are robustly stable.
pub(super) fn are_apart(job: &Job, a: &RealMatrix, blocks: &Blocks, kinds: &[Block]) -> Result<bool> {
    let edges = edges(job, a, blocks)?;
    let are_apart = |kind: Block| hulls(&edges, |block| kinds[block] == kind).is_empty();
    Ok(kinds.iter().any(|&kind| kind != Block::Inside) && are_apart(Block::Integrator) && are_apart(Block::Oscillator))
}

/// Whether two integrators are proved to share a Jordan block, for all entries within the relative noise.
///
/// The indices on the paths from one integrator to another give a diagonal block H = [0 bᵀ c; 0 S d; 0 0 0] of a block
/// triangular form. Its eigenvalue 0 is multiple. If [bᵀ c; S d] is invertible, it has only one eigenvector.
pub(super) fn are_in_series(job: &Job, a: &RealMatrix, blocks: &Blocks, kinds: &[Block], noise: Noise) -> Result<bool> {
    let edges = edges(job, a, blocks)?;
    // For each block, the last integrator among the earlier blocks that it reaches.
    let mut nearest: Vec<Option<usize>> = vec![None; blocks.len()];
    for &(from, to) in &edges.pairs {
        nearest[from] = nearest[from].max(if kinds[to] == Block::Integrator { Some(to) } else { nearest[to] });
    }
    let pairs = (0..blocks.len()).filter(|&from| kinds[from] == Block::Integrator);
    let rounded = Rounded::new(job, a)?;
    for (from, to) in pairs.filter_map(|from| Some((from, nearest[from]?))).take(MOST_PAIRS) {
        let between = hulls(&edges, |block| block == from || block == to).concat();
        let mut indices: Vec<usize> = between.iter().flat_map(|&block| blocks.get(block)).copied().collect();
        indices.sort_unstable();
        // The row of the last integrator and the column of the first are zero in H.
        let without = |block: usize| Vec::from_iter(indices.iter().copied().filter(|&i| i != blocks.get(block)[0]));
        let (rows, columns) = (without(to), without(from));
        let mut entries = Vec::new();
        for (row, &i) in rows.iter().enumerate() {
            let entry = |(j, at): (usize, usize)| Some((row, columns.binary_search(&j).ok()?, rounded.doubles[at]));
            entries.extend(a.nonzeros(i).filter_map(entry));
        }
        if entries.iter().all(|&(_, _, x)| noise.is_normal(x))
            && stays_invertible(job, rows.len(), &entries, noise.relative)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}
