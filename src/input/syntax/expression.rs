//! The syntax tree of an expression, and its parser.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = ratio { ["*" | "/"] ratio }                 the [notation](Notation) says where `*` may be left out
//! ratio   = signed { "//" signed }                      Julia's fractions
//! signed  = { "+" | "-" } ( power | numeral power )     as in 2i, 2im and 3s^2, with no space between
//! power   = atom [ ("^" | "**") { "+" | "-" } atom | superscripts ]
//! atom    = numeral | name | name "(" sum { "," sum } ")" | "(" sum ")"
//! ```
//!
//! Sums and products are flat, so the depth of a tree is a small multiple of the depth of its brackets. The parser
//! keeps the open brackets in a list and does not recur, since the caller's stack may be small.

use std::mem::take;

use super::Decimal;
use super::words::{SUPERSCRIPTS, is_quantity, split_name, starts_name};
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;

/// Brackets go no deeper whatever the context allows, since dropping a tree takes stack for each level.
const DEEPEST: usize = 500;

/// Where an expression stands. Textbooks leave out the `*` of a product and raise their exponents. Some of that has
/// other meanings in programs and tables: `1.23(4)` is a measurement, `5²` has a footnote, and `u(t - 1)` is a delay.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Notation {
    /// In a matrix. The notation of textbooks needs a symbol in the entry, and a space multiplies only inside brackets.
    Entry,
    /// In a problem, where a name may be a function of time. So a name before a bracket is always a call.
    Signal,
    /// On its own, as a polynomial or a condition is.
    Formula,
}

