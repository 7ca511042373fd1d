//! One running call: its clock, its limits and its parallel loops.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use super::watch::{Block, Watch};
use super::{Context, Limit, Progress, pool, with_default_floats};
use crate::error::{Error, ErrorKind, Result};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(20);
/// A loop of fewer multiply-adds than this, about 150 µs of vector code, loses more by waking a worker than it gains.
const PARALLEL_WORK: usize = 3_000_000;

const UNCOUNTED: usize = usize::MAX;

/// The state of one public call. Long loops [`poll`](Self::poll) it.
pub(crate) struct Job<'a> {
    context: &'a Context,
    /// `None` if nothing depends on the time, which spares tiny calls the clock.
    start: Option<Instant>,
    reporter: Option<Mutex<Reporter>>,
    /// The polls that are left inside [`within`](Self::within), and else `UNCOUNTED`.
    budget: AtomicUsize,
    watch: Watch,
    /// For a step that is [`limited`](Self::limited): the job that it is part of, and when its time is up.
    outer: Option<(&'a Job<'a>, Instant)>,
}

struct Reporter {
    caller: ThreadId,
    stage: &'static str,
    due: Duration,
    stopped: bool,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Job<'a> {
    pub(super) fn start(context: &'a Context) -> Self {
        let reporter = context.progress.as_ref().map(|_| {
            let caller = thread::current().id();
            Mutex::new(Reporter { caller, stage: "working", due: PROGRESS_INTERVAL, stopped: false })
        });
        let start = (context.timeout.is_some() || reporter.is_some()).then(Instant::now);
        Self { context, start, reporter, budget: UNCOUNTED.into(), watch: Watch::start(&context.limits), outer: None }
    }

    /// Fails once the call is cancelled, out of time or out of memory, and reports progress when that is due.
    pub(crate) fn poll(&self) -> Result<()> {
        let spend = |left: usize| left.checked_sub(1).filter(|_| left != UNCOUNTED);
        if self.budget.fetch_update(Ordering::Relaxed, Ordering::Relaxed, spend) == Err(0) {
            return Err(Error::new(ErrorKind::Cancelled, "the step has used up its turn"));
        }
        self.listen()
    }

    /// The result of `step`, or `None` if it needs `polls` polls or more. That does not depend on time or threads.
    pub(crate) fn within<T>(&self, polls: usize, step: impl FnOnce() -> T) -> Option<T> {
        let outer = self.budget.load(Ordering::Relaxed);
        let granted = polls.min(outer).min(UNCOUNTED - 1);
        self.budget.store(granted, Ordering::Relaxed);
        let result = step();
        let left = self.budget.load(Ordering::Relaxed);
        self.budget.store(if outer == UNCOUNTED { outer } else { outer - (granted - left) }, Ordering::Relaxed);
        (left > 0).then_some(result)
    }

    /// Runs a `step` that the answer can do without, and fails it with a timeout after the time that is `allowed`.
    pub(crate) fn limited<T>(&self, allowed: Option<Duration>, step: impl FnOnce(&Job) -> Result<T>) -> Result<T> {
        let Some(allowed) = allowed else { return step(self) };
        let (watch, outer) = (Watch::start(&self.context.limits), Some((self, Instant::now() + allowed)));
        step(&Job { context: self.context, start: None, reporter: None, budget: UNCOUNTED.into(), watch, outer })
    }

    /// A poll that is not counted.
    fn listen(&self) -> Result<()> {
        if let Some((outer, end)) = self.outer {
            outer.listen()?;
            if Instant::now() >= end {
                return Err(Error::new(ErrorKind::Timeout, "that would take longer than the answer did"));
            }
        }
        let cancelled = || Err(Error::new(ErrorKind::Cancelled, "the call was cancelled"));
        if self.context.cancelled.load(Ordering::Relaxed) {
            return cancelled();
        }
        self.watch.poll()?;
        let Some(start) = self.start else { return Ok(()) };
        let elapsed = start.elapsed();
        if let Some(timeout) = self.context.timeout.filter(|&timeout| elapsed >= timeout) {
            let message = format!("out of time: no answer within {} s", timeout.as_secs_f64());
            return Err(Error::new(ErrorKind::Timeout, message));
        }
        if self.report(elapsed) { Ok(()) } else { cancelled() }
    }

    /// Whether the callback still wants the call to go on.
    fn report(&self, elapsed: Duration) -> bool {
        let (Some(reporter), Some(callback)) = (&self.reporter, &self.context.progress) else { return true };
        let mut state = lock(reporter);
        if state.stopped || elapsed < state.due || state.caller != thread::current().id() {
            return !state.stopped;
        }
        state.due = elapsed + PROGRESS_INTERVAL;
        let progress = Progress { stage: state.stage, elapsed };
        drop(state);
        // The host's code might leave another floating-point mode behind.
        let go_on = with_default_floats(|| callback(progress));
        lock(reporter).stopped = !go_on;
        go_on
    }

    /// Names the step that begins, for the progress callback.
    pub(crate) fn stage(&self, stage: &'static str) {
        if let Some(reporter) = &self.reporter {
            lock(reporter).stage = stage;
        }
    }

