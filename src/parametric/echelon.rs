//! Bareiss's elimination, a column at a time.
//!
//! The arithmetic is that of ℤ\[y\], and a piece only says which entries count as zero. So every entry is a minor of
//! the input, no number of an extension field is ever inverted, and the last pivot is the only divisor that matters.

use dashu_base::Sign;

use super::sets::Piece;
use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;

static ONE: MultiPoly = MultiPoly::ONE;

/// The columns that were taken as pivots, each as it was then and with the row of its pivot.
pub(super) struct Echelon {
    steps: Vec<(usize, Vec<MultiPoly>)>,
    /// The rows without a pivot.
    open: Vec<usize>,
}

impl Echelon {
    pub(super) fn new(rows: usize) -> Self {
        Self { steps: Vec::new(), open: (0..rows).collect() }
    }

    pub(super) fn rank(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn pivot_rows(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().map(|&(row, _)| row)
    }

    /// The minor of the first `size` pivots.
    fn minor(&self, size: usize) -> &MultiPoly {
        size.checked_sub(1).map_or(&ONE, |last| &self.steps[last].1[self.steps[last].0])
    }

    /// The minor of all the pivots.
    pub(super) fn determinant(&self) -> &MultiPoly {
        self.minor(self.rank())
    }

    /// Takes a column through the steps from `first` on.
    pub(super) fn reduce(&self, job: &Job, column: &mut [MultiPoly], first: usize) -> Result<()> {
        for (k, (pivot, multipliers)) in self.steps.iter().enumerate().skip(first) {
            for &i in self.open.iter().chain(self.steps[k + 1..].iter().map(|(row, _)| row)) {
                let minor = MultiPoly::cross(job, [self.minor(k + 1), &column[i]], [&multipliers[i], &column[*pivot]])?;
                column[i] = minor.without(job, self.minor(k))?;
            }
        }
        Ok(())
    }

    /// The column and the row of the safest pivot in these reduced columns, unless all depend on the pivots so far.
    pub(super) fn best_pivot(
        &self,
        job: &Job,
        piece: &Piece,
        columns: &[&[MultiPoly]],
    ) -> Result<Option<(usize, usize)>> {
        let mut candidates = Vec::new();
        for (j, column) in columns.iter().enumerate() {
            for &i in self.open.iter().filter(|&&i| !column[i].is_zero()) {
                candidates.push((piece.risk(job, &column[i])?, j, i));
            }
        }
        candidates.sort_unstable();
        for (_, j, i) in candidates {
            if !piece.chain.vanishes(job, &columns[j][i])? {
                return Ok(Some((j, i)));
            }
        }
        Ok(None)
    }

    pub(super) fn push(&mut self, row: usize, column: Vec<MultiPoly>) {
        self.open.retain(|&i| i != row);
        self.steps.push((row, column));
    }

    /// Eliminates in the first `candidates` columns, and takes the others along. Returns the places of the pivots,
    /// whose columns are left empty.
    pub(super) fn eliminate(
        &mut self,
        job: &Job,
        piece: &Piece,
        columns: &mut [Vec<MultiPoly>],
        candidates: usize,
    ) -> Result<Vec<usize>> {
        let (mut pivots, mut free): (Vec<usize>, Vec<usize>) = (Vec::new(), (0..candidates).collect());
        while let Some((at, row)) =
            self.best_pivot(job, piece, &free.iter().map(|&j| &columns[j][..]).collect::<Vec<_>>())?
        {
            pivots.push(free.remove(at));
            self.push(row, std::mem::take(&mut columns[pivots[self.rank()]]));
            let rest: Vec<_> = columns.iter_mut().filter(|column| !column.is_empty()).collect();
            // A product of two coefficients takes about as long as 500 multiply-adds of a vector kernel.
            let work = (rest.len() * self.open.len()).saturating_mul(500 * self.determinant().term_count().pow(2));
            job.map(work, rest, |column| self.reduce(job, column, self.rank() - 1))?;
        }
        Ok(pivots)
    }

    /// The x with Σ xₖ·(k-th pivot column) = determinant·column, for a reduced column that depends on them. By
    /// Cramer's rule they are minors, so the divisions of the back-substitution are exact.
    pub(super) fn combination(&self, job: &Job, column: &[MultiPoly]) -> Result<Vec<MultiPoly>> {
        let mut x = vec![MultiPoly::ZERO; self.rank()];
        for (k, &(row, _)) in self.steps.iter().enumerate().rev() {
            let mut sum = self.determinant().times(job, &column[row])?;
            for (known, (_, later)) in x.iter().zip(&self.steps).skip(k + 1) {
                sum.add_product(job, Sign::Negative, known, &later[row])?;
            }
            x[k] = sum.without(job, self.minor(k + 1))?;
        }
        Ok(x)
    }

    /// The determinant, up to its sign, of a square matrix that is regular on the piece.
    pub(super) fn of_regular(job: &Job, piece: &Piece, mut columns: Vec<Vec<MultiPoly>>) -> Result<MultiPoly> {
        let (order, mut echelon) = (columns.len(), Self::new(columns.len()));
        echelon.eliminate(job, piece, &mut columns, order)?;
        debug_assert_eq!(echelon.rank(), order);
        Ok(echelon.determinant().clone())
    }
}
