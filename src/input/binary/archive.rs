//! Zip archives: Excel's workbooks, and NumPy's NPZ, which holds an NPY file for each variable.

use std::collections::HashMap;
use std::io::{self, Cursor, Read, Seek, SeekFrom};

use zip::ZipArchive;
use zip::result::ZipError;

use super::stream::{Stream, corrupt};
use super::{npy, xlsx};
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result, reserve};
use crate::input::variables::{Variable, choose};
use crate::input::{Import, quoted};
use crate::matrix::Matrix;

pub(crate) const MAGIC: &[u8] = b"PK\x03\x04";

fn damaged(error: ZipError) -> Error {
    corrupt(&format!("the archive is truncated or damaged ({error})"))
}

/// The bytes of the archive. They can no longer be read once the job has been stopped.
struct Polled<'a>(&'a Job<'a>, Cursor<&'a [u8]>);

impl Read for Polled<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.poll().map_err(io::Error::other)?;
        self.1.read(buffer)
    }
}

impl Seek for Polled<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.1.seek(to)
    }
}

pub(super) struct Archive<'a> {
    pub(super) job: &'a Job<'a>,
    zip: ZipArchive<Polled<'a>>,
    names: Vec<String>,
    /// The index of each member, under its [`key`].
    indices: HashMap<String, usize>,
}

/// The parts of a workbook are named without regard to case, and some writers on Windows put backslashes in the names.
fn key(name: &str) -> String {
    name.trim_start_matches(['/', '\\']).replace('\\', "/").to_ascii_lowercase()
}

impl<'a> Archive<'a> {
    fn open(job: &'a Job<'a>, bytes: &'a [u8]) -> Result<Self> {
        admit_directory(job, bytes)?;
        let mut zip = ZipArchive::new(Polled(job, Cursor::new(bytes))).map_err(damaged)?;
        let (mut names, mut indices, mut total) = (Vec::new(), HashMap::new(), 0_usize);
        for index in 0..zip.len() {
            let member = zip.by_index_raw(index).map_err(damaged)?;
            total = total.saturating_add(member.size() as usize);
            let name = String::from_utf8_lossy(member.name_raw()).into_owned();
            indices.insert(key(&name), index);
            names.push(name);
        }
        job.admit(Limit::Bytes, total, || "the decompressed content".to_owned())?;
        Ok(Self { job, zip, names, indices })
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        self.indices.get(&key(name)).copied()
    }

    /// The content of a member. It ends one byte after the size that was admitted, so a longer one is seen to be cut.
    pub(super) fn member(&mut self, index: usize) -> Result<impl Read> {
        let member = self.zip.by_index(index).map_err(damaged)?;
        let most = member.size().saturating_add(1);
        Ok(member.take(most))
    }
}

/// `ZipArchive` reserves room for all the members that a directory declares. Only the end record of Zip64 can declare
/// more than 65,535: it has its own length at byte 4, and their number at byte 32.
fn admit_directory(job: &Job, bytes: &[u8]) -> Result<()> {
    const RECORD: usize = 56;
    /// A member takes at least so many bytes in the directory, and at most about so many in memory.
    const STORED: usize = 46;
    const HELD: usize = 512;
    let mut members = 0;
    for (at, record) in bytes.windows(RECORD).enumerate() {
        if at.is_multiple_of(1 << 20) {
            job.poll()?;
        }
        let field = |at: usize| record[at..].first_chunk().map_or(0, |&word| u64::from_le_bytes(word) as usize);
        if record.starts_with(b"PK\x06\x06") && (RECORD - 12..bytes.len()).contains(&field(4)) {
            members = field(24).max(field(32)).min(bytes.len() / STORED).max(members);
        }
    }
    job.admit(Limit::Order, members, || format!("an archive of {members} members"))?;
    reserve::<[u8; HELD]>(members).map(drop)
}

pub(crate) fn read(import: &mut Import, bytes: &[u8]) -> Result<Matrix> {
    let job = import.job;
    let matrix = Archive::open(job, bytes).and_then(|mut archive| match archive.find(xlsx::WORKBOOK) {
        Some(_) => xlsx::read(import, &mut archive),
        None => npz(import, &mut archive),
    });
    // To a decompressor, a job that was stopped looks like a damaged file.
    job.poll().and(matrix)
}

fn npz(import: &mut Import, archive: &mut Archive) -> Result<Matrix> {
    let unsupported = |message: &str| Err(Error::new(ErrorKind::Unsupported, message));
    if ["format.npy", "shape.npy", "data.npy"].iter().all(|name| archive.find(name).is_some()) {
        return unsupported("SciPy's sparse NPZ is not supported: save the matrix again with `mmwrite` or `savemat`");
    }
    let mut variables = Vec::new();
    for index in 0..archive.names.len() {
        let Some(name) = archive.names[index].strip_suffix(".npy").map(str::to_owned) else { continue };
        let header = npy::Header::read(&mut Stream::new(import.job, archive.member(index)?, false));
        variables.push(Variable { name, shape: header.map(|header| header.shape), place: index });
    }
    if variables.is_empty() {
        return unsupported("the archive is neither xlsx nor NPZ: unpack it, or save the sheet again as xlsx or CSV");
    }
    if let Some(other) = archive.names.iter().find(|name| !name.ends_with(".npy") && !name.ends_with('/')) {
        import.note(format!("skipped the members of the archive that are no NPY files, such as {}", quoted(other)));
    }
    if archive.zip.has_duplicate_names() {
        import.note("the archive has several members of one name, and the last of them counts");
    }
    choose(import, &variables, |import, variable| npy::read(import, archive.member(variable.place)?))
}
