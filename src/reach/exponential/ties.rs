//! Whether a function of time vanishes at a root t₀ ≠ 0 of another.
//!
//! Both are written in t, the exponentials of a ℚ-basis of the rates, the cosine and sine of ωt/2 for each ω in a ℚ-basis
//! of the frequencies, and a generator θ of all the numbers.
//! The norm of the equation, which is free of θ, has an irreducible factor h that vanishes at t₀. Any
//! multiple of h is 0 there. Schanuel's conjecture says that nothing else free of θ is, and then balls prove it: so the
//! conjecture bears on whether the test ends, and never on its answer. With one variable it is not needed.
//! Subresultants with θ's minimal polynomial reduce every other question to these.

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::clock::{Clock, turned};
use super::numbers::{doubled, evaluate};
use super::point::{Point, gcd_at};
use crate::algebraic::{Element, NumberField};
use crate::arith::ball::Ball;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::matrix::Dense;
use crate::poly::IntPoly;
use crate::poly::multivariate::MultiPoly;

/// The highest degree of a field that holds all the numbers.
const MOST_DEGREE: usize = 48;
const FIRST_BITS: usize = 128;

/// Variables after the clock's: one for each rate of the basis, the cosine and the sine of ωt/2 for each ω, and θ.
pub(super) struct Independent {
    field: NumberField,
    rates: Vec<Element>,
    frequencies: Vec<Element>,
    theta: usize,
    /// The clock's variables but t, each as a fraction.
    images: Vec<(usize, [MultiPoly; 2])>,
}

/// The value in a field of a polynomial with `values[v]` for each variable v.
fn value_in(job: &Job, field: &NumberField, p: &MultiPoly, values: &[Element]) -> Result<Element> {
    let Some(main) = p.main_variable() else {
        return Ok(Element::integer(p.as_constant().unwrap_or(&IBig::ZERO).clone()));
    };
    p.powers(main).iter().rev().try_fold(Element::default(), |sum, c| {
        Ok(field.mul(job, &sum, &values[main])?.plus(1, &value_in(job, field, c, values)?))
    })
}

/// Elements that are independent over ℚ, and for each rate the integers by which they sum to it.
fn basis(job: &Job, field: &NumberField, rates: &[Element]) -> Result<(Vec<Element>, Vec<Vec<IBig>>)> {
    let mut basis = Vec::new();
    for rate in rates {
        basis.push(rate.clone());
        let columns = Dense::new(basis.len(), field.degree(), field.to_integers(job, &basis)?.0).transpose(job)?;
        if !columns.kernel(job)?.vectors.is_empty() {
            basis.pop();
        }
    }
    let weights = rates.iter().map(|rate| field.weights(job, &basis, rate)).collect::<Result<Vec<_>>>()?;
    let lcm = |common: UBig, weight: &RBig| weight.denominator() / (&common).gcd(weight.denominator()) * common;
    let scales: Vec<RBig> =
        (0..basis.len()).map(|k| weights.iter().map(|row| &row[k]).fold(UBig::ONE, lcm).into()).collect();
    let integers = |row: &Vec<RBig>| row.iter().zip(&scales).map(|(weight, scale)| (weight * scale).trunc()).collect();
    let basis = basis.iter().zip(&scales).map(|(rate, scale)| rate.scaled(&(RBig::ONE / scale))).collect();
    Ok((basis, weights.iter().map(integers).collect()))
}

impl Independent {
    pub(super) fn new(job: &Job, clock: &Clock) -> Result<Self> {
        job.stage("testing a tangency exactly");
        let numbers: Vec<_> = clock.numbers.multiples().map(|(number, _)| number.clone()).collect();
        let (field, elements) = NumberField::containing(job, &numbers, (MOST_DEGREE, "the rates of a tangency"))?;
        let scaled =
            elements.iter().zip(clock.numbers.multiples()).map(|(x, (_, scale))| x.scaled(&scale.clone().into()));
        let (values, unit) = (scaled.collect::<Vec<_>>(), RBig::ONE / RBig::from(clock.unit.clone()));
        let [real, imaginary] = [&clock.rates, &clock.frequencies].map(|speeds| {
            let speeds = speeds.iter().map(|speed| Ok(value_in(job, &field, speed, &values)?.scaled(&unit)));
            basis(job, &field, &speeds.collect::<Result<Vec<_>>>()?)
        });
        let ((rates, exponents), (frequencies, turns)) = (real?, imaginary?);
        let (circles, mut images) = (clock.size() + rates.len(), Vec::new());
        let theta = circles + 2 * frequencies.len();
        let size = |exponent: &IBig| {
            let power = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
            job.admit(Limit::Order, power, || "the ratio of two rates in a tangency".to_owned()).map(|()| power)
        };
        for (variable, row) in (clock.growth()..).zip(exponents) {
            let mut fraction = [MultiPoly::ONE; 2];
            for (generator, exponent) in (clock.size()..).zip(&row) {
                let part = &mut fraction[usize::from(*exponent < IBig::ZERO)];
                *part = part.times(job, &MultiPoly::variable(generator).pow(job, size(exponent)?)?)?;
            }
            images.push((variable, fraction));
        }
        // e^(±iωt) = (c ± is)²/(c² + s²).
        for (index, row) in turns.iter().enumerate() {
            let (mut turn, mut norm) = ([MultiPoly::ONE, MultiPoly::ZERO], MultiPoly::ONE);
            for (cos, exponent) in (circles..).step_by(2).zip(row) {
                let half = [MultiPoly::variable(cos), MultiPoly::variable(cos + 1).scaled(&exponent.signum())];
                let whole = turned(job, &half, &half)?;
                let own = MultiPoly::cross(job, [&half[0]; 2], [&-&half[1], &half[1]])?;
                for _ in 0..size(exponent)? {
                    (turn, norm) = (turned(job, &turn, &whole)?, norm.times(job, &own)?);
                }
            }
            images.extend(clock.circle(index).into_iter().zip(turn.map(|part| [part, norm.clone()])));
        }
        for (variable, value) in values.into_iter().enumerate() {
            let (numerator, denominator) = field.to_integers(job, &[value])?;
            let numerator = MultiPoly::from_univariate(theta, &IntPoly::new(numerator));
            images.push((variable, [numerator, MultiPoly::constant(denominator.into())]));
        }
        Ok(Self { field, rates, frequencies, theta, images })
    }

