//! Reachability.

use std::mem::MaybeUninit;

use super::argument::{TextIn, required, utf8};
use super::guard::create;
use super::status::lindec_status;
use crate::context::Context;
use crate::input::real_roots;
use crate::reach::Problem;
use crate::report::Report;

/// Whether a trajectory from the start ever enters the unsafe set. The report is a record:
///   "verdict"     text: "safe", "reachable" or "unknown". The last is an answer, so the status is LINDEC_OK
///   "reason"      text for people
///   "method"      text, or null if the verdict is unknown
///   "witness"     null, or a record. A value in it is a number if it is rational, and else a text of 40 digits or more:
///     "x0"          list of values: the start
///     "t"           value: a time at which the trajectory is in the unsafe set
///     "constants"   record of a value for each name
///     "signal"      list of records, one for each stretch in which the disturbances are constant, the first from 0:
///                   "from", a value, and "values", a record of a value for each name. The last may begin at "t"
///     "exact"       bool: whether all the values are numbers
///   "safe_until"  null, or if the verdict is unknown a number: the time up to which safety is proved
///   "states"      list of texts: the names of the states
///   "vacuous"     bool: whether the start or the unsafe set is shown to be empty. The verdict is then "safe"
///   "warning"     null, or for a vacuous problem a text to show to the user
///   "notes"       those of lindec_problem_notes. The key exists only if there are some
#[unsafe(no_mangle)]
pub extern "C" fn lindec_reach(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        let problem = required(problem, "problem")?;
        Ok(Report::from(problem.reach(context.unwrap_or(&Context::new()))?).with_notes(problem.notes()))
    })
}

/// Guaranteed bounds on a linear quantity such as "y3" or "x1 - x2", over all time or up to the horizon. `accuracy`, such
/// as 1e-3, is the largest gap between a bound and a value that is reached, relative to the larger bound in size. The
/// report is a record:
///   "lower", "upper"              decimals as text, rounded outwards, or null where no bound was proved
///   "inner_lower", "inner_upper"  the same, rounded inwards: some trajectory gets that low, and that high
///   "reason"                      null, or a text for people: why a bound is missing or short of the accuracy
///   "notes"                       as for lindec_reach
#[unsafe(no_mangle)]
pub extern "C" fn lindec_reach_range(
    context: Option<&Context>,
    problem: Option<&Problem>,
    quantity: TextIn,
    accuracy: f64,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        let (problem, quantity) = (required(problem, "problem")?, utf8(quantity, "quantity")?);
        let bounds = problem.range(context.unwrap_or(&Context::new()), quantity, accuracy)?;
        Ok(Report::from(bounds).with_notes(problem.notes()))
    })
}

/// The states that trajectories from the start pass through. The report is a text: a formula in the states and t.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_reach_post(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(problem, "problem")?.post(context.unwrap_or(&Context::new())).map(Report::text))
}

/// The states from which the unsafe set is entered. The report is a text: a formula in the states and t.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_reach_pre(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(problem, "problem")?.pre(context.unwrap_or(&Context::new())).map(Report::text))
}

/// The envelope of a linear quantity over time, with the unsafe levels and the witness. A NULL `quantity` stands for the
/// first that the unsafe set bounds. The report is a text: an SVG file.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_reach_plot(
    context: Option<&Context>,
    problem: Option<&Problem>,
    quantity: TextIn,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        let quantity = quantity.is_some().then(|| utf8(quantity, "quantity")).transpose()?;
        required(problem, "problem")?.plot(context.unwrap_or(&Context::new()), quantity, None).map(Report::text)
    })
}

/// Every real root of a sum of polynomials times exponentials in one variable, such as "t + 1 - 2*exp(sqrt(2)*t)", or of
/// an equation such as "e^x = 2 + x". The report is a record with "real_roots", a list of records in ascending order:
///   "lower", "upper"  numbers: the ends of a closed interval that holds this root. The intervals are disjoint
///   "multiplicity"    count
#[unsafe(no_mangle)]
pub extern "C" fn lindec_real_roots(
    context: Option<&Context>,
    function: TextIn,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || real_roots(context.unwrap_or(&Context::new()), utf8(function, "function")?).map(Report::from))
}
