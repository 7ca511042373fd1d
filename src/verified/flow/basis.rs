//! A guess at a basis in which a matrix is block diagonal, with small blocks and a moderate condition.
//!
//! The states are ordered by their strongly connected components and scaled, the real Schur form is taken, and its
//! diagonal blocks are separated as far as the condition allows. All of that keeps the zeros between the components.

use std::ops::Range;

use super::contract::contracting_basis;
use super::separate::{Separated, Triangular, Unit};
use super::{System, Unverified, Verified, block_norm};
use crate::arith::bound::{Lower, Upper};
use crate::arith::float::exponent_of;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::Blocks;
use crate::verified::balance::balancing;
use crate::verified::dense::Dense;
use crate::verified::enclosure::scale;

const MOST_EXPONENT: i32 = 200;
/// The largest entries of the separating matrix that are tried in turn.
const LIMITS: [f64; 4] = [1e3, 30.0, 1.0, 0.0];
/// Errors grow with the square of a basis's condition. Past this, they hide most answers.
const POOR_CONDITION: f64 = 1e6;
/// A cluster whose eigenvalues differ more than this in size takes very many steps.
const STIFF: f64 = 1e3;

pub(super) struct Guess {
    /// The matrix is scaled to the entries m(i, j)·2^(eⱼ − eᵢ).
    pub(super) exponents: Vec<i32>,
    pub(super) basis: Dense<f64>,
    pub(super) inverse: Dense<f64>,
    /// The atoms of each cluster, which follow each other without gaps.
    pub(super) clusters: Vec<Vec<Shape>>,
}

pub(super) struct Shape {
    pub(super) span: Range<usize>,
    /// The rate that a Lyapunov function promises. Without one, the atom is a real eigenvalue or a normal pair.
    pub(super) promise: Option<f64>,
}

/// What a basis costs in accuracy and in time.
#[derive(Clone, Copy)]
struct Drawbacks {
    /// The sum over the atoms of the norm of their columns of V times that of their rows of V⁻¹.
    condition: f64,
    /// The largest ratio of two eigenvalues in one cluster.
    stiffness: f64,
    /// The coordinates in clusters of several atoms, whose errors feed each other.
    chained: usize,
}

impl Drawbacks {
    fn are_fewer_than(self, other: Self) -> bool {
        let is_no_worse =
            self.stiffness <= Upper::new(other.stiffness).max(STIFF).get() && self.chained <= other.chained;
        2.0 * self.condition < other.condition && (is_no_worse || other.condition > POOR_CONDITION)
    }
}

pub(super) fn guess(job: &Job, system: &System, resolution: f64) -> Result<Verified<Guess>> {
    let n = system.rows.len();
    let blocks = Blocks::search(n, |i| system.rows[i].iter().map(|entry| entry.0));
    // The state in each place, such that the matrix is block upper triangular.
    let (mut states, mut components) = (Vec::new(), Vec::new());
    for block in (0..blocks.len()).rev().map(|block| blocks.get(block)) {
        components.push(states.len()..states.len() + block.len());
        states.extend_from_slice(block);
    }
    let mut places = vec![0; n];
    states.iter().enumerate().for_each(|(place, &state)| places[state] = place);
    let mut form = Dense::zeros(n)?;
    for (i, row) in system.rows.iter().enumerate() {
        row.iter().for_each(|&(j, x)| form[(places[i], places[j])] = x.centre());
    }
    if !form.is_moderate() {
        return Ok(Err(Unverified::Size));
    }
    // In discrete time the eigenvalues are measured from 1, where the slow ones gather.
    form.add_to_diagonal(-f64::from(system.is_discrete));
    let exponents = even_out(job, &mut form, &components)?;
    let largest = Upper::largest(form.data().iter().map(|x| x.abs())).get();
    let unit_of_time = if largest > 0.0 { exponent_of(largest).max(-500) } else { 0 };
    form.update(|x| scale(x, -unit_of_time));
    let Some(schur) = form.schur(job)? else { return Ok(Err(Unverified::Basis)) };
    let mut is_source = vec![false; n];
    system.sources.iter().flat_map(Range::clone).for_each(|state| is_source[places[state]] = true);
    let form = Triangular::new(form, &components, &is_source, scale(resolution, -unit_of_time));
    let (mut best, mut last_count) = (None::<(Guess, Drawbacks)>, 0);
    for limit in LIMITS {
        let parts = form.separate(job, limit)?;
        if std::mem::replace(&mut last_count, parts.clusters.len()) == parts.clusters.len() {
            continue;
        }
        let ratio = |units: &Vec<Unit>| {
            let size = |unit: &Unit| Upper::largest([unit.modulus(), scale(resolution, -unit_of_time), 1e-12]).get();
            Upper::largest(units.iter().map(size)).get() / Lower::least(units.iter().map(size)).get()
        };
        let stiffness = Upper::largest(parts.clusters.iter().map(ratio)).get();
        let (basis, clusters) = arrange(job, system, parts, unit_of_time)?;
        let basis = schur.by(job, &basis)?;
        let basis = Dense::with_entries(n, |state, j| basis[(places[state], j)])?;
        let mut inverse = basis.map(|x| x)?;
        inverse.invert(job)?;
        // A source may be answered by a large steady state, which is no fault of the basis.
        let own = Dense::with_entries(n, |i, state| if is_source[places[state]] { 0.0 } else { inverse[(i, state)] })?;
        let share = |atom: &Shape| block_norm(&basis, &(0..n), &atom.span) * block_norm(&own, &atom.span, &(0..n));
        let condition = Upper::new(clusters.iter().flatten().map(share).sum()).min(f64::MAX).get();
        let chained = clusters.iter().filter(|atoms| atoms.len() > 1).flatten().map(|atom| atom.span.len()).sum();
        let drawbacks = Drawbacks { condition, stiffness, chained };
        if best.as_ref().is_none_or(|best| drawbacks.are_fewer_than(best.1)) {
            let exponents = places.iter().map(|&place| exponents[place]).collect();
            best = Some((Guess { exponents, basis, inverse, clusters }, drawbacks));
            // A normal matrix has about n. Further tries cost n³ each, so a large one is content with more.
            if condition < (10 * n * n).clamp(1000, POOR_CONDITION as usize) as f64 {
                break;
            }
        }
    }
    Ok(best.map(|best| best.0).ok_or(Unverified::Basis))
}

