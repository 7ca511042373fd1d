//! Discrete time from one point to another under a constant input, which is the orbit problem and always decided.

use dashu_ratio::RBig;

use super::words::brief;
use super::{Coefficients, Coordinate, Formula, Outcome, Problem, Relation, Variable, Witness};
use crate::arith::Number;
use crate::context::Job;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::stability::Time;

const METHOD: &str = "orbit problem";

/// The rational point of a set that gives each state one value.
fn point(set: &Formula, order: usize) -> Option<Vec<Number>> {
    let parts = if let Formula::All(parts) = set { parts } else { std::slice::from_ref(set) };
    let mut values = vec![None; order];
    for part in parts {
        let Formula::Atom(expression, Relation::Equal) = part else { return None };
        let affine = expression.to_affine()?;
        let [(Variable::State(at), weight)] = &affine.weights[..] else { return None };
        let value = Number::real(-affine.constant.to_rational()? / weight.to_rational()?);
        if *values[*at].get_or_insert_with(|| value.clone()) != value {
            return None;
        }
    }
    values.into_iter().collect()
}

/// B·input, if that is rational and constant.
fn offset(problem: &Problem) -> Option<Vec<Number>> {
    let input = problem.input.iter().map(|u| u.to_number()?.to_rational()).collect::<Option<Vec<_>>>()?;
    let row = |i: usize| {
        let add = |sum: RBig, j: usize| Some(sum + problem.b.entry(i, j).to_rational()? * &input[j]);
        problem.b.support(i).into_iter().try_fold(RBig::ZERO, add).map(Number::real)
    };
    (0..problem.order()).map(row).collect()
}

/// `None` if the problem is of another kind.
pub(super) fn decide(job: &Job, problem: &Problem) -> Result<Option<Outcome>> {
    let (Time::Discrete, Coefficients::Rational(a), [], []) =
        (problem.time, &problem.a, &problem.constants[..], &problem.disturbances[..])
    else {
        return Ok(None);
    };
    let [from, to] = [&problem.initial, &problem.target].map(|set| point(set, problem.order()));
    let Some(((from, to), offset)) = from.zip(to).and_then(|ends| Some((ends, offset(problem)?))) else {
        return Ok(None);
    };
    let offset = Some(&offset[..]).filter(|offset| !offset.iter().all(Number::is_zero));
    let (orbit, _) = Matrix { re: a.clone(), im: None }.follow(job, &from, &to, offset)?;
    Ok(Some(match orbit.hits.map(|hits| hits.first.re) {
        None => Outcome::Safe { method: METHOD, reason: orbit.reason },
        Some(first) if problem.horizon.as_ref().is_some_and(|horizon| *horizon < first) => {
            let reason = format!("the first hit is at step {}, after the horizon", brief(&first));
            Outcome::Safe { method: METHOD, reason }
        }
        Some(first) => {
            let x0 = from.into_iter().map(|x| Coordinate::exact(x.re)).collect();
            let witness = Witness { x0, t: Coordinate::exact(first), constants: Vec::new(), signal: Vec::new() };
            Outcome::Reachable { method: METHOD, witness }
        }
    }))
}
