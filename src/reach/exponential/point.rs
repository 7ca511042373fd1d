//! Sample points: a time, and over it one coordinate after another, each rational or a simple root of a polynomial in it
//! and the earlier ones. Balls give the sign of a polynomial there, and an exact test says when it is 0.
//!
//! At a root α of f, a polynomial g vanishes exactly if the gcd of f and g over the earlier coordinates does. That is
//! the first subresultant whose principal coefficient is not 0 there. Since α is the only root of f in its interval,
//! and simple, it is one of the gcd exactly if that changes sign across the interval.

use std::cell::{Cell, OnceCell, RefCell};
use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::clock::Clock;
use super::numbers::{doubled, evaluate, side};
use super::series::{Series, most};
use crate::arith::ball::Ball;
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::poly::multivariate::MultiPoly;

/// The bits that arithmetic keeps beyond the accuracy of the coordinates.
pub(super) const GUARD_BITS: usize = 24;
/// The accuracy of the first attempt at a sign, and that up to which balls are tried before the test for 0 at a root.
const FIRST_BITS: usize = 32;
pub(super) const SUSPECT_BITS: usize = 128;

/// The times t ≥ 0, or the values of one more variable over a point.
#[derive(Clone)]
pub(crate) struct Axis {
    pub(super) clock: Rc<Clock>,
    pub(super) below: Option<Rc<Point>>,
    pub(super) variable: usize,
}

pub(crate) struct Point {
    pub(super) axis: Axis,
    /// Both are the coordinate once that is known to be rational. Else 0 is not between them, and the equation has one
    /// root from one to the other, which is simple and not an end.
    pub(super) ends: RefCell<[RBig; 2]>,
    /// Over a point, its leading coefficient is not 0 there.
    pub(super) equation: MultiPoly,
    /// The sign of the equation at the lower end.
    pub(super) start: Ordering,
    pub(super) signs: RefCell<HashMap<MultiPoly, Ordering>>,
    balls: RefCell<(usize, Rc<Vec<Ball>>)>,
    /// For a time: the irreducible polynomial in independent variables that vanishes there.
    pub(super) relation: OnceCell<MultiPoly>,
}

impl Axis {
    pub(crate) fn time(clock: &Rc<Clock>) -> Self {
        Self { clock: clock.clone(), below: None, variable: clock.time() }
    }

    pub(crate) fn over(point: &Rc<Point>, variable: usize) -> Self {
        Self { clock: point.axis.clock.clone(), below: Some(point.clone()), variable }
    }

    pub(crate) fn variable(&self) -> usize {
        self.variable
    }

    /// Whether a polynomial in its variable and the earlier ones can change along it.
    pub(crate) fn carries(&self, p: &MultiPoly) -> bool {
        self.below.is_none() || p.degree(self.variable) > 0
    }

    pub(crate) fn at(&self, value: RBig) -> Rc<Point> {
        self.root(MultiPoly::ZERO, [value.clone(), value], Ordering::Equal)
    }

    pub(super) fn root(&self, equation: MultiPoly, ends: [RBig; 2], start: Ordering) -> Rc<Point> {
        let (signs, balls, relation) = Default::default();
        Rc::new(Point { axis: self.clone(), ends: RefCell::new(ends), equation, start, signs, balls, relation })
    }

    /// A positive multiple of p along the axis, which is not the zero function.
    pub(super) fn series(&self, job: &Job, p: &MultiPoly, bits: usize) -> Result<Rc<Series>> {
        let Some(below) = &self.below else { return self.clock.sum(job, p)?.series(job, &self.clock, bits) };
        let balls = p.coefficients(self.variable).into_iter().map(|c| below.ball(job, &c, bits));
        Ok(Rc::new(Series::polynomial(balls.collect::<Result<_>>()?)))
    }
}

/// p without the leading terms in `variable` whose coefficients vanish.
pub(crate) fn trimmed(
    p: &MultiPoly,
    variable: usize,
    mut vanishes: impl FnMut(&MultiPoly) -> Result<bool>,
) -> Result<MultiPoly> {
    let mut coefficients = p.coefficients(variable);
    while coefficients.last().map(&mut vanishes).transpose()? == Some(true) {
        coefficients.pop();
    }
    Ok(MultiPoly::from_coefficients(variable, coefficients))
}

