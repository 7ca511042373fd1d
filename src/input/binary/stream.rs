//! Bytes that are read once, in order, whether stored or being decompressed.

use std::io::{self, Read};

use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::memory::has_room_for;

/// So much is read between two polls. Memory is taken only for bytes that have come, whatever a header promises.
const CHUNK: usize = 1 << 16;

pub(super) fn corrupt(what: &str) -> Error {
    Error::input(format!("the file is corrupt: {what}"))
}

pub(super) fn truncated() -> Error {
    Error::input("the file is truncated: it ends inside its data")
}

fn failure(error: io::Error) -> Error {
    if error.kind() == io::ErrorKind::UnexpectedEof { truncated() } else { corrupt(&error.to_string()) }
}

/// Makes room for `more` items, or gives an error where `Vec::reserve` would abort the host.
pub(super) fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    let added = if more <= items.capacity() - items.len() { 0 } else { more.max(items.capacity()) };
    if has_room_for(added.saturating_mul(size_of::<T>())) && items.try_reserve(more).is_ok() {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Limit, "the data are beyond the limit of available memory"))
}

pub(super) struct Stream<'a> {
    pub(super) job: &'a Job<'a>,
    source: Box<dyn Read + 'a>,
    position: usize,
    pub(super) big_endian: bool,
}

impl<'a> Stream<'a> {
    pub(super) fn new(job: &'a Job<'a>, source: impl Read + 'a, big_endian: bool) -> Self {
        Self { job, source: Box::new(source), position: 0, big_endian }
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    pub(super) fn fill(&mut self, buffer: &mut [u8]) -> Result<()> {
        self.job.poll()?;
        self.position += buffer.len();
        self.source.read_exact(buffer).map_err(failure)
    }

    pub(super) fn word(&mut self) -> Result<usize> {
        let mut bytes = [0; 4];
        self.fill(&mut bytes)?;
        Ok(if self.big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) } as usize)
    }

    /// Passes the next `count` bytes to `take`, [`CHUNK`] at a time.
    pub(super) fn chunks(&mut self, mut count: usize, mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        let mut buffer = vec![0; count.min(CHUNK)];
        while count > 0 {
            let chunk = &mut buffer[..count.min(CHUNK)];
            self.fill(chunk)?;
            take(chunk)?;
            count -= chunk.len();
        }
        Ok(())
    }

    pub(super) fn bytes(&mut self, count: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.chunks(count, |chunk| grow(&mut bytes, chunk.len()).map(|()| bytes.extend_from_slice(chunk)))?;
        Ok(bytes)
    }

    pub(super) fn skip_to(&mut self, position: usize) -> Result<()> {
        let count = position.checked_sub(self.position).ok_or_else(|| corrupt("a part is longer than the whole"))?;
        self.chunks(count, |_| Ok(()))
    }

    /// Reads the padding at the end, so that a decompressor compares its checksum.
    pub(super) fn finish(&mut self) -> Result<()> {
        match io::copy(&mut self.source.by_ref().take(8), &mut io::sink()).map_err(failure)? {
            8 => Err(corrupt("there are more data than it declares")),
            _ => Ok(()),
        }
    }
}

/// The size of what `source` yields, found without keeping it. `admit` sees the size as it grows.
pub(super) fn measure(job: &Job, mut source: impl Read, admit: impl Fn(usize) -> Result<()>) -> Result<usize> {
    let (mut buffer, mut size) = (vec![0; CHUNK], 0);
    loop {
        job.poll()?;
        match source.read(&mut buffer).map_err(failure)? {
            0 => return Ok(size),
            count => size += count,
        }
        admit(size)?;
    }
}
