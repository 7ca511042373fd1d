//! A guess at a unit upper triangular X with TX = XD and D block diagonal, for a real Schur form T.
//!
//! For diagonal blocks I < J of T, with r = Σ (T(I, K)·X(K, J) − X(I, K)·D(K, J)) over the blocks K after I,
//! T(I, I)·X(I, J) − X(I, J)·T(J, J) + r = D(I, J). Either D(I, J) = 0 and this small Sylvester equation gives X(I, J),
//! or that would be too large, and then X(I, J) = 0 and the two blocks join one cluster. No reordering is needed.

#![expect(clippy::disallowed_methods, reason = "all of this is a guess, which `residual` then checks")]

use std::ops::Range;

use crate::context::Job;
use crate::error::Result;
use crate::verified::dense::{Dense, vectorised};

/// What rounding leaves of a zero, in a matrix whose entries are about 1 at most.
const NOISE: f64 = 1e-15;
const MOST_PASSES: usize = 4;

/// A diagonal block of T.
#[derive(Clone)]
pub(super) struct Unit {
    pub(super) span: Range<usize>,
    pub(super) eigenvalue: [f64; 2],
    /// The factor for the second basis vector that makes a pair normal.
    pub(super) stretch: f64,
    /// Whether it is a pair that is far enough from a Jordan block to be made normal.
    is_pair: bool,
    component: usize,
    is_source: bool,
}

impl Unit {
    pub(super) fn modulus(&self) -> f64 {
        (self.eigenvalue[0].powi(2) + self.eigenvalue[1].powi(2)).sqrt()
    }

    /// The sizes of its atoms.
    pub(super) fn atoms(&self) -> Vec<usize> {
        if self.is_pair { vec![2] } else { vec![1; self.span.len()] }
    }
}

pub(super) struct Triangular {
    form: Dense<f64>,
    units: Vec<Unit>,
    resolution: f64,
}

pub(super) struct Separated {
    /// X.
    pub(super) vectors: Dense<f64>,
    /// D.
    pub(super) blocks: Dense<f64>,
    pub(super) clusters: Vec<Vec<Unit>>,
}

impl Triangular {
    pub(super) fn new(form: Dense<f64>, components: &[Range<usize>], is_source: &[bool], resolution: f64) -> Self {
        let (n, mut units, mut k) = (form.order(), Vec::new(), 0);
        while k < n {
            let size = if k + 1 < n && form[(k + 1, k)] != 0.0 { 2 } else { 1 };
            let (above, below) = if size == 2 { (form[(k, k + 1)].abs(), form[(k + 1, k)].abs()) } else { (0.0, 0.0) };
            let is_pair = above.min(below) > 1e-9 * above.max(below);
            units.push(Unit {
                span: k..k + size,
                eigenvalue: [form[(k, k)], (above * below).sqrt()],
                stretch: if is_pair { (below / above).sqrt() } else { 1.0 },
                is_pair,
                component: components.partition_point(|component| component.end <= k),
                is_source: is_source[k],
            });
            k += size;
        }
        Self { form, units, resolution: resolution.max(100.0 * NOISE) }
    }

    /// Entries of X stay below `limit`, or further out where the eigenvalues are plainly apart.
    pub(super) fn separate(&self, job: &Job, limit: f64) -> Result<Separated> {
        let mut labels: Vec<usize> = (0..self.units.len()).collect();
        // Rounding scatters a defective eigenvalue, so its distance from another may mean nothing.
        let mut is_scattered: Vec<bool> = self.units.iter().map(|unit| unit.atoms().len() > 1).collect();
        // A late join leaves large entries of X inside a cluster, so the work is repeated with the clusters known.
        let mut passes = 0;
        loop {
            let before = labels.clone();
            let parts = self.pass(job, limit, &mut labels, &mut is_scattered)?;
            passes += 1;
            if labels == before || passes == MOST_PASSES {
                return Ok(parts);
            }
        }
    }

