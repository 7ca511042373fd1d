//! Boundedness and growth, which are both statements about one number.
//!
//! The *level* of a real square matrix is ∞ if it has an eigenvalue beyond the boundary. Otherwise it is the size of the
//! largest Jordan block on the boundary, and 0 if there is none. A proof is a tree of rules that encloses the level.

use dashu_ratio::RBig;

use super::json::Part;
use super::matrix::{MISFIT, Matrix, Rows, width};
use super::{Checked, cyclic, require, routh};
use crate::context::Job;
use crate::error::Result;

/// The level ∞.
pub(super) const BEYOND: usize = usize::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Boundary {
    /// The imaginary axis, with the right half-plane beyond it.
    Axis,
    /// The unit circle, with its outside beyond it.
    Circle,
    /// The point 0, with everything else beyond it.
    Origin,
}

/// The least and the most that a level can be.
type Levels = (usize, usize);

const TIMES: [(&str, Boundary); 2] = [("continuous", Boundary::Axis), ("discrete", Boundary::Circle)];

fn real(job: &Job, a: &Rows) -> Checked<Matrix> {
    Matrix::real_form(job, a, width([a]))
}

fn establish(job: &Job, a: Matrix, boundary: Boundary, proof: &Part, claimed: Levels) -> Checked {
    let (least, most) = levels(job, a, boundary, proof)?;
    require(claimed.0 <= least && most <= claimed.1, "the proof is valid, but what it shows is not what is claimed")
}

pub(super) fn bounded(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let key = if claim.has("polynomial") { "polynomial" } else { "matrix" };
    let [subject, time, verdict] = claim.record([key, "time", "verdict"])?;
    let a = match key {
        "matrix" => subject.square()?,
        _ => subject
            .polynomial()?
            .made_monic(job)?
            .map_or_else(|| subject.expected("other than 0"), |p| p.companion(job))?,
    };
    let claimed = verdict.word(&[("stable", (0, 0)), ("marginal", (1, 1)), ("unbounded", (2, BEYOND))])?;
    establish(job, real(job, &a)?, time.word(&TIMES)?, proof, claimed)?;
    Ok(format!("the {key} is {} in {} time", verdict.text()?, time.text()?))
}

pub(super) fn growth(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let [a, time, bounds] = claim.record(["matrix", "time", "bounds"])?;
    let (a, boundary) = (real(job, &a.square()?)?, time.word(&TIMES)?);
    let (bounds, proofs) = (bounds.list(Result::Ok)?, proof.list(Result::Ok)?);
    require(!bounds.is_empty() && bounds.len() == proofs.len(), "there must be bounds, and one proof for each")?;
    let mut clauses = Vec::new();
    for (bound, proof) in bounds.iter().zip(&proofs) {
        let [relation, rate, degree] = bound.record(["relation", "rate", "degree"])?;
        let (r, d) = (rate.rational()?, degree.count()?);
        let (size, larger) = (d.saturating_add(1).min(BEYOND - 2), d.saturating_add(2).min(BEYOND - 1));
        let (claimed, symbol) = relation.word(&[
            ("at most", ((0, size), "O")),
            ("exactly", ((size, size), "Theta")),
            ("not at most", ((larger, BEYOND), "not O")),
        ])?;
        let (moved, boundary, clause) = match boundary {
            Boundary::Axis => (less(job, &a, &r)?, boundary, format!("{symbol}(exp({r}*t)*t^{d})")),
            _ if r.is_zero() => (a.clone(), Boundary::Origin, format!("{symbol}(0^(k-{d}))")),
            _ => (over(job, &a, &r)?, boundary, format!("{symbol}(({r})^k*k^{d})")),
        };
        establish(job, moved, boundary, proof, claimed)?;
        clauses.push(clause);
    }
    Ok(format!(
        "the norm of {} is {}",
        if boundary == Boundary::Axis { "exp(A*t)" } else { "A^k" },
        clauses.join(" and ")
    ))
}

/// A − r·I.
fn less(job: &Job, a: &Matrix, r: &RBig) -> Checked<Matrix> {
    a.plus(job, &-r, &Matrix::identity(job, a.rows)?)
}

/// A/r.
fn over(job: &Job, a: &Matrix, r: &RBig) -> Checked<Matrix> {
    require(*r > RBig::ZERO, "a radius is not positive")?;
    a.scaled(job, &vec![RBig::ONE / r; a.cols])
}

fn levels(job: &Job, a: Matrix, boundary: Boundary, proof: &Part) -> Checked<Levels> {
    let Some(proof) = proof.optional() else { return Ok((0, BEYOND)) };
    type Rule = fn(&Job, Matrix, Boundary, &Part) -> Checked<Levels>;
    let rules: [(&str, Rule); 3] = [("cyclic", by_polynomials), ("lyapunov", by_lyapunov), ("split", by_splitting)];
    proof.field("rule")?.word(&rules)?(job, a, boundary, proof)
}

