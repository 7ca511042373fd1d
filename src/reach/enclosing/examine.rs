//! Whether the reachable set misses a goal during a slice, within one *cell*: a box of values of the rows.
//!
//! On a bounded cell each curve lies below a plane. So the goal's part in the cell lies in a polytope, which is missed
//! if some combination of its planes, with no weight negative, is negative on the whole reachable set.

use dashu_ratio::RBig;

use super::curve::Plane;
use super::game::{Cover, Mixture, play};
use super::goal::{Goal, curve_scale, scale};
use super::slice::Slice;
use super::support::{Direction, Reachable};
use crate::arith::bound::{Lower, Upper};
use crate::arith::float::binary;
use crate::context::Job;
use crate::error::Result;
use crate::verified::Interval;

pub(super) type Cell = Vec<Interval>;

/// A goal, with what helps to examine it again.
pub(super) struct Quarry {
    pub(super) goal: Goal,
    /// The combination that last served a goal without curves. It is the only one if there is one plane.
    pub(super) cover: Cover,
    /// The rows that the curves depend on, with their directions.
    axes: Vec<(usize, [Direction; 2])>,
    /// Bounds on the rows during the present slice, infinite for all others.
    ranges: Cell,
    /// Holds the goal's instant.
    window: Option<Interval>,
}

/// A trajectory that seems to be in the goal.
pub(super) struct Hit {
    pub(super) time: RBig,
    pub(super) mixture: Mixture,
    /// How far inside it is, after its errors.
    pub(super) depth: f64,
    /// The sizes of the rows, by which that is measured.
    pub(super) sizes: Vec<f64>,
}

pub(super) enum Finding {
    Missed,
    Hit(Hit),
    /// Two smaller cells may settle it.
    Cells([Cell; 2]),
    /// A shorter slice may.
    Halves,
    /// The errors are too large to tell. It would be missed if the goal were shrunk by this depth, which is
    /// infinite if a bound has overflowed.
    Doubt(f64),
}

/// What one examination has to go by.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) slice: &'a Slice,
    pub(super) sizes: &'a [f64],
    /// The row that is the time, if the slice is a tail. It holds only a lower bound there.
    pub(super) clock: Option<usize>,
    pub(super) is_tail: bool,
    pub(super) can_halve: bool,
    /// Whether the end of the slice is a time within the horizon.
    pub(super) can_hit: bool,
}

impl Quarry {
    pub(super) fn new(goal: Goal, rows: usize) -> Self {
        let mut places: Vec<usize> = goal.curves.iter().flat_map(|curve| curve.places()).collect();
        places.sort_unstable();
        places.dedup();
        let axes =
            places.into_iter().map(|row| (row, [-1.0, 1.0].map(|sign| Direction::axis(rows, row, sign)))).collect();
        let window = goal.instant.as_ref().map(Interval::rational);
        Self { cover: first_cover(&goal.planes, rows), goal, axes, window, ranges: vec![Interval::ALL; rows] }
    }

    /// Whether it never needs another direction than that of its cover.
    pub(super) fn is_half_space(&self) -> bool {
        self.goal.planes.len() <= 1 && self.goal.curves.is_empty()
    }

    /// Gets ready for a slice.
    pub(super) fn enter(&mut self, job: &Job, set: &mut Reachable, scene: &Scene) -> Result<()> {
        for (row, axes) in &mut self.axes {
            let Slice { from, to, .. } = *scene.slice;
            let is_clock = scene.clock == Some(*row);
            self.ranges[*row] = if is_clock {
                Interval::new(Lower::new(from), Upper::new(to).max(from))
            } else {
                set.range(job, scene.slice, axes)?
            };
        }
        Ok(())
    }

