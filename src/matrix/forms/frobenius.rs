//! Frobenius's form: the invariant factors, and a basis in which the matrix is the sum of their companion blocks.
//!
//! Let g₁, g₂, … be the invariant factors from the minimal polynomial down, and f₁, f₂, … a guess from primes, with f₁ = g₁
//! proved. Modulo a prime the gcds of the minors of xI − A can only grow, so deg g₁⋯gᵢ ≥ deg f₁⋯fᵢ. Suppose fⱼ = gⱼ for j < i.
//! The nullity of fᵢ(A) is Σ deg gcd(fᵢ, gⱼ), and it reaches (i − 1)·deg fᵢ + n − deg f₁⋯fᵢ₋₁ only if gᵢ divides fᵢ. Then
//! fᵢ = gᵢ by their degrees. So one exact kernel for each distinct factor proves them all.
//!
//! Almost any vectors vᵢ from these kernels give a basis v₁, Av₁, …, v₂, Av₂, …, and one prime shows when they do.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::arith::Number;
use crate::arith::digits::word_count;
use crate::arith::prime::Prime;
use crate::arith::random::Random;
use crate::context::{Context, Job, Limit};
use crate::error::Result;
use crate::matrix::charpoly::{ComplexPoly, monic, roots_over};
use crate::matrix::{IntMatrix, Layout, Matrix, RationalRows};
use crate::poly::Polynomial;

/// The rational canonical form of a square matrix A.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frobenius {
    /// Monic and not 1, each dividing the next. The last is the minimal polynomial, and the product the characteristic.
    pub invariant_factors: Vec<Polynomial>,
    /// If it was asked for: P such that P⁻¹AP is the direct sum of the factors' companion matrices, which have ones below
    /// the diagonal and the negated coefficients in the last column.
    pub transform: Option<Matrix>,
}

impl Matrix {
    /// Frobenius's form of a square matrix.
    pub fn frobenius(&self, context: &Context, transform: bool) -> Result<Frobenius> {
        context.run(|job| self.frobenius_in(job, transform))
    }

    pub(crate) fn frobenius_in(&self, job: &Job, transform: bool) -> Result<Frobenius> {
        self.order("the Frobenius form")?;
        frobenius(job, self, transform)
    }

    /// Whether `other` = P⁻¹AP for some P. Both must be square; matrices of different orders are not similar.
    pub fn is_similar(&self, context: &Context, other: &Self) -> Result<bool> {
        let same_order = self.order("similarity")? == other.order("similarity")?;
        context.run(|job| Ok(same_order && frobenius(job, self, false)? == frobenius(job, other, false)?))
    }
}

/// Equal invariant factors of one `degree`, and a basis of the kernel of that factor of A; `None` for the whole space.
struct Group {
    degree: usize,
    count: usize,
    kernel: Option<Vec<Vec<IBig>>>,
}

/// L·A in integers. A complex entry is the block [re −im; im re], and a complex vector has its parts side by side.
struct Operator {
    matrix: IntMatrix,
    scale: UBig,
    width: usize,
}

fn frobenius(job: &Job, a: &Matrix, transform: bool) -> Result<Frobenius> {
    job.stage("Frobenius form");
    let (rows, n) = (RationalRows::complex(job, a)?, a.rows());
    let (matrix, scale) = RationalRows::new(job, &*a.as_real(false)?)?.cleared(job)?;
    let (operator, mut groups) = (Operator { matrix, scale, width: rows.parts.len() }, Vec::new());
    let proved =
        rows.invariant_factors(job, n, |factors| Ok(operator.prove(job, factors)?.map(|g| groups = g).is_some()))?;
    let factors = match proved {
        Some(factors) => factors.iter().rev().map(|f| roots_over(job, f, &operator.scale)).collect::<Result<_>>()?,
        None if n == 0 => Vec::new(),
        None => {
            groups = vec![Group { degree: n, count: 1, kernel: None }];
            vec![rows.pencil_determinant(job)?]
        }
    };
    Ok(Frobenius {
        invariant_factors: factors.iter().map(|f| monic(job, f)).collect::<Result<_>>()?,
        transform: transform.then(|| operator.transform(job, &groups)).transpose()?,
    })
}

/// i·v.
fn rotated(v: &[IBig]) -> Vec<IBig> {
    v.chunks(2).flat_map(|z| [-&z[1], z[0].clone()]).collect()
}

