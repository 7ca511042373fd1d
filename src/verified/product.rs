//! Matrix products on faer's kernels, in tiles that threads share.
//!
//! The tiles depend on the shape alone, so the result is the same on any number of threads. faer sums the terms of each
//! entry in some order and uses no Strassen step, so |fl(XY) − XY| ≤ γₙ|X||Y| holds, apart from underflow.

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use super::dense::{Dense, Float};
use crate::context::Job;
use crate::error::Result;

/// The side of a tile. Packing the operands costs a tile of 256 about a twentieth of its time.
const TILE: usize = 256;
/// Smaller tiles waste less above the diagonal of a symmetric product.
const SYMMETRIC_TILE: usize = 128;
/// A product of more multiply-adds than this is cut at least in two, for a second thread.
const SPLIT_WORK: usize = 3_000_000;

/// What to do with a product.
#[derive(Clone, Copy)]
pub(super) enum Store {
    Replace,
    Add,
    Subtract,
}

impl Store {
    fn apply<T: Float>(self, out: MatMut<'_, T>, x: MatRef<'_, T>, y: MatRef<'_, T>) {
        let (accumulate, sign) = match self {
            Self::Replace => (Accum::Replace, T::ONE),
            Self::Add => (Accum::Add, T::ONE),
            Self::Subtract => (Accum::Add, -T::ONE),
        };
        matmul(out, accumulate, x, y, sign, Par::Seq);
    }
}

/// The least multiple of 16 that cuts `length` into at most `pieces`.
fn piece(length: usize, pieces: usize) -> usize {
    length.div_ceil(pieces).next_multiple_of(16)
}

/// Stores XY in those tiles of `out` whose `(top, left)` is `wanted`.
fn tiled<T: Float>(
    job: &Job,
    (mut out, store): (MatMut<'_, T>, Store),
    (x, y): (MatRef<'_, T>, MatRef<'_, T>),
    (height, width): (usize, usize),
    wanted: fn(usize, usize) -> bool,
) -> Result<()> {
    let (rows, cols) = (out.nrows(), out.ncols());
    let mut tiles = Vec::new();
    for left in (0..cols).step_by(width) {
        let mut strip;
        (strip, out) = out.split_at_col_mut(width.min(cols - left));
        for top in (0..rows).step_by(height) {
            let tile;
            (tile, strip) = strip.split_at_row_mut(height.min(rows - top));
            if wanted(top, left) {
                tiles.push((top, left, tile));
            }
        }
    }
    let multiply = |(top, left, tile): (usize, usize, MatMut<'_, T>)| {
        let (x, y) = (x.subrows(top, tile.nrows()), y.subcols(left, tile.ncols()));
        store.apply(tile, x, y);
        Ok(())
    };
    job.map(rows * cols * x.ncols(), tiles, multiply).map(drop)
}

/// Stores XY in `out`.
pub(super) fn product<T: Float>(
    job: &Job,
    out: MatMut<'_, T>,
    store: Store,
    x: MatRef<'_, T>,
    y: MatRef<'_, T>,
) -> Result<()> {
    let (rows, cols) = (out.nrows(), out.ncols());
    if rows * cols * x.ncols() < SPLIT_WORK {
        store.apply(out, x, y);
        return Ok(());
    }
    let tile = (piece(rows, rows.div_ceil(TILE).max(2)), piece(cols, cols.div_ceil(TILE)));
    tiled(job, (out, store), (x, y), tile, |_, _| true)
}

impl<T: Float> Dense<T> {
    /// Becomes XY.
    pub(super) fn set_product(&mut self, job: &Job, x: &Self, y: &Self) -> Result<()> {
        product(job, self.view_mut(), Store::Replace, x.view(), y.view())
    }

    /// This matrix times Y.
    pub(super) fn by(&self, job: &Job, y: &Self) -> Result<Self> {
        let mut out = Self::zeros(self.order())?;
        out.set_product(job, self, y)?;
        Ok(out)
    }

    /// Stores XYᵀ, where the result is known to be symmetric but for rounding. Each entry above the diagonal is either
    /// computed, or copied from below.
    pub(super) fn store_symmetric(&mut self, job: &Job, store: Store, x: &Self, y: &Self) -> Result<()> {
        let (n, operands) = (self.order(), (x.view(), y.view().transpose()));
        if n <= 2 * SYMMETRIC_TILE {
            return product(job, self.view_mut(), store, operands.0, operands.1);
        }
        let side = piece(n, n.div_ceil(SYMMETRIC_TILE));
        tiled(job, (self.view_mut(), store), operands, (side, side), |top, left| top >= left)?;
        self.symmetrise(|lower, _| lower);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::context::with_job;

    #[test]
    fn tiled_products_of_small_integers_are_exact() {
        let mut random = Random::new(1);
        for n in [1, 7, 17, 150, 263] {
            let x = Dense::from_fn(n, |_, _| random.between(-9, 9) as f64);
            let (mut square, mut gram) = (Dense::identity(n).unwrap(), Dense::identity(n).unwrap());
            with_job(|job| square.set_product(job, &x, &x).and(gram.store_symmetric(job, Store::Subtract, &x, &x)))
                .unwrap();
            for (i, j) in (0..n * n).map(|k| (k % n, k / n)) {
                assert_eq!(square[(i, j)], (0..n).map(|k| x[(i, k)] * x[(k, j)]).sum::<f64>());
                assert_eq!(gram[(i, j)], f64::from(i == j) - (0..n).map(|k| x[(i, k)] * x[(j, k)]).sum::<f64>());
            }
        }
    }
}
