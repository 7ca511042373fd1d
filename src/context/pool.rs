//! The library's own worker threads, made at the first need.
//!
//! One loop has the pool at a time, and a loop that finds it taken runs on its caller alone. So no call waits for
//! another, loops may nest, and a child that was forked while the pool was taken still gets its answers.

use std::cell::Cell;
use std::sync::{Mutex, OnceLock, TryLockError};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

use super::with_default_floats;
use crate::memory::spare_addresses;

/// More threads than this are never started, whatever the context asks for.
const MOST_THREADS: usize = 256;
/// The GNU allocator reserves 64 MiB of addresses for each thread. Under a cap, workers get a quarter of what is left.
const ADDRESSES_FOR_A_WORKER: usize = 256 << 20;

struct Pool {
    process: u32,
    workers: ThreadPool,
}

static POOL: Mutex<Option<Pool>> = Mutex::new(None);

thread_local! {
    static WORKER: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread is one of the pool's. A panic there is raised again on the thread that made the call.
pub(crate) fn is_worker() -> bool {
    WORKER.get()
}

/// The number of threads that a context's setting stands for.
pub(super) fn thread_count(setting: usize) -> usize {
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from));
    if setting == 0 { cores() } else { setting }.min(MOST_THREADS)
}

/// Runs `work` on the calling thread, and at the same time on up to `helpers` workers.
pub(super) fn share(helpers: usize, work: &(dyn Fn() + Sync)) {
    let mut slot = match POOL.try_lock() {
        Ok(slot) => slot,
        Err(TryLockError::Poisoned(poisoned)) => poisoned.into_inner(),
        Err(TryLockError::WouldBlock) => return work(),
    };
    let process = std::process::id();
    // After a fork the workers are gone, and dropping their pool would touch locks that they may have held.
    std::mem::forget(slot.take_if(|pool| pool.process != process));
    let running = slot.as_ref().map_or(0, |pool| pool.workers.current_num_threads());
    let helpers =
        if helpers > running { helpers.min(running.max(spare_addresses() / ADDRESSES_FOR_A_WORKER)) } else { helpers };
    if helpers > running {
        let builder = ThreadPoolBuilder::new().num_threads(helpers).thread_name(|i| format!("lindec-{i}"));
        *slot = builder.start_handler(|_| WORKER.set(true)).build().ok().map(|workers| Pool { process, workers });
    }
    let Some(pool) = slot.as_ref() else { return work() };
    pool.workers.in_place_scope(|scope| {
        for _ in 0..helpers {
            scope.spawn(|_| with_default_floats(work));
        }
        work();
    });
}
