//! The determinant and the characteristic and minimal polynomials on a piece.
//!
//! The first two have no special case. A polynomial that annihilates A on the piece does so at each point, so it is the
//! minimal one wherever that has the same degree, which is the shape.

use super::answer::{Entry, RegimeAnswer};
use super::explore::Generic;
use super::frobenius::{Invariants, Operator};
use super::sets::Piece;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// The coefficients of f over its leading one, highest power first. One is reduced on the piece only if that
/// leaves no denominator, so that it gains no pole.
fn coefficients(job: &Job, piece: &Piece, f: &MultiPoly, x: usize) -> Result<Vec<Fraction>> {
    let coefficient = |c: &MultiPoly| {
        let short = piece.fraction(job, c, f.leading(x))?;
        if short.denominator().is_constant() { Ok(short) } else { Fraction::new(job, c, f.leading(x)) }
    };
    f.powers(x).iter().rev().map(coefficient).collect()
}

fn polynomial(falling: Vec<Fraction>) -> RegimeAnswer<Entry> {
    let expression = Entry(falling.iter().rev().cloned().collect());
    RegimeAnswer::Polynomial { expression, coefficients: falling.into_iter().map(|c| Entry::new(vec![c])).collect() }
}

fn everywhere(answer: RegimeAnswer<Entry>) -> Generic {
    Generic { answer, shape: Vec::new(), required: Vec::new(), divisors: Vec::new() }
}

pub(super) fn det(job: &Job, piece: &Piece, x: usize, a: &Operator) -> Result<Generic> {
    let last = coefficients(job, piece, &a.characteristic(job, x)?, x)?.swap_remove(a.order);
    Ok(everywhere(RegimeAnswer::Det(Entry::new(vec![if a.order % 2 == 1 { last.negated() } else { last }]))))
}

pub(super) fn charpoly(job: &Job, piece: &Piece, x: usize, a: &Operator) -> Result<Generic> {
    Ok(everywhere(polynomial(coefficients(job, piece, &a.characteristic(job, x)?, x)?)))
}

pub(super) fn minpoly(job: &Job, piece: &Piece, x: usize, a: &Operator) -> Result<Generic> {
    let Invariants { mut factors, required, divisors, .. } = a.invariants(job, piece, x, false)?;
    let Entry(mut rising) = Entry::monic(job, piece, &factors.pop().unwrap_or(MultiPoly::ONE), x)?;
    rising.reverse();
    Ok(Generic { shape: vec![rising.len()], answer: polynomial(rising), required, divisors })
}
