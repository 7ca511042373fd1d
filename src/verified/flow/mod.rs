//! Enclosures of L·e^(Mt)·R, or of L·Mᵗ·R, for every M, L and R within given intervals and for all t.
//!
//! A guessed basis V turns M into V⁻¹MV = D + F, where D is a known block diagonal matrix and F is proved small. The
//! blocks of D are *clusters* of eigenvalues that no well-conditioned basis separates. A cluster consists of *atoms*,
//! groups of coordinates on which the flow grows in the 2-norm hardly faster than their eigenvalues say: one real
//! eigenvalue, one complex pair, or a whole stable cluster in the basis of its Lyapunov function.
//!
//! The rows of L follow D in doubles. Their errors are held as one norm for each atom, and so never wrap. If row
//! vectors obey e' = e(D + F) + f, then the norms εᵈ of their atoms obey the *comparison system*
//!
//! εᵈ' ≤ rateᵈ·εᵈ + Σ εᶜ·coupling(c, d) + ‖fᵈ‖, the sum over c ≠ d,
//!
//! where the rate bounds the logarithmic norm of a diagonal block of D + F, and the coupling the norm of another block.
//! In discrete time the same holds of the difference ε⁺ − ε, and 1 + rate bounds the norm of a diagonal block.
//!
//! Guesses: `basis`, `separate`, `contract`. Proofs: `residual`, `march`, `leap`, `tail`.
//!
//! **Rounding of the bounds themselves.** They are sums and products of nonnegative numbers, through fewer than 2²⁰
//! roundings, which [`SPARE`] covers. No entry of M, V, V⁻¹, L or R is above 2¹⁰⁰, no row above 2³⁰⁰ and no step outside
//! 2^±¹¹⁰, so all that underflow loses in one bound is less than `FLOOR`, which is added to each.

mod basis;
mod contract;
mod leap;
mod march;
mod residual;
mod separate;
mod tail;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::dense::{Dense, vectorised};
use super::enclosure::scale;
use super::interval::Interval;
use super::majorant::{FLOOR, slack};
use crate::arith::float::power_of_two;
use crate::context::Job;
use crate::error::Result;

pub(crate) use march::{Kernel, March};
pub(crate) use tail::Outlook;

const SPARE: f64 = 1.0 + power_of_two(-30);

/// x' = Mx or x⁺ = Mx, with at least one state.
#[derive(Clone, Debug, Default)]
pub(crate) struct System {
    pub(crate) is_discrete: bool,
    /// The entries of each row of M that are not exactly 0, by their columns.
    pub(crate) rows: Vec<Vec<(usize, Interval)>>,
    /// Single states that are known to be constant, and pairs that are known to rotate by themselves.
    pub(crate) sources: Vec<Range<usize>>,
}

/// Why a system has no flow.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unverified {
    /// An entry is beyond 2¹⁰⁰, before or after scaling.
    Size,
    /// No basis was found whose errors could be bounded.
    Basis,
}

type Verified<T> = std::result::Result<T, Unverified>;

struct Atom {
    span: Range<usize>,
    rate: f64,
    is_source: bool,
}

struct Cluster {
    atoms: Range<usize>,
    span: Range<usize>,
    /// Its block of D.
    block: Dense<f64>,
    /// A guess at the factor by which each derivative exceeds the last, here or in any cluster before.
    speed: f64,
}

/// A system in a verified basis. Slow clusters come first.
pub(crate) struct Flow {
    is_discrete: bool,
    /// State i is 2^exponent times the one that the basis describes.
    exponents: Vec<i32>,
    basis: Dense<f64>,
    inverse: residual::Inverse,
    atoms: Vec<Atom>,
    clusters: Vec<Cluster>,
    /// For each column of D, its entries above, on and below the diagonal, unless its cluster is larger than a pair.
    bands: [Vec<f64>; 3],
    /// For atoms c ≠ d, a bound on the norm of that block of D + F. The diagonal is 0.
    coupling: Dense<f64>,
    /// A bound on the norm of each block of F, and of the rounding in a product with D.
    leak: Dense<f64>,
}

/// A matrix R in the basis of a flow. It is applied to vectors w in a product of unit balls: one for each of the
/// `balls`, and [−1, 1] for each other coordinate.
pub(crate) struct Columns {
    count: usize,
    /// Row after row.
    entries: Vec<f64>,
    balls: Vec<Range<usize>>,
    /// For each atom, a bound on its part of V⁻¹Rw and of what `entries` make of w.
    reach: Vec<f64>,
    /// A bound on the difference of the two.
    blur: Vec<f64>,
}

/// Σ xᵢyᵢ.
#[inline(always)]
fn dot(x: &[f64], y: &[f64]) -> f64 {
    let y = &y[..x.len()];
    let ((xs, _), (ys, _), mut sums) = (x.as_chunks::<8>(), y.as_chunks::<8>(), [0.0; 8]);
    for at in 0..xs.len() {
        for lane in 0..8 {
            sums[lane] += xs[at][lane] * ys[at][lane];
        }
    }
    let mut sum = ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
    for at in 8 * xs.len()..x.len() {
        sum += x[at] * y[at];
    }
    sum
}

/// A bound on the 2-norm of up to 2¹² numbers.
#[inline(always)]
fn norm(x: &[f64]) -> f64 {
    dot(x, x).sqrt() * (1.0 + slack(x.len() + 4)) + FLOOR
}

