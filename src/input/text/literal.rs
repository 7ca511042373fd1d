//! Bracketed literals: rows as in `[0 1; -1 0]`, or lists of rows as in `[[0, 1], [-1, 0]]` and `{{0, 1}, {-1, 0}}`.

use std::borrow::Cow;

use super::characters::{CONTINUATION, fault, line_of};
use super::grid::{Collector, Grid};
use super::spacing::{skip_spaces, split_entry};
use crate::context::{Job, Limit};
use crate::error::{Error, Result};
use crate::input::syntax::Decimal;
use crate::input::{quoted, within};

pub(super) fn abridged() -> Error {
    Error::input("the display leaves entries out, so it is truncated: save the matrix to a file")
}

/// The text with spaces for its comments (`%`, `#`, `//`, `%{ … %}`, `#= … =#`), and its lines joined after `...`.
pub(super) fn without_comments(text: &str) -> Result<Cow<'_, str>> {
    if !text.contains('%') && !text.contains('#') && !text.contains("...") && !text.contains("//") {
        return Ok(text.into());
    }
    // In Maxima, `%i` is the imaginary unit.
    let text = &if text.contains("matrix(") { text.replace("%i", "im").into() } else { Cow::from(text) };
    let mut bytes = text.as_bytes().to_vec();
    let (mut start, mut depth, mut blocks) = (0, 0_usize, 0_usize);
    for line in text.split_inclusive('\n') {
        let content = line.trim();
        let opens = matches!(content, "%{" | "#{") || (content.starts_with("#=") && !content.starts_with("#=="));
        let closes = matches!(content, "%}" | "#}") || content.ends_with("=#");
        let code = if opens || blocks > 0 { 0 } else { code_length(line, &mut depth) };
        blocks = (blocks + usize::from(opens)).saturating_sub(usize::from(closes));
        let end = start + line.trim_end_matches('\n').len();
        bytes[end.min(start + code)..end].fill(b' ');
        if let Some(after) = line[code..].strip_prefix("...").filter(|_| blocks == 0) {
            // NumPy marks what it leaves out with the same three dots: in a row, which may wrap, or between rows.
            let is_between_rows = content == "..." && text[..start].trim_end().ends_with(']');
            let has_entries =
                !after.trim().is_empty() && after.split_whitespace().all(|word| Decimal::of(word).is_some());
            if depth > 1 || (depth > 0 && (is_between_rows || has_entries || after.starts_with(','))) {
                return Err(within(format!("line {}", line_of(text, line)), abridged()));
            }
            bytes[end..start + line.len()].fill(CONTINUATION);
        }
        start += line.len();
    }
    Ok(String::from_utf8(bytes).expect("whole characters were replaced").into())
}

/// How much of a line comes before its comment. `depth` follows the square brackets.
fn code_length(line: &str, depth: &mut usize) -> usize {
    let (bytes, mut quote) = (line.as_bytes(), None);
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'\\' if quote == Some(b'"') => {}
            _ if quote.is_some() => quote = quote.filter(|&open| open != byte || bytes[at - 1] == b'\\'),
            b'"' => quote = Some(byte),
            // After an operand it is a transpose.
            b'\'' if matches!(bytes[..at].last(), None | Some(b' ' | b'(' | b'[' | b'{' | b',' | b'=')) => {
                quote = Some(byte);
            }
            // The prompts of Maxima and PARI are `(%o1)` and `%1 =`.
            b'%' if &bytes[..at] == b"(" => {}
            b'%' if at == 0
                && *depth == 0
                && line[1..].split_once(" = ").is_some_and(|(count, _)| count.parse::<u32>().is_ok()) => {}
            // Mathematica applies the function after `//`, and only a form of display leaves the matrix as it is.
            b'/' if bytes[at..].starts_with(b"//")
                && bytes[..at].trim_ascii_end().ends_with(b"}}")
                && is_mathematica_function(line[at + 2..].trim()) => {}
            // Where no numerator is before it, `//` is C's comment.
            b'/' if bytes[at..].starts_with(b"//")
                && matches!(bytes[..at].trim_ascii_end().last(), None | Some(b',' | b';' | b'{' | b'}')) =>
            {
                return at;
            }
            b'%' | b'#' => return at,
            b'.' if bytes[at..].starts_with(b"...") => return at,
            b'[' => *depth += 1,
            b']' => *depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    line.len()
}

/// Whether `text` is like `Transpose` or `Inverse // MatrixForm`, and not like `MatrixForm` or a sentence.
fn is_mathematica_function(text: &str) -> bool {
    let name = text.split("//").next().unwrap_or(text).trim_end_matches([' ', ';']);
    name.starts_with(char::is_uppercase) && name.chars().all(char::is_alphabetic) && !name.ends_with("Form")
}

