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
    /// `None` if some right-hand side has no solution.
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
    /// The number of right-hand sides. `particular` has a column for each, and is listed row after row.
    pub columns: usize,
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

    /// Solves Ax = b. `rhs` is b as one column or one row, or has a column for each of several; `None` stands for 0.
    pub fn solve(&self, context: &Context, rhs: Option<&Matrix>) -> Result<Solved> {
        context.run(|job| {
            job.stage("linear system");
            let rows = self.rows();
            let sides = match rhs.map(|b| rhs_columns((rows, self.cols()), (b.rows(), b.cols()))).transpose()?.zip(rhs)
            {
                None => vec![vec![Number::ZERO; rows]],
                Some((1, b)) => Vec::from_iter(b.vector()),
                Some((count, b)) => {
                    job.admit_dense(rows.max(self.cols()) + count, count)?;
                    let column = |j| job.poll().map(|()| (0..rows).map(|i| b.entry(i, j)).collect());
                    (0..count).map(column).collect::<Result<_>>()?
                }
            };
            let solved = solve(job, self, &sides)?;
            Ok(Solved {
                warning: rounding_warning(std::iter::once(self).chain(rhs).any(Self::shows_rounding), SOLVE_EFFECT),
                ..solved
            })
        })
    }
}

/// How many right-hand sides a matrix of the second shape holds, for a system of the first.
pub(crate) fn rhs_columns((rows, cols): (usize, usize), (height, width): (usize, usize)) -> Result<usize> {
    if height.min(width) <= 1 && height * width == rows {
        return Ok(1);
    }
    if height == rows && width > 1 {
        return Ok(width);
    }
    Err(Error::input(format!("a {rows}×{cols} system needs right-hand sides of {rows} entries, not {height}×{width}")))
}

fn rank(job: &Job, a: &Matrix) -> Result<usize> {
    let real = RationalRows::new(job, &*a.as_real(false)?)?.numerators().rank(job)?;
    Ok(if a.is_real() { real } else { real / 2 })
}

fn solve(job: &Job, a: &Matrix, sides: &[Vec<Number>]) -> Result<Solved> {
    let width = if a.is_real() && sides.iter().flatten().all(Number::is_real) { 1 } else { 2 };
    let (a, unknowns) = (RationalRows::new(job, &*a.as_real(width == 2)?)?, a.cols() * width);
    // Bx = Db. One denominator for all of Db keeps its size out of the matrix.
    let cleared = |b: &Vec<Number>| {
        let parts = b.iter().flat_map(|z| [&z.re, &z.im].into_iter().take(width));
        let parts: Vec<RBig> = parts.zip(&a.denominators).map(|(x, d)| x * d).collect();
        let common = parts.iter().try_fold(UBig::ONE, |d, x| job.poll().map(|()| lcm(d, x.denominator())))?;
        Ok((parts.iter().map(|x| -x.numerator() * (&common / x.denominator())).collect(), common))
    };
    let sides: Vec<(Vec<IBig>, UBig)> = sides.iter().map(cleared).collect::<Result<_>>()?;
    let entry =
        |i, j: usize| j.checked_sub(unknowns).map_or_else(|| &a.numerators()[(i, j)], |k| &sides[k].0[i]).clone();
    let kernel = IntMatrix::from_fn(job, a.denominators.len(), unknowns + sides.len(), entry)?.kernel(job)?;
    let rank = kernel.pivots.partition_point(|&j| j < unknowns) / width;
    if kernel.pivots.last() >= Some(&unknowns) {
        return Ok(Solved { rank, solution: None, warning: None });
    }
    let mut nullspace = Vec::new();
    for (free, v) in kernel.free_columns().zip(&kernel.vectors).filter(|&(j, _)| j >= unknowns || j % width == 0) {
        let denominator = if free >= unknowns { &v[free] * &sides[free - unknowns].1 } else { v[free].clone() };
        let part = |x: &IBig| RBig::from_parts_signed(x.clone(), denominator.clone());
        let number =
            |z: &[IBig]| job.poll().map(|()| Number { re: part(&z[0]), im: z.get(1).map_or(RBig::ZERO, part) });
        nullspace.push(v[..unknowns].chunks(width).map(number).collect::<Result<Vec<_>>>()?);
    }
    let mut x = nullspace.split_off(nullspace.len() - sides.len());
    let places = (0..unknowns / width).flat_map(|i| (0..sides.len()).map(move |k| (k, i)));
    let particular = places.map(|(k, i)| std::mem::take(&mut x[k][i])).collect();
    Ok(Solved { rank, solution: Some(Solution { particular, columns: sides.len(), nullspace }), warning: None })
}
