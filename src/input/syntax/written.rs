//! A polynomial as people write it: perhaps as an equation, with negative powers, or in the lag operator.
//!
//! Each of these stands for an ordinary polynomial. That of `1 - z^-1/2` is z − 1/2, which has the same roots. That of
//! the lag polynomial `1 - L/2` is z − 1/2 too, whose roots are the reciprocals.

use super::evaluate::{Domain, evaluate};
use super::words::is_indexed;
use super::{Decimal, Expr};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::input::quoted;
use crate::parametric::Vocabulary;

/// How a polynomial is to be read.
#[derive(Clone, Copy)]
pub(crate) struct Convention<'a> {
    /// The variable, if it was named.
    pub(crate) variable: Option<&'a str>,
    pub(crate) is_lag: bool,
}

impl Convention<'_> {
    /// What the variable is called, unless it is named.
    fn usual(self) -> &'static [&'static str] {
        if self.is_lag { &["L", "B", "z", "x"] } else { &["s", "z", "x"] }
    }

    /// Those names, for a message.
    pub(crate) fn usual_names(self) -> &'static str {
        if self.is_lag { "`L`, `B`, `z` or `x`" } else { "`s`, `z` or `x`" }
    }

    /// Checks a row of coefficients by the first. That of a lag polynomial begins with the constant term, so it is also
    /// the row of the ordinary one.
    pub(crate) fn admit_first(self, is_zero: bool) -> Result<()> {
        if self.is_lag && is_zero {
            return Err(Error::input("the constant term of a lag polynomial must not be 0"));
        }
        Ok(())
    }
}

pub(crate) fn checked_name<'a>(job: &Job, name: &'a str) -> Result<&'a str> {
    if Expr::parse(job, name) != Ok(Expr::Symbol(name)) {
        return Err(Error::input(format!("{} cannot be the name of a variable", quoted(name))));
    }
    Ok(name)
}

pub(crate) struct Written<'a> {
    expression: Expr<'a>,
    pub(super) convention: Convention<'a>,
    /// The one that was named, or else the first of the usual ones to occur.
    pub(crate) variable: Option<&'a str>,
    pub(crate) has_variable: bool,
    /// The other symbols.
    pub(crate) parameters: Vec<&'a str>,
    pub(crate) vocabulary: Vocabulary,
}

impl<'a> Written<'a> {
    pub(crate) fn parse(job: &Job, text: &'a str, convention: Convention<'a>) -> Result<Self> {
        let named = convention.variable.map(|name| checked_name(job, name)).transpose()?;
        let expression = Expr::parse_equation(job, text)?;
        let mut parameters = expression.symbols();
        let variable = named.or_else(|| parameters.iter().copied().find(|name| convention.usual().contains(name)));
        let has_variable = variable.is_some_and(|name| parameters.contains(&name));
        parameters.retain(|&name| Some(name) != variable);
        if let Some((left, _)) = text.split_once('=').filter(|(left, _)| parameters.contains(&left.trim())) {
            let name = quoted(left.trim());
            return Err(Error::input(format!("{name} could name the polynomial or be a parameter: leave it out")));
        }
        // No sequence is called `s`, so `s(1 + k)` is a product.
        if let Some(name) = variable.filter(|&name| name != "s" && !parameters.is_empty() && is_indexed(text, name)) {
            return Err(Error::input(format!(
                "`{name}(…)` is ambiguous, as a product or as a term of a recurrence: write `{name}*(…)`, or give the \
                 characteristic polynomial"
            )));
        }
        let mut vocabulary = Vocabulary::default();
        vocabulary.scan(text)?;
        variable.map_or(Ok(()), |name| vocabulary.declare(name))?;
        Ok(Self { expression, convention, variable, has_variable, parameters, vocabulary })
    }

    /// The variable, if no other symbol has a claim to be it.
    pub(crate) fn only_variable(&self) -> Result<&'a str> {
        let has_rival = self.parameters.iter().any(|name| self.convention.usual().contains(name));
        self.convention.variable.or(self.variable.filter(|_| !has_rival)).ok_or_else(|| {
            let names = self.convention.usual_names();
            Error::input(format!("just one of {names} must occur, or --var name the variable"))
        })
    }

    /// The coefficients of the ordinary polynomial, lowest power first. `rising` gives those of a value of the domain.
    pub(crate) fn coefficients<D: Domain, T>(
        &self,
        domain: &mut D,
        rising: impl FnOnce(&D, D::Value) -> Result<Vec<T>>,
        is_zero: impl Fn(&T) -> bool,
    ) -> Result<Vec<T>> {
        // A negative power of s belongs to a transfer function, whose poles the roots would not show.
        let variable = self.variable.filter(|&name| name != "s" && !self.convention.is_lag);
        let Shifted { value, shift, .. } = evaluate(&mut Laurent { domain, variable }, &self.expression)?;
        let mut all = rising(domain, value)?;
        let zeros = all.iter().take(all.len().saturating_sub(1)).take_while(|c| is_zero(c)).count();
        all.drain(..zeros.min(shift));
        self.convention.admit_first(all.first().is_none_or(is_zero))?;
        if self.convention.is_lag {
            all.reverse();
        }
        Ok(all)
    }
}