/// A gcd in `variable` at a point where the leading coefficient of f does not vanish.
pub(super) fn gcd_at(
    job: &Job,
    [f, g]: [&MultiPoly; 2],
    variable: usize,
    vanishes: impl Fn(&MultiPoly) -> Result<bool>,
) -> Result<MultiPoly> {
    let rest = trimmed(&g.pseudo_remainder(job, f, variable)?.0.primitive(), variable, &vanishes)?;
    if rest.is_zero() {
        return Ok(f.clone());
    }
    for (degree, s) in f.subresultants(job, &rest, variable)?.into_iter().enumerate() {
        if s.degree(variable) == degree && !vanishes(&s.coefficients(variable)[degree])? {
            return Ok(s);
        }
    }
    Ok(rest)
}

impl Point {
    pub(crate) fn clock(&self) -> &Clock {
        &self.axis.clock
    }

    /// The last coordinate, if it is known to be rational.
    pub(crate) fn rational(&self) -> Option<RBig> {
        let [lower, upper] = &*self.ends.borrow();
        (lower == upper).then(|| lower.clone())
    }

    /// Rationals on either side of the last coordinate, or twice that itself.
    pub(crate) fn ends(&self) -> [RBig; 2] {
        self.ends.borrow().clone()
    }

    /// Each variable with the point of which it is the last coordinate, from the last down to the time.
    pub(crate) fn levels(&self) -> impl Iterator<Item = (usize, &Self)> {
        std::iter::successors(Some(self), |point| point.axis.below.as_deref()).map(|point| (point.axis.variable, point))
    }

    /// A ball that holds the whole interval of the last coordinate, narrowed to `bits` bits.
    pub(super) fn coordinate(&self, job: &Job, bits: usize) -> Result<Ball> {
        self.refine(job, bits)?;
        let [lower, upper] = &*self.ends.borrow();
        let mut ball = Ball::rational(lower, bits + GUARD_BITS);
        ball.radius = ball.radius + most(&Ball::rational(&(upper - lower), GUARD_BITS));
        Ok(ball)
    }

    fn balls(&self, job: &Job, bits: usize) -> Result<Rc<Vec<Ball>>> {
        if self.balls.borrow().0 < bits {
            let own = self.coordinate(job, bits)?;
            let balls = match &self.axis.below {
                None => self.clock().values(job, &own, bits + GUARD_BITS)?,
                Some(below) => {
                    let mut balls = below.balls(job, bits)?.to_vec();
                    balls.resize(balls.len().max(self.axis.variable + 1), Ball::integer(&IBig::ZERO, bits));
                    balls[self.axis.variable] = own;
                    balls
                }
            };
            self.balls.replace((bits, Rc::new(balls)));
        }
        Ok(self.balls.borrow().1.clone())
    }

    /// A ball about the value of p, which shrinks to it as `bits` grows.
    pub(super) fn ball(&self, job: &Job, p: &MultiPoly, bits: usize) -> Result<Ball> {
        let balls = if p.is_constant() { Rc::default() } else { self.balls(job, bits)? };
        evaluate(job, p, &balls, bits + GUARD_BITS)
    }

    /// Integers that are in about the ratios of the values of some polynomials, with `bits` bits for the largest.
    pub(crate) fn proportions(&self, job: &Job, polys: &[&MultiPoly], bits: usize) -> Result<Vec<IBig>> {
        let balls = polys.iter().map(|p| self.ball(job, p, bits + FIRST_BITS)).collect::<Result<Vec<_>>>()?;
        let unit = balls.iter().map(|ball| ball.centre.top()).max().unwrap_or(0) - bits as i64;
        let rounded = |ball: Ball| match ball.centre.top() < unit {
            true => IBig::ZERO,
            false => ball.centre.shifted(-unit).to_rational().round(),
        };
        Ok(balls.into_iter().map(rounded).collect())
    }

    /// A positive multiple of p with the rational coordinates put in, which stands for p at this point alone.
    pub(super) fn specialised(&self, job: &Job, p: &MultiPoly) -> Result<MultiPoly> {
        let mut p = p.clone();
        for (variable, point) in self.levels() {
            match (point.rational(), p.degree(variable)) {
                (Some(t), _) if t.is_zero() && point.axis.below.is_none() => p = self.clock().at_start(job, &p)?,
                (Some(value), degree @ 1..) => {
                    let (a, b) = value.into_parts();
                    p = p.at_fraction(job, variable, [a, b.into()].map(MultiPoly::constant).each_ref(), degree)?;
                }
                _ => {}
            }
        }
        self.clock().reduced(job, &p)
    }

