//! Bounds in doubles, for which an overflow means that there is no bound.
//!
//! An overflow gives an infinity, and the next operation may make a NaN of it. `f64::max` drops a NaN, and the bound is
//! then too small. An infinity of the wrong sign is no better, since a partial sum that overflows downwards stays there
//! whatever the later terms add. So these types take every double that is not finite as the absence of a bound, and
//! `clippy.toml` keeps the plain `max`, `min` and `clamp` out of the code that proves.
//!
//! A comparison with a NaN is false. So a proof goes on only where a comparison holds, and never where one fails.

/// A double that some number does not exceed. It is finite, or +∞ for no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Upper(f64);

/// A double that some number is not below. It is finite, or −∞ for no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lower(f64);

impl Upper {
    pub(crate) const NONE: Self = Self(f64::INFINITY);

    #[inline(always)]
    pub(crate) fn new(x: f64) -> Self {
        if x.is_finite() { Self(x) } else { Self::NONE }
    }

    /// A bound on 0 and on all of the `sizes`.
    #[inline(always)]
    pub(crate) fn largest(sizes: impl IntoIterator<Item = f64>) -> Self {
        sizes.into_iter().fold(Self(0.0), Self::max)
    }

    /// A bound on this number and on another, which `other` bounds. There is none if either has none.
    #[inline(always)]
    pub(crate) fn max(self, other: f64) -> Self {
        let other = Self::new(other);
        if other.0 > self.0 { other } else { self }
    }

    /// The better of two bounds on one number.
    #[inline(always)]
    pub(crate) fn min(self, other: f64) -> Self {
        let other = Self::new(other);
        if other.0 < self.0 { other } else { self }
    }

    #[inline(always)]
    pub(crate) fn get(self) -> f64 {
        self.0
    }
}

impl Lower {
    pub(crate) const NONE: Self = Self(f64::NEG_INFINITY);

    #[inline(always)]
    pub(crate) fn new(x: f64) -> Self {
        if x.is_finite() { Self(x) } else { Self::NONE }
    }

    /// A bound on all of the `values`, which is the largest double if there are none.
    #[inline(always)]
    pub(crate) fn least(values: impl IntoIterator<Item = f64>) -> Self {
        values.into_iter().fold(Self(f64::MAX), Self::min)
    }

    /// A bound on this number and on another, which `other` bounds. There is none if either has none.
    #[inline(always)]
    pub(crate) fn min(self, other: f64) -> Self {
        let other = Self::new(other);
        if other.0 < self.0 { other } else { self }
    }

    /// The better of two bounds on one number.
    #[inline(always)]
    pub(crate) fn max(self, other: f64) -> Self {
        let other = Self::new(other);
        if other.0 > self.0 { other } else { self }
    }

    #[inline(always)]
    pub(crate) fn get(self) -> f64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_has_overflowed_spoils_a_common_bound_and_never_improves_one() {
        for lost in [f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            for values in [[lost, 1.0, 2.0], [1.0, lost, 2.0], [1.0, 2.0, lost]] {
                assert_eq!((Upper::largest(values), Lower::least(values)), (Upper::NONE, Lower::NONE));
            }
            assert_eq!([Upper::new(1.0).min(lost).get(), Upper::new(lost).min(1.0).get()], [1.0; 2]);
            assert_eq!([Lower::new(1.0).max(lost).get(), Lower::new(lost).max(1.0).get()], [1.0; 2]);
        }
        assert_eq!([Upper::largest([1.0, 3.0, 2.0]).get(), Lower::least([2.0, -1.0, 3.0]).get()], [3.0, -1.0]);
        assert_eq!([Upper::new(1.0).min(-2.0).get(), Lower::new(1.0).max(2.0).get()], [-2.0, 2.0]);
    }
}
