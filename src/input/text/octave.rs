//! Octave's text format, which its `save` writes by default. Each variable starts at a line `# name:`.

use std::borrow::Cow;

use super::characters::{fault, line_of, offset};
use super::entries::{Entries, Triplets, as_written, by_rows, position};
use crate::arith::float::Precision;
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::input::syntax::is_not_finite;
use crate::input::variables::{MODEL, TEXT, Variable, choose, is_model_class, no_matrix};
use crate::input::{Import, admit_order, quoted, within};
use crate::matrix::Matrix;

/// The key and the value of a line such as `# rows: 3`.
fn keyword(line: &str) -> Option<(&str, &str)> {
    line.strip_prefix(['#', '%'])?.split_once(':').map(|(key, value)| (key.trim(), value.trim()))
}

fn has_key(line: &str, key: &str) -> bool {
    keyword(line).is_some_and(|found| found.0 == key)
}

pub(super) fn matches(text: &str) -> bool {
    let start: Vec<&str> = text.lines().take(10).collect();
    let is_known = |line: &str| {
        let endings = ["matrix", "scalar", "struct", "string", "cell", "range", "bool", "class", "handle", "object"];
        keyword(line).is_some_and(|(key, kind)| key == "type" && endings.iter().any(|ending| kind.ends_with(ending)))
    };
    start.windows(2).any(|pair| has_key(pair[0], "name") && is_known(pair[1]))
}

/// The lines from one `# name:` to the next.
#[derive(Clone, Copy)]
struct Record<'a>(&'a str);

impl<'a> Record<'a> {
    fn get(&self, key: &str) -> Option<&'a str> {
        self.0.lines().take(8).filter_map(keyword).find(|found| found.0 == key).map(|found| found.1)
    }

    fn count(&self, key: &str) -> Result<usize> {
        let missing = || Error::input(format!("the file is corrupt or truncated: the number `{key}` is missing"));
        self.get(key).and_then(|value| value.parse().ok()).ok_or_else(missing)
    }

    fn kind(&self) -> &'a str {
        self.get("type").unwrap_or_default().trim_start_matches("global ")
    }

    fn lines(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.0.lines().filter(|line| !line.trim().is_empty() && !line.starts_with(['#', '%']))
    }

    fn dimensions(&self) -> Result<Vec<usize>> {
        if self.get("ndims").is_none() {
            return Ok(vec![self.count("rows")?, self.count("columns")?]);
        }
        let sizes = self.lines().next().unwrap_or_default().split_whitespace().take(64).map(str::parse);
        sizes
            .collect::<std::result::Result<_, _>>()
            .map_err(|_| Error::input("the file is corrupt: a size is no number"))
    }

    /// How many of the records that follow belong to this one.
    fn parts(&self) -> Result<usize> {
        match self.kind() {
            "cell" => Ok(self.dimensions()?.into_iter().fold(1, usize::saturating_mul)),
            kind if kind.ends_with("string") => Ok(0),
            _ => Ok(self.count("length").unwrap_or(0)),
        }
    }

    fn shape(&self) -> Result<(usize, usize)> {
        match self.kind() {
            "permutation matrix" => self.count("size").map(|size| (size, size)),
            kind if kind == "bool" || kind.ends_with("scalar") => Ok((1, 1)),
            kind if kind.ends_with("matrix") => match self.dimensions()?[..] {
                [rows, cols] => Ok((rows, cols)),
                ref sizes => no_matrix(&format!("an array of {} dimensions", sizes.len())),
            },
            kind if kind.ends_with("string") => no_matrix(TEXT),
            "class" if self.get("classname").is_some_and(is_model_class) => no_matrix(MODEL),
            kind => no_matrix(&format!("of the type {}", quoted(kind))),
        }
    }

    /// The words after the header, which must be as many as it declares.
    fn words(&self, import: &Import, count: usize) -> Result<Vec<&'a str>> {
        let mut words = Vec::new();
        for line in self.lines().skip(usize::from(self.get("ndims").is_some())) {
            import.job.poll()?;
            words.extend(line.split_ascii_whitespace().take((count + 1).saturating_sub(words.len())));
        }
        if words.len() != count {
            return Err(Error::input(format!("the file is corrupt or truncated: it declares {count} numbers here")));
        }
        Ok(words)
    }

    fn load(&self, import: &Import, text: &'a str) -> Result<Matrix> {
        let (kind, shape @ (rows, cols)) = (self.kind(), self.shape()?);
        admit_order(import.job, rows, cols)?;
        let convert = |entries: Entries| match kind {
            _ if kind.contains("int") => entries.exact(import.job, &as_written),
            _ => entries.printed(
                import,
                &spell,
                if kind.contains("float") { Precision::Single } else { Precision::Double },
            ),
        };
        let place = |row, col| position(row, col, shape).map_err(|e| within(format!("line {}", line_of(text, row)), e));
        let mut list = Triplets::default();
        if kind.contains("sparse") {
            let count = self.count("nnz")?;
            import.job.admit(Limit::Entries, count, || format!("a sparse matrix of {count} entries"))?;
            for words in self.words(import, count.saturating_mul(3).min(usize::MAX - 1))?.chunks(3) {
                import.job.poll()?;
                list.push(place(words[0], words[1])?, words[2]);
            }
        } else if kind.contains("diagonal") {
            self.words(import, rows.min(cols))?.into_iter().enumerate().for_each(|(i, word)| list.push((i, i), word));
        } else if kind.contains("permutation") {
            for (k, word) in self.words(import, rows)?.into_iter().enumerate() {
                let (other, _) = place(word, word)?;
                list.push(if self.get("orient") == Some("c") { (other, k) } else { (k, other) }, "1");
            }
        } else {
            import.job.admit_dense(rows, cols)?;
            let words = self.words(import, rows * cols)?;
            let cells = if self.get("ndims").is_some() { by_rows(&words, shape) } else { words };
            return convert(Entries { text, cells: &cells, shape, positions: None });
        }
        convert(list.entries(text, shape))
    }
}

