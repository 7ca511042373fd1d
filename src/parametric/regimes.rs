//! A question over all values of the parameters: its setting, and its regimes as people read them.

use std::collections::BTreeSet;

use super::answer::{Entry, RegimeAnswer, Role};
use super::assumptions::no_value;
use super::explore::{Case, Explorer, Method};
use super::forms::{self, Form, Rows};
use super::frobenius::{self, Operator};
use super::sets::Conditions;
use super::symbols::{Numbering, Symbol, distinct_factors, poles};
use super::{Question, RegimeOptions, Relation, SymbolicMatrix, Vocabulary, characteristic, jordan, linear};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::matrix::rhs_columns;
use crate::matrix::rounding_warning;
use crate::poly::multivariate::{Fraction, MultiPoly};

/// An answer for each complex value of the parameters at which the input is defined and the assumptions hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Regimes {
    /// The names of the parameters.
    pub parameters: Vec<String>,
    /// Disjoint and not empty. The generic one is the first.
    pub regimes: Vec<Regime>,
    /// False if only the generic regime was asked for.
    pub complete: bool,
    /// Sentences for people, on parameters that may have been meant as something else, and on rounding in the input.
    pub notes: Vec<String>,
    exact: Vec<Merged>,
    spelling: Spelling,
}

/// The values at which all of `zero` vanish and none of `nonzero` does, and the answer there.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Regime {
    /// Polynomials in the parameters, written as products of their factors.
    pub zero: Vec<String>,
    /// Irreducible polynomials in the parameters.
    pub nonzero: Vec<String>,
    /// No denominator in it vanishes in the regime.
    pub answer: RegimeAnswer,
}

/// A union of cases with one answer.
#[derive(Clone, Debug)]
struct Merged {
    /// Each is a list of factors.
    zero: Vec<Vec<MultiPoly>>,
    nonzero: Vec<MultiPoly>,
    answer: RegimeAnswer<Entry>,
}

impl Merged {
    fn of(job: &Job, case: Case, numbering: &Numbering) -> Result<Self> {
        let Conditions { zero, nonzero } = case.piece.conditions.shortened(job, case.piece.chain.members().len())?;
        let zero = zero.iter().filter(|f| f.main_variable() >= Some(numbering.roots()));
        Ok(Self { zero: zero.map(|f| f.distinct_factors(job)).collect::<Result<_>>()?, nonzero, answer: case.answer })
    }

    /// Adds this regime to a list, and joins those with the same answer whose union is a regime again.
    fn add_to(self, all: &mut Vec<Self>) {
        let mut at = all.len();
        all.push(self);
        while let Some((first, second, union)) = (0..all.len()).filter(|&k| k != at).find_map(|k| {
            let (first, second) = (k.min(at), k.max(at));
            let (a, b) = (&all[first], &all[second]);
            let union = || a.with_branch(b).or_else(|| a.with_gap(b)).or_else(|| b.with_gap(a));
            Some((first, second, (a.answer == b.answer).then(union)??))
        }) {
            all.remove(second);
            (all[first], at) = (union, first);
        }
    }

    /// The places of the equations that `other` does not have.
    fn own_equations(&self, other: &Self) -> Vec<usize> {
        (0..self.zero.len()).filter(|&k| !other.zero.contains(&self.zero[k])).collect()
    }

    /// The union with a regime whose conditions differ only by g = 0, and maybe f ≠ 0, for f = 0.
    fn with_branch(&self, other: &Self) -> Option<Self> {
        let (&[mine], &[theirs]) = (&self.own_equations(other)[..], &other.own_equations(self)[..]) else {
            return None;
        };
        let is_common = |f: &MultiPoly| self.nonzero.contains(f) || self.zero[mine].contains(f);
        let fits = self.nonzero.iter().all(|f| other.nonzero.contains(f)) && other.nonzero.iter().all(is_common);
        let mut union = fits.then(|| self.clone())?;
        union.zero[mine].extend_from_slice(&other.zero[theirs]);
        Some(union)
    }

