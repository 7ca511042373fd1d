//! The files that a problem names: which of their variables it takes, and a note on those that it leaves.

use std::collections::BTreeMap;
use std::path::Path;

use dashu_ratio::RBig;

use crate::context::Job;
use crate::error::{Error, Result};
use crate::input::{Import, ReadOptions, format, quoted};
use crate::matrix::{Matrix, Reading};

/// More variables than this are not listed in a note.
const MOST_LISTED: usize = 12;

/// Where files are found, how they are read, and what their readers had to say.
pub(super) struct Files<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) folder: &'a Path,
    options: &'a ReadOptions,
    notes: Vec<String>,
    /// For each file that was read, its variables and whether each was taken.
    variables: BTreeMap<String, Vec<(String, bool)>>,
    /// The structure that holds A, such as `plant.`, or nothing.
    parent: String,
    /// Whether A came from a file, so that the option `variable` had its say.
    has_file_for_a: bool,
}

/// A file by its path as the problem gives it, and its content.
#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    pub(super) path: &'a str,
    pub(super) bytes: &'a [u8],
}

/// `plant.` and `A` for `plant.A`.
fn split(name: &str) -> (&str, &str) {
    name.split_at(name.rfind('.').map_or(0, |dot| dot + 1))
}

impl<'a> Files<'a> {
    pub(super) fn new(job: &'a Job<'a>, folder: &'a Path, options: &'a ReadOptions) -> Self {
        let (notes, variables, parent) = Default::default();
        Self { job, folder, options, notes, variables, parent, has_file_for_a: false }
    }

    pub(super) fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// A variable of the file, or without a name the matrix that its reader chooses. Also the name of what was read.
    fn read(&mut self, file: File, variable: Option<String>) -> (Result<Matrix>, String, Vec<String>) {
        let options = ReadOptions { variable, ..self.options.clone() };
        let mut import = Import::new(self.job, &options);
        let matrix = format::read_file(&mut import, Path::new(file.path), file.bytes);
        let names = import.names.into_iter().filter(|name| !name.is_empty());
        self.variables.entry(file.path.to_owned()).or_insert_with(|| names.map(|name| (name, false)).collect());
        (matrix, import.chosen, import.notes)
    }

    fn keep(&mut self, file: File, name: &str, notes: Vec<String>) {
        notes.into_iter().for_each(|note| self.note(note));
        let variables = self.variables.get_mut(file.path).into_iter().flatten();
        variables.filter(|variable| variable.0 == name).for_each(|variable| variable.1 = true);
    }

    fn take(&mut self, file: File, variable: Option<String>) -> Result<Matrix> {
        let (matrix, name, notes) = self.read(file, variable);
        self.keep(file, &name, notes);
        matrix
    }

    fn names(&self, file: File) -> impl Iterator<Item = &str> {
        self.variables.get(file.path).into_iter().flatten().map(|variable| variable.0.as_str())
    }

    /// A, and whether the file calls it so.
    pub(super) fn state_matrix(&mut self, file: File) -> Result<(Matrix, bool)> {
        self.has_file_for_a = true;
        let (matrix, name, notes) = self.read(file, self.options.variable.clone());
        self.keep(file, &name, notes);
        let (parent, field) = split(&name);
        if field == "A" {
            // The reader has refused an E beside A, or has said what became of it.
            self.keep(file, &format!("{parent}E"), Vec::new());
        }
        parent.clone_into(&mut self.parent);
        Ok((matrix?, field == "A"))
    }

    /// The full name of a variable that the file has in the same structure as A.
    fn sibling(&self, file: File, name: &str) -> Option<String> {
        Some(format!("{}{name}", self.parent)).filter(|full| self.names(file).any(|known| known == full))
    }

    /// The same, or else the name itself if some other structure has it.
    fn relative(&self, file: File, name: &str) -> Option<String> {
        let is_elsewhere = || self.names(file).any(|known| split(known).1 == name);
        self.sibling(file, name).or_else(|| is_elsewhere().then(|| name.to_owned()))
    }

