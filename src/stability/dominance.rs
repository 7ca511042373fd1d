//! Verdicts from row or column sums, for an irreducible matrix of order 2 or more.
//!
//! The *margin* of row i is aᵢᵢ + Σ|aᵢⱼ| over j ≠ i, or Σ|aᵢⱼ| − 1 in discrete time: how far its Gershgorin disc
//! reaches past the boundary. The same goes for columns.
//!
//! - No margin positive, one negative: stable (Taussky).
//! - All zero: the maximum norm never grows, and the signs of the entries tell the boundary eigenvalues (Wielandt).
//! - A positive system (Metzler, or nonnegative) with no margin negative and one positive: unbounded (Perron).

use std::cmp::Ordering;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::finding::{Finding, Method, Spectrum};
use super::{Poles, Time};
use crate::arith::float::{decompose, nearest};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Reading, RealMatrix, Values};
use crate::poly::IntPoly;
use crate::verified::{Rounded, perron_sign, slack};

/// A positive system whose margins are all below this part of their terms is tried with a Perron vector.
const NEARLY_BALANCED: f64 = 0.01;

/// Which signs the margins take.
#[derive(Clone, Copy, Default)]
struct Signs {
    negative: bool,
    positive: bool,
}

impl Signs {
    fn note(&mut self, sign: Ordering) {
        self.negative |= sign.is_lt();
        self.positive |= sign.is_gt();
    }
}

pub(super) fn decide(job: &Job, a: &Rounded, time: Time) -> Result<Option<Finding>> {
    match by_lines(job, a, time, &row_totals(a), false)? {
        None => by_lines(job, a, time, &column_totals(a), true),
        finding => Ok(finding),
    }
}

/// The computed sums of the sizes in each row.
pub(super) fn row_totals(a: &Rounded) -> Vec<f64> {
    (0..a.order()).map(|i| a.row(i).iter().map(|x| x.abs()).sum()).collect()
}

pub(super) fn column_totals(a: &Rounded) -> Vec<f64> {
    let mut totals = vec![0.0; a.order()];
    for i in 0..a.order() {
        if a.exact.is_dense() {
            totals.iter_mut().zip(a.row(i)).for_each(|(total, x)| *total += x.abs());
        } else {
            a.exact.places(i).for_each(|at| totals[a.exact.column(i, at)] += a.doubles[at].abs());
        }
    }
    totals
}

/// `totals` are the computed sums of the sizes in each row, or in each of the `columns`.
fn by_lines(job: &Job, a: &Rounded, time: Time, totals: &[f64], columns: bool) -> Result<Option<Finding>> {
    let (mut signs, mut near, mut is_balanced) = (Signs::default(), Vec::new(), true);
    // The computed margin and its error. Each term has met its own rounding and at most n sums.
    let estimate = |i: usize| {
        let less = if time == Time::Continuous { a.get(i, i).abs() - a.get(i, i) } else { 1.0 };
        (totals[i] - less, slack(a.order() + 2) * (totals[i] + less) + f64::MIN_POSITIVE)
    };
    for (i, &total) in totals.iter().enumerate() {
        let (margin, error) = estimate(i);
        is_balanced &= margin.abs() <= NEARLY_BALANCED * total;
        // What overflowed fails the comparison.
        if margin.abs() > error {
            signs.note(margin.total_cmp(&0.0));
        } else {
            near.push(i);
        }
    }
    if signs.positive && (signs.negative && !is_balanced || !is_positive_system(a, time)) {
        return Ok(None);
    }
    let transpose = (columns && (is_balanced || !near.is_empty())).then(|| a.exact.transpose()).transpose()?;
    let lines = transpose.as_ref().unwrap_or(a.exact);
    let margins = job.map(200 * lines.values().len(), &near, |&i| Ok(margin(lines, i, time)))?;
    margins.iter().for_each(|margin| signs.note(margin.cmp(&RBig::ZERO)));
    let found = |spectrum, ground| Finding {
        ground,
        both_readings: near.is_empty() && a.covers_both_readings(),
        ..Finding::new(spectrum, Method::Structure)
    };
    let sums = if columns { "its column sums" } else { "its row sums" };
    Ok(match (signs.negative, signs.positive) {
        (true, false) => Some(found(Spectrum::Inside, "diagonal dominance")),
        (false, false) => Some(match boundary_roots(a, time) {
            None => found(Spectrum::Inside, "diagonal dominance"),
            Some(roots) => {
                let poles = Some(Poles::of(a.order(), roots.degree(), 0));
                Finding { poles, ..found(Spectrum::Marginal(vec![roots]), sums) }
            }
        }),
        _ if !is_positive_system(a, time) => None,
        (false, true) => Some(found(Spectrum::Beyond, sums)),
        (true, true) if !is_balanced => None,
        (true, true) => {
            let mut sums = Vec::from_iter((0..a.order()).map(estimate));
            near.iter().zip(&margins).for_each(|(&i, margin)| sums[i] = (nearest(margin), 0.0));
            let sign = perron_sign(job, &Rounded::new(job, lines)?, f64::from(time == Time::Discrete), &sums)?;
            sign.map(|sign| found(if sign.is_lt() { Spectrum::Inside } else { Spectrum::Beyond }, "a Perron vector"))
        }
    })
}