    /// The union with a regime whose conditions differ only by f = 0 for f ≠ 0.
    fn with_gap(&self, other: &Self) -> Option<Self> {
        let ([], &[gap]) = (&self.own_equations(other)[..], &other.own_equations(self)[..]) else { return None };
        let theirs: BTreeSet<_> = other.nonzero.iter().chain(&other.zero[gap]).collect();
        (theirs == self.nonzero.iter().collect()).then(|| Self { nonzero: other.nonzero.clone(), ..self.clone() })
    }
}

/// The names in an answer.
#[derive(Clone, Debug)]
struct Spelling {
    numbering: Numbering,
    variable: Option<String>,
}

impl Spelling {
    fn regime(&self, job: &Job, exact: &Merged) -> Result<Regime> {
        let names = self.numbering.names();
        let product = |factors: &Vec<MultiPoly>| match &factors[..] {
            [f] => f.upright().expression(&names),
            _ => factors.iter().map(|f| f.upright().bracketed(&names)).collect::<Vec<_>>().join("*"),
        };
        let entry = |entry: &Entry, role| {
            let variable = self.variable.as_deref().unwrap_or(if role == Role::Root { "r" } else { "x" });
            job.poll().map(|()| Fraction::polynomial_expression(&entry.0, variable, &names))
        };
        Ok(Regime {
            zero: exact.zero.iter().map(product).collect(),
            nonzero: exact.nonzero.iter().map(|f| f.upright().expression(&names)).collect(),
            answer: exact.answer.try_map(&entry)?,
        })
    }

    fn regimes(self, job: &Job, exact: Vec<Merged>, complete: bool, notes: Vec<String>) -> Result<Regimes> {
        let regimes = exact.iter().map(|regime| self.regime(job, regime)).collect::<Result<_>>()?;
        Ok(Regimes { parameters: self.numbering.parameters(), regimes, complete, notes, exact, spelling: self })
    }
}

impl SymbolicMatrix {
    /// The answer to a question for every value of the parameters. Past the limit on regimes or the deadline, it is an
    /// error and never a part of the list.
    pub fn regimes(&self, context: &Context, question: Question, options: &RegimeOptions) -> Result<Regimes> {
        context.run(|job| {
            job.stage("finding the regimes");
            let numbering = self.numbering(question, options)?;
            let (x, a) = (numbering.x(), numbering.entries(job, self)?);
            let b = match &options.rhs {
                Some(b) => numbering.entries(job, b)?,
                None => vec![MultiPoly::ZERO.into(); self.rows],
            };
            let mut whole = conditions(job, &numbering, &options.assumptions)?;
            whole.nonzero.extend(poles(job, a.iter().chain(&b))?);
            if whole.nonzero.iter().any(|f| f.degree(x) > 0) {
                return Err(Error::input("the variable is in a divisor, so an entry is not a polynomial"));
            }
            let question = self.question(job, question, options.transform, x, [a, b])?;
            let explorer = Explorer { job, parameters: x, question: &*question };
            let cases = if options.generic {
                Vec::from_iter(explorer.generic_case(&whole)?)
            } else {
                explorer.cases(&whole)?
            };
            if cases.is_empty() {
                return Err(no_value());
            }
            let mut exact: Vec<Merged> = Vec::new();
            for case in cases {
                Merged::of(job, case, &numbering)?.add_to(&mut exact);
            }
            let mut notes = self.notes(options.variable.as_deref());
            let more = options.rhs.iter().flat_map(|b| b.notes(None)).filter(|note| !notes.contains(note));
            notes.extend(more.collect::<Vec<_>>());
            let is_rounded = std::iter::once(self).chain(&options.rhs).any(|input| input.is_rounded);
            notes.extend(rounding_warning(is_rounded, "rounding can raise a rank, and hide or move a special case"));
            Spelling { numbering, variable: options.variable.clone() }.regimes(job, exact, !options.generic, notes)
        })
    }

