//! What the sheets of a workbook share: their names, the strings, the formats, and the state of its calculation.

use std::collections::HashMap;

use super::strings::Strings;
use super::xml::{Node, walk};
use super::{WORKBOOK, formats};
use crate::context::Limit;
use crate::error::Result;
use crate::input::binary::archive::Archive;
use crate::input::binary::stream::corrupt;

/// A worksheet, as the workbook lists it.
pub(super) struct Tab {
    pub(super) name: String,
    pub(super) path: String,
    pub(super) is_hidden: bool,
}

/// What the workbook says of the values that are saved with its formulas.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Calculation {
    Current,
    /// They are calculated only when the user asks.
    Manual,
    /// They are to be calculated when the file is opened, or were not when it was saved. Writers that cannot calculate
    /// say so, and save a 0 or nothing.
    Pending,
}

pub(super) struct Workbook {
    pub(super) tabs: Vec<Tab>,
    pub(super) calculation: Calculation,
    pub(super) strings: Strings,
    /// For each style, whether it shows a date or a time.
    pub(super) dates: Vec<bool>,
}

/// A link from the workbook to another part.
struct Relationship {
    /// The last word of its type, such as `worksheet`.
    kind: String,
    path: String,
}

impl Workbook {
    pub(super) fn read(archive: &mut Archive) -> Result<Self> {
        let (job, links) = (archive.job, relationships(archive)?);
        let (mut tabs, mut calculation) = (Vec::new(), Calculation::Current);
        walk(archive, WORKBOOK, |node| {
            match node {
                Node::Open("sheet", sheet) => {
                    let link = links.get(&*sheet.text("id")?).ok_or_else(|| corrupt("a sheet has no part"))?;
                    if link.kind == "worksheet" {
                        let is_hidden = sheet.get("state")?.is_some_and(|state| state != "visible");
                        tabs.push(Tab { name: sheet.text("name")?.into(), path: link.path.clone(), is_hidden });
                    }
                }
                Node::Open("calcPr", state) => {
                    if state.flag("fullCalcOnLoad")? == Some(true) || state.flag("calcCompleted")? == Some(false) {
                        calculation = Calculation::Pending;
                    } else if state.text("calcMode")? == "manual" {
                        let is_calculated = state.flag("calcOnSave")? != Some(false);
                        calculation = if is_calculated { Calculation::Manual } else { Calculation::Pending };
                    }
                }
                _ => {}
            }
            job.admit(Limit::Order, tabs.len(), || "the number of sheets".to_owned())
        })?;
        // Some writers give these parts their usual names and no link.
        let part = |kind: &str| {
            let linked = links.values().filter(|link| link.kind == kind).map(|link| link.path.clone()).min();
            linked.into_iter().chain([format!("xl/{kind}.xml")]).find(|path| archive.find(path).is_some())
        };
        let (strings, styles) = (part("sharedStrings"), part("styles"));
        let strings = strings.map(|path| Strings::read(archive, &path)).transpose()?.unwrap_or_default();
        let dates = styles.map(|path| formats::dates(archive, &path)).transpose()?.unwrap_or_default();
        Ok(Self { tabs, calculation, strings, dates })
    }
}

fn relationships(archive: &mut Archive) -> Result<HashMap<String, Relationship>> {
    let mut links = HashMap::new();
    walk(archive, "xl/_rels/workbook.xml.rels", |node| {
        if let Node::Open("Relationship", link) = node {
            let kind = link.text("Type")?.rsplit('/').next().unwrap_or_default().to_owned();
            links.insert(link.text("Id")?.into_owned(), Relationship { kind, path: resolved(&link.text("Target")?) });
        }
        Ok(())
    })?;
    Ok(links)
}

/// The path of a target, which is absolute or starts from the folder of the workbook.
fn resolved(target: &str) -> String {
    let mut path = if target.starts_with(['/', '\\']) { Vec::new() } else { vec!["xl"] };
    for step in target.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => drop(path.pop()),
            _ => path.push(step),
        }
    }
    path.join("/")
}
