//! The closed form of a combination c·x(t) of the states, from its Laplace transform.
//!
//! If p is the least polynomial with c·p(A) = 0, then c(sI − A)⁻¹ = Σ cAᵏ·pₖ(s)/p(s), where pₖ is the quotient of p by
//! sᵏ⁺¹. So only the modes that c can see appear. The transform of the input is a rational function too. At a root λ of
//! multiplicity m of the denominator P, the inverse transform of N/P has the terms aₘ₋₁₋ⱼ·tʲ/j!·e^(λt), where the aₖ are
//! the Taylor coefficients of (s − λ)ᵐN/P. They are polynomials in λ, the same for all roots of an irreducible factor.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::residues::{Poly, Ring};
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::Result;
use crate::reach::expression::{Monomial, Term};
use crate::reach::{Expression, Problem, Variable, Wave};

/// The states that an exact flow may involve, and the bits of a number on the way to its polynomial.
pub(super) const MOST_STATES: usize = 40;
const MOST_BITS: usize = 8000;

/// Σ `powers[j]`(λ)·tʲ·e^(λt), over j and the roots λ of a monic irreducible polynomial. Not zero.
pub(super) struct Mode {
    pub(super) factor: Poly,
    pub(super) powers: Vec<Poly>,
}

/// For each monomial in the starting values and the constants, the function of time that it is multiplied by.
pub(super) type Response = BTreeMap<Monomial, Vec<Mode>>;

/// Starting values and constants that are known.
pub(super) type Fixed = BTreeMap<Variable, RBig>;

/// The part of a system that some states depend on.
pub(super) struct Flow<'a> {
    problem: &'a Problem,
    states: &'a [usize],
    fixed: &'a Fixed,
}

/// The states on which these depend, ascending, or `None` if they are too many.
pub(super) fn upstream(problem: &Problem, states: impl IntoIterator<Item = usize>) -> Option<Vec<usize>> {
    let (mut seen, mut open) = (BTreeSet::new(), Vec::from_iter(states));
    while let Some(state) = open.pop() {
        if seen.insert(state) {
            open.extend(problem.a.support(state));
        }
        if seen.len() > MOST_STATES {
            return None;
        }
    }
    Some(seen.into_iter().collect())
}

/// The expression with the known values put in.
pub(super) fn with_fixed(job: &Job, problem: &Problem, expression: &Expression, fixed: &Fixed) -> Result<Expression> {
    let number = |value: &RBig| Expression::number(Element::from_coordinates(std::slice::from_ref(value)));
    expression.substituted(job, problem.field(), |variable| fixed.get(&variable).map(number))
}

/// The power of t in a term, and the rest of its monomial.
fn split_time(term: &Term) -> (usize, Monomial) {
    match term.monomial.split_last() {
        Some((&(Variable::Time, power), rest)) => (power, rest.to_vec()),
        _ => (0, term.monomial.clone()),
    }
}

/// `[N, f]` such that N/fᵏ⁺¹ is the transform of tᵏ times a wave: the real or imaginary part of k!/(s − a − ib)ᵏ⁺¹.
fn transform(ring: &Ring, wave: &Wave, k: usize) -> Result<[Poly; 2]> {
    let (line, b) = (vec![wave.rate.negated(), Element::integer(1)], std::slice::from_ref(&wave.frequency));
    let [mut re, mut im] = [vec![Element::integer((1..=k).map(UBig::from).product::<UBig>())], Vec::new()];
    if wave.frequency.is_zero() {
        return Ok([re, line]);
    }
    for _ in 0..=k {
        let turned = ring.sum(ring.product(&re, &line)?, -1, &ring.product(&im, b)?);
        (im, re) = (ring.sum(ring.product(&im, &line)?, 1, &ring.product(&re, b)?), turned);
    }
    Ok([if wave.is_sine { im } else { re }, ring.sum(ring.product(&line, &line)?, 1, &ring.product(b, b)?)])
}

impl<'a> Flow<'a> {
    /// `states` are closed under [`upstream`].
    pub(super) fn new(problem: &'a Problem, states: &'a [usize], fixed: &'a Fixed) -> Self {
        Self { problem, states, fixed }
    }

    /// c, cA, cA², … while they are independent, and p. `None` if the numbers grow too long.
    fn krylov(&self, job: &Job, mut row: Vec<Element>) -> Result<Option<(Vec<Vec<Element>>, Poly)>> {
        let (field, n) = (self.problem.field(), self.states.len());
        let entries = |&i: &usize| self.states.iter().map(|&j| self.problem.a.entry(i, j)).collect();
        let a: Vec<Vec<Element>> = self.states.iter().map(entries).collect();
        // Each reduced row is followed by the polynomial in A that gives it, and has the entry −1 at its pivot.
        let (mut rows, mut echelon) = (Vec::new(), Vec::<(usize, Vec<Element>)>::new());
        loop {
            let mut rest = row.clone();
            rest.resize(n + rows.len(), Element::default());
            rest.push(Element::integer(1));
            for (pivot, reduced) in &echelon {
                let factor = rest[*pivot].clone();
                field.add_multiple(job, &mut rest, &factor, reduced)?;
            }
            let Some(pivot) = rest[..n].iter().position(|x| !x.is_zero()) else {
                return Ok(Some((rows, rest.split_off(n))));
            };
            if rest.iter().any(|x| x.bits() > MOST_BITS) {
                return Ok(None);
            }
            let scale = field.inverse(job, &rest[pivot])?.negated();
            echelon.push((pivot, rest.iter().map(|x| field.mul(job, x, &scale)).collect::<Result<_>>()?));
            let mut next = vec![Element::default(); n];
            row.iter().zip(&a).try_for_each(|(x, a)| field.add_multiple(job, &mut next, x, a))?;
            rows.push(std::mem::replace(&mut row, next));
        }
    }

