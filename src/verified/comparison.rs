//! Proves a matrix stable, or a positive system unbounded, and all near it, by a nonnegative vector.
//!
//! Let M be |A| with the signs of the diagonal kept, or |A| − I for the circle.
//!
//! - If v > 0 and Mv < 0, then every Gershgorin disc of diag(v)⁻¹·A·diag(v) lies inside the boundary. An error E with
//!   ‖E‖∞ ≤ r adds at most r·max v to each entry of Mv.
//! - If v ≥ 0 is not zero and Mv ≥ r·v, then the rightmost eigenvalue of M is at least r (Collatz and Wielandt).
//!
//! Both guesses at v come from elimination within a band, which for these signs needs no pivoting.

use super::enclosure::Boundary;
use super::majorant::{TINY, slack};
use super::rounded::Rounded;
use crate::arith::bound::Upper;
use crate::context::{Job, Limit};
use crate::error::{Result, reserve};

/// The entries `(column, value)` of a row of M, where a column may come twice.
fn row<'a>(a: &'a Rounded, i: usize, boundary: Boundary) -> impl Iterator<Item = (usize, f64)> + 'a {
    let entry = move |(j, at): (usize, usize)| {
        (j, if j == i && boundary == Boundary::Axis { a.doubles[at] } else { a.doubles[at].abs() })
    };
    a.exact.nonzeros(i).map(entry).chain((boundary == Boundary::Circle).then_some((i, -1.0)))
}

/// An entry of Mv as computed, and the sum of the sizes of its terms. A term meets the rounding of its entry, a product and
/// at most n sums, and for v ≤ 1 it underflows by less than 2⁻¹⁰⁷³.
fn image(a: &Rounded, i: usize, boundary: Boundary, v: &[f64]) -> (f64, f64) {
    row(a, i, boundary).map(|(j, x)| x * v[j]).fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()))
}

/// `true` proves every matrix stable that is within `radius` of the irreducible `a` in the maximum norm.
pub(crate) fn has_decaying_vector(job: &Job, a: &Rounded, boundary: Boundary, radius: f64) -> Result<bool> {
    let Some(v) = guess(job, a, boundary, 0.0)?.filter(|v| v.iter().all(|x| (TINY..=1.0).contains(x))) else {
        return Ok(false);
    };
    Ok((0..a.order()).all(|i| {
        let (sum, size) = image(a, i, boundary, &v);
        -sum > slack(a.order() + 3) * size + 1.01 * radius + TINY
    }))
}

/// For an irreducible positive system, `true` proves an eigenvalue beyond the boundary by `radius`, for every matrix within
/// a relative 16u of each entry.
pub(crate) fn has_growing_vector(job: &Job, a: &Rounded, boundary: Boundary, radius: f64) -> Result<bool> {
    let is_usable = |v: &Vec<f64>| v.iter().all(|x| (0.0..=1.0).contains(x)) && v.iter().any(|&x| x > 0.0);
    let Some(v) = guess(job, a, boundary, 8.0 * radius)?.filter(is_usable) else { return Ok(false) };
    // Where v is 0, no term of Mv is negative.
    Ok((0..a.order()).filter(|&i| v[i] > 0.0).all(|i| {
        let (sum, size) = image(a, i, boundary, &v);
        sum > slack(a.order() + 19) * size + 1.01 * radius * v[i] + TINY
    }))
}

/// The place of each index in a breadth-first search, which keeps neighbours near each other (Cuthill and McKee).
fn places(a: &Rounded) -> Vec<usize> {
    let (mut places, mut queue, mut next) = (vec![usize::MAX; a.order()], vec![0], 0);
    places[0] = 0;
    while let Some(&i) = queue.get(next) {
        for (j, _) in a.exact.nonzeros(i) {
            if places[j] == usize::MAX {
                places[j] = queue.len();
                queue.push(j);
            }
        }
        next += 1;
    }
    places
}

/// A vector whose largest entry is 1, or `None` if the band is too wide to be worth it. Let N = `shift`·I − M.
///
/// If every pivot of N is positive, it is a multiple of N⁻¹·1. Otherwise it ends at the first pivot that is not, and Nv
/// vanishes before that place, so that Nv ≤ 0.
fn guess(job: &Job, a: &Rounded, boundary: Boundary, shift: f64) -> Result<Option<Vec<f64>>> {
    let (n, places) = (a.order(), places(a));
    let band = a.exact.all_nonzeros().map(|(i, j, _)| places[i].abs_diff(places[j])).max().unwrap_or(0);
    let width = 2 * band + 1;
    if band > 8 + n / 4 || n.saturating_mul(width) > job.limit(Limit::Entries) {
        return Ok(None);
    }
    // Row k holds the columns k − band to k + band of N.
    let (mut rows, mut v) = (reserve(n * width)?, vec![1.0; n]);
    rows.resize(n * width, 0.0);
    for (i, &k) in places.iter().enumerate() {
        row(a, i, boundary).for_each(|(j, x)| rows[k * width + band + places[j] - k] -= x);
        rows[k * width + band] += shift;
    }
    let mut solved = n;
    for k in 0..n {
        job.poll()?;
        let (above, below) = rows.split_at_mut((k + 1) * width);
        let pivot = &above[k * width + band..];
        if pivot[0] <= 0.0 {
            v.fill(0.0);
            (v[k], solved) = (1.0, k);
            break;
        }
        for (later, distance) in below.chunks_exact_mut(width).zip(1..=band) {
            let factor = later[band - distance] / pivot[0];
            if factor != 0.0 {
                later[band - distance..].iter_mut().zip(pivot).for_each(|(x, y)| *x -= factor * y);
                v[k + distance] -= factor * v[k];
            }
        }
    }
    for (k, row) in rows.chunks_exact(width).enumerate().take(solved).rev() {
        v[k] = (v[k] - row[band + 1..].iter().zip(&v[k + 1..]).map(|(x, y)| x * y).sum::<f64>()) / row[band];
    }
    let most = Upper::largest(v.iter().copied()).get();
    Ok(Some(places.iter().map(|&k| v[k] / most).collect()))
}