/// An expression as it was written. It has no value until it is [evaluated](super::evaluate::evaluate).
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr<'a> {
    Numeral(Decimal<'a>),
    ImaginaryUnit,
    Symbol(&'a str),
    Negative(Box<Self>),
    Reciprocal(Box<Self>),
    Sum(Vec<Self>),
    Product(Vec<Self>),
    Power(Box<Self>, Box<Self>),
    Call(&'a str, Vec<Self>),
}

impl<'a> Expr<'a> {
    /// An entry of a matrix.
    pub(crate) fn parse(job: &Job, text: &'a str) -> Result<Self> {
        Self::parse_in(job, text, Notation::Entry)
    }

    pub(crate) fn parse_in(job: &Job, text: &'a str, notation: Notation) -> Result<Self> {
        let mut parser = Parser { job, text, rest: text, notation, symbols: 0, textbook: None };
        let expression = parser.expression()?;
        match parser.textbook {
            Some(rest) if parser.symbols == 0 && notation != Notation::Formula => {
                Err(Parser { rest, ..parser }.expected("an operator"))
            }
            _ => Ok(expression),
        }
    }

    /// A formula, or the left side of an equation less its right side.
    pub(super) fn parse_equation(job: &Job, text: &'a str) -> Result<Self> {
        let side = |text| Self::parse_in(job, text, Notation::Formula);
        match text.split_once("==").or_else(|| text.split_once('=')) {
            None => side(text),
            Some((left, _)) if left.ends_with(['<', '>', '!', '~']) => {
                Err(Error::input(format!("{} is an inequality, and only an equation has roots", quoted(text))))
            }
            Some((left, right)) => Ok(Self::Sum(vec![side(left)?, side(right)?.negated_if(true)])),
        }
    }

    /// The operand with an index, from left to right.
    pub(crate) fn operand(&self, index: usize) -> Option<&Self> {
        match (self, index) {
            (Self::Negative(x) | Self::Reciprocal(x) | Self::Power(x, _), 0) | (Self::Power(_, x), 1) => Some(x),
            (Self::Sum(all) | Self::Product(all) | Self::Call(_, all), _) => all.get(index),
            _ => None,
        }
    }

    fn inverted_if(self, inverted: bool) -> Self {
        if inverted { Self::Reciprocal(Box::new(self)) } else { self }
    }

    /// `join` of the `earlier` operands, which it takes, and this last one.
    fn after(self, earlier: &mut Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        if earlier.is_empty() {
            return self;
        }
        earlier.push(self);
        join(take(earlier))
    }

    fn negated_if(self, negative: bool) -> Self {
        if negative { Self::Negative(Box::new(self)) } else { self }
    }
}

/// Whether `word` is some program's name for an infinite or undefined number.
pub(crate) fn is_not_finite(word: &str) -> bool {
    let names = ["nan", "inf", "infinity", "nan32", "inf32", "nanj", "infj", "∞"];
    names.iter().any(|name| word.eq_ignore_ascii_case(name))
}

struct Parser<'a, 'j> {
    job: &'j Job<'j>,
    text: &'a str,
    rest: &'a str,
    notation: Notation,
    /// How many have been read.
    symbols: usize,
    /// The first place where the notation is that of a textbook.
    textbook: Option<&'a str>,
}

/// What has been read of the inside of a bracket, or of the whole text, up to the next atom.
#[derive(Default)]
struct Level<'a> {
    function: Option<&'a str>,
    close: &'static str,
    /// How many symbols had been read before the bracket.
    symbols_before: usize,
    arguments: Vec<Expr<'a>>,
    terms: Vec<Expr<'a>>,
    subtracts: bool,
    factors: Vec<Expr<'a>>,
    divides: bool,
    /// The operands before `//`.
    ratio: Vec<Expr<'a>>,
    negative: bool,
    coefficient: Option<Decimal<'a>>,
    /// What stands before `^`, and whether the exponent is negated.
    base: Option<(Expr<'a>, bool)>,
}

enum Start<'a> {
    Atom(Expr<'a>),
    /// An opening bracket, the function before it, and its partner.
    Bracket(Option<&'a str>, &'static str),
}

impl<'a> Parser<'a, '_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn expected(&self, what: &str) -> Error {
        let rest = self.rest.trim_start();
        let place = if rest.is_empty() { "the end".to_owned() } else { quoted(rest) };
        Error::input(format!("expected {what} at {place} of {}", quoted(self.text)))
    }

    fn ambiguous(&self, what: &str) -> Error {
        Error::input(format!("{} is ambiguous, since programs differ on {what}: add brackets", quoted(self.text)))
    }

    fn ambiguous_divisor(&self) -> Error {
        let text = quoted(self.text);
        Error::input(format!(
            "{text} is ambiguous, since a divisor may or may not end where `*` is left out: add brackets"
        ))
    }

    fn expression(&mut self) -> Result<Expr<'a>> {
        let (mut level, mut outer) = (Level::default(), Vec::new());
        loop {
            self.job.poll()?;
            let mut atom = match self.start(&mut level)? {
                Start::Atom(atom) => atom,
                Start::Bracket(function, close) => {
                    outer.push(take(&mut level));
                    self.admit_depth(outer.len())?;
                    (level.function, level.close, level.symbols_before) = (function, close, self.symbols);
                    continue;
                }
            };
            while let Some(sum) = self.extend(&mut level, atom)? {
                if level.function.is_some() && self.eat(",") {
                    level.arguments.push(sum);
                    break;
                }
                let Some(mut parent) = outer.pop() else {
                    return if self.rest.trim_start().is_empty() { Ok(sum) } else { Err(self.expected("an operator")) };
                };
                if !self.eat(level.close) {
                    return Err(self.expected(&quoted(level.close)));
                }
                atom = match level.function {
                    Some(name) if self.multiplies(name, &level, &sum) => {
                        self.factor_before_bracket(&mut parent, name)?;
                        sum
                    }
                    Some(name) => call(name, level.arguments.into_iter().chain([sum]).collect()),
                    None => sum,
                };
                level = parent;
            }
        }
    }

    /// Whether `name(inside)` is a product, as `k(s + 1)` is. `G(s)` and `x(2)` are a call and an index.
    fn multiplies(&self, name: &str, level: &Level, inside: &Expr) -> bool {
        let is_one_sum = level.close == ")" && level.arguments.is_empty() && matches!(inside, Expr::Sum(_));
        let is_factor = is_quantity(name) && !name.eq_ignore_ascii_case("gamma");
        is_one_sum && is_factor && self.symbols > level.symbols_before && self.notation != Notation::Signal
    }

    fn factor_before_bracket(&mut self, level: &mut Level<'a>, name: &'a str) -> Result<()> {
        if level.base.is_some() {
            return Err(self.ambiguous("where an exponent ends"));
        }
        if level.divides || !level.ratio.is_empty() {
            return Err(self.ambiguous_divisor());
        }
        let factor = self.with_coefficient(level, Expr::Symbol(name))?.negated_if(take(&mut level.negative));
        level.factors.push(factor);
        Ok(())
    }

    fn admit_depth(&self, depth: usize) -> Result<()> {
        self.job.admit(Limit::Nesting, depth, || "the depth of brackets".to_owned())?;
        if depth > DEEPEST {
            return Err(Error::new(ErrorKind::Limit, format!("brackets are past the fixed limit of {DEEPEST} levels")));
        }
        Ok(())
    }

    /// Reads signs and a coefficient into `level`, then an atom or the bracket that begins one.
    fn start(&mut self, level: &mut Level<'a>) -> Result<Start<'a>> {
        let rest = self.rest.trim_start_matches(|c: char| c == '+' || c == '-' || c.is_whitespace());
        let signs = &self.rest[..self.rest.len() - rest.len()];
        // It is a decrement in some languages, and in a display the bar of a fraction.
        if signs.contains("--") {
            return Err(self.ambiguous("a run of minus signs"));
        }
        let negative = signs.bytes().filter(|&byte| byte == b'-').count() % 2 == 1;
        *level.base.as_mut().map_or(&mut level.negative, |base| &mut base.1) = negative;
        self.rest = rest;
        if let Some((numeral, rest)) = Decimal::scan(self.rest) {
            numeral.admit(self.job)?;
            self.rest = rest;
            if level.base.is_some() || !rest.starts_with(starts_name) {
                return Ok(Start::Atom(Expr::Numeral(numeral)));
            }
            level.coefficient = Some(numeral);
        }
        if self.rest.starts_with(starts_name) {
            return self.named();
        }
        if level.base.is_some() && self.notation == Notation::Formula && self.eat("{") {
            return Ok(Start::Bracket(None, "}"));
        }
        if self.eat("(") { Ok(Start::Bracket(None, ")")) } else { Err(self.expected("a number")) }
    }

    fn named(&mut self) -> Result<Start<'a>> {
        let text = ["np.", "numpy.", "math."].iter().find_map(|m| self.rest.strip_prefix(m)).unwrap_or(self.rest);
        let name;
        (name, self.rest) = split_name(text);
        match name {
            "" => Err(self.expected("a name")),
            "i" | "im" => Ok(Start::Atom(Expr::ImaginaryUnit)),
            _ if is_not_finite(name) => Err(Error::input(format!("{} is not a finite number", quoted(name)))),
            _ if self.eat("(") => Ok(Start::Bracket(Some(name), ")")),
            _ if self.eat("[") => Ok(Start::Bracket(Some(name), "]")),
            _ => {
                // The `j` of `2j` is no symbol.
                self.symbols += usize::from(name != "j");
                Ok(Start::Atom(Expr::Symbol(name)))
            }
        }
    }

    /// Adds an atom to `level`, and the operator after it. If there is none, the sum is complete.
    fn extend(&mut self, level: &mut Level<'a>, atom: Expr<'a>) -> Result<Option<Expr<'a>>> {
        let follows_caret = level.base.is_some();
        let power = match (level.base.take(), self.superscript(), self.eat("^") || self.eat("**")) {
            (Some((base, negative)), None, false) => Expr::Power(Box::new(base), Box::new(atom.negated_if(negative))),
            (None, Some(exponent), false) => Expr::Power(Box::new(atom), Box::new(exponent)),
            (None, None, false) => atom,
            (None, None, true) => {
                level.base = Some((atom, false));
                return Ok(None);
            }
            _ => return Err(self.ambiguous("a chain of powers")),
        };
        let has_neighbour = self.has_neighbour(level, &power, follows_caret)?;
        let signed =
            self.with_coefficient(level, power)?.negated_if(level.negative).inverted_if(!level.ratio.is_empty());
        if self.eat("//") {
            level.ratio.push(signed);
            return Ok(None);
        }
        let ratio = signed.after(&mut level.ratio, Expr::Product).inverted_if(level.divides);
        level.divides = self.eat("/");
        if level.divides || has_neighbour || self.eat("*") || self.times_sign() {
            level.factors.push(ratio);
            return Ok(None);
        }
        let product = ratio.after(&mut level.factors, Expr::Product).negated_if(level.subtracts);
        level.subtracts = self.eat("-");
        if level.subtracts || self.eat("+") {
            level.terms.push(product);
            return Ok(None);
        }
        Ok(Some(product.after(&mut level.terms, Expr::Sum)))
    }

    /// The exponent of `s²` or `z⁻¹`.
    fn superscript(&mut self) -> Option<Expr<'a>> {
        const MOST_DIGITS: usize = 9;
        let numeral = |digits: &'static str| Decimal::of(digits).map(Expr::Numeral);
        let (mut rest, mut exponent) = (self.rest.strip_prefix('⁻').unwrap_or(self.rest), None);
        for c in rest.chars().take(MOST_DIGITS) {
            let Some(digit) = SUPERSCRIPTS.iter().position(|&raised| raised == c) else { break };
            let last = numeral(&"0123456789"[digit..=digit])?;
            rest = &rest[c.len_utf8()..];
            exponent = Some(match exponent {
                Some(tens) => Expr::Sum(vec![Expr::Product(vec![tens, numeral("10")?]), last]),
                None => last,
            });
        }
        let exponent = exponent?.negated_if(self.rest.starts_with('⁻'));
        self.textbook.get_or_insert(self.rest);
        self.rest = rest;
        Some(exponent)
    }

    fn times_sign(&mut self) -> bool {
        let Some(rest) = self.rest.trim_start().strip_prefix(['·', '⋅', '×']) else { return false };
        self.textbook.get_or_insert(self.rest);
        self.rest = rest;
        true
    }

    /// Whether a further factor follows `last` on the same line, with no `*`. A numeral never does.
    fn has_neighbour(&mut self, level: &Level, last: &Expr, follows_caret: bool) -> Result<bool> {
        let next = self.rest.trim_start_matches([' ', '\t']);
        let touches = next.len() == self.rest.len();
        let may_be_apart = self.notation != Notation::Entry || !level.close.is_empty();
        if !next.starts_with(|c| c == '(' || starts_name(c)) || !(touches || may_be_apart) {
            return Ok(false);
        }
        if level.divides || !level.ratio.is_empty() {
            return Err(self.ambiguous_divisor());
        }
        let base = if let Expr::Power(base, _) = last { base } else { last };
        if follows_caret && touches {
            // Whoever writes `s^2(s + 1)` means s², but `e^2t` is often meant as e^(2t).
            let is_closed = self.text[..self.text.len() - next.len()].ends_with([')', '}']);
            let is_constant = matches!(base, Expr::Numeral(_) | Expr::Symbol("e" | "ℯ"));
            if self.notation != Notation::Formula || is_constant && !is_closed {
                return Err(self.ambiguous("where an exponent ends"));
            }
        }
        match (base, last) {
            (Expr::Symbol(name), _) if !is_quantity(name) => {
                let (name, text) = (quoted(name), quoted(self.text));
                return Err(Error::input(format!("{name} could be a function in {text}: write `*` for a product")));
            }
            (_, Expr::Numeral(_)) if continues_numeral(next) => return Ok(false),
            _ => {}
        }
        self.textbook.get_or_insert(self.rest);
        Ok(true)
    }

    fn with_coefficient(&self, level: &mut Level<'a>, power: Expr<'a>) -> Result<Expr<'a>> {
        let Some(numeral) = level.coefficient.take() else { return Ok(power) };
        let factor = match power {
            Expr::ImaginaryUnit | Expr::Symbol("j") => Expr::ImaginaryUnit,
            Expr::Power(base, _) if matches!(*base, Expr::ImaginaryUnit | Expr::Symbol("j")) => {
                return Err(self.ambiguous("the power of an imaginary number"));
            }
            _ if level.divides || !level.ratio.is_empty() => {
                return Err(self.ambiguous_divisor());
            }
            factor => factor,
        };
        Ok(Expr::Product(vec![Expr::Numeral(numeral), factor]))
    }
}

