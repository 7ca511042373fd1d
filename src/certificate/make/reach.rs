//! Certificates of reachability. The claim is the problem with its witness, and the proof is a precision that suffices.

use dashu_ratio::RBig;
use serde_json::Value;

use super::write::{self, record, text};
use super::{Draft, no_certificate};
use crate::algebraic::Element;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::reach::{Coefficients, Coordinate, Expression, Formula, Problem, Reach, Relation, Variable, Witness};
use crate::stability::Time;

/// The first precision. Each further one is twice the last.
const FEWEST_BITS: usize = 64;
/// A witness that is not shown at this many bits is taken to touch the boundary of the unsafe set: for a few states, and
/// for more, where each try is dear.
const MOST_BITS: (usize, usize) = (8192, 1024);
const FEW_STATES: usize = 8;

pub(super) fn certificate(job: &Job, problem: &Problem, answer: &Reach) -> Result<String> {
    let Some(witness) = &answer.witness else {
        return Err(no_certificate(&format!(
            "the verdict is {}, and only a witness has a certificate",
            answer.verdict
        )));
    };
    // Steps with a polynomial input are exact once there are bits enough, so only the limit on digits ends that search.
    let is_polynomial = problem.input.iter().flat_map(Expression::terms).all(|term| term.wave.is_one());
    let most = match problem.order() {
        _ if problem.time == Time::Discrete && is_polynomial && witness.is_exact() => usize::MAX,
        ..=FEW_STATES => MOST_BITS.0,
        _ => MOST_BITS.1,
    };
    let (mut draft, mut bits) =
        (Draft { kind: "reach", claim: claim(job, problem, witness)?, proof: Value::Null }, FEWEST_BITS);
    loop {
        draft.proof = record([("bits", bits.into())]);
        match draft.checked(job)? {
            Ok(text) => return Ok(text),
            Err(_) if bits < most => bits *= 2,
            Err(why) => {
                let cause = "the witness is irrational, or only touches the unsafe set";
                return Err(no_certificate(&format!("{cause} (with {bits} bits, {why})")));
            }
        }
    }
}

fn claim(job: &Job, problem: &Problem, witness: &Witness) -> Result<Value> {
    let matrix = |m: &Coefficients| write::grid(job, m.rows(), m.cols(), |i, j| rational(&m.entry(i, j)).map(text));
    let bounds = problem.disturbances.iter().enumerate().map(|(k, one)| one.bounds_on(Variable::Disturbance(k)));
    let d = problem.d.as_ref().map(matrix).transpose()?;
    let fields = [
        ("time", write::time(problem.time)),
        ("A", matrix(&problem.a)?),
        ("B", matrix(&problem.b)?),
        ("C", problem.c.as_ref().map_or(Ok(Value::Null), matrix)?),
        ("input", problem.input.iter().map(|input| terms(job, input, true)).collect::<Result<Value>>()?),
        ("disturbances", formula(job, &Formula::All(bounds.collect()))?),
        ("initial", formula(job, &problem.initial)?),
        ("unsafe", formula(job, &problem.target)?),
        ("horizon", problem.horizon.as_ref().map_or(Value::Null, text)),
        ("witness", trajectory(job, witness)?),
    ];
    Ok(record(fields.into_iter().chain(d.map(|d| ("D", d)))))
}

fn rational(x: &Element) -> Result<RBig> {
    let constant = x.coordinate(0);
    if *x == Element::from_coordinates(std::slice::from_ref(&constant)) {
        return Ok(constant);
    }
    Err(no_certificate("the problem has an irrational number, and the checker has only fractions"))
}

fn formula(job: &Job, set: &Formula) -> Result<Value> {
    let each = |parts: &[Formula]| parts.iter().map(|part| formula(job, part)).collect::<Result<Value>>();
    Ok(match set {
        Formula::All(parts) => record([("all", each(parts)?)]),
        Formula::Any(parts) => record([("any", each(parts)?)]),
        Formula::Atom(expression, relation) => {
            let relation = match relation {
                Relation::Greater => ">",
                Relation::AtLeast => ">=",
                Relation::Equal => "=",
                Relation::Unequal => "!=",
            };
            record([("relation", text(relation)), ("terms", terms(job, expression, false)?)])
        }
    })
}

fn terms(job: &Job, expression: &Expression, with_waves: bool) -> Result<Value> {
    let name = |variable: Variable| match variable {
        Variable::State(k) => format!("x{}", k + 1),
        Variable::Output(k) => format!("y{}", k + 1),
        Variable::Constant(k) => format!("c{}", k + 1),
        Variable::Disturbance(k) => format!("u{}", k + 1),
        Variable::Time => "t".to_owned(),
    };
    let (mut written, mut count) = (Vec::new(), 0_usize);
    for term in expression.terms() {
        count = term.monomial.iter().fold(count, |count, &(_, power)| count.saturating_add(power));
        job.admit(Limit::Entries, count, || "the number of factors in an expression".to_owned())?;
        let factors = term.monomial.iter().flat_map(|&(variable, power)| std::iter::repeat_n(name(variable), power));
        let mut fields =
            vec![("coefficient", text(rational(&term.coefficient)?)), ("factors", write::list(job, factors)?)];
        if with_waves {
            fields.push(("rate", text(rational(&term.wave.rate)?)));
            fields.push(("frequency", text(rational(&term.wave.frequency)?)));
            fields.push(("wave", text(if term.wave.is_sine { "sin" } else { "cos" })));
        }
        written.push(record(fields));
    }
    Ok(written.into())
}

/// A value that is only near an irrational one stands for itself: it may well be a witness too.
fn trajectory(job: &Job, witness: &Witness) -> Result<Value> {
    let values = |each: &[Coordinate]| write::list(job, each.iter().map(Coordinate::rational));
    let piece = |from: &RBig, each: &[Coordinate]| Ok(record([("from", text(from)), ("values", values(each)?)]));
    let begun = witness.signal.iter().filter(|part| part.from.rational() <= witness.t.rational());
    let mut signal = begun.map(|part| piece(part.from.rational(), &part.values)).collect::<Result<Vec<_>>>()?;
    if signal.is_empty() {
        signal.push(piece(&RBig::ZERO, &[])?);
    }
    Ok(record([
        ("x0", values(&witness.x0)?),
        ("t", text(witness.t.rational())),
        ("constants", values(&witness.constants)?),
        ("signal", signal.into()),
    ]))
}
