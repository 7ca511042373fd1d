//! The engine alone, against closed forms and against a plain simulation.

#![expect(clippy::disallowed_methods, reason = "the simulations prove nothing")]

mod bounds;
mod cases;
mod plain;
mod reasons;
mod scaled;
mod seeded;

use super::range::{Extent, range};
use super::{Reason, decide};
use crate::context::{Context, with_job};
use crate::reach::{Expression, Outcome, Problem, Safety, Variable, Witness};

/// From `key = value` pairs that are parted by `|`, with single quotes for strings.
fn problem(text: &str) -> Problem {
    Problem::parse(&Context::new(), &text.replace('|', "\n")).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn outcome(text: &str) -> Outcome {
    with_job(|job| decide(job, &problem(text))).unwrap()
}

fn witness(text: &str) -> Witness {
    match outcome(text) {
        Outcome::Reachable { witness, .. } => witness,
        other => panic!("{text}: {other:?}"),
    }
}

/// The verdict, after a plain replay of its witness.
fn verdict(text: &str) -> Safety {
    match outcome(text) {
        Outcome::Safe { .. } => Safety::Safe,
        Outcome::Unknown { .. } => Safety::Unknown,
        Outcome::Reachable { witness, .. } => {
            assert!(plain::replays(&problem(text), &witness), "{text}: {witness:?}");
            Safety::Reachable
        }
    }
}

/// Those of the first state.
fn bounds(text: &str, accuracy: f64) -> Extent {
    with_job(|job| range(job, &problem(text), &Expression::variable(Variable::State(0)), accuracy)).unwrap()
}