impl Operator {
    /// The groups in ascending degree, if these are the invariant factors. The first is known to be.
    fn prove(&self, job: &Job, factors: &[ComplexPoly]) -> Result<Option<Vec<Group>>> {
        let (mut groups, mut before, mut rest) = (Vec::new(), 0, self.matrix.rows / self.width);
        for equal in factors.chunk_by(|f, g| f == g) {
            let degree = equal[0][0].degree();
            let kernel = (before > 0).then(|| self.kernel(job, &equal[0])).transpose()?;
            if kernel.as_ref().is_some_and(|kernel| kernel.len() < self.width * (before * degree + rest)) {
                return Ok(None);
            }
            groups.insert(0, Group { degree, count: equal.len(), kernel });
            (before, rest) = (before + equal.len(), rest - equal.len() * degree);
        }
        Ok(Some(groups))
    }

    fn kernel(&self, job: &Job, [re, im]: &ComplexPoly) -> Result<Vec<Vec<IBig>>> {
        let mut value = self.matrix.evaluate(job, re)?;
        if !im.is_zero() {
            // Read along a row, each block of i·M is that of M turned the other way.
            let turned = rotated(&self.matrix.evaluate(job, im)?.entries);
            value.entries.iter_mut().zip(turned).for_each(|(x, y)| *x -= y);
        }
        Ok(value.kernel(job)?.vectors)
    }

    fn transform(&self, job: &Job, groups: &[Group]) -> Result<Matrix> {
        let (size, mut random) = (self.matrix.rows, Random::new(0));
        for (attempt, prime) in Prime::large().enumerate() {
            let (mut chains, mut words) = (Vec::new(), 0);
            for group in groups {
                let dimension = group.kernel.as_ref().map_or(size, Vec::len);
                for _ in 0..group.count {
                    // First the vectors that leave a matrix as it is if it has the form already; then ever more random ones.
                    let (place, most) = (chains.len() * self.width, 1 << (attempt / 2).min(40));
                    let weight = |k| if attempt == 0 { i64::from(k == place) } else { random.between(-most, most) };
                    let start = combine(job, group, &(0..dimension).map(weight).collect::<Vec<_>>(), size)?;
                    chains.push((0, start));
                    for power in 1..group.degree {
                        let next = self.matrix.apply(job, &chains[chains.len() - 1].1)?;
                        words += word_count(&next);
                        job.admit(Limit::Entries, words, || "a transform with such long entries".to_owned())?;
                        chains.push((power, next));
                    }
                }
            }
            let turned = chains.iter().filter(|_| self.width == 2).flat_map(|(_, v)| rotated(v));
            let vectors =
                IntMatrix::new(size, size, chains.iter().flat_map(|(_, v)| v.clone()).chain(turned).collect());
            if vectors.independent_columns(job, prime)?.len() == size {
                return self.assemble(job, &chains);
            }
        }
        Err(Prime::exhausted())
    }

    /// The matrix with the columns Aᵏv, from each k and (LA)ᵏv.
    fn assemble(&self, job: &Job, chains: &[(usize, Vec<IBig>)]) -> Result<Matrix> {
        let mut entries = Vec::new();
        for (power, v) in chains {
            let denominator = self.scale.pow(*power);
            let part = |x: &IBig| RBig::from_parts(x.clone(), denominator.clone());
            for z in v.chunks(self.width) {
                job.poll()?;
                entries.push(Number { re: part(&z[0]), im: z.get(1).map_or(RBig::ZERO, part) });
            }
        }
        Matrix::from_numbers(&entries, chains.len(), chains.len(), Layout::ColumnMajor)
    }
}

/// The combination of a group's kernel vectors with these weights.
fn combine(job: &Job, group: &Group, weights: &[i64], size: usize) -> Result<Vec<IBig>> {
    let Some(kernel) = &group.kernel else { return Ok(weights.iter().map(|&w| w.into()).collect()) };
    let mut sum = vec![IBig::ZERO; size];
    for (v, &weight) in kernel.iter().zip(weights).filter(|&(_, &weight)| weight != 0) {
        job.poll()?;
        sum.iter_mut().zip(v).for_each(|(x, y)| *x += y * weight);
    }
    Ok(sum)
}
