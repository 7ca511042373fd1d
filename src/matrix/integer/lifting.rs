//! Dixon's p-adic lifting of the dependence of one column on the pivot columns to its left.
//!
//! For those columns S and the free column c, keep c + S·y = pᵏ·r exactly, in all rows. Each step finds the next digit
//! of y from the pivot rows. If another row of r is then no multiple of p, there is no dependence: the prime was unlucky.
//! Otherwise any u ≡ d·y has d·c + S·u ≡ 0 (mod pᵏ). Once u and d are so short that this vector is below pᵏ, it is zero.
//! So lifting ends as early as the answer's size allows, and needs no further check.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::sync::OnceLock;

use dashu_base::{BitTest, DivRem};
use dashu_int::{IBig, UBig};

use super::IntMatrix;
use super::kernel::primitive;
use crate::arith::crt::short_fraction;
use crate::arith::digits::{magnitude_bits, word_count};
use crate::arith::field::{Field, Shape};
use crate::arith::prime::Prime;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::matrix::modular::{Basis, ModMatrix, padded};

/// The columns of a matrix, eliminated modulo one prime.
pub(super) struct Lifting<'a> {
    a: &'a IntMatrix,
    field: Field,
    basis: Basis,
    pivots: Vec<usize>,
    /// The rows, with those of the pivots first. Every vector here has its places in this order.
    order: Vec<usize>,
    /// Each basis vector as a combination of the pivot columns.
    combinations: ModMatrix,
    /// Digit t in base p of pivot column k is row k of plane t. A matrix of full rank never needs them.
    planes: OnceLock<Vec<ModMatrix>>,
}

impl<'a> Lifting<'a> {
    pub(super) fn new(job: &Job, a: &'a IntMatrix, prime: Prime) -> Result<Self> {
        let (field, most) = (Field::new(prime), a.rows.min(a.cols));
        let mut columns = ModMatrix::zero(a.cols, a.rows)?;
        for i in 0..a.rows {
            job.poll()?;
            a.row(i).iter().enumerate().for_each(|(j, x)| columns.row_mut(j)[i] = field.residue(prime.reduce(x)));
        }
        let (mut basis, mut combinations) = (Basis::new(most, a.rows)?, ModMatrix::zero(most, most)?);
        let (mut pivots, mut order) = (Vec::new(), (0..a.rows).collect::<Vec<_>>());
        basis.eliminate(job, &field, &mut columns, |col, pivot, factors| {
            let k = pivots.len();
            let (earlier, combination) = combinations.split(k, Shape::Lower);
            combination[k] = 1.0;
            field.combine_scaled(&mut combination[..padded(k + 1)], factors, earlier, pivot.inverse);
            order.swap(k, pivot.place);
            pivots.push(col);
        })?;
        Ok(Self { a, field, basis, pivots, order, combinations, planes: OnceLock::new() })
    }

    pub(super) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The kernel vectors of these free columns, or `None` if the prime was unlucky. Unless they are to be `kept`, each is
    /// only shown to exist, and is left empty.
    pub(super) fn vectors(&self, job: &Job, free: &[usize], kept: bool) -> Result<Option<Vec<Vec<IBig>>>> {
        let Some((&last, others)) = free.split_last() else { return Ok(Some(Vec::new())) };
        let height = self.height(&self.pivots);
        let Some((vector, steps)) = self.vector(job, last, height, &UBig::ONE)? else { return Ok(None) };
        if kept {
            let words = word_count(&vector).saturating_mul(free.len());
            job.admit(Limit::Entries, words, || format!("an answer of {} vectors with such long entries", free.len()))?;
        }
        // Most vectors have nearly the same denominator, and knowing it halves their steps.
        let hint = UBig::from_words(vector[last].as_sign_words().1);
        let work = (steps * self.a.rows * (self.pivots.len() + 200) * (2 + height / 23)).saturating_mul(others.len());
        let finish = |v, col| if kept { primitive(job, v, col) } else { Ok(Vec::new()) };
        let other = |&col: &usize| self.vector(job, col, height, &hint)?.map(|(v, _)| finish(v, col)).transpose();
        Ok(job.map(work, others, other)?.into_iter().chain([Some(finish(vector, last)?)]).collect())
    }

    fn height(&self, columns: &[usize]) -> usize {
        (0..self.a.rows).flat_map(|i| columns.iter().map(move |&j| magnitude_bits(&self.a[(i, j)]))).max().unwrap_or(0)
    }

    /// The digits of some columns in base p, each in the range of a residue.
    fn digits(&self, job: &Job, columns: &[usize]) -> Result<Vec<ModMatrix>> {
        let (p, mut planes) = (self.field.prime().get() as i32, vec![ModMatrix::zero(columns.len(), self.a.rows)?]);
        for (place, &i) in self.order.iter().enumerate() {
            for (k, &j) in columns.iter().enumerate() {
                let mut t = 0;
                // Sets the next digit from a remainder, and gives the carry.
                let mut push = |remainder: i32| -> Result<i32> {
                    if t == planes.len() {
                        planes.push(ModMatrix::zero(columns.len(), self.a.rows)?);
                    }
                    let carry = i32::from(remainder > p / 2) - i32::from(remainder < -(p / 2));
                    planes[t].row_mut(k)[place] = (remainder - carry * p).into();
                    t += 1;
                    Ok(carry)
                };
                let mut long = Cow::Borrowed(&self.a[(i, j)]);
                let mut rest = loop {
                    if let Ok(short) = i64::try_from(&*long) {
                        break short;
                    }
                    job.poll()?;
                    let (quotient, remainder) = (&*long).div_rem(p);
                    long = Cow::Owned(quotient + push(remainder)?);
                };
                while rest.unsigned_abs() >= p as u64 {
                    rest = rest / i64::from(p) + i64::from(push((rest % i64::from(p)) as i32)?);
                }
                while rest != 0 {
                    rest = push(rest as i32)?.into();
                }
            }
            job.poll()?;
        }
        Ok(planes)
    }

