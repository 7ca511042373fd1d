//! How fast the norms of Aᵏ and e^(At) grow: like ρᵏ·k^d and e^(αt)·t^d, where ρ is the largest modulus of an eigenvalue,
//! α the largest real part, and d + 1 the largest Jordan block of an eigenvalue that attains it (Thiemann and Yamada).
//!
//! Each irreducible block puts up its leading eigenvalues. Only blocks that may tie, and are joined by a path, are then
//! taken together. A tie is decided exactly, but only where the degree depends on it.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use crate::algebraic::{Algebraic, Part, admit_digits, complex};
use crate::arith::ball::{Ball, Disc};
use crate::arith::decimal::Decimal;
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, RationalRows, RealMatrix};
use crate::stability::{self, Time, Verdict, edges, hulls};
use crate::verified::Balanced;

/// Up to this order, the minimal polynomial of a block is cheap whatever its entries are.
pub(super) const EXACT_UP_TO: usize = 24;
/// Bits beyond those of the digits, for the condition of an eigenvalue and a rate far below the norm.
const SPARE_BITS: usize = 200;
/// Ties are decided for the sake of the reason alone up to this degree.
const CHEAP_DEGREE: usize = 4;
/// The digits of an eigenvalue in a reason.
pub(super) const SHOWN_DIGITS: usize = 6;

/// The norm is Θ(e^(rate·t)·t^degree) in continuous time, and Θ(rate^k·k^degree) in discrete time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Growth {
    /// The largest real part or modulus of an eigenvalue, as a correctly rounded decimal.
    pub rate: String,
    /// The size of the largest Jordan block of an eigenvalue that attains the rate, less one.
    pub degree: usize,
    /// Which eigenvalue that is: a clause for people, whose wording may change.
    pub reason: String,
    /// The decimal that `rate` spells.
    pub(crate) rounded: Decimal,
}

enum Value {
    Exact(Algebraic),
    /// Its rate rounds to one decimal throughout the disc.
    Enclosed(Disc),
    /// Some eigenvalues on the boundary, for which this number stands.
    Boundary(Algebraic),
}

/// An eigenvalue of a diagonal block, with the size of its largest Jordan block there.
pub(super) struct Leader {
    value: Value,
    size: usize,
    block: usize,
}

impl Leader {
    pub(super) fn exact(value: Algebraic, size: usize) -> Self {
        Self { value: Value::Exact(value), size, block: 0 }
    }

    fn algebraic(&self) -> Option<&Algebraic> {
        match &self.value {
            Value::Exact(value) | Value::Boundary(value) => Some(value),
            Value::Enclosed(_) => None,
        }
    }
}

/// What is asked: the time, and the digits of the rate.
#[derive(Clone, Copy)]
pub(super) struct Question<'a> {
    job: &'a Job<'a>,
    time: Time,
    digits: usize,
}

impl Matrix {
    /// The growth of a square matrix, with the rate to this many significant digits. The 0×0 matrix has none.
    pub fn growth(&self, context: &Context, time: Time, digits: usize) -> Result<Growth> {
        context.run(|job| self.growth_in(job, time, digits))
    }

    pub(crate) fn growth_in(&self, job: &Job, time: Time, digits: usize) -> Result<Growth> {
        let (question, a) = (Question::new(job, time, digits, self.rows())?, self.real_form("growth")?);
        question.answer(question.leaders(&a, EXACT_UP_TO)?, self.is_real())
    }
}

/// The part of an eigenvalue that tells how fast its mode grows.
fn rate_part(time: Time) -> Part {
    if time == Time::Continuous { Part::Real } else { Part::Modulus }
}

/// A number on the boundary.
fn neutral(time: Time) -> Algebraic {
    Algebraic::rational(&RBig::from(u8::from(time == Time::Discrete)))
}

/// `Less` inside the boundary, and `Greater` beyond it.
pub(super) fn side(job: &Job, value: &Algebraic, time: Time) -> Result<Ordering> {
    value.compare(job, rate_part(time), &neutral(time))
}

