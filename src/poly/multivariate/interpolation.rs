//! A gcd from its values at small integers for the lowest variable v, after Brown.
//!
//! Take the arguments as polynomials in the other variables over ℤ[v], without content, and let γ be the gcd of their
//! leading coefficients. Some multiple H of their gcd has the leading coefficient γ. Where γ is not 0, the value of H
//! divides the gcd of the values, and is a multiple of it at all but finitely many points. So a common divisor with the
//! leading monomial of a gcd of values is the gcd.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::MultiPoly;
use crate::context::Job;
use crate::error::Result;

/// The first monomial in the variables above v, as variables with their powers, and its coefficient.
fn lead(mut p: &MultiPoly, v: usize) -> (Vec<(usize, usize)>, &MultiPoly) {
    let mut monomial = Vec::new();
    while let Some(main) = p.main_variable().filter(|&main| main > v) {
        monomial.push((main, p.degree(main)));
        p = p.initial();
    }
    (monomial, p)
}

/// The content in ℤ[v], and the rest.
fn split(job: &Job, p: &MultiPoly, v: usize) -> Result<[MultiPoly; 2]> {
    let content = MultiPoly::common_factor(job, p.coefficients_from(v + 1))?;
    let rest = p.without(job, &content)?;
    Ok([content, rest])
}

/// For polynomials that are not zero and have no variable below v.
pub(super) fn gcd(job: &Job, a: &MultiPoly, b: &MultiPoly, v: usize) -> Result<MultiPoly> {
    let ([a_content, a], [b_content, b]) = (split(job, a, v)?, split(job, b, v)?);
    let (content, leading) = (a_content.gcd(job, &b_content)?, lead(&a, v).1.gcd(job, lead(&b, v).1)?);
    // Newton's form: `sum` has the values at the roots of `nodes`. Its coefficients are integers if those of H are.
    let (mut sum, mut nodes, mut least) = (MultiPoly::ZERO, MultiPoly::ONE, None::<Vec<_>>);
    let mut point = IBig::ONE;
    loop {
        point = if point > IBig::ZERO { -point } else { IBig::ONE - point };
        let node = MultiPoly::constant(point.clone());
        let at = |p: &MultiPoly| p.substituted(job, v, &node);
        let scale = at(&leading)?;
        if scale.is_zero() {
            continue;
        }
        let image = at(&a)?.gcd(job, &at(&b)?)?.primitive();
        let (monomial, own) = lead(&image, v);
        match least.as_ref().map_or(Ordering::Less, |least| monomial.cmp(least)) {
            Ordering::Greater => continue,
            Ordering::Less => (sum, nodes, least) = (MultiPoly::ZERO, MultiPoly::ONE, Some(monomial)),
            Ordering::Equal => {}
        }
        let Some(factor) = scale.quotient(job, own)? else { continue };
        let Some(step) = (&image.times(job, &factor)? - &at(&sum)?).quotient(job, &at(&nodes)?)? else { continue };
        if step.is_zero() {
            let guess = split(job, &sum, v)?[1].primitive();
            if a.quotient(job, &guess)?.is_some() && b.quotient(job, &guess)?.is_some() {
                return guess.times(job, &content);
            }
        }
        sum = &sum + &step.times(job, &nodes)?;
        nodes = nodes.times(job, &(&MultiPoly::variable(v) - &node))?;
    }
}
