//! Witnesses for a target with one equation, in continuous time.
//!
//! An enclosure cannot show that an equation holds, but a change of sign can. So a trajectory is found to either side of
//! the equation or close to it, and is followed in balls, where bisection gives the time of a crossing to many digits.
//!
//! The inputs become further states, so that z' = Mz. Over a step h with ‖M‖h ≤ 1, the terms of Taylor's series after
//! term k ≥ 1 fall by half or more each, so together they are below that one. The radii grow by a factor of e at most in
//! each step, which the precision allows for.

use dashu_base::Sign;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::numbers::{ball, element, enclose_ball};
use crate::algebraic::Element;
use crate::arith::ball::{Ball, Magnitude};
use crate::arith::bound::Upper;
use crate::arith::float::{binary, exponent_of, nearest, power_of_two};
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Coordinate, Expression, Formula, Problem, Relation, Variable, Witness};

const DIGITS: usize = 40;
/// The time of a crossing is found to this many bits.
const BITS: usize = 150;
/// The products of words of balls after which a trajectory is too long to follow.
const MOST_WORK: f64 = 3e7;
/// Signs are compared at so many times in each step.
const SAMPLES: usize = 8;

type Atoms = [(Expression, Relation)];

/// Targets with an inside, whose witnesses may cross the only equation among the `atoms`. The first holds all of
/// their set.
pub(super) fn nearby_targets(atoms: &Atoms) -> Vec<Formula> {
    let (equations, others): (Vec<_>, Vec<_>) = atoms.iter().cloned().partition(|atom| atom.1 == Relation::Equal);
    let [(x, _)] = &equations[..] else { return Vec::new() };
    let size = x.terms().find(|term| term.monomial.is_empty()).and_then(|term| term.coefficient.to_rational());
    let size = size.map_or(RBig::ONE, dashu_base::Abs::abs);
    let slab = |share: u32| {
        let width = Expression::number(element(&size / RBig::from(share)));
        vec![width.clone().plus(x), width.plus(&x.negated())]
    };
    let target = |sides: Vec<Expression>| {
        let atoms = sides.into_iter().map(|side| (side, Relation::Greater)).chain(others.iter().cloned());
        Formula::all(atoms.map(|(x, relation)| Formula::Atom(x, relation)).collect())
    };
    [slab(1000), vec![x.clone()], vec![x.negated()], slab(10_000_000)].map(target).into()
}

/// The plant and its inputs as z' = Mz.
struct Motion<'a> {
    problem: &'a Problem,
    witness: &'a Witness,
    precision: usize,
    rows: Vec<Vec<(usize, Ball)>>,
    state: Vec<Ball>,
    /// The states that hold a disturbance, and which one.
    held: Vec<(usize, usize)>,
}

impl<'a> Motion<'a> {
    /// A term tᵏ·e^(λt) of an input takes the real and imaginary parts of tʲ·e^(λt) for each j ≤ k. It has at most one
    /// constant or disturbance, as a factor.
    fn new(job: &Job, problem: &'a Problem, witness: &'a Witness, precision: usize) -> Result<Self> {
        let exact = |x: &RBig| Ball::rational(x, precision);
        let state = witness.x0.iter().map(|x| exact(x.rational())).collect();
        let mut this = Self { problem, witness, precision, rows: Vec::new(), state, held: Vec::new() };
        let mut rows = vec![Vec::new(); problem.order()];
        for (i, row) in rows.iter_mut().enumerate() {
            row.extend(problem.a.support(i).into_iter().map(|j| (j, problem.a.entry(i, j))));
        }
        for (input, term) in problem.input.iter().enumerate().flat_map(|(i, x)| x.terms().map(move |term| (i, term))) {
            job.poll()?;
            let (first, mut power, mut value) = (rows.len(), 0, &RBig::ONE);
            for &(variable, exponent) in &term.monomial {
                match variable {
                    Variable::Constant(i) => value = witness.constants[i].rational(),
                    Variable::Disturbance(i) => this.held.push((first, i)),
                    _ => power = exponent,
                }
            }
            let (rate, frequency) = (&term.wave.rate, &term.wave.frequency);
            for (j, re) in (0..=power).map(|j| (j, first + 2 * j)) {
                for (part, turn) in [frequency.negated(), frequency.clone()].into_iter().enumerate() {
                    let below = (j > 0).then(|| (re + part - 2, Element::integer(j)));
                    rows.push([(re + part, rate.clone()), (re + 1 - part, turn)].into_iter().chain(below).collect());
                }
            }
            this.state.push(exact(value));
            this.state.resize(rows.len(), exact(&RBig::ZERO));
            for (i, row) in rows[..problem.order()].iter_mut().enumerate() {
                let weight = problem.field().mul(job, &problem.b.entry(i, input), &term.coefficient)?;
                row.push((first + 2 * power + usize::from(term.wave.is_sine), weight));
            }
        }
        for row in rows {
            job.poll()?;
            let entries = row.iter().filter(|entry| !entry.1.is_zero());
            let row =
                entries.map(|(j, x)| Ok((*j, ball(job, problem.field(), x, precision)?))).collect::<Result<_>>()?;
            this.rows.push(row);
        }
        Ok(this)
    }

