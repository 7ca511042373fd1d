//! Where the value of a name goes: into a function, a container, another name, or the result of a function.

use std::collections::HashSet;
use std::rc::Rc;

use super::super::Language::{C, Julia, Mathematica, Matlab, Python, R};
use super::super::calls::{self, Call};
use super::super::lexer::Token;
use super::{Brackets, Effect, Effects, Mention, assigns, last_part};
use crate::context::Job;
use crate::error::Result;

/// A statement, and the names that its values may reach.
struct Site<'s, 'a> {
    number: usize,
    tokens: &'s [Token<'a>],
    brackets: &'s Brackets,
    /// What it assigns to, and the function that it returns from.
    targets: Rc<[&'a str]>,
    /// The parameters of the functions that it hands to others.
    callbacks: Rc<[&'a str]>,
}

impl<'a> Site<'_, 'a> {
    fn word(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    fn before(&self, at: usize) -> &'a str {
        self.word(at.wrapping_sub(1))
    }

    fn follows_operand(&self, at: usize) -> bool {
        at > 0 && self.tokens[at - 1].ends_operand() && !calls::is_keyword(self.before(at))
    }
}

impl<'a> Effects<'_, 'a> {
    pub(super) fn follow_all(
        &mut self,
        job: &Job,
        number: usize,
        brackets: &Brackets,
        mut targets: Vec<&'a str>,
    ) -> Result<()> {
        let statement = &self.statements[number];
        let tokens = statement.tokens;
        // A function of Julia returns the value of its last statement.
        if self.language == Julia || tokens.iter().any(|token| matches!(token.text, "return" | "yield")) {
            targets.extend(self.callers.get(&statement.function).into_iter().flatten());
        }
        let (mut callbacks, mut seen, mut in_lambda) = (Vec::new(), HashSet::new(), false);
        for (at, token) in tokens.iter().enumerate() {
            in_lambda = token.text == "lambda" || (in_lambda && token.text != ":");
            if token.is_name() && tokens.get(at + 1).is_none_or(|next| next.text != "(") {
                callbacks.extend(in_lambda.then_some(token.text));
                let parameters = self.functions.get(last_part(token.text)).filter(|_| seen.insert(token.text));
                callbacks.extend(parameters.into_iter().flatten().filter(|&&name| name != "self"));
            }
        }
        let site = Site { number, tokens, brackets, targets: targets.into(), callbacks: callbacks.into() };
        for at in (0..tokens.len()).filter(|&at| tokens[at].is_name()) {
            job.poll()?;
            self.follow(&site, at);
        }
        Ok(())
    }

    fn pass(&mut self, value: &Mention<'a>, effect: Effect<'a>) {
        self.add(Mention { effect, ..value.clone() });
    }

    /// Records where the value of the name at `at` goes.
    fn follow(&mut self, site: &Site<'_, 'a>, at: usize) {
        let (language, tokens, number) = (self.language, site.tokens, site.number);
        let (name, before) = (site.word(at), site.before(at));
        if matches!(language, Matlab | R | Mathematica) {
            let callee = site.brackets.around.get(&at).map(|&(open, _)| site.before(open));
            if callee.is_some_and(|callee| calls::assigns_argument(language, callee)) {
                self.record(name, number, Effect::Changed);
            }
            return;
        }
        let is_field = before == "." || (language == C && before == "->");
        if (site.word(at + 1) == "=" && !(is_field && language == C)) || self.is_declared(site, at) {
            return;
        }
        let mut value = Mention {
            name,
            statement: number,
            effect: Effect::Passed,
            subscripts: Some(0),
            copied: false,
            held: false,
            is_field,
        };
        if before == "in" && language != C {
            // The variables of a comprehension get the rows, whatever becomes of its result.
            let clause = tokens[..at - 1].iter().rev().take(16);
            let names = clause.clone().take_while(|token| token.text != "for").filter(|token| token.is_name());
            if clause.clone().any(|token| token.text == "for") && !matches!(site.word(at + 1), "(") {
                self.pass(&value, Effect::Shared(names.map(|token| token.text).collect()));
            }
        }
        let Some(end) = self.suffixes(site, at + 1, name, &mut value) else { return };
        let after = site.word(end);
        if language == C
            && is_field
            && (tokens.get(end).is_some_and(|sign| assigns(C, sign)) || matches!(after, "++" | "--" | "<<"))
        {
            return self.pass(&value, Effect::Changed);
        }
        if language == Python && [".shape", ".size", ".ndim", ".dtype"].iter().any(|field| name.ends_with(field)) {
            return;
        }
        // Even of a list, a product of matrices shares nothing.
        if language == Python && (after == "@" || before == "@") {
            return;
        }
        // In C a sum may be a pointer.
        let is_arithmetic = |sign: &str| {
            matches!(sign, "*" | "/" | "\\" | ".*" | "./" | "**" | "^") || (language != C && matches!(sign, "+" | "-"))
        };
        let after_operand = at >= 2
            && site.follows_operand(at - 1)
            && (language == Python || tokens[at - 1].spaced == tokens[at].spaced)
            && (language != C || site.word(at - 2) != ")");
        let is_operand = (is_arithmetic(after)
            && (language != Julia || tokens.get(end + 1).is_some_and(|next| next.spaced == tokens[end].spaced)))
            || (is_arithmetic(before) && after_operand)
            || before == "-";
        if is_operand && language == Julia {
            return;
        }
        let around = site.brackets.around.get(&at).map(|&(open, _)| site.word(open));
        // Julia's `[A B; C D]`.
        let is_block = language == Julia
            && around == Some("[")
            && !matches!(after, "end" | "else")
            && (matches!(after, ";")
                || matches!(before, ";")
                || tokens.get(end).is_some_and(|next| next.is_name() && !calls::is_keyword(next.text))
                || (site.follows_operand(at) && site.before(at - 1) != "@"));
        value.copied |= is_operand || is_block;
        value.held = language != C && around.is_none() && (after == "," || before == ",");
        let returns_reference = || {
            let heading = self.statements.get(self.statements[number].function.wrapping_sub(1));
            before == "return"
                && heading.is_some_and(|heading| {
                    heading.tokens.iter().take_while(|token| token.text != "(").any(|token| token.text == "&")
                })
        };
        if language == C && (tokens[..at].iter().rev().take(64).any(|token| token.text == "&") || returns_reference()) {
            value.subscripts = None;
        }
        if language == C && before == ":" && after == ")" {
            return self.add(value);
        }
        if self.enclosures(site, at, &mut value).is_none() {
            return;
        }
        // Julia's `A |> f!`, `map(f!, [A])` and `foreach([A]) do X`.
        let is_function = |token: &Token| {
            (token.text.ends_with('!') && token.is_name() && !self.defines_function(token.text))
                || matches!(token.text, "->" | "do" | "|")
        };
        if language == Julia && tokens.iter().take(256).any(is_function) {
            self.add(value);
        } else if !site.targets.is_empty() {
            self.pass(&value, Effect::Shared(site.targets.clone()));
        }
    }

    /// Whether the name at `at` is being declared, as a variable of C or in the heading of a function.
    fn is_declared(&self, site: &Site, at: usize) -> bool {
        if self.language == C && site.follows_operand(at) && site.tokens[at - 1].is_name() {
            return true;
        }
        let open = site.brackets.around.get(&at).map_or(at + 1, |&(open, _)| open);
        self.statements[site.number].heading
            && site.tokens.iter().take(64).position(|token| token.text == "(") == Some(open)
            && (open > at || matches!(site.before(at), "(" | ","))
    }

    /// Follows a value through the subscripts, fields and methods from `start` on, of which `member` may name the
    /// first. Returns their end, unless the value goes no further.
    fn suffixes(
        &mut self,
        site: &Site<'_, 'a>,
        start: usize,
        mut member: &'a str,
        value: &mut Mention<'a>,
    ) -> Option<usize> {
        let (language, mut end, is_first) = (self.language, start, !member.is_empty());
        loop {
            let is_joined = language != Julia || site.tokens.get(end).is_some_and(|token| !token.spaced);
            match (site.word(end), site.brackets.partner.get(&end)) {
                ("[", Some(close)) if is_joined => {
                    let is_index =
                        |index: &Token| index.ends_operand() && !matches!(last_part(index.text), "None" | "newaxis");
                    let is_entry = !self.has_slices
                        && end == start
                        && member == last_part(member)
                        && matches!(&site.tokens[end + 1..*close], [i, Token { text: ",", .. }, j] if is_index(i) && is_index(j));
                    let more = if language == C { 1 } else { 2 * usize::from(is_entry) };
                    value.subscripts = value.subscripts.map(|count| count + if is_first { more } else { 0 });
                    (end, member) = (close + 1, "");
                }
                ("(", Some(close)) if is_joined => {
                    let is_method = member.contains('.') || end > start;
                    let is_defined = self.defines_function(last_part(member));
                    match calls::method(last_part(member)) {
                        _ if !is_method && (language != Python || is_defined) => {}
                        _ if is_defined && member.strip_prefix("self.") == Some(last_part(member)) => {}
                        Call::Reads if !is_defined => return None,
                        Call::Copies if !is_defined => value.copied |= !value.held,
                        Call::Shares if !is_defined => {}
                        _ => {
                            let called = value.name.rsplit_once('.').filter(|_| is_first && end == start);
                            // A method that the script defines is judged by its body, unless an array has it too.
                            let is_result = called.is_none() && is_defined && end == start;
                            if !is_result {
                                let name = called.map_or(value.name, |(object, _)| object);
                                self.add(Mention { name, subscripts: None, ..value.clone() });
                            }
                            if !is_defined {
                                return None;
                            }
                        }
                    }
                    (end, member) = (close + 1, "");
                }
                ("." | "->", _) if site.tokens.get(end + 1).is_some_and(Token::is_name) => {
                    (end, member) = (end + 2, site.word(end + 1))
                }
                ("'", _) => end += 1,
                _ => return Some(end),
            }
        }
    }

    /// Follows a value out of the brackets around `inner`. Returns `None` if it goes no further.
    fn enclosures(&mut self, site: &Site<'_, 'a>, mut inner: usize, value: &mut Mention<'a>) -> Option<()> {
        let language = self.language;
        while let Some(&(open, place)) = site.brackets.around.get(&inner) {
            // Julia's `f.(x)`.
            let callee = open.wrapping_sub(if site.before(open) == "." { 2 } else { 1 });
            let is_call = site.word(open) == "("
                && site.tokens.get(callee).is_some_and(|token| token.ends_operand() || token.text == ">")
                && !calls::is_keyword(site.word(callee));
            let close = site.brackets.partner.get(&open).copied();
            let is_index = site.word(open) == "[" && site.follows_operand(open) && language != Julia;
            if is_call {
                self.argument(site, inner, callee, value)?;
            } else if language == C && site.word(open) == "{" {
                // C++'s `double *p{A[0]}`.
                let mut declarator = open;
                while site.before(declarator) == "]"
                    && let Some(&start) = site.brackets.partner.get(&(declarator - 1))
                {
                    declarator = start;
                }
                if site.follows_operand(declarator) {
                    self.pass(value, Effect::Shared([site.before(declarator)].into()));
                }
            } else if language != C && !is_index {
                let mut inside = site.tokens[inner..close.unwrap_or(inner)].iter().take(64);
                value.held |= site.word(open) != "(" || place > 0 || inside.any(|token| token.text == ",");
            }
            if let Some(close) = close.filter(|_| !is_index) {
                let end = self.suffixes(site, close + 1, "", value)?;
                let start = if is_call { callee } else { open };
                if language == Python && (site.word(end) == "@" || (site.before(start) == "@" && start > 1)) {
                    return None;
                }
            }
            inner = open;
        }
        Some(())
    }

    /// Follows a value from the argument at `inner` into the function at `callee`. Returns `None` unless it may also be
    /// in the result.
    fn argument(&mut self, site: &Site<'_, 'a>, inner: usize, callee: usize, value: &mut Mention<'a>) -> Option<()> {
        let (language, name, (open, place)) = (self.language, site.word(callee), site.brackets.around[&inner]);
        let start = if site.word(inner) == "(" && site.tokens[inner - 1].is_name() { inner - 1 } else { inner };
        let keyword = (site.before(start) == "=").then(|| site.before(start - 1));
        let own_name = name.strip_prefix("self.").unwrap_or(name);
        let is_variable = !site.tokens[callee].is_name()
            || self.parameters.contains(name)
            || (self.first_change(name).is_some()
                && !self.imports.get(name).is_some_and(|path| calls::is_library(path)));
        if language == C
            && (is_variable
                || site.follows_operand(callee) && site.tokens[callee - 1].is_name()
                || self.references.contains(last_part(name))
                || (!self.defines_function(name) && calls::takes_reference(last_part(name))))
        {
            value.subscripts = None;
        }
        if let Some(parameters) = self.functions.get(own_name) {
            let is_spread = language == Python && site.before(start) == "*";
            let by_place = keyword.is_none() && !parameters.contains(&"") && !is_spread;
            let place = place + usize::from(own_name != name && parameters.first() == Some(&"self"));
            let shared = parameters.get(place..=place).filter(|_| by_place).unwrap_or(parameters).into();
            let held = value.held || parameters.contains(&"");
            self.add(Mention { effect: Effect::Shared(shared), held, ..value.clone() });
            // What the function returns is followed from its body.
            return None;
        }
        let (root, rest) = name.split_at(name.find('.').unwrap_or(name.len()));
        let path = match self.imports.get(root) {
            _ if site.before(callee) == "." => format!(".{name}"),
            Some(module) => format!("{module}{rest}"),
            None => name.to_owned(),
        };
        let close = site.brackets.partner.get(&open).copied().unwrap_or(site.tokens.len());
        let last_words = || site.tokens[open..close].windows(3).rev().take(64);
        let overwrites = keyword == Some("out") || last_words().any(|words| words[0].text.starts_with("overwrite"));
        let may_not_copy =
            || last_words().any(|words| words[0].text == "copy" && words[1].text == "=" && words[2].text != "True");
        let first = site.word(open + 1);
        let applies_known = first == "lambda"
            || self.defines_function(last_part(first))
            || (language == Julia && self.first_change(first).is_none());
        let call = if overwrites || is_variable { Call::Changes } else { calls::function(language, &path, place) };
        match call {
            Call::Reads | Call::Copies if may_not_copy() => {}
            Call::Reads => return None,
            Call::Copies => value.copied |= !value.held,
            Call::Shares => {}
            Call::Holds => value.held = true,
            Call::Applies if applies_known => {}
            Call::Applies | Call::Changes => {
                self.add(value.clone());
                return None;
            }
        }
        // The function of Julia's `ODEProblem` gets the solver's own array first.
        if let Some(parameters) = self.functions.get(first).filter(|_| name.ends_with("DEProblem")) {
            self.pass(value, Effect::Shared(parameters.get(1..).unwrap_or_default().into()));
        } else if !site.callbacks.is_empty() {
            self.add(Mention { effect: Effect::Shared(site.callbacks.clone()), held: false, ..value.clone() });
        }
        // A solver's result is its own.
        (language == Julia || !matches!(call, Call::Applies) || matches!(name, "map" | "filter")).then_some(())
    }
}
