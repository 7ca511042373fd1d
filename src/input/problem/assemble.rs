//! From what was written to a problem: shapes, names, and one number field for all of it.

use std::collections::BTreeSet;

use dashu_base::Sign;
use dashu_ratio::RBig;

use super::disturbances::Intervals;
use super::files::Files;
use super::logic::Line;
use super::names::{Names, Role};
use super::plant::{Matrices, Plant};
use super::statement::{Item, Statement};
use crate::algebraic::Tower;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;
use crate::input::syntax::{Numbers, Radicals, Signals, with_radicals};
use crate::reach::{Coefficients, Disturbance, Expression, Formula, Problem, Variable};
use crate::stability::Time;

/// `plant` was read from the `files`.
pub(super) fn assemble(mut files: Files, plant: &Plant, statement: &Statement) -> Result<Problem> {
    let job = files.job;
    if !statement.has("initial") {
        return Err(Error::input("the problem has no start: add `initial`, such as initial = [\"0 <= x1 <= 1\"]"));
    }
    let time = plant.time(&mut files)?;
    plant.note_missing_input(&mut files);
    let (tower, (mut problem, cases)) = with_radicals(job, statement.bytes(), |radicals| {
        let Matrices { a, b, c, d } = plant.matrices(radicals)?;
        // No name can stand in a matrix, so its numerals are never ambiguous.
        radicals.vocabulary = Default::default();
        let mut names = Names::of_states(statement, a.rows(), c.as_ref().map_or(0, Coefficients::rows))?;
        for (key, role) in [("constants", Role::Start), ("disturbances", Role::Disturbance)] {
            for item in statement.list(key) {
                let symbols = item.read(|text| Line::parse(job, text)?.symbols(job))?;
                symbols.iter().try_for_each(|name| names.declare(item, name, role))?;
            }
        }
        let mut declared = names.states.iter().chain(&names.constants).chain(&names.disturbances);
        declared.try_for_each(|name| radicals.vocabulary.declare(name))?;
        let input = Reader::new(radicals, statement, &names).input()?;
        if let Some(d) = &d {
            names.pass_disturbances(d, &input);
        }
        let mut reader = Reader::new(radicals, statement, &names);
        let disturbances = reader.disturbances()?;
        let [constraints, initial] = ["constants", "initial"].map(|key| reader.set(key, Role::Start));
        let (constraints, initial, cases) = (constraints?, initial?, reader.unsafe_cases()?);
        let target = (!cases.is_empty()).then(|| Formula::any(cases.iter().map(|case| case.1.clone()).collect()));
        let notes = [reader.notes, unused(&names, &input, [Some(&initial), target.as_ref()])].concat();
        let problem = Problem {
            time,
            tower: Tower::rationals(),
            a,
            b,
            c,
            d,
            input,
            disturbances,
            initial: Formula::all(vec![constraints, initial]),
            has_target: target.is_some(),
            target: target.unwrap_or(Formula::constant(false)),
            horizon: statement.single("horizon").map_or(Ok(None), |item| item.read(|text| horizon(job, text, time)))?,
            states: names.states,
            constants: names.constants,
            notes,
        };
        Ok((problem, cases))
    })?;
    problem.tower = tower;
    // Beside another case, one that is empty does not make the problem vacuous, but it is as likely to be a slip.
    for (name, case) in cases.iter().filter(|_| cases.len() > 1) {
        let note = problem.empty_case(job, name, case)?;
        problem.notes.extend(note);
    }
    problem.notes.splice(..0, [files.into_notes(statement.has("states")), statement.notes.clone()].concat());
    Ok(problem)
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
        return Err(Error::input(format!("time is discrete, so expected a number of steps, not {}", quoted(text))));
    }
    Ok(Some(end.re))
}

/// A note for each constant or disturbance that only its own bounds name, since that is often a slip of the pen.
fn unused(names: &Names, input: &[Expression], sets: [Option<&Formula>; 2]) -> Vec<String> {
    let expressions = sets.into_iter().flatten().flat_map(Formula::atoms).map(|atom| atom.0).chain(input);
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
    notes: Vec<String>,
}

impl<'a, 'r> Reader<'a, 'r> {
    fn new(radicals: &'a mut Radicals<'r>, statement: &'a Statement, names: &'a Names) -> Self {
        Self { radicals, statement, names, atoms: 0, notes: Vec::new() }
    }

    fn formula(&mut self, item: &Item, role: Role) -> Result<Formula> {
        let signals = &mut Signals { radicals: self.radicals, resolve: &|name| self.names.resolve(name, role) };
        let line = item.read(|text| Line::parse(signals.job(), text))?;
        let formula = item.read(|_| line.formula(signals, &mut self.atoms))?;
        self.notes.extend(line.doubt(item.key == "unsafe").map(|doubt| item.remark(doubt)));
        Ok(formula)
    }

    /// Where `unsafe` holds and where `stay_inside` fails, as far as the problem has them, each with a name for people.
    fn unsafe_cases(&mut self) -> Result<Vec<(&'static str, Formula)>> {
        let mut cases = Vec::new();
        if self.statement.has("unsafe") {
            cases.push(("the set of `unsafe`", self.set("unsafe", Role::Target)?));
        }
        if self.statement.has("stay_inside") {
            cases.push(("the outside of `stay_inside`", self.set("stay_inside", Role::Target)?.negated()));
        }
        Ok(cases)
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
