//! A few eigenvalues on the boundary, found exactly, beside many that floating point can place.
//!
//! A boundary eigenvalue is a root of the characteristic polynomial χ and, as often, of its mirror image: χ(−s), or the
//! reversed χ. So the degree of their gcd modulo a prime is a proved *upper* bound on the number of boundary
//! eigenvalues, and its square-free part lifts to a guess g at their polynomial. Once g is shown to have all its roots
//! on the boundary, the exact kernel of g(A)ʲ is a *lower* bound. Where the two meet, j is the largest Jordan block
//! on the boundary. A Lyapunov count at a boundary moved inwards then shows that no other eigenvalue is on or beyond it.

use dashu_base::UnsignedAbs;
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::certificate::SHIFTS;
use super::finding::{Defect, Finding, Method, Spectrum};
use super::{Poles, Time, roots};
use crate::arith::crt::{Crt, reconstruct};
use crate::arith::prime::Prime;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::RationalRows;
use crate::poly::{IntPoly, ModPoly};
use crate::verified::Enclosure;

/// Past this degree of g, the products for g(A) cost about as much as the minimal polynomial.
const MOST_DEGREE: usize = 16;
/// Primes to spend on the coefficients of g: enough for a few frequencies that are full doubles.
const MOST_PRIMES: usize = 64;
/// A fraction this many bits shorter than the modulus is unlikely to be an accident.
const SPARE_BITS: usize = 10;

pub(crate) enum Probe {
    /// Proved: no eigenvalue is on the boundary.
    Clear,
    Few(Guess),
    Many,
    Unclear,
}

/// A guess that the boundary eigenvalues are the roots of g. What its fields say is proved.
pub(crate) struct Guess {
    /// Square-free, with every root on the boundary.
    pub(crate) roots: IntPoly,
    /// No more eigenvalues than this are on the boundary, counted with multiplicity.
    pub(crate) at_most: usize,
}

/// What kernels have proved about a [`Guess`].
enum Chains {
    /// Just `at_most` eigenvalues are on the boundary, and this is their largest Jordan block.
    Complete(usize),
    /// There is a Jordan block of at least this size on the boundary.
    Reaching(usize),
}

/// The factor of χ modulo `prime` that holds the boundary eigenvalues. `None` if the prime divides a denominator.
pub(super) fn boundary_factor(job: &Job, a: &RationalRows, time: Time, prime: Prime) -> Result<Option<ModPoly>> {
    let Some(chi) = a.charpoly_mod(job, prime)? else { return Ok(None) };
    let mut mirror = chi.coefficients().to_vec();
    match time {
        Time::Continuous => mirror.iter_mut().skip(1).step_by(2).for_each(|c| *c = prime.neg(*c)),
        Time::Discrete => mirror.reverse(),
    }
    chi.gcd(job, &ModPoly::new(prime, mirror)).map(Some)
}

pub(crate) fn probe(job: &Job, a: &RationalRows, time: Time) -> Result<Probe> {
    job.stage("looking for eigenvalues on the boundary");
    let (mut primes, mut images, mut at_most) = (Vec::new(), Vec::<Vec<u32>>::new(), usize::MAX);
    for prime in Prime::large().take(MOST_PRIMES) {
        let Some(factor) = boundary_factor(job, a, time, prime)? else { continue };
        if factor.degree() == 0 {
            return Ok(Probe::Clear);
        }
        let g = factor.div_rem(job, &factor.gcd(job, &factor.derivative())?)?.0;
        if g.degree() > MOST_DEGREE {
            return Ok(Probe::Many);
        }
        // A prime that shows more common roots than another, or fewer distinct ones, is unlucky.
        if factor.degree() < at_most || (factor.degree() == at_most && g.degree() >= images[0].len()) {
            (primes, images, at_most) = (Vec::new(), Vec::new(), factor.degree());
        } else if factor.degree() > at_most || g.degree() + 1 < images[0].len() {
            continue;
        }
        primes.push(prime);
        images.push(g.coefficients().to_vec());
        if let Some(roots) = short_lift(job, &primes, &images)? {
            // It is square-free, as its images are.
            let on_boundary = roots::count(job, &roots, time)?.boundary == roots.degree();
            return Ok(if on_boundary { Probe::Few(Guess { roots, at_most }) } else { Probe::Unclear });
        }
    }
    Ok(Probe::Unclear)
}

