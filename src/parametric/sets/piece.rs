//! Sets given by conditions, and their partition into irreducible pieces of the same kind.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::Chain;
use super::components::Components;
use crate::context::Job;
use crate::error::Result;
use crate::parametric::symbols::distinct_factors;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// A reduced fraction has fewer variables and lets equal answers be seen, so it may be this many times as long.
const LENGTHENING: usize = 4;

/// The points where all of `zero` vanish and none of `nonzero` does.
#[derive(Clone, Debug, Default)]
pub(in crate::parametric) struct Conditions {
    pub(in crate::parametric) zero: Vec<MultiPoly>,
    pub(in crate::parametric) nonzero: Vec<MultiPoly>,
}

/// A set that is not empty, and dense in an irreducible variety. So an identity that holds at its generic point holds
/// at all its points.
#[derive(Clone, Debug)]
pub(in crate::parametric) struct Piece {
    pub(in crate::parametric) conditions: Conditions,
    pub(in crate::parametric) chain: Chain,
    /// The members whose initials vanish nowhere on the piece.
    reducers: Chain,
}

impl Conditions {
    pub(in crate::parametric) fn and_zero(&self, f: &MultiPoly) -> Self {
        Self { zero: [&self.zero[..], std::slice::from_ref(f)].concat(), nonzero: self.nonzero.clone() }
    }

    pub(in crate::parametric) fn is_empty(&self, job: &Job) -> Result<bool> {
        Ok(Components::of(self).next(job)?.is_none())
    }

    /// The same set, without the conditions that follow from the others. It needs `codimension` equations at least.
    pub(in crate::parametric) fn shortened(mut self, job: &Job, codimension: usize) -> Result<Self> {
        let mut seen = BTreeSet::from([MultiPoly::ZERO]);
        self.zero.retain(|f| seen.insert(f.primitive()));
        let mut longest_first = self.zero.clone();
        longest_first.sort_by_cached_key(|f| Reverse(f.complexity()));
        for f in longest_first {
            if self.zero.len() > codimension {
                let zero = self.zero.iter().filter(|&g| *g != f).cloned().collect();
                let beside = Self { zero, nonzero: [&self.nonzero[..], &[f.primitive()]].concat() };
                if beside.is_empty(job)? {
                    self.zero = beside.zero;
                }
            }
        }
        self.nonzero.sort_by_cached_key(MultiPoly::reading_order);
        // Distinct irreducible polynomials do not imply each other.
        if self.zero.is_empty() {
            return Ok(self);
        }
        for at in (0..self.nonzero.len()).rev() {
            let f = self.nonzero.remove(at);
            if !self.and_zero(&f).is_empty(job)? {
                self.nonzero.insert(at, f);
            }
        }
        Ok(self)
    }

    /// Disjoint pieces that make up the set. The first has the highest dimension.
    pub(in crate::parametric) fn pieces(&self, job: &Job) -> Result<Vec<Piece>> {
        let (mut search, mut chains) = (Components::of(self), Vec::new());
        while let Some(chain) = search.next(job)? {
            chains.push(chain);
        }
        let is_finite = |chain: &Chain| self.zero.iter().all(|f| chain.is_number(f));
        if chains.iter().all(is_finite) {
            return chains.into_iter().map(|chain| Piece::new(job, &self.nonzero, chain)).collect();
        }
        let widest = (0..chains.len()).min_by_key(|&at| chains[at].members().len()).unwrap_or(0);
        let chain = chains.remove(widest);
        let mut initials = Vec::new();
        // One irreducible polynomial generates its prime ideal, whatever its initial.
        for member in chain.members().iter().filter(|_| chain.members().len() > 1) {
            for f in member.initial().distinct_factors(job)? {
                if !chain.is_number(&f) && !self.nonzero.contains(&f) && !initials.contains(&f) {
                    initials.push(f);
                }
            }
        }
        if chains.is_empty() {
            let mut piece = Piece::new(job, &self.nonzero, chain)?;
            if !initials.is_empty() {
                // The members do not define the set, so its own equations must. Those may have further components,
                // which the inequations exclude as they are given, but not once they are reduced by the members.
                let given = distinct_factors(job, &self.nonzero)?;
                piece.conditions.nonzero.retain(|f| !given.contains(f));
                piece.conditions.nonzero.extend(given);
                piece.conditions.zero.clone_from(&self.zero);
            }
            return Ok(vec![piece]);
        }
        if !initials.is_empty()
            && let Some(f) = chain.separator(job, &chains, &self.zero)?
        {
            let mut outside = self.clone();
            outside.nonzero.extend(f.distinct_factors(job)?.into_iter().filter(|g| !self.nonzero.contains(g)));
            return Ok([self.and_zero(&f).pieces(job)?, outside.pieces(job)?].concat());
        }
        let (mut pieces, mut rest) = (Vec::new(), self.clone());
        for member in chain.members() {
            let mut outside = rest.clone();
            outside.nonzero.push(member.clone());
            pieces.extend(outside.pieces(job)?);
            rest.zero.push(member.clone());
        }
        for initial in initials {
            pieces.extend(rest.and_zero(&initial).pieces(job)?);
            rest.nonzero.push(initial);
        }
        pieces.insert(0, Piece::new(job, &rest.nonzero, chain)?);
        Ok(pieces)
    }
}

