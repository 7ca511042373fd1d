//! Bounds on π, from Machin's formula π = 16·arctan(1/5) − 4·arctan(1/239).

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::context::Job;
use crate::error::Result;

/// A rational on each side of π. They are about `bits`·2^(3 − `bits`) apart.
pub(crate) fn pi_between(job: &Job, bits: usize) -> Result<[RBig; 2]> {
    let (unit, mut sum, mut error) = (UBig::ONE << bits, IBig::ZERO, IBig::ZERO);
    for (weight, x) in [(16_i8, 5_u32), (-4, 239)] {
        // `power` is the floor of unit/x^k, so each term is the floor of the true one, and is off by less than 1. The
        // series alternates, so what is left out is less than its first term, which is below 1.
        let (mut power, mut k) = (&unit / x, 1_usize);
        while !power.is_zero() {
            job.poll()?;
            sum += IBig::from(&power / k) * if k % 4 == 1 { weight } else { -weight };
            (power, k) = (power / (x * x), k + 2);
        }
        error += IBig::from(k / 2 + 1) * weight.abs();
    }
    Ok([&sum - &error, sum + error].map(|end| RBig::from_parts(end, unit.clone())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;

    #[test]
    fn the_bounds_hold_the_known_digits_and_close_in() {
        let known: RBig =
            format!("31415926535897932384626433832795028841971693993751/1{}", "0".repeat(49)).parse().unwrap();
        for bits in 0..150 {
            let [lower, upper] = Context::new().run(|job| pi_between(job, bits)).unwrap();
            assert!(lower < known && known < upper, "{bits}");
            assert!((upper - lower) * RBig::from(UBig::ONE << bits) < RBig::from(8 * bits + 80), "{bits}");
        }
    }
}
