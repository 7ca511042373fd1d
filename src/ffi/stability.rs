//! Boundedness and pole counts, of matrices and polynomials.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::argument::{array, choice, out_array, required};
use super::guard::{answer, create, guard};
use super::status::lindec_status;
use crate::context::Context;
use crate::error::{Error, Result, reserve};
use crate::matrix::Matrix;
use crate::poly::Polynomial;
use crate::report::Report;
use crate::stability::{Time, Verdict, bounded_batch, stability_batch};

/// Which system a matrix stands for: LINDEC_CONTINUOUS or LINDEC_DISCRETE.
pub type lindec_time = i32;
/// x' = Ax. The boundary of stability is the imaginary axis.
pub const LINDEC_CONTINUOUS: lindec_time = 0;
/// x[k+1] = Ax[k]. The boundary of stability is the unit circle.
pub const LINDEC_DISCRETE: lindec_time = 1;

/// What the trajectories do: LINDEC_STABLE, LINDEC_MARGINAL or LINDEC_UNBOUNDED.
pub type lindec_verdict = i32;
/// Every trajectory tends to 0.
pub const LINDEC_STABLE: lindec_verdict = 0;
/// Every trajectory is bounded, and not all tend to 0.
pub const LINDEC_MARGINAL: lindec_verdict = 1;
/// Some trajectory is not bounded.
pub const LINDEC_UNBOUNDED: lindec_verdict = 2;

pub(super) fn to_time(time: lindec_time) -> Result<Time> {
    choice(time, "time", &[(LINDEC_CONTINUOUS, Time::Continuous), (LINDEC_DISCRETE, Time::Discrete)])
}

fn code(verdict: Verdict) -> lindec_verdict {
    match verdict {
        Verdict::Stable => LINDEC_STABLE,
        Verdict::Marginal => LINDEC_MARGINAL,
        Verdict::Unbounded => LINDEC_UNBOUNDED,
    }
}

/// The verdict on a square matrix, in the reading that it was made with. This is the fastest way to ask.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_bounded(
    context: Option<&Context>,
    a: Option<&Matrix>,
    time: lindec_time,
    out: Option<&mut MaybeUninit<lindec_verdict>>,
) -> lindec_status {
    answer(out, || required(a, "a")?.stability(context.unwrap_or(&Context::new()), to_time(time)?).map(code))
}

/// lindec_bounded, and whether the verdict is fragile: the matrix shows rounding, and errors of the size that a
/// computation in floating point leaves may have decided the verdict. A matrix shows rounding if a float or a decimal in
/// it needs more than 12 significant digits, or a single more than 6, and is no short fraction. If it does and `fragile`
/// is false, the verdict is proved for every matrix within 8 ulps of each nonzero entry.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_bounded_fragile(
    context: Option<&Context>,
    a: Option<&Matrix>,
    time: lindec_time,
    verdict: Option<&mut MaybeUninit<lindec_verdict>>,
    fragile: Option<&mut MaybeUninit<bool>>,
) -> lindec_status {
    guard(|| {
        let (a, verdict, fragile) = (required(a, "a")?, required(verdict, "verdict")?, required(fragile, "fragile")?);
        let found = a.fragile_verdict(context.unwrap_or(&Context::new()), to_time(time)?)?;
        verdict.write(code(found.0));
        fragile.write(found.1);
        Ok(())
    })
}

/// The verdict with its explanation. The report is a record:
///   "verdict"         text: "stable", "marginal" or "unbounded"
///   "bounded"         bool
///   "reason"          text: why the verdict holds, for people
///   "method"          text: the step that proved it
///   "binary_verdict"  null, or text: for floats read as typed, the verdict of their binary values if it is another
///   "warning"         null, or text to show to the user: the verdict is fragile, or the binary verdict differs or was
///                     not found in time
///   "fragile"         bool, as from lindec_bounded_fragile
#[unsafe(no_mangle)]
pub extern "C" fn lindec_explain(
    context: Option<&Context>,
    a: Option<&Matrix>,
    time: lindec_time,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.bounded(context.unwrap_or(&Context::new()), to_time(time)?).map(Report::from))
}

