//! Semi-algebraic sets: Boolean combinations of polynomial inequalities, with every negation inside a relation.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::{Expression, Variable};
use crate::context::{Job, Limit};
use crate::error::Result;

/// How a polynomial compares with 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Relation {
    /// Whether it holds of a value that compares so with 0.
    pub(crate) fn holds(self, sign: Ordering) -> bool {
        match self {
            Self::Greater => sign.is_gt(),
            Self::AtLeast => sign.is_ge(),
            Self::Equal => sign.is_eq(),
            Self::Unequal => sign.is_ne(),
        }
    }
}

/// `All` of nothing is true, and `Any` of nothing is false. Expressions here have no waves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Formula {
    Atom(Expression, Relation),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

/// An atom in a disjunct takes about as much memory as this many entries of a matrix.
const ENTRIES_OF_AN_ATOM: usize = 10;

impl Formula {
    pub(crate) fn constant(truth: bool) -> Self {
        if truth { Self::All(Vec::new()) } else { Self::Any(Vec::new()) }
    }

    /// The conjunction, without needless nesting.
    pub(crate) fn all(parts: Vec<Self>) -> Self {
        let flat = parts.into_iter().flat_map(|part| if let Self::All(inner) = part { inner } else { vec![part] });
        <[Self; 1]>::try_from(flat.collect::<Vec<_>>()).map_or_else(Self::All, |[only]| only)
    }

    /// The disjunction, without needless nesting.
    pub(crate) fn any(parts: Vec<Self>) -> Self {
        let flat = parts.into_iter().flat_map(|part| if let Self::Any(inner) = part { inner } else { vec![part] });
        <[Self; 1]>::try_from(flat.collect::<Vec<_>>()).map_or_else(Self::Any, |[only]| only)
    }

    /// The complement.
    pub(crate) fn negated(&self) -> Self {
        match self {
            Self::Atom(x, Relation::Greater) => Self::Atom(x.negated(), Relation::AtLeast),
            Self::Atom(x, Relation::AtLeast) => Self::Atom(x.negated(), Relation::Greater),
            Self::Atom(x, Relation::Equal) => Self::Atom(x.clone(), Relation::Unequal),
            Self::Atom(x, Relation::Unequal) => Self::Atom(x.clone(), Relation::Equal),
            Self::All(parts) => Self::any(parts.iter().map(Self::negated).collect()),
            Self::Any(parts) => Self::all(parts.iter().map(Self::negated).collect()),
        }
    }

    pub(crate) fn variables(&self) -> BTreeSet<Variable> {
        self.atoms().into_iter().flat_map(|atom| atom.0.variables()).collect()
    }

    /// Every atom, from left to right.
    pub(crate) fn atoms(&self) -> Vec<(&Expression, Relation)> {
        match self {
            Self::Atom(expression, relation) => vec![(expression, *relation)],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
        }
    }

    /// The formula with each expression changed.
    pub(crate) fn try_map(&self, change: &impl Fn(&Expression) -> Result<Expression>) -> Result<Self> {
        self.replace_atoms(&|expression, relation| Ok(Self::Atom(change(expression)?, relation)))
    }

    /// The formula with what `change` gives in place of each atom.
    pub(crate) fn replace_atoms(&self, change: &impl Fn(&Expression, Relation) -> Result<Self>) -> Result<Self> {
        let each = |parts: &[Self]| parts.iter().map(|part| part.replace_atoms(change)).collect::<Result<_>>();
        Ok(match self {
            Self::Atom(expression, relation) => change(expression, *relation)?,
            Self::All(parts) => Self::All(each(parts)?),
            Self::Any(parts) => Self::Any(each(parts)?),
        })
    }

    /// Conjunctions of atoms whose union is the set.
    pub(crate) fn disjuncts(&self, job: &Job) -> Result<Vec<Vec<(&Expression, Relation)>>> {
        let admit = |atoms: usize| {
            job.poll()?;
            let subject = || "the memory for a set written as a union of intersections".to_owned();
            job.admit(Limit::Entries, atoms.saturating_mul(ENTRIES_OF_AN_ATOM), subject)
        };
        let size = |union: &[Vec<_>]| union.iter().map(|atoms| atoms.len() + 1).sum::<usize>();
        match self {
            Self::Atom(..) => Ok(vec![self.atoms()]),
            Self::Any(parts) => {
                let (mut union, mut total) = (Vec::new(), 0);
                for part in parts {
                    let more = part.disjuncts(job)?;
                    total += size(&more);
                    admit(total)?;
                    union.extend(more);
                }
                Ok(union)
            }
            Self::All(parts) => parts.iter().try_fold(vec![Vec::new()], |mut union, part| {
                let choices = part.disjuncts(job)?;
                admit(size(&union).saturating_mul(choices.len()) + size(&choices).saturating_mul(union.len()))?;
                if let [only] = &choices[..] {
                    union.iter_mut().for_each(|atoms| atoms.extend(only));
                    return Ok(union);
                }
                Ok(union.iter().flat_map(|atoms| choices.iter().map(|more| [&atoms[..], more].concat())).collect())
            }),
        }
    }
}
