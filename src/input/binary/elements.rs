//! Arrays of machine numbers, and the matrices that they hold.

use dashu_ratio::RBig;

use super::stream::{Stream, corrupt, grow};
use crate::arith::float::{self, Precision};
use crate::error::{Error, Result, reserve};
use crate::matrix::{Layout, Matrix, Reading, RealMatrix, Values};

/// How one number is stored. Integers have 1, 2, 4 or 8 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Element {
    Signed(usize),
    Unsigned(usize),
    Single,
    Double,
}

impl Element {
    pub(super) fn size(self) -> usize {
        match self {
            Self::Signed(size) | Self::Unsigned(size) => size,
            Self::Single => 4,
            Self::Double => 8,
        }
    }
}

/// The numbers of an array, each as 64 bits.
pub(super) struct Elements {
    element: Element,
    words: Vec<u64>,
}

impl Elements {
    pub(super) fn read(stream: &mut Stream, element: Element, count: usize) -> Result<Self> {
        let (size, big_endian, mut words) = (element.size(), stream.big_endian, Vec::new());
        stream.chunks(count.saturating_mul(size), |chunk| {
            grow(&mut words, chunk.len() / size)?;
            let append = |word: u64, byte: &u8| word << 8 | u64::from(*byte);
            words.extend(chunk.chunks_exact(size).map(|bytes| match (<[u8; 8]>::try_from(bytes), big_endian) {
                (Ok(bytes), false) => u64::from_le_bytes(bytes),
                (_, false) => bytes.iter().rev().fold(0, append),
                (_, true) => bytes.iter().fold(0, append),
            }));
            Ok(())
        })?;
        Ok(Self { element, words })
    }

    pub(super) fn len(&self) -> usize {
        self.words.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.words.truncate(len);
    }

    /// The numbers at the even and at the odd places.
    pub(super) fn unzip(&self) -> [Self; 2] {
        [0, 1].map(|first| Self { words: self.words.iter().skip(first).step_by(2).copied().collect(), ..*self })
    }

    /// `None` for a float.
    fn integer(&self, word: u64) -> Option<i128> {
        match self.element {
            Element::Signed(size) => Some(((word << (64 - 8 * size)) as i64 >> (64 - 8 * size)).into()),
            Element::Unsigned(_) => Some(word.into()),
            _ => None,
        }
    }

    fn float(&self, word: u64) -> f64 {
        match self.element {
            Element::Single => f32::from_bits(word as u32).into(),
            Element::Double => f64::from_bits(word),
            _ => self.integer(word).unwrap_or_default() as f64,
        }
    }

    /// The numbers as sizes or indices.
    pub(super) fn naturals(&self) -> Result<Vec<usize>> {
        let natural = |&word: &u64| match self.float(word) {
            x if x as usize as f64 == x => Ok(x as usize),
            _ => Err(corrupt("a size or an index is not a natural number")),
        };
        self.words.iter().map(natural).collect()
    }

    /// The dense matrix. Floats have the `precision` of their variable, which may be stored in a narrower type.
    pub(super) fn matrix(
        &self,
        shape: (usize, usize),
        layout: Layout,
        reading: Reading,
        precision: Precision,
    ) -> Result<Matrix> {
        let (rows, cols) = shape;
        if self.len() != rows * cols {
            return Err(corrupt(&format!("a {rows}×{cols} matrix has {} entries", self.len())));
        }
        let (down, across) = if layout == Layout::RowMajor { (cols, 1) } else { (1, rows) };
        let by_rows = (0..rows).flat_map(|i| (0..cols).map(move |j| self.words[i * down + j * across]));
        let is_integer = self.integer(0).is_some();
        if is_integer && self.words.iter().any(|&word| self.float(word).abs() >= float::power_of_two(53)) {
            let mut data = reserve(self.len())?;
            data.extend(by_rows.map(|word| RBig::from(self.integer(word).unwrap_or_default())));
            return Ok(RealMatrix::dense(rows, cols, Values::Exact(data)).into());
        }
        let mut data = reserve(self.len())?;
        by_rows.for_each(|word| data.push(self.float(word)));
        if is_integer {
            return Matrix::from_floats(data, rows, cols, Reading::Binary, Precision::Double).map(Matrix::of_integers);
        }
        let precision = if self.element == Element::Double { Precision::Double } else { precision };
        Matrix::from_floats(data, rows, cols, reading, precision)
    }

    /// The sparse matrix that has these numbers at `positions`.
    pub(super) fn scattered(
        &self,
        shape: (usize, usize),
        positions: &[(usize, usize)],
        reading: Reading,
    ) -> Result<Matrix> {
        if let Some((_, (i, j))) = self.words.iter().zip(positions).find(|(word, _)| !self.float(**word).is_finite()) {
            let (row, col) = (i.saturating_add(1), j.saturating_add(1));
            return Err(Error::input(format!("the entry in row {row}, column {col} is not a finite number")));
        }
        let values = self.matrix((1, positions.len()), Layout::RowMajor, reading, Precision::Double)?;
        Ok(RealMatrix::sparse(shape.0, shape.1, positions, values.re.values())?.into())
    }
}
