//! The variables of a script. One has a value if a single statement defines it, that statement is sure to run, and
//! no other may change it.

use std::collections::HashMap;

use super::Language::{self, C};
use super::array::{Array, Value};
use super::definitions::{self, Definition};
use super::effects::{Effects, Storage};
use super::expression::Evaluator;
use super::lexer::{self, Class, Token, outermost};
use super::scalar::{Arithmetic, unsupported};
use super::statements::{self, Statement};
use super::{attributes, preprocessor, typedefs};
use crate::context::{Job, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::input::text::characters::offset;
use crate::input::{quoted, within};

/// A sparse matrix with no more entries than this is made dense, and may then have roots and symbols.
const SMALL: usize = 1 << 12;
/// Lists go no deeper, even through variables, since dropping one takes stack for each level.
const DEEPEST_LIST: usize = 64;

/// A variable, or a literal that stands alone.
pub(super) struct Binding<'a> {
    pub(super) name: &'a str,
    pub(super) line: usize,
    pub(super) value: Result<Value<'a>>,
    /// Why the value may not be the one that the script ends with.
    pub(super) doubt: Option<Error>,
    /// It is a numeral, a literal, or a constructor around one.
    pub(super) is_literal: bool,
    /// It is what NumPy or PyTorch display, rather than code.
    pub(super) is_displayed: bool,
    pub(super) notes: Vec<String>,
    statement: usize,
    /// A second statement that defines it.
    again: Option<usize>,
    is_constant: bool,
    /// A bound on how deeply the value nests lists.
    depth: usize,
}

pub(super) struct Program<'a> {
    pub(super) bindings: Vec<Binding<'a>>,
    /// Names the statements that define nothing.
    pub(super) skipped: Option<String>,
}

struct Reader<'s, 'a> {
    text: &'a str,
    line_ends: Vec<usize>,
    statements: &'s [Statement<'s, 'a>],
    effects: Effects<'s, 'a>,
    bindings: Vec<Binding<'a>>,
    places: HashMap<&'a str, usize>,
}

impl<'a> Program<'a> {
    /// Those of the `sought` names that only a computation sets get a binding too.
    pub(super) fn read(arithmetic: &mut Arithmetic, text: &'a str, sought: &[&'a str]) -> Result<Self> {
        let (job, language) = (arithmetic.job, arithmetic.language);
        let tokens = tokens(job, language, text)?;
        let statements = statements::split(language, text, &tokens);
        let mut reader = Reader::new(job, language, text, &statements)?;
        let mut skipped = Vec::new();
        for (number, statement) in statements.iter().enumerate() {
            let count = reader.bindings.len();
            for definition in definitions::find(language, statement.tokens).iter().filter(|_| !statement.heading) {
                reader.define(arithmetic, number, definition)?;
            }
            skipped.extend((reader.bindings.len() == count).then_some(number));
            job.admit(Limit::Order, reader.bindings.len(), || "the number of variables".to_owned())?;
        }
        for at in 0..reader.bindings.len() {
            job.poll()?;
            reader.bindings[at].doubt = reader.doubt(&reader.bindings[at], usize::MAX);
        }
        for &name in sought {
            if let Some(statement) = reader.effects.first_change(name).filter(|_| !reader.places.contains_key(name)) {
                reader.places.insert(name, reader.bindings.len());
                reader.bindings.push(reader.binding(name, statement, Err(reader.computation(statement))));
            }
        }
        let skipped = skipped.first().map(|&first| {
            let others =
                if skipped.len() > 1 { format!(" and {} more statements", skipped.len() - 1) } else { String::new() };
            format!("skipped {} on line {}{others}", reader.quote(first), reader.line(first))
        });
        Ok(Self { bindings: reader.bindings, skipped })
    }
}

fn tokens<'a>(job: &Job, language: Language, code: &'a str) -> Result<Vec<Token<'a>>> {
    let tokens = lexer::tokens(job, language, code)?;
    if language != C {
        return Ok(tokens);
    }
    let mut tokens = preprocessor::run(job, &tokens)?;
    attributes::remove(&mut tokens);
    typedefs::resolve(job, tokens)
}

