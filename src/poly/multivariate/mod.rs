//! Polynomials in several variables over ℤ, and their fractions.
//!
//! Variables are numbered from 0, and only printing knows their names. A polynomial is held as one in its highest
//! variable, the *main* one, with coefficients in the lower ones. Recursion goes as deep as there are variables.

mod arithmetic;
mod factor;
mod fraction;
mod gcd;
mod interpolation;
mod print;
#[cfg(test)]
pub(crate) mod samples;
mod subresultant;
mod substitution;

use std::collections::BTreeSet;

use dashu_base::{BitTest, Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};

pub(crate) use fraction::Fraction;

use super::IntPoly;

/// An element of ℤ[y₀, y₁, …]. The order is arbitrary, but sorts by the main variable first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct MultiPoly(Node);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Node {
    Constant(IBig),
    /// A variable and at least two coefficients in lower variables, lowest power first. The last is not zero.
    Powers(usize, Vec<MultiPoly>),
}

impl MultiPoly {
    pub(crate) const ZERO: Self = Self::constant(IBig::ZERO);
    pub(crate) const ONE: Self = Self::constant(IBig::ONE);

    pub(crate) const fn constant(value: IBig) -> Self {
        Self(Node::Constant(value))
    }

    pub(crate) fn variable(variable: usize) -> Self {
        Self(Node::Powers(variable, vec![Self::ZERO, Self::ONE]))
    }

    /// From coefficients in lower variables, lowest power first.
    fn nested(variable: usize, mut coefficients: Vec<Self>) -> Self {
        while coefficients.last().is_some_and(Self::is_zero) {
            coefficients.pop();
        }
        if coefficients.len() < 2 {
            return coefficients.pop().unwrap_or_default();
        }
        Self(Node::Powers(variable, coefficients))
    }

    /// From the coefficients of the powers of `variable`, lowest first, in which it does not occur.
    pub(crate) fn from_coefficients(variable: usize, coefficients: Vec<Self>) -> Self {
        let Some(main) = coefficients.iter().filter_map(Self::main_variable).max().filter(|&main| main > variable)
        else {
            return Self::nested(variable, coefficients);
        };
        let rows: Vec<&[Self]> = coefficients.iter().map(|c| c.powers(main)).collect();
        Self::nested(main, transposed(&rows).map(|column| Self::from_coefficients(variable, column)).collect())
    }

    /// The coefficients of the powers of any variable, lowest first. There is at least one.
    pub(crate) fn coefficients(&self, variable: usize) -> Vec<Self> {
        match &self.0 {
            Node::Powers(main, coefficients) if *main > variable => {
                let rows: Vec<Vec<Self>> = coefficients.iter().map(|c| c.coefficients(variable)).collect();
                transposed(&rows).map(|column| Self::nested(*main, column)).collect()
            }
            _ => self.powers(variable).to_vec(),
        }
    }

