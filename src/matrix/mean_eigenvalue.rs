//! A bound on the mean size μ of the eigenvalues, which is far below the rows' norms if the matrix is far from normal.
//!
//! Schur's inequality for Aᵏ is Σ|λ|²ᵏ ≤ ‖Aᵏ‖², in Frobenius's norm. The mean of |λ| is at most its mean of any higher power,
//! so μ ≤ (‖Aᵏ‖²/n)^(1/2k). The coefficients of the characteristic polynomial are at most ∏(1 + |λ|) ≤ (1 + μ)ⁿ.
//!
//! The powers are taken in doubles. If ‖X − Aᵏ‖ ≤ e, then ‖fl(X²) − A²ᵏ‖ ≤ n·2⁻⁵²·‖X‖² + 2‖X‖e + e², apart from underflow.

use dashu_base::Sign;
use faer::linalg::matmul::matmul;
use faer::{Accum, Mat, Par};

use super::RationalRows;
use crate::arith::bound::Upper;
use crate::arith::digits::{NormProduct, approximate};
use crate::context::Job;
use crate::error::Result;

/// Below these orders a prime costs less than the bound, and above them a product is too long for a deadline.
const ORDERS: std::ops::RangeInclusive<usize> = 24..=1000;
/// Makes good the rounding of the bounds themselves: at most n² operations, each with a relative error of 2⁻⁵³.
const ROUND_UP: f64 = 1.0 + 1e-9;
/// More than all the underflow in a product or a norm.
const UNDERFLOW: f64 = 1e-150;

impl RationalRows {
    /// The coefficients of det(xD − B) are below 2 to this power. `None` if doubles do not reach, or bring nothing.
    pub(super) fn eigenvalue_bits(&self, job: &Job) -> Result<Option<usize>> {
        let (n, b) = (self.rows(), self.numerators());
        let is_long = || self.denominators.iter().any(|d| d.as_words().len() > 15);
        if self.is_complex() || !ORDERS.contains(&n) || is_long() {
            return Ok(None);
        }
        // Each entry has a relative error below 2⁻⁴⁹, or is infinite.
        let scales: Vec<f64> = self.denominators.iter().map(|d| 1.0 / approximate(d.as_words())).collect();
        let entry = |j: usize, i: usize| {
            let (sign, words) = b[(i, j)].as_sign_words();
            approximate(words) * scales[i] * f64::from(1 - 2 * i8::from(sign == Sign::Negative))
        };
        let (mut power, mut square) = (Mat::from_fn(n, n, entry), Mat::<f64>::zeros(n, n));
        let (mut size, mut roots) = (norm(&power), 0);
        let mut error = size * 8.0 * f64::EPSILON + UNDERFLOW;
        let mean = |norm: f64, roots: u32| (0..roots).fold(norm / (n as f64).sqrt(), |x: f64, _| x.sqrt()) * ROUND_UP;
        let (first, mut least) = (mean(size + error, 0), f64::INFINITY);
        while roots < 4 && size < 1e70 {
            job.poll()?;
            matmul(&mut square, Accum::Replace, &power, &power, 1.0, Par::Seq);
            std::mem::swap(&mut power, &mut square);
            error = (n as f64 * f64::EPSILON * size * size + (2.0 * size + error) * error) * ROUND_UP + UNDERFLOW;
            (size, roots) = (norm(&power), roots + 1);
            let next = Upper::new(mean(size + error, roots)).get();
            if 1.0 + next > 0.9 * (1.0 + Upper::new(least).min(first).get()) {
                break;
            }
            least = next;
        }
        Ok(least.is_finite().then(|| {
            let mut product = NormProduct::ONE;
            for d in &self.denominators {
                product.include(d, std::iter::empty());
                product.multiply(1.0 + least);
            }
            product.bits()
        }))
    }
}

/// At least Frobenius's norm.
fn norm(a: &Mat<f64>) -> f64 {
    a.squared_norm_l2().sqrt() * ROUND_UP + UNDERFLOW
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Number;
    use crate::arith::digits::magnitude_bits;
    use crate::arith::random::Random;
    use crate::context::Context;
    use crate::matrix::tests::derogatory;

    #[test]
    fn the_bound_holds_and_beats_that_of_the_rows() {
        let mut random = Random::new(1);
        for (above, below) in [(0, 1), (1, 1), (-1, 3), (7, 2), (-2, 1), (1, 1 << 40)] {
            let a = derogatory(&mut random, 30, &[Number::fraction(above, below).unwrap()]);
            let check = |job: &Job| {
                let rows = RationalRows::new(job, &a.re)?;
                let (bits, hadamard) = (rows.eigenvalue_bits(job)?.unwrap(), rows.hadamard_bits(true));
                let [coefficients, _] = rows.modular_charpoly(job, hadamard + 1)?;
                assert!(coefficients.iter().all(|c| magnitude_bits(c) <= bits) && bits < hadamard);
                Ok(())
            };
            Context::new().run(check).unwrap();
        }
    }
}
