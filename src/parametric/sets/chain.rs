//! An irreducible variety, and arithmetic in the field K of the rational functions on it.
//!
//! A chain t₁, t₂, … has rising main variables, and each member is irreducible over the field that those before it
//! define. The polynomials that vanish on its variety are a prime ideal, and they are just those whose
//! pseudo-remainder by the chain is zero (Ritt). Where no initial vanishes, the zeros of the chain are that variety.

use std::cell::OnceCell;

use super::witness::Witness;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;

/// A variable above all others, whose powers hold a list of polynomials that must be scaled alike.
const LIST: usize = usize::MAX - 1;
/// An inverse in a number field has coefficients that are longer by about the degree, so it is only taken up to this.
const INVERTED_DEGREE: usize = 8;

/// The members, and a witness once one has been sought.
#[derive(Clone, Debug, Default)]
pub(in crate::parametric) struct Chain(Vec<MultiPoly>, OnceCell<Option<Witness>>);

fn main_variable(member: &MultiPoly) -> usize {
    member.main_variable().unwrap_or(0)
}

fn degree(member: &MultiPoly) -> usize {
    member.degree(main_variable(member))
}

impl Chain {
    pub(super) fn new(members: Vec<MultiPoly>) -> Self {
        Self(members, OnceCell::new())
    }

    pub(in crate::parametric) fn members(&self) -> &[MultiPoly] {
        &self.0
    }

    /// The degree of K over the functions of the free variables.
    pub(in crate::parametric) fn field_degree(&self) -> usize {
        self.0.iter().fold(1, |product, t| product.saturating_mul(degree(t)))
    }

    /// Whether f gives the value of its main variable, which is above the chain, as a ratio of numbers in a large field.
    /// Such a polynomial can be a member as it stands, and its reduction would only be longer.
    pub(super) fn is_ratio(&self, job: &Job, f: &MultiPoly) -> Result<bool> {
        Ok(degree(f) == 1
            && self.field_degree() > INVERTED_DEGREE
            && self.0.iter().all(|t| t.main_variable() < f.main_variable())
            && self.is_number(f.initial())
            && self.is_number(&f.tail())
            && !self.vanishes(job, f.initial())?)
    }

    /// The pseudo-remainder of f: on the variety, f times powers of the initials and a rational number.
    pub(in crate::parametric) fn reduce(&self, job: &Job, f: &MultiPoly) -> Result<MultiPoly> {
        let remainder = |f: MultiPoly, t| Ok(f.pseudo_remainder(job, t, main_variable(t))?.0.primitive());
        self.0.iter().rev().try_fold(f.primitive(), remainder)
    }

    /// Reduces polynomials with one factor for all.
    pub(in crate::parametric) fn reduce_all(&self, job: &Job, all: Vec<MultiPoly>) -> Result<Vec<MultiPoly>> {
        let len = all.len();
        let mut reduced = self.reduce(job, &MultiPoly::from_coefficients(LIST, all))?.coefficients(LIST);
        reduced.resize(len, MultiPoly::ZERO);
        Ok(reduced)
    }

    /// Whether f is zero all over the variety.
    pub(in crate::parametric) fn vanishes(&self, job: &Job, f: &MultiPoly) -> Result<bool> {
        if self.0.is_empty() || f.is_constant() {
            return Ok(f.is_zero());
        }
        Ok(!self.is_seen_nonzero(job, f)? && self.reduce(job, f)?.is_zero())
    }

    /// Whether a witness shows that f does not vanish. That is quick, and nearly always so if it does not.
    pub(super) fn is_seen_nonzero(&self, job: &Job, f: &MultiPoly) -> Result<bool> {
        let witness = match self.1.get() {
            Some(witness) => witness,
            None => {
                let found = Witness::find(job, &self.0, |_| Ok(true))?;
                self.1.get_or_init(|| found)
            }
        };
        Ok(witness.as_ref().is_some_and(|witness| witness.proves_nonzero(f)))
    }

