//! Real rational matrices, as integers over one denominator. Every operation checks the shapes that it needs.

use dashu_base::{Abs, Gcd};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::json::Part;
use super::number::{Number, Room, cancel, times};
use super::{Checked, require};
use crate::context::Job;
use crate::error::Result;

/// A complex matrix as it stands in the file. One without rows has no columns.
pub(super) type Rows = Vec<Vec<Number>>;

pub(super) const MISFIT: &str = "the sizes of the matrices and vectors do not fit together";

#[derive(Clone)]
pub(super) struct Matrix {
    pub(super) rows: usize,
    pub(super) cols: usize,
    numerators: Vec<IBig>,
    /// Positive.
    denominator: IBig,
}

impl Part<'_> {
    pub(super) fn numbers(&self) -> Result<Rows> {
        self.rows(|x| x.number())
    }

    pub(super) fn square(&self) -> Result<Rows> {
        let rows = self.numbers()?;
        if rows.iter().all(|row| row.len() == rows.len()) { Ok(rows) } else { self.expected("a square matrix") }
    }

    /// A list of numbers, as a matrix of one column.
    pub(super) fn column(&self) -> Result<Rows> {
        self.list(|x| x.number().map(|x| vec![x]))
    }

    pub(super) fn real_matrix(&self) -> Checked<Matrix> {
        Matrix::real_form(self.job, &self.numbers()?, 1)
    }
}

/// 1 if all these are real, and else 2.
pub(super) fn width<'a>(matrices: impl IntoIterator<Item = &'a Rows>) -> usize {
    if matrices.into_iter().flatten().flatten().all(|z| z.im.is_zero()) { 1 } else { 2 }
}

fn lcm(job: &Job, x: &IBig, y: &IBig) -> Result<IBig> {
    if y.is_one() { Ok(x.clone()) } else { times(job, x, &(y / IBig::from(x.gcd(y)))) }
}

impl Matrix {
    fn build(
        job: &Job,
        (rows, cols): (usize, usize),
        denominator: IBig,
        mut numerator: impl FnMut(usize, usize) -> Result<IBig>,
    ) -> Result<Self> {
        job.admit_dense(rows, cols)?;
        let (mut numerators, mut room) = (Vec::new(), Room::default());
        for i in 0..rows {
            job.poll()?;
            for j in 0..cols {
                let x = numerator(i, j)?;
                room.add(job, &x)?;
                numerators.push(x);
            }
        }
        numerators.push(denominator);
        cancel(job, &mut numerators)?;
        Ok(Self { rows, cols, denominator: numerators.pop().unwrap_or(IBig::ONE), numerators })
    }

    pub(super) fn from_fn(job: &Job, rows: usize, cols: usize, entry: impl Fn(usize, usize) -> RBig) -> Result<Self> {
        job.admit_dense(rows, cols)?;
        let mut common = IBig::ONE;
        for i in 0..rows {
            job.poll()?;
            common = (0..cols).try_fold(common, |common, j| lcm(job, &common, entry(i, j).denominator().as_ibig()))?;
        }
        Self::build(job, (rows, cols), common.clone(), |i, j| match entry(i, j) {
            x if x.is_zero() => Ok(IBig::ZERO),
            x => times(job, x.numerator(), &(&common / x.denominator().as_ibig())),
        })
    }

    pub(super) fn identity(job: &Job, n: usize) -> Result<Self> {
        Self::build(job, (n, n), IBig::ONE, |i, j| Ok(u8::from(i == j).into()))
    }

    /// With `width` 2, each entry x + iy becomes the block [x −y; y x]. That respects sums and products, and makes of a
    /// square matrix one that is similar to the direct sum of it and its conjugate.
    pub(super) fn real_form(job: &Job, rows: &Rows, width: usize) -> Checked<Self> {
        require(self::width([rows]) <= width, "a number that must be real is not")?;
        let entry = |i: usize, j: usize| match (&rows[i / width][j / width], i % width, j % width) {
            (z, 0, 1) => -&z.im,
            (z, 1, 0) => z.im.clone(),
            (z, ..) => z.re.clone(),
        };
        Ok(Self::from_fn(job, rows.len() * width, rows.first().map_or(0, Vec::len) * width, entry)?)
    }

