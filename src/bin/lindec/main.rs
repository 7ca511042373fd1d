//! The `lindec` command. Each family of questions has a file with its arguments and its text for people.

mod algebra;
mod certificate;
mod failure;
mod forms;
mod operand;
mod orbit;
mod output;
mod parametric;
mod polynomials;
mod progress;
mod reach;
mod session;
mod spectrum;
mod stability;
mod subject;
mod words;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use lindec::Question;

use algebra::{MatrixArgs, SolveArgs};
use certificate::VerifyArgs;
use failure::Outcome;
use forms::{FormArgs, FrobeniusArgs, SimilarArgs};
use orbit::OrbitArgs;
use parametric::{VariableArgs, WithSymbols};
use reach::{ReachArgs, RootsArgs};
use session::{Options, Session};
use spectrum::{GrowthArgs, JordanArgs};
use stability::{BoundedArgs, PolesArgs};

const MANUAL: &str = "\
MATRIX is a file, - for standard input, or a literal such as \"[0 1; -1 0]\". Text is exact: 0.1 is 1/10.

Exit status: 0 answered; 1 --require not met, or a certificate rejected; 2 bad input or over a limit; 3 unknown or out of time.";

/// Exact answers about linear dynamical systems.
#[derive(Parser)]
#[command(version, after_help = MANUAL)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    options: Options,
}

#[derive(Subcommand)]
enum Command {
    /// Decide whether the trajectories tend to 0 (stable), stay bounded (marginal) or grow (unbounded)
    Bounded(BoundedArgs),
    /// Count the eigenvalues on each side of the boundary of stability
    Poles(PolesArgs),
    /// Find how fast the trajectories grow or decay
    Growth(GrowthArgs),
    /// Find the eigenvalues and their Jordan blocks
    Jordan(WithSymbols<VariableArgs<JordanArgs>>),
    /// Find the closed forms of A^k and exp(A*t)
    ClosedForm(MatrixArgs),
    /// Find a triangular form in an orthogonal basis
    Schur(MatrixArgs),
    /// Make the columns orthogonal
    GramSchmidt(MatrixArgs),
    /// Find the characteristic polynomial
    Charpoly(WithSymbols<VariableArgs<MatrixArgs>>),
    /// Find the minimal polynomial
    Minpoly(WithSymbols<VariableArgs<MatrixArgs>>),
    /// Find the determinant
    Det(WithSymbols<MatrixArgs>),
    /// Find the rank
    Rank(WithSymbols<MatrixArgs>),
    /// Find every solution of Ax = b
    Solve(WithSymbols<SolveArgs>),
    /// Find the invariant factors, which make the Frobenius form
    Frobenius(WithSymbols<VariableArgs<FrobeniusArgs>>),
    /// Decide whether two matrices are similar
    Similar(SimilarArgs),
    /// Find the Smith form, over the integers or over polynomials
    Smith(WithSymbols<FormArgs>),
    /// Find the Hermite form, over the integers or over polynomials
    Hermite(WithSymbols<FormArgs>),
    /// Find the gcd, the factors or the roots of polynomials
    #[command(subcommand)]
    Poly(polynomials::Question),
    /// Find every k with A^k*x = y, or with A^k = D
    Orbit(OrbitArgs),
    /// Find the least k >= 1 with A^k = I
    Order(MatrixArgs),
    /// Decide whether a trajectory from a set of starts ever enters an unsafe set
    Reach(ReachArgs),
    /// Find the real roots of a sum of polynomials times exponentials, or of such an equation
    Roots(RootsArgs),
    /// Check a certificate in exact arithmetic, and print the claim that it proves
    Verify(VerifyArgs),
    /// Print a matrix as it was read
    Show(MatrixArgs),
}

fn run(arguments: Arguments) -> Outcome {
    let session = &mut Session::new(arguments.options)?;
    match &arguments.command {
        Command::Bounded(args) => stability::bounded(session, args),
        Command::Poles(args) => stability::poles(session, args),
        Command::Growth(args) => spectrum::growth(session, args),
        Command::Jordan(args) => {
            args.answer(session, Question::Jordan, |session, args| spectrum::jordan(session, &args.plain))
        }
        Command::ClosedForm(args) => spectrum::closed_form(session, args),
        Command::Schur(args) => spectrum::schur(session, args),
        Command::GramSchmidt(args) => spectrum::gram_schmidt(session, args),
        Command::Charpoly(args) => {
            args.answer(session, Question::Charpoly, |session, args| algebra::charpoly(session, &args.plain))
        }
        Command::Minpoly(args) => {
            args.answer(session, Question::Minpoly, |session, args| algebra::minpoly(session, &args.plain))
        }
        Command::Det(args) => args.answer(session, Question::Det, algebra::det),
        Command::Rank(args) => args.answer(session, Question::Rank, algebra::rank),
        Command::Solve(args) => args.answer(session, Question::Solve, algebra::solve),
        Command::Frobenius(args) => {
            args.answer(session, Question::Frobenius, |session, args| forms::frobenius(session, &args.plain))
        }
        Command::Similar(args) => forms::similar(session, args),
        Command::Poly(question) => polynomials::ask(session, question),
        Command::Orbit(args) => orbit::orbit(session, args),
        Command::Order(args) => orbit::order(session, args),
        Command::Smith(args) => args.answer(session, Question::Smith, forms::smith),
        Command::Hermite(args) => args.answer(session, Question::Hermite, forms::hermite),
        Command::Reach(args) => reach::reach(session, args),
        Command::Roots(args) => reach::roots(session, args),
        Command::Verify(args) => certificate::verify(session, args),
        Command::Show(args) => algebra::show(session, args),
    }
}

fn main() -> ExitCode {
    match run(Arguments::parse_from(std::env::args_os().map(operand::shield))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
