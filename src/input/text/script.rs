//! Pasted output, and scripts whose language is not known. A variable is read if it is displayed once, or is given one
//! literal that means the same in every language that fits. It is refused if any statement computes or may change it.

use std::collections::HashSet;

use super::ambiguity;
use super::characters::{CONTINUATION, line_of, offset, span};
use super::display::{Display, declared_size};
use super::json::MOST_FAULTS;
use super::languages::{Language, read_as_all, require_unchanged, without_prompt};
use super::literal::{is_nested, without_comments};
use super::value::{Literal, is_name_part};
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::input::syntax::Decimal;
use crate::input::variables::{Variable, choose};
use crate::input::{Import, quoted};
use crate::matrix::Matrix;

#[derive(Clone, Copy)]
enum Value<'a> {
    Literal(Literal<'a>),
    /// The lines under `A =`.
    Display(&'a str),
    /// The statement.
    Computed(&'a str),
}

#[derive(Default)]
struct Script<'a> {
    /// The name is empty for a literal that stands alone.
    values: Vec<(&'a str, Value<'a>)>,
    /// What was typed, as opposed to displayed.
    statements: Vec<&'a str>,
    /// Whether further lines belong to the last value.
    in_display: bool,
    first_skipped: Option<&'a str>,
    skipped: usize,
    /// Skipped statements that start or end with a digit, as the rows of a table do.
    numeric: usize,
}

/// The matrix, or `None` if the text is a table.
pub(super) fn read(import: &mut Import, text: &str) -> Result<Option<Matrix>> {
    // R's column labels and Excel's first line only look like code.
    if !['=', '[', '{', '<'].iter().any(|&c| text.contains(c))
        || text.contains("[,1]")
        || text.trim_start_matches('"').starts_with("sep=")
    {
        return Ok(None);
    }
    let (job, code) = (import.job, &*without_comments(text)?);
    let script = Script::of(job, code)?;
    if !script.has_the_matrix() {
        return Ok(None);
    }
    // In a table `%` may mean percent, so a display is read with its comments.
    let original = |lines: &str| {
        let (start, end) = (offset(code, lines), offset(code, lines) + lines.len());
        let end = text.as_bytes()[end..].iter().position(|&byte| byte == b'\n').map_or(text.len(), |more| end + more);
        text.get(start..end).filter(|_| !lines.is_empty()).unwrap_or_default()
    };
    let (mut variables, mut faults) = (Vec::new(), 0);
    for (count, &(name, value)) in script.values.iter().enumerate() {
        let shape = match value {
            // With no other to compare it with, its shape need not be found twice.
            Value::Literal(_) if script.values.len() == 1 => Ok((2, 2)),
            Value::Literal(literal) => literal.grid(job, code).and_then(|grid| grid.rectangle(job)),
            Value::Display(lines) => {
                Display::find(&mut import.aside(), text, original(lines), true).and_then(|found| found.shape(job))
            }
            Value::Computed(statement) => {
                let message =
                    format!("{} is a computation, and only literals are read: save the result", quoted(statement));
                Err(Error::new(ErrorKind::Unsupported, message))
            }
        };
        faults += usize::from(shape.is_err() && !matches!(value, Value::Computed(_)));
        if faults > MOST_FAULTS {
            shape.clone()?;
        }
        let name = if name.is_empty() && script.values.len() > 1 { (count + 1).to_string() } else { name.to_owned() };
        variables.push(Variable { name, shape, place: value });
    }
    let matrix = choose(import, &variables, |import, variable| match variable.place {
        Value::Literal(literal) => {
            let name =
                script.values.iter().map(|(name, _)| *name).find(|name| *name == variable.name).unwrap_or_default();
            let start = offset(code, literal.body);
            let is_variable = |word: &str| script.values.iter().any(|(name, _)| *name == word);
            ambiguity::require_comments(
                text,
                text.get(start..start + literal.body.len()).unwrap_or_default(),
                is_variable,
            )?;
            let Some(languages) = vet(job, code, &script, name, literal)? else {
                return literal.load(import, code, true);
            };
            let mut options = import.options.clone();
            options.variable = Some(variable.name.clone()).filter(|_| !name.is_empty());
            let mut inner = Import { takes_expressions: import.takes_expressions, ..Import::new(job, &options) };
            // Only MATLAB has comments after `%`, and Python's lines seldom end in `;`.
            let languages = match languages {
                [_, _] if text.contains("% ") => &[Language::Matlab][..],
                [Language::Python] if code.contains(";\n") => &[Language::Python, Language::Matlab],
                _ => languages,
            };
            let matrix = read_as_all(&mut inner, languages, text)?;
            import.expressions = inner.expressions;
            import.notes.extend(inner.notes.into_iter().filter(|note| note.starts_with("line ")));
            Ok(matrix)
        }
        Value::Display(lines) | Value::Computed(lines) => {
            Display::find(import, text, original(lines), true)?.matrix(import)
        }
    })?;
    if let Some(first) = script.first_skipped {
        let others =
            if script.skipped > 1 { format!(" and {} more statements", script.skipped - 1) } else { String::new() };
        import.note(format!("skipped {} on line {}{others}", quoted(first), line_of(code, first)));
    }
    Ok(Some(matrix))
}

impl<'a> Script<'a> {
    fn of(job: &Job, code: &'a str) -> Result<Self> {
        let (mut script, mut rest) = (Self::default(), code);
        loop {
            job.poll()?;
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';' || c == ',');
            if rest.is_empty() {
                return Ok(script);
            }
            let typed = without_prompt(rest);
            if typed.len() < rest.len() {
                (script.in_display, rest) = (false, typed);
                continue;
            }
            let (statement, equals) = statement(rest);
            rest = &rest[statement.len()..];
            script.add(code, statement.trim_end(), equals);
            job.admit(Limit::Order, script.values.len(), || "the number of variables".to_owned())?;
        }
    }

    fn add(&mut self, code: &'a str, statement: &'a str, equals: Option<usize>) {
        let statement = statement.strip_suffix('$').unwrap_or(statement);
        let labelled = || {
            statement
                .split_once(':')
                .filter(|(name, value)| is_name(name.trim()) && Literal::of(value.trim()).is_some())
        };
        // The body of a loop may follow its range without a comma.
        let equals = if statement.starts_with("for ") { equals.and(statement.rfind('=')) } else { equals };
        let assignment = equals.map(|at| (&statement[..at], &statement[at + 1..])).or_else(labelled);
        // `[1, 1] = 2` is a line of Julia's display of a sparse matrix.
        match assignment.filter(|(target, _)| target.contains(char::is_alphabetic) && !target.starts_with("function "))
        {
            Some((target, value)) => {
                self.statements.extend((!value.trim().is_empty()).then_some(statement));
                self.assign(statement, target.trim_end_matches([':', '<', ' ']), value.trim_start())
            }
            None => match (self.values.last_mut(), Literal::of(statement).filter(|_| equals.is_none())) {
                (Some((_, last @ Value::Display(""))), Some(literal)) if self.in_display => {
                    (*last, self.in_display) = (Value::Literal(literal), false);
                }
                (Some((_, Value::Display(lines))), _) if self.in_display => {
                    let line = code[..offset(code, statement)].trim_end_matches([' ', '\t', ',', ';']);
                    *lines = span(code, if lines.is_empty() { &code[line.len()..] } else { lines }, statement);
                }
                (_, Some(literal)) => self.values.push(("", Value::Literal(literal))),
                _ => {
                    // MATLAB's `function A = plant()` assigns nothing.
                    self.statements
                        .extend((equals.is_none() || !statement.starts_with("function ")).then_some(statement));
                    self.first_skipped.get_or_insert(statement);
                    self.skipped += 1;
                    let is_digit = |c: char| c.is_ascii_digit();
                    let is_code =
                        statement.split(' ').next().is_some_and(|word| {
                            matches!(word, "if" | "elseif" | "while" | "case" | "until" | "return")
                        }) || code[..offset(code, statement)].trim_end().ends_with(['+', '*', '/'])
                            && !self.values.is_empty();
                    self.numeric += usize::from(!is_code)
                        * usize::from(
                            statement.trim_start_matches(['-', '+', '.', '"']).starts_with(is_digit)
                                || (statement.ends_with(is_digit) && !statement.contains(['=', '<', '>'])),
                        );
                }
            },
        }
    }

    fn assign(&mut self, statement: &'a str, target: &'a str, value: &'a str) {
        // Declarations: `const A`, `A::Matrix`, `A: np.ndarray`, and C's `double A[2][2]`.
        let declared =
            target.split(if value.starts_with('{') { [':', '['] } else { [':', ':'] }).next().unwrap_or(target);
        let name = declared.split_whitespace().next_back().filter(|name| is_name(name) && !target.starts_with("for "));
        self.in_display = false;
        let Some(name) = name else {
            let words =
                target.split(|c| !is_name_part(c)).map(|word| word.trim_end_matches('.')).filter(|word| is_name(word));
            return self.values.extend(words.take(20).map(|word| (word, Value::Computed(statement))));
        };
        let value = match Literal::of(value) {
            // An initialiser in some language of C's family.
            Some(_)
                if value.starts_with('{')
                    && target.contains([' ', '['])
                    && (target.contains('[') || value.contains(['/', '^'])) =>
            {
                Value::Computed(statement)
            }
            Some(literal) => Value::Literal(literal),
            None if Decimal::of(value).is_some() => Value::Literal(Literal::bare(value)),
            None if !value.is_empty() => Value::Computed(statement),
            None => {
                self.in_display = true;
                match self.values.last() {
                    // The echo of a literal tells nothing new.
                    Some(&(last, Value::Literal(_))) if last == name => return self.in_display = false,
                    // What was computed is displayed.
                    Some(&(last, Value::Computed(_))) if last == name => self.values.truncate(self.values.len() - 1),
                    _ => {}
                }
                Value::Display(value)
            }
        };
        self.values.push((name, value));
    }

    /// The typed statements on their lines and in their columns, with empty literals in place of those of numbers.
    fn statements_of(&self, code: &str) -> String {
        let mut bytes: Vec<u8> =
            code.bytes().map(|byte| if matches!(byte, b'\n' | b';') { byte } else { b' ' }).collect();
        for statement in &self.statements {
            let start = offset(code, statement);
            let end = start + statement.len() + usize::from(code[start + statement.len()..].starts_with(','));
            bytes[start..end].copy_from_slice(&code.as_bytes()[start..end]);
        }
        for (_, value) in &self.values {
            if let Value::Literal(Literal { body, .. }) = value
                && body.len() > 2
                && body.ends_with([']', '}'])
                && !body.contains(|c: char| c.is_alphabetic() && c != 'e')
            {
                let start = offset(code, body);
                bytes[start + 1..start + body.len() - 1]
                    .iter_mut()
                    .filter(|byte| **byte != b'\n')
                    .for_each(|byte| *byte = b' ');
            }
        }
        String::from_utf8_lossy(&bytes).replace(char::from(CONTINUATION), " ")
    }

    /// Whether the matrix is among the values, and they are not merely the titles of a table.
    fn has_the_matrix(&self) -> bool {
        self.values.iter().any(|(name, value)| match value {
            Value::Literal(_) | Value::Computed(_) if *name == "A" && self.numeric == 1 => true,
            Value::Literal(Literal { body, .. }) if self.numeric > 0 => {
                let has_rows = is_nested(body) || body.contains([';', '\n']);
                // Julia echoes a literal under its size.
                let is_echoed = self.first_skipped.is_some_and(|first| declared_size(first).is_some());
                has_rows && (self.numeric == 1 || *name == "A" || is_echoed)
            }
            Value::Display(lines) => !lines.is_empty(),
            _ => self.numeric == 0,
        })
    }
}

