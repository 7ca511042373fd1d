//! MAT files of level 4: for each variable five integers, a name, and the numbers by columns.

use super::elements::{Element, Elements};
use super::stream::{Stream, corrupt, truncated};
use crate::arith::float::Precision;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::input::variables::{self, Variable, choose, no_matrix};
use crate::input::{Import, admit_order};
use crate::matrix::{Layout, Matrix};

const HEADER: usize = 20;
/// A name is cut to a length that bounds the memory of a listing, and is far above that of real names.
const LONGEST_NAME: usize = 255;
const TEXT: usize = 1;
const SPARSE: usize = 2;

#[derive(Clone, Copy)]
struct Array<'a> {
    big_endian: bool,
    element: Element,
    kind: usize,
    rows: usize,
    cols: usize,
    complex: bool,
    name: &'a [u8],
    /// From the first number to the end of the file.
    data: &'a [u8],
}

impl<'a> Array<'a> {
    /// The decimal digits MOPT of the first integer give the byte order M, the element P and the kind T. O is 0.
    fn at(bytes: &'a [u8]) -> Option<Self> {
        let (words, _) = bytes.get(..HEADER)?.as_chunks::<4>();
        let big_endian = u32::from_le_bytes(words[0]) >= 1000;
        let word = |at: usize| if big_endian { u32::from_be_bytes(words[at]) } else { u32::from_le_bytes(words[at]) };
        let [code, rows, cols, complex, length] = [0, 1, 2, 3, 4].map(|at| word(at) as usize);
        let code = code.checked_sub(if big_endian { 1000 } else { 0 })?;
        use Element::{Double, Signed, Single, Unsigned};
        let element = *[Double, Single, Signed(4), Signed(2), Unsigned(2), Unsigned(1)].get(code / 10)?;
        let (name, data) = bytes[HEADER..].split_at_checked(length)?;
        let (name, kind) = (name.strip_suffix(&[0])?, code % 10);
        (kind <= SPARSE && complex <= 1).then_some(Self {
            big_endian,
            element,
            kind,
            rows,
            cols,
            complex: complex == 1,
            name,
            data,
        })
    }

    fn size(&self) -> usize {
        (self.rows * self.cols).saturating_mul(self.element.size() * (1 + usize::from(self.complex)))
    }

    /// `count` numbers from the one with the index `first`.
    fn numbers(&self, job: &Job, first: usize, count: usize) -> Result<Elements> {
        let data = &self.data[first * self.element.size()..];
        Elements::read(&mut Stream::new(job, data, self.big_endian), self.element, count)
    }

    /// A sparse array is stored as the columns i, j, re and perhaps im, whose last row holds the shape.
    fn shape(&self, job: &Job) -> Result<(usize, usize)> {
        let last = |column: usize| Ok(self.numbers(job, (column + 1) * self.rows - 1, 1)?.naturals()?[0]);
        match self.kind {
            TEXT => no_matrix(variables::TEXT),
            SPARSE if self.rows > 0 && matches!(self.cols, 3 | 4) => Ok((last(0)?, last(1)?)),
            SPARSE => Err(corrupt("a sparse array has neither three columns nor four")),
            _ => Ok((self.rows, self.cols)),
        }
    }

    fn load(&self, import: &Import) -> Result<Matrix> {
        let (job, reading) = (import.job, import.options.reading);
        let shape @ (rows, cols) = self.shape(job)?;
        admit_order(job, rows, cols)?;
        if self.kind != SPARSE {
            job.admit_dense(rows, cols)?;
            let numbers = |first| self.numbers(job, first, rows * cols);
            let part = |first| numbers(first)?.matrix(shape, Layout::ColumnMajor, reading, Precision::Single);
            return if self.complex { Matrix::from_parts(part(0)?, part(rows * cols)?) } else { part(0) };
        }
        job.admit(Limit::Entries, self.rows - 1, || format!("a sparse matrix of {} entries", self.rows - 1))?;
        let column = |index: usize| self.numbers(job, index * self.rows, self.rows - 1);
        let indices = column(0)?.naturals()?.into_iter().zip(column(1)?.naturals()?);
        let positions: Option<Vec<_>> = indices.map(|(i, j)| i.checked_sub(1).zip(j.checked_sub(1))).collect();
        let positions = positions.ok_or_else(|| corrupt("a sparse array has the index 0"))?;
        let part = |index| column(index)?.scattered(shape, &positions, reading);
        if self.cols == 4 { Matrix::from_parts(part(2)?, part(3)?) } else { part(2) }
    }
}

pub(crate) fn matches(bytes: &[u8]) -> bool {
    Array::at(bytes).is_some()
}

pub(crate) fn read(import: &mut Import, mut bytes: &[u8]) -> Result<Matrix> {
    let mut variables = Vec::new();
    while !bytes.is_empty() {
        import.job.poll()?;
        import.job.admit(Limit::Order, variables.len(), || "the number of variables".to_owned())?;
        let array = Array::at(bytes).ok_or_else(|| corrupt("it ends inside a header, or the header is not valid"))?;
        bytes = array.data.get(array.size()..).ok_or_else(truncated)?;
        let name = String::from_utf8_lossy(&array.name[..array.name.len().min(LONGEST_NAME)]);
        let name = name.trim_end_matches('\0').to_owned();
        variables.push(Variable { name, shape: array.shape(import.job), place: array });
    }
    choose(import, &variables, |import, variable| variable.place.load(import))
}
