//! C's preprocessor, as far as one file settles it. What hangs on anything else is marked as conditional.

use std::collections::HashMap;

use super::lexer::{Token, push};
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};

/// How many tokens the macros of a file may make.
const MOST_EXPANDED: usize = 1 << 22;

struct Macro<'t, 'a> {
    /// With the list of its parameters, if it has one.
    body: &'t [Token<'a>],
    has_parameters: bool,
    conditional: bool,
}

/// An open `#if`. `None` stands for a truth value that the file does not settle.
struct Branch {
    active: Option<bool>,
    /// Whether this branch or an earlier one is taken.
    taken: Option<bool>,
}

struct Preprocessor<'t, 'a> {
    /// A macro that is known to be undefined has `None`.
    macros: HashMap<&'a str, Option<Macro<'t, 'a>>>,
    output: Vec<Token<'a>>,
    expanded: usize,
}

/// The tokens without directives, dead branches and line ends, and with macros expanded.
pub(super) fn run<'a>(job: &Job, tokens: &[Token<'a>]) -> Result<Vec<Token<'a>>> {
    let mut state = Preprocessor { macros: HashMap::new(), output: Vec::new(), expanded: 0 };
    let mut branches: Vec<Branch> = Vec::new();
    let mut lines = tokens.split(|token| token.text == "\n").filter(|line| !line.is_empty());
    while let Some(line) = lines.next() {
        job.poll()?;
        let is_dead = branches.iter().any(|branch| branch.active == Some(false));
        let conditional = branches.iter().any(|branch| branch.active.is_none());
        let (directive, rest) = match line {
            [hash, word, rest @ ..] if hash.text == "#" => (word.text, rest),
            _ if is_dead => continue,
            _ => {
                state.expand(job, line, conditional)?;
                continue;
            }
        };
        match (directive, rest) {
            ("if" | "ifdef" | "ifndef", _) => {
                let active = state.truth(directive, rest).or(is_guard(directive, rest, lines.clone()).then_some(true));
                branches.push(Branch { active, taken: active });
            }
            ("elif" | "elifdef" | "elifndef" | "else", _) => {
                let holds = if directive == "else" { Some(true) } else { state.truth(&directive[2..], rest) };
                if let Some(branch) = branches.last_mut() {
                    (branch.active, branch.taken) = match (branch.taken, holds) {
                        (Some(true), _) | (_, Some(false)) => (Some(false), branch.taken),
                        (Some(false), _) => (holds, holds),
                        (None, _) => (None, holds),
                    };
                }
            }
            ("endif", _) => drop(branches.pop()),
            _ if is_dead => {}
            ("define", [name, body @ ..]) => {
                let has_parameters = body.first().is_some_and(|open| open.text == "(" && !open.spaced);
                state.macros.insert(name.text, Some(Macro { body, has_parameters, conditional }));
            }
            ("undef", [name, ..]) if conditional => {
                state
                    .macros
                    .entry(name.text)
                    .and_modify(|known| known.iter_mut().for_each(|known| known.conditional = true));
            }
            ("undef", [name, ..]) => drop(state.macros.insert(name.text, None)),
            // It may hold a part of an initialiser.
            ("include" | "embed", _) => state
                .output
                .last_mut()
                .into_iter()
                .filter(|last| last.text != ";")
                .for_each(|last| last.conditional = true),
            _ => {}
        }
    }
    Ok(state.output)
}

/// Whether a condition is an include guard or sets a default: it asks that a name be undefined, and the directives
/// that come next define that name.
fn is_guard<'t, 'a: 't>(directive: &str, condition: &[Token], next: impl Iterator<Item = &'t [Token<'a>]>) -> bool {
    let words: Vec<&str> =
        condition.iter().map(|token| token.text).filter(|word| !matches!(*word, "(" | ")")).collect();
    let (("ifndef", &[tested]) | ("if", &["!", "defined", tested])) = (directive, &words[..]) else { return false };
    next.map_while(|line| match line {
        [Token { text: "#", .. }, word, name, ..] if matches!(word.text, "define" | "include" | "pragma") => {
            Some(word.text == "define" && name.text == tested)
        }
        _ => None,
    })
    .any(|defines| defines)
}

impl<'t, 'a> Preprocessor<'t, 'a> {
    fn is_defined(&self, name: &Token) -> Option<bool> {
        self.macros.get(name.text)?.as_ref().map_or(Some(false), |known| (!known.conditional).then_some(true))
    }

    fn truth(&self, directive: &str, condition: &[Token]) -> Option<bool> {
        let negations = condition.iter().take_while(|token| token.text == "!").count();
        let holds = match (directive, &condition[negations..]) {
            ("ifdef", [name]) => self.is_defined(name)?,
            ("ifndef", [name]) => !self.is_defined(name)?,
            (_, [word, name] | [word, _, name, _]) if word.text == "defined" => self.is_defined(name)?,
            (_, [value] | [Token { text: "(", .. }, value, _]) => self.integer(value)? != 0,
            (_, [left, sign, right]) if negations == 0 && matches!(sign.text, "==" | "!=") => {
                (self.integer(left)? == self.integer(right)?) == (sign.text == "==")
            }
            _ => return None,
        };
        Some(holds == negations.is_multiple_of(2))
    }

    /// The value of a decimal numeral, or of a macro that is one.
    fn integer(&self, token: &Token) -> Option<u64> {
        let text = match self.macros.get(token.text) {
            Some(Some(Macro { body: [only], conditional: false, .. })) => only.text,
            _ => token.text,
        };
        text.parse().ok().filter(|_| text == "0" || !text.starts_with('0'))
    }

    /// A macro with parameters stays a call, which has no value, and gets its body as an argument, which shows what
    /// it may change.
    fn expand(&mut self, job: &Job, line: &'t [Token<'a>], conditional: bool) -> Result<()> {
        let mut open = vec![("", line.iter(), conditional, false)];
        while let Some((_, rest, conditional, is_call)) = open.last_mut() {
            let (conditional, is_call) = (*conditional, *is_call);
            let Some(&token) = rest.next() else {
                if let Some(&last) = self.output.last().filter(|_| is_call) {
                    push(job, &mut self.output, Token { text: ")", class: super::lexer::Class::Sign, ..last })?;
                }
                open.pop();
                continue;
            };
            self.expanded += open.len() - 1;
            if self.expanded > MOST_EXPANDED {
                return Err(Error::new(
                    ErrorKind::Limit,
                    format!("macros expand past the fixed limit of {MOST_EXPANDED} tokens"),
                ));
            }
            let known = if token.is_name() { self.macros.get(token.text).and_then(Option::as_ref) } else { None };
            match known.filter(|_| open.iter().all(|outer| outer.0 != token.text)) {
                Some(known) => {
                    if known.has_parameters {
                        push(job, &mut self.output, token)?;
                        push(job, &mut self.output, known.body[0])?;
                    } else if known.conditional && known.body.is_empty() {
                        push(job, &mut self.output, Token { conditional: true, ..token })?;
                    }
                    open.push((token.text, known.body.iter(), conditional || known.conditional, known.has_parameters));
                }
                None => push(job, &mut self.output, Token { conditional, ..token })?,
            }
        }
        Ok(())
    }
}
