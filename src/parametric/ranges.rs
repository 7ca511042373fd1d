//! The verdict for each real value of one parameter.
//!
//! Let g be the gcd of the even and odd parts of p. It has every root of p on the imaginary axis with its full
//! multiplicity, and its roots are symmetric about that axis. While the degrees of p, g and gcd(g, g′) stay the same,
//! no root reaches the axis, and none leaves it, since it would have to split in two. So the verdict can change only
//! at the zeros of their principal subresultants and, if g has multiple roots, where the invariant factors change.
//! Those points are decided one by one, and each gap between them by a rational point.

use std::cmp::Ordering;

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::assumptions::{Comparison, Side};
use super::routh;
use super::sets::{Chain, Conditions, Piece};
use super::stability::System;
use super::symbols::distinct_factors;
use crate::algebraic::{Algebraic, Part, sorted};
use crate::arith::ball::Ball;
use crate::arith::pi::pi_between;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::stability::Verdict;

/// The parameter, and the variable of the polynomial.
const K: usize = 0;
const X: usize = 1;

/// An open interval or a point, where `None` is infinity, and its verdict.
pub(super) type Span = ([Option<Algebraic>; 2], Verdict);

impl System {
    /// Ascending, and as few as can be. A point where the system is not defined, or a comparison fails, is in none.
    pub(super) fn ranges(&self, job: &Job, comparisons: &[Comparison]) -> Result<Vec<Span>> {
        let is_point = comparisons.iter().any(|comparison| comparison.relation.is_equation());
        let mut critical = if is_point { Vec::new() } else { self.critical(job)? };
        critical.extend(comparisons.iter().map(|comparison| match &comparison.side {
            Side::Polynomial(f) => f.clone(),
            Side::Distance(_, point) => MultiPoly::from_univariate(K, point.minpoly()),
        }));
        let verdict = |point: &Algebraic| match all_hold(job, comparisons, point)? {
            true => self.verdict(job, point),
            false => Ok(None),
        };
        let mut points = Vec::new();
        for f in distinct_factors(job, &critical)? {
            let roots = Algebraic::conjugates(job, f.to_univariate().expect("there is one parameter"))?;
            points.extend(roots.into_iter().filter(Algebraic::is_real));
        }
        let points = sorted(points, &|a, b| a.compare(job, Part::Real, b))?;
        let mut spans: Vec<Span> = Vec::new();
        let mut before = None;
        for at in 0..=points.len() {
            let (lower, upper) = (at.checked_sub(1).map(|before| &points[before]), points.get(at));
            let inside = verdict(&Algebraic::rational(&between(job, lower, upper)?))?;
            let at_lower = lower.map(verdict).transpose()?.flatten();
            match spans.last_mut() {
                Some(([_, end], _)) if inside.is_some() && before == inside && at_lower == inside => {
                    *end = upper.cloned()
                }
                _ => {
                    spans.extend(at_lower.map(|verdict| ([lower.cloned(), lower.cloned()], verdict)));
                    spans.extend(inside.map(|verdict| ([lower.cloned(), upper.cloned()], verdict)));
                }
            }
            before = inside;
        }
        Ok(spans)
    }

    /// Polynomials in the parameter, between whose zeros the verdict is constant.
    fn critical(&self, job: &Job) -> Result<Vec<MultiPoly>> {
        let rising = self.mapped(job, self.polynomial.coefficients(X))?;
        let part = |parity: usize| {
            let kept =
                rising.iter().enumerate().map(|(k, c)| if k % 2 == parity { c.clone() } else { MultiPoly::ZERO });
            MultiPoly::from_coefficients(X, kept.collect())
        };
        let mut critical = [&self.poles[..], std::slice::from_ref(self.polynomial.leading(X))].concat();
        let mut gcd = |f: &MultiPoly, g: &MultiPoly| -> Result<MultiPoly> {
            critical.extend([f, g].map(|p| p.leading(X).clone()));
            let (gcd, principal) = match f.is_zero() || g.is_zero() {
                true => (f + g, MultiPoly::ONE),
                false => Chain::default().gcd(job, [f, g], X)?,
            };
            critical.push(principal);
            Ok(gcd)
        };
        let g = gcd(&part(0), &part(1))?;
        let at_infinity = rising.iter().rev().take_while(|c| c.is_zero()).count();
        let has_multiple_root = gcd(&g, &g.derivative(X))?.degree(X) > 0 || at_infinity > 1;
        if let Some(a) = self.matrix.as_ref().filter(|_| has_multiple_root) {
            critical.extend(a.invariants(job, &piece(job, Vec::new())?, X, false)?.divisors);
        }
        Ok(critical)
    }

