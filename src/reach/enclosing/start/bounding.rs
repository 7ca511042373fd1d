//! Finds bounds on parameters that have none of their own, from the other conditions.

use crate::arith::bound::{Lower, Upper};
use crate::context::Job;
use crate::error::Result;
use crate::reach::enclosing::curve::{Curve, Plane};
use crate::reach::enclosing::simplex::{Cut, maximise};
use crate::verified::Interval;

/// A linear program for each open side gives the tightest box. With more parameters, single planes are tried first.
const MOST_TIGHT: usize = 100;

fn is_bounded(side: Interval) -> bool {
    side.size().is_finite()
}

/// Its ends are in the wrong order if it has no point within `reach` of 0.
fn narrowed(side: Interval, reach: f64) -> Interval {
    Interval::new(Lower::new(side.lower).max(-reach), Upper::new(side.upper).min(reach))
}

/// Uses a polynomial that is not negative, and that has a term −aᵢ·xᵢ^dᵢ with dᵢ even for each unbounded xᵢ in it.
///
/// Let ρ be the largest of the xᵢ^dᵢ, and give a term the weight Σ powerᵢ/dᵢ. Then the term is at most its coefficient
/// times ρ^weight, and the leading ones together are at most −ρ·min aᵢ. If no weight is above 1, the polynomial over ρ
/// has a bound that falls as ρ grows, and where that is negative there is no start.
pub(super) fn by_leading_powers(curve: &Curve, sides: &mut [Interval]) {
    let open: Vec<usize> = curve.places().into_iter().filter(|&i| !is_bounded(sides[i])).collect();
    let leading = |i: &usize| {
        let pure = curve.terms.iter().filter(|(_, powers)| powers.len() == 1 && powers[0].0 == *i);
        let (coefficient, powers) = pure.max_by_key(|(_, powers)| powers[0].1)?;
        (coefficient.upper < 0.0 && powers[0].1 % 2 == 0).then_some((-coefficient.upper, powers[0].1))
    };
    let Some(leading) = open.iter().map(leading).collect::<Option<Vec<_>>>() else { return };
    // With ρ = r^common, each |xᵢ| is at most r^(common/dᵢ).
    let multiple =
        |common: usize, &(_, d): &(f64, usize)| (1..=d).map(|k| k * common).find(|m| m % d == 0 && *m <= 240);
    let Some(common) = leading.iter().try_fold(1, multiple).filter(|_| !open.is_empty()) else { return };
    let least = Interval::exactly(Lower::least(leading.iter().map(|term| term.0)).get());
    let mut others = Vec::new();
    for (coefficient, powers) in &curve.terms {
        let (mut factor, mut weight, mut is_square) = (*coefficient, 0, true);
        for &(i, power) in powers {
            match open.binary_search(&i) {
                Ok(at) => (weight, is_square) = (weight + power * common / leading[at].1, is_square && power % 2 == 0),
                Err(_) => factor = factor * sides[i].power(power),
            }
        }
        let size = if is_square { factor.upper } else { factor.size() };
        if size > 0.0 && weight > common {
            return;
        }
        others.extend((size > 0.0).then(|| (Interval::exactly(size), common - weight)));
    }
    let mut radius = 1e-30;
    while radius < 1e30 {
        let (r, inverse) = (Interval::exactly(radius), Interval::exactly(radius).inverse());
        if (others.iter().map(|&(size, lack)| size * inverse.power(lack)).sum::<Interval>() - least).upper < 0.0 {
            for (&i, &(_, degree)) in open.iter().zip(&leading) {
                sides[i] = narrowed(sides[i], r.power(common / degree).upper);
            }
            return;
        }
        radius *= 1.25;
    }
}

/// Uses one plane that is not negative, where the other terms have upper bounds: then wᵢxᵢ ≥ −(offset + Σ wⱼxⱼ).
///
/// One sum serves all i. It is Σ uⱼ for upper bounds uⱼ on the terms, where 0 stands in for the only one that has none.
fn by_one_plane(plane: &Plane, sides: &mut [Interval]) {
    let most: Vec<f64> = plane.weights.iter().zip(&*sides).map(|(&weight, &side)| (weight * side).upper).collect();
    let known = |u: f64| if u.is_finite() { Interval::exactly(u) } else { Interval::ZERO };
    let (sum, open) =
        (most.iter().map(|&u| known(u)).sum::<Interval>(), most.iter().filter(|u| !u.is_finite()).count());
    for (i, side) in sides.iter_mut().enumerate().filter(|(i, _)| open == usize::from(!most[*i].is_finite())) {
        let term = Interval::new(Lower::new((known(most[i]) - sum - plane.offset).lower), Upper::NONE);
        let found = term * plane.weights[i].inverse();
        *side = Interval::new(Lower::new(side.lower).max(found.lower), Upper::new(side.upper).min(found.upper));
    }
}

