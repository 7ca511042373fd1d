//! The statements of a script, and for each whether it is sure to run and which function holds it.

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::calls::lists;
use super::lexer::{Class, Token, outermost};
use crate::input::text::characters::offset;

pub(super) struct Statement<'t, 'a> {
    /// There is at least one.
    pub(super) tokens: &'t [Token<'a>],
    /// It may run never or often, as in a branch or a loop.
    pub(super) conditional: bool,
    /// The number of the function that holds it, or 0.
    pub(super) function: usize,
    /// It is the heading of that function.
    pub(super) heading: bool,
    /// It holds or is part of a function, so it may run after any other statement.
    pub(super) deferred: bool,
    /// The numbers of the innermost class, module or namespace that holds it and of the one around that, or 0.
    pub(super) scopes: [usize; 2],
}

impl Statement<'_, '_> {
    /// Whether `user` is sure to mean this statement's variable by its bare name, as far as classes, modules and
    /// namespaces go.
    pub(super) fn is_visible_in(&self, user: &Statement, language: Language) -> bool {
        match self.scopes[0] {
            0 => language != Julia || user.scopes[0] == 0,
            scope if language == C => user.scopes.contains(&scope),
            // The methods of a Python class do not see its variables.
            scope => scope == user.scopes[0] && (language != Python || self.function == user.function),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Block {
    /// It runs once, as a `with` does.
    Plain,
    /// It runs once and keeps its names to itself.
    Scope,
    Conditional,
    Function(usize),
}

#[derive(Default)]
struct Script<'t, 'a> {
    statements: Vec<Statement<'t, 'a>>,
    /// The open blocks, each with whether it or one around it is conditional, its function and its scopes.
    blocks: Vec<(bool, usize, [usize; 2])>,
    /// The script has returned outside all blocks.
    ended: bool,
}

pub(super) fn split<'t, 'a>(language: Language, text: &str, tokens: &'t [Token<'a>]) -> Vec<Statement<'t, 'a>> {
    let mut script = Script::default();
    match language {
        C => script.by_braces(tokens),
        Python => script.by_indentation(text, tokens),
        Matlab | Julia => lines(language, tokens).for_each(|line| script.by_keywords(language, line)),
        R | Mathematica => lines(language, tokens).for_each(|line| script.add(line, false)),
    }
    script.statements
}

/// The runs of tokens between line ends and separators that are outside all brackets.
fn lines<'t, 'a>(language: Language, tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    // In R the body of `if (…)` or `else` may follow on the next line.
    let (mut word, mut awaits_body) = ("", false);
    let ends = outermost(tokens).filter(move |(_, token)| {
        let is_end =
            token.text == ";" || (token.text == "\n" && !awaits_body) || (token.text == "," && language == Matlab);
        match token.text {
            "(" | "\n" => {}
            ")" => {
                awaits_body = language == R && matches!(std::mem::take(&mut word), "if" | "for" | "while" | "function")
            }
            text => (word, awaits_body) = (text, language == R && matches!(text, "else" | "repeat")),
        }
        is_end
    });
    let mut start = 0;
    let runs = ends.map(|(at, _)| at).chain([tokens.len()]);
    runs.map(move |end| &tokens[std::mem::replace(&mut start, end + 1)..end]).filter(|line| !line.is_empty())
}

/// Where a command of MATLAB such as `hold on` begins. What follows it on the line is mere words.
pub(super) fn command(line: &[Token]) -> Option<usize> {
    let before_statement = "else try catch do otherwise unwind_protect unwind_protect_cleanup";
    let others = "if elseif for parfor while until switch case function end break continue return endif endfor \
        endparfor endwhile endswitch endfunction end_try_catch end_unwind_protect";
    let is_keyword = |token: &Token| lists(before_statement, token.text) || lists(others, token.text);
    let begins = |&(at, token): &(usize, &Token)| {
        let has_word = match &line[at + 1..] {
            [word, ..] if word.class != Class::Sign => word.spaced,
            [sign, next, ..] => sign.spaced && !next.spaced && !sign.opens() && !sign.text.ends_with('='),
            _ => false,
        };
        token.is_name()
            && has_word
            && !is_keyword(token)
            && line[..at].last().is_none_or(|before| before.ends_operand() && !lists(others, before.text))
    };
    outermost(line).find(begins).map(|(at, _)| at)
}

impl<'t, 'a> Script<'t, 'a> {
    fn state(&self) -> (bool, usize, [usize; 2]) {
        self.blocks.last().copied().unwrap_or((self.ended, 0, [0; 2]))
    }

    fn open(&mut self, block: Block) {
        let (conditional, function, scopes) = self.state();
        self.blocks.push(match block {
            Block::Plain => (conditional, function, scopes),
            Block::Scope => (conditional, function, [self.statements.len() + 1, scopes[0]]),
            Block::Conditional => (true, function, scopes),
            Block::Function(number) => (conditional, number, scopes),
        });
    }

    fn function(&self) -> Block {
        Block::Function(self.statements.len() + 1)
    }

    fn add(&mut self, tokens: &'t [Token<'a>], heading: bool) {
        let Some(first) = tokens.first() else { return };
        let (conditional, function, scopes) = self.state();
        let conditional = conditional || tokens.iter().any(|token| token.conditional);
        let deferred =
            function > 0 || tokens.iter().any(|token| matches!(token.text, "function" | "lambda" | "->" | ":="));
        self.ended |= self.blocks.is_empty() && matches!(first.text, "return" | "exit" | "quit" | "sys.exit");
        self.statements.push(Statement { tokens, conditional, function, heading, deferred, scopes });
    }

    /// MATLAB and Julia, whose blocks reach from a keyword to `end`.
    fn by_keywords(&mut self, language: Language, line: &'t [Token<'a>]) {
        let words = if language == Matlab { command(line) } else { None };
        let mut start = 0;
        for (at, token) in outermost(&line[..words.unwrap_or(line.len())]) {
            let block = match (language, token.text) {
                (_, "function") | (Julia, "macro") => Some(self.function()),
                (_, "if" | "for" | "while" | "try" | "do")
                | (Matlab, "parfor" | "switch" | "unwind_protect")
                | (Julia, "let" | "quote" | "struct") => Some(Block::Conditional),
                (Julia, "begin") if at > 0 => Some(Block::Conditional),
                (Julia, "begin") => Some(Block::Plain),
                (Julia, "module" | "baremodule") => Some(Block::Scope),
                (_, "end")
                | (Matlab, "endif" | "endfor" | "endparfor" | "endwhile" | "endswitch" | "endfunction" | "until")
                | (Matlab, "end_try_catch" | "end_unwind_protect") => None,
                _ => continue,
            };
            match block {
                Some(block) => self.open(block),
                None => {
                    self.add(&line[start..at], line[start].text == "function");
                    self.blocks.pop();
                    start = at + 1;
                }
            }
        }
        let rest = &line[start..];
        // Julia's `f(x) = …`.
        let signs: Vec<&str> = outermost(rest).skip(1).take(3).map(|(_, token)| token.text).collect();
        let is_short_function = language == Julia && matches!(signs[..], ["(", ")", "=" | "where" | "::"]);
        if is_short_function {
            self.open(self.function());
        }
        self.add(rest, is_short_function || rest.first().is_some_and(|first| first.text == "function"));
        self.blocks.truncate(self.blocks.len() - usize::from(is_short_function));
    }

