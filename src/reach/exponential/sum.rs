//! The normal form of a function of time: the real part of Σ qⱼ(t)·e^(λⱼt), with distinct λⱼ and no qⱼ zero.
//!
//! Such terms are linearly independent, so only the empty sum is the zero function. By the theorem of Lindemann and
//! Weierstrass the sum vanishes at an algebraic t ≠ 0 only if every qⱼ does.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::clock::Clock;
use super::numbers::polynomial_at;
use super::series::{Series, Summand};
use crate::algebraic::sorted;
use crate::arith::ball::{Ball, Disc};
use crate::context::Job;
use crate::error::Result;
use crate::poly::IntPoly;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// A positive multiple of a function, by rising rate.
pub(super) struct Sum {
    pub(super) modes: Vec<Mode>,
    series: RefCell<(usize, Rc<Series>)>,
}

/// λ = (rate + harmonic·frequency·i)/unit, and the real and imaginary parts of the coefficients of q.
pub(super) struct Mode {
    pub(super) rate: MultiPoly,
    harmonic: usize,
    coefficients: Vec<[MultiPoly; 2]>,
}

/// For each rate, the polynomial in the lower variables that its exponential is multiplied by.
fn collect(
    job: &Job,
    clock: &Clock,
    (p, rate): (&MultiPoly, MultiPoly),
    parts: &mut BTreeMap<MultiPoly, MultiPoly>,
) -> Result<()> {
    job.poll()?;
    let Some(main) = p.main_variable().filter(|&main| main >= clock.growth()) else {
        let part = parts.entry(rate).or_default();
        *part = &*part + p;
        return Ok(());
    };
    for (power, c) in p.powers(main).iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        collect(job, clock, (c, &rate + &clock.rates[main - clock.growth()].scaled(&power.into())), parts)?;
    }
    Ok(())
}

/// Polynomials c₀, c₁, … in the numbers and t such that 2ⁿ·p is the real part of Σ cₖwᵏ, for w = e^(iωt) and an n that
/// is at least the degree in the cosine and sine: (2 cos)ᵃ(2 sin)ᵇ = (−i)ᵇ(w + 1/w)ᵃ(w − 1/w)ᵇ.
fn harmonics(job: &Job, clock: &Clock, p: &MultiPoly, n: usize) -> Result<Vec<[MultiPoly; 2]>> {
    let ([cos, sin], mut harmonics) = (clock.circle(), vec![[MultiPoly::ZERO; 2]; n + 1]);
    let mut sines = IntPoly::one();
    for (b, row) in p.powers(sin).iter().enumerate() {
        let mut product = sines.clone();
        for (a, c) in row.powers(cos).iter().enumerate() {
            for (k, weight) in product.coefficients().iter().skip(a + b).enumerate() {
                job.poll()?;
                let weight: IBig = (weight << (n - a - b + k.min(1))) * [1, -1, -1, 1][b % 4];
                harmonics[k][b % 2] = &harmonics[k][b % 2] + &c.scaled(&weight);
            }
            product = &product * &IntPoly::small(&[1, 0, 1]);
        }
        sines = &sines * &IntPoly::small(&[-1, 0, 1]);
    }
    Ok(harmonics)
}

impl Sum {
    pub(super) fn new(job: &Job, clock: &Clock, p: &MultiPoly) -> Result<Self> {
        let (numbers, mut parts) = (&clock.numbers, BTreeMap::new());
        collect(job, clock, (p, MultiPoly::ZERO), &mut parts)?;
        let order = |a: &(MultiPoly, MultiPoly), b: &(MultiPoly, MultiPoly)| numbers.sign(job, &(&a.0 - &b.0));
        let mut merged: Vec<(MultiPoly, MultiPoly)> = Vec::new();
        for part in sorted(parts.into_iter().collect(), &order)? {
            match merged.last_mut() {
                Some(last) if order(last, &part)?.is_eq() => last.1 = &last.1 + &part.1,
                _ => merged.push(part),
            }
        }
        let cleaned = |c: Option<&MultiPoly>| {
            let c = numbers.reduced(job, c.unwrap_or(&MultiPoly::ZERO))?;
            Ok(if numbers.sign(job, &c)?.is_eq() { MultiPoly::ZERO } else { c })
        };
        let (degree, mut modes) = (clock.circle().iter().map(|&variable| p.degree(variable)).sum(), Vec::new());
        for (rate, part) in merged {
            let rate = cleaned(Some(&rate))?;
            for (harmonic, parts) in harmonics(job, clock, &part, degree)?.iter().enumerate() {
                let [re, im] = parts.each_ref().map(|part| part.powers(clock.time()));
                let pair = |power: usize| Ok([cleaned(re.get(power))?, cleaned(im.get(power))?]);
                let mut coefficients = (0..re.len().max(im.len())).map(pair).collect::<Result<Vec<_>>>()?;
                while coefficients.last().is_some_and(|c| c.iter().all(MultiPoly::is_zero)) {
                    coefficients.pop();
                }
                if !coefficients.is_empty() {
                    modes.push(Mode { rate: rate.clone(), harmonic, coefficients });
                }
            }
        }
        Ok(Self { modes, series: RefCell::default() })
    }

    pub(super) fn oscillates(&self) -> bool {
        self.modes.iter().any(|mode| mode.harmonic > 0)
    }

    /// Whether it is 0 at a time that is not.
    pub(super) fn vanishes_at(&self, job: &Job, clock: &Clock, t: &RBig) -> Result<bool> {
        for (mode, part) in self.modes.iter().flat_map(|mode| [(mode, 0), (mode, 1)]) {
            let q: Vec<Fraction> = mode.coefficients.iter().map(|c| c[part].clone().into()).collect();
            if clock.numbers.sign(job, polynomial_at(job, &q, &t.into())?.numerator())?.is_ne() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sum in balls of `bits` bits or more.
    pub(super) fn series(&self, job: &Job, clock: &Clock, bits: usize) -> Result<Rc<Series>> {
        if self.series.borrow().0 < bits {
            let (value, unit) =
                (|p: &MultiPoly| clock.numbers.accurate(job, p, bits), Ball::integer(&clock.unit, bits));
            let speed = |p: &MultiPoly| value(p).map(|x| x.div(&unit, bits).expect("the unit is positive"));
            let mut summands: Vec<Summand> = Vec::new();
            for (index, mode) in self.modes.iter().enumerate() {
                let coefficient = |[re, im]: &[MultiPoly; 2]| Ok(Disc::from([value(re)?, value(im)?]));
                let twin = summands.last().filter(|_| self.modes[index - 1].rate == mode.rate);
                summands.push(Summand {
                    rank: twin.map_or(index, |twin| twin.rank),
                    rate: speed(&mode.rate)?,
                    frequency: speed(&clock.frequency.scaled(&mode.harmonic.into()))?,
                    coefficients: mode.coefficients.iter().map(coefficient).collect::<Result<_>>()?,
                });
            }
            self.series.replace((bits, Rc::new(Series(summands))));
        }
        Ok(self.series.borrow().1.clone())
    }
}
