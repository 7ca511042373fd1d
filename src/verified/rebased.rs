//! Counts eigenvalues where doubles alone cannot, because the matrix is too stiff or too far from normal.
//!
//! Its Lyapunov matrix then has a condition number beyond doubles. A Gramian over a limited time is within them, and
//! with its factor G the matrix G⁻¹AG is better: transient growth has gone into G, and slow modes have moved to rows and
//! columns of their own, where small entries hold them to full relative precision. That similarity is carried out in
//! long fixed point, with a bound on its error. A Lyapunov inequality is then checked exactly, or the step is repeated.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::definite::is_positive_definite;
use super::dense::Dense;
use super::doubling::gramian;
use super::eigenpair::{fixed, float};
use super::enclosure::{Boundary, Enclosure, scale};
use super::factor::Factored;
use super::majorant::slack;
use super::sign::iterate_from;
use crate::arith::bound::Upper;
use crate::arith::float::{exponent_of, power_of_two};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{IntMatrix, RealMatrix};

/// The bits after the point. A round loses some 45 of them.
const BITS: i32 = 384;
const ROUNDS: usize = 6;
/// A basis in which the sign iteration takes longer is not good enough yet.
const SIGN_STEPS: usize = 24;
/// The bits that are kept of the largest entry of the final guess, whose small entries matter too.
const GUESS_BITS: i64 = 100;
/// The bits after the point in each column of G, relative to its largest entry.
const BASIS_BITS: i32 = 30;
/// A G whose columns differ in size by fewer bits gains too little, as when every mode is nearly undamped.
const LEAST_SPREAD: i32 = 6;

/// A matrix in units of 2^−[`BITS`], each entry within `error` units of a matrix with the wanted eigenvalues.
struct Fixed {
    entries: IntMatrix,
    error: f64,
}

impl Enclosure {
    /// As [`count_beyond`](Self::count_beyond) with no shift. `a` is the matrix that this encloses.
    pub(crate) fn count_beyond_in_other_bases(&self, job: &Job, a: &RealMatrix) -> Result<Option<usize>> {
        if !self.center.is_moderate() {
            return Ok(None);
        }
        let (mut matrix, mut doubles) = (self.in_fixed_point(job, a)?, self.center.map(|x| x)?);
        for _ in 0..ROUNDS {
            let Some(gramian) = gramian(job, &doubles, self.boundary)? else { break };
            let Some(better) = matrix.rebased(job, gramian.g)? else { break };
            (doubles, matrix) = (better.in_doubles()?, better);
            // With a right side that is graded like the rows, the guess keeps the small entries of P.
            let mut q = Dense::zeros(a.rows())?;
            doubles
                .sizes_times(&doubles.ones())
                .into_iter()
                .take(a.rows())
                .enumerate()
                .for_each(|(i, size)| q[(i, i)] = size);
            if let Some(guess) = iterate_from(job, (doubles.map(|x| x)?, q), self.boundary, SIGN_STEPS)?
                && matrix.is_proved_by(job, &guess, self.boundary)?
            {
                return Ok(Some(guess.negative.len()));
            }
        }
        Ok(None)
    }

    fn in_fixed_point(&self, job: &Job, a: &RealMatrix) -> Result<Fixed> {
        let mut entries = IntMatrix::zero(job, a.rows(), a.rows())?;
        for (i, j, at) in a.all_nonzeros() {
            job.poll()?;
            let x = a.values().exact(at);
            let shift = BITS + self.overall + self.exponents.as_ref().map_or(0, |e| e[i] - e[j]);
            let (up, down) = (shift.max(0) as usize, (-shift).max(0) as usize);
            entries[(j, i)] = (x.numerator() << up) / (x.denominator() << down);
        }
        Ok(Fixed { entries, error: 1.0 })
    }
}

impl Fixed {
    fn in_doubles(&self) -> Result<Dense<f64>> {
        let mut doubles = Dense::zeros(self.entries.rows())?;
        cells(doubles.order()).for_each(|at| doubles[at] = self.entries[at].to_f64().value() * power_of_two(-BITS));
        Ok(doubles)
    }

