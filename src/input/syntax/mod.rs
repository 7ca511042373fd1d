//! Expressions: a parser that yields a syntax tree, and its evaluation over a [`Domain`](evaluate::Domain).

mod decimal;
mod evaluate;
mod expression;
mod fractions;
mod function;
mod numbers;
mod polynomials;
mod radicals;
mod signals;
mod words;
mod written;

pub(super) use decimal::Decimal;
pub(super) use expression::{Expr, Notation, is_not_finite};
pub(super) use fractions::Fractions;
pub(super) use function::function;
pub(super) use numbers::Numbers;
pub(super) use polynomials::{polynomial, polynomial_entry};
pub(super) use radicals::{Radicals, with_radicals};
pub(super) use signals::{Signals, Sum};
pub(super) use written::{Convention, Written, checked_name};
