//! Greatest common divisors and square-free factors.
//!
//! Images modulo a prime on a line through a random point bound the gcd's degree in each variable, provided that they
//! keep the degree of one argument. That settles the coprime case and removes the variables that the gcd lacks. The
//! others are replaced by large integers, down to the modular gcd in one variable, and the result is read off its
//! digits. For a base of at least 2·min(|a|∞, |b|∞) + 2, a result that divides both arguments is their gcd (Char,
//! Geddes and Gonnet). Where those integers would be long, a variable is [interpolated](super::interpolation) first.

use dashu_base::{Gcd, Sign};
use dashu_int::IBig;

use super::{MultiPoly, interpolation};
use crate::arith::prime::Prime;
use crate::arith::random::Random;
use crate::context::Job;
use crate::error::Result;

/// The integers that stand for variables grow with the product of the degrees. Past these bits, interpolation takes
/// over for dense polynomials, and subresultants for sparse ones.
const DENSE_PACKED_BITS: usize = 1 << 13;
const PACKED_BITS: usize = 1 << 18;
/// Polynomials are dense if interpolation in every variable would take at most so many points for each term.
const POINTS_OF_A_TERM: usize = 30;
/// A gcd with a polynomial of at most this many terms costs less than a sum of several others.
const FEW_TERMS: usize = 8;

impl MultiPoly {
    /// The gcd over ℤ, with a positive [`sign`](Self::sign); 0 for two zeros.
    pub(crate) fn gcd(&self, job: &Job, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            let sum = self + other;
            return Ok(if sum.sign() == Sign::Negative { -&sum } else { sum });
        }
        if self.is_one() || other.is_one() {
            return Ok(Self::ONE);
        }
        job.poll()?;
        let content = IBig::from(self.integer_content().gcd(other.integer_content()));
        if self.is_constant() || other.is_constant() {
            return Ok(Self::constant(content));
        }
        Ok(primitive_gcd(job, &self.primitive(), &other.primitive())?.scaled(&content))
    }

    /// The gcd of any number of polynomials.
    pub(crate) fn common_factor<'a>(job: &Job, all: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        let mut all: Vec<&Self> = all.into_iter().filter(|p| !p.is_zero()).collect();
        all.sort_by_cached_key(|p| p.term_count());
        // Neighbours can share far more than all do, and a large gcd is dear. With a sum of the others it seldom is.
        let start = match &all[..] {
            [first, others @ ..] if others.len() > 2 && first.term_count() > FEW_TERMS => {
                first.gcd(job, &others.iter().fold(Self::ZERO, |sum, &p| &sum + p))?
            }
            _ => Self::ZERO,
        };
        all.into_iter().try_fold(start, |common, p| common.gcd(job, p))
    }

    pub(crate) fn lcm(&self, job: &Job, other: &Self) -> Result<Self> {
        self.times(job, &other.without(job, &self.gcd(job, other)?)?)
    }

    /// The gcd of the coefficients of the powers of `variable`.
    pub(crate) fn content(&self, job: &Job, variable: usize) -> Result<Self> {
        Self::common_factor(job, &self.coefficients(variable))
    }

    /// This polynomial over its [content](Self::content), with a positive sign.
    pub(crate) fn primitive_in(&self, job: &Job, variable: usize) -> Result<Self> {
        Ok(self.without(job, &self.content(job, variable)?)?.primitive())
    }

    /// Primitive, square-free, coprime factors that are not constant, each with its multiplicity. A factor has no
    /// content in its main variable.
    pub(crate) fn square_free_factors(&self, job: &Job) -> Result<Vec<(Self, usize)>> {
        let Some(variable) = self.main_variable() else { return Ok(Vec::new()) };
        let content = self.content(job, variable)?;
        let mut factors = content.square_free_factors(job)?;
        // Yun: with p = Π fᵢ^i, round k starts with rest = Π_{i≥k} fᵢ and slope = rest·Σ_{i≥k} (i − k)·fᵢ'/fᵢ.
        let mut rest = self.without(job, &content)?;
        let mut slope = rest.derivative(variable);
        for multiplicity in 0.. {
            let factor = rest.gcd(job, &slope)?;
            rest = rest.without(job, &factor)?;
            slope = &slope.without(job, &factor)? - &rest.derivative(variable);
            if multiplicity > 0 && !factor.is_constant() {
                factors.push((factor, multiplicity));
            }
            if rest.is_constant() {
                break;
            }
        }
        Ok(factors)
    }

    /// The bits of a coefficient after each variable but `kept` is replaced by an integer of `bits` bits or more.
    pub(super) fn packed_bits(&self, kept: usize, bits: usize) -> usize {
        let others = self.variables().into_iter().filter(|&v| v != kept);
        others.fold(bits, |bits, v| bits.saturating_mul(self.degree(v) + 1))
    }
}

