//! Polynomials of a matrix, determinant, rank and linear systems.

use std::mem::MaybeUninit;

use super::argument::required;
use super::guard::{answer, create};
use super::status::lindec_status;
use crate::arith::Number;
use crate::context::Context;
use crate::matrix::Matrix;
use crate::poly::Polynomial;
use crate::report::Report;

/// The characteristic polynomial det(xI - A) of a square matrix.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_charpoly(
    context: Option<&Context>,
    a: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.charpoly(context.unwrap_or(&Context::new())))
}

/// The minimal polynomial of a square matrix: the monic p of least degree with p(A) = 0.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_minpoly(
    context: Option<&Context>,
    a: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.minpoly(context.unwrap_or(&Context::new())))
}

/// The determinant of a square matrix.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_det(
    context: Option<&Context>,
    a: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Number>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.det(context.unwrap_or(&Context::new())))
}

/// The rank of a matrix of any shape.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_rank(
    context: Option<&Context>,
    a: Option<&Matrix>,
    out: Option<&mut MaybeUninit<usize>>,
) -> lindec_status {
    answer(out, || required(a, "a")?.rank(context.unwrap_or(&Context::new())))
}

/// The rank with its warning. The report is a record:
///   "rank"     count
///   "warning"  text to show to the user. The key exists only if the matrix shows rounding, which tends to raise a rank
#[unsafe(no_mangle)]
pub extern "C" fn lindec_explain_rank(
    context: Option<&Context>,
    a: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        let a = required(a, "a")?;
        Ok(Report::of_rank(a.rank(context.unwrap_or(&Context::new()))?).with_warning(a.rank_warning()))
    })
}

/// Every solution of Ax = b, for a matrix of any shape. `b` is a vector, a matrix with one in each column, or NULL for 0.
/// The report is a record:
///   "rank"          count
///   "solution"      null if some column of `b` has none, or a record:
///     "particular"  list of numbers: one solution; for several columns, a list of rows
///     "nullspace"   list of lists of numbers: a basis of the solutions of Ax = 0
///   "warning"       text to show to the user. The key exists only if A or b shows rounding
#[unsafe(no_mangle)]
pub extern "C" fn lindec_solve(
    context: Option<&Context>,
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.solve(context.unwrap_or(&Context::new()), b).map(Report::from))
}
