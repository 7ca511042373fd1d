//! Normal forms.

use std::mem::MaybeUninit;

use super::argument::{TextIn, required, utf8};
use super::guard::{answer, create};
use super::status::lindec_status;
use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Matrix, PolynomialMatrix};
use crate::report::Report;

/// The Frobenius form of a square matrix. The report is a record:
///   "invariant_factors"  list of texts: monic expressions in x, none 1, each dividing the next
///   "transform"          matrix, if `transform` is not 0: P such that inv(P) A P is the direct sum of the factors'
///                        companion matrices (ones below the diagonal, the negated coefficients in the last column)
#[unsafe(no_mangle)]
pub extern "C" fn lindec_frobenius(
    context: Option<&Context>,
    a: Option<&Matrix>,
    transform: i32,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.frobenius(context.unwrap_or(&Context::new()), transform != 0).map(Report::from))
}

/// Whether two square matrices are similar.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_similar(
    context: Option<&Context>,
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    out: Option<&mut MaybeUninit<bool>>,
) -> lindec_status {
    answer(out, || required(a, "a")?.is_similar(context.unwrap_or(&Context::new()), required(b, "b")?))
}

/// The Hermite form, by rows, of a matrix of integers of any shape. The report is a record:
///   "form"  matrix: an echelon form with positive pivots, the entries above each in [0, pivot), and zero rows last
///   "left"  matrix, if `transform` is not 0: unimodular, with form = left A
#[unsafe(no_mangle)]
pub extern "C" fn lindec_hermite(
    context: Option<&Context>,
    a: Option<&Matrix>,
    transform: i32,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.hermite(context.unwrap_or(&Context::new()), transform != 0).map(Report::from))
}

/// The Smith form of a matrix of integers of any shape. The report is a record:
///   "form"           matrix: diagonal and not negative, each entry dividing the next
///   "left", "right"  matrices, if `transform` is not 0: unimodular, with form = left A right
#[unsafe(no_mangle)]
pub extern "C" fn lindec_smith(
    context: Option<&Context>,
    a: Option<&Matrix>,
    transform: i32,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.smith(context.unwrap_or(&Context::new()), transform != 0).map(Report::from))
}

/// As lindec_hermite, over the polynomials in `variable` with rational coefficients. `text` is a literal such as
/// "[x, 1; 0, x^2 - 1]". Pivots are monic, and entries above them of lower degree. Each matrix in the report is a list
/// of rows, and each row a list of texts.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_hermite_polynomial(
    context: Option<&Context>,
    text: TextIn,
    variable: TextIn,
    transform: i32,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    let default = Context::new();
    let context = context.unwrap_or(&default);
    create(out, || polynomials(context, text, variable)?.hermite(context, transform != 0).map(Report::from))
}

/// As lindec_smith, with the arguments and the matrices of lindec_hermite_polynomial. The entries are monic or zero.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_smith_polynomial(
    context: Option<&Context>,
    text: TextIn,
    variable: TextIn,
    transform: i32,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    let default = Context::new();
    let context = context.unwrap_or(&default);
    create(out, || polynomials(context, text, variable)?.smith(context, transform != 0).map(Report::from))
}

pub(super) fn polynomials(context: &Context, text: TextIn, variable: TextIn) -> Result<PolynomialMatrix> {
    PolynomialMatrix::parse(context, utf8(text, "text")?, utf8(variable, "variable")?)
}
