//! A lattice that keeps every vector up to a given length while its basis is reduced and shortened.
//!
//! The basis is integers held in doubles, and only exact unimodular steps change it, so rounding can spoil the
//! reduction (Lenstra, Lenstra and Lovász) but not the lattice. A vector that uses bₖ and nothing after it is at least
//! as long as the Gram–Schmidt vector bₖ*. So the last vector can go once a proved bound on |bₖ*| exceeds the length.

use dashu_int::IBig;

use crate::context::Job;
use crate::error::Result;

/// Integers below this are exact, and so is a sum of two.
const EXACT: f64 = (1_u64 << 52) as f64;
/// Lovász's constant.
const SWAP: f64 = 0.9;
/// Rounds of size reduction for one vector, after which the doubles are taken to have failed.
const ROUNDS: usize = 20;

/// Independent rows. After its coordinates, each has the multiple of the modulus that is in its last coordinate.
#[derive(Clone)]
pub(super) struct Lattice {
    rows: Vec<Vec<f64>>,
    /// The first coordinates are `scale` times the weights of that many residues.
    scale: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<4>(), b[..a.len()].as_chunks::<4>());
    let mut lanes = [0.0; 4];
    a_blocks.iter().zip(b_blocks).for_each(|(x, y)| (0..4).for_each(|k| lanes[k] += x[k] * y[k]));
    a_rest.iter().zip(b_rest).fold((lanes[0] + lanes[2]) + (lanes[1] + lanes[3]), |sum, (x, y)| sum + x * y)
}

fn coordinates<T>(row: &[T]) -> &[T] {
    &row[..row.len() - 1]
}

impl Lattice {
    pub(super) fn diagonal(count: usize, scale: f64) -> Self {
        let row = |i| (0..=count).map(|j| if i == j { scale } else { 0.0 }).collect();
        Self { rows: (0..count).map(row).collect(), scale }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.rows.iter().map(|row| coordinates(row))
    }

    /// Adds a coordinate of zeros, and a row for its modulus.
    pub(super) fn open_coordinate(&mut self) {
        let width = self.rows[0].len();
        self.rows.iter_mut().for_each(|row| drop(row.splice(width - 1.., [0.0; 2])));
        self.rows.insert(0, (0..=width).map(|j| f64::from(j == width)).collect());
    }

    /// Appends `bits` bits to the last coordinate: `digits` of each residue, and last of the modulus. `false` if the
    /// result may not be exact, which leaves the lattice useless.
    pub(super) fn refine_coordinate(&mut self, bits: usize, digits: &[f64]) -> bool {
        self.rows.iter_mut().all(|row| {
            let last = row.len() - 2;
            let weights = row[..digits.len() - 1].iter().map(|x| x / self.scale).chain([row[last + 1]]);
            let terms =
                weights.zip(digits).map(|(weight, digit)| weight * digit).chain([row[last] * (1_u64 << bits) as f64]);
            let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
            row[last] = sum;
            size < EXACT
        })
    }

    /// Reduces the basis and drops rows that no vector of squared length up to `bound` needs. `false` if the last
    /// coordinate is still so small that nothing was done.
    pub(super) fn reduce(&mut self, job: &Job, bound: f64) -> Result<bool> {
        if self.rows().all(|row| row[row.len() - 1].powi(2) <= bound) {
            return Ok(false);
        }
        let mut attempt = self.clone();
        let lengths = if attempt.reduce_in_doubles(job)? { attempt.proved_lengths(job)? } else { None };
        match lengths {
            Some(lengths) => {
                attempt.rows.truncate(lengths.iter().rposition(|&length| length <= bound).map_or(0, |last| last + 1));
                *self = attempt;
            }
            None => self.reduce_exactly(job, bound)?,
        }
        Ok(true)
    }

