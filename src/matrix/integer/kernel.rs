//! The rank and the kernel of an integer matrix.
//!
//! Columns that are independent modulo a prime are independent. If each other column is shown to depend on those of them
//! that lie to its left, they are the pivots of the reduced echelon form. So the answer does not depend on the prime,
//! nor on the method.

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::IntMatrix;
use super::bareiss::SMALL_ORDER;
use super::lifting::Lifting;
use crate::arith::prime::Prime;
use crate::arith::random::Random;
use crate::context::Job;
use crate::error::Result;

/// A basis of the solutions of Av = 0.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Kernel {
    /// The columns that are independent of those to their left, ascending. The others are *free*.
    pub(crate) pivots: Vec<usize>,
    /// For each free column, the primitive solution that is positive there and zero in the other free columns.
    pub(crate) vectors: Vec<Vec<IBig>>,
    cols: usize,
}

impl Kernel {
    /// As yet without vectors, but refused if they are to be `kept` and would be past the limit on entries.
    pub(super) fn with_pivots(job: &Job, pivots: Vec<usize>, cols: usize, kept: bool) -> Result<Self> {
        job.admit_dense(if kept { cols - pivots.len() } else { 0 }, cols)?;
        Ok(Self { pivots, vectors: Vec::new(), cols })
    }

    pub(crate) fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.cols).filter(|j| self.pivots.binary_search(j).is_err())
    }
}

/// `v` over the gcd of its entries, and positive at `free`, where it is not zero.
pub(super) fn primitive(job: &Job, mut v: Vec<IBig>, free: usize) -> Result<Vec<IBig>> {
    let mut content: UBig = (&v[free]).unsigned_abs();
    for x in &v {
        if !content.is_one() && !x.is_zero() {
            job.poll()?;
            content = content.gcd(x.unsigned_abs());
        }
    }
    let content = IBig::from_parts(v[free].sign(), content);
    if !content.is_one() {
        v.iter_mut().try_for_each(|x| job.poll().map(|()| *x /= &content))?;
    }
    Ok(v)
}

impl IntMatrix {
    pub(crate) fn kernel(&self, job: &Job) -> Result<Kernel> {
        if self.suits_bareiss() {
            self.bareiss(job)?.kernel(job)
        } else {
            self.lifted_kernel(job, Prime::large(), true)
        }
    }

    /// Its vectors are left empty unless they are to be `kept`.
    pub(super) fn lifted_kernel(&self, job: &Job, primes: impl Iterator<Item = Prime>, kept: bool) -> Result<Kernel> {
        for prime in primes {
            let lifting = Lifting::new(job, self, prime)?;
            let mut kernel = Kernel::with_pivots(job, lifting.pivots().to_vec(), self.cols, kept)?;
            if let Some(vectors) = lifting.vectors(job, &kernel.free_columns().collect::<Vec<_>>(), kept)? {
                kernel.vectors = vectors;
                return Ok(kernel);
            }
        }
        Err(Prime::exhausted())
    }

    /// A bound on the nullity from above, which is the nullity itself if it is `least` or more.
    pub(crate) fn nullity_bound(&self, job: &Job, least: usize) -> Result<usize> {
        if self.suits_bareiss() {
            return Ok(self.cols - self.bareiss(job)?.pivots.len());
        }
        self.lifted_nullity_bound(job, Prime::large(), least)
    }

    pub(super) fn lifted_nullity_bound(
        &self,
        job: &Job,
        primes: impl Iterator<Item = Prime>,
        least: usize,
    ) -> Result<usize> {
        for prime in primes {
            let lifting = Lifting::new(job, self, prime)?;
            let free: Vec<usize> =
                Kernel::with_pivots(job, lifting.pivots().to_vec(), self.cols, false)?.free_columns().collect();
            if free.len() < least || lifting.vectors(job, &free, false)?.is_some() {
                return Ok(free.len());
            }
        }
        Err(Prime::exhausted())
    }

