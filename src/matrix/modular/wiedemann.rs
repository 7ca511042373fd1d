//! The characteristic polynomial modulo a prime, from the 2n numbers sₖ = uAᵏv, in about 2n³/m multiply-adds.
//!
//! A row times [Aᵐ, v, Av, …] gives m of the numbers and the row for the next m. Let L be the linear map with L(xᵏ) = sₖ.
//! Polynomials πₖ of degree k with L(πₖxˡ) = 0 for l < k follow from a recurrence of three terms. If no L(πₖxᵏ) is zero for
//! k < n, they are the diagonal of a triangular multiple of the Hankel matrix of order n. So that is nonsingular, and only
//! one monic π of degree n has L(πxˡ) = 0 for l < n. By Cayley and Hamilton it is the characteristic polynomial.

use super::{ModMatrix, Power, padded};
use crate::arith::field::{Field, LANES};
use crate::arith::random::Random;
use crate::context::Job;
use crate::error::Result;
use crate::poly::ModPoly;

/// The space for one power, to be used for one prime after another.
pub(in crate::matrix) struct Wiedemann {
    power: ModMatrix,
    rows: [ModMatrix; 2],
    /// The last two rows L(πₖxˡ), by l.
    moments: [Vec<f64>; 2],
    /// The last two πₖ, each after a zero.
    polynomials: [Vec<f64>; 2],
}

impl Wiedemann {
    pub(in crate::matrix) fn new(power: &Power) -> Result<Self> {
        let (n, m) = (power.order(), power.exponent());
        Ok(Self {
            power: ModMatrix::zero(n, n + m)?,
            rows: [ModMatrix::zero(1, n + m)?, ModMatrix::zero(1, n + m)?],
            moments: [(); 2].map(|()| vec![0.0; 2 * n + m + LANES]),
            polynomials: [(); 2].map(|()| vec![0.0; n + 2 + LANES]),
        })
    }

    /// The monic characteristic polynomial. `None` if it is not the minimal one, and by bad luck for one prime in p/n.
    pub(in crate::matrix) fn charpoly(&mut self, job: &Job, field: &Field, power: &Power) -> Result<Option<ModPoly>> {
        self.moments.iter_mut().chain(&mut self.polynomials).for_each(|row| row.fill(0.0));
        self.sequence(job, field, power)?;
        Ok(self.recurrence(field, power.order()))
    }

    fn sequence(&mut self, job: &Job, field: &Field, power: &Power) -> Result<()> {
        let (n, m, p) = (power.order(), power.exponent(), field.prime().get());
        let (mut random, [mut row, mut next]) = (Random::new(p.into()), self.rows.each_mut().map(|row| row.row_mut(0)));
        power.reduce(job, field, &mut self.power)?;
        row[..n].fill_with(|| random.between(-i64::from(p / 2), i64::from(p / 2)) as f64);
        for terms in self.moments[1].chunks_exact_mut(m).take((2 * n).div_ceil(m)) {
            job.poll()?;
            next.fill(0.0);
            field.combine(next, &row[..n], self.power.corner(0, 0));
            terms.copy_from_slice(&next[n..n + m]);
            (row, next) = (next, row);
        }
        Ok(())
    }

    /// πₖ₊₁ = (ax + b)·πₖ + c·πₖ₋₁, with a, b and c that clear the moments k − 1 and k without a division.
    ///
    /// Only the moments from k to 2n − 1 − k of πₖ are kept. What is computed beyond them never flows back.
    fn recurrence(&mut self, field: &Field, n: usize) -> Option<ModPoly> {
        let ([mut earlier, mut moments], [mut before, mut polynomial]) =
            (self.moments.each_mut(), self.polynomials.each_mut());
        let mut last = 1.0;
        polynomial[1] = 1.0;
        for k in 0..n {
            let pivot = moments[k];
            if pivot == 0.0 {
                return None;
            }
            let factors = [last * pivot, pivot * earlier[k] - last * moments[k + 1], -pivot * pivot];
            let factors = factors.map(|factor| field.reduce(factor));
            let rest = &mut earlier[k + 1..][..padded(2 * (n - 1 - k))];
            field.recur(rest, factors, &moments[k + 2..], &moments[k + 1..]);
            field.recur(&mut before[1..][..padded(k + 2)], factors, polynomial, &polynomial[1..]);
            (last, earlier, moments, before, polynomial) = (pivot, moments, earlier, polynomial, before);
        }
        let unit = field.inverse(polynomial[n + 1]);
        field.scale(&mut polynomial[1..][..padded(n + 1)], unit);
        Some(ModPoly::new(field.prime(), polynomial[1..n + 2].iter().map(|&x| field.canonical(x)).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::prime::Prime;
    use crate::context::with_job;
    use crate::matrix::{IntMatrix, RationalRows};

    #[test]
    fn only_a_derogatory_matrix_has_no_answer() {
        let mut random = Random::new(1);
        for (n, primes) in (2..30).zip([1, 10, 1000].into_iter().cycle()) {
            let dense = IntMatrix::new(n, n, (0..n * n).map(|_| random.between(-99, 99).into()).collect());
            let zero = IntMatrix::new(n, n, vec![0.into(); n * n]);
            let found = |job: &Job, a: &IntMatrix| {
                let power = Power::new(job, a, primes)?.unwrap();
                Wiedemann::new(&power)?.charpoly(job, &Field::new(Prime::largest()), &power)
            };
            let plain = with_job(|job| RationalRows::from(dense.clone()).charpoly_mod(job, Prime::largest()));
            assert_eq!(with_job(|job| found(job, &dense)), plain);
            assert_eq!(with_job(|job| found(job, &zero)), Ok(None));
        }
    }
}