    /// Blocks with the same label are in one cluster.
    fn pass(&self, job: &Job, limit: f64, labels: &mut [usize], is_scattered: &mut [bool]) -> Result<Separated> {
        let (t, n) = (&self.form, self.form.order());
        let (mut x, mut d) = (Dense::identity(n)?, Dense::zeros(n)?);
        for (second, right) in self.units.iter().enumerate() {
            job.poll()?;
            let mut sums: Vec<Vec<f64>> = right.span.clone().map(|j| t.column(j)[..n].to_vec()).collect();
            right.span.clone().for_each(|j| right.span.clone().for_each(|i| d[(i, j)] = t[(i, j)]));
            for (first, left) in self.units[..second].iter().enumerate().rev() {
                let mut r = [0.0; 4];
                let places = || (0..right.span.len()).flat_map(|q| (0..left.span.len()).map(move |p| (p, q)));
                places().for_each(|(p, q)| r[p + 2 * q] = sums[q][left.span.start + p]);
                if r == [0.0; 4] {
                    continue;
                }
                let solution = self.sylvester(&left.span, &right.span, r);
                let is_within = |bound: f64| solution.iter().all(|x| x.abs() <= bound);
                let allowed = self.allowance(left, right, limit, is_scattered[first]);
                let is_separate = labels[first] != labels[second] && is_within(allowed);
                if !is_separate && labels[first] != labels[second] {
                    if r.iter().all(|x| x.abs() <= 20.0 * NOISE * left.modulus().max(0.05))
                        && left.component == right.component
                    {
                        continue;
                    }
                    let (old, new) = (labels[second], labels[first]);
                    labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
                    if left.component == right.component {
                        (is_scattered[first], is_scattered[second]) = (true, true);
                    }
                }
                for (p, q) in places() {
                    let (i, j) = (left.span.start + p, right.span.start + q);
                    let (weight, column) = if is_separate {
                        x[(i, j)] = solution[p + 2 * q];
                        (x[(i, j)], t.column(i))
                    } else {
                        d[(i, j)] = r[p + 2 * q];
                        (-d[(i, j)], x.column(i))
                    };
                    let above = &mut sums[q][..left.span.start];
                    vectorised(
                        #[inline(always)]
                        || above.iter_mut().zip(column).for_each(|(sum, x)| *sum += weight * x),
                    );
                }
            }
        }
        let mut clusters = vec![Vec::new(); labels.len()];
        labels.iter().zip(&self.units).for_each(|(&label, unit)| clusters[label].push(unit.clone()));
        clusters.retain(|units| !units.is_empty());
        Ok(Separated { vectors: x, blocks: d, clusters })
    }

    /// How large an entry of X may be. Joining eigenvalues that are far apart would tie slow modes to the short steps
    /// of fast ones, and joining a source to a stable mode would hide its steady state.
    fn allowance(&self, left: &Unit, right: &Unit, limit: f64, is_scattered: bool) -> f64 {
        let [re, im] = [0, 1].map(|part| left.eigenvalue[part] - right.eigenvalue[part]);
        let gap = (re * re + im * im).sqrt();
        let is_apart = gap > 0.3 * left.modulus().max(right.modulus());
        if gap <= self.resolution || (is_scattered && gap < 0.01 && left.component != right.component) {
            limit.min(30.0)
        } else if right.is_source || (is_apart && left.component != right.component && limit > 0.0) {
            f64::MAX
        } else if is_apart {
            100.0 * limit
        } else {
            limit
        }
    }

    /// X with T(I, I)·X − X·T(J, J) = −r, both by columns of two. Not finite if there is none.
    fn sylvester(&self, left: &Range<usize>, right: &Range<usize>, r: [f64; 4]) -> [f64; 4] {
        let t = &self.form;
        if left.len() + right.len() == 2 {
            return [r[0] / (t[(right.start, right.start)] - t[(left.start, left.start)]), 0.0, 0.0, 0.0];
        }
        let is_used = |k: usize| k % 2 < left.len() && k / 2 < right.len();
        let mut rows: [[f64; 5]; 4] = std::array::from_fn(|k| {
            std::array::from_fn(|l| match l {
                4 => -r[k],
                _ if !is_used(k) || !is_used(l) => f64::from(k == l),
                _ => {
                    f64::from(k / 2 == l / 2) * t[(left.start + k % 2, left.start + l % 2)]
                        - f64::from(k % 2 == l % 2) * t[(right.start + l / 2, right.start + k / 2)]
                }
            })
        });
        for k in 0..4 {
            let pivot = (k..4).max_by(|&a, &b| rows[a][k].abs().total_cmp(&rows[b][k].abs())).unwrap_or(k);
            rows.swap(k, pivot);
            let row = rows[k].map(|x| x / rows[k][k]);
            rows = rows.map(|other| std::array::from_fn(|l| other[l] - other[k] * row[l]));
            rows[k] = row;
        }
        rows.map(|row| row[4])
    }
}
