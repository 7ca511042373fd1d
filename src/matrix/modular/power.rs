//! A power Aᵐ of an integer matrix beside the columns v, Av, …, Aᵐ⁻¹v, exactly, in digits that are held in doubles.
//!
//! Multiplying it by Aᵐ doubles m. Digits of w bits are at most 2ʷ⁻¹ in size, so a digit of the product is a sum of n·c
//! terms of at most 2²ʷ⁻², for c digits to an entry. While that is below 0.99·2⁵³ no partial sum is rounded, in any order,
//! and there is room for a carry of 2⁵³⁻ʷ.

use dashu_base::BitTest;
use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use super::ModMatrix;
use crate::arith::digits::signed_digit;
use crate::arith::field::{Field, ROUNDER};
use crate::arith::float::power_of_two;
use crate::arith::random::Random;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::matrix::IntMatrix;

/// The multiply-adds of doubles between two polls.
const PANEL_WORK: usize = 1 << 27;
/// The time of a multiply-add in a product of matrices, relative to one in the vector kernel.
const PRODUCT_COST: f64 = 0.8;

pub(in crate::matrix) struct Power {
    order: usize,
    exponent: usize,
    width: usize,
    digits: usize,
    /// Row i is Σ 2^(`width`·t)·`planes[i·digits + t]`.
    planes: ModMatrix,
}

/// The most terms in a sum of products of digits.
fn most_terms(width: usize) -> usize {
    (0.99 * power_of_two(55 - 2 * width as i32)) as usize
}

/// Brings the digits of one row within their bound. The last plane takes the last carry.
fn carry(row: &mut [f64], stride: usize, width: usize) {
    let (radix, unit) = (power_of_two(width as i32), power_of_two(-(width as i32)));
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || {
            for at in (stride..row.len()).step_by(stride) {
                let (low, high) = row[at - stride..at + stride].split_at_mut(stride);
                for (low, high) in low.iter_mut().zip(high) {
                    let quotient = *low * unit + ROUNDER - ROUNDER;
                    (*low, *high) = (*low - quotient * radix, *high + quotient);
                }
            }
        },
    );
}

impl Power {
    /// The power with which 2n terms of a sequence cost least modulo so many `primes`. `None` if there is no room for it.
    ///
    /// A prime takes 2n/m + c passes over the matrix, and doubling m takes c² products.
    pub(in crate::matrix) fn new(job: &Job, a: &IntMatrix, primes: usize) -> Result<Option<Self>> {
        let (n, height) = (a.rows(), a.height().max(8));
        // The digits at which a further doubling stops paying, if each factor A adds its height and √n.
        let last = (((height + n.bit_len() / 2) as f64 / 23.0).powi(2) * n as f64 / PRODUCT_COST).cbrt();
        let width = (10..=24).rev().find(|&width| most_terms(width) as f64 >= n as f64 * last).unwrap_or(10);
        let has_room = |digits: usize| (n * (n + 64)).saturating_mul(digits) <= job.limit(Limit::Entries);
        if !has_room(height / width + 1) {
            return Ok(None);
        }
        let mut power = Self::first(job, a, width, height / width + 1)?;
        loop {
            let (size, digits) = (n as f64, power.digits as f64);
            let saved = primes as f64 * (size / power.exponent as f64 - digits - power.exponent as f64);
            let is_exact = n * power.digits <= most_terms(width);
            if saved < (PRODUCT_COST * size + 20.0) * digits * digits || !is_exact || !has_room(4 * power.digits) {
                return Ok(Some(power));
            }
            power = power.doubled(job)?;
        }
    }

    /// A beside a random v of 8 bits. The digits are enough for a top one below 2ʷ⁻¹ before its carry.
    fn first(job: &Job, a: &IntMatrix, width: usize, digits: usize) -> Result<Self> {
        let (n, mut random) = (a.rows(), Random::new(1));
        let mut planes = ModMatrix::zero(n * digits, n + 1)?;
        let stride = planes.stride;
        for (i, row) in planes.rows_mut().chunks_exact_mut(digits * stride).enumerate() {
            job.poll()?;
            for (t, plane) in row.chunks_exact_mut(stride).enumerate() {
                plane.iter_mut().zip(a.row(i)).for_each(|(digit, x)| *digit = signed_digit(x, t, width));
            }
            row[n] = random.between(1, 255) as f64;
            carry(row, stride, width);
        }
        Ok(Self { order: n, exponent: 1, width, digits, planes })
    }

