//! A matrix as integers over one denominator for each row: A = D⁻¹B. Every exact method starts from this form.

use std::borrow::Cow;
use std::sync::OnceLock;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::images::{Image, Images};
use super::modular::{Limbs, ModMatrix};
use super::{IntMatrix, Matrix, Reading, RealMatrix, Values};
use crate::arith::digits::NormProduct;
use crate::arith::field::Field;
use crate::arith::float::decompose;
use crate::context::{Job, Limit};
use crate::error::Result;
use crate::poly::IntPoly;

/// A dense matrix of fractions. Outside this module it is always real.
pub(crate) struct RationalRows {
    /// The real part of B, and its imaginary part unless that is zero.
    pub(super) parts: Vec<IntMatrix>,
    pub(super) denominators: Vec<UBig>,
    limbs: OnceLock<Vec<Limbs>>,
}

/// The least common multiple.
pub(super) fn lcm(a: UBig, b: &UBig) -> UBig {
    if b.is_one() || a == *b { a } else { b / (&a).gcd(b) * a }
}

impl From<IntMatrix> for RationalRows {
    fn from(a: IntMatrix) -> Self {
        Self { denominators: vec![UBig::ONE; a.rows()], parts: vec![a], limbs: OnceLock::new() }
    }
}

impl RationalRows {
    pub(crate) fn new(job: &Job, a: &RealMatrix) -> Result<Self> {
        Self::from_parts(job, &[a])
    }

    pub(super) fn complex(job: &Job, a: &Matrix) -> Result<Self> {
        Self::from_parts(job, &std::iter::once(&a.re).chain(&a.im).collect::<Vec<_>>())
    }

    fn from_parts(job: &Job, given: &[&RealMatrix]) -> Result<Self> {
        let (rows, cols) = (given[0].rows(), given[0].cols());
        let mut parts = given.iter().map(|_| IntMatrix::zero(job, rows, cols)).collect::<Result<Vec<_>>>()?;
        let (mut denominators, mut words) = (Vec::with_capacity(rows), 0_usize);
        for i in 0..rows {
            job.poll()?;
            let row = Row::read(given, i);
            let denominator = row.denominator(job)?;
            words += row.len() * (denominator.as_words().len() - 1);
            job.admit(Limit::Entries, words, || format!("a {rows}×{cols} matrix with such long common denominators"))?;
            row.write(job, &denominator, |part, j, x| parts[part][(i, j)] = x)?;
            denominators.push(denominator);
        }
        Ok(Self { parts, denominators, limbs: OnceLock::new() })
    }

    pub(crate) fn rows(&self) -> usize {
        self.denominators.len()
    }

    pub(super) fn is_complex(&self) -> bool {
        self.parts.len() > 1
    }

    /// B, which has the rank and the kernel of A.
    pub(crate) fn numerators(&self) -> &IntMatrix {
        &self.parts[0]
    }

    /// Both parts of a row of B.
    pub(super) fn row(&self, i: usize) -> impl Iterator<Item = &IBig> + Clone {
        self.parts.iter().flat_map(move |part| part.row(i))
    }

    /// The least L such that L·A has integer entries.
    pub(super) fn common_denominator(&self, job: &Job) -> Result<UBig> {
        self.denominators.iter().try_fold(UBig::ONE, |common, d| job.poll().map(|()| lcm(common, d)))
    }

    /// det D.
    pub(super) fn denominator_product(&self, job: &Job) -> Result<UBig> {
        self.denominators.iter().try_fold(UBig::ONE, |product, d| job.poll().map(|()| product * d))
    }

    /// `(L·A, L)` for the least L that gives integers, and a real A.
    pub(crate) fn cleared(&self, job: &Job) -> Result<(IntMatrix, UBig)> {
        debug_assert!(!self.is_complex());
        let (common, b) = (self.common_denominator(job)?, self.numerators());
        let words = b.entries.len().saturating_mul(common.as_words().len() / 4);
        job.admit(Limit::Entries, words, || {
            format!("a {}×{} matrix with so long a common denominator", b.rows, b.cols)
        })?;
        let factors: Vec<UBig> = self.denominators.iter().map(|d| &common / d).collect();
        Ok((IntMatrix::from_fn(job, b.rows, b.cols, |i, j| &b[(i, j)] * &factors[i])?, common))
    }

    /// A positive multiple of g(A), for a square A.
    pub(crate) fn evaluate(&self, job: &Job, g: &IntPoly) -> Result<IntMatrix> {
        let (b, common) = self.cleared(job)?;
        let scaled = g.coefficients().iter().enumerate().map(|(k, c)| c * common.pow(g.degree() - k));
        b.evaluate(job, &IntPoly::new(scaled.collect()))
    }

