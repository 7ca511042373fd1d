//! Goes through time until every goal is shown to be missed from then on.
//!
//! A slice that does not settle a goal is halved, or the goal is cut into cells. Whenever a trajectory seems to be in a
//! goal, or the errors hide whether one is, the goal is shrunk and the search goes on. So in the end it has proved that
//! the goals as they then stand are missed. What the hits are for, and how far to shrink, is up to an [`Aim`].

use std::collections::VecDeque;

use super::bernstein::MOST_HALVINGS;
use super::examine::{Cell, Finding, Hit, Quarry, Scene};
use super::goal::Goal;
use super::model::Row;
use super::slice::Slice;
use super::start::Start;
use super::support::Reachable;
use super::sweep::Sweep;
use crate::arith::bound::Upper;
use crate::context::Job;
use crate::error::Result;
use crate::verified::Interval;

/// A tail that needs more cells than this is tried again later, when it is smaller.
const MOST_TAIL_CELLS: usize = 500;

pub(super) trait Aim {
    /// Takes a hit, and shrinks the goal until that is outside it.
    fn hit(&mut self, index: usize, goal: &mut Goal, hit: Hit);

    /// Shrinks the goal by about `depth`, unless it can show by other means that the goal is missed in this slice.
    fn doubt(&mut self, job: &Job, index: usize, goal: &mut Goal, scene: &Scene, depth: f64) -> Result<Relief>;

    /// Whether to stop, after so many slices.
    fn has_enough(&mut self, slices: usize) -> bool;
}

#[derive(PartialEq)]
pub(super) enum Relief {
    Missed,
    Shrunk,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ending {
    /// The goals are missed at all times.
    Complete,
    /// The aim has enough.
    Stopped,
    /// The system has come to rest, too near to a goal.
    Settled,
    OutOfWork,
    Overflow,
}

pub(super) struct Search<'a> {
    pub(super) sweep: Sweep<'a>,
    set: Reachable<'a>,
    pub(super) quarries: Vec<Quarry>,
    /// The goals that the tail may still meet.
    pub(super) open: Vec<usize>,
    budget: usize,
    /// The time up to which the goals as they were given are missed.
    pub(super) proved: Option<f64>,
    /// Whether no goal has been shrunk.
    pub(super) is_intact: bool,
    /// Whether the last slice has been cleared to its end, so that only the tail is left.
    pub(super) is_between_slices: bool,
}

impl<'a> Search<'a> {
    /// The `budget` is in about nanoseconds.
    pub(super) fn new(sweep: Sweep<'a>, start: &'a Start, goals: &[Goal], budget: usize) -> Self {
        let quarries = goals.iter().map(|goal| Quarry::new(goal.clone(), sweep.sizes.len())).collect();
        let (set, open) = (Reachable::new(start, sweep.tolerance), (0..goals.len()).collect());
        Self { sweep, set, quarries, open, budget, proved: None, is_intact: true, is_between_slices: true }
    }

    pub(super) fn run(&mut self, job: &Job, aim: &mut dyn Aim) -> Result<Ending> {
        let (mut end, mut is_folded, mut next_tail) = (self.sweep.model.horizon.upper, false, 0);
        let is_forgetful = self.quarries.iter().all(Quarry::is_half_space);
        // In discrete time a tail begins a step after the last slice, which may be far from rest.
        let mut has_seen_rest = !self.sweep.model.is_discrete();
        for slices in 1.. {
            self.set.work += self.sweep.cost() + if is_forgetful { 0 } else { 5000 };
            let Some(slice) = self.sweep.next(job)? else { return Ok(Ending::Overflow) };
            let (time, whole) = (slice.to, vec![Interval::ALL; slice.errors.len()]);
            let tasks = self.open.iter().map(|&index| (index, whole.clone())).collect();
            if let Some(ending) = self.clear(job, aim, slice, tasks, 0)? {
                self.is_between_slices = false;
                return Ok(ending);
            }
            if is_forgetful {
                self.set.forget(job, self.quarries.iter_mut().map(|quarry| &mut quarry.cover.direction))?;
            }
            if time >= end {
                self.open.clear();
            } else if slices >= next_tail
                && !is_folded
                && let Some(tail) = self.sweep.tail()
            {
                next_tail = slices + slices / 16;
                for index in std::mem::take(&mut self.open) {
                    if self.doubt_of_tail(job, index, &tail.slice)?.is_some() {
                        self.open.push(index);
                    }
                }
                let is_still = tail.slice.swings.is_empty() && !self.sweep.model.rows.contains(&Row::Time);
                // A goal with an instant is open only while that lies ahead, and no earlier time stands for it.
                let waits = self.open.iter().any(|&index| self.quarries[index].goal.instant.is_some());
                if tail.has_settled && !self.open.is_empty() && !waits {
                    match self.sweep.fold(&tail) {
                        Some(later) => (end, is_folded) = (Upper::new(end).min(later).get(), true),
                        None if is_still && has_seen_rest => return Ok(Ending::Settled),
                        None => has_seen_rest = true,
                    }
                }
            }
            if self.open.is_empty() {
                break;
            }
            if aim.has_enough(slices) {
                return Ok(Ending::Stopped);
            }
            if self.set.work > self.budget {
                return Ok(Ending::OutOfWork);
            }
        }
        Ok(Ending::Complete)
    }

