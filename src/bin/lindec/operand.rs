//! An argument that stands for a matrix or a polynomial: a file, standard input, or the text itself.

use std::ffi::OsString;
use std::path::Path;

/// Keeps a value such as `-1/2` or `-s^2-1` from being taken for short options, by a space before it.
pub fn shield(argument: OsString) -> OsString {
    match argument.to_str() {
        Some("-" | "-h" | "-V") | None => argument,
        Some(text) if text.starts_with('-') && !text.starts_with("--") => format!(" {text}").into(),
        Some(_) => argument,
    }
}

#[derive(Clone)]
pub struct Operand(OsString);

impl From<OsString> for Operand {
    fn from(argument: OsString) -> Self {
        match argument.to_str() {
            Some(text) if text.starts_with(" -") => Self(text[1..].into()),
            _ => Self(argument),
        }
    }
}

impl Operand {
    pub fn is_standard_input(&self) -> bool {
        self.0 == "-"
    }

    pub fn path(&self) -> &Path {
        Path::new(&self.0)
    }

    /// What a message calls the file.
    pub fn name(&self) -> String {
        if self.is_standard_input() { "standard input".to_owned() } else { self.path().display().to_string() }
    }

    /// The argument, unless it names standard input or something that can be read.
    pub fn text(&self) -> Option<&str> {
        let names_input = self.is_standard_input() || self.path().metadata().is_ok_and(|found| !found.is_dir());
        self.0.to_str().filter(|_| !names_input)
    }

    /// The text, if it looks like a matrix and not like the name of a file that is missing.
    pub fn literal(&self) -> Option<&str> {
        self.text().filter(|text| {
            let has_names = text.replace("sqrt(", "").contains(|c: char| c.is_alphabetic() && !"eEdDij".contains(c));
            // Braces, LaTeX, and R's `c(…)`.
            let is_code = text.starts_with("{{")
                || text.contains("\\begin{")
                || text.contains(['{', '(']) && text.contains(',') && text.trim_end().ends_with(['}', ')', ';']);
            text.contains(['[', '\n']) || is_code || !has_names && text.contains(|c: char| c.is_ascii_digit())
        })
    }
}
