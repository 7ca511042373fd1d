//! The box in which the disturbances vary.

use super::statement::Item;
use crate::algebraic::NumberField;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::input::quoted;
use crate::reach::{Bound, Disturbance, Formula, Relation, Variable};

/// The greatest lower and the least upper bound of each disturbance so far, and the last line that gave one.
pub(super) struct Intervals<'a> {
    job: &'a Job<'a>,
    field: &'a NumberField,
    bounds: Vec<([Option<Bound>; 2], Option<&'a Item>)>,
}

impl<'a> Intervals<'a> {
    pub(super) fn new(job: &'a Job<'a>, field: &'a NumberField, count: usize) -> Self {
        Self { job, field, bounds: vec![Default::default(); count] }
    }

    pub(super) fn narrow(&mut self, item: &'a Item, formula: &Formula) -> Result<()> {
        let refusal = || {
            let message = "disturbances vary in a box: bound each one by numbers, as in `-1 <= u <= 1`";
            Error::new(ErrorKind::Unsupported, message)
        };
        let (affine, relation) = match formula {
            Formula::All(parts) => return parts.iter().try_for_each(|part| self.narrow(item, part)),
            Formula::Atom(_, Relation::Unequal) | Formula::Any(_) => return Err(refusal()),
            Formula::Atom(expression, relation) => (expression.to_affine().ok_or_else(refusal)?, *relation),
        };
        let [(Variable::Disturbance(at), weight)] = &affine.weights[..] else { return Err(refusal()) };
        let (job, field) = (self.job, self.field);
        let value = field.mul(job, &affine.constant, &field.inverse(job, weight)?)?.negated();
        let is_upper = field.sign(job, weight)?.is_lt();
        let (bounds, place) = &mut self.bounds[*at];
        *place = Some(item);
        for side in [false, true].into_iter().filter(|&side| side == is_upper || relation == Relation::Equal) {
            let new = Bound { value: value.clone(), is_strict: relation == Relation::Greater };
            let old = bounds[usize::from(side)].get_or_insert_with(|| new.clone());
            let gain = field.sign(job, &new.value.plus(-1, &old.value))?;
            if (if side { gain.reverse() } else { gain }).then(new.is_strict.cmp(&old.is_strict)).is_gt() {
                *old = new;
            }
        }
        Ok(())
    }

    /// `first` is the place to name for a disturbance that no line bounds.
    pub(super) fn finish(self, names: &[String], first: &Item) -> Result<Vec<Disturbance>> {
        let one = |(name, (bounds, place)): (&String, ([Option<Bound>; 2], Option<&Item>))| {
            let fault = |what: &str| Err(place.unwrap_or(first).fault(format!("{} {what}", quoted(name))));
            let [Some(lower), Some(upper)] = bounds else { return fault("needs a lower and an upper bound") };
            let width = self.field.sign(self.job, &upper.value.plus(-1, &lower.value))?;
            if width.is_lt() || width.is_eq() && (lower.is_strict || upper.is_strict) {
                return fault("has no value within its bounds");
            }
            Ok(Disturbance { name: name.clone(), lower, upper })
        };
        names.iter().zip(self.bounds.clone()).map(one).collect()
    }
}
