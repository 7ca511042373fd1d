//! Matrices from the caller's arrays.

use dashu_ratio::RBig;

use super::{Matrix, Reading, RealMatrix, Values};
use crate::arith::Number;
use crate::arith::float::Precision;
use crate::context::with_default_floats;
use crate::error::{Error, ErrorKind, Result, reserve};

/// No matrix has more rows or columns, whatever its context allows: each one costs memory even when it is empty.
const MOST_ROWS: usize = 1 << 24;

/// The order of a matrix's entries in an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Row after row, as in C and NumPy.
    RowMajor,
    /// Column after column, as in Fortran, Julia and MATLAB.
    ColumnMajor,
}

impl Matrix {
    /// The number of entries of a matrix of this shape, or an error if no matrix can have that shape.
    pub(crate) fn checked_size(rows: usize, cols: usize) -> Result<usize> {
        if rows.max(cols) > MOST_ROWS {
            let message = format!("a {rows}×{cols} matrix is past the limit of {MOST_ROWS} rows or columns");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(rows * cols)
    }

    /// A matrix of finite doubles.
    pub fn from_f64(data: &[f64], rows: usize, cols: usize, layout: Layout, reading: Reading) -> Result<Self> {
        Self::from_floats(by_rows(data, rows, cols, layout, |&x| x)?, rows, cols, reading, Precision::Double)
    }

    /// A matrix of finite singles.
    pub fn from_f32(data: &[f32], rows: usize, cols: usize, layout: Layout, reading: Reading) -> Result<Self> {
        let widened = with_default_floats(|| by_rows(data, rows, cols, layout, |&x| f64::from(x)))?;
        Self::from_floats(widened, rows, cols, reading, Precision::Single)
    }

    /// A matrix of integers.
    pub fn from_i64(data: &[i64], rows: usize, cols: usize, layout: Layout) -> Result<Self> {
        if data.iter().all(|x| x.unsigned_abs() <= 1 << 53) {
            let doubles = by_rows(data, rows, cols, layout, |&x| x as f64)?;
            return Self::from_floats(doubles, rows, cols, Reading::Binary, Precision::Double).map(Self::of_integers);
        }
        let exact = by_rows(data, rows, cols, layout, |&x| RBig::from(x))?;
        Ok(RealMatrix::dense(rows, cols, Values::Exact(exact)).into())
    }

    /// A matrix of exact numbers.
    pub fn from_numbers(data: &[Number], rows: usize, cols: usize, layout: Layout) -> Result<Self> {
        let part = |pick: fn(&Number) -> RBig| -> Result<RealMatrix> {
            Ok(RealMatrix::dense(rows, cols, Values::Exact(by_rows(data, rows, cols, layout, pick)?)))
        };
        let im = if data.iter().all(Number::is_real) { None } else { Some(part(|z| z.im.clone())?) };
        Ok(Self { re: part(|z| z.re.clone())?, im })
    }

    /// The matrix `re + i·im`, from two real matrices of one shape.
    pub fn from_parts(re: Self, im: Self) -> Result<Self> {
        if !re.is_real() || !im.is_real() {
            return Err(Error::input("the real and imaginary parts of a matrix must be real matrices"));
        }
        if (re.rows(), re.cols()) != (im.rows(), im.cols()) {
            let (a, b, c, d) = (re.rows(), re.cols(), im.rows(), im.cols());
            return Err(Error::input(format!("the real part is {a}×{b}, but the imaginary part is {c}×{d}")));
        }
        let is_real = with_default_floats(|| im.re.is_zero());
        Ok(Self { re: re.re, im: (!is_real).then_some(im.re) })
    }

    /// A sparse matrix from compressed columns. Column j holds the entries `starts[j]..starts[j + 1]` of the vector
    /// `values`, in the rows that `indices` has at the same places. All count from 0; rows may come in any order,
    /// but not twice.
    pub fn from_csc(rows: usize, cols: usize, starts: &[usize], indices: &[usize], values: &Self) -> Result<Self> {
        Self::checked_size(rows, cols)?;
        if starts.len() != cols + 1 || starts[0] != 0 {
            return Err(Error::input(format!("{cols} sparse columns need {} starts, the first being 0", cols + 1)));
        }
        if let Some(j) = (0..cols).find(|&j| starts[j] > starts[j + 1]) {
            return Err(Error::input(format!("sparse column {} ends before it starts", j + 1)));
        }
        let (count, given) = (starts[cols], values.rows() * values.cols());
        if indices.len() != count || given != count {
            let found = format!("{} row indices and {given} values", indices.len());
            return Err(Error::input(format!("the sparse columns hold {count} entries, but there are {found}")));
        }
        let dense = values.re.is_dense() && values.im.as_ref().is_none_or(RealMatrix::is_dense);
        if values.rows().min(values.cols()) > 1 || !dense {
            return Err(Error::input("the values of a sparse matrix must be one dense row or column"));
        }
        let mut positions = reserve(count)?;
        positions.extend((0..cols).flat_map(|j| indices[starts[j]..starts[j + 1]].iter().map(move |&i| (i, j))));
        let scatter = |part: &RealMatrix| {
            RealMatrix::sparse(rows, cols, &positions, part.values()).map(|a| a.with_origin(part.origin()))
        };
        Ok(Self { re: scatter(&values.re)?, im: values.im.as_ref().map(scatter).transpose()? })
    }

    /// `data` holds every entry, row after row.
    pub(crate) fn from_floats(
        data: Vec<f64>,
        rows: usize,
        cols: usize,
        reading: Reading,
        precision: Precision,
    ) -> Result<Self> {
        // By the bits, because a comparison with NaN can trap in the host's floating-point mode.
        let is_special = |x: &f64| (x.to_bits() >> 32) as u32 & 0x7ff0_0000 == 0x7ff0_0000;
        if data.iter().fold(false, |found, x| found | is_special(x)) {
            let at = data.iter().take_while(|x| !is_special(x)).count();
            let name = if data[at].to_bits() << 12 == 0 { "infinite" } else { "NaN" };
            let (row, col) = (at / cols + 1, at % cols + 1);
            return Err(Error::input(format!("the entry in row {row}, column {col} is {name}, not a finite number")));
        }
        Ok(RealMatrix::dense(rows, cols, Values::Floats { data, reading, precision }).into())
    }
}

impl From<RealMatrix> for Matrix {
    fn from(re: RealMatrix) -> Self {
        Self { re, im: None }
    }
}

/// The converted entries, row after row.
fn by_rows<S, T>(data: &[S], rows: usize, cols: usize, layout: Layout, convert: impl Fn(&S) -> T) -> Result<Vec<T>> {
    let size = Matrix::checked_size(rows, cols)?;
    if data.len() != size {
        return Err(Error::input(format!("a {rows}×{cols} matrix has {size} entries, but {} were given", data.len())));
    }
    let mut entries = reserve(size)?;
    match layout {
        Layout::RowMajor => entries.extend(data.iter().map(convert)),
        Layout::ColumnMajor => {
            for i in 0..rows {
                entries.extend((0..cols).map(|j| convert(&data[j * rows + i])));
            }
        }
    }
    Ok(entries)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn row(values: &[i64]) -> Matrix {
        Matrix::from_i64(values, 1, values.len(), Layout::RowMajor).unwrap()
    }

    #[test]
    fn layouts_and_readings() {
        let data = [0.1, 2.0, 3.0, 4.0, 5.0, 6.0];
        let read = |layout, reading| Matrix::from_f64(&data, 2, 3, layout, reading).unwrap();
        assert_eq!(read(Layout::RowMajor, Reading::Typed).to_string(), "[1/10, 2, 3; 4, 5, 6]");
        assert_eq!(read(Layout::ColumnMajor, Reading::Typed).to_string(), "[1/10, 3, 5; 2, 4, 6]");
        let binary = read(Layout::RowMajor, Reading::Binary).get(0, 0).unwrap();
        assert_eq!(binary.to_string(), "3602879701896397/36028797018963968");
        assert_eq!(row(&[i64::MAX, 1]).to_string(), "[9223372036854775807, 1]");
    }

    #[test]
    fn sparse_columns_in_any_order() {
        let values = Matrix::from_parts(row(&[1, 2, 3]), row(&[0, 0, 1])).unwrap();
        let a = Matrix::from_csc(2, 3, &[0, 2, 2, 3], &[1, 0, 1], &values).unwrap();
        assert_eq!(a.to_string(), "[2, 0, 0; 1, 0, 3+i]");
    }

    #[test]
    fn faults_name_their_place() {
        let message = |result: Result<Matrix>| result.unwrap_err().to_string();
        let nan = Matrix::from_f64(&[0.0, f64::NAN, 0.0, 0.0], 2, 2, Layout::ColumnMajor, Reading::Typed);
        assert_eq!(message(nan), "the entry in row 2, column 1 is NaN, not a finite number");
        assert!(message(Matrix::from_i64(&[], usize::MAX, 2, Layout::RowMajor)).contains("limit"));
        assert!(
            message(Matrix::from_csc(2, 1, &[0, 2], &[1, 1], &row(&[1, 2]))).contains("row 2, column 1 is given twice")
        );
        assert!(message(Matrix::from_csc(2, 1, &[0, 1], &[usize::MAX], &row(&[1]))).contains("outside"));
        assert!(message(Matrix::from_csc(2, 2, &[0, 2, 1], &[0], &row(&[1]))).contains("column 2 ends before"));
    }
}
