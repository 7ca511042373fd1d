//! A problem as two verified flows, seen through a few *rows*: the quantities that the question is about.
//!
//! The *free* flow carries the start and the known inputs. The *forced* flow is the plant's response g to an impulse in
//! each disturbance, so that a row at time t is its free part plus ∫ g(lag)·u(t − lag) over the lags up to t. Each flow
//! keeps only the states on a path from something that moves to something that is seen.

use dashu_ratio::RBig;

use super::inputs::{Inputs, common_period};
use super::numbers::{Sparse, enclose, enclose_rows};
use super::plant::{Form, Plant, combine};
use super::reason::{Reason, Taken};
use super::start::{Spread, parameter};
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{RealMatrix, Values};
use crate::reach::{Coefficients, Problem, Variable};
use crate::stability::{Time, count_poles};
use crate::verified::{Columns, Flow, Interval, March, Outlook, System, Unverified};

/// A dense Schur form of more states would take minutes.
const MOST_STATES: usize = 2048;
/// Eigenvalues on the boundary are counted exactly up to this order.
const MOST_COUNTED: usize = 400;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Row {
    /// A linear form in the states, outputs and constants at the present time.
    Now(Vec<(Variable, Element)>),
    /// One in the states at time 0 and the constants.
    AtStart(Vec<(Variable, Element)>),
    Time,
}

/// A flow on some of the states of a system.
pub(super) struct Part {
    flow: Flow,
    kept: Vec<usize>,
    seen: Vec<Vec<Interval>>,
}

/// The columns that a part is applied to, and what becomes of them in the long run.
pub(super) struct Load {
    pub(super) columns: Columns,
    pub(super) outlook: Option<Outlook>,
}

pub(super) struct Model<'a> {
    pub(super) problem: &'a Problem,
    pub(super) rows: &'a [Row],
    /// Holds the horizon, and is infinite without one.
    pub(super) horizon: Interval,
    pub(super) free: Part,
    pub(super) forced: Option<(Part, Load)>,
    /// `[middle, radius]` of each disturbance.
    pub(super) ranges: Vec<[f64; 2]>,
    /// Each state of the free flow at time 0, from the parameters and then 1.
    origins: Vec<Sparse>,
    /// Whether the free flow's eigenvalues near the boundary are proved to lie on it.
    is_neutral: bool,
    /// Whether an input that grows without bound bears on the rows.
    has_growing_input: bool,
    /// A bound on a period that the rotating inputs share.
    pub(super) period: Option<f64>,
    /// The entries of w that the free flow depends on.
    pub(super) felt: Vec<bool>,
}

/// The states that can be reached from the `first` along the edges.
fn closure(edges: &[Vec<usize>], first: impl Iterator<Item = usize>) -> Vec<bool> {
    let (mut is_reached, mut waiting) = (vec![false; edges.len()], first.collect::<Vec<_>>());
    while let Some(i) = waiting.pop() {
        if !std::mem::replace(&mut is_reached[i], true) {
            waiting.extend(&edges[i]);
        }
    }
    is_reached
}

