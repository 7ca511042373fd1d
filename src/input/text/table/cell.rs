//! What one cell of a table is, and its spelling as an expression.

use std::borrow::Cow;

use super::{Table, marks};
use crate::error::{Error, Result};
use crate::input::quoted;
use crate::input::syntax::{Decimal, is_not_finite};
use crate::input::text::literal::abridged;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Empty,
    /// A number, or what stands in the place of one and must not be skipped, such as `NaN`, `#REF!` or `1.2.3`.
    Number,
    Label,
    /// A label among labels, and an entry among numbers: `i`, or the dash for "no unit" and "zero".
    Either,
}

const ELLIPSES: [&str; 6] = ["...", "..", "…", "⋮", "⋱", "⋯"];
const MISSING: [&str; 8] = ["na", "n/a", "<na>", "null", "none", "missing", "true", "false"];

/// Whether the text starts with `#N/A`, `#DIV/0!`, `#NAME?` or their like in any language, or with the `###` of a
/// column that is too narrow.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else { return false };
    let after = name.trim_start_matches(|c: char| c.is_uppercase() || "/0¡¿".contains(c));
    let is_overflow = name.starts_with("##") && name.trim_start_matches('#').starts_with([',', ';', '\t']);
    is_overflow
        || name.starts_with("N/A")
        || name.starts_with("NV")
        || (after.len() < name.len() && after.starts_with(['!', '?']))
}

fn is_missing(cell: &str) -> bool {
    is_spreadsheet_error(cell) || MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

impl Kind {
    pub(super) fn of(cell: &str) -> Self {
        let core = cell.trim_start_matches(['+', '-', '(', '.', ',', ' ', '$', '€', '£', '~', '<', '>', '=', '≈']);
        match core.as_bytes() {
            [b'1', b'/', unit, ..] if unit.is_ascii_alphabetic() && !core.contains("sqrt") => Self::Label,
            // A day as ISO 8601 writes it, and a time.
            [b'1' | b'2', _, _, _, b'-', _, _, b'-', ..] if core.get(..10).is_some_and(is_date) => Self::Label,
            [b'0'..=b'9', b'0'..=b'9', b':', ..] => Self::Label,
            [b'0'..=b'9', ..] => Self::Number,
            _ if cell.is_empty() => Self::Empty,
            _ if matches!(cell, "i" | "im" | "-" | "?") => Self::Either,
            _ if matches!(cell, "⋅" | "·") || ELLIPSES.contains(&cell) || is_missing(cell) || is_not_finite(core) => {
                Self::Number
            }
            // Fortran and MATLAB print stars for what does not fit.
            _ if core.starts_with("sqrt(") || cell.bytes().all(|byte| byte == b'*') => Self::Number,
            [b'i'] | [b'i', b'+' | b'-' | b'*' | b'/', ..] => Self::Number,
            // LibreOffice's errors, and values in a notation that is not read.
            _ if core.starts_with("Err:5")
                || core.starts_with(['√', '¼', '½', '¾', '⅓', '⅔', '⅛'])
                || is_call(core) =>
            {
                Self::Number
            }
            _ if matches!(core, "pi" | "π") => Self::Either,
            // A name has no sign, and `-k/m` is an entry.
            _ if cell.strip_prefix('-').is_some_and(|rest| rest.starts_with(char::is_alphabetic)) => Self::Either,
            _ => Self::Label,
        }
    }
}

/// Whether the text starts like `exp(-2)`, and not like the label `x(2)` or `sin(t)`.
fn is_call(text: &str) -> bool {
    let argument = ["exp(", "log(", "sin(", "cos(", "tan("].iter().find_map(|name| text.strip_prefix(name));
    argument.is_some_and(|rest| Decimal::scan(rest).is_some())
}

/// The cell as an expression, where `mark` is the table's decimal mark.
pub(super) fn expression(cell: &str, mark: u8) -> Result<Cow<'_, str>> {
    let numeral = Decimal::scan(cell);
    if mark == b'.' && numeral.is_some_and(|(_, rest)| rest.is_empty()) {
        return Ok(cell.into());
    }
    let refuse = |why: &str| Err(Error::input(format!("{} {why}", quoted(cell))));
    let unsigned = |text: &str| marks::with_point(text, mark).filter(|_| !text.starts_with(['+', '-']));
    match cell {
        "" => return Ok(cell.into()),
        // Julia's structural zeros.
        "⋅" | "·" => return Ok("0".into()),
        _ if ELLIPSES.contains(&cell) => return Err(abridged()),
        Table::DATE => return Err(Error::input("the cell is formatted as a date, which is not a number")),
        Table::SCRIPT => {
            return Err(Error::input(
                "the cell has raised or lowered text, which is not read as a number: write 10^-3",
            ));
        }
        Table::UNCALCULATED => {
            let advice = "open the workbook in a spreadsheet program, calculate all formulas, and save it again";
            return Err(Error::input(format!("the cell has a formula that was never calculated: {advice}")));
        }
        _ if is_date(cell) => return refuse("is a date, not a number"),
        _ if Kind::of(cell) == Kind::Label || is_missing(cell) || matches!(cell, "-" | "?") => {
            return refuse("is not a number; --skip-rows and --skip-columns leave out titles and labels");
        }
        _ => {}
    }
    if let Some(number) = marks::with_point(cell, mark) {
        return Ok(number.into());
    }
    if let Some(size) = cell.strip_prefix('(').and_then(|rest| unsigned(rest.strip_suffix(')')?)) {
        return refuse(&format!("is ambiguous, since accountants mean a negative number: write {size} or -{size}"));
    }
    if let Some(size) = cell.strip_suffix('-').and_then(unsigned) {
        return Ok(format!("-{size}").into());
    }
    if let Some(number) = cell.strip_suffix('%').and_then(|rest| marks::with_point(rest.trim_end(), mark)) {
        return Ok(if number.contains(['e', 'E']) { number + "/100" } else { number + "e-2" }.into());
    }
    // Fortran leaves the letter out of an exponent of three digits.
    if let Some((numeral, exponent)) = numeral
        && let [b'+' | b'-', b'1'..=b'9', b'0'..=b'9', b'0'..=b'9'] = exponent.as_bytes()
        && numeral.fraction().len() >= 3
        && !numeral.has_exponent()
    {
        return Ok(format!("{}e{exponent}", &cell[..cell.len() - exponent.len()]).into());
    }
    match mark {
        b',' if cell.contains('.') => refuse("has a point in a table of decimal commas; --decimal sets the mark"),
        b',' => Ok(cell.replace(',', ".").replace('×', "*").into()),
        _ => Ok(cell.replace('×', "*").into()),
    }
}

/// Whether the cell is like `2024-01-05` or `1/5/24`, which would pass for arithmetic.
fn is_date(cell: &str) -> bool {
    ['-', '/'].iter().any(|&mark| {
        let is_field =
            |field: &str| matches!(field.len(), 1 | 2 | 4) && field.bytes().all(|byte| byte.is_ascii_digit());
        cell.split(mark).all(is_field) && cell.split(mark).count() == 3
    })
}
