//! The irreducible components of a constructible set, by Wu's elimination with factorisation.
//!
//! A branch holds a chain and equations that are still to be used. An equation either vanishes on the chain, or leads
//! to branches whose chains are lower in Ritt's order, or whose equations are, so the search ends. The branches of a
//! step are disjoint and cover it. By Krull's theorem k equations have no component of codimension above k, so deeper
//! branches are cut.

use std::collections::BTreeSet;

use super::{Chain, Conditions};
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;

#[derive(Clone)]
struct Branch {
    chain: Chain,
    /// In each list, the first polynomial whose initial is not zero vanishes. A list of one is a plain equation.
    pending: Vec<Vec<MultiPoly>>,
    /// Among them are the initials of the chain.
    nonzero: Vec<MultiPoly>,
    /// The variables that are known to be algebraic over the lower ones. Each adds 1 to the codimension.
    bound: BTreeSet<usize>,
}

pub(super) struct Components {
    branches: Vec<Branch>,
    most_codimension: usize,
}

impl Components {
    pub(super) fn of(set: &Conditions) -> Self {
        let pending = set.zero.iter().map(|f| vec![f.clone()]).collect();
        let whole = Branch { chain: Chain::default(), pending, nonzero: set.nonzero.clone(), bound: BTreeSet::new() };
        Self { branches: vec![whole], most_codimension: set.zero.len() }
    }

    /// The next variety whose generic point is in the set. Every component comes once, and maybe parts of them too.
    pub(super) fn next(&mut self, job: &Job) -> Result<Option<Chain>> {
        while let Some(mut branch) = self.branches.pop() {
            job.poll()?;
            let rank = |list: &[MultiPoly]| (list[0].main_variable(), list.len() == 1, list[0].complexity());
            let Some(lowest) = (0..branch.pending.len()).min_by_key(|&at| rank(&branch.pending[at])) else {
                if branch.is_alive(job, |_| true)? {
                    return Ok(Some(branch.chain));
                }
                continue;
            };
            let next = match &branch.pending.swap_remove(lowest)[..] {
                [equation] => branch.impose(job, equation, self.most_codimension)?,
                choices => branch.choose(job, choices)?,
            };
            self.branches.extend(next.into_iter().rev());
        }
        Ok(None)
    }
}

impl Branch {
    fn with(&self, zero: &[&MultiPoly], nonzero: &[MultiPoly]) -> Self {
        let mut branch = self.clone();
        branch.pending.extend(zero.iter().map(|&f| vec![f.clone()]));
        branch.nonzero.extend(nonzero.iter().filter(|f| !f.is_constant()).map(MultiPoly::primitive));
        branch
    }

