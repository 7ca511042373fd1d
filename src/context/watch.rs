//! The memory of one call.
//!
//! A failed allocation aborts a Rust program, and the allocator belongs to the host. So a call looks at the process
//! from time to time and before each large block, and stops while there is still room. What the process has gained
//! since the call's first look is *taken*. That may not pass [`Limit::Memory`]. And the system must have as much again
//! beyond a margin, so that a vector that doubles, or a copy of all that is taken, still fits.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::Limit;
use super::limits::Limits;
use crate::error::{Error, ErrorKind, Result};
use crate::memory::{self, LARGE, MARGIN, Usage};

/// A look takes some tens of microseconds. These are the least and the most nanoseconds from one to the next.
const INTERVAL: [u64; 2] = [2_000_000, 50_000_000];
/// Between those, the next look comes before the room could be filled at this rate. One thread fills new pages at 2.
const BYTES_PER_NANOSECOND: u64 = 32;
/// A thread whose polls come this fast reads the clock at one in `STRIDE`. So does one at the start of a call.
const QUICK: Duration = Duration::from_micros(100);
const STRIDE: u32 = 16;

thread_local! {
    static UNTIMED_POLLS: Cell<u32> = const { Cell::new(0) };
    static LAST_READING: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// The bytes of what is about to be made.
#[derive(Clone, Copy, Default)]
pub(super) struct Block {
    /// For the memory that will be written to.
    least: usize,
    /// For the addresses, where too low a figure would abort.
    likely: usize,
}

impl Block {
    /// An entry takes a word at least, and a short fraction takes six.
    pub(super) fn of(limit: Limit, size: usize) -> Self {
        match limit {
            Limit::Entries => Self { least: size.saturating_mul(8), likely: size.saturating_mul(48) },
            Limit::Bytes => Self { least: size, likely: size },
            _ => Self::default(),
        }
    }
}

pub(super) struct Watch {
    limit: usize,
    /// A block of no more than this fits without another look.
    trusted: AtomicUsize,
    first_reading: OnceLock<Instant>,
    /// The time of the next look, in nanoseconds from the first reading of the clock.
    due: AtomicU64,
    /// Once it is set every poll fails, so that all threads stop and no step falls back on another.
    stopped: OnceLock<Error>,
    seen: Mutex<Seen>,
}

#[derive(Default)]
struct Seen {
    first_held: Option<usize>,
    /// What the machine had available, and what was taken then. Several files tell it, so it is seldom asked.
    machine: Option<(usize, usize)>,
}

impl Watch {
    pub(super) fn start(limits: &Limits) -> Self {
        let limit = limits.get(Limit::Memory);
        UNTIMED_POLLS.set(STRIDE);
        Self {
            limit,
            trusted: limit.min(LARGE).into(),
            first_reading: OnceLock::new(),
            due: INTERVAL[0].into(),
            stopped: OnceLock::new(),
            seen: Mutex::default(),
        }
    }

    /// Fails once the call has taken too much.
    #[inline]
    pub(super) fn poll(&self) -> Result<()> {
        let is_timed = UNTIMED_POLLS.with(|left| left.replace(left.get().saturating_sub(1)) == 0);
        if is_timed || self.stopped.get().is_some() { self.look_if_due() } else { Ok(()) }
    }

    /// Refuses a block that would not fit.
    #[inline]
    pub(super) fn admit(&self, block: Block, subject: impl FnOnce() -> String) -> Result<()> {
        if block.likely <= self.trusted.load(Relaxed) {
            return if block.likely < LARGE / 16 { Ok(()) } else { self.look_if_due() };
        }
        self.look(block).map_err(|cause| Error::new(ErrorKind::Limit, format!("{} is past {cause}", subject())))
    }

    fn nanoseconds(&self, now: Instant) -> u64 {
        now.saturating_duration_since(*self.first_reading.get_or_init(|| now)).as_nanos() as u64
    }

    fn look_if_due(&self) -> Result<()> {
        if let Some(error) = self.stopped.get() {
            return Err(error.clone());
        }
        let now = Instant::now();
        let is_quick = LAST_READING.replace(Some(now)).is_some_and(|last| now.saturating_duration_since(last) < QUICK);
        UNTIMED_POLLS.set(if is_quick { STRIDE } else { 0 });
        let (now, due) = (self.nanoseconds(now), self.due.load(Relaxed));
        if now < due || self.due.compare_exchange(due, now + INTERVAL[0], Relaxed, Relaxed).is_err() {
            return Ok(());
        }
        self.look(Block::default()).map_err(|cause| {
            self.stopped
                .get_or_init(|| Error::new(ErrorKind::Limit, format!("the call has grown past {cause}")))
                .clone()
        })
    }

    /// The error is the limit that is passed, in words.
    fn look(&self, block: Block) -> std::result::Result<(), String> {
        let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        let usage = Usage::now().unwrap_or(Usage { held: 0, addressable: usize::MAX });
        let room = seen.room(self.limit, usage, block, memory::available)?;
        // A reader admits its growing count anew for each entry, so a block a little larger is trusted too.
        self.trusted.store((room / 8).max(block.likely.saturating_add(block.likely / 16)), Relaxed);
        let interval = (room as u64 / BYTES_PER_NANOSECOND).clamp(INTERVAL[0], INTERVAL[1]);
        self.due.store(self.nanoseconds(Instant::now()) + interval, Relaxed);
        Ok(())
    }
}

impl Seen {
    /// What the call may still take after `block`.
    fn room(
        &mut self,
        limit: usize,
        usage: Usage,
        block: Block,
        available: impl FnOnce() -> usize,
    ) -> std::result::Result<usize, String> {
        let taken = usage.held.saturating_sub(*self.first_held.get_or_insert(usage.held));
        let (least, likely) = (taken.saturating_add(block.least), taken.saturating_add(block.likely));
        let allowed = limit.checked_sub(least).ok_or_else(|| format!("the `memory` limit of {limit} bytes"))?;
        if least > self.machine.map_or(MARGIN / 2, |(_, then)| then + then / 4 + MARGIN / 2) {
            self.machine = Some((available(), taken));
        }
        let free = self.machine.map_or(usize::MAX, |(bytes, then)| bytes.saturating_add(then).saturating_sub(taken));
        let spare = |left: usize, needed: usize| left.checked_sub(needed.saturating_add(MARGIN));
        match spare(usage.addressable, likely).min(spare(free, least)) {
            Some(spare) => Ok(allowed.min(spare / 2)),
            // A process that is short of memory still gets the answers that take next to none.
            None if likely <= LARGE => Ok(0),
            None => {
                let left = usage.addressable.min(free) >> 20;
                Err(format!("the limit of available memory: the system has {left} MiB left for this process"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;

    const NONE: usize = usize::MAX >> 20;

    /// In MiB: what a call has taken when it is stopped, if it grows by 1 at a time.
    fn stopped_at(limit: usize, addressable: usize, available: usize) -> (usize, String) {
        let mut seen = Seen::default();
        let mut room = |taken: usize| {
            let usage = Usage { held: (700 + taken) << 20, addressable: (addressable - taken) << 20 };
            seen.room(limit << 20, usage, Block::default(), || (available - taken) << 20)
        };
        (0..).find_map(|taken| Some((taken, room(taken).err()?))).unwrap()
    }

    #[test]
    fn a_call_stops_at_its_limit_or_with_as_much_left_as_it_has_taken() {
        assert_eq!(stopped_at(100, NONE, NONE), (101, "the `memory` limit of 104857600 bytes".to_owned()));
        let short = "the limit of available memory: the system has 131 MiB left for this process".to_owned();
        assert_eq!(stopped_at(NONE, 232, NONE), (101, short.clone()));
        assert_eq!(stopped_at(500, NONE, 232), (101, short));
        assert_eq!(stopped_at(NONE, 10, NONE).0, 3);
    }

    #[test]
    fn a_block_past_the_limit_is_refused_and_the_call_may_go_on() {
        let mut context = Context::new();
        context.set_limit(Limit::Memory, 800);
        let refusal = context.run(|job| Ok([job.admit_dense(11, 10), job.admit_dense(4, 4), job.poll()])).unwrap();
        let message = "a dense 11×10 matrix is past the `memory` limit of 800 bytes";
        assert_eq!(refusal, [Err(Error::new(ErrorKind::Limit, message)), Ok(()), Ok(())]);
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn growth_on_any_thread_stops_every_poll_of_the_call() {
        let mut context = Context::new();
        context.set_threads(2);
        context.set_limit(Limit::Memory, 8 << 20);
        let outcome = context.run(|job| {
            let grown = job.map(usize::MAX, 0..2, |_| {
                (0..8000).map(|_| job.poll().map(|()| vec![1_u8; 1 << 16])).collect::<Result<Vec<_>>>()
            });
            Ok([grown.map(drop), job.poll()])
        });
        let error = Error::new(ErrorKind::Limit, "the call has grown past the `memory` limit of 8388608 bytes");
        assert_eq!(outcome.unwrap(), [Err(error.clone()), Err(error)]);
        assert_eq!(context.run(|job| job.poll()), Ok(()));
    }
}
