//! Expressions, read and evaluated in one pass by the grammar of their language.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = ratio { ("*" | "/" | "%" | "//") ratio }     Mathematica may leave the `*` out
//! ratio   = signed { "//" signed }                       only in Julia
//! signed  = ("+" | "-") signed | numeral power | power   the second only in Julia, as in 2x^2
//! power   = atom [ ("^" | "**") signed ]                 in MATLAB from left to right, and never in C
//! ```

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::array::{Array, Value};
use super::functions::Arguments;
use super::lexer::{Class, Token};
use super::scalar::{Arithmetic, Operator, unsupported};
use super::types::Type;
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;
use crate::input::text::literal::abridged;

/// The parser recurs, and the caller's stack may be small.
const DEEPEST: usize = 32;

/// The value of a name that the script defines.
pub(super) type Lookup<'l, 'a> = &'l dyn Fn(&'a str) -> Option<Result<Value<'a>>>;

pub(super) struct Evaluator<'e, 'j, 'a> {
    pub(super) arithmetic: &'e mut Arithmetic<'j>,
    lookup: Lookup<'e, 'a>,
    language: Language,
    pub(super) rest: &'e [Token<'a>],
    depth: usize,
    /// Directly inside the brackets of MATLAB or Julia, where a space may end an entry.
    in_row: bool,
}