impl Part {
    /// The other states stay at 0 or are never seen. If none is kept, one state that stays at 0 stands in.
    fn new(job: &Job, whole: &System, seen: &[Sparse], moved: &[bool], horizon: f64) -> Result<Taken<Self>> {
        let reads: Vec<Vec<usize>> = whole.rows.iter().map(|row| row.iter().map(|entry| entry.0).collect()).collect();
        let mut drives = vec![Vec::new(); reads.len()];
        reads.iter().enumerate().for_each(|(i, row)| row.iter().for_each(|&j| drives[j].push(i)));
        let is_seen = closure(&reads, seen.iter().flatten().map(|entry| entry.0));
        let is_moved = closure(&drives, (0..moved.len()).filter(|&i| moved[i]));
        let kept: Vec<usize> = (0..reads.len()).filter(|&i| is_seen[i] && is_moved[i]).collect();
        if kept.len() > MOST_STATES {
            return Ok(Err(Reason::TooManyStates));
        }
        job.admit_dense(kept.len(), kept.len())?;
        let place = |state: usize| kept.binary_search(&state).ok();
        let within = |row: &Sparse| row.iter().filter_map(|&(j, x)| Some((place(j)?, x))).collect::<Sparse>();
        let mut system = System {
            is_discrete: whole.is_discrete,
            rows: kept.iter().map(|&i| within(&whole.rows[i])).collect(),
            sources: whole.sources.iter().filter_map(|s| Some(place(s.start)?..place(s.end - 1)? + 1)).collect(),
        };
        if kept.is_empty() {
            system.rows.push(if whole.is_discrete { vec![(0, Interval::ONE)] } else { Vec::new() });
            system.sources.push(0..1);
        }
        if !whole.is_discrete {
            let idle = (0..kept.len()).filter(|&i| system.rows[i].is_empty() && !system.sources.contains(&(i..i + 1)));
            system.sources.extend(idle.map(|i| i..i + 1).collect::<Vec<_>>());
        }
        let dense = |row: &Sparse| {
            let mut entries = vec![Interval::ZERO; system.rows.len()];
            within(row).into_iter().for_each(|(j, x)| entries[j] = x);
            entries
        };
        job.admit_dense(seen.len(), system.rows.len())?;
        let seen = seen.iter().map(dense).collect();
        Ok(match Flow::new(job, &system, 1e-3 / horizon)? {
            Ok(flow) => Ok(Self { flow, kept, seen }),
            Err(Unverified::Size) => Err(Reason::OutOfRange),
            Err(Unverified::Basis) => Err(Reason::NoBasis),
        })
    }

    pub(super) fn march(&self, job: &Job) -> Result<Option<March<'_>>> {
        self.flow.march(job, &self.seen)
    }

    pub(super) fn order(&self) -> usize {
        self.flow.order()
    }

    /// From the weights of w in each state of the whole system.
    fn columns(&self, job: &Job, spread: &Spread, weights: impl Fn(usize) -> Sparse) -> Result<Option<Columns>> {
        job.admit_dense(2 * spread.count, self.order())?;
        let mut columns = vec![vec![Interval::ZERO; self.order()]; spread.count];
        for (place, &state) in self.kept.iter().enumerate() {
            weights(state).into_iter().for_each(|(j, x)| columns[j][place] = x);
        }
        self.flow.columns(job, &columns, &spread.balls)
    }

    /// Whether the eigenvalues that seem to be on the boundary are, by an exact count on the plant's kept states. The
    /// inputs add so many `sources`.
    fn is_neutral(&self, job: &Job, problem: &Problem, a: &Coefficients, sources: usize) -> Result<bool> {
        let kept = &self.kept[..self.kept.partition_point(|&state| state < a.rows())];
        let Some(count) = self.flow.neutral_count().filter(|_| (1..=MOST_COUNTED).contains(&kept.len())) else {
            return Ok(false);
        };
        let entries = || kept.iter().flat_map(|&i| kept.iter().map(move |&j| a.entry(i, j).to_rational()));
        let matrix = match a {
            Coefficients::Rational(a) => a.principal(kept),
            Coefficients::Algebraic(_) => match entries().collect::<Option<Vec<RBig>>>() {
                Some(entries) => RealMatrix::dense(kept.len(), kept.len(), Values::Exact(entries)),
                None => return Ok(false),
            },
        };
        Ok(count_poles(job, &matrix, problem.time)?.boundary + sources == count)
    }
}

