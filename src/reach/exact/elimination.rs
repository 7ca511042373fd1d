//! Whether there is a start at one time, and if not, for which functions of time the signs keep it so.
//!
//! Variables go by cheap steps first, each of which takes the signs of its coefficients from that time: linear equations
//! are solved, linear inequalities are combined by Fourier and Motzkin, and an ellipsoid gives way to one of its
//! diameters. For a box or an ellipsoid against a half-space, that is the support function. A covering decides the rest.
//! Before all that, multipliers may show that an ellipsoid misses a polyhedron.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::rc::Rc;

use super::Method;
use super::covering::{Fibre, cover};
use super::duality::Pair;
use super::line::Reason;
use super::projection::Projector;
use super::system::{Constraint, System};
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::Relation;
use crate::reach::exponential::{Point, shortened};

/// A row takes about as much memory as this many entries of a matrix, and as many for each term.
const ENTRIES_OF_A_ROW: usize = 10;

#[derive(Clone)]
pub(super) struct Row {
    pub(super) constraint: Constraint,
    /// The functions of time on whose signs it rests, by index.
    conditions: BTreeSet<usize>,
    /// The inequalities of which it is a combination.
    sources: BTreeSet<usize>,
}

#[derive(Clone)]
pub(super) struct Elimination<'a> {
    pub(super) time: &'a Rc<Point>,
    pub(super) rows: Vec<Row>,
    conditions: Vec<Rc<MultiPoly>>,
    /// Each variable that has gone, with the constraints that give its value once the later ones have theirs.
    pub(super) steps: Vec<(usize, Vec<Constraint>)>,
    /// The first variable that is not in use.
    pub(super) fresh: usize,
}

/// The fibre of constraints over a time. `method` is raised to the strongest that was needed.
pub(super) fn fibre(
    job: &Job,
    (system, constraints): (&System, &[Constraint]),
    (time, wants_reason): (&Rc<Point>, bool),
    (projector, method): (&mut Projector, &mut Method),
) -> Result<Fibre> {
    let row = |c: &Constraint| Row { constraint: c.clone(), conditions: BTreeSet::new(), sources: BTreeSet::new() };
    let (rows, fresh) = (constraints.iter().map(row).collect(), system.clock.size() + system.unknowns.len());
    let (mut state, mut combined) = (Elimination { time, rows, conditions: Vec::new(), steps: Vec::new(), fresh }, 0);
    let mut pairs = Pair::all(constraints, system.clock.size()).fuse();
    let failed = loop {
        if let Some(row) = state.settle(job)? {
            break Some(row);
        }
        for pair in &mut pairs {
            if let Some(conditions) = pair.separate(job, time, fresh)? {
                let mut reason = Reason::new();
                for condition in conditions.iter().filter(|_| wants_reason) {
                    projector.include(job, &mut reason, condition)?;
                }
                *method = Method::Support.max(*method);
                return Ok(Fibre::Empty(reason));
            }
            // Multipliers have no minimum if the faces alone leave nothing.
            let faces = fibre(job, (system, &pair.faces), (time, wants_reason), (projector, method))?;
            if matches!(faces, Fibre::Empty(_)) {
                return Ok(faces);
            }
        }
        let (step, run) = if state.solve_equation(job)? {
            (Method::Linear, 0)
        } else if state.combine(job, combined)? {
            (Method::Linear, combined + 1)
        } else if state.collapse(job)? {
            (Method::Support, 0)
        } else {
            break None;
        };
        (*method, combined) = (step.max(*method), run);
    };
    let mut reason = Reason::new();
    let rows = match failed {
        Some(row) if wants_reason => projector.include(job, &mut reason, &row.constraint.poly).map(|()| vec![row])?,
        Some(_) => Vec::new(),
        None => {
            let constraints: Vec<Constraint> = state.rows.iter().map(|row| row.constraint.clone()).collect();
            let is_left = |v: &usize| state.steps.iter().all(|step| step.0 != *v);
            let variables = (system.clock.size()..state.fresh).filter(is_left).collect();
            if state.unknowns().len() > usize::from(*method == Method::Support) {
                *method = Method::Decomposition;
            }
            match cover(job, projector, (time, wants_reason), variables, &constraints)? {
                Fibre::Solved(point) => return state.restore(job, projector, point).map(Fibre::Solved),
                Fibre::Empty(found) => reason = found,
            }
            std::mem::take(&mut state.rows)
        }
    };
    for &at in rows.iter().flat_map(|row| &row.conditions).filter(|_| wants_reason) {
        projector.include(job, &mut reason, &state.conditions[at])?;
    }
    Ok(Fibre::Empty(reason))
}

