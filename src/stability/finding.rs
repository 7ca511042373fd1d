//! What a step has proved about the eigenvalues of a matrix.

use super::{Poles, Verdict};
use crate::poly::IntPoly;

/// The steps, from the cheapest to the one that always finishes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Method {
    Blocks,
    Structure,
    Certificate,
    Deflation,
    Exact,
}

impl Method {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Blocks => "blocks",
            Self::Structure => "structure",
            Self::Certificate => "certificate",
            Self::Deflation => "deflation",
            Self::Exact => "exact",
        }
    }
}

/// Where the eigenvalues lie, as far as the verdict depends on it.
#[derive(Clone, Debug)]
pub(super) enum Spectrum {
    Inside,
    /// None is beyond the boundary, and those on it have Jordan blocks of size 1. They are the roots of these
    /// square-free polynomials, of which there are none if they are not known.
    Marginal(Vec<IntPoly>),
    Defective(Defect),
    Beyond,
}

/// A Jordan block of size 2 or more on the boundary.
#[derive(Clone, Debug)]
pub(super) struct Defect {
    /// Square-free, with all its roots on the boundary. At least one of them has a block of at least this size.
    /// Unless `sharp`, the others need not be eigenvalues.
    pub(super) roots: IntPoly,
    pub(super) size: usize,
    /// Each of the roots has a block of just this size, no block on the boundary is larger, and nothing lies beyond.
    pub(super) sharp: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Finding {
    pub(super) spectrum: Spectrum,
    pub(super) method: Method,
    /// Completes "shown by …", or is empty.
    pub(super) ground: &'static str,
    /// The verdict is the same in both readings of the caller's floats.
    pub(super) both_readings: bool,
    /// The verdict holds throughout the ball of noise that the step was given.
    pub(super) robust: bool,
    /// The counts, if the proof gave them.
    pub(super) poles: Option<Poles>,
}

impl Finding {
    pub(super) fn new(spectrum: Spectrum, method: Method) -> Self {
        Self { spectrum, method, ground: "", both_readings: false, robust: false, poles: None }
    }

    pub(super) fn verdict(&self) -> Verdict {
        match self.spectrum {
            Spectrum::Inside => Verdict::Stable,
            Spectrum::Marginal(_) => Verdict::Marginal,
            Spectrum::Defective(_) | Spectrum::Beyond => Verdict::Unbounded,
        }
    }

    /// What an unbounded diagonal block shows about the whole matrix.
    pub(super) fn of_a_part(mut self) -> Self {
        if let Spectrum::Defective(defect) = &mut self.spectrum {
            defect.sharp = false;
        }
        Self { poles: None, ..self }
    }

    /// The counts for a matrix of order `n`, if they follow.
    pub(super) fn poles(&self, n: usize) -> Option<Poles> {
        self.poles.or(matches!(self.spectrum, Spectrum::Inside).then(|| Poles::of(n, 0, 0)))
    }
}
