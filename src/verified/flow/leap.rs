//! Takes very many steps at once, by squaring the matrix Φ of one step.
//!
//! Let N bound the norms of the blocks of the computed Φ, atom by atom, and E those of its error. The computed square
//! then errs by at most NE + EN + EE and its rounding. N is renewed from each square, and for a rotation it is 1 up to
//! rounding, so the error grows in proportion to the number of steps, as it would step by step.

use super::residual::{principal, rate};
use super::{Columns, Flow, March, SPARE, block_norm, dot};
use crate::arith::bound::Upper;
use crate::context::Job;
use crate::error::Result;
use crate::verified::dense::Dense;
use crate::verified::majorant::{FLOOR, slack};

/// A computed Φ and its E.
struct Power {
    matrix: Dense<f64>,
    errors: Dense<f64>,
}

impl Flow {
    /// The rows of the identity, marched by one step. A block's norm is at most the sum of those of its rows.
    fn one_step(&self, job: &Job, step: f64, columns: &Columns) -> Result<Option<Power>> {
        let (n, atoms) = (self.order(), self.atoms.len());
        let identity = (0..n * n).map(|at| f64::from(at / n == at % n)).collect();
        let mut march = self.march_from(identity, vec![0.0; n * atoms]);
        if !if self.is_discrete { march.advance() } else { march.step(job, step, columns, 0)?.is_some() } {
            return Ok(None);
        }
        let error = |c: usize, d: usize| self.atoms[c].span.clone().map(|i| march.errors[i * atoms + d]).sum::<f64>();
        Ok(Some(Power {
            matrix: Dense::with_entries(n, |i, j| march.rows[i * n + j])?,
            errors: Dense::with_entries(atoms, |c, d| error(c, d) * SPARE)?,
        }))
    }

    /// `[N, N + E, E + rounding]`, where the last bounds what a computed product with Φ misses of a true one.
    fn bounds(&self, job: &Job, power: &Power) -> Result<[Dense<f64>; 3]> {
        let frobenius = |c: usize, d: usize| block_norm(&power.matrix, &self.atoms[c].span, &self.atoms[d].span);
        let mut norms = Dense::with_entries(self.atoms.len(), frobenius)?;
        for (c, atom) in self.atoms.iter().enumerate() {
            let spectral = (1.0 + rate(job, &principal(&power.matrix, &atom.span)?, None, true)?).next_up();
            norms[(c, c)] = Upper::new(norms[(c, c)]).min(spectral).get();
        }
        // The left factor's Frobenius norm is at most √n times its 2-norm.
        let rounding = slack(self.order()) * (self.order() as f64).sqrt();
        let whole = Dense::with_entries(self.atoms.len(), |c, d| norms[(c, d)] + power.errors[(c, d)])?;
        let missed = Dense::with_entries(self.atoms.len(), |c, d| power.errors[(c, d)] + rounding * frobenius(c, d))?;
        Ok([norms, whole, missed])
    }
}

impl March<'_> {
    /// Goes on by `count` times `step`, which is 1 in discrete time. Nothing has been dropped. Says whether the rows are
    /// still in range.
    pub(crate) fn leap(&mut self, job: &Job, step: f64, mut count: u64, columns: &Columns) -> Result<bool> {
        let (flow, n, atoms) = (self.flow, self.flow.order(), self.flow.atoms.len());
        let Some(mut power) = flow.one_step(job, step, columns)? else { return Ok(false) };
        while count > 0 {
            job.poll()?;
            if !power.matrix.is_moderate() || !power.errors.is_moderate() {
                return Ok(false);
            }
            let [norms, whole, missed] = flow.bounds(job, &power)?;
            if count % 2 == 1 {
                let sizes = self.sizes(&self.rows);
                let error = |at: usize| {
                    let (row, d) = (at - at % atoms..at - at % atoms + atoms, at % atoms);
                    dot(&self.errors[row.clone()], &whole.column(d)[..atoms])
                        + dot(&sizes[row], &missed.column(d)[..atoms])
                };
                self.errors = (0..self.errors.len()).map(|at| error(at) * SPARE + FLOOR).collect();
                let entry = |at: usize| dot(&self.rows[at - at % n..][..n], &power.matrix.column(at % n)[..n]);
                self.rows = (0..self.rows.len()).map(entry).collect();
                if !self.tidy() {
                    return Ok(false);
                }
            }
            let mut errors = power.errors.by(job, &whole)?;
            errors.merge(&norms.by(job, &missed)?, |x, y| x + y);
            let errors = Dense::with_entries(atoms, |c, d| errors[(c, d)] * SPARE + FLOOR)?;
            (power, count) = (Power { matrix: power.matrix.by(job, &power.matrix)?, errors }, count / 2);
        }
        Ok(true)
    }
}
