//! Sums of terms c·m·e^(at)·cos(bt) and c·m·e^(at)·sin(bt), for monomials m and numbers a, b, c of a real field.
//!
//! Distinct terms are linearly independent functions, so an expression is the zero function only if it has no term.

use std::collections::{BTreeMap, BTreeSet};

use dashu_ratio::RBig;

use crate::algebraic::{Element, NumberField};
use crate::context::{Job, Limit};
use crate::error::Result;

/// What a name in a problem stands for. Each kind counts from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Variable {
    State(usize),
    Output(usize),
    Constant(usize),
    Disturbance(usize),
    Time,
}

/// Ascending variables, each with a positive power.
pub(crate) type Monomial = Vec<(Variable, usize)>;

/// e^(rate·t) times the cosine or sine of frequency·t. The frequency is not negative, and positive for a sine.
/// The default is the constant 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Wave {
    pub(crate) rate: Element,
    pub(crate) frequency: Element,
    pub(crate) is_sine: bool,
}

impl Wave {
    pub(crate) fn is_one(&self) -> bool {
        self.rate.is_zero() && self.frequency.is_zero()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub(crate) coefficient: Element,
    pub(crate) monomial: Monomial,
    pub(crate) wave: Wave,
}

/// A sum of terms that differ in monomial or wave, and whose coefficients are not zero. The default is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Expression(BTreeMap<Monomial, Vec<Term>>);

/// constant + Σ weight·variable, with ascending variables and no weight zero.
#[derive(Clone, Debug, Default)]
pub(crate) struct Affine {
    pub(crate) constant: Element,
    pub(crate) weights: Vec<(Variable, Element)>,
}

/// A term takes about as much memory as this many entries of a matrix.
const ENTRIES_OF_A_TERM: usize = 100;

impl Expression {
    pub(crate) fn number(value: Element) -> Self {
        Self::from_iter([Term { coefficient: value, monomial: Vec::new(), wave: Wave::default() }])
    }

    pub(crate) fn variable(variable: Variable) -> Self {
        let monomial = vec![(variable, 1)];
        Self::from_iter([Term { coefficient: Element::integer(1), monomial, wave: Wave::default() }])
    }

