//! A disc, as small as is asked for, that holds an eigenvalue.
//!
//! Fix one entry of x at 1, and let z be λ and the other entries. F(z) = (B − λI)x is quadratic: F(z + δ) = r + Jδ − δλ·δx,
//! where r = F(z), and J is B − λI with −x in the column of the fixed entry. Complex numbers are pairs of reals, and
//! norms are maxima over both, so ‖δλ·δx‖ ≤ 2‖δ‖². Let β ≥ ‖J⁻¹‖ and ρ = 2β‖r‖. If 4βρ ≤ 1, then δ ↦ J⁻¹(δλ·δx − r) maps
//! the ball of radius ρ into itself, and by Brouwer's theorem F has a zero there.
//!
//! z comes from Newton's method, with residuals in fixed point and corrections in doubles.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::dense::Dense;
use super::majorant::{FLOOR, slack};
use crate::arith::ball::{Disc, Dyadic, Magnitude};
use crate::arith::bound::Upper;
use crate::arith::float::decompose;
use crate::arith::random::Random;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::matrix::RealMatrix;

/// Moves a guess off the eigenvalue, so that inverse iteration does not divide by zero.
const NUDGE: f64 = 1.3e-14;

/// A matrix B whose entries are at most about 1, in doubles and in fixed point.
pub(super) struct Refiner<'a> {
    /// The double nearest to each entry.
    doubles: &'a Dense<f64>,
    /// The nonzero entries of each row in units of 2^−`bits`, each wrong by less than one unit.
    rows: Vec<Vec<(usize, IBig)>>,
    bits: usize,
}

/// x·2^`shift` as an integer, for a finite x.
pub(super) fn fixed(x: f64, shift: i64) -> IBig {
    let (mantissa, exponent) = decompose(x);
    let shift = shift + i64::from(exponent);
    IBig::from(mantissa) << shift.max(0) as usize >> (-shift).max(0) as usize
}

/// x/2^`shift`, to within a relative 2⁻⁵³ and an absolute 2⁻⁶⁰. `shift` is 60 or more.
pub(super) fn float(x: &IBig, shift: usize) -> f64 {
    (x >> (shift - 60)).to_f64().value() / (1_u64 << 60) as f64
}

impl Dense<f64> {
    /// The largest sum of sizes in a row, as computed.
    fn norm(&self) -> f64 {
        Upper::largest(self.sizes_times(&self.ones())).get()
    }

    /// A guess at the inverse, unless that is huge or not finite.
    fn moderate_inverse(&self, job: &Job) -> Result<Option<Self>> {
        let mut inverse = self.map(|x| x)?;
        inverse.invert(job)?;
        Ok(Some(inverse).filter(Self::is_moderate))
    }

    /// A guess R at the inverse, and a bound on ‖J⁻¹‖ for every J within `distance` of this matrix Ĵ in norm.
    ///
    /// If ‖I − RJ‖ ≤ 1/2, then ‖J⁻¹‖ ≤ 2‖R‖. For the order m, the product RĴ errs by m·u·‖R‖‖Ĵ‖, and two more roundings
    /// of Ĵ are allowed for. The norms are computed to a relative 2⁻²⁵, which the gap from 0.49 to 1/2 and the factor 2.01
    /// cover.
    pub(super) fn bounded_inverse(&self, job: &Job, distance: f64) -> Result<Option<(Self, f64)>> {
        let Some(inverse) = self.moderate_inverse(job)? else { return Ok(None) };
        let (mut defect, norm) = (Dense::zeros(self.order())?, inverse.norm());
        defect.set_product(job, &inverse, self)?;
        defect.add_to_diagonal(-1.0);
        let error = norm * (slack(self.order() + 2) * self.norm() + distance) + FLOOR;
        Ok((defect.norm() + error < 0.49).then_some((inverse, 2.01 * norm)))
    }
}

impl<'a> Refiner<'a> {
    /// Discs will have a radius of about β·2^−`bits`. `bits` is 60 or more.
    pub(super) fn new(job: &Job, exact: &RealMatrix, doubles: &'a Dense<f64>, bits: usize) -> Result<Self> {
        let words = exact.values().len().saturating_mul(bits / 256);
        job.admit(Limit::Entries, words, || format!("this matrix to an accuracy of {bits} bits"))?;
        let entry = |(j, at)| {
            let x = exact.values().exact(at);
            job.poll().map(|()| (j, (x.numerator() << bits) / x.denominator()))
        };
        let rows = (0..exact.rows()).map(|i| exact.nonzeros(i).map(entry).collect()).collect::<Result<_>>()?;
        Ok(Self { doubles, rows, bits })
    }

