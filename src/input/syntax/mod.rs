//! Expressions: a parser that yields a syntax tree, and its evaluation over a [`Domain`](evaluate::Domain).

mod decimal;
mod evaluate;
mod expression;
mod fractions;
mod numbers;
mod polynomials;
mod radicals;
mod signals;

pub(super) use decimal::Decimal;
pub(super) use expression::{Expr, is_not_finite};
pub(super) use fractions::Fractions;
pub(super) use numbers::Numbers;
pub(super) use polynomials::polynomial;
pub(super) use radicals::{Radicals, with_radicals};
pub(super) use signals::{Signals, Sum};
