//! Conditions on real parameters: the equations that remove one, and the comparisons that bound the last.

use std::cmp::Ordering;

use dashu_base::Sign;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::regimes::roots_in;
use super::symbols::{Numbering, Symbol, distinct_factors, poles};
use super::{Relation, SymbolicMatrix, Vocabulary};
use crate::algebraic::{Algebraic, Part};
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::poly::multivariate::{Fraction, MultiPoly};

/// The relation of something to 0.
pub(super) struct Comparison<'a> {
    pub(super) side: Side,
    pub(super) relation: &'a Relation,
}

pub(super) enum Side {
    Polynomial(MultiPoly),
    /// The only parameter less an irrational number, or under a negative sign the reverse.
    Distance(Sign, Algebraic),
}

/// An input with what is assumed of it, in the parameters that its equations leave.
pub(super) struct Restricted<'a> {
    pub(super) names: Vec<String>,
    pub(super) entries: Vec<Fraction>,
    /// The irreducible polynomials that must not vanish.
    pub(super) poles: Vec<MultiPoly>,
    pub(super) comparisons: Vec<Comparison<'a>>,
}

pub(super) fn no_value() -> Error {
    Error::input("no value of the parameters meets the assumptions and leaves the input defined")
}

fn unsupported<T>(message: String) -> Result<T> {
    Err(Error::new(ErrorKind::Unsupported, message))
}

impl<'a> Restricted<'a> {
    /// `nonzero` is an entry that must not vanish.
    pub(super) fn new(
        job: &Job,
        input: &SymbolicMatrix,
        nonzero: Option<usize>,
        relations: &'a [Relation],
    ) -> Result<Self> {
        let own = Numbering::new(&input.symbols, None);
        if own.roots() > 0 {
            let root = &own.symbols[0];
            return unsupported(format!("stability with parameters needs rational coefficients, and `{root}` occurs"));
        }
        Vocabulary::joined(relations.iter().map(|r| &r.difference.vocabulary).chain([&input.vocabulary]))?;
        let numbering = Numbering::new(input.symbols.iter().chain(roots_in(&own, relations)?), None);
        if numbering.symbols.contains(&Symbol::SquareRoot(-1)) {
            return Err(Error::input("the parameters of a stability question are real, so no condition can hold `i`"));
        }
        let mut entries = numbering.entries(job, input)?;
        let differences = relations.iter().map(|r| Ok(numbering.entries(job, &r.difference)?.remove(0)));
        let differences = differences.collect::<Result<Vec<_>>>()?;
        let mut poles = poles(job, entries.iter().chain(&differences))?;
        poles.extend(nonzero.map(|at| entries[at].numerator().clone()));
        // A fraction has the sign of this product.
        let sides = differences.iter().map(|f| f.numerator().times(job, f.denominator()));
        let mut sides = sides.collect::<Result<Vec<_>>>()?;
        let (roots, mut left) = (numbering.roots(), Vec::from_iter(numbering.roots()..numbering.x()));
        // The last parameter stays, so that a point is a range.
        while left.len() > 1
            && let Some((v, value)) = relations.iter().zip(&sides).find_map(|(r, f)| solved(&numbering, r, f))
        {
            let at = |f: &MultiPoly, degree| f.at_fraction(job, v, [&value[0], &value[1]], degree);
            poles.iter_mut().chain(&mut sides).try_for_each(|f| at(f, f.degree(v)).map(|image| *f = image))?;
            if poles.iter().any(MultiPoly::is_zero) {
                return Err(no_value());
            }
            for entry in &mut entries {
                let degree = entry.numerator().degree(v).max(entry.denominator().degree(v));
                *entry = Fraction::new(job, &at(entry.numerator(), degree)?, &at(entry.denominator(), degree)?)?;
            }
            left.retain(|&other| other != v);
        }
        // The numbers of the others are distinct, as renaming demands, and no longer occur.
        let numbers: Vec<usize> =
            (0..numbering.x()).map(|v| left.binary_search(&v).unwrap_or(left.len() + 1 + v)).collect();
        let has_root = |f: &MultiPoly| f.variables().first().is_some_and(|&v| v < roots);
        let refusal =
            || "a square root in a condition may only bound the one parameter, as in `k < sqrt(2)`".to_owned();
        if poles.iter().any(|f| has_root(f) && f.main_variable() >= Some(roots)) {
            return unsupported(refusal());
        }
        let mut comparisons = Vec::new();
        for (f, relation) in sides.iter().zip(relations) {
            let side = match (f.as_constant(), &left[..]) {
                (Some(c), _) if relation.allows(c.cmp(&IBig::ZERO)) => continue,
                (Some(_), _) => return Err(no_value()),
                _ if !has_root(f) => Side::Polynomial(f.renamed(&numbers)),
                (_, &[k]) if f.degree(k) == 1 => {
                    let [rest, slope] = [0, 1].map(|power| value_of(job, &numbering, &f.powers(k)[power]));
                    let (rest, slope) = (rest?, slope?);
                    let sign = slope.compare(job, Part::Real, &Algebraic::rational(&RBig::ZERO))?;
                    let Some(point) = quotient(job, &rest, &slope)? else { return unsupported(refusal()) };
                    Side::Distance(Sign::from(sign == Ordering::Less), point)
                }
                _ => return unsupported(refusal()),
            };
            comparisons.push(Comparison { side, relation });
        }
        let poles: Vec<_> = poles.iter().filter(|f| !has_root(f)).map(|f| f.renamed(&numbers)).collect();
        Ok(Self {
            names: left.iter().map(|&v| numbering.symbols[v].to_string()).collect(),
            entries: entries.iter().map(|entry| entry.renamed(&numbers)).collect(),
            poles: distinct_factors(job, &poles)?,
            comparisons,
        })
    }
}

