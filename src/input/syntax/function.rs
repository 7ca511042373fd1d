//! A function of one variable, or an equation, whose roots are sought.

use super::evaluate::evaluate;
use super::words::is_quantity;
use super::written::checked_name;
use super::{Expr, Radicals, Signals, with_radicals};
use crate::algebraic::Tower;
use crate::context::Job;
use crate::error::{Error, Result};
use crate::input::quoted;
use crate::parametric::{Vocabulary, is_pi};
use crate::reach::{Expression, Variable};

/// The function, with its variable as the time. Unless that is named, it is the one symbol that is no constant.
pub(crate) fn function(job: &Job, text: &str, variable: Option<&str>) -> Result<(Tower, Expression)> {
    let named = variable.map(|name| checked_name(job, name)).transpose()?;
    let is_euler = |name: &str| matches!(name, "e" | "ℯ") && named != Some(name);
    let mut expression = Expr::parse_equation(job, text)?;
    if let (Expr::Symbol(name), None) = (&expression, named)
        && !is_quantity(name)
    {
        return Err(Error::input(format!("{} is neither a file nor a function", quoted(name))));
    }
    expression.name_exponentials(&is_euler);
    let variable = named.or_else(|| expression.symbols().into_iter().find(|name| !is_euler(name) && !is_pi(name)));
    let mut vocabulary = Vocabulary::default();
    vocabulary.scan(text)?;
    variable.map_or(Ok(()), |name| vocabulary.declare(name))?;
    let resolve = |name: &str| match variable {
        Some(variable) if variable == name => Ok(Variable::Time),
        Some(variable) if !is_euler(name) && !is_pi(name) => {
            let (name, variable) = (quoted(name), quoted(variable));
            Err(Error::input(format!("the symbol {name} is unknown: the function must depend on {variable} alone")))
        }
        _ => Err(Error::input(format!("{} is not algebraic, so it is not supported; write a decimal", quoted(name)))),
    };
    let read = |radicals: &mut Radicals| evaluate(&mut Signals { radicals, resolve: &resolve }, &expression);
    with_radicals(job, text.len(), |radicals| read(radicals)?.without_moduli())
}

impl Expr<'_> {
    /// Turns each power of Euler's number into a call of `exp`.
    fn name_exponentials(&mut self, is_euler: &dyn Fn(&str) -> bool) {
        let mut open = vec![self];
        while let Some(node) = open.pop() {
            if let Self::Power(base, exponent) = node
                && matches!(**base, Self::Symbol(name) if is_euler(name))
            {
                *node = Self::Call("exp", vec![std::mem::replace(&mut **exponent, Self::ImaginaryUnit)]);
            }
            match node {
                Self::Negative(x) | Self::Reciprocal(x) => open.push(x),
                Self::Power(x, y) => open.extend([&mut **x, &mut **y]),
                Self::Sum(all) | Self::Product(all) | Self::Call(_, all) => open.extend(all),
                Self::Numeral(_) | Self::ImaginaryUnit | Self::Symbol(_) => {}
            }
        }
    }
}
