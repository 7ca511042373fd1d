//! Encloses the set where a concave quadratic is not negative in the image of a unit ball.
//!
//! Write it as k + 2b·x − xᵀQx. A guess Q ≈ LLᵀ gives a triangular T ≈ L⁻ᵀ and a centre c ≈ Q⁻¹b. In x = c + Tv it is
//! k' + 2b'·v − vᵀQ'v, whose coefficients are enclosed, with b' near 0 and Q' near I. If ‖Q' − I‖ ≤ η < 1, it is not
//! negative only where (1 − η)‖v‖² − 2‖b'‖‖v‖ ≤ k', and so only where ‖v‖ ≤ √(k'/(1 − η)) + 2‖b'‖/(1 − η).

use crate::arith::bound::Upper;
use crate::context::Job;
use crate::error::Result;
use crate::reach::enclosing::curve::Curve;
use crate::verified::Interval;

pub(super) enum Fit {
    /// For each parameter: its centre, and then its weight for each entry of the ball.
    Within(Vec<(usize, Vec<Interval>)>),
    Empty,
    /// It is not shown to be an ellipsoid.
    Other,
}

/// The curve has degree 2.
pub(super) fn fit(job: &Job, curve: &Curve) -> Result<Fit> {
    let places = curve.places();
    let (d, half) = (places.len(), Interval::exactly(0.5));
    job.admit_dense(4 * d, d)?;
    let (mut k, mut b, mut q) = (Interval::ZERO, vec![Interval::ZERO; d], vec![vec![Interval::ZERO; d]; d]);
    let local = |place: usize| places.partition_point(|&other| other < place);
    for (c, powers) in &curve.terms {
        match powers[..] {
            [] => k = *c,
            [(i, 1)] => b[local(i)] = *c * half,
            [(i, _)] => q[local(i)][local(i)] = -*c,
            [(i, _), (j, _), ..] => [q[local(i)][local(j)], q[local(j)][local(i)]] = [-*c * half; 2],
        }
    }
    let Some(columns) = conjugate_directions(job, &q)? else { return Ok(Fit::Other) };
    let dot = |x: &[Interval], y: &[Interval]| x.iter().zip(y).map(|(&x, &y)| x * y).sum::<Interval>();
    let mut centre = vec![Interval::ZERO; d];
    for column in &columns {
        let weight = dot(column, &b).centre();
        centre.iter_mut().zip(column).for_each(|(c, x)| *c = Interval::exactly(c.lower + weight * x.lower));
    }
    let slope: Vec<Interval> = (0..d).map(|i| b[i] - dot(&q[i], &centre)).collect();
    let height = k + dot(&b, &centre) + dot(&slope, &centre);
    let (mut tilt, mut distortion) = (Interval::ZERO, Upper::new(0.0));
    for (j, column) in columns.iter().enumerate() {
        job.poll()?;
        let used: Vec<usize> = (0..d).filter(|&i| !column[i].is_zero()).collect();
        let image: Vec<Interval> = q.iter().map(|row| used.iter().map(|&i| row[i] * column[i]).sum()).collect();
        let used: Vec<usize> = (0..d).filter(|&i| !image[i].is_zero()).collect();
        let entry = |l: usize| {
            used.iter().map(|&i| columns[l][i] * image[i]).sum::<Interval>() - Interval::exactly(f64::from(l == j))
        };
        distortion = distortion.max((0..d).map(|l| Interval::exactly(entry(l).size())).sum::<Interval>().upper);
        tilt = tilt + Interval::exactly(dot(column, &slope).size());
    }
    if distortion.get() > 0.5 || !(height.size() + tilt.upper).is_finite() {
        return Ok(Fit::Other);
    }
    let stretch = (Interval::ONE - Interval::exactly(distortion.get())).inverse();
    // The left side is at least −‖b'‖²/(1 − η).
    if (height + tilt.power(2) * stretch).upper < 0.0 {
        return Ok(Fit::Empty);
    }
    let root = Interval::exactly(Upper::new((height * stretch).upper).max(0.0).get().sqrt().next_up());
    let radius = Interval::exactly((root + (tilt + tilt) * stretch).upper);
    let row = |i: usize| [centre[i]].into_iter().chain(columns.iter().map(|column| column[i] * radius)).collect();
    Ok(Fit::Within(places.iter().enumerate().map(|(i, &place)| (place, row(i))).collect()))
}

/// The columns of an upper triangular T with a positive diagonal and TᵀQT ≈ I, by Gram and Schmidt, or `None` if Q does
/// not seem to be positive definite.
fn conjugate_directions(job: &Job, q: &[Vec<Interval>]) -> Result<Option<Vec<Vec<Interval>>>> {
    let (d, mut columns) = (q.len(), Vec::<Vec<f64>>::new());
    for (j, row) in q.iter().enumerate() {
        job.poll()?;
        let row: Vec<f64> = row[..=j].iter().map(|x| x.centre()).collect();
        let (mut column, mut square) = (vec![0.0; d], row[j]);
        column[j] = 1.0;
        for earlier in &columns {
            let share = crate::reach::enclosing::simplex::dot(earlier, &row);
            column.iter_mut().zip(earlier).for_each(|(x, y)| *x -= share * y);
            square -= share * share;
        }
        column.iter_mut().for_each(|x| *x /= square.sqrt());
        if !(column[j] > 0.0 && column.iter().all(|x| x.is_finite())) {
            return Ok(None);
        }
        columns.push(column);
    }
    Ok(Some(columns.into_iter().map(|column| column.into_iter().map(Interval::exactly).collect()).collect()))
}
