//! JSON objects. Each list in one, however deep, is a variable with a name such as `plant.A`.

use super::characters::fault;
use super::value::Literal;
use crate::context::Limit;
use crate::error::Result;
use crate::input::Import;
use crate::input::variables::{SINGLE, Variable, choose, no_matrix};
use crate::matrix::Matrix;

/// After so many lists that are no matrices the first fault is the answer, since each costs a search for its line.
pub(super) const MOST_FAULTS: usize = 100;

/// The text after its opening comments, which people add though JSON has none.
fn content(text: &str) -> &str {
    let is_comment = |line: &&str| line.trim().is_empty() || line.starts_with('#') || line.starts_with("//");
    text[text.split_inclusive('\n').take_while(is_comment).map(str::len).sum()..].trim_start()
}

pub(super) fn matches(text: &str) -> bool {
    let key = content(text).strip_prefix('{').map(str::trim_start).filter(|rest| rest.starts_with('"'));
    key.and_then(split_value).is_some_and(|(_, rest)| rest.starts_with(':'))
}

/// Splits `text` after the string, list or word at its start, and skips the spaces there.
fn split_value(text: &str) -> Option<(&str, &str)> {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    let end = text.bytes().position(|byte| {
        match byte {
            _ if in_string => (in_string, escaped) = (escaped || byte != b'"', !escaped && byte == b'\\'),
            b',' | b':' | b'}' | b']' if depth == 0 => return true,
            b'"' => in_string = true,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            _ => {}
        }
        false
    })?;
    Some((text[..end].trim_end(), &text[end..]))
}

pub(super) fn read(import: &mut Import, text: &str) -> Result<Matrix> {
    let job = import.job;
    let (mut variables, mut path, mut faults) = (Vec::new(), vec![""], 0);
    let mut rest = &content(text)[1..];
    while !path.is_empty() {
        job.poll()?;
        rest = rest.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
        if let Some(after) = rest.strip_prefix('}') {
            path.pop();
            rest = after;
            continue;
        }
        let malformed = || fault(text, rest, "the JSON is malformed, or ends too early");
        let (key, after) = split_value(rest).filter(|(key, _)| key.len() < 256).ok_or_else(malformed)?;
        let after = after.strip_prefix(':').ok_or_else(malformed)?.trim_start();
        path.push(key.trim_matches('"'));
        job.admit(Limit::Nesting, path.len() - 1, || "the depth of brackets".to_owned())?;
        if let Some(inside) = after.strip_prefix('{') {
            rest = inside;
            continue;
        }
        let (value, after) = split_value(after).ok_or_else(malformed)?;
        let literal = Literal::of(value).filter(|literal| !literal.body.contains('{'));
        let literal =
            literal.map(|literal| Literal { displayed: literal.displayed && value.starts_with('"'), ..literal });
        let shape = match literal {
            Some(literal) => literal.grid(job, text).and_then(|grid| grid.rectangle(job)),
            None if value == "null" => Ok((0, 0)),
            None if value.starts_with('[') => no_matrix("a list of objects"),
            None => no_matrix(SINGLE),
        };
        faults += usize::from(literal.is_some() && shape.is_err());
        if faults > MOST_FAULTS {
            shape.clone()?;
        }
        variables.push(Variable { name: path[1..].join("."), shape, place: literal.unwrap_or(Literal::bare(value)) });
        job.admit(Limit::Order, variables.len(), || "the number of variables".to_owned())?;
        path.pop();
        rest = after;
    }
    if !rest.trim().is_empty() {
        return Err(fault(text, rest.trim_start(), "more text follows the JSON object"));
    }
    // A string such as "n/a" is data that is missing, and no parameter.
    choose(import, &variables, |import, variable| variable.place.load(import, text, false))
}
