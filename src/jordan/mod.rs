//! Jordan's form and Schur's, for every square matrix.
//!
//! The roots of one irreducible factor of the characteristic polynomial have the same Jordan blocks, and chains that
//! are the same polynomials in the root. So neither needs a field that holds more than one eigenvalue; Schur's form does.

mod chains;
mod operator;
mod schur;
#[cfg(test)]
mod tests;

pub(crate) use operator::Operator;
pub use schur::Schur;

use self::operator::{Primary, to_number};
use crate::algebraic::{Algebraic, AlgebraicMatrix, AlgebraicPolynomial, Element, Root, described};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::poly::Polynomial;

/// The significant digits of an eigenvalue's parts.
pub(crate) const DIGITS: usize = 17;

/// The Jordan form of a square matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Jordan<P = Polynomial> {
    /// One item for each irreducible factor of the characteristic polynomial, by rising degree.
    pub eigenvalues: Vec<Eigenvalues<P>>,
    /// From [`Matrix::real_jordan`]: the rows of the real Jordan form. An entry is a short radical if it has one, and
    /// else a decimal of 17 digits.
    pub real_form: Option<Vec<Vec<String>>>,
}

/// The roots of one polynomial that is irreducible over the field of the entries.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Eigenvalues<P = Polynomial> {
    /// That polynomial, which is monic.
    pub minpoly: P,
    /// Its roots to 17 digits, each with its multiplicity as an eigenvalue.
    pub roots: Vec<Root>,
    /// The sizes of the Jordan blocks of each root, largest first.
    pub blocks: Vec<usize>,
    /// If they were asked for: for each block its vectors v₁, v₂, … with (A − r)v₁ = 0 and (A − r)vₖ₊₁ = vₖ. Their entries
    /// are polynomials in the root r.
    pub chains: Option<Vec<Vec<Vec<P>>>>,
}

impl<P> Jordan<P> {
    /// Whether every block has size 1, so that the matrix is similar to a complex diagonal one.
    pub fn is_diagonalisable(&self) -> bool {
        self.eigenvalues.iter().all(|group| group.blocks[0] == 1)
    }
}

impl Matrix {
    /// The Jordan blocks of a square matrix, and with `transform` their chains.
    ///
    /// ```
    /// let a: lindec::Matrix = "[0 1 0; 0 0 1; 1 1 -1]".parse()?;
    /// let jordan = a.jordan(&lindec::Context::new(), false)?;
    /// assert_eq!(jordan.eigenvalues[1].roots[0].text, "-1");
    /// assert_eq!(jordan.eigenvalues[1].blocks, [2]);
    /// # Ok::<(), lindec::Error>(())
    /// ```
    pub fn jordan(&self, context: &Context, transform: bool) -> Result<Jordan> {
        context.run(|job| self.jordan_in(job, transform))
    }

    pub(crate) fn jordan_in(&self, job: &Job, transform: bool) -> Result<Jordan> {
        jordan(job, Operator::of_matrix(job, self)?, (transform, false), plain)
    }

    /// The same with the real Jordan form of a real matrix. Its blocks come in the order of the answer, without the roots
    /// below the axis. A root a + bi with b > 0 has the cell [a b; −b a], and a chain vector w gives the columns Re w, Im w.
    pub fn real_jordan(&self, context: &Context, transform: bool) -> Result<Jordan> {
        if !self.is_real() {
            return Err(Error::input("the real Jordan form needs a real matrix"));
        }
        context.run(|job| jordan(job, Operator::of_matrix(job, self)?, (transform, true), plain))
    }
}

impl AlgebraicMatrix {
    /// As [`Matrix::jordan`], with factors that are irreducible over the field of the square roots in the entries.
    pub fn jordan(&self, context: &Context, transform: bool) -> Result<Jordan<AlgebraicPolynomial>> {
        context.run(|job| {
            let convert = |p: &[Element]| AlgebraicPolynomial::new(job, &self.tower, p);
            jordan(job, Operator::of_algebraic(job, self)?, (transform, false), convert)
        })
    }
}

fn plain(p: &[Element]) -> Result<Polynomial> {
    Ok(Polynomial::new(p.iter().rev().map(to_number)))
}

fn jordan<P>(
    job: &Job,
    (a, primaries): (Operator, Vec<Primary>),
    (transform, real): (bool, bool),
    convert: impl Fn(&[Element]) -> Result<P>,
) -> Result<Jordan<P>> {
    let (mut eigenvalues, mut real_form) = (Vec::new(), real.then(Vec::new));
    for primary in primaries {
        let blocks = a.blocks(job, &primary)?;
        let Primary { factor, multiplicity, roots, .. } = primary;
        let vector = |w: &chains::Extended| -> Result<Vec<P>> {
            let entry =
                |i: usize| job.poll().and_then(|()| convert(&w.iter().map(|v| v[i].clone()).collect::<Vec<_>>()));
            (0..a.order()).map(entry).collect()
        };
        let mut chains = None;
        if transform {
            let chain = |chain: &Vec<chains::Extended>| chain.iter().map(vector).collect::<Result<Vec<_>>>();
            chains = Some(a.chains(job, &factor, &blocks)?.iter().map(chain).collect::<Result<Vec<_>>>()?);
        }
        let roots = described(job, roots.into_iter().map(|root| (root, multiplicity)).collect(), DIGITS)?;
        if let Some(rows) = &mut real_form {
            for (value, _) in roots.iter().filter(|(_, root)| !root.imaginary.starts_with('-')) {
                add_real_blocks(job, rows, a.order(), value, &blocks)?;
            }
        }
        let roots = roots.into_iter().map(|(_, root)| root).collect();
        eigenvalues.push(Eigenvalues { minpoly: convert(&factor)?, roots, chains, blocks });
    }
    Ok(Jordan { eigenvalues, real_form })
}

/// Appends the rows, of length n, that belong to a real root or to one above the axis.
fn add_real_blocks(job: &Job, rows: &mut Vec<Vec<String>>, n: usize, root: &Algebraic, sizes: &[usize]) -> Result<()> {
    let ([re, im], [_, negated]) = (root.part_texts(job, DIGITS)?, root.conjugate().part_texts(job, DIGITS)?);
    let (cell, width) = ([[&re, &im], [&negated, &re]], if root.is_real() { 1 } else { 2 });
    for &size in sizes {
        for k in 0..size * width {
            job.poll()?;
            let (at, mut row) = (rows.len(), vec!["0".to_owned(); n]);
            (0..width).for_each(|j| row[at - k % width + j].clone_from(cell[k % width][j]));
            if k + width < size * width {
                row[at + width] = "1".to_owned();
            }
            rows.push(row);
        }
    }
    Ok(())
}