/// The first parameter of an equation f = 0 that it gives as a polynomial over a positive integer, and those two.
fn solved(numbering: &Numbering, relation: &Relation, f: &MultiPoly) -> Option<(usize, [MultiPoly; 2])> {
    if !relation.is_equation() || *f.variables().first()? < numbering.roots() {
        return None;
    }
    numbering.numbers(&relation.difference.symbols).into_iter().find_map(|v| match &f.coefficients(v)[..] {
        [rest, slope] if slope.is_constant() && slope.sign() == Sign::Positive => Some((v, [-rest, slope.clone()])),
        [rest, slope] if slope.is_constant() => Some((v, [rest.clone(), -slope])),
        _ => None,
    })
}

/// The value of a polynomial in square roots.
fn value_of(job: &Job, numbering: &Numbering, f: &MultiPoly) -> Result<Algebraic> {
    let integer = |n: IBig| Algebraic::rational(&n.into());
    let Some((v, &Symbol::SquareRoot(prime))) = f.main_variable().map(|v| (v, &numbering.symbols[v])) else {
        return Ok(integer(f.as_constant().expect("only square roots occur").clone()));
    };
    let root = integer(prime.into()).sqrt(job)?;
    let step = |value: Algebraic, c| value.times(job, &root)?.plus(job, &IBig::ONE, &value_of(job, numbering, c)?);
    let (top, rest) = f.powers(v).split_last().expect("the variable occurs");
    rest.iter().rev().try_fold(value_of(job, numbering, top)?, step)
}

/// −`rest`/`slope`, if the slope is a rational other than 0.
fn quotient(job: &Job, rest: &Algebraic, slope: &Algebraic) -> Result<Option<Algebraic>> {
    let slope = slope.to_rational().filter(|slope| !slope.is_zero());
    slope.map(|slope| rest.times(job, &Algebraic::rational(&(RBig::NEG_ONE / slope)))).transpose()
}