    /// A power of two h with ‖M‖h ≤ 1, unless that is too small for a double.
    fn longest_step(&self) -> Option<f64> {
        let sum = |row: &Vec<(usize, Ball)>| row.iter().map(|entry| enclose_ball(&entry.1).size()).sum::<f64>();
        let norm = Upper::largest(self.rows.iter().map(sum)).max(1e-30).get();
        (norm <= 1e300).then(|| power_of_two(-exponent_of(norm * 1.001) - 1))
    }

    /// The terms of the series over a `step`, the last of which bounds the rest. There are so many that k! > 2^precision.
    fn series(&self, job: &Job, step: &RBig) -> Result<Vec<Vec<Ball>>> {
        let (mut terms, mut bits, precision) = (vec![self.state.clone()], 0, self.precision);
        while bits < precision {
            job.poll()?;
            let (last, factor) =
                (&terms[terms.len() - 1], Ball::rational(&(step / RBig::from(terms.len())), precision));
            let entry = |row: &Vec<(usize, Ball)>| {
                let zero = Ball::integer(&IBig::ZERO, precision);
                let sum = row.iter().fold(zero.clone(), |sum, (j, x)| sum.add(&x.times(&last[*j]), precision));
                zero.add(&sum.times(&factor), precision)
            };
            bits += terms.len().ilog2() as usize;
            terms.push(self.rows.iter().map(entry).collect());
        }
        Ok(terms)
    }

    /// The state at a `share` of the step, from 0 to 1.
    fn at(&self, terms: &[Vec<Ball>], share: &Ball) -> Vec<Ball> {
        let size = |sum: Magnitude, x: &Ball| sum + x.centre.size()[1] + x.radius;
        let rest = terms[terms.len() - 1].iter().fold(Magnitude::ZERO, size);
        let entry = |i: usize| {
            let zero = Ball::integer(&IBig::ZERO, self.precision);
            let sum = terms.iter().rev().fold(zero, |sum, term| term[i].add(&sum.times(share), self.precision));
            Ball { radius: sum.radius + rest, ..sum }
        };
        (0..self.state.len()).map(entry).collect()
    }

    /// The sign of a polynomial in the states, the constants and the time.
    fn sign(&self, job: &Job, x: &Expression, state: &[Ball], time: &Ball) -> Result<Option<Sign>> {
        let zero = Ball::integer(&IBig::ZERO, self.precision);
        let mut sum = zero.clone();
        for term in x.terms() {
            job.poll()?;
            let mut product = ball(job, self.problem.field(), &term.coefficient, self.precision)?;
            for &(variable, power) in &term.monomial {
                let factor = match variable {
                    Variable::State(i) => state[i].clone(),
                    Variable::Constant(i) => Ball::rational(self.witness.constants[i].rational(), self.precision),
                    _ => time.clone(),
                };
                product = (0..power).fold(product, |product, _| zero.add(&product.times(&factor), self.precision));
            }
            sum = sum.add(&product, self.precision);
        }
        Ok(sum.sign())
    }

