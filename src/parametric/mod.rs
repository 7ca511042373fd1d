//! Matrices with symbols: an answer for every value of the parameters, with each special case.

mod answer;
mod assumptions;
mod characteristic;
mod echelon;
mod explore;
mod forms;
mod frobenius;
mod jordan;
mod linear;
mod notes;
mod options;
mod ranges;
mod regimes;
mod routh;
mod sets;
mod stability;
mod symbols;
#[cfg(test)]
mod tests;
mod vocabulary;

pub use answer::{RegimeAnswer, RegimeEigenvalue};
pub(crate) use notes::is_pi;
pub(crate) use options::Relation;
pub use options::{Question, RegimeOptions, RegionOptions};
pub use regimes::{Regime, Regimes};
pub use stability::{Range, RangeEnd, StabilityRegion};
pub(crate) use symbols::Symbol;
pub use symbols::{SymbolicMatrix, SymbolicPolynomial};
pub(crate) use vocabulary::Vocabulary;
