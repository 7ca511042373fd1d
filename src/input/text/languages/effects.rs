//! What the statements of a script may do to its variables.
//!
//! Nothing is run, so this errs to one side: a name counts as changed unless every statement that mentions it, or
//! mentions a name that may share its storage, is known to leave it alone. Variables of one name in different
//! scopes count as one.

mod flow;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::Language::{self, C, Julia, Mathematica, Matlab, Python, R};
use super::calls;
use super::commands::{self, Clearing};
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

#[derive(Clone)]
struct Mention<'a> {
    name: &'a str,
    statement: usize,
    effect: Effect<'a>,
    /// How many of C's subscripts follow, or `None` if the address is taken.
    subscripts: Option<usize>,
    /// What is handed on is a copy. That of a Python list still shares the rows.
    copied: bool,
    /// What is handed on is a container that holds the value.
    held: bool,
    /// It follows `->` or the dot after a bracket, so it is no variable of its own.
    is_field: bool,
}

/// How other names can reach a value.
#[derive(Clone, Copy)]
pub(super) struct Storage {
    pub(super) dimensions: usize,
    pub(super) is_list: bool,
    pub(super) is_constant: bool,
}

pub(super) struct Effects<'s, 'a> {
    pub(super) language: Language,
    statements: &'s [Statement<'s, 'a>],
    /// By the part of the name before its first dot.
    mentions: HashMap<&'a str, Vec<Mention<'a>>>,
    /// Those of qualified names once more, by each part after the first.
    fields: HashMap<&'a str, Vec<Mention<'a>>>,
    /// The variables of classes, modules and namespaces.
    members: HashSet<&'a str>,
    clearings: Vec<(usize, Clearing<'a>)>,
    /// The paths of what Python's imports name.
    imports: HashMap<&'a str, String>,
    /// The functions of C++ that are declared with a reference.
    references: HashSet<&'a str>,
    /// The names by which each function is called, by its number.
    callers: HashMap<usize, Vec<&'a str>>,
    /// An index that is a name may make a view.
    has_slices: bool,
    /// Statements such as `eval` and `load`, which may change any variable.
    unbounded: Vec<usize>,
    /// The parameters of the functions that the script defines.
    functions: HashMap<&'a str, Vec<&'a str>>,
    pub(super) parameters: HashSet<&'a str>,
}

pub(super) fn assigns(language: Language, token: &Token) -> bool {
    let compares = matches!(token.text, "==" | "!=" | "~=" | "<=" | ">=" | "===" | "!==" | "=!=" | ".==");
    (token.text.ends_with('=') && !compares && !token.ends_operand())
        || (language == R && (token.text.ends_with("<-") || token.text == "%<>%"))
}

/// The parts of `p.A` or `p::A`.
fn parts(name: &str) -> impl DoubleEndedIterator<Item = &str> {
    name.split(['.', ':']).filter(|part| !part.is_empty())
}

fn last_part(name: &str) -> &str {
    parts(name).next_back().unwrap_or(name)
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
        let (mentions, fields, members, clearings, imports, references, callers) = Default::default();
        let (has_slices, unbounded, functions, parameters) = Default::default();
        let mut effects = Self {
            language,
            statements,
            mentions,
            fields,
            members,
            clearings,
            imports,
            references,
            callers,
            has_slices,
            unbounded,
            functions,
            parameters,
        };
        for statement in statements {
            job.poll()?;
            effects.declare(statement);
        }
        for (number, statement) in statements.iter().enumerate() {
            job.poll()?;
            if statement.heading && language == Matlab {
                continue;
            }
            let brackets = Brackets::of(language, statement.tokens);
            let targets = effects.targets(number, &brackets);
            if statement.scopes[0] > 0 && statement.function == 0 {
                effects.members.extend(&targets);
            }
            effects.commands(number);
            effects.follow_all(job, number, &brackets, targets)?;
        }
        Ok(effects)
    }

