//! The questions whose argument is an expression.

use super::names::{Names, Role};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::input::syntax::{self, Radicals, Signals};
use crate::input::{text, within};
use crate::reach::{self, Bounds, Expression, Problem, Reach, RealRoot};

/// Every real root of a sum of polynomials times exponentials, ascending. It is a function of one variable, such as
/// `t + 1 - 2*exp(sqrt(2)*t)`, or an equation, such as `e^x = 2 + x`.
pub fn real_roots(context: &Context, function: &str) -> Result<Vec<RealRoot>> {
    real_roots_in(context, function, None)
}

/// As [`real_roots`]. If a `variable` is named, any other is refused.
pub fn real_roots_in(context: &Context, function: &str, variable: Option<&str>) -> Result<Vec<RealRoot>> {
    context.run(|job| {
        let (tower, f) = syntax::function(job, &text::plain(function), variable)?;
        reach::real_roots(job, &tower.field, &f)
    })
}

impl Problem {
    /// Guaranteed bounds on a linear `quantity` such as `y3` or `x1 - x2`, over all time or up to the horizon.
    ///
    /// The `accuracy` is the largest gap between a bound and a value that is reached, relative to the larger bound in
    /// size. The unsafe set plays no part.
    pub fn range(&self, context: &Context, quantity: &str, accuracy: f64) -> Result<Bounds> {
        context.run(|job| self.bounds(job, &self.quantity(job, quantity)?, accuracy))
    }

    /// The text of an SVG picture of a linear `quantity` over time, with the unsafe levels and the witness.
    ///
    /// By default the quantity is the first that the unsafe set bounds. Without the `answer` of
    /// [`reach`](Self::reach), the problem is decided first.
    pub fn plot(&self, context: &Context, quantity: Option<&str>, answer: Option<&Reach>) -> Result<String> {
        context.run(|job| {
            let quantity = quantity.map(|name| Ok::<_, Error>((name, self.quantity(job, name)?))).transpose()?;
            self.picture(job, quantity, answer)
        })
    }

    fn quantity(&self, job: &Job, quantity: &str) -> Result<Expression> {
        let (names, radicals) = (Names::of_problem(self), &mut Radicals::new(job, &self.tower, quantity.len()));
        let mut declared = names.states.iter().chain(&names.constants).chain(&names.disturbances);
        declared.try_for_each(|name| radicals.vocabulary.declare(name))?;
        let resolve = |name: &str| names.resolve(name, Role::Target);
        let read = Signals { radicals, resolve: &resolve }.expression(&text::plain(quantity));
        read.map_err(|error| within("the quantity", error))
    }
}
