//! Functions of time as polynomials over ℤ. Their variables stand for algebraic numbers, t, cos ωt, sin ωt and some
//! e^(μt), in this order. The variables need not be independent: two polynomials may be the same function.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use dashu_base::{Gcd, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::numbers::{Numbers, evaluate};
use super::sum::Sum;
use super::ties::Independent;
use crate::arith::ball::Ball;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// Rates in a rational ratio share a variable if that takes no higher power than this. Polynomials are dense.
const MOST_SHARED_POWER: usize = 8;

pub(crate) struct Clock {
    pub(super) numbers: Numbers,
    /// Each μ, and ω, times `unit`. Without a frequency ω is 0.
    pub(super) rates: Vec<MultiPoly>,
    pub(super) frequency: MultiPoly,
    pub(super) unit: IBig,
    sums: RefCell<HashMap<MultiPoly, Rc<Sum>>>,
    independent: OnceCell<Independent>,
}

impl Clock {
    /// A clock with the frequency ω ≥ 0, and e^(ρt) for each of the rates ρ.
    pub(crate) fn new(
        job: &Job,
        numbers: Numbers,
        rates: &[Fraction],
        frequency: &Fraction,
    ) -> Result<(Rc<Self>, Vec<MultiPoly>)> {
        let (mut scaled, unit) = Fraction::over_denominator(job, rates.iter().chain([frequency]))?;
        let frequency = scaled.pop().unwrap_or_default();
        let mut rays: BTreeMap<MultiPoly, Vec<(usize, UBig)>> = BTreeMap::new();
        for (index, rate) in scaled.iter().enumerate().filter(|(_, rate)| !rate.is_zero()) {
            let direction = if rate.sign() == Sign::Negative { -&rate.primitive() } else { rate.primitive() };
            rays.entry(direction).or_default().push((index, rate.integer_content()));
        }
        let (first, mut generators) = (numbers.len() + 3, Vec::<MultiPoly>::new());
        let mut exponentials = vec![MultiPoly::ONE; rates.len()];
        for (direction, members) in rays {
            let common = members.iter().fold(members[0].1.clone(), |common, (_, length)| common.gcd(length));
            for (index, length) in members {
                let power = usize::try_from(&length / &common).ok().filter(|&power| power <= MOST_SHARED_POWER);
                let rate = direction.scaled(&if power.is_some() { common.clone() } else { length }.into());
                let place = generators.iter().position(|known| *known == rate).unwrap_or(generators.len());
                if place == generators.len() {
                    generators.push(rate);
                }
                exponentials[index] = MultiPoly::variable(first + place).pow(job, power.unwrap_or(1))?;
            }
        }
        let unit = unit.as_constant().expect("the rates have integer denominators").clone();
        let (sums, independent) = Default::default();
        Ok((Rc::new(Self { numbers, rates: generators, frequency, unit, sums, independent }), exponentials))
    }

    pub(crate) fn numbers(&self) -> &Numbers {
        &self.numbers
    }

    /// The variable for t.
    pub(crate) fn time(&self) -> usize {
        self.numbers.len()
    }

    /// The variables for cos ωt and sin ωt.
    pub(crate) fn circle(&self) -> [usize; 2] {
        [self.time() + 1, self.time() + 2]
    }

    /// The first variable for an exponential.
    pub(crate) fn growth(&self) -> usize {
        self.time() + 3
    }

    /// The first variable that is not the clock's.
    pub(crate) fn size(&self) -> usize {
        self.growth() + self.rates.len()
    }

    /// cos kωt and sin kωt.
    pub(crate) fn harmonic(&self, job: &Job, k: usize) -> Result<[MultiPoly; 2]> {
        let [cos, sin] = self.circle().map(MultiPoly::variable);
        (0..k).try_fold([MultiPoly::ONE, MultiPoly::ZERO], |[re, im], _| {
            let turned = self.reduced(job, &MultiPoly::cross(job, [&re, &cos], [&im, &sin])?)?;
            Ok([turned, MultiPoly::cross(job, [&re, &sin], [&-&im, &cos])?])
        })
    }

