//! Robust verdicts from the trace and from row or column sums, for an irreducible block of order 2 or more.
//!
//! The margins are those of [`dominance`](crate::stability::dominance). An error of at most r in the maximum norm moves
//! the margin of each row by at most r, and the trace by at most n·r. The same goes for columns and the sum norm.

use super::Block;
use crate::arith::bound::Upper;
use crate::context::Job;
use crate::error::Result;
use crate::stability::Time;
use crate::stability::dominance::{column_totals, is_positive_system, row_totals};
use crate::verified::{Noise, Rounded, has_positive_vector, slack};

/// `None` if the sums do not tell. A positive vector is looked for only if `may_solve`.
pub(super) fn kind(job: &Job, a: &Rounded, time: Time, noise: Noise, may_solve: bool) -> Result<Option<Block>> {
    let rows = row_totals(a);
    if let Some(kind) = by_lines(a, time, noise, &rows).or_else(|| by_lines(a, time, noise, &column_totals(a))) {
        return Ok(Some(kind));
    }
    if !may_solve {
        return Ok(None);
    }
    // A block that is dominant by its columns has such a vector too.
    Ok(has_positive_vector(job, a, time.boundary(), radius(a, noise, &rows))?.then_some(Block::Inside))
}

/// The radius of the ball in the norm that these totals give, and the error of a computed margin.
fn radius(a: &Rounded, noise: Noise, totals: &[f64]) -> f64 {
    let norm = Upper::largest(totals.iter().copied()).get();
    noise.radius(norm) + 3.0 * slack(a.order() + 2) * norm
}

fn by_lines(a: &Rounded, time: Time, noise: Noise, totals: &[f64]) -> Option<Block> {
    let (n, radius) = (a.order() as f64, radius(a, noise, totals));
    let mean = (0..a.order()).map(|i| a.get(i, i)).sum::<f64>() / n;
    let margins = || {
        totals
            .iter()
            .enumerate()
            .map(|(i, total)| total - if time == Time::Continuous { a.get(i, i).abs() - a.get(i, i) } else { 1.0 })
    };
    let keeps_signs = || a.exact.all_nonzeros().all(|(_, _, at)| noise.is_normal(a.doubles[at]));
    if !radius.is_finite() || !mean.is_finite() {
        None
    } else if radius < if time == Time::Continuous { mean } else { mean.abs() - 1.0 } {
        Some(Block::Beyond)
    } else if margins().all(|margin| margin < -radius) {
        Some(Block::Inside)
    } else if margins().all(|margin| margin > radius) && is_positive_system(a, time) && keeps_signs() {
        Some(Block::Beyond)
    } else if margins().all(|margin| margin.abs() <= radius) && is_positive_system(a, time) {
        // Its Perron root is on the boundary to within the noise, as that of a rounded Markov chain is.
        Some(Block::Unproved)
    } else {
        None
    }
}