    /// The same without a copy, for a variable that is not below the main one.
    pub(crate) fn powers(&self, variable: usize) -> &[Self] {
        debug_assert!(self.main_variable() <= Some(variable));
        match &self.0 {
            Node::Powers(main, coefficients) if *main == variable => coefficients,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn from_univariate(variable: usize, p: &IntPoly) -> Self {
        Self::nested(variable, p.coefficients().iter().cloned().map(Self::constant).collect())
    }

    /// `None` if two variables occur.
    pub(crate) fn to_univariate(&self) -> Option<IntPoly> {
        let coefficients = self.powers(self.main_variable().unwrap_or(0));
        coefficients.iter().map(|c| c.as_constant().cloned()).collect::<Option<_>>().map(IntPoly::new)
    }

    pub(crate) fn as_constant(&self) -> Option<&IBig> {
        match &self.0 {
            Node::Constant(value) => Some(value),
            Node::Powers(..) => None,
        }
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.as_constant().is_some()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_constant().is_some_and(IBig::is_zero)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.as_constant().is_some_and(IBig::is_one)
    }

    /// The highest variable that occurs.
    pub(crate) fn main_variable(&self) -> Option<usize> {
        match self.0 {
            Node::Constant(_) => None,
            Node::Powers(main, _) => Some(main),
        }
    }

    /// The variables that occur.
    pub(crate) fn variables(&self) -> BTreeSet<usize> {
        match &self.0 {
            Node::Constant(_) => BTreeSet::new(),
            Node::Powers(main, coefficients) => coefficients.iter().flat_map(Self::variables).chain([*main]).collect(),
        }
    }

    /// The degree in any variable; 0 for the zero polynomial too.
    pub(crate) fn degree(&self, variable: usize) -> usize {
        match &self.0 {
            Node::Powers(main, coefficients) if *main > variable => {
                coefficients.iter().map(|c| c.degree(variable)).max().unwrap_or(0)
            }
            _ => self.powers(variable).len() - 1,
        }
    }

    pub(crate) fn total_degree(&self) -> usize {
        let Node::Powers(_, coefficients) = &self.0 else { return 0 };
        let terms = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
        terms.map(|(power, c)| power + c.total_degree()).max().unwrap_or(0)
    }

    /// The coefficients as a polynomial in the variables from `first` on, but for zeros.
    pub(crate) fn coefficients_from(&self, first: usize) -> Vec<&Self> {
        match self.main_variable().filter(|&main| main >= first) {
            Some(main) => self.powers(main).iter().flat_map(|c| c.coefficients_from(first)).collect(),
            None => Vec::from_iter((!self.is_zero()).then_some(self)),
        }
    }

    /// The coefficient of the highest power of a variable that is not below the main one.
    pub(crate) fn leading(&self, variable: usize) -> &Self {
        self.powers(variable).last().unwrap_or(self)
    }

    /// The coefficient of the highest power of the main variable.
    pub(crate) fn initial(&self) -> &Self {
        self.leading(self.main_variable().unwrap_or(0))
    }

    /// What is left without the highest power of the main variable.
    pub(crate) fn tail(&self) -> Self {
        let Node::Powers(main, coefficients) = &self.0 else { return Self::ZERO };
        Self::nested(*main, coefficients[..coefficients.len() - 1].to_vec())
    }

    /// The sign of the lexicographically first term, which a product multiplies.
    pub(crate) fn sign(&self) -> Sign {
        self.as_constant().map_or_else(|| self.initial().sign(), IBig::sign)
    }

    /// Folds the integer coefficients that are not zero.
    fn fold<T>(&self, start: T, step: &impl Fn(T, &IBig) -> T) -> T {
        match &self.0 {
            Node::Constant(value) if value.is_zero() => start,
            Node::Constant(value) => step(start, value),
            Node::Powers(_, coefficients) => coefficients.iter().fold(start, |state, c| c.fold(state, step)),
        }
    }

    /// Changes each integer coefficient.
    fn map(&self, change: &impl Fn(&IBig) -> IBig) -> Self {
        match &self.0 {
            Node::Constant(value) => Self::constant(change(value)),
            Node::Powers(main, coefficients) => {
                Self::nested(*main, coefficients.iter().map(|c| c.map(change)).collect())
            }
        }
    }

    pub(crate) fn term_count(&self) -> usize {
        self.fold(0, &|count, _| count + 1)
    }

    /// The integers that are stored, zeros included.
    fn slot_count(&self) -> usize {
        match &self.0 {
            Node::Constant(_) => 1,
            Node::Powers(_, coefficients) => coefficients.iter().map(Self::slot_count).sum(),
        }
    }

    /// The bits of the largest integer coefficient.
    pub(crate) fn height(&self) -> usize {
        self.fold(0, &|most, c| c.bit_len().max(most))
    }

    /// About the bits that it takes to write it down.
    pub(crate) fn bulk(&self) -> usize {
        self.fold(0, &|bits, c| bits + c.bit_len() + 64)
    }

    /// The gcd of the integer coefficients; 0 for the zero polynomial.
    pub(crate) fn integer_content(&self) -> UBig {
        self.fold(UBig::ZERO, &|common, c| if common.is_one() { common } else { common.gcd(c.unsigned_abs()) })
    }

    /// This polynomial over its integer content, with a positive [`sign`](Self::sign).
    pub(crate) fn primitive(&self) -> Self {
        let content = IBig::from_parts(self.sign(), self.integer_content());
        if content.is_zero() || content.is_one() { self.clone() } else { self.map(&|c| c / &content) }
    }

    /// A key that puts the polynomials first that are easier to read and to work with.
    pub(crate) fn complexity(&self) -> (usize, usize, usize) {
        (self.total_degree(), self.term_count(), self.height())
    }

    /// Sorts by complexity, and then by the sizes of the coefficients.
    pub(crate) fn reading_order(&self) -> impl Ord + use<> {
        (self.complexity(), self.map(&|c| c.unsigned_abs().into()), self.clone())
    }
}

/// The columns of rows that go on with zeros. The columns do too.
fn transposed(rows: &[impl AsRef<[MultiPoly]>]) -> impl Iterator<Item = Vec<MultiPoly>> {
    let mut columns = vec![Vec::new(); rows.iter().map(|row| row.as_ref().len()).max().unwrap_or(0)];
    for (i, row) in rows.iter().enumerate() {
        for (column, entry) in columns.iter_mut().zip(row.as_ref()).filter(|(_, entry)| !entry.is_zero()) {
            column.resize(i, MultiPoly::ZERO);
            column.push(entry.clone());
        }
    }
    columns.into_iter()
}

impl Default for MultiPoly {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for MultiPoly {
    fn from(value: i64) -> Self {
        Self::constant(value.into())
    }
}
