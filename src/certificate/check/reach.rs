//! A witness of reachability: a start, constants, a piecewise constant signal and a time at which the state is unsafe.
//!
//! Each term a·tᵏ·e^(rt)·cos|sin(ωt) of the input is one coordinate of a linear system w′ = Gw, so that state and
//! generators together follow one linear system. Where the signal changes an amplitude a, the generators jump. The state
//! is the sum of the responses to the start and to each jump, and these are the columns of one matrix. The outputs
//! Cx + D·input are linear in the state and the generators too.

use std::collections::BTreeMap;

use dashu_base::{Abs, UnsignedAbs};
use dashu_ratio::RBig;

use super::flow::{Arithmetic, Ball};
use super::json::Part;
use super::matrix::{MISFIT, Matrix};
use super::number::{Room, admitted};
use super::{Checked, require};
use crate::context::Job;
use crate::error::Result;

/// The middle and the radius of an interval.
type Interval = (RBig, RBig);

/// What the variables stand for.
#[derive(Clone, Default)]
struct Values(BTreeMap<String, Interval>);

impl Values {
    /// With these exact values as `letter`1, `letter`2, ….
    fn with(mut self, letter: char, values: Vec<RBig>) -> Self {
        self.0.extend(values.into_iter().enumerate().map(|(i, x)| (format!("{letter}{}", i + 1), (x, RBig::ZERO))));
        self
    }

    /// With the outputs and the `n` states, from a column of the states and the generators.
    fn with_state(mut self, job: &Job, (z, n): (Ball, usize), c: Option<&Matrix>) -> Checked<Self> {
        let outputs =
            |c: &Matrix| Checked::Ok(Ball { center: c.times(job, &z.center)?, radius: c.norm(job)? * &z.radius });
        let x = Ball { center: z.center.select(job, &Vec::from_iter(0..n), &[0])?, radius: z.radius.clone() };
        let (y, mut room) = (c.map(outputs).transpose()?, Room::default());
        for (letter, ball) in y.map(|y| ('y', y)).into_iter().chain([('x', x)]) {
            for i in 0..ball.center.rows {
                let interval = (ball.center.entry(i, 0), room.hold(job, ball.radius.clone())?);
                self.0.insert(format!("{letter}{}", i + 1), interval);
            }
        }
        Ok(self)
    }

    fn product(&self, coefficient: &Part, factors: &[Part]) -> Result<Interval> {
        factors.iter().try_fold((coefficient.rational()?, RBig::ZERO), |(x, r), factor| {
            let Some((y, s)) = self.0.get(factor.text()?) else {
                return factor.expected("a variable that has a value");
            };
            let radius = x.clone().abs() * s + r * (y.clone().abs() + s);
            factor.job.poll()?;
            Ok((admitted(factor.job, x * y)?, admitted(factor.job, radius)?))
        })
    }

    /// Whether the formula holds throughout the intervals.
    fn satisfy(&self, formula: &Part) -> Result<bool> {
        for (key, decisive) in [("all", false), ("any", true)] {
            if formula.has(key) {
                let [parts] = formula.record([key])?;
                return Ok(parts.list(|part| self.satisfy(&part))?.contains(&decisive) == decisive);
            }
        }
        let ([relation, terms], mut x, mut r) = (formula.record(["relation", "terms"])?, RBig::ZERO, RBig::ZERO);
        terms.list(|term| {
            let [coefficient, factors] = term.record(["coefficient", "factors"])?;
            let (y, s) = self.product(&coefficient, &factors.list(Result::Ok)?)?;
            (x, r) = (admitted(term.job, &x + y)?, admitted(term.job, &r + s)?);
            Result::Ok(())
        })?;
        relation.word(&[(">", x > r), (">=", x >= r), ("=", x.is_zero() && r.is_zero()), ("!=", x.clone().abs() > r)])
    }
}

/// Sparse matrices on the states and the generators.
#[derive(Default)]
struct Extension {
    order: usize,
    room: Room,
    /// How the generators drive the states.
    coupling: BTreeMap<(usize, usize), RBig>,
    generators: BTreeMap<(usize, usize), RBig>,
    /// For each generator that is a term of an input, that input.
    terms: BTreeMap<usize, usize>,
    /// A column for each piece of the signal: the change of the amplitudes at its start, as generators at time 0.
    jumps: BTreeMap<(usize, usize), RBig>,
}

