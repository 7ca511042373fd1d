//! Vectors of residues, held in doubles, and the one kernel that combines them.
//!
//! A residue is an integer of size at most p/2 + 4 ≤ 0.99·2²³ + 4; one factor of a product may be any integer up to
//! 2²³. A sum of 128 products and a start below 2⁴⁵ is then below 0.995·2⁵³, so every partial sum is exact, fused or
//! not. To reduce such a sum x, take q = round(x·fl(1/p)). It is within 1/2 + 2⁻⁵²·|x|/p of x/p, so x − q·p is exact and
//! of size at most p/2 + 2⁻⁵²·|x| < p: a residue again, and zero if p divides x.

use pulp::{Arch, Simd, WithSimd};

use super::prime::Prime;

/// The length of every vector, and the distance between rows, is a multiple of this.
pub(crate) const LANES: usize = 8;
/// The products that are added between two reductions.
const TERMS: usize = 128;
/// Adding and subtracting 1.5·2⁵² rounds a number below 2⁵¹ to an integer.
pub(crate) const ROUNDER: f64 = 6_755_399_441_055_744.0;

/// Where the rows of a matrix are known to be zero.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Full,
    /// Row j is zero after place j.
    Lower,
    /// Row j is zero before place j.
    Upper,
}

/// Vectors that begin every `stride` places of `data`.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub(crate) data: &'a [f64],
    pub(crate) stride: usize,
    pub(crate) shape: Shape,
}

/// A prime, and the instruction set that works modulo it.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    prime: Prime,
    modulus: f64,
    reciprocal: f64,
    arch: Arch,
}

impl Field {
    /// With the widest instruction set of this processor.
    pub(crate) fn new(prime: Prime) -> Self {
        let modulus = f64::from(prime.get());
        Self { prime, modulus, reciprocal: 1.0 / modulus, arch: Arch::new() }
    }

    #[inline]
    pub(crate) fn prime(&self) -> Prime {
        self.prime
    }

    /// A residue of the integer `x`, which is within the bound of a sum.
    #[inline]
    pub(crate) fn reduce(&self, x: f64) -> f64 {
        x - (x * self.reciprocal + ROUNDER - ROUNDER) * self.modulus
    }

    /// From `0..p`.
    #[inline]
    pub(crate) fn residue(&self, a: u32) -> f64 {
        self.prime.centred(a).into()
    }

    /// To `0..p`.
    #[inline]
    pub(crate) fn canonical(&self, residue: f64) -> u32 {
        let a = residue as i32;
        (a + ((a >> 31) & self.prime.get() as i32)) as u32
    }

    /// 0 for 0.
    pub(crate) fn inverse(&self, residue: f64) -> f64 {
        self.residue(self.prime.inverse(self.canonical(residue)))
    }

    /// out ← out + Σ factorⱼ·rowⱼ, reduced.
    pub(crate) fn combine(&self, out: &mut [f64], factors: &[f64], rows: Rows) {
        self.arch.dispatch(Combine::<false> { field: self, out, carry: &mut [], factors, rows, scale: None });
    }

    /// out ← scale·(out + Σ factorⱼ·rowⱼ), reduced.
    pub(crate) fn combine_scaled(&self, out: &mut [f64], factors: &[f64], rows: Rows, scale: f64) {
        self.arch.dispatch(Combine::<false> { field: self, out, carry: &mut [], factors, rows, scale: Some(scale) });
    }

    /// out ← scale·out, reduced.
    pub(crate) fn scale(&self, out: &mut [f64], scale: f64) {
        self.combine_scaled(out, &[], Rows { data: &[], stride: 0, shape: Shape::Full }, scale);
    }

    /// out ← a·x + b·y + c·out, reduced.
    pub(crate) fn recur(&self, out: &mut [f64], factors: [f64; 3], x: &[f64], y: &[f64]) {
        self.arch.dispatch(Recur { field: self, factors, terms: [&x[..out.len()], &y[..out.len()]], out });
    }

