//! Conditions without repeated factors. Once the flow is put in, a square is no longer plain to see, and each of its
//! roots would need the exact test for a tangency.
//!
//! A polynomial is O·E², where O has the sign of its factors of odd multiplicity, and E the roots of the others.

use crate::algebraic::{Element, NumberField};
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::expression::{Term, Wave};
use crate::reach::{Expression, Formula, Relation, Variable};

/// Larger conditions stay as they are, as do those with square roots.
const MOST_VARIABLES: usize = 8;
const MOST_DEGREE: usize = 64;

/// The same set.
pub(super) fn without_powers(job: &Job, set: &Formula) -> Result<Formula> {
    set.replace_atoms(&|x, relation| Ok(split(job, x, relation)?.unwrap_or_else(|| Formula::Atom(x.clone(), relation))))
}

fn split(job: &Job, x: &Expression, relation: Relation) -> Result<Option<Formula>> {
    let variables = Vec::from_iter(x.variables());
    if !(2..=MOST_DEGREE).contains(&x.degree()) || variables.len() > MOST_VARIABLES {
        return Ok(None);
    }
    let Some(p) = integral(job, x, &variables)? else { return Ok(None) };
    let factors = p.square_free_factors(job)?;
    if factors.iter().all(|factor| factor.1 == 1) {
        return Ok(None);
    }
    let (odd, even): (Vec<_>, Vec<_>) = factors.iter().partition(|factor| factor.1 % 2 == 1);
    let odd = MultiPoly::product(job, odd.iter().map(|factor| &factor.0))?;
    // The sign is that of the leading term, in which the factors of even multiplicity are positive.
    let odd = if odd.sign() == p.sign() { odd } else { -&odd };
    let atom = |p: &MultiPoly, relation: Relation| match p.as_constant() {
        Some(number) => Formula::constant(relation.holds(number.cmp(&0.into()))),
        None => Formula::Atom(terms(p, &variables).into_iter().collect(), relation),
    };
    let is_closed = relation.holds(std::cmp::Ordering::Equal);
    let roots = even.iter().map(|factor| atom(&factor.0, if is_closed { Relation::Equal } else { Relation::Unequal }));
    let parts = [atom(&odd, relation)].into_iter().chain(roots).collect();
    Ok(Some(if is_closed { Formula::any(parts) } else { Formula::all(parts) }))
}

/// A positive multiple with integer coefficients, if they are rational.
fn integral(job: &Job, x: &Expression, variables: &[Variable]) -> Result<Option<MultiPoly>> {
    let coefficients: Vec<Element> = x.terms().map(|term| term.coefficient.clone()).collect();
    if coefficients.iter().any(|c| c.to_rational().is_none()) {
        return Ok(None);
    }
    let mut sum = MultiPoly::ZERO;
    for (term, integer) in x.terms().zip(NumberField::rationals().to_integers(job, &coefficients)?.0) {
        let mut product = MultiPoly::constant(integer);
        for &(variable, power) in &term.monomial {
            let place = variables.partition_point(|other| *other < variable);
            product = product.times(job, &MultiPoly::variable(place).pow(job, power)?)?;
        }
        sum = &sum + &product;
    }
    Ok(Some(sum))
}

fn terms(p: &MultiPoly, variables: &[Variable]) -> Vec<Term> {
    let Some(main) = p.main_variable() else {
        let coefficient = Element::integer(p.as_constant().cloned().unwrap_or_default());
        return vec![Term { coefficient, monomial: Vec::new(), wave: Wave::default() }];
    };
    let with_power = |(power, c): (usize, &MultiPoly)| {
        terms(c, variables).into_iter().map(move |mut term| {
            term.monomial.extend((power > 0).then_some((variables[main], power)));
            term
        })
    };
    p.powers(main).iter().enumerate().flat_map(with_power).collect()
}
