//! The polynomial handle.

use std::mem::MaybeUninit;

use super::argument::{item, required};
use super::guard::{answer, create};
use super::status::lindec_status;
use super::text::{TextOut, printed};
use crate::arith::Number;
use crate::context::Context;
use crate::matrix::Matrix;
use crate::poly::Polynomial;

/// The polynomial whose coefficients, highest power first, are one row or column. Leading zeros are dropped.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_from_coefficients(
    coefficients: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> lindec_status {
    create(out, || required(coefficients, "coefficients")?.to_polynomial())
}

/// The companion matrix of p != 0, for a question such as lindec_growth that takes a matrix. Its eigenvalues are the
/// roots, each with one Jordan block.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_companion(
    context: Option<&Context>,
    p: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Matrix>>>,
) -> lindec_status {
    create(out, || required(p, "p")?.companion(context.unwrap_or(&Context::new())))
}

/// The number of coefficients: one more than the degree, or 0 for the zero polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_length(p: Option<&Polynomial>, out: Option<&mut MaybeUninit<usize>>) -> lindec_status {
    answer(out, || Ok(required(p, "p")?.coefficients().len()))
}

/// A coefficient. Index 0 is that of the highest power.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_coefficient<'a>(
    p: Option<&'a Polynomial>,
    index: usize,
    out: Option<&mut MaybeUninit<&'a Number>>,
) -> lindec_status {
    answer(out, || item(required(p, "p")?.coefficients(), index))
}

/// The polynomial as an expression in x, such as "x^2 - 1/2*x + 3".
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_to_text(p: Option<&Polynomial>, out: Option<&mut MaybeUninit<TextOut>>) -> lindec_status {
    answer(out, || required(p, "p").map(printed))
}

/// Frees a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_free(p: Option<Box<Polynomial>>) {
    drop(p);
}
