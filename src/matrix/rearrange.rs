//! New matrices from the entries of old ones: the transpose, the real form of a complex matrix, and a vector.

use std::borrow::Cow;

use super::{Matrix, RealMatrix, Values};
use crate::arith::Number;
use crate::error::Result;

impl RealMatrix {
    /// `(row, column, place)` of each nonzero entry.
    pub(crate) fn all_nonzeros(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        (0..self.rows()).flat_map(move |i| self.nonzeros(i).map(move |(j, at)| (i, j, at)))
    }

    pub(crate) fn transpose(&self) -> Result<Self> {
        let (rows, cols) = (self.rows(), self.cols());
        if self.is_dense() {
            let places = (0..cols).flat_map(|j| (0..rows).map(move |i| i * cols + j));
            return Ok(Self::dense(cols, rows, self.values().gather(places)).with_origin(self.origin()));
        }
        let (positions, places): (Vec<_>, Vec<_>) = self.all_nonzeros().map(|(i, j, at)| ((j, i), at)).unzip();
        Ok(Self::sparse(cols, rows, &positions, &self.values().gather(places.into_iter()))?.with_origin(self.origin()))
    }
}

impl Matrix {
    /// The entries, if this is one row or one column.
    pub(crate) fn vector(&self) -> Option<Vec<Number>> {
        let (rows, cols) = (self.rows(), self.cols());
        (rows.min(cols) <= 1).then(|| (0..rows * cols).map(|k| self.entry(k / cols, k % cols)).collect())
    }

    /// A square matrix as it is, or its embedding if it is complex. `question` is as for [`order`](Self::order).
    pub(crate) fn real_form(&self, question: &str) -> Result<Cow<'_, RealMatrix>> {
        self.order(question)?;
        self.as_real(false)
    }

    /// The embedding if the matrix is complex or stands `beside_complex` ones, and else the matrix itself.
    pub(crate) fn as_real(&self, beside_complex: bool) -> Result<Cow<'_, RealMatrix>> {
        Ok(if self.is_real() && !beside_complex { Cow::Borrowed(&self.re) } else { Cow::Owned(self.embedding()?) })
    }

    /// The real matrix of twice the size in which each entry x + iy has become [x, −y; y, x]. It acts on vectors
    /// whose real and imaginary parts alternate. If square, it is similar to the direct sum of A and its conjugate.
    fn embedding(&self) -> Result<RealMatrix> {
        let parts: Vec<&RealMatrix> = std::iter::once(&self.re).chain(&self.im).collect();
        let (mut positions, mut sources) = (Vec::new(), Vec::new());
        for (imaginary, part) in parts.iter().enumerate() {
            for (i, j, at) in part.all_nonzeros() {
                positions.extend([(2 * i, 2 * j + imaginary), (2 * i + 1, 2 * j + 1 - imaginary)]);
                sources.extend([(imaginary, at, imaginary == 1), (imaginary, at, false)]);
            }
        }
        let values = match (parts[0].values(), parts[parts.len() - 1].values()) {
            (
                Values::Floats { data: re, reading, precision },
                Values::Floats { data: im, reading: r, precision: p },
            ) if (reading, precision) == (r, p) => {
                let signed =
                    |(part, at, negate): (usize, usize, bool)| [re, im][part][at] * [1.0, -1.0][negate as usize];
                Values::Floats { data: sources.into_iter().map(signed).collect(), reading: *r, precision: *p }
            }
            _ => {
                let signed = |(part, at, negate): (usize, usize, bool)| {
                    let value = parts[part].values().exact(at).into_owned();
                    if negate { -value } else { value }
                };
                Values::Exact(sources.into_iter().map(signed).collect())
            }
        };
        RealMatrix::sparse(2 * self.rows(), 2 * self.cols(), &positions, &values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matrix::{Layout, Reading};

    #[test]
    fn a_complex_row_embeds_and_transposes_in_either_storage() {
        let re = Matrix::from_f64(&[0.1, 0.0], 1, 2, Layout::RowMajor, Reading::Typed).unwrap();
        assert_eq!(Matrix::from(re.re.transpose().unwrap()).to_string(), "[1/10; 0]");
        for reading in [Reading::Typed, Reading::Binary] {
            let im = Matrix::from_f64(&[2.0, -3.0], 1, 2, Layout::RowMajor, reading).unwrap();
            let real = Matrix::from_parts(re.clone(), im).unwrap().embedding().unwrap();
            assert_eq!(Matrix::from(real.transpose().unwrap()).to_string(), "[1/10, 2; -2, 1/10; 0, -3; 3, 0]");
        }
    }
}
