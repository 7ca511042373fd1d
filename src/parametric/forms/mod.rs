//! The forms of Hermite and Smith over K\[x\], for the function field K of a piece, by Euclid's algorithm on rows.
//!
//! A row is only multiplied by a leading coefficient or divided by its content. Those are the divisors: where none
//! vanishes, every step is unimodular. The shape is the places and degrees of the pivots. Where the monic form H has
//! no pole, the input is a polynomial combination of its rows, and the products of Smith's diagonal divide the
//! minors. So if the true form there has the same degrees, it is H.
//!
//! Euclid's entries are mostly small, but nothing bounds them. If one outgrows the minors of the [`triangular`] form,
//! that takes over. So the divisors have polynomial degree either way.

mod triangular;

use self::triangular::Room;
use super::answer::{Entry, RegimeAnswer};
use super::echelon::Echelon;
use super::explore::Generic;
use super::sets::Piece;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;

pub(super) type Rows = Vec<Vec<MultiPoly>>;

/// A matrix over ℤ\[y\]\[x\] in which no coefficient vanishes on the piece unless it is 0.
#[derive(Clone)]
pub(super) struct Reduction<'a> {
    job: &'a Job<'a>,
    piece: &'a Piece,
    x: usize,
    pub(super) rows: Rows,
    /// What follows each row through its operations, and the same for each column. They may be empty.
    pub(super) left: Rows,
    right: Rows,
    pub(super) divisors: Vec<MultiPoly>,
    /// `None` once an entry has outgrown it. Then no further pivot is offered, and the work is void.
    room: Option<Room>,
}

