//! Outputs y = Cx + D·input, reduced to a problem without D, which is all that the engines take.
//!
//! The *direct part* of an output is its row of D·input. Each kind of term in it is removed in its own way.
//!
//! - The state at a time does not depend on the disturbances at that same time. So their values there are further
//!   constants with the same bounds, and a witness gets a last piece that holds those values.
//! - Terms that are affine in the constants and t stay in the conditions as they are.
//! - The sum f of the other terms becomes a state. In continuous time that is z = f − f(0), the solution of
//!   z' = −z + f' + f − f(0) from 0. The mode e^(−t) is never excited, and being stable it spoils no bound for all time.
//! - In discrete time f(t + 1) would need numbers such as cos 1, so the state is z⁺ = f(t), which is a step late. Every
//!   other variable of the question is then delayed too. Step k + 1 stands for step k, and step 0 for itself.

use std::borrow::Cow;
use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::enclosing::Envelope;
use super::expression::Term;
use super::{Coefficients, Coordinate, Expression, Formula, Outcome, Piece, Problem, Relation, Variable, Witness};
use crate::algebraic::Element;
use crate::arith::float::nearest;
use crate::context::Job;
use crate::error::Result;
use crate::stability::Time;

/// A problem without D that has the same answer to one question.
pub(super) struct Reduction<'a> {
    pub(super) problem: Cow<'a, Problem>,
    original: &'a Problem,
    /// The disturbances whose present values are the further constants.
    passed: Vec<usize>,
    added: Vec<AddedState>,
    is_delayed: bool,
}

/// A further state, with an input of its own.
struct AddedState {
    /// Its row of A.
    row: Vec<(usize, Element)>,
    input: Expression,
    /// Its value at time 0.
    start: Expression,
}

type Substitution = BTreeMap<Variable, Expression>;

impl Problem {
    /// The row of D·input that belongs to an output.
    pub(crate) fn direct_part(&self, job: &Job, output: usize) -> Result<Expression> {
        let Some(d) = &self.d else { return Ok(Expression::default()) };
        d.support(output).into_iter().try_fold(Expression::default(), |sum, j| {
            job.poll()?;
            Ok(sum.plus(&self.input[j].times(job, self.field(), &Expression::number(d.entry(output, j)))?))
        })
    }

    /// The set with `change` of its direct part added to each output, which then stands for its row of Cx alone.
    pub(super) fn with_direct_parts(
        &self,
        job: &Job,
        set: &Formula,
        mut change: impl FnMut(Expression) -> Result<Expression>,
    ) -> Result<Formula> {
        let mut outputs = Substitution::new();
        for variable in set.variables() {
            if let (Variable::Output(row), Some(_)) = (variable, &self.d) {
                outputs.insert(variable, change(self.direct_part(job, row)?)?.plus(&Expression::variable(variable)));
            }
        }
        self.substituted(job, set, &outputs)
    }

    /// The start, with outputs that stand for Cx alone. No disturbance passes to those that it names.
    pub(super) fn initial_without_d(&self, job: &Job) -> Result<Formula> {
        self.with_direct_parts(job, &self.initial, |direct| Ok(direct.at_time_zero()))
    }

    fn substituted(&self, job: &Job, set: &Formula, values: &Substitution) -> Result<Formula> {
        if values.is_empty() {
            return Ok(set.clone());
        }
        set.try_map(&|x| x.substituted(job, self.field(), |variable| values.get(&variable).cloned()))
    }
}

impl<'a> Reduction<'a> {
    fn new(original: &'a Problem) -> Self {
        Self { problem: Cow::Borrowed(original), original, passed: Vec::new(), added: Vec::new(), is_delayed: false }
    }

    /// For the question whether the unsafe set is reached.
    pub(super) fn of_target(job: &Job, problem: &'a Problem) -> Result<Self> {
        let mut this = Self::new(problem);
        if problem.d.is_some() {
            let mut target = this.rewritten(job, &problem.target)?;
            if this.is_delayed && target.variables().contains(&Variable::Time) {
                let earlier = Expression::variable(Variable::Time).plus(&Expression::number(Element::integer(-1)));
                let shifted = problem.substituted(job, &target, &[(Variable::Time, earlier.clone())].into())?;
                // From step 1 on is written 2t − 1 > 0, since enclosures cannot show that a step lies on a bound.
                let is_begun = Formula::Atom(earlier.plus(&Expression::variable(Variable::Time)), Relation::Greater);
                target = Formula::all(vec![shifted, is_begun]);
            }
            this.build(job, target)?;
        }
        Ok(this)
    }