    /// The vector of one free column, and the steps that it took. No pivot column has more bits than `height`.
    fn vector(&self, job: &Job, free: usize, height: usize, hint: &UBig) -> Result<Option<(Vec<IBig>, usize)>> {
        if self.planes.get().is_none() {
            let planes = self.digits(job, &self.pivots)?;
            self.planes.get_or_init(|| planes);
        }
        let (field, planes) = (&self.field, self.planes.get().map_or(&[][..], Vec::as_slice));
        let count = self.pivots.partition_point(|&col| col < free);
        let mut residual: VecDeque<ModMatrix> = self.digits(job, &[free])?.into();
        while residual.len() <= planes.len() {
            residual.push_back(ModMatrix::zero(1, self.a.rows)?);
        }
        // |d·c + S·u| < 2^(bits of d + weights[0]) + 2^(bits of u + weights[1]), halved.
        let weights = [self.height(&[free]) + 1, height + count.bit_len() + 1];
        let (mut factors, mut digits, mut attempt) = (vec![0.0; padded(count)], Vec::new(), 1);
        let mut y = factors.clone();
        for steps in 1.. {
            let [low, carry, ..] = residual.make_contiguous() else { unreachable!("there is a plane to carry into") };
            field.combine_carrying(low.row_mut(0), carry.row_mut(0), &[], planes[0].corner(0, 0));
            self.basis.factors(field, low.row(0), count, &mut factors);
            y.fill(0.0);
            field.combine(&mut y, &factors[..count], self.combinations.shaped(Shape::Lower));
            digits.extend(y[..count].iter().map(|&digit| digit as i32));
            for (t, plane) in planes.iter().enumerate() {
                job.poll()?;
                let (low, high) = residual.make_contiguous().split_at_mut(t + 1);
                field.combine_carrying(low[t].row_mut(0), high[0].row_mut(0), &y[..count], plane.corner(0, 0));
            }
            if residual[0].row(0).iter().any(|&x| x != 0.0) {
                break;
            }
            residual.rotate_left(1);
            if steps == attempt {
                attempt += 1 + steps / 4;
                if let Some(v) = self.reconstruct(job, free, &digits, steps, weights, hint)? {
                    return Ok(Some((v, steps)));
                }
            }
        }
        Ok(None)
    }

    /// The kernel vector, if these `digits` of y, one step after another, are enough to prove it.
    fn reconstruct(
        &self,
        job: &Job,
        free: usize,
        digits: &[i32],
        steps: usize,
        weights: [usize; 2],
        hint: &UBig,
    ) -> Result<Option<Vec<IBig>>> {
        let (p, count) = (self.field.prime().get(), digits.len() / steps);
        let modulus = UBig::from(p).pow(steps);
        let [Some(denominator_bits), Some(entry_bits)] = weights.map(|w| (modulus.bit_len() - 1).checked_sub(w)) else {
            return Ok(None);
        };
        let (mut denominator, mut entries) = (hint.clone(), Vec::<IBig>::with_capacity(count));
        for k in 0..count {
            if denominator.bit_len() > denominator_bits {
                return Ok(None);
            }
            let y = p_adic_value(p, &(0..steps).map(|step| digits[step * count + k]).collect::<Vec<_>>());
            let Some((entry, factor)) = short_fraction(job, &(y * &denominator), &modulus)? else { return Ok(None) };
            if magnitude_bits(&entry) > entry_bits {
                return Ok(None);
            }
            if !factor.is_one() {
                entries.iter_mut().for_each(|x| *x *= &factor);
                denominator *= factor;
            }
            entries.push(entry);
        }
        if denominator.bit_len() > denominator_bits || entries.iter().any(|x| magnitude_bits(x) > entry_bits) {
            return Ok(None);
        }
        let mut v = vec![IBig::ZERO; self.a.cols];
        self.pivots.iter().zip(entries).for_each(|(&col, x)| v[col] = x);
        v[free] = denominator.into();
        Ok(Some(v))
    }
}

/// Σ digitₜ·pᵗ.
fn p_adic_value(p: u32, digits: &[i32]) -> IBig {
    if digits.len() > 256 {
        let (low, high) = digits.split_at(digits.len() / 2);
        return p_adic_value(p, high) * UBig::from(p).pow(low.len()) + p_adic_value(p, low);
    }
    let (p, square) = (i64::from(p), u64::from(p).pow(2));
    let pair = |pair: &[i32]| pair.iter().rev().fold(0, |x, &digit| x * p + i64::from(digit));
    digits.chunks(2).rev().fold(IBig::ZERO, |x, digits| x * square + pair(digits))
}
