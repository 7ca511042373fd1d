//! Robust verdicts of small blocks that are too far from normal for a Lyapunov inequality in doubles.
//!
//! An error E can put an eigenvalue of B at the point z only if ‖(z − B)⁻¹‖·‖E‖ ≥ 1. The resolvent is adj(z − B)/χ(z). So if
//! |χ(z)|² − r²·Σ|adjᵢⱼ(z)|² is positive all along the boundary, no eigenvalue crosses it within the distance r of B. That
//! difference is a polynomial there, whose roots are located exactly.

use dashu_int::IBig;

use super::Block;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::IntMatrix;
use crate::poly::IntPoly;
use crate::stability::{Time, roots};
use crate::verified::Enclosure;

/// The test takes n⁴ products of long integers, which is some milliseconds at this order.
pub(super) const LARGEST_ORDER: usize = 16;

pub(super) fn kind(job: &Job, a: &Enclosure, time: Time) -> Result<Block> {
    let Some((b, bits, radius)) = a.in_integers(job)? else { return Ok(Block::Unproved) };
    let n = b.rows();
    // The powers come highest first. For the circle, the variable is scaled back, so that its radius is 1 again.
    let polynomial = |falling: Vec<IBig>| {
        let step = if time == Time::Discrete { bits } else { 0 };
        IntPoly::new(falling.into_iter().rev().enumerate().map(|(power, c)| c << (step * power)).collect())
    };
    // |p|² on the axis, or zⁿ·|p|² on the circle.
    let square = |p: &IntPoly| match time {
        Time::Continuous => p * &p.reflected(),
        Time::Discrete => (p * &p.reversed()).times_power(n - p.degree()),
    };
    let (charpoly, terms) = adjugate(job, &b)?;
    let (charpoly, weight) = (polynomial(charpoly), -IBig::from(radius * radius));
    let mut excess = square(&charpoly);
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        job.poll()?;
        let entry = polynomial(terms.iter().map(|term| term[(i, j)].clone()).collect());
        if !entry.is_zero() {
            excess = &excess + &square(&entry).scaled(&weight);
        }
    }
    // Its sign at the point 0 of the axis, or 1 of the circle.
    let value = if time == Time::Discrete { excess.coefficients().iter().sum() } else { excess.coefficient(0).clone() };
    if value <= IBig::ZERO || roots::count(job, &excess, time)?.boundary > 0 {
        return Ok(Block::Unproved);
    }
    Ok(if roots::count(job, &charpoly, time)?.unstable > 0 { Block::Beyond } else { Block::Inside })
}

/// The coefficients of χ and of adj(z − B), highest power first, by the recurrence of Faddeev and LeVerrier.
fn adjugate(job: &Job, b: &IntMatrix) -> Result<(Vec<IBig>, Vec<IntMatrix>)> {
    let n = b.rows();
    let (mut charpoly, mut terms, mut next) = (vec![IBig::ONE], Vec::new(), IntMatrix::zero(job, n, n)?);
    for k in 1..=n {
        (0..n).for_each(|i| next[(i, i)] += &charpoly[k - 1]);
        let product = b.product(job, &next)?;
        charpoly.push(-(0..n).map(|i| &product[(i, i)]).sum::<IBig>() / k);
        terms.push(std::mem::replace(&mut next, product));
    }
    Ok((charpoly, terms))
}
