//! Statements that bind or unbind names without an assignment: `clear`, `syms`, `load` and `import`.

use super::Language::{self, Mathematica, Matlab};
use super::calls::lists;
use super::lexer::{Class, Token, between_commas, outermost};

/// A name, or the start of the names that a pattern such as `tmp*` stands for.
#[derive(Clone, Copy)]
struct Pattern<'a> {
    start: &'a str,
    is_whole: bool,
}

/// A statement after which some names have no value.
pub(super) struct Clearing<'a> {
    /// `None` if the text does not settle them.
    patterns: Option<Vec<Pattern<'a>>>,
    /// The patterns are those of the names that it keeps.
    keeps: bool,
}

fn is_identifier(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

impl<'a> Pattern<'a> {
    /// Outside a command, a name is a pattern only between quotation marks.
    fn of(word: &[Token<'a>], is_command: bool) -> Option<Self> {
        let (start, is_whole) = match word {
            [text] if text.class == Class::Text => {
                let text = text.text.trim_matches(['"', '\'']).trim_start_matches("Global").trim_start_matches('`');
                (text.trim_end_matches('*'), !text.ends_with('*'))
            }
            [name] if name.is_name() && is_command => (name.text, true),
            [name, Token { text: "*", .. }] if name.is_name() && is_command => (name.text, false),
            _ => return None,
        };
        is_identifier(start).then_some(Self { start, is_whole })
    }
}

/// The arguments that follow the name of a function, and whether they are the words of a command.
fn arguments<'t, 'a>(rest: &'t [Token<'a>]) -> (Vec<&'t [Token<'a>]>, bool) {
    match outermost(rest).nth(1).filter(|_| rest[0].opens()) {
        Some((1, _)) => (Vec::new(), false),
        Some((close, _)) => (between_commas(&rest[1..close]), false),
        None => (rest.chunk_by(|_, next| !next.spaced).collect(), true),
    }
}

impl<'a> Clearing<'a> {
    /// That of a statement which calls `clear`, `syms` or one of their kin.
    pub(super) fn of(language: Language, tokens: &[Token<'a>]) -> Option<Self> {
        let functions = match language {
            Matlab => "clear clearvars syms",
            Mathematica => "Clear ClearAll Remove",
            _ => return None,
        };
        let mut calls = (0..tokens.len()).filter(|&at| tokens[at].is_name() && lists(functions, tokens[at].text));
        let at = calls.next()?;
        if calls.next().is_some() {
            return Some(Self { patterns: None, keeps: false });
        }
        let (mut words, is_command) = arguments(&tokens[at + 1..]);
        if tokens[at].text == "syms" && is_command {
            // `syms x(t)` makes symbols of both names.
            let names = words.iter().flat_map(|word| word.iter()).filter(|token| token.is_name());
            let patterns = names.map(|name| Pattern { start: name.text, is_whole: true }).collect();
            return Some(Self { patterns: Some(patterns), keeps: false });
        }
        let keeps = matches!(words.first(), Some([Token { text: "-", .. }, Token { text: "except" | "x", .. }]));
        words.drain(..usize::from(keeps));
        let patterns: Option<Vec<_>> =
            words.iter().map(|word| Pattern::of(word, is_command || language == Mathematica)).collect();
        let has = |words: &str| patterns.iter().flatten().any(|pattern| lists(words, pattern.start));
        Some(match language {
            Matlab if words.is_empty() || has("all variables classes") => {
                Self { patterns: Some(Vec::new()), keeps: true }
            }
            Matlab if has("global") => Self { patterns: None, keeps },
            _ => Self { patterns, keeps },
        })
    }

    /// Whether it clears `name`, if the text settles that.
    pub(super) fn clears(&self, name: &str) -> Option<bool> {
        let fits =
            |pattern: &Pattern| if pattern.is_whole { name == pattern.start } else { name.starts_with(pattern.start) };
        Some(self.patterns.as_ref()?.iter().any(fits) != self.keeps)
    }
}

/// The variables of MATLAB's `load data.mat t y`, if the statement is such and names them all.
pub(super) fn loaded<'a>(tokens: &[Token<'a>]) -> Option<Vec<&'a str>> {
    let (words, is_command) = arguments(tokens.get(1..).filter(|_| tokens[0].text == "load")?);
    let (file, names) = words.split_first().filter(|(_, names)| !names.is_empty())?;
    if file.first()?.text.trim_start_matches(['"', '\'']).starts_with('-') {
        return None;
    }
    names.iter().map(|word| Some(Pattern::of(word, is_command).filter(|name| name.is_whole)?.start)).collect()
}

/// The names that a statement of Python imports, each with the path of what it stands for.
pub(super) fn imported<'a>(tokens: &[Token<'a>]) -> Vec<(&'a str, String)> {
    let Some(at) = tokens.iter().position(|token| token.text == "import") else { return Vec::new() };
    let from = tokens[..at].iter().skip_while(|token| token.text != "from").skip(1);
    let module: String = from.map(|token| token.text).collect();
    let item = |item: &[Token<'a>]| {
        let (name, local) = (item.iter().find(|token| token.is_name())?, item.iter().rfind(|token| token.is_name())?);
        Some((local.text, if module.is_empty() { name.text.to_owned() } else { format!("{module}.{}", name.text) }))
    };
    tokens[at + 1..].split(|token| token.text == ",").filter_map(item).collect()
}
