//! The commands on input with symbols.

use std::io::{self, Write};

use clap::Args;
use lindec::{
    Question, Range, RangeEnd, Regime, RegimeAnswer, RegimeOptions, Regimes, RegionOptions, Report, StabilityRegion,
    SymbolicMatrix, SymbolicPolynomial,
};

use crate::algebra::{column, write_rows, write_solutions};
use crate::certificate::{CertificateArgs, WITH_SYMBOLS};
use crate::failure::{Failure, Outcome, tell};
use crate::operand::Operand;
use crate::session::{Role, Session};
use crate::stability::System;
use crate::words::{self, abridged};

/// What a command's own arguments say.
pub struct Asked<'a> {
    pub matrix: &'a Operand,
    pub rhs: Option<&'a Operand>,
    pub var: Option<&'a str>,
    pub transform: bool,
    pub certificate: Option<&'a CertificateArgs>,
}

pub trait Asks: Args {
    fn asked(&self) -> Asked<'_>;

    /// Whether `--real` was given, which has no meaning for complex parameters.
    fn wants_real(&self) -> bool {
        false
    }
}

#[derive(Args)]
pub struct VariableArgs<A: Asks> {
    #[command(flatten)]
    pub plain: A,
    /// With symbols: the variable of the answer, if x or r is a parameter
    #[arg(long, value_name = "NAME")]
    var: Option<String>,
}

impl<A: Asks> Asks for VariableArgs<A> {
    fn asked(&self) -> Asked<'_> {
        Asked { var: self.var.as_deref(), ..self.plain.asked() }
    }

    fn wants_real(&self) -> bool {
        self.plain.wants_real()
    }
}

#[derive(Args)]
pub struct WithSymbols<A: Asks> {
    #[command(flatten)]
    plain: A,
    /// With symbols: consider only values that meet a condition such as "a != 0" or "b = 2*a"; may be repeated
    #[arg(long, value_name = "CONDITION")]
    assume: Vec<String>,
    /// With symbols: find only the generic regime, which is cheaper
    #[arg(long)]
    generic: bool,
    /// With symbols: evaluate the answer at a point such as "a = 1, b = 1/2"
    #[arg(long, value_name = "POINT")]
    at: Option<String>,
}

impl<A: Asks> WithSymbols<A> {
    /// Runs the `plain` command, unless the input has parameters or an option is about them.
    pub fn answer(&self, session: &mut Session, question: Question, plain: fn(&mut Session, &A) -> Outcome) -> Outcome {
        let Asked { matrix, rhs, var, .. } = self.plain.asked();
        let in_entries = var.filter(|_| matches!(question, Question::Hermite | Question::Smith));
        let is_plain = self.assume.is_empty()
            && !self.generic
            && self.at.is_none()
            && var == in_entries
            && !session.has_parameters(matrix, Role::Main, in_entries)
            && !rhs.is_some_and(|b| session.has_parameters(b, Role::Second, None));
        if is_plain { plain(session, &self.plain) } else { self.regimes(session, question) }
    }

    fn regimes(&self, session: &mut Session, question: Question) -> Outcome {
        if self.plain.wants_real() {
            return Err(Failure::Refused("--real needs rational entries, without symbols".to_owned()));
        }
        let Asked { matrix, rhs, var, transform, certificate } = self.plain.asked();
        certificate.map_or(Ok(()), |certificate| certificate.refuse(WITH_SYMBOLS))?;
        let a = symbolic(session, matrix, Role::Main)?;
        let mut options = RegimeOptions::default();
        (options.transform, options.generic) = (transform, self.generic);
        options.rhs = rhs.map(|b| symbolic(session, b, Role::Second)).transpose()?;
        let assumptions = self.assume.iter().map(|condition| ("assume", condition.as_str()));
        for (name, value) in assumptions.chain(var.map(|name| ("var", name))) {
            options.set(session.context(), name, value)?;
        }
        let mut regimes = a.regimes(session.context(), question, &options)?;
        if let Some(point) = &self.at {
            regimes = regimes.at(session.context(), point)?;
        }
        // The report has these already.
        regimes.notes.iter().for_each(|note| tell("note", note));
        session.print(regimes, Report::from, |out, regimes| write_regimes(out, regimes, self.at.is_some()))
    }
}

