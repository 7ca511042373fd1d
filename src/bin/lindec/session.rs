//! What every command shares: the common options, reading its input, and printing its answer.

use std::fs::File;
use std::io::{self, Read, Write};
use std::time::{Duration, Instant};

use clap::Args;
use lindec::{Content, Context, Limit, Matrix, Polynomial, Problem, ReadOptions, Report, Time};

use crate::failure::{Failure, Outcome, tell};
use crate::operand::Operand;
use crate::output::output;
use crate::progress;

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// Print the answer as JSON
    #[arg(long, global = true)]
    json: bool,
    /// The variable to take from a file that has several
    #[arg(long, global = true, value_name = "NAME")]
    variable: Option<String>,
    /// Read a file's floats as the simplest numbers that round to them, or as their exact values [default: typed]
    #[arg(long, global = true, value_name = "READING", value_parser = ["typed", "binary"])]
    floats: Option<String>,
    /// What parts the cells of a table: comma, semicolon, tab, space or bar
    #[arg(long, global = true, value_name = "NAME")]
    delimiter: Option<String>,
    /// The decimal mark of a table: point or comma
    #[arg(long, global = true, value_name = "MARK")]
    decimal: Option<String>,
    /// The rows of a table above the matrix, comments and empty rows aside
    #[arg(long, global = true, value_name = "N")]
    skip_rows: Option<String>,
    /// The columns of a table left of the matrix
    #[arg(long, global = true, value_name = "N")]
    skip_columns: Option<String>,
    /// Give up after this many seconds
    #[arg(long, global = true, value_name = "S", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Use at most this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<usize>,
    /// Change a limit: order, entries, digits, exponent, nesting, bytes, regimes or memory, as in memory=2GiB
    #[arg(long, global = true, value_name = "NAME=VALUE", value_parser = limit)]
    limit: Vec<(Limit, usize)>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0).ok_or("expected 0 seconds or more")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn limit(text: &str) -> Result<(Limit, usize), String> {
    let (name, value) = text.split_once('=').ok_or("expected a name and a value, such as order=200000")?;
    let limit = name.parse::<Limit>().map_err(|error| error.to_string())?;
    let units = [("KiB", 1 << 10), ("MiB", 1 << 20), ("GiB", 1 << 30)];
    let units = if matches!(limit, Limit::Bytes | Limit::Memory) { &units[..] } else { &[] };
    let (count, unit) =
        units.iter().find_map(|&(name, unit)| Some((value.strip_suffix(name)?, unit))).unwrap_or((value, 1));
    let size = count.parse().ok().and_then(|count: usize| count.checked_mul(unit));
    let hint = if units.is_empty() { "" } else { ", alone or before KiB, MiB or GiB" };
    Ok((limit, size.ok_or_else(|| format!("`{value}` is not a natural number below 2^64{hint}"))?))
}

/// `--variable` and the `--skip` options say where in its file a matrix is, and apply only to the main one.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Main,
    Second,
}

impl Options {
    /// The names and values of the options that were given for a file in this role.
    fn given(&self, role: Role) -> impl Iterator<Item = (&'static str, &str)> {
        let numbers = [("floats", &self.floats), ("delimiter", &self.delimiter), ("decimal", &self.decimal)];
        let place =
            [("variable", &self.variable), ("skip-rows", &self.skip_rows), ("skip-columns", &self.skip_columns)];
        let all = numbers.into_iter().chain(place.into_iter().filter(move |_| role == Role::Main));
        all.filter_map(|(name, value)| Some((name, value.as_deref()?)))
    }

    fn reading(&self, role: Role) -> Outcome<ReadOptions> {
        let mut reading = ReadOptions::default();
        self.given(role).try_for_each(|(name, value)| reading.set(name, value))?;
        Ok(reading)
    }
}

pub struct Session {
    options: Options,
    context: Context,
    start: Instant,
    /// For each role, what was read to see its symbols. A pipe can be read only once, and a large file should be.
    ahead: [Option<Outcome<Content>>; 2],
    notes: Vec<String>,
    time: Option<Time>,
    /// For each role, whether the options of reading have gone to a reader, which names those that it does not use.
    has_read: [bool; 2],
    /// Whether `--variable` has named the variable of an expression.
    is_variable_used: bool,
}

