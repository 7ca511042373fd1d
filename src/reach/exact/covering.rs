//! Whether sign conditions have a solution over a point, by a cylindrical decomposition that is built only as far as it
//! is needed: a cylindrical covering, after Ábrahám, Davenport, England and Kremer.
//!
//! A value is tried for the next variable. If a constraint fails there, or nothing works for the later variables, the
//! reason rules out a whole cell about that value. When cells cover the axis, their projection is the reason one level
//! down. Only finitely many polynomials can occur, so this ends. If all constraints are strict, only open cells count.

use std::cmp::{Ordering, Reverse};
use std::rc::Rc;

use dashu_base::Sign;

use super::line::{Cut, Line, Reason, lone_point};
use super::projection::Projector;
use super::system::Constraint;
use crate::context::Job;
use crate::error::Result;
use crate::reach::exponential::{Axis, Point, rational_between};

/// What lies over a point.
pub(super) enum Fibre {
    Solved(Rc<Point>),
    Empty(Reason),
}

/// The variables in the order in which they get values, each with the constraints that it completes.
struct Covering<'a> {
    levels: Vec<(usize, Vec<&'a Constraint>)>,
    is_open: bool,
    /// `None` if no reason is wanted and there is a single level, so that nothing is projected or factored.
    projector: Option<&'a mut Projector>,
}

/// Decides constraints, each of which has one of the variables. The reason is left empty unless it is wanted.
pub(super) fn cover(
    job: &Job,
    projector: &mut Projector,
    (point, wants_reason): (&Rc<Point>, bool),
    mut variables: Vec<usize>,
    constraints: &[Constraint],
) -> Result<Fibre> {
    // As Brown suggests, a variable of low degree that occurs seldom is projected first.
    variables.sort_by_cached_key(|&v| {
        let degrees = || constraints.iter().map(|c| c.poly.degree(v));
        let terms = constraints.iter().flat_map(|c| c.poly.coefficients(v).into_iter().skip(1)).map(|c| c.term_count());
        Reverse((degrees().max(), terms.sum::<usize>()))
    });
    let mut levels: Vec<_> = variables.iter().map(|&v| (v, Vec::new())).collect();
    for constraint in constraints {
        let level = variables.iter().rposition(|&v| constraint.poly.degree(v) > 0);
        levels[level.unwrap_or(0)].1.push(constraint);
    }
    for (variable, own) in &mut levels {
        own.sort_by_cached_key(|c| (c.poly.degree(*variable), c.poly.term_count()));
    }
    let projector = (wants_reason || levels.len() > 1).then_some(projector);
    Covering { levels, is_open: constraints.iter().all(Constraint::is_strict), projector }.search(
        job,
        point,
        0,
        wants_reason,
    )
}

impl Covering<'_> {
    fn search(&mut self, job: &Job, point: &Rc<Point>, level: usize, wants_reason: bool) -> Result<Fibre> {
        let Some(&(variable, _)) = self.levels.get(level) else { return Ok(Fibre::Solved(point.clone())) };
        let mut line = Line::new(Axis::over(point, variable), self.is_open);
        while let Some(sample) = sample(job, &line, level + 1 == self.levels.len())? {
            let reason = match self.violation(job, &sample, level)? {
                Some(reason) => reason,
                None => match self.search(job, &sample, level + 1, true)? {
                    Fibre::Empty(reason) => reason,
                    solved => return Ok(solved),
                },
            };
            line.exclude(job, &sample, reason)?;
        }
        Ok(Fibre::Empty(match &mut self.projector {
            Some(projector) if wants_reason => {
                projector.project(job, point, variable, &line.walk(job, Cut::First)?.0)?
            }
            _ => Reason::new(),
        }))
    }

    /// The factors of the first constraint of a level that fails at a sample.
    fn violation(&mut self, job: &Job, sample: &Point, level: usize) -> Result<Option<Reason>> {
        for Constraint { poly, relation } in &self.levels[level].1 {
            let (factors, mut sign) = match &mut self.projector {
                Some(projector) if !poly.is_zero() => {
                    let sign = if poly.sign() == Sign::Negative { Ordering::Less } else { Ordering::Greater };
                    (projector.factors(job, poly)?, sign)
                }
                _ => (Rc::new(vec![(poly.clone(), 1)]), Ordering::Greater),
            };
            for (factor, multiplicity) in factors.iter() {
                sign = match sample.sign(job, factor)? {
                    Ordering::Equal => Ordering::Equal,
                    Ordering::Less if multiplicity % 2 == 1 => sign.reverse(),
                    _ => sign,
                };
            }
            if !relation.holds(sign) {
                return Ok(Some(factors.iter().map(|(factor, _)| factor.clone()).collect()));
            }
        }
        Ok(None)
    }
}

/// A simple rational in the first gap that has one, or else a point that is left. Values at the end of a gap make
/// polynomials vanish, so they are taken, if they are simpler, only for the last variable.
fn sample(job: &Job, line: &Line, is_last: bool) -> Result<Option<Rc<Point>>> {
    let (mut from, mut lone) = (Cut::First, None);
    while let (_, Some(gap)) = line.walk(job, from)? {
        let Some(point) = lone_point(job, &gap)? else {
            let [lower, upper] = gap.each_ref().map(|cut| cut.point().map(Rc::as_ref));
            let inner = rational_between(job, lower, upper)?;
            let ends =
                [lower.filter(|_| matches!(gap[0], Cut::Before(_))), upper.filter(|_| matches!(gap[1], Cut::After(_)))];
            let ends = ends.into_iter().flatten().filter_map(Point::rational).filter(|_| is_last);
            let simplest =
                ends.fold(inner, |best, end| if end.denominator() < best.denominator() { end } else { best });
            return Ok(Some(line.axis.at(simplest)));
        };
        lone = lone.or(Some(point.clone()));
        from = gap[1].clone();
    }
    Ok(lone)
}
