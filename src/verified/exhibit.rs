//! A proved Lyapunov inequality with its ingredients as short integers, for somebody else to check exactly.
//!
//! The factors are rounded to a grid *before* the proof. So what `inertia` and `definite` prove is just what an exact
//! check will find: that W − FFᵀ has a positive, strictly dominant diagonal.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::definite::square_below;
use super::dense::Dense;
use super::doubling::{Powers, double};
use super::enclosure::{Boundary, Enclosure, Shifted, contraction, scale};
use super::factor::Factored;
use super::inertia::Residual;
use super::search::{DOUBLINGS, SIGN_STEPS};
use super::sign::iterate;
use crate::arith::bound::Upper;
use crate::arith::float::{binary, exponent_of};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::IntMatrix;

/// The bits of the largest entries of G and of F, in the order in which they are tried. With 0, F is left out.
const GRIDS: [(i32, i32); 4] = [(30, 0), (30, 60), (60, 60), (200, 200)];

/// With D = diag(scaling), let B = DAD⁻¹ − shift·I, or DAD⁻¹/(1 + shift) for the circle, and P = G·Σ·Gᵀ. Then
/// −(BᵀP + PB), or P − BᵀPB, exceeds weight·FFᵀ by a matrix with a positive, strictly dominant diagonal.
pub(crate) struct Exhibit {
    pub(crate) scaling: Vec<RBig>,
    pub(crate) shift: RBig,
    pub(crate) g: IntMatrix,
    /// Where Σ is −1, ascending.
    pub(crate) negative: Vec<usize>,
    pub(crate) f: IntMatrix,
    pub(crate) weight: RBig,
}

fn two_to(exponent: i32) -> RBig {
    RBig::from_parts(IBig::ONE << exponent.max(0) as usize, UBig::ONE << (-exponent).max(0) as usize)
}

/// Cuts the entries to multiples of the power of two at which the largest has so many `bits`, and returns its exponent.
fn cut(m: &mut Dense<f64>, bits: i32) -> i32 {
    let unit = exponent_of(Upper::largest(m.data().iter().map(|x| x.abs())).get()) + 1 - bits;
    m.update(|x| scale(scale(x, -unit).trunc(), unit));
    unit
}

fn integers(job: &Job, m: &Dense<f64>, cols: usize, unit: i32) -> Result<IntMatrix> {
    IntMatrix::from_fn(job, m.order(), cols, |i, j| binary(scale(m[(i, j)], -unit)).trunc())
}

impl Enclosure {
    /// For the boundary moved outwards by `shift`, as in [`count_beyond`](Self::count_beyond).
    pub(crate) fn exhibit(&self, job: &Job, shift: f64) -> Result<Option<Exhibit>> {
        let b = self.shifted(shift)?;
        if let Some(exhibit) = self.round(job, (&b, shift), iterate::<f64>(job, &b, SIGN_STEPS.1)?)? {
            return Ok(Some(exhibit));
        }
        if shift == 0.0
            && let Powers::Decay(guess) = double::<f64>(job, self, 0.4 * self.unit(), DOUBLINGS.1)?
        {
            return self.round(job, (&b, shift), guess);
        }
        Ok(None)
    }

    fn round(&self, job: &Job, (b, shift): (&Shifted, f64), guess: Option<Factored>) -> Result<Option<Exhibit>> {
        let (Some(guess), n) = (guess.filter(|guess| guess.g.is_moderate()), self.order()) else { return Ok(None) };
        for (g_bits, f_bits) in GRIDS {
            let (mut g, negative, mut f_unit) = (guess.g.map(|x| x)?, guess.negative.clone(), 0);
            let g_unit = cut(&mut g, g_bits);
            let Some(Residual { w, errors, .. }) =
                b.residual(job, Factored { g: g.map(|x| x)?, negative: negative.clone() })?
            else {
                break;
            };
            let Some(f) = square_below(job, w, &errors, |f| f_unit = cut(f, f_bits))? else { continue };
            return Ok(Some(Exhibit {
                scaling: (0..n).map(|i| two_to(self.exponents.as_ref().map_or(0, |exponents| exponents[i]))).collect(),
                shift: match self.boundary {
                    Boundary::Axis => binary(shift) * two_to(-self.overall),
                    Boundary::Circle => RBig::ONE / binary(contraction(shift)) - RBig::ONE,
                },
                g: integers(job, &g, n, g_unit)?,
                negative,
                f: integers(job, &f, if f_bits == 0 { 0 } else { n }, f_unit)?,
                weight: if f_bits == 0 { RBig::ZERO } else { two_to(2 * (f_unit - g_unit) - self.overall) },
            }));
        }
        Ok(None)
    }
}