    /// The columns that are independent of those to their left modulo a prime. They are independent over ℚ too.
    pub(crate) fn independent_columns(&self, job: &Job, prime: Prime) -> Result<Vec<usize>> {
        Ok(Lifting::new(job, self, prime)?.pivots().to_vec())
    }

    /// The columns that are independent of those to their left.
    pub(crate) fn pivot_columns(&self, job: &Job) -> Result<Vec<usize>> {
        let (most, suits_bareiss) = (self.rows.min(self.cols), self.suits_bareiss());
        if most > SMALL_ORDER && (suits_bareiss || self.rows < self.cols) {
            let pivots = self.independent_columns(job, Prime::largest())?;
            if pivots.iter().copied().eq(0..most) {
                return Ok(pivots);
            }
        }
        Ok(if suits_bareiss {
            self.bareiss(job)?.pivots
        } else {
            self.lifted_kernel(job, Prime::large(), false)?.pivots
        })
    }

    pub(crate) fn rank(&self, job: &Job) -> Result<usize> {
        // The kernel of the narrower side has fewer vectors, and none if the rank is full.
        Ok(if self.rows < self.cols { self.transpose(job)?.pivot_columns(job)? } else { self.pivot_columns(job)? }
            .len())
    }

    /// For a square A, a primitive (v, s) with Av = s·b and a random b, unless the prime is unlucky. By Cramer's rule s
    /// divides det A, and it is zero only if that is.
    pub(in crate::matrix) fn random_solution(&self, job: &Job) -> Result<Option<Vec<IBig>>> {
        let (n, mut random) = (self.rows, Random::new(0));
        let entry = |i, j| if j < n { self[(i, j)].clone() } else { random.between(-1000, 1000).into() };
        let system = Self::from_fn(job, n, n + 1, entry)?;
        let lifting = Lifting::new(job, &system, Prime::largest())?;
        let free = lifting.pivots().iter().enumerate().take_while(|&(k, &col)| k == col).count();
        Ok(lifting.vectors(job, &[free], true)?.and_then(|mut vectors| vectors.pop()))
    }

    /// For a nonsingular S, `(X, d)` such that column j of S⁻¹B is that of X over dⱼ. Many columns go in batches.
    fn solve(&self, job: &Job, b: &Self) -> Result<(Self, Vec<IBig>)> {
        let (n, suits_bareiss) = (self.rows, self.suits_bareiss());
        let (mut x, mut denominators) = (Self::zero(job, n, b.cols)?, Vec::new());
        for first in (0..b.cols).step_by(n.max(64)) {
            let entry = |i, j| if j < n { self[(i, j)].clone() } else { -&b[(i, first + j - n)] };
            let system = Self::from_fn(job, n, n + n.max(64).min(b.cols - first), entry)?;
            let kernel = if suits_bareiss {
                system.bareiss(job)?.kernel(job)?
            } else {
                system.lifted_kernel(job, Prime::large(), true)?
            };
            for (k, mut v) in kernel.vectors.into_iter().enumerate() {
                denominators.push(std::mem::take(&mut v[n + k]));
                v.into_iter().take(n).enumerate().for_each(|(i, entry)| x[(i, first + k)] = entry);
            }
        }
        Ok((x, denominators))
    }

    /// A·S⁻¹, which is known to have integer entries.
    pub(in crate::matrix) fn right_quotient(&self, job: &Job, s: &Self) -> Result<Self> {
        let (x, denominators) = s.transpose(job)?.solve(job, &self.transpose(job)?)?;
        debug_assert!(denominators.iter().all(IBig::is_one));
        x.transpose(job)
    }

    /// A·S⁻¹·B, which is known to have integer entries.
    pub(in crate::matrix) fn times_solution(&self, job: &Job, s: &Self, b: &Self) -> Result<Self> {
        let (x, denominators) = s.solve(job, b)?;
        let product = self.product(job, &x)?;
        Self::from_fn(job, self.rows, b.cols, |i, j| &product[(i, j)] / &denominators[j])
    }
}
