//! Sums, products, exact quotients and pseudo-remainders. What takes more than linear time polls its job.

use std::ops::{Add, Neg, Sub};

use dashu_base::{DivRem, Sign};
use dashu_int::IBig;

use super::{MultiPoly, Node};
use crate::context::{Job, Limit};
use crate::error::Result;

/// From this many coefficients in both factors, a dense product in one variable repays the copies into `IntPoly`.
const LONG: usize = 16;

impl MultiPoly {
    /// Lets `change` work on at least `len` coefficients in `variable`, which is not below the main one.
    fn edit<T>(&mut self, variable: usize, len: usize, change: impl FnOnce(&mut [Self]) -> T) -> T {
        let mut coefficients = match std::mem::take(self).0 {
            Node::Powers(main, coefficients) if main == variable => coefficients,
            lower => vec![Self(lower)],
        };
        coefficients.resize(coefficients.len().max(len), Self::ZERO);
        let result = change(&mut coefficients);
        *self = Self::nested(variable, coefficients);
        result
    }

    /// self += factor·other.
    fn add_multiple(&mut self, factor: &IBig, other: &Self) {
        match (&mut self.0, &other.0) {
            (_, Node::Constant(value)) if value.is_zero() => {}
            (Node::Constant(sum), Node::Constant(value)) => *sum += factor * value,
            _ => {
                let variable = self.main_variable().max(other.main_variable()).unwrap_or(0);
                let terms = other.powers(variable);
                self.edit(variable, terms.len(), |sums| {
                    sums.iter_mut().zip(terms).for_each(|(sum, term)| sum.add_multiple(factor, term));
                });
            }
        }
    }

