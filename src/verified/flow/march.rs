//! Follows rows a(t) = L·V·e^((D + F)t) step by step, and encloses a(t)·V⁻¹R in polynomials.
//!
//! Over a step h the computed rows are ã(s) = Σ aₖsᵏ for 0 ≤ s ≤ 1, with aₖ₊₁ = aₖ·hD/(k + 1) rounded. The error
//! e = a − ã obeys e' = e(D + F) + ãF + (ãD − ã'). The last bracket is what the products lost to rounding, which `leak`
//! bounds together with F, and the first term left out. So the comparison system bounds e, whatever h is.
//!
//! A fast cluster that has died away is *dropped*: its rows become 0 and their size joins the error, where it goes on
//! decaying. The step then follows the clusters that are left, which is all that a stiff system needs.

use faer::{MatMut, MatRef};

use super::{Columns, Flow, SPARE, dominate, dot, norm};
use crate::arith::bound::Upper;
use crate::arith::float::{exponent_of, power_of_two};
use crate::context::Job;
use crate::error::Result;
use crate::verified::dense::vectorised;
use crate::verified::interval::Interval;
use crate::verified::majorant::{FLOOR, slack};
use crate::verified::product::{Store, product};

/// The degree of ã. With a step of at most 2 over the speed, the next term is about 2²⁵/25! < 2⁻⁵⁸ of the first.
const ORDER: usize = 24;
const LARGEST_ROW: f64 = power_of_two(300);

/// For each row, a polynomial in s from 0 to 1 whose coefficients are rows of numbers. Its product with each w of
/// [`Columns`] is within the row's error of the true one.
#[derive(Clone, Default)]
pub(crate) struct Kernel {
    /// By power, then by row, then by column.
    pub(crate) coefficients: Vec<f64>,
    pub(crate) errors: Vec<f64>,
}

#[derive(Clone)]
pub(crate) struct March<'a> {
    pub(super) flow: &'a Flow,
    pub(super) count: usize,
    /// The computed rows, one after another.
    pub(super) rows: Vec<f64>,
    /// For each row and atom, a bound on the error.
    pub(super) errors: Vec<f64>,
    /// The clusters from this one on are dropped.
    live: usize,
    /// The last step h, and for each atom bounds on e^(rate·h) and on the integral of e^(rate·t) up to h.
    growth: (f64, Vec<[f64; 2]>),
    /// The last bounds on the errors within a step, from which the search for the next ones starts.
    peaks: Vec<f64>,
    terms: Vec<f64>,
}

impl Flow {
    /// The rows of L at time 0, unless an entry is too large.
    pub(crate) fn march(&self, job: &Job, rows: &[Vec<Interval>]) -> Result<Option<March<'_>>> {
        let (n, mut entries, mut errors) = (self.order(), Vec::new(), Vec::new());
        job.admit_dense(rows.len() * (ORDER + 2), n)?;
        for row in rows {
            job.poll()?;
            let Some([centre, radius]) = self.scaled(row, 1) else { return Ok(None) };
            entries.extend((0..n).map(|j| dot(&centre, &self.basis.column(j)[..n])));
            let terms = centre.iter().filter(|&&x| x != 0.0).count();
            let mut doubt: Vec<f64> = (0..n).map(|i| (radius[i] + slack(terms) * centre[i].abs()) * SPARE).collect();
            doubt.resize(self.basis.stride(), 0.0);
            let sizes = self.basis.transposed_sizes_times(&doubt);
            errors.extend(self.atoms.iter().map(|atom| norm(&sizes[atom.span.clone()]) * SPARE));
        }
        Ok(Some(self.march_from(entries, errors)))
    }

    pub(super) fn march_from(&self, rows: Vec<f64>, errors: Vec<f64>) -> March<'_> {
        let (count, live, peaks) = (rows.len() / self.order(), self.clusters.len(), vec![0.0; errors.len()]);
        March { flow: self, count, rows, errors, live, growth: (0.0, Vec::new()), peaks, terms: Vec::new() }
    }
}

