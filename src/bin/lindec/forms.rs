//! `frobenius`, `similar`, `smith` and `hermite`.

use std::io::{self, Write};

use clap::Args;
use lindec::{Context, Frobenius, Matrix, NormalForm, PolynomialMatrix, Report, Topic};

use crate::algebra::{MatrixArgs, write_matrix, write_rows};
use crate::certificate::CertificateArgs;
use crate::failure::{Failure, Outcome};
use crate::operand::Operand;
use crate::parametric::{Asked, Asks};
use crate::session::{Role, Session};
use crate::words::rounded;

#[derive(Args)]
pub struct FrobeniusArgs {
    #[command(flatten)]
    a: MatrixArgs,
    /// Also find P such that P^-1*A*P is the direct sum of the factors' companion matrices
    #[arg(long)]
    transform: bool,
    #[command(flatten)]
    certificate: CertificateArgs,
}

#[derive(Args)]
pub struct SimilarArgs {
    #[command(flatten)]
    a: MatrixArgs,
    /// The second matrix, given in the same ways
    other: Operand,
}

#[derive(Args)]
pub struct FormArgs {
    #[command(flatten)]
    a: MatrixArgs,
    /// Work over the polynomials in this variable with rational coefficients, not over the integers
    #[arg(long, value_name = "NAME")]
    var: Option<String>,
    /// Also find the invertible matrices that take A to its form
    #[arg(long)]
    transform: bool,
    #[command(flatten)]
    certificate: CertificateArgs,
}

impl Asks for FrobeniusArgs {
    fn asked(&self) -> Asked<'_> {
        Asked { transform: self.transform, certificate: Some(&self.certificate), ..self.a.asked() }
    }
}

impl Asks for FormArgs {
    fn asked(&self) -> Asked<'_> {
        Asked {
            var: self.var.as_deref(),
            transform: self.transform,
            certificate: Some(&self.certificate),
            ..self.a.asked()
        }
    }
}

pub fn frobenius(session: &mut Session, args: &FrobeniusArgs) -> Outcome {
    let a = session.matrix(&args.a.matrix)?;
    let answer = a.frobenius(session.context(), args.transform)?;
    session.print(answer, Report::from, |out, answer| rounded(out, |out| write_frobenius(out, answer)))?;
    args.certificate.write(session, Topic::Frobenius(&a))
}

fn write_frobenius(out: &mut dyn Write, answer: &Frobenius) -> io::Result<()> {
    writeln!(out, "invariant factors:{}", if answer.invariant_factors.is_empty() { " none" } else { "" })?;
    answer.invariant_factors.iter().try_for_each(|factor| writeln!(out, "  {factor}"))?;
    answer.transform.iter().try_for_each(|p| writeln!(out, "transform:").and_then(|()| write_matrix(out, p)))
}

pub fn similar(session: &mut Session, args: &SimilarArgs) -> Outcome {
    let (a, b) = (session.matrix(&args.a.matrix)?, session.second_matrix(&args.other)?);
    let similar = a.is_similar(session.context(), &b)?;
    session.print(similar, Report::of_similarity, |out, &yes| writeln!(out, "{}similar", if yes { "" } else { "not " }))
}

pub fn smith(session: &mut Session, args: &FormArgs) -> Outcome {
    form(session, args, (Matrix::smith, |a| Topic::Smith(a)), (PolynomialMatrix::smith, |a| Topic::PolynomialSmith(a)))
}

pub fn hermite(session: &mut Session, args: &FormArgs) -> Outcome {
    form(
        session,
        args,
        (Matrix::hermite, |a| Topic::Hermite(a)),
        (PolynomialMatrix::hermite, |a| Topic::PolynomialHermite(a)),
    )
}

/// How a form is found, and what its certificate is of.
type Method<M> = (fn(&M, &Context, bool) -> lindec::Result<NormalForm<M>>, fn(&M) -> Topic);

fn form(
    session: &mut Session,
    args: &FormArgs,
    (integer, integer_topic): Method<Matrix>,
    (polynomial, polynomial_topic): Method<PolynomialMatrix>,
) -> Outcome {
    let Some(variable) = &args.var else {
        let a = session.matrix(&args.a.matrix)?;
        let answer = integer(&a, session.context(), args.transform)?;
        session.print(answer, Report::from, |out, answer| rounded(out, |out| write_form(out, answer, write_matrix)))?;
        return args.certificate.write(session, integer_topic(&a));
    };
    // An argument may go without brackets. In a file, that would be a table with a header.
    let operand = &args.a.matrix;
    let text = operand.text().map_or_else(|| session.literal(operand, Role::Main), |text| Ok(text.to_owned()))?;
    let a = PolynomialMatrix::parse(session.context(), &text, variable)
        .map_err(|error| Failure::from(error).within(operand))?;
    let answer = polynomial(&a, session.context(), args.transform)?;
    let write = |out: &mut dyn Write, a: &PolynomialMatrix| write_polynomials(out, a, variable);
    session.print(answer, Report::from, |out, answer| rounded(out, |out| write_form(out, answer, write)))?;
    args.certificate.write(session, polynomial_topic(&a))
}

fn write_form<M>(
    out: &mut dyn Write,
    answer: &NormalForm<M>,
    write: impl Fn(&mut dyn Write, &M) -> io::Result<()>,
) -> io::Result<()> {
    write(out, &answer.form)?;
    for (name, transform) in [("left", &answer.left), ("right", &answer.right)] {
        transform.iter().try_for_each(|a| writeln!(out, "{name}:").and_then(|()| write(out, a)))?;
    }
    Ok(())
}

pub fn write_polynomials(out: &mut dyn Write, a: &PolynomialMatrix, variable: &str) -> io::Result<()> {
    write_rows(out, a.rows(), a.cols(), |i, j| a.get(i, j).map_or_else(String::new, |p| p.expression(variable)))
}
