//! Polynomials whose coefficients and arguments are intervals.

use super::numbers::enclose;
use crate::algebraic::NumberField;
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Expression, Variable};
use crate::verified::Interval;

/// Each term has a coefficient, and the place and positive power of each of its variables.
#[derive(Clone, Debug)]
pub(super) struct Curve {
    pub(super) terms: Vec<(Interval, Vec<(usize, usize)>)>,
}

/// offset + Σ weight·y, with a weight for each place.
#[derive(Clone, Debug)]
pub(super) struct Plane {
    pub(super) weights: Vec<Interval>,
    pub(super) offset: Interval,
}

impl Plane {
    pub(super) fn value(&self, y: &[Interval]) -> Interval {
        self.offset + self.weights.iter().zip(y).map(|(&weight, &y)| weight * y).sum()
    }

    /// About the largest value of the linear part, where each variable has one of these `sizes`.
    pub(super) fn spread(&self, sizes: &[f64]) -> f64 {
        self.weights.iter().zip(sizes).map(|(weight, size)| weight.size() * size).sum()
    }
}

impl Curve {
    /// The expression has no waves.
    pub(super) fn new(
        job: &Job,
        field: &NumberField,
        expression: &Expression,
        mut place: impl FnMut(Variable) -> usize,
    ) -> Result<Self> {
        let mut terms = Vec::new();
        for term in expression.terms() {
            job.poll()?;
            let powers = term.monomial.iter().map(|&(variable, power)| (place(variable), power)).collect();
            terms.push((enclose(job, field, &term.coefficient)?, powers));
        }
        Ok(Self { terms })
    }

    /// The places of its variables, ascending.
    pub(super) fn places(&self) -> Vec<usize> {
        let mut places: Vec<usize> = self.terms.iter().flat_map(|term| &term.1).map(|factor| factor.0).collect();
        places.sort_unstable();
        places.dedup();
        places
    }

    pub(super) fn value(&self, y: &[Interval]) -> Interval {
        let term =
            |(c, powers): &(Interval, Vec<(usize, usize)>)| powers.iter().fold(*c, |x, &(i, k)| x * y[i].power(k));
        self.terms.iter().map(term).sum()
    }

    /// The polynomial of degree 1 at most, with `count` places.
    pub(super) fn to_plane(&self, count: usize) -> Plane {
        let zero = vec![Interval::ZERO; count];
        Plane { weights: self.gradient(&zero), offset: self.value(&zero) }
    }

    pub(super) fn gradient(&self, y: &[Interval]) -> Vec<Interval> {
        let mut gradient = vec![Interval::ZERO; y.len()];
        for (coefficient, powers) in &self.terms {
            for &(by, power) in powers {
                let factor = |x: Interval, &(i, k): &(usize, usize)| x * y[i].power(k - usize::from(i == by));
                gradient[by] =
                    gradient[by] + powers.iter().fold(*coefficient * Interval::exactly(power as f64), factor);
            }
        }
        gradient
    }

    fn derivative(&self, by: usize) -> Self {
        let term = |(coefficient, powers): &(Interval, Vec<(usize, usize)>)| {
            let power = powers.iter().find(|factor| factor.0 == by)?.1;
            let lowered = powers.iter().map(|&(i, k)| (i, k - usize::from(i == by))).filter(|factor| factor.1 > 0);
            Some((*coefficient * Interval::exactly(power as f64), lowered.collect()))
        };
        Self { terms: self.terms.iter().filter_map(term).collect() }
    }

    /// A plane that lies above it on a bounded `cell`, and about what each variable adds to the gap between them.
    ///
    /// By Taylor's theorem p(c + d) = p(c) + ∇p(c)·d + Σ Hᵢⱼ·dᵢdⱼ/2, with the second derivatives H somewhere in the cell.
    /// A term with i = j and Hᵢᵢ ≤ 0 adds nothing, so the plane touches a ball. The rounding of ∇p(c) counts with |d|.
    pub(super) fn majorant(&self, cell: &[Interval]) -> Option<(Plane, Vec<f64>)> {
        let centre: Vec<Interval> = cell.iter().map(|side| Interval::exactly(side.centre())).collect();
        let (places, reach) = (self.places(), |i: usize| Interval::within(cell[i].radius()));
        if !places.iter().all(|&i| cell[i].size().is_finite()) {
            return None;
        }
        let mut plane = Plane { weights: self.gradient(&centre), offset: self.value(&centre) };
        let mut gaps = vec![0.0; cell.len()];
        for &i in &places {
            let (slope, second) = (plane.weights[i], self.derivative(i).gradient(cell));
            let bend = |j: usize| second[j] * if j == i { reach(i).power(2) } else { reach(i) * reach(j) };
            let curved: Interval = places.iter().map(|&j| bend(j)).sum();
            let rise = curved * Interval::exactly(0.5) + Interval::within(slope.radius()) * reach(i);
            if !(slope.size() + rise.size()).is_finite() {
                return None;
            }
            (plane.weights[i], gaps[i]) = (Interval::exactly(slope.centre()), curved.size());
            plane.offset = plane.offset - plane.weights[i] * centre[i] + Interval::exactly(rise.upper);
        }
        plane.offset.size().is_finite().then_some((plane, gaps))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn a_majorant_lies_above_its_curve_throughout_the_cell() {
        let mut random = Random::new(5);
        for _ in 0..200 {
            let mut digit = |least: i64, most: i64| random.between(least, most);
            let mut term = |_| {
                let powers = (0..2).map(|i| (i, digit(0, 3) as usize)).filter(|factor| factor.1 > 0).collect();
                (Interval::exactly(digit(-3, 3) as f64), powers)
            };
            let curve = Curve { terms: (0..3).map(&mut term).collect() };
            let lower = [(); 2].map(|()| digit(-8, 8) as f64 / 4.0);
            let (plane, _) = curve.majorant(&lower.map(|lower| Interval { lower, upper: lower + 1.0 })).unwrap();
            for at in 0..25 {
                let y = [lower[0] + f64::from(at % 5) / 4.0, lower[1] + f64::from(at / 5) / 4.0].map(Interval::exactly);
                assert!(curve.value(&y).lower <= plane.value(&y).upper, "{curve:?} at {y:?}");
            }
        }
    }
}
