//! A solution as numbers for people, checked against the constraints as they were given.

use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::system::{Constraint, System};
use crate::context::Job;
use crate::error::Result;
use crate::reach::exponential::{Axis, Point, power_of_two, simplest_between};
use crate::reach::{Coordinate, Variable};

/// The digits of a coordinate that is not known to be rational, unless a strict inequality needs more.
const DIGITS: usize = 50;
/// The accuracies at which fractions near a solution are tried.
const ROUNDINGS: [usize; 8] = [2, 4, 7, 12, 24, 48, 96, 192];

/// The time, starting values and constants of a witness. Those that are missing are free.
pub(super) type Values = BTreeMap<Variable, Coordinate>;

impl System {
    /// Whether the chosen constraints hold at a time and values of the unknowns.
    fn accepts(&self, job: &Job, values: &[RBig], chosen: impl Fn(&Constraint) -> bool) -> Result<bool> {
        let time = Axis::time(&self.clock).at(values[0].clone());
        let extend = |point: Rc<Point>, (x, value): (usize, &RBig)| Axis::over(&point, x).at(value.clone());
        let point = (self.clock.size()..).zip(&values[1..]).fold(time, extend);
        self.holds(job, &point, chosen)
    }

    pub(super) fn holds(&self, job: &Job, point: &Point, chosen: impl Fn(&Constraint) -> bool) -> Result<bool> {
        self.constraints.iter().filter(|c| chosen(c)).try_fold(true, |all, c| Ok(all && c.holds(job, point)?))
    }

    /// The time and the unknowns of a solution: fractions if some near it are one too, and else its first digits, as
    /// many as keep the strict inequalities and the horizon.
    pub(super) fn witness(&self, job: &Job, point: &Point, horizon: Option<&RBig>) -> Result<Values> {
        let variables = [self.clock.time()].into_iter().chain((self.clock.size()..).take(self.unknowns.len()));
        let level = |x: usize| point.levels().find(|level| level.0 == x).expect("each unknown has a value").1;
        let (levels, names): (Vec<&Point>, _) =
            (variables.map(level).collect(), [Variable::Time].iter().chain(&self.unknowns));
        let named = |values: Vec<Coordinate>| names.clone().copied().zip(values).collect();
        levels[0].snap(job, 4 * DIGITS)?;
        for bits in ROUNDINGS.into_iter().filter(|_| levels[0].rational().is_some()) {
            let near = |level: &&Point| {
                level.refine(job, bits)?;
                let [lower, upper] = level.ends();
                let slack = lower.clone().abs() * power_of_two(-(bits as i64));
                Ok(level.rational().unwrap_or_else(|| simplest_between(lower - &slack, upper + slack)))
            };
            let values = levels.iter().map(near).collect::<Result<Vec<_>>>()?;
            if self.accepts(job, &values, |_| true)? {
                return Ok(named(values.into_iter().map(Coordinate::exact).collect()));
            }
        }
        assert!(self.holds(job, point, |_| true)?, "a solution meets its constraints");
        let mut digits = DIGITS;
        loop {
            let rounded = |level: &&Point| {
                level.snap(job, 4 * digits)?;
                Ok(level
                    .rational()
                    .map_or_else(|| Coordinate::near(level.ends()[0].clone(), digits), Coordinate::exact))
            };
            let coordinates = levels.iter().map(rounded).collect::<Result<Vec<_>>>()?;
            let values: Vec<RBig> = coordinates.iter().map(|x| x.rational().clone()).collect();
            if horizon.is_none_or(|horizon| values[0] <= *horizon)
                && self.accepts(job, &values, Constraint::is_strict)?
            {
                return Ok(named(coordinates));
            }
            digits *= 2;
        }
    }
}
