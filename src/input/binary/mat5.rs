//! MAT files of level 5, which `save` writes with `-v6` and `-v7`. The format is that of MathWorks' "MAT-File Format".
//!
//! A first pass lists the variables from their headers; only the chosen one is decompressed in full.

use flate2::bufread::ZlibDecoder;

use super::elements::{Element, Elements};
use super::stream::{Stream, corrupt, truncated};
use crate::arith::float::Precision;
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::input::variables::{MODEL, TEXT, Variable, choose, is_model_class, no_matrix};
use crate::input::{Import, admit_order};
use crate::matrix::{Layout, Matrix};

const HEADER: usize = 128;
/// Types of data elements.
const MATRIX: usize = 14;
const COMPRESSED: usize = 15;
/// Classes of arrays.
const STRUCT: usize = 2;
const OBJECT: usize = 3;
const SPARSE: usize = 5;
const SINGLE: usize = 7;
const OPAQUE: usize = 17;
/// Structures are searched to this depth.
const DEEPEST: usize = 8;
/// No list of dimensions or of field names is longer, in bytes.
const LONGEST_LIST: usize = 1 << 20;

/// A top-level element, and where an array starts in its decompressed content.
#[derive(Clone, Copy)]
struct Place<'a> {
    element: &'a [u8],
    compressed: bool,
    big_endian: bool,
    start: usize,
}

