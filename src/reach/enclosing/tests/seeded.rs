//! Seeded systems against a plain simulation.

use super::plain::{Table, runge_kutta, times};
use super::*;
use crate::arith::random::Random;

/// x' = Ax + bu, with a box of starts and u in [0, 1].
struct Plant {
    is_discrete: bool,
    a: Table,
    b: Vec<f64>,
    sides: Vec<[f64; 2]>,
    horizon: usize,
}

impl Plant {
    /// Dense, triangular with repeated eigenvalues, or similar to that. Entries are multiples of 1/8.
    fn new(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let (n, is_discrete) = (random.between(2, 5) as usize, seed % 2 == 1);
        let mut entry = |i: usize, j: usize| match seed / 2 % 3 {
            0 => random.between(-6, 6) as f64 / 8.0,
            _ if i == j => random.between(-1, 1) as f64 / 2.0,
            _ => f64::from(i < j) * random.between(-2, 2) as f64 / 2.0,
        };
        let mut a: Table = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        if seed / 2 % 3 == 2 {
            a[n - 1] = a[n - 1].iter().zip(&a[0]).map(|(x, y)| x + y).collect();
            a.iter_mut().for_each(|row| row[0] -= row[n - 1]);
        }
        let b = (0..n).map(|_| random.between(-2, 2) as f64).collect();
        let sides = (0..n)
            .map(|_| (random.between(-2, 1) as f64, random.between(0, 2) as f64))
            .map(|(x, width)| [x, x + width])
            .collect();
        Self { is_discrete, a, b, sides, horizon: random.between(2, 9) as usize }
    }

    fn text(&self) -> String {
        let list = |values: &[f64], by: &str| values.iter().map(f64::to_string).collect::<Vec<_>>().join(by);
        let a = self.a.iter().map(|row| list(row, ", ")).collect::<Vec<_>>().join("; ");
        let sides = self.sides.iter().enumerate().map(|(i, [low, high])| format!("'{low} <= x{} <= {high}'", i + 1));
        format!(
            "time = '{}'| A = '[{a}]'| B = '[{}]'| input = ['u']| disturbances = ['0 <= u <= 1']| initial = [{}]| horizon = {}",
            if self.is_discrete { "discrete" } else { "continuous" },
            list(&self.b, "; "),
            sides.collect::<Vec<_>>().join(", "),
            self.horizon,
        )
    }

    fn steps(&self, per_unit: usize) -> (usize, f64) {
        if self.is_discrete { (self.horizon, 1.0) } else { (per_unit * self.horizon, 1.0 / per_unit as f64) }
    }

    /// The largest of sign·x1, from the adjoint on a grid.
    fn extreme(&self, sign: f64) -> f64 {
        let (n, (steps, h)) = (self.b.len(), self.steps(100));
        let transpose: Table = (0..n).map(|j| self.a.iter().map(|row| row[j]).collect()).collect();
        let mut normal: Vec<f64> = (0..n).map(|i| sign * f64::from(i == 0)).collect();
        let push = |normal: &[f64]| times(&vec![self.b.clone()], normal)[0].max(0.0);
        let (mut area, mut largest) = (0.0, f64::MIN);
        for _ in 0..=steps {
            largest = largest.max(
                area + normal.iter().zip(&self.sides).map(|(x, side)| (x * side[0]).max(x * side[1])).sum::<f64>(),
            );
            let next = if self.is_discrete {
                times(&transpose, &normal)
            } else {
                runge_kutta(&normal, 0.0, h, |_, x| times(&transpose, x))
            };
            area += if self.is_discrete { push(&normal) } else { h * (push(&normal) + push(&next)) / 2.0 };
            normal = next;
        }
        largest
    }

    /// The end of a trajectory from a random corner, under a random signal, at a random time.
    fn sample(&self, random: &mut Random) -> Vec<f64> {
        let (steps, h) = self.steps(16);
        let mut x: Vec<f64> = self.sides.iter().map(|side| side[random.between(0, 1) as usize]).collect();
        let (mut u, steps) = (random.between(0, 1) as f64, random.between(0, steps as i64));
        for _ in 0..steps {
            u = if random.between(0, 15) == 0 { 1.0 - u } else { u };
            let slope =
                |_: f64, x: &[f64]| times(&self.a, x).iter().zip(&self.b).map(|(x, b)| x + b * u).collect::<Vec<_>>();
            x = if self.is_discrete { slope(0.0, &x) } else { runge_kutta(&x, 0.0, h, slope) };
        }
        x
    }
}

