//! Literals, polynomials and conditions with symbols.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::plain;
use super::value::{is_literal, with_cells};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::input::syntax::{Convention, Expr, Fractions, Notation, Written, checked_name};
use crate::input::{Content, quoted, within};
use crate::matrix::require_coefficients;
use crate::parametric::{RegimeOptions, Regimes, RegionOptions, Relation, Symbol, SymbolicMatrix, SymbolicPolynomial};
use crate::poly::multivariate::Fraction;

impl Fractions<'_> {
    fn into_matrix(self, (rows, cols): (usize, usize), entries: Vec<Fraction>) -> SymbolicMatrix {
        SymbolicMatrix {
            rows,
            cols,
            entries,
            symbols: self.symbols,
            vocabulary: self.vocabulary,
            is_rounded: self.is_rounded,
        }
    }
}

/// The expression as the only entry of a matrix.
fn scalar(job: &Job, text: &str) -> Result<SymbolicMatrix> {
    let mut domain = Fractions::new(job, text.len());
    let entry = domain.read(text, Notation::Formula)?;
    Ok(domain.into_matrix((1, 1), vec![entry]))
}

impl SymbolicMatrix {
    /// The matrix of a literal such as `[a, 1/b; sqrt(2), a^2 - 0.1]`.
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        context.run(|job| {
            with_cells(job, text, |cells, spelling, in_brackets| {
                if !in_brackets {
                    return Err(Error::input("a matrix with symbols needs brackets, as in [a 1; 1 a]"));
                }
                let mut domain = Fractions::new(job, text.len());
                let entry = |(at, cell): (usize, &&str)| {
                    let value = spelling(at, cell).and_then(|cell| domain.read(&cell, Notation::Entry));
                    value.map_err(|error| cells.at_cell(at, error))
                };
                let entries = cells.cells.iter().enumerate().map(entry).collect::<Result<_>>()?;
                Ok(domain.into_matrix(cells.shape, entries))
            })
        })
    }
}

impl SymbolicPolynomial {
    /// Whether a symbol other than the variable occurs, so that `text` is for [`parse`](Self::parse) and not for
    /// [`Polynomial::parse`](crate::Polynomial::parse).
    pub fn has_parameters(context: &Context, text: &str, variable: Option<&str>) -> bool {
        Self::is_symbolic(context, text, Convention { variable, is_lag: false })
    }

    /// The same for a lag polynomial.
    pub fn lag_has_parameters(context: &Context, text: &str, variable: Option<&str>) -> bool {
        Self::is_symbolic(context, text, Convention { variable, is_lag: true })
    }

    /// The polynomial of a row of coefficients, highest power first, or of an expression in `variable`. By default
    /// that is whichever one of `s`, `z` and `x` occurs.
    pub fn parse(context: &Context, text: &str, variable: Option<&str>) -> Result<Self> {
        Self::read(context, text, Convention { variable, is_lag: false })
    }

    /// As [`Polynomial::parse_lag`](crate::Polynomial::parse_lag). It is not defined where its constant term vanishes.
    pub fn parse_lag(context: &Context, text: &str, variable: Option<&str>) -> Result<Self> {
        Self::read(context, text, Convention { variable, is_lag: true })
    }

    fn is_symbolic(context: &Context, text: &str, convention: Convention) -> bool {
        if is_literal(text) {
            return matches!(Content::parse(context, text), Ok(Content::Expressions { symbols, .. }) if !symbols.is_empty());
        }
        let search = |job: &Job| {
            let text = plain(text);
            let written = Written::parse(job, &text, convention)?;
            Ok(written.has_variable && !written.parameters.is_empty())
        };
        context.run(search).unwrap_or(false)
    }

    fn read(context: &Context, text: &str, convention: Convention) -> Result<Self> {
        let is_lag = convention.is_lag;
        if is_literal(text) {
            let row = SymbolicMatrix::parse(context, text)?;
            require_coefficients(row.rows, row.cols)?;
            convention.admit_first(row.entries.first().is_none_or(|c| c.numerator().is_zero()))?;
            return Ok(Self { coefficients: row, variable: None, is_lag });
        }
        context.run(|job| {
            let text = plain(text);
            let written = Written::parse(job, &text, convention)?;
            let (variable, mut domain) = (written.only_variable()?, Fractions::new(job, text.len()));
            let symbol = Symbol::Name(variable.to_owned());
            let rising = |domain: &Fractions, p: Fraction| {
                let count = domain.symbols.len();
                let x = domain.symbols.iter().position(|known| *known == symbol).unwrap_or(count);
                if p.denominator().degree(x) > 0 {
                    return Err(Error::input("the variable is in a divisor, so this is not a polynomial"));
                }
                let numbers: Vec<usize> = (0..count).map(|v| v - usize::from(v > x)).collect();
                let coefficient = |c| Ok(Fraction::new(job, c, p.denominator())?.renamed(&numbers));
                p.numerator().coefficients(x).iter().map(coefficient).collect()
            };
            let mut entries = written.coefficients(&mut domain, rising, |c: &Fraction| c.numerator().is_zero())?;
            entries.reverse();
            domain.symbols.retain(|known| *known != symbol);
            domain.vocabulary = written.vocabulary;
            let coefficients = domain.into_matrix((1, entries.len()), entries);
            Ok(Self { coefficients, variable: Some(variable.to_owned()), is_lag })
        })
    }
}

