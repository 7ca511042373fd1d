//! The context handle.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::ptr;
use std::time::Duration;

use super::argument::{TextIn, required, utf8};
use super::guard::{create, guard};
use super::status::lindec_status;
use crate::context::Context;
use crate::error::Error;
use crate::report::c_text;

/// Hears of a long call: its present step, in words that live until the return, and the seconds since it began.
/// Returns 0 to go on, or anything else to end the call with LINDEC_ERROR_CANCELLED. It must return, and not throw.
pub type lindec_progress = Option<unsafe extern "C" fn(user: *mut c_void, stage: *const c_char, seconds: f64) -> i32>;

/// A context with the defaults: one thread for each core, no timeout, and the default limits.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_context_new(out: Option<&mut MaybeUninit<Box<Context>>>) -> lindec_status {
    create(out, || Ok(Context::new()))
}

/// Sets the most threads that a call uses, the caller's included. 0 means one for each core; 1 starts no thread.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_context_set_threads(context: Option<&mut Context>, threads: usize) -> lindec_status {
    guard(|| required(context, "context").map(|context| context.set_threads(threads)))
}

/// Gives each call a deadline, this long after its start. INFINITY removes it.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_context_set_timeout(context: Option<&mut Context>, seconds: f64) -> lindec_status {
    guard(|| {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::input(format!("a timeout must be 0 seconds or more, and this one is {seconds}")));
        }
        required(context, "context").map(|context| context.set_timeout(Duration::try_from_secs_f64(seconds).ok()))
    })
}

/// Changes a limit, past which input is refused with LINDEC_ERROR_LIMIT. The names and their defaults:
///   "order"     100000    rows or columns of a matrix, and the degree of a polynomial, in text or a file
///   "entries"   25000000  entries of a matrix that is stored, or of a block that is worked on, with its zeros
///   "digits"    100000    decimal digits of a number in text, written out or computed
///   "exponent"  100000    the size of an exponent in text
///   "nesting"   200       the depth of brackets
///   "bytes"     2^30      bytes of a file, and of its content after decompression
///   "regimes"   10000     the regimes of an answer with parameters
///   "memory"    SIZE_MAX  bytes by which the process may grow during one call, which is stopped soon after
/// Whatever the limits, a call is stopped when it has taken about half of the memory that the system had left. Both
/// stops need Linux: elsewhere, only a single block that is too large is refused.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_context_set_limit(context: Option<&mut Context>, name: TextIn, value: usize) -> lindec_status {
    guard(|| {
        required(context, "context")?.set_limit(utf8(name, "name")?.parse()?, value);
        Ok(())
    })
}

/// Has `callback` called with `user` about every 20 ms during a long call, and only on the thread that made the call.
/// Both are kept until they are replaced. `user` may be NULL, and a NULL `callback` removes the one that was there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_context_set_progress(
    context: Option<&mut Context>,
    callback: lindec_progress,
    user: *mut c_void,
) -> lindec_status {
    guard(|| {
        let (context, user) = (required(context, "context")?, user.expose_provenance());
        match callback {
            None => context.clear_progress(),
            Some(callback) => context.set_progress(move |progress| {
                let (user, stage) = (ptr::with_exposed_provenance_mut(user), c_text(progress.stage));
                // SAFETY: the caller gave this function for this pointer, and the stage outlives the call.
                unsafe { callback(user, stage.as_ptr(), progress.elapsed.as_secs_f64()) == 0 }
            }),
        }
        Ok(())
    })
}

/// Ends the calls that run under `context` with LINDEC_ERROR_CANCELLED, and new ones too until lindec_context_resume.
/// Safe from any thread, and in a signal handler. NULL does nothing.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_context_cancel(context: Option<&Context>) {
    if let Some(context) = context {
        context.cancel();
    }
}

/// Takes back lindec_context_cancel. NULL does nothing.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_context_resume(context: Option<&Context>) {
    if let Some(context) = context {
        context.resume();
    }
}

/// Frees a context under which no call is running.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_context_free(context: Option<Box<Context>>) {
    drop(context);
}