#[test]
fn ranges_and_verdicts_agree_with_the_simulated_extremes() {
    for seed in 0..90 {
        let plant = Plant::new(seed);
        let (text, least, most) = (plant.text(), -plant.extreme(-1.0), plant.extreme(1.0));
        let (found, slack) = (bounds(&text, 1e-5), 1e-4 * least.abs().max(most.abs()) + 1e-9);
        let is_near = |ours: Option<f64>, plain: f64| ours.is_some_and(|ours| (ours - plain).abs() <= slack);
        assert!(is_near(found.lower, least) && is_near(found.lowest, least), "{text}: {least} {found:?}");
        assert!(is_near(found.upper, most) && is_near(found.highest, most), "{text}: {most} {found:?}");
        for (threshold, expected) in [(most + 2.0 * slack, Safety::Safe), (most - 2.0 * slack, Safety::Reachable)] {
            let text = format!("{text}| unsafe = ['x1 > {threshold}']");
            assert_eq!(verdict(&text), expected, "{text}");
        }
    }
}

#[test]
fn a_box_or_disc_about_a_simulated_point_is_reached_and_others_are_decided() {
    let (mut random, mut safe) = (Random::new(7), 0);
    for seed in 100..118 {
        let plant = Plant::new(seed);
        let point = plant.sample(&mut random);
        let radius = 0.02 * (1.0 + point[0].abs() + point[1].abs());
        for shift in [0.0, 50.0 * radius] {
            let (x, y) = (point[0] + shift * random.unit(), point[1] + shift * random.unit());
            let square = format!("'{} < x1 < {}', '{} < x2 < {}'", x - radius, x + radius, y - radius, y + radius);
            let disc = format!("'(x1 - ({x}))^2 + (x2 - ({y}))^2 < {}'", radius * radius);
            let [square, disc] =
                [square, disc].map(|target| verdict(&format!("{}| unsafe = [{target}]", plant.text())));
            assert!(square != Safety::Unknown && disc != Safety::Unknown, "{seed} {x} {y}");
            assert!(disc == Safety::Safe || square == Safety::Reachable, "{seed}");
            assert!(shift > 0.0 || disc == Safety::Reachable, "{seed}");
            safe += usize::from(disc == Safety::Safe);
        }
    }
    assert!(safe >= 5);
}

/// Real and imaginary spectra under a constant input, with a level that is often a tie.
#[test]
fn the_exact_engine_agrees_where_both_apply() {
    let (mut random, mut agreed) = (Random::new(11), [0, 0]);
    for round in 0..60 {
        let mut digit = |least: i64, most: i64| random.between(least, most);
        let (p, q, r, s) = (digit(1, 3), digit(1, 3), digit(-2, 2), digit(-2, 2));
        let a = [format!("-{p}, {r}; 0, -{q}"), format!("-{p}, 1; 1, -{}", q + 1), format!("0, {p}; -{p}, 0")];
        let starts = [format!("'{r} <= x1 <= 2', '0 < x2 <= {q}'"), format!("'(x1 - ({s}))^2 + x2^2 < 1/4'")];
        let level = digit(-8, 24);
        let targets = [format!("'x1 + ({s})*x2 > {level}/4'"), format!("'x1 > {level}/8', 'x2 < {r}/3'")];
        let text = format!(
            "A = '[{}]'| input = ['{}', '1']| initial = [{}]| unsafe = [{}]",
            a[round % 3],
            digit(-2, 2),
            starts[round / 3 % 2],
            targets[usize::from(round % 12 < 3)],
        );
        let exact = with_job(|job| job.within(300_000, || crate::reach::exact::decide(job, &problem(&text))));
        let is_safe = match exact.transpose().unwrap() {
            Some(Outcome::Safe { .. }) => true,
            Some(Outcome::Reachable { .. }) => false,
            _ => continue,
        };
        let ours = verdict(&text);
        assert!(ours == Safety::Unknown || is_safe == (ours == Safety::Safe), "{text}: {ours}");
        agreed[usize::from(is_safe)] += usize::from(ours != Safety::Unknown);
    }
    assert!(agreed[0] >= 15 && agreed[1] >= 15 && agreed[0] + agreed[1] >= 50, "{agreed:?}");
}
