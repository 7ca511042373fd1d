//! Enclosures of Mᵏ·Z and e^(Mt)·Z, with a time of its own for each column of Z.
//!
//! Centres are cut to multiples of 2^(−bits), and only when their denominator passes 2^bits. So with enough bits, powers
//! and the exponential of a nilpotent matrix come out exact, with radius 0. The norm is the largest row sum.

use dashu_base::{Abs, BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::matrix::Matrix;
use super::number::{Room, admit_bits, admitted};
use super::{Checked, require};
use crate::context::Job;
use crate::error::Result;

/// Every matrix within `radius` of `center` in norm.
#[derive(Clone)]
pub(super) struct Ball {
    pub(super) center: Matrix,
    pub(super) radius: RBig,
}

impl From<Matrix> for Ball {
    fn from(center: Matrix) -> Self {
        Self { center, radius: RBig::ZERO }
    }
}

pub(super) struct Arithmetic<'a> {
    job: &'a Job<'a>,
    /// 2^bits.
    scale: IBig,
}

impl<'a> Arithmetic<'a> {
    pub(super) fn new(job: &'a Job<'a>, bits: usize) -> Result<Self> {
        admit_bits(job, bits).map(|()| Self { job, scale: IBig::ONE << bits })
    }

    /// Cutting moves each entry by less than 1/scale, and so a row by less than cols/scale. The radius is rounded up.
    fn ball(&self, center: Matrix, radius: RBig) -> Checked<Ball> {
        let cut = center.rounded(self.job, &self.scale)?;
        let units = (radius * &self.scale).ceil() + if cut.is_some() { center.cols } else { 0 };
        let radius = admitted(self.job, RBig::from_parts_signed(units, self.scale.clone()))?;
        Ok(Ball { center: cut.unwrap_or(center), radius })
    }

    /// No matrix in the ball has a larger norm.
    fn size(&self, x: &Ball) -> Result<RBig> {
        Ok(x.center.norm(self.job)? + &x.radius)
    }

    pub(super) fn plus(&self, x: &Ball, y: &Ball) -> Checked<Ball> {
        self.ball(x.center.plus(self.job, &RBig::ONE, &y.center)?, &x.radius + &y.radius)
    }

    /// (X + E)(Y + F) − XY = E(Y + F) + XF.
    fn times(&self, x: &Ball, y: &Ball) -> Checked<Ball> {
        let radius = &x.radius * self.size(y)? + x.center.norm(self.job)? * &y.radius;
        self.ball(x.center.times(self.job, &y.center)?, radius)
    }

    /// Each column times its factor.
    fn scaled(&self, x: &Ball, factors: &[RBig]) -> Checked<Ball> {
        let largest = factors.iter().map(|factor| factor.clone().abs()).max().unwrap_or_default();
        self.ball(x.center.scaled(self.job, factors)?, &x.radius * largest)
    }

    /// Column j becomes step^countsⱼ times itself, by repeated squaring.
    pub(super) fn power(&self, mut step: Ball, mut z: Ball, counts: &[UBig]) -> Checked<Ball> {
        for bit in 0..counts.iter().map(BitTest::bit_len).max().unwrap_or(0) {
            if bit > 0 {
                step = self.times(&step, &step)?;
                require(step.radius <= step.center.norm(self.job)? + RBig::ONE, "there are too few bits for the flow")?;
            }
            let mask =
                |wanted: bool| counts.iter().map(|k| RBig::from(u8::from(k.bit(bit) == wanted))).collect::<Vec<_>>();
            if counts.iter().any(|k| k.bit(bit)) {
                z = self.plus(&self.scaled(&z, &mask(false))?, &self.times(&step, &self.scaled(&z, &mask(true))?)?)?;
            }
        }
        Ok(z)
    }

    /// Taylor's series, for times with ‖M‖·t ≤ 1/256. Each term is at most 1/256 of the one before, so the centres come to
    /// be cut to 0, and all the terms after one are together no larger than it.
    fn taylor(&self, m: &Matrix, z: Ball, times: &[RBig]) -> Checked<Ball> {
        let (mut term, mut sum, mut k, size) = (z.clone(), z, 0_usize, m.norm(self.job)?);
        let longest = times.iter().max().cloned().unwrap_or_default();
        while !term.center.is_zero() {
            k += 1;
            let factors: Vec<RBig> = times.iter().map(|t| t / RBig::from(k)).collect();
            let center = m.times(self.job, &term.center)?.scaled(self.job, &factors)?;
            term = self.ball(center, &size * &longest * &term.radius)?;
            sum = self.plus(&sum, &term)?;
        }
        Ok(Ball { radius: sum.radius + term.radius, ..sum })
    }

    /// Column j becomes e^(M·timesⱼ) times itself. The times are not negative. Each is some short steps h and a rest.
    pub(super) fn exponential(&self, m: &Matrix, z: Ball, times: &[RBig]) -> Checked<Ball> {
        let Some(longest) = times.iter().max().filter(|t| !t.is_zero() && !m.is_zero()) else { return Ok(z) };
        let halvings = (m.norm(self.job)? * longest * RBig::from(256)).ceil().unsigned_abs().bit_len();
        let h = admitted(self.job, longest / RBig::from(UBig::ONE << halvings))?;
        let (mut counts, mut rests, mut room) = (Vec::new(), Vec::new(), Room::default());
        for t in times {
            let count = (t / &h).floor().unsigned_abs();
            rests.push(room.hold(self.job, t - &h * &count)?);
            room.add(self.job, count.as_ibig())?;
            counts.push(count);
        }
        let steps = (0..m.rows).map(|_| room.hold(self.job, h.clone())).collect::<Result<Vec<_>>>()?;
        let step = self.taylor(m, Matrix::identity(self.job, m.rows)?.into(), &steps)?;
        self.power(step, self.taylor(m, z, &rests)?, &counts)
    }
}
