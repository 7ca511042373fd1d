//! From a question about a matrix to a congruence of polynomials, in one step.
//!
//! For a row u and a polynomial f with f(A)x = 0, the series Σ uAʲx/tʲ⁺¹ is a fraction Nₓ/f. If Aᵏx = y, then
//! tᵏNₓ ≡ N_y modulo f. Let u be such that Nₓ and f are coprime, which makes f the least polynomial that kills x. If y
//! is q(A)x for some q, then N_y ≡ qNₓ, so the congruence has just the solutions of Aᵏx = y; if not, there are none.
//! So one exact check of the first solution settles them all. Unlike the paper's q, which solves a linear system, Nₓ and
//! N_y have coefficients no longer than the input and n steps of the orbit.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::congruence::{self, Congruence, Outcome};
use crate::arith::random::Random;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{IntMatrix, RationalRows, RealMatrix, dot};
use crate::poly::{IntPoly, admit_polynomial};

/// A = B/L.
struct System {
    b: IntMatrix,
    scale: IBig,
    minpoly: IntPoly,
}

/// The vectors Bʲv from j = 0 on.
struct Krylov(Vec<Vec<IBig>>);

impl Krylov {
    fn new(job: &Job, b: &IntMatrix, v: Vec<IBig>, count: usize) -> Result<Self> {
        let mut vectors = vec![v];
        while vectors.len() < count {
            let next = b.apply(job, &vectors[vectors.len() - 1])?;
            admit_polynomial(job, next.len() * vectors.len(), IntPoly::new(next.clone()).height())?;
            vectors.push(next);
        }
        Ok(Self(vectors))
    }

    /// p(B)v, for a p of a degree below the count.
    fn combine(&self, job: &Job, p: &IntPoly) -> Result<Vec<IBig>> {
        let mut sum = vec![IBig::ZERO; self.0[0].len()];
        for (c, vector) in p.coefficients().iter().zip(&self.0) {
            job.poll()?;
            sum.iter_mut().zip(vector).for_each(|(sum, x)| *sum += c * x);
        }
        Ok(sum)
    }
}

impl System {
    fn new(job: &Job, a: &RealMatrix) -> Result<Self> {
        job.stage("computing the minimal polynomial");
        let rows = RationalRows::new(job, a)?;
        let (b, scale) = rows.cleared(job)?;
        Ok(Self { b, scale: scale.into(), minpoly: rows.minpoly(job)? })
    }

    /// The terms cⱼ·L^(count − 1 − j), so that a polynomial p becomes the one whose value at B is L^degree·p(A).
    fn lifted(&self, job: &Job, mut terms: Vec<IBig>) -> Result<IntPoly> {
        let mut power = IBig::ONE;
        for term in terms.iter_mut().rev() {
            job.poll()?;
            *term *= &power;
            power *= &self.scale;
        }
        Ok(IntPoly::new(terms))
    }

    /// L^(deg f − 1)·N for the sequence with the terms `left`ⱼ·`right`/Lʲ.
    fn numerator(&self, job: &Job, f: &IntPoly, left: &Krylov, right: &[IBig]) -> Result<IntPoly> {
        let terms = left.0[..f.degree()].iter().map(|row| dot(job, row, right)).collect::<Result<_>>()?;
        let series = self.lifted(job, terms)?;
        let coefficient = |i: usize| dot(job, &f.coefficients()[i + 1..], series.coefficients());
        (0..f.degree()).map(coefficient).collect::<Result<_>>().map(IntPoly::new)
    }

    /// The congruence for Aᵏx = y as a random row sees it. Its modulus divides the least polynomial that kills x.
    fn project(&self, job: &Job, random: &mut Random, x: &[IBig], y: &[IBig]) -> Result<Congruence> {
        let left = Krylov::new(job, &self.b.transpose(job)?, sample(random, x.len()), self.minpoly.degree())?;
        let whole = self.numerator(job, &self.minpoly, &left, x)?;
        let modulus = self.minpoly.without(job, &self.minpoly.gcd(job, &whole)?)?;
        let (from, to) = (self.numerator(job, &modulus, &left, x)?, self.numerator(job, &modulus, &left, y)?);
        Ok(Congruence { modulus, from, to })
    }

