//! The characteristic polynomial: the product of those of the irreducible blocks.
//!
//! For A = D⁻¹B, det(xD − B) has integer coefficients. Each is a mean of its values on the unit circle, and so at most
//! ∏(dᵢ + ‖bᵢ‖₂) by Hadamard's inequality. Primes whose product exceeds twice that determine them.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::images::{Images, Parts};
use super::integer::dot;
use super::modular::{Krylov, ModMatrix, Power, Wiedemann};
use super::rational::lcm;
use super::{Blocks, IntMatrix, Matrix, RationalRows};
use crate::arith::Number;
use crate::arith::field::Field;
use crate::arith::prime::Prime;
use crate::context::{Context, Job};
use crate::error::Result;
use crate::poly::{IntPoly, ModPoly, Polynomial};

/// A polynomial with Gaussian integer coefficients: its real and imaginary parts. The real part has the higher degree.
pub(super) type ComplexPoly = [IntPoly; 2];

impl Matrix {
    /// The characteristic polynomial det(xI − A) of a square matrix.
    pub fn charpoly(&self, context: &Context) -> Result<Polynomial> {
        self.order("the characteristic polynomial")?;
        context.run(|job| {
            job.stage("characteristic polynomial");
            let factors = self.map_blocks(job, &self.blocks(), |block| block.pencil_determinant(job))?;
            let multiply = |[a, b]: &ComplexPoly, [c, d]: &ComplexPoly| {
                Ok([&a.product(job, c)? - &b.product(job, d)?, &a.product(job, d)? + &b.product(job, c)?])
            };
            monic(job, &fold_in_pairs(job, factors, multiply)?.unwrap_or([IntPoly::one(), IntPoly::default()]))
        })
    }

    /// The results of `task` on each of the principal submatrices `blocks`.
    pub(super) fn map_blocks<T>(
        &self,
        job: &Job,
        blocks: &Blocks,
        task: impl Fn(RationalRows) -> Result<T>,
    ) -> Result<Vec<T>> {
        if blocks.len() == 1 {
            return Ok(vec![task(RationalRows::complex(job, self)?)?]);
        }
        blocks.iter().try_for_each(|indices| job.admit_dense(indices.len(), indices.len()))?;
        let block = |at: &[usize]| Self { re: self.re.principal(at), im: self.im.as_ref().map(|im| im.principal(at)) };
        blocks.iter().map(|indices| task(RationalRows::complex(job, &block(indices))?)).collect()
    }
}

/// The product of `items` along a balanced tree, or `None` if there are none.
pub(super) fn fold_in_pairs<T: Send + Sync>(
    job: &Job,
    mut items: Vec<T>,
    multiply: impl Fn(&T, &T) -> Result<T> + Sync,
) -> Result<Option<T>> {
    let work = items.len().saturating_pow(3);
    while items.len() > 1 {
        let odd = (items.len() % 2 == 1).then(|| items.pop()).flatten();
        items = job.map(work, items.chunks(2), |pair| multiply(&pair[0], &pair[1]))?;
        items.extend(odd);
    }
    Ok(items.pop())
}

/// A polynomial over its leading coefficient.
pub(super) fn monic(job: &Job, [re, im]: &ComplexPoly) -> Result<Polynomial> {
    let part = |c: &IBig| RBig::from_parts_signed(c.clone(), re.leading().clone());
    let coefficient = |k| job.poll().map(|()| Number { re: part(re.coefficient(k)), im: part(im.coefficient(k)) });
    Ok(Polynomial::new((0..=re.degree()).rev().map(coefficient).collect::<Result<Vec<_>>>()?))
}

/// p(L·x).
pub(super) fn roots_over(job: &Job, [re, im]: &ComplexPoly, common: &UBig) -> Result<ComplexPoly> {
    let part = |p: &IntPoly| {
        let powers = std::iter::successors(Some(UBig::ONE), |power| Some(power * common));
        let terms = p.coefficients().iter().zip(powers).map(|(c, power)| job.poll().map(|()| c * power));
        terms.collect::<Result<_>>().map(IntPoly::new)
    };
    Ok([part(re)?, part(im)?])
}

impl RationalRows {
    /// The primitive polynomial whose roots are the eigenvalues.
    pub(crate) fn charpoly(&self, job: &Job) -> Result<IntPoly> {
        let [re, _] = self.pencil_determinant(job)?;
        Ok(re.primitive())
    }

