//! The makers of certificates. They may use all of the solver, since nothing that they write is trusted.

mod deflation;
mod forms;
pub(super) mod level;
mod orbit;
mod reach;
mod spectrum;
mod write;

use serde_json::Value;

use super::check::{FORMAT, least_version};
use super::{Topic, verification};
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::Form;

/// A certificate that has yet to be checked.
struct Draft {
    kind: &'static str,
    claim: Value,
    proof: Value,
}

impl Draft {
    /// The text if the checker accepts it, and else the checker's reason.
    fn checked(&self, job: &Job) -> Result<std::result::Result<String, String>> {
        let Self { kind, claim, proof } = self;
        let version = least_version(|key| claim.get(key).is_some());
        let head = format!("{{\"format\":\"{FORMAT}\",\"version\":{version},\"kind\":\"{kind}\"");
        let text = format!("{head},\n\"claim\":{claim},\n\"proof\":{proof}}}\n");
        let answer = verification(job, text.as_bytes())?;
        Ok(if answer.accepted { Ok(text) } else { Err(answer.reason) })
    }
}

fn no_certificate(why: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("there is no certificate: {why}"))
}

pub(super) fn certificate(job: &Job, topic: Topic) -> Result<String> {
    let draft = match topic {
        Topic::Bounded(a, time) => spectrum::bounded(job, a, time),
        Topic::PolynomialBounded(p, time) => spectrum::polynomial_bounded(job, p, time),
        Topic::Growth(a, time, digits) => spectrum::growth(job, a, time, digits),
        Topic::GrowsWithin(a, time, degree) => spectrum::grows_within(job, a, time, degree),
        Topic::Orbit(a, from, to, offset) => orbit::orbit(job, a, from, to, offset),
        Topic::Logarithm(a, power) => orbit::logarithm(job, a, power),
        Topic::PolynomialLogarithm(f, power) => orbit::polynomial_logarithm(job, f, power),
        Topic::Frobenius(a) => forms::frobenius(job, a),
        Topic::Jordan(a) => forms::jordan(job, a),
        Topic::Hermite(a) => forms::normal_form(job, a, Form::Hermite),
        Topic::Smith(a) => forms::normal_form(job, a, Form::Smith),
        Topic::PolynomialHermite(a) => forms::normal_form(job, a, Form::Hermite),
        Topic::PolynomialSmith(a) => forms::normal_form(job, a, Form::Smith),
        Topic::Reach(problem, answer) => return reach::certificate(job, problem, answer),
    };
    draft?
        .checked(job)?
        .map_err(|why| no_certificate(&format!("the checker rejects lindec's own proof, which is a bug ({why})")))
}