    fn minpoly(&self) -> MultiPoly {
        MultiPoly::from_univariate(self.theta, self.field.generator().minpoly())
    }

    /// A multiple of p by a function without roots. It is homogeneous in each cosine and sine, as are its factors.
    fn image(&self, job: &Job, clock: &Clock, p: &MultiPoly) -> Result<MultiPoly> {
        self.images.iter().try_fold(clock.expanded(job, p)?, |p, (variable, fraction)| match p.degree(*variable) {
            0 => Ok(p),
            degree => {
                let image = p.at_fraction(job, *variable, fraction.each_ref(), degree)?;
                Ok(image.pseudo_remainder(job, &self.minpoly(), self.theta)?.0.primitive())
            }
        })
    }

    /// Balls about the variables.
    fn values(&self, job: &Job, time: &Point, bits: usize) -> Result<Vec<Ball>> {
        let t = time.coordinate(job, bits)?;
        let mut values = vec![t.clone(); time.clock().size()];
        for rate in &self.rates {
            values.push(self.field.disc(job, rate, bits)?.real_part().times(&t).exp(job, bits)?);
        }
        for frequency in &self.frequencies {
            let Ball { centre, radius } = self.field.disc(job, frequency, bits)?.real_part().times(&t);
            values.extend(Ball { centre: centre.shifted(-1), radius }.cos_sin(job, bits)?);
        }
        values.push(self.field.generator().disc(job, bits)?.real_part());
        Ok(values)
    }

    /// The one candidate that vanishes at a time at which at least one does, once balls have ruled out the others.
    fn vanishing(&self, job: &Job, time: &Point, mut candidates: Vec<MultiPoly>) -> Result<MultiPoly> {
        let mut bits = FIRST_BITS;
        while candidates.len() > 1 {
            let values = self.values(job, time, bits)?;
            for candidate in std::mem::take(&mut candidates) {
                if evaluate(job, &candidate, &values, bits)?.sign().is_none() {
                    candidates.push(candidate);
                }
            }
            bits = doubled(job, bits)?;
        }
        Ok(candidates.pop().expect("balls do not rule out a root"))
    }

    pub(super) fn vanishes(&self, job: &Job, time: &Point, p: &MultiPoly) -> Result<bool> {
        let (minpoly, image) = (self.minpoly(), self.image(job, time.clock(), p)?);
        let h = match time.relation.get() {
            Some(h) => h,
            None => {
                let f = self.image(job, time.clock(), &time.equation)?;
                // A common factor vanishes if the rest of the equation does not. In one variable a gcd is cheap, where
                // factors are not: the degree is the ratio of two rates.
                if (&f.variables() | &image.variables()).len() == 1 {
                    let rest = f.without(job, &f.gcd(job, &image)?)?;
                    if evaluate(job, &rest, &self.values(job, time, FIRST_BITS)?, FIRST_BITS)?.sign().is_some() {
                        return Ok(true);
                    }
                }
                let norm = if f.degree(self.theta) == 0 { f } else { minpoly.resultant(job, &f, self.theta)? };
                let h = self.vanishing(job, time, norm.distinct_factors(job)?)?;
                time.relation.get_or_init(|| h)
            }
        };
        let vanishes = |c: &MultiPoly| match c.quotient(job, h)? {
            Some(_) => Ok(true),
            None => self.vanishing(job, time, vec![h.clone(), c.clone()]).map(|_| false),
        };
        let gcd = gcd_at(job, [&minpoly, &image], self.theta, vanishes)?;
        if gcd.degree(self.theta) == 0 {
            return Ok(false);
        }
        // θ is a simple root of its polynomial, and so a root of the gcd or of the cofactor, and not of both.
        let [_, cofactor, _] = minpoly.pseudo_divide(job, &gcd, self.theta)?;
        Ok(self.vanishing(job, time, vec![gcd.clone(), cofactor])? == gcd)
    }
}
