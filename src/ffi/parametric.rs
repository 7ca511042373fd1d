//! Matrices and polynomials with parameters.

use std::mem::MaybeUninit;

use super::argument::{TextIn, utf8};
use super::guard::create;
use super::read::pairs;
use super::stability::{lindec_time, to_time};
use super::status::lindec_status;
use crate::context::Context;
use crate::parametric::{RegimeOptions, SymbolicMatrix, SymbolicPolynomial};
use crate::report::Report;

/// The answer for every complex value of the symbols in a literal such as "[a, 1; 1/b, a]". `question` is "rank",
/// "solve", "hermite", "smith", "frobenius", "jordan", "det", "charpoly" or "minpoly".
///
/// `options` is NULL, or names and values in turn with a NULL after the last:
///   "rhs"        for "solve": the vector b, as a literal. By default 0
///   "var"        the variable of the answer. "hermite" and "smith" need one; otherwise it is x, and r in chains
///   "transform"  "true" to find the transform of a normal form too
///   "assume"     conditions such as "a != 0, b = 2*a"
///   "generic"    "true" for the generic regime only
///   "at"         a point such as "a = 1, b = 1/2", for the answer there as the only regime
///
/// The report is a record:
///   "parameters"  list of texts
///   "complete"    bool: false under "generic"
///   "regimes"     list of records, disjoint and not empty, the generic one first:
///     "zero", "nonzero"  lists of texts: the regime is where all of the first vanish, and none of the second
///     and the keys of the question without symbols, with a text for each value and a list of rows for each matrix.
///     An eigenvalue has a square-free "polynomial" in place of "minpoly".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_regimes(
    context: Option<&Context>,
    question: TextIn,
    text: TextIn,
    options: *const TextIn,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    let default = Context::new();
    let context = context.unwrap_or(&default);
    create(out, || {
        let (question, mut chosen, mut point) = (utf8(question, "question")?.parse()?, RegimeOptions::default(), None);
        // SAFETY: the header asks for the closing NULL.
        for (name, value) in unsafe { pairs(options) }? {
            if name == "at" { point = Some(value) } else { chosen.set(context, name, value)? }
        }
        let regimes = SymbolicMatrix::parse(context, utf8(text, "text")?)?.regimes(context, question, &chosen)?;
        match point {
            Some(point) => regimes.at(context, point),
            None => Ok(regimes),
        }
        .map(Report::from)
    })
}

/// How the verdict depends on the real symbols in a literal such as "[0, 1; -k, -1]". The report is a record with
/// "parameters", a list of texts. With one parameter it has:
///   "ranges"  list of records, ascending, which cover each value at which the matrix is defined once:
///     "lower", "upper"                  texts of 17 significant digits, or null for infinity
///     "lower_minpoly", "upper_minpoly"  texts or null: the irreducible polynomials of the ends
///     "point"                           bool: true for a single point, and false for an open interval
///     "verdict"                         text: "stable", "marginal" or "unbounded"
/// With several it has Hurwitz's conditions:
///   "positive"  list of texts: the system is stable if and only if all these are positive,
///   "nonzero"   list of texts: wherever none of these vanishes
#[unsafe(no_mangle)]
pub extern "C" fn lindec_region(
    context: Option<&Context>,
    text: TextIn,
    time: lindec_time,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    let default = Context::new();
    let context = context.unwrap_or(&default);
    create(out, || {
        SymbolicMatrix::parse(context, utf8(text, "text")?)?.bounded(context, to_time(time)?).map(Report::from)
    })
}

/// As lindec_region, for a polynomial such as "s^3 + 3*s^2 + 2*s + k". The texts are those of lindec_poly_parse.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_region(
    context: Option<&Context>,
    text: TextIn,
    variable: TextIn,
    time: lindec_time,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    let default = Context::new();
    let context = context.unwrap_or(&default);
    create(out, || {
        let variable = variable.map(|name| utf8(Some(name), "variable")).transpose()?;
        SymbolicPolynomial::parse(context, utf8(text, "text")?, variable)?
            .bounded(context, to_time(time)?)
            .map(Report::from)
    })
}