/// For primitive polynomials that are not constant.
fn primitive_gcd(job: &Job, a: &MultiPoly, b: &MultiPoly) -> Result<MultiPoly> {
    let variables = &a.variables() | &b.variables();
    let main = variables.last().copied().unwrap_or(0);
    if variables.len() == 1
        && let (Some(a), Some(b)) = (a.to_univariate(), b.to_univariate())
    {
        return Ok(MultiPoly::from_univariate(main, &a.gcd(job, &b)?));
    }
    let bounds = variables.iter().map(|&v| Ok((v, degree_bound(job, a, b, v, main)?))).collect::<Result<Vec<_>>>()?;
    if bounds.iter().all(|&(_, bound)| bound == 0) {
        return Ok(MultiPoly::ONE);
    }
    for (divisor, multiple) in [(a, b), (b, a)] {
        if bounds.iter().all(|&(v, bound)| divisor.degree(v) == bound) && multiple.quotient(job, divisor)?.is_some() {
            return Ok(divisor.clone());
        }
    }
    if let Some(&(absent, _)) = bounds.iter().find(|&&(_, bound)| bound == 0) {
        return MultiPoly::common_factor(job, a.coefficients(absent).iter().chain(&b.coefficients(absent)));
    }
    let (variable, mut bits) = (bounds[0].0, a.height().min(b.height()) + 8);
    let points = bounds[..bounds.len() - 1].iter().fold(1_usize, |points, bound| points.saturating_mul(bound.1 + 2));
    let is_dense = points / POINTS_OF_A_TERM <= a.term_count() + b.term_count();
    let most = if is_dense { DENSE_PACKED_BITS } else { PACKED_BITS };
    while a.packed_bits(main, bits).max(b.packed_bits(main, bits)) <= most {
        let base = (IBig::ONE << bits) + 1;
        let [x, y] = [a, b].map(|p| p.substituted(job, variable, &MultiPoly::constant(IBig::clone(&base))));
        let guess = x?.gcd(job, &y?)?.digits(job, variable, &base)?.primitive();
        if a.quotient(job, &guess)?.is_some() && b.quotient(job, &guess)?.is_some() {
            return Ok(guess);
        }
        bits += bits / 2;
    }
    if is_dense { interpolation::gcd(job, a, b, variable) } else { by_subresultants(job, a, b, main) }
}

/// At least the degree of the gcd in `variable`, and most likely just that.
fn degree_bound(job: &Job, a: &MultiPoly, b: &MultiPoly, variable: usize, main: usize) -> Result<usize> {
    let (m, n) = (a.degree(variable), b.degree(variable));
    let Some(prime) = Prime::large().next().filter(|_| m.min(n) > 0) else { return Ok(m.min(n)) };
    job.poll()?;
    let mut random = Random::new(variable as u64);
    let point: Vec<u32> = (0..=main).map(|_| prime.reduce_u64(random.bits())).collect();
    let [x, y] = [a, b].map(|p| p.along(prime, &point, variable));
    Ok(if x.degree() == m || y.degree() == n { x.gcd(job, &y)?.degree().min(m).min(n) } else { m.min(n) })
}

fn by_subresultants(job: &Job, a: &MultiPoly, b: &MultiPoly, main: usize) -> Result<MultiPoly> {
    let shorter = if a.degree(main) < b.degree(main) { a } else { b };
    let chain = a.subresultants(job, b, main)?;
    let last = chain.iter().find(|s| !s.is_zero()).unwrap_or(shorter);
    last.primitive_in(job, main)?.times(job, &a.content(job, main)?.gcd(job, &b.content(job, main)?)?)
}

#[cfg(test)]
mod tests {
    use super::super::samples::random_multi;
    use super::*;
    use crate::context::with_job;

    #[test]
    fn the_gcd_is_that_of_the_subresultants() {
        let mut random = Random::new(4);
        with_job(|job| {
            for variables in (1..=4).cycle().take(300) {
                let [common, a, b] = [(); 3].map(|()| random_multi(job, &mut random, variables, 2));
                let [a, b] = [a, b].map(|p| p.times(job, &common).unwrap());
                if !a.is_zero() && !b.is_zero() {
                    let gcd = a.gcd(job, &b).unwrap();
                    assert_eq!(gcd, by_subresultants(job, &a, &b, variables - 1).unwrap());
                    assert_eq!(gcd, interpolation::gcd(job, &a, &b, 0).unwrap());
                    assert!(gcd.quotient(job, &common).unwrap().is_some());
                }
            }
        });
    }

    /// At the first points the cofactors are equal, or the leading coefficient is 0.
    #[test]
    fn interpolation_passes_over_unlucky_points() {
        let (v, x) = (MultiPoly::variable(0), MultiPoly::variable(1));
        with_job(|job| {
            for roots in [&[-1, 2, -2, 3][..], &[2, 3], &[-1]] {
                let factors: Vec<_> = roots.iter().map(|&root| &v - &root.into()).collect();
                let zero = MultiPoly::product(job, &factors).unwrap();
                for common in [&x + &v, (&zero.times(job, &x).unwrap() + &7.into()).primitive()] {
                    let [a, b] = [x.clone(), &x + &zero].map(|p| p.times(job, &common).unwrap());
                    assert_eq!(interpolation::gcd(job, &a, &b, 0), Ok(common));
                }
            }
        });
    }

    #[test]
    fn a_sparse_gcd_in_many_variables_is_found() {
        let sum = (0..24).fold(MultiPoly::ONE, |sum, v| &sum + &MultiPoly::variable(v));
        with_job(|job| {
            let [a, b] = [1, 2].map(|k| sum.times(job, &(&sum + &k.into())).unwrap());
            assert_eq!(a.gcd(job, &b), Ok(sum.clone()));
        });
    }
}