/// The eigenvalues on each side of the boundary of stability, with multiplicity. The report is a record of the
/// counts "stable", "boundary" and "unstable".
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poles(
    context: Option<&Context>,
    a: Option<&Matrix>,
    time: lindec_time,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(a, "a")?.poles(context.unwrap_or(&Context::new()), to_time(time)?).map(Report::from))
}

/// # Safety
/// `matrices` has `count` elements.
pub(super) unsafe fn to_matrices(matrices: *const Option<&Matrix>, count: usize) -> Result<Vec<&Matrix>> {
    // SAFETY: as the caller vouches.
    let given = unsafe { array(matrices, count, "matrices") }?;
    let mut matrices = reserve(count)?;
    for (index, a) in given.iter().enumerate() {
        matrices.push(a.ok_or_else(|| Error::input(format!("the argument `matrices[{index}]` is NULL")))?);
    }
    Ok(matrices)
}

/// lindec_bounded for `count` matrices of any sizes, across the context's threads and under one deadline.
/// `out` has room for `count` verdicts, and gets all of them or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_bounded_batch(
    context: Option<&Context>,
    matrices: *const Option<&Matrix>,
    count: usize,
    time: lindec_time,
    out: *mut lindec_verdict,
) -> lindec_status {
    guard(|| {
        // SAFETY: the header asks for this many matrices, and for as much room.
        let (matrices, out) = unsafe { (to_matrices(matrices, count)?, out_array(out, count)?) };
        let verdicts = stability_batch(context.unwrap_or(&Context::new()), &matrices, to_time(time)?)?;
        for (place, verdict) in out.iter_mut().zip(verdicts) {
            place.write(code(verdict));
        }
        Ok(())
    })
}

/// As lindec_bounded_batch, but the report is a list with the record of lindec_explain for each matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_explain_batch(
    context: Option<&Context>,
    matrices: *const Option<&Matrix>,
    count: usize,
    time: lindec_time,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || {
        // SAFETY: the header asks for this many matrices.
        let matrices = unsafe { to_matrices(matrices, count) }?;
        Ok(Report::list(bounded_batch(context.unwrap_or(&Context::new()), &matrices, to_time(time)?)?, Report::from))
    })
}

/// lindec_bounded for the companion matrix of a polynomial: a repeated root on the boundary is unbounded.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_bounded(
    context: Option<&Context>,
    p: Option<&Polynomial>,
    time: lindec_time,
    out: Option<&mut MaybeUninit<lindec_verdict>>,
) -> lindec_status {
    answer(out, || required(p, "p")?.stability(context.unwrap_or(&Context::new()), to_time(time)?).map(code))
}

/// lindec_explain for the companion matrix of a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_explain(
    context: Option<&Context>,
    p: Option<&Polynomial>,
    time: lindec_time,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(p, "p")?.bounded(context.unwrap_or(&Context::new()), to_time(time)?).map(Report::from))
}

/// lindec_poles for the roots of a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_poles(
    context: Option<&Context>,
    p: Option<&Polynomial>,
    time: lindec_time,
    out: Option<&mut MaybeUninit<Box<Report>>>,
) -> lindec_status {
    create(out, || required(p, "p")?.poles(context.unwrap_or(&Context::new()), to_time(time)?).map(Report::from))
}

/// "stable", "marginal" or "unbounded"; "invalid" for any other value.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_verdict_name(verdict: lindec_verdict) -> *const c_char {
    let name = match verdict {
        LINDEC_STABLE => c"stable",
        LINDEC_MARGINAL => c"marginal",
        LINDEC_UNBOUNDED => c"unbounded",
        _ => c"invalid",
    };
    name.as_ptr()
}