    /// Whether none of the chosen polynomials that must not vanish does so on the whole chain.
    fn is_alive(&self, job: &Job, chosen: impl Fn(&MultiPoly) -> bool) -> Result<bool> {
        for f in self.nonzero.iter().filter(|f| chosen(f)) {
            if self.chain.vanishes(job, f)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For an f that does not vanish on the whole chain.
    fn never_vanishes(&self, f: &MultiPoly) -> bool {
        self.chain.is_number(f) || self.nonzero.contains(&f.primitive())
    }

    fn choose(mut self, job: &Job, choices: &[MultiPoly]) -> Result<Vec<Self>> {
        let initial = choices[0].initial();
        let taken = self.with(&[&choices[0]], std::slice::from_ref(initial));
        self.pending.push(choices[1..].to_vec());
        Ok(if self.chain.vanishes(job, initial)? { vec![self] } else { vec![taken, self.with(&[initial], &[])] })
    }

    fn impose(mut self, job: &Job, equation: &MultiPoly, most_codimension: usize) -> Result<Vec<Self>> {
        if self.chain.vanishes(job, equation)? {
            return Ok(vec![self]);
        }
        if self.chain.is_number(equation) {
            return Ok(Vec::new());
        }
        if let Some(at) = self.partner(equation) {
            let other = self.pending.swap_remove(at).swap_remove(0);
            return self.combine(job, equation, other);
        }
        let is_ratio = self.chain.is_ratio(job, equation)?;
        let reduced = if is_ratio { equation.clone() } else { self.chain.reduce(job, equation)? };
        let is_possible = |f: &MultiPoly| {
            let below = self.chain.members().iter().filter(|t| t.main_variable() <= f.main_variable()).count();
            let above = self.bound.iter().filter(|&&v| Some(v) > f.main_variable()).count();
            below + above < most_codimension && !self.never_vanishes(f)
        };
        if !is_possible(&reduced) {
            return Ok(Vec::new());
        }
        let factors: Vec<MultiPoly> = reduced.distinct_factors(job)?.into_iter().filter(is_possible).collect();
        let mut branches = Vec::new();
        for (at, f) in factors.iter().enumerate() {
            branches.extend(self.with(&[], &factors[..at]).adjoin(job, f)?);
        }
        Ok(branches)
    }

    /// Another equation in the main variable of f, if f would have to be factored over an extension. Their gcd is most
    /// often linear, and comes from small polynomials.
    fn partner(&self, f: &MultiPoly) -> Option<usize> {
        let variable = f.main_variable()?;
        let is_above = self.chain.members().iter().all(|t| t.main_variable() < Some(variable));
        if f.degree(variable) == 1 || self.chain.field_degree() == 1 || !is_above {
            return None;
        }
        let fits = |&at: &usize| matches!(&self.pending[at][..], [g] if g.main_variable() == Some(variable));
        (0..self.pending.len()).filter(fits).min_by_key(|&at| self.pending[at][0].degree(variable))
    }

    /// The branches on which two polynomials with one main variable vanish.
    fn combine(mut self, job: &Job, f: &MultiPoly, g: MultiPoly) -> Result<Vec<Self>> {
        let degenerate = self.with(&[f.initial(), &f.tail(), &g], &[]);
        if self.chain.vanishes(job, f.initial())? {
            return Ok(vec![degenerate]);
        }
        let degenerate = (!self.never_vanishes(f.initial())).then_some(degenerate);
        self = self.with(&[], std::slice::from_ref(f.initial()));
        self.meet(job, f.clone(), g)?;
        Ok([self].into_iter().chain(degenerate).collect())
    }

    /// Asks for a common root of f, whose initial is not zero, and g. Their gcd is the first subresultant that keeps
    /// its degree. If none does, it is the one of lower degree; and if that is g and its initial is zero, all of g is.
    fn meet(&mut self, job: &Job, f: MultiPoly, g: MultiPoly) -> Result<()> {
        let variable = f.main_variable().unwrap_or(0);
        let mut chain = f.subresultants(job, &g, variable)?.into_iter().enumerate();
        self.pending.extend(chain.next().map(|(_, resultant)| vec![resultant]));
        let regular = chain.filter(|(j, s)| s.degree(variable) == *j).map(|(_, s)| s);
        let shorter = (g.degree(variable) < f.degree(variable)).then_some(g);
        self.pending.push(regular.chain(shorter).chain([f]).collect());
        self.bound.insert(variable);
        Ok(())
    }

    /// The branches on which f vanishes, which is irreducible over ℚ, and reduced or a ratio.
    fn adjoin(mut self, job: &Job, f: &MultiPoly) -> Result<Vec<Self>> {
        let variable = f.main_variable().unwrap_or(0);
        // The members from this variable on may split over the new field, so they become equations again.
        let mut lower = self.chain.members().to_vec();
        let mut upper = lower.split_off(lower.partition_point(|t| t.main_variable() < Some(variable)));
        self.chain = Chain::new(lower);
        let same = upper.first().is_some_and(|t| t.main_variable() == Some(variable)).then(|| upper.remove(0));
        self.pending.extend(upper.into_iter().map(|t| vec![t]));
        let Some(member) = same else { return self.extend(job, f, variable) };
        self.meet(job, member, f.clone())?;
        Ok(vec![self])
    }

    /// The same for a main variable above the chain.
    fn extend(mut self, job: &Job, f: &MultiPoly, variable: usize) -> Result<Vec<Self>> {
        let mut degenerate = Vec::new();
        let members = self.chain.factors(job, f, variable)?;
        // The members have the zeros of f where their initials and that of f are not zero.
        for (g, rest) in [(f, f.tail())].into_iter().chain(members.iter().map(|g| (g, f.clone()))) {
            if !self.never_vanishes(g.initial()) {
                degenerate.push(self.with(&[g.initial(), &rest], &[]));
                self.nonzero.push(g.initial().primitive());
            }
        }
        self.bound.insert(variable);
        let mut branches = Vec::new();
        for (at, member) in members.iter().enumerate() {
            let mut branch = self.with(&[], &members[..at]);
            branch.chain = Chain::new([self.chain.members(), std::slice::from_ref(member)].concat());
            if branch.is_alive(job, |g| g.main_variable() >= Some(variable))? {
                branches.push(branch);
            }
        }
        branches.append(&mut degenerate);
        Ok(branches)
    }
}