/// Refuses the matrix `name` if a statement of `text` may change it in `language`, or may keep it from being defined.
pub(crate) fn require_unchanged(job: &Job, language: Language, text: &str, name: &str) -> Result<()> {
    let tokens = tokens(job, language, text)?;
    let mut statements = statements::split(language, text, &tokens);
    // Julia would take the `for` of a title for a loop, and MATLAB's rules find the real ones.
    statements.iter_mut().for_each(|statement| statement.conditional &= language != Language::Julia);
    let reader = Reader::new(job, language, text, &statements)?;
    let mentions = |statement: &Statement| statement.tokens.iter().any(|token| token.text == name);
    let Some(definition) = reader.effects.first_change(name).or_else(|| statements.iter().position(mentions)) else {
        return Ok(());
    };
    let rows = Value::List(vec![Value::List(Vec::new().into())].into());
    let value = if language == Language::Python { rows } else { Array::dense(0, 0, Vec::new()).into() };
    reader.doubt(&reader.binding(name, definition, Ok(value)), usize::MAX).map_or(Ok(()), Err)
}

impl<'s, 'a> Reader<'s, 'a> {
    fn new(job: &Job, language: Language, text: &'a str, statements: &'s [Statement<'s, 'a>]) -> Result<Self> {
        let (line_ends, effects) =
            (text.match_indices('\n').map(|(at, _)| at).collect(), Effects::of(job, language, statements)?);
        Ok(Self { text, line_ends, statements, effects, bindings: Vec::new(), places: HashMap::new() })
    }

    /// Whether all that the script does to `name` is to declare it a symbol, as in `k, c = symbols("k c")`.
    fn is_symbol(&self, name: &'a str) -> bool {
        self.effects.first_change(name).is_some_and(|statement| {
            let tokens = self.statements[statement].tokens;
            let mut value = outermost(tokens).map(|(_, token)| token.text).skip_while(|&text| text != "=").skip(1);
            let function = value.next().and_then(|path| path.rsplit('.').next());
            matches!(function, Some("symbols" | "Symbol" | "sym" | "polynomial_ring"))
                && value.eq(["(", ")"])
                && tokens
                    .iter()
                    .any(|token| token.class == Class::Text && token.text[1..].starts_with(char::is_alphabetic))
                && self.effects.change(name, statement, Storage::NUMBER, usize::MAX).is_none()
        })
    }

    fn line_of(&self, token: &Token) -> usize {
        1 + self.line_ends.partition_point(|&end| end < offset(self.text, token.text))
    }

    fn line(&self, statement: usize) -> usize {
        self.line_of(&self.statements[statement].tokens[0])
    }

    fn quote(&self, statement: usize) -> String {
        // The code in a string is shown as a part of that string.
        let mut depth = 0_usize;
        let words = self.statements[statement].tokens.iter().take(48).filter(|token| {
            let is_inside = depth > 0 || (token.is_name() && token.text == lexer::INTERPOLATION);
            if depth == 0 {
                depth = usize::from(is_inside);
            } else if token.closes() {
                depth = if depth == 2 { 0 } else { depth - 1 };
            } else {
                depth += usize::from(token.opens());
            }
            !is_inside
        });
        quoted(
            words.flat_map(|token| [if token.spaced { " " } else { "" }, token.text]).collect::<String>().trim_start(),
        )
    }

    fn computation(&self, statement: usize) -> Error {
        let (line, words) = (self.line(statement), self.quote(statement));
        Error::new(
            ErrorKind::Unsupported,
            format!("line {line}: {words} is a computation that is not read: save the result"),
        )
    }

