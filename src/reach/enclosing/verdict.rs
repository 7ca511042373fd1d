//! Decides safety: searches with a coarse tolerance, and with finer ones while the errors leave a doubt.

use dashu_ratio::RBig;

use super::examine::{Hit, Scene};
use super::goal::{Condition, Goal, Rows, conjunctions, instant};
use super::model::{Load, Model};
use super::reason::Reason;
use super::search::{Aim, Ending, Relief, Search};
use super::start::{Conditions, Start};
use super::sweep::Sweep;
use super::ties::{Tie, Ties};
use super::trajectory::{Origin, Trajectory};
use super::{crossing, fences};
use crate::arith::float::binary;
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Expression, Outcome, Problem, Relation};
use crate::stability::Time;

const METHOD: &str = "enclosures of the reachable set";
const TOLERANCES: [f64; 3] = [1e-4, 1e-9, 1e-15];
/// About the nanoseconds of one search, beside so many of its first and dearest steps. Tests use it all up, often.
const BUDGET: usize = if cfg!(test) { 50_000_000 } else { 1_000_000_000 };
const BUDGET_STEPS: usize = if cfg!(test) { 3_000 } else { 30_000 };
/// Subdivision needs more.
const CURVE_BUDGET: usize = 10 * BUDGET;
/// That of a short search after a leap.
const LEAP_BUDGET: usize = 10_000_000;
/// The distances at which a start without bounds is cut off, in turn.
const DISTANCES: [f64; 4] = [10.0, 1e4, 1e9, 1e18];
/// A hit this deep replays in plain doubles, with a coarse signal. Short of it, the search goes on a while for a better.
const COMFORTABLE: f64 = 5e-3;
/// Leaps square dense matrices, and are tried up to this order.
const MOST_LEAPING: usize = 64;
const EARLY_STEP: f64 = 16.0;
/// Crossings are looked for in so many conjunctions of the target.
const MOST_CROSSED: usize = 4;
/// A hit that is deeper than this is more than a touch.
const DISTINCT: f64 = 1e-9;

/// What became of one conjunction of conditions on the start.
enum Finding {
    Safe,
    Reached(Trajectory),
    Unknown(Reason, Option<f64>),
}

/// Ends within a bounded amount of work, which does not depend on the machine.
pub(crate) fn decide(job: &Job, problem: &Problem) -> Result<Outcome> {
    let targets = conjunctions(job, problem)?;
    for atoms in targets
        .iter()
        .filter(|atoms| problem.time == Time::Continuous && instant(problem, atoms).is_none())
        .take(MOST_CROSSED)
    {
        for (at, target) in crossing::nearby_targets(atoms).into_iter().enumerate() {
            let nearby = Problem { target, ..problem.clone() };
            match enclose(job, &nearby, &conjunctions(job, &nearby)?)? {
                Outcome::Reachable { witness, .. } => {
                    if let Some(witness) = crossing::on_trajectory(job, problem, &witness, atoms)? {
                        return Ok(Outcome::Reachable { method: METHOD, witness });
                    }
                }
                Outcome::Safe { .. } if at > 0 => {}
                _ => break,
            }
        }
    }
    enclose(job, problem, &targets)
}

/// Whether the set of starts, which is one conjunction, is proved to be empty.
pub(crate) fn has_no_start(job: &Job, problem: &Problem) -> Result<bool> {
    Ok(Start::new(job, problem, &problem.initial.atoms(), DISTANCES[0])?.is_none())
}

fn enclose(job: &Job, problem: &Problem, targets: &[Vec<(Expression, Relation)>]) -> Result<Outcome> {
    let (starts, mut is_fenced) = (problem.initial.disjuncts(job)?, false);
    let mut open: Option<(Reason, Option<f64>)> = None;
    for atoms in starts.iter().filter(|_| !targets.is_empty()) {
        match from_start(job, problem, atoms, targets, starts.len().min(8))? {
            Finding::Safe => {}
            Finding::Reached(trajectory) => {
                return Ok(Outcome::Reachable { method: METHOD, witness: trajectory.into_witness(job, problem)? });
            }
            Finding::Unknown(reason, until) => match Conditions::new(job, problem, atoms)? {
                Some(start) if fences::keep_out(job, problem, &start, targets)? => is_fenced = true,
                Some(start) if until == Some(0.0) && moves_away(job, problem, (atoms, &start), targets)? => {}
                _ => open = open.filter(|known| known.1 <= until).or(Some((reason, until))),
            },
        }
    }
    let span = if problem.horizon.is_some() { "up to the horizon" } else { "at all times" };
    Ok(match open {
        None if is_fenced => Outcome::Safe {
            method: "linear invariant",
            reason: "no trajectory leaves a polyhedron that holds the start and misses the unsafe set".to_owned(),
        },
        None => Outcome::Safe {
            method: METHOD,
            reason: format!("a bound on all trajectories stays clear of the unsafe set {span}"),
        },
        Some((reason, until)) => {
            let within = |time: RBig| problem.horizon.iter().cloned().fold(time, RBig::min);
            Outcome::Unknown { reason: reason.clause().to_owned(), safe_until: until.map(binary).map(within) }
        }
    })
}

