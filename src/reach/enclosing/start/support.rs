//! The largest value of c·w over the set of w.
//!
//! Over the product of intervals and balls it is a sum of norms. With cuts g·w ≤ b it is at most the same sum for
//! c − Σμg, plus Σμb, for any multipliers μ ≥ 0.

use super::Start;
use crate::arith::bound::Upper;
use crate::context::Job;
use crate::error::Result;
use crate::reach::enclosing::simplex::{Cut, Optimum, dot, maximise};
use crate::verified::{Interval, slack};

#[derive(Default)]
pub(super) struct Cuts {
    /// The entries of w that they involve. None is in a ball.
    pub(super) places: Vec<usize>,
    /// Each holds all starts, and its normal has a 1-norm of about 1.
    cuts: Vec<Cut>,
    /// A guess at a point that stays inside if each entry moves by `room`.
    pub(super) inside: Vec<f64>,
    pub(super) room: f64,
}

impl Cuts {
    /// From rows whose products with w are not negative. `None` if no w is left, and none of them is `clipped`.
    pub(super) fn new(job: &Job, rows: &[Vec<Interval>], clipped: &[usize]) -> Result<Option<Self>> {
        let Some(count) = rows.first().map(Vec::len) else { return Ok(Some(Self::default())) };
        let places: Vec<usize> = (1..count).filter(|&j| rows.iter().any(|row| !row[j].is_zero())).collect();
        let cut = |row: &Vec<Interval>| {
            let factor = 1.0 / row[1..].iter().map(|x| x.size()).sum::<f64>();
            let scaled: Vec<Interval> = places.iter().map(|&j| row[j] * Interval::exactly(factor)).collect();
            let bound = row[0] * Interval::exactly(factor) + scaled.iter().map(|x| Interval::within(x.radius())).sum();
            let normal = scaled.iter().map(|x| -x.centre()).collect();
            let bound = Upper::new(bound.upper).max(-2.0).get();
            (factor.is_normal() && bound < 2.0).then_some(Cut { normal, bound })
        };
        let cuts: Vec<Cut> = rows.iter().filter_map(cut).collect();
        let padded: Vec<Cut> =
            cuts.iter().map(|cut| Cut { normal: [&cut.normal[..], &[1.0]].concat(), ..*cut }).collect();
        let (mut objective, mut sides) = (vec![0.0; places.len()], vec![[-1.0, 1.0]; places.len()]);
        objective.push(1.0);
        sides.push([-4.0, 1.0]);
        let Optimum { point: mut inside, multipliers } = maximise(job, &objective, &sides, &padded)?;
        let room = inside.pop().filter(|&room| room > 0.0).unwrap_or(0.0);
        let this = Self { places, cuts, inside, room };
        let is_empty = this.bound(&vec![0.0; this.places.len()], &multipliers).get() < -1e-300;
        Ok((!is_empty || this.places.iter().any(|j| clipped.binary_search(j).is_ok())).then_some(this))
    }

    /// Each of its terms passes through at most as many roundings as there are cuts and places, and 2 more.
    fn bound(&self, c: &[f64], multipliers: &[f64]) -> Upper {
        let (mut left, mut sum, mut size) = (c.to_vec(), 0.0, c.iter().map(|x| x.abs()).sum::<f64>());
        for (cut, &multiplier) in self.cuts.iter().zip(multipliers).filter(|pair| *pair.1 > 0.0) {
            left.iter_mut().zip(&cut.normal).for_each(|(x, g)| *x -= multiplier * g);
            (sum, size) = (sum + multiplier * cut.bound, size + 3.0 * multiplier);
        }
        Upper::new(sum + left.iter().map(|x| x.abs()).sum::<f64>() + slack(self.cuts.len() + c.len() + 4) * size)
    }

    fn solve(&self, job: &Job, c: &[f64]) -> Result<(Vec<f64>, Optimum)> {
        let objective: Vec<f64> = self.places.iter().map(|&j| c[j]).collect();
        let optimum = maximise(job, &objective, &vec![[-1.0, 1.0]; objective.len()], &self.cuts)?;
        Ok((objective, optimum))
    }
}

impl Start {
    /// About the nanoseconds that a linear program over the cuts takes.
    pub(in crate::reach::enclosing) fn cost(&self) -> usize {
        let (d, m) = (self.cuts.places.len(), self.cuts.cuts.len());
        d * (100 + d.min(m + 8) * (2 * d.min(m + 8) + m))
    }

    /// A bound on c·w but for a rounding of γ₂ₙ₊₄·Σ|cⱼ|. The cuts are spared if it is below `enough` without them.
    pub(in crate::reach::enclosing) fn support(&self, job: &Job, c: &[f64], enough: f64) -> Result<Upper> {
        let round = self.spread.balls.first().map_or(c.len(), |ball| ball.start);
        let norms = self.spread.balls.iter().map(|ball| dot(&c[ball.clone()], &c[ball.clone()]).sqrt());
        let whole = c[0] + c[1..round].iter().map(|x| x.abs()).sum::<f64>() + norms.sum::<f64>();
        if whole < enough || self.cuts.cuts.is_empty() {
            return Ok(Upper::new(whole));
        }
        let (part, optimum) = self.cuts.solve(job, c)?;
        let uncut = whole - part.iter().map(|x| x.abs()).sum::<f64>();
        Ok(Upper::new(whole).min(uncut + self.cuts.bound(&part, &optimum.multipliers).get()))
    }

    /// A guess at a w where c·w is largest.
    pub(in crate::reach::enclosing) fn extreme(&self, job: &Job, c: &[f64]) -> Result<Vec<f64>> {
        let mut w: Vec<f64> = c.iter().map(|&x| if x == 0.0 { 0.0 } else { x.signum() }).collect();
        w[0] = 1.0;
        for ball in &self.spread.balls {
            let length = Upper::new(dot(&c[ball.clone()], &c[ball.clone()]).sqrt()).max(1e-300).get();
            ball.clone().for_each(|j| w[j] = c[j] / length);
        }
        if !self.cuts.cuts.is_empty() {
            self.cuts.places.iter().zip(self.cuts.solve(job, c)?.1.point).for_each(|(&j, x)| w[j] = x);
        }
        Ok(w)
    }
}