    /// A wave whose frequency may have any sign.
    pub(crate) fn wave(job: &Job, field: &NumberField, wave: Wave) -> Result<Self> {
        let mut sum = Self::default();
        sum.add_signed(job, field, Term { coefficient: Element::integer(1), monomial: Vec::new(), wave })?;
        Ok(sum)
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        self.0.values().flatten()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The variables of the monomials, and the time if there is a wave.
    pub(crate) fn variables(&self) -> BTreeSet<Variable> {
        let time = self.terms().any(|term| !term.wave.is_one()).then_some(Variable::Time);
        self.0.keys().flatten().map(|&(variable, _)| variable).chain(time).collect()
    }

    /// The highest total degree of a monomial.
    pub(crate) fn degree(&self) -> usize {
        self.0.keys().map(|monomial| monomial.iter().map(|factor| factor.1).sum()).max().unwrap_or(0)
    }

    pub(crate) fn to_affine(&self) -> Option<Affine> {
        let mut affine = Affine::default();
        for term in self.terms() {
            match term.monomial[..] {
                _ if !term.wave.is_one() => return None,
                [] => affine.constant = term.coefficient.clone(),
                [(variable, 1)] => affine.weights.push((variable, term.coefficient.clone())),
                _ => return None,
            }
        }
        Some(affine)
    }

    pub(crate) fn to_number(&self) -> Option<Element> {
        self.to_affine().filter(|affine| affine.weights.is_empty()).map(|affine| affine.constant)
    }

    pub(crate) fn add_term(&mut self, term: Term) {
        let monomial = term.monomial.clone();
        let alike = self.0.entry(monomial.clone()).or_default();
        match alike.iter_mut().find(|other| other.wave == term.wave) {
            Some(other) => other.coefficient = other.coefficient.plus(1, &term.coefficient),
            None => alike.push(term),
        }
        alike.retain(|term| !term.coefficient.is_zero());
        if alike.is_empty() {
            self.0.remove(&monomial);
        }
    }

    /// Adds a term whose frequency may have any sign: the cosine is even and the sine is odd.
    fn add_signed(&mut self, job: &Job, field: &NumberField, mut term: Term) -> Result<()> {
        let sign = field.sign(job, &term.wave.frequency)?;
        if sign.is_lt() {
            term.wave.frequency = term.wave.frequency.negated();
            if term.wave.is_sine {
                term.coefficient = term.coefficient.negated();
            }
        }
        if !(sign.is_eq() && term.wave.is_sine) {
            self.add_term(term);
        }
        Ok(())
    }

    pub(crate) fn plus(mut self, other: &Self) -> Self {
        other.terms().cloned().for_each(|term| self.add_term(term));
        self
    }

    pub(crate) fn negated(&self) -> Self {
        self.terms().map(|term| Term { coefficient: term.coefficient.negated(), ..term.clone() }).collect()
    }

    /// The value at t = 0, in the other variables.
    pub(crate) fn at_time_zero(&self) -> Self {
        let stays = |term: &&Term| !term.wave.is_sine && term.monomial.iter().all(|factor| factor.0 != Variable::Time);
        self.terms().filter(stays).map(|term| Term { wave: Wave::default(), ..term.clone() }).collect()
    }

    /// The derivative in t, with the other variables held.
    pub(crate) fn derivative(&self, job: &Job, field: &NumberField) -> Result<Self> {
        let mut sum = Self::default();
        for term in self.terms() {
            let Term { coefficient, monomial, wave } = term;
            sum.add_term(Term { coefficient: field.mul(job, coefficient, &wave.rate)?, ..term.clone() });
            let turned = field.mul(job, coefficient, &wave.frequency)?;
            sum.add_term(Term {
                coefficient: if wave.is_sine { turned } else { turned.negated() },
                monomial: monomial.clone(),
                wave: Wave { is_sine: !wave.is_sine, ..wave.clone() },
            });
            if let Some((&(Variable::Time, power), others)) = monomial.split_last() {
                let monomial =
                    others.iter().copied().chain((power > 1).then_some((Variable::Time, power - 1))).collect();
                sum.add_term(Term { coefficient: coefficient.scaled(&power.into()), monomial, wave: wave.clone() });
            }
        }
        Ok(sum)
    }

    /// With a and b the two angles, 2 cos a cos b = cos(a − b) + cos(a + b), 2 sin a sin b = cos(a − b) − cos(a + b),
    /// 2 sin a cos b = sin(a − b) + sin(a + b), and 2 cos a sin b = −sin(a − b) + sin(a + b).
    pub(crate) fn times(&self, job: &Job, field: &NumberField, other: &Self) -> Result<Self> {
        let pairs = self.terms().count().saturating_mul(other.terms().count());
        let size = pairs.saturating_mul(ENTRIES_OF_A_TERM);
        job.admit(Limit::Entries, size, || format!("the memory for a product of {pairs} terms"))?;
        let (mut product, half) = (Self::default(), RBig::from_parts(1.into(), 2_u8.into()));
        for (x, y) in self.terms().flat_map(|x| other.terms().map(move |y| (x, y))) {
            let (coefficient, monomial) = (field.mul(job, &x.coefficient, &y.coefficient)?, joined(x, y));
            let (rate, is_sine) = (x.wave.rate.plus(1, &y.wave.rate), x.wave.is_sine != y.wave.is_sine);
            let wave = |side: i64| {
                let frequency = x.wave.frequency.plus(side, &y.wave.frequency);
                Wave { rate: rate.clone(), frequency, is_sine }
            };
            if x.wave.frequency.is_zero() || y.wave.frequency.is_zero() {
                product.add_term(Term { coefficient, monomial, wave: wave(1) });
                continue;
            }
            for side in [-1, 1] {
                let is_negative = y.wave.is_sine && x.wave.is_sine == (side == 1);
                let coefficient = coefficient.scaled(&if is_negative { -&half } else { half.clone() });
                product.add_signed(job, field, Term { coefficient, monomial: monomial.clone(), wave: wave(side) })?;
            }
        }
        Ok(product)
    }

    /// The expression with each variable that `value` knows replaced by what it gives. Waves stay as they are.
    pub(crate) fn substituted(
        &self,
        job: &Job,
        field: &NumberField,
        value: impl Fn(Variable) -> Option<Self>,
    ) -> Result<Self> {
        let mut sum = Self::default();
        for term in self.terms() {
            let mut product = Self::from_iter([Term { monomial: Vec::new(), ..term.clone() }]);
            for &(variable, power) in &term.monomial {
                let factor = value(variable).unwrap_or_else(|| Self::variable(variable));
                product = (0..power).try_fold(product, |product, _| product.times(job, field, &factor))?;
            }
            sum = sum.plus(&product);
        }
        Ok(sum)
    }
}

/// The product of the monomials of two terms.
fn joined(x: &Term, y: &Term) -> Monomial {
    let mut powers = BTreeMap::new();
    for &(variable, power) in x.monomial.iter().chain(&y.monomial) {
        *powers.entry(variable).or_insert(0) += power;
    }
    powers.into_iter().collect()
}

impl FromIterator<Term> for Expression {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|term| sum.add_term(term));
        sum
    }
}
