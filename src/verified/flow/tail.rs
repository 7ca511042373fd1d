//! Bounds for all later times.
//!
//! The product at time T + τ is a(T)·z(τ), with z(τ) = e^((D + F)τ)·V⁻¹Rw. So bounds Zᶜ on the atoms of z for all τ,
//! found once, bound the whole future at each T. They come from the comparison system, read for columns:
//!
//! - An atom with a negative rate has Zᶜ ≤ ‖zᶜ(0)‖ + inflow/|rate|, where the inflow is Σ coupling(c, d)·Zᵈ. The
//!   integrals or sums Jᶜ of ‖zᶜ‖ obey Jᶜ ≤ (‖zᶜ(0)‖ + inflow)/|rate| in the same way.
//! - A source keeps its value or its norm.
//! - Up to a horizon H, any atom has Zᶜ ≤ e^(rate·H)·(‖zᶜ(0)‖ + H·inflow).
//! - An atom is *neutral* if it has a simple eigenvalue that is known to lie on the boundary. For the left eigenvector v
//!   of unit length, |vz| is constant. Let the atom's eigenvalue in D be a distance g from the rest of D's spectrum, in
//!   the sense of the resolvent, and ‖F‖ ≤ φ. The true eigenvalue is the only one within 2φ of it, since on that circle
//!   the resolvent of D is below 1/φ. The rest of v has a norm of at most κ = φ/(g − 2φ). So the atom's norm, or its
//!   value if the eigenvalue is at rest, drifts by at most √2·κ/(1 − κ)·(‖z(τ)‖ + ‖z(0)‖) ≤ 4κ·ΣZᵈ.

use super::march::growth;
use super::{Columns, Flow, March, SPARE, block_norm, dominate, dot, norm};
use crate::arith::bound::{Lower, Upper};
use crate::context::Job;
use crate::error::Result;
use crate::verified::majorant::{FLOOR, slack};

/// A quarter of the directions in which the reach of a rotating pair is measured.
const DIRECTIONS: i32 = 512;

/// What becomes of an atom of z.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Decays,
    /// It keeps its value, but for a drift of this much times ΣZᵈ.
    Rests(f64),
    /// It keeps its norm, likewise.
    Swings(f64),
    /// It grows by at most this factor up to the horizon.
    Grows(f64),
}

/// Bounds on the atoms of z for all time, or up to a horizon.
pub(crate) struct Outlook {
    fates: Vec<Fate>,
    /// Zᶜ.
    peaks: Vec<f64>,
    /// Jᶜ, if they are finite.
    integrals: Option<Vec<f64>>,
}

/// At all later times, the product with w is centre·w + Σ swing·ζ within the errors, for some ζ in the unit disc.
pub(crate) struct Tail {
    /// By row, then by column.
    pub(crate) centre: Vec<f64>,
    /// Each has a pair for each row.
    pub(crate) swings: Vec<Vec<[f64; 2]>>,
    /// The number of swings that are sources.
    pub(crate) rotations: usize,
    pub(crate) errors: Vec<f64>,
    /// The part of the errors that marching on will remove.
    pub(crate) transients: Vec<f64>,
}

impl Outlook {
    /// Whether [`tail_integrals`](March::tail_integrals) has bounds.
    pub(crate) fn has_integrals(&self) -> bool {
        self.integrals.is_some()
    }
}

impl Flow {
    /// Whether every atom is a source or is proved to decay.
    pub(crate) fn settles(&self) -> bool {
        self.atoms.iter().all(|atom| atom.is_source || atom.rate < 0.0)
    }

    /// Whether every atom is proved to decay.
    pub(crate) fn decays(&self) -> bool {
        self.atoms.iter().all(|atom| atom.rate < 0.0)
    }

    /// The number of eigenvalues that seem to be simple and on the boundary, with those of the sources, if there are
    /// any beside those. If exactly so many lie on the boundary, [`outlook`](Self::outlook) may be told so.
    pub(crate) fn neutral_count(&self) -> Option<usize> {
        let drifts = self.drifts()?;
        let neutral = || self.atoms.iter().zip(&drifts).filter(|(_, drift)| drift.is_some()).map(|(atom, _)| atom);
        neutral().any(|atom| !atom.is_source).then(|| neutral().map(|atom| atom.span.len()).sum())
    }