    /// How p compares with 0 here. Unless it is 0, p has that sign on the whole interval of the last coordinate.
    pub(crate) fn sign(&self, job: &Job, p: &MultiPoly) -> Result<Ordering> {
        if let Some(value) = p.as_constant() {
            return Ok(value.cmp(&IBig::ZERO));
        }
        if let Some(below) = self.axis.below.as_ref().filter(|_| !self.axis.carries(p)) {
            return below.sign(job, p);
        }
        if let Some(&sign) = self.signs.borrow().get(p) {
            return Ok(sign);
        }
        let plain = match self.ball(job, p, FIRST_BITS) {
            // An exponential may be past its limit where the normal form, which divides by the largest, is not.
            Err(error) if error.kind() == ErrorKind::Limit && self.axis.below.is_none() => None,
            ball => side(&ball?),
        };
        let sign = match plain {
            Some(sign) => sign,
            None => self.close_sign(job, p)?,
        };
        self.signs.borrow_mut().insert(p.clone(), sign);
        Ok(sign)
    }

    pub(crate) fn vanishes(&self, job: &Job, p: &MultiPoly) -> Result<bool> {
        self.sign(job, p).map(Ordering::is_eq)
    }

    fn close_sign(&self, job: &Job, p: &MultiPoly) -> Result<Ordering> {
        let (below, clock) = (self.axis.below.as_deref(), self.clock());
        if below.is_none() && clock.sum(job, p)?.modes.is_empty() {
            return Ok(Ordering::Equal);
        }
        self.snap(job, 2 * FIRST_BITS)?;
        let is_zero = match (self.rational(), below) {
            (Some(_), Some(below)) => return below.sign(job, &self.specialised(job, p)?),
            (Some(t), None) if t.is_zero() => return clock.numbers.sign(job, &clock.at_start(job, p)?),
            (Some(t), None) => clock.sum(job, p)?.vanishes_at(job, clock, &t)?,
            (None, _) => p.quotient(job, &self.equation)?.is_some(),
        };
        let (mut bits, mut is_zero) = (2 * FIRST_BITS, is_zero);
        let mut is_tested = self.rational().is_some();
        while !is_zero {
            // The normal form has lost the terms that cancel, however large they are.
            let ball = match below {
                None => self.axis.series(job, p, bits)?.value(job, &self.coordinate(job, bits)?, bits)?,
                Some(_) => self.ball(job, p, bits)?,
            };
            if let Some(sign) = side(&ball) {
                return Ok(sign);
            }
            if self.rational().is_some() && !is_tested {
                return self.close_sign(job, p);
            }
            if !is_tested && bits >= SUSPECT_BITS * if below.is_none() { 4 } else { 1 } {
                (is_tested, is_zero) = (true, self.is_root(job, p)?);
            }
            bits = doubled(job, bits)?;
        }
        Ok(Ordering::Equal)
    }

    /// `true` only if p vanishes at this time, by a gcd with its equation in one of the clock's variables. That needs no
    /// field that holds all the numbers, but fails unless each coefficient is the zero function or plainly not 0 here.
    fn shares_factor(&self, job: &Job, p: &MultiPoly) -> Result<bool> {
        let (clock, is_unsure) = (self.clock(), Cell::new(false));
        let (f, g) = (clock.expanded(job, &self.equation)?, clock.expanded(job, p)?);
        let shared = &clock.timers(&f) & &clock.timers(&g);
        let Some(v) = shared.into_iter().rev().min_by_key(|&v| f.degree(v) * g.degree(v)) else { return Ok(false) };
        let is_plain = |c: &MultiPoly| self.ball(job, c, SUSPECT_BITS).map(|ball| ball.sign().is_some());
        let vanishes = |c: &MultiPoly| {
            let vanishes = !is_plain(c)?;
            is_unsure.set(is_unsure.get() || (vanishes && !clock.sum(job, c)?.modes.is_empty()));
            Ok(vanishes)
        };
        let f = trimmed(&f, v, vanishes)?;
        if f.degree(v) == 0 {
            return Ok(false);
        }
        // The equation is the gcd times a cofactor, and so the gcd vanishes if that does not.
        let [_, cofactor, _] = f.pseudo_divide(job, &gcd_at(job, [&f, &g], v, vanishes)?, v)?;
        Ok(!is_unsure.get() && is_plain(&cofactor)?)
    }

    /// The exact test, for a coordinate that is not known to be rational.
    fn is_root(&self, job: &Job, p: &MultiPoly) -> Result<bool> {
        let Some(below) = &self.axis.below else {
            return Ok(self.shares_factor(job, p)? || self.clock().independent(job)?.vanishes(job, self, p)?);
        };
        let [f, g] = [&self.equation, p].map(|p| below.specialised(job, p));
        let gcd = gcd_at(job, [&f?, &g?], self.axis.variable, |c| below.vanishes(job, c))?;
        let [lower, upper] = self.ends().map(|end| self.axis.at(end).sign(job, &gcd));
        Ok(lower? != upper?)
    }
}
