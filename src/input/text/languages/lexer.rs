//! The tokens of a script, by its language's rules for comments, strings, numerals and line ends.

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::calls::is_keyword;
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result, reserve};
use crate::input::text::characters::fault;

/// An entry of a literal seldom takes more tokens than this, its sign and its comma included.
const TOKENS_PER_ENTRY: usize = 8;
/// The lexer recurs for a string in the code of a string.
const DEEPEST_STRING: usize = 16;
/// The code in a string follows the token of that string, as the argument of a function of this name.
pub(super) const INTERPOLATION: &str = "$";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    /// A name, with the fields or modules that dots join to it.
    Name,
    Numeral,
    /// A string, with its quotation marks.
    Text,
    /// An operator, a bracket, a separator, or a line end that matters.
    Sign,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) class: Class,
    /// White space or a comment stands before it.
    pub(super) spaced: bool,
    /// It depends on a condition of C's preprocessor that the text does not settle.
    pub(super) conditional: bool,
}

impl Token<'_> {
    pub(super) fn opens(&self) -> bool {
        matches!(self.text, "(" | "[" | "{")
    }

    pub(super) fn closes(&self) -> bool {
        matches!(self.text, ")" | "]" | "}")
    }

    pub(super) fn is_name(&self) -> bool {
        self.class == Class::Name
    }

    pub(super) fn ends_operand(&self) -> bool {
        self.class != Class::Sign || self.closes() || matches!(self.text, "'" | ".'")
    }
}

/// The tokens outside all brackets, with their places. The outermost brackets are among them.
pub(super) fn outermost<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = (usize, &'t Token<'a>)> {
    let mut depth = 0_usize;
    tokens.iter().enumerate().filter(move |(_, token)| {
        depth = depth.saturating_sub(usize::from(token.closes()));
        let is_outside = depth == 0;
        depth += usize::from(token.opens());
        is_outside
    })
}

/// The runs of tokens between the commas that are outside all brackets.
pub(super) fn between_commas<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let ends = outermost(tokens).filter(|(_, token)| token.text == ",").map(|(at, _)| at).chain([tokens.len()]);
    let mut start = 0;
    ends.map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end]).collect()
}

/// Adds a token, within the limits.
pub(super) fn push<'a>(job: &Job, tokens: &mut Vec<Token<'a>>, token: Token<'a>) -> Result<()> {
    if tokens.len().is_multiple_of(4096) {
        job.poll()?;
        job.admit(Limit::Entries, tokens.len() / TOKENS_PER_ENTRY, || "the length of the script".to_owned())?;
    }
    if tokens.len() == tokens.capacity() {
        let mut larger = reserve(tokens.len() * 3 / 2 + 64)?;
        larger.append(tokens);
        *tokens = larger;
    }
    tokens.push(token);
    Ok(())
}

pub(super) fn tokens<'a>(job: &Job, language: Language, text: &'a str) -> Result<Vec<Token<'a>>> {
    let (tokens, brackets) = Default::default();
    let mut lexer = Lexer { language, text, rest: text, tokens, brackets, spaced: false, strings: 0 };
    while !lexer.rest.is_empty() {
        lexer.step(job)?;
    }
    match lexer.brackets.first() {
        // In C the branches of an `#if` may each open the same block.
        Some(open) if language != C => Err(fault(text, open, "the text ends before the closing bracket")),
        _ => Ok(lexer.tokens),
    }
}

struct Lexer<'a> {
    language: Language,
    text: &'a str,
    rest: &'a str,
    tokens: Vec<Token<'a>>,
    brackets: Vec<&'a str>,
    /// White space or a comment stands before the rest.
    spaced: bool,
    /// The number of strings whose code is being read.
    strings: usize,
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

