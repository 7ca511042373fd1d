//! Every fast step beside the exact algorithm.

mod answers;
mod exhaustive;
mod seeded;

use std::collections::BTreeMap;

use super::deflation::{self, Probe};
use super::finding::{Finding, Spectrum};
use super::undamped::Square;
use super::{Poles, Time, certificate, decide, exact, poles, roots, structure};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Layout, Matrix, RationalRows, Reading, RealMatrix};
use crate::verified::Rounded;

const TIMES: [Time; 2] = [Time::Continuous, Time::Discrete];

fn doubles(entries: &[f64], reading: Reading) -> RealMatrix {
    let n = entries.len().isqrt();
    Matrix::from_f64(entries, n, n, Layout::RowMajor, reading).unwrap().re
}

/// How often each step gave each verdict.
#[derive(Debug, Default)]
struct Tally(BTreeMap<String, usize>);

impl Tally {
    /// Asserts that no step is dead, since a step that never answers agrees with anything.
    fn has(&self, outcomes: &[&str], least: usize) {
        for outcome in outcomes {
            assert!(self.0.get(*outcome).is_some_and(|&count| count >= least), "{outcome}: {self:#?}");
        }
    }

    /// Runs each step alone, and all together, and compares whatever they claim with the exact algorithm.
    fn check(&mut self, job: &Job, a: &RealMatrix, time: Time) -> Result<()> {
        let rows = RationalRows::new(job, a)?;
        let (truth, counts) = (exact::decide(job, &rows, time)?, roots::count(job, &rows.charpoly(job)?, time)?);
        let case = || format!("{time:?} {}", Matrix::from(a.clone()));
        assert_eq!(poles::count(job, a, time)?, counts, "{}", case());
        let (steps, deflated) = all_steps(job, a, &rows, time)?;
        assert!(deflated.is_none_or(|poles| poles == counts), "{}", case());
        let binary = RationalRows::new(job, &a.with_reading(Reading::Binary))?;
        let binary = if a.readings_differ() { exact::decide(job, &binary, time)?.verdict() } else { truth.verdict() };
        for (step, finding) in steps.into_iter().filter_map(|(step, finding)| Some((step, finding?))) {
            assert_eq!(finding.verdict(), truth.verdict(), "{step}: {}", case());
            assert!(!finding.both_readings || finding.verdict() == binary, "{step}: {}", case());
            assert!(finding.poles(a.rows()).is_none_or(|poles| poles == counts), "{step}: {}", case());
            assert!(details_agree(job, &finding.spectrum, &truth.spectrum, counts)?, "{step}: {}", case());
            *self.0.entry(format!("{step} {}", finding.verdict())).or_default() += 1;
        }
        Ok(())
    }
}

type Steps = Vec<(&'static str, Option<Finding>)>;

fn all_steps(job: &Job, a: &RealMatrix, rows: &RationalRows, time: Time) -> Result<(Steps, Option<Poles>)> {
    let (rounded, irreducible) = (Rounded::new(job, a)?, a.rows() > 1 && a.blocks().len() == 1);
    let mut steps = vec![(if irreducible { "whole" } else { "blocks" }, Some(decide::decide(job, a, time)?))];
    if irreducible {
        let finding = structure::decide(job, &rounded, time)?;
        let perron = finding.as_ref().is_some_and(|finding| finding.ground.contains("Perron"));
        if let Some(square) = Square::of(job, a)?.filter(|_| time == Time::Continuous) {
            let poles = Some(square.poles(poles::count(job, &square.matrix, time)?));
            let finding = square.finding(decide::decide(job, &square.matrix, time)?);
            steps.push(("undamped", finding.map(|finding| Finding { poles, ..finding })));
        }
        steps.push((if perron { "perron" } else { "structure" }, finding));
    }
    let Some(enclosure) = certificate::enclose(job, &rounded, time, None)? else { return Ok((steps, None)) };
    steps.push(("quick", certificate::quick(job, &enclosure)?));
    steps.push(("inertia", certificate::inertia(job, &enclosure)?));
    // The exhaustive tests are of order 3, and have too many cases for this step.
    if a.rows() != 3 {
        steps.push(("long", certificate::long_inertia(job, a, &enclosure)?));
    }
    steps.push(("slow", certificate::slow_growth(job, &enclosure)?));
    let Probe::Few(guess) = deflation::probe(job, rows, time)? else { return Ok((steps, None)) };
    steps.push(("deflation", guess.decide(job, rows, &enclosure)?));
    Ok((steps, guess.poles(job, rows, &enclosure)?))
}

/// Whether the eigenvalues and sizes that a reason would name are right.
fn details_agree(job: &Job, found: &Spectrum, truth: &Spectrum, counts: Poles) -> Result<bool> {
    Ok(match (found, truth) {
        (Spectrum::Beyond, _) => counts.unstable > 0,
        (Spectrum::Defective(found), Spectrum::Defective(truth)) => found.size <= truth.size,
        (Spectrum::Marginal(parts), Spectrum::Marginal(all)) if !parts.is_empty() => {
            let product = parts[1..].iter().fold(parts[0].clone(), |product, part| &product * part);
            let distinct = product.degree() - product.gcd(job, &product.derivative())?.degree();
            distinct == all[0].degree() && product.gcd(job, &all[0])?.degree() == distinct
        }
        _ => true,
    })
}
