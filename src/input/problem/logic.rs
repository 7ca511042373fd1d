//! A line of a set: chains of comparisons, joined by `and`, `or`, `not` and brackets.
//!
//! A line with a range such as `x[3:10]` must hold for each index. That quantifier is moved inwards as far as it goes,
//! so that lines with several ranges grow by the sum of their lengths and not by the product.

use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;
use crate::input::syntax::{Expr, Notation, Signals, Sum};
use crate::reach::{Expression, Formula, Relation};

pub(super) const WORDS: [&str; 3] = ["and", "or", "not"];
/// Each sign, with its relation and whether that is of the right side less the left. Longer ones come first.
const SIGNS: [(&str, Relation, bool); 11] = [
    ("<=", Relation::AtLeast, true),
    (">=", Relation::AtLeast, false),
    ("==", Relation::Equal, false),
    ("!=", Relation::Unequal, false),
    ("~=", Relation::Unequal, false),
    ("≤", Relation::AtLeast, true),
    ("≥", Relation::AtLeast, false),
    ("≠", Relation::Unequal, false),
    ("<", Relation::Greater, true),
    (">", Relation::Greater, false),
    ("=", Relation::Equal, false),
];
/// Logical brackets take stack, of which the caller may have little.
const DEEPEST: usize = 32;
/// Each modulus in a comparison doubles it.
const MOST_MODULI: usize = 10;
/// An atom takes about as much memory as this many entries of a matrix.
const ENTRIES_OF_AN_ATOM: usize = 100;

/// A line whose sides are still text. Negations have been moved into the comparisons.
pub(super) enum Line {
    /// The relation of the first side less the second to 0.
    Compare([String; 2], Relation),
    All(Vec<Line>),
    Any(Vec<Line>),
}

/// `text` cut at each separator outside brackets, and the separators. `at` gives the length of one that starts there.
fn split(text: &str, at: impl Fn(usize) -> Option<usize>) -> (Vec<&str>, Vec<&str>) {
    let (mut parts, mut separators, mut start, mut depth) = (Vec::new(), Vec::new(), 0, 0_isize);
    for (here, c) in text.char_indices() {
        depth += isize::from("([".contains(c)) - isize::from(")]".contains(c));
        if let Some(len) = (depth == 0 && here >= start).then(|| at(here)).flatten() {
            parts.push(text[start..here].trim());
            separators.push(&text[here..here + len]);
            start = here + len;
        }
    }
    parts.push(text[start..].trim());
    (parts, separators)
}

/// The length of `word`, if it stands at this place of the text as a word of its own.
fn word_at(text: &str, at: usize, word: &str) -> Option<usize> {
    let joins = |c: char| c.is_alphanumeric() || c == '_';
    let after = text[at..].strip_prefix(word)?;
    (!after.starts_with(joins) && !text[..at].ends_with(joins)).then_some(word.len())
}

/// The text with `abs(…)` for each pair of bars.
fn without_bars(text: &str) -> Result<String> {
    if text.contains("||") || text.contains('&') || text.matches('|').count() % 2 == 1 {
        return Err(Error::input("write `and` and `or` in words, and a modulus as abs(x1)"));
    }
    let marks = [""].into_iter().chain(["abs(", ")"].into_iter().cycle());
    Ok(marks.zip(text.split('|')).flat_map(|(mark, part)| [mark, part]).collect())
}

/// A range such as `x[3:10]` in a text: how it is written, its letter, and its ends.
#[derive(Clone, Copy, PartialEq)]
struct Span<'a> {
    text: &'a str,
    letter: &'a str,
    ends: [usize; 2],
}

fn spans(side: &str) -> impl Iterator<Item = Span<'_>> {
    side.match_indices(['x', 'y']).filter_map(|(at, letter)| {
        word_at(side, at, letter)?;
        let rest = side[at + 1..].strip_prefix('[')?;
        let inside = &rest[..rest.find(|c: char| !c.is_ascii_digit() && !": ".contains(c))?];
        let (first, last) = inside.split_once(':').filter(|_| rest[inside.len()..].starts_with(']'))?;
        let ends = [first.trim().parse().ok()?, last.trim().parse().ok()?];
        Some(Span { text: &side[at..at + inside.len() + 3], letter, ends })
    })
}

impl Line {
    pub(super) fn parse(job: &Job, text: &str) -> Result<Self> {
        Self::nested(job, &without_bars(text)?, false, 0)
    }

    fn joined(is_all: bool, parts: Vec<Self>) -> Self {
        if is_all { Self::All(parts) } else { Self::Any(parts) }
    }

