//! The storage of a real matrix: dense or sparse rows of floats or rationals.

use std::borrow::Cow;
use std::ops::Range;

use dashu_ratio::RBig;

use crate::arith::float::{self, Precision};
use crate::error::{Error, Result};

/// Which exact number a float stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// The simplest number that rounds to it: 0.1 is 1/10, and the result of `8.0 / 21.0` is 8/21.
    Typed,
    /// Its exact value, which is what a controller executes.
    Binary,
}

/// The stored entries. Floats are finite.
#[derive(Clone, Debug)]
pub(crate) enum Values {
    Floats { data: Vec<f64>, reading: Reading, precision: Precision },
    Exact(Vec<RBig>),
}

impl Values {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Floats { data, .. } => data.len(),
            Self::Exact(data) => data.len(),
        }
    }

    pub(crate) fn is_zero(&self, at: usize) -> bool {
        match self {
            Self::Floats { data, .. } => data[at] == 0.0,
            Self::Exact(data) => data[at].is_zero(),
        }
    }

    pub(crate) fn exact(&self, at: usize) -> Cow<'_, RBig> {
        match self {
            Self::Floats { data, reading: Reading::Binary, .. } => Cow::Owned(float::binary(data[at])),
            Self::Floats { data, precision, .. } => Cow::Owned(float::typed(data[at], *precision)),
            Self::Exact(data) => Cow::Borrowed(&data[at]),
        }
    }

    /// The values at the given places, in that order.
    pub(crate) fn gather(&self, places: impl Iterator<Item = usize>) -> Self {
        match *self {
            Self::Floats { ref data, reading, precision } => {
                Self::Floats { data: places.map(|at| data[at]).collect(), reading, precision }
            }
            Self::Exact(ref data) => Self::Exact(places.map(|at| data[at].clone()).collect()),
        }
    }
}

/// What the values do not tell about rounding in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// Floats are the caller's floats, and exact values were given exactly.
    AsStored,
    /// The floats only store integers.
    Integers,
    /// A decimal that shows rounding went into the exact values.
    LongDecimals,
}

#[derive(Clone, Debug)]
enum Pattern {
    Dense,
    /// Row i holds the places `starts[i]..starts[i + 1]`, with ascending `columns`.
    Sparse {
        starts: Vec<usize>,
        columns: Vec<usize>,
    },
}

/// A real matrix, by rows. A *place* is an index into its [`Values`].
#[derive(Clone, Debug)]
pub(crate) struct RealMatrix {
    rows: usize,
    cols: usize,
    pattern: Pattern,
    values: Values,
    origin: Origin,
}

impl RealMatrix {
    /// `values` holds every entry, row after row.
    pub(crate) fn dense(rows: usize, cols: usize, values: Values) -> Self {
        assert_eq!(rows * cols, values.len());
        Self { rows, cols, pattern: Pattern::Dense, values, origin: Origin::AsStored }
    }

    /// `values` holds the entries at the `(row, column)` of `positions`, counted from 0 and in any order.
    pub(crate) fn sparse(rows: usize, cols: usize, positions: &[(usize, usize)], values: &Values) -> Result<Self> {
        assert_eq!(positions.len(), values.len());
        let fault = |(i, j): (usize, usize), what: &str| {
            Err(Error::input(format!("the entry in row {}, column {} {what}", i as u128 + 1, j as u128 + 1)))
        };
        if let Some(&outside) = positions.iter().find(|&&(i, j)| i >= rows || j >= cols) {
            return fault(outside, &format!("lies outside the {rows}×{cols} matrix"));
        }
        let mut order: Vec<usize> = (0..positions.len()).collect();
        order.sort_unstable_by_key(|&at| positions[at]);
        if let Some(pair) = order.windows(2).find(|pair| positions[pair[0]] == positions[pair[1]]) {
            return fault(positions[pair[0]], "is given twice");
        }
        let starts = (0..=rows).map(|i| order.partition_point(|&at| positions[at].0 < i)).collect();
        let columns = order.iter().map(|&at| positions[at].1).collect();
        let (pattern, values) = (Pattern::Sparse { starts, columns }, values.gather(order.into_iter()));
        Ok(Self { rows, cols, pattern, values, origin: Origin::AsStored })
    }

    pub(super) fn origin(&self) -> Origin {
        self.origin
    }

    pub(super) fn with_origin(self, origin: Origin) -> Self {
        Self { origin, ..self }
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(crate) fn cols(&self) -> usize {
        self.cols
    }

    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    pub(crate) fn is_dense(&self) -> bool {
        matches!(self.pattern, Pattern::Dense)
    }

    /// The places of a row's stored entries.
    pub(crate) fn places(&self, row: usize) -> Range<usize> {
        match &self.pattern {
            Pattern::Dense => row * self.cols..(row + 1) * self.cols,
            Pattern::Sparse { starts, .. } => starts[row]..starts[row + 1],
        }
    }

    /// The column of a place in `row`.
    pub(crate) fn column(&self, row: usize, at: usize) -> usize {
        match &self.pattern {
            Pattern::Dense => at - row * self.cols,
            Pattern::Sparse { columns, .. } => columns[at],
        }
    }

    /// `(column, place)` of each nonzero entry in a row, from left to right.
    pub(crate) fn nonzeros(&self, row: usize) -> impl Iterator<Item = (usize, usize)> {
        self.places(row).filter(|&at| !self.values.is_zero(at)).map(move |at| (self.column(row, at), at))
    }

    /// The place of an entry, if it is stored.
    pub(crate) fn place(&self, row: usize, col: usize) -> Option<usize> {
        let places = self.places(row);
        match &self.pattern {
            Pattern::Dense => Some(places.start + col),
            Pattern::Sparse { columns, .. } => Some(places.start + columns[places].binary_search(&col).ok()?),
        }
    }

    pub(crate) fn entry(&self, row: usize, col: usize) -> RBig {
        self.place(row, col).map_or(RBig::ZERO, |at| self.values.exact(at).into_owned())
    }

    pub(crate) fn is_zero(&self) -> bool {
        (0..self.values.len()).all(|at| self.values.is_zero(at))
    }

    /// Whether it holds floats read as typed, one of which is not its binary value.
    pub(crate) fn readings_differ(&self) -> bool {
        let Values::Floats { data, reading: Reading::Typed, precision } = &self.values else { return false };
        data.iter().any(|&x| x != 0.0 && float::typed(x, *precision) != float::binary(x))
    }

    pub(crate) fn with_reading(&self, new: Reading) -> Self {
        let mut copy = self.clone();
        if let Values::Floats { reading, .. } = &mut copy.values {
            *reading = new;
        }
        copy
    }

    /// The rows and columns at the ascending `indices` of a square matrix.
    pub(crate) fn principal(&self, indices: &[usize]) -> Self {
        let n = indices.len();
        if self.is_dense() {
            let places = indices.iter().flat_map(|&i| indices.iter().map(move |&j| i * self.cols + j));
            return Self::dense(n, n, self.values.gather(places));
        }
        let (mut starts, mut columns, mut places) = (vec![0], Vec::new(), Vec::new());
        for &i in indices {
            for (j, at) in self.nonzeros(i) {
                if let Ok(column) = indices.binary_search(&j) {
                    columns.push(column);
                    places.push(at);
                }
            }
            starts.push(places.len());
        }
        let values = self.values.gather(places.into_iter());
        Self { rows: n, cols: n, pattern: Pattern::Sparse { starts, columns }, values, origin: Origin::AsStored }
    }
}