    /// Schnorr and Euchner's reduction. `false` if the doubles did not suffice.
    fn reduce_in_doubles(&mut self, job: &Job) -> Result<bool> {
        let count = self.rows.len();
        // mu[k][j] = ⟨bₖ, bⱼ*⟩/|bⱼ*|² is up to date for j < known[k], and lengths[j] = |bⱼ*|².
        let (mut mu, mut known, mut lengths) = (vec![vec![0.0; count]; count], vec![0; count], vec![0.0; count]);
        let (mut products, mut k, mut rounds) = (vec![0.0; count], 0, 0);
        // Each swap lowers Π |bⱼ*|^(2(count − j)) by a tenth, from below 2^(110·count²/2).
        for _ in 0..1000 * count * count {
            if k == count {
                return Ok(true);
            }
            job.poll()?;
            let ((before, after), (mu_before, mu_after)) = (self.rows.split_at_mut(k), mu.split_at_mut(k));
            let (row, own) = (&mut after[0], &mut mu_after[0]);
            (0..known[k]).for_each(|j| products[j] = own[j] * lengths[j]);
            for j in known[k]..k {
                products[j] = dot(coordinates(row), &before[j]) - dot(&mu_before[j][..j], &products);
                own[j] = products[j] / lengths[j];
            }
            known[k] = k;
            let mut has_changed = false;
            for j in (0..k).rev() {
                if own[j].abs() > 0.51 {
                    let multiple = (own[j] + 0.5_f64.copysign(own[j])) as i64 as f64;
                    let mut inexact = false;
                    for (x, y) in row.iter_mut().zip(&before[j]) {
                        *x -= multiple * y;
                        // The product is exact too, since otherwise it is above 2⁵³, and x was below 2⁵².
                        inexact |= x.abs() >= EXACT;
                    }
                    if inexact || rounds > ROUNDS {
                        return Ok(false);
                    }
                    own[..j].iter_mut().zip(&mu_before[j]).for_each(|(x, y)| *x -= multiple * y);
                    own[j] -= multiple;
                    has_changed = true;
                }
            }
            if has_changed {
                (known[k], rounds) = (0, rounds + 1);
                continue;
            }
            rounds = 0;
            // The row moves down to the first place at which Lovász's condition holds.
            let mut length = dot(coordinates(row), row) - dot(&own[..k], &products);
            let mut place = k;
            while place > 0 && length + own[place - 1] * products[place - 1] < SWAP * lengths[place - 1] {
                place -= 1;
                length += own[place] * products[place];
            }
            if length.is_nan() || length <= 0.0 {
                return Ok(false);
            }
            lengths[place] = length;
            self.rows[place..=k].rotate_right(1);
            mu[place..=k].rotate_right(1);
            known[place..].iter_mut().for_each(|known| *known = place.min(*known));
            k = place + 1;
        }
        Ok(false)
    }

    /// Lower bounds on each |bₖ*|², or `None`.
    ///
    /// With d rows of m coordinates, the computed Gram matrix and the computed Cholesky factor R of it less the shift
    /// have errors of at most γₘ|bᵢ||bⱼ| and about γ_(d+1)|bᵢ||bⱼ| in entry (i, j). By Cauchy–Schwarz such an error is
    /// below d·γ·diag |bᵢ|² as a quadratic form, and the shift is twice that. So |Σ zᵢbᵢ| ≥ |Rz|. All rows are integers
    /// and not zero, so the spare half also covers underflow.
    fn proved_lengths(&self, job: &Job) -> Result<Option<Vec<f64>>> {
        let (count, width) = (self.rows.len(), self.rows[0].len());
        let kept = 1.0 - (count * (count + width + 4)) as f64 * f64::EPSILON;
        let mut factor: Vec<Vec<f64>> = Vec::with_capacity(count);
        for row in self.rows() {
            job.poll()?;
            let mut own = Vec::with_capacity(factor.len() + 1);
            for (other, above) in self.rows().zip(&factor) {
                own.push((dot(row, other) - dot(&own, above)) / above[own.len()]);
            }
            let pivot = kept * dot(row, row) - dot(&own, &own);
            if pivot.is_nan() || pivot < f64::EPSILON {
                return Ok(None);
            }
            own.push(pivot.sqrt());
            factor.push(own);
        }
        Ok(Some(factor.iter().enumerate().map(|(k, own)| (own[k] * own[k]).next_down()).collect()))
    }

