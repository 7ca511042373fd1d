//! The answer to a reachability problem, as the engines give it and as callers see it.

use std::fmt;

use dashu_ratio::RBig;

use crate::arith::Number;
use crate::arith::decimal::Decimal;

/// Whether the unsafe set is ever entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Safety {
    /// No trajectory enters it.
    Safe,
    /// Some trajectory does.
    Reachable,
    /// Neither was proved.
    Unknown,
}

impl fmt::Display for Safety {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Safe => "safe",
            Self::Reachable => "reachable",
            Self::Unknown => "unknown",
        })
    }
}

/// A verdict on safety that explains itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reach {
    /// The verdict.
    pub verdict: Safety,
    /// Why it holds, or why nothing was proved: a clause for people, whose wording may change.
    pub reason: String,
    /// The step that proved it. `None` if the verdict is unknown.
    pub method: Option<&'static str>,
    /// A trajectory that enters the unsafe set, if that is reachable.
    pub witness: Option<Witness>,
    /// If the verdict is unknown: a time up to which no trajectory enters the unsafe set, if one was proved.
    pub safe_until: Option<Number>,
    /// Whether the start or the unsafe set is shown to be empty. The verdict is then safe, whatever the system does.
    pub vacuous: bool,
    /// For a vacuous problem, sentences that name the empty set and the usual slip.
    pub warning: Option<String>,
    /// The names of the states, in the order of a witness's values.
    pub states: Vec<String>,
    /// Those of the constants.
    pub constants: Vec<String>,
    /// Those of the disturbances.
    pub disturbances: Vec<String>,
}

/// A trajectory from the set of starts that is in the unsafe set at time `t`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The state at time 0.
    pub x0: Vec<Coordinate>,
    /// The time, or the step.
    pub t: Coordinate,
    /// The value of each unknown constant.
    pub constants: Vec<Coordinate>,
    /// The disturbances, piece by piece, the first from time 0. Empty if the problem has none.
    pub signal: Vec<Piece>,
}

impl Witness {
    /// Whether all its values are rational, and so exact.
    pub fn is_exact(&self) -> bool {
        let signal = self.signal.iter().flat_map(|piece| piece.values.iter().chain([&piece.from]));
        self.x0.iter().chain([&self.t]).chain(&self.constants).chain(signal).all(Coordinate::is_exact)
    }
}

/// A stretch of time in which the disturbances are constant. It lasts until the next one begins.
///
/// The last may begin at the time of the witness: its values then count only through D.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// When it begins.
    pub from: Coordinate,
    /// The value of each disturbance.
    pub values: Vec<Coordinate>,
}

/// A real number in a witness. It prints as a fraction if it is exact, and else as a decimal of 40 digits or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coordinate {
    value: RBig,
    rounded: Option<Decimal>,
}

impl Coordinate {
    pub(crate) fn exact(value: RBig) -> Self {
        Self { value, rounded: None }
    }

    /// A number of which `value` has the first `digits` significant digits.
    pub(crate) fn near(value: RBig, digits: usize) -> Self {
        let rounded = Decimal::nearest(&value, digits);
        Self { value: rounded.to_rational(), rounded: Some(rounded) }
    }

    pub(crate) fn rational(&self) -> &RBig {
        &self.value
    }

    /// The number that is printed.
    pub fn value(&self) -> Number {
        Number::real(self.value.clone())
    }

    /// Whether [`value`](Self::value) is the number itself, and not its first digits.
    pub fn is_exact(&self) -> bool {
        self.rounded.is_none()
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.rounded {
            Some(decimal) => decimal.fmt(f),
            None => self.value.fmt(f),
        }
    }
}

/// What one engine found. A `reason` is a clause for people, and a `method` is a few words that name the step.
#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Safe { method: &'static str, reason: String },
    Reachable { method: &'static str, witness: Witness },
    Unknown { reason: String, safe_until: Option<RBig> },
}
