//! Exact answers about linear dynamical systems.
//!
//! A question is a method of [`Matrix`] or [`Polynomial`], and takes a [`Context`] with its threads, deadline and limits.
//!
//! ```
//! use lindec::{Context, Matrix, Time, Verdict};
//!
//! let a: Matrix = "[0 1; -1 0]".parse()?;
//! assert_eq!(a.stability(&Context::new(), Time::Continuous)?, Verdict::Marginal);
//! # Ok::<(), lindec::Error>(())
//! ```

mod algebraic;
mod arith;
mod certificate;
mod context;
mod error;
mod ffi;
mod growth;
mod input;
mod jordan;
mod matrix;
mod memory;
mod orbit;
mod parametric;
mod picture;
mod poly;
mod reach;
mod report;
mod stability;
mod verified;

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

pub use algebraic::{AlgebraicMatrix, AlgebraicPolynomial, Factor, Root};
pub use arith::Number;
pub use certificate::{Topic, Verification, certify, verify};
pub use context::{Context, Limit, Progress};
pub use error::{Error, ErrorKind, Result};
pub use growth::{ClosedForm, Growth, Mode};
pub use input::{Content, Loaded, ReadOptions, real_roots, real_roots_in};
pub use jordan::{Eigenvalues, Jordan, Schur};
pub use matrix::{Frobenius, Layout, Matrix, NormalForm, PolynomialMatrix, Reading, Solution, Solved};
pub use orbit::{Hits, Orbit};
pub use parametric::{
    Question, Range, RangeEnd, Regime, RegimeAnswer, RegimeEigenvalue, RegimeOptions, Regimes, RegionOptions,
    StabilityRegion, SymbolicMatrix, SymbolicPolynomial,
};
pub use poly::Polynomial;
pub use reach::{Bounds, Coordinate, Piece, Problem, Reach, RealRoot, Safety, Witness};
pub use report::Report;
pub use stability::{Boundedness, Poles, Time, Verdict, stability_batch};