    fn by_indentation(&mut self, text: &str, tokens: &'t [Token<'a>]) {
        let mut indents: Vec<usize> = Vec::new();
        for line in tokens.split(|token| token.text == "\n").filter(|line| !line.is_empty()) {
            let before = &text[..offset(text, line[0].text)];
            let indent = before.len() - before.trim_end_matches([' ', '\t']).len();
            indents.truncate(indents.partition_point(|&outer| outer < indent));
            self.blocks.truncate(indents.len());
            let block = match line {
                [Token { text: "def", .. }, ..] | [_, Token { text: "def", .. }, ..] => Some(self.function()),
                [Token { text: "class", .. }, ..] => Some(Block::Scope),
                [Token { text: "with", .. }, ..] => Some(Block::Plain),
                [Token { text: "if", .. }, Token { text: "__name__", .. }, Token { text: "==", .. }, _, _] => {
                    Some(Block::Plain)
                }
                [Token { text: "if" | "elif" | "else" | "for" | "while" | "try" | "except" | "finally", .. }, ..]
                | [.., Token { text: ":", .. }] => Some(Block::Conditional),
                _ => None,
            };
            if let Some(block) = block {
                indents.push(indent);
                self.open(block);
            }
            for (count, statement) in lines(Python, line).enumerate() {
                self.add(statement, count == 0 && matches!(block, Some(Block::Function(_))));
            }
        }
    }

    fn by_braces(&mut self, tokens: &'t [Token<'a>]) {
        let (mut start, mut depth, mut assigns) = (0, 0_usize, false);
        for (at, token) in tokens.iter().enumerate() {
            let before = &tokens[start..at];
            let block =
                (depth == 0 && token.text == "{" && !assigns && at > 0).then(|| self.block_after(before)).flatten();
            if block.is_none() && (depth > 0 || !matches!(token.text, ";" | "}")) {
                assigns |= depth == 0 && token.text == "=";
                depth = (depth + usize::from(token.opens())).saturating_sub(usize::from(token.closes()));
                continue;
            }
            block.into_iter().for_each(|block| self.open(block));
            self.add(before, matches!(block, Some(Block::Function(_))));
            self.blocks.truncate(self.blocks.len().saturating_sub(usize::from(token.text == "}")));
            (start, assigns) = (at + 1, false);
        }
        self.add(&tokens[start..], false);
    }

    /// The block that a brace opens after `before`, or `None` if it opens an initialiser.
    fn block_after(&self, before: &[Token]) -> Option<Block> {
        let has = |words: &[&str]| outermost(before).any(|(_, token)| words.contains(&token.text));
        if has(&["if", "else", "for", "while", "do", "switch", "case", "default", "try", "catch"]) {
            Some(Block::Conditional)
        } else if has(&["("]) {
            Some(if self.state().1 == 0 { self.function() } else { Block::Conditional })
        } else if has(&["extern", "enum"]) || matches!(before, [Token { text: "namespace", .. }]) {
            Some(Block::Plain)
        } else {
            (before.is_empty() || has(&["namespace", "struct", "class", "union"])).then_some(Block::Scope)
        }
    }
}