    pub(super) fn examine(&mut self, job: &Job, set: &mut Reachable, scene: &Scene, cell: &Cell) -> Result<Finding> {
        let (mut scene, Scene { slice, sizes, .. }) = (*scene, *scene);
        match self.window {
            Some(window) if window.lower > slice.to || window.upper < slice.from => return Ok(Finding::Missed),
            // Once the slice cannot be halved, its end stands for the instant. Only a tail is then long.
            Some(_) if scene.can_halve => return Ok(Finding::Halves),
            Some(_) => scene.can_hit = !scene.is_tail,
            None => {}
        }
        // In a tail the time is only known to be past its beginning, so a plane that may rise with it says nothing.
        let is_usable = |plane: &Plane| scene.clock.is_none_or(|row| plane.weights[row].upper <= 0.0);
        let is_plain = self.goal.curves.is_empty() && self.goal.planes.iter().all(is_usable);
        if is_plain && self.cover.excess(job, set, slice, &self.goal.planes, sizes)? < 0.0 {
            return Ok(Finding::Missed);
        }
        job.poll()?;
        let Some(bounded) =
            cell.iter().zip(&self.ranges).map(|(side, range)| side.meet(*range)).collect::<Option<Cell>>()
        else {
            return Ok(Finding::Missed);
        };
        let Some((mut planes, gaps)) = self.polytope(set, cell, &bounded, sizes) else { return Ok(Finding::Missed) };
        planes.retain(is_usable);
        let first = if is_plain { self.cover.clone() } else { first_cover(&planes, sizes.len()) };
        if planes.is_empty() && !scene.can_hit {
            return Ok(if scene.can_halve { Finding::Halves } else { Finding::Doubt(1.0) });
        }
        let mut played = play(job, set, slice, &planes, sizes, first)?;
        let excess = played.cover.excess(job, set, slice, &planes, sizes)?;
        let has_overflowed = !excess.is_finite();
        let excess = if planes.is_empty() { 1.0 } else { excess / played.cover.scale(&planes, sizes) };
        if excess < 0.0 {
            if is_plain {
                self.cover = played.cover;
            }
            return Ok(Finding::Missed);
        }
        // What stands between the bound and the truth, each over the scale of the planes: errors, time and curvature.
        let share =
            |amounts: &[f64]| Upper::largest(planes.iter().map(|plane| plane.spread(amounts) / scale(plane, sizes)));
        let noise = share(&slice.errors).max(1e-15).get();
        if scene.can_hit {
            let rows = played.mixture.mean(|probe| &probe.rows);
            let near: Cell = rows
                .iter()
                .zip(&slice.errors)
                .map(|(&y, e)| Interval::exactly(y) + Interval::within(2.0 * e))
                .collect();
            let depth = self.goal.depth(&near, sizes);
            if depth > 1e-15 {
                let time = self.goal.instant.clone().unwrap_or_else(|| binary(slice.to));
                return Ok(Finding::Hit(Hit { time, mixture: played.mixture, depth, sizes: sizes.to_vec() }));
            }
            // No refinement parts a goal from a trajectory that is on its edge, and cells would multiply along an arc.
            let point: Cell = rows.into_iter().map(Interval::exactly).collect();
            if !self.goal.curves.is_empty() && self.goal.depth(&point, sizes) > -noise / 4.0 {
                return Ok(Finding::Doubt(4.0 * noise));
            }
        }
        if has_overflowed {
            return Ok(Finding::Doubt(f64::INFINITY));
        }
        let motion = slice.motion();
        let can_halve = scene.can_halve && (share(&motion).get() > noise || planes.is_empty());
        let (row, gap) = gaps.iter().copied().enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 0.0));
        let gaps: f64 = gaps.iter().sum();
        let can_split = gap > noise && bounded[row].radius() > slice.errors[row];
        if can_split
            && (!can_halve || (scene.can_hit && gaps > excess - played.value && bounded[row].radius() > motion[row]))
        {
            let (middle, mut cells) = (bounded[row].centre(), [cell.clone(), cell.clone()]);
            (cells[0][row].upper, cells[1][row].lower) = (middle, middle);
            return Ok(Finding::Cells(cells));
        }
        Ok(if can_halve { Finding::Halves } else { Finding::Doubt(Upper::new(excess).min(1.0).get() + 2.0 * noise) })
    }

    /// Planes that are not negative on the goal within the cell, and how much each row's width loosens them. `None` if
    /// a curve is negative on all of the `bounded` cell.
    fn polytope(
        &self,
        set: &mut Reachable,
        cell: &Cell,
        bounded: &Cell,
        sizes: &[f64],
    ) -> Option<(Vec<Plane>, Vec<f64>)> {
        let (mut planes, mut gaps) = (Vec::new(), vec![0.0; cell.len()]);
        for curve in &self.goal.curves {
            set.work += 500 + (200 + 30 * self.axes.len()) * curve.terms.len();
            let value = curve.value(bounded);
            if value.upper < 0.0 {
                return None;
            }
            if let Some((plane, own)) =
                curve.majorant(bounded).filter(|_| value.lower < 0.0 || self.goal.planes.is_empty())
            {
                gaps.iter_mut().zip(own).for_each(|(gap, own)| *gap += own / curve_scale(curve, sizes));
                planes.push(plane);
            }
        }
        planes.extend(self.goal.planes.iter().cloned());
        for (row, (side, range)) in cell.iter().zip(&self.ranges).enumerate() {
            for (sign, end, cuts) in
                [(1.0, side.lower, side.lower > range.lower), (-1.0, side.upper, side.upper < range.upper)]
            {
                let weights = (0..cell.len()).map(|other| Interval::exactly(if other == row { sign } else { 0.0 }));
                planes
                    .extend(cuts.then(|| Plane { weights: weights.collect(), offset: Interval::exactly(-sign * end) }));
            }
        }
        Some((planes, gaps))
    }
}

/// The first plane alone.
fn first_cover(planes: &[Plane], rows: usize) -> Cover {
    Cover::new(planes, (0..planes.len()).map(|at| f64::from(at == 0)).collect(), rows)
}
