//! Number fields ℚ(θ) inside the complex numbers. An element is a polynomial in θ, reduced by θ's minimal polynomial.

mod factor;
mod linear;
mod polynomial;
#[cfg(test)]
mod tests;
mod tower;

use std::cmp::Ordering;

use dashu_base::{BitTest, Gcd, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use self::polynomial::over_field;
pub(crate) use self::tower::Tower;
use super::Algebraic;
use super::number::with_rising_bits;
use crate::arith::Number;
use crate::arith::ball::Disc;
use crate::arith::crt::Crt;
use crate::arith::prime::Prime;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::poly::IntPoly;

/// The field that one algebraic number generates.
#[derive(Clone, Debug)]
pub(crate) struct NumberField {
    generator: Algebraic,
}

/// numerator(θ)/denominator, in lowest terms and of lower degree than the field, so equal elements have equal parts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Element {
    numerator: IntPoly,
    denominator: UBig,
}

impl Element {
    fn new(numerator: IntPoly, denominator: UBig) -> Self {
        let shrink = |common: UBig, c: &IBig| if common.is_one() { common } else { common.gcd(c) };
        let common = numerator.coefficients().iter().fold(denominator.clone(), shrink);
        if common.is_one() {
            return Self { numerator, denominator };
        }
        let numerator = IntPoly::new(numerator.coefficients().iter().map(|c| c / &common).collect());
        Self { numerator, denominator: denominator / common }
    }

    /// The element with these coefficients of 1, θ, θ², …, no more of them than the field's degree.
    pub(crate) fn from_coordinates(coordinates: &[RBig]) -> Self {
        let (numerator, denominator) = IntPoly::over_denominator(coordinates);
        Self { numerator, denominator }
    }

    pub(crate) fn integer(value: impl Into<IBig>) -> Self {
        Self { numerator: IntPoly::new(vec![value.into()]), denominator: UBig::ONE }
    }

    /// The coefficient of θ^`power`.
    pub(crate) fn coordinate(&self, power: usize) -> RBig {
        RBig::from_parts(self.numerator.coefficient(power).clone(), self.denominator.clone())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// This element plus `multiple` times the other.
    pub(crate) fn plus(&self, multiple: i64, other: &Self) -> Self {
        let common = (&self.denominator).gcd(&other.denominator);
        let (own, others) = (&other.denominator / &common, IBig::from(&self.denominator / common) * multiple);
        let numerator = &self.numerator.scaled(&own.clone().into()) + &other.numerator.scaled(&others);
        Self::new(numerator, own * &self.denominator)
    }
}

impl NumberField {
    pub(crate) fn new(generator: Algebraic) -> Self {
        Self { generator }
    }

    pub(crate) fn rationals() -> Self {
        Self::new(Algebraic::rational(&RBig::ZERO))
    }

    pub(crate) fn generator(&self) -> &Algebraic {
        &self.generator
    }

    pub(crate) fn degree(&self) -> usize {
        self.generator.degree()
    }

    /// numerator(θ)/denominator.
    pub(crate) fn element(&self, job: &Job, numerator: &IntPoly, denominator: UBig) -> Result<Element> {
        let (f, steps) = (self.generator.minpoly(), (numerator.degree() + 1).saturating_sub(self.degree()));
        Ok(Element::new(numerator.pseudo_remainder(job, f)?, denominator * f.leading().pow(steps).into_parts().1))
    }

    /// θ.
    pub(crate) fn primitive_element(&self, job: &Job) -> Result<Element> {
        self.element(job, &IntPoly::small(&[0, 1]), UBig::ONE)
    }

    pub(crate) fn mul(&self, job: &Job, a: &Element, b: &Element) -> Result<Element> {
        job.poll()?;
        self.element(job, &(&a.numerator * &b.numerator), &a.denominator * &b.denominator)
    }

