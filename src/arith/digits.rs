//! Big integers as short digits in a power of two, and bounds on their size.

use dashu_base::Sign;
use dashu_int::{IBig, UBig};

use super::float::{exponent_of, power_of_two};
use crate::arith::bound::Upper;

#[inline]
fn bit_count(words: &[u64]) -> usize {
    words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize)
}

/// The bits of |x|.
#[inline]
pub(crate) fn magnitude_bits(x: &IBig) -> usize {
    bit_count(x.as_sign_words().1)
}

/// The natural number with these words, within a relative error of 2⁻⁵¹, or infinity if it has more than 960 bits.
#[inline]
pub(crate) fn approximate(words: &[u64]) -> f64 {
    match *words {
        [] => 0.0,
        [word] => word as f64,
        [.., low, high] if words.len() <= 15 => {
            (high as f64 * power_of_two(64) + low as f64) * power_of_two(64 * (words.len() as i32 - 2))
        }
        _ => f64::INFINITY,
    }
}

/// The words that these integers fill.
pub(crate) fn word_count(integers: &[IBig]) -> usize {
    integers.iter().map(|x| x.as_sign_words().1.len()).sum()
}

/// The `width` bits from bit `first` on, for a width below 64.
#[inline]
pub(super) fn bit_field(words: &[u64], first: usize, width: usize) -> i64 {
    let word = |at: usize| u128::from(words.get(at).copied().unwrap_or(0));
    ((word(first / 64) | word(first / 64 + 1) << 64) >> (first % 64)) as i64 & ((1 << width) - 1)
}

/// A digit of |x| in the base 2^`width`, with the sign of x. The width is at most 53.
#[inline]
pub(crate) fn signed_digit(x: &IBig, index: usize, width: usize) -> f64 {
    let (sign, words) = x.as_sign_words();
    let digit = bit_field(words, index * width, width);
    (digit * (1 - 2 * i64::from(sign == Sign::Negative))) as f64
}

/// Σ digitᵢ·2^(`width`·i), for digits below 2⁶² in size and a width from 1 to 62. `words` is scratch space.
pub(crate) fn from_digits(digits: impl Iterator<Item = i64>, width: usize, words: &mut Vec<u64>) -> IBig {
    words.clear();
    // The sum so far is `words` + 2^(64·words.len())·pending, and the next digit has the weight 2^shift in `pending`.
    let (mut pending, mut shift) = (0_i128, 0);
    for digit in digits {
        if shift >= 64 {
            words.push(pending as u64);
            (pending, shift) = (pending >> 64, shift - 64);
        }
        pending += i128::from(digit) << shift;
        shift += width;
    }
    if words.is_empty() {
        return pending.into();
    }
    words.extend([pending as u64, (pending >> 64) as u64]);
    if pending < 0 {
        let mut carry = true;
        words.iter_mut().for_each(|word| (*word, carry) = (!*word).overflowing_add(carry.into()));
    }
    IBig::from_sign_words(Sign::from(pending < 0), words)
}

/// A bound on a product of factors c + ‖row‖₂, as in Hadamard's inequality.
///
/// Entries are rounded up to 52 bits of the largest. The rounding of doubles then takes less than (len + 4)·2⁻⁵³ of a
/// factor, and less than a half of a product over 2⁵⁰ entries, which the last bit of [`bits`](Self::bits) makes good.
pub(crate) struct NormProduct {
    /// In [1, 2).
    mantissa: f64,
    exponent: usize,
}

impl NormProduct {
    pub(crate) const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    /// Multiplies by `constant` + ‖`row`‖₂, or by 1 if that is zero.
    pub(crate) fn include<'a>(&mut self, constant: &UBig, row: impl Iterator<Item = &'a IBig> + Clone) {
        let height = row.clone().map(magnitude_bits).fold(bit_count(constant.as_words()), usize::max);
        let shift = height.saturating_sub(52);
        let above = |words: &[u64]| (bit_field(words, shift, 52) + i64::from(shift > 0)) as f64;
        let squares: f64 = row.map(|x| above(x.as_sign_words().1)).map(|x| x * x).sum();
        self.multiply(Upper::new(above(constant.as_words()) + squares.sqrt()).max(1.0).get());
        self.exponent += shift;
    }

    /// For a factor from 1 to 2¹⁰⁰⁰.
    pub(crate) fn multiply(&mut self, factor: f64) {
        let product = self.mantissa * factor;
        self.mantissa = product * power_of_two(-exponent_of(product));
        self.exponent += exponent_of(product) as usize;
    }

    /// The product is below 2 to this power.
    pub(crate) fn bits(&self) -> usize {
        self.exponent + 2
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn digits_add_up() {
        let (mut random, mut words) = (Random::new(1), Vec::new());
        for _ in 0..2000 {
            let (width, most) = (random.between(1, 53) as usize, (1 << random.between(0, 62)) - 1);
            let digits: Vec<i64> = (0..random.between(0, 12)).map(|_| random.between(-most, most)).collect();
            let x = digits.iter().rev().fold(IBig::ZERO, |x, &digit| (x << width) + digit);
            assert_eq!(from_digits(digits.into_iter(), width, &mut words), x);
            let cut = (0..magnitude_bits(&x).div_ceil(width)).map(|t| signed_digit(&x, t, width) as i64);
            assert_eq!(from_digits(cut, width, &mut words), x);
        }
    }

    #[test]
    fn a_product_of_norms_is_bounded_closely() {
        for power in [0, 1, 30, 400] {
            let unit = IBig::from(7).pow(power);
            let mut product = NormProduct::ONE;
            (0..50).for_each(|_| product.include(&UBig::from(7_u8).pow(power), [&unit * 3, &unit * -4].iter()));
            let exact = magnitude_bits(&(unit * 6_u8).pow(50));
            assert!((exact..=exact + 2).contains(&product.bits()));
        }
    }
}
