//! The texts of cells, which stand in the cell or in one list for the whole workbook.

use super::xml::{Node, append, walk};
use crate::error::Result;
use crate::input::binary::archive::Archive;
use crate::input::binary::stream::grow;
use crate::input::text::{Table, plain};

/// Joins the runs of one string, without its phonetic guide.
#[derive(Default)]
pub(super) struct Runs {
    text: String,
    in_run: bool,
    in_guide: bool,
    /// Whether this run is raised or lowered, and whether any text of the string has been.
    in_script: bool,
    has_script: bool,
}

impl Runs {
    pub(super) fn visit(&mut self, node: &Node) -> Result<()> {
        match node {
            Node::Open("t", _) => self.in_run = true,
            Node::Close("t") => self.in_run = false,
            Node::Open("rPh", _) => self.in_guide = true,
            Node::Close("rPh") => self.in_guide = false,
            Node::Open("vertAlign", alignment) => self.in_script = alignment.text("val")?.ends_with("script"),
            Node::Close("r") => self.in_script = false,
            Node::Text(piece) if self.in_run && !self.in_guide => {
                self.has_script |= self.in_script && !piece.trim().is_empty();
                append(&mut self.text, piece)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// The string so far as a [`label`], after which the next one begins.
    pub(super) fn take(&mut self) -> String {
        let label = label(&self.text);
        self.text.clear();
        if std::mem::take(&mut self.has_script) && !Table::is_label(&label) { Table::SCRIPT.to_owned() } else { label }
    }
}

/// The text as it can stand between quotation marks in a line of a table.
pub(super) fn label(text: &str) -> String {
    /// A longer text is a label whatever follows, unless it is all digits.
    const LONGEST: usize = 200;
    let text = unescaped(text.trim_ascii());
    let (start, rest) = match text.char_indices().nth(LONGEST) {
        Some((end, c)) if !c.is_ascii_digit() => (&text[..end], "…"),
        _ => (&*text, ""),
    };
    plain(start).replace(['\n', '\t', '"'], " ") + rest
}

/// A workbook writes a control character as `_x000D_`.
fn unescaped(mut rest: &str) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once("_x") {
        text.push_str(before);
        let code = after.get(..5).and_then(|code| u32::from_str_radix(code.strip_suffix('_')?, 16).ok());
        if let Some(character) = code.and_then(char::from_u32) {
            text.push(character);
            rest = &after[5..];
        } else {
            text.push_str("_x");
            rest = after;
        }
    }
    text + rest
}

/// The shared strings as labels, one after another.
#[derive(Default)]
pub(super) struct Strings {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Strings {
    pub(super) fn read(archive: &mut Archive, path: &str) -> Result<Self> {
        let (mut strings, mut runs) = (Self::default(), Runs::default());
        walk(archive, path, |node| match node {
            Node::Close("si") => strings.push(&runs.take()),
            _ => runs.visit(&node),
        })?;
        Ok(strings)
    }

    fn push(&mut self, label: &str) -> Result<()> {
        grow(&mut self.bytes, label.len())?;
        grow(&mut self.ends, 1)?;
        self.bytes.extend_from_slice(label.as_bytes());
        self.ends.push(self.bytes.len());
        Ok(())
    }

    pub(super) fn get(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        str::from_utf8(&self.bytes[index.checked_sub(1).map_or(0, |before| self.ends[before])..end]).ok()
    }
}
