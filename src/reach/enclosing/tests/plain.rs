//! A simulation in plain doubles, by the method of Runge and Kutta, that shares nothing with the engine.

use crate::algebraic::Element;
use crate::arith::float::nearest;
use crate::context::with_job;
use crate::reach::{Coefficients, Coordinate, Expression, Formula, Problem, Relation, Variable, Witness};
use crate::stability::Time;

pub(super) type Table = Vec<Vec<f64>>;

pub(super) fn times(a: &Table, x: &[f64]) -> Vec<f64> {
    a.iter().map(|row| row.iter().zip(x).map(|(a, x)| a * x).sum()).collect()
}

/// One step of x' = slope(t, x).
pub(super) fn runge_kutta(x: &[f64], t: f64, h: f64, slope: impl Fn(f64, &[f64]) -> Vec<f64>) -> Vec<f64> {
    let along = |k: &[f64], share: f64| x.iter().zip(k).map(|(x, k)| x + share * h * k).collect::<Vec<_>>();
    let k1 = slope(t, x);
    let k2 = slope(t + h / 2.0, &along(&k1, 0.5));
    let k3 = slope(t + h / 2.0, &along(&k2, 0.5));
    let k4 = slope(t + h, &along(&k3, 1.0));
    (0..x.len()).map(|i| x[i] + h * (k1[i] + 2.0 * k2[i] + 2.0 * k3[i] + k4[i]) / 6.0).collect()
}

fn number(problem: &Problem, x: &Element) -> f64 {
    let near = || with_job(|job| problem.field().disc(job, x, 100)).unwrap().re.to_rational();
    nearest(&x.to_rational().unwrap_or_else(near))
}

fn table(problem: &Problem, m: &Coefficients) -> Table {
    (0..m.rows()).map(|i| (0..m.cols()).map(|j| number(problem, &m.entry(i, j))).collect()).collect()
}

/// The expression as a function of its variables.
fn function(problem: &Problem, x: &Expression) -> impl Fn(&dyn Fn(Variable) -> f64) -> f64 + use<> {
    let numbers = |term: &crate::reach::expression::Term| {
        [&term.coefficient, &term.wave.rate, &term.wave.frequency].map(|x| number(problem, x))
    };
    let terms: Vec<_> = x.terms().map(|term| (numbers(term), term.wave.is_sine, term.monomial.clone())).collect();
    move |value| {
        let t = value(Variable::Time);
        let mut sum = 0.0;
        for ([c, rate, frequency], is_sine, monomial) in &terms {
            let wave = (rate * t).exp() * if *is_sine { (frequency * t).sin() } else { (frequency * t).cos() };
            sum += c * wave * monomial.iter().map(|&(v, power)| value(v).powi(power as i32)).product::<f64>();
        }
        sum
    }
}

fn holds(problem: &Problem, formula: &Formula, value: &dyn Fn(Variable) -> f64) -> bool {
    match formula {
        Formula::All(parts) => parts.iter().all(|part| holds(problem, part, value)),
        Formula::Any(parts) => parts.iter().any(|part| holds(problem, part, value)),
        Formula::Atom(x, relation) => match (function(problem, x)(value), relation) {
            (x, Relation::Greater) => x > 0.0,
            (x, Relation::AtLeast) => x > -1e-14,
            (x, Relation::Equal) => x.abs() < 1e-7,
            (x, Relation::Unequal) => x != 0.0,
        },
    }
}

fn doubles(coordinates: &[Coordinate]) -> Vec<f64> {
    coordinates.iter().map(|x| nearest(x.rational())).collect()
}

/// The state at the witness's time.
pub(super) fn last_state(problem: &Problem, witness: &Witness) -> Vec<f64> {
    let (a, b, constants) = (table(problem, &problem.a), table(problem, &problem.b), doubles(&witness.constants));
    let inputs: Vec<_> = problem.input.iter().map(|input| function(problem, input)).collect();
    let speed = a.iter().map(|row| row.iter().map(|x| x.abs()).sum()).fold(2.0, f64::max);
    let mut pieces: Vec<_> =
        witness.signal.iter().map(|piece| (nearest(piece.from.rational()), doubles(&piece.values))).collect();
    pieces.resize(pieces.len().max(1), (0.0, Vec::new()));
    assert_eq!((pieces[0].0, pieces[0].1.len()), (0.0, problem.disturbances.len()));
    let mut x = doubles(&witness.x0);
    for (at, (from, values)) in pieces.iter().enumerate() {
        let to = pieces.get(at + 1).map_or(nearest(witness.t.rational()), |next| next.0);
        assert!(*from <= to);
        for (value, disturbance) in values.iter().zip(&problem.disturbances) {
            for (bound, sign) in [(&disturbance.lower, 1.0), (&disturbance.upper, -1.0)] {
                let room = sign * (value - number(problem, &bound.value));
                assert!(room > 0.0 || (room == 0.0 && !bound.is_strict));
            }
        }
        let slope = |t: f64, x: &[f64]| {
            let value = |variable| match variable {
                Variable::Constant(i) => constants[i],
                Variable::Disturbance(i) => values[i],
                _ => t,
            };
            let driven = times(&b, &inputs.iter().map(|input| input(&value)).collect::<Vec<_>>());
            times(&a, x).iter().zip(driven).map(|(x, y)| x + y).collect::<Vec<_>>()
        };
        let steps = if problem.time == Time::Discrete { to - from } else { ((to - from) * speed * 40.0).ceil() };
        for step in 0..steps as usize {
            let (h, t) = ((to - from) / steps, from + (to - from) * step as f64 / steps);
            x = if problem.time == Time::Discrete { slope(t, &x) } else { runge_kutta(&x, t, h, slope) };
        }
    }
    x
}

/// Whether the witness goes from the start to the target within the horizon.
pub(super) fn replays(problem: &Problem, witness: &Witness) -> bool {
    let (constants, c) =
        (doubles(&witness.constants), problem.c.as_ref().map(|c| table(problem, c)).unwrap_or_default());
    let is_in = |formula: &Formula, x: Vec<f64>, t: f64| {
        holds(problem, formula, &|variable| match variable {
            Variable::State(i) => x[i],
            Variable::Output(i) => times(&c, &x)[i],
            Variable::Constant(i) => constants[i],
            _ => t,
        })
    };
    problem.horizon.as_ref().is_none_or(|horizon| witness.t.rational() <= horizon)
        && is_in(&problem.initial, doubles(&witness.x0), 0.0)
        && is_in(&problem.target, last_state(problem, witness), nearest(witness.t.rational()))
}
