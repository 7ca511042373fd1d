//! A polynomial of low degree that vanishes on one variety and not on another.
//!
//! The members of a chain come from projections, so their degrees are high, and their common zeros include every point
//! where the projections of two components cross. The ideal itself often has generators of low degree. They are the
//! linear relations between the remainders of the monomials.

use std::collections::BTreeSet;

use dashu_base::Sign;

use super::Chain;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::IntMatrix;
use crate::poly::multivariate::MultiPoly;

/// The search ends at the degree that has more monomials than this.
const MOST_MONOMIALS: usize = 60;

impl Chain {
    /// A polynomial in the variables of `equations`, and of no higher degree, that vanishes on this variety but not on
    /// all the `others`, if one is found.
    pub(super) fn separator(&self, job: &Job, others: &[Self], equations: &[MultiPoly]) -> Result<Option<MultiPoly>> {
        let variables: BTreeSet<usize> = equations.iter().flat_map(MultiPoly::variables).collect();
        let mut monomials = BTreeSet::from([MultiPoly::ONE]);
        for _ in 0..equations.iter().map(MultiPoly::total_degree).max().unwrap_or(0) {
            for monomial in monomials.clone() {
                for &v in &variables {
                    monomials.insert(monomial.times(job, &MultiPoly::variable(v))?);
                }
            }
            if monomials.len() > MOST_MONOMIALS {
                break;
            }
            for f in self.relations(job, monomials.iter().cloned().collect())? {
                for other in others {
                    if other.is_seen_nonzero(job, &f)? {
                        return Ok(Some(f));
                    }
                }
            }
        }
        Ok(None)
    }

    /// A basis of the combinations of some polynomials that vanish on the variety, the simplest first.
    fn relations(&self, job: &Job, all: Vec<MultiPoly>) -> Result<Vec<MultiPoly>> {
        let table = MultiPoly::coefficient_table(&self.reduce_all(job, all.clone())?);
        let combination = |weights: Vec<_>| {
            let mut sum = MultiPoly::ZERO;
            for (weight, f) in weights.into_iter().zip(&all) {
                sum.add_product(job, Sign::Positive, &MultiPoly::constant(weight), f)?;
            }
            Ok(sum.primitive())
        };
        let kernel = IntMatrix::new(table.len(), all.len(), table.concat()).kernel(job)?;
        let mut found = kernel.vectors.into_iter().map(combination).collect::<Result<Vec<_>>>()?;
        found.sort_by_cached_key(MultiPoly::complexity);
        Ok(found)
    }
}
