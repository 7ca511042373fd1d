//! A literal inside the constructor that some language wraps around it, such as `np.array([[0, 1], [-1, 0]])`.

use std::borrow::Cow;

use super::characters::plain;
use super::display::note_rounding;
use super::entries::{Entries, Spelling, as_written};
use super::grid::Grid;
use super::literal::{self, is_nested};
use crate::arith::float::Precision;
use crate::context::Job;
use crate::error::Result;
use crate::input::Import;
use crate::matrix::Matrix;

/// Functions whose value is the matrix that they are given.
const CONSTRUCTORS: [&str; 9] = ["array", "asarray", "matrix", "mat", "Mat", "tensor", "double", "sparse", "full"];
/// The same in computer algebra systems.
const SYMBOLIC: [&str; 5] = ["Matrix", "ImmutableMatrix", "MutableDenseMatrix", "ImmutableDenseMatrix", "sym"];
/// The element types that Julia writes in front of a literal, without their sizes.
const JULIA_TYPES: [&str; 10] =
    ["Float", "Int", "Rational", "Complex", "ComplexF", "BigInt", "BigFloat", "Bool", "Real", "Any"];
/// Rings that Sage may name first, and that leave the entries as they are.
const RINGS: [&str; 7] = ["ZZ", "QQ", "QQbar", "RR", "RDF", "CC", "SR"];

#[derive(Clone, Copy)]
pub(super) struct Literal<'a> {
    pub(super) body: &'a str,
    /// It is from a computer algebra system, where `I` is the imaginary unit and decimals are no doubles.
    symbolic: bool,
    /// It is what NumPy or PyTorch display, rather than code.
    displayed: bool,
}

pub(super) fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.'
}

/// Splits `text`, which starts with a bracket, after the partner of that bracket.
pub(super) fn split_bracket(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0_isize;
    let end = text.bytes().position(|byte| {
        depth += isize::from(matches!(byte, b'(' | b'[' | b'{')) - isize::from(matches!(byte, b')' | b']' | b'}'));
        depth <= 0
    });
    text.split_at_checked(end? + 1)
}

impl<'a> Literal<'a> {
    pub(super) fn bare(body: &'a str) -> Self {
        let displayed = is_nested(body) && !body.contains(',') && !body.contains(';');
        Self { body, symbolic: body.starts_with('{'), displayed }
    }

    /// The literal that `value` is or wraps.
    pub(super) fn of(value: &'a str) -> Option<Self> {
        let unquoted = |mark: char| value.strip_prefix(mark)?.strip_suffix(mark);
        let value = unquoted('"').or_else(|| unquoted('\'')).unwrap_or(value);
        let value = value.strip_prefix("@SMatrix").map_or(value, str::trim_start);
        if value.starts_with(['[', '{']) {
            return Some(Self::bare(value));
        }
        let (path, rest) = value.split_at(value.find(|c| !is_name_part(c))?);
        if JULIA_TYPES.contains(&path.trim_end_matches(|c: char| c.is_ascii_digit())) {
            let rest = if rest.starts_with('{') { split_bracket(rest)?.1 } else { rest };
            return rest.starts_with('[').then(|| Self::bare(rest));
        }
        let (name, call) = (path.rsplit('.').next()?, rest.trim());
        if !CONSTRUCTORS.contains(&name) && !SYMBOLIC.contains(&name) {
            return None;
        }
        // In Python `1//2` is 0 and `2^3` is 1.
        if matches!(path.split_once('.'), Some(("np" | "numpy" | "torch", _)))
            && (call.contains("//") || call.contains('^'))
        {
            return None;
        }
        let arguments = call.strip_prefix('(')?.strip_suffix(')')?;
        let (front, rest) = arguments.split_at(arguments.find('[')?);
        let (mut body, back) = split_bracket(rest)?;
        let is_harmless = |word: &str| word.is_empty() || RINGS.contains(&word) || word.parse::<usize>().is_ok();
        if !front.split(',').map(str::trim).all(is_harmless) || (!front.trim().is_empty() && !is_nested(body)) {
            return None;
        }
        match back.trim_start().strip_prefix(',').unwrap_or(back).trim() {
            "" => {}
            rows if name == "matrix" && rows.starts_with('[') => body = call,
            // A type of integers would cut fractions off.
            options if options.contains("int") && body.contains(['.', '/', 'e', 'E']) => return None,
            options
                if options.contains("bool") && body.contains(|c: char| !c.is_whitespace() && !"01[],".contains(c)) =>
            {
                return None;
            }
            options if options.split(',').all(keeps_entries) => {}
            _ => return None,
        }
        let literal = Self {
            body,
            symbolic: SYMBOLIC.contains(&name) || !front.trim().is_empty(),
            displayed: matches!(path, "array" | "tensor"),
        };
        // Sizes in front may pad the rows with zeros, as in Maple.
        let rows = body.matches('[').count().saturating_sub(1);
        let mut sizes = front.split(',').filter_map(|word| word.trim().parse::<usize>().ok());
        let cols = (body.matches(',').count() + 1) / rows.max(1);
        (sizes.next().is_none_or(|size| size == rows) && sizes.all(|size| size == cols)).then_some(literal)
    }

