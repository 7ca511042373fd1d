//! Certificates of boundedness and growth. Each is a proof of a level, for A or for A moved by a rate.

use dashu_base::Abs;
use dashu_int::UBig;
use dashu_ratio::RBig;
use serde_json::Value;

use super::level::{BEYOND, Proof, Prover};
use super::write::{self, record, text};
use super::{Draft, no_certificate};
use crate::context::Job;
use crate::error::{ErrorKind, Result};
use crate::matrix::{Matrix, RationalRows, RealMatrix, Values};
use crate::poly::{IntPoly, Polynomial, refuse_zero};
use crate::stability::{Probe, Time, Verdict, probe};

/// The least level at which trajectories are unbounded.
const UNBOUNDED: usize = 2;
/// Up to this order, a block's polynomial is cheap enough to certify every digit of a rate.
const POLYNOMIAL_UP_TO: usize = 24;
/// A Lyapunov matrix in doubles seldom shows more digits of a rate.
const MOST_DIGITS: usize = 10;

fn verdict(subject: (&str, Value), time: Time, proof: Proof) -> Draft {
    let verdict = [Verdict::Stable, Verdict::Marginal, Verdict::Unbounded][proof.level.min(UNBOUNDED)];
    let claim = record([subject, ("time", write::time(time)), ("verdict", text(verdict))]);
    Draft { kind: "bounded", claim, proof: proof.tree }
}

pub(super) fn bounded(job: &Job, a: &Matrix, time: Time) -> Result<Draft> {
    let (real, written) = (a.real_form("boundedness")?, write::matrix(job, a)?);
    Ok(verdict(("matrix", written), time, Prover::new(job, time, UNBOUNDED).prove(&real)?))
}

pub(super) fn polynomial_bounded(job: &Job, p: &Polynomial, time: Time) -> Result<Draft> {
    let (prover, n) = (Prover::new(job, time, UNBOUNDED), p.degree().unwrap_or(0));
    job.admit_dense(n, n)?;
    let real = IntPoly::from_polynomial(p);
    real.as_ref().map(refuse_zero).transpose()?;
    let proof = match real {
        // The first unit vector generates a companion matrix.
        Some(p) if n > 0 => {
            let generator = write::list(job, (0..n).map(|i| u8::from(i == 0)))?;
            prover.companions(&[p.to_monic()], Value::Array(vec![generator]))?
        }
        _ => prover.prove(&*Matrix::companion(job, p)?.real_form("boundedness")?)?,
    };
    Ok(verdict(("polynomial", write::polynomial(job, p)?), time, proof))
}

/// A bound of a claim, with its proof.
fn bound(relation: &str, rate: &RBig, degree: usize, proof: Proof) -> (Value, Value) {
    (record([("relation", text(relation)), ("rate", text(rate)), ("degree", degree.into())]), proof.tree)
}

fn with_bounds(matrix: Value, time: Time, bounds: Vec<(Value, Value)>) -> Draft {
    let (bounds, proofs): (Vec<Value>, Vec<Value>) = bounds.into_iter().unzip();
    let claim = record([("matrix", matrix), ("time", write::time(time)), ("bounds", bounds.into())]);
    Draft { kind: "growth", claim, proof: proofs.into() }
}

pub(super) fn grows_within(job: &Job, a: &Matrix, time: Time, degree: usize) -> Result<Draft> {
    if u32::try_from(degree).is_err() {
        return Err(no_certificate("the format has no degree of 2^32 or more"));
    }
    let (real, written) = (a.real_form("growth")?, write::matrix(job, a)?);
    let proof = Prover::new(job, time, degree + 2).prove(&real)?;
    let relation = if proof.level <= degree + 1 { "at most" } else { "not at most" };
    Ok(with_bounds(written, time, vec![bound(relation, &u8::from(time == Time::Discrete).into(), degree, proof)]))
}

/// The rate exactly, with its degree, if it is the simplest fraction that the digits allow, or a tie in their rounding.
/// Otherwise a bound on each side of it.
pub(super) fn growth(job: &Job, a: &Matrix, time: Time, digits: usize) -> Result<Draft> {
    let (written, answer, real) = (write::matrix(job, a)?, a.growth_in(job, time, digits)?, a.real_form("growth")?);
    let prover = Prover::new(job, time, BEYOND);
    let prove = |rate: &RBig| prover.prove(&moved(job, &real, time, rate)?);
    let rate = answer.rounded.to_rational();
    if rate.is_zero() {
        let proof = if time == Time::Discrete { prover.cyclic(&real)? } else { prove(&rate)? };
        return Ok(with_bounds(written, time, vec![bound("exactly", &rate, answer.degree, proof)]));
    }
    let half = answer.rounded.last_place() / UBig::from(2_u8);
    let (lower, upper) = (&rate - &half, &rate + &half);
    for exact in [&RBig::simplest_in(lower.clone(), upper.clone()), &rate, &lower, &upper] {
        let b = moved(job, &real, time, exact)?;
        if !matches!(probe(job, &RationalRows::new(job, &b)?, time)?, Probe::Clear) {
            let proof = prover.prove(&b)?;
            if (1..BEYOND).contains(&proof.level) {
                return Ok(with_bounds(written, time, vec![bound("exactly", exact, proof.level - 1, proof)]));
            }
        }
    }
    Ok(with_bounds(written, time, enclosure(job, &real, time, &rate, half)?))
}

/// Bounds at rate ± half, where no eigenvalue lies. Rather than take the polynomial of a large block, each moves out until
/// a Lyapunov matrix in doubles can tell it from the rate.
fn enclosure(job: &Job, a: &RealMatrix, time: Time, rate: &RBig, half: RBig) -> Result<Vec<(Value, Value)>> {
    let thorough = Prover::new(job, time, BEYOND);
    let (quick, size) = (Prover { last_resort_up_to: POLYNOMIAL_UP_TO, ..thorough }, rate.clone().abs());
    let wider =
        (1..=MOST_DIGITS).rev().map(|digits| &size / UBig::from(10_u8).pow(digits)).filter(|wider| *wider > half);
    let distances: Vec<RBig> = std::iter::once(half.clone()).chain(wider).collect();
    let side = |relation: &str, sign: i8| {
        let attempt = |prover: &Prover, distance: &RBig| {
            let end = rate + distance * RBig::from(sign);
            Ok(bound(relation, &end, 0, prover.prove(&moved(job, a, time, &end)?)?))
        };
        let mut attempts = distances.iter().map(|distance| attempt(&quick, distance));
        let is_past_a_limit =
            |outcome: &Result<_>| outcome.as_ref().is_err_and(|error| error.kind() == ErrorKind::Limit);
        attempts.find(|outcome| !is_past_a_limit(outcome)).unwrap_or_else(|| attempt(&thorough, &half))
    };
    Ok(vec![side("at most", 1)?, side("not at most", -1)?])
}

/// A − rate·I or A/rate, which has at the boundary what A has at the rate.
fn moved(job: &Job, a: &RealMatrix, time: Time, rate: &RBig) -> Result<RealMatrix> {
    let (n, mut entries) = (a.rows(), Vec::new());
    job.admit_dense(n, n)?;
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
        job.poll()?;
        entries.push(match time {
            Time::Discrete => a.entry(i, j) / rate,
            Time::Continuous if i == j => a.entry(i, j) - rate,
            Time::Continuous => a.entry(i, j),
        });
    }
    Ok(RealMatrix::dense(n, n, Values::Exact(entries)))
}
