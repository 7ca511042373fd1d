//! Expressions as polynomials in named variables times exponentials, sines and cosines of the time.

use dashu_base::{BitTest, Sign};

use super::evaluate::{Domain, evaluate};
use super::radicals::Radicals;
use super::{Decimal, Expr, Notation};
use crate::algebraic::{Element, NumberField};
use crate::arith::Number;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;
use crate::reach::{Expression, Variable, Wave};

/// Polynomials are stored with the zeros between their powers once they are eliminated from.
const HIGHEST_DEGREE: usize = 1000;

/// plain + Σ weight·|inside|.
#[derive(Clone, Default)]
pub(crate) struct Sum {
    pub(crate) plain: Expression,
    pub(crate) moduli: Vec<(Element, Expression)>,
}

impl From<Expression> for Sum {
    fn from(plain: Expression) -> Self {
        Self { plain, moduli: Vec::new() }
    }
}

impl Sum {
    pub(crate) fn negated(&self) -> Self {
        let moduli = self.moduli.iter().map(|(weight, inside)| (weight.negated(), inside.clone()));
        Self { plain: self.plain.negated(), moduli: moduli.collect() }
    }

    pub(crate) fn plus(mut self, other: &Self) -> Self {
        self.moduli.extend_from_slice(&other.moduli);
        Self { plain: self.plain.plus(&other.plain), moduli: self.moduli }
    }

    pub(crate) fn without_moduli(self) -> Result<Expression> {
        if self.moduli.is_empty() {
            return Ok(self.plain);
        }
        unsupported("`abs` may only be added or multiplied by a number, and only in a comparison")
    }

    fn to_number(&self) -> Option<Element> {
        self.plain.to_number().filter(|_| self.moduli.is_empty())
    }
}

/// The domain of real signals. `resolve` gives the variable of a name.
pub(crate) struct Signals<'a, 'r> {
    pub(crate) radicals: &'a mut Radicals<'r>,
    pub(crate) resolve: &'a dyn Fn(&str) -> Result<Variable>,
}

fn unsupported<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::new(ErrorKind::Unsupported, message))
}

