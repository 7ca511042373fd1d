//! The public questions about boundedness, for matrices and polynomials, real or complex.
//!
//! A complex system has the verdict of its real form, whose eigenvalues are its own and their conjugates.

use std::time::{Duration, Instant};

use dashu_base::BitTest;

use super::decide::decide;
use super::finding::{Defect, Finding, Spectrum};
use super::fragility::{self, Effort, Perturbed, polynomial_is_robust};
use super::reason::Subject;
use super::{Boundedness, Poles, Time, Verdict, exact, poles, roots};
use crate::context::{Context, Job};
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::{Matrix, RationalRows, Reading, RealMatrix};
use crate::poly::{IntPoly, Polynomial};

/// Up to this order, a reason is worth the minimal polynomial that gives the exact rate of growth.
const SHARP_UP_TO: usize = 32;
/// And up to this length of the entries over their common denominator, which covers the whole range of doubles.
const SHARP_BITS: usize = 4096;
/// Up to this order the binary reading is always decided. Above it, it gets as long as the typed one took.
const BOTH_READINGS_UP_TO: usize = 32;
/// But it gets at least this long, so that a quick one is not lost to a pause of the thread.
const LEAST_ALLOWANCE: Duration = Duration::from_millis(20);

/// What rounding in the input means for a verdict.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    NotShown,
    /// The verdict holds for all matrices nearby, and so in both readings.
    Robust,
    Fragile,
}

/// The finding with the largest Jordan block on the boundary, if that is cheap.
fn sharpened(job: &Job, a: &RealMatrix, time: Time) -> Result<Option<Finding>> {
    let rows = RationalRows::new(job, a)?;
    let (b, common) = rows.cleared(job)?;
    (b.height().max(common.bit_len()) <= SHARP_BITS).then(|| exact::decide(job, &rows, time)).transpose()
}

pub(crate) fn verdict(job: &Job, a: &RealMatrix, time: Time) -> Result<Verdict> {
    Ok(decide(job, a, time)?.verdict())
}

impl Matrix {
    /// The verdict alone, which is the quickest call.
    pub fn stability(&self, context: &Context, time: Time) -> Result<Verdict> {
        context.run(|job| self.verdict(job, time))
    }

    /// The verdict with its reason. It also tells if rounding may have decided it, and for floats read as typed, if
    /// their binary values have another one.
    pub fn bounded(&self, context: &Context, time: Time) -> Result<Boundedness> {
        context.run(|job| self.explained(job, time))
    }

    /// The number of eigenvalues on each side of the boundary.
    pub fn poles(&self, context: &Context, time: Time) -> Result<Poles> {
        let counts = context.run(|job| poles::count(job, &*self.real_form("counting poles")?, time))?;
        Ok(if self.is_real() { counts } else { counts.halved() })
    }

    /// The verdict and whether it is fragile, with no reason and no second reading.
    pub(crate) fn fragile_verdict(&self, context: &Context, time: Time) -> Result<(Verdict, bool)> {
        context.run(|job| {
            let a = self.real_form("boundedness")?;
            let (finding, perturbed) = self.perturbed_finding(job, &a, time)?;
            Ok((finding.verdict(), self.rounding_effect(job, perturbed, finding.verdict())? == Effect::Fragile))
        })
    }

