//! Exact values as the format spells them.

use std::fmt::Display;

use serde_json::Value;

use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Dense, Matrix};
use crate::poly::Polynomial;
use crate::stability::Time;

pub(super) fn text(x: impl Display) -> Value {
    Value::String(x.to_string())
}

pub(super) fn list(job: &Job, items: impl IntoIterator<Item: Display>) -> Result<Value> {
    items.into_iter().map(|x| job.poll().map(|()| text(x))).collect()
}

pub(super) fn grid(
    job: &Job,
    rows: usize,
    cols: usize,
    entry: impl Fn(usize, usize) -> Result<Value>,
) -> Result<Value> {
    job.admit_dense(rows, cols)?;
    (0..rows).map(|i| (0..cols).map(|j| job.poll().and_then(|()| entry(i, j))).collect::<Result<Value>>()).collect()
}

pub(super) fn matrix(job: &Job, a: &Matrix) -> Result<Value> {
    grid(job, a.rows(), a.cols(), |i, j| Ok(text(a.entry(i, j))))
}

pub(super) fn dense(job: &Job, a: &Dense<impl Display>) -> Result<Value> {
    grid(job, a.rows(), a.cols(), |i, j| Ok(text(&a[(i, j)])))
}

pub(super) fn polynomial(job: &Job, p: &Polynomial) -> Result<Value> {
    list(job, p.coefficients())
}

pub(super) fn polynomials(job: &Job, each: &[Polynomial]) -> Result<Value> {
    each.iter().map(|p| polynomial(job, p)).collect()
}

pub(super) fn time(time: Time) -> Value {
    text(if time == Time::Continuous { "continuous" } else { "discrete" })
}

/// A record that takes its values over, where `json!` would copy them.
pub(super) fn record<'k>(fields: impl IntoIterator<Item = (&'k str, Value)>) -> Value {
    fields.into_iter().collect()
}