    /// B, C or D of the model that A came from. A D that is beside neither C nor A is that of another system.
    pub(super) fn of_model(&mut self, file: File, name: &str) -> Result<Option<Matrix>> {
        let beside_c = || {
            let (c, _) = self.variables.get(file.path)?.iter().find(|(c, taken)| *taken && split(c).1 == "C")?;
            Some(format!("{}D", split(c).0)).filter(|d| self.names(file).any(|known| known == d))
        };
        let found =
            if name == "D" { beside_c().or_else(|| self.sibling(file, name)) } else { self.relative(file, name) };
        found.map(|found| self.take(file, Some(found))).transpose()
    }

    /// The variable `Ts` beside A, if it is a real number, or why it cannot be read. Any other matrix is no sample time.
    pub(super) fn sample_time(&mut self, file: File) -> Option<Result<RBig>> {
        let name = self.sibling(file, "Ts")?;
        let (value, name, notes) = self.read(file, Some(name));
        match value {
            Ok(value) if value.is_real() && (value.rows(), value.cols()) == (1, 1) => {
                self.keep(file, &name, notes);
                Some(Ok(value.re.entry(0, 0)))
            }
            value => value.err().map(Err),
        }
    }

    /// The variable of this name, or else what a file with no such variable holds.
    pub(super) fn named(&mut self, file: File, name: &str) -> Result<Matrix> {
        let (only, chosen, notes) = self.read(file, None);
        match self.relative(file, name) {
            Some(found) => self.take(file, Some(found)),
            None if self.names(file).count() > 1 => {
                Err(Error::input(format!("the file has several variables, and none is named `{name}`")))
            }
            None => {
                self.keep(file, &chosen, notes);
                only
            }
        }
    }

    /// Says which options of reading found no file to apply to.
    pub(super) fn note_idle_options(&mut self) {
        let options = self.options;
        if options.variable.is_some() && !self.has_file_for_a {
            self.note("--variable does not apply: A does not come from a file".to_owned());
        }
        let given = [
            ("floats binary", options.reading == Reading::Binary),
            ("delimiter", options.delimiter.is_some()),
            ("decimal", options.decimal.is_some()),
            ("skip-rows", options.skip_rows.is_some()),
            ("skip-columns", options.skip_columns.is_some()),
        ];
        let is_idle = self.variables.is_empty();
        for (name, _) in given.into_iter().filter(|option| option.1 && is_idle) {
            self.note(format!("--{name} does not apply: the problem names no file, and its own numbers are exact"));
        }
    }

    /// All notes, with one for each file that has variables which were not taken.
    pub(super) fn into_notes(mut self, has_state_names: bool) -> Vec<String> {
        for (path, variables) in std::mem::take(&mut self.variables) {
            let left: Vec<&str> =
                variables.iter().filter(|variable| !variable.1).map(|variable| &*variable.0).collect();
            if left.is_empty() {
                continue;
            }
            // Those that may change the answer come first, so that a long list does not hide them.
            let is_of_system =
                |name: &&str| ["B", "C", "D", "E", "TS", "TSAM", "DT"].contains(&&*split(name).1.to_uppercase());
            let is_of_states =
                |name: &&str| ["statename", "stname"].iter().any(|word| name.to_lowercase().contains(word));
            let (first, others): (Vec<&str>, Vec<_>) =
                left.iter().partition(|name| is_of_system(name) || is_of_states(name));
            let more = (left.len() > MOST_LISTED).then(|| format!("and {} more", left.len() - MOST_LISTED));
            let list: Vec<String> =
                first.iter().copied().chain(others).take(MOST_LISTED).map(quoted).chain(more).collect();
            let mut note = format!("{path} also has {}, which the problem does not use", list.join(", "));
            if first.iter().any(is_of_system) {
                note += "; `model` takes A, B, C, D and Ts by just these names, unless a key gives them";
            }
            if first.iter().any(is_of_states) && !has_state_names {
                note += "; the states are x1, x2, … in the order of A, unless `states` names them";
            }
            self.notes.push(note);
        }
        self.notes
    }
}
