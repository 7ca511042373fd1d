//! The rank, and the solutions of Ax = b, on a piece.
//!
//! The shape is the rank and whether there is a solution. Ax = b and AK = 0 are identities on the piece, and the rows
//! of K for the free unknowns are the identity, so they are the whole answer wherever the rank is the same.

use super::answer::{Entry, RegimeAnswer};
use super::echelon::Echelon;
use super::explore::Generic;
use super::sets::Piece;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;

fn columns(job: &Job, piece: &Piece, rows: &[Vec<MultiPoly>], count: usize) -> Result<Vec<Vec<MultiPoly>>> {
    let rows = rows.iter().map(|row| piece.substitute(job, row.clone())).collect::<Result<Vec<_>>>()?;
    Ok((0..count).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect())
}

pub(super) fn rank(
    job: &Job,
    piece: &Piece,
    parameters: usize,
    rows: &[Vec<MultiPoly>],
    cols: usize,
) -> Result<Generic> {
    let (mut echelon, columns) = (Echelon::new(rows.len()), columns(job, piece, rows, cols)?);
    let pivots = echelon.eliminate(job, piece, &mut columns.clone(), cols)?;
    let (rank, dimension) = (pivots.len(), parameters - piece.chain.members().len());
    // The rank can only drop where all the minors vanish. That is a set of codimension (m − r + 1)(n − r + 1) in
    // general. If it should be empty, a few minors show that more cheaply than a search of the zeros of one.
    let codimension = (rows.len() - rank + 1).saturating_mul(cols - rank + 1);
    let mut dropping = piece.conditions.and_zero(echelon.determinant());
    let should_keep = dimension > 1 && codimension > parameters && piece.risk(job, echelon.determinant())? != (0, 0);
    for (row, &col) in echelon.pivot_rows().zip(&pivots).take(if should_keep { dimension } else { 0 }) {
        let mut others = columns.clone();
        if cols > rank {
            others.remove(col);
        }
        if rows.len() > rank {
            others.iter_mut().for_each(|column| column[row] = MultiPoly::ZERO);
        }
        let (mut again, count) = (Echelon::new(rows.len()), others.len());
        if again.eliminate(job, piece, &mut others, count)?.len() == rank {
            dropping = dropping.and_zero(again.determinant());
        }
    }
    let is_kept = dropping.zero.len() > piece.conditions.zero.len() + dimension && dropping.is_empty(job)?;
    let divisors = Vec::from_iter((!is_kept).then(|| echelon.determinant().clone()));
    Ok(Generic { answer: RegimeAnswer::Rank(rank), shape: vec![rank], required: Vec::new(), divisors })
}

/// `rows` are those of \[A B\], where A has `unknowns` columns and B has `count`.
pub(super) fn solve(
    job: &Job,
    piece: &Piece,
    rows: &[Vec<MultiPoly>],
    unknowns: usize,
    count: usize,
) -> Result<Generic> {
    let (mut echelon, mut columns) = (Echelon::new(rows.len()), columns(job, piece, rows, unknowns + count)?);
    let pivots = echelon.eliminate(job, piece, &mut columns, unknowns)?;
    let (rank, mut divisors) = (pivots.len(), vec![echelon.determinant().clone()]);
    let b: Vec<&[MultiPoly]> = columns[unknowns..].iter().map(Vec::as_slice).collect();
    let vector = |column: &[MultiPoly], denominator: &MultiPoly| -> Result<Vec<Entry>> {
        let mut x = vec![Entry::default(); unknowns];
        for (&j, minor) in pivots.iter().zip(echelon.combination(job, column)?) {
            x[j] = Entry::over(job, piece, &[minor], denominator)?;
        }
        Ok(x)
    };
    let (mut particular, mut nullspace) = (None, Vec::new());
    if let Some((col, row)) = echelon.best_pivot(job, piece, &b)? {
        // Where [A b] has a larger rank than A can have, that of A is only one less.
        divisors = vec![b[col][row].clone()];
    } else {
        job.admit_dense(unknowns, unknowns - rank + count - 1)?;
        let x = b.iter().map(|b| vector(b, echelon.determinant())).collect::<Result<Vec<_>>>()?;
        particular = Some((0..unknowns).flat_map(|i| x.iter().map(move |x| x[i].clone())).collect());
        for free in (0..unknowns).filter(|j| !pivots.contains(j)) {
            let mut x = vector(&columns[free], &-echelon.determinant())?;
            x[free] = Entry(vec![MultiPoly::ONE.into()]);
            nullspace.push(x);
        }
    }
    let shape = vec![rank, usize::from(particular.is_some())];
    Ok(Generic {
        answer: RegimeAnswer::Solve { rank, columns: count, particular, nullspace },
        shape,
        required: Vec::new(),
        divisors,
    })
}
