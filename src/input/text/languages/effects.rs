//! What the statements of a script may do to its variables.
//!
//! Nothing is run, so this errs to one side: a name counts as changed unless every statement that mentions it, or
//! mentions a name that may share its storage, is known to leave it alone. Names are not told apart by their scope.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::calls::{self, Call};
use super::lexer::{Token, between_commas, outermost};
use super::statements::Statement;
use crate::context::Job;
use crate::error::Result;

#[derive(Clone)]
enum Effect<'a> {
    /// The name is bound anew, which leaves its old value alone.
    Assigned,
    Changed,
    /// It is handed to a function that may change it.
    Passed,
    /// These names may share its storage from now on.
    Shared(Rc<[&'a str]>),
}

struct Mention<'a> {
    name: &'a str,
    statement: usize,
    effect: Effect<'a>,
    /// How many of C's subscripts follow, or `None` if the address is taken.
    subscripts: Option<usize>,
    /// What is handed on is a copy. That of a Python list still shares the rows.
    copied: bool,
}

/// How other names can reach a value.
#[derive(Clone, Copy)]
pub(super) struct Storage {
    pub(super) dimensions: usize,
    pub(super) is_list: bool,
    pub(super) is_constant: bool,
}

pub(super) struct Effects<'s, 'a> {
    language: Language,
    statements: &'s [Statement<'s, 'a>],
    /// By the part of the name before its first dot.
    mentions: HashMap<&'a str, Vec<Mention<'a>>>,
    /// Statements such as `eval` and `load`, which may change any variable.
    unbounded: Vec<usize>,
    /// The parameters of the functions that the script defines.
    functions: HashMap<&'a str, Vec<&'a str>>,
    pub(super) parameters: HashSet<&'a str>,
}

pub(super) fn assigns(language: Language, token: &Token) -> bool {
    let compares = matches!(token.text, "==" | "!=" | "~=" | "<=" | ">=" | "===" | "!==" | "=!=" | ".==");
    (token.text.ends_with('=') && !compares && !token.ends_operand()) || (language == R && token.text.ends_with("<-"))
}

/// For each bracket the place of its partner, and for each token the bracket around it.
struct Brackets {
    partner: HashMap<usize, usize>,
    /// For a name, a bracket or an assignment: the opening bracket, and the number of commas since.
    around: HashMap<usize, (usize, usize)>,
}

impl Brackets {
    fn of(language: Language, tokens: &[Token]) -> Self {
        let (mut partner, mut around, mut open) = (HashMap::new(), HashMap::new(), Vec::<(usize, usize)>::new());
        for (at, token) in tokens.iter().enumerate() {
            if let Some(&outer) = open.last().filter(|_| token.is_name() || token.opens() || assigns(language, token)) {
                around.insert(at, outer);
            }
            if token.opens() {
                open.push((at, 0));
            } else if let Some((start, _)) = open.pop_if(|_| token.closes()) {
                partner.extend([(start, at), (at, start)]);
            } else if let Some((_, commas)) = open.last_mut().filter(|_| token.text == ",") {
                *commas += 1;
            }
        }
        Self { partner, around }
    }
}

impl Storage {
    pub(super) const NUMBER: Self = Self { dimensions: 0, is_list: false, is_constant: false };
}

impl<'s, 'a> Effects<'s, 'a> {
    pub(super) fn of(job: &Job, language: Language, statements: &'s [Statement<'s, 'a>]) -> Result<Self> {
        let (mentions, functions, parameters) = Default::default();
        let mut effects = Self { language, statements, mentions, unbounded: Vec::new(), functions, parameters };
        statements.iter().filter(|statement| statement.heading).for_each(|heading| effects.define(heading.tokens));
        for (number, statement) in statements.iter().enumerate() {
            job.poll()?;
            if statement.heading && language == Matlab {
                continue;
            }
            let brackets = Brackets::of(language, statement.tokens);
            let targets = effects.targets(number, &brackets);
            if calls::changes_any(language, statement.tokens, |name| effects.first_change(name).is_some()) {
                effects.unbounded.push(number);
            }
            for at in (0..statement.tokens.len()).filter(|&at| statement.tokens[at].is_name()) {
                job.poll()?;
                effects.follow(number, at, &brackets, &targets);
            }
        }
        Ok(effects)
    }

