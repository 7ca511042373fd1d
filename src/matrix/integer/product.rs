//! Exact products of integer matrices, by whichever of four methods has the least estimated time.

use dashu_base::BitTest;
use dashu_int::IBig;
use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use super::{IntMatrix, dot};
use crate::arith::digits::{from_digits, signed_digit};
use crate::context::Job;
use crate::error::{Result, reserve};
use crate::matrix::images::Images;
use crate::matrix::modular::{Limbs, ModMatrix};

/// The multiply-adds of doubles between two polls.
const PANEL_WORK: usize = 1 << 27;

/// From entries of this many words on, a step of Strassen's saves more than it costs.
const STRASSEN_WORDS: f64 = 150.0;
/// From this order up to this work, short entries need no estimate, panel or second thread.
const LEAST_SHORT_ORDER: usize = 4;
const MOST_SHORT_WORK: usize = 1 << 20;

#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    /// A sum of products for each entry.
    Classical,
    /// Seven products of half the order, for entries so long that additions are free.
    Strassen,
    /// Products of doubles, on digits so short that no sum is rounded.
    Digits,
    /// Products modulo primes.
    Modular,
}

/// How two factors are cut so that `inner` products of digits add up to less than 2⁵³.
struct Cut {
    width: usize,
    digits: [usize; 2],
}

impl Cut {
    fn new(heights: [usize; 2], inner: usize) -> Self {
        let room = 53 - inner.bit_len();
        let width = room - (room.div_ceil(2)).min(heights[0]).min(heights[1]);
        Self { width, digits: heights.map(|height| height.div_ceil(width).max(1)) }
    }
}

impl IntMatrix {
    pub(crate) fn product(&self, job: &Job, other: &Self) -> Result<Self> {
        let heights = [self.height(), other.height()];
        if self.rows.min(self.cols).min(other.cols) >= LEAST_SHORT_ORDER
            && heights[0] + heights[1] + self.cols.bit_len() <= 53
            && self.entries.len().saturating_mul(other.cols) <= MOST_SHORT_WORK
        {
            return self.of_short_entries(job, other);
        }
        self.product_by(job, other, self.fastest(other, heights))
    }

    /// One product of doubles, for entries so short that every partial sum is below 2⁵³.
    fn of_short_entries(&self, job: &Job, other: &Self) -> Result<Self> {
        assert_eq!(self.cols, other.rows);
        job.admit_dense(self.rows, other.cols)?;
        job.poll()?;
        let [a, b] = [self, other].map(|m| m.entries.iter().map(|x| signed_digit(x, 0, 53)).collect::<Vec<_>>());
        let mut sums = vec![0.0; self.rows * other.cols];
        let out = MatMut::from_column_major_slice_mut(&mut sums, other.cols, self.rows);
        let a = MatRef::from_column_major_slice(&a, self.cols, self.rows);
        matmul(out, Accum::Replace, MatRef::from_column_major_slice(&b, other.cols, other.rows), a, 1.0, Par::Seq);
        Ok(Self::new(self.rows, other.cols, sums.into_iter().map(|sum| IBig::from(sum as i64)).collect()))
    }