    /// self ±= a·b.
    fn accumulate(&mut self, job: &Job, sign: Sign, a: &Self, b: &Self) -> Result<()> {
        let (high, low) = if a.main_variable() < b.main_variable() { (b, a) } else { (a, b) };
        if let Some(factor) = low.as_constant() {
            match sign {
                _ if factor.is_zero() => {}
                Sign::Positive => self.add_multiple(factor, high),
                Sign::Negative => self.add_multiple(&-factor, high),
            }
            return Ok(());
        }
        let main = high.main_variable().unwrap_or(0);
        let is_dense =
            |terms: &[Self]| terms.len() >= LONG && 4 * terms.iter().filter(|c| c.is_zero()).count() < terms.len();
        if is_dense(a.powers(main))
            && is_dense(b.powers(main))
            && let Some(a) = a.to_univariate()
            && let Some(b) = b.to_univariate()
        {
            self.add_multiple(&(sign * IBig::ONE), &Self::from_univariate(main, &a.product(job, &b)?));
            return Ok(());
        }
        let variable = self.main_variable().max(high.main_variable()).unwrap_or(0);
        let (a, b) = (a.powers(variable), b.powers(variable));
        let terms: Vec<(usize, &Self)> = b.iter().enumerate().filter(|(_, term)| !term.is_zero()).collect();
        self.edit(variable, a.len() + b.len() - 1, |sums| {
            for (i, factor) in a.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
                job.poll()?;
                terms.iter().try_for_each(|&(j, term)| sums[i + j].accumulate(job, sign, factor, term))?;
            }
            Ok(())
        })
    }

    /// Refuses a product that could take more words than a matrix may have entries.
    fn admit_product(&self, job: &Job, other: &Self) -> Result<()> {
        let words = (self.height() + other.height()) / 64 + 4;
        let pairs = self.slot_count().saturating_mul(other.slot_count());
        if pairs.saturating_mul(words) <= job.limit(Limit::Entries) {
            return Ok(());
        }
        let variables = &self.variables() | &other.variables();
        let dense =
            variables.iter().fold(1_usize, |size, &v| size.saturating_mul(self.degree(v) + other.degree(v) + 1));
        // There are C(d + n, n) monomials in n variables of a total degree up to d.
        let degree = (self.total_degree() + other.total_degree()) as f64;
        let simplex = (1..=variables.len()).fold(1.0, |count, k| count * (degree + k as f64) / k as f64);
        let terms = pairs.min(dense).min(simplex.ceil() as usize);
        job.admit(Limit::Entries, terms.saturating_mul(words), || {
            format!("a polynomial of up to {terms} terms of {words} words each")
        })
    }

    /// self ±= a·b.
    pub(crate) fn add_product(&mut self, job: &Job, sign: Sign, a: &Self, b: &Self) -> Result<()> {
        if !a.is_constant() && !b.is_constant() {
            a.admit_product(job, b)?;
        }
        job.poll()?;
        self.accumulate(job, sign, a, b)
    }

    pub(crate) fn times(&self, job: &Job, other: &Self) -> Result<Self> {
        let mut product = Self::ZERO;
        product.add_product(job, Sign::Positive, self, other)?;
        Ok(product)
    }

    /// a·b − c·d.
    pub(crate) fn cross(job: &Job, [a, b]: [&Self; 2], [c, d]: [&Self; 2]) -> Result<Self> {
        let mut difference = a.times(job, b)?;
        difference.add_product(job, Sign::Negative, c, d)?;
        Ok(difference)
    }

    pub(crate) fn product<'a>(job: &Job, factors: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        factors.into_iter().try_fold(Self::ONE, |product, factor| product.times(job, factor))
    }

    pub(crate) fn pow(&self, job: &Job, exponent: usize) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::ONE);
        }
        let root = self.pow(job, exponent / 2)?;
        let square = root.times(job, &root)?;
        if exponent % 2 == 1 { square.times(job, self) } else { Ok(square) }
    }

    pub(crate) fn scaled(&self, factor: &IBig) -> Self {
        self.map(&|c| c * factor)
    }

    pub(crate) fn derivative(&self, variable: usize) -> Self {
        let terms = self.coefficients(variable).into_iter().enumerate().skip(1);
        Self::from_coefficients(variable, terms.map(|(power, c)| c.scaled(&power.into())).collect())
    }

    /// self / `divisor`, if that is a polynomial over ℤ.
    pub(crate) fn quotient(&self, job: &Job, divisor: &Self) -> Result<Option<Self>> {
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        if divisor.is_zero() || self.main_variable() < divisor.main_variable() {
            return Ok(None);
        }
        let (variable, coefficients) = match (&self.0, &divisor.0) {
            (Node::Powers(variable, coefficients), _) => (*variable, coefficients),
            (Node::Constant(value), Node::Constant(divisor)) => {
                let (quotient, remainder) = value.div_rem(divisor);
                return Ok(remainder.is_zero().then_some(Self::constant(quotient)));
            }
            (Node::Constant(_), Node::Powers(..)) => return Ok(None),
        };
        let (terms, leading) = (divisor.powers(variable), divisor.leading(variable));
        let degree = terms.len() - 1;
        if coefficients.len() <= degree {
            return Ok(None);
        }
        let lower: Vec<(usize, &Self)> = terms[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero()).collect();
        let mut rest = coefficients.clone();
        for top in (degree..rest.len()).rev() {
            if rest[top].is_zero() {
                continue;
            }
            job.poll()?;
            let Some(digit) = rest[top].quotient(job, leading)? else { return Ok(None) };
            for &(power, term) in &lower {
                rest[top - degree + power].accumulate(job, Sign::Negative, &digit, term)?;
            }
            rest[top] = digit;
        }
        Ok(rest[..degree].iter().all(Self::is_zero).then(|| Self::nested(variable, rest.split_off(degree))))
    }

    /// self / `factor`, for a factor that is known to divide it.
    pub(crate) fn without(&self, job: &Job, factor: &Self) -> Result<Self> {
        Ok(self.quotient(job, factor)?.expect("a factor divides"))
    }

    /// `(r, e)` with lᵉ·self ≡ r modulo `divisor`, whose leading coefficient in `variable` is l, and r of lower degree
    /// than it. A factor l is spent only on a step that does not divide without it. The divisor is not zero.
    pub(crate) fn pseudo_remainder(&self, job: &Job, divisor: &Self, variable: usize) -> Result<(Self, usize)> {
        let mut spent = 0;
        let remainder = self.long_division(job, divisor, variable, |_, is_scaled| spent += usize::from(is_scaled))?;
        Ok((remainder, spent))
    }

    /// The pseudo-remainder. `step` gets each digit, highest first, and whether a factor l was spent before it.
    fn long_division(
        &self,
        job: &Job,
        divisor: &Self,
        variable: usize,
        mut step: impl FnMut(Self, bool),
    ) -> Result<Self> {
        let degree = divisor.degree(variable);
        if self.degree(variable) < degree {
            return Ok(self.clone());
        }
        let (mut rest, terms) = (self.coefficients(variable), divisor.coefficients(variable));
        // A coefficient gets the factors that it is owed when the divisor reaches it.
        let mut owed = Self::ONE;
        for start in (0..rest.len() - degree).rev() {
            rest[start] = rest[start].times(job, &owed)?;
            let top = rest.pop().unwrap_or_default();
            let (digit, is_scaled) = match top.quotient(job, &terms[degree])? {
                Some(digit) => (digit, false),
                None => {
                    for c in rest[start..].iter_mut().chain([&mut owed]) {
                        *c = c.times(job, &terms[degree])?;
                    }
                    (top, true)
                }
            };
            for (c, term) in rest[start..].iter_mut().zip(&terms) {
                c.add_product(job, Sign::Negative, &digit, term)?;
            }
            step(digit, is_scaled);
        }
        Ok(Self::from_coefficients(variable, rest))
    }

    /// `[m, q, r]` with m·self = q·`divisor` + r, for the [remainder](Self::pseudo_remainder) r and its factor m.
    pub(crate) fn pseudo_divide(&self, job: &Job, divisor: &Self, variable: usize) -> Result<[Self; 3]> {
        let mut steps = Vec::new();
        let remainder = self.long_division(job, divisor, variable, |digit, scaled| steps.push((digit, scaled)))?;
        let leading = divisor.coefficients(variable).pop().unwrap_or_default();
        // A digit is owed the factors that were spent after it.
        let (mut scale, mut digits) = (Self::ONE, Vec::new());
        for (digit, is_scaled) in steps.into_iter().rev() {
            digits.push(digit.times(job, &scale)?);
            if is_scaled {
                scale = scale.times(job, &leading)?;
            }
        }
        Ok([scale, Self::from_coefficients(variable, digits), remainder])
    }
}

