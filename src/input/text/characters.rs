//! One spelling for the line ends, spaces and signs that word processors and PDF files vary.

use std::borrow::Cow;

use crate::error::Error;

/// Stands for a line end that does not end a row. It is white space, and counts as a line in messages.
pub(super) const CONTINUATION: u8 = 0x0b;

/// The text with `\n` for each line end, and ASCII for each space, minus sign and quotation mark.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~' | b'\n' | b'\t');
    if text.as_bytes().chunks(4096).all(|chunk| chunk.iter().fold(true, |all, &byte| all & is_plain(byte))) {
        return text.into();
    }
    let (mut result, mut rest) = (String::with_capacity(text.len()), text);
    loop {
        let (run, tail) = rest.split_at(rest.bytes().position(|byte| !is_plain(byte)).unwrap_or(rest.len()));
        result.push_str(run);
        let Some(c) = tail.chars().next() else { return result.into() };
        rest = &tail[c.len_utf8()..];
        match c {
            '\r' if rest.starts_with('\n') => {}
            '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => result.push('\n'),
            // The colours of a terminal.
            '\u{1b}' if rest.starts_with('[') => {
                let after = rest[1..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
                rest = after.strip_prefix(['m', 'K']).unwrap_or(rest);
            }
            '\u{2010}'..='\u{2014}' | '−' | '﹣' => result.push('-'),
            '“' | '”' | '„' => result.push('"'),
            '‘' | '’' => result.push('\''),
            '⁄' | '∕' => result.push('/'),
            // The tall brackets of SymPy's and Maple's displays.
            '\u{239b}'..='\u{23a6}' => result.push(' '),
            // Full-width forms.
            '\u{ff01}'..='\u{ff5e}' => result.push(char::from((u32::from(c) - 0xfee0) as u8)),
            // Marks of byte order, direction and word breaks, and the end of a DOS file.
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{1a}' => {}
            _ if c.is_whitespace() => result.push(' '),
            _ => result.push(c),
        }
    }
}

/// The text without the fences that Markdown puts around code. Their lines stay, empty.
pub(crate) fn without_fences(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains('`') {
        return text;
    }
    // A string that grew by doubling could take twice the room that was found for it.
    let mut result = String::with_capacity(text.len());
    let lines = text.split_inclusive('\n');
    result.extend(lines.map(|line| if line.trim_start().starts_with("```") { "\n" } else { line }));
    result.into()
}

/// Where `part`, a slice of `text`, starts in it.
pub(super) fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr().saturating_sub(text.as_ptr().addr()).min(text.len())
}

/// The line of `text` on which its slice `part` starts, counted from 1.
pub(super) fn line_of(text: &str, part: &str) -> usize {
    1 + text.as_bytes()[..offset(text, part)].iter().filter(|&&byte| byte == b'\n' || byte == CONTINUATION).count()
}

/// The slice of `text` from the start of its slice `first` to the end of its slice `last`.
pub(super) fn span<'a>(text: &'a str, first: &str, last: &str) -> &'a str {
    &text[offset(text, first)..offset(text, last) + last.len()]
}

/// An error at the line of `text` on which its slice `part` starts.
pub(super) fn fault(text: &str, part: &str, message: &str) -> Error {
    Error::input(format!("line {}: {message}", line_of(text, part)))
}
