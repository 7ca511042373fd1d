//! The exact engine alone, on problems with known answers and against a simulation.

mod classes;
mod seeded;
mod sets;
mod simulation;

use std::time::Duration;

use super::decide;
use crate::arith::float::nearest;
use crate::context::Context;
use crate::error::Result;
use crate::reach::{Outcome, Problem, Witness};

/// A problem from its matrix, its start, its target and further lines of its file.
fn problem([a, initial, target, more]: [&str; 4]) -> Problem {
    let text = format!("A = \"{a}\"\ninitial = [\"{initial}\"]\nunsafe = [\"{target}\"]\n{more}");
    Problem::parse(&Context::new(), &text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// The deadline only turns a stall into a failure.
fn attempt(problem: &Problem) -> Result<Outcome> {
    let mut context = Context::new();
    context.set_timeout(Some(Duration::from_secs(120)));
    context.run(|job| decide(job, problem))
}

fn outcome(parts: [&str; 4]) -> Outcome {
    attempt(&problem(parts)).unwrap_or_else(|error| panic!("{parts:?}: {error}"))
}

#[track_caller]
fn assert_safe(parts: [&str; 4]) {
    let found = outcome(parts);
    assert!(matches!(found, Outcome::Safe { .. }), "{parts:?}: {found:?}");
}

#[track_caller]
fn witness(parts: [&str; 4]) -> Witness {
    match outcome(parts) {
        Outcome::Reachable { witness, .. } => witness,
        other => panic!("{parts:?}: {other:?}"),
    }
}

#[track_caller]
fn assert_reached_between(parts: [&str; 4], earliest: f64, latest: f64) {
    let t = nearest(witness(parts).t.rational());
    assert!((earliest..=latest).contains(&t), "{parts:?}: reached at {t}");
}

#[track_caller]
fn assert_reached_at(parts: [&str; 4], t: f64) {
    assert_reached_between(parts, t * (1.0 - 1e-14), t * (1.0 + 1e-14));
}
