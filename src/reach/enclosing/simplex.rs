//! A guess at the solution of a small linear program, by the dual simplex method.
//!
//! It starts at the best corner of a box and brings in one violated cut after another. Nothing rests on the result
//! being optimal: any multipliers that are not negative give a valid bound, which the callers work out for themselves.

#![expect(clippy::disallowed_methods, reason = "all of this is a guess, which the callers check")]

use crate::context::Job;
use crate::error::Result;

/// normal·x ≤ bound.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub(super) normal: Vec<f64>,
    pub(super) bound: f64,
}

pub(super) struct Optimum {
    pub(super) point: Vec<f64>,
    /// One for each cut: finite, and not negative.
    pub(super) multipliers: Vec<f64>,
}

pub(super) fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}

/// Maximises objective·x over a box `[lower, upper]` and cuts whose largest entries are about 1.
pub(super) fn maximise(job: &Job, objective: &[f64], sides: &[[f64; 2]], cuts: &[Cut]) -> Result<Optimum> {
    let d = objective.len();
    let mut point: Vec<f64> = objective.iter().zip(sides).map(|(&c, side)| side[usize::from(c >= 0.0)]).collect();
    // The d active constraints: which cut each is, its multiplier, and its column in the inverse of their normals.
    // Multipliers that start apart from 0 and from each other keep the method from cycling.
    let nudge = 1e-15 * objective.iter().fold(0.0, |most: f64, c| most.max(c.abs()));
    let mut active: Vec<Option<usize>> = vec![None; d];
    let mut weights: Vec<f64> = (0..d).map(|k| objective[k].abs() + nudge * (1.0 + k as f64 / d as f64)).collect();
    let unit = |k: usize, sign: f64| (0..d).map(|i| if i == k { sign } else { 0.0 }).collect::<Vec<_>>();
    let mut edges: Vec<Vec<f64>> = (0..d).map(|k| unit(k, if objective[k] >= 0.0 { 1.0 } else { -1.0 })).collect();
    for _ in 0..10 * (d + cuts.len()) {
        if d > 8 {
            job.poll()?;
        }
        let of_sides = (0..2 * d)
            .map(|at| if at % 2 == 0 { sides[at / 2][0] - point[at / 2] } else { point[at / 2] - sides[at / 2][1] });
        let violations = cuts.iter().map(|cut| dot(&cut.normal, &point) - cut.bound).chain(of_sides);
        let Some((entering, violation)) = violations.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)) else { break };
        if violation <= 4e-16 * point.iter().map(|x| x.abs()).sum::<f64>() {
            break;
        }
        let share = |edge: &Vec<f64>| match entering.checked_sub(cuts.len()) {
            Some(side) => edge[side / 2] * if side % 2 == 0 { -1.0 } else { 1.0 },
            None => dot(&cuts[entering].normal, edge),
        };
        let shares: Vec<f64> = edges.iter().map(share).collect();
        let least = 1e-13 * shares.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
        let ratio = |k: usize| weights[k] / shares[k];
        let Some(leaving) = (0..d).filter(|&k| shares[k] > least).min_by(|&a, &b| ratio(a).total_cmp(&ratio(b))) else {
            break;
        };
        let (step, edge) = (ratio(leaving), edges[leaving].iter().map(|x| x / shares[leaving]).collect::<Vec<_>>());
        for k in (0..d).filter(|&k| shares[k] != 0.0) {
            weights[k] = (weights[k] - step * shares[k]).max(0.0);
            edges[k].iter_mut().zip(&edge).for_each(|(x, y)| *x -= shares[k] * y);
        }
        point.iter_mut().zip(&edge).for_each(|(x, y)| *x -= violation * y);
        (active[leaving], weights[leaving], edges[leaving]) = ((entering < cuts.len()).then_some(entering), step, edge);
    }
    let mut multipliers = vec![0.0; cuts.len()];
    for (cut, weight) in active.into_iter().zip(weights) {
        if let Some(cut) = cut.filter(|_| (0.0..1e200).contains(&weight)) {
            multipliers[cut] += weight;
        }
    }
    point.iter_mut().zip(sides).for_each(|(x, side)| *x = x.max(side[0]).min(side[1]));
    Ok(Optimum { point, multipliers })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;
    use crate::context::with_job;

    #[test]
    fn the_point_is_feasible_and_the_multipliers_show_it_optimal() {
        let mut random = Random::new(3);
        for round in 0..300 {
            let d = 1 + round % 7;
            let mut vector = || (0..d).map(|_| random.between(-3, 3) as f64 / 3.0).collect::<Vec<_>>();
            let (objective, cuts) =
                (vector(), (0..round % 11).map(|_| Cut { normal: vector(), bound: 0.25 }).collect::<Vec<_>>());
            let found = with_job(|job| maximise(job, &objective, &vec![[-1.0, 1.0]; d], &cuts)).unwrap();
            assert!(cuts.iter().all(|cut| dot(&cut.normal, &found.point) <= cut.bound + 1e-12), "{round}");
            let left = |i: usize| {
                objective[i] - cuts.iter().zip(&found.multipliers).map(|(cut, m)| m * cut.normal[i]).sum::<f64>()
            };
            let bound = 0.25 * found.multipliers.iter().sum::<f64>() + (0..d).map(|i| left(i).abs()).sum::<f64>();
            assert!((bound - dot(&objective, &found.point)).abs() < 1e-11, "{round}");
        }
    }
}
