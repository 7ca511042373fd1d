//! Expressions with square roots, as polynomials over the field that those generate.

use std::collections::HashMap;

use dashu_base::{BitTest, Sign};

use super::evaluate::{Domain, evaluate};
use super::expression::Expr;
use super::polynomials::Variable;
use super::{Convention, Decimal, Numbers, Written};
use crate::algebraic::{Element, Tower};
use crate::arith::Number;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::parametric::Vocabulary;

/// Coefficients with the lowest power first, of which there is at least one. The last is zero only if it is the first.
type Value = Vec<Element>;

pub(crate) struct Radicals<'a> {
    pub(super) numbers: Numbers<'a>,
    pub(crate) tower: &'a Tower,
    /// That of all the [signals](super::Signals) read so far. A caller declares the other names of its input here.
    pub(crate) vocabulary: Vocabulary,
    /// `None` where only numbers may stand.
    variable: Option<Variable>,
    roots: HashMap<Element, Element>,
    /// A number whose square root was met and is not in the field.
    missing: Option<Element>,
}

/// Runs `read` over ever larger fields, until one holds every root that it meets.
pub(crate) fn with_radicals<T>(
    job: &Job,
    text_bytes: usize,
    read: impl Fn(&mut Radicals) -> Result<T>,
) -> Result<(Tower, T)> {
    let mut tower = Tower::rationals();
    loop {
        let mut domain = Radicals::new(job, &tower, text_bytes);
        let outcome = read(&mut domain);
        match domain.missing {
            Some(radicand) => tower = tower.extended(job, &radicand)?,
            None => return outcome.map(|value| (tower, value)),
        }
    }
}

fn constant(mut p: Value, role: &str) -> Result<Element> {
    if p.len() > 1 {
        return Err(Error::input(format!("the variable is in {role}, so this is not a polynomial")));
    }
    Ok(p.remove(0))
}

impl<'a> Radicals<'a> {
    pub(crate) fn new(job: &'a Job<'a>, tower: &'a Tower, text_bytes: usize) -> Self {
        let (numbers, vocabulary) = (Numbers::new(job, text_bytes), Vocabulary::default());
        Self { numbers, tower, vocabulary, variable: None, roots: HashMap::new(), missing: None }
    }

    pub(crate) fn job(&self) -> &'a Job<'a> {
        self.numbers.job
    }

    pub(crate) fn number(&mut self, text: &str) -> Result<Element> {
        constant(evaluate(self, &Expr::parse(self.numbers.job, text)?)?, "an entry")
    }

    pub(crate) fn polynomial(&mut self, text: &str, convention: Convention) -> Result<Value> {
        let written = Written::parse(self.numbers.job, text, convention)?;
        self.variable = Some(Variable::of(&written));
        written.coefficients(self, |_, p| Ok(p), Element::is_zero)
    }

    fn admitted(&self, mut p: Value) -> Result<Value> {
        p.truncate(p.iter().rposition(|c| !c.is_zero()).unwrap_or(0) + 1);
        self.numbers.admit_bits(p.iter().map(Element::bits).max().unwrap_or(0)).map(|()| p)
    }

    fn square_root(&mut self, x: Element) -> Result<Value> {
        if let Some(root) = self.roots.get(&x).or(x.is_zero().then_some(&x)) {
            return Ok(vec![root.clone()]);
        }
        let Some(root) = self.tower.square_root(self.numbers.job, &x)? else {
            self.missing = Some(x);
            return Err(Error::input("this square root does not occur in the problem"));
        };
        self.roots.insert(x, root.clone());
        Ok(vec![root])
    }
}

impl Domain for Radicals<'_> {
    type Value = Value;

    fn numeral(&mut self, numeral: &Decimal) -> Result<Value> {
        Ok(vec![Element::from_coordinates(&[self.numbers.numeral(numeral)?.re])])
    }

    fn imaginary_unit(&mut self) -> Result<Value> {
        self.square_root(Element::integer(-1))
    }

    fn symbol(&mut self, name: &str) -> Result<Value> {
        match &self.variable {
            Some(variable) => variable.admit(name)?,
            None => drop(self.numbers.symbol(name)?),
        }
        Ok(vec![Element::integer(0), Element::integer(1)])
    }

    fn negative(&mut self, p: Value) -> Result<Value> {
        Ok(p.iter().map(Element::negated).collect())
    }

    fn reciprocal(&mut self, p: Value) -> Result<Value> {
        match constant(p, "a divisor")? {
            x if x.is_zero() => Err(Error::input("division by zero")),
            x => self.admitted(vec![self.tower.field.inverse(self.numbers.job, &x)?]),
        }
    }

    fn add(&mut self, p: Value, q: Value) -> Result<Value> {
        let (mut long, short) = if p.len() < q.len() { (q, p) } else { (p, q) };
        long.iter_mut().zip(short).for_each(|(x, y)| *x = x.plus(1, &y));
        self.admitted(long)
    }

    fn multiply(&mut self, p: Value, q: Value) -> Result<Value> {
        let (job, field, len) = (self.numbers.job, &self.tower.field, p.len() + q.len() - 1);
        // The companion matrix will have this order over ℚ.
        job.admit_dense((len - 1) * field.degree(), (len - 1) * field.degree())?;
        let mut product = vec![Element::default(); len];
        p.iter().enumerate().try_for_each(|(power, c)| field.add_multiple(job, &mut product[power..], c, &q))?;
        self.admitted(product)
    }

    fn power(&mut self, mut base: Value, exponent: Value) -> Result<Value> {
        let exponent = constant(exponent, "an exponent")?.to_rational();
        let Some(exponent) =
            exponent.filter(|x| x.denominator().trailing_zeros() == Some(x.denominator().bit_len() - 1))
        else {
            return Err(Error::new(ErrorKind::Unsupported, "an exponent must be an integer over a power of two"));
        };
        for _ in 1..exponent.denominator().bit_len() {
            base = self.square_root(constant(base, "a root")?)?;
        }
        let base = if exponent.sign() == Sign::Negative { self.reciprocal(base)? } else { base };
        let (size, mut power) = (self.numbers.exponent(&Number::real(exponent))?, vec![Element::integer(1)]);
        for bit in (0..size.bit_len()).rev() {
            power = self.multiply(power.clone(), power)?;
            if size >> bit & 1 == 1 {
                power = self.multiply(power, base.clone())?;
            }
            self.numbers.grow(power.iter().map(Element::bits).sum())?;
        }
        Ok(power)
    }

    fn call(&mut self, name: &str, mut arguments: Vec<Value>) -> Result<Value> {
        if name == "sqrt" && arguments.len() == 1 {
            return self.square_root(constant(arguments.remove(0), "a root")?);
        }
        // Any other call is refused as it is among plain numbers.
        self.numbers.call(name, vec![Number::ZERO; arguments.len()]).map(|_| vec![Element::default()])
    }
}