fn transposed(rows: &Rows, cols: usize) -> Rows {
    (0..cols).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

fn diagonal(entries: &[MultiPoly]) -> Rows {
    let row =
        |i: usize| (0..entries.len()).map(|j| if i == j { entries[i].clone() } else { MultiPoly::ZERO }).collect();
    (0..entries.len()).map(row).collect()
}

impl<'a> Reduction<'a> {
    pub(super) fn new(job: &'a Job<'a>, piece: &'a Piece, x: usize, rows: Rows, cols: usize) -> Result<Self> {
        let clean =
            |row: Vec<MultiPoly>| row.into_iter().map(|f| piece.chain.cleaned(job, f, x)).collect::<Result<_>>();
        let rows: Rows = rows.into_iter().map(clean).collect::<Result<_>>()?;
        let (left, right) = (vec![Vec::new(); rows.len()], vec![Vec::new(); cols]);
        Ok(Self { job, piece, x, room: Some(Room::ANY), rows, left, right, divisors: Vec::new() })
    }

    fn transpose(&mut self) {
        self.rows = transposed(&self.rows, self.right.len());
        std::mem::swap(&mut self.left, &mut self.right);
    }

    fn swap(&mut self, i: usize, k: usize) {
        self.rows.swap(i, k);
        self.left.swap(i, k);
    }

    /// Row i becomes scale·(row i) − factor·(row k), over its content.
    fn combine(&mut self, i: usize, scale: &MultiPoly, k: usize, factor: &MultiPoly) -> Result<()> {
        let (job, x) = (self.job, self.x);
        for side in [&mut self.rows, &mut self.left] {
            for j in 0..side[i].len() {
                let entry = MultiPoly::cross(job, [scale, &side[i][j]], [factor, &side[k][j]])?;
                side[i][j] = self.piece.chain.cleaned(job, entry, x)?;
            }
        }
        self.remove_content(i)
    }

    fn remove_content(&mut self, i: usize) -> Result<()> {
        let (job, x) = (self.job, self.x);
        let coefficients = self.rows[i].iter().chain(&self.left[i]).flat_map(|entry| entry.powers(x));
        let content = MultiPoly::common_factor(job, coefficients)?;
        if !content.is_zero() && !content.is_one() {
            for entry in self.rows[i].iter_mut().chain(&mut self.left[i]) {
                *entry = entry.without(job, &content)?;
            }
            self.divisors.push(content);
        }
        self.room = self.room.filter(|room| self.rows[i].iter().chain(&self.left[i]).all(|f| room.holds(f)));
        Ok(())
    }

    /// Reduces the entries of these rows in column j by that of row k. Tells whether all have become zero.
    fn reduce_column(&mut self, rows: std::ops::Range<usize>, k: usize, j: usize) -> Result<bool> {
        self.divisors.push(self.rows[k][j].leading(self.x).clone());
        for i in rows.clone() {
            let [scale, quotient, _] = self.rows[i][j].pseudo_divide(self.job, &self.rows[k][j], self.x)?;
            if !quotient.is_zero() {
                self.combine(i, &scale, k, &quotient)?;
            }
        }
        Ok(self.rows[rows].iter().all(|row| row[j].is_zero()))
    }

    /// The place of an entry of least degree, from row k on and in these columns, that is safest to divide by.
    fn best_pivot(&self, k: usize, cols: std::ops::Range<usize>) -> Result<Option<(usize, usize)>> {
        if self.room.is_none() {
            return Ok(None);
        }
        let mut candidates = Vec::new();
        for (i, row) in self.rows.iter().enumerate().skip(k) {
            for j in cols.clone().filter(|&j| !row[j].is_zero()) {
                let risk = self.piece.risk(self.job, row[j].leading(self.x))?;
                candidates.push((row[j].degree(self.x), risk, row[j].term_count(), i, j));
            }
        }
        Ok(candidates.into_iter().min().map(|(.., i, j)| (i, j)))
    }

    /// Brings the matrix to Hermite's form but for the scale of its rows. Returns the columns of the pivots.
    fn hermite(&mut self) -> Result<Vec<usize>> {
        let given = self.clone();
        self.room = Some(self.room_of_minors());
        let pivots = self.hermite_by_euclid()?;
        if self.room.is_some() {
            return Ok(pivots);
        }
        *self = given;
        self.hermite_by_minors()
    }

    fn hermite_by_euclid(&mut self) -> Result<Vec<usize>> {
        let mut pivots = Vec::new();
        for j in 0..self.right.len() {
            let k = pivots.len();
            while let Some((i, _)) = self.best_pivot(k, j..j + 1)? {
                self.swap(i, k);
                if self.reduce_column(k + 1..self.rows.len(), k, j)? {
                    self.reduce_column(0..k, k, j)?;
                    pivots.push(j);
                    break;
                }
            }
        }
        Ok(pivots)
    }

    /// Makes the matrix diagonal from row and column `k` on. Returns the rank.
    fn diagonalise(&mut self, mut k: usize) -> Result<usize> {
        while let Some((i, j)) = self.best_pivot(k, k..self.right.len())? {
            self.swap(i, k);
            self.rows.iter_mut().for_each(|row| row.swap(j, k));
            self.right.swap(j, k);
            if self.reduce_column(k + 1..self.rows.len(), k, k)? {
                self.transpose();
                let done = self.reduce_column(k + 1..self.rows.len(), k, k)?;
                self.transpose();
                k += usize::from(done);
            }
        }
        Ok(k)
    }

    /// Brings the matrix to Smith's form but for the scale of its rows. Returns the diagonal up to the rank.
    pub(super) fn smith(&mut self) -> Result<Vec<MultiPoly>> {
        let given = self.clone();
        self.room = Some(self.room_of_minors());
        let mut rank = self.smith_by_euclid()?;
        if self.room.is_none() {
            (*self, rank) = given.smith_by_minors()?;
        }
        Ok((0..rank).map(|k| self.rows[k][k].clone()).collect())
    }

    fn smith_by_euclid(&mut self) -> Result<usize> {
        let (job, x, chain) = (self.job, self.x, &self.piece.chain);
        let rank = self.diagonalise(0)?;
        for k in 0..rank {
            let mut i = k + 1;
            while i < rank && self.rows[k][k].degree(x) > 0 && self.room.is_some() {
                let (f, g) = (&self.rows[k][k], &self.rows[i][i]);
                if chain.vanishes(job, &g.pseudo_remainder(job, f, x)?.0)? {
                    i += 1;
                } else if self.left[k].is_empty() {
                    // With no transform to follow, subresultants give gcd and lcm at the price of one divisor.
                    let (gcd, principal) = chain.gcd(job, [f, g], x)?;
                    let lcm = chain.quotient(job, [f, &gcd], x)?.times(job, g)?;
                    self.room = self.room.filter(|room| room.holds(&gcd) && room.holds(&lcm));
                    (self.rows[k][k], self.rows[i][i]) = (gcd, lcm);
                    self.divisors.push(principal);
                } else {
                    // Row i joins row k and is reduced at once, which lowers the least degree.
                    self.combine(k, &MultiPoly::ONE, i, &MultiPoly::ONE)?;
                    self.transpose();
                    self.reduce_column(i..i + 1, k, k)?;
                    self.transpose();
                    self.diagonalise(k)?;
                    i = k + 1;
                }
            }
        }
        Ok(rank)
    }

    /// Each row over the leading coefficient of its pivot, if it has one.
    fn monic(&self, rows: &Rows, pivots: &[usize]) -> Result<Vec<Vec<Entry>>> {
        let row = |(i, row): (usize, &Vec<MultiPoly>)| {
            let scale = pivots.get(i).map_or(MultiPoly::ONE, |&j| self.rows[i][j].leading(self.x).clone());
            row.iter().map(|f| Entry::over(self.job, self.piece, f.powers(self.x), &scale)).collect()
        };
        rows.iter().enumerate().map(row).collect()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Hermite,
    Smith,
}

/// `rows` are those of the matrix as numerators, each followed by its denominator.
pub(super) fn form(
    job: &Job,
    piece: &Piece,
    x: usize,
    (rows, cols): (&Rows, usize),
    form: Form,
    transform: bool,
) -> Result<Generic> {
    let mut rows: Rows = rows.iter().map(|row| piece.substitute(job, row.clone())).collect::<Result<_>>()?;
    let denominators: Vec<MultiPoly> = rows.iter_mut().filter_map(Vec::pop).collect();
    let mut work = Reduction::new(job, piece, x, rows, cols)?;
    let has_right = transform && form == Form::Smith;
    if transform {
        job.admit_dense(denominators.len(), denominators.len())?;
        work.left = diagonal(&denominators);
    }
    if has_right {
        job.admit_dense(cols, cols)?;
        work.right = diagonal(&vec![MultiPoly::ONE; cols]);
    }
    let pivots = if form == Form::Smith { (0..work.smith()?.len()).collect() } else { work.hermite()? };
    let shape = pivots.iter().zip(&work.rows).flat_map(|(&j, row)| [j, row[j].degree(x)]).collect();
    let mut required = Vec::new();
    // The determinant of a transform does not depend on x. Where it and the pivots survive, the form is proved.
    for side in [(transform, &work.left), (has_right, &work.right)].iter().filter(|side| side.0) {
        let at_zero = side.1.iter().map(|row| row.iter().map(|f| f.powers(x)[0].clone()).collect());
        required.push(Echelon::of_regular(job, piece, at_zero.collect())?);
        required.extend(pivots.iter().zip(&work.rows).map(|(&j, row)| row[j].leading(x).clone()));
    }
    let answer = RegimeAnswer::Form {
        form: work.monic(&work.rows, &pivots)?,
        left: transform.then(|| work.monic(&work.left, &pivots)).transpose()?,
        right: has_right.then(|| work.monic(&transposed(&work.right, cols), &[])).transpose()?,
    };
    Ok(Generic { answer, shape, required, divisors: if transform { Vec::new() } else { work.divisors } })
}