    /// Checks that the options fit the question, and numbers the symbols.
    fn numbering(&self, question: Question, options: &RegimeOptions) -> Result<Numbering> {
        let (name, variable) = (question.name(), options.variable.as_deref());
        let has = |name: &str| self.symbols.contains(&Symbol::Name(name.to_owned()));
        let refuse = |message: String| Err(Error::input(message));
        let taken = match question {
            Question::Charpoly | Question::Minpoly if options.transform => {
                return refuse(format!("{name} has no transform"));
            }
            Question::Frobenius | Question::Charpoly | Question::Minpoly => {
                variable.map_or(vec!["x"], |variable| vec![variable])
            }
            Question::Jordan => variable.map_or(vec!["x", "r"], |variable| vec![variable]),
            Question::Hermite | Question::Smith if variable.is_none() => {
                return refuse(format!("{name} with symbols works over polynomials: name their variable with --var"));
            }
            Question::Rank | Question::Solve | Question::Det if variable.is_some() || options.transform => {
                return refuse(format!("{name} has no variable and no transform"));
            }
            _ => Vec::new(),
        };
        if let Some(clash) = taken.into_iter().find(|name| has(name)) {
            return refuse(format!(
                "`{clash}` is a parameter, so the answer needs another variable: name it with --var"
            ));
        }
        match &options.rhs {
            Some(_) if question != Question::Solve => return refuse(format!("{name} has no right-hand side")),
            Some(b) => drop(rhs_columns((self.rows, self.cols), (b.rows, b.cols))?),
            None => {}
        }
        let conditions = options.assumptions.iter().map(|relation| &relation.difference);
        let parts = [self].into_iter().chain(&options.rhs).chain(conditions);
        let mut vocabulary = Vocabulary::joined(parts.map(|part| &part.vocabulary))?;
        variable.map_or(Ok(()), |name| vocabulary.declare(name))?;
        let symbols = || self.symbols.iter().chain(options.rhs.iter().flat_map(|b| &b.symbols));
        let roots = roots_in(&Numbering::new(symbols(), variable), &options.assumptions)?;
        Ok(Numbering::new(symbols().chain(roots), variable))
    }

    /// The question as a function of a piece, with the denominators cleared.
    fn question<'a>(
        &self,
        job: &'a Job<'a>,
        question: Question,
        transform: bool,
        x: usize,
        [a, b]: [Vec<Fraction>; 2],
    ) -> Result<Box<Method<'a>>> {
        let cols = self.cols;
        let cleared = |last: &[Fraction]| -> Result<Rows> {
            let width = last.len() / self.rows.max(1);
            let row = |i: usize| a[i * cols..][..cols].iter().chain(&last[i * width..][..width]);
            (0..self.rows).map(|i| Ok(Fraction::over_denominator(job, row(i))?.0)).collect()
        };
        Ok(match question {
            Question::Rank => {
                let rows = cleared(&[])?;
                Box::new(move |piece| linear::rank(job, piece, x, &rows, cols))
            }
            Question::Solve => {
                let rows = cleared(&b)?;
                let count = b.len().checked_div(self.rows).unwrap_or(1);
                Box::new(move |piece| linear::solve(job, piece, &rows, cols, count))
            }
            Question::Hermite | Question::Smith => {
                let rows = cleared(&vec![MultiPoly::ONE.into(); self.rows])?;
                let form = if question == Question::Smith { Form::Smith } else { Form::Hermite };
                Box::new(move |piece| forms::form(job, piece, x, (&rows, cols), form, transform))
            }
            Question::Frobenius | Question::Jordan => {
                let a = Operator::new(job, self, &a, question.name())?;
                let method = if question == Question::Jordan { jordan::jordan } else { frobenius::frobenius };
                Box::new(move |piece| method(job, piece, x, &a, transform))
            }
            Question::Det | Question::Charpoly | Question::Minpoly => {
                let a = Operator::new(job, self, &a, question.name())?;
                let method = match question {
                    Question::Det => characteristic::det,
                    Question::Charpoly => characteristic::charpoly,
                    _ => characteristic::minpoly,
                };
                Box::new(move |piece| method(job, piece, x, &a))
            }
        })
    }
}

