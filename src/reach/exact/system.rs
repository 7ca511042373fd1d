//! One conjunction on the start and one on the target, as sign conditions on polynomials in a clock and the unknowns,
//! which are the starting values and the constants.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::Decline;
use super::flow::{Flow, Response};
use super::spectrum::Spectrum;
use crate::algebraic::Element;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::{Fraction, MultiPoly};
use crate::reach::exponential::{Clock, Point, shortened};
use crate::reach::expression::{Monomial, Term};
use crate::reach::{Expression, Problem, Relation, Variable};

/// The unknowns of one system. Each is a level of recursion.
const MOST_UNKNOWNS: usize = 100;

/// An expression in states, constants and time, and its relation to 0.
pub(super) type Atom = (Expression, Relation);

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Constraint {
    pub(super) poly: MultiPoly,
    pub(super) relation: Relation,
}

pub(super) struct System {
    pub(super) clock: Rc<Clock>,
    /// What the variables after the clock's stand for, ascending.
    pub(super) unknowns: Vec<Variable>,
    pub(super) constraints: Vec<Constraint>,
}

impl Constraint {
    /// Whether it defines an open set.
    pub(super) fn is_strict(&self) -> bool {
        matches!(self.relation, Relation::Greater | Relation::Unequal)
    }

    pub(super) fn holds(&self, job: &Job, point: &Point) -> Result<bool> {
        Ok(self.relation.holds(point.sign(job, &self.poly)?))
    }
}

/// The total degree in the variables from `first` on.
pub(super) fn degree_from(p: &MultiPoly, first: usize) -> usize {
    let Some(main) = p.main_variable().filter(|&main| main >= first) else { return 0 };
    let terms = p.powers(main).iter().enumerate().filter(|(_, c)| !c.is_zero());
    terms.map(|(power, c)| power + degree_from(c, first)).max().unwrap_or(0)
}

/// The weights of the states that occur alone and to the first power, and the other terms.
fn split_linear(expression: &Expression) -> (BTreeMap<usize, Element>, Vec<&Term>) {
    let (mut weights, mut rest) = (BTreeMap::new(), Vec::new());
    for term in expression.terms() {
        match term.monomial[..] {
            [(Variable::State(state), 1)] => drop(weights.insert(state, term.coefficient.clone())),
            _ => rest.push(term),
        }
    }
    (weights, rest)
}

/// p with each of its [`coefficients_from`](MultiPoly::coefficients_from) `first` changed in turn, and with the variables
/// from `first` on moved up by `shift`.
pub(super) fn with_coefficients(
    p: &MultiPoly,
    [first, shift]: [usize; 2],
    change: &mut impl FnMut(&MultiPoly) -> MultiPoly,
) -> MultiPoly {
    match p.main_variable().filter(|&main| main >= first) {
        Some(main) => {
            let changed = p.powers(main).iter().map(|c| with_coefficients(c, [first, shift], change));
            MultiPoly::from_coefficients(main + shift, changed.collect())
        }
        None if p.is_zero() => MultiPoly::ZERO,
        None => change(p),
    }
}

fn alone(state: usize) -> BTreeMap<usize, Element> {
    BTreeMap::from([(state, Element::integer(1))])
}

impl System {
    /// Constraints on the start alone.
    pub(super) fn at_rest(job: &Job, problem: &Problem, start: &[Atom]) -> Result<Decline<Self>> {
        Self::new(job, problem, start, &[], &Flow::new(problem, &[], &BTreeMap::new()))
    }

