//! Every k ≥ 0 with xᵏ·from ≡ to modulo f.
//!
//! Each kind of factor of f narrows k down by a necessary condition, to a few numbers or to one residue class. What is
//! left is checked exactly against all of f. Two solutions k < l make f divide xᵏ(x^(l−k) − 1), so there is more than
//! one only if the nonzero roots of f are simple roots of unity, and k is at least the multiplicity of the root 0.

use dashu_base::{DivRem, Gcd};
use dashu_int::{IBig, UBig};

use super::cyclotomic::{self, Class};
use super::powers::{Residue, unipotent_power};
use crate::arith::prime::Prime;
use crate::context::Job;
use crate::error::Result;
use crate::poly::{IntPoly, ModPoly};

/// Numbers longer than this are not spelled out in a reason.
const LONGEST: usize = 60;

pub(super) struct Congruence {
    /// f: primitive, and not zero.
    pub(super) modulus: IntPoly,
    /// Coprime to f.
    pub(super) from: IntPoly,
    pub(super) to: IntPoly,
}

pub(super) enum Outcome {
    /// The solutions are first + j·period, and `power` is x^first modulo f.
    Hit {
        first: UBig,
        period: UBig,
        power: Residue,
    },
    Never(Miss),
}

/// Why there is no solution.
pub(super) struct Miss {
    pub(super) reason: String,
    /// That of the roots of unity which the reason names, if it does.
    pub(super) order: Option<u32>,
}

impl Outcome {
    pub(super) fn never(reason: impl Into<String>) -> Self {
        Self::Never(Miss { reason: reason.into(), order: None })
    }

    /// With a miss laid to the roots of unity of this order.
    fn blaming(mut self, order: u32) -> Self {
        if let Self::Never(miss) = &mut self {
            miss.order = Some(order);
        }
        self
    }
}

/// An irreducible factor whose roots are roots of unity.
struct Cycle {
    factor: IntPoly,
    order: u32,
    multiplicity: usize,
}

/// The nonzero roots of a polynomial.
enum Roots {
    OfUnity(Vec<Cycle>),
    /// An irreducible factor of least degree whose roots are not roots of unity.
    Other(IntPoly),
}

fn classify(job: &Job, h: &IntPoly) -> Result<Roots> {
    let mut cycles = Vec::new();
    for (factor, multiplicity) in h.factors(job)? {
        match cyclotomic::order(job, &factor)? {
            Some(order) => cycles.push(Cycle { factor, order, multiplicity }),
            None => return Ok(Roots::Other(factor)),
        }
    }
    Ok(Roots::OfUnity(cycles))
}

fn common_order(cycles: &[Cycle]) -> UBig {
    cycles.iter().fold(UBig::ONE, |all, cycle| &all / (&all).gcd(UBig::from(cycle.order)) * cycle.order)
}

/// The least k ≥ 1 with xᵏ ≡ 1 modulo f.
pub(super) fn order(job: &Job, f: &IntPoly) -> Result<Option<UBig>> {
    if f.coefficient(0).is_zero() || !f.leading().is_one() || f.reversed().primitive() != *f {
        return Ok(None);
    }
    Ok(match classify(job, f)? {
        Roots::OfUnity(cycles) if cycles.iter().all(|cycle| cycle.multiplicity == 1) => Some(common_order(&cycles)),
        _ => None,
    })
}

fn spelled(k: &impl ToString) -> String {
    let text = k.to_string();
    if text.len() <= LONGEST { format!("k = {text}") } else { "one value of k".to_owned() }
}

fn roots_of_unity(order: u32) -> String {
    match order {
        1 => "the eigenvalue 1".to_owned(),
        2 => "the eigenvalue -1".to_owned(),
        _ => format!("the eigenvalues that are roots of unity of order {order}"),
    }
}

impl Congruence {
    pub(super) fn solve(&self, job: &Job) -> Result<Outcome> {
        let (zeros, h) = self.modulus.without_zero_roots();
        // Since from(0) ≠ 0, the lowest power in xᵏ·from is xᵏ.
        if let Some(k) = (0..zeros).find(|&k| !self.to.coefficient(k).is_zero()) {
            let why =
                || format!("a part of the target dies out within {zeros} steps and fits only k = {k}, which misses");
            return self.settle(job, k.into(), UBig::ZERO, Residue::power(job, k, &self.modulus)?, why);
        }
        let roots = classify(job, &h)?;
        job.stage("searching the orbit");
        match roots {
            Roots::Other(g) => self.by_height(job, &g),
            Roots::OfUnity(cycles) => self.by_cycles(job, zeros, &h, &cycles),
        }
    }

