//! The matrices of a plant, and the exact removal of what a property cannot see or a disturbance cannot move.
//!
//! Let the rows of O span the least space that holds the rows L and is invariant under A. Then OA = ĀO and L = L̄O, so
//! x̄ = Ox obeys x̄' = Āx̄ + OB·input and has Lx = L̄x̄. With O in reduced echelon form, Ā and L̄ are the pivot columns of
//! OA and L. The same step on the transposes leaves the states that some columns can move.

use super::numbers::{Sparse, enclose, enclose_rows};
use crate::algebraic::{Element, NumberField};
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::matrix::Dense;
use crate::reach::{Coefficients, Problem, Variable};
use crate::verified::Interval;

/// Exact reduction is given up past this many states, or this many bits in one number.
const MOST_STATES: usize = 128;
const MOST_BITS: usize = 2048;

/// x' = Ax + B·input, seen through some rows.
pub(super) struct Plant {
    pub(super) a: Coefficients,
    pub(super) b: Vec<Sparse>,
    pub(super) seen: Vec<Sparse>,
    /// Its states from those of the problem, unless they are the same.
    pub(super) states: Option<Vec<Sparse>>,
}

/// The weights of states and outputs in a linear form. Other variables are passed over.
pub(super) type Form = [(Variable, Element)];

/// Σ weight·rows[place].
pub(super) fn combine(weights: &[(usize, Interval)], rows: &[Sparse]) -> Sparse {
    let mut sums = std::collections::BTreeMap::new();
    for &(i, weight) in weights {
        for &(j, x) in &rows[i] {
            let sum = sums.entry(j).or_insert(Interval::ZERO);
            *sum = *sum + weight * x;
        }
    }
    sums.into_iter().filter(|(_, x)| !x.is_zero()).collect()
}

impl Plant {
    /// The plant as it is given, driven by its inputs, and again driven by the disturbances with these `gains`.
    pub(super) fn given(
        job: &Job,
        problem: &Problem,
        forms: &[&Form],
        gains: &[Vec<(usize, Element)>],
    ) -> Result<[Self; 2]> {
        let (field, n) = (problem.field(), problem.order());
        let mut variables: Vec<Sparse> = (0..n).map(|i| vec![(i, Interval::ONE)]).collect();
        if let Some(c) = &problem.c {
            variables.extend(enclose_rows(job, field, c)?);
        }
        let row = |form: &&Form| {
            job.poll()?;
            let place = |variable| match variable {
                Variable::State(i) => Some(i),
                Variable::Output(i) => Some(n + i),
                _ => None,
            };
            let weights =
                form.iter().filter_map(|(v, x)| Some((place(*v)?, x))).map(|(i, x)| Ok((i, enclose(job, field, x)?)));
            Ok(combine(&weights.collect::<Result<Sparse>>()?, &variables))
        };
        let (seen, b) = (forms.iter().map(row).collect::<Result<Vec<_>>>()?, enclose_rows(job, field, &problem.b)?);
        let gain = |(i, x): &(usize, Element)| Ok((*i, enclose(job, field, x)?));
        let gains = gains.iter().map(|row| row.iter().map(gain).collect()).collect::<Result<Vec<Sparse>>>()?;
        let pushed = b.iter().map(|row| job.poll().map(|()| combine(row, &gains))).collect::<Result<_>>()?;
        if let Coefficients::Rational(a) = &problem.a {
            job.admit(Limit::Entries, a.values().len(), || "a copy of the plant".to_owned())?;
        }
        Ok([b, pushed].map(|b| Self { a: problem.a.clone(), b, seen: seen.clone(), states: None }))
    }

