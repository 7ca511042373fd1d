//! A matrix of doubles that stands for every matrix near it, and so for the exact one.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::balance::balancing;
use super::dense::Dense;
use super::eigenpair::fixed;
use super::noise::Noise;
use super::rounded::Rounded;
use crate::arith::float::{exponent_of, nearest, power_of_two};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::IntMatrix;

/// The curve against which eigenvalues are counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Boundary {
    /// The imaginary axis. Beyond it is the right half-plane.
    Axis,
    /// The unit circle. Beyond it is its outside.
    Circle,
}

/// Â with |A − Â| ≤ u|Â| + [`TINY`](super::majorant::TINY) in each entry, where A is similar to the transpose of the
/// given matrix. For the axis, A is also scaled by a power of two, so that its norm is near 1.
pub(crate) struct Enclosure {
    pub(super) center: Dense<f64>,
    pub(super) boundary: Boundary,
    both_readings: bool,
    unit: f64,
    /// Entry (i, j) of the given matrix was multiplied by 2^(exponentsᵢ − exponentsⱼ + overall). `None` stands for zeros.
    pub(super) exponents: Option<Vec<i32>>,
    pub(super) overall: i32,
    /// The radius in the spectral norm of a wider ball, on which each proof is checked too, and a bound on ‖Â‖₂.
    pub(super) noise: Option<(f64, f64)>,
}

/// x·2^exponent. It is exact unless it overflows, or is below the normal range and then within 2⁻¹⁰⁷³.
pub(super) fn scale(mut x: f64, mut exponent: i32) -> f64 {
    while exponent != 0 {
        let step = exponent.clamp(-1000, 1000);
        (x, exponent) = (x * power_of_two(step), exponent - step);
    }
    x
}

/// The factor t by which a matrix is multiplied to move the circle outwards by about `shift`.
pub(super) fn contraction(shift: f64) -> f64 {
    1.0 / (1.0 + shift)
}

/// A guess at the size of the eigenvalues, from their sum and the sum of their squares, which in a stable system cannot
/// both cancel. The norm would be far too large for a matrix that is not normal.
#[expect(clippy::disallowed_methods, reason = "it is a guess")]
fn typical_eigenvalue(a: &Dense<f64>) -> f64 {
    let n = a.order() as f64;
    (a.trace().abs() / n).max((a.trace_of_square().abs() / n).sqrt()).max(1e-3 * (a.energy() / n).sqrt())
}

impl Enclosure {
    /// `None` if an entry is beyond the range of doubles. The matrix is square and not empty.
    pub(crate) fn new(job: &Job, a: &Rounded, boundary: Boundary) -> Result<Option<Self>> {
        let n = a.order();
        job.admit_dense(n, n)?;
        let mut center = Dense::zeros(n)?;
        for i in 0..n {
            if a.exact.is_dense() {
                center.column_mut(i)[..n].copy_from_slice(a.row(i));
            } else {
                a.exact.places(i).for_each(|at| center[(a.exact.column(i, at), i)] = a.doubles[at]);
            }
        }
        if !a.covers_both_readings() && a.doubles.iter().any(|x| x.is_infinite()) {
            return Ok(None);
        }
        let mut enclosure = Self {
            center,
            boundary,
            both_readings: a.covers_both_readings(),
            unit: 1.0,
            exponents: None,
            overall: 0,
            noise: None,
        };
        let (exponents, energy) = (balancing(job, &mut enclosure.center)?, enclosure.center.energy());
        match (&exponents, boundary, exponent_of(energy) / 2) {
            (None, Boundary::Circle, _) => {}
            // A factor of up to 2⁶⁰ keeps the error of a subnormal entry below `TINY`.
            (None, Boundary::Axis, size @ -60..=500) => {
                enclosure.overall = -size;
                enclosure.center.update(|x| x * power_of_two(-size));
            }
            _ => enclosure.rescale(job, a, exponents.as_ref().unwrap_or(&vec![0; n]))?,
        }
        enclosure.exponents = exponents;
        if boundary == Boundary::Axis {
            enclosure.unit = typical_eigenvalue(&enclosure.center);
        }
        Ok(Some(enclosure))
    }

    /// Applies the balancing and the overall scale in one step, so that no error from underflow is magnified.
    fn rescale(&mut self, job: &Job, a: &Rounded, exponents: &[i32]) -> Result<()> {
        let size = |(i, j, at): (usize, usize, usize)| exponent_of(a.doubles[at]) + exponents[i] - exponents[j];
        let overall = match self.boundary {
            Boundary::Axis => -a.exact.all_nonzeros().map(size).max().unwrap_or(0),
            Boundary::Circle => 0,
        };
        self.overall = overall;
        for i in 0..a.order() {
            job.poll()?;
            for (j, at) in a.exact.nonzeros(i) {
                let (x, exponent) = (a.doubles[at], exponents[i] - exponents[j] + overall);
                self.center[(j, i)] = if x.is_normal() || exponent <= 0 {
                    scale(x, exponent)
                } else {
                    self.both_readings = false;
                    nearest(&(&*a.exact.values().exact(at) * RBig::from(UBig::ONE << exponent as usize)))
                };
            }
        }
        Ok(())
    }