    fn nested(job: &Job, text: &str, is_negated: bool, depth: usize) -> Result<Self> {
        job.poll()?;
        if depth > DEEPEST {
            return Err(Error::new(ErrorKind::Limit, format!("the logic is past the fixed limit of {DEEPEST} levels")));
        }
        let inner = |text: &str, is_negated: bool| Self::nested(job, text, is_negated, depth + 1);
        for word in ["or", "and"] {
            let (parts, _) = split(text, |at| word_at(text, at, word));
            if parts.len() > 1 {
                let parts = parts.into_iter().map(|part| inner(part, is_negated)).collect::<Result<_>>()?;
                return Ok(Self::joined((word == "and") != is_negated, parts));
            }
        }
        if let Some(len) = word_at(text, 0, "not") {
            return inner(text[len..].trim(), !is_negated);
        }
        let sign = |text: &str| SIGNS.into_iter().find(|sign| text.starts_with(sign.0));
        let (sides, signs) = split(text, |at| sign(&text[at..]).map(|sign| sign.0.len()));
        if let ([], Some(inside)) = (&signs[..], text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))) {
            return inner(inside.trim(), is_negated);
        }
        if signs.is_empty() || sides.contains(&"") {
            let hint = "a comparison such as `0 <= x1 < 1`, with one of < <= = != >= > and balanced brackets";
            return Err(Error::input(format!("expected {hint}, at {}", quoted(text))));
        }
        let comparisons =
            sides.windows(2).zip(signs.into_iter().filter_map(sign)).map(|(pair, (_, relation, swaps))| {
                let (relation, swaps) = match relation {
                    _ if !is_negated => (relation, swaps),
                    Relation::Greater => (Relation::AtLeast, !swaps),
                    Relation::AtLeast => (Relation::Greater, !swaps),
                    Relation::Equal => (Relation::Unequal, swaps),
                    Relation::Unequal => (Relation::Equal, swaps),
                };
                Self::Compare([swaps, !swaps].map(|second| pair[usize::from(second)].to_owned()), relation)
            });
        Ok(Self::joined(!is_negated, comparisons.collect()))
    }

    fn sides(&self) -> Vec<&str> {
        match self {
            Self::Compare(sides, _) => sides.iter().map(String::as_str).collect(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::sides).collect(),
        }
    }

    /// The distinct ranges.
    fn spans(&self) -> Vec<Span<'_>> {
        let mut all: Vec<_> = self.sides().into_iter().flat_map(spans).collect();
        all.sort_by_key(|span| span.text);
        all.dedup();
        all
    }

    fn at_index(&self, span: Span, index: usize) -> Self {
        let each = |parts: &[Self]| parts.iter().map(|part| part.at_index(span, index)).collect();
        match self {
            Self::Compare(sides, relation) => {
                let name = format!("{}{index}", span.letter);
                Self::Compare(sides.each_ref().map(|side| side.replace(span.text, &name)), *relation)
            }
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
        }
    }

    /// The symbols, from left to right, apart from those of ranges.
    pub(super) fn symbols(&self, job: &Job) -> Result<Vec<String>> {
        let mut symbols = Vec::new();
        for side in self.sides() {
            let side = spans(side).fold(side.to_owned(), |side, span| side.replace(span.text, "x1"));
            symbols.extend(Expr::parse_in(job, &side, Notation::Signal)?.symbols().into_iter().map(str::to_owned));
        }
        Ok(symbols)
    }

    /// `atoms` counts those of the whole problem.
    pub(super) fn formula(&self, signals: &mut Signals, atoms: &mut usize) -> Result<Formula> {
        let spans = self.spans();
        let shared = match self {
            Self::Compare(..) if spans.len() > 1 => {
                let (first, second) = (spans[0].text, spans[1].text);
                return Err(Error::input(format!("`{first}` and `{second}` cannot stand in one comparison")));
            }
            Self::Compare(..) => spans.first(),
            Self::Any(parts) => {
                let all: Vec<_> = parts.iter().flat_map(Self::spans).collect();
                spans.iter().find(|&span| all.iter().filter(|&other| other == span).count() > 1)
            }
            Self::All(_) => None,
        };
        if let Some(&span @ Span { text, ends: [first, last], .. }) = shared {
            if first > last {
                return Err(Error::input(format!("the range `{text}` is empty")));
            }
            let each = (first..=last).map(|index| self.at_index(span, index).formula(signals, atoms));
            return each.collect::<Result<_>>().map(Formula::all);
        }
        let mut each = |parts: &[Self]| parts.iter().map(|part| part.formula(signals, atoms)).collect::<Result<_>>();
        match self {
            Self::All(parts) => each(parts).map(Formula::all),
            Self::Any(parts) => each(parts).map(Formula::any),
            Self::Compare([left, right], relation) => {
                let difference = signals.sum(left)?.plus(&signals.sum(right)?.negated());
                if difference.moduli.len() > MOST_MODULI {
                    let message = format!("a comparison is past the limit of {MOST_MODULI} moduli");
                    return Err(Error::new(ErrorKind::Limit, message));
                }
                *atoms += 1 << difference.moduli.len();
                let subject = || format!("the memory for {atoms} comparisons");
                signals.job().admit(Limit::Entries, atoms.saturating_mul(ENTRIES_OF_AN_ATOM), subject)?;
                compared(signals, difference, *relation)
            }
        }
    }
}

/// w·|e| is the greater of ±w·e if w is positive, and else the lesser. So a convex bound stays a conjunction.
fn compared(signals: &Signals, mut sum: Sum, relation: Relation) -> Result<Formula> {
    let (job, field) = (signals.job(), signals.field());
    let both = |sum: &Sum, relation| {
        Ok(vec![compared(signals, sum.clone(), relation)?, compared(signals, sum.negated(), relation)?])
    };
    match relation {
        _ if sum.moduli.is_empty() => {}
        Relation::Equal => return both(&sum, Relation::AtLeast).map(Formula::all),
        Relation::Unequal => return both(&sum, Relation::Greater).map(Formula::any),
        _ => {}
    }
    let Some((weight, inside)) = sum.moduli.pop() else {
        if sum.plain.terms().any(|term| !term.wave.is_one()) {
            let message = "a set is given by polynomials; exp, sin and cos stand only in `input`";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        return Ok(match sum.plain.to_number() {
            Some(number) => Formula::constant(relation.holds(field.sign(job, &number)?)),
            None => Formula::Atom(sum.plain, relation),
        });
    };
    let term = Sum::from(inside.times(job, field, &Expression::number(weight.clone()))?);
    let cases = [term.negated(), term].map(|term| compared(signals, term.plus(&sum), relation));
    let join = if field.sign(job, &weight)?.is_gt() { Formula::any } else { Formula::all };
    cases.into_iter().collect::<Result<_>>().map(join)
}