impl<'e, 'j, 'a> Evaluator<'e, 'j, 'a> {
    pub(super) fn new(arithmetic: &'e mut Arithmetic<'j>, lookup: Lookup<'e, 'a>, tokens: &'e [Token<'a>]) -> Self {
        Self { language: arithmetic.language, arithmetic, lookup, rest: tokens, depth: 0, in_row: false }
    }

    /// The value of all the tokens.
    pub(super) fn whole(&mut self) -> Result<Value<'a>> {
        let value = self.sum()?;
        // Mathematica applies the function after `//`, and only a form of display leaves the matrix as it is.
        while self.language == Mathematica && self.word(0) == "//" && self.word(1).ends_with("Form") {
            self.rest = &self.rest[2..];
        }
        if self.rest.is_empty() { Ok(value) } else { Err(self.unexpected()) }
    }

    fn word(&self, ahead: usize) -> &'a str {
        self.rest.get(ahead).map_or("", |token| token.text)
    }

    fn is_spaced(&self, ahead: usize) -> bool {
        self.rest.get(ahead).is_some_and(|token| token.spaced || token.text == "\n")
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.word(0) == text;
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> Error {
        let language = self.language;
        let message = match (language, self.word(0)) {
            (_, "") => "the expression ends too early".to_owned(),
            (Python, "...") => return abridged(),
            (C, "^") => "`^` is an exclusive or in C, and no power".to_owned(),
            (Python, "^") => "`^` is an exclusive or in Python, where a power is `**`".to_owned(),
            (Mathematica, "//") => format!("{} follows the matrix, and is not applied", quoted(self.word(1))),
            (_, word) => format!("{} is not understood here in {language}", quoted(word)),
        };
        Error::new(ErrorKind::Unsupported, message)
    }

    /// Reads with `read`, one level deeper.
    fn nested<T>(&mut self, in_row: bool, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST {
            return Err(Error::new(
                ErrorKind::Limit,
                format!("the expression is past the fixed limit of {DEEPEST} levels"),
            ));
        }
        let outer = (self.depth, self.in_row);
        (self.depth, self.in_row) = (self.depth + 1, in_row);
        let result = read(self);
        (self.depth, self.in_row) = outer;
        result
    }

    fn sum(&mut self) -> Result<Value<'a>> {
        self.arithmetic.job.poll()?;
        let mut value = self.product()?;
        // `[1 -2]` has two entries.
        while matches!(self.word(0), "+" | "-") && !(self.in_row && self.is_spaced(0) && !self.is_spaced(1)) {
            let operator = if self.word(0) == "+" { Operator::Add } else { Operator::Subtract };
            self.rest = &self.rest[1..];
            let term = self.product()?;
            value = self.arithmetic.combine(operator, value, term)?;
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<Value<'a>> {
        let mut value = self.ratio()?;
        loop {
            let is_factor = |next: &Token| next.class != Class::Sign || matches!(next.text, "(" | "{");
            let (operator, length) = match (self.language, self.word(0)) {
                (_, "*" | ".*") => (Operator::Multiply, 1),
                (_, "/" | "./") => (Operator::Divide, 1),
                (C | Python | Julia, "%") => (Operator::Remainder, 1),
                (Python, "//") => (Operator::DoubleSlash, 1),
                (Mathematica, word) if self.rest.first().is_some_and(is_factor) => {
                    if self.rest[0].class == Class::Numeral {
                        return Err(Error::input(format!(
                            "a space before {} is a product in Mathematica: write `*`, or a comma",
                            quoted(word)
                        )));
                    }
                    (Operator::Multiply, 0)
                }
                _ => return Ok(value),
            };
            self.rest = &self.rest[length..];
            let factor = self.ratio()?;
            value = self.arithmetic.combine(operator, value, factor)?;
        }
    }

    fn ratio(&mut self) -> Result<Value<'a>> {
        let mut value = self.signed()?;
        while self.language == Julia && self.eat("//") {
            let denominator = self.signed()?;
            value = self.arithmetic.combine(Operator::DoubleSlash, value, denominator)?;
        }
        Ok(value)
    }

    fn signed(&mut self) -> Result<Value<'a>> {
        if matches!(self.word(0), "+" | "-") {
            return self.after_sign(Self::signed);
        }
        if self.language == C && self.word(0) == "(" {
            let words: Vec<&str> =
                self.rest[1..].iter().take_while(|token| token.is_name()).map(|token| token.text).collect();
            if let Some(kind) = Type::declared(&words).filter(|_| self.word(words.len() + 1) == ")") {
                self.rest = &self.rest[words.len() + 2..];
                let x = self.nested(false, Self::signed)?.scalar()?;
                return self.arithmetic.convert(x, kind).map(Value::Scalar);
            }
        }
        match self.rest {
            [numeral, next, ..]
                if self.language == Julia
                    && numeral.class == Class::Numeral
                    && !next.spaced
                    && (next.is_name() || next.text == "(") =>
            {
                let (coefficient, is_imaginary) =
                    (self.atom()?, next.text == "im" && self.word(1) != "^" && (self.lookup)("im").is_none());
                let factor = self.power()?;
                match coefficient {
                    Value::Scalar(x) if is_imaginary => Ok(Value::Scalar(x.times_unit())),
                    coefficient => self.arithmetic.combine(Operator::Multiply, coefficient, factor),
                }
            }
            _ => self.power(),
        }
    }

    fn after_sign(&mut self, operand: fn(&mut Self) -> Result<Value<'a>>) -> Result<Value<'a>> {
        let negates = self.word(0) == "-";
        self.rest = &self.rest[1..];
        let value = self.nested(self.in_row, operand)?;
        self.arithmetic.map(value, |arithmetic, x| if negates { arithmetic.negative(x) } else { Ok(x) })
    }

    fn power(&mut self) -> Result<Value<'a>> {
        let mut value = self.atom()?;
        loop {
            let exponent: fn(&mut Self) -> Result<Value<'a>> = match (self.language, self.word(0)) {
                (Matlab | Julia, mark @ ("'" | ".'")) => {
                    self.rest = &self.rest[1..];
                    let turned = self.arithmetic.transpose(value)?;
                    value = if mark == "'" { self.arithmetic.map(turned, Arithmetic::conjugate)? } else { turned };
                    continue;
                }
                (Python, ".") if self.word(1) == "T" && matches!(value, Value::Array(_)) => {
                    self.rest = &self.rest[2..];
                    value = self.arithmetic.transpose(value)?;
                    continue;
                }
                (Matlab, "^" | ".^" | "**") => Self::matlab_exponent,
                (Python | R, "**") | (Julia | Mathematica | R, "^") => Self::signed,
                _ => return Ok(value),
            };
            self.rest = &self.rest[1..];
            let exponent = self.nested(self.in_row, exponent)?;
            value = self.arithmetic.combine(Operator::Power, value, exponent)?;
        }
    }

    fn matlab_exponent(&mut self) -> Result<Value<'a>> {
        if !matches!(self.word(0), "+" | "-") {
            return self.atom();
        }
        let exponent = self.after_sign(Self::matlab_exponent)?;
        if matches!(self.word(0), "^" | ".^" | "**") {
            return Err(Error::input("MATLAB and Octave differ on a chain of powers with a sign: add brackets"));
        }
        Ok(exponent)
    }

    fn atom(&mut self) -> Result<Value<'a>> {
        let Some((token, rest)) = self.rest.split_first() else { return Err(self.unexpected()) };
        let before = std::mem::replace(&mut self.rest, rest);
        match (self.language, token.class, token.text) {
            (Mathematica, Class::Numeral, _)
                if !self.is_spaced(0) && self.word(0).trim_end_matches(char::is_numeric) == "e" =>
            {
                Err(Error::input("`e` after a numeral is a symbol in Mathematica, where an exponent follows `*^`"))
            }
            (_, Class::Numeral, text) => self.arithmetic.numeral(text).map(Value::Scalar),
            (_, Class::Text, text) => Ok(Value::Word(text.trim_matches(['"', '\'']))),
            (_, Class::Name, name) => self.named(name),
            (Matlab | Julia, _, "[") => self.nested(true, |this| this.rows(None, true)),
            (Julia, _, "@") if matches!(self.word(0), "SMatrix" | "SVector" | "MMatrix") => {
                self.rest = &self.rest[1..];
                self.nested(false, Self::atom)
            }
            (Python, _, "[") => self.nested(false, |this| this.list("]")).map(|items| Value::List(items.into())),
            (C | Mathematica, _, "{") => {
                self.nested(false, |this| this.list("}")).map(|items| Value::List(items.into()))
            }
            (_, _, "(") => self.nested(false, |this| {
                let first = this.sum()?;
                if this.language == Python && this.eat(",") {
                    return Ok(Value::List([first].into_iter().chain(this.list(")")?).collect::<Vec<_>>().into()));
                }
                this.expect(")").map(|()| first)
            }),
            _ => {
                self.rest = before;
                Err(self.unexpected())
            }
        }
    }

    fn list(&mut self, close: &str) -> Result<Vec<Value<'a>>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(self.sum()?);
            if self.word(0) != close {
                self.expect(",")?;
            }
        }
        Ok(items)
    }

    fn named(&mut self, name: &'a str) -> Result<Value<'a>> {
        let language = self.language;
        let mut parameter = None;
        if language == Julia && self.word(0) == "{" {
            // The type in `Rational{Int64}`, `Complex{Float64}` or `Matrix{Float32}`.
            let length = super::lexer::outermost(self.rest).nth(1).map_or(self.rest.len(), |(at, _)| at + 1);
            let mut words = [name].into_iter().chain(self.rest[..length].iter().map(|token| token.text));
            let element = words.find(|word| !matches!(*word, "{" | "Complex" | "Matrix" | "Vector" | "Array"));
            parameter = Some(element.and_then(|word| Type::named(Julia, word)).ok_or_else(|| self.unexpected())?);
            self.rest = &self.rest[length..];
        }
        let touches = !self.is_spaced(0) || (!self.in_row && language != Julia);
        let (open, close) = if language == Mathematica { ("[", "]") } else { ("(", ")") };
        let is_typed_literal = language == Julia && self.word(0) == "[" && touches;
        match (self.lookup)(name) {
            Some(value) if (self.word(0) == open && touches) || is_typed_literal => {
                value.and_then(|_| unsupported(format!("{} is indexed or called, which is not read", quoted(name))))
            }
            Some(value) => value,
            None if is_typed_literal => {
                let kind = parameter.or_else(|| Type::named(Julia, name));
                if kind.is_none() && !matches!(name, "Any" | "Real" | "Number" | "Complex" | "Num" | "SA") {
                    return Err(self.unexpected());
                }
                self.rest = &self.rest[1..];
                self.nested(true, |this| this.rows(kind, kind.is_some() || name == "SA"))
            }
            None if touches && self.eat(open) => {
                let arguments = self.nested(false, |this| this.arguments(close))?;
                self.arithmetic.call(name, parameter, arguments)
            }
            None => self.arithmetic.constant(name),
        }
    }

    fn arguments(&mut self, close: &str) -> Result<Arguments<'a>> {
        let mut arguments = Arguments::default();
        while !self.eat(close) {
            if matches!(self.language, Python | R) && self.word(1) == "=" {
                let keyword = self.word(0);
                self.rest = &self.rest[2..];
                arguments.keywords.push((keyword, self.sum()?));
            } else {
                arguments.values.push(self.sum()?);
            }
            if self.word(0) != close {
                self.expect(",")?;
            }
        }
        Ok(arguments)
    }

    /// The inside of MATLAB's or Julia's brackets. If it `converts`, the entries get the type `kind` or a common one.
    fn rows(&mut self, kind: Option<Type>, converts: bool) -> Result<Value<'a>> {
        let is_julia = self.language == Julia;
        let (mut rows, mut row, mut commas, mut after_entry) = (Vec::new(), Vec::new(), 0, false);
        loop {
            match self.word(0) {
                ";" if is_julia && self.word(1) == ";" && self.word(2) != "]" => {
                    return Err(Error::input("`;;` ends a column in Julia, which is not read: write rows"));
                }
                "\n" if is_julia && commas > 0 => {}
                "," if after_entry && !(is_julia && (!rows.is_empty() || row.len() != commas + 1)) => {
                    (commas, after_entry) = (commas + 1, false)
                }
                "]" if is_julia && rows.is_empty() && (commas > 0 || matches!(row[..], [_])) => {
                    self.rest = &self.rest[1..];
                    if row.iter().any(|item| !matches!(item, Value::Scalar(_))) {
                        return Err(Error::input(
                            "a vector of vectors is no matrix in Julia: write rows, as in [0 1; -1 0]",
                        ));
                    }
                    let vector = self.arithmetic.array(Value::List(row.into()))?;
                    return if converts { self.arithmetic.uniform(vector, kind) } else { Ok(vector) }.map(Value::from);
                }
                end @ (";" | "\n" | "]") if !(is_julia && commas > 0) => {
                    after_entry = false;
                    if !row.is_empty() {
                        rows.push(self.arithmetic.beside(std::mem::take(&mut row))?);
                    }
                    if end == "]" {
                        self.rest = &self.rest[1..];
                        let array: Array = self.arithmetic.stack(rows)?;
                        return if converts { self.arithmetic.uniform(array, kind) } else { Ok(array) }
                            .map(Value::from);
                    }
                }
                _ if after_entry && (!self.is_spaced(0) || (is_julia && commas > 0)) => return Err(self.unexpected()),
                _ => {
                    row.push(self.sum()?);
                    after_entry = true;
                    continue;
                }
            }
            self.rest = &self.rest[1..];
        }
    }
}