impl Piece {
    /// Its equations are the members, and its inequations are reduced by them.
    fn new(job: &Job, nonzero: &[MultiPoly], chain: Chain) -> Result<Self> {
        let mut reducers = Vec::new();
        for member in chain.members() {
            let factors = if chain.is_number(member.initial()) { Vec::new() } else { member.initial().factors(job)? };
            if factors.iter().all(|(f, _)| nonzero.contains(f) || chain.is_number(f)) {
                reducers.push(member.clone());
            }
        }
        let conditions = Conditions { zero: chain.members().to_vec(), nonzero: Vec::new() };
        let mut piece = Self { conditions, chain, reducers: Chain::new(reducers) };
        piece.conditions.nonzero = piece.new_factors(job, nonzero)?;
        Ok(piece)
    }

    /// Irreducible polynomials, none of them known to be nonzero, that have the zeros of `all` on the piece.
    pub(in crate::parametric) fn new_factors(&self, job: &Job, all: &[MultiPoly]) -> Result<Vec<MultiPoly>> {
        let (mut found, mut seen) = (Vec::new(), self.conditions.nonzero.clone());
        let mut all: Vec<&MultiPoly> = all.iter().filter(|f| !self.chain.is_number(f)).collect();
        all.sort_by_cached_key(|f| f.complexity());
        for f in all {
            for f in stripped(job, f, &seen)?.distinct_factors(job)? {
                let reduced = self.reducers.reduce(job, &f)?;
                let factor = self.chain.rationaliser(job, reduced.initial())?;
                let reduced = self.reducers.reduce(job, &reduced.times(job, &factor)?)?;
                let length = |f: &MultiPoly| (f.total_degree(), f.term_count());
                let simpler = reduced != f && length(&reduced) <= length(&f);
                let parts = if simpler { reduced.distinct_factors(job)? } else { vec![f.clone()] };
                for part in parts.into_iter().filter(|part| !self.chain.is_number(part)) {
                    if !seen.contains(&part) {
                        seen.push(part.clone());
                        found.push(part);
                    }
                }
                seen.push(f);
            }
        }
        Ok(found)
    }

    /// How bad it is to divide by f: 0 if it is known to be nonzero, and more the longer the rest is.
    pub(in crate::parametric) fn risk(&self, job: &Job, f: &MultiPoly) -> Result<(usize, usize)> {
        let rest = stripped(job, f, &self.conditions.nonzero)?;
        Ok(if self.chain.is_number(&rest) { (0, 0) } else { (rest.total_degree(), rest.term_count()) })
    }

    /// The polynomials without the variables that the piece determines, times one factor that vanishes nowhere.
    pub(in crate::parametric) fn substitute(&self, job: &Job, all: Vec<MultiPoly>) -> Result<Vec<MultiPoly>> {
        let is_linear = |t: &&MultiPoly| t.main_variable().is_some_and(|v| t.degree(v) == 1);
        let is_short = |t: &&MultiPoly| t.total_degree() <= 2;
        Chain::new(self.reducers.members().iter().filter(is_linear).filter(is_short).cloned().collect())
            .reduce_all(job, all)
    }

    /// The same vector up to a factor in the function field: without its content, and reduced if that is no longer.
    pub(in crate::parametric) fn shortened(&self, job: &Job, all: Vec<MultiPoly>) -> Result<Vec<MultiPoly>> {
        let without_content = |all: Vec<MultiPoly>| {
            let content = MultiPoly::common_factor(job, &all)?;
            all.iter().map(|f| f.without(job, &content)).collect::<Result<Vec<_>>>()
        };
        let size = |all: &[MultiPoly]| all.iter().map(MultiPoly::bulk).sum::<usize>();
        let reduced = without_content(self.reducers.reduce_all(job, all.clone())?)?;
        let given = without_content(all)?;
        Ok(if size(&reduced) <= size(&given) { reduced } else { given })
    }

    /// The function a/b on the piece, in short form. b does not vanish all over it.
    pub(in crate::parametric) fn fraction(&self, job: &Job, a: &MultiPoly, b: &MultiPoly) -> Result<Fraction> {
        if self.chain.vanishes(job, a)? {
            return Ok(MultiPoly::ZERO.into());
        }
        let given = Fraction::new(job, a, b)?;
        if self.chain.members().is_empty() {
            return Ok(given);
        }
        let shortest = |chain: &Chain| {
            let parts = chain.reduce_all(job, vec![given.numerator().clone(), given.denominator().clone()])?;
            let factor = self.chain.rationaliser(job, &parts[1])?;
            let parts = chain.reduce_all(job, vec![parts[0].times(job, &factor)?, parts[1].times(job, &factor)?])?;
            Fraction::new(job, &parts[0], &parts[1])
        };
        let mut reduced = shortest(&self.reducers)?;
        if self.reducers.members().len() < self.chain.members().len() {
            let bold = shortest(&self.chain)?;
            if bold.denominator().complexity() < reduced.denominator().complexity() {
                reduced = bold;
            }
        }
        let bulk = |f: &Fraction| f.numerator().bulk() + f.denominator().bulk();
        Ok(if bulk(&reduced) > LENGTHENING * bulk(&given) { given } else { reduced })
    }
}

/// f without the factors that are among `known`.
fn stripped(job: &Job, f: &MultiPoly, known: &[MultiPoly]) -> Result<MultiPoly> {
    let mut rest = f.clone();
    for factor in known {
        while !rest.is_constant()
            && let Some(quotient) = rest.quotient(job, factor)?
        {
            rest = quotient;
        }
    }
    Ok(rest)
}