    /// Has each proof tell whether it also holds throughout the ball of `noise`.
    pub(crate) fn with_noise(self, noise: Noise) -> Self {
        let spread = self.exponents.as_ref().and_then(|all| Some(all.iter().max()? - all.iter().min()?));
        let norm = self.center.norm_of_sizes();
        Self { noise: Some((noise.scaled_radius(norm, self.overall, spread.unwrap_or(0)), norm)), ..self }
    }

    /// The radius of that ball, in the units of a shift, or 0.
    pub(crate) fn noise_radius(&self) -> f64 {
        self.noise.map_or(0.0, |(radius, _)| radius)
    }

    /// `(B, b, r)`: the ball of noise, times 2^b, lies within the distance r of the integer matrix B. `None` if there is
    /// no such ball, or if it is too small or too large for short integers.
    pub(crate) fn in_integers(&self, job: &Job) -> Result<Option<(IntMatrix, usize, u64)>> {
        let (n, bits) = (self.order(), 10 - exponent_of(self.noise_radius()));
        if !(0..=200).contains(&bits) || !self.center.is_moderate() {
            return Ok(None);
        }
        let b = IntMatrix::from_fn(job, n, n, |i, j| fixed(self.center[(i, j)], bits.into()))?;
        // Cutting moves each entry by less than 1. A tenth of the radius covers the distance from Â to A.
        Ok(Some((b, bits as usize, (1.1 * scale(self.noise_radius(), bits)) as u64 + n as u64 + 1)))
    }

    /// Whether what is proved of it holds for both readings of the caller's floats.
    pub(crate) fn covers_both_readings(&self) -> bool {
        self.both_readings
    }

    pub(crate) fn order(&self) -> usize {
        self.center.order()
    }

    /// The size against which a shift is small or large.
    pub(crate) fn unit(&self) -> f64 {
        self.unit
    }

    /// Moves the boundary outwards by about `shift`, or inwards if that is negative, and never the other way.
    /// `shift` is above −1/2 for the circle, and below 2⁹⁹ in size.
    pub(super) fn shifted(&self, shift: f64) -> Result<Shifted<'_>> {
        let center = match self.boundary {
            _ if shift == 0.0 => None,
            Boundary::Axis => {
                let mut center = self.center.map(|x| x)?;
                center.add_to_diagonal(-shift);
                Some(center)
            }
            Boundary::Circle => {
                let factor = contraction(shift);
                Some(self.center.map(|x| x * factor)?)
            }
        };
        Ok(Shifted { of: self, center, shift })
    }
}

/// B̂ for B = A − σI, or for B = tA with the double t that is about 1/(1 + σ).
///
/// Let N = |B̂| + |σ|I for the axis, and N = |B̂| for the circle. Then |B − B̂| ≤ 4uN apart from underflow: forming B̂
/// rounds once, and the radius u|Â| is at most u(1 + u)N after the shift.
pub(super) struct Shifted<'a> {
    of: &'a Enclosure,
    center: Option<Dense<f64>>,
    shift: f64,
}

impl Shifted<'_> {
    pub(super) fn center(&self) -> &Dense<f64> {
        self.center.as_ref().unwrap_or(&self.of.center)
    }

    pub(super) fn boundary(&self) -> Boundary {
        self.of.boundary
    }

    /// A bound on ‖W' − W‖₂/‖P‖₂ as B moves through the wider ball, if there is one.
    ///
    /// An error E changes W by EP + PEᵀ, or by EPBᵀ + BPEᵀ + EPEᵀ for the circle, where the shift multiplies E and B by a
    /// factor t. The last hundredth covers the roundings, and the distance from Â to A.
    pub(super) fn sensitivity(&self) -> Option<f64> {
        let (radius, norm) = self.of.noise?;
        Some(match self.boundary() {
            Boundary::Axis => 2.02 * radius,
            Boundary::Circle => 1.01 * contraction(self.shift).powi(2) * radius * (2.0 * norm + radius),
        })
    }

    /// What N has on its diagonal beyond |B̂|.
    pub(super) fn diagonal_excess(&self) -> f64 {
        if self.boundary() == Boundary::Axis { self.shift.abs() } else { 0.0 }
    }
}