    /// A disc that holds an eigenvalue, from a guess at a simple one: its real part, and its imaginary part if it has
    /// one. Vectors hold their real parts, and then their imaginary parts.
    pub(super) fn enclose(&self, job: &Job, guess: &[f64]) -> Result<Option<Disc>> {
        let (n, bits) = (self.rows.len(), self.bits);
        job.admit_dense(n * guess.len(), n * guess.len())?;
        let Some((x, pinned)) = self.eigenvector(job, guess)? else { return Ok(None) };
        let Some(inverse) = self.jacobian(guess, &x, pinned)?.moderate_inverse(job)? else { return Ok(None) };
        let [mut value, mut x]: [Vec<IBig>; 2] =
            [guess, &x].map(|v| v.iter().map(|&x| fixed(x, bits as i64)).collect());
        let mut before = usize::MAX;
        let size = loop {
            let residual = self.residual(job, &value, &x)?;
            let size = residual.iter().map(|r| r.bit_len() + 1).fold(bits, usize::max);
            if size <= bits + 16 || size + 2 > before {
                break size;
            }
            before = size;
            let scaled: Vec<f64> = residual.iter().map(|r| float(r, size)).collect();
            for (k, step) in inverse.times(&scaled).into_iter().take(scaled.len()).enumerate() {
                *if k % n == pinned { &mut value[k / n] } else { &mut x[k] } -= fixed(step, (size - bits) as i64);
            }
        };
        drop(inverse);
        let [near_value, near_x]: [Vec<f64>; 2] = [&value, &x].map(|v| v.iter().map(|x| float(x, bits)).collect());
        if !near_value.iter().chain(&near_x).all(|x| x.abs() < 2.0 * n as f64) {
            return Ok(None);
        }
        let Some(beta) = self.inverse_norm(job, &near_value, &near_x, pinned)? else { return Ok(None) };
        // Each of n entries in a row is wrong by one unit, and multiplies an entry of x that is below 4n.
        let cut = Magnitude::new((4 * n * n) as f64, -(bits as i64));
        let beta = Magnitude::new(beta, 0);
        let rho = Magnitude::power_of_two(1) * beta * (Magnitude::power_of_two(size as i64 - 2 * bits as i64) + cut);
        let part = |k: usize| Dyadic::new(value.get(k).cloned().unwrap_or_default(), -(bits as i64));
        let disc = Disc { re: part(0), im: part(1), radius: rho + rho };
        Ok((beta * rho <= Magnitude::power_of_two(-2)).then_some(disc))
    }

    /// B − λI.
    fn shifted(&self, value: &[f64]) -> Result<Dense<f64>> {
        let (n, mut shifted) = (self.rows.len(), Dense::zeros(self.rows.len() * value.len())?);
        for j in 0..shifted.order() {
            shifted.column_mut(j)[j / n * n..][..n].copy_from_slice(&self.doubles.column(j % n)[..n]);
        }
        shifted.add_to_diagonal(-value[0]);
        if let &[_, im] = value {
            (0..n).for_each(|i| (shifted[(i, n + i)], shifted[(n + i, i)]) = (im, -im));
        }
        Ok(shifted)
    }

    /// A guess by inverse iteration, and the index of its largest entry, which is exactly 1.
    fn eigenvector(&self, job: &Job, value: &[f64]) -> Result<Option<(Vec<f64>, usize)>> {
        let (n, mut random, mut shifted) = (self.rows.len(), Random::new(0), self.shifted(value)?);
        shifted.add_to_diagonal(NUDGE);
        let Some(inverse) = shifted.moderate_inverse(job)? else { return Ok(None) };
        let start: Vec<f64> = (0..inverse.order()).map(|_| random.unit()).collect();
        let mut x = inverse.times(&inverse.times(&inverse.times(&start)));
        x.truncate(start.len());
        let entry = |i: usize| (x[i], x.get(n + i).copied().unwrap_or(0.0));
        let size = |i: usize| entry(i).0 * entry(i).0 + entry(i).1 * entry(i).1;
        let pinned = (0..n).fold(0, |best, i| if size(i) > size(best) { i } else { best });
        let (p, q) = (entry(pinned).0 / size(pinned), entry(pinned).1 / size(pinned));
        let divided = |k: usize| match entry(k % n) {
            _ if k % n == pinned => f64::from(k < n),
            (u, v) if k < n => u * p + v * q,
            (u, v) => v * p - u * q,
        };
        let x: Vec<f64> = (0..x.len()).map(divided).collect();
        Ok(x.iter().all(|x| x.is_finite()).then_some((x, pinned)))
    }

    fn jacobian(&self, value: &[f64], x: &[f64], pinned: usize) -> Result<Dense<f64>> {
        let (n, mut jacobian) = (self.rows.len(), self.shifted(value)?);
        for (k, &entry) in x.iter().enumerate() {
            jacobian[(k, pinned)] = -entry;
            if value.len() == 2 {
                jacobian[((k + n) % (2 * n), n + pinned)] = if k < n { -entry } else { entry };
            }
        }
        Ok(jacobian)
    }

    /// (B − λI)x for the B in fixed point, exactly, in units of 2^(−2·`bits`).
    fn residual(&self, job: &Job, value: &[IBig], x: &[IBig]) -> Result<Vec<IBig>> {
        let n = self.rows.len();
        let work = self.rows.iter().map(Vec::len).sum::<usize>().saturating_mul(self.bits);
        job.map(work, 0..x.len(), |k| {
            let sum = self.rows[k % n].iter().map(|(j, b)| b * &x[k / n * n + j]).sum::<IBig>() - &value[0] * &x[k];
            Ok(match value.get(1) {
                Some(im) if k < n => sum + im * &x[n + k],
                Some(im) => sum - im * &x[k - n],
                None => sum,
            })
        })
    }

    /// β ≥ ‖J⁻¹‖, given λ and x as [`float`] rounds them. Rounding B, λ, x and the diagonal's difference gives
    /// ‖J − Ĵ‖ ≤ 2u·(‖B̂‖ + ‖Ĵ‖ + |re λ| + |im λ| + 1), where the 1 covers absolute errors.
    fn inverse_norm(&self, job: &Job, value: &[f64], x: &[f64], pinned: usize) -> Result<Option<f64>> {
        let rounding = slack(2) * (self.doubles.norm() + value.iter().map(|x| x.abs()).sum::<f64>() + 1.0);
        Ok(self.jacobian(value, x, pinned)?.bounded_inverse(job, rounding)?.map(|(_, norm)| norm))
    }
}
