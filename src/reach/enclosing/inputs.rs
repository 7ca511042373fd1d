//! Known inputs and unknown constants as further states.
//!
//! The functions vₖ = c·tᵏ·e^(λt), for a constant c or 1, obey vₖ' = λvₖ + k·vₖ₋₁, and in discrete time
//! vₖ⁺ = e^λ·Σ C(k, j)·vⱼ. The real and imaginary parts of a complex one are two states. A disturbance is split into
//! the middle of its interval, which is a constant input, and a multiple of some u in [−1, 1].

use std::cmp::Ordering;
use std::ops::Range;

use dashu_ratio::RBig;

use super::numbers::{Limits, Sparse, enclose};
use super::reason::{Reason, Taken};
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Disturbance, Problem, Variable, Wave};
use crate::stability::Time;
use crate::verified::Interval;

/// No input may have a higher power of t.
const MOST_POWER: usize = 40;

/// The states c·tᵏ·e^(λt) for all k up to a `degree`.
struct Family {
    constant: Option<usize>,
    wave: Wave,
    degree: usize,
    first: usize,
}

impl Family {
    fn width(&self) -> usize {
        if self.wave.frequency.is_zero() { 1 } else { 2 }
    }
}

/// The system that makes the inputs. Its states count from 0.
#[derive(Default)]
pub(super) struct Inputs {
    pub(super) rows: Vec<Sparse>,
    /// The states that are constant or rotate, with their frequencies.
    pub(super) sources: Vec<(Range<usize>, Element)>,
    /// The states that do not start at 0, with the constant that each starts at, or `None` for 1.
    pub(super) starts: Vec<(usize, Option<usize>)>,
    /// The states that grow without bound.
    pub(super) growing: Vec<usize>,
    /// The state that holds each constant.
    pub(super) constants: Vec<usize>,
    /// Each input, from these states.
    pub(super) weights: Vec<Sparse>,
    /// For each input, the disturbances in it with their weights.
    pub(super) gains: Vec<Vec<(usize, Element)>>,
    /// For each disturbance, `[middle, radius]` of an interval that holds its values.
    pub(super) ranges: Vec<[f64; 2]>,
}

impl From<&Disturbance> for Limits {
    fn from(disturbance: &Disturbance) -> Self {
        Self { lower: Some(disturbance.lower.clone()), upper: Some(disturbance.upper.clone()) }
    }
}

impl Inputs {
    pub(super) fn new(job: &Job, problem: &Problem) -> Result<Taken<Self>> {
        let (field, mut this) = (problem.field(), Self::default());
        this.gains = vec![Vec::new(); problem.input.len()];
        for disturbance in &problem.disturbances {
            job.poll()?;
            let range = Limits::from(disturbance).enclose(job, field)?;
            this.ranges.push([range.centre(), range.radius()]);
        }
        let plain = |constant| Family { constant, wave: Wave::default(), degree: 0, first: 0 };
        let mut families: Vec<Family> = (0..problem.constants.len()).map(|i| plain(Some(i))).collect();
        let mut uses = Vec::new();
        for (input, term) in problem.input.iter().enumerate().flat_map(|(i, x)| x.terms().map(move |term| (i, term))) {
            job.poll()?;
            let mut weight = enclose(job, field, &term.coefficient)?;
            let (constant, power) = match term.monomial[..] {
                [] => (None, 0),
                [(Variable::Time, power)] => (None, power),
                [(Variable::Constant(i), 1)] => (Some(i), 0),
                [(Variable::Constant(i), 1), (Variable::Time, power)] => (Some(i), power),
                [(Variable::Disturbance(i), 1)] if term.wave.is_one() => {
                    this.gains[input].push((i, term.coefficient.clone()));
                    weight = weight * Interval::exactly(this.ranges[i][0]);
                    (None, 0)
                }
                _ => return Ok(Err(Reason::NonlinearInput)),
            };
            if power > MOST_POWER {
                return Ok(Err(Reason::HighPower));
            }
            let wave = Wave { is_sine: false, ..term.wave.clone() };
            let at = families.iter().position(|f| f.constant == constant && f.wave == wave).unwrap_or(families.len());
            if at == families.len() {
                families.push(Family { wave, ..plain(constant) });
            }
            families[at].degree = families[at].degree.max(power);
            uses.push((input, at, power * families[at].width() + usize::from(term.wave.is_sine), weight));
        }
        for family in &mut families {
            job.poll()?;
            family.first = this.rows.len();
            if !this.add(job, problem, family)? {
                return Ok(Err(Reason::OutOfRange));
            }
        }
        this.constants = families[..problem.constants.len()].iter().map(|family| family.first).collect();
        this.weights = vec![Vec::new(); problem.input.len()];
        for (input, family, offset, weight) in uses.into_iter().filter(|entry| !entry.3.is_zero()) {
            this.weights[input].push((families[family].first + offset, weight));
        }
        Ok(Ok(this))
    }

