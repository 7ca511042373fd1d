//! One XML part of a workbook, as a stream of tags and texts.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{BufReader, Read};

use quick_xml::encoding::DecodingReader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::{Error, ErrorKind, Result};
use crate::input::binary::archive::Archive;
use crate::input::binary::stream::corrupt;
use crate::input::quoted;

/// No tag or text has more bytes, so none fills the memory between two polls. A cell of Excel's has 32,767 characters.
const LONGEST: usize = 1 << 20;

/// Names are without their prefixes. An empty element opens and closes.
pub(super) enum Node<'a> {
    Open(&'a str, Attributes<'a>),
    Close(&'a str),
    /// A piece of the text between two tags.
    Text(&'a str),
}

pub(super) struct Attributes<'a>(&'a BytesStart<'a>);

impl<'a> Attributes<'a> {
    pub(super) fn get(&self, name: &str) -> Result<Option<Cow<'a, str>>> {
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            if attribute.key.local_name().as_ref() == name {
                return attribute.normalized_value(XmlVersion::Implicit1_0).map(Some).map_err(damaged);
            }
        }
        Ok(None)
    }

    /// The value, which is empty if there is none.
    pub(super) fn text(&self, name: &str) -> Result<Cow<'a, str>> {
        self.get(name).map(Option::unwrap_or_default)
    }

    pub(super) fn count(&self, name: &str) -> Result<Option<usize>> {
        Ok(self.text(name)?.parse().ok())
    }

    pub(super) fn flag(&self, name: &str) -> Result<Option<bool>> {
        Ok(self.get(name)?.map(|value| matches!(&*value, "1" | "true")))
    }
}

pub(super) fn damaged(cause: impl Display) -> Error {
    corrupt(&format!("the workbook is damaged ({})", quoted(&cause.to_string())))
}

fn too_long() -> Error {
    Error::new(ErrorKind::Limit, format!("a tag or a text in the workbook is past the limit of {LONGEST} bytes"))
}

/// Adds a piece to the text of an element.
pub(super) fn append(text: &mut String, piece: &str) -> Result<()> {
    text.push_str(piece);
    if text.len() > LONGEST { Err(too_long()) } else { Ok(()) }
}

/// Passes each node of the part at `path` to `visit`.
pub(super) fn walk(archive: &mut Archive, path: &str, mut visit: impl FnMut(Node) -> Result<()>) -> Result<()> {
    let job = archive.job;
    let index = archive.find(path).ok_or_else(|| corrupt(&format!("the workbook lacks its part {}", quoted(path))))?;
    let mut reader = Reader::from_reader(DecodingReader::new(BufReader::new(archive.member(index)?)).take(0));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut depth) = (Vec::new(), 0_usize);
    loop {
        job.poll()?;
        buffer.clear();
        reader.get_mut().set_limit(LONGEST as u64);
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(too_long());
        }
        match event.map_err(damaged)? {
            Event::Start(tag) => {
                depth += 1;
                visit(Node::Open(tag.local_name().as_ref(), Attributes(&tag)))?;
            }
            Event::End(tag) => {
                depth = depth.saturating_sub(1);
                visit(Node::Close(tag.local_name().as_ref()))?;
            }
            Event::Text(text) => visit(Node::Text(&text))?,
            Event::CData(text) => visit(Node::Text(&text))?,
            Event::GeneralRef(name) => visit(Node::Text(&unescape(&format!("&{};", &*name)).map_err(damaged)?))?,
            Event::Eof if depth > 0 => return Err(corrupt(&format!("the part {} is cut short", quoted(path)))),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
