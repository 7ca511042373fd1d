//! Reachability problems.

use std::mem::MaybeUninit;

use super::argument::{TextIn, array, required, utf8};
use super::guard::create;
use super::read::{pairs, to_options, to_path};
use super::stability::to_matrices;
use super::status::lindec_status;
use crate::context::Context;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::reach::Problem;
use crate::report::Report;

/// A problem from values under the keys of a problem file. A key that comes again adds to its list.
///
/// `keys` and `matrices` have `count` elements. A matrix may stand under "A", "B", "C" and "D", a vector under "input",
/// a number under "horizon", and under "initial", "unsafe" or "stay_inside" a point as a column, or a box as two columns
/// of lower and upper bounds. `texts` is NULL, or keys and values in turn with a NULL after the last:
/// {"initial", "0 <= x1 <= 1", "initial", "x2 = 0", "unsafe", "x1 > 5", NULL}.
/// Among them "floats" is that option of lindec_matrix_read, for the files that the others name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_problem_new(
    context: Option<&Context>,
    keys: *const TextIn,
    matrices: *const Option<&Matrix>,
    count: usize,
    texts: *const TextIn,
    out: Option<&mut MaybeUninit<Box<Problem>>>,
) -> lindec_status {
    create(out, || {
        // SAFETY: the header asks for this many keys and matrices, and for the closing NULL.
        let (keys, matrices, texts) =
            unsafe { (array(keys, count, "keys")?, to_matrices(matrices, count)?, pairs(texts)?) };
        let named = keys.iter().zip(matrices).map(|(&key, matrix)| Ok((utf8(key, "keys")?, matrix)));
        Problem::new(context.unwrap_or(&Context::new()), &named.collect::<Result<Vec<_>>>()?, &texts)
    })
}

/// A problem from the text of a TOML file. Paths in it are relative to the working directory.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_problem_parse(
    context: Option<&Context>,
    text: TextIn,
    out: Option<&mut MaybeUninit<Box<Problem>>>,
) -> lindec_status {
    create(out, || Problem::parse(context.unwrap_or(&Context::new()), utf8(text, "text")?))
}

/// A problem from a TOML file. Paths in it are relative to the file. `options` are those of lindec_matrix_read, for the
/// files that it names; "variable" names the one that is A.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_problem_read(
    context: Option<&Context>,
    path: TextIn,
    options: *const TextIn,
    out: Option<&mut MaybeUninit<Box<Problem>>>,
) -> lindec_status {
    // SAFETY: the header asks for the closing NULL.
    create(out, || Problem::read(context.unwrap_or(&Context::new()), to_path(path)?, &unsafe { to_options(options) }?))
}

/// A list of texts for the user, often empty: what was skipped or assumed, and what looks like a slip.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_problem_notes(
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || Ok(Report::list(required(problem, "problem")?.notes(), Report::text)))
}

/// Frees a problem.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_problem_free(problem: Option<Box<Problem>>) {
    drop(problem);
}
