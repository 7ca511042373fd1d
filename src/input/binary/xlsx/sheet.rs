//! A worksheet as the text of a table. A cell that holds no trustworthy number gets a mark that the table refuses.

use std::iter::repeat_n;

use super::strings::{Runs, label};
use super::workbook::{Calculation, Tab, Workbook};
use super::xml::{Attributes, Node, append, damaged, walk};
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::input::binary::archive::Archive;
use crate::input::binary::stream::corrupt;
use crate::input::text::Table;

/// Excel has no more.
const ROWS: usize = 1 << 20;
const COLUMNS: usize = 1 << 14;

pub(super) struct Sheet {
    /// With tabs between the cells, and a line for each row.
    pub(super) text: String,
    /// For whoever reads this sheet.
    pub(super) notes: Vec<String>,
}

/// The cell whose element is open.
#[derive(Default)]
struct Cell {
    kind: String,
    is_date: bool,
    has_formula: bool,
    /// The last row and column that its formula fills, if that is an array formula.
    array_end: Option<(usize, usize)>,
    /// The content of its element `v`, if it has one.
    value: Option<String>,
    in_value: bool,
    inline: Runs,
}

#[derive(Default)]
struct Cells {
    text: String,
    tabs: usize,
    /// The row and column of the current cell, and of the last that was written, from 0.
    position: (usize, usize),
    last: Option<(usize, usize)>,
    open: Option<Cell>,
    /// The first and last column of each hidden range, from 1 and in order.
    hidden_columns: Vec<(usize, usize)>,
    in_hidden_row: bool,
    has_hidden: bool,
    /// For each column, the first row below the array formulas so far. Only their first cells have an element `f`.
    below_arrays: Vec<usize>,
    formulas: usize,
    /// The formulas whose saved value is 0.
    zeros: usize,
}

impl Sheet {
    /// `earlier` is the size of the sheets before it.
    pub(super) fn read(archive: &mut Archive, workbook: &Workbook, tab: &Tab, earlier: usize) -> Result<Self> {
        let (job, mut cells) = (archive.job, Cells::default());
        walk(archive, &tab.path, |node| match node {
            Node::Close("c") => cells.close(workbook).and_then(|()| cells.admit(job, earlier)),
            node => cells.visit(workbook, node),
        })?;
        let doubt = match workbook.calculation {
            _ if cells.formulas == 0 => None,
            Calculation::Pending => Some("the workbook asks to be calculated anew"),
            Calculation::Manual => Some("the workbook is calculated only by hand"),
            Calculation::Current => (cells.zeros == cells.formulas).then_some("they are all 0"),
        };
        let notes = [
            doubt.map(|why| format!("read the saved values of the formulas, which may be out of date: {why}")),
            cells.has_hidden.then(|| "the sheet has hidden rows or columns, which are read like the others".to_owned()),
            tab.is_hidden.then(|| "the sheet that is read is hidden in its workbook".to_owned()),
        ];
        Ok(Self { text: cells.text, notes: notes.into_iter().flatten().collect() })
    }
}

