//! `reach` and `roots`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use lindec::{Problem, Reach, Report, Safety, Topic};

use crate::certificate::CertificateArgs;
use crate::failure::{Failure, Outcome, tell};
use crate::operand::Operand;
use crate::session::Session;

#[derive(Args)]
#[command(group = ArgGroup::new("instead").conflicts_with_all(["require", "strict", "certificate"]))]
pub struct ReachArgs {
    /// A TOML file with A, initial, and unsafe or stay_inside; or - for standard input
    problem: Operand,
    /// Exit with status 1 unless this is the verdict
    #[arg(long, value_name = "VERDICT", value_parser = ["safe", "reachable"])]
    require: Option<String>,
    /// With --require safe, also exit with status 1 if the start or the unsafe set is empty
    #[arg(long)]
    strict: bool,
    /// In place of a verdict, bound a linear quantity such as y3 or "x1 - x2"
    #[arg(long, value_name = "QUANTITY", allow_hyphen_values = true, group = "instead")]
    range: Option<String>,
    /// The gap between the bounds and what is reached, relative to the larger bound [default: 0.001]
    #[arg(long, value_name = "A", requires = "range")]
    accuracy: Option<f64>,
    /// In place of a verdict, print the set that is reached from the start, as a formula
    #[arg(long, group = "instead")]
    post: bool,
    /// In place of a verdict, print the set from which the unsafe one is reached
    #[arg(long, group = "instead")]
    pre: bool,
    /// Also draw the envelope, the unsafe levels and the witness, in this SVG file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["post", "pre"])]
    plot: Option<PathBuf>,
    #[command(flatten)]
    certificate: CertificateArgs,
}

impl ReachArgs {
    fn draw(&self, session: &mut Session, problem: &Problem, answer: Option<&Reach>) -> Outcome {
        let Some(path) = &self.plot else { return Ok(()) };
        let written = std::fs::write(path, problem.plot(session.context(), self.range.as_deref(), answer)?);
        written.map_err(|error| Failure::Refused(format!("cannot write {}: {error}", path.display())))
    }
}

pub fn reach(session: &mut Session, args: &ReachArgs) -> Outcome {
    let problem = session.problem(&args.problem)?;
    if args.post || args.pre {
        let (key, formula) = match args.post {
            true => ("post", problem.post(session.context())?),
            false => ("pre", problem.pre(session.context())?),
        };
        return session.print_text(key, &formula);
    }
    if let Some(quantity) = &args.range {
        let bounds = problem.range(session.context(), quantity, args.accuracy.unwrap_or(1e-3))?;
        let shortfall = bounds.reason.map(|_| Failure::Unknown("the bounds fall short of what was asked".to_owned()));
        session.print(bounds, Report::from, |out, bounds| writeln!(out, "{bounds}"))?;
        args.draw(session, &problem, None)?;
        return shortfall.map_or(Ok(()), Err);
    }
    if args.strict && args.require.is_none() {
        session.note("--strict does not apply: there is no --require");
    }
    let answer = problem.reach(session.context())?;
    let verdict = answer.verdict;
    if verdict == Safety::Unknown && args.certificate.is_wanted() {
        session.note("no certificate is written, since the verdict is unknown");
    }
    session.print(answer.clone(), Report::from, |out, answer| writeln!(out, "{answer}"))?;
    if let Some(warning) = &answer.warning {
        tell("warning", warning);
    }
    args.draw(session, &problem, Some(&answer))?;
    if verdict != Safety::Unknown {
        args.certificate.write(session, Topic::Reach(&problem, &answer))?;
    }
    match &args.require {
        _ if verdict == Safety::Unknown => Err(Failure::Unknown("the verdict is unknown".to_owned())),
        Some(wanted) if *wanted != verdict.to_string() => {
            Err(Failure::Unmet(format!("the verdict is {verdict}, and {wanted} was required")))
        }
        Some(_) if args.strict && answer.vacuous => {
            Err(Failure::Unmet("the problem is vacuous, which --strict does not take for safe".to_owned()))
        }
        _ => Ok(()),
    }
}

#[derive(Args)]
pub struct RootsArgs {
    /// Such as "t + 1 - 2*exp(sqrt(2)*t)" or "e^x = 2 + x", or a file or - for standard input that holds it
    function: Operand,
    /// The variable, which --variable names too [default: the one that occurs]
    #[arg(long, value_name = "NAME")]
    var: Option<String>,
}

pub fn roots(session: &mut Session, args: &RootsArgs) -> Outcome {
    let function = session.text(&args.function)?;
    let variable = session.variable(&function, args.var.as_deref());
    let roots = lindec::real_roots_in(session.context(), &function, variable.as_deref())?;
    session.print(roots, Report::from, |out, roots| {
        if roots.is_empty() {
            return writeln!(out, "no real root");
        }
        let place = |root: &lindec::RealRoot| match root.ends() {
            [lower, upper] if lower == upper => crate::words::number(&lower.to_string()),
            _ => root.to_string(),
        };
        roots.iter().try_for_each(|root| match root.multiplicity {
            1 => writeln!(out, "{}", place(root)),
            multiplicity => writeln!(out, "{}, of multiplicity {multiplicity}", place(root)),
        })
    })
}