    /// As [`combine`](Self::combine), but over the integers: out + p·carry grows by exactly the sum.
    pub(crate) fn combine_carrying(&self, out: &mut [f64], carry: &mut [f64], factors: &[f64], rows: Rows) {
        self.arch.dispatch(Combine::<true> { field: self, out, carry, factors, rows, scale: None });
    }
}

struct Recur<'a> {
    field: &'a Field,
    factors: [f64; 3],
    terms: [&'a [f64]; 2],
    out: &'a mut [f64],
}

impl WithSimd for Recur<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        debug_assert!(self.out.len().is_multiple_of(LANES));
        let (field, [a, b, c], [x, y]) = (*self.field, self.factors, self.terms);
        let (a, b, c) = (simd.splat_f64s(a), simd.splat_f64s(b), simd.splat_f64s(c));
        let terms = S::as_simd_f64s(x).0.iter().zip(S::as_simd_f64s(y).0);
        for (out, (&x, &y)) in S::as_mut_simd_f64s(self.out).0.iter_mut().zip(terms) {
            *out = divide(simd, &field, simd.mul_add_e_f64s(a, x, simd.mul_add_e_f64s(b, y, simd.mul_f64s(c, *out)))).1;
        }
    }
}

struct Combine<'a, const CARRY: bool> {
    field: &'a Field,
    out: &'a mut [f64],
    carry: &'a mut [f64],
    factors: &'a [f64],
    rows: Rows<'a>,
    scale: Option<f64>,
}

impl<const CARRY: bool> WithSimd for Combine<'_, CARRY> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        debug_assert!(self.out.len().is_multiple_of(LANES) && self.rows.stride.is_multiple_of(LANES));
        let (count, mut at) = (self.out.len() / S::F64_LANES, 0);
        // A tile of a triangle takes in more zeros the wider it is.
        let most = if S::F64_LANES < 8 || count <= 5 || matches!(self.rows.shape, Shape::Full) { 8 } else { 4 };
        while at < count {
            // A narrow tile waits for its own additions, so the last two share what is left.
            let left = count - at;
            let width = if left > most && left < 2 * most { left.div_ceil(2) } else { left.min(most) };
            match width {
                1 => self.tile::<S, 1>(simd, at),
                2 => self.tile::<S, 2>(simd, at),
                3 => self.tile::<S, 3>(simd, at),
                4 => self.tile::<S, 4>(simd, at),
                5 => self.tile::<S, 5>(simd, at),
                6 => self.tile::<S, 6>(simd, at),
                7 => self.tile::<S, 7>(simd, at),
                _ => self.tile::<S, 8>(simd, at),
            }
            at += width;
        }
    }
}

impl<const CARRY: bool> Combine<'_, CARRY> {
    /// Does the `WIDTH` registers of the result from the `at`-th on.
    #[inline(always)]
    #[expect(
        clippy::needless_range_loop,
        clippy::manual_memcpy,
        reason = "a slice of the sums would keep them in memory"
    )]
    fn tile<S: Simd, const WIDTH: usize>(&mut self, simd: S, at: usize) {
        let (count, stride) = (self.factors.len(), self.rows.stride / S::F64_LANES);
        let (mut first, end) = match self.rows.shape {
            Shape::Full => (0, count),
            Shape::Lower => (count.min(at * S::F64_LANES), count),
            Shape::Upper => (0, count.min((at + WIDTH) * S::F64_LANES)),
        };
        let (data, out) = (S::as_simd_f64s(self.rows.data).0, &mut S::as_mut_simd_f64s(self.out).0[at..at + WIDTH]);
        let mut sums = [out[0]; WIDTH];
        for k in 0..WIDTH {
            sums[k] = out[k];
        }
        loop {
            let last = end.min(first + TERMS);
            let mut place = first * stride + at;
            for &factor in &self.factors[first..last] {
                let (factor, row) = (simd.splat_f64s(factor), &data[place..place + WIDTH]);
                for k in 0..WIDTH {
                    sums[k] = simd.mul_add_e_f64s(factor, row[k], sums[k]);
                }
                place += stride;
            }
            for k in 0..WIDTH {
                let quotient;
                (quotient, sums[k]) = divide(simd, self.field, sums[k]);
                if CARRY {
                    let carry = &mut S::as_mut_simd_f64s(self.carry).0[at + k];
                    *carry = simd.add_f64s(*carry, quotient);
                }
            }
            first = last;
            if first == end {
                break;
            }
        }
        for k in 0..WIDTH {
            out[k] = match self.scale {
                Some(scale) => divide(simd, self.field, simd.mul_f64s(sums[k], simd.splat_f64s(scale))).1,
                None => sums[k],
            };
        }
    }
}

