//! The reports of `orbit` and `order`.

use super::Report;
use crate::arith::Number;
use crate::orbit::Orbit;

impl From<Orbit> for Report {
    fn from(orbit: Orbit) -> Self {
        let (first, period) = orbit.hits.map(|hits| (hits.first, hits.period)).unzip();
        Self::record([
            ("reachable", Self::bool(first.is_some())),
            ("first", Self::optional(first, Self::number)),
            ("period", Self::optional(period, Self::number)),
            ("reason", Self::text(orbit.reason)),
        ])
        .with_warning(orbit.warning)
    }
}

impl Report {
    /// A record with the key `order`, which is null for a matrix of infinite order.
    #[doc(hidden)]
    pub fn of_order(order: Option<Number>) -> Self {
        Self::record([("order", Self::optional(order, Self::number))])
    }
}
