//! Why the engine leaves a question open.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// The finest errors still hide whether the unsafe set is met.
    Tangent,
    /// They do so for the limit of the trajectories.
    TangentAtLast,
    /// They are no longer small beside the values.
    LargeErrors,
    /// The unsafe set has no inside, so no enclosure of a trajectory lies in it.
    Equation,
    /// The start lies on a curve, which rounded points miss.
    CurvedStart,
    /// The search saw a trajectory well inside the unsafe set, but its exact neighbours failed their check.
    Unconfirmed,
    /// There is no bound on the tail, for this cause or one of the next two.
    NotStable,
    GrowingInput,
    WeakDecay,
    OutOfWork,
    UnboundedStart,
    EmptyStart,
    /// A number of the problem is too large to begin with.
    OutOfRange,
    /// One becomes so as time goes on.
    Overflow,
    /// The values are lost in the least error that is ever allowed for.
    Underflow,
    NoBasis,
    TooManyStates,
    NonlinearInput,
    HighPower,
    /// A range has both bounds, but the errors or the limit on work keep them from the accuracy.
    Inaccurate,
    InaccurateForWork,
}

impl Reason {
    /// For people.
    pub(crate) fn clause(self) -> &'static str {
        match self {
            Self::Tangent => "the reachable set comes within rounding errors of the unsafe set",
            Self::TangentAtLast => "the reachable set tends to within rounding errors of the unsafe set",
            Self::LargeErrors => "the bounds on its rounding errors grow about as large as its values",
            Self::Equation => {
                "the reachable set comes within rounding errors of the unsafe set, but no trajectory was shown to meet \
                 its equations"
            }
            Self::CurvedStart => {
                "the reachable set is not parted from the unsafe set, but no witness was found whose start meets the \
                 nonlinear equations exactly"
            }
            Self::Unconfirmed => {
                "a trajectory seems to enter the unsafe set, but none from an exact start was shown to"
            }
            Self::NotStable => {
                "no bound holds for all time, since a mode that bears on the question is not shown to be stable"
            }
            Self::GrowingInput => "no bound holds for all time, since an input grows without bound",
            Self::WeakDecay => "no bound holds for all time, since the modes decay too slowly to outweigh the errors",
            Self::OutOfWork => "the enclosures were not finished within the limit on their work",
            Self::UnboundedStart => "the set of starts is not shown to be bounded",
            Self::EmptyStart => "the set of starts is empty",
            Self::OutOfRange => "its numbers are too large, or too far apart in size, to be enclosed in doubles",
            Self::Overflow => "its values or its times grow too large to be enclosed in doubles",
            Self::Underflow => "its values are too small to be enclosed in doubles",
            Self::NoBasis => "no basis that separates its modes could be verified in doubles",
            Self::TooManyStates => "more than 2048 states bear on the question",
            Self::NonlinearInput => {
                "an input is not linear in the constants and disturbances, or multiplies a disturbance by a function of time"
            }
            Self::HighPower => "an input has a power of t above 40",
            Self::Inaccurate => "the bounds hold, but are not shown to be as tight as was asked",
            Self::InaccurateForWork => {
                "the bounds hold, but were not made as tight as was asked within the limit on their work"
            }
        }
    }
}

/// What a step gives, unless the engine cannot take the problem.
pub(super) type Taken<T> = Result<T, Reason>;
