//! Literals, polynomials and conditions with symbols.

use super::plain;
use super::value::with_cells;
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::input::syntax::{Expr, Fractions};
use crate::input::{Content, quoted, within};
use crate::matrix::require_coefficients;
use crate::parametric::{RegimeOptions, Regimes, Relation, Symbol, SymbolicMatrix, SymbolicPolynomial};
use crate::poly::multivariate::Fraction;

/// What the variable of a polynomial is called, unless it is named.
const VARIABLES: [&str; 3] = ["s", "z", "x"];

/// The expression as the only entry of a matrix.
fn scalar(job: &Job, text: &str) -> Result<SymbolicMatrix> {
    let mut domain = Fractions::new(job, text.len());
    Ok(SymbolicMatrix { entries: vec![domain.read(&plain(text))?], rows: 1, cols: 1, symbols: domain.symbols })
}

fn checked_name(job: &Job, name: &str) -> Result<Symbol> {
    if Expr::parse(job, name) != Ok(Expr::Symbol(name)) {
        return Err(Error::input(format!("{} cannot be the name of a variable", quoted(name))));
    }
    Ok(Symbol::Name(name.to_owned()))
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
                    let value = spelling(at, cell).and_then(|cell| domain.read(&cell));
                    value.map_err(|error| cells.at_cell(at, error))
                };
                let entries = cells.cells.iter().enumerate().map(entry).collect::<Result<_>>()?;
                Ok(Self { rows: cells.shape.0, cols: cells.shape.1, entries, symbols: domain.symbols })
            })
        })
    }
}

impl SymbolicPolynomial {
    /// Whether a symbol other than the variable occurs, so that `text` is for [`parse`](Self::parse) and not for
    /// [`Polynomial::parse`](crate::Polynomial::parse).
    pub fn has_parameters(context: &Context, text: &str, variable: Option<&str>) -> bool {
        if text.contains('[') {
            return matches!(Content::parse(context, text), Ok(Content::Expressions { symbols, .. }) if !symbols.is_empty());
        }
        let search = |job: &Job| {
            let text = plain(text);
            let symbols = Expr::parse(job, &text)?.symbols();
            let variable =
                symbols.iter().find(|name| variable.map_or(VARIABLES.contains(name), |given| given == **name));
            Ok(variable.is_some_and(|variable| symbols.iter().any(|name| name != variable)))
        };
        context.run(search).unwrap_or(false)
    }

    /// The polynomial of a row of coefficients, highest power first, or of an expression in `variable`. By default
    /// that is whichever one of `s`, `z` and `x` occurs.
    pub fn parse(context: &Context, text: &str, variable: Option<&str>) -> Result<Self> {
        if text.contains('[') {
            let row = SymbolicMatrix::parse(context, text)?;
            require_coefficients(row.rows, row.cols)?;
            return Ok(Self { coefficients: row });
        }
        context.run(|job| {
            let SymbolicMatrix { entries, mut symbols, .. } = scalar(job, text)?;
            let place = |name: Symbol| symbols.iter().position(|symbol| *symbol == name);
            let usual: Vec<usize> = VARIABLES.iter().filter_map(|&name| place(Symbol::Name(name.into()))).collect();
            let x = match (variable, &usual[..]) {
                (Some(name), _) => place(checked_name(job, name)?).unwrap_or(symbols.len()),
                (None, &[x]) => x,
                (None, _) => {
                    return Err(Error::input("just one of `s`, `z` and `x` must occur, or --var name the variable"));
                }
            };
            let (p, denominator) = (entries[0].numerator(), entries[0].denominator());
            if denominator.degree(x) > 0 {
                return Err(Error::input("the variable is in a divisor, so this is not a polynomial"));
            }
            let numbers: Vec<usize> = (0..symbols.len()).map(|v| v - usize::from(v > x)).collect();
            let coefficient = |c| Ok(Fraction::new(job, c, denominator)?.renamed(&numbers));
            let rising = p.coefficients(x);
            let entries = rising.iter().rev().map(coefficient).collect::<Result<Vec<_>>>()?;
            symbols.drain(x..symbols.len().min(x + 1));
            Ok(Self { coefficients: SymbolicMatrix { rows: 1, cols: entries.len(), entries, symbols } })
        })
    }
}

/// Conditions such as `a != 0, b = 2*a`.
fn relations(job: &Job, text: &str) -> Result<Vec<Relation>> {
    const SIGNS: [(&str, bool); 5] = [("!=", false), ("~=", false), ("≠", false), ("==", true), ("=", true)];
    let relation = |text: &str| {
        let sides = SIGNS.iter().find_map(|&(sign, is_equation)| Some((text.split_once(sign)?, is_equation)));
        let Some(((left, right), is_equation)) = sides.filter(|_| !text.contains(['<', '>'])) else {
            return Err(Error::input("expected `=` or `!=`, since the parameters are complex"));
        };
        // Each side is checked alone, so that no bracket reaches across the sign.
        [left, right].into_iter().try_for_each(|side| Expr::parse(job, &plain(side)).map(drop))?;
        Ok(Relation { difference: scalar(job, &format!("({left}) - ({right})"))?, is_equation })
    };
    let all = text.split(',').flat_map(|part| part.split(" and "));
    all.map(|text| relation(text).map_err(|error| within(format!("the condition {}", quoted(text.trim())), error)))
        .collect()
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
            "var" => self.variable = Some(context.run(|job| checked_name(job, value))?.to_string()),
            "transform" => self.transform = flag()?,
            "generic" => self.generic = flag()?,
            "assume" => self.assumptions.extend(context.run(|job| relations(job, value))?),
            _ => return Err(Error::input(format!("there is no option {} for regimes", quoted(name)))),
        }
        Ok(())
    }
}

impl Regimes {
    /// The answer at a point such as `a = 1/2, b = 3i`, as one regime. Nothing is solved again.
    pub fn at(&self, context: &Context, point: &str) -> Result<Self> {
        context.run(|job| self.at_point(job, &relations(job, point)?))
    }
}
