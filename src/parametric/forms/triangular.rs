//! The triangular Smith form of Corless, Giesbrecht, Rafiee Sevyeri and Saunders, from minors of polynomial size.
//!
//! Let A be m×n, of degree d in x. Hermite's form of \[A I\] is U·\[A I\], where U is its pivot columns times the
//! inverse of those of \[A I\]. By Cramer's rule U has degree at most D = min(m − 1, n)·d. So the rows of the form lie
//! in the span over K of the m(D + 1) rows xᵏ·Aᵢ with k ≤ D. Order their coordinates by column, then by falling power.
//! In the reduced echelon form, the last row that starts in a column of A has all that defines Hermite's row, and is
//! that row. Its entries are minors, and the one divisor is a minor too.
//!
//! For a random unit triangular R, each pivot of Hermite's form of A·R divides all that is below and to the right of
//! it. That is checked, while column operations clear the rows. It needs the columns of A that are not zero to be
//! independent: no constant R puts the gcd of \[x², x + 1\] first. So any others are cleared by Hermite's form of Aᵀ.

use dashu_base::BitTest;

use super::Reduction;
use crate::arith::random::Random;
use crate::error::Result;
use crate::parametric::echelon::Echelon;
use crate::poly::multivariate::MultiPoly;

/// Bounds on an entry.
#[derive(Clone, Copy)]
pub(super) struct Room {
    total_degree: usize,
    height: usize,
}

impl Room {
    pub(super) const ANY: Self = Self { total_degree: usize::MAX, height: usize::MAX };

    pub(super) fn holds(self, f: &MultiPoly) -> bool {
        f.total_degree() <= self.total_degree && f.height() <= self.height
    }
}

/// A column and a power of x.
type Coordinate = (usize, usize);