    /// `(q, d)` with p(A)/`denominator` = q(B)/d.
    fn in_integers(&self, job: &Job, p: &IntPoly, denominator: &IBig) -> Result<(IntPoly, IBig)> {
        Ok((self.lifted(job, p.coefficients().to_vec())?, denominator * self.scale.pow(p.degree())))
    }
}

/// Wide enough that a draw seldom misses a factor.
fn sample(random: &mut Random, n: usize) -> Vec<IBig> {
    (0..n).map(|_| random.between(-30_000, 30_000).into()).collect()
}

fn times(v: &[IBig], factor: &IBig) -> Vec<IBig> {
    v.iter().map(|x| x * factor).collect()
}

/// Every k with Aᵏ·from = to, and the least polynomial that kills `from`.
pub(super) fn vectors(job: &Job, a: &RealMatrix, from: &[RBig], to: &[RBig]) -> Result<(Outcome, IntPoly)> {
    let (system, random, n) = (System::new(job, a)?, &mut Random::new(1), from.len());
    job.stage("reducing the orbit to polynomials");
    let (both, _) = IntPoly::over_denominator(from.iter().chain(to));
    let [x, y] = [0, n].map(|start| Vec::from_iter((start..start + n).map(|i| both.coefficient(i).clone())));
    let orbit = Krylov::new(job, &system.b, x.clone(), system.minpoly.degree() + 1)?;
    let problem = loop {
        let problem = system.project(job, random, &x, &y)?;
        let (killer, _) = system.in_integers(job, &problem.modulus, &IBig::ONE)?;
        if problem.modulus == system.minpoly || orbit.combine(job, &killer)?.iter().all(IBig::is_zero) {
            break problem;
        }
    };
    let (least, outcome) = (problem.modulus.clone(), problem.solve(job)?);
    let Outcome::Hit { power, .. } = &outcome else { return Ok((outcome, least)) };
    let (q, d) = system.in_integers(job, &power.numerator, &power.denominator)?;
    let outside = || Outcome::never("the target is outside the space that the orbit spans");
    Ok((if orbit.combine(job, &q)? == times(&y, &d) { outcome } else { outside() }, least))
}

/// Every k with Aᵏ = `power`, from a vector x that only the minimal polynomial kills.
pub(super) fn matrices(job: &Job, a: &RealMatrix, power: &RealMatrix) -> Result<Outcome> {
    let (system, random, n) = (System::new(job, a)?, &mut Random::new(1), a.rows());
    job.stage("reducing the orbit to polynomials");
    let (target, scale) = RationalRows::new(job, power)?.cleared(job)?;
    if system.b.product(job, &target)? != target.product(job, &system.b)? {
        return Ok(Outcome::never("the target does not commute with the matrix"));
    }
    let scale = IBig::from(scale);
    let problem = loop {
        let x = sample(random, n);
        let problem = system.project(job, random, &times(&x, &scale), &target.apply(job, &x)?)?;
        if problem.modulus == system.minpoly {
            break problem;
        }
    };
    let outcome = problem.solve(job)?;
    // If the minimal polynomial has degree n, whatever commutes with A is a polynomial in it.
    let Outcome::Hit { power, .. } = &outcome else { return Ok(outcome) };
    if system.minpoly.degree() == n {
        return Ok(outcome);
    }
    let (q, d) = system.in_integers(job, &power.numerator, &power.denominator)?;
    let value = system.b.evaluate(job, &q)?;
    for i in 0..n {
        job.poll()?;
        if times(value.row(i), &scale) != times(target.row(i), &d) {
            return Ok(Outcome::never("the target is not a polynomial in the matrix"));
        }
    }
    Ok(outcome)
}

/// The least k ≥ 1 with Aᵏ = I.
pub(super) fn order(job: &Job, a: &RealMatrix) -> Result<Option<UBig>> {
    job.stage("computing the minimal polynomial");
    congruence::order(job, &RationalRows::new(job, a)?.minpoly(job)?)
}
