//! Whether a matrix shows rounding: it has a float or a decimal that is too long for a person to have typed it.

use super::real::Origin;
use super::{Matrix, RealMatrix, Values};
use crate::arith::float::{Precision, decompose, is_short_decimal, is_short_fraction};
use crate::context::with_default_floats;

/// Whether doubles look like the results of arithmetic in singles: all are singles, and two have digits with no pattern,
/// unlike 1 − 2⁻²⁰.
fn are_widened_singles(data: &[f64]) -> bool {
    let is_irregular = |x: &&f64| {
        let mantissa = decompose(x.abs()).0;
        mantissa >> 16 != 0 && (mantissa ^ (mantissa >> 1)).count_ones() >= 6
    };
    data.iter().all(|&x| f64::from(x as f32) == x) && data.iter().filter(is_irregular).nth(1).is_some()
}

impl RealMatrix {
    /// The precision of the rounding, if an entry is long and `is_excused` does not hold for it.
    fn long_entries(&self, is_excused: fn(f64, Precision) -> bool) -> Option<Precision> {
        match (self.origin(), self.values()) {
            (Origin::LongDecimals, _) => Some(Precision::Double),
            (Origin::Integers, _) | (_, Values::Exact(_)) => None,
            (_, &Values::Floats { ref data, precision, .. }) => {
                let is_long = |&x: &f64| !is_short_decimal(x, precision) && !is_excused(x, precision);
                data.iter().any(is_long).then(|| if are_widened_singles(data) { Precision::Single } else { precision })
            }
        }
    }
}

impl Matrix {
    /// Whether a float or a decimal in it needs more than 12 significant digits, or a single more than 6, and is no
    /// short fraction. Such a number was most likely computed, so an exact answer about it may not hold for the model.
    pub fn shows_rounding(&self) -> bool {
        with_default_floats(|| self.rounding().is_some())
    }

    /// The precision of the rounding that it shows.
    pub(crate) fn rounding(&self) -> Option<Precision> {
        self.long_entries(is_short_fraction)
    }

    /// As [`rounding`](Self::rounding), but quicker, since a float that is a short fraction counts as rounded.
    pub(crate) fn possible_rounding(&self) -> Option<Precision> {
        self.long_entries(|_, _| false)
    }

    /// The coarser precision, if the two parts differ in it.
    fn long_entries(&self, is_excused: fn(f64, Precision) -> bool) -> Option<Precision> {
        let parts = || std::iter::once(&self.re).chain(&self.im);
        let has_singles =
            |part: &RealMatrix| matches!(part.values(), Values::Floats { precision: Precision::Single, .. });
        let found = parts().find_map(|part| part.long_entries(is_excused))?;
        Some(if parts().any(has_singles) { Precision::Single } else { found })
    }

    /// Records that its floats only store integers.
    pub(crate) fn of_integers(self) -> Self {
        Self { re: self.re.with_origin(Origin::Integers), im: self.im.map(|im| im.with_origin(Origin::Integers)) }
    }

    /// Records that its exact entries were written with a decimal that shows rounding.
    pub(crate) fn with_long_decimals(mut self, long: bool) -> Self {
        if long {
            self.re = self.re.with_origin(Origin::LongDecimals);
        }
        self
    }
}

/// The warning for an exact answer about operands that show rounding. `effect` is what a small change of them can do.
pub(crate) fn rounding_warning(shown: bool, effect: &str) -> Option<String> {
    shown.then(|| {
        format!(
            "the input shows rounding, and the answer is exact only for the numbers as given: {effect}. {EXACT_ADVICE}"
        )
    })
}

/// How to avoid a warning about rounding.
pub(crate) const EXACT_ADVICE: &str = "To ask about the model itself, give its entries as short decimals, fractions or \
    expressions, such as 0.1, 1/3 or -0.3-3*1.7, and not as results of floating-point arithmetic";

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::matrix::{Layout, Reading};

    #[test]
    fn long_floats_show_rounding_in_either_reading_unless_they_are_short_fractions() {
        for reading in [Reading::Typed, Reading::Binary] {
            let double = |x| Matrix::from_f64(&[0.0, x], 1, 2, Layout::RowMajor, reading).unwrap().shows_rounding();
            assert_eq!([0.1, 1.0 / 3.0, 1.23456789012e-200, 1e300, -999999999999.0].map(double), [false; 5]);
            assert_eq!([0.1 + 0.2, 1.234567890123, 2_f64.sqrt(), 1234567890123.0].map(double), [true; 4]);
            let single = |x| Matrix::from_f32(&[x], 1, 1, Layout::RowMajor, reading).unwrap().shows_rounding();
            assert_eq!([0.1, 1.23456, 2.0 / 3.0, 1.234567].map(single), [false, false, false, true]);
        }
    }

    #[test]
    fn integers_and_fractions_never_show_rounding_and_long_decimals_do() {
        let integers = Matrix::from_i64(&[1234567890123456], 1, 1, Layout::RowMajor).unwrap();
        assert!(!integers.shows_rounding());
        assert!(!Matrix::from_csc(2, 1, &[0, 1], &[1], &integers).unwrap().shows_rounding());
        let literal = |text| Matrix::parse(&Context::new(), text).unwrap().shows_rounding();
        let exact = ["[1234567890123456/10^15]", "[0.100000000000000000]", "[0.0001220703125 1.0001220703125]"];
        assert_eq!(exact.map(literal), [false; 3]);
        assert_eq!(["[1 0.3333333333333333]", "[2*1.234567890123e5i]", "[1234567890123e-3]"].map(literal), [true; 3]);
    }
}
