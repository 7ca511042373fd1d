//! A line of a set: chains of comparisons, joined by `and`, `or`, `not` and brackets.
//!
//! A line with a range such as `x[3:10]` must hold for each index. That quantifier is moved inwards as far as it goes,
//! so that lines with several ranges grow by the sum of their lengths and not by the product.
//!
//! `not` ends the reach of a quantifier: what it negates is a line of its own, so `not x[1:2] = 0` holds when some state
//! is not 0.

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

/// A line whose sides are still text.
#[derive(Clone)]
pub(super) enum Line {
    /// The relation of the first side less the second to 0.
    Compare([String; 2], Relation),
    All(Vec<Line>),
    Any(Vec<Line>),
    Not(Box<Line>),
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
#[derive(Clone, Copy)]
struct Span<'a> {
    text: &'a str,
    letter: &'a str,
    ends: [usize; 2],
}

/// Ranges are the same however they are spaced.
impl PartialEq for Span<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.letter, self.ends) == (other.letter, other.ends)
    }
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
        Self::nested(job, &without_bars(text)?, 0)
    }

    fn nested(job: &Job, text: &str, depth: usize) -> Result<Self> {
        job.poll()?;
        if depth > DEEPEST {
            return Err(Error::new(ErrorKind::Limit, format!("the logic is past the fixed limit of {DEEPEST} levels")));
        }
        let inner = |text: &str| Self::nested(job, text, depth + 1);
        for word in ["or", "and"] {
            let (parts, _) = split(text, |at| word_at(text, at, word));
            if parts.len() > 1 {
                let parts = parts.into_iter().map(inner).collect::<Result<_>>()?;
                return Ok(if word == "and" { Self::All(parts) } else { Self::Any(parts) });
            }
        }
        if let Some(len) = word_at(text, 0, "not") {
            return Ok(Self::Not(Box::new(inner(text[len..].trim())?)));
        }
        let sign = |text: &str| SIGNS.into_iter().find(|sign| text.starts_with(sign.0));
        let (sides, signs) = split(text, |at| sign(&text[at..]).map(|sign| sign.0.len()));
        if let ([], Some(inside)) = (&signs[..], text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))) {
            return inner(inside.trim());
        }
        if signs.is_empty() || sides.contains(&"") {
            let hint = "a comparison such as `0 <= x1 < 1`, with one of < <= = != >= > and balanced brackets";
            return Err(Error::input(format!("expected {hint}, at {}", quoted(text))));
        }
        let comparisons =
            sides.windows(2).zip(signs.into_iter().filter_map(sign)).map(|(pair, (_, relation, swaps))| {
                Self::Compare([swaps, !swaps].map(|second| pair[usize::from(second)].to_owned()), relation)
            });
        Ok(Self::All(comparisons.collect()))
    }

    /// The sides of its comparisons, and if `negated` also of those under a `not`.
    fn sides(&self, negated: bool) -> Vec<&str> {
        match self {
            Self::Compare(sides, _) => sides.iter().map(String::as_str).collect(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(|part| part.sides(negated)).collect(),
            Self::Not(line) if negated => line.sides(negated),
            Self::Not(_) => Vec::new(),
        }
    }

    /// The distinct ranges that no `not` encloses.
    fn spans(&self) -> Vec<Span<'_>> {
        let mut all: Vec<_> = self.sides(false).into_iter().flat_map(spans).collect();
        all.sort_by_key(|span| (span.letter, span.ends));
        all.dedup();
        all
    }

    fn at_index(&self, span: Span, index: usize) -> Self {
        let each = |parts: &[Self]| parts.iter().map(|part| part.at_index(span, index)).collect();
        match self {
            Self::Compare(sides, relation) => {
                let name = format!("{}{index}", span.letter);
                let same = |side| spans(side).filter(|other| *other == span);
                let replaced = |side| same(side).fold(side.to_owned(), |side, other| side.replace(other.text, &name));
                Self::Compare(sides.each_ref().map(String::as_str).map(replaced), *relation)
            }
            Self::All(parts) => Self::All(each(parts)),
            Self::Any(parts) => Self::Any(each(parts)),
            Self::Not(_) => self.clone(),
        }
    }

    /// A note for a line whose range may not mean what its writer meant. That is so with `!=`; if the line `is_unsafe`, for
    /// anything but a box; and under `not`, for anything but a box, or one bound if the line `is_unsafe`.
    pub(super) fn doubt(&self, is_unsafe: bool) -> Option<String> {
        let is_doubtful =
            |span: &&Span| self.is_unequal(**span) || (is_unsafe && self.bounds(**span).is_none_or(|count| count < 2));
        let Some(span) = self.long_spans().iter().find(is_doubtful).copied() else {
            return self.negated_doubt(is_unsafe);
        };
        let advice = "for some index, negate the opposite condition, as in `not (|x[1:2]| <= 1)`";
        Some(format!("this holds only where it holds for every index of `{}`; {advice}", span.text))
    }

    fn negated_doubt(&self, is_unsafe: bool) -> Option<String> {
        match self {
            Self::Compare(..) => None,
            Self::All(parts) | Self::Any(parts) => parts.iter().find_map(|part| part.negated_doubt(is_unsafe)),
            Self::Not(line) => {
                let least = if is_unsafe { 1 } else { 2 };
                let is_doubtful = |span: &Span| line.bounds(*span).is_none_or(|count| count < least);
                let Some(span) = line.long_spans().into_iter().find(is_doubtful) else {
                    return line.negated_doubt(is_unsafe);
                };
                let advice = "for every index, write the opposite condition without `not`";
                Some(format!(
                    "this holds where the negated condition fails for some index of `{}`; {advice}",
                    span.text
                ))
            }
        }
    }

    fn long_spans(&self) -> Vec<Span<'_>> {
        self.spans().into_iter().filter(|span| span.ends[0] < span.ends[1]).collect()
    }

    fn is_unequal(&self, span: Span) -> bool {
        match self {
            Self::Compare(_, relation) => *relation == Relation::Unequal && self.spans().contains(&span),
            Self::All(parts) | Self::Any(parts) => parts.iter().any(|part| part.is_unequal(span)),
            Self::Not(_) => false,
        }
    }

    /// How many bounds it puts on each index of `span`, or `None` if it offers alternatives, as `|x[1:2]| > 1` does.
    fn bounds(&self, span: Span) -> Option<usize> {
        let is_in_modulus = |side: &str| side.contains("abs(") && spans(side).any(|other| other == span);
        match self {
            _ if !self.spans().contains(&span) => Some(0),
            Self::Compare(_, Relation::Equal) => Some(2),
            Self::Compare([larger, _], relation) if *relation == Relation::Unequal || is_in_modulus(larger) => None,
            Self::Compare([_, smaller], _) => Some(1 + usize::from(is_in_modulus(smaller))),
            Self::All(parts) => parts.iter().map(|part| part.bounds(span)).sum(),
            Self::Any(_) | Self::Not(_) => None,
        }
    }

    /// The symbols, from left to right, apart from those of ranges.
    pub(super) fn symbols(&self, job: &Job) -> Result<Vec<String>> {
        let mut symbols = Vec::new();
        for side in self.sides(true) {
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
            Self::All(_) | Self::Not(_) => None,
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
            Self::Not(line) => line.formula(signals, atoms).map(|formula| formula.negated()),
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