    /// Says whether the family's numbers are in range.
    fn add(&mut self, job: &Job, problem: &Problem, family: &Family) -> Result<bool> {
        let (width, is_discrete) = (family.width(), problem.time == Time::Discrete);
        let rate = enclose(job, problem.field(), &family.wave.rate)?;
        let frequency = enclose(job, problem.field(), &family.wave.frequency)?;
        if rate.hull(frequency).size() > 1e30 {
            return Ok(false);
        }
        let [re, im] = if is_discrete { cos_sin(job, frequency)?.map(|x| x * rate.exp()) } else { [rate, frequency] };
        let mut binomials = vec![1.0];
        for k in 0..=family.degree {
            for part in 0..width {
                let turned = |j: usize, factor: f64| {
                    let weights = if part == 0 { [re, -im] } else { [im, re] };
                    (0..width).map(move |p| (family.first + j * width + p, weights[p] * Interval::exactly(factor)))
                };
                let row: Sparse = if is_discrete {
                    (0..=k).flat_map(|j| turned(j, binomials[j])).collect()
                } else {
                    let below = (k > 0).then(|| (family.first + (k - 1) * width + part, Interval::exactly(k as f64)));
                    below.into_iter().chain(turned(k, 1.0)).collect()
                };
                self.rows.push(row.into_iter().filter(|(_, x)| !x.is_zero()).collect());
            }
            binomials =
                [1.0].into_iter().chain(binomials.windows(2).map(|pair| pair[0] + pair[1])).chain([1.0]).collect();
        }
        let steady = match problem.field().sign(job, &family.wave.rate)? {
            Ordering::Less => self.rows.len(),
            Ordering::Equal => family.first + width,
            Ordering::Greater => family.first,
        };
        self.growing.extend(steady..self.rows.len());
        self.starts.push((family.first, family.constant));
        if family.wave.rate.is_zero() {
            self.sources.push((family.first..family.first + width, family.wave.frequency.clone()));
        }
        Ok(true)
    }
}

/// Neither has a slope above 1.
fn cos_sin(job: &Job, angle: Interval) -> Result<[Interval; 2]> {
    if angle.is_zero() {
        return Ok([Interval::ONE, Interval::ZERO]);
    }
    let centre = crate::arith::ball::Ball::rational(&crate::arith::float::binary(angle.centre()), 64);
    Ok(centre.cos_sin(job, 128)?.map(|x| super::numbers::enclose_ball(&x) + Interval::within(angle.radius())))
}

/// A bound on a common period of rotations with these frequencies, if their ratios are rational.
pub(super) fn common_period(job: &Job, problem: &Problem, frequencies: &[&Element]) -> Result<Option<f64>> {
    let (field, Some(first)) = (problem.field(), frequencies.first()) else { return Ok(None) };
    let (unit, mut turns) = (field.inverse(job, first)?, RBig::ONE);
    for frequency in frequencies {
        let Some(ratio) = field.mul(job, frequency, &unit)?.to_rational() else { return Ok(None) };
        turns *= RBig::from((ratio * &turns).denominator().clone());
    }
    Ok(Some((enclose(job, field, &unit.scaled(&turns))? * Interval::around(std::f64::consts::TAU)).upper))
}