impl<'a> Lexer<'a> {
    /// Reads a blank, a token, or a string with its code.
    fn step(&mut self, job: &Job) -> Result<()> {
        let blank = self.blank()?;
        if blank > 0 {
            (self.rest, self.spaced) = (&self.rest[blank..], true);
            return Ok(());
        } else if self.interpolates() {
            return self.interpolated_string(job);
        }
        let (class, length) = self.next(self.spaced)?;
        let (text, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.add(job, class, text)
    }

    fn add(&mut self, job: &Job, class: Class, text: &'a str) -> Result<()> {
        let token = Token { text, class, spaced: std::mem::take(&mut self.spaced), conditional: false };
        if token.opens() {
            self.brackets.push(text);
            job.admit(Limit::Nesting, self.brackets.len(), || "the depth of brackets".to_owned())?;
        } else if token.closes() {
            self.brackets.pop();
        }
        push(job, &mut self.tokens, token)
    }

    /// The length of the white space, comment or continuation that comes next.
    fn blank(&self) -> Result<usize> {
        let rest = self.rest;
        Ok(match (self.language, rest.as_bytes()) {
            (_, [b' ' | b'\t', ..]) => run(rest, |c| c == ' ' || c == '\t'),
            (_, [b'\n', ..]) => usize::from(self.line_goes_on()),
            (C | Python | Mathematica, [b'\\', b'\n', ..]) => 2,
            (C, [b'/', b'*', ..]) => 4 + rest[2..].find("*/").ok_or_else(|| self.unclosed("comment"))?,
            // A backslash at the end of its line carries the comment on.
            (C, [b'/', b'/', ..]) => {
                let mut ends = rest.match_indices('\n').map(|(at, _)| at);
                ends.find(|&at| !rest[..at].trim_end_matches([' ', '\t']).ends_with('\\')).unwrap_or(rest.len())
            }
            (Julia, [b'#', b'=', ..]) => self.nested_comment("#=", "=#")?,
            (Mathematica, [b'(', b'*', ..]) => self.nested_comment("(*", "*)")?,
            (Matlab, [b'%' | b'#', ..]) => self.matlab_comment(),
            (Matlab, [b'.', b'.', b'.', ..]) => (line_length(rest) + 1).min(rest.len()),
            (Python | Julia | R, [b'#', ..]) => line_length(rest),
            _ => 0,
        })
    }

    fn unclosed(&self, what: &str) -> Error {
        fault(self.text, self.rest, &format!("the {what} is never closed"))
    }

    /// Whether a line end here is mere white space.
    fn line_goes_on(&self) -> bool {
        let ends_anyway = |last: &Token| matches!(last.text, ";" | "\n" | "&" | "++" | "--" | ":" | "[" | "{" | ".");
        let after_operator = self.tokens.last().is_some_and(|last| !last.ends_operand() && !ends_anyway(last));
        match (self.language, self.brackets.last().copied()) {
            (C, _) => false,
            (_, Some("(")) | (Python | Mathematica, Some(_)) | (R, Some("[")) => true,
            (Julia | R | Mathematica, _) => after_operator,
            (Matlab | Python, _) => false,
        }
    }

    fn nested_comment(&self, open: &str, close: &str) -> Result<usize> {
        let (bytes, mut at, mut depth) = (self.rest.as_bytes(), 2, 1);
        while depth > 0 {
            let pair = bytes.get(at..at + 2).ok_or_else(|| self.unclosed("comment"))?;
            let step = i64::from(pair == open.as_bytes()) - i64::from(pair == close.as_bytes());
            (at, depth) = (at + if step == 0 { 1 } else { 2 }, depth + step);
        }
        Ok(at)
    }

    /// A comment on lines of its own takes its line end along, so that it does not end a continued row.
    fn matlab_comment(&self) -> usize {
        let before = self.text[..self.text.len() - self.rest.len()].trim_end_matches([' ', '\t']);
        if !before.is_empty() && !before.ends_with('\n') {
            return line_length(self.rest);
        }
        let (mut length, mut depth) = (0, 0);
        for line in self.rest.split_inclusive('\n') {
            length += line.len();
            depth += i64::from(matches!(line.trim(), "%{" | "#{")) - i64::from(matches!(line.trim(), "%}" | "#}"));
            if depth <= 0 {
                break;
            }
        }
        length
    }

    fn next(&self, spaced: bool) -> Result<(Class, usize)> {
        let rest = self.rest;
        Ok(match (self.language, rest.as_bytes()) {
            (_, [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..]) => (Class::Numeral, self.numeral()),
            (_, [b'\'', ..]) if !self.quote_opens_string(spaced) => (Class::Sign, 1),
            (_, [b'"' | b'\'', ..]) => (Class::Text, self.string()?),
            (R, [b'%', ..]) => (Class::Sign, rest[1..line_length(rest)].find('%').map_or(1, |at| at + 2)),
            _ if rest.starts_with(|c: char| c.is_alphabetic() || c == '_') => (Class::Name, self.name()),
            _ => (Class::Sign, self.sign()),
        })
    }

    /// Otherwise it is a transpose or a derivative.
    fn quote_opens_string(&self, spaced: bool) -> bool {
        let after_operand = self.tokens.last().is_some_and(Token::ends_operand);
        let in_row = self.brackets.last().is_some_and(|&open| open != "(");
        // As in `disp 'done'`.
        let after_command = || {
            let mut before = self.tokens.iter().rev();
            self.brackets.is_empty()
                && before.next().is_some_and(Token::is_name)
                && before.next().is_none_or(|token| matches!(token.text, "\n" | ";" | ","))
        };
        match self.language {
            Matlab => !after_operand || (spaced && (in_row || after_command())),
            Julia => !after_operand || spaced,
            Mathematica => false,
            C | Python | R => true,
        }
    }

    /// The name that touches the string which comes next, as in `f"…"`, or else nothing.
    fn prefix(&self) -> &'a str {
        let touches = |last: &&Token| last.is_name() && !self.spaced && !is_keyword(last.text);
        self.tokens.last().filter(touches).map_or("", |last| last.text)
    }

