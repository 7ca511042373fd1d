//! `orbit` and `order`.

use std::io::{self, Write};

use clap::{ArgGroup, Args};
use lindec::{Number, Orbit, Report, Topic};

use crate::algebra::MatrixArgs;
use crate::certificate::CertificateArgs;
use crate::failure::{Outcome, warn};
use crate::operand::Operand;
use crate::session::Session;

#[derive(Args)]
#[command(group(ArgGroup::new("subject").required(true)), group(ArgGroup::new("target").required(true)))]
pub struct OrbitArgs {
    /// A file, - for standard input, or a literal such as "[0 1; -1 0]"
    #[arg(group = "subject")]
    matrix: Option<Operand>,
    /// The start x, a row or a column
    #[arg(long, value_name = "X", requires = "to", conflicts_with = "power")]
    from: Option<Operand>,
    /// The target y of A^k*x = y
    #[arg(long, value_name = "Y", group = "target", requires = "from")]
    to: Option<Operand>,
    /// Take the steps x -> A*x + B
    #[arg(long, value_name = "B", conflicts_with = "power")]
    offset: Option<Operand>,
    /// The target D of A^k = D, or with --poly the target of x^k
    #[arg(long, value_name = "D", group = "target")]
    power: Option<Operand>,
    /// Work modulo this polynomial, in place of a matrix
    #[arg(long, value_name = "F", group = "subject", conflicts_with = "to")]
    poly: Option<Operand>,
    /// The polynomials' variable [default: whichever one of s, z and x occurs]
    #[arg(long, value_name = "NAME", conflicts_with = "matrix")]
    var: Option<String>,
    #[command(flatten)]
    certificate: CertificateArgs,
}

pub fn orbit(session: &mut Session, args: &OrbitArgs) -> Outcome {
    let tell = |session: &mut Session, answer: Orbit, topic: Topic| {
        warn(&answer.warning);
        session.print(answer, Report::from, write_orbit)?;
        args.certificate.write(session, topic)
    };
    match (&args.matrix, &args.poly, &args.power, &args.from, &args.to) {
        (Some(a), _, _, Some(from), Some(to)) => {
            let (a, from, to) = (session.matrix(a)?, session.second_matrix(from)?, session.second_matrix(to)?);
            let offset = args.offset.as_ref().map(|b| session.second_matrix(b)).transpose()?;
            let answer = a.orbit(session.context(), &from, &to, offset.as_ref())?;
            tell(session, answer, Topic::Orbit(&a, &from, &to, offset.as_ref()))
        }
        (Some(a), _, Some(power), ..) => {
            let (a, power) = (session.matrix(a)?, session.second_matrix(power)?);
            let answer = a.logarithm(session.context(), &power)?;
            tell(session, answer, Topic::Logarithm(&a, &power))
        }
        (_, Some(f), Some(power), ..) => {
            let (f, power) =
                (session.polynomial(f, args.var.as_deref())?, session.polynomial(power, args.var.as_deref())?);
            let answer = f.logarithm(session.context(), &power)?;
            tell(session, answer, Topic::PolynomialLogarithm(&f, &power))
        }
        _ => unreachable!("the groups `subject` and `target` are required"),
    }
}

fn write_orbit(out: &mut dyn Write, orbit: &Orbit) -> io::Result<()> {
    match &orbit.hits {
        None => writeln!(out, "not reachable\nreason: {}", orbit.reason),
        Some(hits) if hits.period == Number::from(0) => writeln!(out, "reachable, only at k = {}", hits.first),
        Some(hits) => writeln!(out, "reachable, at k = {} + {}*j for every j >= 0", hits.first, hits.period),
    }
}

pub fn order(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let order = session.matrix(&args.matrix)?.multiplicative_order(session.context())?;
    session.print(order, Report::of_order, |out, order| match order {
        Some(order) => writeln!(out, "{order}"),
        None => writeln!(out, "infinite"),
    })
}
