//! Reachability.

use std::mem::MaybeUninit;

use super::argument::required;
use super::guard::create;
use super::status::lindec_status;
use crate::context::Context;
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
///                   "from", a value, and "values", a record of a value for each name
///     "exact"       bool: whether all the values are numbers
///   "safe_until"  null, or if the verdict is unknown a number: the time up to which safety is proved
///   "states"      list of texts: the names of the states
#[unsafe(no_mangle)]
pub extern "C" fn lindec_reach(
    context: Option<&Context>,
    problem: Option<&Problem>,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(problem, "problem")?.reach(context.unwrap_or(&Context::new())).map(Report::from))
}
