//! An ellipsoid that the other constraints see through one linear form is as good as one of its diameters.
//!
//! Completing squares gives it as r − Σ dᵢyᵢ² > 0, or ≥ 0, with each dᵢ > 0. Among the points with v·y = s, the sum is
//! least at yᵢ = s·wᵢ/V, where wᵢ = D·vᵢ/dᵢ for a common multiple D of the dᵢ, and V = v·w. There it is D·s²/V. So one
//! variable s replaces all the yᵢ. Other unknowns may occur in r and beside the linear form.

use dashu_base::Sign;

use super::elimination::Elimination;
use super::system::degree_from;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::Relation;
use crate::reach::exponential::shortened;

impl Elimination<'_> {
    /// Replaces the variables of the first ellipsoid for which that works.
    pub(super) fn collapse(&mut self, job: &Job) -> Result<bool> {
        for at in 0..self.rows.len() {
            let constraint = &self.rows[at].constraint;
            if !matches!(constraint.relation, Relation::Greater | Relation::AtLeast)
                || degree_from(&constraint.poly, self.time.clock().size()) != 2
            {
                continue;
            }
            let mut trial = self.clone();
            let axes = trial.complete_squares(job, at)?;
            if axes.len() > 1 && trial.replace_axes(job, at, &axes)? {
                *self = trial;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Centres each variable in which a row is concave and all the others are linear, and gives the new variables.
    fn complete_squares(&mut self, job: &Job, at: usize) -> Result<Vec<usize>> {
        let mut axes = Vec::new();
        for x in self.unknowns_of(&self.rows[at].constraint.poly) {
            let mut others = self.rows.iter().enumerate().filter(|&(other, _)| other != at);
            let Ok([_, b, a]) = <[_; 3]>::try_from(self.rows[at].constraint.poly.coefficients(x)) else { continue };
            if !others.all(|(_, row)| self.linear(&row.constraint.poly, x).is_some())
                || self.time.sign(job, &a)?.is_ge()
            {
                continue;
            }
            self.assume(job, &a, 0..self.rows.len())?;
            axes.push(if b.is_zero() { x } else { self.fresh });
            if !b.is_zero() {
                let scale = a.scaled(&(-2).into());
                let shifted = &MultiPoly::variable(self.fresh).times(job, &scale)? + &b;
                self.fresh += 1;
                self.substitute(job, x, [&shifted, &scale])?;
            }
        }
        Ok(axes)
    }

    /// `false` if the other rows have more than one linear form in the axes.
    fn replace_axes(&mut self, job: &Job, at: usize, axes: &[usize]) -> Result<bool> {
        let centre = |p: &MultiPoly| axes.iter().fold(p.clone(), |p, &y| p.coefficients(y).swap_remove(0));
        let polys: Vec<MultiPoly> = self.rows.iter().map(|row| row.constraint.poly.clone()).collect();
        let (centres, mut form) = (polys.iter().map(centre).collect::<Vec<_>>(), MultiPoly::ZERO);
        let mut multiples = vec![MultiPoly::ZERO; polys.len()];
        for other in (0..polys.len()).filter(|&other| other != at && polys[other] != centres[other]) {
            let own = &polys[other] - &centres[other];
            if form.is_zero() {
                form = own.primitive();
            }
            let Some(multiple) = own.quotient(job, &form)? else { return Ok(false) };
            multiples[other] = multiple;
        }
        let coefficient = |p: &MultiPoly, y: usize, k: usize| p.coefficients(y).into_iter().nth(k).unwrap_or_default();
        let squares: Vec<MultiPoly> = axes.iter().map(|&y| -&coefficient(&polys[at], y, 2)).collect();
        let common = squares.iter().try_fold(MultiPoly::ONE, |common, d| common.lcm(job, d))?;
        let common = if self.time.sign(job, &common)?.is_lt() { -&common } else { common };
        let (mut direction, mut norm) = (Vec::new(), MultiPoly::ZERO);
        for (&y, d) in axes.iter().zip(&squares) {
            let v = coefficient(&form, y, 1);
            let w = v.times(job, &common.without(job, d)?)?;
            norm.add_product(job, Sign::Positive, &v, &w)?;
            direction.push(w);
        }
        // Where the form is 0, the centre is the best point.
        let is_flat = self.assume(job, &norm, 0..polys.len())?.is_eq();
        let (s, norm) =
            if is_flat { (MultiPoly::ZERO, MultiPoly::ONE) } else { (MultiPoly::variable(self.fresh), norm) };
        self.fresh += 1;
        for (other, row) in self.rows.iter_mut().enumerate() {
            row.constraint.poly = shortened(&match other == at {
                true => MultiPoly::cross(job, [&centres[at], &norm], [&common, &s.pow(job, 2)?])?,
                false => &centres[other] + &multiples[other].times(job, &s)?,
            });
        }
        axes.iter().zip(direction).try_for_each(|(&y, w)| self.define(job, y, [&s.times(job, &w)?, &norm]))?;
        Ok(true)
    }
}