    /// `[re, |im|]` of an atom that is a cluster and normal.
    fn eigenvalue(&self, c: usize) -> Option<[f64; 2]> {
        let d = &self.clusters[c].block;
        match d.order() {
            1 => Some([d[(0, 0)], 0.0]),
            2 => (d[(0, 0)] == d[(1, 1)] && d[(0, 1)] == -d[(1, 0)]).then(|| [d[(0, 0)], d[(0, 1)].abs()]),
            _ => None,
        }
    }

    /// 4κ for each atom that is near the boundary, and 0 for a source. `None` unless each of the former is isolated.
    ///
    /// The other atoms have rates below −4φ. So the eigenvalues of D + F that are not within 2φ of a neutral atom or a
    /// source are strictly stable, and as many as those atoms have coordinates. By the same bound on the resolvent, such
    /// an atom is at least |rate| − 3φ from a point that is within 3φ of the boundary.
    fn drifts(&self) -> Option<Vec<Option<f64>>> {
        let (count, all) = (self.atoms.len(), 0..self.atoms.len());
        let noise = Upper::new(block_norm(&self.leak, &all, &all)).max(slack(32) * f64::from(self.is_discrete)).get();
        let drift = |c: usize| {
            if self.atoms[c].is_source || self.atoms[c].rate < -4.0 * noise {
                return Some(self.atoms[c].is_source.then_some(0.0));
            }
            let [re, im] = self.eigenvalue(c).filter(|_| self.atoms[c].rate < 4.0 * noise)?;
            let distance = |d: usize| match self.eigenvalue(d) {
                _ if d == c && self.atoms[c].span.len() == 1 => f64::MAX,
                _ if d == c => 2.0 * im,
                Some([x, y]) => ((re - x).powi(2) + (im - y).powi(2)).sqrt(),
                None => -self.atoms[d].rate - 6.0 * noise,
            };
            let gap = Lower::least(all.clone().map(distance)).get();
            (gap > 1e3 * noise).then(|| Some(4.0 * noise / gap * 1.01))
        };
        (self.clusters.len() == count).then(|| all.clone().map(drift).collect()).flatten()
    }

    /// `None` if there is no bound. `is_neutral` says that the [`neutral_count`](Self::neutral_count) is true.
    pub(crate) fn outlook(
        &self,
        job: &Job,
        columns: &Columns,
        horizon: Option<f64>,
        is_neutral: bool,
    ) -> Result<Option<Outlook>> {
        let drifts = if is_neutral { self.drifts() } else { None };
        let (mut fates, mut starts) = (Vec::new(), columns.reach.clone());
        for (c, atom) in self.atoms.iter().enumerate() {
            job.poll()?;
            let drift = if atom.is_source { Some(0.0) } else { drifts.as_ref().and_then(|drifts| drifts[c]) };
            let flips = || self.is_discrete && !atom.is_source && self.clusters[c].block[(0, 0)] < 0.0;
            let fate = match (drift, horizon) {
                (Some(drift), _) if atom.span.len() == 1 && !flips() => Fate::Rests(drift),
                (Some(drift), _) => Fate::Swings(drift),
                (None, Some(horizon)) if atom.rate * horizon > -1.0 => {
                    Fate::Grows(Upper::new(growth(atom.rate, horizon)[0]).max(1.0).get())
                }
                (None, _) if atom.rate < 0.0 => Fate::Decays,
                (None, _) => return Ok(None),
            };
            // A loose bound on what decays costs only time, which a small system with little damping may not have.
            if atom.span.len() == 2 && (fate != Fate::Decays || self.order() * columns.count <= 100) {
                let closer = (columns.radius(atom.span.start) + columns.blur[c]) * SPARE;
                starts[c] = Upper::new(starts[c]).min(closer).get();
            }
            fates.push(fate);
        }
        let (count, span) = (fates.len(), horizon.unwrap_or(f64::INFINITY));
        let inflow = |c: usize, x: &[f64]| (0..count).map(|d| self.coupling[(c, d)] * x[d]).sum::<f64>();
        // An atom depends on later ones, so the unknowns are taken backwards.
        let solve = |least: &dyn Fn(usize, &[f64]) -> f64| {
            let (mut backwards, mut forwards) = (vec![0.0; count], vec![0.0; count]);
            let least = |at: usize, x: &[f64]| {
                forwards.iter_mut().zip(x.iter().rev()).for_each(|(to, &from)| *to = from);
                least(count - 1 - at, &forwards)
            };
            dominate(&mut backwards, least, 1.0 + 1e-8).then(|| backwards.into_iter().rev().collect::<Vec<_>>())
        };
        let peak = |c: usize, peaks: &[f64]| match fates[c] {
            Fate::Decays => starts[c] + inflow(c, peaks) / -self.atoms[c].rate,
            Fate::Rests(drift) | Fate::Swings(drift) => starts[c] + drift * peaks.iter().sum::<f64>(),
            Fate::Grows(factor) => factor * (starts[c] + span * inflow(c, peaks)),
        };
        let Some(peaks) = solve(&peak) else { return Ok(None) };
        job.poll()?;
        let integrals = solve(&|c, integrals| match fates[c] {
            Fate::Decays => (starts[c] + inflow(c, integrals)) / -self.atoms[c].rate,
            _ => span * peaks[c],
        });
        Ok(Some(Outlook { fates, peaks, integrals }))
    }
}

