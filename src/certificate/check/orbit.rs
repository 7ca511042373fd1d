//! Hits of an orbit: AᵏX = Y for k = first + j·period.
//!
//! If f(A)X = 0 and r = xᵏ mod f, then AᵏX = r(A)X. Repeated squaring finds r in as many steps as k has bits, and its
//! coefficients stay short if the roots of f are 0 or roots of unity, as they are whenever a hit is far away. A hit at
//! `first` and one at `first + period` show that A^period·Y = Y, and so all the others.

use dashu_base::{BitTest, ExtendedGcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::cyclic::{PRIME, horner};
use super::json::Part;
use super::matrix::{MISFIT, Matrix, Rows, width};
use super::number::Number;
use super::polynomial::Polynomial;
use super::{Checked, require};
use crate::context::Job;
use crate::error::Result;

pub(super) fn orbit(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let [a, from, to, offset, first, period] = claim.record(["matrix", "from", "to", "offset", "first", "period"])?;
    let (mut a, mut from, mut to) = (a.square()?, from.column()?, to.column()?);
    if let Some(offset) = offset.optional().map(Part::column).transpose()? {
        // The step x → Ax + b is linear on (x, 1).
        require(offset.len() == a.len(), MISFIT)?;
        a.iter_mut().zip(offset).for_each(|(row, b)| row.extend(b));
        a.push(std::iter::repeat_n(Number::default(), a.len()).chain([Number::ONE]).collect());
        from.push(vec![Number::ONE]);
        to.push(vec![Number::ONE]);
    }
    Ok(format!("the orbit is at its target {}", hits(job, [&a, &from, &to], [&first, &period], proof)?))
}

pub(super) fn logarithm(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let key = if claim.has("polynomial") { "polynomial" } else { "matrix" };
    let [subject, power, first, period] = claim.record([key, "power", "first", "period"])?;
    if key == "matrix" {
        let (a, power) = (subject.square()?, power.square()?);
        let unit = |i: usize| (0..a.len()).map(|j| RBig::from(u8::from(i == j)).into()).collect();
        let identity = (0..a.len()).map(|i| job.poll().map(|()| unit(i))).collect::<Result<_>>()?;
        return Ok(format!("A^k is the power {}", hits(job, [&a, &identity, &power], [&first, &period], proof)?));
    }
    let Some(f) = subject.polynomial()?.made_monic(job)? else { return Ok(subject.expected("other than 0")?) };
    let column = |p: Polynomial| -> Result<Rows> {
        let rest = p.modulo(job, &f)?;
        Ok((0..f.degree()).map(|k| vec![rest.coefficients().get(k).cloned().unwrap_or_default()]).collect())
    };
    let (a, from, to) = (f.companion(job)?, column(Polynomial::one())?, column(power.polynomial()?)?);
    Ok(format!("x^k is the power modulo the polynomial {}", hits(job, [&a, &from, &to], [&first, &period], proof)?))
}

fn hits(job: &Job, [a, from, to]: [&Rows; 3], [first, period]: [&Part; 2], proof: &Part) -> Checked<String> {
    let (first, period, [f]) = (first.natural()?, period.natural()?, proof.record(["annihilator"])?);
    let (f, width) = (f.monic()?, width([a, from, to]));
    require(f.degree() <= a.len() * width, "the degree of the annihilator is above the order of the matrix")?;
    require(f.coefficients().iter().all(|c| c.im.is_zero()), "the annihilator is not real")?;
    let (a, to) = (Matrix::real_form(job, a, width)?, Matrix::real_form(job, to, width)?);
    let apply = |p: &Polynomial| horner(job, (&a, width), p, from, |_| Ok(()));
    require(apply(&f)?.is_zero(), "the annihilator does not annihilate the start")?;
    let miss = |r: &Polynomial| apply(r)?.plus(job, &RBig::NEG_ONE, &to);
    for k in std::iter::once(first.clone()).chain((!period.is_zero()).then(|| &first + &period)) {
        // A false step may have a power too long to compute, so it is first looked at modulo a prime. That only rejects.
        let exact = [&a, &to, &apply(&Polynomial::one())?];
        if let Some(image) =
            residues(&f).filter(|_| exact.iter().all(|m| m.denominator() % IBig::from(PRIME) != IBig::ZERO))
        {
            let rough = miss(&power(job, &k, &image, |p| residues(&p).unwrap_or(p))?)?;
            require((0..rough.rows).flat_map(|i| rough.row(i)).all(|x| x % IBig::from(PRIME) == IBig::ZERO), MISSED)?;
        }
        require(miss(&power(job, &k, &f, |p| p)?)?.is_zero(), MISSED)?;
    }
    Ok(if period.is_zero() {
        format!("at k = {first}")
    } else {
        format!("at k = {first} + {period}*j for every j >= 0")
    })
}

const MISSED: &str = "the target is not met at a step that is claimed";

/// A real polynomial modulo `PRIME`, unless that divides a denominator.
fn residues(p: &Polynomial) -> Option<Polynomial> {
    let residue = |c: &Number| {
        let (common, inverse, _) = c.re.denominator().gcd_ext(UBig::from(PRIME));
        common.is_one().then(|| RBig::from(c.re.numerator() * inverse % IBig::from(PRIME)).into())
    };
    p.coefficients().iter().map(residue).collect::<Option<_>>().map(Polynomial::new)
}

/// xᵏ modulo the monic f, with each intermediate power passed through `reduce`.
fn power(job: &Job, k: &UBig, f: &Polynomial, reduce: fn(Polynomial) -> Polynomial) -> Result<Polynomial> {
    let x = Polynomial::new(vec![Number::default(), Number::ONE]);
    (0..k.bit_len()).rev().try_fold(Polynomial::one().modulo(job, f)?, |r, bit| {
        let square = r.times(job, &r)?;
        Ok(reduce(if k.bit(bit) { x.times(job, &square)? } else { square }.modulo(job, f)?))
    })
}