impl Add for &MultiPoly {
    type Output = MultiPoly;

    fn add(self, other: Self) -> MultiPoly {
        let mut sum = self.clone();
        sum.add_multiple(&IBig::ONE, other);
        sum
    }
}

impl Sub for &MultiPoly {
    type Output = MultiPoly;

    fn sub(self, other: Self) -> MultiPoly {
        let mut difference = self.clone();
        difference.add_multiple(&IBig::NEG_ONE, other);
        difference
    }
}

impl Neg for &MultiPoly {
    type Output = MultiPoly;

    fn neg(self) -> MultiPoly {
        self.map(&|c| -c)
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{random_multi, value};
    use super::*;
    use crate::arith::random::Random;
    use crate::context::with_job;

    #[test]
    fn arithmetic_commutes_with_evaluation() {
        let mut random = Random::new(1);
        with_job(|job| {
            for _ in 0..300 {
                let [a, b, c] = [(); 3].map(|()| random_multi(job, &mut random, 3, 4));
                let point = [(); 3].map(|()| random.between(-9, 9));
                let [x, y, z] = [&a, &b, &c].map(|p| value(job, p, &point));
                let result = &MultiPoly::cross(job, [&a, &b], [&c, &a.pow(job, 3).unwrap()]).unwrap() + &(&b - &c);
                assert_eq!(value(job, &result, &point), &x * &y - &z * x.pow(3) + y - z);
                assert!((&a + &-&a).is_zero());
            }
        });
    }

    #[test]
    fn long_products_commute_with_evaluation() {
        let mut random = Random::new(6);
        with_job(|job| {
            for variables in (1..=2).cycle().take(40) {
                let [a, b, c] = [(); 3].map(|()| random_multi(job, &mut random, variables, 9).pow(job, 4).unwrap());
                let [x, y, z] = [&a, &b, &c].map(|p| value(job, p, &[3, -2]));
                let result = MultiPoly::cross(job, [&a, &b], [&c, &a]).unwrap();
                assert_eq!(value(job, &result, &[3, -2]), &x * y - z * &x);
            }
        });
    }

    #[test]
    fn divisions_meet_their_definitions() {
        let mut random = Random::new(2);
        with_job(|job| {
            for variable in (0..3).cycle().take(300) {
                let [a, b] = [(); 2].map(|()| random_multi(job, &mut random, 3, 4));
                assert_eq!(MultiPoly::from_coefficients(variable, a.coefficients(variable)), a);
                if b.is_constant() {
                    continue;
                }
                let product = a.times(job, &b).unwrap();
                assert_eq!(product.quotient(job, &b), Ok(Some(a.clone())));
                assert_eq!((&product + &MultiPoly::ONE).quotient(job, &b), Ok(None));
                let [scale, quotient, remainder] = a.pseudo_divide(job, &b, variable).unwrap();
                assert_eq!(MultiPoly::cross(job, [&scale, &a], [&quotient, &b]).unwrap(), remainder);
                assert!(remainder.is_zero() || remainder.degree(variable) < b.degree(variable));
            }
        });
    }
}