impl Cells {
    fn visit(&mut self, workbook: &Workbook, node: Node) -> Result<()> {
        match (&mut self.open, node) {
            (Some(cell), node) => cell.visit(&node)?,
            (None, Node::Open("col", range)) if range.flag("hidden")? == Some(true) => {
                self.hidden_columns.extend(range.count("min")?.zip(range.count("max")?));
            }
            (None, Node::Open("row", row)) => {
                self.position = (row.count("r")?.map_or(self.position.0, |number| number.saturating_sub(1)), 0);
                self.in_hidden_row = row.flag("hidden")? == Some(true);
            }
            (None, Node::Close("row")) => self.position.0 = self.position.0.saturating_add(1),
            (None, Node::Open("c", cell)) => {
                if let Some(name) = cell.get("r")? {
                    self.position = position(&name).ok_or_else(|| damaged(format!("a cell is named {name}")))?;
                }
                self.open = Some(Cell::new(workbook, &cell)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, workbook: &Workbook) -> Result<()> {
        let Some(mut cell) = self.open.take() else { return Ok(()) };
        let position @ (row, col) = self.position;
        self.position.1 += 1;
        if let Some((last_row, last_col)) = cell.array_end {
            self.below_arrays.resize(COLUMNS, 0);
            for below in self.below_arrays.iter_mut().take(last_col + 1).skip(col) {
                *below = (last_row + 1).max(*below);
            }
        }
        cell.has_formula |= self.below_arrays.get(col).is_some_and(|&below| row < below);
        let saved = cell.spelling(workbook)?;
        let is_zero = cell.has_formula && matches!(saved.as_deref(), Some("0" | "\"0\""));
        // Only a workbook that has been calculated can have an empty text as the result of a formula.
        let is_blank = is_zero || saved.as_deref() == Some("\"\"");
        let is_missing = saved.is_none() || (is_blank && workbook.calculation == Calculation::Pending);
        let spelling = if cell.has_formula && is_missing { Some(Table::UNCALCULATED.to_owned()) } else { saved };
        let Some(spelling) = spelling else { return Ok(()) };
        if row >= ROWS || col >= COLUMNS || self.last >= Some(position) {
            return Err(corrupt("a cell is out of its place"));
        }
        self.formulas += usize::from(cell.has_formula);
        self.zeros += usize::from(is_zero);
        let ranges = &self.hidden_columns[self.hidden_columns.partition_point(|range| range.1 <= col)..];
        self.has_hidden |= self.in_hidden_row || ranges.first().is_some_and(|range| range.0 <= col + 1);
        let (last_row, last_col) = self.last.replace(position).unwrap_or_default();
        let tabs = if row == last_row { col - last_col } else { col };
        self.text.extend(repeat_n('\n', row - last_row).chain(repeat_n('\t', tabs)));
        self.text.push_str(&spelling);
        self.tabs += tabs;
        Ok(())
    }

    fn admit(&self, job: &Job, earlier: usize) -> Result<()> {
        job.admit(Limit::Entries, self.tabs / 2, || "the number of cells".to_owned())?;
        job.admit(Limit::Bytes, earlier + self.text.len(), || "the text of the cells".to_owned())
    }
}

impl Cell {
    fn new(workbook: &Workbook, attributes: &Attributes) -> Result<Self> {
        let is_date = attributes.count("s")?.is_some_and(|style| workbook.dates.get(style) == Some(&true));
        Ok(Self { kind: attributes.text("t")?.into(), is_date, ..Self::default() })
    }

    fn visit(&mut self, node: &Node) -> Result<()> {
        match node {
            Node::Open("f", formula) => {
                self.has_formula = true;
                if formula.text("t")? != "shared" {
                    self.array_end = formula.text("ref")?.split_once(':').and_then(|(_, end)| position(end));
                }
            }
            Node::Open("v", _) => (self.value, self.in_value) = (Some(String::new()), true),
            Node::Close("v") => self.in_value = false,
            Node::Text(piece) if self.in_value => append(self.value.get_or_insert_default(), piece)?,
            _ => self.inline.visit(node)?,
        }
        Ok(())
    }

    /// The saved value as a cell of a table, or `None` if there is none.
    fn spelling(&mut self, workbook: &Workbook) -> Result<Option<String>> {
        let in_quotes = |label: &str| format!("\"{label}\"");
        let inline = self.inline.take();
        Ok(Some(match (&*self.kind, self.value.as_deref().map(str::trim_ascii)) {
            _ if !inline.is_empty() => in_quotes(&inline),
            ("str", Some(text)) => in_quotes(&label(text)),
            (_, None | Some("")) | ("inlineStr" | "is", _) => return Ok(None),
            ("s", Some(index)) => {
                let string = index.parse().ok().and_then(|index| workbook.strings.get(index));
                in_quotes(string.ok_or_else(|| corrupt("a cell names a string that the workbook lacks"))?)
            }
            ("b", Some(truth)) if truth == "0" || truth.eq_ignore_ascii_case("false") => "0".to_owned(),
            ("b", Some(truth)) if truth == "1" || truth.eq_ignore_ascii_case("true") => "1".to_owned(),
            ("e", _) => "#ERROR!".to_owned(),
            ("d", _) => Table::DATE.to_owned(),
            (kind, Some(text)) => match (kind, text.parse()) {
                ("" | "n", Ok(_)) if self.is_date => Table::DATE.to_owned(),
                ("" | "n", Ok(x)) => numeral(x),
                ("", Err(_)) => in_quotes(&label(text)),
                _ => return Err(damaged(format!("a cell of type {kind} holds {text}"))),
            },
        }))
    }
}

/// The row and column of a name such as `B3`, from 0.
fn position(name: &str) -> Option<(usize, usize)> {
    let (letters, digits) = name.split_at(name.bytes().take(3).take_while(u8::is_ascii_alphabetic).count());
    let col = letters.bytes().fold(0, |col, letter| col * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1);
    digits.parse::<usize>().ok()?.checked_sub(1).zip(col.checked_sub(1))
}

/// The shortest numeral of a double. It has no point, which would be taken as evidence about the decimal mark of cells
/// that hold text.
fn numeral(x: f64) -> String {
    if !x.is_finite() || (x.fract() == 0.0 && x.abs() < 1e15) {
        return x.to_string();
    }
    let shortest = format!("{x:e}");
    let (digits, exponent) = shortest.split_once('e').unwrap_or((&shortest, "0"));
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    format!("{}e{}", digits.replace('.', ""), exponent.parse().unwrap_or(0) - places)
}
