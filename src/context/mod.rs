//! What a caller may spend on a question, and the manners of a guest in the caller's process.

mod float_control;
mod job;
mod limits;
mod pool;
mod watch;

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub(crate) use float_control::with_default_floats;
pub(crate) use job::Job;
pub use limits::Limit;
pub(crate) use pool::is_worker;

use crate::error::Result;

/// How far a long call has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The present step, in words for people.
    pub stage: &'static str,
    /// The time since the call began.
    pub elapsed: Duration,
}

type Callback = Box<dyn Fn(Progress) -> bool + Send + Sync>;

/// Threads, time, limits and cancellation for any number of calls, from any number of threads.
#[derive(Default)]
pub struct Context {
    threads: usize,
    timeout: Option<Duration>,
    cancelled: AtomicBool,
    progress: Option<Callback>,
    limits: limits::Limits,
}

impl Context {
    /// One thread for each core, no timeout, and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the most threads that a call uses, the caller's included. 0 means one for each core.
    pub fn set_threads(&mut self, threads: usize) {
        self.threads = threads;
    }

    /// Gives each call this long, counted from its start. `None` removes the deadline.
    pub fn set_timeout(&mut self, timeout: Option<Duration>) {
        self.timeout = timeout;
    }

    /// Has `callback` called about every 20 ms during a long call, and only on the thread that made the call.
    /// It returns `true` to go on, or `false` to end the call as cancelled.
    pub fn set_progress(&mut self, callback: impl Fn(Progress) -> bool + Send + Sync + 'static) {
        self.progress = Some(Box::new(callback));
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) {
        self.progress = None;
    }

    /// Changes a limit.
    pub fn set_limit(&mut self, limit: Limit, value: usize) {
        self.limits.set(limit, value);
    }

    /// The present value of a limit.
    pub fn limit(&self, limit: Limit) -> usize {
        self.limits.get(limit)
    }

    /// Ends the running calls, and refuses new ones until [`resume`](Self::resume). Safe in a signal handler.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Takes back [`cancel`](Self::cancel).
    pub fn resume(&self) {
        self.cancelled.store(false, Ordering::Relaxed);
    }

    /// Runs one public call: starts its clock, and gives it IEEE arithmetic whatever the host has set.
    pub(crate) fn run<T>(&self, call: impl FnOnce(&Job) -> Result<T>) -> Result<T> {
        with_default_floats(|| {
            let job = Job::start(self);
            job.poll()?;
            call(&job)
        })
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("threads", &self.threads)
            .field("timeout", &self.timeout)
            .field("cancelled", &self.cancelled)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}

/// Runs a test's body as one call under the default context.
#[cfg(test)]
pub(crate) fn with_job<T>(body: impl FnOnce(&Job) -> T) -> T {
    Context::new().run(|job| Ok(body(job))).unwrap()
}
