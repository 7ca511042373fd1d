//! Functions of time as polynomials over ℤ. Their variables stand for algebraic numbers, t, some pairs cos ωt and
//! sin ωt, some e^(μt), and signals, in this order. A signal is short for a polynomial in the other variables. The
//! variables need not be independent: two polynomials may be the same function.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};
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

/// Rates or frequencies in a rational ratio share variables if that takes no higher power than this. Polynomials are dense.
const MOST_SHARED_POWER: usize = 8;

pub(crate) struct Clock {
    pub(super) numbers: Numbers,
    /// Each μ and each ω, times `unit`.
    pub(super) rates: Vec<MultiPoly>,
    pub(super) frequencies: Vec<MultiPoly>,
    pub(super) unit: IBig,
    signals: Vec<MultiPoly>,
    sums: RefCell<HashMap<MultiPoly, Rc<Sum>>>,
    independent: OnceCell<Independent>,
}

/// e^(αt)·cos βt and e^(αt)·sin βt.
pub(crate) type Phasor = [MultiPoly; 2];

/// The index of a generator and a factor, or `None` for 0.
type Multiple = Option<(usize, usize)>;

/// p over the gcd of its coefficients, with its sign kept.
pub(crate) fn shortened(p: &MultiPoly) -> MultiPoly {
    if p.sign() == Sign::Negative { -&p.primitive() } else { p.primitive() }
}

/// Generators, and for each speed but 0 the one of which it is a positive multiple, and that multiple.
fn generators(speeds: &[MultiPoly]) -> (Vec<MultiPoly>, Vec<Multiple>) {
    let mut rays: BTreeMap<MultiPoly, Vec<(usize, UBig)>> = BTreeMap::new();
    for (index, speed) in speeds.iter().enumerate().filter(|(_, speed)| !speed.is_zero()) {
        rays.entry(shortened(speed)).or_default().push((index, speed.integer_content()));
    }
    let (mut generators, mut multiples) = (Vec::new(), vec![None; speeds.len()]);
    for (direction, members) in rays {
        let common = members.iter().fold(members[0].1.clone(), |common, (_, length)| common.gcd(length));
        for (index, length) in members {
            let power = usize::try_from(&length / &common).ok().filter(|&power| power <= MOST_SHARED_POWER);
            let speed = direction.scaled(&if power.is_some() { common.clone() } else { length }.into());
            let place = generators.iter().position(|known| *known == speed).unwrap_or(generators.len());
            if place == generators.len() {
                generators.push(speed);
            }
            multiples[index] = Some((place, power.unwrap_or(1)));
        }
    }
    (generators, multiples)
}

/// The product of two complex polynomials, as real and imaginary parts.
pub(super) fn turned(job: &Job, [a, b]: &[MultiPoly; 2], [c, d]: &[MultiPoly; 2]) -> Result<[MultiPoly; 2]> {
    Ok([MultiPoly::cross(job, [a, c], [b, d])?, MultiPoly::cross(job, [a, d], [&-b, c])?])
}

impl Clock {
    /// A clock for some exponents α + iβ with β ≥ 0, and the phasor of each.
    pub(crate) fn new(job: &Job, numbers: Numbers, exponents: &[[Fraction; 2]]) -> Result<(Rc<Self>, Vec<Phasor>)> {
        let parts = [0, 1].into_iter().flat_map(|part| exponents.iter().map(move |exponent| &exponent[part]));
        let (scaled, unit) = Fraction::over_denominator(job, parts)?;
        let (real, imaginary) = scaled.split_at(exponents.len());
        let [(rates, growths), (frequencies, turns)] = [real, imaginary].map(generators);
        let unit = unit.as_constant().expect("the exponents have integer denominators").clone();
        let (signals, sums, independent) = Default::default();
        let clock = Self { numbers, rates, frequencies, unit, signals, sums, independent };
        let phasor = |(growth, turn): (Multiple, Multiple)| {
            let ((z, power), (circle, harmonic)) = (growth.unwrap_or_default(), turn.unwrap_or_default());
            let mut phasor = [MultiPoly::variable(clock.growth() + z).pow(job, power)?, MultiPoly::ZERO];
            for _ in 0..harmonic {
                let [re, im] = turned(job, &phasor, &clock.circle(circle).map(MultiPoly::variable))?;
                phasor = [clock.reduced(job, &re)?, clock.reduced(job, &im)?];
            }
            Ok(phasor)
        };
        let phasors = growths.into_iter().zip(turns).map(phasor).collect::<Result<_>>()?;
        Ok((Rc::new(clock), phasors))
    }