    /// f without those powers of `variable`, which is above the chain, whose coefficients vanish.
    pub(in crate::parametric) fn cleaned(&self, job: &Job, f: MultiPoly, variable: usize) -> Result<MultiPoly> {
        if self.0.is_empty() {
            return Ok(f);
        }
        let kept = |c: &MultiPoly| Ok(if self.vanishes(job, c)? { MultiPoly::ZERO } else { c.clone() });
        Ok(MultiPoly::from_coefficients(variable, f.powers(variable).iter().map(kept).collect::<Result<_>>()?))
    }

    /// Whether each variable of f takes finitely many values. Then f vanishes everywhere or nowhere.
    pub(super) fn is_number(&self, f: &MultiPoly) -> bool {
        let mut open = f.variables();
        for member in self.0.iter().rev() {
            if open.contains(&main_variable(member)) {
                open.extend(member.variables());
                open.remove(&main_variable(member));
            }
        }
        open.is_empty()
    }

    /// A gcd in K\[`variable`\] of two polynomials whose leading coefficients do not vanish, and a polynomial in the
    /// lower variables. Wherever that and those coefficients are not zero, the gcd keeps its degree.
    pub(in crate::parametric) fn gcd(
        &self,
        job: &Job,
        [f, g]: [&MultiPoly; 2],
        variable: usize,
    ) -> Result<(MultiPoly, MultiPoly)> {
        for (j, s) in f.subresultants(job, g, variable)?.into_iter().enumerate() {
            if s.degree(variable) == j && !self.vanishes(job, s.leading(variable))? {
                return Ok((s.primitive_in(job, variable)?, s.leading(variable).clone()));
            }
        }
        let shorter = if f.degree(variable) < g.degree(variable) { f } else { g };
        Ok((shorter.primitive_in(job, variable)?, MultiPoly::ONE))
    }

    /// f/g in K\[`variable`\] up to a factor in K, where g divides f.
    pub(in crate::parametric) fn quotient(
        &self,
        job: &Job,
        [f, g]: [&MultiPoly; 2],
        variable: usize,
    ) -> Result<MultiPoly> {
        let [_, quotient, _] = f.pseudo_divide(job, g, variable)?;
        quotient.primitive_in(job, variable)
    }

    /// A number u ≠ 0 that makes u·f an integer, if f ≠ 0 is a number in a small field; else 1. Euclid's algorithm
    /// against each member keeps remainder ≡ factor·f, and ends on a remainder without the member's variable.
    pub(super) fn rationaliser(&self, job: &Job, f: &MultiPoly) -> Result<MultiPoly> {
        if f.is_constant() || self.field_degree() > INVERTED_DEGREE || !self.is_number(f) || self.vanishes(job, f)? {
            return Ok(MultiPoly::ONE);
        }
        let mut last = self.reduce_all(job, vec![f.clone(), MultiPoly::ONE])?;
        for (at, member) in self.0.iter().enumerate().rev() {
            let (variable, lower) = (main_variable(member), Self::new(self.0[..at].to_vec()));
            let mut before = vec![member.clone(), MultiPoly::ZERO];
            while last[0].degree(variable) > 0 {
                let [scale, quotient, remainder] = before[0].pseudo_divide(job, &last[0], variable)?;
                let factor = MultiPoly::cross(job, [&scale, &before[1]], [&quotient, &last[1]])?;
                before = std::mem::replace(&mut last, lower.reduce_all(job, vec![remainder, factor])?);
            }
        }
        self.reduce(job, &last[1])
    }