/// A bound on the Frobenius norm of a block.
fn block_norm(m: &Dense<f64>, rows: &Range<usize>, cols: &Range<usize>) -> f64 {
    let column = |j: usize| &m.column(j)[rows.clone()];
    cols.clone().map(|j| dot(column(j), column(j))).sum::<f64>().sqrt() * SPARE + FLOOR
}

/// Raises `x` until each entry is above its `least(index, x)`, and says whether that came about.
///
/// Let least(x) = b + Gx with b, G ≥ 0. Then x > Gx shows that G has a spectral radius below 1, so every finite s with
/// s ≤ b + Gs has s ≤ (I − G)⁻¹b ≤ x. The last call of `least` for each index sees the final `x`.
#[inline(always)]
fn dominate(x: &mut [f64], mut least: impl FnMut(usize, &[f64]) -> f64, generosity: f64) -> bool {
    for _ in 0..64 {
        let mut is_above = true;
        for i in 0..x.len() {
            let bound = least(i, x) + FLOOR;
            if !bound.is_finite() {
                return false;
            }
            if x[i] <= bound * SPARE || x[i].is_nan() {
                (x[i], is_above) = (bound * generosity, false);
            }
        }
        if is_above {
            return true;
        }
    }
    false
}

impl Flow {
    /// Eigenvalues within `resolution` of each other need not be told apart. The order is at most 2¹².
    pub(crate) fn new(job: &Job, system: &System, resolution: f64) -> Result<Verified<Self>> {
        match basis::guess(job, system, resolution)? {
            Ok(guess) => residual::prove(job, system, guess),
            Err(cause) => Ok(Err(cause)),
        }
    }

    pub(crate) fn order(&self) -> usize {
        self.basis.order()
    }

    /// The centres and radii of a row (`sign` 1) or column (`sign` −1) in the scaled states, unless they are too large.
    fn scaled(&self, vector: &[Interval], sign: i32) -> Option<[Vec<f64>; 2]> {
        let parts = [Interval::centre, Interval::radius].map(|part| {
            vector.iter().zip(&self.exponents).map(|(&x, &e)| scale(part(x), sign * e)).collect::<Vec<_>>()
        });
        parts.iter().flatten().all(|x| x.abs() <= power_of_two(100)).then_some(parts)
    }

    /// `None` if an entry is too large.
    ///
    /// For a computed x ≈ V⁻¹r the error is V⁻¹(r − Vx), and the residual is computed to within γₙ₊₁(|r| + |V||x|).
    pub(crate) fn columns(
        &self,
        job: &Job,
        columns: &[Vec<Interval>],
        balls: &[Range<usize>],
    ) -> Result<Option<Columns>> {
        let (n, count) = (self.order(), columns.len());
        job.admit_dense(n, count)?;
        let (mut entries, mut residuals, mut sizes) = (vec![0.0; n * count], vec![0.0; n], vec![0.0; n]);
        for (j, column) in columns.iter().enumerate() {
            job.poll()?;
            let Some([centre, radius]) = self.scaled(column, -1) else { return Ok(None) };
            let x = vectorised(
                #[inline(always)]
                || self.inverse.guess.times(&centre),
            );
            let back = vectorised(
                #[inline(always)]
                || self.basis.times(&x),
            );
            for i in 0..n {
                entries[i * count + j] = x[i];
                sizes[i] += x[i].abs();
                residuals[i] += (centre[i] - back[i]).abs() + radius[i] + slack(n + 1) * centre[i].abs();
            }
        }
        let rounding = self.basis.sizes_times(&sizes);
        residuals.iter_mut().zip(rounding).for_each(|(residual, size)| *residual += slack(n + 1) * size);
        let errors = self.inverse.bound(&residuals);
        let blur: Vec<f64> = self.atoms.iter().map(|atom| norm(&errors[atom.span.clone()])).collect();
        let mut columns = Columns { count, entries, balls: balls.to_vec(), reach: Vec::new(), blur };
        let reach = |(atom, blur): (&Atom, &f64)| (columns.size(&atom.span) + blur) * SPARE;
        columns.reach = self.atoms.iter().zip(&columns.blur).map(reach).collect();
        Ok(columns.reach.iter().all(|&x| x <= power_of_two(200)).then_some(columns))
    }
}

impl Columns {
    fn row(&self, i: usize) -> &[f64] {
        &self.entries[i * self.count..][..self.count]
    }

    /// The sum over the factors of the set of w of the root of the sum of their `squares`.
    fn sum_of_norms(&self, squares: &[f64]) -> f64 {
        let (mut sum, mut next) = (0.0, 0);
        for ball in self.balls.iter().chain([&(self.count..self.count)]) {
            sum += squares[next..ball.start].iter().map(|x| x.sqrt()).sum::<f64>();
            sum += squares[ball.clone()].iter().sum::<f64>().sqrt();
            next = ball.end;
        }
        sum * SPARE + FLOOR
    }

    /// A bound on these rows times w, by the triangle inequality.
    fn size(&self, rows: &Range<usize>) -> f64 {
        let mut squares = vec![0.0; self.count];
        rows.clone().for_each(|i| squares.iter_mut().zip(self.row(i)).for_each(|(sum, x)| *sum += x * x));
        self.sum_of_norms(&squares)
    }
}