    /// Whether W ≻ 0, as [`inertia`](super::inertia) defines it, for the guess cut to integers. W is computed exactly.
    ///
    /// With p, b and e bounds on the entries of P, B and its error, that error changes each entry of W by at most 2npe,
    /// or 3n²pe·max(b, e) for the circle. W is then scaled from both sides to a diagonal near 1, and rounded.
    fn is_proved_by(&self, job: &Job, guess: &Factored, boundary: Boundary) -> Result<bool> {
        let (n, b) = (self.entries.rows(), &self.entries);
        if !guess.g.is_moderate() || !self.error.is_finite() {
            return Ok(false);
        }
        let shift = GUESS_BITS - i64::from(exponent_of(guess.g.energy()) / 2);
        let g = IntMatrix::from_fn(job, n, n, |i, j| fixed(guess.g[(i, j)], shift))?;
        let mut signed = g.transpose(job)?;
        guess.negative.iter().for_each(|&k| signed.row_mut(k).iter_mut().for_each(|x| *x = -&*x));
        let p = g.product(job, &signed)?;
        let (y, error_bits) = (b.product(job, &p)?, exponent_of(self.error) as usize + 1);
        let (w, factor_bits) = match boundary {
            Boundary::Axis => (IntMatrix::from_fn(job, n, n, |i, j| -(&y[(i, j)] + &y[(j, i)]))?, 0),
            Boundary::Circle => {
                let z = y.product(job, &b.transpose(job)?)?;
                let w = IntMatrix::from_fn(job, n, n, |i, j| (&p[(i, j)] << (2 * BITS as usize)) - &z[(i, j)])?;
                (w, b.height().max(error_bits))
            }
        };
        let halves: Vec<usize> = (0..n).map(|i| (w[(i, i)].bit_len() / 2).max(30)).collect();
        let mut scaled = Dense::zeros(n)?;
        cells(n).for_each(|(i, j)| scaled[(i, j)] = float(&w[(i, j)], halves[i] + halves[j]));
        let least = 2 * halves.iter().min().unwrap_or(&0);
        let blur = scale(3.0 * (n * n) as f64, (p.height() + error_bits + factor_bits) as i32 - least as i32);
        let error = |size: f64| slack(2) * size + 2.0 * n as f64 * (blur + power_of_two(-60));
        let errors: Vec<f64> = scaled.sizes_times(&scaled.ones()).into_iter().take(n).map(error).collect();
        is_positive_definite(job, scaled, &errors)
    }

    /// G⁻¹AG for a G near the guess: G = LD, with short entries below 2 in L and powers of two on the diagonal of D.
    ///
    /// X solves LX = AL with a residual R. So it differs from L⁻¹(A + Δ)L by at most ‖L⁻¹‖∞(max|R| + max|Δ|·‖L‖₁) in each
    /// entry. D magnifies that by at most the ratio of its extremes, and cutting off adds one unit. The norms are computed
    /// to a relative 2⁻²⁵, which the factor 1.01 covers.
    fn rebased(&self, job: &Job, mut basis: Dense<f64>) -> Result<Option<Self>> {
        let n = basis.order();
        if !basis.is_moderate() {
            return Ok(None);
        }
        let size =
            |column: &[f64]| exponent_of(Upper::largest(column.iter().map(|x| x.abs())).max(f64::MIN_POSITIVE).get());
        let sizes: Vec<i32> = (0..n).map(|j| size(basis.column(j))).collect();
        let spread = sizes.iter().max().zip(sizes.iter().min()).map_or(0, |(most, least)| most - least);
        if spread < LEAST_SPREAD {
            return Ok(None);
        }
        for (j, size) in sizes.iter().enumerate() {
            let shorten = |x: &mut f64| *x = scale(*x, BASIS_BITS - size).round() * power_of_two(-BASIS_BITS);
            basis.column_mut(j).iter_mut().for_each(shorten);
        }
        let Some((inverse, inverse_norm)) = basis.bounded_inverse(job, 0.0)? else { return Ok(None) };
        let whole = IntMatrix::from_fn(job, n, n, |i, j| fixed(basis[(i, j)], BASIS_BITS.into()))?;
        let (x, residual_bits) = solve(job, (&whole, &inverse), self.entries.product(job, &whole)?)?;
        let entries = IntMatrix::from_fn(job, n, n, |i, j| shifted(&x[(i, j)], sizes[j] - sizes[i]))?;
        let column_norm = Upper::largest(basis.transposed_sizes_times(&basis.ones())).get();
        let error = scale(1.0, residual_bits as i32 - BASIS_BITS) + self.error * column_norm;
        Ok(Some(Self { entries, error: scale(1.01 * inverse_norm * error, spread) + 1.0 }))
    }
}

fn cells(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (0..n).map(move |j| (i, j)))
}

/// x·2^`shift`, to within one.
fn shifted(x: &IBig, shift: i32) -> IBig {
    x << shift.max(0) as usize >> (-shift).max(0) as usize
}

/// An integer X with `whole`·X near `rest`, and the bits of the exact residual. `inverse` is about 2^[`BASIS_BITS`] times
/// the inverse of `whole`.
fn solve(job: &Job, (whole, inverse): (&IntMatrix, &Dense<f64>), mut rest: IntMatrix) -> Result<(IntMatrix, usize)> {
    const STEP_BITS: usize = 46;
    let n = inverse.order();
    let (mut x, mut scaled, mut step) = (IntMatrix::zero(job, n, n)?, Dense::zeros(n)?, Dense::zeros(n)?);
    let mut before = usize::MAX;
    loop {
        let size = rest.height();
        if size + 8 >= before {
            return Ok((x, size));
        }
        let shift = size.saturating_sub(BASIS_BITS as usize + STEP_BITS);
        before = if shift == 0 { 0 } else { size };
        cells(n).for_each(|at| scaled[at] = float(&rest[at], shift + BASIS_BITS as usize + STEP_BITS));
        step.set_product(job, inverse, &scaled)?;
        let change = IntMatrix::from_fn(job, n, n, |i, j| fixed(step[(i, j)], STEP_BITS as i64))?;
        let image = whole.product(job, &change)?;
        for at in cells(n) {
            if at.1 == 0 {
                job.poll()?;
            }
            x[at] += &change[at] << shift;
            rest[at] -= &image[at] << shift;
        }
    }
}
