//! A guess at the solution of a linear program, by the dual simplex method.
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

/// One of the d constraints that hold with equality at the point.
#[derive(Clone, Copy)]
enum Active {
    Cut(usize),
    /// A side of the box: its variable, and 1 for the upper side or −1 for the lower.
    Side(usize, f64),
}

/// A row of the inverse of the active normals: how one variable moves as each active constraint is loosened.
enum Response {
    /// The variable is on a side, which is the active constraint in this place, with this sign.
    Unit(usize, f64),
    /// There are no more of these than there are active cuts, so they take no more memory than the cuts do.
    Dense(Vec<f64>),
}

impl Response {
    fn add_to(&self, sums: &mut [f64], factor: f64) {
        match self {
            Self::Unit(place, sign) => sums[*place] += factor * sign,
            Self::Dense(row) => sums.iter_mut().zip(row).for_each(|(sum, x)| *sum += factor * x),
        }
    }
}

/// A vertex that is optimal for its active constraints.
struct Vertex<'a> {
    sides: &'a [[f64; 2]],
    point: Vec<f64>,
    active: Vec<Active>,
    /// The multiplier of each active constraint.
    weights: Vec<f64>,
    responses: Vec<Response>,
}

impl<'a> Vertex<'a> {
    /// The best corner. Multipliers that start apart from 0 and from each other keep the method from cycling.
    fn corner(objective: &[f64], sides: &'a [[f64; 2]]) -> Self {
        let (d, sign) = (objective.len(), |i: usize| if objective[i] >= 0.0 { 1.0 } else { -1.0 });
        let nudge = 1e-15 * objective.iter().fold(0.0, |most: f64, c| most.max(c.abs()));
        Self {
            sides,
            point: (0..d).map(|i| sides[i][usize::from(sign(i) > 0.0)]).collect(),
            active: (0..d).map(|i| Active::Side(i, sign(i))).collect(),
            weights: (0..d).map(|i| objective[i].abs() + nudge * (1.0 + i as f64 / d as f64)).collect(),
            responses: (0..d).map(|i| Response::Unit(i, sign(i))).collect(),
        }
    }

    fn most_violated(&self, cuts: &[Cut]) -> Option<(Active, f64)> {
        let of_cuts =
            cuts.iter().enumerate().map(|(at, cut)| (Active::Cut(at), dot(&cut.normal, &self.point) - cut.bound));
        let of_sides = self.point.iter().zip(self.sides).enumerate();
        let of_sides = of_sides
            .flat_map(|(i, (x, side))| [(Active::Side(i, -1.0), side[0] - x), (Active::Side(i, 1.0), x - side[1])]);
        let noise = 4e-16 * self.point.iter().map(|x| x.abs()).sum::<f64>();
        of_cuts.chain(of_sides).max_by(|a, b| a.1.total_cmp(&b.1)).filter(|worst| worst.1 > noise)
    }

    /// The place of the constraint that leaves, for one that enters with these `shares` of the active normals.
    ///
    /// A variable whose whole width does not end the `violation` goes over to its other side, and the next one is tried.
    /// So a cut through thousands of variables takes one step, and not one for each.
    fn leaving(&mut self, shares: &mut [f64], violation: &mut f64) -> Option<usize> {
        let least = 1e-13 * shares.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
        let mut order: Vec<usize> = (0..shares.len()).filter(|&k| shares[k] > least).collect();
        order.sort_by(|&a, &b| (self.weights[a] / shares[a]).total_cmp(&(self.weights[b] / shares[b])));
        let (&last, others) = order.split_last()?;
        let dense: Vec<usize> =
            (0..shares.len()).filter(|&i| matches!(self.responses[i], Response::Dense(_))).collect();
        for &k in others {
            let Active::Side(i, sign) = self.active[k] else { return Some(k) };
            let width = self.sides[i][1] - self.sides[i][0];
            if !(0.0..*violation).contains(&(shares[k] * width)) {
                return Some(k);
            }
            for &j in &dense {
                if let Response::Dense(row) = &mut self.responses[j] {
                    self.point[j] -= width * row[k];
                    row[k] = -row[k];
                }
            }
            *violation -= shares[k] * width;
            (shares[k], self.weights[k]) = (-shares[k], -self.weights[k]);
            self.activate(k, Active::Side(i, -sign));
        }
        Some(last)
    }

    fn activate(&mut self, place: usize, constraint: Active) {
        self.active[place] = constraint;
        if let Active::Side(i, sign) = constraint {
            (self.point[i], self.responses[i]) = (self.sides[i][usize::from(sign > 0.0)], Response::Unit(place, sign));
        }
    }

    /// Brings in a violated constraint. Says whether that can be done.
    fn exchange(&mut self, cuts: &[Cut], entering: Active, mut violation: f64) -> bool {
        let mut shares = vec![0.0; self.point.len()];
        match entering {
            Active::Side(i, sign) => self.responses[i].add_to(&mut shares, sign),
            Active::Cut(at) => {
                self.responses.iter().zip(&cuts[at].normal).for_each(|(row, &x)| row.add_to(&mut shares, x))
            }
        }
        let Some(leaving) = self.leaving(&mut shares, &mut violation) else { return false };
        if let Active::Side(i, sign) = self.active[leaving] {
            self.responses[i] =
                Response::Dense((0..shares.len()).map(|k| if k == leaving { sign } else { 0.0 }).collect());
        }
        for (x, response) in self.point.iter_mut().zip(&mut self.responses) {
            if let Response::Dense(row) = response {
                let edge = row[leaving] / shares[leaving];
                row.iter_mut().zip(&shares).for_each(|(entry, share)| *entry -= share * edge);
                (row[leaving], *x) = (edge, *x - violation * edge);
            }
        }
        let step = self.weights[leaving] / shares[leaving];
        self.weights.iter_mut().zip(&shares).for_each(|(weight, share)| *weight = (*weight - step * share).max(0.0));
        self.weights[leaving] = step;
        self.activate(leaving, entering);
        true
    }
}

/// Maximises objective·x over a box `[lower, upper]` and cuts whose largest entries are about 1.
pub(super) fn maximise(job: &Job, objective: &[f64], sides: &[[f64; 2]], cuts: &[Cut]) -> Result<Optimum> {
    let (d, mut vertex) = (objective.len(), Vertex::corner(objective, sides));
    for _ in 0..10 * (d + cuts.len()) {
        if d > 8 {
            job.poll()?;
        }
        if !vertex.most_violated(cuts).is_some_and(|(entering, violation)| vertex.exchange(cuts, entering, violation)) {
            break;
        }
    }
    let (Vertex { mut point, active, weights, .. }, mut multipliers) = (vertex, vec![0.0; cuts.len()]);
    for (constraint, weight) in active.into_iter().zip(weights).filter(|pair| (0.0..1e200).contains(&pair.1)) {
        if let Active::Cut(at) = constraint {
            multipliers[at] += weight;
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
        for round in 0..600 {
            let d = 1 + round % if round < 300 { 7 } else { 40 };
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

    #[test]
    fn one_cut_through_many_variables_takes_one_step() {
        let d = 50_000;
        let objective: Vec<f64> = (0..d).map(|i| (i * 7 % d) as f64).collect();
        let (sides, cuts) = (vec![[0.0, 1.0]; d], [Cut { normal: vec![1.0; d], bound: 2.5 }]);
        let found = with_job(|job| job.within(3, || maximise(job, &objective, &sides, &cuts))).unwrap().unwrap();
        assert_eq!(dot(&objective, &found.point), 49_999.0 + 49_998.0 + 49_997.0 / 2.0);
    }
}
