//! Tells the language of a text by the name of its file, or else by syntax that no other language has.

use std::path::Path;

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::types::Type;
use crate::error::{Error, Result};
use crate::input::syntax::Decimal;

pub(super) fn undecided(first: Language, second: Language) -> Error {
    let advice = "put it in a file with the extension of its language";
    Error::input(format!("the text may be {first} or {second}, which read it differently: {advice}"))
}

impl Language {
    pub(crate) fn of_file(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        Some(match name.trim_end_matches(".gz").rsplit_once('.')?.1 {
            "c" | "h" | "cc" | "cpp" | "cxx" | "hh" | "hpp" | "hxx" | "ino" | "cu" => C,
            "py" => Python,
            "m" => Matlab,
            "jl" => Julia,
            "wl" | "wls" => Mathematica,
            "r" => R,
            _ => return None,
        })
    }

    /// `named` is the language that the name of the file gives.
    pub(crate) fn of(named: Option<Self>, text: &str) -> Result<Option<Self>> {
        // R's column labels and Excel's first line only look like code.
        let is_table = named.is_none() && (text.contains("[,1]") || text.trim_start_matches('"').starts_with("sep="));
        if is_table || !(['=', '[', '{', '<'].iter().any(|&c| text.contains(c)) || text.contains("c(")) {
            return Ok(None);
        }
        if let Some(named) = named {
            // Mathematica's files end in `.m` too.
            let is_mathematica =
                named == Matlab && !text.contains(['%', '\'']) && (text.contains("(*") || is_mathematica(text));
            return Ok(Some(if is_mathematica { Mathematica } else { named }));
        }
        let (mut found, has_percent) = (None, text.contains('%'));
        for line in text.lines().map(str::trim) {
            if line.starts_with("sage:") {
                return Ok(None);
            }
            match (found, marked(line, has_percent)) {
                (Some(first), Some(second)) if first != second => return Err(undecided(first, second)),
                (_, mark) => found = found.or(mark),
            }
        }
        Ok(found.or(is_mathematica(text).then_some(Mathematica)))
    }
}

/// The name that ends `text`.
fn last_name(text: &str) -> &str {
    &text[text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '.').len()..]
}

/// The language that a line can only be in.
fn marked(line: &str, has_percent: bool) -> Option<Language> {
    let starts = |starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
    let is_cell =
        |end: &str| starts(&["In[", "Out["]) && line.find(']').is_some_and(|at| line[at + 1..].starts_with(end));
    let imports = |module: &&str| {
        line.strip_prefix("import ").or_else(|| line.strip_prefix("from ")).is_some_and(|rest| rest.starts_with(module))
    };
    if starts(&["#if 0", "#if 1", "#ifdef ", "#ifndef ", "#endif", "#include <", "#include \"", "/*"])
        || line.strip_prefix("#define ").is_some_and(|rest| rest.starts_with(char::is_uppercase))
    {
        return Some(C);
    } else if is_cell(":=") || is_cell("=") || is_cell("//") {
        return Some(Mathematica);
    } else if starts(&[">>>", "In ["])
        || is_cell(":")
        || ["numpy", "scipy", "sympy", "control", "math"].iter().any(imports)
    {
        return Some(Python);
    } else if starts(&[">>", "octave:", "syms ", "clearvars"]) {
        return Some(Matlab);
    } else if starts(&["julia>", "using LinearAlgebra", "using SparseArrays", "using Nemo"]) {
        return Some(Julia);
    }
    let code = line.split(['#', '%', '"']).next()?;
    let code = if code.starts_with("//") { "" } else { code.split(" // ").next()? };
    let after_name =
        code.trim_start_matches("> ").trim_start_matches(|c: char| c.is_alphanumeric() || "._".contains(c));
    if after_name.len() < code.len() && after_name.trim_start().starts_with("<-") && !after_name.contains('[') {
        return Some(R);
    }
    if code.contains("@SMatrix") {
        return Some(Julia);
    }
    // What stands before a bracket.
    code.match_indices(['(', '[', '{'])
        .find_map(|(at, bracket)| {
            let (before, after) = (&code[..at], &code[at + 1..]);
            let (name, target) = (last_name(before), before.trim_end().trim_end_matches('=').trim_end());
            match (bracket, name) {
                ("(", "matrix" | "rbind" | "cbind")
                    if after.trim_start().starts_with("c(") || after.starts_with("data") =>
                {
                    Some(R)
                }
                ("(", "c") if at == 1 && code.ends_with(')') && after.contains(',') => Some(R),
                ("(", "array" | "tensor") if after.starts_with('[') => Some(Python),
                ("(", _)
                    if ["np.", "numpy.", "torch.", "jnp.", "sympy."].iter().any(|module| name.starts_with(module)) =>
                {
                    Some(Python)
                }
                ("(", "Diagonal" | "LinearAlgebra.Diagonal" | "SparseArrays.sparse") => Some(Julia),
                ("(", "sparse") if !has_percent && after.contains("], ") => Some(Julia),
                ("[", _)
                    if after.starts_with(|c: char| c.is_ascii_digit() || " -.".contains(c)) || after.is_empty() =>
                {
                    let is_type = name.starts_with(char::is_uppercase) && Type::named(Julia, name).is_some();
                    (is_type
                        || matches!(name, "Any" | "Real" | "Complex")
                        || (before.ends_with('}')
                            && ["Rational{", "Complex{"].iter().any(|start| before.contains(start))))
                    .then_some(Julia)
                }
                ("{", _) if before.ends_with("= ") || before.ends_with('=') || before.ends_with(']') => {
                    let words: Vec<&str> = target.split([' ', '[', '<', '>', ',']).take(16).collect();
                    (words.len() > 1 && (target.ends_with(']') || Type::declared(&words).is_some())).then_some(C)
                }
                _ => None,
            }
        })
        .or_else(|| {
            (code.ends_with("] =") || (code.contains('{') && code.split([' ', ',', '{', '}']).any(has_float_suffix)))
                .then_some(C)
        })
}

fn has_float_suffix(word: &str) -> bool {
    Decimal::scan(word).is_some_and(|(numeral, suffix)| !numeral.is_integer() && suffix.eq_ignore_ascii_case("f"))
}

/// Whether the text has a list of lists in braces, and nothing that Mathematica would not print or be given.
fn is_mathematica(text: &str) -> bool {
    let mut braces = text.match_indices('{');
    if !braces.any(|(at, _)| text[at + 1..].trim_start().starts_with('{')) {
        return false;
    }
    let is_foreign = |window: &[u8]| match *window {
        [b'0'..=b'9' | b'.', b'e' | b'E' | b'd' | b'D', b'0'..=b'9' | b'+' | b'-']
        | [b'0'..=b'9' | b'.', b'i' | b'j', _] => true,
        [before, b'i', after] => !before.is_ascii_alphanumeric() && !after.is_ascii_alphanumeric(),
        [b'a'..=b'z', b'(', next] => next != b'*',
        [b'*', b'*', _] | [b'#' | b'%', ..] => true,
        _ => false,
    };
    let is_comment = |line: &str| {
        line.split_once("//")
            .is_some_and(|(_, after)| !after.trim_start().starts_with(char::is_uppercase) || !line.contains("}}"))
    };
    text.contains("(*") || !(text.as_bytes().windows(3).any(is_foreign) || text.lines().any(is_comment))
}
