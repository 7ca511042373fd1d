//! Reachability problems.

use std::mem::MaybeUninit;

use super::argument::{TextIn, required, utf8};
use super::guard::create;
use super::read::{pairs, to_options, to_path};
use super::status::lindec_status;
use crate::context::Context;
use crate::matrix::Matrix;
use crate::reach::Problem;
use crate::report::Report;

/// The system x' = Ax + B*input with its sets. `texts` holds keys of a problem file and their values in turn, with a
/// NULL after the last: {"initial", "0 <= x1 <= 1", "initial", "x2 = 0", "unsafe", "x1 > 5", NULL}. A key that comes
/// again adds to its list. The keys are "input", "constants", "disturbances", "initial", "unsafe", "states", "horizon"
/// and "time". Any of `a`, `b` and `c` may be NULL, and a literal or a path may stand for it under "A", "B" or "C", or
/// a path for all three under "model".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_problem_new(
    context: Option<&Context>,
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    c: Option<&Matrix>,
    texts: *const TextIn,
    out: Option<&mut MaybeUninit<Box<Problem>>>,
) -> lindec_status {
    create(out, || {
        let given = ["A", "B", "C"].into_iter().zip([a, b, c]).filter_map(|(name, matrix)| Some((name, matrix?)));
        // SAFETY: the header asks for the closing NULL.
        Problem::new(context.unwrap_or(&Context::new()), &given.collect::<Vec<_>>(), &unsafe { pairs(texts) }?)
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
/// files that it names.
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