impl<'a> Place<'a> {
    fn open(&self, job: &'a Job) -> Stream<'a> {
        match self.compressed {
            true => Stream::new(job, ZlibDecoder::new(&self.element[8..]), self.big_endian),
            false => Stream::new(job, self.element, self.big_endian),
        }
    }
}

pub(crate) fn matches(bytes: &[u8]) -> bool {
    let has_mark = matches!(bytes.get(124..HEADER), Some([0, 1 | 2, b'I', b'M'] | [1 | 2, 0, b'M', b'I']));
    // A file that ends inside the first words would pass for a label and a number.
    let begins_with =
        |words: &[u8]| bytes.starts_with(words) || (bytes.starts_with(b"MATLAB") && words.starts_with(bytes));
    has_mark || begins_with(b"MATLAB 5.0 MAT-file") || begins_with(b"MATLAB 7.3 MAT-file")
}

pub(crate) fn read(import: &mut Import, bytes: &[u8]) -> Result<Matrix> {
    let big_endian = match bytes.get(124..HEADER).ok_or_else(truncated)? {
        [0, 1, b'I', b'M'] => false,
        [1, 0, b'M', b'I'] => true,
        [0, 2, b'I', b'M'] | [2, 0, b'M', b'I'] => {
            let message = "MAT v7.3 files are not supported: save it again with save('plant.mat', 'A', '-v7')";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        _ => return Err(corrupt("its MAT header has no version")),
    };
    let (job, mut rest) = (import.job, &bytes[HEADER..]);
    let mut listing = Listing { variables: Vec::new(), bytes: 0 };
    while !rest.iter().all(|&byte| byte == 0) {
        let mut tag = Stream::new(job, rest, big_endian);
        let (compressed, size) = (tag.word()? == COMPRESSED, tag.word()?);
        let element;
        (element, rest) = rest.split_at_checked(8 + size).ok_or_else(truncated)?;
        let place = Place { element, compressed, big_endian, start: 0 };
        listing.add(&mut place.open(job), place, None, 0)?;
    }
    choose(import, &listing.variables, |import, variable| load(import, variable.place))
}

/// The start of an array.
struct Header {
    class: usize,
    complex: bool,
    logical: bool,
    dimensions: Vec<usize>,
    name: String,
    end: usize,
}

impl Header {
    fn read(stream: &mut Stream) -> Result<Self> {
        if stream.word()? != MATRIX {
            return Err(corrupt("a variable is not an array"));
        }
        let size = stream.word()?;
        let end = stream.position() + size;
        if size == 0 {
            return Ok(Self {
                class: 6,
                complex: false,
                logical: false,
                dimensions: vec![0, 0],
                name: String::new(),
                end,
            });
        }
        let flags = *numbers(stream, 2)?.naturals()?.first().ok_or_else(|| corrupt("an array has no class"))?;
        let class = flags & 0xff;
        let dimensions = if class == OPAQUE { Vec::new() } else { numbers(stream, LONGEST_LIST / 8)?.naturals()? };
        Ok(Self {
            class,
            complex: flags & 0x800 != 0,
            logical: flags & 0x200 != 0,
            dimensions,
            name: name(&text(stream)?),
            end,
        })
    }

    /// The class of an object, which follows its header. An opaque one first names its system of types.
    fn class_name(&self, stream: &mut Stream) -> Option<String> {
        let class = match self.class {
            OBJECT => text(stream),
            OPAQUE => text(stream).and_then(|_| text(stream)),
            _ => return None,
        };
        class.ok().map(|class| name(&class))
    }

    fn shape(&self) -> Result<(usize, usize)> {
        match (self.class, &self.dimensions[..]) {
            (SPARSE..=15, [rows, cols, others @ ..]) if others.iter().all(|&size| size == 1) => Ok((*rows, *cols)),
            (SPARSE..=15, all) => no_matrix(&format!("an array of {} dimensions", all.len())),
            (1, _) => no_matrix("a cell array"),
            (STRUCT, _) => no_matrix("an array of structures"),
            (4, _) => no_matrix(TEXT),
            _ => no_matrix("an object"),
        }
    }
}

struct Listing<'a> {
    variables: Vec<Variable<Place<'a>>>,
    /// Of the structures that had to be decompressed to find their fields.
    bytes: usize,
}

impl<'a> Listing<'a> {
    /// Lists the array that comes next, or its fields, and gives its end.
    fn add(&mut self, stream: &mut Stream, top: Place<'a>, field: Option<String>, depth: usize) -> Result<usize> {
        let place = Place { start: stream.position(), ..top };
        let header = Header::read(stream)?;
        let path = field.unwrap_or_else(|| header.name.clone());
        if header.class != STRUCT || header.dimensions.iter().any(|&size| size != 1) || depth == DEEPEST {
            // MATLAB keeps the content of objects in an array without a name.
            if !path.is_empty() {
                let shape = match header.class_name(stream).as_deref() {
                    Some("string") => no_matrix(TEXT),
                    Some(class) if is_model_class(class) => no_matrix(MODEL),
                    _ => header.shape(),
                };
                self.variables.push(Variable { name: path, shape, place });
            }
            stream.job.admit(Limit::Order, self.variables.len(), || "the number of variables".to_owned())?;
            return Ok(header.end);
        }
        self.bytes += if depth == 0 { header.end } else { 0 };
        stream.job.admit(Limit::Bytes, self.bytes, || "the decompressed content".to_owned())?;
        let width = numbers(stream, 1)?.naturals()?.first().map_or(1, |&width| width.max(1));
        for field in text(stream)?.chunks(width) {
            let end = self.add(stream, top, Some(format!("{path}.{}", name(field))), depth + 1)?;
            if end > header.end {
                return Err(corrupt("a field is longer than its structure"));
            }
            stream.skip_to(end)?;
        }
        Ok(header.end)
    }
}

/// Cut to a length that bounds the memory of a listing, and is far above that of real names.
fn name(bytes: &[u8]) -> String {
    bytes.iter().take(255).take_while(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect()
}

/// Reads a data element, whose `content` is given its type and its size in bytes.
fn element<T>(stream: &mut Stream, content: impl FnOnce(&mut Stream, usize, usize) -> Result<T>) -> Result<T> {
    stream.skip_to(stream.position().next_multiple_of(8))?;
    match stream.word()? {
        kind @ ..=0xffff => stream.word().and_then(|size| content(stream, kind, size)),
        small if small >> 16 <= 4 => content(stream, small & 0xffff, small >> 16),
        _ => Err(corrupt("a small element has more than four bytes")),
    }
}

fn text(stream: &mut Stream) -> Result<Vec<u8>> {
    let text = element(stream, |stream, _, size| match size {
        ..=LONGEST_LIST => stream.bytes(size),
        _ => Err(corrupt("a name is too long")),
    })?;
    stream.skip_to(stream.position().next_multiple_of(8)).map(|()| text)
}

fn numbers(stream: &mut Stream, most: usize) -> Result<Elements> {
    element(stream, |stream, kind, size| content(stream, kind, size, most))
}

/// The `size` bytes of an element of a numeric type, which may be `most` numbers.
fn content(stream: &mut Stream, kind: usize, size: usize, most: usize) -> Result<Elements> {
    let element = match kind {
        1 | 3 | 5 => Element::Signed(1 << (kind / 2)),
        2 | 4 | 6 => Element::Unsigned(1 << (kind / 2 - 1)),
        7 => Element::Single,
        9 => Element::Double,
        12 => Element::Signed(8),
        13 => Element::Unsigned(8),
        _ => return Err(corrupt(&format!("numbers have the unknown type {kind}"))),
    };
    if size / element.size() > most || !size.is_multiple_of(element.size()) {
        return Err(corrupt("the size of an array does not match its shape"));
    }
    Elements::read(stream, element, size / element.size())
}

fn load(import: &Import, place: Place) -> Result<Matrix> {
    let (job, reading) = (import.job, import.options.reading);
    let stream = &mut place.open(job);
    let mut top = place.open(job);
    let end = 8 + top.word().and_then(|_| top.word())?;
    job.admit(Limit::Bytes, end, || format!("a variable of {end} bytes"))?;
    stream.skip_to(place.start)?;
    let header = Header::read(stream)?;
    let shape @ (rows, cols) = header.shape()?;
    admit_order(job, rows, cols)?;
    let positions = (header.class == SPARSE).then(|| positions(stream, cols, header.end)).transpose()?;
    let mut part = || match &positions {
        Some(positions) => {
            let most = header.end.min(job.limit(Limit::Entries));
            // MATLAB stores a byte for each logical entry, but tags the bytes as doubles.
            let mut values = element(stream, |stream, kind, size| {
                let are_bytes = header.logical && kind == 9 && size < 8 * positions.len();
                content(stream, if are_bytes { 2 } else { kind }, size, most)
            })?;
            values.truncate(positions.len());
            values.scattered(shape, positions, reading)
        }
        None if stream.position() >= header.end && rows * cols == 0 => {
            Matrix::from_i64(&[], rows, cols, Layout::RowMajor)
        }
        None => {
            job.admit_dense(rows, cols)?;
            let precision = if header.class == SINGLE { Precision::Single } else { Precision::Double };
            numbers(stream, rows * cols)?.matrix(shape, Layout::ColumnMajor, reading, precision)
        }
    };
    let matrix = if header.complex { Matrix::from_parts(part()?, part()?)? } else { part()? };
    stream.skip_to(end)?;
    stream.finish().map(|()| matrix)
}

/// The row and column of each entry of a sparse array that ends at `end`.
fn positions(stream: &mut Stream, cols: usize, end: usize) -> Result<Vec<(usize, usize)>> {
    let rows = element(stream, |stream, kind, size| {
        if !matches!(kind, 5 | 6) || size > end || !size.is_multiple_of(4) {
            return Err(corrupt("the rows of a sparse array are no list of integers"));
        }
        stream.job.admit(Limit::Entries, size / 4, || format!("a sparse matrix of {} entries", size / 4))?;
        Elements::read(stream, Element::Signed(4), size / 4)?.naturals()
    })?;
    let starts = numbers(stream, cols + 1)?.naturals()?;
    if starts.len() != cols + 1 || starts[0] != 0 || !starts.is_sorted() || starts[cols] > rows.len() {
        return Err(corrupt("the columns of a sparse array do not match its entries"));
    }
    Ok((0..cols).flat_map(|j| rows[starts[j]..starts[j + 1]].iter().map(move |&i| (i, j))).collect())
}