/// The square roots in some relations. Their other symbols must be parameters.
pub(super) fn roots_in<'a>(numbering: &Numbering, relations: &'a [Relation]) -> Result<Vec<&'a Symbol>> {
    let mut vocabulary = Vocabulary::joined(relations.iter().map(|relation| &relation.difference.vocabulary))?;
    numbering.parameters().iter().try_for_each(|name| vocabulary.declare(name))?;
    let all = relations.iter().flat_map(|relation| &relation.difference.symbols);
    let (roots, names): (Vec<_>, Vec<_>) = all.partition(|symbol| matches!(symbol, Symbol::SquareRoot(_)));
    match names.into_iter().find(|name| !numbering.symbols.contains(name)) {
        Some(name) => Err(Error::input(format!("`{name}` is in a condition, but is not a parameter of the input"))),
        None => Ok(roots),
    }
}

fn conditions(job: &Job, numbering: &Numbering, relations: &[Relation]) -> Result<Conditions> {
    let mut set = Conditions { zero: numbering.equations(), nonzero: Vec::new() };
    for relation in relations {
        for difference in numbering.entries(job, &relation.difference)? {
            let f = difference.numerator();
            if relation.is_equation() {
                set.zero.push(f.clone());
            } else if f.is_zero() {
                set.zero.push(MultiPoly::ONE);
            }
            let nonzero = [difference.denominator()].into_iter().chain((!relation.is_equation()).then_some(f));
            set.nonzero.extend(distinct_factors(job, nonzero)?);
        }
    }
    Ok(set)
}

impl Regimes {
    /// The one regime at the point that the relations determine, up to conjugates.
    pub(crate) fn at_point(&self, job: &Job, relations: &[Relation]) -> Result<Self> {
        let old = &self.spelling.numbering;
        let numbering = Numbering::new(old.symbols.iter().chain(roots_in(old, relations)?), None);
        let numbers = numbering.numbers(&old.symbols);
        let point = match &conditions(job, &numbering, relations)?.pieces(job)?[..] {
            [point] if point.chain.members().len() == numbering.x() => point.clone(),
            _ => {
                return Err(Error::input(format!(
                    "a point needs one value for each of {}",
                    self.parameters.join(", ")
                )));
            }
        };
        let any_vanishes = |all: &[MultiPoly]| -> Result<bool> {
            all.iter().try_fold(false, |found, f| Ok(found || point.chain.vanishes(job, &f.renamed(&numbers))?))
        };
        let value =
            |c: &Fraction| point.fraction(job, &c.numerator().renamed(&numbers), &c.denominator().renamed(&numbers));
        for regime in &self.exact {
            let zeros = regime.zero.iter().map(|factors| any_vanishes(factors)).collect::<Result<Vec<_>>>()?;
            if !zeros.contains(&false) && !any_vanishes(&regime.nonzero)? {
                let answer = regime
                    .answer
                    .try_map(&|entry, _| entry.0.iter().map(value).collect::<Result<_>>().map(Entry::new))?;
                let zero = point.chain.members()[numbering.roots()..].iter().map(|f| vec![f.clone()]).collect();
                let spelling = Spelling { numbering, variable: self.spelling.variable.clone() };
                return spelling.regimes(
                    job,
                    vec![Merged { zero, nonzero: Vec::new(), answer }],
                    true,
                    self.notes.clone(),
                );
            }
        }
        let reason =
            if self.complete { "the input is not defined there, or an assumption fails" } else { "it is not generic" };
        Err(Error::input(format!("no regime holds at the point: {reason}")))
    }
}