/// The cells of `literal`, a slice of `text` without comments. A bare expression is a matrix of one entry.
pub(super) fn grid<'a>(job: &Job, text: &'a str, literal: &'a str) -> Result<Grid<'a>> {
    Grid::collect(job, text, |cells| {
        let mut parser = Parser { job, text, rest: literal, cells, gaps: Gaps::default() };
        match opening(literal) {
            Some(_) if is_nested(literal) => parser.list_of_rows()?,
            Some(_) if is_one_row(literal) => drop(parser.bracket(true)?),
            Some(_) => parser.stacked_rows()?,
            None if literal.is_empty() => return Err(Error::input("the text is empty: there is no matrix")),
            None => parser.entry(false)?,
        }
        parser.require_one_reading(literal)?;
        match parser.rest.trim_start_matches(|c: char| c == ';' || c.is_whitespace()) {
            "" => Ok(()),
            rest if opening(literal).is_none() => {
                Err(parser.fault(rest, "a literal needs brackets, as in [0 1; -1 0]"))
            }
            rest => Err(parser.fault(rest, &format!("{} follows the matrix, and is not understood", quoted(rest)))),
        }
    })
}

/// The closing bracket and the rest, if `text` starts with an opening one.
fn opening(text: &str) -> Option<(u8, &str)> {
    match text.as_bytes().first()? {
        b'[' => Some((b']', &text[1..])),
        b'{' => Some((b'}', &text[1..])),
        // The arguments of Maxima's `matrix([0, 1], [-1, 0])`.
        b'(' if text[1..].trim_start().starts_with('[') => Some((b')', &text[1..])),
        _ => None,
    }
}

pub(super) fn is_nested(literal: &str) -> bool {
    opening(literal).is_some_and(|(_, inside)| opening(inside.trim_start()).is_some())
}

/// Whether `literal` is laid out as NumPy prints a long vector: numerals in fields of one width, as many on each line
/// as fit, and one space before each further line.
pub(super) fn is_wrapped_vector(literal: &str) -> bool {
    const WIDTH: usize = 74;
    let Some(inside) = literal.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else { return false };
    let Some((first, _)) = inside.split_once('\n').filter(|(first, _)| first.len() < WIDTH) else { return false };
    let (count, mut lines) = (first.split_whitespace().count(), inside.split("\n ").peekable());
    // Spaces at the end of a line are left out, so the width of a field lies between bounds.
    let fits = |field: usize| count * field <= WIDTH && (count + 1) * field > WIDTH;
    let is_numeral = |word: &str| Decimal::of(word).is_some();
    let Some(field) = (2..WIDTH).find(|&field| {
        fits(field)
            && inside.split("\n ").all(|line| {
                line.bytes().skip(field - 1).step_by(field).all(|byte| byte == b' ')
                    && line.len().div_ceil(field) == line.split_whitespace().count()
            })
    }) else {
        return false;
    };
    while let Some(line) = lines.next() {
        let is_full = line.len().div_ceil(field) == count || (lines.peek().is_none() && line.len() < count * field);
        if !is_full || line.contains('\n') || !line.split_whitespace().all(is_numeral) {
            return false;
        }
    }
    true
}

/// A wrapped vector is one row, unless its lines make a square.
fn is_one_row(literal: &str) -> bool {
    is_wrapped_vector(literal) && {
        let words = |line: &str| line.trim_matches(['[', ']']).split_whitespace().count();
        let lines = literal.lines().count();
        literal.lines().any(|line| words(line) != lines)
    }
}

struct Parser<'a, 'c, 'j> {
    job: &'c Job<'c>,
    text: &'a str,
    rest: &'a str,
    cells: &'c mut Collector<'a, 'j>,
    gaps: Gaps<'a>,
}

/// What has been seen to part entries or rows. Each is the text after the first such gap.
#[derive(Default)]
struct Gaps<'a> {
    comma: bool,
    before_sign: Option<&'a str>,
    before_other: Option<&'a str>,
}