    /// The target's states are those at the time t. Its linear part is taken as a whole, which may see fewer modes.
    pub(super) fn new(
        job: &Job,
        problem: &Problem,
        start: &[Atom],
        target: &[Atom],
        flow: &Flow,
    ) -> Result<Decline<Self>> {
        let mut responses: Vec<(BTreeMap<usize, Element>, Response)> = Vec::new();
        for (weights, rest) in target.iter().map(|atom| split_linear(&atom.0)) {
            let factors = rest.iter().flat_map(|term| &term.monomial);
            let states =
                factors.filter_map(|factor| if let Variable::State(i) = factor.0 { Some(alone(i)) } else { None });
            for row in states.chain([weights]) {
                if responses.iter().all(|known| known.0 != row) {
                    let Some(response) = flow.response(job, &row)? else {
                        return Ok(Err("the numbers in the closed form of the flow are too long".to_owned()));
                    };
                    responses.push((row, response));
                }
            }
        }
        let modes = responses.iter().flat_map(|(_, response)| response.values().flatten());
        let spectrum = match Spectrum::new(job, problem.field(), modes)? {
            Ok(spectrum) => spectrum,
            Err(reason) => return Ok(Err(reason)),
        };
        let moving = responses.iter().flat_map(|(_, response)| response.keys().flatten()).map(|factor| factor.0);
        let constants =
            target.iter().flat_map(|atom| atom.0.variables()).filter(|v| matches!(v, Variable::Constant(_)));
        let unknowns: BTreeSet<_> =
            start.iter().flat_map(|atom| atom.0.variables()).chain(moving).chain(constants).collect();
        if unknowns.len() > MOST_UNKNOWNS {
            return Ok(Err(format!("over {MOST_UNKNOWNS} unknowns are tied together, too many for exact work")));
        }
        let (clock, unknowns) = (spectrum.clock.clone(), unknowns.into_iter().collect());
        let mut system = Self { clock, unknowns, constraints: Vec::new() };
        let mut signals = Vec::new();
        for (row, response) in &responses {
            let mut sum = Fraction::from(MultiPoly::ZERO);
            for (monomial, modes) in response {
                let power = system.monomial(job, monomial, &|_| None)?;
                sum = sum.plus(job, &spectrum.function(job, modes)?.times(job, &power)?)?;
            }
            signals.push((row, sum));
        }
        let signal = |row: BTreeMap<usize, Element>| signals.iter().find(|known| *known.0 == row).map(|known| &known.1);
        for (expression, relation) in start {
            system.add(job, (MultiPoly::ZERO.into(), expression.terms().collect()), *relation, &|_| None)?;
        }
        for (expression, relation) in target {
            let (weights, rest) = split_linear(expression);
            let linear = signal(weights).expect("each row has its response").clone();
            system.add(job, (linear, rest), *relation, &|state| signal(alone(state)).cloned())?;
        }
        Ok(Ok(system.abbreviated()))
    }

    /// A state is what `moved` gives for it, or else its starting value.
    fn monomial(&self, job: &Job, monomial: &Monomial, moved: &dyn Fn(usize) -> Option<Fraction>) -> Result<Fraction> {
        monomial.iter().try_fold(MultiPoly::ONE.into(), |product: Fraction, &(variable, power)| {
            let place = self.unknowns.binary_search(&variable).map_or(self.clock.time(), |at| self.clock.size() + at);
            let moved = if let Variable::State(state) = variable { moved(state) } else { None };
            product.times(job, &moved.unwrap_or_else(|| MultiPoly::variable(place).into()).pow(job, power)?)
        })
    }

    /// Adds a constraint on a sum, without the exponentials that divide it, since they are positive.
    fn add(
        &mut self,
        job: &Job,
        (mut sum, terms): (Fraction, Vec<&Term>),
        relation: Relation,
        moved: &dyn Fn(usize) -> Option<Fraction>,
    ) -> Result<()> {
        for term in terms {
            let coefficient = self.clock.numbers().element(job, &term.coefficient)?;
            sum = sum.plus(job, &coefficient.times(job, &self.monomial(job, &term.monomial, moved)?)?)?;
        }
        let mut poly = self.clock.reduced(job, sum.numerator())?;
        for z in self.clock.growth()..self.clock.size() {
            poly = MultiPoly::from_coefficients(
                z,
                poly.coefficients(z).into_iter().skip_while(MultiPoly::is_zero).collect(),
            );
        }
        self.constraints.push(Constraint { poly: shortened(&poly), relation });
        Ok(())
    }
}