impl Columns {
    /// A bound on the length of rows `first` and `first + 1` times w, from its support in many directions.
    ///
    /// These point to the sides of a square in steps of 1/K, so any vector or its negative is within an angle of 1/(2K)
    /// of one of them, whose cosine is at least 1 − 1/(8K²). Rounding in a direction is less than 2⁻⁴⁰ of the
    /// [`size`](Self::size).
    fn radius(&self, first: usize) -> f64 {
        let steps = f64::from(DIRECTIONS / 2);
        let (mut squares, mut largest) = (vec![0.0; self.count], Upper::new(0.0));
        for (major, minor) in [(first, first + 1), (first + 1, first)] {
            for slope in (-DIRECTIONS / 2..=DIRECTIONS / 2).map(|k| f64::from(k) / steps) {
                let along = self.row(major).iter().zip(self.row(minor)).map(|(x, y)| x + slope * y);
                squares.iter_mut().zip(along).for_each(|(square, x)| *square = x * x);
                largest = largest.max(self.sum_of_norms(&squares) / (1.0 + slope * slope).sqrt());
            }
        }
        (largest.get() + 1e-12 * self.size(&(first..first + 2))) / (1.0 - 0.125 / (steps * steps)) * SPARE
    }
}

impl March<'_> {
    /// Encloses the product with the `columns` from now on. The `outlook` is theirs.
    pub(crate) fn tail(&self, columns: &Columns, outlook: &Outlook) -> Tail {
        let (flow, n, zeros) = (self.flow, self.flow.order(), vec![0.0; self.count]);
        let centre = vec![0.0; self.count * columns.count];
        let mut tail = Tail { centre, swings: Vec::new(), rotations: 0, errors: zeros.clone(), transients: zeros };
        let total: f64 = outlook.peaks.iter().sum();
        for (c, atom) in flow.atoms.iter().enumerate() {
            let (peak, mut swing) = (outlook.peaks[c], Vec::new());
            for (at, row) in self.rows.chunks_exact(n).map(|row| &row[atom.span.clone()]).enumerate() {
                let share = match outlook.fates[c] {
                    Fate::Rests(drift) => {
                        let sums = tail.centre[at * columns.count..].iter_mut();
                        sums.zip(columns.row(atom.span.start)).for_each(|(sum, x)| *sum += row[0] * x);
                        columns.blur[c] + drift * total + slack(n) * peak
                    }
                    Fate::Swings(_) | Fate::Grows(_) if row.len() <= 2 => {
                        swing.push([row[0] * peak, row.get(1).map_or(0.0, |x| x * peak)]);
                        slack(1) * peak
                    }
                    _ => {
                        tail.transients[at] += norm(row) * peak;
                        peak
                    }
                };
                tail.errors[at] += self.errors[at * flow.atoms.len() + c] * peak + norm(row) * share;
            }
            if !swing.is_empty() {
                tail.swings.push(swing);
                tail.rotations += usize::from(atom.is_source);
            }
        }
        tail.errors.iter_mut().for_each(|error| *error = *error * SPARE + FLOOR);
        tail
    }

    /// For each row, a bound on the integral from now on of the size of its product with the columns, whatever w is at
    /// each time, and the part of it that marching on will remove. One solution of the comparison system bounds z for
    /// every w at once.
    pub(crate) fn tail_integrals(&self, outlook: &Outlook) -> Option<Vec<[f64; 2]>> {
        let (integrals, sizes) = (outlook.integrals.as_ref()?, self.sizes(&self.rows));
        let rows = sizes.chunks_exact(integrals.len()).zip(self.errors.chunks_exact(integrals.len()));
        let bound = |(sizes, errors): (&[f64], &[f64])| {
            let transient = dot(sizes, integrals);
            [(transient + dot(errors, integrals)) * SPARE + FLOOR, transient]
        };
        Some(rows.map(bound).collect())
    }
}
