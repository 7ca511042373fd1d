//! Conjunctions of polynomial inequalities, as conditions on the rows.

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::curve::{Curve, Plane};
use super::model::Row;
use super::numbers::{ball, element, enclose};
use super::slice::LEAST_SIZE;
use crate::algebraic::Element;
use crate::arith::ball::Dyadic;
use crate::arith::bound::{Lower, Upper};
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Affine, Expression, Formula, Problem, Relation, Variable};
use crate::stability::Time;
use crate::verified::Interval;

/// A condition is rescaled if its largest coefficient is beyond 2 to plus or minus this power.
const MOST_EXPONENT: i64 = 60;

/// The closed set where each plane and each curve is not negative.
#[derive(Clone)]
pub(super) struct Goal {
    pub(super) planes: Vec<Plane>,
    pub(super) curves: Vec<Curve>,
    /// The only time at which it counts, if there is such a one.
    pub(super) instant: Option<RBig>,
}

/// The rows that some conditions need, each once.
#[derive(Default)]
pub(super) struct Rows(pub(super) Vec<Row>);

/// A condition whose rows are known, though not yet their number.
#[derive(Clone)]
pub(super) struct Condition(Curve);

impl Rows {
    fn place(&mut self, row: Row) -> usize {
        self.0.iter().position(|known| *known == row).unwrap_or_else(|| {
            self.0.push(row);
            self.0.len() - 1
        })
    }

    /// That the expression is not negative, now or `at_start`. If its largest coefficient is extreme, a power of two
    /// brings that near 1, so that a common factor cannot make the bounds overflow or underflow.
    pub(super) fn condition(
        &mut self,
        job: &Job,
        problem: &Problem,
        x: &Expression,
        at_start: bool,
    ) -> Result<Condition> {
        let exponents = x.terms().map(|term| Ok(ball(job, problem.field(), &term.coefficient, 8)?.centre.top()));
        let top = exponents.collect::<Result<Vec<_>>>()?.into_iter().max().unwrap_or(0);
        if top.abs() <= MOST_EXPONENT {
            return self.quantity(job, problem, x, at_start);
        }
        let factor = Expression::number(element(Dyadic::new(1.into(), -top).to_rational()));
        self.quantity(job, problem, &x.times(job, problem.field(), &factor)?, at_start)
    }

    /// The same condition, whose value is that of the expression. A linear one takes one row beside the time, which it
    /// shares with its multiples.
    pub(super) fn quantity(
        &mut self,
        job: &Job,
        problem: &Problem,
        x: &Expression,
        at_start: bool,
    ) -> Result<Condition> {
        let (field, row) = (problem.field(), |form| if at_start { Row::AtStart(form) } else { Row::Now(form) });
        job.admit_dense(self.0.len(), 100 * self.0.len())?;
        let Some(Affine { constant, mut weights }) = x.to_affine() else {
            let own = |v| if v == Variable::Time { Row::Time } else { row(vec![(v, Element::integer(1))]) };
            return Ok(Condition(Curve::new(job, field, x, |variable| self.place(own(variable)))?));
        };
        let mut terms = vec![(enclose(job, field, &constant)?, Vec::new())];
        if let Some((_, weight)) = weights.pop_if(|last| last.0 == Variable::Time) {
            terms.push((enclose(job, field, &weight)?, vec![(self.place(Row::Time), 1)]));
        }
        if let Some((_, first)) = weights.first() {
            let inverse = field.inverse(job, first)?;
            let form = weights.iter().map(|(v, x)| Ok((*v, field.mul(job, x, &inverse)?))).collect::<Result<_>>()?;
            terms.push((enclose(job, field, first)?, vec![(self.place(row(form)), 1)]));
        }
        Ok(Condition(Curve { terms }))
    }
}

