//! Robust verdicts of polynomials.
//!
//! A companion matrix whose eigenvalues cluster, as those of a narrow filter do, is too far from normal for a Lyapunov
//! inequality in doubles. Rouché's theorem then serves: if |p| exceeds the error all along the boundary, every polynomial
//! in the ball has as many roots on each side as p has.

use dashu_base::{Abs, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::unless_exhausted;
use crate::arith::Number;
use crate::arith::float::{Precision, exponent_of, nearest};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::poly::{IntPoly, Polynomial};
use crate::stability::{Time, Verdict, roots};
use crate::verified::Noise;

/// The exact test locates the roots of a polynomial of twice the degree and twice the length, so it stops here.
const EXACT_UP_TO: usize = 64;

/// Whether the `verdict` of the nonzero `p` is proved to be robust.
pub(in crate::stability) fn is_robust(
    job: &Job,
    p: &Polynomial,
    time: Time,
    precision: Precision,
    verdict: Verdict,
) -> Result<bool> {
    let search = || {
        let noise = Noise::new(precision, p.coefficients().len());
        let parts = p.coefficients().iter().flat_map(|c| [&c.re, &c.im]);
        // Both proofs are for relative errors, and 8 ulps of a subnormal coefficient are more.
        if !parts.filter(|x| !x.is_zero()).all(|x| noise.is_normal(nearest(x))) {
            return Ok(false);
        }
        if super::is_robust(job, &Matrix::companion(job, &monic(p))?, time, precision, verdict)? {
            return Ok(true);
        }
        let Some(p) = IntPoly::from_polynomial(p).filter(|p| p.degree() <= EXACT_UP_TO) else { return Ok(false) };
        // Roots at 0 come from exact zeros, and stay.
        let p = p.without_zero_roots().1;
        Ok(roots::count(job, &excess(&p, time, exponent_of(noise.relative) + 1), time)?.boundary == 0)
    };
    unless_exhausted(search())
}

/// p over its leading coefficient. If that has two parts, a part of a quotient may vanish by chance. Such a zero is not
/// exact, so it is moved by far less than the noise.
fn monic(p: &Polynomial) -> Polynomial {
    let leading = &p.coefficients()[0];
    let (scale, is_mixed) = (leading.inverse().unwrap_or(Number::ONE), !leading.re.is_zero() && !leading.im.is_zero());
    let moved =
        |own: &RBig, other: &RBig| if is_mixed && own.is_zero() { other / (UBig::ONE << 100) } else { own.clone() };
    let lower = p.coefficients()[1..].iter().map(|c| c * &scale);
    Polynomial::new(
        std::iter::once(Number::ONE).chain(lower.map(|z| Number { re: moved(&z.re, &z.im), im: moved(&z.im, &z.re) })),
    )
}

/// A polynomial that on the boundary is a multiple of |p|² less a bound on the square of the error, for a relative noise
/// η = 2^`noise`. That difference is positive somewhere, so if it has no root there it is positive all along.
///
/// On the circle the error is at most ηΣ|cₖ|, and the mean of |p|² is Σcₖ², which is larger than its square.
/// On the axis it is at most ηΣ|cₖ||ω|ᵏ + ε|p'|, where the second term moves each root by ε, which is η times a bound on
/// the roots. By Cauchy's inequality its square is at most (n + 2)(η²Σcₖ²ω²ᵏ + ε²|p'|²), and for large ω that is below |p|².
fn excess(p: &IntPoly, time: Time, noise: i32) -> IntPoly {
    let (n, bits) = (p.degree(), 2 * noise.unsigned_abs() as usize);
    let times_two_to = |p: &IntPoly, bits: usize| p.scaled(&(IBig::ONE << bits));
    if time == Time::Discrete {
        let sum: IBig = p.coefficients().iter().map(|c| c.clone().abs()).sum();
        return &times_two_to(&(p * &p.reversed()), bits) - &IntPoly::new(vec![sum.sqr().into()]).times_power(n);
    }
    // At s = iω, the power s²ᵏ is (−1)ᵏω²ᵏ.
    let signed_square = |power: usize| match p.coefficient(power / 2).unsigned_abs().sqr() {
        _ if power % 2 == 1 => IBig::ZERO,
        square if power % 4 == 2 => -IBig::from(square),
        square => square.into(),
    };
    let (squares, slope) = (IntPoly::new((0..=2 * n).map(signed_square).collect()), p.derivative());
    let (up, down) = (2 * p.root_bits().max(0) as usize, 2 * (-p.root_bits()).max(0) as usize);
    let error = &times_two_to(&squares, down) + &times_two_to(&(&slope * &slope.reflected()), up);
    &times_two_to(&(p * &p.reflected()), bits + down) - &error.scaled(&IBig::from(n + 2))
}
