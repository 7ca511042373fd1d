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

    /// A plane that lies above it on a bounded `cell`, and what each variable adds to the gap between them.
    ///
    /// By the mean value theorem p(y) = p(c) + g·(y − c) + (∇p(ξ) − g)·(y − c) for some ξ in the cell. With g the middle
    /// of the gradient's enclosure, the last term is of second order in the width.
    pub(super) fn majorant(&self, cell: &[Interval]) -> Option<(Plane, Vec<f64>)> {
        let centre: Vec<Interval> = cell.iter().map(|side| Interval::exactly(side.centre())).collect();
        let mut plane = Plane { weights: self.gradient(cell), offset: self.value(&centre) };
        let mut gaps = vec![0.0; cell.len()];
        for (i, slope) in plane.weights.iter_mut().enumerate().filter(|(_, slope)| !slope.is_zero()) {
            let gap = Interval::within(slope.radius()) * Interval::within(cell[i].radius());
            if !(cell[i].size() + slope.size() + gap.upper).is_finite() {
                return None;
            }
            (*slope, gaps[i]) = (Interval::exactly(slope.centre()), gap.upper);
            plane.offset = plane.offset - *slope * centre[i] + Interval::exactly(gap.upper);
        }
        plane.offset.size().is_finite().then_some((plane, gaps))
    }
}
