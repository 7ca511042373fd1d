//! The exact maximum of a linear function over a box, which lies at the corner that its signs point to.

use std::collections::BTreeMap;

use super::numbers::Limits;
use crate::algebraic::{Element, NumberField};
use crate::context::Job;
use crate::error::Result;
use crate::reach::{Affine, Bound, Relation, Variable};

pub(super) struct Corner {
    value: Element,
    pub(super) bounds: BTreeMap<Variable, Bound>,
}

impl Corner {
    /// `None` if the box has no bound in that direction.
    pub(super) fn new(
        job: &Job,
        field: &NumberField,
        affine: &Affine,
        limits: impl Fn(Variable) -> Limits,
    ) -> Result<Option<Self>> {
        let mut corner = Self { value: affine.constant.clone(), bounds: BTreeMap::new() };
        for (variable, weight) in &affine.weights {
            let Limits { lower, upper } = limits(*variable);
            let Some(bound) = (if field.sign(job, weight)?.is_gt() { upper } else { lower }) else { return Ok(None) };
            corner.value = corner.value.plus(1, &field.mul(job, weight, &bound.value)?);
            corner.bounds.insert(*variable, bound);
        }
        Ok(Some(corner))
    }

    /// Whether the function is nowhere in the box above 0, and unless the `relation` is `Greater` nowhere at 0 either.
    pub(super) fn rules_out(&self, job: &Job, field: &NumberField, relation: Relation) -> Result<bool> {
        let sign = field.sign(job, &self.value)?;
        let is_open = relation == Relation::Greater || self.bounds.values().any(|bound| bound.is_strict);
        Ok(sign.is_lt() || (sign.is_eq() && is_open))
    }
}