    /// The same two with fewer states, if that can be done at a small cost.
    pub(super) fn reduced(
        job: &Job,
        problem: &Problem,
        forms: &[&Form],
        gains: &[Vec<(usize, Element)>],
    ) -> Result<Option<[Self; 2]>> {
        let (field, n, m) = (problem.field(), problem.order(), problem.input.len());
        if n > MOST_STATES {
            return Ok(None);
        }
        job.admit_dense(n + forms.len(), 2 * (n + m + problem.disturbances.len()))?;
        let rows_of =
            |x: &Coefficients| (0..n).map(|i| (0..x.cols()).map(|j| x.entry(i, j)).collect()).collect::<Vec<Vec<_>>>();
        let mut seen = vec![vec![Element::default(); n]; forms.len()];
        for (row, form) in seen.iter_mut().zip(forms) {
            for (variable, weight) in *form {
                match (*variable, &problem.c) {
                    (Variable::State(i), _) => row[i] = row[i].plus(1, weight),
                    (Variable::Output(i), Some(c)) => {
                        field.add_multiple(job, row, weight, &(0..n).map(|j| c.entry(i, j)).collect::<Vec<_>>())?;
                    }
                    _ => {}
                }
            }
        }
        let Some(observed) = Span::new(job, field, &rows_of(&problem.a), &seen)? else { return Ok(None) };
        let (order, seen) = (observed.rows.len(), observed.coordinates(&seen));
        let b = product(job, field, &observed.rows, &rows_of(&problem.b), m)?;
        let mut pushes = vec![vec![Element::default(); order]; problem.disturbances.len()];
        for (column, gains) in transposed(&b, m).iter().zip(gains) {
            job.poll()?;
            gains.iter().try_for_each(|(i, gain)| field.add_multiple(job, &mut pushes[*i], gain, column))?;
        }
        let Some(moved) = Span::new(job, field, &transposed(&observed.matrix, order), &pushes)? else {
            return Ok(None);
        };
        let size = moved.rows.len();
        let plant = |a: &[Vec<Element>], b: &[Vec<Element>], seen: &[Vec<Element>], states| -> Result<Self> {
            let a = Coefficients::Algebraic(Dense::new(a.len(), a.len(), a.concat()));
            Ok(Self { a, b: enclosed(job, field, b)?, seen: enclosed(job, field, seen)?, states })
        };
        let seen_of_moved = product(job, field, &seen, &transposed(&moved.rows, order), size)?;
        Ok(Some([
            plant(&observed.matrix, &b, &seen, Some(enclosed(job, field, &observed.rows)?))?,
            plant(
                &transposed(&moved.matrix, size),
                &transposed(&moved.coordinates(&pushes), size),
                &seen_of_moved,
                None,
            )?,
        ]))
    }
}

fn transposed(rows: &[Vec<Element>], cols: usize) -> Vec<Vec<Element>> {
    (0..cols).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

fn enclosed(job: &Job, field: &NumberField, rows: &[Vec<Element>]) -> Result<Vec<Sparse>> {
    let entry = |(j, x): (usize, &Element)| Ok((j, enclose(job, field, x)?));
    rows.iter().map(|row| row.iter().enumerate().filter(|(_, x)| !x.is_zero()).map(entry).collect()).collect()
}

fn product(
    job: &Job,
    field: &NumberField,
    x: &[Vec<Element>],
    y: &[Vec<Element>],
    cols: usize,
) -> Result<Vec<Vec<Element>>> {
    let mut sums = vec![vec![Element::default(); cols]; x.len()];
    for (sum, row) in sums.iter_mut().zip(x) {
        for (weight, other) in row.iter().zip(y).filter(|(weight, _)| !weight.is_zero()) {
            job.poll()?;
            field.add_multiple(job, sum, weight, other)?;
        }
    }
    Ok(sums)
}

/// An invariant space of rows, in reduced echelon form.
struct Span {
    rows: Vec<Vec<Element>>,
    pivots: Vec<usize>,
    /// Ā.
    matrix: Vec<Vec<Element>>,
}

impl Span {
    fn new(job: &Job, field: &NumberField, a: &[Vec<Element>], first: &[Vec<Element>]) -> Result<Option<Self>> {
        let (mut span, mut waiting) =
            (Self { rows: Vec::new(), pivots: Vec::new(), matrix: Vec::new() }, first.to_vec());
        while let Some(mut row) = waiting.pop() {
            for (known, &pivot) in span.rows.iter().zip(&span.pivots) {
                job.poll()?;
                let factor = row[pivot].negated();
                field.add_multiple(job, &mut row, &factor, known)?;
            }
            let Some(pivot) = row.iter().position(|x| !x.is_zero()) else { continue };
            let inverse = field.inverse(job, &row[pivot])?;
            let row = row.iter().map(|x| field.mul(job, x, &inverse)).collect::<Result<Vec<_>>>()?;
            if row.iter().any(|x| x.bits() > MOST_BITS) {
                return Ok(None);
            }
            for known in &mut span.rows {
                job.poll()?;
                let factor = known[pivot].negated();
                field.add_multiple(job, known, &factor, &row)?;
            }
            waiting.extend(product(job, field, std::slice::from_ref(&row), a, a.len())?);
            span.rows.push(row);
            span.pivots.push(pivot);
        }
        span.matrix = span.coordinates(&product(job, field, &span.rows, a, a.len())?);
        Ok(Some(span))
    }

    /// Of rows that lie in the space.
    fn coordinates(&self, rows: &[Vec<Element>]) -> Vec<Vec<Element>> {
        rows.iter().map(|row| self.pivots.iter().map(|&pivot| row[pivot].clone()).collect()).collect()
    }
}
