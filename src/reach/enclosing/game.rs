//! Looks for a combination of planes that the reachable set misses, or else for a point of it on the right side of all.
//!
//! The set is convex, so by the minimax theorem max over points of min over planes equals min over convex combinations
//! of planes of their support. Both sides are approached at once: a linear program finds the best combination against
//! the points so far, and the point that goes farthest along that combination joins them. All of this is a guess.

use super::curve::Plane;
use super::goal::scale;
use super::simplex::{Cut, dot, maximise};
use super::slice::Slice;
use super::support::{Direction, Probe, Reachable};
use crate::context::Job;
use crate::error::Result;
use crate::verified::Interval;

const MOST_ROUNDS: usize = 60;

/// Multipliers of some planes, none negative, and the direction of their sum.
#[derive(Clone)]
pub(super) struct Cover {
    multipliers: Vec<f64>,
    pub(super) direction: Direction,
}

impl Cover {
    pub(super) fn new(planes: &[Plane], multipliers: Vec<f64>, rows: usize) -> Self {
        let weight =
            |row: usize| planes.iter().zip(&multipliers).map(|(plane, m)| m * plane.weights[row].centre()).sum();
        Self { direction: Direction::new((0..rows).map(weight).collect()), multipliers }
    }

    /// The size of the sum's terms.
    pub(super) fn scale(&self, planes: &[Plane], sizes: &[f64]) -> f64 {
        planes.iter().zip(&self.multipliers).map(|(plane, m)| m * scale(plane, sizes)).sum()
    }

    /// A bound on the sum of the planes throughout the slice. If it is negative, so is one of them at each point.
    ///
    /// The direction misses the sum's true weights by a little, which counts with the sizes of the rows: at most the
    /// `sizes` so far, or in a tail those and all that it holds.
    pub(super) fn excess(
        &mut self,
        job: &Job,
        set: &mut Reachable,
        slice: &Slice,
        planes: &[Plane],
        sizes: &[f64],
    ) -> Result<f64> {
        let terms = || {
            planes
                .iter()
                .zip(&self.multipliers)
                .filter(|pair| *pair.1 > 0.0)
                .map(|(plane, &m)| (plane, Interval::exactly(m)))
        };
        let mut offset: Interval = terms().map(|(plane, m)| m * plane.offset).sum();
        for (row, &taken) in self.direction.weights.iter().enumerate() {
            let weight: Interval = terms().map(|(plane, m)| m * plane.weights[row]).sum();
            if weight != Interval::exactly(taken) {
                let swung: f64 = slice.swings.iter().map(|swing| swing[row][0].abs() + swing[row][1].abs()).sum();
                let size = 2.0 * (sizes[row] + slice.free.size(row) + slice.errors[row] + swung);
                offset = offset + (weight - Interval::exactly(taken)) * Interval::within(size);
            }
        }
        Ok((offset + Interval::exactly(set.support(job, slice, &mut self.direction, -offset.upper)?)).upper)
    }
}

/// A convex combination of trajectories, which is a trajectory too.
pub(super) struct Mixture(pub(super) Vec<(f64, Probe)>);

impl Mixture {
    pub(super) fn mean(&self, part: impl Fn(&Probe) -> &[f64]) -> Vec<f64> {
        let entry = |at: usize| self.0.iter().map(|(share, probe)| share * part(probe)[at]).sum();
        (0..part(&self.0[0].1).len()).map(entry).collect()
    }
}

pub(super) struct Play {
    pub(super) cover: Cover,
    /// About the cover's largest value at the end of the slice, over its scale.
    pub(super) value: f64,
    pub(super) mixture: Mixture,
}

/// Plays at the end of the slice, from a `first` cover. It stops once the sign of the value is plain.
#[expect(clippy::disallowed_methods, reason = "it guesses a cover, whose `excess` is then bounded")]
pub(super) fn play(
    job: &Job,
    set: &mut Reachable,
    slice: &Slice,
    planes: &[Plane],
    sizes: &[f64],
    first: Cover,
) -> Result<Play> {
    let (count, scales) = (planes.len(), planes.iter().map(|plane| scale(plane, sizes)).collect::<Vec<_>>());
    // The unknowns are the shares of the planes, which sum to 1, and the value.
    let total = |sign: f64| Cut { normal: [vec![sign; count], vec![0.0]].concat(), bound: sign };
    let (objective, sides) =
        ([vec![0.0; count], vec![-1.0]].concat(), [vec![[0.0, 2.0]; count], vec![[-4.0, 4.0]]].concat());
    let (mut cuts, mut probes, mut shares) = (vec![total(1.0), total(-1.0)], Vec::new(), vec![1.0]);
    let (mut best, mut cover) = ((f64::INFINITY, first.clone()), first);
    for _ in 0..MOST_ROUNDS {
        let probe = set.probe(job, slice, &mut cover.direction)?;
        let value = |plane: &Plane| {
            plane.offset.centre() + plane.weights.iter().zip(&probe.rows).map(|(w, y)| w.centre() * y).sum::<f64>()
        };
        let values: Vec<f64> = planes.iter().map(value).collect();
        let upper = dot(&values, &cover.multipliers) / cover.scale(planes, sizes);
        probes.push(probe);
        if upper < best.0 {
            best = (upper, cover);
        }
        if count <= 1 {
            break;
        }
        cuts.push(Cut {
            normal: values.iter().zip(&scales).map(|(value, scale)| value / scale).chain([-1.0]).collect(),
            bound: 0.0,
        });
        let optimum = maximise(job, &objective, &sides, &cuts)?;
        let active = count.min(cuts.len() + 8);
        set.work += 1000 + 10 * count * active * (active + cuts.len());
        let (lower, upper, sum) = (optimum.point[count], best.0, optimum.multipliers[2..].iter().sum::<f64>());
        if sum > 0.0 {
            shares = optimum.multipliers[2..].iter().map(|share| share / sum).collect();
        }
        if upper - lower <= 1e-15 + 0.5 * lower.abs().min(upper.abs())
            || optimum.point[..count].iter().sum::<f64>() < 0.5
        {
            break;
        }
        cover = Cover::new(
            planes,
            optimum.point.iter().zip(&scales).map(|(share, scale)| share / scale).collect(),
            sizes.len(),
        );
    }
    let mixture = Mixture(shares.into_iter().zip(probes).filter(|pair| pair.0 > 0.0).collect());
    Ok(Play { cover: best.1, value: best.0, mixture })
}
