//! Undamped structures in continuous time: positions and velocities, or voltages and currents, that drive each other.
//!
//! If the states split in two so that A = [0 X; Y 0], the eigenvalues of A other than 0 are the two square roots of
//! those of B = XY, with the same Jordan blocks. Let X have m rows, and no fewer columns. If DB is symmetric for a
//! positive diagonal D, then B is diagonalisable with real eigenvalues, and its own verdict settles that of A:
//!
//! - B is unbounded: it has a positive eigenvalue, and so has A.
//! - B is stable: the eigenvalues of A are imaginary. X and Y have rank m, so A has n − 2m eigenvectors for the
//!   eigenvalue 0, which is all that it needs. A is marginal.
//! - B is marginal, and X or Y is square and invertible: A has rank m + rank B, and A² has only 2·rank B. So the
//!   eigenvalue 0 is defective, as for a structure that is free to drift.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_ratio::RBig;

use super::Poles;
use super::finding::{Defect, Finding, Method, Spectrum};
use crate::context::Job;
use crate::error::Result;
use crate::matrix::{RealMatrix, Values};
use crate::poly::IntPoly;

/// B is formed only if it takes at most this many products for each nonzero entry of A.
const MOST_PRODUCTS: usize = 16;
/// Along a chain of rounded floats, each weight of a symmetriser is longer than the last.
const MOST_WEIGHT_BITS: usize = 8192;

/// B, which has a symmetriser.
pub(super) struct Square {
    pub(super) matrix: RealMatrix,
    order: usize,
    has_invertible_factor: bool,
}

/// The two classes of an irreducible matrix in which each entry joins one to the other, the smaller class first.
fn classes(job: &Job, a: &RealMatrix) -> Result<Option<[Vec<usize>; 2]>> {
    let (mut sides, mut open) = (vec![None; a.rows()], vec![(0, false)]);
    sides[0] = Some(false);
    while let Some((i, side)) = open.pop() {
        job.poll()?;
        for (j, _) in a.nonzeros(i) {
            match sides[j].replace(!side) {
                None => open.push((j, !side)),
                Some(known) if known == side => return Ok(None),
                Some(_) => {}
            }
        }
    }
    let mut classes = [false, true].map(|side| Vec::from_iter((0..a.rows()).filter(|&i| sides[i] == Some(side))));
    classes.sort_by_key(Vec::len);
    Ok(Some(classes))
}

/// `true` shows that dᵢbᵢⱼ = dⱼbⱼᵢ for some positive d. A search forest fixes d, and only the other edges can contradict
/// it. So a weight that has grown too long is forgotten, which loses nothing unless it lies on a cycle.
fn has_symmetriser(job: &Job, b: &RealMatrix) -> Result<bool> {
    let (mut seen, mut weights) = (vec![false; b.rows()], vec![None::<RBig>; b.rows()]);
    let is_short = |x: &RBig| x.numerator().bit_len() + x.denominator().bit_len() <= MOST_WEIGHT_BITS;
    for root in 0..b.rows() {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        weights[root] = Some(RBig::ONE);
        let mut open = vec![(root, root)];
        while let Some((i, parent)) = open.pop() {
            for (j, at) in b.nonzeros(i).filter(|&(j, _)| j != i && j != parent) {
                job.poll()?;
                let (forth, back) = (b.values().exact(at), b.entry(j, i));
                if back.is_zero() || back.sign() != forth.sign() {
                    return Ok(false);
                }
                let weight = weights[i].as_ref().map(|own| &*forth / back * own).filter(is_short);
                if !std::mem::replace(&mut seen[j], true) {
                    weights[j] = weight;
                    open.push((j, i));
                } else if weight.is_none() || weight != weights[j] {
                    return Ok(false);
                }
            }
        }
    }
    Ok(true)
}

impl Square {
    /// For an irreducible matrix of order 2 or more. `None` if it has no such form.
    pub(super) fn of(job: &Job, a: &RealMatrix) -> Result<Option<Self>> {
        let Some([small, large]) = classes(job, a)? else { return Ok(None) };
        let counts: Vec<usize> = (0..a.rows()).map(|i| a.nonzeros(i).count()).collect();
        let products: usize = small.iter().flat_map(|&i| a.nonzeros(i)).map(|(k, _)| counts[k]).sum();
        if products > MOST_PRODUCTS * counts.iter().sum::<usize>() {
            return Ok(None);
        }
        let (mut positions, mut values) = (Vec::new(), Vec::new());
        for (row, &i) in small.iter().enumerate() {
            let mut sums = BTreeMap::<usize, RBig>::new();
            for (k, first) in a.nonzeros(i) {
                job.poll()?;
                let factor = a.values().exact(first);
                a.nonzeros(k).for_each(|(j, at)| *sums.entry(j).or_default() += &*factor * &*a.values().exact(at));
            }
            positions.extend(sums.keys().map(|j| (row, small.partition_point(|other| other < j))));
            values.extend(sums.into_values());
        }
        let matrix = RealMatrix::sparse(small.len(), small.len(), &positions, &Values::Exact(values))?;
        // No column of an irreducible matrix is zero, so a square block with one entry in each row is invertible.
        let is_invertible = |class: &[usize]| small.len() == large.len() && class.iter().all(|&i| counts[i] == 1);
        let has_invertible_factor = is_invertible(&small) || is_invertible(&large);
        Ok(has_symmetriser(job, &matrix)?.then_some(Self { matrix, order: a.rows(), has_invertible_factor }))
    }

    /// The counts of A from those of B.
    pub(super) fn poles(&self, of_square: Poles) -> Poles {
        Poles::of(self.order, self.order - 2 * of_square.unstable, of_square.unstable)
    }

    /// What the finding about B shows about A.
    pub(super) fn finding(&self, of_square: Finding) -> Option<Finding> {
        let spectrum = match of_square.spectrum {
            Spectrum::Beyond => Spectrum::Beyond,
            Spectrum::Inside => Spectrum::Marginal(Vec::new()),
            Spectrum::Marginal(_) if self.has_invertible_factor => {
                Spectrum::Defective(Defect { roots: IntPoly::small(&[0, 1]), size: 2, sharp: true })
            }
            _ => return None,
        };
        let method = of_square.method.max(Method::Structure);
        Some(Finding { ground: "the symmetry of an undamped structure", ..Finding::new(spectrum, method) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::with_job;

    #[test]
    fn long_weights_are_forgotten_only_off_the_cycles() {
        let n = 100;
        let is_symmetrisable = |drift: RBig, closing: Option<RBig>| {
            let mut edges = Vec::from_iter((1..n).flat_map(|i| [((i - 1, i), drift.clone()), ((i, i - 1), RBig::ONE)]));
            edges.extend(closing.into_iter().flat_map(|x| [((0, n - 1), x), ((n - 1, 0), RBig::ONE)]));
            let (positions, values): (Vec<_>, _) = edges.into_iter().unzip();
            with_job(|job| has_symmetriser(job, &RealMatrix::sparse(n, n, &positions, &Values::Exact(values))?))
        };
        let (two, huge) = (RBig::from(2), RBig::from(u128::MAX));
        assert_eq!(is_symmetrisable(huge.clone(), None), Ok(true));
        assert_eq!(is_symmetrisable(huge, Some(RBig::ONE)), Ok(false));
        assert_eq!(is_symmetrisable(two.clone(), Some(two.pow(99))), Ok(true));
        assert_eq!(is_symmetrisable(two.clone(), Some(two.pow(98))), Ok(false));
    }
}
