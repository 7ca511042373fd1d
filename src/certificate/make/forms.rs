//! Certificates of normal forms.

use serde_json::Value;

use super::Draft;
use super::write::{self, record, text};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Form, Frobenius, Matrix, NormalForm, PolynomialMatrix};
use crate::poly::Polynomial;

/// The invariant factors, and for each the first of its columns in the transform, which generates the others.
pub(super) fn cyclic_decomposition(job: &Job, a: &Matrix) -> Result<(Vec<Polynomial>, Value)> {
    let Frobenius { invariant_factors, transform } = a.frobenius_in(job, true)?;
    let (mut generators, mut column) = (Vec::new(), 0);
    for (factor, p) in invariant_factors.iter().zip(transform.iter().cycle()) {
        generators.push(write::list(job, (0..p.rows()).map(|i| p.entry(i, column)))?);
        column += factor.degree().unwrap_or(0);
    }
    Ok((invariant_factors, generators.into()))
}

pub(super) fn frobenius(job: &Job, a: &Matrix) -> Result<Draft> {
    let (factors, generators) = cyclic_decomposition(job, a)?;
    let claim = record([("matrix", write::matrix(job, a)?), ("invariant_factors", write::polynomials(job, &factors)?)]);
    Ok(Draft { kind: "frobenius", claim, proof: record([("generators", generators)]) })
}

pub(super) fn jordan(job: &Job, a: &Matrix) -> Result<Draft> {
    let groups = a.jordan_in(job, false)?.eigenvalues.into_iter().map(|group| {
        Ok(record([("polynomial", write::polynomial(job, &group.minpoly)?), ("blocks", group.blocks.into())]))
    });
    let claim = record([("matrix", write::matrix(job, a)?), ("eigenvalues", groups.collect::<Result<Value>>()?)]);
    Ok(Draft { kind: "jordan", claim, proof: record([("generators", cyclic_decomposition(job, a)?.1)]) })
}

/// A matrix over a ring that has the forms of Hermite and Smith.
pub(super) trait OverRing: Sized {
    const RING: &'static str;
    fn with_transforms(&self, job: &Job, form: Form) -> Result<NormalForm<Self>>;
    fn written(&self, job: &Job) -> Result<Value>;
}

impl OverRing for Matrix {
    const RING: &'static str = "integers";

    fn with_transforms(&self, job: &Job, form: Form) -> Result<NormalForm<Self>> {
        self.form(job, form, true)
    }

    fn written(&self, job: &Job) -> Result<Value> {
        write::matrix(job, self)
    }
}

impl OverRing for PolynomialMatrix {
    const RING: &'static str = "polynomials";

    fn with_transforms(&self, job: &Job, form: Form) -> Result<NormalForm<Self>> {
        self.form(job, form, true)
    }

    fn written(&self, job: &Job) -> Result<Value> {
        write::grid(job, self.rows(), self.cols(), |i, j| write::polynomial(job, &self.entries[(i, j)]))
    }
}

pub(super) fn normal_form<M: OverRing>(job: &Job, a: &M, form: Form) -> Result<Draft> {
    let (answer, matrix, mut proof) = (a.with_transforms(job, form)?, a.written(job)?, Vec::new());
    // In the format, a matrix without rows has no columns either.
    let is_empty = matrix == Value::Array(Vec::new());
    let written = |m: &M| if is_empty { Ok(Value::Array(Vec::new())) } else { m.written(job) };
    for (transform, [key, inverse_key]) in
        [(answer.left, ["left", "left_inverse"]), (answer.right, ["right", "right_inverse"])]
    {
        let Some(transform) = transform else { continue };
        proof.push((key, written(&transform)?));
        // The Hermite form of an invertible matrix is the identity.
        if let Some(inverse) = transform.with_transforms(job, Form::Hermite)?.left {
            proof.push((inverse_key, written(&inverse)?));
        }
    }
    let claim = record([("ring", text(M::RING)), ("matrix", matrix), ("form", written(&answer.form)?)]);
    Ok(Draft { kind: if form == Form::Smith { "smith" } else { "hermite" }, claim, proof: record(proof) })
}
