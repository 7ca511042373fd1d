//! Ball arithmetic: a centre of any precision and a bound on the error. A result holds every exact result of points of
//! the arguments.

mod disc;
mod dyadic;
mod elementary;
mod magnitude;
mod real;

pub(crate) use disc::Disc;
pub(crate) use dyadic::Dyadic;
pub(crate) use magnitude::Magnitude;
pub(crate) use real::Ball;