/// A domain of polynomials, with the negative powers of the variable added.
struct Laurent<'a, D> {
    domain: &'a mut D,
    variable: Option<&'a str>,
}

/// `value` divided by the variable to the power `shift`.
struct Shifted<V> {
    value: V,
    shift: usize,
    is_variable: bool,
    /// The value, if it was made from integers by sums and products.
    integer: Option<i32>,
}

impl<V> Shifted<V> {
    fn new(value: V, shift: usize, integer: Option<i32>) -> Self {
        Self { value, shift, is_variable: false, integer }
    }

    fn plain(value: V) -> Self {
        Self::new(value, 0, None)
    }
}

impl<D: Domain> Laurent<'_, D> {
    fn monomial(&mut self, power: usize) -> Result<D::Value> {
        let variable = self.domain.symbol(self.variable.expect("only the variable makes a shift"))?;
        let exponent = self.domain.numeral(&Decimal::of(&power.to_string()).expect("these are digits"))?;
        self.domain.power(variable, exponent)
    }

    /// The value that goes with a shift which is no smaller.
    fn aligned(&mut self, x: Shifted<D::Value>, shift: usize) -> Result<D::Value> {
        if x.shift == shift {
            return Ok(x.value);
        }
        self.monomial(shift - x.shift).and_then(|factor| self.domain.multiply(x.value, factor))
    }

    /// The quotient itself, which a domain without fractions refuses.
    fn divided(&mut self, x: Shifted<D::Value>) -> Result<D::Value> {
        if x.shift == 0 {
            return Ok(x.value);
        }
        let factor = self.monomial(x.shift).and_then(|divisor| self.domain.reciprocal(divisor))?;
        self.domain.multiply(x.value, factor)
    }
}

impl<D: Domain> Domain for Laurent<'_, D> {
    type Value = Shifted<D::Value>;

    fn numeral(&mut self, numeral: &Decimal) -> Result<Self::Value> {
        Ok(Shifted::new(self.domain.numeral(numeral)?, 0, numeral.small_integer()))
    }

    fn imaginary_unit(&mut self) -> Result<Self::Value> {
        self.domain.imaginary_unit().map(Shifted::plain)
    }

    fn symbol(&mut self, name: &str) -> Result<Self::Value> {
        Ok(Shifted { is_variable: self.variable == Some(name), ..Shifted::plain(self.domain.symbol(name)?) })
    }

    fn negative(&mut self, x: Self::Value) -> Result<Self::Value> {
        Ok(Shifted::new(self.domain.negative(x.value)?, x.shift, x.integer.and_then(i32::checked_neg)))
    }

    fn reciprocal(&mut self, x: Self::Value) -> Result<Self::Value> {
        self.divided(x).and_then(|x| self.domain.reciprocal(x)).map(Shifted::plain)
    }

    fn add(&mut self, x: Self::Value, y: Self::Value) -> Result<Self::Value> {
        let (shift, integer) = (x.shift.max(y.shift), x.integer.zip(y.integer).and_then(|(x, y)| x.checked_add(y)));
        let (x, y) = (self.aligned(x, shift)?, self.aligned(y, shift)?);
        Ok(Shifted::new(self.domain.add(x, y)?, shift, integer))
    }

    fn multiply(&mut self, x: Self::Value, y: Self::Value) -> Result<Self::Value> {
        let integer = x.integer.zip(y.integer).and_then(|(x, y)| x.checked_mul(y));
        Ok(Shifted::new(self.domain.multiply(x.value, y.value)?, x.shift.saturating_add(y.shift), integer))
    }

    fn power(&mut self, base: Self::Value, exponent: Self::Value) -> Result<Self::Value> {
        let (value, shift) = match exponent.integer {
            Some(n @ ..0) if base.is_variable => (self.monomial(0)?, n.unsigned_abs() as usize),
            Some(n @ 0..) => (self.domain.power(base.value, exponent.value)?, base.shift.saturating_mul(n as usize)),
            _ => {
                let (base, exponent) = (self.divided(base)?, self.divided(exponent)?);
                (self.domain.power(base, exponent)?, 0)
            }
        };
        // The domain refuses a shift that is past its limit on degrees.
        if shift > 0 {
            self.monomial(shift)?;
        }
        Ok(Shifted::new(value, shift, None))
    }

    fn call(&mut self, name: &str, arguments: Vec<Self::Value>) -> Result<Self::Value> {
        let arguments = arguments.into_iter().map(|x| self.divided(x)).collect::<Result<_>>()?;
        self.domain.call(name, arguments).map(Shifted::plain)
    }
}