/// `(column, is negative)` of the entries of a row that count with their size. A double keeps its entry's sign.
fn edges<'a>(a: &'a Rounded, i: usize, time: Time) -> impl Iterator<Item = (usize, bool)> + 'a {
    let counted = a.exact.nonzeros(i).filter(move |&(j, _)| j != i || time == Time::Discrete);
    counted.map(|(j, at)| (j, a.doubles[at].is_sign_negative()))
}

pub(super) fn is_positive_system(a: &Rounded, time: Time) -> bool {
    (0..a.order()).all(|i| edges(a, i, time).all(|(_, negative)| !negative))
}

/// The exact margin of a row.
fn margin(a: &RealMatrix, i: usize, time: Time) -> RBig {
    let keeps_sign = |j: usize| j == i && time == Time::Continuous;
    let is_small_integer = |x: &f64| x.abs() < 1e6 && *x as i32 as f64 == *x;
    let sum = match a.values() {
        // Binary values add without a gcd.
        Values::Floats { data, reading, .. }
            if *reading == Reading::Binary || data[a.places(i)].iter().all(is_small_integer) =>
        {
            let signed = |(j, at): (usize, usize)| decompose(if keeps_sign(j) { data[at] } else { data[at].abs() });
            let terms: Vec<(i64, i32)> = a.nonzeros(i).map(signed).collect();
            let least = terms.iter().fold(0, |least, term| term.1.min(least));
            let sum: IBig = terms.iter().map(|&(m, e)| IBig::from(m) << (e - least) as usize).sum();
            RBig::from_parts(sum, UBig::ONE << least.unsigned_abs() as usize)
        }
        values => a.nonzeros(i).fold(RBig::ZERO, |sum, (j, at)| {
            let x = values.exact(at);
            if keeps_sign(j) || *x > RBig::ZERO { sum + &*x } else { sum - &*x }
        }),
    };
    if time == Time::Discrete { sum - RBig::ONE } else { sum }
}

/// The polynomial of the boundary eigenvalues, which are simple, when every margin is zero. `None` if there are none.
///
/// An eigenvector for a boundary eigenvalue λ has entries of one size, and along each edge vⱼ = sign(aᵢⱼ)·μ·vᵢ, where μ
/// is λ in discrete time, and 1 in continuous time, in which λ = 0. A search tree fixes vⱼ = ±μ^depth, and every other
/// edge asks for μᵐ = ±1. With h the gcd of the m, that leaves μʰ = 1, μʰ = −1, or nothing.
fn boundary_roots(a: &Rounded, time: Time) -> Option<IntPoly> {
    let (mut tree, mut queue) = (vec![None; a.order()], vec![0]);
    tree[0] = Some((0_usize, false));
    let (mut next, mut demands) = (0, std::collections::BTreeSet::new());
    while let Some(&i) = queue.get(next) {
        let (depth, flipped) = tree[i].expect("a queued vertex is in the tree");
        for (j, negative) in edges(a, i, time) {
            let (known_depth, known_flip) = *tree[j].get_or_insert_with(|| {
                queue.push(j);
                (depth + 1, flipped ^ negative)
            });
            demands.insert((depth + 1 - known_depth, flipped ^ negative ^ known_flip));
        }
        next += 1;
    }
    let all_plus = demands.iter().all(|&(_, minus)| !minus);
    if time == Time::Continuous {
        return all_plus.then(|| IntPoly::small(&[0, 1]));
    }
    let h = demands.iter().filter(|&&(m, _)| m != 0).fold(0, |h, &(m, _)| m.gcd(h));
    let alternating = demands.iter().all(|&(m, minus)| minus == (m / h % 2 == 1));
    let constant = IntPoly::small(&[if all_plus { -1 } else { 1 }]);
    (all_plus || alternating).then(|| &IntPoly::one().times_power(h) + &constant)
}