/// The polynomial with short rational coefficients that has these images.
fn short_lift(job: &Job, primes: &[Prime], images: &[Vec<u32>]) -> Result<Option<IntPoly>> {
    let crt = Crt::new(job, primes)?;
    let is_short = |(p, q): &(_, UBig)| (UnsignedAbs::unsigned_abs(p) * q) << SPARE_BITS < *crt.modulus();
    let mut coefficients = Vec::new();
    for x in crt.lift_all(job, images)? {
        let Some((p, q)) = reconstruct(job, &x, crt.modulus())?.filter(is_short) else { return Ok(None) };
        coefficients.push(RBig::from_parts(p, q));
    }
    Ok(Some(IntPoly::from_rationals(&coefficients)))
}

impl Guess {
    /// Follows the kernels of g(A), g(A)², … up to the power `longest`. `None` if they stop growing too soon.
    fn chains(&self, job: &Job, a: &RationalRows, longest: usize) -> Result<Option<Chains>> {
        job.stage("computing eigenvectors on the boundary");
        let first = a.evaluate(job, &self.roots)?;
        let (mut power, mut known) = (None, 0);
        for size in 1..=longest {
            if size > 1 {
                power = Some(first.product(job, power.as_ref().unwrap_or(&first))?);
            }
            // Only the last kernel has to be exact. It is enough that those before it are smaller.
            let least = if size == longest { known + 1 } else { self.at_most };
            let nullity = power.as_ref().unwrap_or(&first).nullity_bound(job, least)?;
            if nullity == self.at_most {
                return Ok(Some(Chains::Complete(size)));
            }
            if nullity <= std::mem::replace(&mut known, nullity) {
                return Ok(None);
            }
        }
        Ok(Some(Chains::Reaching(longest)))
    }

    /// The spectrum of a matrix that has no eigenvalue beyond the boundary. A defect holds without that premise.
    pub(super) fn on_the_boundary(&self, job: &Job, a: &RationalRows) -> Result<Option<Finding>> {
        let spectrum = self.chains(job, a, 2)?.map(|chains| match chains {
            Chains::Complete(1) => Spectrum::Marginal(vec![self.roots.clone()]),
            Chains::Complete(size) | Chains::Reaching(size) => {
                Spectrum::Defective(Defect { roots: self.roots.clone(), size, sharp: false })
            }
        });
        Ok(spectrum.map(|spectrum| Finding::new(spectrum, Method::Deflation)))
    }

    pub(super) fn decide(&self, job: &Job, a: &RationalRows, enclosure: &Enclosure) -> Result<Option<Finding>> {
        let Some(finding) = self.on_the_boundary(job, a)? else { return Ok(None) };
        let proved = !finding.verdict().is_bounded() || self.count_unstable(job, enclosure, false)? == Some(0);
        Ok(proved.then_some(finding))
    }

    pub(super) fn poles(&self, job: &Job, a: &RationalRows, enclosure: &Enclosure) -> Result<Option<Poles>> {
        let Some(Chains::Complete(_)) = self.chains(job, a, MOST_DEGREE)? else { return Ok(None) };
        let unstable = self.count_unstable(job, enclosure, true)?;
        Ok(unstable.map(|unstable| Poles::of(enclosure.order(), self.at_most, unstable)))
    }

    /// With `at_most` eigenvalues on the boundary, a count further in bounds the unstable ones from above, and, if
    /// `outwards` allows it, a count further out bounds them from below.
    fn count_unstable(&self, job: &Job, a: &Enclosure, outwards: bool) -> Result<Option<usize>> {
        job.stage("verifying a Lyapunov inequality");
        for shift in SHIFTS.map(|shift| shift * a.unit()) {
            let Some(most) = a.count_beyond(job, -shift)?.map(|count| count - self.at_most) else { continue };
            if most == 0 || (outwards && a.count_beyond(job, shift)? == Some(most)) {
                return Ok(Some(most));
            }
        }
        Ok(None)
    }
}
