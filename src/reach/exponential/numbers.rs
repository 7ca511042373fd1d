//! Real algebraic numbers as variables of polynomials over ℤ, so that no field that holds them all is built.
//!
//! Each variable stands for an algebraic integer, so a polynomial's value α is one too. If α ≠ 0 has at most D
//! conjugates, none above B in size, then its norm is an integer and |α| ≥ B^(1 − D). So balls decide every sign.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::ops::Range;

use dashu_base::{BitTest, Sign};
use dashu_int::IBig;

use crate::algebraic::{Algebraic, Element, NumberField, Part};
use crate::arith::Number;
use crate::arith::ball::{Ball, Disc};
use crate::arith::bound::Upper;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::poly::IntPoly;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// The highest degree of an irreducible polynomial with roots that are not real. Their parts lie in a field whose degree
/// may be its factorial.
pub(crate) const MOST_COMPLEX_DEGREE: usize = 6;

/// The variables from 0 up. The first belongs to the generator of the field of the problem.
#[derive(Clone)]
pub(crate) struct Numbers {
    field: NumberField,
    integers: Vec<Integer>,
    families: Vec<Family>,
    balls: RefCell<(usize, Vec<Ball>)>,
}

/// The variables that come from one polynomial that is irreducible over the field.
#[derive(Clone)]
struct Family {
    variables: Range<usize>,
    degree: usize,
    /// Whether they are roots of it, and not the real and imaginary parts of roots.
    is_real: bool,
}

/// A number times the leading coefficient of its minimal polynomial.
#[derive(Clone)]
struct Integer {
    number: Algebraic,
    monic: MultiPoly,
    /// Every conjugate is below 2^this.
    bits: usize,
}

/// The next accuracy to try.
pub(super) fn doubled(job: &Job, bits: usize) -> Result<usize> {
    job.admit(Limit::Entries, 2 * bits, || format!("an accuracy of {} bits", 2 * bits))?;
    Ok(2 * bits)
}

/// How the points of a ball compare with 0, if none is 0.
pub(super) fn side(ball: &Ball) -> Option<Ordering> {
    ball.sign().map(|sign| if sign == Sign::Positive { Ordering::Greater } else { Ordering::Less })
}

/// The value of p with `values[v]` for each variable v.
pub(super) fn evaluate(job: &Job, p: &MultiPoly, values: &[Ball], bits: usize) -> Result<Ball> {
    let Some(main) = p.main_variable() else { return Ok(Ball::integer(p.as_constant().unwrap_or(&IBig::ZERO), bits)) };
    job.poll()?;
    let mut sum = evaluate(job, p.initial(), values, bits)?;
    for c in p.powers(main).iter().rev().skip(1) {
        sum = sum.times(&values[main]).add(&evaluate(job, c, values, bits)?, bits);
    }
    Ok(sum)
}

/// The polynomial with these coefficients, lowest power first, at x.
pub(crate) fn polynomial_at(job: &Job, coefficients: &[Fraction], x: &Fraction) -> Result<Fraction> {
    coefficients.iter().rev().try_fold(MultiPoly::ZERO.into(), |sum: Fraction, c| sum.times(job, x)?.plus(job, c))
}

impl Numbers {
    pub(crate) fn new(job: &Job, field: &NumberField) -> Result<Self> {
        let mut numbers =
            Self { field: field.clone(), integers: Vec::new(), families: Vec::new(), balls: RefCell::default() };
        numbers.push(job, field.generator().clone())?;
        Ok(numbers)
    }

    pub(super) fn len(&self) -> usize {
        self.integers.len()
    }

    /// The numbers of which the variables are multiples, and the factors.
    pub(super) fn multiples(&self) -> impl Iterator<Item = (&Algebraic, &IBig)> {
        self.integers.iter().map(|integer| (&integer.number, integer.number.minpoly().leading()))
    }

    fn push(&mut self, job: &Job, number: Algebraic) -> Result<Fraction> {
        let (f, variable) = (number.minpoly(), self.len());
        let lower = (0..f.degree()).map(|k| f.coefficient(k) * f.leading().pow(f.degree() - 1 - k));
        let monic = IntPoly::new(lower.chain([IBig::ONE]).collect());
        let bits = monic.root_bits().max(0) as usize;
        self.integers.push(Integer { number, monic: MultiPoly::from_univariate(variable, &monic), bits });
        self.balls.take();
        self.number(job, variable)
    }

    fn number(&self, job: &Job, variable: usize) -> Result<Fraction> {
        let scale = MultiPoly::constant(self.integers[variable].number.minpoly().leading().clone());
        Fraction::new(job, &MultiPoly::variable(variable), &scale)
    }

    /// An element of the field.
    pub(crate) fn element(&self, job: &Job, x: &Element) -> Result<Fraction> {
        if let Some(rational) = x.to_rational() {
            return Ok((&rational).into());
        }
        let coordinates: Vec<Fraction> = (0..self.field.degree()).map(|k| (&x.coordinate(k)).into()).collect();
        polynomial_at(job, &coordinates, &self.number(job, 0)?)
    }

    /// Half of a real number, which gets a variable only if it is irrational and has none yet.
    fn half(&mut self, job: &Job, number: Algebraic) -> Result<Fraction> {
        let mut known = number.to_rational().map(|value| Fraction::from(&value));
        for (variable, integer) in self.integers.iter().enumerate() {
            if known.is_none() && integer.number.equals(job, &number)? {
                known = Some(self.number(job, variable)?);
            }
        }
        let whole = known.map_or_else(|| self.push(job, number), Ok)?;
        whole.times(job, &Fraction::new(job, &MultiPoly::ONE, &2.into())?)
    }

