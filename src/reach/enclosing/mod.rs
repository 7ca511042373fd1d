//! Reachability by enclosures in doubles, for any spectrum and for hundreds of states.
//!
//! A convex set misses a half-space exactly if its support function along the normal is below the offset. For a linear
//! system that function is explicit: the normal is carried along the flow, and meets the start and each disturbance
//! separately. So no set is ever propagated, and nothing wraps. Every error is bounded, between the steps too.
//!
//! | step | modules |
//! |---|---|
//! | the problem as flows | `start`, `inputs`, `plant`, `model` |
//! | slices of time, and the tail | `sweep`, `slice`, `support` |
//! | missing or meeting a set | `goal`, `game`, `examine`, `search` |
//! | witnesses | `trajectory`, `crossing` |
//! | what rounding leaves open, exactly | `corner`, `ties`, `fences` |
//! | the questions | `verdict`, `range`, `envelope`, `reason` |

mod bernstein;
mod corner;
mod crossing;
mod curve;
mod envelope;
mod examine;
mod fences;
mod game;
mod goal;
mod inputs;
mod model;
mod numbers;
mod plant;
mod range;
mod reason;
mod search;
mod simplex;
mod slice;
mod start;
mod support;
mod sweep;
#[cfg(test)]
mod tests;
mod ties;
mod trajectory;
mod verdict;

pub(crate) use envelope::{Band, Envelope, envelope};
pub(crate) use range::range;
pub(crate) use reason::Reason;
pub(crate) use verdict::{decide, has_no_start};