/// Each sign of comparison, with the signs of the left side less the right for which it holds. Longer ones come first.
const SIGNS: [(&str, &[Ordering]); 11] = [
    ("!=", &[Less, Greater]),
    ("~=", &[Less, Greater]),
    ("≠", &[Less, Greater]),
    ("<=", &[Less, Equal]),
    ("≤", &[Less, Equal]),
    (">=", &[Equal, Greater]),
    ("≥", &[Equal, Greater]),
    ("==", &[Equal]),
    ("=", &[Equal]),
    ("<", &[Less]),
    (">", &[Greater]),
];

/// What stands before the first sign of comparison, the meaning of that, and what follows it.
fn split_at_sign(text: &str) -> Option<(&str, &'static [Ordering], &str)> {
    text.char_indices().find_map(|(at, _)| {
        SIGNS.iter().find_map(|&(sign, signs)| Some((&text[..at], signs, text[at..].strip_prefix(sign)?)))
    })
}

/// Conditions such as `a != 0, b = 2*a` or `0 < k <= 1`. `objection` tells what is wrong with a comparison.
fn relations(job: &Job, text: &str, objection: fn(&Relation) -> Option<&'static str>) -> Result<Vec<Relation>> {
    let mut all = Vec::new();
    let mut chain = |text: &str| {
        let mut next = Some(split_at_sign(text).ok_or_else(|| Error::input("expected a comparison, such as `a = 1`"))?);
        while let Some((left, signs, rest)) = next {
            next = split_at_sign(rest);
            let right = next.map_or(rest, |(right, ..)| right);
            // Each side is checked alone, so that no bracket reaches across the sign.
            [left, right].into_iter().try_for_each(|side| Expr::parse_in(job, side, Notation::Formula).map(drop))?;
            let relation = Relation { difference: scalar(job, &format!("({left}) - ({right})"))?, signs };
            objection(&relation).map_or(Ok(()), |message| Err(Error::input(message)))?;
            all.push(relation);
        }
        Ok(())
    };
    for text in plain(text).split(',').flat_map(|part| part.split(" and ")) {
        chain(text).map_err(|error| within(format!("the condition {}", quoted(text.trim())), error))?;
    }
    Ok(all)
}

fn is_ordered(relation: &Relation) -> Option<&'static str> {
    (relation.allows(Less) != relation.allows(Greater))
        .then_some("expected `=` or `!=`, since the parameters are complex")
}

impl RegionOptions {
    /// Adds an option by the name and the value that it has on the command line.
    ///
    /// | name | value |
    /// |---|---|
    /// | `assume` | conditions such as `0 < k <= 10, b = 2*a` |
    /// | `at` | values such as `a = 1, b = 1/2`, for some or all of the parameters |
    pub fn set(&mut self, context: &Context, name: &str, value: &str) -> Result<()> {
        let objection: fn(&Relation) -> Option<&'static str> = match name {
            "assume" => |_| None,
            "at" => |relation| (!relation.is_equation()).then_some("a point is given by equations"),
            _ => return Err(Error::input(format!("there is no option {} for stability", quoted(name)))),
        };
        self.assumptions.extend(context.run(|job| relations(job, value, objection))?);
        Ok(())
    }
}

impl RegimeOptions {
    /// Sets an option by the name and the value that it has on the command line.
    ///
    /// | name | value |
    /// |---|---|
    /// | `rhs` | a literal |
    /// | `var` | a name |
    /// | `transform`, `generic` | `true`, `false` |
    /// | `assume` | conditions such as `a != 0, b = 2*a`, which join those before |
    pub fn set(&mut self, context: &Context, name: &str, value: &str) -> Result<()> {
        let flag =
            || value.parse().map_err(|_| Error::input(format!("`{name}` is true or false, not {}", quoted(value))));
        match name {
            "rhs" => {
                self.rhs = Some(SymbolicMatrix::parse(context, value).map_err(|e| within("the right-hand side", e))?)
            }
            "var" => self.variable = Some(context.run(|job| checked_name(job, value))?.to_owned()),
            "transform" => self.transform = flag()?,
            "generic" => self.generic = flag()?,
            "assume" => self.assumptions.extend(context.run(|job| relations(job, value, is_ordered))?),
            _ => return Err(Error::input(format!("there is no option {} for regimes", quoted(name)))),
        }
        Ok(())
    }
}

impl Regimes {
    /// The answer at a point such as `a = 1/2, b = 3i`, as one regime. Nothing is solved again.
    pub fn at(&self, context: &Context, point: &str) -> Result<Self> {
        context.run(|job| self.at_point(job, &relations(job, point, is_ordered)?))
    }
}
