//! Which styles of a workbook show a number as a date or a time. Excel makes a date of a fraction typed as `1/3`.

use std::collections::HashMap;

use super::xml::{Node, walk};
use crate::error::Result;
use crate::input::binary::archive::Archive;

/// For each style of the part at `path`, whether it is that of a date or a time.
pub(super) fn dates(archive: &mut Archive, path: &str) -> Result<Vec<bool>> {
    let (mut custom, mut dates) = (HashMap::new(), Vec::new());
    // Conditional formats and named styles have elements of the same names, in other lists.
    let (mut in_formats, mut in_styles) = (false, false);
    walk(archive, path, |node| {
        match node {
            Node::Open("numFmts", _) => in_formats = true,
            Node::Open("cellXfs", _) => in_styles = true,
            Node::Close("numFmts" | "cellXfs") => (in_formats, in_styles) = (false, false),
            Node::Open("numFmt", format) if in_formats => {
                custom.insert(format.count("numFmtId")?, shows_date(&format.text("formatCode")?));
            }
            Node::Open("xf", style) if in_styles => {
                let format = style.count("numFmtId")?;
                let is_built_in_date = matches!(format, Some(14..=22 | 27..=36 | 45..=47 | 50..=58));
                dates.push(custom.get(&format).copied().unwrap_or(is_built_in_date));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(dates)
}

/// Whether the first section of a format has a field such as `yy` or `[h]`, outside its literals and its colour.
fn shows_date(code: &str) -> bool {
    let mut letters = code.chars().map(|c| c.to_ascii_lowercase());
    while let Some(letter) = letters.next() {
        match letter {
            ';' => break,
            'd' | 'm' | 'y' | 'h' | 's' => return true,
            '\\' | '_' | '*' => drop(letters.next()),
            '"' => drop(letters.find(|&c| c == '"')),
            '[' => {
                let inside: String = letters.by_ref().take_while(|&c| c != ']').collect();
                if matches!(&*inside, "h" | "hh" | "m" | "mm" | "s" | "ss") {
                    return true;
                }
            }
            _ => {}
        }
    }
    false
}
