//! From what was written to a problem: shapes, names, and one number field for all of it.

use std::collections::BTreeSet;

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::disturbances::Intervals;
use super::logic::Line;
use super::names::{Names, Role};
use super::plant::{Files, Source};
use super::statement::{Item, Statement};
use crate::algebraic::Tower;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;
use crate::input::syntax::{Numbers, Radicals, Signals, with_radicals};
use crate::matrix::{Matrix, RealMatrix, Values};
use crate::reach::{Coefficients, Disturbance, Expression, Formula, Problem, Variable};
use crate::stability::Time;

pub(super) fn assemble(mut files: Files, statement: &Statement, given: &[(&str, &Matrix)]) -> Result<Problem> {
    let job = files.job;
    job.stage("reading");
    let [a, b, c] = files.plant(statement, given)?;
    let a = a.ok_or_else(|| Error::input("the problem has no system: add `A`, or `model` with a file"))?;
    if !statement.has("initial") {
        return Err(Error::input("the problem has no start: add `initial`, such as initial = [\"0 <= x1 <= 1\"]"));
    }
    let (tower, mut problem) = with_radicals(job, statement.bytes(), |radicals| {
        let (a, b, c) = matrices(radicals, statement, (&a, &b, &c))?;
        let mut names = Names::of_states(statement, a.rows(), c.as_ref().map_or(0, Coefficients::rows))?;
        for (key, role) in [("constants", Role::Start), ("disturbances", Role::Disturbance)] {
            for item in statement.list(key) {
                let symbols = item.read(|text| Line::parse(job, text)?.symbols(job))?;
                symbols.iter().try_for_each(|name| names.declare(item, name, role))?;
            }
        }
        let mut reader = Reader { radicals, statement, names: &names, atoms: 0 };
        let (time, has_target) = (time(statement)?, statement.has("unsafe"));
        let (input, disturbances) = (reader.input()?, reader.disturbances()?);
        let [constraints, initial] = ["constants", "initial"].map(|key| reader.set(key, Role::Start));
        let (constraints, initial, target) = (constraints?, initial?, reader.set("unsafe", Role::Target)?);
        let notes = unused(&names, &input, [&initial, &target]);
        Ok(Problem {
            time,
            tower: Tower::rationals(),
            a,
            b,
            c,
            input,
            disturbances,
            initial: Formula::all(vec![constraints, initial]),
            target: if has_target { target } else { Formula::constant(false) },
            has_target,
            horizon: statement.single("horizon").map_or(Ok(None), |item| item.read(|text| horizon(job, text, time)))?,
            states: names.states,
            constants: names.constants,
            notes,
        })
    })?;
    problem.tower = tower;
    problem.notes.splice(..0, files.notes);
    Ok(problem)
}

/// A, B with a column for each input, and C, in shapes that fit.
fn matrices(
    radicals: &mut Radicals,
    statement: &Statement,
    (a, b, c): (&Source, &Option<Source>, &Option<Source>),
) -> Result<(Coefficients, Coefficients, Option<Coefficients>)> {
    let refuse = |name: &str| Err(Error::input(format!("{} has no value: only numbers can stand here", quoted(name))));
    let signals = &mut Signals { radicals, resolve: &refuse };
    let fault = |key: &str, message: String| match statement.single(key).or(statement.single("model")) {
        Some(item) => item.fault(message),
        None => Error::input(message),
    };
    let a = a.coefficients(signals)?;
    let (n, inputs) = (a.rows(), statement.list("input").len());
    if a.cols() != n || n == 0 {
        return Err(fault("A", format!("A must be square and not empty, but it is {n}×{}", a.cols())));
    }
    if let Some((key, rows)) = statement.boxes.iter().find(|(_, rows)| *rows != n) {
        return Err(Error::input(format!("`{key}` needs a row for each of {n} states, but it has {rows}")));
    }
    let c = c.as_ref().map(|c| c.coefficients(signals)).transpose()?;
    if let Some(c) = c.as_ref().filter(|c| c.cols() != n) {
        return Err(fault(
            "C",
            format!("C needs a column for each of {n} states, but it is {}×{}", c.rows(), c.cols()),
        ));
    }
    let b = match b.as_ref().map(|b| b.coefficients(signals)).transpose()? {
        Some(b) if b.rows() != n => {
            return Err(fault(
                "B",
                format!("B needs a row for each of {n} states, but it is {}×{}", b.rows(), b.cols()),
            ));
        }
        Some(b) if b.cols() == inputs => b,
        Some(b) if inputs > 0 => {
            return Err(fault("input", format!("B has {} columns, but the input has {inputs} entries", b.cols())));
        }
        None if inputs > 0 && inputs != n => {
            return Err(fault("input", format!("without `B` the input needs {n} entries, but it has {inputs}")));
        }
        _ => {
            let diagonal: Vec<_> = (0..inputs).map(|i| (i, i)).collect();
            Coefficients::Rational(RealMatrix::sparse(n, inputs, &diagonal, &Values::Exact(vec![RBig::ONE; inputs]))?)
        }
    };
    Ok((a, b, c))
}

