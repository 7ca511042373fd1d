//! Odd primes below 2²⁴, and arithmetic on their residues `0..p`.

use dashu_base::Sign;
use dashu_int::{IBig, UBig};

use crate::error::{Error, ErrorKind, Result};

/// Every prime is below this, 0.99·2²⁴. The vector kernel needs the last percent as room for its sums.
pub(crate) const CEILING: u32 = 16_609_443;

/// The largest primes, so that a small question does not search for its own.
static LARGEST: [Prime; 512] = {
    let (mut primes, mut found, mut candidate) = ([Prime::known(3); 512], 0, CEILING);
    while found < primes.len() {
        candidate -= 2;
        if let Some(prime) = Prime::new(candidate) {
            primes[found] = prime;
            found += 1;
        }
    }
    primes
};

/// An odd prime p below [`CEILING`]. Residues are given and returned in `0..p`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Prime {
    p: u32,
    /// ⌊2⁶⁴/p⌋.
    reciprocal: u64,
}

impl Prime {
    const fn known(p: u32) -> Self {
        Self { p, reciprocal: u64::MAX / p as u64 }
    }

    /// `None` unless `p` is an odd prime below [`CEILING`].
    ///
    /// No composite below 25,326,001 is a strong probable prime to the bases 2, 3 and 5 (Pomerance, Selfridge, Wagstaff).
    pub(crate) const fn new(p: u32) -> Option<Self> {
        if matches!(p, 3 | 5 | 7) {
            return Some(Self::known(p));
        }
        if p < 11 || p >= CEILING || p.is_multiple_of(2) || p.is_multiple_of(3) || p.is_multiple_of(5) {
            return None;
        }
        let candidate = Self::known(p);
        if candidate.passes(2) && candidate.passes(3) && candidate.passes(5) { Some(candidate) } else { None }
    }

    /// Miller's test to one base.
    const fn passes(self, base: u32) -> bool {
        let mut twos = (self.p - 1).trailing_zeros();
        let mut x = self.pow(base, ((self.p - 1) >> twos) as u64);
        if x == 1 {
            return true;
        }
        while twos > 1 && x != self.p - 1 {
            (x, twos) = (self.mul(x, x), twos - 1);
        }
        x == self.p - 1
    }

    /// The first of [`large`](Self::large).
    pub(crate) fn largest() -> Self {
        LARGEST[0]
    }

    /// Every prime, from the largest down. There are a million, and their product has 23 million bits.
    pub(crate) fn large() -> impl Iterator<Item = Self> + Clone {
        let rest = (1..LARGEST[LARGEST.len() - 1].p / 2).rev().filter_map(|half| Self::new(2 * half + 1));
        LARGEST.iter().copied().chain(rest)
    }

    /// Every prime, from 3 up.
    pub(crate) fn small() -> impl Iterator<Item = Self> + Clone {
        (3..CEILING).step_by(2).filter_map(Self::new)
    }

    /// The first of `supply` whose product exceeds 2^`bits`, or an error if they run out.
    pub(crate) fn covering(supply: &mut impl Iterator<Item = Self>, bits: usize) -> Result<Vec<Self>> {
        Self::admit(bits)?;
        let (mut primes, mut covered) = (Vec::new(), 0);
        while covered <= 256 * bits {
            let prime = supply.next().ok_or_else(Self::exhausted)?;
            covered += prime.size();
            primes.push(prime);
        }
        Ok(primes)
    }

    /// The product of `primes` is at least 2 to this power.
    pub(crate) fn covered(primes: &[Self]) -> usize {
        primes.iter().map(|prime| prime.size()).sum::<usize>() / 256
    }

    /// At most 256·log₂ p, since log₂(1 + f) ≥ f for the fraction f after the leading bit.
    fn size(self) -> usize {
        256 * self.p.ilog2() as usize + ((self.p << 8 >> self.p.ilog2()) & 255) as usize
    }

    /// Refuses a modulus of more bits than all the primes have together.
    pub(crate) fn admit(bits: usize) -> Result<()> {
        if bits > 23_000_000 { Err(Self::exhausted()) } else { Ok(()) }
    }

    /// The error of a computation that needs more primes than there are.
    pub(crate) fn exhausted() -> Error {
        Error::new(ErrorKind::Limit, "the numbers in this computation would be past the limit of millions of digits")
    }

    #[inline]
    pub(crate) const fn get(self) -> u32 {
        self.p
    }

    #[inline]
    pub(crate) const fn add(self, a: u32, b: u32) -> u32 {
        if a + b >= self.p { a + b - self.p } else { a + b }
    }

    #[inline]
    pub(crate) const fn sub(self, a: u32, b: u32) -> u32 {
        if a >= b { a - b } else { a + self.p - b }
    }

    #[inline]
    pub(crate) const fn neg(self, a: u32) -> u32 {
        self.sub(0, a)
    }

