//! Certificates of the hits of an orbit. The proof is the least polynomial that kills the start.

use serde_json::Value;

use super::write::{self, record, text};
use super::{Draft, no_certificate};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Matrix, RationalRows};
use crate::orbit::{Hits, Orbit};
use crate::poly::{IntPoly, Polynomial};

fn hits(orbit: Orbit) -> Result<Hits> {
    orbit.hits.ok_or_else(|| no_certificate("the target is never met, and only hits have certificates"))
}

fn draft(job: &Job, kind: &'static str, mut claim: Vec<(&str, Value)>, hits: Hits, killer: &IntPoly) -> Result<Draft> {
    claim.extend([("first", text(hits.first)), ("period", text(hits.period))]);
    let proof = record([("annihilator", write::polynomial(job, &killer.to_monic())?)]);
    Ok(Draft { kind, claim: record(claim), proof })
}

pub(super) fn orbit(job: &Job, a: &Matrix, from: &Matrix, to: &Matrix, offset: Option<&Matrix>) -> Result<Draft> {
    let (orbit, killer) = a.orbit_in(job, from, to, offset)?;
    let (hits, vector) = (hits(orbit)?, |v: &Matrix| write::list(job, v.vector().unwrap_or_default()));
    let offset = offset.map_or(Ok(Value::Null), vector)?;
    let claim =
        vec![("matrix", write::matrix(job, a)?), ("from", vector(from)?), ("to", vector(to)?), ("offset", offset)];
    draft(job, "orbit", claim, hits, &killer)
}

pub(super) fn logarithm(job: &Job, a: &Matrix, power: &Matrix) -> Result<Draft> {
    let hits = hits(a.logarithm_in(job, power)?)?;
    let killer = RationalRows::new(job, &*a.real_form("an orbit")?)?.minpoly(job)?;
    draft(
        job,
        "logarithm",
        vec![("matrix", write::matrix(job, a)?), ("power", write::matrix(job, power)?)],
        hits,
        &killer,
    )
}

pub(super) fn polynomial_logarithm(job: &Job, f: &Polynomial, power: &Polynomial) -> Result<Draft> {
    let hits = hits(f.logarithm_in(job, power)?)?;
    let claim = vec![("polynomial", write::polynomial(job, f)?), ("power", write::polynomial(job, power)?)];
    draft(job, "logarithm", claim, hits, &IntPoly::from_polynomial(f).unwrap_or_else(IntPoly::one))
}
