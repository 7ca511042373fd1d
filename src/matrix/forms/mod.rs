//! Normal forms: Frobenius's under similarity, and Hermite's and Smith's over ℤ and ℚ[x].

mod frobenius;
mod integers;
mod polynomial_matrix;
mod polynomials;
mod smith;
#[cfg(test)]
mod tests;

use dashu_int::IBig;
use dashu_ratio::RBig;

pub use frobenius::Frobenius;
pub use polynomial_matrix::PolynomialMatrix;

use super::{Dense, IntMatrix, Matrix, RealMatrix, Values};
use crate::context::{Context, Job};
use crate::error::{Error, Result};

/// A normal form `form` = `left`·A·`right`. The transforms have inverses over the same ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NormalForm<M> {
    /// Of the same shape as A.
    pub form: M,
    /// `None` unless the transforms were asked for.
    pub left: Option<M>,
    /// `None` unless the transforms were asked for, and always for Hermite's form, which combines only rows.
    pub right: Option<M>,
}

impl<M> NormalForm<M> {
    fn convert<N>(self, convert: impl Fn(M) -> Result<N>) -> Result<NormalForm<N>> {
        let (left, right) = (self.left.map(&convert).transpose()?, self.right.map(&convert).transpose()?);
        Ok(NormalForm { form: convert(self.form)?, left, right })
    }
}

/// A principal ideal domain that has a Hermite form. The default value is zero.
trait Ring: Clone + Default + PartialEq {
    fn one() -> Self;
    /// Of two normalised elements, a proper divisor is no larger.
    fn size(&self) -> usize;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    /// `None` unless `divisor`, which is not zero, divides this.
    fn quotient(&self, job: &Job, divisor: &Self) -> Result<Option<Self>>;
    fn product(job: &Job, a: &Dense<Self>, b: &Dense<Self>) -> Result<Dense<Self>>;
    fn hermite(job: &Job, a: &Dense<Self>, transform: bool) -> Result<NormalForm<Dense<Self>>>;
}

/// One of the two forms, with or without its transforms.
type Method<R> = fn(&Job, &Dense<R>, bool) -> Result<NormalForm<Dense<R>>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Hermite,
    Smith,
}

impl Form {
    /// Its name, and how it is found.
    fn method<R: Ring>(self) -> (&'static str, Method<R>) {
        match self {
            Self::Hermite => ("Hermite form", R::hermite),
            Self::Smith => ("Smith form", smith::smith),
        }
    }
}

impl Matrix {
    /// Hermite's form of a matrix of integers, by rows: an echelon form whose pivots are positive, with the entries above
    /// each in [0, pivot) and the zero rows last.
    pub fn hermite(&self, context: &Context, transform: bool) -> Result<NormalForm<Self>> {
        context.run(|job| self.form(job, Form::Hermite, transform))
    }

    /// Smith's form of a matrix of integers: diagonal and not negative, with each entry dividing the next.
    pub fn smith(&self, context: &Context, transforms: bool) -> Result<NormalForm<Self>> {
        context.run(|job| self.form(job, Form::Smith, transforms))
    }

    pub(crate) fn form(&self, job: &Job, form: Form, asked: bool) -> Result<NormalForm<Self>> {
        let (name, method) = form.method::<IBig>();
        job.stage(name);
        let a = IntMatrix::try_from_fn(job, self.rows(), self.cols(), |i, j| {
            let z = self.entry(i, j);
            if z.is_real() && z.re.denominator().is_one() {
                return Ok(z.re.into_parts().0);
            }
            let place = format!("the entry in row {}, column {} is not an integer", i + 1, j + 1);
            Err(Error::input(format!("{place}: the {name} is over the integers, unless --var names a variable")))
        })?;
        let exact = |entries: Vec<IBig>| Values::Exact(entries.into_iter().map(RBig::from).collect());
        method(job, &a, asked)?.convert(|a| Ok(RealMatrix::dense(a.rows, a.cols, exact(a.entries)).into()))
    }
}
