//! A pasted session: what was typed after the prompts, apart from what was displayed.

use super::Language::{self, Julia, Mathematica, Matlab, Python, R};
use crate::input::text::display::declared_size;

pub(super) struct Session {
    /// The input, and the output that is code too, on their own lines.
    pub(super) code: String,
    /// Some output stands under a heading such as `A =`.
    pub(super) has_headings: bool,
    /// Some other output has digits.
    pub(super) has_numbers: bool,
}

/// `text` after the prompt at its start, such as `>>`, `julia>`, `octave:3>`, `Out[3]=` or `(%o3)`.
pub(crate) fn without_prompt(text: &str) -> &str {
    let numbered = |start: &str, ends: &[&str]| {
        let rest = text.strip_prefix(start)?.trim_start_matches(|c: char| c.is_ascii_digit());
        ends.iter().find_map(|end| rest.strip_prefix(end))
    };
    (["julia>", "sage:", ">>>", ">>"].iter().find_map(|prompt| text.strip_prefix(prompt)))
        .or_else(|| numbered("octave:", &[">"]))
        .or_else(|| {
            ["Out[", "In[", "In ["].iter().find_map(|start| numbered(start, &["]:=", "]:", "]=", "]//MatrixForm="]))
        })
        .or_else(|| ["(%o", "(%i", "(im"].iter().find_map(|start| numbered(start, &[")"])))
        .or_else(|| numbered("%", &[" ="]))
        .unwrap_or(text)
}

fn after_prompt(language: Language, line: &str) -> Option<&str> {
    let line = line.trim_start();
    let own: &[&str] = match language {
        R => &["> "],
        Python => &["...:", "... "],
        _ => &[],
    };
    let rest = own.iter().find_map(|prompt| line.strip_prefix(prompt)).unwrap_or_else(|| without_prompt(line));
    (rest.len() < line.len() && !line.starts_with('%')).then(|| rest.strip_prefix(' ').unwrap_or(rest))
}

fn is_heading(line: &str) -> bool {
    line.trim()
        .strip_suffix('=')
        .is_some_and(|name| name.trim_end().chars().all(|c| c.is_alphanumeric() || "_.".contains(c)))
}

/// `None` if the text is a script. One that `is_named` as a script is a session only if it starts as one.
pub(super) fn input(language: Language, text: &str, is_named: bool) -> Option<Session> {
    let has_headings = language == Matlab && text.lines().any(is_heading);
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty()).take(if is_named { 1 } else { usize::MAX });
    if !has_headings
        && !lines.any(|line| {
            (after_prompt(language, line).is_some() && !line.starts_with("...")) || declared_size(line).is_some()
        })
    {
        return None;
    }
    let (mut code, mut depth, mut has_numbers, mut in_input) = (String::new(), 0_usize, false, false);
    for line in text.lines() {
        let typed = after_prompt(language, line);
        // NumPy's `print` leaves the commas out, so it is no code.
        let is_printed = |line: &str| line.starts_with("[[") && !line.contains(',') && language == Python;
        let is_value = |line: &str| match language {
            Python => {
                ["array(", "tensor(", "matrix(", "Matrix(", "["].iter().any(|start| line.starts_with(start))
                    && line.contains([',', '('])
            }
            Mathematica => line.starts_with('{'),
            _ => false,
        };
        // Julia indents the further lines of an input past its prompt.
        in_input = typed.is_some()
            || (in_input
                && language == Julia
                && line.starts_with("       ")
                && line.contains(|c: char| c.is_alphabetic() && c != 'e'));
        let kept = match typed {
            Some(typed) if !is_printed(typed) => typed,
            None if depth > 0 => line.strip_prefix("+ ").filter(|_| language == R).unwrap_or(line),
            None if in_input || is_value(line) => line,
            _ => "",
        };
        has_numbers |= kept.is_empty() && line.contains(|c: char| c.is_ascii_digit()) && typed.is_none_or(is_printed);
        depth = (depth + kept.matches(['(', '[', '{']).count()).saturating_sub(kept.matches([')', ']', '}']).count());
        code.extend([kept, "\n"]);
    }
    Some(Session { code, has_headings, has_numbers })
}
