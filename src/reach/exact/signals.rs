//! Long coefficients get variables of their own.
//!
//! An entry of e^(At) with d irrational eigenvalues has d² terms in 2d variables, and elimination multiplies such entries
//! many times over. With a variable for each, only the few functions whose roots are needed are ever expanded. Every sign
//! is still taken from the true values, so nothing is lost but some factors.

use std::collections::BTreeSet;

use dashu_int::IBig;

use super::system::{System, with_coefficients};
use crate::poly::multivariate::MultiPoly;

/// Polynomials in fewer variables stay small, and keep the factors that come from the flow.
const LEAST_VARIABLES: usize = 4;

fn constant_term(p: &MultiPoly) -> &MultiPoly {
    p.main_variable().map_or(p, |main| constant_term(&p.powers(main)[0]))
}

/// A primitive s and the integer k with p = k·s plus its constant term, so that the two sides of a slab share s.
fn split(p: &MultiPoly) -> (MultiPoly, IBig) {
    let rest = p - constant_term(p);
    (rest.primitive(), IBig::from_parts(rest.sign(), rest.integer_content()))
}

impl System {
    /// The same system with signals, if they are worth having.
    pub(super) fn abbreviated(mut self) -> Self {
        let (first, has_unknown) = (self.clock.size(), |p: &MultiPoly| p.main_variable() >= Some(self.clock.size()));
        let polys = self.constraints.iter().map(|c| &c.poly).filter(|p| has_unknown(p));
        let moving = polys.flat_map(|p| p.coefficients_from(first)).filter(|c| !self.clock.timers(c).is_empty());
        let signals = BTreeSet::from_iter(moving.map(|c| split(c).0).filter(|s| s.term_count() > 1));
        if BTreeSet::from_iter(signals.iter().flat_map(MultiPoly::variables)).len() < LEAST_VARIABLES {
            return self;
        }
        let signals = Vec::from_iter(signals);
        let mut short = |c: &MultiPoly| {
            let (signal, multiple) = split(c);
            let named = |at: usize| &MultiPoly::variable(first + at).scaled(&multiple) + constant_term(c);
            signals.binary_search(&signal).map_or_else(|_| c.clone(), named)
        };
        for constraint in self.constraints.iter_mut().filter(|c| c.poly.main_variable() >= Some(first)) {
            constraint.poly = with_coefficients(&constraint.poly, [first, signals.len()], &mut short);
        }
        Self { clock: self.clock.with_signals(signals), ..self }
    }
}
