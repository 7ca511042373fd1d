//! A reachability problem, as every engine gets it.

use dashu_ratio::RBig;

use super::expression::Term;
use super::{Expression, Formula, Variable, Wave};
use crate::algebraic::{Element, NumberField, Tower};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{Dense, RealMatrix};
use crate::stability::Time;

/// A system x' = Ax + B·input or x⁺ = Ax + B·input, with a set of starts and an unsafe set.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) time: Time,
    /// A real field that holds every number of the problem.
    pub(crate) tower: Tower,
    pub(crate) a: Coefficients,
    /// A column for each input, and so none without inputs.
    pub(crate) b: Coefficients,
    pub(crate) c: Option<Coefficients>,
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

    /// The expression with each output replaced by its row of Cx.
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