    /// `None` if the tail misses the goal, and else a depth by which to shrink it.
    pub(super) fn doubt_of_tail(&mut self, job: &Job, index: usize, slice: &Slice) -> Result<Option<f64>> {
        let clock = self.sweep.model.rows.iter().position(|row| *row == Row::Time);
        let scene = Scene { slice, sizes: &self.sweep.sizes, clock, is_tail: true, can_halve: false, can_hit: false };
        let (quarry, mut cells) = (&mut self.quarries[index], vec![vec![Interval::ALL; slice.errors.len()]]);
        quarry.enter(job, &mut self.set, &scene)?;
        for _ in 0..MOST_TAIL_CELLS {
            let Some(cell) = cells.pop() else { return Ok(None) };
            match quarry.examine(job, &mut self.set, &scene, &cell)? {
                Finding::Missed => {}
                Finding::Cells(halves) => cells.extend(halves),
                Finding::Doubt(depth) => return Ok(Some(depth)),
                Finding::Hit(_) | Finding::Halves => break,
            }
        }
        Ok(Some(1e-3))
    }

    /// Settles each goal in each of its cells, and moves past the slice, unless the search ends within it.
    fn clear(
        &mut self,
        job: &Job,
        aim: &mut dyn Aim,
        slice: Slice,
        tasks: Vec<(usize, Cell)>,
        halvings: usize,
    ) -> Result<Option<Ending>> {
        let horizon = self.sweep.model.horizon;
        if halvings > 0 {
            job.poll()?;
        }
        // The beginning of a stretch is the end of the one before.
        if slice.from >= horizon.upper && slice.to > horizon.upper {
            return Ok(None);
        }
        let (can_halve, can_hit) = (halvings < MOST_HALVINGS && slice.can_halve(), slice.to <= horizon.lower);
        let scene = Scene { slice: &slice, sizes: &self.sweep.sizes, clock: None, is_tail: false, can_halve, can_hit };
        let (mut tasks, mut left, mut is_entered) =
            (VecDeque::from(tasks), Vec::new(), vec![false; self.quarries.len()]);
        while let Some((index, cell)) = tasks.pop_front() {
            self.set.work += 200;
            if self.set.work > self.budget + self.budget / 4 {
                return Ok(Some(Ending::OutOfWork));
            }
            let quarry = &mut self.quarries[index];
            if !std::mem::replace(&mut is_entered[index], true) {
                quarry.enter(job, &mut self.set, &scene)?;
            }
            match quarry.examine(job, &mut self.set, &scene, &cell)? {
                Finding::Missed => {}
                Finding::Cells(halves) => tasks.extend(halves.map(|half| (index, half))),
                Finding::Halves => left.push((index, cell)),
                Finding::Hit(hit) => {
                    aim.hit(index, &mut quarry.goal, hit);
                    self.is_intact = false;
                    tasks.push_front((index, cell));
                }
                Finding::Doubt(depth) => {
                    if aim.doubt(job, index, &mut quarry.goal, &scene, depth)? == Relief::Shrunk {
                        self.is_intact = false;
                        if !depth.is_finite() {
                            return Ok(Some(Ending::Overflow));
                        }
                        tasks.push_front((index, cell));
                    }
                }
            }
        }
        if left.is_empty() {
            self.proved = if self.is_intact { Some(slice.to) } else { self.proved };
            self.set.pass(slice);
            return Ok(None);
        }
        let [first, second] = slice.halves();
        match self.clear(job, aim, first, left.clone(), halvings + 1)? {
            None => self.clear(job, aim, second, left, halvings + 1),
            ending => Ok(ending),
        }
    }
}
