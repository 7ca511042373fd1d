//! Certificates.

use std::mem::MaybeUninit;

use super::argument::{TextIn, array, choice, required};
use super::forms::polynomials;
use super::guard::{answer, create};
use super::stability::{lindec_time, to_time};
use super::status::lindec_status;
use super::text::{TextOut, printed};
use crate::certificate::{Topic, certify, certify_reach, verify};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::poly::Polynomial;
use crate::reach::Problem;
use crate::report::Report;

/// A normal form.
pub type lindec_form = i32;
/// As from lindec_hermite.
pub const LINDEC_HERMITE: lindec_form = 0;
/// As from lindec_smith.
pub const LINDEC_SMITH: lindec_form = 1;
/// As from lindec_frobenius.
pub const LINDEC_FROBENIUS: lindec_form = 2;
/// As from lindec_jordan.
pub const LINDEC_JORDAN: lindec_form = 3;

fn certificate<'a>(
    context: Option<&Context>,
    out: Option<&mut MaybeUninit<TextOut>>,
    topic: impl FnOnce() -> Result<Topic<'a>>,
) -> lindec_status {
    answer(out, || certify(context.unwrap_or(&Context::new()), topic()?).map(printed))
}

/// Checks the `size` bytes of a certificate in exact arithmetic. What is not a certificate is an error; one that does not
/// prove its claim is an answer, with the status LINDEC_OK. The report is a record:
///   "accepted"  bool
///   "reason"    text for people: the claim in words, or why it is rejected
///   "kind"      text, or null if it is rejected
///   "claim"     record, or null if it is rejected: as in the certificate, with its exact numbers as texts
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_verify(
    context: Option<&Context>,
    certificate: *const std::ffi::c_char,
    size: usize,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        // SAFETY: the caller gives `size` bytes.
        let bytes = unsafe { array(certificate.cast::<u8>(), size, "certificate") }?;
        verify(context.unwrap_or(&Context::new()), bytes).map(Report::from)
    })
}

/// The verdict of lindec_bounded with its proof. Like each lindec_certify function, it answers the question itself, and
/// gives JSON text that lindec_verify has accepted. An answer without a certificate is LINDEC_ERROR_UNSUPPORTED.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_bounded(
    context: Option<&Context>,
    a: Option<&Matrix>,
    time: lindec_time,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    certificate(context, out, || Ok(Topic::Bounded(required(a, "a")?, to_time(time)?)))
}

/// The same for the companion matrix of a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_poly_bounded(
    context: Option<&Context>,
    p: Option<&Polynomial>,
    time: lindec_time,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    certificate(context, out, || Ok(Topic::PolynomialBounded(required(p, "p")?, to_time(time)?)))
}

/// The rate of lindec_growth to at most so many digits, and its degree too if the rate is a short fraction.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_growth(
    context: Option<&Context>,
    a: Option<&Matrix>,
    time: lindec_time,
    digits: usize,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    certificate(context, out, || Ok(Topic::Growth(required(a, "a")?, to_time(time)?, digits)))
}

/// The answer of lindec_grows_within, whether yes or no.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_grows_within(
    context: Option<&Context>,
    a: Option<&Matrix>,
    time: lindec_time,
    degree: usize,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    certificate(context, out, || Ok(Topic::GrowsWithin(required(a, "a")?, to_time(time)?, degree)))
}

/// The hits of lindec_orbit. `offset` may be NULL.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_orbit(
    context: Option<&Context>,
    a: Option<&Matrix>,
    from: Option<&Matrix>,
    to: Option<&Matrix>,
    offset: Option<&Matrix>,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    certificate(context, out, || {
        Ok(Topic::Orbit(required(a, "a")?, required(from, "from")?, required(to, "to")?, offset))
    })
}

/// The hits of lindec_logarithm.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_logarithm(
    context: Option<&Context>,
    a: Option<&Matrix>,
    power: Option<&Matrix>,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    certificate(context, out, || Ok(Topic::Logarithm(required(a, "a")?, required(power, "power")?)))
}

/// The hits of lindec_poly_logarithm.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_poly_logarithm(
    context: Option<&Context>,
    p: Option<&Polynomial>,
    power: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    certificate(context, out, || Ok(Topic::PolynomialLogarithm(required(p, "p")?, required(power, "power")?)))
}

/// A normal form of a matrix.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_form(
    context: Option<&Context>,
    a: Option<&Matrix>,
    form: lindec_form,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    certificate(context, out, || {
        let a = required(a, "a")?;
        let topics = [
            (LINDEC_HERMITE, Topic::Hermite(a)),
            (LINDEC_SMITH, Topic::Smith(a)),
            (LINDEC_FROBENIUS, Topic::Frobenius(a)),
            (LINDEC_JORDAN, Topic::Jordan(a)),
        ];
        choice(form, "form", &topics)
    })
}

/// The Hermite or Smith form of a matrix of polynomials, given as to lindec_hermite_polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_form_polynomial(
    context: Option<&Context>,
    text: TextIn,
    variable: TextIn,
    form: lindec_form,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    let default = Context::new();
    let context = context.unwrap_or(&default);
    answer(out, || {
        let a = polynomials(context, text, variable)?;
        let topics = [(LINDEC_HERMITE, Topic::PolynomialHermite(&a)), (LINDEC_SMITH, Topic::PolynomialSmith(&a))];
        certify(context, choice(form, "form for polynomials", &topics)?).map(printed)
    })
}

/// The witness of lindec_reach, with the problem.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_certify_reach(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<TextOut>>,
) -> lindec_status {
    answer(out, || certify_reach(context.unwrap_or(&Context::new()), required(problem, "problem")?).map(printed))
}
