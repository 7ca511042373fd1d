//! Answers as one kind of tree, which the command prints as JSON and the C interface lets callers walk.
//!
//! Each family of questions has a file here with the one conversion from its answers, and so the one place where
//! its keys are named. The hidden constructors are public for the command alone, and may change.

mod algebra;
mod certificate;
mod forms;
mod json;
mod orbit;
mod parametric;
mod polynomials;
mod reach;
mod spectrum;
mod stability;

use std::ffi::CString;

use crate::arith::Number;
use crate::matrix::Matrix;
use crate::poly::Polynomial;

/// An answer as a read-only tree of records, lists and exact values. It prints as JSON.
#[derive(Clone, Debug)]
pub struct Report(pub(crate) Node);

/// Text ends with a NUL, so that C can borrow it.
#[derive(Clone, Debug)]
pub(crate) enum Node {
    Null,
    Bool(bool),
    Count(usize),
    Text(CString),
    Number(Number),
    Matrix(Box<Matrix>),
    /// In JSON, the list of its coefficients.
    Polynomial(Polynomial),
    List(Vec<Report>),
    Record(Vec<(CString, Report)>),
}

/// `text` for C, where a NUL inside would cut it short.
pub(crate) fn c_text(text: &str) -> CString {
    CString::new(text).or_else(|_| CString::new(text.replace('\0', "\u{fffd}"))).unwrap_or_default()
}

impl Report {
    const NULL: Self = Self(Node::Null);

    /// The report with `notes` at the start of its list `notes`. That key exists only where there is a note.
    #[doc(hidden)]
    pub fn with_notes(mut self, notes: &[String]) -> Self {
        if let Node::Record(fields) = &mut self.0
            && !notes.is_empty()
        {
            let notes = notes.iter().map(Self::text);
            match fields.iter_mut().find(|(key, _)| key.as_bytes() == b"notes") {
                Some((_, Self(Node::List(own)))) => drop(own.splice(..0, notes)),
                _ => fields.push((c_text("notes"), Self(Node::List(notes.collect())))),
            }
        }
        self
    }

    /// The record with the key `warning` added, if there is one.
    #[doc(hidden)]
    pub fn with_warning(mut self, warning: Option<String>) -> Self {
        if let (Node::Record(fields), Some(warning)) = (&mut self.0, warning) {
            fields.push((c_text("warning"), Self::text(warning)));
        }
        self
    }

    fn bool(value: bool) -> Self {
        Self(Node::Bool(value))
    }

    fn count(count: usize) -> Self {
        Self(Node::Count(count))
    }

    pub(crate) fn text(text: impl AsRef<str>) -> Self {
        Self(Node::Text(c_text(text.as_ref())))
    }

    fn number(number: Number) -> Self {
        Self(Node::Number(number))
    }

    pub(crate) fn list<T>(items: impl IntoIterator<Item = T>, convert: impl Fn(T) -> Self) -> Self {
        Self(Node::List(items.into_iter().map(convert).collect()))
    }

    fn optional<T>(value: Option<T>, convert: impl FnOnce(T) -> Self) -> Self {
        value.map_or(Self::NULL, convert)
    }

    fn record<'k>(fields: impl IntoIterator<Item = (&'k str, Self)>) -> Self {
        Self(Node::Record(fields.into_iter().map(|(key, value)| (c_text(key), value)).collect()))
    }
}