    /// `[α, β]` for each root α + iβ with β ≥ 0 of a monic polynomial that is irreducible over the field. `None` past
    /// [`MOST_COMPLEX_DEGREE`].
    pub(crate) fn adjoin(&mut self, job: &Job, f: &[Element]) -> Result<Option<Vec<[Fraction; 2]>>> {
        let (degree, first, real) = (f.len() - 1, self.len(), |x: Fraction| [x, MultiPoly::ZERO.into()]);
        let sum = self.element(job, &f[degree - 1].negated())?;
        if degree == 1 {
            return Ok(Some(vec![real(sum)]));
        }
        let (roots, mut parts) = (self.field.roots(job, f)?, Vec::<[Fraction; 2]>::new());
        let is_real = roots.iter().all(Algebraic::is_real);
        if !is_real && degree > MOST_COMPLEX_DEGREE {
            return Ok(None);
        }
        for root in roots {
            if is_real && degree == 2 && !parts.is_empty() {
                parts.push(real(sum.plus(job, &parts[0][0].negated())?));
            } else if root.is_real() {
                parts.push(real(self.push(job, root)?));
            } else if root.compare(job, Part::Imaginary, &root.conjugate())?.is_gt() {
                // 2α = λ̄ + λ, and 2β = (λ̄ − λ)·i.
                let [sum, difference] = [1, -1].map(|sign| root.conjugate().plus(job, &sign.into(), &root));
                let height = difference?.times(job, &Algebraic::number(job, &Number::I)?)?;
                parts.push([self.half(job, sum?)?, self.half(job, height)?]);
            }
        }
        self.families.push(Family { variables: first..self.len(), degree, is_real });
        Ok(Some(parts))
    }

    /// A polynomial in any variables with the same value, whose degree in each number is below that number's.
    pub(super) fn reduced(&self, job: &Job, p: &MultiPoly) -> Result<MultiPoly> {
        let mut integers = self.integers.iter().enumerate();
        integers.try_fold(p.clone(), |p, (variable, integer)| match p.degree(variable) {
            degree if degree < integer.number.degree() => Ok(p),
            _ => Ok(p.pseudo_remainder(job, &integer.monic, variable)?.0),
        })
    }

    /// The variables, to `bits` bits or more.
    pub(super) fn balls(&self, job: &Job, bits: usize) -> Result<Vec<Ball>> {
        if self.balls.borrow().0 < bits {
            let ball = |(number, scale): (&Algebraic, &IBig)| {
                Ok(number.ball(job, Part::Real, bits)?.times(&Ball::integer(scale, bits)))
            };
            self.balls.replace((bits, self.multiples().map(ball).collect::<Result<_>>()?));
        }
        let zero = Ball::integer(&IBig::ZERO, bits);
        Ok(self.balls.borrow().1.iter().map(|ball| ball.add(&zero, bits)).collect())
    }

    /// The value, to `bits` bits of itself, of a polynomial that is the zero polynomial or has a value other than 0.
    pub(super) fn accurate(&self, job: &Job, p: &MultiPoly, bits: usize) -> Result<Ball> {
        if let Some(value) = p.as_constant() {
            return Ok(Ball::integer(value, bits + 2));
        }
        let mut precision = bits + 32;
        loop {
            let ball = evaluate(job, p, &self.balls(job, precision)?, precision)?;
            if Disc::from(ball.clone()).has_bits(bits) {
                return Ok(ball);
            }
            precision = doubled(job, precision)?;
        }
    }

    /// How the value of a polynomial in the numbers compares with 0.
    pub(crate) fn sign(&self, job: &Job, p: &MultiPoly) -> Result<Ordering> {
        let (p, mut bits) = (self.reduced(job, p)?, 96);
        if let Some(value) = p.as_constant() {
            return Ok(value.cmp(&IBig::ZERO));
        }
        loop {
            let ball = evaluate(job, &p, &self.balls(job, bits)?, bits)?;
            if let Some(sign) = side(&ball) {
                return Ok(sign);
            }
            if (Disc::from(ball).most().exponent() as f64) + 1.0 < -self.separation_bits(&p) {
                return Ok(Ordering::Equal);
            }
            bits = doubled(job, bits)?;
        }
    }

    /// D·log₂ B for the value of p.
    ///
    /// An embedding is fixed by the image of the field's generator and by distinct images for the roots of each family.
    /// The latter do not count if p is symmetric in all the roots of a family, which a swap and a cycle of them show.
    /// The parts of d complex roots lie in the real half of their field with i, whose degree is at most d!.
    fn separation_bits(&self, p: &MultiPoly) -> f64 {
        let (occurring, mut conjugates) = (p.variables(), self.field.degree() as f64);
        for Family { variables, degree, is_real } in &self.families {
            let is_fixed = |length: usize| {
                let mut names: Vec<usize> = (0..self.len()).collect();
                names[variables.start..variables.start + length].rotate_left(1);
                p.renamed(&names) == *p
            };
            let choices = |count: usize| (0..count).map(|k| (degree - k) as f64).product::<f64>();
            let own = occurring.range(variables.clone());
            if !is_real {
                let degrees = own.map(|&v| self.integers[v].number.degree() as f64).product();
                conjugates *= Upper::new(choices(*degree)).min(degrees).get();
            } else if !(variables.len() == *degree && is_fixed(2) && is_fixed(*degree)) {
                conjugates *= choices(own.count());
            }
        }
        let largest = occurring.iter().map(|&variable| self.integers[variable].bits).max().unwrap_or(0);
        conjugates * (p.height() + p.term_count().bit_len() + p.total_degree() * largest) as f64
    }
}