    /// An entry is at most 2ʷᶜ⁻¹·(1 + 2¹⁻ʷ), so one of the product is below n·2²ʷᶜ⁻¹, and the spare digits hold n.
    fn doubled(&self, job: &Job) -> Result<Self> {
        let (&Self { order: n, exponent: m, width, digits, .. }, stride) = (self, self.planes.stride);
        let (long, length) = (2 * digits + (n + 1).bit_len().div_ceil(width), digits * stride);
        let mut product = ModMatrix::zero(n * long, stride)?;
        let all = self.planes.corner(0, 0).data;
        let panel = (PANEL_WORK / (n * length)).clamp(8, n.div_ceil(2).max(8));
        let panels = product.rows_mut().chunks_mut(panel * long * stride).enumerate();
        let used = job.map(n * n * length * digits, panels, |(at, out)| {
            let rows = out.len() / (long * stride);
            for s in 0..digits {
                job.poll()?;
                let (left, out) = (&all[at * panel * length + s * stride..], &mut out[s * stride..]);
                let left = MatRef::from_column_major_slice_with_stride(left, n, rows, length);
                let out = MatMut::from_column_major_slice_with_stride_mut(out, length, rows, long * stride);
                matmul(
                    out,
                    Accum::Add,
                    MatRef::from_column_major_slice(&all[..n * length], length, n),
                    left,
                    1.0,
                    Par::Seq,
                );
            }
            let finish = |row: &mut [f64]| {
                carry(row, stride, width);
                row.chunks_exact(stride).rposition(|plane| plane.iter().fold(false, |any, &x| any | (x != 0.0)))
            };
            Ok(out.chunks_exact_mut(long * stride).filter_map(finish).max())
        })?;
        let count = used.into_iter().flatten().fold(digits, |most, top| most.max(top + 1));
        let mut planes = ModMatrix::zero(n * count, n + 2 * m)?;
        for (i, t) in (0..n).flat_map(|i| (0..count).map(move |t| (i, t))) {
            let (new, plane) = (product.row(i * long + t), planes.row_mut(i * count + t));
            plane[..n].copy_from_slice(&new[..n]);
            plane[n + m..n + 2 * m].copy_from_slice(&new[n..n + m]);
            if t < digits {
                plane[n..n + m].copy_from_slice(&self.planes.row(i * digits + t)[n..n + m]);
            }
        }
        Ok(Self { order: n, exponent: 2 * m, width, digits: count, planes })
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn exponent(&self) -> usize {
        self.exponent
    }

    /// The multiply-adds for one prime.
    pub(in crate::matrix) fn work(&self) -> usize {
        self.order * self.planes.stride * (self.digits + 2 * self.order / self.exponent + 20)
    }

    /// Sets `out` to the power and its columns modulo the prime.
    pub(super) fn reduce(&self, job: &Job, field: &Field, out: &mut ModMatrix) -> Result<()> {
        let radix = field.reduce(power_of_two(self.width as i32));
        let weights = std::iter::successors(Some(1.0), |weight| Some(field.reduce(weight * radix)));
        let weights: Vec<f64> = weights.take(self.digits).collect();
        out.clear();
        for i in 0..self.order {
            if i.is_multiple_of(64) {
                job.poll()?;
            }
            field.combine(out.row_mut(i), &weights, self.planes.corner(i * self.digits, 0));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;

    use super::*;
    use crate::arith::digits::from_digits;
    use crate::context::with_job;

    #[test]
    fn powers_are_exact_with_every_digit_at_its_bound() {
        let mut random = Random::new(1);
        for (case, n) in [1, 2, 7, 8, 19, 25, 9, 16].into_iter().enumerate() {
            let (width, height) = [(23, 22), (23, 45), (12, 47), (22, 9)][case % 4];
            let largest = (IBig::ONE << height) - 1;
            let mut entry = || if case < 4 { -&largest } else { &largest * random.between(-99, 99) / 99 };
            let a = IntMatrix::new(n, n, (0..n * n).map(|_| entry()).collect());
            let check = |job: &Job| {
                let (mut power, mut plain) = (Power::first(job, &a, width, height / width + 1)?, a.clone());
                let mut columns =
                    vec![(0..n).map(|i| IBig::from(power.planes.row(i * power.digits)[n] as u8)).collect()];
                while power.exponent < 8 {
                    (power, plain) = (power.doubled(job)?, plain.product(job, &plain)?);
                }
                (0..7)
                    .try_for_each(|k: usize| a.apply(job, Vec::as_slice(&columns[k])).map(|next| columns.push(next)))?;
                for (i, j) in (0..n).flat_map(|i| (0..n + 8).map(move |j| (i, j))) {
                    let digits = (0..power.digits).map(|t| power.planes.row(i * power.digits + t)[j] as i64);
                    assert!(digits.clone().all(|digit| digit.abs() <= 1 << (width - 1)));
                    let wanted = if j < n { &plain[(i, j)] } else { &columns[j - n][i] };
                    assert_eq!(&from_digits(digits, width, &mut Vec::new()), wanted);
                }
                Result::Ok(())
            };
            with_job(check).unwrap();
        }
    }
}
