//! `growth`, `jordan`, `closed-form`, `schur` and `gram-schmidt`.

use std::fmt::Display;
use std::io::{self, Write};

use clap::Args;
use lindec::{AlgebraicPolynomial, ClosedForm, Growth, Jordan, Matrix, Polynomial, Report, Root, Schur, Time, Topic};

use crate::algebra::{MatrixArgs, write_matrix, write_rows};
use crate::certificate::{CertificateArgs, WITH_ROOTS};
use crate::failure::{Failure, Outcome};
use crate::forms::write_polynomials;
use crate::parametric::{Asked, Asks};
use crate::session::Session;
use crate::stability::System;
use crate::subject::Entries;
use crate::words::{self, rounded};

#[derive(Args)]
pub struct GrowthArgs {
    #[command(flatten)]
    system: System,
    /// The significant digits of the rate
    #[arg(long, value_name = "N", default_value_t = 17)]
    digits: usize,
    /// Also decide whether the norm is O(k^N), or O(t^N)
    #[arg(long, value_name = "N")]
    within: Option<usize>,
    #[command(flatten)]
    certificate: CertificateArgs,
}

#[derive(Args)]
pub struct JordanArgs {
    #[command(flatten)]
    a: MatrixArgs,
    /// Also find a chain of vectors for each block
    #[arg(long)]
    transform: bool,
    /// Also find the real Jordan form
    #[arg(long)]
    real: bool,
    #[command(flatten)]
    certificate: CertificateArgs,
}

impl Asks for JordanArgs {
    fn asked(&self) -> Asked<'_> {
        Asked { transform: self.transform, certificate: Some(&self.certificate), ..self.a.asked() }
    }

    fn wants_real(&self) -> bool {
        self.real
    }
}

pub fn growth(session: &mut Session, args: &GrowthArgs) -> Outcome {
    session.set_time(args.system.time.time());
    let (a, time) = (args.system.subject(session)?.into_matrix(session.context())?, args.system.time.time());
    let growth = match &a {
        Entries::Plain(a) => a.growth(session.context(), time, args.digits)?,
        Entries::Algebraic(a) => a.growth(session.context(), time, args.digits)?,
    };
    let within = |degree| match &a {
        Entries::Plain(a) => a.grows_within(session.context(), time, degree),
        Entries::Algebraic(a) => a.grows_within(session.context(), time, degree),
    };
    let within = args.within.map(within).transpose()?;
    session.print(
        growth,
        |growth| Report::of_growth(growth, within),
        |out, growth| write_growth(out, growth, time, within.zip(args.within)),
    )?;
    match (&a, args.within) {
        (Entries::Plain(a), Some(degree)) => args.certificate.write(session, Topic::GrowsWithin(a, time, degree)),
        (Entries::Plain(a), None) => args.certificate.write(session, Topic::Growth(a, time, args.digits)),
        (Entries::Algebraic(_), _) => args.certificate.refuse(WITH_ROOTS),
    }
}

fn write_growth(out: &mut dyn Write, growth: &Growth, time: Time, within: Option<(bool, usize)>) -> io::Result<()> {
    let Growth { rate, degree, reason, .. } = growth;
    let (flow, variable, exponential) = match time {
        Time::Continuous => ("exp(A*t)", "t", format!("exp({rate}*t)")),
        Time::Discrete => ("A^k", "k", format!("{rate}^k")),
    };
    if let Some((holds, bound)) = within {
        let (answer, not) = if holds { ("yes", "") } else { ("no", "not ") };
        writeln!(out, "{answer}: the norm of {flow} is {not}O({variable}^{bound})")?;
    }
    match degree {
        _ if time == Time::Discrete && rate == "0" => writeln!(out, "A^k is 0 from k = {} on", degree + 1)?,
        0 => writeln!(out, "the norm of {flow} goes like {exponential}")?,
        1 => writeln!(out, "the norm of {flow} goes like {exponential} * {variable}")?,
        _ => writeln!(out, "the norm of {flow} goes like {exponential} * {variable}^{degree}")?,
    }
    writeln!(out, "rate: {rate}\ndegree: {degree}\nreason: {reason}")
}