    /// The monic characteristic polynomial modulo a prime, or `None` if that divides a denominator.
    pub(crate) fn charpoly_mod(&self, job: &Job, prime: Prime) -> Result<Option<ModPoly>> {
        let (field, mut a) = (Field::new(prime), ModMatrix::zero(self.rows(), self.rows())?);
        if self.reduce(job, &field, 0.0, &mut a)?.is_none() {
            return Ok(None);
        }
        Krylov::new(self.rows())?.charpoly(job, &field, &mut a).map(Some)
    }

    /// A positive multiple of the characteristic polynomial.
    pub(super) fn pencil_determinant(&self, job: &Job) -> Result<ComplexPoly> {
        let (n, bits) = (self.rows(), self.hadamard_bits(true) + 1);
        // The reductions modulo all the primes take a time that is quadratic in the length of an entry.
        if !self.is_complex() && (n <= 6 || bits > 8 * n * n * n * n) {
            let (b, common) = self.cleared(job)?;
            return roots_over(job, &[IntPoly::new(berkowitz(job, &b)?), IntPoly::default()], &common);
        }
        let bits = self.eigenvalue_bits(job)?.map_or(bits, |other| bits.min(other + 1));
        let parts = self.charpoly_from_a_power(job, bits)?.map_or_else(|| self.modular_charpoly(job, bits), Ok)?;
        Ok(parts.map(IntPoly::new))
    }

    /// For a real matrix whose rows are of about one length over their common denominator L. The primes share an exact
    /// power of L·A, whose coefficient k is Lⁿ⁻ᵏ times that of A.
    pub(super) fn charpoly_from_a_power(&self, job: &Job, bits: usize) -> Result<Option<Parts<IBig>>> {
        let longest = 2 * bits / self.rows() + 48;
        let grow = |common: UBig, d: &UBig| Some(lcm(common, d)).filter(|common| common.bit_len() <= longest);
        let common = self.denominators.iter().try_fold(UBig::ONE, grow);
        let Some(common) = common.filter(|_| !self.is_complex() && self.numerators().height() <= longest) else {
            return Ok(None);
        };
        let power = match self.denominators.iter().all(|d| *d == common) {
            true => Power::new(job, self.numerators(), bits / 24 + 1)?,
            false => Power::new(job, &self.cleared(job)?.0, bits / 24 + 1)?,
        };
        let (Some(power), leading) = (power, self.denominator_product(job)?) else { return Ok(None) };
        let mut images = Images::new(false);
        let workspace = || Wiedemann::new(&power);
        images.extend(job, bits, power.work(), workspace, |space, field, _| {
            let p = field.prime();
            let (mut scale, unit) = (p.reduce_natural(&leading), p.inverse(p.reduce_natural(&common)));
            if scale == 0 {
                return Ok(None);
            }
            let Some(monic) = space.charpoly(job, field, &power)? else {
                return Ok(self.charpoly_mod(job, p)?.map(|monic| vec![monic.scaled(scale).coefficients().to_vec()]));
            };
            let mut coefficients = monic.coefficients().to_vec();
            if !common.is_one() {
                coefficients.iter_mut().rev().for_each(|c| (*c, scale) = (p.mul(*c, scale), p.mul(scale, unit)));
            }
            Ok(Some(vec![coefficients]))
        })?;
        images.lift(job).map(Some)
    }

    pub(super) fn modular_charpoly(&self, job: &Job, bits: usize) -> Result<Parts<IBig>> {
        let mut images = Images::new(self.is_complex());
        self.extend(job, &mut images, bits, Krylov::new, |krylov, field, a, leading| {
            Ok(Some(vec![krylov.charpoly(job, field, a)?.scaled(leading).coefficients().to_vec()]))
        })?;
        images.lift(job)
    }
}

/// The coefficients of det(xI − A), lowest power first, without a division, in n⁴/4 products.
///
/// Bordering M by a row r, a column c and a corner a multiplies its polynomial by the series x − a − Σ rMᵏc/xᵏ⁺¹.
fn berkowitz(job: &Job, a: &IntMatrix) -> Result<Vec<IBig>> {
    // Highest power first.
    let mut coefficients = vec![IBig::ONE];
    for k in 0..a.rows() {
        let mut series = vec![IBig::ONE, -&a[(k, k)]];
        let mut column: Vec<IBig> = (0..k).map(|i| a[(i, k)].clone()).collect();
        for power in 1..=k {
            series.push(-dot(job, a.row(k), &column)?);
            if power < k {
                column = (0..k).map(|i| dot(job, a.row(i), &column)).collect::<Result<_>>()?;
            }
        }
        series.reverse();
        coefficients = (0..k + 2).map(|t| dot(job, &series[k + 1 - t..], &coefficients)).collect::<Result<_>>()?;
    }
    coefficients.reverse();
    Ok(coefficients)
}
