//! A guess at the eigenvalues, or at a real Schur form: reduction to Hessenberg form, then Francis's double-shift QR
//! iteration.
//!
//! faer has this too, but cannot be interrupted, and a call must return soon after its deadline.

use std::ops::Range;

use super::dense::{Dense, vectorised};
use crate::context::Job;
use crate::error::Result;

/// The sweeps after which one eigenvalue is given up. Every tenth has an arbitrary shift, which breaks a cycle.
const MOST_SWEEPS: usize = 100;

/// What the reflections need beside the matrix.
struct Work<'a> {
    sums: Vec<f64>,
    /// The product of the reflections, if it is wanted. They then apply to whole rows and columns.
    basis: Option<&'a mut Dense<f64>>,
}

impl Dense<f64> {
    /// `[re, im]` of each eigenvalue, for a matrix whose norm is near 1, or `None` if the iteration does not settle.
    pub(super) fn eigenvalues(mut self, job: &Job) -> Result<Option<Vec<[f64; 2]>>> {
        self.iterate(job, &mut Work { sums: vec![0.0; self.order()], basis: None })
    }

    /// Becomes QᵀAQ for the orthogonal Q that it returns: upper triangular but for 2×2 blocks, which have equal diagonal
    /// entries and complex eigenvalues. A matrix that is block upper triangular gets a block diagonal Q.
    pub(super) fn schur(&mut self, job: &Job) -> Result<Option<Self>> {
        let (n, mut basis) = (self.order(), Self::identity(self.order())?);
        let mut work = Work { sums: vec![0.0; n], basis: Some(&mut basis) };
        if self.iterate(job, &mut work)?.is_none() {
            return Ok(None);
        }
        for k in 0..n - 1 {
            let (gap, above, below) = (self[(k, k)] - self[(k + 1, k + 1)], self[(k, k + 1)], self[(k + 1, k)]);
            if below == 0.0 {
                continue;
            }
            let square = gap * gap / 4.0 + above * below;
            // An eigenvector, or the direction in which the quadratic form takes its mean.
            let mut v = if square >= 0.0 {
                [gap / 2.0 + square.sqrt().copysign(gap), below]
            } else {
                let sum = above + below;
                [sum + (sum * sum + gap * gap).sqrt().copysign(sum), -gap]
            };
            self.reflect(&mut v, k, [k..k + 2, k..k + 2], &mut work);
            if square >= 0.0 {
                self[(k + 1, k)] = 0.0;
            }
        }
        Ok(Some(basis))
    }

    fn iterate(&mut self, job: &Job, work: &mut Work) -> Result<Option<Vec<[f64; 2]>>> {
        let n = self.order();
        for k in 1..n - 1 {
            job.poll()?;
            let mut v = self.column(k - 1)[k..n].to_vec();
            self.reflect(&mut v, k, [0..n, k - 1..n], work);
            self.column_mut(k - 1)[k + 1..n].fill(0.0);
        }
        let (mut values, mut end, mut sweeps) = (Vec::with_capacity(n), n, 0);
        while end > 0 {
            job.poll()?;
            let splits = |&k: &usize| {
                self[(k, k - 1)].abs() <= f64::EPSILON * (self[(k, k)].abs() + self[(k - 1, k - 1)].abs() + 1e-3)
            };
            let (start, last) = ((1..end).rev().find(splits).unwrap_or(0), end - 1);
            if start > 0 {
                self[(start, start - 1)] = 0.0;
            }
            match end - start {
                1 => values.push([self[(last, last)], 0.0]),
                2 => values.extend(self.pair(start)),
                _ if sweeps == MOST_SWEEPS => return Ok(None),
                _ => {
                    sweeps += 1;
                    let arbitrary = [self[(last, last)] + 0.75 * self[(last, last - 1)], 0.6 * self[(last, last - 1)]];
                    let shifts = if sweeps % 10 == 0 { [arbitrary; 2] } else { self.pair(last - 1) };
                    self.sweep(start..end, shifts, work);
                    continue;
                }
            }
            (end, sweeps) = (start, 0);
        }
        Ok(values.as_flattened().iter().all(|x| x.is_finite()).then_some(values))
    }

