//! The level of a real polynomial, by Routh's algorithm as Berger and Jungers extend it.
//!
//! Write p = u + v, where u has the terms with the parity of the degree d, and begins with u₀ > 0.
//!
//! - If v ≠ 0 and its coefficient v₀ of s^(d−1) is not positive, the real parts of the roots have a sum that is not
//!   negative, and they are not all 0. So a root lies right of the axis.
//! - If v₀ > 0, then p − (u₀/v₀)·s·v has degree d − 1, the same roots on the axis, and as many right of it.
//! - If v = 0, then u + u′ has as many roots right of the axis as p, and those on it with one multiplicity less.
//!
//! Neither count changes if u or v alone is multiplied by a positive number.

use dashu_base::Sign;
use dashu_int::IBig;

use super::Checked;
use super::level::{BEYOND, Boundary};
use super::matrix::Matrix;
use super::number::{cancel, times};
use super::polynomial::Polynomial;
use crate::context::Job;
use crate::error::Result;

/// For a monic polynomial.
pub(super) fn level(job: &Job, p: &Polynomial, boundary: Boundary) -> Checked<usize> {
    let integers = Matrix::real_form(job, &vec![p.coefficients().iter().rev().cloned().collect()], 1)?;
    let p = integers.row(0);
    Ok(match boundary {
        Boundary::Axis => against_axis(job, p)?,
        Boundary::Circle => {
            // The root 1 has no image: its multiplicity is the degree that is lost.
            let image = moebius(job, p)?;
            let lost = image.iter().take_while(|c| c.is_zero()).count();
            against_axis(job, &image[lost..])?.max(lost)
        }
        Boundary::Origin if p[1..].iter().all(IBig::is_zero) => p.len() - 1,
        Boundary::Origin => BEYOND,
    })
}

/// (s − 1)^d·p((s + 1)/(s − 1)) by Horner's rule, highest power first. The map takes the left half-plane to the unit disc.
fn moebius(job: &Job, p: &[IBig]) -> Result<Vec<IBig>> {
    let times_s_plus = |q: &[IBig], c: i8| -> Vec<IBig> {
        let zero = [IBig::ZERO];
        q.iter().chain(&zero).zip(zero.iter().chain(q)).map(|(x, y)| x + y * c).collect()
    };
    let (mut image, mut power) = (vec![p[0].clone()], vec![IBig::ONE]);
    for c in &p[1..] {
        job.poll()?;
        (image, power) = (times_s_plus(&image, 1), times_s_plus(&power, -1));
        image.iter_mut().zip(&power).try_for_each(|(x, y)| times(job, c, y).map(|term| *x += term))?;
    }
    Ok(image)
}

/// `p` has the highest power first, and that coefficient is not zero.
fn against_axis(job: &Job, p: &[IBig]) -> Result<usize> {
    let every_other = |first: usize| p.iter().skip(first).step_by(2).map(|c| c * p[0].signum()).collect::<Vec<_>>();
    let (mut u, mut v, mut level) = (every_other(0), every_other(1), 0);
    for degree in (1..p.len()).rev() {
        job.poll()?;
        if v.iter().all(IBig::is_zero) {
            v = u.iter().zip((1..=degree).rev().step_by(2)).map(|(c, power)| c * power).collect();
            level += 1;
        }
        if v[0].is_zero() || v[0].sign() == Sign::Negative {
            return Ok(BEYOND);
        }
        let entry = |k: usize| Ok(times(job, &v[0], &u[k])? - times(job, &u[0], v.get(k).unwrap_or(&IBig::ZERO))?);
        let mut next = (1..u.len()).map(entry).collect::<Result<Vec<_>>>()?;
        cancel(job, &mut next)?;
        (u, v) = (v, next);
    }
    Ok(level)
}