impl Extension {
    /// Adds the coordinates tʲ·e^(rt)·cos(ωt) and tʲ·e^(rt)·sin(ωt) for j ≤ k, for a term of this input.
    fn add(&mut self, term: &Part, (b, input): (&Matrix, usize), pieces: &[Values]) -> Result<()> {
        let [coefficient, factors, rate, frequency, wave] =
            term.record(["coefficient", "factors", "rate", "frequency", "wave"])?;
        let (times, factors): (Vec<_>, Vec<_>) =
            factors.list(Result::Ok)?.into_iter().partition(|x| x.text() == Ok("t"));
        let (first, rate, frequency) = (self.order, rate.rational()?, frequency.rational()?);
        self.order += 2 * (times.len() + 1);
        term.job.admit_dense(self.order, self.order.max(pieces.len()))?;
        for (j, cos) in (first..self.order).step_by(2).enumerate() {
            for (at, other, turn) in [(cos, cos + 1, -&frequency), (cos + 1, cos, frequency.clone())] {
                self.generators.insert((at, other), self.room.hold(term.job, turn)?);
                self.generators.insert((at, at), self.room.hold(term.job, rate.clone())?);
                self.generators.extend((j > 0).then(|| ((at, at - 2), j.into())));
            }
        }
        let driver = self.order - wave.word(&[("cos", 2), ("sin", 1)])?;
        self.terms.insert(driver, input);
        for i in 0..b.rows {
            self.coupling.insert((i, driver), self.room.hold(term.job, b.entry(i, input))?);
        }
        let mut before = RBig::ZERO;
        for (piece, values) in pieces.iter().enumerate() {
            let (amplitude, _) = values.product(&coefficient, &factors)?;
            self.jumps.insert((first, piece), self.room.hold(term.job, &amplitude - before)?);
            before = amplitude;
        }
        Ok(())
    }

    /// The outputs from the states and the generators.
    fn outputs(&self, job: &Job, c: &Matrix, d: Option<&Matrix>) -> Result<Matrix> {
        Matrix::from_fn(job, c.rows, self.order, |i, j| match (d, self.terms.get(&j)) {
            _ if j < c.cols => c.entry(i, j),
            (Some(d), Some(&input)) => d.entry(i, input),
            _ => RBig::ZERO,
        })
    }

    /// The states and the generators at time 0.
    fn start(&self, job: &Job, x0: &Matrix) -> Result<Matrix> {
        let generator = |i: usize| self.jumps.get(&(i, 0)).cloned().unwrap_or_default();
        Matrix::from_fn(job, self.order, 1, |i, _| if i < x0.rows { x0.entry(i, 0) } else { generator(i) })
    }
}