    fn explained(&self, job: &Job, time: Time) -> Result<Boundedness> {
        let a = self.real_form("boundedness")?;
        let clock = Clock::start(a.rows());
        let ((mut finding, perturbed), allowed) = (self.perturbed_finding(job, &a, time)?, clock.allowance());
        if matches!(finding.spectrum, Spectrum::Defective(Defect { sharp: false, .. })) && a.rows() <= SHARP_UP_TO {
            // The verdict is proved already, and is not lost for the sake of a better reason.
            match sharpened(job, &a, time) {
                Ok(Some(sharp)) => finding = sharp,
                Err(error) if !matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Limit) => return Err(error),
                _ => {}
            }
        }
        let answer = plainly(job, &finding, Subject { time, polynomial: false, real: self.is_real() })?;
        let effect = self.rounding_effect(job, perturbed, answer.verdict)?;
        let differ = effect != Effect::Robust
            && !finding.both_readings
            && std::iter::once(&self.re).chain(&self.im).any(RealMatrix::readings_differ);
        let binary = differ.then(|| job.limited(allowed, |job| self.with_reading(Reading::Binary).verdict(job, time)));
        with_warning(answer, effect == Effect::Fragile, binary)
    }

    /// The finding for its real form `a`, and if it may show rounding, what that leaves known about the matrices near it.
    fn perturbed_finding<'a>(
        &self,
        job: &Job,
        a: &'a RealMatrix,
        time: Time,
    ) -> Result<(Finding, Option<Perturbed<'a>>)> {
        let Some(precision) = self.possible_rounding() else { return Ok((decide(job, a, time)?, None)) };
        let mut perturbed = Perturbed::new(job, a, time, precision)?;
        Ok((perturbed.decide(job)?, Some(perturbed)))
    }

    /// The search for short fractions among the entries costs more than a glance, so it comes second.
    fn rounding_effect(&self, job: &Job, perturbed: Option<Perturbed>, verdict: Verdict) -> Result<Effect> {
        Ok(match perturbed {
            None => Effect::NotShown,
            Some(perturbed) if perturbed.is_robust(job, verdict, Effort::Glance)? => Effect::Robust,
            Some(_) if self.rounding().is_none() => Effect::NotShown,
            Some(perturbed) if perturbed.is_robust(job, verdict, Effort::Search)? => Effect::Robust,
            Some(_) => Effect::Fragile,
        })
    }

    fn verdict(&self, job: &Job, time: Time) -> Result<Verdict> {
        verdict(job, &*self.real_form("boundedness")?, time)
    }
}

/// The verdict of each matrix, with the matrices shared among the threads. An error names the first one that fails.
pub fn stability_batch(context: &Context, matrices: &[&Matrix], time: Time) -> Result<Vec<Verdict>> {
    batch(context, matrices, |job, a| a.verdict(job, time))
}

/// As [`stability_batch`], with the answers of [`Matrix::bounded`].
pub(crate) fn bounded_batch(context: &Context, matrices: &[&Matrix], time: Time) -> Result<Vec<Boundedness>> {
    batch(context, matrices, |job, a| a.explained(job, time))
}

fn batch<T: Send>(
    context: &Context,
    matrices: &[&Matrix],
    question: impl Fn(&Job, &Matrix) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    // A verdict takes some twenty products, and a fixed time that equals about 40,000 multiply-adds.
    let cost = |a: &&Matrix| a.rows().saturating_pow(3).saturating_mul(20).saturating_add(40_000);
    let work = matrices.iter().map(cost).fold(0, usize::saturating_add);
    context.run(|job| {
        job.map(work, matrices.iter().enumerate(), |(index, a)| {
            question(job, a).map_err(|error| match error.kind() {
                ErrorKind::Timeout | ErrorKind::Cancelled => error,
                kind => Error::new(kind, format!("matrix {} of the batch: {error}", index + 1)),
            })
        })
    })
}

impl Polynomial {
    /// The verdict of the companion matrix: a multiple root on the boundary is unbounded.
    pub fn stability(&self, context: &Context, time: Time) -> Result<Verdict> {
        context.run(|job| Ok(self.finding(job, time)?.verdict()))
    }

