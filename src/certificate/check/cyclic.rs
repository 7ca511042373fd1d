//! Cyclic decompositions, and the forms of Frobenius and Jordan that follow from one.
//!
//! Let fᵢ be monic of degree dᵢ, with fᵢ(A)vᵢ = 0. If the vectors Aᵏvᵢ for k < dᵢ are a basis, then in it A is the direct
//! sum of the companion matrices of the fᵢ.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::json::Part;
use super::matrix::{MISFIT, Matrix, Rows, width};
use super::number::{Number, Room, times};
use super::polynomial::Polynomial;
use super::{Checked, require};
use crate::context::Job;
use crate::error::Result;

/// The prime 2⁶¹ − 1.
pub(super) const PRIME: u64 = (1 << 61) - 1;

/// p(A)·X by Horner's rule, in the real form of this `width` that `a` has. `visit` sees the values before the last. For a
/// monic p of degree d they are monic polynomials of each lower degree, so they span what X, AX, …, A^(d−1)·X span.
pub(super) fn horner(
    job: &Job,
    (a, width): (&Matrix, usize),
    p: &Polynomial,
    x: &Rows,
    mut visit: impl FnMut(&Matrix) -> Result<()>,
) -> Checked<Matrix> {
    let multiple = |c: &Number| {
        let row = |row: &Vec<Number>| job.poll().and_then(|()| row.iter().map(|z| z.times(job, c)).collect());
        Matrix::real_form(job, &x.iter().map(row).collect::<Result<_>>()?, width)
    };
    require(x.len() * width == a.rows, MISFIT)?;
    let mut coefficients = p.coefficients().iter().rev();
    let mut value = multiple(coefficients.next().unwrap_or(&Number::default()))?;
    for c in coefficients {
        visit(&value)?;
        value = a.times(job, &value)?.plus(job, &RBig::ONE, &multiple(c)?)?;
    }
    Ok(value)
}

/// Elimination without fractions on a square matrix, modulo `PRIME` or else exactly, by Bareiss's method.
fn eliminates(job: &Job, rows: &[Vec<IBig>], modular: bool) -> Result<bool> {
    let reduced =
        |row: &Vec<IBig>| row.iter().map(|x| if modular { x % IBig::from(PRIME) } else { x.clone() }).collect();
    let mut rows = rows.iter().map(|row| job.poll().map(|()| reduced(row))).collect::<Result<Vec<Vec<IBig>>>>()?;
    let mut previous = IBig::ONE;
    for k in 0..rows.len() {
        let Some(at) = rows.iter().position(|row| !row[k].is_zero()) else { return Ok(false) };
        let (pivot, mut room) = (rows.swap_remove(at), Room::default());
        for row in rows.iter_mut().filter(|row| !(modular && row[k].is_zero())) {
            job.poll()?;
            for j in k + 1..row.len() {
                let cross = times(job, &pivot[k], &row[j])? - times(job, &row[k], &pivot[j])?;
                row[j] = if modular { cross % IBig::from(PRIME) } else { cross / &previous };
                room.add(job, &row[j])?;
            }
        }
        previous = pivot[k].clone();
    }
    Ok(true)
}

/// A determinant that is not 0 modulo a prime is not 0, and that is the quick way to see it.
fn is_nonsingular(job: &Job, rows: &[Vec<IBig>]) -> Result<bool> {
    Ok(eliminates(job, rows, true)? || eliminates(job, rows, false)?)
}

