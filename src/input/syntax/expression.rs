//! The syntax tree of an expression, and its parser.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = ratio { ("*" | "/") ratio }
//! ratio   = signed { "//" signed }                      Julia's fractions
//! signed  = { "+" | "-" } ( power | numeral power )     as in 2i, 2im and 3s^2, with no space between
//! power   = atom [ ("^" | "**") { "+" | "-" } atom ]
//! atom    = numeral | name | name "(" sum { "," sum } ")" | "(" sum ")"
//! ```
//!
//! Sums and products are flat, so the depth of a tree is a small multiple of the depth of its brackets. The parser
//! keeps the open brackets in a list and does not recur, since the caller's stack may be small.

use std::mem::take;

use super::Decimal;
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;

/// Brackets go no deeper whatever the context allows, since dropping a tree takes stack for each level.
const DEEPEST: usize = 500;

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
    pub(crate) fn parse(job: &Job, text: &'a str) -> Result<Self> {
        Parser { job, text, rest: text }.expression()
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
}

/// What has been read of the inside of a bracket, or of the whole text, up to the next atom.
#[derive(Default)]
struct Level<'a> {
    function: Option<&'a str>,
    close: &'static str,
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

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '∞'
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

    fn expression(&mut self) -> Result<Expr<'a>> {
        let (mut level, mut outer) = (Level::default(), Vec::new());
        loop {
            self.job.poll()?;
            let mut atom = match self.start(&mut level)? {
                Start::Atom(atom) => atom,
                Start::Bracket(function, close) => {
                    outer.push(take(&mut level));
                    self.admit_depth(outer.len())?;
                    (level.function, level.close) = (function, close);
                    continue;
                }
            };
            while let Some(sum) = self.extend(&mut level, atom)? {
                if level.function.is_some() && self.eat(",") {
                    level.arguments.push(sum);
                    break;
                }
                let Some(parent) = outer.pop() else {
                    return if self.rest.trim_start().is_empty() { Ok(sum) } else { Err(self.expected("an operator")) };
                };
                if !self.eat(level.close) {
                    return Err(self.expected(&quoted(level.close)));
                }
                atom = match level.function {
                    Some(name) => call(name, level.arguments.into_iter().chain([sum]).collect()),
                    None => sum,
                };
                level = parent;
            }
        }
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
        if self.eat("(") { Ok(Start::Bracket(None, ")")) } else { Err(self.expected("a number")) }
    }

    fn named(&mut self) -> Result<Start<'a>> {
        let text = ["np.", "numpy.", "math."].iter().find_map(|m| self.rest.strip_prefix(m)).unwrap_or(self.rest);
        let name;
        (name, self.rest) = text.split_at(text.find(|c| !starts_name(c) && !c.is_numeric()).unwrap_or(text.len()));
        match name {
            "" => Err(self.expected("a name")),
            "i" | "im" => Ok(Start::Atom(Expr::ImaginaryUnit)),
            _ if is_not_finite(name) => Err(Error::input(format!("{} is not a finite number", quoted(name)))),
            _ if self.eat("(") => Ok(Start::Bracket(Some(name), ")")),
            _ if self.eat("[") => Ok(Start::Bracket(Some(name), "]")),
            _ => Ok(Start::Atom(Expr::Symbol(name))),
        }
    }

    /// Adds an atom to `level`, and the operator after it. If there is none, the sum is complete.
    fn extend(&mut self, level: &mut Level<'a>, atom: Expr<'a>) -> Result<Option<Expr<'a>>> {
        let power = match (level.base.take(), self.eat("^") || self.eat("**")) {
            (Some(_), true) => return Err(self.ambiguous("a chain of powers")),
            (Some((base, negative)), false) => Expr::Power(Box::new(base), Box::new(atom.negated_if(negative))),
            (None, false) => atom,
            (None, true) => {
                level.base = Some((atom, false));
                return Ok(None);
            }
        };
        let signed =
            self.with_coefficient(level, power)?.negated_if(level.negative).inverted_if(!level.ratio.is_empty());
        if self.eat("//") {
            level.ratio.push(signed);
            return Ok(None);
        }
        let ratio = signed.after(&mut level.ratio, Expr::Product).inverted_if(level.divides);
        level.divides = self.eat("/");
        if level.divides || self.eat("*") {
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

    fn with_coefficient(&self, level: &mut Level<'a>, power: Expr<'a>) -> Result<Expr<'a>> {
        let Some(numeral) = level.coefficient.take() else { return Ok(power) };
        let factor = match power {
            Expr::ImaginaryUnit | Expr::Symbol("j") => Expr::ImaginaryUnit,
            Expr::Power(base, _) if matches!(*base, Expr::ImaginaryUnit | Expr::Symbol("j")) => {
                return Err(self.ambiguous("the power of an imaginary number"));
            }
            _ if level.divides || !level.ratio.is_empty() => {
                return Err(self.ambiguous("a divisor whose `*` is left out"));
            }
            factor => factor,
        };
        Ok(Expr::Product(vec![Expr::Numeral(numeral), factor]))
    }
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