    /// For the values that a quantity takes, with the quantity in the terms of the reduced problem.
    pub(super) fn of_quantity(job: &Job, problem: &'a Problem, quantity: &Expression) -> Result<(Self, Expression)> {
        let mut this = Self::new(problem);
        if problem.d.is_none() {
            return Ok((this, quantity.clone()));
        }
        let mut atom = this.rewritten(job, &Formula::Atom(quantity.clone(), Relation::Equal))?;
        if this.is_delayed && atom.variables().contains(&Variable::Time) {
            let clock = this.add(Vec::new(), Expression::variable(Variable::Time), Expression::default());
            atom = problem.substituted(job, &atom, &[(Variable::Time, clock)].into())?;
        }
        this.build(job, Formula::constant(false))?;
        Ok((this, atom.atoms()[0].0.clone()))
    }

    fn add(&mut self, row: Vec<(usize, Element)>, input: Expression, start: Expression) -> Expression {
        self.added.push(AddedState { row, input, start });
        Expression::variable(Variable::State(self.original.order() + self.added.len() - 1))
    }

    /// The set on the states and constants of the reduced problem. Its time is not yet delayed.
    fn rewritten(&mut self, job: &Job, set: &Formula) -> Result<Formula> {
        let problem = self.original;
        let rewritten = problem.with_direct_parts(job, set, |direct| self.affine(job, &direct))?;
        if !self.is_delayed {
            return Ok(rewritten);
        }
        let mut copies = Substitution::new();
        for variable in set.variables() {
            let row = match (variable, &problem.c) {
                (Variable::State(i), _) => vec![(i, Element::integer(1))],
                (Variable::Output(i), Some(c)) => c.support(i).into_iter().map(|j| (j, c.entry(i, j))).collect(),
                _ => continue,
            };
            copies.insert(variable, self.add(row, Expression::default(), Expression::variable(variable)));
        }
        problem.substituted(job, &rewritten, &copies)
    }

    /// A direct part in the further states and constants.
    fn affine(&mut self, job: &Job, direct: &Expression) -> Result<Expression> {
        let (problem, mut present) = (self.original, Substitution::new());
        for variable in direct.variables() {
            let Variable::Disturbance(i) = variable else { continue };
            let place = self.passed.iter().position(|&known| known == i).unwrap_or_else(|| {
                self.passed.push(i);
                self.passed.len() - 1
            });
            present.insert(variable, Expression::variable(Variable::Constant(problem.constants.len() + place)));
        }
        let direct = direct.substituted(job, problem.field(), |variable| present.get(&variable).cloned())?;
        let is_affine = |term: &Term| term.wave.is_one() && matches!(term.monomial[..], [] | [(_, 1)]);
        let (affine, f): (Vec<_>, Vec<_>) = direct.terms().cloned().partition(is_affine);
        let (affine, f) = (Expression::from_iter(affine), Expression::from_iter(f));
        if f.is_zero() {
            return Ok(affine);
        }
        let first = f.at_time_zero();
        if problem.time == Time::Discrete {
            self.is_delayed = true;
            return Ok(affine.plus(&self.add(Vec::new(), f, first)));
        }
        let decay = vec![(problem.order() + self.added.len(), Element::integer(-1))];
        let input = f.derivative(job, problem.field())?.plus(&f).plus(&first.negated());
        Ok(affine.plus(&first).plus(&self.add(decay, input, Expression::default())))
    }

    fn build(&mut self, job: &Job, target: Formula) -> Result<()> {
        let (original, more) = (self.original, self.added.len());
        let (n, m) = (original.order(), original.input.len());
        let mut problem = Problem { d: None, target, ..original.clone() };
        let mut initial = vec![original.initial_without_d(job)?];
        for disturbance in self.passed.iter().map(|&i| &original.disturbances[i]) {
            initial.push(disturbance.bounds_on(Variable::Constant(problem.constants.len())));
            problem.constants.push(disturbance.name.clone());
        }
        let (mut a, mut b) = (Vec::new(), Vec::new());
        for (k, state) in self.added.iter().enumerate() {
            a.extend(state.row.iter().map(|(j, x)| ((n + k, *j), x.clone())));
            b.push(((n + k, m + k), Element::integer(1)));
            let gap = Expression::variable(Variable::State(n + k)).plus(&state.start.negated());
            initial.push(Formula::Atom(gap, Relation::Equal));
            problem.input.push(state.input.clone());
            problem.states.push(String::new());
        }
        if more > 0 {
            problem.a = original.a.extended(job, [n + more; 2], a)?;
            problem.b = original.b.extended(job, [n + more, m + more], b)?;
            let widened = |c: &Coefficients| c.extended(job, [c.rows(), n + more], Vec::new());
            problem.c = original.c.as_ref().map(widened).transpose()?;
        }
        problem.initial = Formula::all(initial);
        problem.horizon = problem.horizon.map(|horizon| horizon + self.delay());
        self.problem = Cow::Owned(problem);
        Ok(())
    }