    /// A clock that also has a variable for each of these polynomials, in place of any earlier signals.
    pub(crate) fn with_signals(&self, signals: Vec<MultiPoly>) -> Rc<Self> {
        let (numbers, rates, frequencies) = (self.numbers.clone(), self.rates.clone(), self.frequencies.clone());
        let (unit, (sums, independent)) = (self.unit.clone(), Default::default());
        Rc::new(Self { numbers, rates, frequencies, unit, signals, sums, independent })
    }

    pub(crate) fn numbers(&self) -> &Numbers {
        &self.numbers
    }

    /// The variable for t.
    pub(crate) fn time(&self) -> usize {
        self.numbers.len()
    }

    /// The variables for cos ωt and sin ωt, for the frequency with this index.
    pub(super) fn circle(&self, index: usize) -> [usize; 2] {
        [1, 2].map(|part| self.time() + 2 * index + part)
    }

    /// The first variable for an exponential.
    pub(crate) fn growth(&self) -> usize {
        self.time() + 1 + 2 * self.frequencies.len()
    }

    /// Whether a variable is a cosine or a sine.
    pub(crate) fn is_circular(&self, variable: usize) -> bool {
        (self.time() + 1..self.growth()).contains(&variable)
    }

    /// The first variable that is not the clock's.
    pub(crate) fn size(&self) -> usize {
        self.first_signal() + self.signals.len()
    }

    fn first_signal(&self) -> usize {
        self.growth() + self.rates.len()
    }

    /// The times, cosines, sines and exponentials on which a polynomial in any variables depends.
    pub(crate) fn timers(&self, p: &MultiPoly) -> BTreeSet<usize> {
        let own = |&variable: &usize| match variable.checked_sub(self.first_signal()) {
            Some(signal) => self.timers(&self.signals[signal]),
            None => BTreeSet::from([variable]),
        };
        p.variables().range(self.time()..self.size()).flat_map(own).collect()
    }

    /// The same function of time without signals.
    pub(super) fn expanded(&self, job: &Job, p: &MultiPoly) -> Result<MultiPoly> {
        let Some(main) = p.main_variable().filter(|&main| main >= self.first_signal()) else { return Ok(p.clone()) };
        p.powers(main).iter().rev().try_fold(MultiPoly::ZERO, |higher, c| {
            let mut sum = self.expanded(job, c)?;
            sum.add_product(job, Sign::Positive, &higher, &self.signals[main - self.first_signal()])?;
            self.reduced(job, &sum)
        })
    }

    /// The same function, with the numbers reduced by their polynomials and with 1 − cos² for sin².
    pub(crate) fn reduced(&self, job: &Job, p: &MultiPoly) -> Result<MultiPoly> {
        (0..self.frequencies.len()).try_fold(self.numbers.reduced(job, p)?, |p, index| {
            let [cos, sin] = self.circle(index);
            if p.degree(sin) < 2 {
                return Ok(p);
            }
            let rest = MultiPoly::from_coefficients(cos, vec![(-1).into(), MultiPoly::ZERO, MultiPoly::ONE]);
            let circle = MultiPoly::from_coefficients(sin, vec![rest, MultiPoly::ZERO, MultiPoly::ONE]);
            Ok(p.pseudo_remainder(job, &circle, sin)?.0)
        })
    }

