//! Matrices and polynomials from text and files.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::path::Path;

use super::argument::{TextIn, array, utf8};
use super::guard::create;
use super::status::lindec_status;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::{Loaded, ReadOptions};
use crate::matrix::Matrix;
use crate::poly::Polynomial;
use crate::report::Report;

/// # Safety
/// `next` is NULL, or an array of texts that ends with NULL.
pub(super) unsafe fn pairs<'a>(mut next: *const TextIn<'a>) -> Result<Vec<(&'a str, &'a str)>> {
    let mut pairs = Vec::new();
    // SAFETY: no NULL has been passed yet, so `next` is inside the array.
    while let Some(&name @ Some(_)) = unsafe { next.as_ref() } {
        let name = utf8(name, "options")?;
        // SAFETY: the name was not NULL, so another element follows.
        let value = unsafe { *next.add(1) }.ok_or_else(|| Error::input(format!("the option `{name}` has no value")))?;
        pairs.push((name, utf8(Some(value), "options")?));
        next = next.wrapping_add(2);
    }
    Ok(pairs)
}

/// # Safety
/// As for [`pairs`].
pub(super) unsafe fn to_options(words: *const TextIn) -> Result<ReadOptions> {
    let mut options = ReadOptions::default();
    // SAFETY: the caller vouches for the array.
    unsafe { pairs(words) }?.into_iter().try_for_each(|(name, value)| options.set(name, value))?;
    Ok(options)
}

/// A file's name need not be UTF-8.
#[cfg(unix)]
pub(super) fn to_path(path: TextIn<'_>) -> Result<&Path> {
    use std::os::unix::ffi::OsStrExt;
    Ok(Path::new(std::ffi::OsStr::from_bytes(super::argument::required(path, "path")?.to_bytes())))
}

#[cfg(not(unix))]
pub(super) fn to_path(path: TextIn<'_>) -> Result<&Path> {
    utf8(path, "path").map(Path::new)
}

fn with_notes(loaded: Loaded, notes: Option<&mut MaybeUninit<Box<Report>>>) -> Matrix {
    if let Some(notes) = notes {
        notes.write(Box::new(Report::list(loaded.notes, Report::text)));
    }
    loaded.matrix
}

/// A matrix from a literal such as "[0, 1; -1/2, 2i]", under the default limits. Text is exact: 0.1 is 1/10.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_matrix_parse(text: TextIn, out: Option<&mut MaybeUninit<Box<Matrix>>>) -> lindec_status {
    lindec_matrix_parse_with(None, text, out)
}

/// The same under the limits, the deadline and the cancel flag of a context.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_matrix_parse_with(
    context: Option<&Context>,
    text: TextIn,
    out: Option<&mut MaybeUninit<Box<Matrix>>>,
) -> lindec_status {
    create(out, || Matrix::parse(context.unwrap_or(&Context::new()), utf8(text, "text")?))
}

/// A matrix from a file in any format that the command reads, told by its content.
///
/// `options` is NULL, or names and values in turn with a NULL after the last: {"variable", "A", "floats", "binary",
/// NULL}. They are the command's options for reading, without their dashes. Unless `notes` is NULL it receives a list
/// of texts for the user, often empty, on what was skipped or assumed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_matrix_read(
    context: Option<&Context>,
    path: TextIn,
    options: *const TextIn,
    notes: Option<&mut MaybeUninit<Box<Report>>>,
    out: Option<&mut MaybeUninit<Box<Matrix>>>,
) -> lindec_status {
    create(out, || {
        // SAFETY: the header asks for the closing NULL.
        let options = unsafe { to_options(options) }?;
        Ok(with_notes(Matrix::read(context.unwrap_or(&Context::new()), to_path(path)?, &options)?, notes))
    })
}

/// As lindec_matrix_read, for the content of a file in memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn lindec_matrix_from_bytes(
    context: Option<&Context>,
    bytes: *const c_void,
    length: usize,
    options: *const TextIn,
    notes: Option<&mut MaybeUninit<Box<Report>>>,
    out: Option<&mut MaybeUninit<Box<Matrix>>>,
) -> lindec_status {
    create(out, || {
        // SAFETY: the header asks for this many bytes, and for the closing NULL.
        let (bytes, options) = unsafe { (array(bytes.cast::<u8>(), length, "bytes")?, to_options(options)?) };
        Ok(with_notes(Matrix::from_bytes(context.unwrap_or(&Context::new()), bytes, &options)?, notes))
    })
}

/// A polynomial from a row of coefficients, highest power first, or from an expression such as "(s + 1)^2 + 1/4".
/// `variable` names the expression's variable; NULL takes whichever one of s, z and x occurs.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_parse(
    context: Option<&Context>,
    text: TextIn,
    variable: TextIn,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> lindec_status {
    create(out, || {
        let variable = variable.map(|name| utf8(Some(name), "variable")).transpose()?;
        Polynomial::parse(context.unwrap_or(&Context::new()), utf8(text, "text")?, variable)
    })
}

/// The characteristic polynomial of a lag polynomial such as "1 - 1.7L + 0.7L^2". Its roots are the reciprocals, so it is
/// stable in discrete time if those of the lag polynomial lie outside the unit circle. A NULL `variable` takes whichever
/// one of L, B, z and x occurs. A row begins with the constant term, which must not be 0.
#[unsafe(no_mangle)]
pub extern "C" fn lindec_poly_parse_lag(
    context: Option<&Context>,
    text: TextIn,
    variable: TextIn,
    out: Option<&mut MaybeUninit<Box<Polynomial>>>,
) -> lindec_status {
    create(out, || {
        let variable = variable.map(|name| utf8(Some(name), "variable")).transpose()?;
        Polynomial::parse_lag(context.unwrap_or(&Context::new()), utf8(text, "text")?, variable)
    })
}
