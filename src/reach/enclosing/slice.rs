//! All that the rows can be during a stretch of time.

use super::bernstein::{Scalar, halve};
use crate::arith::bound::Upper;
use crate::arith::float::power_of_two;

/// Covers underflow in the norms of control points: the root of 2⁶⁰ squares that each lose 2⁻¹⁰⁷⁵ is less.
pub(super) const FLOOR: f64 = power_of_two(-490);

/// Below this, the floor is more than the rounding errors.
pub(super) const LEAST_SIZE: f64 = FLOOR * power_of_two(60);

/// Polynomials over a stretch of time, by their control points.
#[derive(Clone, Default)]
pub(super) struct Net {
    pub(super) points: usize,
    pub(super) rows: usize,
    pub(super) cols: usize,
    /// By control point, then by row, then by column.
    pub(super) values: Vec<f64>,
}

impl Net {
    pub(super) fn zero(points: usize, rows: usize, cols: usize) -> Self {
        Self { points, rows, cols, values: vec![0.0; points * rows * cols] }
    }

    pub(super) fn at(&self, point: usize, row: usize) -> &[f64] {
        &self.values[(point * self.rows + row) * self.cols..][..self.cols]
    }

    pub(super) fn at_mut(&mut self, point: usize, row: usize) -> &mut [f64] {
        &mut self.values[(point * self.rows + row) * self.cols..][..self.cols]
    }

    /// Stores the combination of the rows at a control point.
    pub(super) fn combine(&self, point: usize, weights: &[f64], sums: &mut [f64]) {
        sums.fill(0.0);
        for (row, &weight) in weights.iter().enumerate().filter(|pair| *pair.1 != 0.0) {
            sums.iter_mut().zip(self.at(point, row)).for_each(|(sum, x)| *sum += weight * x);
        }
    }

    pub(super) fn entry(&self, row: usize, col: usize) -> Scalar {
        Scalar::new(self.points, |point| self.at(point, row)[col])
    }

    /// One column of the combination of the rows.
    pub(super) fn along(&self, weights: &[f64], col: usize) -> Scalar {
        Scalar::new(self.points, |point| weights.iter().enumerate().map(|(row, x)| x * self.at(point, row)[col]).sum())
    }

    /// The largest 1-norm of a row at a control point.
    pub(super) fn size(&self, row: usize) -> f64 {
        Upper::largest((0..self.points).map(|point| self.at(point, row).iter().map(|x| x.abs()).sum())).get()
    }

    /// Becomes the right half, and returns the left.
    fn halve(&mut self) -> Self {
        let mut left = Self::zero(self.points, self.rows, self.cols);
        if !self.values.is_empty() {
            halve(&mut self.values, &mut left.values, self.points);
        }
        left
    }
}

/// At a time t from `from` to `to`, the rows are free(t)·w + Σ swing·ζ + ∫ g·u, to within the `errors`. Here w lies in
/// the start's set, each ζ in the unit disc and each u in [−1, 1]. The integral runs over the lags up to t.
#[derive(Clone)]
pub(super) struct Slice {
    pub(super) from: f64,
    /// Infinite for a tail without a horizon.
    pub(super) to: f64,
    pub(super) free: Net,
    /// The response g, for the last `lags` up to `to`. Earlier slices have it for earlier lags. Those that are later
    /// still, in a tail, are among the errors.
    pub(super) forced: Net,
    pub(super) lags: f64,
    /// Only a tail has them. Each has a pair for each row.
    pub(super) swings: Vec<Vec<[f64; 2]>>,
    /// They leave room for halving the slice and for computing its support.
    pub(super) errors: Vec<f64>,
}

impl Slice {
    /// Whether it is a stretch of time whose middle is a double.
    pub(super) fn can_halve(&self) -> bool {
        self.free.points > 1 && self.to - self.from > 1e-15 * self.to
    }

    pub(super) fn halves(mut self) -> [Self; 2] {
        let (middle, lags) = (self.from + (self.to - self.from) / 2.0, self.lags / 2.0);
        let (free, forced, errors) = (self.free.halve(), self.forced.halve(), self.errors.clone());
        [
            Self { from: self.from, to: middle, free, forced, lags, swings: Vec::new(), errors },
            Self { from: middle, lags, ..self },
        ]
    }

    /// About how far each row moves within it.
    pub(super) fn motion(&self) -> Vec<f64> {
        let last = self.free.points - 1;
        let of_row = |row: usize| {
            let away = |point: usize| {
                self.free.at(point, row).iter().zip(self.free.at(last, row)).map(|(x, y)| (x - y).abs()).sum()
            };
            Upper::largest((0..last).map(away)).get() + if last > 0 { self.lags * self.forced.size(row) } else { 0.0 }
        };
        (0..self.free.rows).map(of_row).collect()
    }
}