impl<'a> Question<'a> {
    pub(super) fn new(job: &'a Job<'a>, time: Time, digits: usize, order: usize) -> Result<Self> {
        admit_digits(job, digits)?;
        if order == 0 {
            return Err(Error::input("a matrix without rows has no eigenvalue, and so no rate of growth"));
        }
        Ok(Self { job, time, digits })
    }

    fn bits(self) -> usize {
        self.digits * 10 / 3 + SPARE_BITS
    }

    fn ball(self, leader: &Leader, bits: usize) -> Result<Ball> {
        match &leader.value {
            Value::Exact(value) | Value::Boundary(value) => value.ball(self.job, rate_part(self.time), bits),
            Value::Enclosed(disc) => Ok(self.time.boundary().reaches(disc, bits)),
        }
    }

    /// The decimal to which all of a ball rounds.
    fn rounded(self, ball: &Ball) -> Option<Decimal> {
        let [low, high] = ball.ends().map(|end| Decimal::nearest(&end, self.digits));
        (low == high).then_some(low)
    }

    /// Drops those that are shown to lie less far out than another.
    pub(super) fn pruned(self, mut leaders: Vec<Leader>) -> Result<Vec<Leader>> {
        for bits in [24, 120] {
            let ends = |leader| self.job.poll().and_then(|()| Ok(self.ball(leader, bits)?.ends()));
            let ends: Vec<[RBig; 2]> = leaders.iter().map(ends).collect::<Result<_>>()?;
            let mut keep = ends.iter().map(|[_, high]| high);
            let floor = ends.iter().map(|[low, _]| low).max();
            leaders.retain(|_| keep.next() >= floor);
        }
        Ok(leaders)
    }

    /// Leaders among which is the one that sets the growth. Those of different sizes are exact.
    pub(super) fn leaders(self, a: &RealMatrix, exact_up_to: usize) -> Result<Vec<Leader>> {
        let (blocks, mut leaders) = (a.blocks(), Vec::new());
        let owned = |block: usize, found: Vec<Leader>| found.into_iter().map(move |leader| Leader { block, ..leader });
        for (block, indices) in blocks.iter().enumerate() {
            self.job.poll()?;
            let found = match *indices {
                [i] => vec![Leader::exact(Algebraic::rational(&a.entry(i, i)), 1)],
                _ if indices.len() <= exact_up_to => self.exactly(&a.principal(indices))?,
                _ => self.of_large(&a.principal(indices))?,
            };
            leaders.extend(owned(block, found));
        }
        let (mut leaders, mut leads) = (self.pruned(leaders)?, vec![false; blocks.len()]);
        leaders.iter().for_each(|leader| leads[leader.block] = true);
        let mut joined = Vec::new();
        for hull in hulls(&edges(self.job, a, &blocks)?, |block| leads[block]) {
            hull.iter().for_each(|&block| leads[block] = false);
            let mut indices: Vec<usize> = hull.iter().flat_map(|&block| blocks.get(block)).copied().collect();
            indices.sort_unstable();
            joined.extend(self.exactly(&a.principal(&indices))?);
        }
        leaders.retain(|leader| leads[leader.block]);
        if joined.iter().chain(&leaders).any(|leader| leader.size > 1) {
            let mut enclosed: Vec<usize> =
                leaders.iter().filter(|l| l.algebraic().is_none()).map(|l| l.block).collect();
            leaders.retain(|leader| leader.algebraic().is_some());
            enclosed.dedup();
            for block in enclosed {
                joined.extend(self.exactly(&a.principal(blocks.get(block)))?);
            }
        }
        leaders.extend(joined);
        self.pruned(leaders)
    }

    /// The largest block of an eigenvalue is its multiplicity in the minimal polynomial.
    fn exactly(self, a: &RealMatrix) -> Result<Vec<Leader>> {
        self.job.stage("computing the minimal polynomial");
        let minpoly = RationalRows::new(self.job, a)?.minpoly(self.job)?;
        let (mut leaders, mut is_above) = (Vec::new(), false);
        for (root, size) in Algebraic::roots(self.job, &minpoly)? {
            is_above = !root.is_real() && !is_above;
            if is_above || root.is_real() {
                leaders.push(Leader::exact(root, size));
            }
        }
        self.job.stage("comparing the eigenvalues");
        self.pruned(leaders)
    }

