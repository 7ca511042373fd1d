//! Reachability for all time, decided exactly, after Gan, Chen, Dai, Xia and Zhan, and Lafferriere, Pappas and Yovine.
//!
//! The closed form of the flow turns the target into sign conditions on polynomials in the start, whose coefficients are
//! functions of time. The start is eliminated at one time after another, and each failure rules out an interval of times.

mod covering;
mod decide;
mod duality;
mod elimination;
mod ellipsoid;
mod flow;
mod interior;
mod line;
mod powers;
mod projection;
mod residues;
mod search;
mod sets;
mod signals;
mod spectrum;
mod sweep;
mod system;
#[cfg(test)]
mod tests;
mod witness;

pub(crate) use decide::{components, decide};
pub(crate) use sets::{post, pre};

/// A result, or why the problem is outside the classes.
type Decline<T> = Result<T, String>;

/// How the start was eliminated, from the cheapest way up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Method {
    Signs,
    Linear,
    Support,
    Decomposition,
}

impl Method {
    fn name(self) -> &'static str {
        match self {
            Self::Signs => "root isolation",
            Self::Linear => "linear elimination",
            Self::Support => "exact support function",
            Self::Decomposition => "cylindrical decomposition",
        }
    }
}