impl Elimination<'_> {
    /// Whether p is a function of time alone.
    pub(super) fn is_timely(&self, p: &MultiPoly) -> bool {
        p.main_variable() < Some(self.time.clock().size())
    }

    pub(super) fn unknowns_of(&self, p: &MultiPoly) -> BTreeSet<usize> {
        p.variables().split_off(&self.time.clock().size())
    }

    fn unknowns(&self) -> BTreeSet<usize> {
        self.rows.iter().flat_map(|row| self.unknowns_of(&row.constraint.poly)).collect()
    }

    /// `[b, a]` if p is a·x + b for a function a of time alone, which may be zero.
    pub(super) fn linear(&self, p: &MultiPoly, x: usize) -> Option<[MultiPoly; 2]> {
        let mut parts = (p.degree(x) <= 1).then(|| p.coefficients(x))?.into_iter();
        Some([(); 2].map(|()| parts.next().unwrap_or_default())).filter(|[_, a]| self.is_timely(a))
    }

    /// The sign of a function of time, on which these rows rest from now on.
    pub(super) fn assume(
        &mut self,
        job: &Job,
        p: &MultiPoly,
        rows: impl IntoIterator<Item = usize>,
    ) -> Result<Ordering> {
        if !p.is_constant() {
            self.conditions.push(Rc::new(p.clone()));
            rows.into_iter().for_each(|at| self.rows[at].conditions.extend([self.conditions.len() - 1]));
        }
        self.time.sign(job, p)
    }

    /// Drops the rows without unknowns, and gives one that fails.
    fn settle(&mut self, job: &Job) -> Result<Option<Row>> {
        for row in std::mem::take(&mut self.rows) {
            if !self.is_timely(&row.constraint.poly) {
                self.rows.push(row);
            } else if !row.constraint.holds(job, self.time)? {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    /// Divides a row by the functions of time that divide it. Like a pivot in Bareiss's method, they would pile up.
    fn cancel(&mut self, job: &Job, at: usize) -> Result<()> {
        let poly = self.rows[at].constraint.poly.clone();
        let common = self.unknowns_of(&poly).into_iter().rev().try_fold(poly.clone(), |c, x| c.content(job, x))?;
        if !self.is_timely(&poly) && !self.time.vanishes(job, &common)? {
            let (sign, rest) = (self.assume(job, &common, [at])?, poly.without(job, &common)?);
            self.rows[at].constraint.poly = if sign.is_lt() { -&rest } else { rest };
        }
        Ok(())
    }

    /// Puts a/b for x, where b is a function of time that is positive. The rows that change are returned.
    pub(super) fn substitute(&mut self, job: &Job, x: usize, [a, b]: [&MultiPoly; 2]) -> Result<Vec<usize>> {
        let changed: Vec<usize> =
            (0..self.rows.len()).filter(|&at| self.rows[at].constraint.poly.degree(x) > 0).collect();
        for &at in &changed {
            let poly = &mut self.rows[at].constraint.poly;
            *poly = shortened(&poly.at_fraction(job, x, [a, b], poly.degree(x))?);
            if !b.is_constant() {
                self.cancel(job, at)?;
            }
        }
        self.define(job, x, [a, b]).map(|()| changed)
    }

    /// Records that x is a/b.
    pub(super) fn define(&mut self, job: &Job, x: usize, [a, b]: [&MultiPoly; 2]) -> Result<()> {
        let poly = &MultiPoly::variable(x).times(job, b)? - a;
        self.steps.push((x, vec![Constraint { poly, relation: Relation::Equal }]));
        Ok(())
    }

    /// Solves the linear equation with the simplest coefficient, or drops its term if that is 0 now.
    fn solve_equation(&mut self, job: &Job) -> Result<bool> {
        let mut choices = Vec::new();
        for (at, row) in self.rows.iter().enumerate().filter(|(_, row)| row.constraint.relation == Relation::Equal) {
            let poly = &row.constraint.poly;
            choices.extend(self.unknowns_of(poly).into_iter().filter_map(|x| Some((at, x, self.linear(poly, x)?))));
        }
        let Some((at, x, [b, a])) = choices.into_iter().min_by_key(|(.., [_, a])| a.complexity()) else {
            return Ok(false);
        };
        let [a, b] = match self.assume(job, &a, [at])? {
            Ordering::Equal => {
                self.rows[at].constraint.poly = b;
                return Ok(true);
            }
            Ordering::Greater => [a, -&b],
            Ordering::Less => [-&a, b],
        };
        let equation = self.rows.remove(at);
        for at in self.substitute(job, x, [&b, &a])? {
            self.rows[at].conditions.extend(&equation.conditions);
        }
        Ok(true)
    }

    /// The rows that have x, each with its two coefficients, if all are linear inequalities in it.
    fn bounds(&self, x: usize) -> Option<Vec<(usize, [MultiPoly; 2])>> {
        let rows = self.rows.iter().map(|row| &row.constraint).enumerate().filter(|(_, c)| c.poly.degree(x) > 0);
        let is_inequality = |c: &Constraint| matches!(c.relation, Relation::Greater | Relation::AtLeast);
        rows.map(|(at, c)| Some((at, self.linear(&c.poly, x).filter(|_| is_inequality(c))?))).collect()
    }

    /// Eliminates the variable that gives the fewest new rows, after `done` others in a row. A combination of over `done` + 2
    /// sources follows from those of fewer (Chernikov), and two of the same sources are one if it is needed at all.
    fn combine(&mut self, job: &Job, done: usize) -> Result<bool> {
        let mut choices = Vec::new();
        for (x, bounds) in self.unknowns().into_iter().filter_map(|x| Some((x, self.bounds(x)?))) {
            let signs = bounds.iter().map(|(_, [_, a])| self.time.sign(job, a)).collect::<Result<Vec<_>>>()?;
            let [lower, upper] =
                [Ordering::Greater, Ordering::Less].map(|side| signs.iter().filter(|&&s| s == side).count());
            choices.push(((lower * upper) as i64 - (lower + upper) as i64, x, bounds));
        }
        let Some((_, x, bounds)) = choices.into_iter().min_by_key(|choice| choice.0) else { return Ok(false) };
        if done == 0 {
            self.rows.iter_mut().enumerate().for_each(|(at, row)| row.sources = BTreeSet::from([at]));
        }
        let (mut lower, mut upper, old) = (Vec::new(), Vec::new(), self.rows.len());
        for (at, parts) in &bounds {
            match self.assume(job, &parts[1], [*at])? {
                Ordering::Greater => lower.push((*at, parts)),
                Ordering::Less => upper.push((*at, parts)),
                Ordering::Equal => self.rows[*at].constraint.poly = parts[0].clone(),
            }
        }
        let (mut made, mut size) = (BTreeSet::new(), 0);
        for ((i, [b, a]), (j, [d, c])) in lower.iter().flat_map(|&i| upper.iter().map(move |&j| (i, j))) {
            job.poll()?;
            let (first, second) = (&self.rows[i], &self.rows[j]);
            let sources = &first.sources | &second.sources;
            if sources.len() > done + 2 || !made.insert(sources.clone()) {
                continue;
            }
            let is_strict = first.constraint.is_strict() || second.constraint.is_strict();
            let poly = shortened(&MultiPoly::cross(job, [a, d], [c, b])?);
            size += ENTRIES_OF_A_ROW * (poly.term_count() + 1);
            job.admit(Limit::Entries, size, || "the memory for eliminating a variable".to_owned())?;
            let constraint =
                Constraint { poly, relation: if is_strict { Relation::Greater } else { Relation::AtLeast } };
            self.rows.push(Row { constraint, conditions: &first.conditions | &second.conditions, sources });
            if !a.is_constant() && !c.is_constant() {
                self.cancel(job, self.rows.len() - 1)?;
            }
        }
        let rows = std::mem::take(&mut self.rows).into_iter().enumerate();
        let (used, kept): (Vec<_>, Vec<_>) = rows.partition(|(at, row)| *at < old && row.constraint.poly.degree(x) > 0);
        self.rows = kept.into_iter().map(|(_, row)| row).collect();
        self.steps.push((x, used.into_iter().map(|(_, row)| row.constraint).collect()));
        Ok(true)
    }

    /// A solution of the rows that are left, with values for the variables that have gone.
    fn restore(&self, job: &Job, projector: &mut Projector, point: Rc<Point>) -> Result<Rc<Point>> {
        self.steps.iter().rev().try_fold(point, |point, (x, constraints)| {
            match cover(job, projector, (&point, false), vec![*x], constraints)? {
                Fibre::Solved(point) => Ok(point),
                Fibre::Empty(_) => unreachable!("an elimination keeps the projection of the solutions"),
            }
        })
    }
}
