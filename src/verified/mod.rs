//! Doubles with error bounds: facts about eigenvalues, proved at the speed of matrix products.
//!
//! Everything here is either a *guess*, which may be wrong and costs only time, or a *proof*, which bounds every
//! rounding error. Guesses: `balance`, `inverse`, `factor`, `doubling`, `sign`, `hessenberg`. Proofs: `rounded`,
//! `enclosure`, `majorant`, `definite`, `inertia`, `perron`, `eigenpair`, `dominant`, `rebased`, `exhibit`, `interval`,
//! `flow`, `noise`, `comparison`, `regular`.
//! The proofs assume IEEE doubles rounded to nearest, which the context enforces, and products that sum the n terms of
//! each entry in some order, with or without fused operations.

mod balance;
mod comparison;
mod definite;
mod dense;
mod dominant;
mod doubling;
mod eigenpair;
mod enclosure;
mod exhibit;
mod factor;
mod flow;
mod hessenberg;
mod inertia;
mod interval;
mod inverse;
mod majorant;
mod noise;
mod perron;
mod product;
mod rebased;
mod regular;
mod rounded;
mod search;
mod sign;

pub(crate) use comparison::{has_decaying_vector, has_growing_vector};
pub(crate) use dominant::Balanced;
pub(crate) use enclosure::{Boundary, Enclosure};
pub(crate) use exhibit::Exhibit;
pub(crate) use flow::{Columns, Flow, Kernel, March, Outlook, System, Unverified};
pub(crate) use inertia::Inertia;
pub(crate) use interval::Interval;
pub(crate) use majorant::slack;
pub(crate) use noise::{Noise, balanced_size};
pub(crate) use perron::perron_sign;
pub(crate) use regular::stays_invertible;
pub(crate) use rounded::Rounded;
pub(crate) use search::Trend;
