//! Tells the format of a file by its content. Only the language of a script is told by its name.

use std::path::Path;

use super::binary::{archive, gzip, mat4, mat5, npy};
use super::{Import, text};
use crate::context::Limit;
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::Matrix;

/// Formats that are known and not read: how they start, and what to do instead.
const FOREIGN: [(&[u8], &str); 5] = [
    (b"\x89HDF\r\n", "HDF5 files are not supported: save the matrix again as MAT with '-v7', as NPY or as a table"),
    (b"Octave-1-", "Octave's binary format is not supported: save the matrix again with save -v7"),
    (b"\xd0\xcf\x11\xe0", "xls files and encrypted workbooks are not supported: save the sheet again as xlsx or CSV"),
    (b"%PDF-", "PDF files are not supported: copy the matrix into a text file"),
    (b"{\\rtf", "rich text is not supported: save the file again as plain text"),
];

pub(super) fn read_file(import: &mut Import, path: &Path, bytes: &[u8]) -> Result<Matrix> {
    import.language = text::Language::of_file(path);
    read(import, bytes)
}

pub(super) fn read(import: &mut Import, bytes: &[u8]) -> Result<Matrix> {
    import.job.admit(Limit::Bytes, bytes.len(), || format!("a file of {} bytes", bytes.len()))?;
    let content = bytes.starts_with(gzip::MAGIC).then(|| gzip::content(import.job, bytes)).transpose()?;
    read_unwrapped(import, content.as_deref().unwrap_or(bytes)).inspect(|matrix| import.note_unused_options(matrix))
}

fn read_unwrapped(import: &mut Import, bytes: &[u8]) -> Result<Matrix> {
    if let Some((_, advice)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        Err(Error::new(ErrorKind::Unsupported, *advice))
    } else if bytes.starts_with(npy::MAGIC) {
        npy::read(import, bytes)
    } else if bytes.starts_with(archive::MAGIC) {
        archive::read(import, bytes)
    } else if mat4::matches(bytes) {
        mat4::read(import, bytes)
    } else if mat5::matches(bytes) {
        mat5::read(import, bytes)
    } else {
        let text = text::decode(import, bytes)?;
        text::read(import, &text)
    }
}
