//! Constructible sets of complex points: where some polynomials vanish and others do not.

mod chain;
mod components;
mod piece;
mod separator;
mod witness;

pub(super) use chain::Chain;
pub(super) use piece::{Conditions, Piece};