    /// With `pencil`, ∏(dᵢ + ‖bᵢ‖₂) is below 2 to this power; without, ∏‖bᵢ‖₂ is.
    pub(super) fn hadamard_bits(&self, pencil: bool) -> usize {
        let (mut product, zero) = (NormProduct::ONE, UBig::ZERO);
        self.denominators
            .iter()
            .enumerate()
            .for_each(|(i, d)| product.include(if pencil { d } else { &zero }, self.row(i)));
        product.bits()
    }

    fn limbs(&self, job: &Job) -> Result<&[Limbs]> {
        if let Some(limbs) = self.limbs.get() {
            return Ok(limbs);
        }
        let limbs = self.parts.iter().map(|part| Limbs::new(job, part)).collect::<Result<_>>()?;
        Ok(self.limbs.get_or_init(|| limbs))
    }

    /// Sets `out` to A, with `unit` for i, and returns det D. `None` if the prime divides that.
    pub(super) fn reduce(&self, job: &Job, field: &Field, unit: f64, out: &mut ModMatrix) -> Result<Option<u32>> {
        let p = field.prime();
        let residues: Vec<u32> = self.denominators.iter().map(|d| p.reduce_natural(d)).collect();
        let Some((inverses, product)) = p.inverses(&residues) else { return Ok(None) };
        out.clear();
        for (limbs, factor) in self.limbs(job)?.iter().zip([1.0, unit]) {
            limbs.add_to(job, field, out, |i| field.reduce(factor * field.residue(inverses[i])))?;
        }
        Ok(Some(product))
    }

    /// Extends `images` to `bits` by a function of the square A modulo each prime, which takes about n³ multiply-adds.
    /// `image` gets a workspace, the field, A and det D.
    pub(super) fn extend<W: Send>(
        &self,
        job: &Job,
        images: &mut Images,
        bits: usize,
        workspace: impl Fn(usize) -> Result<W> + Sync,
        image: impl Fn(&mut W, &Field, &mut ModMatrix, u32) -> Result<Option<Image>> + Sync,
    ) -> Result<()> {
        let n = self.rows();
        // The kernel's calls are short, and each has a latency.
        let work = self.parts.len() * (n * n * n + 5000 * n + self.limbs(job)?[0].work());
        let workspace = || Ok((workspace(n)?, ModMatrix::zero(n, n)?));
        images.extend(job, bits, work, workspace, |(space, a), field, unit| match self.reduce(job, field, unit, a)? {
            Some(product) => image(space, field, a, product),
            None => Ok(None),
        })
    }
}

/// The nonzero entries of a row, each with its part and column.
enum Row<'a> {
    /// m·2^e, which spares floats the gcds of fractions.
    Dyadic(Vec<(usize, usize, (i64, i32))>),
    Fractions(Vec<(usize, usize, Cow<'a, RBig>)>),
}

impl<'a> Row<'a> {
    fn read(parts: &[&'a RealMatrix], i: usize) -> Self {
        let places = || parts.iter().enumerate().flat_map(|(k, part)| part.nonzeros(i).map(move |(j, at)| (k, j, at)));
        let dyadic = |(k, j, at): (usize, usize, usize)| match parts[k].values() {
            Values::Floats { data, reading: Reading::Binary, .. } => Some((k, j, decompose(data[at]))),
            _ => None,
        };
        let mut entries = Vec::with_capacity(parts[0].places(i).len());
        match places().try_for_each(|place| dyadic(place).map(|entry| entries.push(entry))) {
            Some(()) => Self::Dyadic(entries),
            None => Self::Fractions(places().map(|(k, j, at)| (k, j, parts[k].values().exact(at))).collect()),
        }
    }

    fn len(&self) -> usize {
        match self {
            Self::Dyadic(entries) => entries.len(),
            Self::Fractions(entries) => entries.len(),
        }
    }

    fn denominator(&self, job: &Job) -> Result<UBig> {
        match self {
            Self::Dyadic(entries) => {
                Ok(UBig::ONE << entries.iter().fold(0, |most, (.., (_, e))| most.max(-e)) as usize)
            }
            Self::Fractions(entries) => {
                entries.iter().try_fold(UBig::ONE, |d, (.., x)| job.poll().map(|()| lcm(d, x.denominator())))
            }
        }
    }

    fn write(self, job: &Job, denominator: &UBig, mut put: impl FnMut(usize, usize, IBig)) -> Result<()> {
        match self {
            Self::Dyadic(entries) => {
                let twos = denominator.trailing_zeros().unwrap_or(0) as i32;
                for (k, j, (m, e)) in entries {
                    let shift = (e + twos) as usize;
                    put(k, j, if shift < 64 { (i128::from(m) << shift).into() } else { IBig::from(m) << shift });
                }
            }
            Self::Fractions(entries) => {
                for (k, j, x) in entries {
                    job.poll()?;
                    put(k, j, x.numerator() * (denominator / x.denominator()));
                }
            }
        }
        Ok(())
    }
}