/// The matrix whose real form of this `width` is `a` is similar to the direct sum of the companions of the monic `polynomials`.
pub(super) fn decomposition(
    job: &Job,
    a: &Matrix,
    width: usize,
    polynomials: &[Polynomial],
    generators: &Part,
) -> Checked {
    let generators = generators.list(|v| v.column())?;
    let dimension: usize = polynomials.iter().map(Polynomial::degree).sum();
    require(polynomials.iter().all(|p| p.degree() > 0), "a polynomial is constant")?;
    require(dimension * width == a.rows, "the degrees do not add up to the order of the matrix")?;
    require(generators.len() == polynomials.len(), "there must be one generator for each polynomial")?;
    let (mut basis, mut room) = (Vec::new(), Room::default());
    for (p, v) in polynomials.iter().zip(&generators) {
        let value = horner(job, (a, width), p, v, |vectors| {
            let vectors = vectors.transposed(job)?;
            for i in 0..vectors.rows {
                vectors.row(i).iter().try_for_each(|x| room.add(job, x))?;
                basis.push(vectors.row(i).to_vec());
            }
            Ok(())
        })?;
        require(value.is_zero(), "a polynomial of the matrix does not annihilate its generator")?;
    }
    require(is_nonsingular(job, &basis)?, "the generators do not give a basis")
}

fn similar(job: &Job, a: &Rows, polynomials: &[Polynomial], proof: &Part) -> Checked {
    let ([generators], width) = (proof.record(["generators"])?, width([a]));
    decomposition(job, &Matrix::real_form(job, a, width)?, width, polynomials, &generators)
}

/// Only one such decomposition has each polynomial dividing the next.
pub(super) fn frobenius(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let [a, factors] = claim.record(["matrix", "invariant_factors"])?;
    let factors = factors.list(|p| p.monic())?;
    similar(job, &a.square()?, &factors, proof)?;
    for pair in factors.windows(2) {
        require(pair[1].modulo(job, &pair[0])?.is_zero(), "an invariant factor does not divide the next")?;
    }
    Ok("the matrix has these invariant factors".to_owned())
}

/// If ∏qᵢ has no multiple root, the companion of ∏qᵢ^(bᵢ) has one Jordan block of size bᵢ for each root of qᵢ.
pub(super) fn jordan(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let [a, groups] = claim.record(["matrix", "eigenvalues"])?;
    let (a, mut factors, mut all) = (a.square()?, Vec::new(), Polynomial::one());
    let mut left = a.len();
    for group in groups.list(Result::Ok)? {
        let [q, blocks] = group.record(["polynomial", "blocks"])?;
        let (q, blocks) = (q.monic()?, blocks.list(|size| size.count())?);
        let is_ordered = blocks.is_sorted_by(|x, y| x >= y) && blocks.last().is_some_and(|&size| size > 0);
        require(q.degree() > 0 && is_ordered, "a polynomial is constant, or its blocks are not positive and falling")?;
        for (j, &size) in blocks.iter().enumerate() {
            require(size <= left / q.degree(), "the blocks are too large for the matrix")?;
            left -= size * q.degree();
            factors.resize(factors.len().max(j + 1), Polynomial::one());
            factors[j] = (0..size).try_fold(factors[j].clone(), |f, _| f.times(job, &q))?;
        }
        all = all.times(job, &q)?;
    }
    factors.reverse();
    similar(job, &a, &factors, proof)?;
    require(is_square_free(job, &all)?, "the polynomials have a multiple root, or one in common")?;
    Ok("each root of each polynomial is an eigenvalue with these Jordan blocks, and there is no other".to_owned())
}

/// Sylvester's matrix of p and p′ is nonsingular exactly if they have no root in common.
fn is_square_free(job: &Job, p: &Polynomial) -> Checked<bool> {
    let (derivative, order) = (p.derivative(job)?, (2 * p.degree()).saturating_sub(1));
    job.admit_dense(order, order)?;
    let (mut rows, mut room) = (Vec::new(), Room::default());
    let both = [p, &derivative].map(|q| vec![q.coefficients().to_vec()]);
    let width = width(&both);
    for (q, copies) in both.iter().zip([derivative.degree(), p.degree()]) {
        let q = Matrix::real_form(job, q, width)?;
        for (shift, i) in (0..copies).flat_map(|shift| (0..width).map(move |i| (shift, i))) {
            job.poll()?;
            let mut row = vec![IBig::ZERO; order * width];
            row[shift * width..][..q.cols].clone_from_slice(q.row(i));
            row.iter().try_for_each(|x| room.add(job, x))?;
            rows.push(row);
        }
    }
    Ok(is_nonsingular(job, &rows)?)
}