fn time(statement: &Statement) -> Result<Time> {
    match statement.single("time").map(|item| (item, item.text.as_str())) {
        None | Some((_, "continuous")) => Ok(Time::Continuous),
        Some((_, "discrete")) => Ok(Time::Discrete),
        Some((item, other)) => {
            Err(item
                .fault(format!("expected \"continuous\" or \"discrete\", not {}; `horizon` bounds t", quoted(other))))
        }
    }
}

fn horizon(job: &Job, text: &str, time: Time) -> Result<Option<RBig>> {
    if ["inf", "+inf"].contains(&text.to_lowercase().as_str()) {
        return Ok(None);
    }
    let end = Numbers::new(job, text.len()).read(text)?;
    if !end.is_real() || end.re.sign() == Sign::Negative {
        return Err(Error::input(format!("expected a time of 0 or more, not {}", quoted(text))));
    }
    if time == Time::Discrete && !end.re.is_int() {
        return Err(Error::input(format!("expected a number of steps, not {}", quoted(text))));
    }
    Ok(Some(end.re))
}

/// A note for each constant or disturbance that only its own bounds name, since that is often a slip of the pen.
fn unused(names: &Names, input: &[Expression], sets: [&Formula; 2]) -> Vec<String> {
    let expressions = sets.into_iter().flat_map(Formula::atoms).map(|atom| atom.0).chain(input);
    let used: BTreeSet<Variable> = expressions.flat_map(Expression::variables).collect();
    let constants = names.constants.iter().zip((0..).map(Variable::Constant)).map(|pair| (pair, "an unknown constant"));
    let disturbances =
        names.disturbances.iter().zip((0..).map(Variable::Disturbance)).map(|pair| (pair, "a disturbance"));
    let idle = constants.chain(disturbances).filter(|((_, variable), _)| !used.contains(variable));
    idle.map(|((name, _), kind)| format!("{} is taken for {kind}, but no input or set uses it", quoted(name))).collect()
}

struct Reader<'a, 'r> {
    radicals: &'a mut Radicals<'r>,
    statement: &'a Statement,
    names: &'a Names,
    atoms: usize,
}

impl Reader<'_, '_> {
    fn formula(&mut self, item: &Item, role: Role) -> Result<Formula> {
        let signals = &mut Signals { radicals: self.radicals, resolve: &|name| self.names.resolve(name, role) };
        item.read(|text| Line::parse(signals.job(), text)?.formula(signals, &mut self.atoms))
    }

    fn set(&mut self, key: &str, role: Role) -> Result<Formula> {
        self.statement.list(key).iter().map(|item| self.formula(item, role)).collect::<Result<_>>().map(Formula::all)
    }

    fn input(&mut self) -> Result<Vec<Expression>> {
        let signals = &mut Signals { radicals: self.radicals, resolve: &|name| self.names.resolve(name, Role::Input) };
        let mut entry = |text: &str| {
            let entry = signals.expression(text)?;
            let disturbance = |factor: &&(Variable, usize)| matches!(factor.0, Variable::Disturbance(_));
            if entry.terms().any(|term| term.monomial.iter().filter(disturbance).map(|f| f.1).sum::<usize>() > 1) {
                let message = "an input is linear in the disturbances; give a product of them a name and bounds";
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            Ok(entry)
        };
        self.statement.list("input").iter().map(|item| item.read(&mut entry)).collect()
    }

    fn disturbances(&mut self) -> Result<Vec<Disturbance>> {
        let items @ [first, ..] = self.statement.list("disturbances") else { return Ok(Vec::new()) };
        let (job, tower) = (self.radicals.job(), self.radicals.tower);
        let mut intervals = Intervals::new(job, &tower.field, self.names.disturbances.len());
        for item in items {
            let formula = self.formula(item, Role::Disturbance)?;
            item.read(|_| intervals.narrow(item, &formula))?;
        }
        intervals.finish(&self.names.disturbances, first)
    }
}
