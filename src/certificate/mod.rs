//! Certificates: claims with proofs that can be checked without trusting the rest of lindec.
//!
//! `make` writes them with the solver's help. `check` reads them, and shares nothing with the solver.

mod check;
mod make;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub(crate) use check::Json;
use check::{Accepted, Fault};
use encoding_rs::{Encoding, UTF_8};

use crate::context::{Context, Job, Limit};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, PolynomialMatrix};
use crate::poly::Polynomial;
use crate::reach::{Problem, Reach};
use crate::stability::Time;

/// A question whose answer can have a certificate, with the arguments of the method that answers it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Topic<'a> {
    /// The verdict of [`Matrix::bounded`].
    Bounded(&'a Matrix, Time),
    /// The verdict of [`Polynomial::bounded`].
    PolynomialBounded(&'a Polynomial, Time),
    /// The rate of [`Matrix::growth`] to at most so many digits, and its degree if the rate is a short fraction.
    Growth(&'a Matrix, Time, usize),
    /// The answer of [`Matrix::grows_within`] for this degree.
    GrowsWithin(&'a Matrix, Time, usize),
    /// The hits of [`Matrix::orbit`]: the matrix, the start, the target and the offset.
    Orbit(&'a Matrix, &'a Matrix, &'a Matrix, Option<&'a Matrix>),
    /// The hits of [`Matrix::logarithm`]: the matrix and its power.
    Logarithm(&'a Matrix, &'a Matrix),
    /// The hits of [`Polynomial::logarithm`]: the modulus and the power.
    PolynomialLogarithm(&'a Polynomial, &'a Polynomial),
    /// The invariant factors of [`Matrix::frobenius`].
    Frobenius(&'a Matrix),
    /// The polynomials and blocks of [`Matrix::jordan`].
    Jordan(&'a Matrix),
    /// The form of [`Matrix::hermite`].
    Hermite(&'a Matrix),
    /// The form of [`Matrix::smith`].
    Smith(&'a Matrix),
    /// The form of [`PolynomialMatrix::hermite`].
    PolynomialHermite(&'a PolynomialMatrix),
    /// The form of [`PolynomialMatrix::smith`].
    PolynomialSmith(&'a PolynomialMatrix),
    /// The witness in an answer to a reachability problem.
    Reach(&'a Problem, &'a Reach),
}

/// Answers a question, and returns the answer with its proof as JSON text that [`verify`] has accepted.
/// An answer that has no certificate is an error of the kind [`Unsupported`](crate::ErrorKind::Unsupported).
///
/// ```
/// use lindec::{Context, Matrix, Time, Topic, certify, verify};
///
/// let (context, a) = (Context::new(), "[0 1; -1 0]".parse::<Matrix>()?);
/// let certificate = certify(&context, Topic::Bounded(&a, Time::Continuous))?;
/// assert!(verify(&context, certificate.as_bytes())?.accepted);
/// assert!(!verify(&context, certificate.replace("marginal", "stable").as_bytes())?.accepted);
/// # Ok::<(), lindec::Error>(())
/// ```
pub fn certify(context: &Context, topic: Topic) -> Result<String> {
    context.run(|job| make::certificate(job, topic))
}

/// Answers a reachability problem and certifies its witness, under one deadline.
pub(crate) fn certify_reach(context: &Context, problem: &Problem) -> Result<String> {
    context.run(|job| make::certificate(job, Topic::Reach(problem, &problem.reach_in(job)?)))
}

/// What the checker says of a certificate. Its [`Report`](crate::Report) also holds the claim, if that is accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verification {
    /// Whether the proof establishes the claim.
    pub accepted: bool,
    /// The claim in words, or else why it is rejected: a clause for people, whose wording may change.
    pub reason: String,
    /// Its kind and the claim itself, if it is accepted.
    pub(crate) claim: Option<(String, Json)>,
}

/// Checks the content of a certificate's file, in exact arithmetic. What is not a certificate is an error.
pub fn verify(context: &Context, certificate: &[u8]) -> Result<Verification> {
    context.run(|job| verification(job, certificate))
}

fn verification(job: &Job, certificate: &[u8]) -> Result<Verification> {
    job.stage("checking the certificate");
    job.admit(Limit::Bytes, certificate.len(), || "the certificate".to_owned())?;
    Ok(match check::check(job, &decoded(certificate)?) {
        Ok(Accepted { kind, claim, statement }) => {
            Verification { accepted: true, reason: statement, claim: Some((kind, claim)) }
        }
        Err(Fault::Rejected(reason)) => Verification { accepted: false, reason, claim: None },
        Err(Fault::Failed(error)) => return Err(error),
    })
}

/// UTF-8, or what a byte-order mark announces: editors and shells on Windows save JSON so.
fn decoded(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    text.ok_or_else(|| Error::input(format!("this is not a certificate: it is not {} text", encoding.name())))
}