    /// `text` is the whole, of which the literal is a slice.
    pub(super) fn grid(&self, job: &Job, text: &'a str) -> Result<Grid<'a>> {
        literal::grid(job, text, self.body)
    }

    fn spelling(&self) -> Spelling<'static> {
        if self.symbolic { &with_capital_unit } else { &as_written }
    }

    /// In a file, a list of rows is a table that a program wrote, and holds the doubles that it prints.
    pub(super) fn load(&self, import: &mut Import, text: &'a str, allows_symbols: bool) -> Result<Matrix> {
        let grid = self.grid(import.job, text)?;
        if self.displayed {
            note_rounding(import, grid.cells());
        }
        let entries = grid.entries(import.job)?;
        let read = if self.symbolic || !is_nested(self.body) {
            entries.exact(import.job, self.spelling())
        } else {
            entries.printed(import, &as_written, Precision::Double)
        };
        entries.or_expressions(read, import, self.spelling(), allows_symbols)
    }
}

/// Lets `read` see the cells of text that a caller typed, which is one literal, and whether that has its brackets.
pub(super) fn with_cells<T>(
    job: &Job,
    text: &str,
    read: impl FnOnce(&Entries, Spelling, bool) -> Result<T>,
) -> Result<T> {
    let text = plain(text);
    let code = literal::without_comments(&text)?;
    let statement = code.trim().trim_end_matches(';');
    let assigned = statement.split_once('=').filter(|(name, _)| name.trim_end().chars().all(is_name_part));
    let bracketed = Literal::of(assigned.map_or(statement, |(_, value)| value.trim_start()));
    let literal = bracketed.unwrap_or(Literal::bare(code.trim()));
    read(&literal.grid(job, &code)?.entries(job)?, literal.spelling(), bracketed.is_some())
}

/// Whether an argument after the literal, such as `dtype=float`, leaves its entries as they are.
fn keeps_entries(option: &str) -> bool {
    match option.split_once('=') {
        Some((name, _)) => ["dtype", "datatype", "storage", "order"].contains(&name.trim()) && !option.contains('('),
        None => ["float", "complex"].contains(&option.trim()),
    }
}

/// Writes `i` for the word `I`, and the `*` that Mathematica leaves out in `2 I`.
fn with_capital_unit(_: usize, cell: &str) -> Result<Cow<'_, str>> {
    if !cell.contains('I') {
        return Ok(cell.into());
    }
    let mut result = String::new();
    for piece in cell.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        match piece.strip_prefix('I').filter(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_')) {
            Some(rest) if result.trim_end().ends_with(|c: char| c.is_ascii_digit() || c == '.') => {
                result.extend(["*i", rest])
            }
            Some(rest) => result.extend(["i", rest]),
            None => result.push_str(piece),
        }
    }
    Ok(result.into())
}