/// Whether a start that touches the target is safe, as its trajectories never come to where they could enter.
fn moves_away(
    job: &Job,
    problem: &Problem,
    (atoms, start): (&[(&Expression, Relation)], &Conditions),
    targets: &[Vec<(Expression, Relation)>],
) -> Result<bool> {
    if problem.time == Time::Discrete {
        return Ok(false);
    }
    let entrances = fences::entrances(job, problem, start, targets)?;
    Ok(entrances != targets && matches!(from_start(job, problem, atoms, &entrances, 4)?, Finding::Safe))
}

/// The start gets one in so many `shares` of the budget.
fn from_start(
    job: &Job,
    problem: &Problem,
    atoms: &[(&Expression, Relation)],
    targets: &[Vec<(Expression, Relation)>],
    shares: usize,
) -> Result<Finding> {
    let mut omission = None;
    for far in DISTANCES {
        let Some(start) = Start::new(job, problem, atoms, far)? else { return Ok(Finding::Safe) };
        let (mut rows, mut conditions) = (Rows::default(), Vec::new());
        for atoms in targets {
            let (place, time) = instant(problem, atoms).unzip();
            let atoms = || atoms.iter().enumerate().filter(|atom| Some(atom.0) != place).map(|atom| atom.1);
            let equations = atoms().filter(|atom| atom.1 == Relation::Equal).map(|atom| atom.0.negated());
            let sides = atoms().map(|atom| atom.0.clone()).chain(equations);
            conditions
                .push((sides.map(|x| rows.condition(job, problem, &x, false)).collect::<Result<Vec<_>>>()?, time));
        }
        let rest = start.rest.iter().map(|x| rows.condition(job, problem, x, true)).collect::<Result<Vec<_>>>()?;
        let model = match Model::new(job, problem, &rows.0, &start.spread)? {
            Ok(model) => model,
            Err(reason) => return Ok(Finding::Unknown(reason, None)),
        };
        omission = start.omission(problem, &model.felt);
        let Some(load) = model.load(job, &start.spread, true)? else {
            return Ok(Finding::Unknown(omission.unwrap_or(Reason::OutOfRange), None));
        };
        let planes = conditions.iter().map(|(own, _)| 2 * own.len() + rest.len() + 8).sum();
        job.admit_dense(planes, rows.0.len() + 4)?;
        let goals = |more: &[Condition]| {
            let goal = |(own, time): &(Vec<Condition>, Option<RBig>)| Goal {
                instant: time.clone(),
                ..Goal::new(own.iter().chain(more), rows.0.len())
            };
            conditions.iter().map(goal).collect()
        };
        let shares = if omission.is_some() { 4 * shares } else { shares };
        let case = Case {
            model: &model,
            start: &start,
            load: &load,
            targets,
            checks: goals(&[]),
            goals: goals(&rest),
            shares,
        };
        match case.decide(job)? {
            Finding::Safe | Finding::Unknown(..) if omission.is_some() => {}
            finding => return Ok(finding),
        }
    }
    Ok(Finding::Unknown(omission.unwrap_or(Reason::UnboundedStart), None))
}

struct Case<'a> {
    model: &'a Model<'a>,
    start: &'a Start,
    load: &'a Load,
    /// Each conjunction of the target: exactly, on the rows, and with what the start's shape leaves out.
    targets: &'a [Vec<(Expression, Relation)>],
    checks: Vec<Goal>,
    goals: Vec<Goal>,
    shares: usize,
}

