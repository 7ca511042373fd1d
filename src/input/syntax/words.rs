//! The names in a text: where one ends, which may be a factor, and which numerals hold one.

use super::Decimal;
use crate::error::Result;
use crate::parametric::Vocabulary;

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const GREEK: &str =
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega";
/// Functions and words that are as short as the name of a parameter.
const SHORT_WORDS: &str = "ln lg tg sh ch th re Re Im Si Ci Ei tf ss or in if to";

pub(super) fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '∞'
}

/// The name at the start of `text`, and the rest.
pub(super) fn split_name(text: &str) -> (&str, &str) {
    let is_part = |c: char| starts_name(c) || c.is_numeric() && !SUPERSCRIPTS.contains(&c);
    text.split_at(text.find(|c| !is_part(c)).unwrap_or(text.len()))
}

/// Whether the name is of the kind that mathematics gives to a quantity, such as `K`, `wn`, `k_12` or `tau1`. Any other
/// could be a function, so it multiplies what follows only with a `*`.
pub(super) fn is_quantity(name: &str) -> bool {
    let stem = name.split(|c: char| !c.is_alphabetic()).next().unwrap_or(name);
    match stem.chars().count() {
        0..=2 => !SHORT_WORDS.split(' ').any(|word| word == name),
        _ => GREEK.split(' ').any(|letter| letter.eq_ignore_ascii_case(stem)),
    }
}

/// Each name in `text`, with the numeral that holds it if it is the `d` of `2d-1`, the `e1` of `2e1` or the `j` of `2j`.
fn names(mut text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    std::iter::from_fn(move || {
        loop {
            let start = &text[text.find(|c: char| starts_name(c) || c.is_ascii_digit() || c == '.')?..];
            let Some((_, rest)) = Decimal::scan(start) else {
                let name;
                (name, text) = split_name(start.trim_start_matches('.'));
                if name.starts_with(starts_name) {
                    return Some((name, None));
                }
                continue;
            };
            let tail = start.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            let (name, after) = split_name(tail);
            text = if name == "j" { after } else { rest };
            if !name.is_empty() && text.len() < tail.len() {
                return Some((name, Some(&start[..start.len() - text.len()])));
            }
        }
    })
}

/// Whether `name` stands before a bracket that lacks it, as `x` does in `x(k + 1)`.
pub(super) fn is_indexed(text: &str, name: &str) -> bool {
    let mut starts = names(text)
        .filter(|&word| word == (name, None))
        .map(|(word, _)| word.as_ptr().addr() - text.as_ptr().addr())
        .peekable();
    while let Some(start) = starts.next() {
        let between = text[start + name.len()..starts.peek().copied().unwrap_or(text.len())].trim_start();
        let mut depth = 0;
        let closes = |byte: u8| {
            depth += isize::from(byte == b'(') - isize::from(byte == b')');
            depth == 0
        };
        if between.starts_with('(') && between.bytes().any(closes) {
            return true;
        }
    }
    false
}

impl Vocabulary {
    /// Adds the symbols and the numerals of an expression.
    pub(crate) fn scan(&mut self, text: &str) -> Result<()> {
        names(text).try_for_each(|(name, numeral)| match numeral {
            Some(numeral) => self.add_numeral(name, numeral),
            None => self.declare(name),
        })
    }
}