impl Goal {
    pub(super) fn new<'c>(conditions: impl IntoIterator<Item = &'c Condition>, rows: usize) -> Self {
        let is_flat = |curve: &&Curve| curve.terms.iter().all(|(_, powers)| matches!(powers[..], [] | [(_, 1)]));
        let (flat, curved): (Vec<&Curve>, _) = conditions.into_iter().map(|condition| &condition.0).partition(is_flat);
        let mut planes: Vec<Plane> = flat.iter().map(|curve| curve.to_plane(rows)).collect();
        if planes.is_empty() && curved.is_empty() {
            // Even the whole space needs a side by which to shrink.
            planes.push(Plane { weights: vec![Interval::ZERO; rows], offset: Interval::ONE });
        }
        Self { planes, curves: curved.into_iter().cloned().collect(), instant: None }
    }

    /// The least of the values of the conditions on a box, each over its [`scale`].
    pub(super) fn depth(&self, rows: &[Interval], sizes: &[f64]) -> f64 {
        let flat = self.planes.iter().map(|plane| plane.value(rows).lower / scale(plane, sizes));
        let curved = self.curves.iter().map(|curve| curve.value(rows).lower / curve_scale(curve, sizes));
        Lower::least(flat.chain(curved)).min(1.0).get()
    }

    /// Whether all terms of some condition are so small that the least error drowns them.
    pub(super) fn underflows(&self, sizes: &[f64]) -> bool {
        let is_small = |row: usize| sizes[row] < LEAST_SIZE;
        self.planes.iter().any(|plane| scale(plane, sizes) < LEAST_SIZE)
            || self
                .curves
                .iter()
                .any(|curve| curve_scale(curve, sizes) < LEAST_SIZE || curve.places().into_iter().all(is_small))
    }

    /// Whether these `errors` of the rows make up more than a hundredth of the terms of some condition.
    pub(super) fn is_blurred(&self, errors: &[f64], sizes: &[f64]) -> bool {
        let is_lost = |row: usize| 100.0 * errors[row] > sizes[row];
        self.planes.iter().any(|plane| 100.0 * plane.spread(errors) > scale(plane, sizes))
            || self.curves.iter().any(|curve| curve.places().into_iter().all(is_lost))
    }

    /// Shrinks the set, by this `depth` on every side.
    pub(super) fn shrink(&mut self, depth: f64, sizes: &[f64]) {
        for plane in &mut self.planes {
            plane.offset = plane.offset - Interval::exactly(depth * scale(plane, sizes));
        }
        for curve in &mut self.curves {
            let shift = Interval::exactly(-depth * curve_scale(curve, sizes));
            match curve.terms.iter_mut().find(|term| term.1.is_empty()) {
                Some(constant) => constant.0 = constant.0 + shift,
                None => curve.terms.push((shift, Vec::new())),
            }
        }
    }
}

/// A positive and finite number near a `size`, so that a quotient keeps its sign.
fn divisor(size: f64) -> f64 {
    Upper::new(size).max(1e-200).min(1e300).get()
}

/// The size of the terms of a plane, against which its value is large or small.
pub(super) fn scale(plane: &Plane, sizes: &[f64]) -> f64 {
    divisor(plane.spread(sizes) + plane.offset.size())
}

pub(super) fn curve_scale(curve: &Curve, sizes: &[f64]) -> f64 {
    let size = |(c, powers): &(Interval, Vec<(usize, usize)>)| {
        powers.iter().fold(c.size(), |product, &(i, k)| (0..k).fold(product, |product, _| product * sizes[i]))
    };
    divisor(curve.terms.iter().map(size).sum())
}

/// The place of an atom that holds at one positive time only, up to the horizon, and that time.
pub(super) fn instant(problem: &Problem, atoms: &[(Expression, Relation)]) -> Option<(usize, RBig)> {
    atoms.iter().enumerate().find_map(|(at, (x, relation))| {
        let affine = x.to_affine()?;
        let [(Variable::Time, weight)] = &affine.weights[..] else { return None };
        let (weight, horizon) = (weight.to_rational()?, problem.horizon.as_ref());
        let time = -affine.constant.to_rational()? / &weight;
        let is_last = *relation == Relation::AtLeast && weight.sign() == Sign::Positive && horizon == Some(&time);
        let is_time = (1e-30..1e15).contains(&Interval::rational(&time).lower)
            && horizon.is_none_or(|horizon| time <= *horizon)
            && (problem.time == Time::Continuous || time.denominator().is_one());
        (is_time && (is_last || *relation == Relation::Equal)).then_some((at, time))
    })
}

/// The target as a union of conjunctions, with no `≠` and no atom that is a number.
pub(super) fn conjunctions(job: &Job, problem: &Problem) -> Result<Vec<Vec<(Expression, Relation)>>> {
    let formula = problem.target.replace_atoms(&|x, relation| simplified(job, problem, x, relation))?;
    let owned = |(x, relation): (&Expression, Relation)| job.poll().map(|()| (x.clone(), relation));
    formula.disjuncts(job)?.into_iter().map(|atoms| atoms.into_iter().map(owned).collect()).collect()
}

fn simplified(job: &Job, problem: &Problem, x: &Expression, relation: Relation) -> Result<Formula> {
    Ok(match (x.to_number(), relation) {
        (Some(number), _) => Formula::constant(relation.holds(problem.field().sign(job, &number)?)),
        (None, Relation::Unequal) => {
            Formula::Any([x.clone(), x.negated()].map(|x| Formula::Atom(x, Relation::Greater)).into())
        }
        (None, _) => Formula::Atom(x.clone(), relation),
    })
}
