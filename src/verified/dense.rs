//! Square matrices of floats, by columns, and the loops over their entries.

use std::ops::{Add, AddAssign, Div, Index, IndexMut, Mul, MulAssign, Neg, Sub};

use faer::{MatMut, MatRef};

use crate::arith::float::power_of_two;
use crate::error::{Result, reserve};

/// Columns are padded with zeros to a multiple of this, so that vector loops have no remainder.
const LANES: usize = 8;
/// The side of the squares in which a transposition works, to stay in the cache.
const TILE: usize = 16;

/// A precision in which to guess.
pub(super) trait Float:
    faer::traits::ComplexField
    + Copy
    + PartialOrd
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + AddAssign
    + MulAssign
{
    const ZERO: Self;
    const ONE: Self;
    /// A size whose square is still normal. Guesses drop what is smaller, since subnormals are slow.
    const NEGLIGIBLE: Self;

    fn narrow(x: f64) -> Self;
    fn widen(self) -> f64;
    fn size(self) -> Self;
}

macro_rules! float {
    ($type:ty, $negligible:expr) => {
        impl Float for $type {
            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;
            const NEGLIGIBLE: Self = power_of_two($negligible) as $type;

            #[inline(always)]
            fn narrow(x: f64) -> Self {
                x as Self
            }

            #[inline(always)]
            fn widen(self) -> f64 {
                self.into()
            }

            #[inline(always)]
            fn size(self) -> Self {
                self.abs()
            }
        }
    };
}
float!(f32, -60);
float!(f64, -500);

/// Runs `body`, compiled for the widest vectors that the processor has. Its arithmetic is the same on each.
#[inline(always)]
pub(super) fn vectorised<R>(body: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(body)
}

/// y += factor·x, for padded columns.
#[inline(always)]
pub(super) fn add_multiple<T: Float>(y: &mut [T], factor: T, x: &[T]) {
    add_terms(y, x, |x| factor * x);
}

/// yᵢ += term(xᵢ), for padded columns.
#[inline(always)]
pub(super) fn add_terms<T: Float>(y: &mut [T], x: &[T], term: impl Fn(T) -> T) {
    for (y, x) in y.as_chunks_mut::<LANES>().0.iter_mut().zip(x.as_chunks::<LANES>().0) {
        let (mut sum, x) = (*y, *x);
        for lane in 0..LANES {
            sum[lane] += term(x[lane]);
        }
        *y = sum;
    }
}

/// Σ term(xᵢ, yᵢ), for padded columns.
#[inline(always)]
pub(super) fn sum_over<T: Float>(x: &[T], y: &[T], term: impl Fn(T, T) -> T) -> T {
    let mut sums = [T::ZERO; LANES];
    for (x, y) in x.as_chunks::<LANES>().0.iter().zip(y.as_chunks::<LANES>().0) {
        for lane in 0..LANES {
            sums[lane] += term(x[lane], y[lane]);
        }
    }
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
}

/// An n×n matrix, indexed by `(row, column)`.
pub(super) struct Dense<T> {
    n: usize,
    stride: usize,
    data: Vec<T>,
}

impl<T: Float> Dense<T> {
    /// n is positive.
    pub(super) fn zeros(n: usize) -> Result<Self> {
        let stride = n.next_multiple_of(LANES);
        let mut data = reserve(stride * n)?;
        data.resize(stride * n, T::ZERO);
        Ok(Self { n, stride, data })
    }

    pub(super) fn identity(n: usize) -> Result<Self> {
        let mut identity = Self::zeros(n)?;
        identity.add_to_diagonal(T::ONE);
        Ok(identity)
    }

    /// `convert` takes 0 to 0.
    pub(super) fn map<U: Float>(&self, convert: impl Fn(T) -> U) -> Result<Dense<U>> {
        let mut data = reserve(self.data.len())?;
        data.extend(self.data.iter().map(|&x| convert(x)));
        Ok(Dense { n: self.n, stride: self.stride, data })
    }

    pub(super) fn order(&self) -> usize {
        self.n
    }

    /// The length of a padded column.
    pub(super) fn stride(&self) -> usize {
        self.stride
    }

    pub(super) fn data(&self) -> &[T] {
        &self.data
    }

    pub(super) fn data_mut(&mut self) -> &mut [T] {
        &mut self.data
    }