    /// Moves on by a `step` from the time `from`, and returns a time in it at which all atoms hold, if it finds one.
    fn advance(&mut self, job: &Job, (from, step): (&RBig, &RBig), atoms: &Atoms) -> Result<Option<RBig>> {
        let (terms, exact) = (self.series(job, step)?, |x: &RBig| Ball::rational(x, self.precision));
        let sign = |x: &Expression, share: &Ball| {
            let time = exact(from).add(&share.times(&exact(step)), self.precision);
            self.sign(job, x, &self.at(&terms, share), &time)
        };
        let Some((equation, _)) = atoms.iter().find(|atom| atom.1 == Relation::Equal) else { return Ok(None) };
        let mut signs = Vec::new();
        for share in (0..=SAMPLES).map(|k| RBig::from(k) / RBig::from(SAMPLES)) {
            signs.extend(sign(equation, &exact(&share))?.map(|sign| (share, sign)));
        }
        'changes: for pair in signs.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
            let [mut lower, mut upper] = [pair[0].0.clone(), pair[1].0.clone()];
            let resolution = |share: &RBig| (from / step + share) / RBig::from(IBig::ONE << BITS);
            while &upper - &lower > resolution(&lower) {
                // An odd ratio does not land on a root that is a short number.
                let middle = &lower + (&upper - &lower) * RBig::from(125) / RBig::from(251);
                match sign(equation, &exact(&middle))? {
                    Some(sign) => *(if sign == pair[0].1 { &mut lower } else { &mut upper }) = middle,
                    None => continue 'changes,
                }
            }
            // The other conditions must hold at the crossing, and at the time as it is printed.
            let blur = exact(&(resolution(&lower) * RBig::from(1 << 24))).centre.size()[1];
            let near = Ball { radius: exact(&lower).radius + blur, ..exact(&lower) };
            for (x, _) in atoms.iter().filter(|atom| atom.1 != Relation::Equal) {
                if sign(x, &near)? != Some(Sign::Positive) {
                    continue 'changes;
                }
            }
            return Ok(Some(from + step * lower));
        }
        self.state = self.at(&terms, &Ball::integer(&IBig::ONE, self.precision));
        Ok(None)
    }
}

/// The witness for the `atoms`, if the trajectory of one for a [nearby target](nearby_targets) is seen to meet them, up
/// to a little after its time.
pub(super) fn on_trajectory(job: &Job, problem: &Problem, witness: &Witness, atoms: &Atoms) -> Result<Option<Witness>> {
    job.stage("following a trajectory to a crossing");
    let coarse = Motion::new(job, problem, witness, 64)?;
    let Some(step) = coarse.longest_step().map(binary) else { return Ok(None) };
    let late = witness.t.rational() * RBig::from(9) / RBig::from(8) + &step;
    let end = problem.horizon.iter().cloned().fold(late, RBig::min);
    let steps = nearest(&(&end / &step)) + witness.signal.len() as f64 + 2.0;
    let precision = 2.0 * BITS as f64 + 1.5 * nearest(&(&end / &step));
    let products = coarse.rows.iter().map(|row| row.len() + SAMPLES).sum::<usize>() as f64;
    if !witness.is_exact() || steps * products * (precision / 4.0) * (precision / 64.0) > MOST_WORK {
        return Ok(None);
    }
    let mut motion = Motion::new(job, problem, witness, precision as usize)?;
    let atoms =
        atoms.iter().map(|(x, relation)| Ok((problem.on_states(job, x)?, *relation))).collect::<Result<Vec<_>>>()?;
    let (mut from, mut pieces) = (RBig::ZERO, witness.signal.iter().peekable());
    while from < end {
        while let Some(piece) = pieces.next_if(|piece| *piece.from.rational() <= from) {
            for &(state, i) in &motion.held {
                motion.state[state] = Ball::rational(piece.values[i].rational(), motion.precision);
            }
        }
        let stops = [pieces.peek().map(|piece| piece.from.rational()), Some(witness.t.rational()), Some(&end)];
        let to = stops.into_iter().flatten().filter(|stop| **stop > from).cloned().fold(&from + &step, RBig::min);
        if let Some(time) = motion.advance(job, (&from, &(&to - &from)), &atoms)? {
            let t = Coordinate::near(time, DIGITS);
            let signal = witness.signal.iter().filter(|piece| piece.from.rational() < t.rational()).cloned().collect();
            return Ok((*t.rational() <= end).then(|| Witness { t, signal, ..witness.clone() }));
        }
        from = to;
    }
    Ok(None)
}