pub fn jordan(session: &mut Session, args: &JordanArgs) -> Outcome {
    let a = match Entries::read(session, &args.a.matrix)? {
        Entries::Plain(a) => a,
        Entries::Algebraic(_) if args.real => return Err(Failure::Refused("--real needs rational entries".to_owned())),
        Entries::Algebraic(a) => {
            let answer = a.jordan(session.context(), args.transform)?;
            let write = |out: &mut dyn Write, answer: &_| {
                rounded(out, |out| write_jordan(out, answer, AlgebraicPolynomial::expression))
            };
            session.print(answer, Report::from, write)?;
            return args.certificate.refuse(WITH_ROOTS);
        }
    };
    let find = if args.real { Matrix::real_jordan } else { Matrix::jordan };
    let answer = find(&a, session.context(), args.transform)?;
    session.print(answer, Report::from, |out, answer| {
        rounded(out, |out| write_jordan(out, answer, Polynomial::expression))
    })?;
    args.certificate.write(session, Topic::Jordan(&a))
}

/// Names r: the one root, or the polynomial and then each root on a line. A long polynomial is left to `--json`, unless
/// the answer is written in its root and needs it `in_full`.
fn write_roots(
    out: &mut dyn Write,
    minpoly: &dyn Display,
    roots: &[Root],
    in_full: bool,
    rest: &str,
) -> io::Result<()> {
    if let [root] = roots {
        return writeln!(out, "r = {}{rest}", words::root(root));
    }
    let (text, long) = (minpoly.to_string(), format!("a polynomial of degree {}", roots.len()));
    writeln!(out, "r = each root of {}{rest}", if in_full { text } else { words::within_line(&text, &long) })?;
    // The line above has the polynomial already.
    roots
        .iter()
        .try_for_each(|root| writeln!(out, "    {}", words::root(root).split(" (a root of").next().unwrap_or_default()))
}

fn write_jordan<P: Display>(
    out: &mut dyn Write,
    answer: &Jordan<P>,
    expression: fn(&P, &str) -> String,
) -> io::Result<()> {
    for group in &answer.eigenvalues {
        let sizes = group.blocks.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
        let blocks =
            format!(": {} {sizes}", if group.blocks.len() == 1 { "a block of size" } else { "blocks of sizes" });
        write_roots(out, &group.minpoly, &group.roots, group.chains.is_some(), &blocks)?;
        for (chain, number) in group.chains.iter().flatten().zip(1..) {
            writeln!(out, "  chain {number}:")?;
            for vector in chain {
                writeln!(out, "    [{}]", vector.iter().map(|p| expression(p, "r")).collect::<Vec<_>>().join("; "))?;
            }
        }
    }
    writeln!(out, "{}diagonalisable", if answer.is_diagonalisable() { "" } else { "not " })?;
    let Some(form) = &answer.real_form else { return Ok(()) };
    writeln!(out, "real form:")?;
    write_rows(out, form.len(), form.len(), |i, j| form[i][j].clone())
}

pub fn closed_form(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let answer = session.matrix(&args.matrix)?.closed_form(session.context())?;
    session.print(answer, Report::from, |out, answer| rounded(out, |out| write_closed_form(out, answer)))
}

fn write_closed_form(out: &mut dyn Write, answer: &ClosedForm) -> io::Result<()> {
    writeln!(out, "A^k and exp(A*t) are the sums of these terms; one with binomial(k, j) is 0 for k < j")?;
    for mode in &answer.modes {
        write_roots(out, &mode.minpoly, &mode.roots, true, ":")?;
        for (j, matrix) in mode.matrices.iter().enumerate() {
            match j {
                0 => writeln!(out, "  r^k, or exp(r*t), times")?,
                1 => writeln!(out, "  binomial(k, 1)*r^(k - 1), or t*exp(r*t), times")?,
                _ => writeln!(out, "  binomial(k, {j})*r^(k - {j}), or t^{j}/{j}!*exp(r*t), times")?,
            }
            write_polynomials(out, matrix, "r")?;
        }
    }
    Ok(())
}

pub fn schur(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let answer = session.matrix(&args.matrix)?.schur(session.context())?;
    session.print(answer, Report::from, |out, answer| rounded(out, |out| write_schur(out, answer)))
}

fn write_schur(out: &mut dyn Write, answer: &Schur) -> io::Result<()> {
    write_polynomials(out, &answer.form, "r")?;
    writeln!(out, "transform:")?;
    write_polynomials(out, &answer.transform, "r")?;
    if answer.minpoly.degree() == Some(1) {
        return Ok(());
    }
    writeln!(out, "r = {}\nminimal polynomial: {}", words::root(&answer.root), answer.minpoly)
}

pub fn gram_schmidt(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let q = session.matrix(&args.matrix)?.gram_schmidt(session.context())?;
    let report = Report::of_matrix(session.context(), q.clone())?;
    session.print(&q, |_| report, |out, q| rounded(out, |out| write_matrix(out, q)))
}