    #[inline(always)]
    pub(super) fn column(&self, j: usize) -> &[T] {
        &self.data[j * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub(super) fn column_mut(&mut self, j: usize) -> &mut [T] {
        &mut self.data[j * self.stride..][..self.stride]
    }

    pub(super) fn view(&self) -> MatRef<'_, T> {
        MatRef::from_column_major_slice_with_stride(&self.data, self.n, self.n, self.stride)
    }

    pub(super) fn view_mut(&mut self) -> MatMut<'_, T> {
        MatMut::from_column_major_slice_with_stride_mut(&mut self.data, self.n, self.n, self.stride)
    }

    pub(super) fn add_to_diagonal(&mut self, shift: T) {
        self.data.iter_mut().step_by(self.stride + 1).for_each(|x| *x += shift);
    }

    pub(super) fn trace(&self) -> f64 {
        self.data.iter().step_by(self.stride + 1).map(|x| x.widen()).sum()
    }

    /// The trace of the square, which is the sum of the squares of the eigenvalues.
    pub(super) fn trace_of_square(&self) -> f64 {
        let mut sum = 0.0;
        for left in (0..self.n).step_by(TILE) {
            for i in left..self.n {
                let columns = left..(i + 1).min(left + TILE);
                let term = |j: usize| (self[(i, j)] * self[(j, i)]).widen() * if i == j { 1.0 } else { 2.0 };
                sum += columns.map(term).sum::<f64>();
            }
        }
        sum
    }

    /// M·v, for a padded column.
    pub(super) fn times(&self, v: &[T]) -> Vec<T> {
        let mut sum = vec![T::ZERO; self.stride];
        self.data.chunks_exact(self.stride).zip(v).for_each(|(column, &x)| add_multiple(&mut sum, x, column));
        sum
    }

    /// The sum of the squares of the entries.
    pub(super) fn energy(&self) -> f64 {
        vectorised(
            #[inline(always)]
            || sum_over(&self.data, &self.data, |x, y| x * y).widen(),
        )
    }

    /// Replaces each entry x by change(x), which takes 0 to 0.
    pub(super) fn update(&mut self, change: impl Fn(T) -> T) {
        vectorised(
            #[inline(always)]
            || self.data.iter_mut().for_each(|x| *x = change(*x)),
        );
    }

    /// Replaces each entry x by merge(x, y), where y is the same entry of `other`.
    pub(super) fn merge(&mut self, other: &Self, merge: impl Fn(T, T) -> T) {
        vectorised(
            #[inline(always)]
            || self.data.iter_mut().zip(&other.data).for_each(|(x, &y)| *x = merge(*x, y)),
        );
    }

    pub(super) fn drop_negligible(&mut self) {
        self.update(|x| if x.size() < T::NEGLIGIBLE { T::ZERO } else { x });
    }

    /// Sets the entries (i, j) and (j, i) to merge(lower, upper) of the two, on the diagonal too.
    pub(super) fn symmetrise(&mut self, merge: impl Fn(T, T) -> T) {
        for left in (0..self.n).step_by(TILE) {
            for top in (left..self.n).step_by(TILE) {
                for j in left..self.n.min(left + TILE) {
                    for i in top.max(j)..self.n.min(top + TILE) {
                        let value = merge(self[(i, j)], self[(j, i)]);
                        (self[(i, j)], self[(j, i)]) = (value, value);
                    }
                }
            }
        }
    }

    pub(super) fn is_symmetric(&self) -> bool {
        (0..self.n).all(|j| (0..j).all(|i| self[(i, j)] == self[(j, i)]))
    }
}

impl<T> Index<(usize, usize)> for Dense<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.data[j * self.stride + i]
    }
}

impl<T> IndexMut<(usize, usize)> for Dense<T> {
    #[inline(always)]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.data[j * self.stride + i]
    }
}

impl Dense<f64> {
    pub(super) fn with_entries(n: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Result<Self> {
        let mut a = Self::zeros(n)?;
        (0..n).for_each(|j| (0..n).for_each(|i| a[(i, j)] = entry(i, j)));
        Ok(a)
    }

    #[cfg(test)]
    pub(super) fn from_fn(n: usize, entry: impl FnMut(usize, usize) -> f64) -> Self {
        Self::with_entries(n, entry).unwrap()
    }
}