    fn binding(&self, name: &'a str, statement: usize, value: Result<Value<'a>>) -> Binding<'a> {
        let (line, notes) = (self.line(statement), Vec::new());
        Binding {
            name,
            line,
            value,
            doubt: None,
            is_literal: false,
            is_displayed: false,
            notes,
            statement,
            again: None,
            is_constant: false,
            depth: 0,
        }
    }

    /// Why the binding may have another value when the statement `until` runs.
    fn doubt(&self, binding: &Binding<'a>, until: usize) -> Option<Error> {
        let value = binding.value.as_ref().ok()?;
        let storage = Storage {
            dimensions: value.dimensions(),
            is_list: matches!(value, Value::List(_)),
            is_constant: binding.is_constant,
        };
        // An array may share its storage with what is made of it, so a later change counts too.
        let until =
            if storage.dimensions > 0 && self.effects.language != Language::Matlab { usize::MAX } else { until };
        let (statement, message) =
            match self.effects.change(binding.name, binding.statement, storage, until).or(binding.again) {
                Some(statement) => (
                    statement,
                    format!("may give {} more than one value: save the matrix that is meant", quoted(binding.name)),
                ),
                None if self.statements[binding.statement].conditional => {
                    (binding.statement, "stands under a condition or in a loop, so it may not run".to_owned())
                }
                None => return None,
            };
        Some(Error::input(format!("line {}: {} {message}", self.line(statement), self.quote(statement))))
    }

    /// The value that the script has given `name` when it comes to a statement, if it gives it any.
    fn lookup(&self, name: &'a str, statement: usize) -> Option<Result<Value<'a>>> {
        if self.effects.defines_function(name) {
            return Some(unsupported(format!("the function {} of the script is not run", quoted(name))));
        } else if self.is_symbol(name) || self.effects.is_cleared(name, statement) {
            return None;
        }
        let Some(binding) = self.places.get(name).map(|&at| &self.bindings[at]) else {
            let change = self.effects.first_change(name)?;
            return Some(unsupported(format!(
                "{} is set by {} on line {}, which is not read",
                quoted(name),
                self.quote(change),
                self.line(change)
            )));
        };
        if !self.statements[binding.statement].is_visible_in(&self.statements[statement], self.effects.language) {
            return Some(unsupported(format!("{} is set in another scope, on line {}", quoted(name), binding.line)));
        }
        let (owner, user) = (self.statements[binding.statement].function, self.statements[statement].function);
        if owner != user && (owner > 0 || self.effects.parameters.contains(name)) {
            return Some(unsupported(format!("{} names different things in different functions", quoted(name))));
        }
        // The body of a function, and the right side of Mathematica's `:=`, see the values of a later time.
        let until = if self.statements[statement].deferred { usize::MAX } else { statement };
        Some(match (&binding.value, self.doubt(binding, until)) {
            (Err(error), _) if error.kind() == ErrorKind::Limit => {
                // Without its line, since that of the use is put in front.
                let message = error.to_string();
                Err(Error::new(ErrorKind::Limit, message.split_once(": ").map_or(&*message, |(_, cause)| cause)))
            }
            (Err(_), _) => unsupported(format!(
                "{} is set by {} on line {}, which is not read",
                quoted(name),
                self.quote(binding.statement),
                binding.line
            )),
            (_, Some(doubt)) => Err(within(quoted(name), doubt)),
            (Ok(value), None) => Ok(value.clone()),
        })
    }

    fn define(&mut self, arithmetic: &mut Arithmetic, number: usize, definition: &Definition<'_, 'a>) -> Result<()> {
        let (name, tokens) = (definition.name, definition.value);
        let is_bracket = |token: &Token| matches!(token.text, "[" | "{" | "c");
        let has_literal = tokens.iter().any(is_bracket);
        let uses_variables = || tokens.iter().any(|token| token.is_name() && self.places.contains_key(token.text));
        if let Some(&at) = self.places.get(name) {
            self.bindings[at].again = Some(number);
            return Ok(());
        } else if name.is_empty() && (!has_literal || uses_variables()) {
            return Ok(());
        }
        let mut value = self.evaluate(arithmetic, number, definition);
        let depth = if matches!(value, Ok(Value::List(_))) { self.depth(tokens) } else { 0 };
        if depth > DEEPEST_LIST {
            let message =
                format!("line {}: lists are past the fixed limit of {DEEPEST_LIST} levels", self.line(number));
            value = Err(Error::new(ErrorKind::Limit, message));
        }
        let is_plain = |(at, token): (usize, &Token)| {
            token.class != Class::Sign
                || token.opens()
                || token.closes()
                || (at == 0 && matches!(token.text, "@" | "-"))
        };
        let is_literal = outermost(tokens).all(is_plain)
            && (has_literal
                || matches!(tokens, [.., last] if last.class == Class::Numeral || last.text == ")")
                    && !uses_variables());
        if let Err(error) = &mut value {
            // A literal of several rows that cannot be read may well be the matrix that is meant.
            let has_rows = tokens.iter().any(|token| matches!(token.text, ";" | "\n"))
                || tokens.windows(2).any(|pair| pair.iter().all(is_bracket));
            match error.kind() {
                ErrorKind::Timeout | ErrorKind::Cancelled => return Err(error.clone()),
                ErrorKind::Limit => {}
                _ if name.is_empty() && self.statements.len() > 1 && !(has_rows && is_literal) => return Ok(()),
                _ => {
                    *error = Error::new(
                        if has_rows && is_literal { ErrorKind::Input } else { ErrorKind::Unsupported },
                        error.to_string(),
                    )
                }
            }
        }
        let mut notes = std::mem::take(&mut arithmetic.notes);
        // What was said of a number or a block is said of the matrix that holds it.
        let parts = tokens.iter().filter(|token| token.is_name()).filter_map(|token| self.places.get(token.text));
        notes.iter_mut().for_each(|note| *note = format!("line {}: {note}", self.line(number)));
        notes.extend(parts.flat_map(|&at| &self.bindings[at].notes).take(3).cloned());
        let is_displayed = matches!(tokens.first(), Some(Token { text: "array" | "tensor", .. }));
        let is_constant = definition.is_constant();
        self.places.extend((!name.is_empty()).then_some((name, self.bindings.len())));
        self.bindings.push(Binding {
            is_literal,
            is_displayed,
            notes,
            is_constant,
            depth,
            ..self.binding(name, number, value)
        });
        Ok(())
    }

    /// How deeply the tokens nest brackets, with those of the lists that they name.
    fn depth(&self, tokens: &[Token]) -> usize {
        let mut open = 0_usize;
        let depths = tokens.iter().map(|token| {
            open = (open + usize::from(token.opens())).saturating_sub(usize::from(token.closes()));
            let place = token.is_name().then(|| self.places.get(token.text)).flatten();
            open + place.map_or(0, |&at| self.bindings[at].depth)
        });
        depths.max().unwrap_or(0)
    }

    fn evaluate(
        &self,
        arithmetic: &mut Arithmetic,
        number: usize,
        definition: &Definition<'_, 'a>,
    ) -> Result<Value<'a>> {
        let lookup = |name| self.lookup(name, number);
        let on_line = |line: usize| move |error| within(format!("line {line}"), error);
        arithmetic.notes.clear();
        let whole = |arithmetic: &mut Arithmetic, tokens: &[Token<'a>]| {
            let mut evaluator = Evaluator::new(arithmetic, &lookup, tokens);
            let value = evaluator.whole();
            let last = tokens.get((tokens.len() - evaluator.rest.len()).saturating_sub(1));
            value.map_err(on_line(last.map_or(self.line(number), |token| self.line_of(token))))
        };
        let mut sizes = Vec::new();
        for size in &definition.sizes {
            let x = if size.is_empty() { None } else { Some(whole(arithmetic, size)?.scalar()?) };
            sizes.push(x.as_ref().map(|x| arithmetic.count(x)).transpose()?.flatten());
            if let (Some(x), Some(None)) = (x, sizes.last()) {
                arithmetic.note(format!(
                    "the text does not give the size {}, which is taken from the initialiser",
                    quoted(&x.text)
                ));
            }
        }
        let value = whole(arithmetic, definition.value)?;
        definition.store(arithmetic, value, &sizes).map_err(on_line(self.line(number)))
    }
}

impl<'a> Binding<'a> {
    /// The value as a matrix, unless it is in doubt.
    pub(super) fn array(&self, arithmetic: &mut Arithmetic) -> Result<Array<'a>> {
        if let Some(doubt) = &self.doubt {
            return Err(doubt.clone());
        }
        let array =
            arithmetic.array(self.value.clone()?).map_err(|error| within(format!("line {}", self.line), error))?;
        if array.rows * array.cols <= SMALL { arithmetic.dense(array.into()) } else { Ok(array) }
    }
}
