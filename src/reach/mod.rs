//! Reachability: whether a trajectory from a set of starts ever enters an unsafe set.

mod answer;
mod bounds;
mod decide;
mod enclosing;
mod exact;
mod exponential;
mod expression;
mod feedthrough;
mod formula;
mod plot;
mod points;
mod problem;
#[cfg(test)]
mod tests;
mod vacuity;
mod words;

pub(crate) use answer::Outcome;
pub use answer::{Coordinate, Piece, Reach, Safety, Witness};
pub use bounds::Bounds;
pub use exponential::RealRoot;
pub(crate) use exponential::real_roots;
pub(crate) use expression::{Affine, Expression, Variable, Wave};
pub(crate) use formula::{Formula, Relation};
pub use problem::Problem;
pub(crate) use problem::{Bound, Coefficients, Disturbance};