    /// The estimates are in nanoseconds, from timings of all four on square matrices.
    #[expect(clippy::disallowed_methods, reason = "it only estimates times")]
    fn fastest(&self, other: &Self, heights: [usize; 2]) -> Method {
        let means = [self.mean_bits(), other.mean_bits()];
        let [m, k, n] = [self.rows, self.cols, other.cols].map(|size| size as f64);
        let [short, long] = [usize::min, usize::max].map(|pick| pick(means[0], means[1]) as f64 / 64.0);
        let multiplication = 15.0 + 2.0 * long + 0.9 * long * short.min(24.0 * (short / 24.0).powf(0.55));
        let classical = m * k * n * multiplication;
        let [a, b] = Cut::new(heights, self.cols).digits.map(|count| count as f64);
        let digits = 500.0 + a * b * m * n * (0.04 * k + 0.6) + 3.0 * (a * m * k + b * k * n + (a + b) * m * n);
        let primes = (heights[0] + heights[1]) as f64 / 24.0 + 1.0;
        let reduction = (m * k + k * n) * (0.5 + (short + long) / 4.0) + 3.0 * (m + k) * (short + long);
        let modular = primes * (1500.0 + 0.08 * m * k * n + reduction + m * n * (12.0 + primes.min(2000.0) / 6.0));
        let halves = self.rows.min(self.cols).min(other.cols) >= 2 && short >= STRASSEN_WORDS;
        if digits < classical.min(modular) && a.min(b) < 500.0 {
            Method::Digits
        } else if modular < classical * if halves { m.min(k).min(n).powf(-0.19) } else { 1.0 } && primes < 5e5 {
            Method::Modular
        } else if halves {
            Method::Strassen
        } else {
            Method::Classical
        }
    }

    pub(super) fn product_by(&self, job: &Job, other: &Self, method: Method) -> Result<Self> {
        assert_eq!(self.cols, other.rows);
        job.admit_dense(self.rows, other.cols)?;
        if self.entries.is_empty() || other.entries.is_empty() {
            return Self::zero(job, self.rows, other.cols);
        }
        let entries = match method {
            Method::Classical => self.classical(job, other)?,
            Method::Strassen => return self.strassen(job, other),
            Method::Digits => self.by_digits(job, other)?,
            Method::Modular => self.by_primes(job, other)?,
        };
        Ok(Self::new(self.rows, other.cols, entries))
    }

    fn classical(&self, job: &Job, other: &Self) -> Result<Vec<IBig>> {
        let columns = other.transpose(job)?;
        let work = (self.entries.len() * other.cols).saturating_mul(300 + self.height() * other.height() / 200);
        let row = |i| (0..other.cols).map(|j| dot(job, self.row(i), columns.row(j))).collect::<Result<Vec<_>>>();
        Ok(job.map(work, 0..self.rows, row)?.into_iter().flatten().collect())
    }

    /// One step of Strassen's method on the even part. A last odd row, column or term is done apart.
    fn strassen(&self, job: &Job, other: &Self) -> Result<Self> {
        /// The signs with which the four quarters enter the two factors of each product, and it enters the result.
        const SCHEME: [[[i8; 4]; 3]; 7] = [
            [[1, 0, 0, 1], [1, 0, 0, 1], [1, 0, 0, 1]],
            [[0, 0, 1, 1], [1, 0, 0, 0], [0, 0, 1, -1]],
            [[1, 0, 0, 0], [0, 1, 0, -1], [0, 1, 0, 1]],
            [[0, 0, 0, 1], [-1, 0, 1, 0], [1, 0, 1, 0]],
            [[1, 1, 0, 0], [0, 0, 0, 1], [-1, 1, 0, 0]],
            [[-1, 0, 1, 0], [1, 1, 0, 0], [0, 0, 0, 1]],
            [[0, 1, 0, -1], [0, 0, 1, 1], [1, 0, 0, 0]],
        ];
        let quarters = |a: &Self, signs: [i8; 4]| {
            let (rows, cols) = (a.rows / 2, a.cols / 2);
            let term = |i: usize, j: usize, q: usize| &a[(q / 2 * rows + i, q % 2 * cols + j)] * signs[q];
            Self::from_fn(job, rows, cols, |i, j| (0..4).filter(|&q| signs[q] != 0).map(|q| term(i, j, q)).sum())
        };
        let work = (self.entries.len() * other.cols).saturating_mul(self.height() * other.height() / 200);
        let products = job.map(work, SCHEME, |[a, b, _]| quarters(self, a)?.product(job, &quarters(other, b)?))?;
        let (rows, cols, mut result) = (self.rows / 2, other.cols / 2, Self::zero(job, self.rows, other.cols)?);
        for (i, j) in (0..self.rows).flat_map(|i| (0..other.cols).map(move |j| (i, j))) {
            let is_even = i < 2 * rows && j < 2 * cols;
            for k in if is_even { self.cols / 2 * 2 } else { 0 }..self.cols {
                job.poll()?;
                result[(i, j)] += &self[(i, k)] * &other[(k, j)];
            }
            for (product, [.., signs]) in products.iter().zip(SCHEME).filter(|_| is_even) {
                result[(i, j)] += &product[(i % rows, j % cols)] * signs[i / rows * 2 + j / cols];
            }
        }
        Ok(result)
    }

