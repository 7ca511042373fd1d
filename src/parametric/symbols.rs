//! Matrices and polynomials whose entries are rational functions, and the numbering of their symbols.

use std::collections::BTreeSet;
use std::fmt;

use super::Vocabulary;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// What a variable of a polynomial stands for.
///
/// A square root is a variable with an equation. Those of −1 and of primes are independent, so an answer holds for
/// all their conjugates alike, and no regime is empty for one choice of signs only.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Symbol {
    /// Of −1 or of a prime.
    SquareRoot(i64),
    Name(String),
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SquareRoot(-1) => f.write_str("i"),
            Self::SquareRoot(prime) => write!(f, "sqrt({prime})"),
            Self::Name(name) => f.write_str(name),
        }
    }
}

/// An immutable matrix whose entries are rational functions of named parameters.
#[derive(Clone, Debug)]
pub struct SymbolicMatrix {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    /// Row after row.
    pub(crate) entries: Vec<Fraction>,
    /// The meaning of each variable.
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) vocabulary: Vocabulary,
    /// A decimal in its text shows rounding.
    pub(crate) is_rounded: bool,
}

/// An immutable polynomial whose coefficients are rational functions of named parameters.
#[derive(Clone, Debug)]
pub struct SymbolicPolynomial {
    /// Highest power first.
    pub(crate) coefficients: SymbolicMatrix,
    /// That of the expression, unless it was a row.
    pub(crate) variable: Option<String>,
    /// Whether the first coefficient is the constant term of a lag polynomial, which must not vanish.
    pub(crate) is_lag: bool,
}

/// One numbering for the symbols of a question: square roots, then parameters by name, then the variable.
#[derive(Clone, Debug)]
pub(super) struct Numbering {
    /// Without the variable.
    pub(super) symbols: Vec<Symbol>,
}

impl Numbering {
    pub(super) fn new<'a>(all: impl IntoIterator<Item = &'a Symbol>, variable: Option<&str>) -> Self {
        let is_variable = |symbol: &Symbol| matches!(symbol, Symbol::Name(name) if Some(&**name) == variable);
        let symbols: BTreeSet<&Symbol> = all.into_iter().filter(|s| !is_variable(s)).collect();
        Self { symbols: symbols.into_iter().cloned().collect() }
    }

    /// The number of the variable.
    pub(super) fn x(&self) -> usize {
        self.symbols.len()
    }

    /// How many of the first symbols are square roots.
    pub(super) fn roots(&self) -> usize {
        self.symbols.partition_point(|symbol| matches!(symbol, Symbol::SquareRoot(_)))
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.symbols.iter().map(Symbol::to_string).collect()
    }

    pub(super) fn parameters(&self) -> Vec<String> {
        self.names().split_off(self.roots())
    }

    /// The equations of the square roots.
    pub(super) fn equations(&self) -> Vec<MultiPoly> {
        let equation = |(v, symbol): (usize, &Symbol)| match symbol {
            Symbol::SquareRoot(square) => {
                Some(MultiPoly::from_coefficients(v, [-square, 0, 1].map(MultiPoly::from).into()))
            }
            Symbol::Name(_) => None,
        };
        self.symbols.iter().enumerate().filter_map(equation).collect()
    }

    /// The number of each of these symbols.
    pub(super) fn numbers(&self, symbols: &[Symbol]) -> Vec<usize> {
        symbols.iter().map(|symbol| self.symbols.binary_search(symbol).unwrap_or(self.x())).collect()
    }

    /// The entries of a matrix in this numbering.
    pub(super) fn entries(&self, job: &Job, a: &SymbolicMatrix) -> Result<Vec<Fraction>> {
        let numbers = self.numbers(&a.symbols);
        a.entries.iter().map(|entry| job.poll().map(|()| entry.renamed(&numbers))).collect()
    }
}

/// The irreducible factors of the denominators.
pub(super) fn poles<'a>(job: &Job, entries: impl IntoIterator<Item = &'a Fraction>) -> Result<Vec<MultiPoly>> {
    let denominators: BTreeSet<&MultiPoly> = entries.into_iter().map(Fraction::denominator).collect();
    distinct_factors(job, denominators)
}

/// The irreducible factors of any of these polynomials, each once.
pub(super) fn distinct_factors<'a>(job: &Job, all: impl IntoIterator<Item = &'a MultiPoly>) -> Result<Vec<MultiPoly>> {
    let mut factors = BTreeSet::new();
    for f in all {
        factors.extend(f.distinct_factors(job)?);
    }
    Ok(factors.into_iter().collect())
}