    /// A row, times a positive number that is the same for every row.
    pub(super) fn row(&self, i: usize) -> &[IBig] {
        &self.numerators[i * self.cols..][..self.cols]
    }

    pub(super) fn denominator(&self) -> &IBig {
        &self.denominator
    }

    pub(super) fn entry(&self, i: usize, j: usize) -> RBig {
        RBig::from_parts_signed(self.row(i)[j].clone(), self.denominator.clone())
    }

    pub(super) fn is_zero(&self) -> bool {
        self.numerators.iter().all(IBig::is_zero)
    }

    pub(super) fn transposed(&self, job: &Job) -> Result<Self> {
        Self::build(job, (self.cols, self.rows), self.denominator.clone(), |i, j| Ok(self.row(j)[i].clone()))
    }

    /// The indices must be in range.
    pub(super) fn select(&self, job: &Job, rows: &[usize], cols: &[usize]) -> Result<Self> {
        let entry = |i: usize, j: usize| Ok(self.row(rows[i])[cols[j]].clone());
        Self::build(job, (rows.len(), cols.len()), self.denominator.clone(), entry)
    }

    /// This plus `factor`·`other`.
    pub(super) fn plus(&self, job: &Job, factor: &RBig, other: &Self) -> Checked<Self> {
        require((self.rows, self.cols) == (other.rows, other.cols), MISFIT)?;
        let below = times(job, &other.denominator, factor.denominator().as_ibig())?;
        let common = lcm(job, &self.denominator, &below)?;
        let (x, y) = (&common / &self.denominator, times(job, &(&common / below), factor.numerator())?);
        let entry = |i: usize, j: usize| Ok(times(job, &x, &self.row(i)[j])? + times(job, &y, &other.row(i)[j])?);
        Ok(Self::build(job, (self.rows, self.cols), common, entry)?)
    }

    /// This times the diagonal matrix of the `factors`.
    pub(super) fn scaled(&self, job: &Job, factors: &[RBig]) -> Checked<Self> {
        require(factors.len() == self.cols, MISFIT)?;
        let by = Self::from_fn(job, 1, self.cols, |_, j| factors[j].clone())?;
        let entry = |i: usize, j: usize| times(job, &self.row(i)[j], &by.row(0)[j]);
        Ok(Self::build(job, (self.rows, self.cols), times(job, &self.denominator, &by.denominator)?, entry)?)
    }

    pub(super) fn times(&self, job: &Job, other: &Self) -> Checked<Self> {
        require(self.cols == other.rows, MISFIT)?;
        let (columns, mut nonzero) = (other.transposed(job)?, Vec::new());
        let entry = |i: usize, j: usize| {
            if j == 0 {
                nonzero = self.row(i).iter().enumerate().filter(|(_, x)| !x.is_zero()).collect();
            }
            let (column, mut sum) = (columns.row(j), IBig::ZERO);
            for &(k, x) in nonzero.iter().filter(|&&(k, _)| !column[k].is_zero()) {
                sum += times(job, x, &column[k])?;
            }
            if nonzero.len() > 16 { job.poll().map(|()| sum) } else { Ok(sum) }
        };
        Ok(Self::build(job, (self.rows, other.cols), times(job, &self.denominator, &columns.denominator)?, entry)?)
    }

    /// The sum of the sizes in [`row`](Self::row).
    pub(super) fn row_size(&self, i: usize) -> IBig {
        self.row(i).iter().map(|x| x.abs()).sum()
    }

    /// The largest sum of the sizes of a row's entries. It bounds the growth of the largest entry of a vector.
    pub(super) fn norm(&self, job: &Job) -> Result<RBig> {
        let largest = (0..self.rows).try_fold(IBig::ZERO, |most, i| job.poll().map(|()| most.max(self.row_size(i))))?;
        Ok(RBig::from_parts_signed(largest, self.denominator.clone()))
    }

    /// The entries cut to multiples of 1/`scale`, or `None` if the denominator is no larger than that as it is.
    pub(super) fn rounded(&self, job: &Job, scale: &IBig) -> Result<Option<Self>> {
        let entry = |i: usize, j: usize| Ok(times(job, &self.row(i)[j], scale)? / &self.denominator);
        (self.denominator > *scale).then(|| Self::build(job, (self.rows, self.cols), scale.clone(), entry)).transpose()
    }
}