    /// The eigenvalues of the 2×2 block that begins at `k`.
    fn pair(&self, k: usize) -> [[f64; 2]; 2] {
        let (a, d) = (self[(k, k)], self[(k + 1, k + 1)]);
        let (mean, square) = ((a + d) / 2.0, (a - d) * (a - d) / 4.0 + self[(k, k + 1)] * self[(k + 1, k)]);
        let root = square.abs().sqrt();
        if square < 0.0 { [[mean, root], [mean, -root]] } else { [[mean + root, 0.0], [mean - root, 0.0]] }
    }

    /// Chases a bulge through the block `active`. The shifts are both real, or are conjugate up to the sign of `im`.
    fn sweep(&mut self, active: Range<usize>, [[first, im], [second, _]]: [[f64; 2]; 2], work: &mut Work) {
        let (Range { start, end }, h) =
            (active.clone(), |i: usize, j: usize| self[(active.start + i, active.start + j)]);
        let mut v = [
            (h(0, 0) - first) * (h(0, 0) - second) + im * im + h(0, 1) * h(1, 0),
            h(1, 0) * ((h(0, 0) - first) + (h(1, 1) - second)),
            h(1, 0) * h(2, 1),
        ];
        self.reflect(&mut v, start, [start..end.min(start + 4), start..end], work);
        for k in start + 1..end - 1 {
            let v = &mut v[..3.min(end - k)];
            v.copy_from_slice(&self.column(k - 1)[k..end.min(k + 3)]);
            self.reflect(v, k, [start..end.min(k + 4), k - 1..end], work);
            self.column_mut(k - 1)[k + 1..end.min(k + 3)].fill(0.0);
        }
    }

    /// The similarity by Householder's reflection of the indices from `first` on that takes `v` to an axis. It is
    /// applied from the right to `rows`, and from the left to `cols`.
    fn reflect(&mut self, v: &mut [f64], first: usize, [rows, cols]: [Range<usize>; 2], work: &mut Work) {
        #[expect(clippy::disallowed_methods, reason = "the Schur form is a guess")]
        let largest = v.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
        if largest < f64::MIN_POSITIVE || v[1..].iter().all(|&x| x == 0.0) {
            return;
        }
        v.iter_mut().for_each(|x| *x /= largest);
        let length = v.iter().map(|x| x * x).sum::<f64>().sqrt().copysign(v[0]);
        v[0] += length;
        let (n, factor) = (self.order(), 1.0 / (length * v[0]));
        let [rows, cols] = if work.basis.is_some() { [0..rows.end, cols.start..n] } else { [rows, cols] };
        vectorised(
            #[inline(always)]
            || {
                for j in cols {
                    let column = &mut self.column_mut(j)[first..first + v.len()];
                    let weight = factor * column.iter().zip(&*v).map(|(x, y)| x * y).sum::<f64>();
                    column.iter_mut().zip(&*v).for_each(|(x, y)| *x -= weight * y);
                }
                self.reflect_columns((v, factor), first, rows, &mut work.sums);
                if let Some(basis) = &mut work.basis {
                    basis.reflect_columns((v, factor), first, 0..n, &mut work.sums);
                }
            },
        );
    }

    /// Multiplies `rows` from the right by I − factor·vvᵀ.
    #[inline(always)]
    fn reflect_columns(&mut self, (v, factor): (&[f64], f64), first: usize, rows: Range<usize>, sums: &mut [f64]) {
        let sums = &mut sums[rows.clone()];
        sums.fill(0.0);
        for (j, &weight) in (first..).zip(v) {
            sums.iter_mut().zip(&self.column(j)[rows.clone()]).for_each(|(sum, x)| *sum += weight * x);
        }
        for (j, &weight) in (first..).zip(v) {
            let column = &mut self.column_mut(j)[rows.clone()];
            column.iter_mut().zip(&*sums).for_each(|(x, sum)| *x -= factor * weight * sum);
        }
    }
}