    /// De Weger's reduction in integers: minors[k] is the Gram determinant of k rows, and lambda[k][j] = minors[j+1]·μₖⱼ.
    fn reduce_exactly(&mut self, job: &Job, bound: f64) -> Result<()> {
        let mut rows: Vec<Vec<IBig>> =
            self.rows.iter().map(|row| row.iter().map(|&x| (x as i64).into()).collect()).collect();
        let (mut minors, mut lambda) = (vec![IBig::ONE], Vec::<Vec<IBig>>::new());
        for (k, row) in rows.iter().enumerate() {
            let mut own = Vec::new();
            for (j, other) in rows[..=k].iter().enumerate() {
                job.poll()?;
                let product: IBig = coordinates(row).iter().zip(other).map(|(x, y)| x * y).sum();
                let above = lambda.get(j).unwrap_or(&own);
                own.push((0..j).fold(product, |u, i| (&minors[i + 1] * u - &own[i] * &above[i]) / &minors[i]));
            }
            minors.extend(own.pop());
            lambda.push(own);
        }
        let mut k = 1;
        while k < rows.len() {
            job.poll()?;
            let ((before, after), (above, own)) = (rows.split_at_mut(k), lambda.split_at_mut(k));
            for j in (0..k).rev() {
                let multiple = (&own[0][j] * 2_u8 + own[0][j].signum() * &minors[j + 1]) / (&minors[j + 1] * 2_u8);
                if !multiple.is_zero() {
                    after[0].iter_mut().zip(&before[j]).for_each(|(x, y)| *x -= &multiple * y);
                    own[0]
                        .iter_mut()
                        .zip(above[j].iter().chain([&minors[j + 1]]))
                        .for_each(|(x, y)| *x -= &multiple * y);
                }
            }
            let link = own[0][k - 1].clone();
            let swapped = (&minors[k - 1] * &minors[k + 1] + &link * &link) / &minors[k];
            if &swapped * 10_u8 >= &minors[k] * 9_u8 {
                k += 1;
                continue;
            }
            above[k - 1].swap_with_slice(&mut own[0][..k - 1]);
            for later in &mut own[1..] {
                let old = later[k].clone();
                later[k] = (&minors[k + 1] * &later[k - 1] - &link * &old) / &minors[k];
                later[k - 1] = (&swapped * old + &link * &later[k]) / &minors[k + 1];
            }
            rows.swap(k - 1, k);
            (minors[k], k) = (swapped, (k - 1).max(1));
        }
        let needed = (0..rows.len()).rfind(|&k| minors[k + 1] <= &minors[k] * bound as u64);
        rows.truncate(needed.map_or(0, |last| last + 1));
        // A basis that doubles cannot hold is given up for the old one, which spans all that is needed too.
        let rows: Vec<Vec<f64>> = rows.iter().map(|row| row.iter().map(|x| x.to_f64().value()).collect()).collect();
        if rows.iter().flatten().all(|x| x.abs() < EXACT) {
            self.rows = rows;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::context::with_job;

    #[test]
    fn both_reductions_find_a_planted_subset_sum() {
        let mut random = Random::new(1);
        for count in [3, 4, 5, 6, 7, 8].repeat(5) {
            let mut planted: Vec<f64> = (0..count).map(|_| random.between(0, 1) as f64).collect();
            planted[0] = 1.0;
            let (mut fast, mut exact) = (Lattice::diagonal(count, 1.0), Lattice::diagonal(count, 1.0));
            for _ in 0..5 {
                let mut digits: Vec<f64> = (0..=count).map(|_| random.between(1, 1 << 16) as f64).collect();
                digits[0] -= dot(&planted, &digits) - digits[count];
                for lattice in [&mut fast, &mut exact] {
                    lattice.open_coordinate();
                    assert!(lattice.refine_coordinate(0, &digits));
                }
                with_job(|job| {
                    assert!(fast.reduce_in_doubles(job).unwrap() && fast.proved_lengths(job).unwrap().is_some());
                    fast.reduce(job, count as f64).unwrap();
                    exact.reduce_exactly(job, count as f64).unwrap();
                });
            }
            for lattice in [&fast, &exact] {
                assert!(lattice.rows[0][..count].iter().map(|x| x.abs()).eq(planted.iter().copied()));
            }
            assert_eq!(exact.rows.len(), 1);
        }
    }
}
