//! Standard output, under the deadline.

use std::io::{self, BufWriter, Write};
use std::time::{Duration, Instant};

use crate::failure::{Failure, Outcome};
use crate::progress;

/// An answer that comes at the deadline, as `unknown` does, still has this long to be printed.
const GRACE: Duration = Duration::from_millis(250);

/// A writer that fails from a given time on.
struct Timed<W> {
    out: W,
    end: Option<Instant>,
}

impl<W> Timed<W> {
    fn in_time(&mut self) -> io::Result<&mut W> {
        if self.end.is_some_and(|end| Instant::now() >= end) {
            Err(io::ErrorKind::TimedOut.into())
        } else {
            Ok(&mut self.out)
        }
    }
}

impl<W: Write> Write for Timed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.in_time()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.in_time()?.flush()
    }
}

/// Prints what `write` writes, and stops if that takes longer than the time that is `left`.
pub fn output(left: Option<Duration>, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    progress::clear();
    let end = left.and_then(|left| Instant::now().checked_add(left.max(GRACE)));
    let mut timed = Timed { out: BufWriter::new(io::stdout().lock()), end };
    match write(&mut timed).and_then(|()| timed.out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::TimedOut => {
            Err(Failure::Unknown("out of time: the answer was not printed in full within --timeout".to_owned()))
        }
        // A reader such as `head` closes the pipe when it has all that it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Refused(format!("cannot write the answer: {error}")))
        }
        _ => Ok(()),
    }
}