    fn root(&self, name: &'a str) -> &'a str {
        if self.language == R { name } else { name.split('.').next().unwrap_or(name) }
    }

    fn record(&mut self, name: &'a str, statement: usize, effect: Effect<'a>) {
        self.add(Mention { name, statement, effect, subscripts: None, copied: false });
    }

    fn add(&mut self, mention: Mention<'a>) {
        self.mentions.entry(self.root(mention.name)).or_default().push(mention);
    }

    fn define(&mut self, heading: &[Token<'a>]) {
        let mut brackets = outermost(heading).filter(|(_, token)| matches!(token.text, "(" | ")")).map(|(at, _)| at);
        let (Some(open @ 1..), Some(close)) = (brackets.next(), brackets.next()) else { return };
        let list = heading.get(open + 1..close).unwrap_or_default();
        let name = |parameter: &[Token<'a>]| {
            let mut names = outermost(parameter).filter(|(_, token)| token.is_name()).map(|(_, token)| token.text);
            if self.language == C { names.last() } else { names.next() }
        };
        let parts = list.split(|token| token.text == ";").flat_map(between_commas);
        let names: Vec<&str> = parts.map(|part| name(part).unwrap_or_default()).collect();
        self.parameters.extend(&names);
        let is_overloaded = self.functions.contains_key(heading[open - 1].text);
        let known = self.functions.entry(heading[open - 1].text).or_default();
        // An empty name stands for a list in which places mean nothing.
        known.extend(
            (is_overloaded
                || list.iter().any(|token| matches!(token.text, "..." | "." | "**"))
                || (self.language == Python && list.iter().any(|token| token.text == "*")))
            .then_some(""),
        );
        known.extend(names);
    }

    /// Records the names that a statement assigns to, and returns them.
    fn targets(&mut self, number: usize, brackets: &Brackets) -> Rc<[&'a str]> {
        let (language, statement) = (self.language, &self.statements[number]);
        let (tokens, mut found) = (statement.tokens, Vec::new());
        let word = |at: usize| tokens.get(at).map_or("", |token| token.text);
        let is_declaration = language == C
            && tokens[0].is_name()
            && !calls::is_keyword(word(0))
            && (tokens.get(1).is_some_and(Token::is_name)
                || matches!((word(1), word(2)), ("*" | "&" | "<", _) | ("[", "]")));
        let mut heading = statement.heading && language == Julia && word(0) != "function";
        for (at, token) in tokens.iter().enumerate() {
            let mut names_after = |until: &[&str], effect: Effect<'a>| {
                let names =
                    tokens[at + 1..].iter().take_while(|token| !until.contains(&token.text) && token.text != word(at));
                found.extend(names.filter(|token| token.is_name()).map(|name| (name.text, effect.clone())));
            };
            match (language, token.text) {
                (Python | Julia | R, "for") => names_after(&["in", "=", "∈"], Effect::Assigned),
                (Python, "as") => names_after(&[",", ":"], Effect::Assigned),
                (Python, "del") | (Matlab, "global" | "persistent") => names_after(&[], Effect::Changed),
                (R, "->" | "->>") => names_after(&["\n", ";"], Effect::Changed),
                (C, ">>") if word(0).ends_with("in") => names_after(&[], Effect::Changed),
                (C, "<<") if at > 0 && tokens[0].is_name() && !word(0).ends_with("out") => {
                    found.push((word(0), Effect::Changed))
                }
                (C | Matlab | Mathematica, "++" | "--") => {
                    let is_postfix =
                        at > 0 && tokens[at - 1].ends_operand() && !tokens.get(at + 1).is_some_and(Token::is_name);
                    if is_postfix {
                        found.extend(
                            self.left_of(tokens, at, brackets).into_iter().map(|name| (word(name), Effect::Changed)),
                        );
                    } else {
                        names_after(&["[", ",", ";", ")"], Effect::Changed);
                    }
                }
                _ if !assigns(language, token) || std::mem::take(&mut heading) => {}
                _ if self.is_keyword_argument(tokens, at, brackets) => {}
                _ => {
                    let mut names = self.left_of(tokens, at, brackets);
                    let declares = is_declaration && !brackets.around.contains_key(&at);
                    // The other names are those of a type.
                    if declares {
                        names.drain(..names.len().saturating_sub(1));
                    } else if matches!((language, word(1)), (Python, ":") | (Julia, "::"))
                        && !statement.conditional
                        && !brackets.around.contains_key(&at)
                    {
                        names.truncate(1);
                    }
                    let binds = matches!(token.text, "=" | "<-" | ":=")
                        && word(0) != "@"
                        && word(at.wrapping_sub(1)) != "."
                        && (language != C || declares);
                    // As in `a, b = …` and `[a, b] = …`.
                    let is_whole = |name: usize| match brackets.around.get(&name) {
                        None => language == C || name + 1 == at || matches!(word(name + 1), "," | ":" | "::"),
                        Some(&(open, _)) => open == 0 && (word(name + 1) == "," || name + 2 == at),
                    };
                    found.extend(names.into_iter().map(|name| {
                        (word(name), if binds && is_whole(name) { Effect::Assigned } else { Effect::Changed })
                    }));
                }
            }
        }
        let names = found.iter().map(|(name, _)| self.root(name)).collect();
        found.into_iter().for_each(|(name, effect)| self.record(name, number, effect));
        names
    }

    fn is_keyword_argument(&self, tokens: &[Token], at: usize, brackets: &Brackets) -> bool {
        let in_call = brackets.around.get(&at).is_some_and(|&(open, _)| {
            tokens[open].text == "("
                && open > 0
                && tokens[open - 1].ends_operand()
                && (self.language == Python || !tokens[open].spaced)
        });
        let is_keyword = at >= 2 && tokens[at].text == "=" && matches!(tokens[at - 2].text, "(" | "," | ";");
        matches!(self.language, Python | Julia | R) && in_call && is_keyword
    }

    /// The places of the names in the target before the sign at `end`, without those that are mere indices.
    fn left_of(&self, tokens: &[Token], end: usize, brackets: &Brackets) -> Vec<usize> {
        let (mut names, mut at, mut depth) = (Vec::new(), end, 0_usize);
        let unpacks = matches!(self.language, Python | Julia);
        while at > 0 {
            at -= 1;
            let token = &tokens[at];
            let is_index = |open: usize| {
                let follows = open > 0 && tokens[open - 1].ends_operand() && !calls::is_keyword(tokens[open - 1].text);
                follows
                    && match self.language {
                        Matlab => !tokens[open].spaced || tokens[open].text == "(",
                        Mathematica => tokens[open + 1].text == "[",
                        _ => tokens[open].text == "[",
                    }
            };
            match brackets.partner.get(&at).filter(|_| token.closes()) {
                // The condition of `if (…) x = 1`.
                Some(&open)
                    if open > 0
                        && matches!(tokens[open - 1].text, "if" | "while" | "for")
                        && matches!(self.language, C | R) =>
                {
                    break;
                }
                Some(&open) if is_index(open) => at = open,
                Some(_) => depth += 1,
                None if token.opens() && depth > 0 => depth -= 1,
                None if token.opens() || assigns(self.language, token) || matches!(token.text, "++" | "--") => break,
                None if depth == 0 && (matches!(token.text, ";" | "\n") || (token.text == "," && !unpacks)) => break,
                None if token.is_name() && (at == 0 || !matches!(tokens[at - 1].text, "$" | "->")) => names.push(at),
                None => {}
            }
        }
        names.reverse();
        names
    }

    /// Records where the value of the name at `at` goes: into a function, or into the `targets` of the statement.
    fn follow(&mut self, number: usize, at: usize, brackets: &Brackets, targets: &Rc<[&'a str]>) {
        let (language, tokens) = (self.language, self.statements[number].tokens);
        let word = |at: usize| tokens.get(at).map_or("", |token| token.text);
        let (name, before) = (word(at), word(at.wrapping_sub(1)));
        if matches!(language, Matlab | R | Mathematica) {
            let callee = brackets.around.get(&at).map(|&(open, _)| word(open.wrapping_sub(1)));
            if callee.is_some_and(|callee| calls::assigns_argument(language, callee)) {
                self.record(name, number, Effect::Changed);
            }
            return;
        }
        let is_declared = language == C && at > 0 && tokens[at - 1].is_name() && !calls::is_keyword(before);
        if before == "." || word(at + 1) == "=" || is_declared {
            return;
        }
        // Subscripts, fields and methods.
        let (mut end, mut subscripts, mut copied, mut member) = (at + 1, 0, false, name);
        loop {
            match (word(end), brackets.partner.get(&end)) {
                ("[", Some(close)) if language != Julia || !tokens[end].spaced => {
                    (end, subscripts, member) = (close + 1, subscripts + 1, "")
                }
                ("(", Some(close)) if language != Julia || !tokens[end].spaced => {
                    let is_method = member.contains('.') || end > at + 1;
                    match calls::method(member.rsplit('.').next().unwrap_or(member)) {
                        _ if !is_method && language != Python => {}
                        Call::Reads => return,
                        Call::Copies => copied = true,
                        Call::Shares => {}
                        Call::Changes => {
                            return self.record(
                                name.rsplit_once('.').map_or(name, |(object, _)| object),
                                number,
                                Effect::Passed,
                            );
                        }
                    }
                    end = close + 1;
                }
                ("." | "->", _) if tokens.get(end + 1).is_some_and(Token::is_name) => {
                    (end, member) = (end + 2, word(end + 1))
                }
                ("'", _) => end += 1,
                _ => break,
            }
        }
        if language == Python && [".shape", ".size", ".ndim", ".dtype"].iter().any(|field| name.ends_with(field)) {
            return;
        }
        // Even of a list, a product of matrices shares nothing.
        if language == Python && (word(end) == "@" || before == "@") {
            return;
        }
        // In C a sum may be a pointer.
        let is_arithmetic = |sign: &str| {
            matches!(sign, "*" | "/" | "\\" | ".*" | "./" | "**" | "^") || (language != C && matches!(sign, "+" | "-"))
        };
        let after_operand = at >= 2
            && tokens[at - 2].ends_operand()
            && !calls::is_keyword(word(at - 2))
            && (language == Python || tokens[at - 1].spaced == tokens[at].spaced)
            && (language != C || word(at - 2) != ")");
        copied |= (is_arithmetic(word(end))
            && (language != Julia || tokens.get(end + 1).is_some_and(|next| next.spaced == tokens[end].spaced)))
            || (is_arithmetic(before) && after_operand)
            || before == "-";
        let by_reference = language == C && tokens[..at].iter().rev().take(64).any(|token| token.text == "&");
        let subscripts = if by_reference { None } else { Some(if language == C { subscripts } else { 0 }) };
        let mention = |effect, copied| Mention { name, statement: number, effect, subscripts, copied };
        if language == C && before == ":" && word(end) == ")" {
            return self.add(mention(Effect::Passed, copied));
        }
        let mut inner = at;
        while let Some(&(open, place)) = brackets.around.get(&inner) {
            // Julia's `f.(x)`.
            let callee = open.wrapping_sub(if word(open.wrapping_sub(1)) == "." { 2 } else { 1 });
            let is_call = word(open) == "("
                && tokens.get(callee).is_some_and(|token| token.ends_operand() || token.text == ">")
                && !calls::is_keyword(word(callee));
            let start = if word(inner) == "(" && tokens[inner - 1].is_name() { inner - 1 } else { inner };
            let keyword = (word(start.wrapping_sub(1)) == "=").then(|| word(start.wrapping_sub(2)));
            inner = open;
            if let Some(parameters) = self.functions.get(word(callee)).filter(|_| is_call) {
                let by_place = keyword.is_none() && !parameters.contains(&"") && !(language == Python && before == "*");
                let shared = parameters.get(place..=place).filter(|_| by_place).unwrap_or(parameters).into();
                self.add(mention(Effect::Shared(shared), copied));
            } else if is_call {
                let overwrites = keyword == Some("out")
                    || tokens[open..].iter().take(64).any(|token| token.text.starts_with("overwrite"));
                let is_own = self.first_change(word(callee)).is_some() || !tokens[callee].is_name();
                match calls::function(language, word(callee), place) {
                    _ if overwrites || is_own => return self.add(mention(Effect::Passed, copied)),
                    Call::Reads => return,
                    Call::Copies => copied = true,
                    Call::Shares => {}
                    Call::Changes => return self.add(mention(Effect::Passed, copied)),
                }
            }
        }
        // Julia's `A |> f!`, `map(f, [A])` and `foreach([A]) do X`.
        let is_function =
            |token: &Token| token.text.ends_with('!') && token.is_name() || matches!(token.text, "->" | "do" | "|");
        if language == Julia && tokens.iter().take(256).any(is_function) {
            self.add(mention(Effect::Passed, copied));
        } else if !targets.is_empty() {
            self.add(mention(Effect::Shared(targets.clone()), copied));
        }
    }

    pub(super) fn defines_function(&self, name: &str) -> bool {
        self.functions.contains_key(name)
    }

    /// The first statement that assigns to `name` or changes it.
    pub(super) fn first_change(&self, name: &'a str) -> Option<usize> {
        let changes =
            |mention: &&Mention| mention.name == name && matches!(mention.effect, Effect::Assigned | Effect::Changed);
        self.mentions.get(self.root(name))?.iter().find(changes).map(|mention| mention.statement)
    }

    /// A statement that may give `name` another value than its `definition` does, and that may run before the
    /// statement `until`.
    pub(super) fn change(&self, name: &'a str, definition: usize, storage: Storage, until: usize) -> Option<usize> {
        let is_deferred = |statement: usize| self.statements[statement].deferred;
        let is_later = |statement: usize| statement > definition || is_deferred(statement);
        let counts = |statement: usize| statement < until || is_deferred(statement);
        let is_part = |part: &str, whole: &str| {
            part.strip_prefix(whole).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        let (mut names, mut seen) = (vec![name], HashSet::from([name]));
        while let Some(alias) = names.pop() {
            let related = self.mentions.get(self.root(alias)).into_iter().flatten();
            for mention in related.filter(|mention| is_part(mention.name, alias) || is_part(alias, mention.name)) {
                let is_number = alias == name && mention.subscripts.is_some_and(|count| count >= storage.dimensions);
                let reaches = !storage.is_constant && (!mention.copied || storage.is_list);
                let changes = match &mention.effect {
                    Effect::Assigned if alias != name => mention.name.len() > alias.len(),
                    Effect::Assigned if mention.name == name => mention.statement != definition,
                    Effect::Assigned => is_later(mention.statement),
                    Effect::Changed => true,
                    // A function of C++ may take a number by reference.
                    Effect::Passed => reaches && (!is_number || self.language == C),
                    Effect::Shared(others) => {
                        names.extend(others.iter().filter(|&&other| reaches && !is_number && seen.insert(other)));
                        false
                    }
                };
                if changes && counts(mention.statement) {
                    return Some(mention.statement);
                }
            }
        }
        self.unbounded.iter().copied().find(|&statement| is_later(statement) && counts(statement))
    }
}