    #[inline]
    pub(crate) const fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce_u64(a as u64 * b as u64)
    }

    pub(crate) const fn pow(self, mut base: u32, mut exponent: u64) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        power
    }

    /// The inverse of a residue that is not zero; 0 for 0.
    pub(crate) const fn inverse(self, a: u32) -> u32 {
        let (mut r, mut t) = ([self.p, a], [0, 1_i32]);
        while r[1] != 0 {
            (r, t) = ([r[1], r[0] % r[1]], [t[1], t[0] - (r[0] / r[1]) as i32 * t[1]]);
        }
        (if t[0] < 0 { t[0] + self.p as i32 } else { t[0] }) as u32
    }

    /// The inverses of `residues` and their product, for the price of one inverse. `None` if one is zero.
    pub(crate) fn inverses(self, residues: &[u32]) -> Option<(Vec<u32>, u32)> {
        let mut product = 1;
        if residues.iter().all(|&a| a == 1) {
            return Some((residues.to_vec(), product));
        }
        let before = |&a: &u32| {
            let next = self.mul(product, a);
            std::mem::replace(&mut product, next)
        };
        let mut inverses: Vec<u32> = residues.iter().map(before).collect();
        let mut rest = self.inverse(product);
        for (before, &a) in inverses.iter_mut().zip(residues).rev() {
            (*before, rest) = (self.mul(*before, rest), self.mul(rest, a));
        }
        (product != 0).then_some((inverses, product))
    }

    /// Barrett's reduction: x·reciprocal/2⁶⁴ > x/p − 1, so the quotient is short by one at most.
    #[inline]
    pub(crate) const fn reduce_u64(self, x: u64) -> u32 {
        let quotient = ((x as u128 * self.reciprocal as u128) >> 64) as u64;
        let r = (x - quotient * self.p as u64) as u32;
        if r >= self.p { r - self.p } else { r }
    }

    #[inline]
    pub(crate) fn reduce(self, x: &IBig) -> u32 {
        let (sign, words) = x.as_sign_words();
        let size = self.reduce_words(words);
        if sign == Sign::Negative { self.neg(size) } else { size }
    }

    #[inline]
    pub(crate) fn reduce_natural(self, x: &UBig) -> u32 {
        self.reduce_words(x.as_words())
    }

    #[inline]
    fn reduce_words(self, words: &[u64]) -> u32 {
        if let [word] = *words {
            return self.reduce_u64(word);
        }
        let radix = self.reciprocal.wrapping_mul(self.p.into()).wrapping_neg();
        words.iter().rev().fold(0, |r, &word| self.reduce_u64(u64::from(r) * radix + u64::from(self.reduce_u64(word))))
    }

    /// The representative of least size.
    #[inline]
    pub(crate) const fn centred(self, a: u32) -> i32 {
        if a > self.p / 2 { a as i32 - self.p as i32 } else { a as i32 }
    }

    /// A square root of −1, which exists if p ≡ 1 (mod 4).
    pub(crate) fn imaginary_unit(self) -> Option<u32> {
        let bases = (2..self.p).take_while(|_| self.p % 4 == 1);
        bases.map(|base| self.pow(base, (self.p / 4).into())).find(|&root| self.mul(root, root) == self.p - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    #[test]
    fn the_sequences_hold_every_prime() {
        let is_prime = |p: &u32| (2..=p.isqrt()).all(|d| !p.is_multiple_of(d));
        assert!(Prime::small().map(Prime::get).take(3000).eq((3..).filter(is_prime).take(3000)));
        assert!(Prime::large().map(Prime::get).take(1000).eq((3..CEILING).rev().filter(is_prime).take(1000)));
        assert_eq!([0, 1, 2, 2047, 1_373_653].map(Prime::new), [None; 5]);
    }

    #[test]
    fn residues_agree_with_integers() {
        let mut random = Random::new(1);
        for p in Prime::small().take(20).chain(Prime::large().take(20)) {
            for _ in 0..200 {
                let [x, y] = [(); 2].map(|()| IBig::from(random.bits() as i64).pow(random.between(1, 5) as usize));
                let (a, b) = (p.reduce(&x), p.reduce(&y));
                assert!(a < p.get() && (&x - p.centred(a)) % p.get() == 0);
                assert_eq!([p.add(a, b), p.sub(a, b), p.mul(a, b)], [&x + &y, &x - &y, x * y].map(|z| p.reduce(&z)));
                assert_eq!(p.inverse(a), p.pow(a, (p.get() - 2).into()));
            }
            assert_eq!(p.imaginary_unit().map(|i| p.mul(i, i)), (p.get() % 4 == 1).then(|| p.neg(1)));
        }
    }

    #[test]
    fn a_covering_exceeds_its_bound() {
        for bits in (0..2000).step_by(37) {
            for primes in [Prime::covering(&mut Prime::large(), bits), Prime::covering(&mut Prime::small(), bits)] {
                assert!(primes.unwrap().iter().map(|p| UBig::from(p.get())).product::<UBig>() > UBig::ONE << bits);
            }
        }
        assert_eq!(Prime::covering(&mut Prime::large(), usize::MAX).unwrap_err().kind(), ErrorKind::Limit);
    }
}