impl Reduction<'_> {
    /// D + 1.
    fn shifts(&self) -> usize {
        let degree = self.rows.iter().flatten().map(|f| f.degree(self.x)).max().unwrap_or(0);
        self.rows.len().saturating_sub(1).min(self.right.len()) * degree + 1
    }

    /// What a minor can take: it is a sum of at most N! products of N coefficients.
    pub(super) fn room_of_minors(&self) -> Room {
        let order = self.rows.len().saturating_mul(self.shifts());
        let entries = || self.rows.iter().chain(&self.left).flatten();
        let most = |size: &dyn Fn(&MultiPoly) -> usize| entries().map(size).max().unwrap_or(0).saturating_mul(order);
        let in_parameters = |f: &MultiPoly| f.powers(self.x).iter().map(MultiPoly::total_degree).max().unwrap_or(0);
        let in_x = entries().map(|f| f.degree(self.x)).max().unwrap_or(0) + self.shifts();
        Room {
            total_degree: most(&in_parameters).saturating_add(in_x),
            height: most(&|f| f.height() + f.term_count().bit_len() + order.bit_len()),
        }
    }

    /// As [`hermite`](Self::hermite).
    pub(super) fn hermite_by_minors(&mut self) -> Result<Vec<usize>> {
        let (job, x, shifts, cols) = (self.job, self.x, self.shifts(), self.right.len());
        let joined: Vec<Vec<&MultiPoly>> =
            self.rows.iter().zip(&self.left).map(|(row, left)| row.iter().chain(left).collect()).collect();
        let length = |j: usize| joined.iter().map(|row| row[j].degree(x)).max().unwrap_or(0) + shifts;
        let lengths: Vec<usize> = (0..joined.first().map_or(0, Vec::len)).map(length).collect();
        job.admit_dense(joined.len().saturating_mul(shifts), lengths.iter().sum())?;

        let mut echelon = Echelon::new(joined.len() * shifts);
        let (mut pivots, mut dependent) = (Vec::<Coordinate>::new(), Vec::new());
        for (j, power) in lengths.iter().enumerate().flat_map(|(j, &len)| (0..len).rev().map(move |power| (j, power))) {
            let coefficient = |f: &MultiPoly, k: usize| f.powers(x).get(power.checked_sub(k)?).cloned();
            let shifted = |k: usize| joined.iter().map(move |row| coefficient(row[j], k).unwrap_or_default());
            let mut column: Vec<MultiPoly> = (0..shifts).flat_map(shifted).collect();
            echelon.reduce(job, &mut column, 0)?;
            match echelon.best_pivot(job, self.piece, &[&column])? {
                Some((_, row)) => {
                    echelon.push(row, column);
                    pivots.push((j, power));
                }
                None => dependent.push(((j, power), column, echelon.rank())),
            }
        }

        let lowest: Vec<usize> =
            (0..pivots.len()).filter(|&k| pivots.get(k + 1).is_none_or(|next| next.0 > pivots[k].0)).collect();
        let zero_row: Vec<Vec<MultiPoly>> = lengths.iter().map(|&len| vec![MultiPoly::ZERO; len]).collect();
        let mut form = vec![zero_row; joined.len()];
        for (row, &k) in form.iter_mut().zip(&lowest) {
            row[pivots[k].0][pivots[k].1] = echelon.determinant().clone();
        }
        for ((j, power), mut column, done) in dependent {
            echelon.reduce(job, &mut column, done)?;
            let mut minors = echelon.combination(job, &column)?;
            form.iter_mut().zip(&lowest).for_each(|(row, &k)| row[j][power] = std::mem::take(&mut minors[k]));
        }
        self.divisors.push(echelon.determinant().clone());
        for (i, row) in form.into_iter().enumerate() {
            let entry = |powers| self.piece.chain.cleaned(job, MultiPoly::from_coefficients(x, powers), x);
            self.rows[i] = row.into_iter().map(entry).collect::<Result<_>>()?;
            self.left[i] = self.rows[i].split_off(cols);
            self.remove_content(i)?;
        }
        Ok(lowest.into_iter().map(|k| pivots[k].0).filter(|&j| j < cols).collect())
    }

    /// Smith's form but for the scale of its rows, and the rank. The entries of R come from ever wider ranges.
    pub(super) fn smith_by_minors(mut self) -> Result<(Self, usize)> {
        let (mut random, mut range) = (Random::new(0), 2);
        let mut is_compressed = false;
        loop {
            let (mut work, cols) = (self.clone(), self.right.len());
            work.transpose();
            for (j, k) in (0..cols).flat_map(|j| (j + 1..cols).map(move |k| (j, k))) {
                work.combine(j, &MultiPoly::ONE, k, &random.between(-range, range).into())?;
            }
            work.transpose();
            let rank = work.hermite_by_minors()?.len();
            if work.clear_rows(rank)? {
                return Ok((work, rank));
            }
            if rank < cols && !std::mem::replace(&mut is_compressed, true) {
                self.transpose();
                self.hermite_by_minors()?;
                self.transpose();
            }
            range = (4 * range).min(1 << 40);
        }
    }

    /// Makes Hermite's form diagonal, if it is a triangular Smith form.
    fn clear_rows(&mut self, rank: usize) -> Result<bool> {
        self.transpose();
        for k in 0..rank {
            if self.rows[k][k].is_zero() || !self.reduce_column(k + 1..self.rows.len(), k, k)? {
                return Ok(false);
            }
        }
        self.transpose();
        for k in 1..rank {
            let (remainder, _) = self.rows[k][k].pseudo_remainder(self.job, &self.rows[k - 1][k - 1], self.x)?;
            if !self.piece.chain.vanishes(self.job, &remainder)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Rows, diagonal, transposed};
    use super::*;
    use crate::context::{Job, with_job};
    use crate::parametric::frobenius::dot;
    use crate::parametric::sets::Conditions;
    use crate::poly::multivariate::samples::random_multi;

    fn product(job: &Job, a: &Rows, columns: &Rows) -> Rows {
        a.iter().map(|row| columns.iter().map(|column| dot(job, row.iter().zip(column)).unwrap()).collect()).collect()
    }

    #[test]
    fn minors_give_the_forms_of_euclid_with_their_transforms() {
        let mut random = Random::new(1);
        let root_of_2 = MultiPoly::from_coefficients(0, [-2, 0, 1].map(MultiPoly::from).into());
        with_job(|job| {
            for (case, (m, n)) in [(1, 2), (2, 1), (2, 2), (2, 3), (3, 2)].repeat(12).into_iter().enumerate() {
                let zero = Vec::from_iter((case % 2 == 1).then(|| root_of_2.clone()));
                let piece = &Conditions { zero, nonzero: Vec::new() }.pieces(job).unwrap()[0];
                let mut a: Rows =
                    (0..m).map(|_| (0..n).map(|_| random_multi(job, &mut random, 2, 1)).collect()).collect();
                // Every third has a row with a factor, and so a Smith form that is not trivial.
                if case % 3 == 0 {
                    a[0] = a[m - 1].iter().map(|f| f.times(job, &a[0][0]).unwrap()).collect();
                }
                let mut given = Reduction::new(job, piece, 1, a.clone(), n).unwrap();
                [given.left, given.right] = [m, n].map(|order| diagonal(&vec![MultiPoly::ONE; order]));
                let [mut hermite, mut by_euclid, mut smith_by_euclid] = [(); 3].map(|()| given.clone());
                let pivots = hermite.hermite_by_minors().unwrap();
                assert_eq!(by_euclid.hermite_by_euclid().unwrap(), pivots);
                let (smith, rank) = given.smith_by_minors().unwrap();
                assert_eq!(smith_by_euclid.smith_by_euclid().unwrap(), rank);
                for (found, plain, pivots) in
                    [(hermite, by_euclid, pivots), (smith, smith_by_euclid, (0..rank).collect())]
                {
                    let is_zero = |f: MultiPoly| piece.chain.vanishes(job, &f).unwrap();
                    let image = product(job, &product(job, &found.left, &transposed(&a, n)), &found.right);
                    for (i, j) in (0..m).flat_map(|i| (0..n).map(move |j| (i, j))) {
                        assert!(is_zero(&image[i][j] - &found.rows[i][j]));
                        let [f, g] = [&found, &plain].map(|work| &work.rows[i]);
                        let [u, v] = [f, g].map(|row| row[pivots.get(i).copied().unwrap_or(j)].leading(1));
                        assert!(is_zero(MultiPoly::cross(job, [&f[j], v], [&g[j], u]).unwrap()));
                    }
                    let determinant = crate::poly::multivariate::samples::determinant(job, &found.left);
                    assert!(!is_zero(determinant.clone()) && is_zero(determinant.derivative(1)));
                }
            }
        });
    }
}