impl<'r> Signals<'_, 'r> {
    pub(crate) fn job(&self) -> &'r Job<'r> {
        self.radicals.job()
    }

    pub(crate) fn field(&self) -> &'r NumberField {
        &self.radicals.tower.field
    }

    pub(crate) fn sum(&mut self, text: &str) -> Result<Sum> {
        let expression = Expr::parse_in(self.job(), text, Notation::Signal)?;
        self.radicals.vocabulary.scan(text)?;
        evaluate(self, &expression)
    }

    pub(crate) fn expression(&mut self, text: &str) -> Result<Expression> {
        self.sum(text)?.without_moduli()
    }

    pub(crate) fn number(&mut self, text: &str) -> Result<Element> {
        self.sum(text)?.to_number().ok_or_else(|| Error::input(format!("{} is not a number", quoted(text))))
    }

    fn product(&mut self, x: &Expression, y: &Expression) -> Result<Expression> {
        let degree = x.degree() + y.degree();
        if degree > HIGHEST_DEGREE {
            let message = format!("the degree {degree} is past the limit of {HIGHEST_DEGREE}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let product = x.times(self.job(), self.field(), y)?;
        let bits = product.terms().map(|term| term.coefficient.bits()).max().unwrap_or(0);
        self.radicals.numbers.admit_bits(bits).map(|()| product)
    }

    /// A root of a negative number would make the field complex.
    fn admit_radicand(&self, x: &Element) -> Result<()> {
        if self.field().sign(self.job(), x)?.is_lt() {
            return unsupported("a root of a negative number is not real");
        }
        Ok(())
    }

    /// a, where the argument of `function` is a·t.
    fn slope(function: &str, argument: Sum) -> Result<Element> {
        match argument.without_moduli()?.to_affine().map(|affine| (affine.constant.is_zero(), affine.weights)) {
            Some((true, weights)) if weights.iter().all(|weight| weight.0 == Variable::Time) => {
                Ok(weights.into_iter().next().map(|weight| weight.1).unwrap_or_default())
            }
            _ => unsupported(format!("`{function}` takes a number times the variable, as in `{function}(-2*t)`")),
        }
    }

    fn wave(&self, wave: Wave) -> Result<Sum> {
        Expression::wave(self.job(), self.field(), wave).map(Sum::from)
    }
}

fn constant(mut value: Vec<Element>) -> Sum {
    Expression::number(value.remove(0)).into()
}

impl Domain for Signals<'_, '_> {
    type Value = Sum;

    fn numeral(&mut self, numeral: &Decimal) -> Result<Sum> {
        self.radicals.numeral(numeral).map(constant)
    }

    fn imaginary_unit(&mut self) -> Result<Sum> {
        unsupported("`i` is the imaginary unit, and only real numbers are supported here")
    }

    fn symbol(&mut self, name: &str) -> Result<Sum> {
        Ok(Expression::variable((self.resolve)(name)?).into())
    }

    fn negative(&mut self, x: Sum) -> Result<Sum> {
        Ok(x.negated())
    }

    fn reciprocal(&mut self, x: Sum) -> Result<Sum> {
        let x = x.without_moduli()?;
        let (coefficient, rate) = match x.terms().collect::<Vec<_>>()[..] {
            [] => (Element::default(), Element::default()),
            [term] if term.monomial.is_empty() && term.wave.frequency.is_zero() => {
                (term.coefficient.clone(), term.wave.rate.negated())
            }
            _ => return unsupported("a divisor must be a number or an exponential; multiply it out"),
        };
        let factor = constant(self.radicals.reciprocal(vec![coefficient])?);
        self.wave(Wave { rate, ..Wave::default() }).and_then(|wave| self.multiply(factor, wave))
    }

    fn add(&mut self, x: Sum, y: Sum) -> Result<Sum> {
        self.job().poll().map(|()| x.plus(&y))
    }

    fn multiply(&mut self, x: Sum, y: Sum) -> Result<Sum> {
        let (mut x, y) = if y.moduli.is_empty() { (x, y) } else { (y, x) };
        let Some(factor) = y.to_number() else {
            return self.product(&x.without_moduli()?, &y.without_moduli()?).map(Sum::from);
        };
        for (weight, _) in &mut x.moduli {
            *weight = self.field().mul(self.job(), weight, &factor)?;
        }
        Ok(Sum { plain: self.product(&x.plain, &y.plain)?, moduli: x.moduli })
    }

    fn power(&mut self, base: Sum, exponent: Sum) -> Result<Sum> {
        let Some(exponent) = exponent.to_number() else {
            return unsupported("an exponent must be a number; write an exponential as `exp(-2*t)`");
        };
        let whole = exponent.to_rational().filter(|exponent| exponent.is_int());
        if let Some(base) = base.to_number() {
            if whole.is_none() {
                self.admit_radicand(&base)?;
            }
            return self.radicals.power(vec![base], vec![exponent]).map(constant);
        }
        let Some(exponent) = whole else { return unsupported("the exponent of a variable must be an integer") };
        let base = if exponent.sign() == Sign::Negative { self.reciprocal(base)? } else { base }.without_moduli()?;
        let size = self.radicals.numbers.exponent(&Number::real(exponent))?;
        let mut power = Expression::number(Element::integer(1));
        for bit in (0..size.bit_len()).rev() {
            power = self.product(&power, &power)?;
            if size >> bit & 1 == 1 {
                power = self.product(&power, &base)?;
            }
            self.radicals.numbers.grow(power.terms().map(|term| term.coefficient.bits()).sum())?;
        }
        Ok(power.into())
    }

    fn call(&mut self, name: &str, mut arguments: Vec<Sum>) -> Result<Sum> {
        let (Some(argument), None) = (arguments.pop(), arguments.pop()) else {
            return Err(Error::input(format!("{} takes one argument", quoted(name))));
        };
        match (name, argument.to_number()) {
            ("exp", _) => self.wave(Wave { rate: Self::slope(name, argument)?, ..Wave::default() }),
            ("sin" | "cos", _) => {
                self.wave(Wave { frequency: Self::slope(name, argument)?, is_sine: name == "sin", ..Wave::default() })
            }
            ("sqrt", Some(x)) => {
                self.admit_radicand(&x)?;
                self.radicals.call(name, vec![vec![x]]).map(constant)
            }
            ("sqrt", None) => unsupported("`sqrt` takes a number; square both sides"),
            ("abs", Some(x)) => {
                Ok(if self.field().sign(self.job(), &x)?.is_lt() { argument.negated() } else { argument })
            }
            ("abs", None) => {
                Ok(Sum { moduli: vec![(Element::integer(1), argument.without_moduli()?)], ..Sum::default() })
            }
            ("x" | "y", Some(index)) => {
                self.symbol(&format!("{name}{}", self.radicals.tower.text(self.job(), &index)?))
            }
            _ => unsupported(format!(
                "{} is not a function; there are exp, sin, cos, sqrt and abs, and a product needs `*`",
                quoted(name)
            )),
        }
    }
}