/// Keeps the deepest hit. After the first, the goals are shrunk, so later ones are deeper.
struct Hunt<'a, 'b> {
    targets: &'a [Vec<(Expression, Relation)>],
    /// For each goal, the reason if the reachable set seems to touch it.
    touches: Vec<Reason>,
    ties: Option<&'b mut Ties<'a>>,
    best: Option<(usize, Hit)>,
    exact: Option<Trajectory>,
    /// By how much each goal has been shrunk.
    depths: Vec<f64>,
    /// Whether a doubt is left to a finer search.
    can_refine: bool,
    /// The cause of the first doubt.
    doubt: Option<Reason>,
    last_slice: usize,
}

impl Aim for Hunt<'_, '_> {
    fn hit(&mut self, index: usize, goal: &mut Goal, mut hit: Hit) {
        let step = hit.depth + (hit.depth + self.depths[index]) / 2.0;
        hit.depth += self.depths[index];
        // No point is deeper than 1, so this leaves nothing to look for.
        let step = if hit.depth >= COMFORTABLE { 2.0 } else { step };
        goal.shrink(step, &hit.sizes);
        self.depths[index] += step;
        if self.best.as_ref().is_none_or(|best| best.1.depth < hit.depth && best.1.depth < COMFORTABLE) {
            self.best = Some((index, hit));
        }
    }

    fn doubt(&mut self, job: &Job, index: usize, goal: &mut Goal, scene: &Scene, depth: f64) -> Result<Relief> {
        // A later step is dear in exact numbers, and finer enclosures may well settle it.
        let is_wanted = (scene.slice.to <= EARLY_STEP || !self.can_refine)
            && scene.slice.from == scene.slice.to
            && self.exact.is_none()
            && self.best.is_none();
        if let Some(ties) = self.ties.as_mut().filter(|_| is_wanted) {
            match ties.settle(job, scene.slice.to, &self.targets[index])? {
                Tie::Missed => return Ok(Relief::Missed),
                Tie::Reached(trajectory) => self.exact = Some(trajectory),
                Tie::Open => {}
            }
        }
        self.doubt.get_or_insert_with(|| match depth.is_finite() {
            false => Reason::Overflow,
            true if scene.slice.from > 0.0 && goal.is_blurred(&scene.slice.errors, scene.sizes) => Reason::LargeErrors,
            true => self.touches[index],
        });
        let step = depth + self.depths[index] / 4.0;
        goal.shrink(step, scene.sizes);
        self.depths[index] += step;
        Ok(Relief::Shrunk)
    }

    fn has_enough(&mut self, slices: usize) -> bool {
        if self.best.is_some() || (self.doubt.is_some() && self.can_refine) {
            self.last_slice = self.last_slice.min(slices + slices / 4 + 4);
        }
        slices >= self.last_slice
            || self.exact.is_some()
            || self.best.as_ref().is_some_and(|best| best.1.depth >= COMFORTABLE)
    }
}

