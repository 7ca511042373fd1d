//! Invariant factors on a piece, and a basis in which the matrix is their companion blocks.
//!
//! Krylov sequences of unit vectors v₁, v₂, … give a basis, and relations Σⱼ Rᵢⱼ(A)·vⱼ = 0: a triangular form of
//! xI − A, most often of order 1. If U·R·V = diag(s), then row i of U·R over sᵢ gives a vector that generates the
//! block of sᵢ. The shape is the degrees, as for any Smith form.

use dashu_base::Sign;

use super::SymbolicMatrix;
use super::answer::{Entry, RegimeAnswer};
use super::echelon::Echelon;
use super::explore::Generic;
use super::forms::{Reduction, Rows};
use super::sets::Piece;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::square_order;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// How many unit vectors are tried as the first.
const STARTS: usize = 4;

/// The unit vectors that start the sequences, their relations, and the determinant of the basis.
type Relations = (Vec<usize>, Rows, MultiPoly);

/// The square matrix A = B/d.
#[derive(Clone)]
pub(super) struct Operator {
    pub(super) order: usize,
    /// B, row after row.
    pub(super) numerators: Vec<MultiPoly>,
    pub(super) denominator: MultiPoly,
}

pub(super) struct Invariants {
    /// Up to factors without x. None is constant, and each divides the next.
    pub(super) factors: Vec<MultiPoly>,
    /// If they were asked for: w, Aw, A²w, … for each factor.
    pub(super) bases: Vec<Rows>,
    pub(super) required: Vec<MultiPoly>,
    pub(super) divisors: Vec<MultiPoly>,
}

impl Operator {
    /// `entries` are those of `a` in the question's numbering.
    pub(super) fn new(job: &Job, a: &SymbolicMatrix, entries: &[Fraction], question: &str) -> Result<Self> {
        let order = square_order(a.rows, a.cols, question)?;
        let (numerators, denominator) = Fraction::over_denominator(job, entries)?;
        Ok(Self { order, numerators, denominator })
    }

    /// B·v.
    fn apply(&self, job: &Job, v: &[MultiPoly]) -> Result<Vec<MultiPoly>> {
        self.numerators.chunks(self.order).map(|row| dot(job, row.iter().zip(v))).collect()
    }

    /// The polynomial of A that corresponds to one of B.
    fn unscaled(&self, job: &Job, f: &MultiPoly, x: usize) -> Result<MultiPoly> {
        f.substituted(job, x, &self.denominator.times(job, &MultiPoly::variable(x))?)?.primitive_in(job, x)
    }

    /// The characteristic polynomial up to a factor without x, by Berkowitz's recurrence, which never divides: that
    /// of \[M c; r a\] is the one of M times 1, −a, −rc, −rMc, …, with both by falling powers and cut to length.
    pub(super) fn characteristic(&self, job: &Job, x: usize) -> Result<MultiPoly> {
        let rows: Vec<&[MultiPoly]> = self.numerators.chunks(self.order.max(1)).collect();
        let mut falling = vec![MultiPoly::ONE];
        for (k, last) in rows.iter().enumerate() {
            let mut column: Vec<MultiPoly> = rows[..k].iter().map(|row| row[k].clone()).collect();
            let mut series = vec![MultiPoly::ONE, -&last[k]];
            for _ in 0..k {
                series.push(-&dot(job, last.iter().zip(&column))?);
                column = rows[..k].iter().map(|row| dot(job, row.iter().zip(&column))).collect::<Result<_>>()?;
            }
            let term = |j: usize| dot(job, falling.iter().zip(series[..=j].iter().rev()));
            falling = (0..k + 2).map(term).collect::<Result<_>>()?;
        }
        falling.reverse();
        self.unscaled(job, &MultiPoly::from_coefficients(x, falling), x)
    }

    /// Euclid's algorithm is dear over an extension, and a cyclic vector spares it. So a few are tried there.
    fn fewest_relations(&self, job: &Job, piece: &Piece, x: usize) -> Result<Relations> {
        let mut best = self.relations(job, piece, x, 0)?;
        for first in 1..self.order.min(STARTS) {
            if best.0.len() == 1 || piece.chain.field_degree() == 1 {
                break;
            }
            best = std::cmp::min_by_key(best, self.relations(job, piece, x, first)?, |found| found.0.len());
        }
        Ok(best)
    }

