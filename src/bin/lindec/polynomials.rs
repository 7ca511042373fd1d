//! `poly gcd`, `poly factors` and `poly roots`.

use std::io::{self, Write};

use clap::{Args, Subcommand};
use lindec::{Factor, Number, Report, Root};

use crate::failure::Outcome;
use crate::operand::Operand;
use crate::session::Session;
use crate::words::{self, rounded};

#[derive(Args)]
pub struct Subject {
    /// An expression, or a row of coefficients with the highest power first
    p: Operand,
    /// The variable [default: whichever one of s, z and x occurs]
    #[arg(long, value_name = "NAME")]
    var: Option<String>,
}

#[derive(Subcommand)]
pub enum Question {
    /// Find the monic greatest common divisor of two polynomials
    Gcd {
        #[command(flatten)]
        subject: Subject,
        /// The second polynomial
        q: Operand,
    },
    /// Find the irreducible factors over the rationals, with i if a coefficient is not real
    Factors(Subject),
    /// Find every complex root, with its multiplicity
    Roots {
        #[command(flatten)]
        subject: Subject,
        /// The significant digits of each real and imaginary part
        #[arg(long, value_name = "N", default_value_t = 17)]
        digits: usize,
    },
}

pub fn ask(session: &mut Session, question: &Question) -> Outcome {
    let (Question::Gcd { subject, .. } | Question::Factors(subject) | Question::Roots { subject, .. }) = question;
    // Of two polynomials, one may be a row.
    let second =
        if let Question::Gcd { q, .. } = question { q.text().filter(|q| !q.contains('[')).and(Some(q)) } else { None };
    let variable = session.expression_variable(second.or(Some(&subject.p)), subject.var.as_deref());
    let p = session.polynomial(&subject.p, variable.as_deref())?;
    match question {
        Question::Gcd { q, .. } => {
            let q = session.polynomial(q, variable.as_deref())?;
            let gcd = p.gcd(session.context(), &q)?;
            session.print(gcd, Report::of_polynomial, |out, gcd| rounded(out, |out| writeln!(out, "{gcd}")))
        }
        Question::Factors(_) => {
            let factors = p.factors(session.context())?;
            session.print(factors, Report::from, |out, factors| {
                rounded(out, |out| write_product(out, &p.coefficients()[0], factors))
            })
        }
        Question::Roots { digits, .. } => {
            let roots = p.roots(session.context(), *digits)?;
            session.print(roots, Report::from, |out, roots| write_roots(out, roots))
        }
    }
}

/// An expression that reads back as the same polynomial, unless it is rounded.
fn write_product(out: &mut dyn Write, leading: &Number, factors: &[Factor]) -> io::Result<()> {
    let constant = if leading.is_real() { leading.to_string() } else { format!("({leading})") };
    let power = |factor: &Factor| {
        let text = factor.polynomial.to_string();
        let base = if text == "x" { text } else { format!("({text})") };
        if factor.multiplicity == 1 { base } else { format!("{base}^{}", factor.multiplicity) }
    };
    let constant = Some(constant).filter(|constant| constant != "1" || factors.is_empty());
    writeln!(out, "{}", constant.into_iter().chain(factors.iter().map(power)).collect::<Vec<_>>().join(" * "))
}

fn write_roots(out: &mut dyn Write, roots: &[Root]) -> io::Result<()> {
    if roots.is_empty() {
        return writeln!(out, "no roots");
    }
    roots.iter().try_for_each(|root| match root.multiplicity {
        1 => writeln!(out, "{}", words::root(root)),
        count => writeln!(out, "{}, {count} times", words::root(root)),
    })
}
