//! Expressions as polynomials in one variable.

use std::collections::BTreeMap;

use dashu_base::{BitTest, Sign};

use super::evaluate::{Domain, evaluate};
use super::expression::Expr;
use super::numbers::bits;
use super::{Convention, Decimal, Numbers, Written};
use crate::arith::Number;
use crate::arith::float::Precision;
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result, reserve};
use crate::input::quoted;
use crate::parametric::Vocabulary;
use crate::poly::Polynomial;

/// The nonzero coefficient of each power. Sparse, so that a long sum of monomials takes linear time.
type Terms = BTreeMap<usize, Number>;

struct Polynomials<'a> {
    numbers: Numbers<'a>,
    variable: Variable,
}

/// The only symbol that may occur.
pub(super) struct Variable {
    name: Option<String>,
    usual_names: &'static str,
}

impl Variable {
    pub(super) fn of(written: &Written) -> Self {
        Self { name: written.variable.map(str::to_owned), usual_names: written.convention.usual_names() }
    }

    /// Refuses any other symbol.
    pub(super) fn admit(&self, name: &str) -> Result<()> {
        let expected = match &self.name {
            Some(variable) if variable == name => return Ok(()),
            Some(variable) => quoted(variable),
            None => self.usual_names.to_owned(),
        };
        let message = format!("the symbol {} is not the variable {expected}; --var names the variable", quoted(name));
        Err(Error::new(ErrorKind::Unsupported, message))
    }
}

/// A polynomial that stands on its own.
pub(crate) fn polynomial(job: &Job, text: &str, convention: Convention) -> Result<Polynomial> {
    let written = Written::parse(job, text, convention)?;
    let mut domain = Polynomials { numbers: Numbers::new(job, text.len()), variable: Variable::of(&written) };
    let coefficients = written.coefficients(&mut domain, |_, terms| rising(terms), Number::is_zero)?;
    let mut polynomial = Polynomial::new(coefficients.into_iter().rev());
    polynomial.rounding = Decimal::any_shows_rounding(text).then_some(Precision::Double);
    Ok(polynomial)
}

/// A polynomial that is an entry of a matrix.
pub(crate) fn polynomial_entry(job: &Job, text: &str, variable: &str) -> Result<Polynomial> {
    let (expression, mut vocabulary) = (Expr::parse(job, text)?, Vocabulary::default());
    vocabulary.declare(variable).and_then(|()| vocabulary.scan(text))?;
    let variable = Variable { name: Some(variable.to_owned()), usual_names: "" };
    let terms = evaluate(&mut Polynomials { numbers: Numbers::new(job, text.len()), variable }, &expression)?;
    Ok(Polynomial::new(rising(terms)?.into_iter().rev()))
}

fn rising(mut p: Terms) -> Result<Vec<Number>> {
    let mut coefficients = reserve(degree(&p).saturating_add(1))?;
    coefficients.extend((0..=degree(&p)).map(|power| p.remove(&power).unwrap_or_default()));
    Ok(coefficients)
}

fn degree(p: &Terms) -> usize {
    p.last_key_value().map_or(0, |(&power, _)| power)
}

fn monomial(power: usize, coefficient: Number) -> Terms {
    if coefficient.is_zero() { Terms::new() } else { [(power, coefficient)].into() }
}

/// The value of a constant. `role` names its place in the expression.
fn constant(mut p: Terms, role: &str) -> Result<Number> {
    if degree(&p) > 0 {
        return Err(Error::input(format!("the variable is in {role}, so this is not a polynomial")));
    }
    Ok(p.remove(&0).unwrap_or_default())
}

impl Polynomials<'_> {
    fn admit_degree(&self, degree: usize) -> Result<()> {
        self.numbers.job.admit(Limit::Order, degree, || format!("the degree {degree}"))
    }

    fn add_term(&mut self, p: &mut Terms, power: usize, coefficient: Number) -> Result<()> {
        let sum = self.numbers.add(p.remove(&power).unwrap_or_default(), coefficient)?;
        if !sum.is_zero() {
            p.insert(power, sum);
        }
        Ok(())
    }

    fn product(&mut self, p: &Terms, q: &Terms) -> Result<Terms> {
        self.admit_degree(degree(p).saturating_add(degree(q)))?;
        let mut product = Terms::new();
        for (i, a) in p {
            for (j, b) in q {
                self.add_term(&mut product, i + j, a * b)?;
            }
        }
        Ok(product)
    }
}

impl Domain for Polynomials<'_> {
    type Value = Terms;

    fn numeral(&mut self, numeral: &Decimal) -> Result<Terms> {
        Ok(monomial(0, self.numbers.numeral(numeral)?))
    }

    fn imaginary_unit(&mut self) -> Result<Terms> {
        Ok(monomial(0, Number::I))
    }

    fn symbol(&mut self, name: &str) -> Result<Terms> {
        self.variable.admit(name).map(|()| monomial(1, Number::ONE))
    }

    fn negative(&mut self, p: Terms) -> Result<Terms> {
        Ok(p.into_iter().map(|(power, coefficient)| (power, -coefficient)).collect())
    }

    fn reciprocal(&mut self, p: Terms) -> Result<Terms> {
        Ok(monomial(0, self.numbers.reciprocal(constant(p, "a divisor")?)?))
    }

    fn add(&mut self, mut p: Terms, q: Terms) -> Result<Terms> {
        for (power, coefficient) in q {
            self.add_term(&mut p, power, coefficient)?;
        }
        Ok(p)
    }

    fn multiply(&mut self, p: Terms, q: Terms) -> Result<Terms> {
        self.product(&p, &q)
    }

    fn power(&mut self, mut base: Terms, exponent: Terms) -> Result<Terms> {
        let exponent = constant(exponent, "an exponent")?;
        if !exponent.is_real() || !exponent.re.denominator().is_one() || exponent.re.sign() == Sign::Negative {
            let base = constant(base, "a power whose exponent is no natural number")?;
            return Ok(monomial(0, self.numbers.power(base, exponent)?));
        }
        let size = self.numbers.exponent(&exponent)?;
        let top = degree(&base).saturating_mul(size);
        self.admit_degree(top)?;
        if base.len() <= 1 {
            let coefficient = base.pop_last().unwrap_or_default().1;
            let is_one = coefficient == Number::ONE;
            return Ok(monomial(top, if is_one { coefficient } else { self.numbers.power(coefficient, exponent)? }));
        }
        // A coefficient of the power is at most (terms · largest coefficient)^size.
        let longest = (base.values().map(bits).max().unwrap_or(0) + base.len().bit_len()).saturating_mul(size);
        self.numbers.grow(longest.saturating_mul(top))?;
        (0..size).try_fold(monomial(0, Number::ONE), |power, _| self.product(&power, &base))
    }

    fn call(&mut self, name: &str, arguments: Vec<Terms>) -> Result<Terms> {
        let arguments = arguments.into_iter().map(|p| constant(p, "a function")).collect::<Result<_>>()?;
        Ok(monomial(0, self.numbers.call(name, arguments)?))
    }
}
