//! Which engine answers. Each is sound alone, so the first verdict stands.
//!
//! Neither can tell beforehand how long it will take: projection may explode, and refinement is slow near a tangency.
//! So they take turns under a rising budget, which wastes only a constant factor over the better choice. The budget
//! counts polls and not time, so the answer is the same on any machine and any number of threads.

use dashu_ratio::RBig;

use super::feedthrough::Reduction;
use super::vacuity::Vacuity;
use super::{Outcome, Problem, Reach, Safety, enclosing, exact, points};
use crate::arith::Number;
use crate::context::{Context, Job};
use crate::error::{Error, ErrorKind, Result};

type Engine = fn(&Job, &Problem) -> Result<Outcome>;

/// Up to this order the exact engine goes first, since it also decides what only touches the unsafe set or tends to it.
/// Beyond, its first turn can take seconds where enclosures take milliseconds.
const SMALL_ORDER: usize = 4;
/// The polls of a first turn, and the factor from each turn to the next. The second engine is one turn behind.
const FIRST_BUDGET: usize = 100_000;
const GROWTH: usize = 4;

impl Problem {
    /// Whether any trajectory from the start enters the unsafe set, at any time up to the horizon.
    pub fn reach(&self, context: &Context) -> Result<Reach> {
        context.run(|job| self.reach_in(job))
    }

    /// The states that trajectories from the start pass through, as a formula in those and `t`, for people.
    pub fn post(&self, context: &Context) -> Result<String> {
        context.run(|job| exact::post(job, self))
    }

    /// The states from which the unsafe set is entered, as a formula in those and `t`, for people.
    pub fn pre(&self, context: &Context) -> Result<String> {
        context.run(|job| exact::pre(job, self))
    }

    pub(crate) fn reach_in(&self, job: &Job) -> Result<Reach> {
        self.require_target()?;
        if let Some(Vacuity { reason, hint }) = self.vacuity(job)? {
            let warning = Some(format!("{reason}, so the problem is safe whatever the system does. {hint}"));
            return Ok(Reach { vacuous: true, warning, ..self.answer(Outcome::Safe { method: "empty set", reason }) });
        }
        let reduction = Reduction::of_target(job, self)?;
        let mut engines: [Engine; 2] = [exact::decide, enclosing::decide];
        if self.order() > SMALL_ORDER {
            engines.reverse();
        }
        let problem = &*reduction.problem;
        let outcome = points::decide(job, problem)?.map_or_else(|| in_turns(job, problem, &engines), Ok)?;
        Ok(self.answer(reduction.restored(outcome)))
    }

    pub(crate) fn require_target(&self) -> Result<()> {
        if self.has_target {
            return Ok(());
        }
        Err(Error::input(
            "the problem has no unsafe set: add `unsafe`, such as unsafe = [\"x1 > 5\"], or `stay_inside`",
        ))
    }

    fn answer(&self, outcome: Outcome) -> Reach {
        let (verdict, method, reason, witness, safe_until) = match outcome {
            Outcome::Safe { method, reason } => (Safety::Safe, Some(method), reason, None, None),
            Outcome::Reachable { method, witness } => {
                let reason = "the trajectory of the witness enters the unsafe set".to_owned();
                (Safety::Reachable, Some(method), reason, Some(witness), None)
            }
            Outcome::Unknown { reason, safe_until } => (Safety::Unknown, None, reason, None, safe_until),
        };
        Reach {
            verdict,
            reason,
            method,
            witness,
            safe_until: safe_until.map(Number::real),
            vacuous: false,
            warning: None,
            states: self.states.clone(),
            constants: self.constants.clone(),
            disturbances: self.disturbances.iter().map(|disturbance| disturbance.name.clone()).collect(),
        }
    }
}

/// An engine that meets a limit leaves the field to the other. If that gives no verdict either, the limit is the answer.
fn in_turns(job: &Job, problem: &Problem, engines: &[Engine]) -> Result<Outcome> {
    let (mut open, mut budget) = (Vec::from_iter(0..engines.len()), FIRST_BUDGET);
    let (mut reasons, mut proved, mut limit) = (vec![None; engines.len()], None::<RBig>, None);
    while !open.is_empty() {
        for engine in open.clone() {
            let run = || engines[engine](job, problem);
            match if open.len() == 1 { Some(run()) } else { job.within(budget / GROWTH.pow(engine as u32), run) } {
                None => continue,
                Some(Ok(Outcome::Unknown { reason, safe_until })) => {
                    (reasons[engine], proved) = (Some(reason), proved.max(safe_until));
                }
                Some(Err(error)) if error.kind() == ErrorKind::Limit => limit = Some(error),
                Some(verdict) => return verdict,
            }
            open.retain(|&other| other != engine);
        }
        budget = budget.saturating_mul(GROWTH);
    }
    let reason = reasons.into_iter().flatten().rev().collect::<Vec<_>>().join("; and ");
    limit.map_or(Ok(Outcome::Unknown { reason, safe_until: proved }), Err)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::with_job;

    fn after<const POLLS: usize>(job: &Job, _: &Problem) -> Result<Outcome> {
        (0..POLLS).try_for_each(|_| job.poll())?;
        Ok(Outcome::Safe { method: "counting", reason: POLLS.to_string() })
    }

    fn unknown<const UNTIL: u8>(_: &Job, _: &Problem) -> Result<Outcome> {
        Ok(Outcome::Unknown { reason: UNTIL.to_string(), safe_until: Some(UNTIL.into()) })
    }

    fn too_large(_: &Job, _: &Problem) -> Result<Outcome> {
        Err(Error::new(ErrorKind::Limit, "too large"))
    }

    #[test]
    fn an_engine_that_never_ends_or_gives_up_leaves_the_answer_to_the_other() {
        let problem = Problem::parse(&Context::new(), "A = 1\ninitial = []").unwrap();
        let ask = |engines: [Engine; 2]| {
            let answer = problem.answer(with_job(|job| in_turns(job, &problem, &engines))?);
            Ok((answer.reason, answer.safe_until))
        };
        assert_eq!(ask([after::<{ usize::MAX }>, after::<1_000_000>]), Ok(("1000000".into(), None)));
        assert_eq!(ask([after::<1_000_000>, unknown::<1>]), Ok(("1000000".into(), None)));
        assert_eq!(ask([too_large, after::<5>]), Ok(("5".into(), None)));
        assert_eq!(ask([unknown::<2>, unknown::<1>]), Ok(("1; and 2".into(), Some(2.into()))));
        assert_eq!(ask([too_large, unknown::<1>]), Err(Error::new(ErrorKind::Limit, "too large")));
    }
}