impl<'a> Model<'a> {
    /// It serves the `spread` and every point in it.
    pub(super) fn new(job: &Job, problem: &'a Problem, rows: &'a [Row], spread: &Spread) -> Result<Taken<Self>> {
        job.stage("separating the modes");
        let inputs = match Inputs::new(job, problem)? {
            Ok(inputs) => inputs,
            Err(reason) => return Ok(Err(reason)),
        };
        let forms: Vec<&Form> =
            rows.iter().filter_map(|row| if let Row::Now(form) = row { Some(&form[..]) } else { None }).collect();
        let build = |plants| Self::of_plants(job, (problem, rows), spread, (&inputs, &forms), plants);
        let given = build(Plant::given(job, problem, &forms, &inputs.gains)?)?;
        let order = |model: &Self| model.free.order() + model.forced.as_ref().map_or(0, |(part, _)| part.order());
        match &given {
            Ok(model) if !model.settles() => {
                match Plant::reduced(job, problem, &forms, &inputs.gains)?.map(build).transpose()? {
                    Some(Ok(reduced)) if order(&reduced) < order(model) => Ok(Ok(reduced)),
                    _ => Ok(given),
                }
            }
            _ => Ok(given),
        }
    }

    fn of_plants(
        job: &Job,
        (problem, rows): (&'a Problem, &'a [Row]),
        spread: &Spread,
        (inputs, forms): (&Inputs, &[&Form]),
        [plant, pushed]: [Plant; 2],
    ) -> Result<Taken<Self>> {
        let (field, n, one) = (problem.field(), plant.a.rows(), spread.map.len());
        let horizon =
            problem.horizon.as_ref().map_or(Interval { lower: f64::MAX, upper: f64::INFINITY }, Interval::rational);
        let shifted = |row: Sparse| row.into_iter().map(|(j, x)| (n + j, x));
        let mut system = own_system(job, problem, &plant.a)?;
        for (row, b) in system.rows.iter_mut().zip(&plant.b) {
            job.poll()?;
            row.extend(shifted(combine(b, &inputs.weights)));
        }
        system.sources.retain(|source| system.rows[source.start].len() == 1);
        system.rows.extend(inputs.rows.iter().map(|row| shifted(row.clone()).collect()));
        system.sources.extend(inputs.sources.iter().map(|(span, _)| n + span.start..n + span.end));
        let mut seen = plant.seen;
        for (row, form) in seen.iter_mut().zip(forms) {
            for (variable, weight) in *form {
                if let Variable::Constant(i) = variable {
                    row.push((n + inputs.constants[*i], enclose(job, field, weight)?));
                }
            }
        }
        let mut origins = plant.states.unwrap_or_else(|| (0..n).map(|i| vec![(i, Interval::ONE)]).collect());
        origins.resize(system.rows.len(), Vec::new());
        for &(state, constant) in &inputs.starts {
            origins[n + state]
                .push((constant.map_or(one, |i| parameter(problem, Variable::Constant(i))), Interval::ONE));
        }
        let is_moved = |origin| job.poll().map(|()| !weights_of(origin, spread).is_empty());
        let moved = origins.iter().map(is_moved).collect::<Result<Vec<_>>>()?;
        let free = match Part::new(job, &system, &seen, &moved, horizon.upper)? {
            Ok(part) => part,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let mut felt = vec![false; spread.count];
        free.kept.iter().flat_map(|&state| weights_of(&origins[state], spread)).for_each(|(j, _)| felt[j] = true);
        let sources = || inputs.sources.iter().filter(|(span, _)| free.kept.binary_search(&(n + span.start)).is_ok());
        let is_neutral = free.is_neutral(job, problem, &plant.a, sources().map(|(span, _)| span.len()).sum())?;
        let turning: Vec<&Element> =
            sources().map(|source| &source.1).filter(|frequency| !frequency.is_zero()).collect();
        let period = if system.is_discrete { None } else { common_period(job, problem, &turning)? };

        let mut forced = None;
        if !problem.disturbances.is_empty() {
            let moved: Vec<bool> = pushed.b.iter().map(|row| !row.is_empty()).collect();
            let part = match Part::new(job, &own_system(job, problem, &pushed.a)?, &pushed.seen, &moved, horizon.upper)?
            {
                Ok(part) => part,
                Err(refusal) => return Ok(Err(refusal)),
            };
            let shape = Spread { count: inputs.ranges.len(), balls: Vec::new(), map: Vec::new() };
            let push = |state: usize| {
                pushed.b[state].iter().map(|&(j, x)| (j, x * Interval::exactly(inputs.ranges[j][1]))).collect()
            };
            let Some(columns) = part.columns(job, &shape, push)? else { return Ok(Err(Reason::OutOfRange)) };
            let outlook = part.flow.outlook(job, &columns, finite(horizon), false)?;
            forced = (!part.kept.is_empty()).then_some((part, Load { columns, outlook }));
        }
        let ranges = inputs.ranges.clone();
        let has_growing_input = inputs.growing.iter().any(|state| free.kept.binary_search(&(n + state)).is_ok());
        Ok(Ok(Self {
            problem,
            rows,
            horizon,
            free,
            forced,
            ranges,
            origins,
            is_neutral,
            has_growing_input,
            period,
            felt,
        }))
    }

    /// Whether nothing moves the states that the rows see, which then stay at 0.
    pub(super) fn is_at_rest(&self) -> bool {
        self.free.kept.is_empty() && self.forced.is_none()
    }

    fn settles(&self) -> bool {
        self.free.flow.settles() && self.forced.iter().all(|(part, _)| part.flow.settles())
    }

    /// Why no search could ever end, if there is no horizon and the tail has no bound.
    pub(super) fn endless(&self, load: &Load) -> Option<Reason> {
        let is_summable = |(_, load): &(Part, Load)| load.outlook.as_ref().is_some_and(Outlook::has_integrals);
        if self.problem.horizon.is_some() || (load.outlook.is_some() && self.forced.iter().all(is_summable)) {
            return None;
        }
        let decays = self.free.flow.settles() && self.forced.iter().all(|(part, _)| part.flow.decays());
        Some(match (self.has_growing_input, decays) {
            (true, _) => Reason::GrowingInput,
            (false, true) => Reason::WeakDecay,
            (false, false) => Reason::NotStable,
        })
    }

    pub(super) fn is_discrete(&self) -> bool {
        self.problem.time == Time::Discrete
    }

    /// What the free flow carries for a spread, with an outlook if one is `wanted` and there is one.
    pub(super) fn load(&self, job: &Job, spread: &Spread, wanted: bool) -> Result<Option<Load>> {
        let Some(columns) = self.free.columns(job, spread, |state| weights_of(&self.origins[state], spread))? else {
            return Ok(None);
        };
        let outlook = || self.free.flow.outlook(job, &columns, finite(self.horizon), self.is_neutral);
        Ok(Some(Load { outlook: if wanted { outlook()? } else { None }, columns }))
    }
}

fn finite(horizon: Interval) -> Option<f64> {
    horizon.upper.is_finite().then_some(horizon.upper)
}

/// The weights of w in a combination of the parameters and 1.
fn weights_of(origin: &Sparse, spread: &Spread) -> Sparse {
    match origin[..] {
        [(one, _)] if one == spread.map.len() => vec![(0, Interval::ONE)],
        _ => combine(origin, &spread.map),
    }
}

/// The plant without inputs. Its sources are the states that a step of discrete time copies.
fn own_system(job: &Job, problem: &Problem, a: &Coefficients) -> Result<System> {
    let (rows, is_discrete) = (enclose_rows(job, problem.field(), a)?, problem.time == Time::Discrete);
    let is_copied = |&i: &usize| is_discrete && rows[i].len() == 1 && a.entry(i, i) == Element::integer(1);
    Ok(System { is_discrete, sources: (0..rows.len()).filter(is_copied).map(|i| i..i + 1).collect(), rows })
}
