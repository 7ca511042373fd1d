//! Excel's workbooks (ECMA-376). Each sheet is a variable, and is read as the table that its cells would make.
//!
//! The XML is read as a stream, so everything that is kept of it grows under the deadline and the watch on memory.

mod formats;
mod sheet;
mod strings;
mod workbook;
mod xml;

use super::archive::Archive;
use crate::error::Result;
use crate::input::text::Table;
use crate::input::variables::{TEXT, Variable, choose, no_matrix};
use crate::input::{Import, quoted, within};
use crate::matrix::Matrix;
use sheet::Sheet;
use workbook::Workbook;

pub(super) const WORKBOOK: &str = "xl/workbook.xml";

pub(super) fn read(import: &mut Import, archive: &mut Archive) -> Result<Matrix> {
    let workbook = Workbook::read(archive)?;
    let (mut sheets, mut size) = (Vec::new(), 0);
    for tab in &workbook.tabs {
        let sheet = Sheet::read(archive, &workbook, tab, size).map_err(|error| within(quoted(&tab.name), error))?;
        size += sheet.text.len();
        sheets.push((tab, sheet));
    }
    let variables: Vec<_> = (sheets.iter().filter(|(_, sheet)| !sheet.text.is_empty()))
        .map(|(tab, sheet)| {
            let shape = match Table::find(&mut import.aside(), &sheet.text, &sheet.text, Some(b'\t')) {
                Ok(None) => no_matrix(TEXT),
                Ok(Some(table)) => table.grid.rectangle(import.job),
                Err(error) => Err(error),
            };
            Variable { name: tab.name.clone(), shape, place: sheet }
        })
        .collect();
    choose(import, &variables, |import, Variable { place: sheet, .. }| {
        sheet.notes.iter().for_each(|note| import.note(note));
        Table::require(import, &sheet.text, &sheet.text, Some(b'\t'))?.matrix(import)
    })
}
