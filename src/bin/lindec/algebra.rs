//! `show`, `charpoly`, `minpoly`, `det`, `rank` and `solve`.

use std::fmt::Display;
use std::io::{self, Write};

use clap::Args;
use lindec::{Matrix, Report, Solved};

use crate::failure::{Outcome, warn};
use crate::operand::Operand;
use crate::parametric::{Asked, Asks};
use crate::session::Session;
use crate::words::{self, rounded};

/// Columns are lined up to this width at most, so that one long entry does not pad all the others.
const WIDEST_COLUMN: usize = 40;

#[derive(Args)]
pub struct MatrixArgs {
    /// A file, - for standard input, or a literal such as "[0 1; -1 0]"
    pub matrix: Operand,
}

#[derive(Args)]
pub struct SolveArgs {
    #[command(flatten)]
    a: MatrixArgs,
    /// The vector b, or a matrix with one in each column, given in the same ways as the matrix [default: 0]
    #[arg(long, value_name = "B")]
    rhs: Option<Operand>,
}

impl Asks for MatrixArgs {
    fn asked(&self) -> Asked<'_> {
        Asked { matrix: &self.matrix, rhs: None, var: None, transform: false, certificate: None }
    }
}

impl Asks for SolveArgs {
    fn asked(&self) -> Asked<'_> {
        Asked { rhs: self.rhs.as_ref(), ..self.a.asked() }
    }
}

pub fn show(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let a = session.matrix(&args.matrix)?;
    // The text has every zero too, so it is refused whenever the report is.
    let report = Report::of_matrix(session.context(), a.clone())?;
    session.print(&a, |_| report, |out, a| write_matrix(out, a))
}

pub fn charpoly(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let p = session.matrix(&args.matrix)?.charpoly(session.context())?;
    session.print(p, Report::of_polynomial, |out, p| rounded(out, |out| writeln!(out, "{p}")))
}

pub fn minpoly(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let p = session.matrix(&args.matrix)?.minpoly(session.context())?;
    session.print(p, Report::of_polynomial, |out, p| rounded(out, |out| writeln!(out, "{p}")))
}

pub fn det(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let det = session.matrix(&args.matrix)?.det(session.context())?;
    session.print(det, Report::of_det, |out, det| writeln!(out, "{}", words::number(&det.to_string())))
}

pub fn rank(session: &mut Session, args: &MatrixArgs) -> Outcome {
    let a = session.matrix(&args.matrix)?;
    let (rank, warning) = (a.rank(session.context())?, a.rank_warning());
    warn(&warning);
    session.print(rank, |rank| Report::of_rank(rank).with_warning(warning), |out, rank| writeln!(out, "{rank}"))
}

pub fn solve(session: &mut Session, args: &SolveArgs) -> Outcome {
    let a = session.matrix(&args.a.matrix)?;
    let b = args.rhs.as_ref().map(|b| session.second_matrix(b)).transpose()?;
    let solved = a.solve(session.context(), b.as_ref())?;
    warn(&solved.warning);
    session.print(solved, Report::from, write_solved)
}

fn write_solved(out: &mut dyn Write, solved: &Solved) -> io::Result<()> {
    let solutions = solved.solution.as_ref().map(|x| (&x.particular[..], x.columns, &x.nullspace[..]));
    rounded(out, |out| write_solutions(out, solved.rank, solutions))
}

/// A particular solution, its number of columns, and a basis of the null space.
type Solutions<'a, T> = (&'a [T], usize, &'a [Vec<T>]);

pub fn write_solutions<T: Display>(
    out: &mut dyn Write,
    rank: usize,
    solutions: Option<Solutions<T>>,
) -> io::Result<()> {
    match solutions {
        None => writeln!(out, "no solution")?,
        Some((particular, columns @ 2.., nullspace)) => {
            writeln!(out, "X =")?;
            write_rows(out, particular.len() / columns, columns, |i, j| particular[i * columns + j].to_string())?;
            for (vector, k) in nullspace.iter().zip(1..) {
                writeln!(out, "  + t{k}*{} in any column", column(vector))?;
            }
        }
        Some((particular, _, nullspace)) => {
            writeln!(out, "x = {}", column(particular))?;
            for (vector, k) in nullspace.iter().zip(1..) {
                writeln!(out, "  + t{k}*{}", column(vector))?;
            }
        }
    }
    writeln!(out, "rank: {rank}")
}

pub fn column(entries: &[impl Display]) -> String {
    format!("[{}]", entries.iter().map(ToString::to_string).collect::<Vec<_>>().join("; "))
}

/// A literal with a line for each row, which reads back as the same matrix.
pub fn write_matrix(out: &mut dyn Write, a: &Matrix) -> io::Result<()> {
    write_rows(out, a.rows(), a.cols(), |i, j| a.get(i, j).unwrap_or_default().to_string())
}

pub fn write_rows(
    out: &mut dyn Write,
    rows: usize,
    cols: usize,
    entry: impl Fn(usize, usize) -> String,
) -> io::Result<()> {
    let width = |j| (0..rows).map(|i| entry(i, j).len()).max().unwrap_or(0).min(WIDEST_COLUMN);
    // Flushing also looks at the deadline.
    let widths: Vec<usize> = (0..cols).map(|j| out.flush().map(|()| width(j))).collect::<io::Result<_>>()?;
    write!(out, "[")?;
    for i in 0..rows {
        for (j, &width) in widths.iter().enumerate() {
            let separator = match (i, j) {
                (0, 0) => "",
                (_, 0) => ";\n ",
                _ => ", ",
            };
            write!(out, "{separator}{:>width$}", entry(i, j))?;
        }
    }
    writeln!(out, "]")
}
