//! Arithmetic: exact numbers, the readings of a float, prime fields and their kernels, Chinese remaindering, balls,
//! and bounds in doubles.

pub(crate) mod ball;
pub(crate) mod bound;
pub(crate) mod crt;
pub(crate) mod decimal;
pub(crate) mod digits;
pub(crate) mod field;
pub(crate) mod float;
mod number;
pub(crate) mod pi;
pub(crate) mod prime;
pub(crate) mod random;

pub use number::Number;