pub(super) fn reach(job: &Job, claim: &Part, proof: &Part) -> Checked<String> {
    let keys = ["time", "A", "B", "C", "input", "disturbances", "initial", "unsafe", "horizon", "witness"];
    let [time, a, b, c, input, disturbances, initial, target, horizon, witness] = claim.record_beside(&["D"], keys)?;
    let [x0, t, constants, signal] = witness.record(["x0", "t", "constants", "signal"])?;
    let is_discrete = time.word(&[("continuous", false), ("discrete", true)])?;
    let (a, b, c) = (a.real_matrix()?, b.real_matrix()?, c.optional().map(Part::real_matrix).transpose()?);
    let (x0, t, input, n) = (Matrix::real_form(job, &x0.column()?, 1)?, t.rational()?, input.list(Result::Ok)?, a.rows);
    require(n > 0 && [a.cols, b.rows, x0.rows] == [n; 3] && b.cols == input.len(), MISFIT)?;
    let d = claim.field("D").ok().map(|d| d.real_matrix()).transpose()?;
    let fits = |d: &Matrix| c.as_ref().is_some_and(|c| (d.rows, d.cols) == (c.rows, b.cols));
    require(c.as_ref().is_none_or(|c| c.cols == n) && d.as_ref().is_none_or(fits), MISFIT)?;

    let fixed = Values::default().with('c', constants.rationals()?);
    let (mut starts, mut room) = (Vec::new(), Room::default());
    let pieces = signal.list(|piece| {
        // Each piece has its own copy of the constants.
        fixed.0.values().try_for_each(|(c, _)| room.hold(job, c.clone()).map(drop))?;
        let [from, values] = piece.record(["from", "values"])?;
        let values = fixed.clone().with('u', values.rationals()?);
        starts.push(from.rational()?);
        require(values.satisfy(&disturbances)?, "the signal leaves the bounds of the disturbances").map(|()| values)
    })?;
    let is_ordered =
        starts.first() == Some(&RBig::ZERO) && starts.is_sorted_by(|x, y| x < y) && starts.last() <= Some(&t);
    require(is_ordered, "the pieces of the signal must begin at 0, rise, and not begin after t")?;
    require(!is_discrete || starts.iter().chain([&t]).all(|k| k.denominator().is_one()), "a step is not an integer")?;
    require(horizon.optional().map(Part::rational).transpose()?.is_none_or(|end| t <= end), "t is past the horizon")?;

    let mut system = Extension { order: n, ..Extension::default() };
    for (column, terms) in input.iter().enumerate() {
        terms.list(|term| system.add(&term, (&b, column), &pieces))?;
    }
    let outputs = c.map(|c| system.outputs(job, &c, d.as_ref())).transpose()?;
    let start = fixed.clone().with_state(job, (system.start(job, &x0)?.into(), n), outputs.as_ref())?;
    require(start.satisfy(&initial)?, "the start and the constants do not meet the initial condition")?;
    let [bits] = proof.record(["bits"])?;
    let z = state(job, &Arithmetic::new(job, bits.count()?)?, (&a, &x0, is_discrete), &system, &starts, &t)?;
    let mut end = fixed.with_state(job, (z, n), outputs.as_ref())?;
    end.0.insert("t".to_owned(), (t.clone(), RBig::ZERO));
    require(end.satisfy(&target)?, "the state at time t is not shown to be in the unsafe set")?;
    Ok(format!("the trajectory of the witness is in the unsafe set at t = {t}"))
}

/// The states and the generators at time `t`, as a column.
fn state(
    job: &Job,
    arithmetic: &Arithmetic,
    (a, x0, is_discrete): (&Matrix, &Matrix, bool),
    system: &Extension,
    starts: &[RBig],
    t: &RBig,
) -> Checked<Ball> {
    let (n, order) = (a.rows, system.order);
    let joined = |corner: Option<&Matrix>, rest: &BTreeMap<_, RBig>, cols: usize| {
        Matrix::from_fn(job, order, cols, |i, j| match corner {
            Some(corner) if i < corner.rows && j < corner.cols => corner.entry(i, j),
            _ => rest.get(&(i, j)).cloned().unwrap_or_default(),
        })
    };
    let (plant, generators) = (joined(Some(a), &system.coupling, order)?, joined(None, &system.generators, order)?);
    // This leaves x0 as it is, since the generators have no part in the states.
    let jumps = arithmetic.exponential(&generators, joined(Some(x0), &system.jumps, starts.len())?.into(), starts)?;
    let mut room = Room::default();
    let spans = starts.iter().map(|from| room.hold(job, t - from)).collect::<Result<Vec<_>>>()?;
    let responses = if is_discrete {
        let only_generators = Matrix::from_fn(job, order, order, |i, j| u8::from(i == j && i >= n).into())?;
        let tick = arithmetic.exponential(&generators, only_generators.into(), &vec![RBig::ONE; order])?;
        let counts: Vec<_> = spans.iter().map(|k| k.numerator().unsigned_abs()).collect();
        arithmetic.power(arithmetic.plus(&plant.into(), &tick)?, jumps, &counts)?
    } else {
        arithmetic.exponential(&plant.plus(job, &RBig::ONE, &generators)?, jumps, &spans)?
    };
    // The radius bounds the sum of the errors along each row.
    let sum = responses.center.times(job, &Matrix::from_fn(job, starts.len(), 1, |_, _| RBig::ONE)?)?;
    Ok(Ball { center: sum, radius: responses.radius })
}
