//! Polynomials by the schoolbook methods.

use dashu_ratio::RBig;

use super::json::Part;
use super::number::Number;
use crate::context::{Job, Limit};
use crate::error::Result;

/// The coefficients from the constant term up. The last is not zero, so the zero polynomial has none.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Polynomial(Vec<Number>);

impl Part<'_> {
    /// In the file, the highest power comes first.
    pub(super) fn polynomial(&self) -> Result<Polynomial> {
        let coefficients = self.list(|c| c.number())?;
        self.job
            .admit(Limit::Order, coefficients.len().saturating_sub(1), || format!("the degree of {}", self.place()))?;
        if coefficients.first().is_some_and(Number::is_zero) {
            return self.expected("a list of coefficients that does not begin with 0");
        }
        Ok(Polynomial(coefficients.into_iter().rev().collect()))
    }

    pub(super) fn monic(&self) -> Result<Polynomial> {
        let p = self.polynomial()?;
        if p.is_monic() { Ok(p) } else { self.expected("a list of coefficients that begins with 1") }
    }
}

impl Polynomial {
    pub(super) fn new(mut coefficients: Vec<Number>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Self(coefficients)
    }

    pub(super) fn one() -> Self {
        Self(vec![Number::ONE])
    }

    pub(super) fn coefficients(&self) -> &[Number] {
        &self.0
    }

    /// That of the zero polynomial is 0 here.
    pub(super) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn is_monic(&self) -> bool {
        self.0.last() == Some(&Number::ONE)
    }

    /// This plus p·q.
    pub(super) fn plus_product(self, job: &Job, p: &Self, q: &Self) -> Result<Self> {
        let mut sum = self.0;
        sum.resize(sum.len().max((p.0.len() + q.0.len()).saturating_sub(1)), Number::default());
        for (i, x) in p.0.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
            job.poll()?;
            sum[i..].iter_mut().zip(&q.0).try_for_each(|(sum, y)| sum.add_product(job, x, y))?;
        }
        Ok(Self::new(sum))
    }

    pub(super) fn times(&self, job: &Job, other: &Self) -> Result<Self> {
        Self::default().plus_product(job, self, other)
    }

    /// The remainder on division by a `monic` polynomial.
    pub(super) fn modulo(&self, job: &Job, monic: &Self) -> Result<Self> {
        let (mut rest, lower) = (self.0.clone(), &monic.0[..monic.degree()]);
        for at in (0..rest.len().saturating_sub(lower.len())).rev() {
            job.poll()?;
            let top = rest.pop().unwrap_or_default().negated();
            rest[at..].iter_mut().zip(lower).try_for_each(|(rest, c)| rest.add_product(job, &top, c))?;
        }
        Ok(Self::new(rest))
    }

    /// `None` for the zero polynomial.
    pub(super) fn made_monic(&self, job: &Job) -> Result<Option<Self>> {
        let Some(Number { re, im }) = self.0.last() else { return Ok(None) };
        let square = re * re + im * im;
        self.times(job, &Self(vec![Number { re: re / &square, im: -im / &square }])).map(Some)
    }

    pub(super) fn derivative(&self, job: &Job) -> Result<Self> {
        let terms = self.0.iter().enumerate().skip(1).map(|(k, c)| c.times(job, &RBig::from(k).into()));
        terms.collect::<Result<_>>().map(Self)
    }

    /// The matrix of the multiplication by x modulo a monic polynomial, in the basis 1, x, x², ….
    pub(super) fn companion(&self, job: &Job) -> Result<Vec<Vec<Number>>> {
        let n = self.degree();
        // A short list makes a large matrix, and each of its numbers takes the room of four.
        job.admit(Limit::Entries, n.saturating_mul(4 * n), || format!("the companion matrix of degree {n}"))?;
        let entry = |i: usize, j: usize| match j + 1 {
            next if next == n => self.0[i].negated(),
            next => RBig::from(u8::from(next == i)).into(),
        };
        (0..n).map(|i| job.poll().map(|()| (0..n).map(|j| entry(i, j)).collect())).collect()
    }
}
