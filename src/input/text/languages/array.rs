//! The values of expressions: numbers, lists and arrays.

use std::rc::Rc;

use super::Language::{Julia, Mathematica, Python, R};
use super::scalar::{Arithmetic, Operator, Scalar, unsupported};
use super::types::Type;
use crate::error::{Error, Result, reserve};
use crate::input::{admit_order, quoted};

#[derive(Clone)]
pub(super) enum Value<'a> {
    Scalar(Scalar<'a>),
    /// A list of Python or Mathematica, or braces of C. Its items keep their own types.
    List(Rc<Vec<Value<'a>>>),
    Array(Rc<Array<'a>>),
    /// A string without its quotation marks, the name of a type, or a truth value of R.
    Word(&'a str),
}

#[derive(Clone)]
pub(super) struct Array<'a> {
    pub(super) rows: usize,
    pub(super) cols: usize,
    /// Row after row, unless there are `positions`.
    pub(super) entries: Vec<Scalar<'a>>,
    /// The row and column of each entry of a sparse matrix.
    pub(super) positions: Option<Vec<(usize, usize)>>,
    /// It has one dimension, and is kept as a row.
    pub(super) is_vector: bool,
}

impl<'a> Array<'a> {
    pub(super) fn dense(rows: usize, cols: usize, entries: Vec<Scalar<'a>>) -> Self {
        Self { rows, cols, entries, positions: None, is_vector: false }
    }

    pub(super) fn vector(entries: Vec<Scalar<'a>>) -> Self {
        Self { is_vector: true, ..Self::dense(usize::from(!entries.is_empty()), entries.len(), entries) }
    }

    pub(super) fn transposed(&self) -> Self {
        let entry = |at: usize| self.entries[at % self.rows * self.cols + at / self.rows].clone();
        Self::dense(self.cols, self.rows, (0..self.entries.len()).map(entry).collect())
    }
}

impl<'a> From<Array<'a>> for Value<'a> {
    fn from(array: Array<'a>) -> Self {
        Self::Array(Rc::new(array))
    }
}

impl<'a> Value<'a> {
    pub(super) fn scalar(self) -> Result<Scalar<'a>> {
        match self {
            Self::Scalar(x) => Ok(x),
            Self::Word(word) => unsupported(format!("{} is not a number", quoted(word))),
            _ => unsupported("a list or an array stands where only a number is read".to_owned()),
        }
    }

    /// Rows and columns, of a list by its first row. `None` if it holds no numbers.
    pub(super) fn shape(&self) -> Option<(usize, usize)> {
        match self {
            Self::Scalar(_) => Some((1, 1)),
            Self::Word(_) => None,
            Self::Array(array) => Some((array.rows, array.cols)),
            Self::List(items) => match items.first() {
                None => Some((0, 0)),
                Some(Self::Scalar(_)) => Some((1, items.len())),
                Some(row) => Some((items.len(), row.shape()?.1)),
            },
        }
    }

    pub(super) fn dimensions(&self) -> usize {
        match self {
            Self::Scalar(_) | Self::Word(_) => 0,
            Self::List(items) => 1 + usize::from(matches!(items.first(), Some(Self::List(_) | Self::Array(_)))),
            Self::Array(array) => 2 - usize::from(array.is_vector),
        }
    }
}

pub(super) fn uneven(row: usize, length: usize, first: usize) -> Error {
    let entries = if length == 1 { "entry" } else { "entries" };
    Error::input(format!("row {row} has {length} {entries}, but row 1 has {first}"))
}