impl March<'_> {
    /// The numbers of coordinates and of atoms that are not dropped.
    fn extent(&self) -> (usize, usize) {
        self.flow.clusters[..self.live].last().map_or((0, 0), |last| (last.span.end, last.atoms.end))
    }

    /// The longest step that the series suits, a power of two. A nilpotent system has no speed, and its steps may be as
    /// long as the time that has `elapsed`.
    #[expect(clippy::disallowed_methods, reason = "the bounds hold for any step")]
    pub(crate) fn longest_step(&self, elapsed: f64) -> f64 {
        let speed = self.flow.clusters[..self.live].last().map_or(0.0, |last| last.speed);
        let step = if speed > 0.0 { 2.0 / speed } else { elapsed.max(1.0) };
        power_of_two(exponent_of(step.clamp(power_of_two(-110), power_of_two(110))))
    }

    /// About the nanoseconds that a step takes, to set budgets by.
    pub(crate) fn cost(&self, columns: &Columns, degree: usize) -> usize {
        let (atoms, clusters) = (self.flow.atoms.len(), &self.flow.clusters[..self.live]);
        let per_term = |size: usize| if size <= 2 { size } else { size * (size / 8 + 5) };
        let products: usize = clusters.iter().map(|cluster| cluster.span.len()).map(per_term).sum();
        let series = if self.flow.is_discrete { 1 } else { ORDER };
        self.count * (series * products + atoms * (atoms / 2 + 30) + degree * self.extent().0 * columns.count / 16)
    }

    /// Drops the fastest clusters while they decay and add at most `tolerances[row]` to a product with the `columns`,
    /// or to its integral.
    pub(crate) fn drop_faded(&mut self, columns: &Columns, tolerances: &[f64], is_integrated: bool) {
        let (flow, n) = (self.flow, self.flow.order());
        while let Some(cluster) = flow.clusters[..self.live].last() {
            let is_faded = |c: usize| {
                let (atom, share) = (&flow.atoms[c], 1.0 / flow.atoms.len() as f64);
                let weight = if is_integrated { columns.reach[c] / -atom.rate } else { columns.reach[c] };
                let mut rows = self.rows.chunks_exact(n).zip(tolerances);
                atom.rate < 0.0
                    && rows.all(|(row, most)| (norm(&row[atom.span.clone()]) - FLOOR) * weight <= most * share)
            };
            if !cluster.atoms.clone().all(is_faded) {
                return;
            }
            for (row, errors) in self.rows.chunks_exact_mut(n).zip(self.errors.chunks_exact_mut(flow.atoms.len())) {
                cluster
                    .atoms
                    .clone()
                    .for_each(|c| errors[c] = (errors[c] + norm(&row[flow.atoms[c].span.clone()])) * SPARE);
                row[cluster.span.clone()].fill(0.0);
            }
            self.live -= 1;
        }
    }

    /// The product with the `columns` at the present time, as a polynomial of degree 0.
    pub(crate) fn instant(&self, job: &Job, columns: &Columns) -> Result<Kernel> {
        let sizes = self.sizes(&self.rows);
        self.kernel(job, &self.rows, columns, &sizes, &self.errors)
    }

    /// For each row and atom, a bound on the norm of Σ|term|, where each of the `terms` holds all rows. That bounds their
    /// polynomial for s ≤ 1, and what rounding takes from its products, entry by entry.
    pub(super) fn sizes(&self, terms: &[f64]) -> Vec<f64> {
        let (atoms, (width, live), n) = (&self.flow.atoms, self.extent(), self.flow.order());
        let (mut sizes, mut sums) = (vec![0.0; self.errors.len()], vec![0.0; width]);
        for row in 0..self.count {
            sums.fill(0.0);
            for first in (row * n..terms.len()).step_by(self.rows.len()) {
                let (term, sums) = (&terms[first..][..width], &mut sums[..width]);
                for j in 0..width {
                    sums[j] += term[j].abs();
                }
            }
            for c in 0..live {
                sizes[row * atoms.len() + c] = norm(&sums[atoms[c].span.clone()]);
            }
        }
        sizes
    }

    /// Multiplies `terms` of these `sizes`, which miss the true rows by at most `errors`, with the `columns`. The
    /// reach of an atom comes from the triangle inequality, so it also bounds the sizes of the terms that are rounded.
    fn kernel(&self, job: &Job, terms: &[f64], columns: &Columns, sizes: &[f64], errors: &[f64]) -> Result<Kernel> {
        let (n, live, height) = (self.flow.order(), self.extent().0, terms.len() / self.flow.order());
        let mut coefficients = vec![0.0; height * columns.count];
        if live * columns.count <= 64 {
            for (sums, term) in coefficients.chunks_exact_mut(columns.count).zip(terms.chunks_exact(n)) {
                for (i, weight) in term[..live].iter().enumerate() {
                    sums.iter_mut().zip(columns.row(i)).for_each(|(sum, x)| *sum += weight * x);
                }
            }
        } else {
            let out = MatMut::from_column_major_slice_mut(&mut coefficients, columns.count, height);
            let left = MatRef::from_column_major_slice(&columns.entries[..live * columns.count], columns.count, live);
            product(
                job,
                out,
                Store::Replace,
                left,
                MatRef::from_column_major_slice_with_stride(terms, live, height, n),
            )?;
        }
        let atoms = self.flow.atoms.len();
        let error = |(sizes, errors): (&[f64], &[f64])| {
            let rounding = slack(n) * dot(sizes, &columns.reach);
            (dot(errors, &columns.reach) + dot(sizes, &columns.blur) + rounding) * SPARE + FLOOR
        };
        Ok(Kernel {
            coefficients,
            errors: sizes.chunks_exact(atoms).zip(errors.chunks_exact(atoms)).map(error).collect(),
        })
    }

    /// Fills `terms` with the rows and `count` more, each the last times D and `factor(k)`.
    fn expand(&mut self, count: usize, factor: impl Fn(usize) -> f64) {
        let (flow, size, width) = (self.flow, self.rows.len(), self.extent().0);
        self.terms.clear();
        self.terms.extend_from_slice(&self.rows);
        self.terms.resize((count + 1) * size, 0.0);
        let large: Vec<_> = flow.clusters[..self.live].iter().filter(|cluster| cluster.span.len() > 2).collect();
        // A row between two zeros.
        let mut padded = vec![0.0; width + 2];
        vectorised(
            #[inline(always)]
            || {
                let (above, on, below) = (&flow.bands[0][..width], &flow.bands[1][..width], &flow.bands[2][..width]);
                for first in (0..count * size).step_by(flow.order()) {
                    padded[1..=width].copy_from_slice(&self.terms[first..][..width]);
                    let (before, row, after) = (&padded[..width], &padded[1..][..width], &padded[2..][..width]);
                    let (next, factor) = (&mut self.terms[first + size..][..width], factor(first / size));
                    for j in 0..width {
                        next[j] = factor * (before[j] * above[j] + row[j] * on[j] + after[j] * below[j]);
                    }
                    for cluster in &large {
                        for (at, j) in cluster.span.clone().enumerate() {
                            next[j] = factor * dot(&row[cluster.span.clone()], cluster.block.column(at));
                        }
                    }
                }
            },
        );
    }

    /// Takes a step of discrete time. Says whether the rows are still in range.
    pub(crate) fn advance(&mut self) -> bool {
        let (flow, sizes) = (self.flow, self.sizes(&self.rows));
        self.expand(1, |_| 1.0);
        let (size, atoms) = (self.rows.len(), flow.atoms.len());
        self.rows.copy_from_slice(&self.terms[size..]);
        self.peaks.copy_from_slice(&self.errors);
        let rows =
            self.errors.chunks_exact_mut(atoms).zip(self.peaks.chunks_exact(atoms)).zip(sizes.chunks_exact(atoms));
        vectorised(
            #[inline(always)]
            || {
                for ((errors, before), sizes) in rows {
                    for (d, error) in errors.iter_mut().enumerate() {
                        let inflow =
                            dot(before, &flow.coupling.column(d)[..atoms]) + dot(sizes, &flow.leak.column(d)[..atoms]);
                        *error = ((1.0 + flow.atoms[d].rate) * before[d] + inflow) * (1.0 + slack(atoms + 8)) + FLOOR;
                    }
                }
            },
        );
        self.tidy()
    }

    /// Takes a `step` of continuous time, a power of two. Returns the product with the `columns` over that step, cut to
    /// a `degree`, or `None` if the rows or their errors are out of range.
    ///
    /// By the comparison system, the peak sᵈ of an error within the step obeys sᵈ ≤ max(1, g)·εᵈ + φ·inflow and the error
    /// at its end is at most g·εᵈ + φ·inflow, where g and φ are the `growth` and the inflow is Σ sᶜ·coupling(c, d) + ‖fᵈ‖.
    pub(crate) fn step(&mut self, job: &Job, step: f64, columns: &Columns, degree: usize) -> Result<Option<Kernel>> {
        let (flow, size, atoms) = (self.flow, self.rows.len(), self.flow.atoms.len());
        if self.growth.0 != step {
            self.growth = (step, flow.atoms.iter().map(|atom| growth(atom.rate, step)).collect());
        }
        self.expand(ORDER + 1, |k| step / (k + 1) as f64);
        let (kept, rest) = self.terms.split_at((degree.min(ORDER) + 1) * size);
        let (rest, omitted) = rest.split_at(rest.len() - size);
        let [mut sizes, mut missed, mut forcing] = [kept, rest, omitted].map(|terms| self.sizes(terms));
        sizes.iter_mut().zip(&missed).for_each(|(size, missed)| *size += missed);
        let mut inflows = vec![0.0; atoms];
        for row in (0..self.count).map(|row| row * atoms..(row + 1) * atoms) {
            let (errors, peaks) = (&mut self.errors[row.clone()], &mut self.peaks[row.clone()]);
            let (sizes, forcing, growth) = (&sizes[row.clone()], &mut forcing[row], &self.growth.1);
            let highest = |d: usize| Upper::new(growth[d][0]).max(1.0).get();
            let is_bounded = vectorised(
                #[inline(always)]
                || {
                    for d in 0..atoms {
                        forcing[d] = forcing[d] * (ORDER + 1) as f64 / step + dot(sizes, &flow.leak.column(d)[..atoms]);
                        peaks[d] = 1.125 * (highest(d) * errors[d] + growth[d][1] * forcing[d]) + 2.0 * FLOOR;
                    }
                    let least = |d: usize, peaks: &[f64]| {
                        inflows[d] = dot(peaks, &flow.coupling.column(d)[..atoms]) + forcing[d];
                        highest(d) * errors[d] + growth[d][1] * inflows[d]
                    };
                    dominate(peaks, least, 1.0625)
                },
            );
            if !is_bounded {
                return Ok(None);
            }
            for d in 0..atoms {
                errors[d] =
                    (growth[d][0] * errors[d] + growth[d][1] * inflows[d] + slack(ORDER) * sizes[d]) * SPARE + FLOOR;
            }
        }
        missed.iter_mut().zip(&self.peaks).for_each(|(missed, peak)| *missed += peak);
        let kernel = self.kernel(job, kept, columns, &sizes, &missed)?;
        self.rows.fill(0.0);
        for term in self.terms.chunks_exact(size.max(1)).rev().skip(1) {
            self.rows.iter_mut().zip(term).for_each(|(sum, x)| *sum += x);
        }
        Ok((sizes.iter().all(|&size| size <= LARGEST_ROW) && self.tidy()).then_some(kernel))
    }

    /// Flushes what would soon be subnormal and slow, within the floor of the errors. Says whether all is in range.
    pub(super) fn tidy(&mut self) -> bool {
        self.rows.iter_mut().filter(|x| x.abs() < power_of_two(-500)).for_each(|x| *x = 0.0);
        self.rows.iter().chain(&self.errors).all(|x| x.abs() <= LARGEST_ROW)
    }
}

/// Bounds on e^(rate·time) and on its integral from 0. That is at most the time times the largest value, and for a
/// negative rate at most 1/|rate|.
pub(super) fn growth(rate: f64, time: f64) -> [f64; 2] {
    let factor = Upper::new((Interval::exactly(rate) * Interval::exactly(time)).exp().upper).max(FLOOR).get();
    [factor, SPARE * if rate < 0.0 { Upper::new(time).min(-1.0 / rate).get() } else { time * factor }]
}
