//! `bounded` and `poles`.

use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use lindec::{Report, StabilityRegion, Time, Topic, Verdict};

use crate::certificate::{CertificateArgs, WITH_ROOTS, WITH_SYMBOLS};
use crate::failure::{Failure, Outcome, warn};
use crate::operand::Operand;
use crate::parametric;
use crate::session::Session;
use crate::subject::{Entries, Subject};

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct TimeArgs {
    /// The system is x' = Ax
    #[arg(long)]
    continuous: bool,
    /// The system is x[k+1] = Ax[k]
    #[arg(long)]
    discrete: bool,
}

impl TimeArgs {
    pub fn time(&self) -> Time {
        if self.discrete { Time::Discrete } else { Time::Continuous }
    }
}

#[derive(Args)]
#[command(group(ArgGroup::new("subject").required(true)))]
pub struct System {
    #[command(flatten)]
    pub time: TimeArgs,
    /// A file, - for standard input, or a literal such as "[0 1; -1 0]"
    #[arg(group = "subject")]
    pub matrix: Option<Operand>,
    /// A polynomial in place of the matrix: an expression, or a row of coefficients with the highest power first
    #[arg(long, value_name = "P", group = "subject")]
    pub poly: Option<Operand>,
    /// The polynomial's variable [default: whichever one of s, z and x occurs]
    #[arg(long, value_name = "NAME")]
    pub var: Option<String>,
    /// The polynomial is in the lag operator L or B, so its roots must lie outside the unit circle; a row begins with the constant term
    #[arg(long, conflicts_with_all = ["matrix", "continuous"])]
    pub lag: bool,
}

impl System {
    /// The variable that was named for the polynomial.
    pub fn variable(&self, session: &mut Session) -> Option<String> {
        session.expression_variable(self.poly.as_ref(), self.var.as_deref())
    }

    pub fn subject(&self, session: &mut Session) -> Outcome<Subject> {
        let variable = self.variable(session);
        if self.lag {
            session.note("the answer is about the reciprocals of the lag polynomial's roots");
        }
        match (&self.matrix, &self.poly) {
            (Some(a), _) => Entries::read(session, a).map(Subject::from),
            (None, Some(p)) => Subject::polynomial(session, p, variable.as_deref(), self.lag),
            (None, None) => unreachable!("the group `subject` is required"),
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Requirement {
    Stable,
    Marginal,
    Unbounded,
    Bounded,
}

impl Requirement {
    fn is_met_by(self, verdict: Verdict) -> bool {
        match self {
            Self::Stable => verdict == Verdict::Stable,
            Self::Marginal => verdict == Verdict::Marginal,
            Self::Unbounded => verdict == Verdict::Unbounded,
            Self::Bounded => verdict.is_bounded(),
        }
    }
}

#[derive(Args)]
pub struct BoundedArgs {
    #[command(flatten)]
    system: System,
    /// Exit with status 1 unless this is the verdict; bounded is either stable or marginal
    #[arg(long, value_name = "VERDICT")]
    require: Option<Requirement>,
    /// With --require, also exit with status 1 if the verdict is fragile or the floats' binary values may have another
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    values: parametric::ValueArgs,
    #[command(flatten)]
    certificate: CertificateArgs,
}

impl BoundedArgs {
    fn meet_strict(&self, warning: &Option<String>) -> Outcome {
        if self.strict && self.require.is_some() && warning.is_some() {
            return Err(Failure::Unmet(
                "the answer has a warning, so with --strict it does not meet --require".to_owned(),
            ));
        }
        Ok(())
    }
}

pub fn bounded(session: &mut Session, args: &BoundedArgs) -> Outcome {
    if args.strict && args.require.is_none() {
        session.note("--strict does not apply: there is no --require");
    }
    session.set_time(args.system.time.time());
    if let Some(region) = parametric::region(session, &args.system, &args.values)? {
        args.certificate.refuse(WITH_SYMBOLS)?;
        let warning = region.warning().map(str::to_owned);
        warn(&warning);
        bounded_region(session, region, args.require)?;
        return args.meet_strict(&warning);
    }
    let (subject, time) = (args.system.subject(session)?, args.system.time.time());
    let answer = subject.bounded(session.context(), time)?;
    let (verdict, warning) = (answer.verdict, answer.warning.clone());
    session.print(answer, Report::from, |out, answer| {
        writeln!(out, "{verdict}\nreason: {}\nmethod: {}", answer.reason, answer.method)
    })?;
    warn(&warning);
    match &subject {
        Subject::Plain(a) => args.certificate.write(session, Topic::Bounded(a, time))?,
        Subject::Polynomial(p) => args.certificate.write(session, Topic::PolynomialBounded(p, time))?,
        Subject::Algebraic(_) => args.certificate.refuse(WITH_ROOTS)?,
    }
    if args.require.is_some_and(|requirement| !requirement.is_met_by(verdict)) {
        return Err(Failure::Unmet(format!("the verdict is {verdict}, which does not meet --require")));
    }
    args.meet_strict(&warning)
}

/// A requirement must be met at every value of the parameter, unless the answer is about one.
fn bounded_region(session: &Session, region: StabilityRegion, requirement: Option<Requirement>) -> Outcome {
    let is_met = match (requirement, &region) {
        (None, _) => true,
        (Some(wanted), StabilityRegion::Ranges { verdict: Some(verdict), .. }) => wanted.is_met_by(*verdict),
        (Some(wanted), StabilityRegion::Ranges { ranges, .. }) => ranges.iter().all(|r| wanted.is_met_by(r.verdict)),
        (Some(_), _) => return Err(Failure::Refused("--require takes one parameter at most".to_owned())),
    };
    session.print(region, Report::from, parametric::write_region)?;
    if is_met { Ok(()) } else { Err(Failure::Unmet("some values of the parameter do not meet --require".to_owned())) }
}

#[derive(Args)]
pub struct PolesArgs {
    #[command(flatten)]
    system: System,
    /// Also draw the poles against the boundary, in this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

pub fn poles(session: &mut Session, PolesArgs { system, plot }: &PolesArgs) -> Outcome {
    session.set_time(system.time.time());
    let (subject, time) = (system.subject(session)?, system.time.time());
    let poles = subject.poles(session.context(), time)?;
    if let Some(path) = plot {
        let written = std::fs::write(path, subject.plot_poles(session.context(), time)?);
        written.map_err(|error| Failure::Refused(format!("cannot write {}: {error}", path.display())))?;
    }
    let boundary = if system.time.discrete { "unit circle" } else { "imaginary axis" };
    session.print(poles, Report::from, |out, poles| {
        writeln!(out, "{} stable, {} on the {boundary}, {} unstable", poles.stable, poles.boundary, poles.unstable)
    })
}