/// Uses planes that are not negative.
///
/// For any multipliers μ ≥ 0, ±xᵢ is at most ±xᵢ + Σ μ·plane, and those of a linear program leave little of the open
/// directions in that. Let ρ ≥ 0 be the farthest that a start goes in an open direction. If each such direction has a
/// bound β + θρ with θ ≤ 1/2, then ρ ≤ 2·max(β, 0).
pub(super) fn by_planes(job: &Job, planes: &[Plane], sides: &mut [Interval]) -> Result<()> {
    let places: Vec<usize> =
        (0..sides.len()).filter(|&i| planes.iter().any(|plane| !plane.weights[i].is_zero())).collect();
    if places.len() > MOST_TIGHT {
        for plane in planes {
            job.poll()?;
            by_one_plane(plane, sides);
            if sides.iter().any(|side| side.lower > side.upper) {
                return Ok(());
            }
        }
    }
    let cut = |plane: &Plane| {
        let size = Upper::largest(places.iter().map(|&i| plane.weights[i].size())).get();
        let normal = places.iter().map(|&i| -plane.weights[i].centre() / size).collect();
        (Cut { normal, bound: plane.offset.centre() / size }, size)
    };
    let (cuts, sizes): (Vec<Cut>, Vec<f64>) = planes.iter().map(cut).unzip();
    let ends = places.iter().flat_map(|&i| [sides[i].lower, sides[i].upper]).chain(cuts.iter().map(|cut| cut.bound));
    let far = 1e7 * Upper::largest(ends.filter(|end| end.is_finite()).map(f64::abs)).max(1e-30).get();
    let clipped: Vec<[f64; 2]> =
        places.iter().map(|&i| narrowed(sides[i], far)).map(|side| [side.lower, side.upper]).collect();
    let mut bounds = Vec::new();
    for (at, &i) in places.iter().enumerate() {
        for (sign, _) in [(-1.0, sides[i].lower), (1.0, sides[i].upper)].into_iter().filter(|side| side.1.is_infinite())
        {
            job.poll()?;
            let objective: Vec<f64> = (0..places.len()).map(|k| if k == at { sign } else { 0.0 }).collect();
            let found = maximise(job, &objective, &clipped, &cuts)?.multipliers;
            let terms = || {
                planes
                    .iter()
                    .zip(&found)
                    .zip(&sizes)
                    .map(|((plane, m), size)| (plane, Interval::exactly(Lower::new(m / size).max(0.0).get())))
            };
            let (mut fixed, mut open) = (terms().map(|(plane, m)| m * plane.offset).sum::<Interval>(), Interval::ZERO);
            for (&j, &own) in places.iter().zip(&objective) {
                let weight = terms().map(|(plane, m)| m * plane.weights[j]).sum::<Interval>() + Interval::exactly(own);
                let Interval { lower, upper } = sides[j];
                let known = [lower, upper].map(|end| Interval::exactly(if end.is_finite() { end } else { 0.0 }));
                fixed = fixed + weight * known[0].hull(known[1]);
                open = open
                    + weight
                        * Interval { lower: -f64::from(lower.is_infinite()), upper: f64::from(upper.is_infinite()) };
            }
            if open.upper > 0.5 {
                return Ok(());
            }
            bounds.push((i, sign, fixed.upper, Upper::new(open.upper).max(0.0).get()));
        }
    }
    let reach = Interval::exactly(2.0 * Upper::largest(bounds.iter().map(|bound| bound.2)).get());
    for (i, sign, fixed, open) in bounds {
        let end = (Interval::exactly(fixed) + Interval::exactly(open) * reach).upper;
        *(if sign > 0.0 { &mut sides[i].upper } else { &mut sides[i].lower }) = sign * end;
    }
    Ok(())
}
