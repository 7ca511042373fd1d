//! Boundedness: whether the trajectories of x' = Ax or x⁺ = Ax tend to 0, stay bounded, or grow.
//!
//! They are bounded exactly if no eigenvalue lies beyond the boundary and those on it have Jordan blocks of size 1.
//! `decide` lists the steps that prove this or its opposite; each has a file of its own.

mod answer;
mod certificate;
mod coupling;
mod decide;
mod deflation;
mod dominance;
mod exact;
mod finding;
mod fragility;
mod poles;
mod questions;
mod reason;
pub(crate) mod roots;
mod structure;
#[cfg(test)]
mod tests;
mod undamped;
mod within;

pub use answer::{Boundedness, Poles, Time, Verdict};
pub(crate) use certificate::SHIFTS;
pub(crate) use coupling::{edges, hulls};
pub(crate) use deflation::{Probe, probe};
pub(crate) use fragility::{is_robust, warning as fragile_warning};
pub(crate) use poles::count as count_poles;
pub(crate) use questions::bounded_batch;
pub use questions::stability_batch;
pub(crate) use questions::verdict;
