//! Polynomials over a number field, and their residues modulo one that is monic and irreducible.

use dashu_ratio::RBig;

use crate::algebraic::{Element, NumberField};
use crate::context::Job;
use crate::error::Result;

/// The coefficients, lowest power first. The last is not zero.
pub(super) type Poly = Vec<Element>;

pub(super) struct Ring<'a> {
    job: &'a Job<'a>,
    field: &'a NumberField,
}

fn trimmed(mut p: Poly) -> Poly {
    p.truncate(p.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
    p
}

impl<'a> Ring<'a> {
    pub(super) fn new(job: &'a Job, field: &'a NumberField) -> Self {
        Self { job, field }
    }

    /// a + `multiple`·b.
    pub(super) fn sum(&self, mut a: Poly, multiple: i64, b: &[Element]) -> Poly {
        a.resize(a.len().max(b.len()), Element::default());
        a.iter_mut().zip(b).for_each(|(x, y)| *x = x.plus(multiple, y));
        trimmed(a)
    }

    pub(super) fn product(&self, a: &[Element], b: &[Element]) -> Result<Poly> {
        let mut product = vec![Element::default(); a.len() + b.len()];
        a.iter().enumerate().try_for_each(|(k, x)| self.field.add_multiple(self.job, &mut product[k..], x, b))?;
        Ok(trimmed(product))
    }

    /// The product of some powers.
    pub(super) fn expanded(&self, factors: &[(Poly, usize)]) -> Result<Poly> {
        let mut factors = factors.iter().flat_map(|(factor, times)| std::iter::repeat_n(factor, *times));
        factors.try_fold(vec![Element::integer(1)], |product, factor| self.product(&product, factor))
    }

    pub(super) fn remainder(&self, a: Poly, modulus: &[Element]) -> Result<Poly> {
        self.field.div_rem(self.job, a, modulus).map(|[_, remainder]| remainder)
    }

    /// The k-th Taylor coefficient of p at a root of the modulus: Σ C(j, k)·pⱼ·xʲ⁻ᵏ.
    pub(super) fn taylor(&self, p: &[Element], k: usize, modulus: &[Element]) -> Result<Poly> {
        let (mut derivative, mut binomial) = (Vec::new(), RBig::ONE);
        for (j, c) in p.iter().enumerate().skip(k) {
            derivative.push(c.scaled(&binomial));
            binomial = binomial * RBig::from(j + 1) / RBig::from(j + 1 - k);
        }
        self.remainder(derivative, modulus)
    }

    /// The inverse of a residue that is not zero, by Euclid's algorithm on pairs (r, s) with r ≡ s·a.
    pub(super) fn inverse(&self, a: &[Element], modulus: &[Element]) -> Result<Poly> {
        let (mut earlier, mut later) = ((modulus.to_vec(), Poly::new()), (a.to_vec(), vec![Element::integer(1)]));
        while let Some(leading) = later.0.last() {
            let scale = [self.field.inverse(self.job, leading)?];
            let monic = (self.product(&later.0, &scale)?, self.product(&later.1, &scale)?);
            let [quotient, remainder] = self.field.div_rem(self.job, earlier.0, &monic.0)?;
            later = (remainder, self.sum(earlier.1, -1, &self.product(&quotient, &monic.1)?));
            earlier = monic;
        }
        Ok(earlier.1)
    }
}