/// The quotient and the residue of `x`.
#[inline(always)]
fn divide<S: Simd>(simd: S, field: &Field, x: S::f64s) -> (S::f64s, S::f64s) {
    let rounder = simd.splat_f64s(ROUNDER);
    let quotient = simd.sub_f64s(simd.mul_add_e_f64s(x, simd.splat_f64s(field.reciprocal), rounder), rounder);
    (quotient, simd.mul_add_e_f64s(quotient, simd.splat_f64s(-field.modulus), x))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::random::Random;

    fn instruction_sets() -> Vec<Arch> {
        #[cfg(target_arch = "x86_64")]
        let narrower = pulp::x86::V3::try_new().map(Arch::V3);
        #[cfg(not(target_arch = "x86_64"))]
        let narrower = None;
        [Arch::Scalar, Arch::new()].into_iter().chain(narrower).collect()
    }

    #[test]
    fn every_instruction_set_agrees_with_integers() {
        let mut random = Random::new(1);
        let primes: Vec<Prime> = Prime::large().take(2).chain(Prime::small().take(2)).collect();
        for case in 0..240 {
            let (prime, shape) = (primes[case % 4], [Shape::Full, Shape::Lower, Shape::Upper][case % 3]);
            let (len, count) = (LANES * random.between(0, 21) as usize, [0, 1, 30, 128, 300][case % 5]);
            let (p, stride, extreme) = (i64::from(prime.get()), len + LANES, case % 7 < 2);
            let mut draw = |most: i64| if extreme { most } else { random.between(-most, most) } as f64;
            let is_zero = |j: usize, i: usize| [false, i > j, i < j][case % 3];
            let entry = |at| if is_zero(at / stride, at % stride) { 0.0 } else { draw((1 << 23) - 1) };
            let data: Vec<f64> = (0..count * stride).map(entry).collect();
            let factors: Vec<f64> = (0..count).map(|_| draw(p / 2)).collect();
            let start: Vec<f64> = (0..len).map(|_| draw((1 << 45) - 1)).collect();
            let (rows, scale) = (Rows { data: &data, stride, shape }, draw(p / 2));
            for arch in instruction_sets() {
                let field = Field { arch, ..Field::new(prime) };
                let (mut plain, mut scaled, mut low, mut carry) =
                    (start.clone(), start.clone(), start.clone(), vec![0.0; len]);
                field.combine(&mut plain, &factors, rows);
                field.combine_scaled(&mut scaled, &factors, rows, scale);
                field.combine_carrying(&mut low, &mut carry, &factors, rows);
                for i in 0..len {
                    let terms = (0..count).map(|j| factors[j] as i64 * data[j * stride + i] as i64);
                    let sum = start[i] as i64 + terms.sum::<i64>();
                    assert_eq!(field.canonical(plain[i]), prime.reduce(&sum.into()), "{arch:?}");
                    assert_eq!(field.canonical(scaled[i]), prime.reduce(&(sum % p * scale as i64).into()), "{arch:?}");
                    assert_eq!(low[i] as i64 + p * carry[i] as i64, sum, "{arch:?}");
                    assert!([plain[i], scaled[i], low[i]].iter().all(|x| x.abs() as i64 <= (p / 2 + 4).min(p - 1)));
                }
            }
        }
    }
}
