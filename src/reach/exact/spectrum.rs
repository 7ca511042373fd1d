//! Closed forms as polynomials in the variables of one clock.

use std::rc::Rc;

use dashu_base::{SquareRoot, UnsignedAbs};
use dashu_ratio::RBig;

use super::Decline;
use super::flow::Mode;
use super::residues::Poly;
use crate::algebraic::{Element, NumberField};
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::{Fraction, MultiPoly};
use crate::reach::exponential::{Clock, MOST_COMPLEX_DEGREE, Numbers, Phasor, polynomial_at};

pub(super) struct Spectrum {
    pub(super) clock: Rc<Clock>,
    roots: Vec<Root>,
}

/// A root α + iβ of a factor, with β ≥ 0.
struct Root {
    factor: Poly,
    parts: [Fraction; 2],
    phasor: Phasor,
}

/// `[α, δ]` for a monic quadratic with the roots α ± √δ.
pub(super) fn completed_square(job: &Job, field: &NumberField, f: &[Element]) -> Result<[Element; 2]> {
    let mean = f[1].scaled(&(RBig::NEG_ONE / RBig::from(2)));
    let excess = field.mul(job, &mean, &mean)?.plus(-1, &f[0]);
    Ok([mean, excess])
}

/// The positive root of a positive number. If it is a rational multiple of a `known` root it is written so, which lets
/// the clock see their common period. Imaginary eigenvalues in rational ratios all come here: a conjugate of λ² that is a
/// rational multiple of it is λ² itself, so their factors are quadratic.
fn square_root(
    job: &Job,
    (field, numbers): (&NumberField, &mut Numbers),
    square: Element,
    known: &mut Vec<(Element, Fraction)>,
) -> Result<Fraction> {
    let rational_root = |x: RBig| {
        let root = RBig::from_parts(x.numerator().unsigned_abs().sqrt().into(), x.denominator().sqrt());
        (root.sqr() == x).then_some(root)
    };
    for (inverse, root) in known.iter() {
        if let Some(ratio) = field.mul(job, &square, inverse)?.to_rational().and_then(rational_root) {
            return root.times(job, &(&ratio).into());
        }
    }
    let binomial = [square.negated(), Element::default(), Element::integer(1)];
    let roots = numbers.adjoin(job, &field.factors(job, &binomial)?[0].0)?;
    let [root, _] = roots.expect("a positive number has real square roots").swap_remove(0);
    let root = if numbers.sign(job, root.numerator())?.is_lt() { root.negated() } else { root };
    known.push((field.inverse(job, &square)?, root.clone()));
    Ok(root)
}

impl Spectrum {
    pub(super) fn new<'a>(
        job: &Job,
        field: &NumberField,
        modes: impl Iterator<Item = &'a Mode>,
    ) -> Result<Decline<Self>> {
        let (mut numbers, mut frequencies) = (Numbers::new(job, field)?, Vec::new());
        let (mut factors, mut exponents) = (Vec::new(), Vec::new());
        for Mode { factor, .. } in modes {
            if factors.contains(&factor) {
                continue;
            }
            let roots = match (factor.len() == 3).then(|| completed_square(job, field, factor)).transpose()? {
                Some([mean, excess]) if field.sign(job, &excess)?.is_lt() => {
                    let frequency = square_root(job, (field, &mut numbers), excess.negated(), &mut frequencies)?;
                    Some(vec![[numbers.element(job, &mean)?, frequency]])
                }
                _ => numbers.adjoin(job, factor)?,
            };
            let Some(roots) = roots else {
                let cause = format!("complex eigenvalues of a degree over {MOST_COMPLEX_DEGREE}");
                return Ok(Err(format!("the flow has {cause}, too high for exact work")));
            };
            exponents.extend(roots);
            factors.resize(exponents.len(), factor);
        }
        let (clock, phasors) = Clock::new(job, numbers, &exponents)?;
        let roots = factors.into_iter().cloned().zip(exponents).zip(phasors);
        Ok(Ok(Self { clock, roots: roots.map(|((factor, parts), phasor)| Root { factor, parts, phasor }).collect() }))
    }

    /// q(λ)·e^(λt) at a root, plus its conjugate if that is another.
    fn term(&self, job: &Job, q: &Poly, Root { parts: [alpha, beta], phasor, .. }: &Root) -> Result<Fraction> {
        let [mut re, mut im] = [MultiPoly::ZERO; 2].map(Fraction::from);
        for c in q.iter().rev() {
            let turned = re.times(job, alpha)?.plus(job, &im.times(job, &beta.negated())?)?;
            im = im.times(job, alpha)?.plus(job, &re.times(job, beta)?)?;
            re = turned.plus(job, &self.clock.numbers().element(job, c)?)?;
        }
        let copies = if beta.numerator().is_zero() { 1 } else { 2 }.into();
        let [cos, sin] = phasor.each_ref().map(|part| Fraction::from(part.scaled(&copies)));
        re.times(job, &cos)?.plus(job, &im.negated().times(job, &sin)?)
    }

    /// The sum of some of the modes that it was made from.
    pub(super) fn function(&self, job: &Job, modes: &[Mode]) -> Result<Fraction> {
        let [t, mut sum] = [MultiPoly::variable(self.clock.time()), MultiPoly::ZERO].map(Fraction::from);
        for mode in modes {
            for root in self.roots.iter().filter(|root| root.factor == mode.factor) {
                let powers = mode.powers.iter().map(|q| self.term(job, q, root)).collect::<Result<Vec<_>>>()?;
                sum = sum.plus(job, &polynomial_at(job, &powers, &t)?)?;
            }
        }
        Ok(sum)
    }
}