/// Balances each component, and scales it as a whole so that its couplings are about as large as the components that
/// they join. Returns the exponents.
fn even_out(job: &Job, m: &mut Dense<f64>, components: &[Range<usize>]) -> Result<Vec<i32>> {
    let (mut exponents, mut sizes) = (vec![0; m.order()], vec![0.0; m.order()]);
    for component in components {
        job.poll()?;
        let mut block = Dense::with_entries(component.len(), |i, j| m[(component.start + i, component.start + j)])?;
        if let Some(found) = balancing(job, &mut block)? {
            exponents[component.clone()].copy_from_slice(&found);
        }
        let entry = |i: usize, j: usize| scale(m[(i, j)], exponents[j] - exponents[i]).abs();
        let largest = |i: usize| Upper::largest(component.clone().map(|j| entry(i, j))).get();
        let size = Upper::largest(component.clone().map(largest)).get();
        let natural = |i: usize| Some(Upper::new(size).max(sizes[i]).get()).filter(|&x| x > 0.0).unwrap_or(1.0);
        let excess = Upper::largest((0..component.start).map(|i| largest(i) / natural(i))).get();
        let shift = if excess > 0.0 && excess.is_finite() { exponent_of(excess) } else { 0 };
        exponents[component.clone()].iter_mut().for_each(|e| *e = (*e - shift).clamp(-MOST_EXPONENT, MOST_EXPONENT));
        sizes[component.clone()].fill(size);
    }
    *m = Dense::with_entries(m.order(), |i, j| scale(m[(i, j)], exponents[j] - exponents[i]))?;
    Ok(exponents)
}

/// Orders the separated columns by the speed of their clusters, and shapes each cluster into atoms.
fn arrange(job: &Job, system: &System, parts: Separated, unit: i32) -> Result<(Dense<f64>, Vec<Vec<Shape>>)> {
    let Separated { vectors, blocks, mut clusters } = parts;
    let speed = |units: &[Unit]| Upper::largest(units.iter().map(|unit| unit.modulus())).get();
    clusters.sort_by(|a, b| speed(a).total_cmp(&speed(b)));
    let (mut basis, mut shapes, mut first) = (Dense::zeros(vectors.order())?, Vec::new(), 0);
    for units in clusters {
        job.poll()?;
        let places: Vec<usize> = units.iter().flat_map(|unit| unit.span.clone()).collect();
        let stretches: Vec<f64> =
            units.iter().flat_map(|unit| [1.0, unit.stretch].into_iter().take(unit.span.len())).collect();
        let size = places.len();
        let mut atoms = Vec::new();
        for length in units.iter().flat_map(|unit| unit.atoms()) {
            let start = atoms.last().map_or(first, |last: &Shape| last.span.end);
            atoms.push(Shape { span: start..start + length, promise: None });
        }
        let mut change = Dense::with_entries(size, |i, j| if i == j { stretches[i] } else { 0.0 })?;
        if atoms.len() > 1 {
            let block = Dense::with_entries(size, |i, j| scale(blocks[(places[i], places[j])], unit))?;
            let decay =
                |[re, im]: [f64; 2]| if system.is_discrete { 1.0 - ((1.0 + re).powi(2) + im * im).sqrt() } else { -re };
            let decay = Lower::least(units.iter().map(|u| decay(u.eigenvalue.map(|x| scale(x, unit))))).get();
            if decay > 1e-9 * block_norm(&block, &(0..size), &(0..size))
                && let Some((found, rate)) = contracting_basis(job, block, decay, system.is_discrete)?
            {
                (change, atoms) = (found, vec![Shape { span: first..first + size, promise: Some(rate) }]);
            }
        }
        for j in 0..size {
            for i in (0..size).filter(|&i| change[(i, j)] != 0.0) {
                let (weight, source) = (change[(i, j)], vectors.column(places[i]));
                basis.column_mut(first + j).iter_mut().zip(source).for_each(|(sum, x)| *sum += weight * x);
            }
        }
        shapes.push(atoms);
        first += size;
    }
    Ok((basis, shapes))
}