    fn delay(&self) -> RBig {
        u8::from(self.is_delayed).into()
    }

    /// What an outcome of the reduced problem says of the original one.
    pub(super) fn restored(&self, outcome: Outcome) -> Outcome {
        match outcome {
            Outcome::Reachable { method, witness } if self.original.d.is_some() => {
                Outcome::Reachable { method, witness: self.restored_witness(witness) }
            }
            Outcome::Unknown { reason, safe_until } => {
                let safe_until = safe_until.map(|time| time - self.delay()).filter(|time| *time >= RBig::ZERO);
                Outcome::Unknown { reason, safe_until }
            }
            other => other,
        }
    }

    fn restored_witness(&self, Witness { mut x0, mut t, mut constants, mut signal }: Witness) -> Witness {
        x0.truncate(self.original.order());
        let present = constants.split_off(self.original.constants.len());
        if self.is_delayed && !t.rational().is_zero() {
            t = Coordinate::exact(t.rational() - RBig::ONE);
        }
        signal.retain(|piece| piece.from.rational() <= t.rational());
        if let Some(mut values) = signal.last().map(|last| last.values.clone()) {
            self.passed.iter().zip(present).for_each(|(&i, value)| values[i] = value);
            signal.pop_if(|last| last.from.rational() == t.rational());
            if signal.last().is_none_or(|last| last.values != values) {
                signal.push(Piece { from: t.clone(), values });
            }
        }
        Witness { x0, t, constants, signal }
    }

    /// A witness as a trajectory of the reduced problem, to be drawn. The further constants are 0 on it.
    pub(super) fn lifted(&self, job: &Job, witness: &Witness) -> Result<Witness> {
        let mut lifted = witness.clone();
        lifted.constants.resize(self.problem.constants.len(), Coordinate::exact(RBig::ZERO));
        for state in &self.added {
            let start = self.original.on_states(job, &state.start)?;
            let mut sum = RBig::ZERO;
            for term in start.terms() {
                let factor = |&(variable, power): &(Variable, usize)| match variable {
                    Variable::State(i) => lifted.x0[i].rational().pow(power as isize),
                    Variable::Constant(i) => lifted.constants[i].rational().pow(power as isize),
                    _ => RBig::ZERO,
                };
                let coefficient = self.approximate(job, &term.coefficient)?;
                sum += term.monomial.iter().map(factor).fold(coefficient, |product, factor| product * factor);
            }
            lifted.x0.push(Coordinate::exact(sum));
        }
        lifted.t = Coordinate::exact(witness.t.rational() + self.delay());
        Ok(lifted)
    }

    fn approximate(&self, job: &Job, x: &Element) -> Result<RBig> {
        Ok(self.original.field().disc(job, x, 128)?.re.to_rational())
    }

    /// Undoes the delay in the envelope of a reduced `quantity`, and adds to the path of a [lifted](Self::lifted)
    /// witness what its `signal` passes through.
    pub(super) fn restore_envelope(
        &self,
        job: &Job,
        envelope: &mut Envelope,
        quantity: &Expression,
        signal: &[Piece],
    ) -> Result<()> {
        let undelayed = |step: f64| if self.is_delayed && step >= 1.0 { step - 1.0 } else { step };
        envelope.bands.iter_mut().for_each(|band| [band.from, band.to] = [band.from, band.to].map(undelayed));
        let mut gains = Vec::new();
        for (variable, weight) in quantity.to_affine().unwrap_or_default().weights {
            if let Variable::Constant(i) = variable
                && let Some(place) = i.checked_sub(self.original.constants.len())
            {
                gains.push((self.passed[place], nearest(&self.approximate(job, &weight)?)));
            }
        }
        for [time, value] in &mut envelope.path {
            *time = undelayed(*time);
            if let Some(piece) = signal[..signal.partition_point(|one| nearest(one.from.rational()) <= *time)].last() {
                *value += gains.iter().map(|&(i, gain)| gain * nearest(piece.values[i].rational())).sum::<f64>();
            }
        }
        Ok(())
    }
}
