//! Matrices and polynomials with parameters.

use std::mem::MaybeUninit;

use super::argument::{TextIn, utf8};
use super::guard::create;
use super::read::pairs;
use super::stability::{lindec_time, to_time};
use super::status::lindec_status;
use crate::context::Context;
use crate::error::Error;
use crate::parametric::{RegimeOptions, RegionOptions, SymbolicMatrix, SymbolicPolynomial};
use crate::report::Report;

/// The answer for every complex value of the symbols in a literal such as "[a, 1; 1/b, a]". `question` is "rank",
/// "solve", "hermite", "smith", "frobenius", "jordan", "det", "charpoly" or "minpoly".
///
/// `options` is NULL, or names and values in turn with a NULL after the last:
///   "rhs"        for "solve": the vector b, or a matrix of them, as a literal. By default 0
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
///   "notes"       list of texts for the user, if there is any: on a symbol that may have been meant as something else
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
        let (question, mut chosen, mut point) =
            (utf8(question, "question")?.parse()?, RegimeOptions::default(), Vec::new());
        // SAFETY: the header asks for the closing NULL.
        for (name, value) in unsafe { pairs(options) }? {
            if name == "at" { point.push(value) } else { chosen.set(context, name, value)? }
        }
        let regimes = SymbolicMatrix::parse(context, utf8(text, "text")?)?.regimes(context, question, &chosen)?;
        if point.is_empty() { Ok(regimes) } else { regimes.at(context, &point.join(", ")) }.map(Report::from)
    })
}

/// How the verdict depends on the real symbols in a literal such as "[0, 1; -k, -1]". The report is a record with
/// "parameters", a list of texts. With one parameter it has:
///   "ranges"  list of records, ascending, which cover each value at which the matrix is defined once:
///     "lower", "upper"                  texts of 17 significant digits, or null for infinity
///     "lower_minpoly", "upper_minpoly"  texts or null: the irreducible polynomials of the ends
///     "point"                           bool: true for a single point, and false for an open interval
///     "verdict"                         text: "stable", "marginal" or "unbounded"
///   "verdict", "bounded"  as in lindec_explain, if only one value is left, or else at 3.14... if the parameter is "pi"
/// With several it has Hurwitz's conditions:
///   "positive"  list of texts: the system is stable if and only if all these are positive,
///   "nonzero"   list of texts: wherever none of these vanishes
/// Both have the bool "fragile", which is true if a decimal in the text shows rounding, and then a "warning".
/// It may have "notes", as that of lindec_regimes may.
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

/// As lindec_region and lindec_poly_region, with `options` in the form that lindec_regimes takes:
///   "kind"    what the text is: "matrix" (the default), "polynomial", or "lag" as for lindec_poly_parse_lag
///   "var"     the variable of a polynomial
///   "assume"  conditions such as "0 < k <= 10, b = 2*a". An equation removes a parameter, unless it is the last
///   "at"      values such as "a = 1, b = 1/2", for some or all of the parameters
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_region_with(
    context: Option<&Context>,
    text: TextIn,
    time: lindec_time,
    options: *const TextIn,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    let default = Context::new();
    let context = context.unwrap_or(&default);
    create(out, || {
        let (text, time) = (utf8(text, "text")?, to_time(time)?);
        let (mut kind, mut variable, mut chosen) = ("matrix", None, RegionOptions::default());
        // SAFETY: the header asks for the closing NULL.
        for (name, value) in unsafe { pairs(options) }? {
            match name {
                "kind" => kind = value,
                "var" => variable = Some(value),
                _ => chosen.set(context, name, value)?,
            }
        }
        let region = match kind {
            "matrix" => SymbolicMatrix::parse(context, text)?.bounded_where(context, time, &chosen),
            "polynomial" => SymbolicPolynomial::parse(context, text, variable)?.bounded_where(context, time, &chosen),
            "lag" => SymbolicPolynomial::parse_lag(context, text, variable)?.bounded_where(context, time, &chosen),
            _ => Err(Error::input(format!("the option `kind` is one of matrix, polynomial, lag, not `{kind}`"))),
        };
        let unused = variable.filter(|_| text.contains('[')).map(|_| "`var` does not apply to a literal".to_owned());
        Ok(Report::from(region?).with_notes(unused.as_slice()))
    })
}