    /// The hit that `power` = x^first stands for if it solves the congruence.
    fn settle(
        &self,
        job: &Job,
        first: UBig,
        period: UBig,
        power: Residue,
        why: impl Fn() -> String,
    ) -> Result<Outcome> {
        let difference = &power.numerator.product(job, &self.from)? - &self.to.scaled(&power.denominator);
        let holds = difference.quotient(job, &self.modulus)?.is_some();
        Ok(if holds { Outcome::Hit { first, period, power } } else { Outcome::never(why()) })
    }

    /// Whether `power` solves the congruence modulo its prime, which does not divide the leading coefficient of f.
    fn holds_modulo(&self, job: &Job, power: &ModPoly) -> Result<bool> {
        let prime = power.prime();
        let image = power * &self.from.modulo(prime);
        Ok((&image - &self.to.modulo(prime)).rem(job, &self.modulus.modulo(prime))?.is_zero())
    }

    fn by_height(&self, job: &Job, g: &IntPoly) -> Result<Outcome> {
        let last = self.last_step(job, g)?;
        let why =
            || format!("an eigenvalue that is not a root of unity rules out k > {last}, and no earlier step hits");
        // A second prime spares the exact power of a step that passed the first one by chance, or fits g alone.
        let prime = Prime::large().skip(100).find(|prime| prime.reduce(self.modulus.leading()) != 0);
        let f = self.modulus.modulo(prime.ok_or_else(Prime::exhausted)?);
        for k in self.candidates(job, g, last)? {
            if self.holds_modulo(job, &ModPoly::new(f.prime(), vec![0, 1]).pow_mod(job, k, &f)?)?
                && let power = Residue::power(job, k as usize, &self.modulus)?
                && let hit @ Outcome::Hit { .. } = self.settle(job, k.into(), UBig::ZERO, power, why)?
            {
                return Ok(hit);
            }
        }
        Ok(Outcome::never(why()))
    }

    /// For f = x^zeros·h and k ≥ zeros.
    fn by_cycles(&self, job: &Job, zeros: usize, h: &IntPoly, cycles: &[Cycle]) -> Result<Outcome> {
        let order = common_order(cycles);
        let index = cycles.iter().map(|cycle| cycle.multiplicity).max().unwrap_or(1);
        let power = |k: &UBig| {
            let numerator = unipotent_power(job, &(k - zeros), h, &order, index)?.times_power(zeros);
            Result::Ok(Residue { numerator, denominator: IBig::ONE })
        };
        if let Some(cycle) = cycles.iter().find(|cycle| cycle.multiplicity > 1) {
            let never = |reason: String| Ok(Outcome::never(reason).blaming(cycle.order));
            let block = format!("a Jordan block of {}", roots_of_unity(cycle.order));
            let Some(k) = self.drift(job, &cycle.factor)? else {
                return never(format!("along {block}, the orbit drifts past the target"));
            };
            let Some(first) = k.is_int().then(|| UBig::try_from(k.numerator().clone()).ok()).flatten() else {
                return never(format!("{block} fits only {}, which is not a natural number", spelled(&k)));
            };
            let why = || format!("{block} fits only {}, which misses", spelled(&k));
            if first < UBig::from(zeros) {
                return never(why());
            }
            // The exact power has `index` times the digits of k, so a miss is sought modulo a prime p ≥ index first.
            // There (x^order)ᵖ = 1 + (x^order − 1)ᵖ ≡ 1 modulo h, and a short exponent gives the same power.
            let prime = Prime::largest();
            let short: UBig = (&first - zeros) % (order.clone() * prime.get()) + zeros;
            if short < first
                && index <= prime.get() as usize
                && !self.holds_modulo(job, &power(&short)?.numerator.modulo(prime))?
            {
                return never(why());
            }
            return Ok(self.settle(job, first.clone(), UBig::ZERO, power(&first)?, why)?.blaming(cycle.order));
        }
        let mut class = Class { residue: UBig::ZERO, modulus: UBig::ONE };
        for Cycle { factor, order, .. } in cycles {
            let never = |reason: String| Ok(Outcome::never(reason).blaming(*order));
            let Some(phase) = self.phase(job, factor, *order)? else {
                return never(format!("the cycle of {} never meets its part of the target", roots_of_unity(*order)));
            };
            let Some(narrower) = class.meet(phase, *order) else {
                let demand = format!("k ≡ {phase} (mod {order})");
                return never(format!(
                    "the cycle of {} needs {demand}, which other cycles rule out",
                    roots_of_unity(*order)
                ));
            };
            class = narrower;
        }
        // The least member of the class that is at least `zeros`.
        let (laps, _) = (&order - 1_u8 + zeros - &class.residue).div_rem(&order);
        let first = class.residue + laps * &order;
        self.settle(job, first.clone(), order.clone(), power(&first)?, || "the target is not on the cycle".to_owned())
    }
}
