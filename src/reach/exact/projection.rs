//! Collins's projection, cut down to what one sample point needs.
//!
//! On a connected set on which the degree of f and that of gcd(f, f') are constant, the distinct roots of f move
//! continuously and stay distinct. If the degree of gcd(f, g) is constant too, then a root of f that is one of g stays
//! so, and no others meet. These degrees are constant if the coefficients and the principal subresultant coefficients
//! keep their signs, each up to the first that is not 0 at the sample. This needs only continuous coefficients: no
//! polynomial has to be square-free, and one may vanish on a whole fibre.

use std::collections::HashMap;
use std::rc::Rc;

use super::line::{Cell, Reason};
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::exponential::{Point, trimmed};

type Factors = Rc<Vec<(MultiPoly, usize)>>;

/// What has been computed, since many samples need the same polynomials.
#[derive(Default)]
pub(super) struct Projector {
    factors: HashMap<MultiPoly, Factors>,
    irreducible: Vec<MultiPoly>,
    principals: HashMap<([MultiPoly; 2], usize), Rc<Vec<MultiPoly>>>,
}

/// One projection along a variable, over a point.
struct Shadow<'a> {
    projector: &'a mut Projector,
    point: &'a Point,
    variable: usize,
    reason: Reason,
}

impl Projector {
    /// The irreducible factors, which have a positive sign. Most that resultants have were met before, and are cheap
    /// to divide out.
    pub(super) fn factors(&mut self, job: &Job, p: &MultiPoly) -> Result<Factors> {
        if let Some(factors) = self.factors.get(p) {
            return Ok(factors.clone());
        }
        let (mut rest, mut factors) = (p.primitive(), Vec::new());
        for known in &self.irreducible {
            let mut multiplicity = 0;
            while !rest.is_constant()
                && let Some(quotient) = rest.quotient(job, known)?
            {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            factors.extend((multiplicity > 0).then(|| (known.clone(), multiplicity)));
        }
        for (factor, multiplicity) in rest.factors(job)? {
            self.irreducible.push(factor.primitive());
            factors.push((factor.primitive(), multiplicity));
        }
        Ok(self.factors.entry(p.clone()).or_insert(Rc::new(factors)).clone())
    }

    /// Adds the factors of p to a reason.
    pub(super) fn include(&mut self, job: &Job, reason: &mut Reason, p: &MultiPoly) -> Result<()> {
        reason.extend(self.factors(job, p)?.iter().map(|(factor, _)| factor.clone()));
        Ok(())
    }

    /// The reason why cells that cover the axis of a variable over a point do so over the points about it.
    pub(super) fn project(&mut self, job: &Job, point: &Point, variable: usize, chain: &[&Cell]) -> Result<Reason> {
        let mut shadow = Shadow { projector: self, point, variable, reason: Reason::new() };
        for (at, cell) in chain.iter().enumerate() {
            let (moving, resting): (Vec<_>, Vec<_>) = cell.reason.iter().partition(|p| p.degree(variable) > 0);
            shadow.reason.extend(resting.into_iter().cloned());
            match &cell.edges {
                // The degree of the gcd is a sum over the roots of g of terms that can only drop nearby, so none does.
                [Some(edge), _] if cell.is_point => {
                    shadow.delineate(job, &edge.poly)?;
                    moving.iter().try_for_each(|f| shadow.separate(job, &edge.poly, f))?;
                }
                edges => {
                    moving.iter().try_for_each(|f| shadow.delineate(job, f))?;
                    for edge in edges.iter().flatten() {
                        edge.beyond.iter().try_for_each(|f| shadow.separate(job, &edge.poly, f))?;
                    }
                }
            }
            let next = chain.get(at + 1).and_then(|next| next.edges[0].as_ref());
            for (upper, lower) in [cell.edges[0].as_ref(), next].map(|lower| (cell.edges[1].as_ref(), lower)) {
                upper.zip(lower).map_or(Ok(()), |(f, g)| shadow.separate(job, &f.poly, &g.poly))?;
            }
        }
        Ok(shadow.reason)
    }
}

impl Shadow<'_> {
    /// Keeps the sign of p, and says whether that is 0.
    fn keep(&mut self, job: &Job, p: &MultiPoly) -> Result<bool> {
        if self.point.clock().reduced(job, p)?.is_zero() {
            return Ok(true);
        }
        let factors = self.projector.factors(job, p)?;
        for (factor, _) in factors.iter() {
            if self.point.vanishes(job, factor)? {
                self.reason.insert(factor.clone());
                return Ok(true);
            }
        }
        self.projector.include(job, &mut self.reason, p).map(|()| false)
    }

    /// Keeps the degree of f, and gives it with that degree.
    fn keep_degree(&mut self, job: &Job, f: &MultiPoly) -> Result<MultiPoly> {
        trimmed(f, self.variable, |c| self.keep(job, c))
    }

    /// Keeps the degree of the gcd of two polynomials whose leading coefficients do not vanish.
    fn keep_gcd(&mut self, job: &Job, mut pair: [MultiPoly; 2]) -> Result<()> {
        pair.sort();
        let key = (pair, self.variable);
        if !self.projector.principals.contains_key(&key) {
            let chain = key.0[0].subresultants(job, &key.0[1], self.variable)?;
            let principal =
                |(j, s): (usize, MultiPoly)| s.coefficients(self.variable).into_iter().nth(j).unwrap_or_default();
            self.projector
                .principals
                .insert(key.clone(), Rc::new(chain.into_iter().enumerate().map(principal).collect()));
        }
        for principal in self.projector.principals[&key].clone().iter() {
            if !self.keep(job, principal)? {
                break;
            }
        }
        Ok(())
    }

    fn delineate(&mut self, job: &Job, f: &MultiPoly) -> Result<()> {
        let f = self.keep_degree(job, f)?;
        self.keep_gcd(job, [f.derivative(self.variable), f])
    }

    fn separate(&mut self, job: &Job, f: &MultiPoly, g: &MultiPoly) -> Result<()> {
        if f == g {
            return Ok(());
        }
        let pair = [self.keep_degree(job, f)?, self.keep_degree(job, g)?];
        self.keep_gcd(job, pair)
    }
}
