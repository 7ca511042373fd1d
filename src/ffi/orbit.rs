//! The orbit problem.

use std::mem::MaybeUninit;

use super::argument::required;
use super::guard::create;
use super::status::lindec_status;
use crate::context::Context;
use crate::matrix::Matrix;
use crate::poly::Polynomial;
use crate::report::Report;

/// Every k >= 0 with A^k from = to. If `offset` is not NULL, each step is x -> A x + offset. Vectors are rows or
/// columns. The report is a record:
///   "reachable"        bool
///   "first", "period"  numbers, or null if it is not: the solutions are first + j period for j >= 0, and a period of 0
///                      means that there is only one
///   "reason"           text
///   "warning"          text to show to the user. The key exists only if an operand shows rounding
#[unsafe(no_mangle)]
pub extern "C" fn lindec_orbit(
    context: Option<&Context>,
    a: Option<&Matrix>,
    from: Option<&Matrix>,
    to: Option<&Matrix>,
    offset: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        let (a, from, to) = (required(a, "a")?, required(from, "from")?, required(to, "to")?);
        a.orbit(context.unwrap_or(&Context::new()), from, to, offset).map(Report::from)
    })
}

/// Every k >= 0 with A^k = power. The report is that of lindec_orbit.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_logarithm(
    context: Option<&Context>,
    a: Option<&Matrix>,
    power: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        required(a, "a")?.logarithm(context.unwrap_or(&Context::new()), required(power, "power")?).map(Report::from)
    })
}

/// Every k >= 0 with x^k congruent to `power` modulo p. Both have rational coefficients. The report is that of
/// lindec_orbit.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_logarithm(
    context: Option<&Context>,
    p: Option<&Polynomial>,
    power: Option<&Polynomial>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        required(p, "p")?.logarithm(context.unwrap_or(&Context::new()), required(power, "power")?).map(Report::from)
    })
}

/// The multiplicative order. The report is a record:
///   "order"  number: the least k >= 1 with A^k = I, or null if there is none
#[unsafe(no_mangle)]
pub extern "C" fn lindec_order(
    context: Option<&Context>,
    a: Option<&Matrix>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.multiplicative_order(context.unwrap_or(&Context::new())).map(Report::of_order))
}