    /// The closed form of Σ weight·state, or `None` if its numbers are too long.
    pub(super) fn response(&self, job: &Job, weights: &BTreeMap<usize, Element>) -> Result<Option<Response>> {
        let (problem, ring) = (self.problem, Ring::new(job, self.problem.field()));
        let row = self.states.iter().map(|state| weights.get(state).cloned().unwrap_or_default()).collect();
        let Some((rows, p)) = self.krylov(job, row)? else { return Ok(None) };
        // The numerator over p of c(sI − A)⁻¹ times a column.
        let gain = |column: &dyn Fn(&[Element]) -> Result<Element>| {
            let mut terms = rows.iter().enumerate();
            terms.try_fold(Poly::new(), |sum, (k, row)| {
                Ok(ring.sum(sum, 1, &ring.product(&[column(row)?], &p[k + 1..])?))
            })
        };
        let (mut forced, mut poles) = (Vec::new(), Vec::<(Poly, usize)>::new());
        for (at, input) in problem.input.iter().enumerate() {
            let column: Vec<Element> = self.states.iter().map(|&state| problem.b.entry(state, at)).collect();
            let gain: Poly = gain(&|row| problem.field().dot(job, row, &column))?;
            for term in with_fixed(job, problem, input, self.fixed)?.terms().filter(|_| !gain.is_empty()) {
                let (power, monomial) = split_time(term);
                let [numerator, pole] = transform(&ring, &term.wave, power)?;
                let numerator =
                    ring.product(&ring.product(&numerator, std::slice::from_ref(&term.coefficient))?, &gain)?;
                match poles.iter_mut().find(|known| known.0 == pole) {
                    Some(known) => known.1 = known.1.max(power + 1),
                    None => poles.push((pole.clone(), power + 1)),
                }
                forced.push((monomial, numerator, (pole, power + 1)));
            }
        }
        let (common, mut numerators) = (ring.expanded(&poles)?, BTreeMap::<Monomial, Poly>::new());
        let mut add = |monomial: Monomial, numerator: Poly| {
            let sum = numerators.entry(monomial).or_default();
            *sum = ring.sum(std::mem::take(sum), 1, &numerator);
        };
        for (monomial, numerator, pole) in forced {
            let [cofactor, _] = problem.field().div_rem(job, common.clone(), &ring.expanded(&[pole])?)?;
            add(monomial, ring.product(&numerator, &cofactor)?);
        }
        for (at, &state) in self.states.iter().enumerate() {
            let numerator = ring.product(&gain(&|row| Ok(row[at].clone()))?, &common)?;
            match self.fixed.get(&Variable::State(state)) {
                Some(value) => add(Vec::new(), numerator.iter().map(|c| c.scaled(value)).collect()),
                None => add(vec![(Variable::State(state), 1)], numerator),
            }
        }
        for (factor, multiplicity) in if p.len() > 1 { problem.field().factors(job, &p)? } else { Vec::new() } {
            match poles.iter_mut().find(|known| known.0 == factor) {
                Some(known) => known.1 += multiplicity,
                None => poles.push((factor, multiplicity)),
            }
        }
        inverted(&ring, &numerators, &ring.product(&p, &common)?, &poles).map(Some)
    }
}

/// The inverse transforms of fractions with one denominator, whose irreducible factors are given.
fn inverted(
    ring: &Ring,
    numerators: &BTreeMap<Monomial, Poly>,
    denominator: &[Element],
    factors: &[(Poly, usize)],
) -> Result<Response> {
    let mut response = Response::new();
    for (factor, m) in factors {
        let below = (*m..2 * m).map(|k| ring.taylor(denominator, k, factor)).collect::<Result<Vec<_>>>()?;
        let inverse = ring.inverse(&below[0], factor)?;
        for (monomial, numerator) in numerators {
            let mut series: Vec<Poly> = Vec::new();
            for k in 0..*m {
                let mut rest = ring.taylor(numerator, k, factor)?;
                for (g, a) in below[1..].iter().zip(series.iter().rev()) {
                    rest = ring.sum(rest, -1, &ring.product(g, a)?);
                }
                series.push(ring.remainder(ring.product(&rest, &inverse)?, factor)?);
            }
            let (mut powers, mut weight) = (Vec::<Poly>::new(), RBig::ONE);
            for a in series.iter().skip_while(|a| a.is_empty()).collect::<Vec<_>>().into_iter().rev() {
                powers.push(a.iter().map(|c| c.scaled(&weight)).collect());
                weight /= RBig::from(powers.len());
            }
            if !powers.is_empty() {
                response.entry(monomial.clone()).or_default().push(Mode { factor: factor.clone(), powers });
            }
        }
    }
    Ok(response)
}
