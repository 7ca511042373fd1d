//! From bytes to characters. Digits and signs are the same in every legacy code page, so those need no option.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};
use crate::input::{Import, admit_copies};

pub(in crate::input) fn decode<'a>(import: &mut Import, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let as_it_is = str::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    // A byte of another encoding may become three. The text may then be copied twice, to drop marks and comments.
    admit_copies(bytes, if as_it_is.is_some() { 2 } else { 3 })?;
    if let Some(text) = as_it_is {
        return Ok(text.into());
    }
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(UTF_16LE, rest),
        [0xfe, 0xff, rest @ ..] => utf16(UTF_16BE, rest),
        _ if has_zeros_at(bytes, 1) => utf16(UTF_16LE, bytes),
        _ if has_zeros_at(bytes, 0) => utf16(UTF_16BE, bytes),
        _ => Some(str::from_utf8(bytes).map_or_else(
            |_| {
                import.note("the file is not UTF-8, and was read as Windows-1252");
                WINDOWS_1252.decode_without_bom_handling(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)).0
            },
            Cow::Borrowed,
        )),
    };
    match text {
        Some(text) if !text.contains('\0') => admit_copies(text.as_bytes(), 2).map(|()| text),
        Some(_) => Err(Error::input("the file is corrupt, or is neither text nor MAT, NPY, NPZ or xlsx")),
        None => Err(Error::input("the file is corrupt or truncated: it starts as UTF-16 or UTF-32, but is not")),
    }
}

/// Whether most of the first pairs of bytes have one zero, at this place, as ASCII has in UTF-16.
fn has_zeros_at(bytes: &[u8], place: usize) -> bool {
    let pairs = bytes.chunks_exact(2).take(1000);
    2 * pairs.clone().filter(|pair| pair[place] == 0 && pair[1 - place] != 0).count() > pairs.count()
}

fn utf16<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes)
}

fn utf32(bytes: &[u8], word: fn([u8; 4]) -> u32) -> Option<Cow<'_, str>> {
    let (words, []) = bytes.as_chunks() else { return None };
    words.iter().map(|&bytes| char::from_u32(word(bytes))).collect()
}
