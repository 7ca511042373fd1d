//! A closed convex start may be replaced by its interior against an open target, which spares the cells of lower dimension.

use super::Method;
use super::system::{Constraint, System, degree_from};
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::Relation;
use crate::reach::exponential::shortened;

impl System {
    /// Whether a polynomial without time is seen to be concave: it has degree 1, or degree 2 and is bounded above in a
    /// variable, and then its maximum c − b²/4a over that variable is concave.
    fn is_concave(&self, job: &Job, p: &MultiPoly) -> Result<bool> {
        let (first, degree) = (self.clock.size(), degree_from(p, self.clock.size()));
        let Some(x) = p.variables().split_off(&first).into_iter().find(|&x| degree == 2 && p.degree(x) == 2) else {
            return Ok(degree < 2);
        };
        let parts = p.coefficients(x);
        let maximum = MultiPoly::cross(job, [&parts[1]; 2], [&parts[2].scaled(&4.into()), &parts[0]])?;
        Ok(self.clock.numbers().sign(job, &parts[2])?.is_lt()
            && self.is_concave(job, &shortened(&self.clock.reduced(job, &maximum)?))?)
    }

    /// The constraints, with the closed inequalities made strict if that loses nothing. A convex set is the closure of
    /// the points at which they all hold strictly, if there is one, so an open set that meets it meets those.
    pub(super) fn opened(&self, job: &Job) -> Result<Vec<Constraint>> {
        let degree = |c: &Constraint| degree_from(&c.poly, self.clock.size());
        let is_closed = |c: &Constraint| !c.is_strict() && degree(c) > 0;
        let strict = |c: &Constraint| match c.relation {
            Relation::AtLeast if is_closed(c) => Constraint { relation: Relation::Greater, ..c.clone() },
            _ => c.clone(),
        };
        // Linear constraints are as cheap closed, and a corner is a simpler witness.
        let mut is_worthwhile = self.constraints.iter().any(|c| degree(c) > 1);
        let closed = || self.constraints.iter().filter(|c| is_closed(c));
        for c in closed() {
            is_worthwhile = is_worthwhile
                && self.clock.timers(&c.poly).is_empty()
                && (degree(c) == 1 || (c.relation == Relation::AtLeast && self.is_concave(job, &c.poly)?));
        }
        let interior: Vec<Constraint> = closed().map(strict).collect();
        let is_open = is_worthwhile && self.solve_at_rest(job, &interior, &mut Method::Signs)?.is_some();
        Ok(self.constraints.iter().map(|c| if is_open { strict(c) } else { c.clone() }).collect())
    }
}