impl Session {
    pub fn new(options: Options) -> Outcome<Self> {
        options.reading(Role::Main)?;
        let (mut context, start) = (Context::new(), Instant::now());
        context.set_threads(options.threads.unwrap_or(0));
        for &(limit, value) in &options.limit {
            context.set_limit(limit, value);
        }
        progress::attach(&mut context, start);
        Ok(Self {
            options,
            context,
            start,
            ahead: [None, None],
            notes: Vec::new(),
            time: None,
            has_read: [false; 2],
            is_variable_used: false,
        })
    }

    /// Says what was skipped or assumed: now on standard error, and later under `notes` in the JSON.
    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            tell("note", &note);
            self.notes.push(note);
        }
    }

    /// Tells the readers the time domain of the question, which a file's sample time may contradict.
    pub fn set_time(&mut self, time: Time) {
        self.time = Some(time);
    }

    /// The context for the next call, which gets what is left of the run's time.
    pub fn context(&mut self) -> &Context {
        self.context.set_timeout(self.time_left());
        &self.context
    }

    fn time_left(&self) -> Option<Duration> {
        self.options.timeout.map(|timeout| timeout.saturating_sub(self.start.elapsed()))
    }

    pub fn matrix(&mut self, operand: &Operand) -> Outcome<Matrix> {
        self.content(operand, Role::Main).and_then(numbers)
    }

    pub fn second_matrix(&mut self, operand: &Operand) -> Outcome<Matrix> {
        self.content(operand, Role::Second).and_then(numbers)
    }

    /// An expression in `variable`, or a row of coefficients from anywhere that a matrix can come from.
    pub fn polynomial(&mut self, operand: &Operand, variable: Option<&str>) -> Outcome<Polynomial> {
        Ok(match operand.text() {
            Some(text) => Polynomial::parse(self.context(), text, variable)?,
            None => self.matrix(operand)?.to_polynomial()?,
        })
    }

    /// The variable of an expression: the one that `--var` names, or else `--variable`. Other operands have none.
    pub fn expression_variable(&mut self, operand: Option<&Operand>, var: Option<&str>) -> Option<String> {
        let Some(text) = operand.and_then(Operand::text).filter(|text| !text.contains('[')) else {
            if var.is_some() {
                self.note("--var names the variable of an expression, so it does not apply here");
            }
            return None;
        };
        self.variable(text, var)
    }

    /// The name that `--var` gives, or else that of `--variable` if it occurs in the `expression`.
    pub fn variable(&mut self, expression: &str, var: Option<&str>) -> Option<String> {
        let given = self.options.variable.as_deref();
        let named = var.or(given.filter(|name| expression.contains(name)));
        self.is_variable_used |= named == given;
        named.map(str::to_owned)
    }

    /// A reachability problem, from a file or standard input.
    pub fn problem(&mut self, operand: &Operand) -> Outcome<Problem> {
        let reading = self.options.reading(Role::Main)?;
        let problem = if operand.is_standard_input() {
            let bytes = self.bytes(operand)?;
            Problem::from_bytes(self.context(), &bytes, &reading)?
        } else {
            Problem::read(self.context(), operand.path(), &reading)?
        };
        self.has_read = [true; 2];
        problem.notes().iter().for_each(|note| self.note(note));
        Ok(problem)
    }

    /// Whether the operand has a symbol other than `variable`. It must be the next one that is taken in this role.
    pub fn has_parameters(&mut self, operand: &Operand, role: Role, variable: Option<&str>) -> bool {
        let content = self.content(operand, role);
        let found = matches!(&content, Ok(Content::Expressions { symbols, .. })
            if symbols.iter().any(|name| Some(name.as_str()) != variable));
        self.ahead[role as usize] = Some(content);
        found
    }

    pub fn content(&mut self, operand: &Operand, role: Role) -> Outcome<Content> {
        if let Some(content) = self.ahead[role as usize].take() {
            return content;
        }
        if let Some(literal) = operand.literal() {
            if self.options.floats.as_deref() == Some("binary") {
                self.note("a literal is exact, so --floats binary does not apply to it");
            }
            return Ok(Content::parse(self.context(), literal)?);
        }
        let mut reading = self.options.reading(role)?;
        reading.time = self.time;
        self.has_read[role as usize] = true;
        let loaded = if operand.is_standard_input() {
            let bytes = self.bytes(operand)?;
            Content::from_bytes(self.context(), &bytes, &reading)?
        } else {
            Content::read(self.context(), operand.path(), &reading)?
        };
        loaded.notes.iter().for_each(|note| self.note(note));
        Ok(loaded.matrix)
    }

    /// The matrix as a literal, whatever its entries are.
    pub fn literal(&mut self, operand: &Operand, role: Role) -> Outcome<String> {
        match self.content(operand, role)? {
            Content::Expressions { literal, .. } => Ok(literal),
            // The text has every zero, so it is refused whenever the report is.
            Content::Numbers(a) => Ok(Report::of_matrix(self.context(), a.clone()).map(|_| a.to_string())?),
        }
    }

    /// The argument itself, or the text of the file or the standard input that it names.
    pub fn text(&self, operand: &Operand) -> Outcome<String> {
        if let Some(text) = operand.text() {
            return Ok(text.to_owned());
        }
        let (bytes, most) = (self.bytes(operand)?, self.context.limit(Limit::Bytes));
        let refusal = |why: String| Failure::Refused(why).within(operand);
        if bytes.len() > most {
            return Err(refusal(format!("the file is past the `bytes` limit of {most}")));
        }
        String::from_utf8(bytes).map_err(|_| refusal("expected UTF-8 text".to_owned()))
    }

    /// The content of a file, or of the standard input, to at most one byte more than the limit: enough to refuse it.
    pub fn bytes(&self, operand: &Operand) -> Outcome<Vec<u8>> {
        let (mut bytes, most) = (Vec::new(), (self.context.limit(Limit::Bytes) as u64).saturating_add(1));
        let read = if operand.is_standard_input() {
            io::stdin().take(most).read_to_end(&mut bytes)
        } else {
            File::open(operand.path()).and_then(|file| file.take(most).read_to_end(&mut bytes))
        };
        read.map(|_| bytes).map_err(|error| Failure::Refused(format!("cannot read {}: {error}", operand.name())))
    }

    /// All notes for the answer. The last, which are told now, name the options of reading that went to no reader.
    fn final_notes(&self) -> Vec<String> {
        let read = [Role::Main, Role::Second].into_iter().filter(|&role| self.has_read[role as usize]);
        let passed_on = Vec::from_iter(read.flat_map(|role| self.options.given(role)));
        let mut notes = self.notes.clone();
        for option @ (name, _) in self.options.given(Role::Main).filter(|&option| option != ("floats", "typed")) {
            let is_used = passed_on.contains(&option) || name == "variable" && self.is_variable_used;
            if !is_used && !notes.iter().any(|note| note.contains(&format!("--{name} "))) {
                let note = format!("--{name} does not apply: the main input is not read as the file of a matrix");
                tell("note", &note);
                notes.push(note);
            }
        }
        notes
    }

    /// Prints `answer`: its `report` under `--json`, or else its `text` for people.
    pub fn print<T>(
        &self,
        answer: T,
        report: impl FnOnce(T) -> Report,
        text: impl FnOnce(&mut dyn Write, &T) -> io::Result<()>,
    ) -> Outcome {
        let notes = self.final_notes();
        output(self.time_left(), |mut out| match self.options.json {
            true => report(answer).with_notes(&notes).write_json(&mut out).and_then(|()| writeln!(out)),
            false => text(out, &answer),
        })
    }

    /// Prints an answer that is one text, which under `--json` stands under `key`.
    pub fn print_text(&self, key: &str, text: &str) -> Outcome {
        let notes = self.final_notes();
        output(self.time_left(), |out| match self.options.json {
            true if notes.is_empty() => writeln!(out, "{}", serde_json::json!({ key: text })),
            true => writeln!(out, "{}", serde_json::json!({ key: text, "notes": notes })),
            false => writeln!(out, "{text}"),
        })
    }
}

fn numbers(content: Content) -> Outcome<Matrix> {
    match content {
        Content::Numbers(a) => Ok(a),
        Content::Expressions { refusal, .. } => Err(refusal.into()),
    }
}