    /// The distinct irreducible factors in K\[`variable`\] of f, which is irreducible over ℚ, and reduced or a
    /// [ratio](Self::is_ratio). They are ready to be members.
    pub(super) fn factors(&self, job: &Job, f: &MultiPoly, variable: usize) -> Result<Vec<MultiPoly>> {
        if self.is_ratio(job, f)? {
            let reduced = self.reduce(job, f)?.primitive_in(job, variable)?;
            return Ok(vec![if reduced.bulk() < f.bulk() { reduced } else { f.clone() }]);
        }
        let irreducible = f.degree(variable) == 1
            || self.field_degree() == 1
            || Witness::find(job, &self.0, |witness| witness.proves_irreducible(job, f, variable))?.is_some();
        let factors = if irreducible { vec![f.clone()] } else { self.by_norms(job, f, variable)? };
        factors.iter().map(|g| self.normalised(job, g, variable)).collect()
    }

    /// f, whose leading coefficient does not vanish, up to a factor in K: reduced, and led by an integer if that is cheap.
    fn normalised(&self, job: &Job, f: &MultiPoly, variable: usize) -> Result<MultiPoly> {
        let f = f.times(job, &self.rationaliser(job, f.leading(variable))?)?;
        self.reduce(job, &f)?.primitive_in(job, variable)
    }

    /// The [gcd](Self::gcd) alone, for a g that is not constant. Subresultants are not reduced, so their degrees in the members'
    /// variables grow at each step. Euclid's remainders are, and over a small number field they can be kept short.
    /// Elsewhere only the first is taken.
    fn plain_gcd(&self, job: &Job, [f, g]: [&MultiPoly; 2], variable: usize) -> Result<MultiPoly> {
        let is_small = self.field_degree() <= INVERTED_DEGREE
            && [f, g].iter().flat_map(|p| p.powers(variable)).all(|c| self.is_number(c));
        let (mut f, mut g) = (f.clone(), self.normalised(job, g, variable)?);
        loop {
            let remainder = self.reduce(job, &f.pseudo_remainder(job, &g, variable)?.0)?;
            if remainder.degree(variable) == 0 {
                return Ok(if remainder.is_zero() { g } else { MultiPoly::ONE });
            }
            f = std::mem::replace(&mut g, self.normalised(job, &remainder, variable)?);
            if !is_small {
                return Ok(self.gcd(job, [&f, &g], variable)?.0);
            }
        }
    }

    /// Trager: if the norm of f(y − θ) is square-free, its factors over the free variables, shifted back, each have
    /// one irreducible factor in common with f. That is so for θ = Σ sᵏ·yₖ over the members, for almost every s.
    fn by_norms(&self, job: &Job, f: &MultiPoly, variable: usize) -> Result<Vec<MultiPoly>> {
        let repeated = self.plain_gcd(job, [f, &f.derivative(variable)], variable)?;
        let f = self.normalised(job, &self.quotient(job, [f, &repeated], variable)?, variable)?;
        let (y, mut s) = (MultiPoly::variable(variable), 0);
        while f.degree(variable) > 1 {
            let generators = self.0.iter().filter(|t| degree(t) > 1).map(|t| MultiPoly::variable(main_variable(t)));
            let theta = generators.fold(MultiPoly::ZERO, |sum, generator| (&sum + &generator).scaled(&s.into()));
            let mut norm = self.reduce(job, &f.substituted(job, variable, &(&y - &theta))?)?;
            for (at, member) in self.0.iter().enumerate().rev() {
                let resultant = member.resultant(job, &norm, main_variable(member))?;
                norm = Self::new(self.0[..at].to_vec()).reduce(job, &resultant)?;
            }
            let norm = norm.primitive_in(job, variable)?;
            if norm.gcd(job, &norm.derivative(variable))?.is_constant() {
                let factors = norm.distinct_factors(job)?;
                let common = |factor: &MultiPoly| {
                    let shifted = self.reduce(job, &factor.substituted(job, variable, &(&y + &theta))?)?;
                    self.plain_gcd(job, [&shifted, &f], variable)
                };
                return if factors.len() == 1 { Ok(vec![f]) } else { factors.iter().map(common).collect() };
            }
            s += 1;
        }
        Ok(vec![f])
    }
}
