//! Closed forms as polynomials in the variables of one clock, if their modes allow that: each exponent is real, or is
//! α ± iβ with all the β in rational ratios. Such a pair has a quadratic factor, unless it is damped.

use std::rc::Rc;

use dashu_base::{Gcd, SquareRoot, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Decline;
use super::flow::Mode;
use super::residues::Poly;
use crate::algebraic::{Element, NumberField};
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::{Fraction, MultiPoly};
use crate::reach::exponential::{Clock, Numbers, polynomial_at};

/// The highest multiple of the common frequency, which is the degree of a polynomial in its cosine and sine.
const MOST_HARMONIC: usize = 200;

pub(super) struct Spectrum {
    pub(super) clock: Rc<Clock>,
    factors: Vec<Roots>,
    frequency: Fraction,
}

/// The roots of a factor: real ones, or α ± i·`harmonic`·ω.
struct Roots {
    factor: Poly,
    /// The real roots or α, each with its exponential.
    rates: Vec<(Fraction, MultiPoly)>,
    harmonic: usize,
}

/// `[α, δ]` for a monic quadratic with the roots α ± √δ.
pub(super) fn completed_square(job: &Job, field: &NumberField, f: &[Element]) -> Result<[Element; 2]> {
    let mean = f[1].scaled(&(RBig::NEG_ONE / RBig::from(2)));
    let excess = field.mul(job, &mean, &mean)?.plus(-1, &f[0]);
    Ok([mean, excess])
}

/// The square of the greatest ω of which the square roots of some positive numbers are multiples, and the multiples.
fn common_frequency(job: &Job, field: &NumberField, squares: &[Element]) -> Result<Decline<(Element, Vec<usize>)>> {
    let (inverse, mut ratios) = (field.inverse(job, &squares[0])?, Vec::new());
    for square in squares {
        let root = |x: RBig| {
            let root = RBig::from_parts(x.numerator().unsigned_abs().sqrt().into(), x.denominator().sqrt());
            (root.sqr() == x).then_some(root)
        };
        let Some(ratio) = field.mul(job, square, &inverse)?.to_rational().and_then(root) else {
            return Ok(Err("two frequencies of the flow have an irrational ratio".to_owned()));
        };
        ratios.push(ratio);
    }
    let lcm = |common: UBig, ratio: &RBig| ratio.denominator() / (&common).gcd(ratio.denominator()) * common;
    let scale = RBig::from(ratios.iter().fold(UBig::ONE, lcm));
    let multiple = |ratio: &RBig| usize::try_from((ratio * &scale).trunc()).ok().filter(|&k| k <= MOST_HARMONIC);
    Ok(match ratios.iter().map(multiple).collect() {
        Some(multiples) => Ok((squares[0].scaled(&(RBig::ONE / scale.sqr())), multiples)),
        None => Err(format!("a frequency of the flow is over {MOST_HARMONIC} times their common divisor")),
    })
}

impl Spectrum {
    pub(super) fn new<'a>(
        job: &Job,
        field: &NumberField,
        modes: impl Iterator<Item = &'a Mode>,
    ) -> Result<Decline<Self>> {
        let (mut numbers, mut factors, mut squares) = (Numbers::new(job, field)?, Vec::<Roots>::new(), Vec::new());
        for Mode { factor, .. } in modes {
            if factors.iter().any(|known| known.factor == *factor) {
                continue;
            }
            let pair = (factor.len() == 3).then(|| completed_square(job, field, factor)).transpose()?;
            let (rates, harmonic) = match pair {
                Some([mean, excess]) if field.sign(job, &excess)?.is_lt() => {
                    squares.push(excess.negated());
                    (Some(vec![numbers.element(job, &mean)?]), 1)
                }
                _ => (numbers.adjoin(job, factor)?, 0),
            };
            let Some(rates) = rates else {
                return Ok(Err("the flow has complex eigenvalues that are not commensurate and imaginary".to_owned()));
            };
            let rates = rates.into_iter().map(|rate| (rate, MultiPoly::ONE)).collect();
            factors.push(Roots { factor: factor.clone(), rates, harmonic });
        }
        let mut frequency = Fraction::from(MultiPoly::ZERO);
        if !squares.is_empty() {
            let (square, multiples) = match common_frequency(job, field, &squares)? {
                Ok(found) => found,
                Err(reason) => return Ok(Err(reason)),
            };
            factors
                .iter_mut()
                .filter(|roots| roots.harmonic > 0)
                .zip(multiples)
                .for_each(|(roots, k)| roots.harmonic = k);
            let binomial = [square.negated(), Element::default(), Element::integer(1)];
            let roots = numbers.adjoin(job, &field.factors(job, &binomial)?[0].0)?;
            frequency = roots.expect("a positive number has real square roots").swap_remove(0);
            if numbers.sign(job, frequency.numerator())?.is_lt() {
                frequency = frequency.negated();
            }
        }
        let rates: Vec<Fraction> = factors.iter().flat_map(|roots| &roots.rates).map(|rate| rate.0.clone()).collect();
        let (clock, exponentials) = Clock::new(job, numbers, &rates, &frequency)?;
        factors.iter_mut().flat_map(|roots| &mut roots.rates).zip(exponentials).for_each(|(rate, z)| rate.1 = z);
        Ok(Ok(Self { clock, factors, frequency }))
    }

    /// The sum of some of the modes that it was made from.
    ///
    /// For λ = α + iβ, (a + bλ)·e^(λt) and its conjugate sum to 2e^(αt)·((a + bα)·cos βt − bβ·sin βt).
    pub(super) fn function(&self, job: &Job, modes: &[Mode]) -> Result<Fraction> {
        let (t, mut terms) = (Fraction::from(MultiPoly::variable(self.clock.time())), Vec::new());
        for mode in modes {
            let roots = self.factors.iter().find(|roots| roots.factor == mode.factor).expect("the mode is known");
            let [cos, sin] = self.clock.harmonic(job, roots.harmonic)?;
            let cos = Fraction::from(if roots.harmonic > 0 { cos.scaled(&2.into()) } else { cos });
            let sin = self.frequency.times(job, &sin.scaled(&(-2 * roots.harmonic as i64).into()).into())?;
            for (rate, exponential) in &roots.rates {
                let coefficient = |q: &Poly| {
                    let q = q.iter().map(|c| self.clock.numbers().element(job, c)).collect::<Result<Vec<_>>>()?;
                    let even = polynomial_at(job, &q, rate)?.times(job, &cos)?;
                    q.get(1).map_or(Ok(even.clone()), |b| even.plus(job, &b.times(job, &sin)?))
                };
                let powers = mode.powers.iter().map(coefficient).collect::<Result<Vec<_>>>()?;
                terms.push(polynomial_at(job, &powers, &t)?.times(job, &exponential.clone().into())?);
            }
        }
        terms.iter().try_fold(MultiPoly::ZERO.into(), |sum: Fraction, term| sum.plus(job, term))
    }
}
