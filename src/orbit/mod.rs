//! The orbit problem of Kannan and Lipton: every k ≥ 0 with Aᵏx = y, with Aᵏ = D, or with xᵏ ≡ q modulo f.
//!
//! `reduce` turns a question about a matrix into one about polynomials, which `congruence` answers with the help of
//! `cyclotomic` for roots of unity, and `height` for all other roots.

mod congruence;
mod cyclotomic;
mod height;
mod powers;
mod reduce;
mod steps;
#[cfg(test)]
mod tests;

use dashu_int::UBig;
use dashu_ratio::RBig;

use self::congruence::{Congruence, Miss, Outcome};
use crate::arith::Number;
use crate::context::{Context, Job};
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::{Layout, Matrix, rounding_warning};
use crate::poly::{IntPoly, Polynomial};

/// Whether an orbit meets its target, and when.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Orbit {
    /// `None` if it never does.
    pub hits: Option<Hits>,
    /// Why it never does, or what the hits are: a clause for people, whose wording may change.
    pub reason: String,
    /// A sentence to show to the user, if an operand [shows rounding](Matrix::shows_rounding).
    pub warning: Option<String>,
}

impl Orbit {
    fn warned(self, shows_rounding: bool) -> Self {
        Self {
            warning: rounding_warning(shows_rounding, "an orbit misses a target that is off by any rounding error"),
            ..self
        }
    }
}

/// The steps first + j·period for every j ≥ 0. Both are natural numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hits {
    /// The first step at which the target is met.
    pub first: Number,
    /// The steps from one hit to the next, or 0 if there is only one.
    pub period: Number,
}

impl From<Outcome> for Orbit {
    fn from(outcome: Outcome) -> Self {
        let number = |k: UBig| Number::real(RBig::from(k));
        match outcome {
            Outcome::Never(Miss { reason, .. }) => Self { hits: None, reason, warning: None },
            Outcome::Hit { first, period, .. } => {
                let reason = if period.is_zero() {
                    "no point of the orbit from there on is repeated"
                } else {
                    "the target lies on a cycle"
                };
                Self {
                    hits: Some(Hits { first: number(first), period: number(period) }),
                    reason: reason.to_owned(),
                    warning: None,
                }
            }
        }
    }
}

impl Matrix {
    /// Every k ≥ 0 with Aᵏ·from = to. With an `offset` b, each step is x⁺ = Ax + b. Vectors are rows or columns.
    pub fn orbit(&self, context: &Context, from: &Self, to: &Self, offset: Option<&Self>) -> Result<Orbit> {
        let shows_rounding = || [self, from, to].into_iter().chain(offset).any(Self::shows_rounding);
        context.run(|job| Ok(self.orbit_in(job, from, to, offset)?.0.warned(shows_rounding())))
    }

    /// The same in a running call, with the least real polynomial that kills the start.
    pub(crate) fn orbit_in(
        &self,
        job: &Job,
        from: &Self,
        to: &Self,
        offset: Option<&Self>,
    ) -> Result<(Orbit, IntPoly)> {
        let n = self.order("an orbit")?;
        let vector = |name: &str, v: &Self| {
            v.vector().filter(|v| v.len() == n).ok_or_else(|| {
                let need = format!("the {name} must be a row or column of {n} entries");
                Error::input(format!("the matrix is {n}×{n}, so {need}, but it is {}×{}", v.rows(), v.cols()))
            })
        };
        let (from, to) = (vector("start", from)?, vector("target", to)?);
        self.follow(job, &from, &to, offset.map(|b| vector("offset", b)).transpose()?.as_deref())
    }

    /// The same for vectors that fit.
    pub(crate) fn follow(
        &self,
        job: &Job,
        from: &[Number],
        to: &[Number],
        offset: Option<&[Number]>,
    ) -> Result<(Orbit, IntPoly)> {
        // An affine step is a linear one on (x, 1).
        let extended = offset.map(|b| self.with_offset(job, b)).transpose()?;
        let a = extended.as_ref().unwrap_or(self);
        let complex = !(a.is_real() && from.iter().chain(to).all(Number::is_real));
        let parts = |v: &[Number]| -> Vec<RBig> {
            let entries = v.iter().cloned().chain(offset.map(|_| Number::ONE));
            entries.flat_map(|z| [z.re, z.im].into_iter().take(1 + usize::from(complex))).collect()
        };
        let (mut outcome, least) = reduce::vectors(job, &*a.as_real(complex)?, &parts(from), &parts(to))?;
        if let (Outcome::Never(Miss { reason, order: Some(1) }), Some(_)) = (&mut outcome, offset) {
            reason.push_str(" (the offset adds an eigenvalue 1)");
        }
        Ok((outcome.into(), least))
    }

    /// Every k ≥ 0 with Aᵏ = `power`.
    pub fn logarithm(&self, context: &Context, power: &Self) -> Result<Orbit> {
        context.run(|job| Ok(self.logarithm_in(job, power)?.warned(self.shows_rounding() || power.shows_rounding())))
    }

    pub(crate) fn logarithm_in(&self, job: &Job, power: &Self) -> Result<Orbit> {
        let (n, rows, cols) = (self.order("an orbit")?, power.rows(), power.cols());
        if (rows, cols) != (n, n) {
            return Err(Error::input(format!("the matrix is {n}×{n}, but its supposed power is {rows}×{cols}")));
        }
        let complex = !(self.is_real() && power.is_real());
        reduce::matrices(job, &*self.as_real(complex)?, &*power.as_real(complex)?).map(Orbit::from)
    }

    /// The least k ≥ 1 with Aᵏ = I, or `None` if there is none.
    pub fn multiplicative_order(&self, context: &Context) -> Result<Option<Number>> {
        // The real form of a complex matrix has the same order.
        let order = context.run(|job| reduce::order(job, &*self.real_form("the multiplicative order")?))?;
        Ok(order.map(|order| Number::real(order.into())))
    }

    /// [A, b; 0, 1].
    fn with_offset(&self, job: &Job, b: &[Number]) -> Result<Self> {
        let (n, mut entries) = (b.len(), Vec::new());
        job.admit_dense(n + 1, n + 1)?;
        for (i, last) in b.iter().enumerate() {
            job.poll()?;
            entries.extend((0..n).map(|j| self.entry(i, j)).chain([last.clone()]));
        }
        entries.extend(std::iter::repeat_n(Number::ZERO, n).chain([Number::ONE]));
        Self::from_numbers(&entries, n + 1, n + 1, Layout::RowMajor)
    }
}

impl Polynomial {
    /// Every k ≥ 0 with xᵏ ≡ `power` modulo this polynomial. Both have rational coefficients.
    pub fn logarithm(&self, context: &Context, power: &Self) -> Result<Orbit> {
        context.run(|job| Ok(self.logarithm_in(job, power)?.warned(self.rounding.or(power.rounding).is_some())))
    }

    pub(crate) fn logarithm_in(&self, job: &Job, power: &Self) -> Result<Orbit> {
        let Some(modulus) = IntPoly::from_polynomial(self).filter(|_| power.is_real()) else {
            let message = "powers modulo a polynomial need rational coefficients; a companion matrix may be complex";
            return Err(Error::new(ErrorKind::Unsupported, message));
        };
        if modulus.is_zero() {
            return Err(Error::input("the modulus is the zero polynomial"));
        }
        let (to, denominator) = IntPoly::over_denominator(power.coefficients().iter().rev().map(|c| &c.re));
        let from = IntPoly::new(vec![denominator.into()]);
        Congruence { modulus, from, to }.solve(job).map(Orbit::from)
    }
}