fn symbolic(session: &mut Session, operand: &Operand, role: Role) -> Outcome<SymbolicMatrix> {
    let read = session.literal(operand, role)?;
    // As it was typed, since one of its numerals may hold a symbol of another operand.
    let literal = operand.literal().filter(|typed| typed.starts_with('[')).unwrap_or(&read);
    SymbolicMatrix::parse(session.context(), literal).map_err(|error| Failure::from(error).within(operand))
}

fn write_regimes(out: &mut dyn Write, answer: &Regimes, is_point: bool) -> io::Result<()> {
    for regime in &answer.regimes {
        writeln!(out, "{}:", heading(regime, &answer.parameters))?;
        let mut body = Vec::new();
        write_answer(&mut body, &regime.answer)?;
        String::from_utf8_lossy(&body).lines().try_for_each(|line| writeln!(out, "  {line}"))?;
    }
    match answer.regimes.len() {
        1 if is_point => Ok(()),
        1 if answer.complete => writeln!(out, "there is no special case"),
        1 => writeln!(out, "special cases were not sought"),
        _ => Ok(()),
    }
}

fn heading(regime: &Regime, parameters: &[String]) -> String {
    let zero = regime.zero.iter().map(|f| format!("{} = 0", abridged(f)));
    let conditions: Vec<String> = zero.chain(regime.nonzero.iter().map(|f| format!("{} != 0", abridged(f)))).collect();
    match (conditions.is_empty(), parameters.is_empty()) {
        (true, true) => "always".to_owned(),
        (true, false) => format!("for all {}", parameters.join(", ")),
        (false, _) => format!("if {}", conditions.join(" and ")),
    }
}

fn write_table(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    write_rows(out, rows.len(), rows.first().map_or(0, Vec::len), |i, j| abridged(&rows[i][j]))
}

fn short(expressions: &[String]) -> Vec<String> {
    expressions.iter().map(|expression| abridged(expression)).collect()
}

fn write_answer(out: &mut dyn Write, answer: &RegimeAnswer) -> io::Result<()> {
    let named = |out: &mut dyn Write, name: &str, rows: &Option<Vec<Vec<String>>>| {
        rows.iter().try_for_each(|rows| writeln!(out, "{name}:").and_then(|()| write_table(out, rows)))
    };
    match answer {
        RegimeAnswer::Rank(rank) => writeln!(out, "rank: {rank}"),
        RegimeAnswer::Solve { rank, columns, particular, nullspace, .. } => {
            let (particular, nullspace) =
                (particular.as_deref().map(short), Vec::from_iter(nullspace.iter().map(|v| short(v))));
            write_solutions(out, *rank, particular.as_deref().map(|x| (x, *columns, &nullspace[..])))
        }
        RegimeAnswer::Form { form, left, right, .. } => {
            write_table(out, form)?;
            named(out, "left", left)?;
            named(out, "right", right)
        }
        RegimeAnswer::Frobenius { invariant_factors, transform, .. } => {
            invariant_factors.iter().try_for_each(|factor| writeln!(out, "invariant factor {}", abridged(factor)))?;
            named(out, "transform", transform)
        }
        RegimeAnswer::Jordan(groups) => groups.iter().try_for_each(|group| {
            let sizes: Vec<String> = group.blocks.iter().map(usize::to_string).collect();
            writeln!(out, "{} = 0: blocks {}", abridged(&group.polynomial), sizes.join(", "))?;
            group.chains.iter().flatten().try_for_each(|chain| {
                writeln!(
                    out,
                    "  chain: {}",
                    chain.iter().map(|vector| column(&short(vector))).collect::<Vec<_>>().join(", ")
                )
            })
        }),
        RegimeAnswer::Det(text) | RegimeAnswer::Polynomial { expression: text, .. } => {
            writeln!(out, "{}", abridged(text))
        }
        _ => writeln!(out, "{answer:?}"),
    }
}

#[derive(Args)]
pub struct ValueArgs {
    /// With symbols: consider only values that meet a condition such as "0 < k <= 10" or "b = 2*a"; may be repeated
    #[arg(long, value_name = "CONDITION")]
    assume: Vec<String>,
    /// With symbols: give values to some or all of them, as in "a = 1, b = 1/2"
    #[arg(long, value_name = "POINT")]
    at: Option<String>,
}

