//! Matrices modulo one prime.

mod basis;
mod krylov;
mod limbs;
mod power;
mod wiedemann;

pub(super) use basis::Basis;
pub(super) use krylov::Krylov;
pub(super) use limbs::Limbs;
pub(super) use power::Power;
pub(super) use wiedemann::Wiedemann;

use crate::arith::field::{LANES, Rows, Shape};
use crate::error::{Result, reserve};

/// The length of a vector with room for `len` residues.
#[inline]
pub(super) fn padded(len: usize) -> usize {
    len.next_multiple_of(LANES)
}

/// Rows of residues, each padded with zeros and aligned with the cache's lines.
pub(super) struct ModMatrix {
    rows: usize,
    stride: usize,
    start: usize,
    data: Vec<f64>,
}

impl ModMatrix {
    pub(super) fn zero(rows: usize, cols: usize) -> Result<Self> {
        let stride = padded(cols);
        let len = rows.saturating_mul(stride).saturating_add(LANES);
        let mut data: Vec<f64> = reserve(len)?;
        data.resize(len, 0.0);
        let start = data.as_ptr().addr().wrapping_neg() / size_of::<f64>() % LANES;
        Ok(Self { rows, stride, start, data })
    }

    pub(super) fn clear(&mut self) {
        self.data.fill(0.0);
    }

    pub(super) fn rows(&self) -> usize {
        self.rows
    }

    #[inline]
    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.data[self.start + row * self.stride..][..self.stride]
    }

    #[inline]
    pub(super) fn row_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.data[self.start + row * self.stride..][..self.stride]
    }

    /// All the rows, one after another.
    fn rows_mut(&mut self) -> &mut [f64] {
        &mut self.data[self.start..][..self.rows * self.stride]
    }

    /// The part from a row and a column on. The column is a multiple of [`LANES`].
    #[inline]
    pub(super) fn corner(&self, row: usize, col: usize) -> Rows<'_> {
        Rows { data: &self.data[self.start + row * self.stride + col..], stride: self.stride, shape: Shape::Full }
    }

    /// All the rows, which have this shape.
    #[inline]
    pub(super) fn shaped(&self, shape: Shape) -> Rows<'_> {
        Rows { shape, ..self.corner(0, 0) }
    }

    /// The rows before `row`, which have this shape, and that row.
    #[inline]
    pub(super) fn split(&mut self, row: usize, shape: Shape) -> (Rows<'_>, &mut [f64]) {
        let (data, rest) = self.data[self.start..].split_at_mut(row * self.stride);
        (Rows { data, stride: self.stride, shape }, &mut rest[..self.stride])
    }

    pub(super) fn swap_rows(&mut self, earlier: usize, later: usize) {
        let (before, rest) = self.data[self.start..].split_at_mut(later * self.stride);
        before[earlier * self.stride..][..self.stride].swap_with_slice(&mut rest[..self.stride]);
    }

    pub(super) fn swap_columns(&mut self, a: usize, b: usize) {
        (0..self.rows).for_each(|row| self.row_mut(row).swap(a, b));
    }
}
