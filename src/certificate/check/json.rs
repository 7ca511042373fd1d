//! Strict reading. A record has exactly the keys that its place calls for, each once, so that no two readers of a file
//! can see different claims. Whatever is malformed is an error that names its place.

use std::cell::{Cell, RefCell};
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::context::{Job, Limit};
use crate::error::{Error, Result};

/// No record of the format comes near this, and it keeps the search for a repeated key short.
const MOST_KEYS: usize = 32;

/// The part of JSON that the format uses: its only numbers are counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Json {
    Null,
    Count(usize),
    Text(String),
    List(Vec<Json>),
    Record(Vec<(String, Json)>),
}

impl Json {
    pub(super) fn parse(job: &Job, text: &str) -> Result<Self> {
        let (values, stop) = (Cell::new(0), RefCell::new(None));
        let mut parser = serde_json::Deserializer::from_str(text);
        let json = Reader { job, values: &values, stop: &stop }.deserialize(&mut parser);
        json.and_then(|json| parser.end().map(|()| json))
            .map_err(|error| stop.take().unwrap_or_else(|| malformed(format_args!("{error}"))))
    }
}

/// The file's own text may be quoted in `what`, so it is cut short, and kept from a terminal's control codes.
fn malformed(what: fmt::Arguments) -> Error {
    let what: String = what.to_string().chars().take(400).map(|c| if c.is_control() { '?' } else { c }).collect();
    Error::input(format!("this is not a certificate: {what}"))
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    job: &'a Job<'a>,
    values: &'a Cell<usize>,
    /// The deadline or the limit that ended the parse.
    stop: &'a RefCell<Option<Error>>,
}

impl<'de> DeserializeSeed<'de> for Reader<'_> {
    type Value = Json;

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> std::result::Result<Json, D::Error> {
        self.values.set(self.values.get() + 1);
        let subject = || "the number of values in the certificate".to_owned();
        if let Err(error) = self.job.poll().and_then(|()| self.job.admit(Limit::Entries, self.values.get(), subject)) {
            self.stop.replace(Some(error));
            return Err(de::Error::custom("stopped"));
        }
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Reader<'_> {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a record, a list, a count, null, or an exact number in quotes")
    }

    fn visit_unit<E>(self) -> std::result::Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_u64<E: de::Error>(self, count: u64) -> std::result::Result<Json, E> {
        u32::try_from(count).map(|count| Json::Count(count as usize)).map_err(|_| E::custom("a count is 2^32 or more"))
    }

    fn visit_str<E>(self, text: &str) -> std::result::Result<Json, E> {
        Ok(Json::Text(text.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> std::result::Result<Json, A::Error> {
        let items = std::iter::from_fn(|| source.next_element_seed(self).transpose());
        items.collect::<std::result::Result<_, _>>().map(Json::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> std::result::Result<Json, A::Error> {
        let mut fields: Vec<(String, Json)> = Vec::new();
        while let Some(key) = source.next_key::<String>()? {
            if fields.iter().any(|(known, _)| *known == key) {
                return Err(de::Error::custom(format!("the key `{key:.40}` is given twice")));
            }
            if fields.len() == MOST_KEYS {
                return Err(de::Error::custom("a record has too many keys"));
            }
            fields.push((key, source.next_value_seed(self)?));
        }
        Ok(Json::Record(fields))
    }
}

/// A value with its place in the file, such as `claim.matrix[2][0]`.
pub(super) struct Part<'a> {
    pub(super) job: &'a Job<'a>,
    json: &'a Json,
    place: String,
}

impl<'a> Part<'a> {
    pub(super) fn root(job: &'a Job<'a>, json: &'a Json) -> Self {
        Self { job, json, place: String::new() }
    }

    pub(super) fn json(&self) -> &'a Json {
        self.json
    }

    pub(super) fn place(&self) -> &str {
        if self.place.is_empty() { "the file" } else { &self.place[1..] }
    }

    pub(super) fn expected<T>(&self, what: &str) -> Result<T> {
        Err(malformed(format_args!("{} must be {what}", self.place())))
    }

    /// `None` for null.
    pub(super) fn optional(&self) -> Option<&Self> {
        (*self.json != Json::Null).then_some(self)
    }

    pub(super) fn count(&self) -> Result<usize> {
        if let Json::Count(count) = self.json { Ok(*count) } else { self.expected("a count, without quotes") }
    }

    pub(super) fn text(&self) -> Result<&'a str> {
        if let Json::Text(text) = self.json { Ok(text) } else { self.expected("in quotes") }
    }

    /// What the text stands for.
    pub(super) fn word<T: Copy>(&self, words: &[(&str, T)]) -> Result<T> {
        let text = self.text()?;
        let Some(&(_, meaning)) = words.iter().find(|(word, _)| *word == text) else {
            return self.expected(&words.iter().map(|(word, _)| format!("`{word}`")).collect::<Vec<_>>().join(" or "));
        };
        Ok(meaning)
    }

    pub(super) fn list<T, E: From<Error>>(
        &self,
        mut read: impl FnMut(Self) -> std::result::Result<T, E>,
    ) -> std::result::Result<Vec<T>, E> {
        let Json::List(items) = self.json else { return Ok(self.expected("a list")?) };
        let item = |(at, json)| {
            self.job.poll()?;
            read(Self { job: self.job, json, place: format!("{}[{at}]", self.place) })
        };
        items.iter().enumerate().map(item).collect()
    }

    /// A list of rows of one length.
    pub(super) fn rows<T>(&self, read: impl Fn(Self) -> Result<T>) -> Result<Vec<Vec<T>>> {
        let rows = self.list(|row| row.list(&read))?;
        if rows.iter().all(|row| row.len() == rows[0].len()) { Ok(rows) } else { self.expected("rows of one length") }
    }

    fn fields(&self) -> Result<&'a [(String, Json)]> {
        if let Json::Record(fields) = self.json { Ok(fields) } else { self.expected("a record") }
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.field(key).is_ok()
    }

    pub(super) fn field(&self, key: &str) -> Result<Self> {
        match self.fields()?.iter().find(|(known, _)| known == key) {
            Some((_, json)) => Ok(Self { job: self.job, json, place: format!("{}.{key}", self.place) }),
            None => Err(malformed(format_args!("{} has no key `{key}`", self.place()))),
        }
    }

    /// The values of a record that has just these keys.
    pub(super) fn record<const N: usize>(&self, keys: [&str; N]) -> Result<[Self; N]> {
        self.record_beside(&[], keys)
    }

    /// The same, where the record may also have `optional` keys.
    pub(super) fn record_beside<const N: usize>(&self, optional: &[&str], keys: [&str; N]) -> Result<[Self; N]> {
        let is_known = |key: &str| keys.contains(&key) || optional.contains(&key);
        if let Some((key, _)) = self.fields()?.iter().find(|(key, _)| !is_known(key)) {
            return Err(malformed(format_args!("{} has the unknown key `{key:.40}`", self.place())));
        }
        let parts: Vec<Self> = keys.iter().map(|key| self.field(key)).collect::<Result<_>>()?;
        parts.try_into().or_else(|_| self.expected("a record"))
    }
}
