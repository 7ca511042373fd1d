//! The exact part of a set of starts: its linear equations solved, and the bounds on single parameters gathered.

use std::collections::{BTreeMap, BTreeSet};

use super::parameter;
use crate::algebraic::{Element, NumberField};
use crate::context::Job;
use crate::error::Result;
use crate::reach::enclosing::numbers::Limits;
use crate::reach::{Bound, Expression, Problem, Relation, Variable};

pub(in crate::reach::enclosing) struct Conditions {
    /// All of them, on the states and constants.
    pub(in crate::reach::enclosing) atoms: Vec<(Expression, Relation)>,
    /// For each parameter that an equation gives, its value in the *free* ones.
    pub(in crate::reach::enclosing) solved: Vec<Option<Expression>>,
    pub(in crate::reach::enclosing) limits: Vec<Limits>,
    /// Polynomials in the free parameters that are not negative at a start.
    pub(super) others: Vec<Expression>,
    /// Whether two of those are the sides of an equation.
    pub(in crate::reach::enclosing) has_curved_equation: bool,
}

/// For each free parameter, the solved ones whose values may depend on it.
type Users = BTreeMap<Variable, BTreeSet<usize>>;

/// Whether each atom holds where the variables have these values, which make numbers of them all.
pub(in crate::reach::enclosing) fn all_hold(
    job: &Job,
    field: &NumberField,
    atoms: &[(Expression, Relation)],
    value: impl Fn(Variable) -> Option<Expression>,
) -> Result<bool> {
    for (expression, relation) in atoms {
        job.poll()?;
        let Some(number) = expression.substituted(job, field, &value)?.to_number() else { return Ok(false) };
        if !relation.holds(field.sign(job, &number)?) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn variable(problem: &Problem, parameter: usize) -> Variable {
    parameter.checked_sub(problem.order()).map_or(Variable::State(parameter), Variable::Constant)
}

impl Conditions {
    /// `None` if they contradict each other in a way that shows here.
    pub(in crate::reach::enclosing) fn new(
        job: &Job,
        problem: &Problem,
        atoms: &[(&Expression, Relation)],
    ) -> Result<Option<Self>> {
        let count = problem.order() + problem.constants.len();
        let atoms =
            atoms.iter().map(|(x, relation)| job.poll().and_then(|()| Ok((problem.on_states(job, x)?, *relation))));
        let atoms: Vec<_> = atoms.collect::<Result<_>>()?;
        let mut this = Self {
            atoms,
            solved: vec![None; count],
            limits: Vec::new(),
            others: Vec::new(),
            has_curved_equation: false,
        };
        let (mut equations, mut users) = (Vec::<Expression>::new(), Users::new());
        // Each round but the last solves for a parameter.
        loop {
            for equation in std::mem::take(&mut equations) {
                this.solve(job, problem, &equation, &mut users)?;
            }
            (this.limits, this.others, this.has_curved_equation) = (vec![Limits::default(); count], Vec::new(), false);
            for at in 0..this.atoms.len() {
                job.poll()?;
                let (expression, relation) = (this.in_free(job, problem, &this.atoms[at].0)?, this.atoms[at].1);
                match (expression.to_number(), relation) {
                    (Some(number), _) if relation.holds(problem.field().sign(job, &number)?) => {}
                    (Some(_), _) => return Ok(None),
                    (None, Relation::Unequal) => {}
                    (None, Relation::Equal) if expression.degree() == 1 => equations.push(expression),
                    (None, Relation::Equal) => {
                        this.others.extend([expression.negated(), expression]);
                        this.has_curved_equation = true;
                    }
                    (None, _) => this.add_inequality(job, problem, expression, relation == Relation::Greater)?,
                }
            }
            for (i, limits) in this.limits.iter().enumerate() {
                let (Some(lower), Some(upper)) = (&limits.lower, &limits.upper) else { continue };
                match problem.field().sign(job, &upper.value.plus(-1, &lower.value))? {
                    order if order.is_lt() => return Ok(None),
                    order if order.is_eq() => equations.extend(this.bounds_of(problem, i).next()),
                    _ => {}
                }
            }
            if equations.is_empty() {
                return Ok(Some(this));
            }
        }
    }

    /// The expression with each solved parameter replaced.
    pub(in crate::reach::enclosing) fn in_free(
        &self,
        job: &Job,
        problem: &Problem,
        x: &Expression,
    ) -> Result<Expression> {
        x.substituted(job, problem.field(), |variable| self.solved[parameter(problem, variable)].clone())
    }

    /// Solves for the last parameter of a linear equation, if it has one left.
    fn solve(&mut self, job: &Job, problem: &Problem, equation: &Expression, users: &mut Users) -> Result<()> {
        job.poll()?;
        let (field, equation) = (problem.field(), self.in_free(job, problem, equation)?);
        let Some((pivot, weight)) = equation.to_affine().and_then(|mut affine| affine.weights.pop()) else {
            return Ok(());
        };
        let factor = Expression::number(field.inverse(job, &weight)?.negated());
        let value = equation.times(job, field, &factor)?.plus(&Expression::variable(pivot));
        for earlier in users.remove(&pivot).unwrap_or_default() {
            job.poll()?;
            if let Some(own) = &mut self.solved[earlier] {
                *own = own.substituted(job, field, |variable| (variable == pivot).then(|| value.clone()))?;
            }
            for free in value.variables() {
                users.entry(free).or_default().insert(earlier);
            }
        }
        for free in value.variables() {
            users.entry(free).or_default().insert(parameter(problem, pivot));
        }
        self.solved[parameter(problem, pivot)] = Some(value);
        Ok(())
    }

    fn add_inequality(&mut self, job: &Job, problem: &Problem, expression: Expression, is_strict: bool) -> Result<()> {
        let field = problem.field();
        let Some(affine) = expression.to_affine().filter(|affine| affine.weights.len() == 1) else {
            self.others.push(expression);
            return Ok(());
        };
        let (variable, weight) = &affine.weights[0];
        self.limits[parameter(problem, *variable)].narrow(job, field, (weight, &affine.constant), is_strict)
    }

    /// The limits of a parameter, as expressions that are not negative.
    pub(super) fn bounds_of(&self, problem: &Problem, parameter: usize) -> impl Iterator<Item = Expression> {
        let Limits { lower, upper } = &self.limits[parameter];
        let above = |bound: &Bound| {
            Expression::variable(variable(problem, parameter)).plus(&Expression::number(bound.value.negated()))
        };
        [lower.as_ref().map(above), upper.as_ref().map(|bound| above(bound).negated())].into_iter().flatten()
    }

    /// Each parameter in the free ones.
    pub(in crate::reach::enclosing) fn parameters(&self, job: &Job, problem: &Problem) -> Result<Vec<Expression>> {
        let own = |i: usize| Expression::variable(variable(problem, i));
        let value = |(i, value): (usize, &Option<_>)| job.poll().map(|()| value.clone().unwrap_or_else(|| own(i)));
        self.solved.iter().enumerate().map(value).collect()
    }

    /// All parameters from the values of the free ones, if they meet every condition.
    pub(in crate::reach::enclosing) fn completed(
        &self,
        job: &Job,
        problem: &Problem,
        free: &BTreeMap<usize, Element>,
    ) -> Result<Option<Vec<Element>>> {
        let given = |variable| free.get(&parameter(problem, variable)).cloned().map(Expression::number);
        let value = |expression: &Expression| Ok(expression.substituted(job, problem.field(), given)?.to_number());
        let Some(values) = self.parameters(job, problem)?.iter().map(value).collect::<Result<Option<Vec<_>>>>()? else {
            return Ok(None);
        };
        let of = |variable| Some(Expression::number(values[parameter(problem, variable)].clone()));
        Ok(all_hold(job, problem.field(), &self.atoms, of)?.then_some(values))
    }
}