    /// Takes the unit vectors in turn, from the `first` on.
    fn relations(&self, job: &Job, piece: &Piece, x: usize, first: usize) -> Result<Relations> {
        let mut echelon = Echelon::new(self.order);
        let (mut starts, mut ends, mut relations) = (Vec::new(), vec![0], Rows::new());
        for start in (first..self.order).chain(0..first) {
            if echelon.rank() == self.order {
                break;
            }
            let (mut vector, before) = (unit(self.order, start), echelon.rank());
            let dependent = loop {
                let mut column = vector.clone();
                echelon.reduce(job, &mut column, 0)?;
                let Some((_, row)) = echelon.best_pivot(job, piece, &[&column])? else { break column };
                echelon.push(row, column);
                vector = self.apply(job, &vector)?;
            };
            if echelon.rank() > before {
                let mut weights = echelon.combination(job, &dependent)?;
                weights.push(-echelon.determinant());
                let content = MultiPoly::common_factor(job, &weights)?;
                let weights = weights.iter().map(|w| w.without(job, &content)).collect::<Result<Vec<_>>>()?;
                let parts = ends.windows(2).map(|ends| &weights[ends[0]..ends[1]]).chain([&weights[before..]]);
                relations.push(parts.map(|part| MultiPoly::from_coefficients(x, part.to_vec())).collect());
                starts.push(start);
                ends.push(echelon.rank());
            }
        }
        relations.iter_mut().for_each(|row| row.resize(starts.len(), MultiPoly::ZERO));
        Ok((starts, relations, echelon.determinant().clone()))
    }

    pub(super) fn invariants(&self, job: &Job, piece: &Piece, x: usize, with_bases: bool) -> Result<Invariants> {
        let mut numerators =
            piece.substitute(job, [&self.numerators[..], std::slice::from_ref(&self.denominator)].concat())?;
        let a = Self { denominator: numerators.pop().unwrap_or_default(), numerators, order: self.order };
        let (starts, relations, determinant) = a.fewest_relations(job, piece, x)?;
        let mut work = Reduction::new(job, piece, x, relations, starts.len())?;
        if with_bases {
            work.left = work.rows.clone();
        }
        let (mut factors, mut bases, mut required) = (Vec::new(), Vec::new(), Vec::new());
        for (s, row) in work.smith()?.iter().zip(&work.left).filter(|(s, _)| s.degree(x) > 0) {
            factors.push(a.unscaled(job, s, x)?);
            if with_bases {
                bases.push(a.sequence(job, piece, a.generator(job, &starts, row, s, x)?, s.degree(x))?);
            }
        }
        work.divisors.push(determinant);
        if with_bases {
            // Where the basis is one, AP = PC proves the form, however it was found.
            required.push(Echelon::of_regular(job, piece, bases.concat())?);
            work.divisors.clear();
        }
        Ok(Invariants { factors, bases, required, divisors: work.divisors })
    }

    /// Σⱼ (rowⱼ/s)(B)·vⱼ up to a factor, by Horner's scheme.
    fn generator(
        &self,
        job: &Job,
        starts: &[usize],
        row: &[MultiPoly],
        s: &MultiPoly,
        x: usize,
    ) -> Result<Vec<MultiPoly>> {
        let [_, quotients, _] = MultiPoly::from_coefficients(x + 1, row.to_vec()).pseudo_divide(job, s, x)?;
        let mut w = vec![MultiPoly::ZERO; self.order];
        for weights in quotients.coefficients(x).iter().rev() {
            w = self.apply(job, &w)?;
            starts.iter().zip(weights.powers(x + 1)).for_each(|(&i, weight)| w[i] = &w[i] + weight);
        }
        Ok(w)
    }

    /// `len` vectors w, Aw, …, times one factor that leaves them without denominators and in short form.
    fn sequence(&self, job: &Job, piece: &Piece, mut w: Vec<MultiPoly>, len: usize) -> Result<Rows> {
        let mut all = Vec::new();
        for power in (0..len).rev() {
            let scale = self.denominator.pow(job, power)?;
            all.extend(w.iter().map(|entry| entry.times(job, &scale)).collect::<Result<Vec<_>>>()?);
            w = self.apply(job, &w)?;
        }
        let all = piece.shortened(job, all)?;
        Ok(all.chunks(self.order).map(<[_]>::to_vec).collect())
    }
}

fn unit(len: usize, at: usize) -> Vec<MultiPoly> {
    (0..len).map(|i| i64::from(i == at).into()).collect()
}

pub(super) fn dot<'a>(job: &Job, mut pairs: impl Iterator<Item = (&'a MultiPoly, &'a MultiPoly)>) -> Result<MultiPoly> {
    pairs.try_fold(MultiPoly::ZERO, |mut sum, (a, b)| sum.add_product(job, Sign::Positive, a, b).map(|()| sum))
}

pub(super) fn frobenius(job: &Job, piece: &Piece, x: usize, a: &Operator, transform: bool) -> Result<Generic> {
    let Invariants { factors, bases, required, divisors } = a.invariants(job, piece, x, transform)?;
    let columns = bases.concat();
    let row =
        |i: usize| columns.iter().map(|column| Entry::over(job, piece, &column[i..=i], &MultiPoly::ONE)).collect();
    let answer = RegimeAnswer::Frobenius {
        invariant_factors: factors.iter().map(|s| Entry::monic(job, piece, s, x)).collect::<Result<_>>()?,
        transform: transform.then(|| (0..a.order).map(row).collect::<Result<_>>()).transpose()?,
    };
    Ok(Generic { answer, shape: factors.iter().map(|s| s.degree(x)).collect(), required, divisors })
}
