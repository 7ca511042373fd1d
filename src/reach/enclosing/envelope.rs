//! Bounds on a linear expression as time goes by, for a plot.

use super::model::{Load, Model};
use super::numbers::element;
use super::range::Subject;
use super::reason::Reason;
use super::slice::Slice;
use super::start::{Spread, Start};
use super::support::{Direction, Reachable};
use super::sweep::Sweep;
use crate::arith::bound::{Lower, Upper};
use crate::arith::float::{exponent_of, nearest, power_of_two};
use crate::context::Job;
use crate::error::{Error, Result};
use crate::reach::{Expression, Problem, Witness};
use crate::stability::Time;
use crate::verified::Interval;

const TOLERANCE: f64 = 1e-5;
/// There are from this many bands to twice as many, unless discrete time has fewer steps.
const BANDS: f64 = 256.0;
/// About the nanoseconds after which a march is cut short.
const BUDGET: usize = 5_000_000_000;
const PATH_POINTS: usize = 2000;

/// At each time from `from` to `to`, every trajectory is between `lower` and `upper`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Band {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) lower: f64,
    pub(crate) upper: f64,
}

impl Band {
    /// The bounds that hold for both, from this one's beginning `to` a time.
    fn joined(self, other: &Self, to: f64) -> Self {
        let (lower, upper) = (Lower::new(self.lower).min(other.lower), Upper::new(self.upper).max(other.upper));
        Self { from: self.from, to, lower: lower.get(), upper: upper.get() }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Envelope {
    /// In order from time 0. In discrete time each covers some steps, and `from` is `to` if that is one.
    pub(crate) bands: Vec<Band>,
    /// `[time, value]` along the witness up to its time, in plain doubles.
    pub(crate) path: Vec<[f64; 2]>,
    /// Why there are no bands, or why they end early.
    pub(crate) reason: Option<Reason>,
}

/// Without `until`, the span is the horizon, or a quarter more than the witness takes, or what the system takes to settle.
pub(crate) fn envelope(
    job: &Job,
    problem: &Problem,
    expression: &Expression,
    until: Option<f64>,
    witness: Option<&Witness>,
) -> Result<Envelope> {
    if until.is_some_and(|time| !(time > 0.0 && time.is_finite())) {
        return Err(Error::input("a plot must end at a positive time"));
    }
    let subject = Subject::new(job, problem, expression, &[])?;
    let late = witness.map(|witness| 1.25 * nearest(witness.t.rational())).filter(|&time| time > 0.0);
    let mut until = until.or(problem.horizon.as_ref().map(nearest)).or(late);
    let mut envelope = Envelope::default();
    let mut bands: Option<Vec<Band>> = None;
    for atoms in problem.initial.disjuncts(job)? {
        let Some(start) = Start::new(job, problem, &atoms, 10.0)? else { continue };
        let (own, reason) = match Model::new(job, problem, &subject.rows.0, &start.spread)? {
            Ok(model) => bands_of(job, &model, &start, &subject, &mut until)?,
            Err(reason) => (Vec::new(), Some(reason)),
        };
        envelope.reason = envelope.reason.or(reason);
        let joined = |(a, b): (Band, &Band)| a.joined(b, Lower::new(a.to).min(b.to).get());
        bands = Some(bands.map_or_else(|| own.clone(), |known| known.into_iter().zip(&own).map(joined).collect()));
    }
    envelope.reason = if bands.is_some() { envelope.reason } else { Some(Reason::EmptyStart) };
    envelope.bands = bands.unwrap_or_default();
    envelope.path = witness.map_or(Ok(Vec::new()), |witness| path(job, problem, &subject, witness))?;
    Ok(envelope)
}

/// The time by which what decays is down to a fiftieth, with a few turns of what does not.
fn settling_time(job: &Job, model: &Model, spread: &Spread, load: &Load) -> Result<f64> {
    let Some(mut sweep) = Sweep::new(job, model, spread, load, 0.02)? else { return Ok(1.0) };
    let (mut work, first) = (0, sweep.first_step());
    while work < BUDGET / 8 && sweep.next(job)?.is_some() {
        work += 2 * sweep.cost();
        let steps = sweep.time.unwrap_or(0.0) / first;
        if sweep.tail().map_or(steps >= 16.0, |tail| {
            tail.has_settled && steps >= if tail.slice.swings.is_empty() { 4.0 } else { 32.0 }
        }) {
            break;
        }
    }
    Ok(sweep.time.filter(|&time| time > first).unwrap_or(first))
}

fn bands_of(
    job: &Job,
    model: &Model,
    start: &Start,
    subject: &Subject,
    until: &mut Option<f64>,
) -> Result<(Vec<Band>, Option<Reason>)> {
    if let Some(reason) = start.omission(model.problem, &model.felt) {
        return Ok((Vec::new(), Some(reason)));
    }
    job.stage("drawing the envelope");
    let load = model.load(job, &start.spread, true)?;
    let sweep = load.as_ref().map(|load| Sweep::new(job, model, &start.spread, load, TOLERANCE)).transpose()?;
    let (Some(load), Some(Some(mut sweep))) = (&load, sweep) else { return Ok((Vec::new(), Some(Reason::OutOfRange))) };
    let until = *until.insert(until.map_or_else(|| settling_time(job, model, &start.spread, load), Ok)?);
    #[expect(clippy::disallowed_methods, reason = "the bounds hold for any width")]
    let width = power_of_two(exponent_of((until / BANDS).clamp(if model.is_discrete() { 1.0 } else { 1e-30 }, 1e300)));
    let (plane, rows) = (&subject.goals[1].planes[0], model.rows.len());
    let mut axes: Vec<[Direction; 2]> =
        (0..rows).map(|row| [-1.0, 1.0].map(|sign| Direction::axis(rows, row, sign))).collect();
    let (mut set, mut bands) = (Reachable::new(start, TOLERANCE), Vec::<Band>::new());
    while sweep.time.is_none_or(|time| time < until) {
        set.work += sweep.cost();
        if set.work >= BUDGET {
            return Ok((bands, Some(Reason::OutOfWork)));
        }
        let Some(slice) = sweep.next(job)? else { return Ok((bands, Some(Reason::Overflow))) };
        #[expect(clippy::disallowed_methods, reason = "the bounds hold for any width")]
        let longest = width.min((slice.to - slice.from) / 2.0).max(1e-17 * sweep.first_step());
        let mut waiting = vec![slice];
        while let Some(slice) = waiting.pop().filter(|slice| slice.from < until || slice.to <= until) {
            job.poll()?;
            if slice.to - slice.from > longest && slice.can_halve() {
                waiting.extend(slice.halves().into_iter().rev());
                continue;
            }
            let ranges = axes.iter_mut().map(|axes| set.range(job, &slice, axes)).collect::<Result<Vec<_>>>()?;
            let Interval { lower, upper } = plane.value(&ranges);
            let band = Band { from: slice.from, to: Upper::new(until).min(slice.to).get(), lower, upper };
            match bands.last_mut().filter(|last| band.from < last.from + width) {
                Some(last) => *last = last.joined(&band, band.to),
                None => bands.push(band),
            }
            set.pass(slice);
        }
        set.forget(job, axes.iter_mut().flatten())?;
    }
    Ok((bands, None))
}

/// The free motion, and a step response for each change of a disturbance.
fn path(job: &Job, problem: &Problem, subject: &Subject, witness: &Witness) -> Result<Vec<[f64; 2]>> {
    let values: Vec<_> = witness.x0.iter().chain(&witness.constants).map(|x| element(x.rational().clone())).collect();
    let (spread, end) = (Spread::point(job, problem, &values)?, nearest(witness.t.rational()));
    let Ok(model) = Model::new(job, problem, &subject.rows.0, &spread)? else { return Ok(Vec::new()) };
    let Some(load) = model.load(job, &spread, false)? else { return Ok(Vec::new()) };
    let Some(mut sweep) = Sweep::new(job, &model, &spread, &load, TOLERANCE)? else { return Ok(Vec::new()) };
    let plane = &subject.goals[1].planes[0];
    let weights: Vec<f64> = plane.weights.iter().map(|weight| weight.centre()).collect();
    // Each slice, with the step responses at its beginning.
    let (mut slices, mut sums, mut work) = (Vec::<(Slice, Vec<f64>)>::new(), vec![0.0; model.ranges.len()], 0);
    while sweep.time.is_none_or(|time| time < end) && work < BUDGET {
        work += sweep.cost().max(25_000);
        let Some(slice) = sweep.next(job)? else { break };
        let before = sums.clone();
        (0..slice.forced.cols)
            .for_each(|col| sums[col] += slice.lags * slice.forced.along(&weights, col).integral(1.0));
        slices.push((slice, before));
    }
    let locate = |time: f64| {
        let (slice, before) = slices.get(slices.partition_point(|(slice, _)| slice.to < time))?;
        Some((slice, before, if slice.to > slice.from { (time - slice.from) / (slice.to - slice.from) } else { 1.0 }))
    };
    let (mut changes, mut levels) = (Vec::new(), vec![0.0; model.ranges.len()]);
    for piece in witness.signal.iter().filter(|_| model.forced.is_some()) {
        for (col, (value, &[middle, radius])) in piece.values.iter().zip(&model.ranges).enumerate() {
            let level = if radius > 0.0 { (nearest(value.rational()) - middle) / radius } else { 0.0 };
            let change = level - std::mem::replace(&mut levels[col], level);
            changes.extend((change != 0.0).then(|| (nearest(piece.from.rational()), col, change)));
        }
    }
    let count = if problem.time == Time::Discrete { (end as usize).min(PATH_POINTS) } else { PATH_POINTS };
    let mut path = Vec::new();
    for time in (0..=count).map(|at| end * (at as f64 / count.max(1) as f64)) {
        job.poll()?;
        let time = if model.is_discrete() { time.round() } else { time };
        let Some((slice, _, place)) = locate(time) else { break };
        let response = |&(from, col, change): &(f64, usize, f64)| {
            let (slice, before, place) = locate(time - from)?;
            Some(change * (before[col] + slice.lags * slice.forced.along(&weights, col).integral(place)))
        };
        let forced: f64 = changes.iter().take_while(|change| change.0 < time).filter_map(response).sum();
        path.push([time, plane.offset.centre() + slice.free.along(&weights, 0).at(place) + forced]);
    }
    Ok(path)
}
