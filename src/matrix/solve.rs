//! Rank, and all the solutions of Ax = b, from the kernel of [A | −b].
//!
//! A complex entry becomes the block [re −im; im re]. That map keeps products and reduced echelon forms, so the pivots
//! come in pairs, and every other vector of the real kernel is one of the complex kernel.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::blocks::components;
use super::rational::lcm;
use super::{Dense, IntMatrix, Layout, Matrix, RationalRows, RealMatrix, rounding_warning};
use crate::arith::Number;
use crate::context::{Context, Job};
use crate::error::{Error, Result};

const SOLVE_EFFECT: &str = "rounding can make a singular matrix invertible, or leave a system with no solution";

/// What is known of a linear system Ax = b.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solved {
    /// The rank of A.
    pub rank: usize,
    /// `None` if there is no solution.
    pub solution: Option<Solution>,
    /// A sentence to show to the user, if A or b [shows rounding](Matrix::shows_rounding).
    pub warning: Option<String>,
}

/// All solutions of a system: `particular` plus any combination of `nullspace`.
///
/// They are read from the reduced echelon form. An unknown is *free* if its column depends on those to its left.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The solution whose free unknowns are all 0.
    pub particular: Vec<Number>,
    /// For each free unknown, the solution of Ax = 0 in which it is 1 and the other free unknowns are 0.
    pub nullspace: Vec<Vec<Number>>,
}

impl Matrix {
    /// The rank, of a matrix of any shape.
    pub fn rank(&self, context: &Context) -> Result<usize> {
        context.run(|job| {
            job.stage("rank");
            if self.re.is_dense() { rank(job, self) } else { self.sparse_rank(job) }
        })
    }

    /// The warning that goes with its rank, if it shows rounding.
    #[doc(hidden)]
    pub fn rank_warning(&self) -> Option<String> {
        rounding_warning(self.shows_rounding(), "rounding tends to raise a rank")
    }

    /// The sum of the ranks of the parts that share no row and no column.
    fn sparse_rank(&self, job: &Job) -> Result<usize> {
        let m = self.rows();
        let links = || std::iter::once(&self.re).chain(&self.im).flat_map(RealMatrix::all_nonzeros);
        let parts = components(job, m + self.cols(), links().map(|(i, j, _)| (i, m + j)))?;
        let part_rank = |indices: &[usize]| {
            let (rows, cols) = indices.split_at(indices.partition_point(|&index| index < m));
            let part = Dense::from_fn(job, rows.len(), cols.len(), |i, j| self.entry(rows[i], cols[j] - m))?;
            rank(job, &Self::from_numbers(&part.entries, part.rows, part.cols, Layout::RowMajor)?)
        };
        parts.iter().filter(|indices| indices.len() > 1).map(part_rank).sum()
    }

    /// Solves Ax = b. `rhs` is b, as one column or one row; `None` stands for 0.
    pub fn solve(&self, context: &Context, rhs: Option<&Matrix>) -> Result<Solved> {
        let (rows, cols) = (self.rows(), self.cols());
        let misfit = |b: &Matrix| {
            let (need, found) = (format!("one column of {rows} entries"), format!("{}×{}", b.rows(), b.cols()));
            Error::input(format!("a {rows}×{cols} system needs a right-hand side of {need}, not {found}"))
        };
        context.run(|job| {
            job.stage("linear system");
            let b = rhs.map(|b| b.vector().filter(|b| b.len() == rows).ok_or_else(|| misfit(b))).transpose()?;
            let solved = solve(job, self, &b.unwrap_or_else(|| vec![Number::ZERO; rows]))?;
            Ok(Solved {
                warning: rounding_warning(std::iter::once(self).chain(rhs).any(Self::shows_rounding), SOLVE_EFFECT),
                ..solved
            })
        })
    }
}

fn rank(job: &Job, a: &Matrix) -> Result<usize> {
    let real = RationalRows::new(job, &*a.as_real(false)?)?.numerators().rank(job)?;
    Ok(if a.is_real() { real } else { real / 2 })
}

fn solve(job: &Job, a: &Matrix, b: &[Number]) -> Result<Solved> {
    let width = if a.is_real() && b.iter().all(Number::is_real) { 1 } else { 2 };
    let (a, unknowns) = (RationalRows::new(job, &*a.as_real(width == 2)?)?, a.cols() * width);
    // Bx = Db. One denominator for all of Db keeps its size out of the matrix.
    let parts = b.iter().flat_map(|z| [&z.re, &z.im].into_iter().take(width)).zip(&a.denominators).map(|(x, d)| x * d);
    let parts: Vec<RBig> = parts.collect();
    let common = parts.iter().try_fold(UBig::ONE, |d, x| job.poll().map(|()| lcm(d, x.denominator())))?;
    let column: Vec<IBig> = parts.iter().map(|x| -x.numerator() * (&common / x.denominator())).collect();
    let entry = |i: usize, j: usize| if j < unknowns { a.numerators()[(i, j)].clone() } else { column[i].clone() };
    let kernel = IntMatrix::from_fn(job, column.len(), unknowns + 1, entry)?.kernel(job)?;
    let rank = kernel.pivots.partition_point(|&j| j < unknowns) / width;
    if kernel.pivots.last() == Some(&unknowns) {
        return Ok(Solved { rank, solution: None, warning: None });
    }
    let mut nullspace = Vec::new();
    for (free, v) in kernel.free_columns().zip(&kernel.vectors).step_by(width) {
        let denominator = if free == unknowns { &v[free] * &common } else { v[free].clone() };
        let part = |x: &IBig| RBig::from_parts_signed(x.clone(), denominator.clone());
        let number =
            |z: &[IBig]| job.poll().map(|()| Number { re: part(&z[0]), im: z.get(1).map_or(RBig::ZERO, part) });
        nullspace.push(v[..unknowns].chunks(width).map(number).collect::<Result<Vec<_>>>()?);
    }
    Ok(Solved { rank, solution: nullspace.pop().map(|particular| Solution { particular, nullspace }), warning: None })
}