    /// Every partial sum is an integer below 2⁵³, so the order of the additions does not matter.
    fn by_digits(&self, job: &Job, other: &Self) -> Result<Vec<IBig>> {
        let (inner, cols) = (self.cols, other.cols);
        let Cut { width, digits: [own, theirs] } = Cut::new([self.height(), other.height()], inner);
        let mut right = reserve(other.entries.len().saturating_mul(theirs))?;
        for k in 0..inner {
            job.poll()?;
            other.row(k).iter().for_each(|x| right.extend((0..theirs).map(|t| signed_digit(x, t, width))));
        }
        let (right, places) = (MatRef::from_row_major_slice(&right, inner, cols * theirs), own + theirs - 1);
        let panel = (PANEL_WORK / (inner * cols * theirs)).clamp(1, 48);
        let rows_from = |first: usize| {
            let rows = panel.min(self.rows - first);
            let (mut sums, mut block) = (vec![0_i64; rows * cols * places], vec![0.0; rows * cols * theirs]);
            for s in 0..own {
                job.poll()?;
                let entries = &self.entries[first * inner..][..rows * inner];
                let left: Vec<f64> = entries.iter().map(|x| signed_digit(x, s, width)).collect();
                let out = MatMut::from_column_major_slice_mut(&mut block, cols * theirs, rows);
                let left = MatRef::from_column_major_slice(&left, inner, rows);
                matmul(out, Accum::Replace, right.transpose(), left, 1.0, Par::Seq);
                for (sum, terms) in sums.chunks_mut(places).zip(block.chunks(theirs)) {
                    sum[s..].iter_mut().zip(terms).for_each(|(sum, &term)| *sum += term as i64);
                }
            }
            let mut words = Vec::new();
            Ok(sums.chunks(places).map(|sum| from_digits(sum.iter().copied(), width, &mut words)).collect::<Vec<_>>())
        };
        let work = (self.rows * cols * (inner + 100)).saturating_mul(own * theirs);
        Ok(job.map(work, (0..self.rows).step_by(panel), rows_from)?.into_iter().flatten().collect())
    }

    fn by_primes(&self, job: &Job, other: &Self) -> Result<Vec<IBig>> {
        let (rows, inner, cols) = (self.rows, self.cols, other.cols);
        let limbs = [Limbs::new(job, self)?, Limbs::new(job, other)?];
        let bits = self.height() + other.height() + inner.bit_len() + 1;
        let work = rows * inner * cols + limbs[0].work() + limbs[1].work();
        let workspace =
            || Ok([ModMatrix::zero(rows, inner)?, ModMatrix::zero(inner, cols)?, ModMatrix::zero(1, cols)?]);
        let mut images = Images::new(false);
        images.extend(job, bits, work, workspace, |[a, b, row], field, _| {
            limbs[0].reduce(job, field, a)?;
            limbs[1].reduce(job, field, b)?;
            let mut residues = reserve(rows * cols)?;
            for i in 0..rows {
                job.poll()?;
                row.clear();
                field.combine(row.row_mut(0), &a.row(i)[..inner], b.corner(0, 0));
                residues.extend(row.row(0)[..cols].iter().map(|&x| field.canonical(x)));
            }
            Ok(Some(vec![residues]))
        })?;
        let [entries, _] = images.lift(job)?;
        Ok(entries)
    }
}
