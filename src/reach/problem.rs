//! A reachability problem, as every engine gets it.

use dashu_ratio::RBig;

use super::expression::Term;
use super::{Expression, Formula, Relation, Variable, Wave};
use crate::algebraic::{Element, NumberField, Tower};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Dense, RealMatrix, Values};
use crate::stability::Time;

/// A system x' = Ax + B·input or x⁺ = Ax + B·input and its outputs Cx + D·input, with a set of starts and an
/// unsafe set.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) time: Time,
    /// A real field that holds every number of the problem.
    pub(crate) tower: Tower,
    pub(crate) a: Coefficients,
    /// A column for each input, and so none without inputs.
    pub(crate) b: Coefficients,
    pub(crate) c: Option<Coefficients>,
    /// A row for each output and a column for each input, unless it is zero. The engines take only problems without
    /// it, which `feedthrough` makes.
    pub(crate) d: Option<Coefficients>,
    /// In the time, the constants and the disturbances. No term has a product or power of disturbances.
    pub(crate) input: Vec<Expression>,
    pub(crate) states: Vec<String>,
    pub(crate) constants: Vec<String>,
    pub(crate) disturbances: Vec<Disturbance>,
    /// On the states and outputs at time 0, and the constants.
    pub(crate) initial: Formula,
    /// On the states, outputs, constants and time. False if the problem has no unsafe set.
    pub(crate) target: Formula,
    pub(crate) has_target: bool,
    /// Not negative, and an integer in discrete time.
    pub(crate) horizon: Option<RBig>,
    pub(crate) notes: Vec<String>,
}

/// A real matrix, which keeps its floats and sparsity unless it is written with square roots.
#[derive(Clone, Debug)]
pub(crate) enum Coefficients {
    Rational(RealMatrix),
    Algebraic(Dense<Element>),
}

/// An input that varies freely in an interval, which is not empty.
#[derive(Clone, Debug)]
pub(crate) struct Disturbance {
    pub(crate) name: String,
    pub(crate) lower: Bound,
    pub(crate) upper: Bound,
}

#[derive(Clone, Debug)]
pub(crate) struct Bound {
    pub(crate) value: Element,
    pub(crate) is_strict: bool,
}

impl Disturbance {
    /// That the variable lies within its bounds.
    pub(crate) fn bounds_on(&self, variable: Variable) -> Formula {
        let side = |bound: &Bound, is_lower: bool| {
            let above = Expression::variable(variable).plus(&Expression::number(bound.value.negated()));
            let relation = if bound.is_strict { Relation::Greater } else { Relation::AtLeast };
            Formula::Atom(if is_lower { above } else { above.negated() }, relation)
        };
        Formula::All(vec![side(&self.lower, true), side(&self.upper, false)])
    }
}

impl Coefficients {
    pub(crate) fn rows(&self) -> usize {
        match self {
            Self::Rational(matrix) => matrix.rows(),
            Self::Algebraic(matrix) => matrix.rows(),
        }
    }

    pub(crate) fn cols(&self) -> usize {
        match self {
            Self::Rational(matrix) => matrix.cols(),
            Self::Algebraic(matrix) => matrix.cols(),
        }
    }

    pub(crate) fn entry(&self, row: usize, col: usize) -> Element {
        match self {
            Self::Rational(matrix) => Element::from_coordinates(&[matrix.entry(row, col)]),
            Self::Algebraic(matrix) => matrix[(row, col)].clone(),
        }
    }

    /// The columns in which a row is not zero, ascending.
    pub(crate) fn support(&self, row: usize) -> Vec<usize> {
        match self {
            Self::Rational(matrix) => matrix.nonzeros(row).map(|(col, _)| col).collect(),
            Self::Algebraic(matrix) => (0..matrix.cols()).filter(|&col| !matrix[(row, col)].is_zero()).collect(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        (0..self.rows()).all(|row| self.support(row).is_empty())
    }

    /// A larger matrix with this one in its first corner, and these further entries by their rows and columns.
    pub(super) fn extended(
        &self,
        job: &Job,
        [rows, cols]: [usize; 2],
        mut entries: Vec<((usize, usize), Element)>,
    ) -> Result<Self> {
        for i in 0..self.rows() {
            job.poll()?;
            entries.extend(self.support(i).into_iter().map(|j| ((i, j), self.entry(i, j))));
        }
        if let Some(values) = entries.iter().map(|entry| entry.1.to_rational()).collect() {
            let positions: Vec<_> = entries.iter().map(|entry| entry.0).collect();
            return RealMatrix::sparse(rows, cols, &positions, &Values::Exact(values)).map(Self::Rational);
        }
        job.admit_dense(rows, cols)?;
        let mut all = vec![Element::default(); rows * cols];
        entries.into_iter().for_each(|((i, j), x)| all[i * cols + j] = x);
        Ok(Self::Algebraic(Dense::new(rows, cols, all)))
    }
}

impl Problem {
    /// What the readers of its files have to say, and what looks like a slip: sentences for people.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The number of states.
    pub(crate) fn order(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn field(&self) -> &NumberField {
        &self.tower.field
    }

    pub(super) fn name(&self, variable: Variable) -> String {
        match variable {
            Variable::State(at) => self.states[at].clone(),
            Variable::Output(at) => format!("y{}", at + 1),
            Variable::Constant(at) => self.constants[at].clone(),
            Variable::Disturbance(at) => self.disturbances[at].name.clone(),
            Variable::Time => "t".to_owned(),
        }
    }

    /// The conditions of the start that speak of constants alone.
    pub(super) fn conditions_on_constants(&self) -> impl Iterator<Item = &Formula> {
        let parts = if let Formula::All(parts) = &self.initial { parts } else { std::slice::from_ref(&self.initial) };
        parts.iter().filter(|part| {
            let variables = part.variables();
            !variables.is_empty() && variables.iter().all(|variable| matches!(variable, Variable::Constant(_)))
        })
    }

    /// The expression with each output replaced by its row of Cx, without its direct part.
    pub(crate) fn on_states(&self, job: &Job, expression: &Expression) -> Result<Expression> {
        expression.substituted(job, self.field(), |variable| {
            let (Variable::Output(row), Some(c)) = (variable, &self.c) else { return None };
            let term = |col: usize| {
                let monomial = vec![(Variable::State(col), 1)];
                Term { coefficient: c.entry(row, col), monomial, wave: Wave::default() }
            };
            Some(c.support(row).into_iter().map(term).collect())
        })
    }
}