/// Refuses a literal that the languages in which it may be written read differently, or that a statement may change.
/// Returns those languages if the literal has a name that the script sets, since only their rules give it a value.
fn vet(job: &Job, code: &str, script: &Script, name: &str, literal: Literal) -> Result<Option<&'static [Language]>> {
    let languages = ambiguity::languages(job, code, literal, !name.is_empty())?;
    if script.values.len() + script.skipped == 1 {
        return Ok(None);
    }
    if !name.is_empty() {
        let statements = script.statements_of(code);
        for &language in [Language::Matlab].iter().filter(|first| !languages.contains(first)).chain(languages) {
            require_unchanged(job, language, &statements, name)?;
        }
    }
    let names: HashSet<&str> = script.values.iter().map(|(name, _)| *name).collect();
    let mut words = literal
        .body
        .split(|c| !is_name_part(c))
        .map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'));
    Ok(words.any(|word| !word.is_empty() && names.contains(word)).then_some(languages))
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_alphabetic() || c == '_') && !word.ends_with('.') && word.chars().all(is_name_part)
}

/// The statement at the start of `text`, and the place of its first `=` outside brackets and strings.
fn statement(text: &str) -> (&str, Option<usize>) {
    let bytes = text.as_bytes();
    if bytes[0].is_ascii_digit() || (matches!(bytes, [b'-' | b'+' | b'.', b'0'..=b'9' | b'.', ..])) {
        return (text.lines().next().unwrap_or(text), None);
    }
    let (mut depth, mut equals, mut in_string, mut next_row) = (0_usize, None, false, 0);
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'"' => in_string = !in_string,
            _ if in_string && byte != b'\n' => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            b'=' if equals.is_none()
                && bytes.get(at + 1) != Some(&b'=')
                && !matches!(bytes[..at].last(), Some(b'=' | b'<' | b'>' | b'~' | b'!')) =>
            {
                equals = Some(at);
            }
            // R's arrow.
            b'-' if equals.is_none() && bytes[..at].ends_with(b" <") => equals = Some(at),
            b',' if text[..at].ends_with(']')
                && text[at + 1..].starts_with('\n')
                && is_bracketed_row(&text[at + 1..]) =>
            {
                next_row = text.len() - text[at + 1..].trim_start().len();
            }
            // Rows in brackets of their own go on, unless the next line is an assignment such as `[V, D] = eig(A)`.
            b'\n' if at < next_row => {}
            b'\n' if text[..at].trim_end_matches(' ').ends_with(']') && is_bracketed_row(&text[at..]) => {
                next_row = text.len() - text[at..].trim_start().len();
            }
            b'\n' | b';' | b',' if at > 0 => return (&text[..at], equals),
            _ => {}
        }
    }
    (text, equals)
}

fn is_bracketed_row(text: &str) -> bool {
    let line = text.trim_start().lines().next().unwrap_or_default().trim_end_matches([' ', ',']);
    line.starts_with('[') && line.ends_with(']') && !is_nested(line) && !line.contains('=')
}