/// Complex numbers are written `(1,-2)`.
fn spell(_: usize, cell: &str) -> Result<Cow<'_, str>> {
    match cell.strip_prefix('(').and_then(|cell| cell.strip_suffix(')')?.split_once(',')) {
        Some((_, im)) if is_not_finite(im.trim_start_matches('-')) => Ok(im.into()),
        Some((re, im)) => Ok(format!("{re}+{im}i").into()),
        None => Ok(if cell == "NA" { "NaN" } else { cell }.into()),
    }
}

pub(super) fn read(import: &mut Import, text: &str) -> Result<Matrix> {
    let mut starts = text.lines().filter(|line| has_key(line, "name")).map(|line| offset(text, line)).peekable();
    if let Some(line) = Record(&text[..starts.peek().copied().unwrap_or(0)]).lines().next() {
        import.note(format!("skipped the text before the first variable, from line {} on", line_of(text, line)));
    }
    // The open containers: how many parts each still has, and its name if its parts are variables.
    let mut open: Vec<(usize, Option<String>)> = Vec::new();
    let mut variables = Vec::new();
    while let Some(start) = starts.next() {
        import.job.poll()?;
        let record = Record(&text[start..starts.peek().copied().unwrap_or(text.len())]);
        let own = record
            .get("name")
            .filter(|name| name.len() < 256)
            .ok_or_else(|| fault(text, record.0, "the name is too long"))?;
        while open.pop_if(|(parts, _)| *parts == 0).is_some() {}
        let name = match open.last_mut() {
            None => Some(own.to_owned()),
            Some((parts, parent)) => {
                *parts -= 1;
                parent.as_ref().map(|parent| format!("{parent}.{own}"))
            }
        };
        if record.kind() == "scalar struct" {
            open.push((record.parts()?, name));
        } else {
            variables.extend(name.map(|name| Variable { name, shape: record.shape(), place: record }));
            open.push((record.parts()?, None));
        }
        import.job.admit(Limit::Nesting, open.len(), || "the depth of structures".to_owned())?;
        import.job.admit(Limit::Order, variables.len(), || "the number of variables".to_owned())?;
    }
    choose(import, &variables, |import, variable| variable.place.load(import, text))
}