    fn root(&self, name: &'a str) -> &'a str {
        if self.language == R { name } else { name.split('.').next().unwrap_or(name) }
    }

    fn record(&mut self, name: &'a str, statement: usize, effect: Effect<'a>) {
        self.add(Mention { name, statement, effect, subscripts: None, copied: false, held: false, is_field: false });
    }

    fn add(&mut self, mut mention: Mention<'a>) {
        if self.language == Julia {
            mention.name = mention.name.trim_start_matches("Main.");
        }
        if matches!(self.language, C | Python | Julia) {
            for part in parts(mention.name).skip(usize::from(!mention.is_field)) {
                self.fields.entry(part).or_default().push(mention.clone());
            }
        }
        if !mention.is_field {
            self.mentions.entry(self.root(mention.name)).or_default().push(mention);
        }
    }

    /// Notes what a statement says of functions and modules, which holds for the whole script.
    fn declare(&mut self, statement: &Statement<'s, 'a>) {
        let tokens = statement.tokens;
        let left =
            tokens.len().min(outermost(tokens).find(|(_, token)| token.text == "=").map_or(usize::MAX, |(at, _)| at));
        let called = tokens[..left].windows(2).filter(|pair| pair[0].is_name() && pair[1].text == "(");
        let called = called.map(|pair| last_part(pair[0].text));
        if statement.heading {
            self.define(tokens);
            // To call a class of Python is to call its `__init__`.
            let class = self.statements.get(statement.scopes[0].wrapping_sub(1)).and_then(|class| class.tokens.get(1));
            if let (Some(class), Some(parameters)) = (class, self.functions.remove("__init__")) {
                self.functions.insert(class.text, parameters.into_iter().filter(|&name| name != "self").collect());
            }
            // What these methods return is reached through an object of the class, without their name.
            let is_access = tokens.iter().any(|token| calls::lists("__getitem__ __iter__ __call__", token.text));
            let class = class.filter(|_| is_access).map(|class| class.text);
            self.callers.insert(statement.function, called.clone().take(4).chain(class).collect());
        } else if statement.function > 0 && left == 1 {
            // Julia's `f = function (x)`.
            self.callers.entry(statement.function).or_insert_with(|| vec![tokens[0].text]);
        }
        self.has_slices |=
            tokens.iter().any(|token| matches!(last_part(token.text), "slice" | "s_" | "view" | "views"));
        let is_reference = |pair: &[Token]| pair[0].ends_operand() && pair[1].text.starts_with('&');
        if self.language == C && tokens.windows(2).any(is_reference) {
            self.references.extend(called.take(1));
        } else if self.language == Python {
            self.imports.extend(commands::imported(tokens));
        }
    }

    /// Records what a statement does to variables without an assignment.
    fn commands(&mut self, number: usize) {
        let (language, tokens) = (self.language, self.statements[number].tokens);
        for (name, path) in if language == Python { commands::imported(tokens) } else { Vec::new() } {
            // A library's `pi` keeps its meaning, and matters only if it replaces a variable.
            if !calls::is_library(&path) || self.first_change(name).is_some() {
                self.record(name, number, Effect::Assigned);
            }
        }
        if language == Matlab && tokens[0].text == "syms" {
            // A parameter is a number, and cannot have the name of a constant.
            let is_matrix = tokens.iter().any(|token| token.text == "[");
            for name in
                tokens[1..].iter().filter(|name| name.is_name() && (is_matrix || calls::lists("i j pi", name.text)))
            {
                self.record(name.text, number, Effect::Changed);
            }
        }
        self.clearings.extend(Clearing::of(language, tokens).map(|clearing| (number, clearing)));
        let is_symbol = |name| {
            let mut recent = self.clearings.iter().rev().take(64);
            recent.any(|(at, clearing)| {
                self.statements[*at].tokens[0].text == "syms" && clearing.clears(name) == Some(true)
            })
        };
        let is_variable = |name| self.first_change(name).is_some() || self.parameters.contains(name) || is_symbol(name);
        if let Some(names) = commands::loaded(tokens).filter(|_| language == Matlab) {
            names.into_iter().for_each(|name| self.record(name, number, Effect::Changed));
        } else if calls::changes_any(language, tokens, is_variable) {
            self.unbounded.push(number);
        }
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
    fn targets(&mut self, number: usize, brackets: &Brackets) -> Vec<&'a str> {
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
        let names = found.iter().map(|&(name, _)| name).collect();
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

    pub(super) fn defines_function(&self, name: &str) -> bool {
        self.functions.contains_key(name)
    }

    /// The first statement that assigns to `name` or changes it.
    pub(super) fn first_change(&self, name: &'a str) -> Option<usize> {
        let changes =
            |mention: &&Mention| mention.name == name && matches!(mention.effect, Effect::Assigned | Effect::Changed);
        self.mentions.get(self.root(name))?.iter().find(changes).map(|mention| mention.statement)
    }

    /// Whether `name` is sure to have been cleared, and not set again, when the statement `user` runs.
    pub(super) fn is_cleared(&self, name: &'a str, user: usize) -> bool {
        let Some(mentions) = self.mentions.get(self.root(name)) else { return false };
        let is_sure = |(at, clearing): &&(usize, Clearing)| {
            let statement = &self.statements[*at];
            *at < user
                && !statement.conditional
                && statement.function == self.statements[user].function
                && calls::lists("clear clearvars syms Clear ClearAll Remove", statement.tokens[0].text)
                && clearing.clears(self.root(name)) == Some(true)
        };
        // Mathematica puts a later value into the matrix.
        let end = if self.language == Matlab { user } else { usize::MAX };
        self.clearings.iter().rfind(is_sure).is_some_and(|&(start, _)| {
            let is_elsewhere = |at: usize| {
                self.statements[at].deferred && self.statements[at].function != self.statements[user].function
            };
            let sets = |at: usize| {
                (start..=end).contains(&at)
                    || is_elsewhere(at)
                    || (self.language != Matlab && self.statements[at].deferred)
            };
            !mentions.iter().any(|mention| sets(mention.statement))
        })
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
        let home = &self.statements[definition];
        let is_member = (home.scopes[0] > 0 && home.function == 0) || name.starts_with("self.") || name.contains("::");
        // Each name goes with whether it is a container, whose copies share what it holds.
        let mut names = vec![(name, storage.is_list)];
        names.extend(name.contains("::").then(|| (last_part(name), storage.is_list)));
        let mut seen: HashSet<_> = names.iter().copied().collect();
        while let Some((alias, is_container)) = names.pop() {
            let related = self.mentions.get(self.root(alias)).into_iter().flatten();
            let related = related.filter(|mention| is_part(mention.name, alias) || is_part(alias, mention.name));
            // Any object may be the one that has this member.
            let last = last_part(alias);
            let is_qualified = last != alias
                || (alias == name && is_member)
                || self.members.contains(alias)
                || self.defines_function(alias);
            let fields = self.fields.get(last).filter(|_| is_qualified).into_iter().flatten();
            for (mention, is_field) in
                related.map(|mention| (mention, false)).chain(fields.map(|mention| (mention, true)))
            {
                let is_number = alias == name && mention.subscripts.is_some_and(|count| count >= storage.dimensions);
                let reaches = !storage.is_constant && (!mention.copied || is_container);
                let changes = match &mention.effect {
                    Effect::Assigned if mention.name == name && mention.statement == definition => false,
                    Effect::Assigned if is_field => last_part(mention.name) != last || (alias == name && is_member),
                    Effect::Assigned if alias != name => mention.name.len() > alias.len(),
                    Effect::Assigned => mention.name == name || is_later(mention.statement),
                    Effect::Changed => true,
                    // A function of C++ may well take a variable by reference.
                    Effect::Passed => reaches && (!is_number || (self.language == C && storage.dimensions == 0)),
                    Effect::Shared(others) => {
                        let others = others.iter().map(|&other| (other, is_container || mention.held));
                        names.extend(others.filter(|&other| reaches && !is_number && seen.insert(other)));
                        false
                    }
                };
                if changes && counts(mention.statement) {
                    return Some(mention.statement);
                }
            }
        }
        let clears = |(at, clearing): &&(usize, Clearing)| {
            let follows = if self.language == Matlab {
                *at > definition && self.statements[*at].function == home.function
            } else {
                is_later(*at)
            };
            follows
                && (*at < until || (self.language != Matlab && is_deferred(*at)))
                && clearing.clears(self.root(name)) != Some(false)
        };
        let cleared = self.clearings.iter().find(clears).map(|&(at, _)| at);
        cleared.or_else(|| self.unbounded.iter().copied().find(|&statement| is_later(statement) && counts(statement)))
    }
}