impl<'a> Case<'a> {
    fn hunt<'b>(&self, ties: Option<&'b mut Ties<'a>>, can_refine: bool, last_slice: usize) -> Hunt<'a, 'b> {
        let depths = vec![0.0; self.goals.len()];
        Hunt {
            targets: self.targets,
            touches: (0..self.goals.len()).map(|index| self.touch(index)).collect(),
            ties,
            best: None,
            exact: None,
            depths,
            can_refine,
            doubt: None,
            last_slice,
        }
    }

    /// An equation that fixes the time is no obstacle, and nor is a linear one on the start.
    fn touch(&self, index: usize) -> Reason {
        let fixed = instant(self.model.problem, &self.targets[index]).map(|(place, _)| place);
        if self.targets[index].iter().enumerate().any(|(at, atom)| atom.1 == Relation::Equal && Some(at) != fixed) {
            Reason::Equation
        } else if self.start.conditions.has_curved_equation {
            Reason::CurvedStart
        } else {
            Reason::Tangent
        }
    }

    fn sweep(&self, job: &Job, tolerance: f64) -> Result<Option<Sweep<'a>>> {
        Sweep::new(job, self.model, &self.start.spread, self.load, tolerance)
    }

    /// A checked trajectory into the target, from what a hunt has found.
    fn checked(&self, job: &Job, hunt: Hunt, tolerance: f64, leap: Option<f64>) -> Result<Option<Trajectory>> {
        let (None, Some((index, hit))) = (&hunt.exact, hunt.best) else { return Ok(hunt.exact) };
        let origin = Origin { model: self.model, start: self.start, tolerance, leap };
        origin.realise(job, &hit, hit.depth, |rows| self.checks[index].depth(rows, &hit.sizes) > 0.0)
    }

    fn decide(&self, job: &Job) -> Result<Finding> {
        let (mut ties, mut proved, mut reason, mut reached) =
            (Ties::new(self.model.problem, self.start), None, Reason::Tangent, None);
        for (pass, tolerance) in TOLERANCES.into_iter().enumerate() {
            job.stage(if pass == 0 { "enclosing the reachable set" } else { "refining the enclosures" });
            let Some(sweep) = self.sweep(job, tolerance)? else {
                return Ok(Finding::Unknown(Reason::OutOfRange, None));
            };
            let has_curves = self.goals.iter().any(|goal| !goal.curves.is_empty());
            let base = if has_curves { CURVE_BUDGET } else { BUDGET };
            let budget = (base + BUDGET_STEPS.saturating_mul(sweep.cost()).min(20 * BUDGET)) / self.shares;
            let mut search = Search::new(sweep, self.start, &self.goals, budget);
            let can_refine = pass + 1 < TOLERANCES.len();
            let mut hunt = self.hunt(Some(&mut ties), can_refine, usize::MAX);
            let ending = search.run(job, &mut hunt)?;
            let of_hit = |(index, hit): &(usize, Hit)| {
                if hit.depth > DISTINCT { Reason::Unconfirmed } else { self.touch(*index) }
            };
            let doubt = hunt.best.as_ref().map(of_hit).or(hunt.doubt);
            if let Some(trajectory) = self.checked(job, hunt, tolerance, None)? {
                return Ok(Finding::Reached(trajectory));
            }
            proved = if search.proved > proved { search.proved } else { proved };
            reached = search.sweep.time.filter(|_| ending == Ending::OutOfWork);
            // A doubt that finer errors might have removed is not the reason, if the work runs out before they are tried.
            let is_premature = can_refine && ending == Ending::OutOfWork;
            let doubt = doubt.filter(|&doubt| {
                doubt != Reason::Overflow && !(is_premature && matches!(doubt, Reason::Tangent | Reason::LargeErrors))
            });
            let underflows =
                !self.model.is_at_rest() && self.goals.iter().any(|goal| goal.underflows(&search.sweep.sizes));
            reason = match (doubt, ending) {
                (None, Ending::Complete) if search.is_intact => return Ok(Finding::Safe),
                (Some(_), _) | (None, Ending::Settled) if underflows => Reason::Underflow,
                (Some(Reason::LargeErrors), _) => self.model.endless(self.load).unwrap_or(Reason::LargeErrors),
                (Some(doubt), _) => doubt,
                (None, Ending::Settled) => Reason::TangentAtLast,
                (None, Ending::Overflow) => self.model.endless(self.load).unwrap_or(Reason::Overflow),
                (None, _) => self.model.endless(self.load).unwrap_or(Reason::OutOfWork),
            };
            if ending == Ending::OutOfWork || (doubt.is_none() && ending != Ending::Settled) {
                break;
            }
        }
        let late = reached.filter(|_| self.model.free.order() <= MOST_LEAPING).map(|time| self.look_later(job, time));
        Ok(late.transpose()?.flatten().map_or(Finding::Unknown(reason, proved), Finding::Reached))
    }

    /// Looks for a witness in short stretches, each a half later than the last, and at the horizon.
    #[expect(clippy::disallowed_methods, reason = "it guesses at times, and each witness is checked")]
    fn look_later(&self, job: &Job, mut time: f64) -> Result<Option<Trajectory>> {
        const SLICES: usize = 256;
        job.stage("looking for a late trajectory");
        while let Some(mut sweep) = self.sweep(job, TOLERANCES[1])? {
            let step = sweep.first_step();
            let later =
                (1.5 * time / step + 1.0).floor().min((self.model.horizon.lower / step).floor() - SLICES as f64) * step;
            if later <= time || !sweep.leap(job, later)? {
                break;
            }
            let mut hunt = self.hunt(None, false, SLICES);
            Search::new(sweep, self.start, &self.goals, LEAP_BUDGET).run(job, &mut hunt)?;
            if let Some(trajectory) = self.checked(job, hunt, TOLERANCES[1], Some(later))? {
                return Ok(Some(trajectory));
            }
            time = later;
        }
        Ok(None)
    }
}
