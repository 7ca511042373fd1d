//! `reach` and `roots`.

use std::io::{self, Write};

use clap::Args;
use lindec::{Coordinate, Reach, Report, Safety, Topic, Witness};

use crate::certificate::CertificateArgs;
use crate::failure::{Failure, Outcome};
use crate::operand::Operand;
use crate::session::Session;

/// Longer lists of a witness are cut short for people.
const MOST_SHOWN: usize = 12;

#[derive(Args)]
pub struct ReachArgs {
    /// A TOML file with A, initial and unsafe, or - for standard input
    problem: Operand,
    /// Exit with status 1 unless this is the verdict
    #[arg(long, value_name = "VERDICT", value_parser = ["safe", "reachable"])]
    require: Option<String>,
    #[command(flatten)]
    certificate: CertificateArgs,
}

pub fn reach(session: &mut Session, args: &ReachArgs) -> Outcome {
    let problem = session.problem(&args.problem)?;
    let answer = problem.reach(session.context())?;
    let verdict = answer.verdict;
    session.print(answer.clone(), Report::from, write_reach)?;
    if verdict != Safety::Unknown {
        args.certificate.write(session, Topic::Reach(&problem, &answer))?;
    }
    match &args.require {
        _ if verdict == Safety::Unknown => Err(Failure::Unknown("the verdict is unknown".to_owned())),
        Some(wanted) if *wanted != verdict.to_string() => {
            Err(Failure::Unmet(format!("the verdict is {verdict}, and {wanted} was required")))
        }
        _ => Ok(()),
    }
}

fn write_reach(out: &mut dyn Write, answer: &Reach) -> io::Result<()> {
    writeln!(out, "{}", answer.verdict)?;
    match &answer.witness {
        Some(witness) => write_witness(out, answer, witness)?,
        None => writeln!(out, "reason: {}", answer.reason)?,
    }
    if let Some(time) = &answer.safe_until {
        writeln!(out, "safe up to: t = {time}")?;
    }
    answer.method.map_or(Ok(()), |method| writeln!(out, "method: {method}"))
}

/// The first items, and how many more there are.
fn shortened(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = items.len().saturating_sub(MOST_SHOWN);
    let rest = (more > 0).then(|| format!("and {more} more, under --json"));
    items.take(MOST_SHOWN).chain(rest).collect::<Vec<_>>().join(separator)
}

fn write_witness(out: &mut dyn Write, answer: &Reach, witness: &Witness) -> io::Result<()> {
    let value = |x: &Coordinate| if x.is_exact() { format!("= {x}") } else { format!("≈ {x}") };
    let named = |names: &[String], values: &[Coordinate]| {
        shortened(names.iter().zip(values).map(|(name, x)| format!("{name} {}", value(x))), ", ")
    };
    writeln!(out, "at: t {}\nfrom: {}", value(&witness.t), named(&answer.states, &witness.x0))?;
    if !witness.constants.is_empty() {
        writeln!(out, "with: {}", named(&answer.constants, &witness.constants))?;
    }
    if !witness.signal.is_empty() {
        let pieces = witness.signal.iter();
        let lines = pieces
            .map(|piece| format!("from t {}: {}", value(&piece.from), named(&answer.disturbances, &piece.values)));
        writeln!(out, "signal:\n  {}", shortened(lines, "\n  "))?;
    }
    Ok(())
}