    /// The same function, with the numbers reduced by their polynomials and with 1 − cos² for sin².
    pub(crate) fn reduced(&self, job: &Job, p: &MultiPoly) -> Result<MultiPoly> {
        let ([cos, sin], p) = (self.circle(), self.numbers.reduced(job, p)?);
        if p.degree(sin) < 2 {
            return Ok(p);
        }
        let rest = MultiPoly::from_coefficients(cos, vec![(-1).into(), MultiPoly::ZERO, MultiPoly::ONE]);
        let circle = MultiPoly::from_coefficients(sin, vec![rest, MultiPoly::ZERO, MultiPoly::ONE]);
        Ok(p.pseudo_remainder(job, &circle, sin)?.0)
    }

    /// `unit`·p' − `shift`·p, which is a positive multiple of the derivative of p·e^(−shift·t/unit).
    pub(super) fn derivative(&self, job: &Job, p: &MultiPoly, shift: &MultiPoly) -> Result<MultiPoly> {
        let mut sum = &p.derivative(self.time()).scaled(&self.unit) - &shift.times(job, p)?;
        let [cos, sin] = self.circle();
        let exponentials = self.rates.iter().zip(self.growth()..).map(|(rate, z)| (z, rate.clone(), z));
        let turns = [(cos, -&self.frequency, sin), (sin, self.frequency.clone(), cos)];
        for (variable, rate, image) in exponentials.chain(turns) {
            let velocity = rate.times(job, &MultiPoly::variable(image))?;
            sum.add_product(job, Sign::Positive, &velocity, &p.derivative(variable))?;
        }
        self.reduced(job, &sum)
    }

    /// Each μ, and last ω.
    pub(crate) fn speeds(&self, job: &Job, bits: usize) -> Result<Vec<Ball>> {
        let (numbers, unit) = (self.numbers.balls(job, bits)?, Ball::integer(&self.unit, bits));
        let speed = |p| Ok(evaluate(job, p, &numbers, bits)?.div(&unit, bits).expect("the unit is positive"));
        self.rates.iter().chain([&self.frequency]).map(speed).collect()
    }

    /// A number above the period 2π/ω, for ω > 0.
    pub(crate) fn period_bound(&self, job: &Job) -> Result<RBig> {
        let [least, _] = self.numbers.accurate(job, &self.frequency, 8)?.ends();
        Ok(RBig::from(&self.unit * 7) / least)
    }

    /// The value of each variable at the times in a ball.
    pub(super) fn values(&self, job: &Job, t: &Ball, bits: usize) -> Result<Vec<Ball>> {
        let mut speeds = self.speeds(job, bits + t.centre.top().max(0) as usize)?;
        let circle = speeds.pop().expect("the frequency comes last").times(t).cos_sin(job, bits)?;
        let mut values = self.numbers.balls(job, bits)?;
        values.extend([t.clone()].into_iter().chain(circle));
        for rate in speeds {
            values.push(rate.times(t).exp(job, bits)?);
        }
        Ok(values)
    }

    /// p at the time 0.
    pub(super) fn at_start(&self, job: &Job, p: &MultiPoly) -> Result<MultiPoly> {
        (self.time()..self.size()).rev().try_fold(p.clone(), |p, variable| {
            let value = if variable == self.time() || variable == self.circle()[1] { 0 } else { 1 };
            if p.degree(variable) == 0 { Ok(p) } else { p.substituted(job, variable, &value.into()) }
        })
    }

    pub(super) fn sum(&self, job: &Job, p: &MultiPoly) -> Result<Rc<Sum>> {
        if let Some(sum) = self.sums.borrow().get(p) {
            return Ok(sum.clone());
        }
        let sum = Rc::new(Sum::new(job, self, p)?);
        self.sums.borrow_mut().insert(p.clone(), sum.clone());
        Ok(sum)
    }

    pub(super) fn independent(&self, job: &Job) -> Result<&Independent> {
        if let Some(independent) = self.independent.get() {
            return Ok(independent);
        }
        let independent = Independent::new(job, self)?;
        Ok(self.independent.get_or_init(|| independent))
    }
}