/// A is similar to a direct sum of companion matrices, and each has one Jordan block for each root.
fn by_polynomials(job: &Job, a: Matrix, boundary: Boundary, proof: &Part) -> Checked<Levels> {
    let [_, polynomials, generators] = proof.record(["rule", "polynomials", "generators"])?;
    let mut polynomials = polynomials.list(|p| p.monic())?;
    cyclic::decomposition(job, &a, 1, &polynomials, &generators)?;
    polynomials.dedup();
    let level =
        polynomials.iter().try_fold(0, |most, p| routh::level(job, p, boundary).map(|level| level.max(most)))?;
    Ok((level, level))
}

/// The inertia theorem. Let P = G·diag(signs)·Gᵀ with a square G, and W = −(BᵀP + PB), or P − BᵀPB for the circle. If
/// W ≻ 0, then P is nonsingular, and B has no eigenvalue on the boundary and one beyond it for each negative sign.
fn by_lyapunov(job: &Job, a: Matrix, boundary: Boundary, proof: &Part) -> Checked<Levels> {
    let [_, scaling, shift, g, signs, f, weight] =
        proof.record(["rule", "scaling", "shift", "factor", "signs", "residual_factor", "weight"])?;
    let (scaling, shift, signs, weight) =
        (scaling.rationals()?, shift.rational()?, signs.rationals()?, weight.rational()?);
    let (g, f, negative) = (g.real_matrix()?, f.real_matrix()?, signs.iter().any(|sign| *sign < RBig::ZERO));
    require((g.rows, g.cols) == (a.rows, a.rows) && boundary != Boundary::Origin, MISFIT)?;
    require(!scaling.contains(&RBig::ZERO), "an entry of the scaling is 0")?;
    require(shift >= RBig::ZERO && weight >= RBig::ZERO, "the shift or the weight is negative")?;

    // B is D·A·D⁻¹, with the boundary moved outwards by the shift.
    let inverses: Vec<RBig> = scaling.iter().map(|d| RBig::ONE / d).collect();
    let transposed = a.scaled(job, &inverses)?.transposed(job)?.scaled(job, &scaling)?;
    let p = g.scaled(job, &signs)?.times(job, &g.transposed(job)?)?;
    let w = if boundary == Boundary::Axis {
        let half = less(job, &transposed, &shift)?.times(job, &p)?.scaled(job, &vec![RBig::NEG_ONE; a.rows])?;
        half.plus(job, &RBig::ONE, &half.transposed(job)?)?
    } else {
        let transposed = over(job, &transposed, &(RBig::ONE + &shift))?;
        p.plus(job, &RBig::NEG_ONE, &transposed.times(job, &transposed.times(job, &p)?.transposed(job)?)?)?
    };
    // By Gershgorin's theorem the symmetric remainder is positive definite, and W is no less.
    let rest = w.plus(job, &-weight, &f.times(job, &f.transposed(job)?)?)?;
    for i in 0..rest.rows {
        job.poll()?;
        require(&rest.row(i)[i] * 2 > rest.row_size(i), "the Lyapunov inequality is not shown: a row is not dominant")?;
    }
    require(negative || shift.is_zero(), "a shifted Lyapunov inequality without a negative sign shows nothing")?;
    Ok(if negative { (BEYOND, BEYOND) } else { (0, 0) })
}

/// With the `indices` first, let the columns of [I; X] span an invariant subspace. Then A is similar to [M A₁₂; 0 Q], for
/// M = A₁₁ + A₁₂X and Q = A₂₂ − XA₁₂. Its minimal polynomial is a multiple of theirs, and divides their product.
fn by_splitting(job: &Job, a: Matrix, boundary: Boundary, proof: &Part) -> Checked<Levels> {
    let [_, indices, x, inside, outside] = proof.record(["rule", "indices", "graph", "subspace", "quotient"])?;
    let first = indices.list(|index| index.count())?;
    let is_proper =
        first.is_sorted_by(|i, j| i < j) && first.len() < a.rows && first.last().is_some_and(|&i| i < a.rows);
    require(is_proper, "the indices of a split must rise, and be some but not all")?;
    let rest: Vec<usize> = (0..a.rows).filter(|i| first.binary_search(i).is_err()).collect();
    let (mut m, a12) = (a.select(job, &first, &first)?, a.select(job, &first, &rest)?);
    let (mut defect, mut q) = (a.select(job, &rest, &first)?, a.select(job, &rest, &rest)?);
    if let Some(x) = x.optional().map(Part::real_matrix).transpose()? {
        m = m.plus(job, &RBig::ONE, &a12.times(job, &x)?)?;
        defect = defect.plus(job, &RBig::ONE, &q.times(job, &x)?)?.plus(job, &RBig::NEG_ONE, &x.times(job, &m)?)?;
        q = q.plus(job, &RBig::NEG_ONE, &x.times(job, &a12)?)?;
    }
    require(defect.is_zero(), "the subspace of a split is not invariant")?;
    let is_direct = a12.is_zero();
    drop((a, a12, defect));
    let (m, q) = (levels(job, m, boundary, &inside)?, levels(job, q, boundary, &outside)?);
    Ok((m.0.max(q.0), if is_direct { m.1.max(q.1) } else { m.1.saturating_add(q.1) }))
}