    pub(crate) fn limit(&self, limit: Limit) -> usize {
        self.context.limit(limit)
    }

    /// Refuses a `size` past `limit`, with "SUBJECT is past the … limit of …". Entries and bytes must fit in
    /// memory too.
    pub(crate) fn admit(&self, limit: Limit, size: usize, subject: impl FnOnce() -> String) -> Result<()> {
        if size > self.limit(limit) {
            return Err(self.context.limits.refusal(limit, &subject()));
        }
        self.watch.admit(Block::of(limit, size), subject)
    }

    /// Refuses to hold a matrix of this shape with all its zeros, if that is past the limit.
    pub(crate) fn admit_dense(&self, rows: usize, cols: usize) -> Result<()> {
        self.admit(Limit::Entries, rows.saturating_mul(cols), || format!("a dense {rows}×{cols} matrix"))
    }

    /// Applies `task` to each item, on several threads if `work`, the multiply-adds of the whole loop, repays that.
    /// The results keep the items' order, and the error is the one of the first item that fails.
    pub(crate) fn map<I: Send, T: Send>(
        &self,
        work: usize,
        items: impl IntoIterator<Item = I, IntoIter: ExactSizeIterator + Send>,
        task: impl Fn(I) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let items = items.into_iter();
        let polled = |item: I| self.poll().and_then(|()| task(item));
        let threads = if work < PARALLEL_WORK { 1 } else { pool::thread_count(self.context.threads).min(items.len()) };
        if threads <= 1 {
            return items.map(polled).collect();
        }
        let done = Mutex::new(Vec::with_capacity(items.len()));
        // Each running item holds a sender, so the channel closes when the last of them has ended.
        let (busy, ended) = mpsc::channel();
        let (queue, ended) = (Mutex::new(Some(items.enumerate().zip(std::iter::repeat(busy)))), Mutex::new(ended));
        let next = || lock(&queue).as_mut().and_then(Iterator::next);
        pool::share(threads - 1, &|| {
            while let Some(((index, item), _busy)) = next() {
                let result = polled(item);
                if result.is_err() {
                    *lock(&queue) = None;
                }
                lock(&done).push((index, result));
            }
            if self.reporter.is_some() && !pool::is_worker() {
                *lock(&queue) = None;
                if let Err(error) = self.poll_until(&lock(&ended)) {
                    lock(&done).push((usize::MAX, Err(error)));
                }
            }
        });
        let mut done = done.into_inner().unwrap_or_else(PoisonError::into_inner);
        done.sort_unstable_by_key(|&(index, _)| index);
        done.into_iter().map(|(_, result)| result).collect()
    }

    /// Only the caller's thread may report progress, so it goes on polling while workers end their last items.
    fn poll_until(&self, ended: &Receiver<()>) -> Result<()> {
        while ended.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            self.listen()?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_parallel_loop_keeps_the_order_and_gives_the_first_error() {
        let mut context = Context::new();
        context.set_threads(4);
        let squares = context.run(|job| job.map(usize::MAX, 0..500_usize, |i| Ok(i * i))).unwrap();
        assert_eq!(squares, (0..500).map(|i| i * i).collect::<Vec<_>>());
        let fail_from_7 = |i: usize| if i < 7 { Ok(i) } else { Err(Error::input(i.to_string())) };
        assert_eq!(context.run(|job| job.map(usize::MAX, 0..500, fail_from_7)).unwrap_err().to_string(), "7");
    }

    #[test]
    fn progress_comes_on_the_calling_thread_and_can_stop_the_workers() {
        let (mut context, caller) = (Context::new(), thread::current().id());
        context.set_threads(3);
        context.set_progress(move |progress| {
            assert_eq!((thread::current().id(), progress.stage), (caller, "spinning"));
            false
        });
        let error = context.run(|job| {
            job.stage("spinning");
            job.map(usize::MAX, 0..3, |_| -> Result<()> {
                loop {
                    job.poll()?;
                }
            })
        });
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Cancelled);
    }

    #[test]
    fn progress_can_stop_a_worker_after_the_caller_has_run_out_of_items() {
        let (mut context, started) = (Context::new(), std::sync::atomic::AtomicBool::new(false));
        context.set_threads(2);
        context.set_timeout(Some(Duration::from_secs(20)));
        context.set_progress(|_| false);
        let error = context.run(|job| {
            job.map(usize::MAX, 0..2, |_| {
                while pool::is_worker() || !started.load(Ordering::Relaxed) {
                    started.fetch_or(pool::is_worker(), Ordering::Relaxed);
                    job.poll()?;
                }
                Ok(())
            })
        });
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Cancelled);
    }

    #[test]
    fn a_cancel_holds_until_it_is_taken_back() {
        let mut context = Context::new();
        context.cancel();
        assert_eq!(context.run(|_| Ok(())).unwrap_err().kind(), ErrorKind::Cancelled);
        context.resume();
        assert_eq!(context.run(|_| Ok(1)), Ok(1));
        context.set_timeout(Some(Duration::ZERO));
        assert_eq!(context.run(|_| Ok(())).unwrap_err().kind(), ErrorKind::Timeout);
    }
}