/// Whether `next` may belong to the numeral before it, as in `1.23(4)`, `1 e-3` and `2 j`.
fn continues_numeral(next: &str) -> bool {
    let is_error = next.strip_prefix('(').and_then(Decimal::scan).is_some_and(|(_, rest)| rest.starts_with(')'));
    is_error || next.strip_prefix(['e', 'E']).and_then(Decimal::scan).is_some() || split_name(next).0 == "j"
}

/// A call, with other programs' constructors of numbers turned into arithmetic.
fn call<'a>(name: &'a str, mut arguments: Vec<Expr<'a>>) -> Expr<'a> {
    match (name, arguments.len()) {
        ("Rational" | "Fraction", 2) => {
            let denominator = Expr::Reciprocal(Box::new(arguments.remove(1)));
            Expr::Product(vec![arguments.remove(0), denominator])
        }
        ("complex" | "Complex", 2) => {
            let imaginary = Expr::Product(vec![arguments.remove(1), Expr::ImaginaryUnit]);
            Expr::Sum(vec![arguments.remove(0), imaginary])
        }
        ("Integer" | "float64" | "int64" | "complex128", 1) => arguments.remove(0),
        ("Sqrt", _) => Expr::Call("sqrt", arguments),
        _ => Expr::Call(name, arguments),
    }
}
