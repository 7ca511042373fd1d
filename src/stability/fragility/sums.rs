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
use crate::verified::{Noise, Rounded, has_decaying_vector, has_growing_vector, slack};

/// `None` if the sums do not tell.
pub(super) fn kind(a: &Rounded, time: Time, noise: Noise) -> Option<Block> {
    by_lines(a, time, noise, &row_totals(a)).or_else(|| by_lines(a, time, noise, &column_totals(a)))
}

/// The same from sums with positive weights, for a block that is known to be stable if `is_inside`.
pub(super) fn weighted(job: &Job, a: &Rounded, time: Time, noise: Noise, is_inside: bool) -> Result<Option<Block>> {
    // A block that is dominant by its columns has such weights for its rows too.
    let radius = radius(a, noise, &row_totals(a));
    Ok(if is_inside {
        has_decaying_vector(job, a, time.boundary(), radius)?.then_some(Block::Inside)
    } else {
        (stays_positive(a, time, noise) && has_growing_vector(job, a, time.boundary(), radius)?)
            .then_some(Block::Beyond)
    })
}

/// Whether it is a positive system, as is every matrix within 8 ulps of it.
fn stays_positive(a: &Rounded, time: Time, noise: Noise) -> bool {
    is_positive_system(a, time) && a.exact.all_nonzeros().all(|(_, _, at)| noise.is_normal(a.doubles[at]))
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
    if !radius.is_finite() || !mean.is_finite() {
        None
    } else if radius < if time == Time::Continuous { mean } else { mean.abs() - 1.0 } {
        Some(Block::Beyond)
    } else if margins().all(|margin| margin < -radius) {
        Some(Block::Inside)
    } else if margins().all(|margin| margin > radius) && stays_positive(a, time, noise) {
        Some(Block::Beyond)
    } else if margins().all(|margin| margin.abs() <= radius) && is_positive_system(a, time) {
        // Its Perron root is on the boundary to within the noise, as that of a rounded Markov chain is.
        Some(Block::Unproved)
    } else {
        None
    }
}
