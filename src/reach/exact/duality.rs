//! That an ellipsoid misses a polyhedron, by Lagrange multipliers. Their conditions are minors of one symmetric matrix,
//! where a decomposition would also take resultants of those.
//!
//! Let q ≥ 0 be the ellipsoid and lᵢ ≥ 0 the faces. At a common point q + Σ λᵢlᵢ ≥ 0 for all λ ≥ 0, and so its maximum
//! D(λ) over the unknowns is not negative. D is a convex quadratic. If over the multipliers of some faces it has its
//! minimum where they are positive, and that is negative, then there is no common point. The multiplier of an equation
//! may have any sign. A minimum of 0 is enough if q or one of those faces is strict.

use std::cmp::Ordering;
use std::collections::VecDeque;

use super::system::{Constraint, degree_from};
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::Relation;
use crate::reach::exponential::Point;

/// With fewer unknowns a decomposition is as quick.
const LEAST_UNKNOWNS: usize = 3;
/// The sets of faces that are tried, the smallest first.
const MOST_TRIALS: usize = 100;

/// An ellipsoid, if its quadratic is concave, and the linear constraints on its unknowns.
pub(super) struct Pair<'a> {
    body: &'a Constraint,
    pub(super) faces: Vec<Constraint>,
}

/// Steps at one time, with the functions of time on whose signs they rest.
#[derive(Clone)]
struct Proof<'a> {
    time: &'a Point,
    conditions: Vec<MultiPoly>,
}

impl Proof<'_> {
    fn assume(&mut self, job: &Job, p: MultiPoly) -> Result<Ordering> {
        let sign = self.time.sign(job, &p);
        self.conditions.push(p);
        sign
    }

    /// A positive multiple of the extreme value of a quadratic over some variables, if it bends to this side in them.
    /// That of ax² + bx + c is (4ac − b²)/4a.
    fn extreme(
        &mut self,
        job: &Job,
        mut p: MultiPoly,
        variables: impl IntoIterator<Item = usize>,
        bend: Ordering,
    ) -> Result<Option<MultiPoly>> {
        let first = self.time.clock().size();
        for x in variables {
            let Ok([c, b, a]) = <[_; 3]>::try_from(p.coefficients(x)) else { return Ok(None) };
            p = MultiPoly::cross(job, [&a.scaled(&4.into()), &c], [&b, &b])?;
            if self.assume(job, a)? != bend {
                return Ok(None);
            }
            let mut is_turned = bend.is_lt();
            if p.main_variable() >= Some(first) {
                let common = MultiPoly::common_factor(job, p.coefficients_from(first))?;
                if !self.time.vanishes(job, &common)? {
                    p = p.without(job, &common)?;
                    is_turned ^= self.assume(job, common)?.is_lt();
                }
            }
            p = if is_turned { -&p } else { p };
        }
        Ok(Some(p))
    }

    /// Whether a convex quadratic in the `chosen` variables is least where x is positive.
    fn is_pulled(&mut self, job: &Job, p: &MultiPoly, chosen: &[usize], x: usize) -> Result<bool> {
        let others = chosen.iter().copied().filter(|&other| other != x);
        let parabola = self.extreme(job, p.clone(), others, Ordering::Greater)?.unwrap_or_default();
        let Ok([_, b, a]) = <[_; 3]>::try_from(parabola.coefficients(x)) else { return Ok(false) };
        Ok(self.assume(job, a)?.is_gt() && self.assume(job, b)?.is_lt())
    }
}

impl<'a> Pair<'a> {
    /// Those among some constraints that are worth trying. The unknowns are the variables from `first` on.
    pub(super) fn all(constraints: &'a [Constraint], first: usize) -> impl Iterator<Item = Self> {
        let unknowns = move |c: &Constraint| c.poly.variables().split_off(&first);
        let of_degree = move |degree: usize| {
            constraints.iter().filter(move |c| c.relation != Relation::Unequal && degree_from(&c.poly, first) == degree)
        };
        of_degree(2).filter_map(move |body| {
            let own = unknowns(body);
            let faces: Vec<Constraint> = of_degree(1).filter(|c| unknowns(c).is_subset(&own)).cloned().collect();
            (own.len() >= LEAST_UNKNOWNS && faces.len() > 1).then_some(Self { body, faces })
        })
    }

    /// Functions of time whose signs keep the two apart, if some are found. No variable from `fresh` on is in use.
    pub(super) fn separate(&self, job: &Job, time: &Point, fresh: usize) -> Result<Option<Vec<MultiPoly>>> {
        let (multipliers, mut sum) = (fresh..fresh + self.faces.len(), self.body.poly.clone());
        for (x, face) in multipliers.clone().zip(&self.faces) {
            sum = &sum + &MultiPoly::variable(x).times(job, &face.poly)?;
        }
        let (mut proof, unknowns) = (Proof { time, conditions: Vec::new() }, self.body.poly.variables());
        let unknowns = unknowns.range(time.clock().size()..).copied();
        let Some(dual) = proof.extreme(job, sum, unknowns, Ordering::Less)? else { return Ok(None) };
        let mut trials = VecDeque::from_iter(multipliers.clone().map(|x| vec![x]));
        for _ in 0..MOST_TRIALS {
            let (Some(chosen), mut proof) = (trials.pop_front(), proof.clone()) else { break };
            let others = multipliers.clone().rev().filter(|x| !chosen.contains(x));
            let part = others.fold(dual.clone(), |p, x| p.coefficients(x).swap_remove(0));
            let Some(least) = proof.extreme(job, part.clone(), chosen.clone(), Ordering::Greater)? else { continue };
            let (face, sign) = (|x: usize| &self.faces[x - fresh], proof.assume(job, least)?);
            let is_strict = self.body.is_strict() || chosen.iter().any(|&x| face(x).is_strict());
            let mut holds = sign.is_lt() || (sign.is_eq() && is_strict);
            for &x in chosen.iter().filter(|&&x| face(x).relation != Relation::Equal) {
                holds = holds && proof.is_pulled(job, &part, &chosen, x)?;
            }
            if holds {
                return Ok(Some(proof.conditions));
            }
            trials.extend((chosen[chosen.len() - 1] + 1..multipliers.end).map(|x| [&chosen[..], &[x]].concat()));
        }
        Ok(None)
    }
}
