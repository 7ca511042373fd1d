//! The questions' arguments and answers, as callers see them.

use std::fmt;

/// Which system a matrix stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Time {
    /// x' = Ax. The boundary of stability is the imaginary axis.
    Continuous,
    /// x⁺ = Ax. The boundary of stability is the unit circle.
    Discrete,
}

/// What the trajectories do, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    /// Every trajectory tends to 0.
    Stable,
    /// Every trajectory is bounded, and not all tend to 0.
    Marginal,
    /// Some trajectory is not bounded.
    Unbounded,
}

impl Verdict {
    /// Whether every trajectory is bounded.
    pub fn is_bounded(self) -> bool {
        self != Self::Unbounded
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Stable => "stable",
            Self::Marginal => "marginal",
            Self::Unbounded => "unbounded",
        })
    }
}

/// A verdict that explains itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Boundedness {
    /// The verdict.
    pub verdict: Verdict,
    /// Why it holds: a clause for people, whose wording may change.
    pub reason: String,
    /// The step that proved it.
    pub method: &'static str,
    /// The input [shows rounding](crate::Matrix::shows_rounding), and errors of that size may have decided the verdict.
    /// If it shows rounding and this is false, the verdict is proved for all matrices within 8 ulps of each nonzero entry.
    pub fragile: bool,
    /// For floats read as typed: the verdict of their binary values, if that is another one.
    pub binary_verdict: Option<Verdict>,
    /// A sentence to show to the user: the verdict is fragile, or the binary verdict differs or was not found in time.
    pub warning: Option<String>,
}

/// The eigenvalues or roots on each side of the boundary of stability, counted with multiplicity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Poles {
    /// In the open left half-plane, or inside the unit circle.
    pub stable: usize,
    /// On the imaginary axis, or on the unit circle.
    pub boundary: usize,
    /// In the open right half-plane, or outside the unit circle.
    pub unstable: usize,
}

impl Poles {
    /// The counts for order `n`, the rest being stable.
    pub(super) fn of(n: usize, boundary: usize, unstable: usize) -> Self {
        Self { stable: n - boundary - unstable, boundary, unstable }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let (stable, boundary) = (self.stable + other.stable, self.boundary + other.boundary);
        Self { stable, boundary, unstable: self.unstable + other.unstable }
    }

    /// The counts of a complex matrix or polynomial, from those of it and its conjugate together.
    pub(super) fn halved(self) -> Self {
        Self { stable: self.stable / 2, boundary: self.boundary / 2, unstable: self.unstable / 2 }
    }
}