/// The region of a matrix or a polynomial, if there are parameters in it.
pub fn region(session: &mut Session, system: &System, values: &ValueArgs) -> Outcome<Option<StabilityRegion>> {
    let (time, variable, mut options) = (system.time.time(), system.variable(session), RegionOptions::default());
    let variable = variable.as_deref();
    let conditions = values.assume.iter().map(|text| ("assume", text)).chain(values.at.iter().map(|text| ("at", text)));
    for (name, text) in conditions {
        options.set(session.context(), name, text)?;
    }
    let has_parameters =
        if system.lag { SymbolicPolynomial::lag_has_parameters } else { SymbolicPolynomial::has_parameters };
    let parse = if system.lag { SymbolicPolynomial::parse_lag } else { SymbolicPolynomial::parse };
    let of_polynomial = |session: &mut Session, text: &str| {
        parse(session.context(), text, variable)?.bounded_where(session.context(), time, &options)
    };
    let region = match (&system.matrix, system.poly.as_ref().map(|p| (p, p.text()))) {
        (Some(a), _) if session.has_parameters(a, Role::Main, None) => {
            symbolic(session, a, Role::Main)?.bounded_where(session.context(), time, &options)?
        }
        (None, Some((_, Some(text)))) if has_parameters(session.context(), text, variable) => {
            of_polynomial(session, text)?
        }
        (None, Some((p, None))) if session.has_parameters(p, Role::Main, None) => {
            let row = session.literal(p, Role::Main)?;
            of_polynomial(session, &row)?
        }
        _ if values.assume.is_empty() && values.at.is_none() => return Ok(None),
        _ => {
            // A fault in the input comes first.
            system.subject(session)?;
            return Err(Failure::Refused("--assume and --at are about parameters, and the input has none".to_owned()));
        }
    };
    // The report has these already.
    region.notes().iter().for_each(|note| tell("note", note));
    Ok(Some(region))
}

pub fn write_region(out: &mut dyn Write, region: &StabilityRegion) -> io::Result<()> {
    match region {
        StabilityRegion::Ranges { parameter, ranges, verdict, .. } => {
            if let Some(verdict) = verdict.filter(|_| !matches!(&ranges[..], [only] if only.is_point)) {
                writeln!(out, "{verdict} for {parameter} = 3.14159…")?;
            }
            ranges.iter().try_for_each(|range| writeln!(out, "{} for {}", range.verdict, values(range, parameter)))?;
            let mut ends: Vec<_> = ranges.iter().flat_map(|range| [&range.lower, &range.upper]).flatten().collect();
            ends.dedup();
            ends.into_iter().try_for_each(|end| write_end(out, end))
        }
        StabilityRegion::Conditions { positive, nonzero, .. } => {
            match &positive[..] {
                [] => writeln!(out, "always stable")?,
                [zero] if zero == "0" => writeln!(out, "never stable")?,
                _ => writeln!(out, "stable if and only if\n  {} > 0", short(positive).join(" > 0\n  "))?,
            }
            if nonzero.is_empty() {
                return Ok(());
            }
            writeln!(out, "provided that {} != 0", short(nonzero).join(" != 0 and "))
        }
        _ => writeln!(out, "{region:?}"),
    }
}

fn decimal(end: &RangeEnd) -> String {
    words::approximation(&end.decimal, end.exact.as_deref())
}

/// What the decimal of an end stands for, unless it is an integer.
fn write_end(out: &mut dyn Write, end: &RangeEnd) -> io::Result<()> {
    match (decimal(end), &end.exact) {
        (decimal, Some(exact)) if decimal == *exact => Ok(()),
        (decimal, Some(exact)) => writeln!(out, "{decimal} is {exact}"),
        (decimal, None) => {
            let polynomial = words::within_line(&end.minpoly, "a long polynomial, which is under --json");
            writeln!(out, "{decimal} is a root of {polynomial}")
        }
    }
}

fn values(range: &Range, parameter: &str) -> String {
    match (range.lower.as_ref().map(decimal), range.upper.as_ref().map(decimal)) {
        (None, None) => format!("all {parameter}"),
        (Some(lower), None) => format!("{parameter} > {lower}"),
        (None, Some(upper)) => format!("{parameter} < {upper}"),
        (Some(lower), Some(_)) if range.is_point => format!("{parameter} = {lower}"),
        (Some(lower), Some(upper)) => format!("{lower} < {parameter} < {upper}"),
    }
}