    /// Whether a string that may hold code comes next.
    fn interpolates(&self) -> bool {
        match (self.language, self.rest.as_bytes()) {
            (Julia, [b'"', ..]) => self.prefix().is_empty(),
            (Python, [b'"' | b'\'', ..]) => {
                ["f", "rf", "fr", "t", "rt", "tr"].iter().any(|prefix| prefix.eq_ignore_ascii_case(self.prefix()))
            }
            _ => false,
        }
    }

    fn interpolated_string(&mut self, job: &Job) -> Result<()> {
        let (start, place, (quote, spans_lines)) = (self.rest, self.tokens.len(), self.quote());
        self.add(job, Class::Text, start)?;
        self.rest = &start[quote.len()..];
        // Python's fields whose format is being read.
        let mut fields = 0_usize;
        while !self.rest.as_bytes().starts_with(quote) {
            let characters = match (self.language, self.rest.as_bytes()) {
                (_, []) if spans_lines => return Err(fault(self.text, start, "the string is never closed")),
                (_, [] | [b'\n', ..]) if !spans_lines => break,
                (Python, [b'\\', b'{' | b'}', ..]) => 1,
                (Python, [b'{', b'{', ..]) if fields == 0 => 2,
                (_, [b'\\', ..]) => 2,
                (Python, [b'{', ..]) => {
                    fields += 1;
                    self.interpolation(job, 1)?;
                    0
                }
                (Python, [b'}', ..]) => {
                    fields = fields.saturating_sub(1);
                    1
                }
                (Julia, [b'$', b'(', ..]) => {
                    self.interpolation(job, 2)?;
                    0
                }
                _ => 1,
            };
            self.rest = &self.rest[self.rest.chars().take(characters).map(char::len_utf8).sum::<usize>()..];
        }
        if self.rest.as_bytes().starts_with(quote) {
            self.rest = &self.rest[quote.len()..];
        }
        self.tokens[place].text = &start[..start.len() - self.rest.len()];
        Ok(())
    }