impl Parser<'_, '_, '_> {
    fn fault(&self, at: &str, message: &str) -> Error {
        fault(self.text, at, message)
    }

    fn unexpected(&self) -> Error {
        match self.rest {
            "" => self.fault(self.rest, "the text ends before the closing bracket"),
            rest => self.fault(rest, &format!("expected an entry at {}", quoted(rest))),
        }
    }

    /// A space parts entries in MATLAB and in NumPy's output, but neither in Python's code nor between braces.
    fn require_one_reading(&self, literal: &str) -> Result<()> {
        let Gaps { comma, before_sign, before_other } = self.gaps;
        let is_nested = is_nested(literal);
        let doubted = match literal.starts_with('{') {
            true => before_sign.or(before_other).filter(|_| comma || is_nested),
            false => before_sign.filter(|_| is_nested && comma && before_other.is_none()),
        };
        doubted.map_or(Ok(()), |rest| {
            let cause = format!("the space before {} parts two entries only in some languages", quoted(rest));
            Err(self.fault(rest, &format!("{cause}: write a comma, or take the space out")))
        })
    }

    /// One literal, or one for each row on lines of their own, as Sage, PARI and symbolic MATLAB print them.
    fn stacked_rows(&mut self) -> Result<()> {
        self.bracket(false)?;
        let mut brackets = 1;
        while let Some(row) = skip_spaces(self.rest.trim_start_matches(',')).strip_prefix('\n').map(str::trim_start)
            && row.starts_with('[')
        {
            self.rest = row;
            self.bracket(false)?;
            brackets += 1;
            if self.cells.rows() != brackets {
                return Err(self.fault(row, "a second matrix follows the first: keep one, or give them names"));
            }
        }
        Ok(())
    }

    fn list_of_rows(&mut self) -> Result<()> {
        let depth = self.rest.bytes().filter(|byte| !byte.is_ascii_whitespace());
        let depth = depth.take_while(|byte| matches!(byte, b'[' | b'{')).count();
        self.job.admit(Limit::Nesting, depth, || "the depth of brackets".to_owned())?;
        if depth > 2 {
            return Err(self.fault(self.rest, &format!("the array has {depth} dimensions, and a matrix has two")));
        }
        let (close, inside) = opening(self.rest).ok_or_else(|| self.unexpected())?;
        self.rest = inside.trim_start();
        let (mut some_empty, mut some_full) = (false, false);
        while self.rest.as_bytes().first() != Some(&close) {
            self.job.poll()?;
            let row = self.rest;
            *(if self.bracket(true)? { &mut some_full } else { &mut some_empty }) = true;
            if some_empty && some_full {
                return Err(self.fault(row, "one row is empty, and another is not"));
            }
            if skip_spaces(self.rest).starts_with('[') && row[..row.len() - self.rest.len()].contains(',') {
                return Err(
                    self.fault(row, "lists side by side are columns in Julia and one row in MATLAB: write rows")
                );
            }
            let rest = self.rest.trim_start();
            self.gaps.comma |= rest.starts_with(',');
            self.rest = rest.strip_prefix([',', ';']).unwrap_or(rest).trim_start();
        }
        self.rest = &self.rest[1..];
        Ok(())
    }

    /// Reads from a bracket to its partner, and tells whether an entry was between them. In a row of a list, a line
    /// end is only a space.
    fn bracket(&mut self, in_list: bool) -> Result<bool> {
        let (close, inside) = opening(self.rest).ok_or_else(|| self.unexpected())?;
        self.rest = inside;
        let (mut after_entry, mut any) = (false, false);
        loop {
            self.rest = skip_spaces(self.rest);
            match self.rest.as_bytes() {
                [byte, ..] if *byte == close => {
                    self.rest = &self.rest[1..];
                    return self.cells.end_row().map(|()| any);
                }
                [b'\n', ..] if in_list => {}
                [b',', ..] if after_entry => (after_entry, self.gaps.comma) = (false, true),
                [b';', ..] if in_list => return Err(self.fault(self.rest, "a matrix of blocks is not supported")),
                [b';', b';', after @ ..] if after.trim_ascii_start().first() != Some(&close) => {
                    return Err(self.fault(self.rest, "`;;` ends a column in Julia and a row in MATLAB: write rows"));
                }
                [b';' | b'\n', ..] => {
                    after_entry = false;
                    self.cells.end_row()?;
                }
                _ => {
                    if after_entry {
                        let is_sign = self.rest.starts_with(['+', '-', '(']);
                        (if is_sign { &mut self.gaps.before_sign } else { &mut self.gaps.before_other })
                            .get_or_insert(self.rest);
                    }
                    (after_entry, any) = (true, true);
                    self.entry(in_list)?;
                    continue;
                }
            }
            self.rest = &self.rest[1..];
        }
    }

    fn entry(&mut self, in_list: bool) -> Result<()> {
        let (mut entry, mut rest) = split_entry(self.rest);
        if entry.is_empty() || opening(entry).is_some() {
            return Err(self.unexpected());
        }
        if in_list && skip_spaces(rest).starts_with(['+', '-']) {
            let (second, after) = split_entry(skip_spaces(rest));
            // NumPy pads a real part, as in `[1. +2.j 3.5-1.j]`, and always prints the points.
            let is_float = |part: &str| part.contains('.') && Decimal::of(part).is_some();
            if second.strip_suffix('j').is_some_and(is_float) && is_float(entry) {
                (entry, rest) = (&self.rest[..self.rest.len() - after.len()], after);
            }
        }
        self.rest = rest;
        let unquoted = |mark: char| entry.strip_prefix(mark)?.strip_suffix(mark);
        self.cells.push(unquoted('"').or_else(|| unquoted('\'')).unwrap_or(entry))
    }
}