    fn of_large(self, a: &RealMatrix) -> Result<Vec<Leader>> {
        let (job, boundary, simple) = (self.job, self.time.boundary(), |value| Leader { value, size: 1, block: 0 });
        if let Some(balanced) = Balanced::new(job, a)?
            && let Some(discs) = balanced.dominant(job, boundary, self.bits())?
            && discs.iter().all(|disc| self.rounded(&boundary.reaches(disc, self.bits())).is_some())
        {
            return Ok(discs.into_iter().map(Value::Enclosed).map(simple).collect());
        }
        if stability::verdict(job, a, self.time)? == Verdict::Marginal {
            return Ok(vec![simple(Value::Boundary(neutral(self.time)))]);
        }
        self.exactly(a)
    }

    fn rate(self, leader: &Leader) -> Result<Decimal> {
        self.job.poll()?;
        match (self.rounded(&self.ball(leader, self.bits())?), leader.algebraic()) {
            (None, Some(value)) => value.decimal(self.job, rate_part(self.time), self.digits),
            (rounded, _) => Ok(rounded.expect("an enclosure is kept only if it rounds")),
        }
    }

    /// Whether the one lies less far out than the other. `false` unless both are exact.
    fn trails(self, leader: &Leader, other: &Leader) -> Result<bool> {
        let Some((a, b)) = leader.algebraic().zip(other.algebraic()) else { return Ok(false) };
        Ok(a.compare(self.job, rate_part(self.time), b)?.is_lt())
    }

    /// `leaders` is pruned and not empty. Unless `own`, they may be the conjugates of the caller's eigenvalues.
    pub(super) fn answer(self, mut leaders: Vec<Leader>, own: bool) -> Result<Growth> {
        // Rounding is monotone, so the largest decimal is the decimal of the largest.
        let rates = leaders.iter().map(|leader| self.rate(leader)).collect::<Result<Vec<_>>>()?;
        let rate = rates.into_iter().max_by_key(Decimal::to_rational).expect("a matrix has an eigenvalue");
        // The last one sets the degree unless one with a smaller block lies farther out.
        leaders.sort_by_key(|leader| leader.size);
        'next: while let [others @ .., last] = &leaders[..] {
            for other in others.iter().filter(|other| other.size < last.size) {
                if self.trails(last, other)? {
                    leaders.pop();
                    continue 'next;
                }
            }
            break;
        }
        let size = leaders.last().map_or(1, |leader| leader.size);
        leaders.retain(|leader| leader.size == size);
        let reason = match (if own { self.name(&leaders)? } else { None }, size) {
            (Some(name), 1) => {
                format!("the eigenvalue {name} is dominant, and no dominant Jordan block is larger than 1")
            }
            (Some(name), _) => format!("the eigenvalue {name} is dominant, with a Jordan block of size {size}"),
            (None, _) => format!("the largest Jordan block of a dominant eigenvalue has size {size}"),
        };
        Ok(Growth { rate: rate.to_string(), degree: size - 1, reason, rounded: rate })
    }

    /// One that lies farthest out, unless it would be dear to tell which.
    fn name(self, leaders: &[Leader]) -> Result<Option<String>> {
        let is_cheap = |leader: &Leader| leader.algebraic().is_some_and(|value| value.degree() <= CHEAP_DEGREE);
        if leaders.len() > 1 && !leaders.iter().all(is_cheap) {
            return Ok(None);
        }
        let mut best = &leaders[0];
        for leader in &leaders[1..] {
            self.job.poll()?;
            best = if self.trails(best, leader)? { leader } else { best };
        }
        Ok(match &best.value {
            Value::Exact(value) => Some(value.mention(self.job, SHOWN_DIGITS)?),
            Value::Enclosed(Disc { re, im, .. }) => {
                let [re, im] = [re, im].map(|x| Decimal::nearest(&x.to_rational(), SHOWN_DIGITS).to_string());
                Some(format!("near {}", complex(&re, &im)))
            }
            Value::Boundary(_) => None,
        })
    }
}
