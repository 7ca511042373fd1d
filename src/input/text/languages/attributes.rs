//! What C's compilers let a declaration say about where a variable is stored, which does not bear on its value.

use super::lexer::{Token, outermost};

/// The words of Arduino's boards for their kinds of memory.
const MEMORIES: [&str; 6] = ["PROGMEM", "DMAMEM", "EXTMEM", "FLASHMEM", "DRAM_ATTR", "RTC_DATA_ATTR"];
/// Words that take arguments.
const SPECIFIERS: [&str; 5] = ["__attribute__", "__attribute", "__declspec", "alignas", "_Alignas"];
/// The most tokens that the arguments are searched for their end.
const LONGEST: usize = 64;

pub(super) fn remove(tokens: &mut Vec<Token>) {
    let (mut kept, mut at) = (0, 0);
    while at < tokens.len() {
        let length = length(&tokens[at..tokens.len().min(at + LONGEST)]);
        if length == 0 {
            tokens[kept] = tokens[at];
            kept += 1;
        }
        at += length.max(1);
    }
    tokens.truncate(kept);
}

/// The number of tokens of the attribute at the start, or 0. One that changes the type does not count.
fn length(tokens: &[Token]) -> usize {
    match tokens {
        [word, ..] if MEMORIES.contains(&word.text) => 1,
        [word, Token { text: "(", .. }, ..] if SPECIFIERS.contains(&word.text) => {
            let length = outermost(tokens).nth(2).map_or(0, |(close, _)| close + 1);
            let changes_type = |token: &Token| matches!(token.text.trim_matches('_'), "mode" | "vector_size");
            if tokens[..length].iter().any(changes_type) { 0 } else { length }
        }
        _ => 0,
    }
}