    /// The verdict with its reason. It also tells if rounding may have decided it, and for floats read as typed, if
    /// their binary values have another one.
    pub fn bounded(&self, context: &Context, time: Time) -> Result<Boundedness> {
        context.run(|job| {
            let clock = Clock::start(self.degree().unwrap_or(0));
            let (finding, allowed) = (self.finding(job, time)?, clock.allowance());
            let answer = plainly(job, &finding, Subject { time, polynomial: true, real: self.is_real() })?;
            if let Some(precision) = self.rounding
                && polynomial_is_robust(job, self, time, precision, answer.verdict)?
            {
                return Ok(answer);
            }
            let verdict = |binary: &Self| job.limited(allowed, |job| Ok(binary.finding(job, time)?.verdict()));
            with_warning(answer, self.rounding.is_some(), self.binary_reading.as_deref().map(verdict))
        })
    }

    /// The number of roots on each side of the boundary.
    pub fn poles(&self, context: &Context, time: Time) -> Result<Poles> {
        context.run(|job| match self.parts()? {
            (re, None) => roots::count(job, &re, time),
            (re, Some(im)) => Ok(roots::count(job, &(&(&re * &re) + &(&im * &im)), time)?.halved()),
        })
    }

    fn finding(&self, job: &Job, time: Time) -> Result<Finding> {
        let minimal = match self.parts()? {
            (re, None) => re,
            // The lcm of p and its conjugate, whose gcd is that of the two parts.
            (re, Some(im)) => (&(&re * &re) + &(&im * &im)).without(job, &re.gcd(job, &im)?)?,
        };
        exact::from_minimal_polynomial(job, &minimal, time)
    }

    /// The real and imaginary parts of an integer multiple.
    fn parts(&self) -> Result<(IntPoly, Option<IntPoly>)> {
        if self.degree().is_none() {
            return Err(Error::input("the polynomial is zero, so every number is a root and it stands for no system"));
        }
        let rising = || self.coefficients().iter().rev();
        let (re, re_denominator) = IntPoly::over_denominator(rising().map(|c| &c.re));
        if self.is_real() {
            return Ok((re.primitive(), None));
        }
        let (im, im_denominator) = IntPoly::over_denominator(rising().map(|c| &c.im));
        Ok((re.scaled(&im_denominator.into()), Some(im.scaled(&re_denominator.into()))))
    }
}

/// Times the first reading, to tell how long the second may take.
struct Clock(Option<Instant>);

impl Clock {
    fn start(order: usize) -> Self {
        Self((order > BOTH_READINGS_UP_TO).then(Instant::now))
    }

    fn allowance(&self) -> Option<Duration> {
        self.0.map(|start| start.elapsed().max(LEAST_ALLOWANCE))
    }
}

/// The answer with no warning.
fn plainly(job: &Job, finding: &Finding, subject: Subject) -> Result<Boundedness> {
    let (verdict, reason, method) = (finding.verdict(), subject.reason(job, finding)?, finding.method.name());
    Ok(Boundedness { verdict, reason, method, fragile: false, binary_verdict: None, warning: None })
}

/// `binary` is the outcome for the binary reading, if that may differ. It is tried last, so its failure loses nothing else.
fn with_warning(answer: Boundedness, fragile: bool, binary: Option<Result<Verdict>>) -> Result<Boundedness> {
    let verdict = answer.verdict;
    let (binary_verdict, readings) = match binary {
        Some(Ok(other)) if other != verdict => {
            let text = format!("the floats are {verdict} as typed, but their exact binary values are {other}");
            (Some(other), Some(text))
        }
        Some(Err(error)) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Limit) => {
            let text =
                format!("the floats are {verdict} as typed; their exact binary values were not decided ({error})");
            (None, Some(text))
        }
        Some(Err(error)) => return Err(error),
        Some(Ok(_)) | None => (None, None),
    };
    let warning = match (readings, fragile.then(|| fragility::warning(verdict))) {
        (Some(readings), Some(rounding)) => Some(format!("{readings}; {rounding}")),
        (readings, rounding) => readings.or(rounding),
    };
    Ok(Boundedness { fragile, binary_verdict, warning, ..answer })
}
