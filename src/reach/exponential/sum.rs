//! The normal form of a function of time: the real part of Σ qⱼ(t)·e^(λⱼt), with distinct λⱼ and no qⱼ zero.
//!
//! Such terms are linearly independent, so only the empty sum is the zero function. By the theorem of Lindemann and
//! Weierstrass the sum vanishes at an algebraic t ≠ 0 only if every qⱼ does.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::clock::Clock;
use super::numbers::{Numbers, polynomial_at};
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

/// λ = (rate + frequency·i)/unit with a frequency that is not negative, and the real and imaginary parts of the
/// coefficients of q.
pub(super) struct Mode {
    pub(super) rate: MultiPoly,
    frequency: MultiPoly,
    coefficients: Vec<Complex>,
}

/// A real and an imaginary part.
type Complex = [MultiPoly; 2];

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

/// Polynomials c₋ₙ … cₙ without a circle's variables such that 2ⁿ·p = Σ cₖwᵏ, for w = e^(iωt) and an n that is at least
/// the degree in the cosine and sine: (2 cos)ᵃ(2 sin)ᵇ = (−i)ᵇ(w + 1/w)ᵃ(w − 1/w)ᵇ.
fn harmonics(job: &Job, [cos, sin]: [usize; 2], p: &Complex, n: usize) -> Result<Vec<Complex>> {
    let mut harmonics = vec![[MultiPoly::ZERO; 2]; 2 * n + 1];
    for (part, p) in p.iter().enumerate() {
        let mut sines = IntPoly::one();
        for (b, row) in p.powers(sin).iter().enumerate() {
            let (mut product, quarters) = (sines.clone(), (part + 3 * b) % 4);
            for (a, c) in row.powers(cos).iter().enumerate() {
                for (sum, weight) in harmonics[n - a - b..].iter_mut().zip(product.coefficients()) {
                    job.poll()?;
                    let weight: IBig = (weight << (n - a - b)) * if quarters < 2 { 1 } else { -1 };
                    sum[quarters % 2] = &sum[quarters % 2] + &c.scaled(&weight);
                }
                product = &product * &IntPoly::small(&[1, 0, 1]);
            }
            sines = &sines * &IntPoly::small(&[-1, 0, 1]);
        }
    }
    Ok(harmonics)
}

/// The items by the rising value of their keys, summed where that is the same.
fn merged<T>(
    job: &Job,
    numbers: &Numbers,
    items: impl IntoIterator<Item = (MultiPoly, T)>,
    add: impl Fn(&T, &T) -> T,
) -> Result<Vec<(MultiPoly, T)>> {
    let order = |a: &(MultiPoly, T), b: &(MultiPoly, T)| numbers.sign(job, &(&a.0 - &b.0));
    let mut merged: Vec<(MultiPoly, T)> = Vec::new();
    for item in sorted(items.into_iter().collect(), &order)? {
        match merged.last_mut() {
            Some(last) if order(last, &item)?.is_eq() => last.1 = add(&last.1, &item.1),
            _ => merged.push(item),
        }
    }
    Ok(merged)
}

/// Rising frequencies ω ≥ 0 and polynomials c in the numbers and t, such that the real part of Σ c·e^(iωt) is p times 2 to
/// the sum of the `degrees`, which bound those of p in each circle.
fn waves(job: &Job, clock: &Clock, p: MultiPoly, degrees: &[usize]) -> Result<Vec<(MultiPoly, Complex)>> {
    let mut waves = vec![(MultiPoly::ZERO, [p, MultiPoly::ZERO])];
    for (index, &n) in degrees.iter().enumerate().rev().filter(|&(_, &n)| n > 0) {
        for (frequency, c) in std::mem::take(&mut waves) {
            let all = (-(n as i64)..).zip(harmonics(job, clock.circle(index), &c, n)?);
            let present = all.filter(|(_, c)| !c.iter().all(MultiPoly::is_zero));
            waves.extend(present.map(|(k, c)| (&frequency + &clock.frequencies[index].scaled(&k.into()), c)));
        }
    }
    // A term and its conjugate have one real part.
    for (frequency, [_, im]) in &mut waves {
        match clock.numbers.sign(job, frequency)? {
            Ordering::Less => (*frequency, *im) = (-&*frequency, -&*im),
            Ordering::Equal => (*frequency, *im) = Default::default(),
            Ordering::Greater => {}
        }
    }
    merged(job, &clock.numbers, waves, |a, b| [&a[0] + &b[0], &a[1] + &b[1]])
}

impl Sum {
    pub(super) fn new(job: &Job, clock: &Clock, p: &MultiPoly) -> Result<Self> {
        let (numbers, mut parts, mut modes) = (&clock.numbers, BTreeMap::new(), Vec::new());
        collect(job, clock, (p, MultiPoly::ZERO), &mut parts)?;
        let cleaned = |c: Option<&MultiPoly>| {
            let c = numbers.reduced(job, c.unwrap_or(&MultiPoly::ZERO))?;
            Ok(if numbers.sign(job, &c)?.is_eq() { MultiPoly::ZERO } else { c })
        };
        let degree = |index: usize| clock.circle(index).iter().map(|&variable| p.degree(variable)).sum();
        let degrees: Vec<usize> = (0..clock.frequencies.len()).map(degree).collect();
        for (rate, part) in merged(job, numbers, parts, |a, b| a + b)? {
            let rate = cleaned(Some(&rate))?;
            for (frequency, parts) in waves(job, clock, part, &degrees)? {
                let [re, im] = parts.each_ref().map(|part| part.powers(clock.time()));
                let pair = |power: usize| Ok([cleaned(re.get(power))?, cleaned(im.get(power))?]);
                let mut coefficients = (0..re.len().max(im.len())).map(pair).collect::<Result<Vec<_>>>()?;
                while coefficients.last().is_some_and(|c| c.iter().all(MultiPoly::is_zero)) {
                    coefficients.pop();
                }
                if !coefficients.is_empty() {
                    modes.push(Mode { rate: rate.clone(), frequency, coefficients });
                }
            }
        }
        Ok(Self { modes, series: RefCell::default() })
    }

    pub(super) fn oscillates(&self) -> bool {
        self.modes.iter().any(|mode| !mode.frequency.is_zero())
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
                    frequency: speed(&mode.frequency)?,
                    coefficients: mode.coefficients.iter().map(coefficient).collect::<Result<_>>()?,
                });
            }
            self.series.replace((bits, Rc::new(Series(summands))));
        }
        Ok(self.series.borrow().1.clone())
    }
}
