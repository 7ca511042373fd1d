//! The names that C's `typedef` and C++'s `using` give to plain types and to arrays of them.

use std::collections::HashMap;

use super::lexer::{Token, between_commas, outermost, push};
use crate::context::Job;
use crate::error::Result;

/// A type of more tokens is left unknown, since each `typedef` could double the last.
const LONGEST: usize = 64;

#[derive(Clone, Default)]
struct Alias<'a> {
    words: Vec<Token<'a>>,
    /// As in `[2][2]`.
    sizes: Vec<Token<'a>>,
}

type Aliases<'a> = HashMap<&'a str, Alias<'a>>;

/// The tokens without those definitions, and with each such name replaced by its type.
pub(super) fn resolve<'a>(job: &Job, tokens: Vec<Token<'a>>) -> Result<Vec<Token<'a>>> {
    let is_keyword = |token: &Token| matches!(token.text, "typedef" | "using");
    if !tokens.iter().any(is_keyword) {
        return Ok(tokens);
    }
    let (mut aliases, mut output, mut depth) = (Aliases::new(), Vec::<Token>::new(), 0_usize);
    // The sizes that the type of the current declaration gives to its variables, and the depth of that declaration.
    let (mut sizes, mut level) = (Vec::new(), 0);
    for piece in tokens.split_inclusive(|token| matches!(token.text, ";" | "{" | "}")) {
        job.poll()?;
        // A label such as `public:` may stand in front.
        let start = piece.iter().position(is_keyword).filter(|&at| define(&mut aliases, &piece[at..]));
        for &token in &piece[..start.unwrap_or(piece.len())] {
            let after_declarator = output.last().is_some_and(|last| last.is_name() || last.text == "]");
            if depth == level && after_declarator && matches!(token.text, "=" | "{") {
                sizes.iter().try_for_each(|&size| push(job, &mut output, size))?;
            }
            depth = (depth + usize::from(token.opens())).saturating_sub(usize::from(token.closes()));
            if depth < level || token.text == ";" {
                sizes.clear();
            }
            let Some(alias) = aliases.get(token.text) else {
                push(job, &mut output, token)?;
                continue;
            };
            for &word in &alias.words {
                push(job, &mut output, Token { conditional: word.conditional || token.conditional, ..word })?;
            }
            if !alias.sizes.is_empty() {
                (sizes, level) = (alias.sizes.clone(), depth);
            }
        }
    }
    Ok(output)
}

/// Records the names that `statement` gives to types, and tells whether it gives any.
fn define<'a>(aliases: &mut Aliases<'a>, statement: &[Token<'a>]) -> bool {
    let (words, declarators) = match statement {
        [Token { text: "using", .. }, name, Token { text: "=", .. }, words @ .., Token { text: ";", .. }] => {
            (words, vec![std::slice::from_ref(name)])
        }
        [Token { text: "typedef", .. }, rest @ .., Token { text: ";", .. }] => {
            let names = rest.iter().take_while(|token| token.is_name()).count();
            let (words, rest) = rest.split_at(names.saturating_sub(1));
            (words, between_commas(rest))
        }
        _ => return false,
    };
    if words.is_empty() || words.len() > LONGEST || !words.iter().all(Token::is_name) {
        return false;
    }
    let mut base = Alias::default();
    for word in words {
        let known = aliases.get(word.text);
        base.words.extend(known.map_or(std::slice::from_ref(word), |known| &known.words));
        base.sizes.extend(known.into_iter().flat_map(|known| &known.sizes));
    }
    let mut defines = false;
    for (name, sizes) in declarators.into_iter().filter_map(<[_]>::split_first) {
        let is_plain = name.is_name() && outermost(sizes).all(|(_, token)| matches!(token.text, "[" | "]"));
        if !is_plain || base.words.len() + base.sizes.len() + sizes.len() > LONGEST {
            continue;
        }
        let mut alias = Alias { words: base.words.clone(), sizes: [sizes, &base.sizes].concat() };
        // Scopes are not told apart, so a name with two meanings is not settled.
        let is_unsettled = statement.iter().take(LONGEST).any(|token| token.conditional)
            || aliases.get(name.text).is_some_and(|old| old.words[0].conditional || !old.texts().eq(alias.texts()));
        alias.words[0].conditional |= is_unsettled;
        aliases.insert(name.text, alias);
        defines = true;
    }
    defines
}

impl Alias<'_> {
    fn texts(&self) -> impl Iterator<Item = &str> {
        self.words.iter().chain(&self.sizes).map(|token| token.text)
    }
}