    /// The inverse of an element that is not zero.
    ///
    /// With R the resultant of f and a, s·a + t·f = R for some s in ℤ[x] of lower degree than f. Its coefficients are
    /// minors of the Sylvester matrix, so Hadamard's bound |f|₂^deg(a)·|a|₂^deg(f) says how many primes give them.
    pub(crate) fn inverse(&self, job: &Job, element: &Element) -> Result<Element> {
        let (f, a) = (self.generator.minpoly(), &element.numerator);
        let (cofactor, resultant) = if a.degree() == 0 {
            (IntPoly::one(), a.leading().clone())
        } else {
            let (resultant, norm_bits) = (f.resultant(job, a)?, |p: &IntPoly| p.height() + p.degree().bit_len());
            let mut supply = Prime::large().filter(|p| p.reduce(&resultant) != 0 && p.reduce(f.leading()) != 0);
            let primes = Prime::covering(&mut supply, a.degree() * norm_bits(f) + f.degree() * norm_bits(a) + 1)?;
            let image = |&p: &Prime| Ok(a.modulo(p).inverse_mod(job, &f.modulo(p))?.scaled(p.reduce(&resultant)));
            let images = job.map(primes.len() * f.degree().pow(2) * 100, &primes, image)?;
            (IntPoly::new(Crt::new(job, &primes)?.lift_all(job, &images)?), resultant)
        };
        let (sign, size) = resultant.into_parts();
        Ok(Element::new(cofactor.scaled(&IBig::from_parts(sign, element.denominator.clone())), size))
    }

    /// A disc about an element, which shrinks to it as `bits` grows.
    pub(crate) fn disc(&self, job: &Job, element: &Element, bits: usize) -> Result<Disc> {
        let value = self.generator.disc(job, bits)?.evaluate(job, element.numerator.coefficients().iter(), bits)?;
        let scale = Number::real(RBig::from_parts(IBig::ONE, element.denominator.clone()));
        Ok(value.mul(&Disc::number(&scale, bits), bits))
    }

    /// How a real element compares with 0.
    pub(crate) fn sign(&self, job: &Job, element: &Element) -> Result<Ordering> {
        if let Some(value) = element.to_rational() {
            return Ok(value.cmp(&RBig::ZERO));
        }
        let sign = with_rising_bits(job, |bits| Ok(self.disc(job, element, bits)?.real_part().sign()))?;
        Ok(if sign == Sign::Positive { Ordering::Greater } else { Ordering::Less })
    }

    /// The least field that holds all the numbers, and each as an element of it. Past a degree of `most` it is refused,
    /// with `subject` as the name of the numbers.
    ///
    /// If the sums θᵢ + s·βⱼ of conjugates are distinct, which fails for finitely many s, then β is the only common root
    /// of its own polynomial and f(γ − s·y) for γ = θ + s·β. So their gcd gives β, and with it θ, in terms of γ.
    pub(crate) fn containing(
        job: &Job,
        numbers: &[Algebraic],
        (most, subject): (usize, &str),
    ) -> Result<(Self, Vec<Element>)> {
        let admit = |degree: usize| {
            let message = || format!("{subject} generate a field of degree {degree} or more, past the limit of {most}");
            if degree > most { Err(Error::new(ErrorKind::Limit, message())) } else { Ok(()) }
        };
        // The degree of the field is a multiple of that of each number.
        numbers.iter().try_fold(1, |common: usize, number| {
            let common = common / common.gcd(number.degree()) * number.degree();
            admit(common).map(|()| common)
        })?;
        let (mut field, mut elements) = (Self::rationals(), Vec::<Element>::new());
        for number in numbers {
            if let Some(value) = number.to_rational() {
                elements.push(Element::from_coordinates(&[value]));
                continue;
            }
            let mut s = 1_i64;
            while !field.generator.sums(job, &s.into(), number)?.is_square_free(job)? {
                s += 1;
            }
            let larger = Self::new(field.generator.plus(job, &s.into(), number)?);
            admit(larger.degree())?;
            let gamma = larger.primitive_element(job)?;
            let line = [gamma.clone(), Element::integer(-s)];
            let shifted = larger.compose(job, field.generator.minpoly(), &line, &over_field(number.minpoly()))?;
            let beta = Element::integer(0).plus(-1, &larger.gcd(job, &over_field(number.minpoly()), &shifted)?[0]);
            let theta = gamma.plus(-s, &beta);
            for element in &mut elements {
                *element = larger.substituted(job, element, &theta)?;
            }
            elements.push(beta);
            field = larger;
        }
        Ok((field, elements))
    }
}