    /// `None` where the system is not defined.
    fn verdict(&self, job: &Job, point: &Algebraic) -> Result<Option<Verdict>> {
        let here = piece(job, vec![MultiPoly::from_univariate(K, point.minpoly())])?;
        let sign = |f: &MultiPoly| sign_at(job, &here, point, f);
        let of_polynomial = |p: &MultiPoly| {
            // At a rational point the table is one of integers.
            let p = if point.degree() == 1 { here.chain.reduce(job, p)? } else { p.clone() };
            let mut falling = self.mapped(job, here.chain.cleaned(job, p, X)?.coefficients(X))?;
            falling.reverse();
            routh::verdict(job, &falling, &sign)
        };
        for f in self.poles.iter().chain([&self.polynomial]) {
            if here.chain.vanishes(job, f)? {
                return Ok(None);
            }
        }
        let verdict = match (of_polynomial(&self.polynomial)?, &self.matrix) {
            (None, Some(a)) => {
                of_polynomial(&a.invariants(job, &here, X, false)?.factors.pop().unwrap_or(MultiPoly::ONE))?
            }
            (verdict, _) => verdict,
        };
        Ok(Some(verdict.unwrap_or(Verdict::Unbounded)))
    }
}

fn all_hold(job: &Job, comparisons: &[Comparison], point: &Algebraic) -> Result<bool> {
    for Comparison { side, relation } in comparisons {
        let sign = match side {
            Side::Polynomial(f) => {
                sign_at(job, &piece(job, vec![MultiPoly::from_univariate(K, point.minpoly())])?, point, f)?
            }
            Side::Distance(sign, bound) => *sign * point.compare(job, Part::Real, bound)?,
        };
        if !relation.allows(sign) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The verdict of the span that holds π, if one does. No end is π, since the ends are algebraic.
pub(super) fn verdict_at_pi(job: &Job, spans: &[Span]) -> Result<Option<Verdict>> {
    let is_below = |end: &Algebraic| -> Result<bool> {
        let mut bits = 64;
        loop {
            let ([low, high], [below, above]) = (end.ball(job, Part::Real, bits)?.ends(), pi_between(job, bits)?);
            if high < below || low > above {
                return Ok(high < below);
            }
            bits *= 2;
        }
    };
    for ([lower, upper], verdict) in spans {
        if lower.as_ref().map_or(Ok(true), is_below)? && !upper.as_ref().map_or(Ok(false), is_below)? {
            return Ok(Some(*verdict));
        }
    }
    Ok(None)
}

/// The whole line, or the roots of an irreducible polynomial.
fn piece(job: &Job, zero: Vec<MultiPoly>) -> Result<Piece> {
    Ok(Conditions { zero, nonzero: Vec::new() }.pieces(job)?.swap_remove(0))
}

/// Zero is told exactly, and else balls of rising precision must come to exclude it.
fn sign_at(job: &Job, here: &Piece, point: &Algebraic, f: &MultiPoly) -> Result<Ordering> {
    let (p, mut bits) = (f.to_univariate().expect("there is one parameter"), 64);
    loop {
        job.poll()?;
        let k = point.ball(job, Part::Real, bits)?;
        let step = |value: Ball, c| value.times(&k).add(&Ball::integer(c, bits), bits);
        match p.coefficients().iter().rev().fold(Ball::integer(&0.into(), bits), step).sign() {
            Some(Sign::Positive) => return Ok(Ordering::Greater),
            Some(Sign::Negative) => return Ok(Ordering::Less),
            _ if bits == 64 && here.chain.vanishes(job, f)? => return Ok(Ordering::Equal),
            _ => bits *= 2,
        }
    }
}

/// A short rational strictly between two real numbers, where `None` is infinite.
fn between(job: &Job, lower: Option<&Algebraic>, upper: Option<&Algebraic>) -> Result<RBig> {
    let mut bits = 16;
    loop {
        job.poll()?;
        let ends = |point: Option<&Algebraic>| {
            point.map(|point| point.ball(job, Part::Real, bits).map(|ball| ball.ends())).transpose()
        };
        match (ends(lower)?, ends(upper)?) {
            (None, None) => return Ok(RBig::ZERO),
            (Some([_, low]), None) => return Ok(RBig::from(low.floor() + 1)),
            (None, Some([high, _])) => return Ok(RBig::from(high.ceil() - 1)),
            (Some([_, low]), Some([high, _])) if low < high => {
                // The next multiple of 2^−k after `low`, for the least k that will do.
                let mut scale = RBig::ONE;
                loop {
                    job.poll()?;
                    let next = RBig::from((&low * &scale).floor() + 1) / &scale;
                    if next < high {
                        return Ok(next);
                    }
                    scale *= RBig::from(2);
                }
            }
            _ => bits *= 2,
        }
    }
}
