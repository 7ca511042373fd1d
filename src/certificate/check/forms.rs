//! The forms of Hermite and Smith, over ℤ and ℚ\[x\].
//!
//! Each is the only matrix of its shape that invertible transforms make of A. An integer is held as a constant polynomial.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::json::Part;
use super::matrix::MISFIT;
use super::number::{Number, Room};
use super::polynomial::Polynomial;
use super::{Checked, require};
use crate::context::Job;
use crate::error::Result;

type Grid = Vec<Vec<Polynomial>>;

#[derive(Clone, Copy, PartialEq)]
enum Ring {
    Integers,
    Polynomials,
}

fn constant(p: &Polynomial) -> RBig {
    p.coefficients().first().map_or(RBig::ZERO, |c| c.re.clone())
}

impl Ring {
    fn read(self, matrix: &Part) -> Result<Grid> {
        matrix.rows(|entry| match self {
            Self::Integers => match entry.rational()? {
                x if x.denominator().is_one() => Ok(Polynomial::new(vec![Number::from(x)])),
                _ => entry.expected("an integer"),
            },
            Self::Polynomials => match entry.polynomial()? {
                p if p.coefficients().iter().all(|c| c.im.is_zero()) => Ok(p),
                _ => entry.expected("a polynomial with rational coefficients"),
            },
        })
    }

    fn is_pivot(self, p: &Polynomial) -> bool {
        if self == Self::Integers { constant(p) > RBig::ZERO } else { p.is_monic() }
    }

    fn modulo(self, job: &Job, p: &Polynomial, pivot: &Polynomial) -> Result<Polynomial> {
        if self == Self::Polynomials {
            return p.modulo(job, pivot);
        }
        let (x, m) = (constant(p), constant(pivot));
        job.poll().map(|()| Polynomial::new(vec![(&x - RBig::from((&x / &m).floor()) * m).into()]))
    }

    /// A matrix of this `order` that is shown to have an inverse over the ring.
    fn transform(self, job: &Job, order: usize, matrix: &Part, inverse: &Part) -> Checked<Grid> {
        let (matrix, inverse) = (self.read(matrix)?, self.read(inverse)?);
        require(
            [&matrix, &inverse].iter().all(|m| m.len() == order && m.iter().all(|row| row.len() == order)),
            MISFIT,
        )?;
        for (i, row) in product(job, &matrix, &inverse)?.iter().enumerate() {
            let is_unit =
                row.iter().enumerate().all(|(j, p)| if i == j { *p == Polynomial::one() } else { p.is_zero() });
            require(is_unit, "a transform times its inverse is not the identity")?;
        }
        Ok(matrix)
    }
}

fn product(job: &Job, a: &Grid, b: &Grid) -> Checked<Grid> {
    require(a.iter().all(|row| row.len() == b.len()), MISFIT)?;
    let (cols, mut room) = (b.first().map_or(0, Vec::len), Room::default());
    let mut entry = |row: &[Polynomial], j: usize| {
        job.poll()?;
        let sum = row.iter().zip(b).try_fold(Polynomial::default(), |sum, (x, y)| sum.plus_product(job, x, &y[j]))?;
        room.add(job, &IBig::ZERO)?;
        sum.coefficients().iter().try_for_each(|c| room.hold(job, c.re.clone()).map(drop)).map(|()| sum)
    };
    Ok(a.iter().map(|row| (0..cols).map(|j| entry(row, j)).collect()).collect::<Result<_>>()?)
}

/// The ring, its name, the matrix and its form.
fn read(claim: &Part) -> Result<(Ring, String, Grid, Grid)> {
    let [name, a, form] = claim.record(["ring", "matrix", "form"])?;
    let ring = name.word(&[("integers", Ring::Integers), ("polynomials", Ring::Polynomials)])?;
    Ok((ring, name.text()?.to_owned(), ring.read(&a)?, ring.read(&form)?))
}

pub(super) fn hermite(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let ((ring, name, a, form), [left, inverse]) = (read(claim)?, proof.record(["left", "left_inverse"])?);
    // The first column in which the next row may have its pivot.
    let mut free = 0;
    for (i, row) in form.iter().enumerate() {
        let Some(j) = row.iter().position(|p| !p.is_zero()) else {
            free = row.len();
            continue;
        };
        require(j >= free && ring.is_pivot(&row[j]), "the form is not in echelon form with positive or monic pivots")?;
        for above in &form[..i] {
            require(ring.modulo(job, &above[j], &row[j])? == above[j], "an entry above a pivot is not reduced")?;
        }
        free = j + 1;
    }
    require(product(job, &ring.transform(job, a.len(), &left, &inverse)?, &a)? == form, "left*A is not the form")?;
    Ok(format!("this is the Hermite form of the matrix over the {name}"))
}

pub(super) fn smith(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let (ring, name, a, form) = read(claim)?;
    let [left, left_inverse, right, right_inverse] =
        proof.record(["left", "left_inverse", "right", "right_inverse"])?;
    for (i, row) in form.iter().enumerate() {
        for (j, p) in row.iter().enumerate().filter(|(_, p)| !p.is_zero()) {
            require(i == j && ring.is_pivot(p), "the form is not diagonal with positive or monic entries")?;
            let divides = |before: &Polynomial| Result::Ok(!before.is_zero() && ring.modulo(job, p, before)?.is_zero());
            require(i == 0 || divides(&form[i - 1][i - 1])?, "an entry of the form does not divide the next")?;
        }
    }
    let left = ring.transform(job, a.len(), &left, &left_inverse)?;
    let right = ring.transform(job, a.first().map_or(0, Vec::len), &right, &right_inverse)?;
    require(product(job, &product(job, &left, &a)?, &right)? == form, "left*A*right is not the form")?;
    Ok(format!("this is the Smith form of the matrix over the {name}"))
}
