//! The invariant subspace of a few eigenvalues on the boundary, and what the matrix does on it and on the quotient.

use dashu_base::AbsOrd;
use dashu_ratio::RBig;

use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Dense, RationalRows, RealMatrix, Values};
use crate::stability::{Probe, Time, probe};

/// With the `indices` first, the columns of [I; graph] span an invariant subspace.
pub(super) struct Deflation {
    pub(super) indices: Vec<usize>,
    pub(super) graph: Dense<RBig>,
    pub(super) subspace: RealMatrix,
    pub(super) quotient: RealMatrix,
}

/// `None` unless some but not all eigenvalues are on the boundary, and few of those are distinct.
pub(super) fn deflate(job: &Job, a: &RealMatrix, time: Time) -> Result<Option<Deflation>> {
    let (rows, n) = (RationalRows::new(job, a)?, a.rows());
    let guess = match probe(job, &rows, time)? {
        Probe::Few(guess) if guess.at_most < n => guess,
        _ => return Ok(None),
    };
    job.stage("computing eigenvectors on the boundary");
    let mut power = rows.evaluate(job, &guess.roots)?;
    let (mut vectors, mut known) = (power.kernel(job)?.vectors, 0);
    while (known + 1..guess.at_most).contains(&vectors.len()) {
        (power, known) = (power.product(job, &power)?, vectors.len());
        vectors = power.kernel(job)?.vectors;
    }
    if vectors.is_empty() {
        return Ok(None);
    }
    let (indices, basis): (Vec<usize>, Vec<Vec<RBig>>) =
        with_large_pivots(job, vectors.into_iter().map(|v| v.into_iter().map(RBig::from).collect()).collect())?
            .into_iter()
            .unzip();
    let rest: Vec<usize> = (0..n).filter(|i| indices.binary_search(i).is_err()).collect();
    let graph = Dense::from_fn(job, rest.len(), indices.len(), |i, k| basis[k][rest[i]].clone())?;
    let a12 = Dense::from_fn(job, indices.len(), rest.len(), |k, j| a.entry(indices[k], rest[j]))?;
    let subspace = corrected(job, (a, &indices), (&a12, &graph), RBig::ONE)?;
    let quotient = corrected(job, (a, &rest), (&graph, &a12), RBig::NEG_ONE)?;
    Ok(Some(Deflation { indices, graph, subspace, quotient }))
}

/// A reduced basis of the same space, each vector with the place of its 1, ascending. Large pivots keep the other
/// entries small, and so the quotient about as well conditioned as the matrix.
fn with_large_pivots(job: &Job, mut vectors: Vec<Vec<RBig>>) -> Result<Vec<(usize, Vec<RBig>)>> {
    let mut done: Vec<(usize, Vec<RBig>)> = Vec::new();
    while let Some(mut v) = vectors.pop() {
        let place = (0..v.len()).max_by(|&i, &j| v[i].abs_cmp(&v[j])).unwrap_or(0);
        let pivot = v[place].clone();
        v.iter_mut().try_for_each(|x| job.poll().map(|()| *x /= &pivot))?;
        for other in vectors.iter_mut().chain(done.iter_mut().map(|(_, v)| v)).filter(|other| !other[place].is_zero()) {
            let multiple = other[place].clone();
            other.iter_mut().zip(&v).try_for_each(|(x, y)| job.poll().map(|()| *x -= &multiple * y))?;
        }
        done.push((place, v));
    }
    done.sort_unstable_by_key(|&(place, _)| place);
    Ok(done)
}

/// The principal submatrix at the `indices`, plus sign·XY.
fn corrected(
    job: &Job,
    (a, indices): (&RealMatrix, &[usize]),
    (x, y): (&Dense<RBig>, &Dense<RBig>),
    sign: RBig,
) -> Result<RealMatrix> {
    let mut entries = Vec::new();
    for (i, &row) in indices.iter().enumerate() {
        job.poll()?;
        let mut sums: Vec<RBig> = indices.iter().map(|&col| a.entry(row, col)).collect();
        for (k, factor) in x.row(i).iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            let factor = factor * &sign;
            sums.iter_mut().zip(y.row(k)).try_for_each(|(sum, y)| job.poll().map(|()| *sum += &factor * y))?;
        }
        entries.extend(sums);
    }
    Ok(RealMatrix::dense(indices.len(), indices.len(), Values::Exact(entries)))
}