impl Arithmetic<'_> {
    /// Room for the entries of a dense array, within the limits.
    pub(super) fn room<'a>(&mut self, rows: usize, cols: usize) -> Result<Vec<Scalar<'a>>> {
        admit_order(self.job, rows, cols)?;
        self.job.admit_dense(rows, cols)?;
        self.spend((rows * cols).saturating_mul(size_of::<Scalar>()))?;
        reserve(rows * cols)
    }

    /// The value as an array, dense or sparse. A list is a vector or a list of rows.
    pub(super) fn array<'a>(&mut self, value: Value<'a>) -> Result<Array<'a>> {
        let is_nested = value.dimensions() == 2;
        match value {
            Value::Array(array) => {
                self.spend(array.entries.iter().map(|x| size_of::<Scalar>() + x.text.len()).sum())?;
                Ok(Rc::unwrap_or_clone(array))
            }
            Value::List(items) if is_nested => {
                let rows = Rc::unwrap_or_clone(items).into_iter().map(|row| match row.dimensions() {
                    1 => self.dense(row),
                    0 => Err(Error::input("a number stands among the rows")),
                    _ => Err(Error::input("the array has 3 dimensions or more, and a matrix has two")),
                });
                let rows = rows.collect::<Result<Vec<_>>>()?;
                if let Some(at) = rows.iter().position(|row| row.cols != rows[0].cols) {
                    return Err(uneven(at + 1, rows[at].cols, rows[0].cols));
                }
                self.stack(rows)
            }
            Value::List(items) => {
                self.spend(
                    items
                        .iter()
                        .map(|item| if let Value::Scalar(x) = item { size_of::<Scalar>() + x.text.len() } else { 0 })
                        .sum(),
                )?;
                Rc::unwrap_or_clone(items).into_iter().map(Value::scalar).collect::<Result<_>>().map(Array::vector)
            }
            other => Ok(Array::dense(1, 1, vec![other.scalar()?])),
        }
    }

    pub(super) fn dense<'a>(&mut self, value: Value<'a>) -> Result<Array<'a>> {
        let array = self.array(value)?;
        let Some(positions) = array.positions else { return Ok(array) };
        let mut entries = self.room(array.rows, array.cols)?;
        let kind = array.entries.first().map_or(Type::Double, |x| x.kind);
        entries.resize(array.rows * array.cols, Scalar::atom("0", kind));
        positions.into_iter().zip(array.entries).for_each(|((i, j), x)| entries[i * array.cols + j] = x);
        Ok(Array::dense(array.rows, array.cols, entries))
    }

    /// Dense blocks, each under the last.
    pub(super) fn stack<'a>(&mut self, mut blocks: Vec<Array<'a>>) -> Result<Array<'a>> {
        blocks.retain(|block| !block.entries.is_empty());
        let (cols, mut rows) = (blocks.first().map_or(0, |block| block.cols), 0);
        for block in &blocks {
            if block.cols != cols {
                return Err(uneven(rows + 1, block.cols, cols));
            }
            rows += block.rows;
        }
        let mut entries = self.room(rows, cols)?;
        entries.extend(blocks.into_iter().flat_map(|block| block.entries));
        Ok(Array::dense(rows, cols, entries))
    }

    /// Blocks side by side. A vector is a column.
    pub(super) fn beside<'a>(&mut self, blocks: Vec<Value<'a>>) -> Result<Array<'a>> {
        if blocks.iter().all(|block| matches!(block, Value::Scalar(_))) {
            return Ok(Array { is_vector: false, ..self.array(Value::List(blocks.into()))? });
        }
        let mut turned = Vec::new();
        for block in blocks {
            let block = self.dense(block)?;
            turned.push(if block.is_vector { block } else { block.transposed() });
        }
        turned.retain(|block| !block.entries.is_empty());
        if turned.iter().any(|block| block.cols != turned[0].cols) {
            return Err(Error::input("blocks that stand side by side differ in height"));
        }
        Ok(self.stack(turned)?.transposed())
    }

    /// The array with entries of the given type, or else of the type in which its entries meet.
    pub(super) fn uniform<'a>(&mut self, mut array: Array<'a>, kind: Option<Type>) -> Result<Array<'a>> {
        let language = self.language;
        let common =
            || array.entries.iter().map(|x| x.kind).reduce(|a, b| if a == b { a } else { a.with(b, language) });
        let Some(kind) = kind.or_else(common) else { return Ok(array) };
        for x in array.entries.iter_mut().filter(|x| x.kind != kind) {
            self.job.poll()?;
            *x = self.convert(std::mem::replace(x, Scalar::atom("", kind)), kind)?;
        }
        Ok(array)
    }

    /// Applies `change` to a number or to each entry of an array.
    pub(super) fn map<'a>(
        &mut self,
        value: Value<'a>,
        mut change: impl FnMut(&mut Self, Scalar<'a>) -> Result<Scalar<'a>>,
    ) -> Result<Value<'a>> {
        match value {
            Value::Scalar(x) => change(self, x).map(Value::Scalar),
            Value::List(_) if self.language != Mathematica => {
                unsupported(format!("a list is no matrix for the operators of {}", self.language))
            }
            other => {
                let array = self.dense(other)?;
                let entries = array.entries.into_iter().map(|x| change(self, x)).collect::<Result<_>>()?;
                Ok(Array { entries, ..array }.into())
            }
        }
    }

    /// Arithmetic of numbers, and an array times a number or over one.
    pub(super) fn combine<'a>(&mut self, operator: Operator, left: Value<'a>, right: Value<'a>) -> Result<Value<'a>> {
        match (operator, left, right) {
            (_, Value::Scalar(x), Value::Scalar(y)) => self.apply(operator, x, y).map(Value::Scalar),
            (Operator::Multiply | Operator::Divide, array, Value::Scalar(y)) => {
                self.map(array, |this, x| this.apply(operator, x, y.clone()))
            }
            (Operator::Multiply, Value::Scalar(x), array) => {
                self.map(array, |this, y| this.apply(operator, x.clone(), y))
            }
            _ => unsupported("of the arithmetic of matrices, only a factor or a divisor is read".to_owned()),
        }
    }

    pub(super) fn transpose<'a>(&mut self, value: Value<'a>) -> Result<Value<'a>> {
        if matches!(value, Value::Scalar(_)) && self.language != R {
            return Ok(value);
        }
        let array = self.dense(value)?;
        Ok(match self.language {
            Julia | R if array.is_vector => Array { is_vector: false, ..array },
            Python | Mathematica if array.is_vector => array,
            _ => array.transposed(),
        }
        .into())
    }
}