    /// `unit`·p' − `shift`·p, which is a positive multiple of the derivative of p·e^(−shift·t/unit).
    pub(super) fn derivative(&self, job: &Job, p: &MultiPoly, shift: &MultiPoly) -> Result<MultiPoly> {
        let p = &self.expanded(job, p)?;
        let mut sum = &p.derivative(self.time()).scaled(&self.unit) - &shift.times(job, p)?;
        let exponentials = self.rates.iter().zip(self.growth()..).map(|(rate, z)| (z, rate.clone(), z));
        let turns = self.frequencies.iter().enumerate().flat_map(|(index, frequency)| {
            let [cos, sin] = self.circle(index);
            [(cos, -frequency, sin), (sin, frequency.clone(), cos)]
        });
        for (variable, rate, image) in exponentials.chain(turns) {
            let velocity = rate.times(job, &MultiPoly::variable(image))?;
            sum.add_product(job, Sign::Positive, &velocity, &p.derivative(variable))?;
        }
        self.reduced(job, &sum)
    }

    /// Each μ, and each ω.
    pub(crate) fn speeds(&self, job: &Job, bits: usize) -> Result<[Vec<Ball>; 2]> {
        let (numbers, unit) = (self.numbers.balls(job, bits)?, Ball::integer(&self.unit, bits));
        let speed = |p| Ok(evaluate(job, p, &numbers, bits)?.div(&unit, bits).expect("the unit is positive"));
        let [rates, frequencies] =
            [&self.rates, &self.frequencies].map(|all| all.iter().map(speed).collect::<Result<_>>());
        Ok([rates?, frequencies?])
    }

    /// A number above a period that some variables have in common, if they are seen to have one: 7/ω > 2π/ω.
    pub(crate) fn period_bound(&self, job: &Job, variables: &[usize]) -> Result<Option<RBig>> {
        let mut common = MultiPoly::ZERO;
        for &variable in variables {
            if !self.is_circular(variable) {
                return Ok(None);
            }
            let frequency = &self.frequencies[(variable - self.time() - 1) / 2];
            if common.is_zero() {
                common = frequency.clone();
            } else if shortened(&common) == shortened(frequency) {
                common = shortened(&common).scaled(&common.integer_content().gcd(frequency.integer_content()).into());
            } else {
                return Ok(None);
            }
        }
        let [least, _] = self.numbers.accurate(job, &common, 8)?.ends();
        Ok((!least.is_zero()).then(|| RBig::from(&self.unit * 7) / least))
    }

    /// The value of each variable at the times in a ball.
    pub(super) fn values(&self, job: &Job, t: &Ball, bits: usize) -> Result<Vec<Ball>> {
        let [rates, frequencies] = self.speeds(job, bits + t.centre.top().max(0) as usize)?;
        let mut values = self.numbers.balls(job, bits)?;
        values.push(t.clone());
        for frequency in frequencies {
            values.extend(frequency.times(t).cos_sin(job, bits)?);
        }
        for rate in rates {
            values.push(rate.times(t).exp(job, bits)?);
        }
        for signal in &self.signals {
            values.push(evaluate(job, signal, &values, bits)?);
        }
        Ok(values)
    }

    /// p at the time 0.
    pub(super) fn at_start(&self, job: &Job, p: &MultiPoly) -> Result<MultiPoly> {
        (self.time()..self.size()).rev().try_fold(p.clone(), |p, variable| {
            if p.degree(variable) == 0 {
                return Ok(p);
            }
            let value = match variable.checked_sub(self.first_signal()) {
                Some(signal) => self.at_start(job, &self.signals[signal])?,
                // The time and the sines are at even distances.
                None => i64::from(variable >= self.growth() || (variable - self.time()) % 2 == 1).into(),
            };
            self.numbers.reduced(job, &p.substituted(job, variable, &value)?)
        })
    }

    pub(super) fn sum(&self, job: &Job, p: &MultiPoly) -> Result<Rc<Sum>> {
        if let Some(sum) = self.sums.borrow().get(p) {
            return Ok(sum.clone());
        }
        let sum = Rc::new(Sum::new(job, self, &self.expanded(job, p)?)?);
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