    /// Reads the code after a mark of `length` bytes, up to its closing bracket or Python's format.
    fn interpolation(&mut self, job: &Job, length: usize) -> Result<()> {
        if self.strings == DEEPEST_STRING {
            let message = format!("strings within strings are past the fixed limit of {DEEPEST_STRING} levels");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let start = self.rest;
        (self.rest, self.strings) = (&start[length..], self.strings + 1);
        self.add(job, Class::Name, INTERPOLATION)?;
        // With one pair of brackets an assignment would be a keyword argument.
        self.add(job, Class::Sign, "(")?;
        self.add(job, Class::Sign, "(")?;
        let depth = self.brackets.len();
        loop {
            match (self.language, self.rest.as_bytes()) {
                (_, []) => return Err(fault(self.text, start, "the code in the string is never closed")),
                (_, [b'!' | b'=', b'=', ..]) => {}
                (_, [b')' | b']' | b'}', ..]) | (Python, [b':' | b'!' | b'=', ..]) if self.brackets.len() == depth => {
                    break;
                }
                _ => {}
            }
            self.step(job)?;
        }
        self.strings -= 1;
        self.add(job, Class::Sign, ")")?;
        self.add(job, Class::Sign, ")")
    }

    /// The quotation mark that comes next, and whether its string may go on past a line end.
    fn quote(&self) -> (&'a [u8], bool) {
        let (language, rest) = (self.language, self.rest);
        let is_triple = matches!(language, Python | Julia) && (rest.starts_with("\"\"\"") || rest.starts_with("'''"));
        let quote = &rest.as_bytes()[..if is_triple { 3 } else { 1 }];
        (quote, is_triple || matches!((language, quote), (Julia, b"\"") | (R | Mathematica, _)))
    }

    /// What closes the raw string of C++ or R that comes next, as in `R"x(…)x"`.
    fn end_of_raw_string(&self) -> Option<String> {
        if !matches!((self.language, self.prefix()), (C, "R" | "LR" | "uR" | "UR" | "u8R") | (R, "r" | "R")) {
            return None;
        }
        let (quote, rest) = self.rest.split_at(1);
        let (at, open) = rest.char_indices().take(17).find(|(_, c)| "([{".contains(*c))?;
        let close = [('[', ']'), ('{', '}')].iter().find(|pair| pair.0 == open).map_or(')', |pair| pair.1);
        Some(format!("{close}{}{quote}", &rest[..at]))
    }

    fn string(&self) -> Result<usize> {
        let (language, rest, (quote, spans_lines)) = (self.language, self.rest, self.quote());
        if let Some(end) = self.end_of_raw_string() {
            return rest.find(&end).map(|at| at + end.len()).ok_or_else(|| self.unclosed("string"));
        }
        let end = |escapes: bool| {
            let mut at = quote.len();
            loop {
                match &rest.as_bytes()[at.min(rest.len())..] {
                    [] => return None,
                    [b'\n', ..] if !spans_lines => return None,
                    [b'\\', ..] if escapes => at += 2,
                    [a, b, ..] if language == Matlab && [*a, *b] == [quote[0]; 2] => at += 2,
                    here if here.starts_with(quote) => return Some(at + quote.len()),
                    _ => at += 1,
                }
            }
        };
        // Between double quotes a backslash is an escape in Octave, and not in MATLAB.
        let found = if language == Matlab && quote == b"\"" {
            // Outside a command, MATLAB rejects a string that touches a word, as in `"a \"b\""`.
            let is_rejected = |end: usize| {
                rest[end..].starts_with(char::is_alphanumeric)
                    && self.tokens.last().is_some_and(|last| last.text == "=" || self.brackets.last() == Some(&"("))
            };
            match (end(true), end(false)) {
                (Some(octave), Some(matlab)) if octave != matlab && !is_rejected(matlab) => {
                    return Err(fault(self.text, rest, "MATLAB and Octave end this string in different places"));
                }
                (octave, matlab) => octave.or(matlab),
            }
        } else {
            end(language != Matlab)
        };
        match found {
            Some(length) => Ok(length),
            None if spans_lines => Err(self.unclosed("string")),
            None => Ok(line_length(rest)),
        }
    }

    fn name(&self) -> usize {
        let (language, rest) = (self.language, self.rest);
        let is_part = |c: char| c.is_alphanumeric() || c == '_' || (c == '.' && language == R);
        let mut at = run(rest, is_part);
        while language != Mathematica
            && let Some(field) =
                rest[at..].strip_prefix('.').or_else(|| rest[at..].strip_prefix("::").filter(|_| language == C))
            && field.starts_with(|c: char| c.is_alphabetic() || c == '_')
        {
            at = rest.len() - field.len() + run(field, is_part);
        }
        at + usize::from(language == Julia && rest[at..].starts_with('!') && !rest[at..].starts_with("!="))
    }

    fn numeral(&self) -> usize {
        let (language, bytes) = (self.language, self.rest.as_bytes());
        let has_base = language != Mathematica
            && matches!(bytes, [b'0', b'x' | b'X' | b'b' | b'o', b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F', ..]);
        let is_digit = |byte: &u8| if has_base { byte.is_ascii_hexdigit() } else { byte.is_ascii_digit() };
        let digits = |mut at: usize| {
            let separator = if language == C { b'\'' } else { b'_' };
            while bytes
                .get(at)
                .is_some_and(|byte| is_digit(byte) || (*byte == separator && bytes.get(at + 1).is_some_and(is_digit)))
            {
                at += 1;
            }
            at
        };
        let mut at = digits(if has_base { 2 } else { 0 });
        match &bytes[at..] {
            [b'.', b'*' | b'/' | b'^' | b'\\' | b'\'', ..] | [b'.', b'.', b'.', ..] if language == Matlab => {}
            [b'.', ..] => at = digits(at + 1),
            _ => {}
        }
        if language == Mathematica && bytes.get(at) == Some(&b'`') {
            at += 1 + run(&self.rest[at + 1..], |c| c.is_ascii_digit() || c == '.');
        }
        let mark = match (language, &bytes[at..]) {
            (Mathematica, after) => 2 * usize::from(after.starts_with(b"*^")),
            (_, [b'p' | b'P', ..]) => usize::from(has_base),
            (_, [b'e' | b'E', ..]) | (Matlab, [b'd' | b'D', ..]) | (Julia, [b'f', ..]) => 1,
            _ => 0,
        };
        let start = at + mark + usize::from(matches!(bytes.get(at + mark), Some(b'+' | b'-')));
        if mark > 0 && bytes.get(start).is_some_and(u8::is_ascii_digit) {
            at = start + run(&self.rest[start..], |c| c.is_ascii_digit());
        }
        // In Julia and Mathematica a name after a numeral is a factor, and elsewhere it is a suffix.
        at + if matches!(language, Julia | Mathematica) { 0 } else { run(&self.rest[at..], char::is_alphanumeric) }
    }

    fn sign(&self) -> usize {
        let first = self.rest.chars().next().map_or(1, char::len_utf8);
        if self.rest.starts_with([',', ';', '\n', '(', ')', '[', ']', '{', '}']) {
            return first;
        }
        let own: &[&str] = match self.language {
            C => &["<<=", ">>=", "<<", ">>", "++", "--", "->", "&&", "||", "%="],
            Python => &["...", "**=", "//=", "<<=", ">>=", "**", "//", "<<", ">>", "->", ":=", "%=", "@="],
            Matlab => &[".*=", "./=", ".^=", ".*", "./", ".^", ".'", "**", "++", "--", "~="],
            Julia => &["===", "!==", ".==", "//=", ".*", "./", ".=", "//", "++", "--", "->", "=>", "::", "%="],
            Mathematica => &["===", "=!=", "//", "/.", "++", "--", "->", ":>", ":=", "^^"],
            R => &["<<-", "->>", "<-", "->", "**", ":=", "::"],
        };
        let shared = ["==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", "^=", "|=", "&="];
        own.iter().chain(&shared).find(|sign| self.rest.starts_with(**sign)).map_or(first, |sign| sign.len())
    }
}
