//! A literal in no known language, perhaps inside a constructor that several have, as in `Matrix([[0, 1], [-1, 0]])`.

use std::borrow::Cow;

use super::characters::plain;
use super::display::note_rounding;
use super::entries::{Entries, Spelling, as_written};
use super::grid::Grid;
use super::languages::{self, Language};
use super::latex;
use super::literal::{self, is_nested};
use crate::arith::float::Precision;
use crate::context::Job;
use crate::error::Result;
use crate::input::Import;
use crate::matrix::{Matrix, Reading};

/// Functions whose value is the matrix that they are given.
const CONSTRUCTORS: [&str; 6] = ["matrix", "mat", "Mat", "double", "sparse", "full"];
/// The same in computer algebra systems.
const SYMBOLIC: [&str; 5] = ["Matrix", "ImmutableMatrix", "MutableDenseMatrix", "ImmutableDenseMatrix", "sym"];
/// Rings that Sage may name first, and that leave the entries as they are.
const RINGS: [&str; 7] = ["ZZ", "QQ", "QQbar", "RR", "RDF", "CC", "SR"];

#[derive(Clone, Copy)]
pub(super) struct Literal<'a> {
    pub(super) body: &'a str,
    /// It is from a computer algebra system, where `I` is the imaginary unit and decimals are no doubles.
    pub(super) symbolic: bool,
    /// It is what NumPy prints, rather than code.
    pub(super) displayed: bool,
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
        if value.starts_with(['[', '{']) {
            return Some(Self::bare(value));
        }
        let (path, rest) = value.split_at(value.find(|c| !is_name_part(c))?);
        let (name, call) = (path.rsplit('.').next()?, rest.trim());
        if !CONSTRUCTORS.contains(&name) && !SYMBOLIC.contains(&name) {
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
            options if options.split(',').all(keeps_entries) => {}
            _ => return None,
        }
        let literal = Self { body, symbolic: SYMBOLIC.contains(&name) || !front.trim().is_empty(), displayed: false };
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

    /// In a file, a list of rows is a table that a program wrote, and holds the doubles that it prints. Under the
    /// binary reading so does any literal that is not from a computer algebra system.
    pub(super) fn load(&self, import: &mut Import, text: &'a str, allows_symbols: bool) -> Result<Matrix> {
        let grid = self.grid(import.job, text)?;
        let (is_wrapped, is_binary) =
            (literal::is_wrapped_vector(self.body), import.options.reading == Reading::Binary);
        if self.displayed || is_wrapped {
            note_rounding(import, grid.cells());
        }
        let entries = grid.entries(import.job)?;
        if is_wrapped {
            let taken = if entries.shape.0 == 1 {
                "it is read as one row"
            } else {
                "they are read as the rows of a square matrix"
            };
            import.note(format!("the lines are laid out as NumPy wraps a vector; {taken}"));
        }
        let read = if !is_binary && (self.symbolic || !is_nested(self.body)) {
            entries.exact(import.job, self.spelling())
        } else {
            entries.printed(import, self.spelling(), Precision::Double)
        };
        entries.or_expressions(read, import, self.spelling(), allows_symbols)
    }
}

/// Whether text that a caller typed is a literal in some language, and not an expression.
pub(crate) fn is_literal(text: &str) -> bool {
    let value = text.split_once('=').map_or(text, |(_, value)| value).trim_start();
    text.replace("Sqrt[", "").contains('[')
        || value.starts_with('{')
        || text.contains("\\begin{")
        || matches!(Language::of(None, text), Ok(Some(Language::R)))
}

/// Lets `read` see the cells of text that a caller typed, which is one literal, and whether that has its brackets.
pub(super) fn with_cells<T>(
    job: &Job,
    text: &str,
    read: impl FnOnce(&Entries, Spelling, bool) -> Result<T>,
) -> Result<T> {
    let text = plain(text);
    let text = latex::as_literal(&text)?.map_or(text, Cow::Owned);
    // Rows in brackets are lindec's own notation.
    let is_own = text.trim_start().starts_with('[') && !is_nested(text.trim_start());
    if !is_own
        && text.contains(['[', '{', ','])
        && let Some(language) = Language::of(None, &text)?
    {
        return languages::with_cells(job, language, &text, |entries| read(entries, &as_written, true));
    }
    let code = literal::without_comments(&text)?;
    let statement = code.trim().trim_end_matches(';');
    let assigned = statement.split_once('=').filter(|(name, _)| name.trim_end().chars().all(is_name_part));
    let bracketed = Literal::of(assigned.map_or(statement, |(_, value)| value.trim_start()));
    let literal = bracketed.unwrap_or(Literal::bare(code.trim()));
    read(&literal.grid(job, &code)?.entries(job)?, literal.spelling(), bracketed.is_some())
}

/// Whether an argument after the literal, such as Maple's `storage = rectangular`, leaves its entries as they are.
fn keeps_entries(option: &str) -> bool {
    option.split_once('=').is_some_and(|(name, value)| match name.trim() {
        "storage" => matches!(value.trim(), "rectangular" | "sparse"),
        "datatype" | "dtype" => matches!(value.trim(), "anything" | "float" | "float[8]" | "complex" | "complex[8]"),
        name => name == "order",
    })
}

/// Writes `i` for the word `I`.
fn with_capital_unit(_: usize, cell: &str) -> Result<Cow<'_, str>> {
    if !cell.contains('I') {
        return Ok(cell.into());
    }
    let mut result = String::new();
    for piece in cell.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        match piece.strip_prefix('I').filter(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_')) {
            Some(rest) => result.extend(["i", rest]),
            None => result.push_str(piece),
        }
    }
    Ok(result.into())
}
