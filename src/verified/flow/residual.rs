//! Proves how nearly a guessed basis V makes M block diagonal.
//!
//! D is read off the computed V⁻¹MV. Then F = V⁻¹(MV − VD), and the residual is summed in twice the working precision,
//! since its plain rounding error would be n times the uncertainty of M itself.

use std::ops::Range;

use super::basis::{Guess, Shape};
use super::{Atom, Cluster, Flow, SPARE, System, Unverified, Verified, block_norm};
use crate::arith::bound::Upper;
use crate::context::Job;
use crate::error::Result;
use crate::verified::definite::is_positive_definite;
use crate::verified::dense::{Dense, vectorised};
use crate::verified::enclosure::scale;
use crate::verified::interval::Interval;
use crate::verified::majorant::{FLOOR, slack};

/// A matrix W with E = I − WV small, which shows that V has an inverse.
pub(super) struct Inverse {
    pub(super) guess: Dense<f64>,
    /// Bounds on the row sums of |E|, all below 1/2.
    defects: Vec<f64>,
}

impl Inverse {
    /// The computed E errs by at most γₙ₊₁(I + |W||V|).
    fn new(job: &Job, basis: &Dense<f64>, guess: Dense<f64>) -> Result<Option<Self>> {
        if !basis.is_moderate() || !guess.is_moderate() {
            return Ok(None);
        }
        let (mut defect, ones) = (guess.by(job, basis)?, basis.ones());
        defect.add_to_diagonal(-1.0);
        let (sums, sizes) = (defect.sizes_times(&ones), guess.sizes_times(&basis.sizes_times(&ones)));
        let bound = |i: usize| (sums[i] + slack(basis.order() + 1) * (1.0 + sizes[i])) * SPARE;
        let defects: Vec<f64> = (0..basis.order()).map(bound).collect();
        Ok(defects.iter().all(|&sum| sum < 0.5).then_some(Self { guess, defects }))
    }

    /// A bound on |V⁻¹z| for all z with |z| ≤ `sizes`.
    pub(super) fn bound(&self, sizes: &[f64]) -> Vec<f64> {
        let mut bound = self.guess.sizes_times(sizes);
        self.widen(&mut bound);
        bound
    }

    /// From a bound y on |Wz| to one on x = V⁻¹z. As x = Wz + Ex, no entry of x is above twice the largest of y.
    fn widen(&self, y: &mut [f64]) {
        let largest = Upper::largest(y.iter().copied()).get();
        y.iter_mut().zip(&self.defects).for_each(|(y, defect)| *y = (*y + 2.0 * defect * largest) * SPARE + FLOOR);
    }
}

pub(super) fn prove(job: &Job, system: &System, guess: Guess) -> Result<Verified<Flow>> {
    let Guess { exponents, basis, inverse, clusters: shapes } = guess;
    let n = basis.order();
    let (mut centre, mut radius) = (Dense::zeros(n)?, Dense::zeros(n)?);
    for (i, row) in system.rows.iter().enumerate() {
        for &(j, x) in row {
            [centre[(i, j)], radius[(i, j)]] = [x.centre(), x.radius()].map(|x| scale(x, exponents[j] - exponents[i]));
        }
    }
    if !centre.is_moderate() || !radius.is_moderate() {
        return Ok(Err(Unverified::Size));
    }
    let Some(inverse) = Inverse::new(job, &basis, inverse)? else { return Ok(Err(Unverified::Basis)) };
    let mut d = kept_blocks(&inverse.guess.by(job, &centre.by(job, &basis)?)?, &shapes)?;
    let sources = find_sources(system, &exponents, &basis, &shapes);
    for (states, span) in &sources {
        for (state, i) in states.clone().zip(span.clone()) {
            (0..n).for_each(|j| d[(i, j)] = 0.0);
            states.clone().zip(span.clone()).for_each(|(other, j)| d[(i, j)] = centre[(state, other)]);
        }
    }
    if !d.is_moderate() {
        return Ok(Err(Unverified::Basis));
    }
    let mut f = inverse.guess.map(f64::abs)?.by(job, &residual(job, [&centre, &radius], &basis, &d)?)?;
    (0..n).for_each(|j| inverse.widen(f.column_mut(j)));

    let count = shapes.iter().map(Vec::len).sum();
    let (mut coupling, mut leak) = (Dense::zeros(count)?, Dense::zeros(count)?);
    let (mut atoms, mut clusters) = (Vec::new(), Vec::<Cluster>::new());
    for cluster in &shapes {
        let (first, span) = (atoms.len(), span_of(cluster));
        for shape in cluster {
            job.poll()?;
            let (c, source) = (atoms.len(), sources.iter().find(|source| source.1 == shape.span));
            for (other, with) in shapes.iter().flatten().enumerate() {
                let unknown = match source {
                    Some((states, _)) if other == c => block_norm(&radius, states, states),
                    Some(_) => continue,
                    None => block_norm(&f, &shape.span, &with.span),
                };
                let known = block_norm(&d, &shape.span, &with.span);
                leak[(c, other)] = (unknown + slack(span.len() + 3) * known) * SPARE;
                coupling[(c, other)] = if other == c { 0.0 } else { (unknown + known) * SPARE };
            }
            let rate = match source {
                Some(_) => 0.0,
                None => {
                    let own = rate(job, &principal(&d, &shape.span)?, shape.promise, system.is_discrete)?;
                    (own + block_norm(&f, &shape.span, &shape.span)).next_up()
                }
            };
            atoms.push(Atom { span: shape.span.clone(), rate, is_source: source.is_some() });
        }
        let block = principal(&d, &span)?;
        let speed = Upper::new(speed(job, &block)?).max(clusters.last().map_or(0.0, |last| last.speed)).get();
        clusters.push(Cluster { atoms: first..atoms.len(), span, block, speed });
    }
    let is_sound = coupling.is_moderate() && leak.is_moderate() && atoms.iter().all(|atom| atom.rate.is_finite());
    let (is_discrete, mut bands) = (system.is_discrete, [(); 3].map(|()| vec![0.0; n]));
    for span in clusters.iter().map(|cluster| &cluster.span).filter(|span| span.len() <= 2) {
        span.clone().for_each(|j| span.clone().for_each(|i| bands[i + 1 - j][j] = d[(i, j)]));
    }
    let flow = Flow { is_discrete, exponents, basis, inverse, atoms, clusters, bands, coupling, leak };
    Ok(if is_sound { Ok(flow) } else { Err(Unverified::Basis) })
}

fn span_of(cluster: &[Shape]) -> Range<usize> {
    cluster[0].span.start..cluster[cluster.len() - 1].span.end
}

pub(super) fn principal(m: &Dense<f64>, span: &Range<usize>) -> Result<Dense<f64>> {
    Dense::with_entries(span.len(), |i, j| m[(span.start + i, span.start + j)])
}

/// The diagonal blocks of the clusters, with each pair made exactly normal.
fn kept_blocks(m: &Dense<f64>, shapes: &[Vec<Shape>]) -> Result<Dense<f64>> {
    let mut d = Dense::zeros(m.order())?;
    for span in shapes.iter().map(|cluster| span_of(cluster)) {
        span.clone().for_each(|j| d.column_mut(j)[span.clone()].copy_from_slice(&m.column(j)[span.clone()]));
    }
    for pair in shapes.iter().flatten().filter(|shape| shape.span.len() == 2 && shape.promise.is_none()) {
        let (i, j) = (pair.span.start, pair.span.start + 1);
        let (re, im) = ((d[(i, i)] + d[(j, j)]) / 2.0, (d[(i, j)] - d[(j, i)]) / 2.0);
        [d[(i, i)], d[(i, j)], d[(j, i)], d[(j, j)]] = [re, im, -im, re];
    }
    Ok(d)
}

/// The states and the atom of each source whose rows of V are those of the identity. Then so are the atom's rows of
/// V⁻¹, and its rows of V⁻¹MV hold the source's own block and exact zeros.
fn find_sources(
    system: &System,
    exponents: &[i32],
    basis: &Dense<f64>,
    shapes: &[Vec<Shape>],
) -> Vec<(Range<usize>, Range<usize>)> {
    let n = basis.order();
    let atom_of = |states: &Range<usize>| {
        let first = (0..n).find(|&j| basis[(states.start, j)] != 0.0)?;
        let span = first..first + states.len();
        let is_unit = |(state, place): (usize, usize)| {
            exponents[state] == exponents[states.start] && (0..n).all(|j| basis[(state, j)] == f64::from(j == place))
        };
        let is_atom = shapes.iter().flatten().any(|shape| shape.span == span);
        (is_atom && states.clone().zip(span.clone()).all(is_unit)).then(|| (states.clone(), span))
    };
    system.sources.iter().filter_map(atom_of).collect()
}

/// A bound on |MV − VD|, for M within a radius of a centre.
///
/// Each product is split exactly into its double and a rest, and so is each sum. With the rests added up apart, the
/// result of k terms errs by at most u times itself and γₖ² times the sum of their sizes (Ogita, Rump and Oishi's Dot2).
fn residual(job: &Job, [centre, radius]: [&Dense<f64>; 2], basis: &Dense<f64>, d: &Dense<f64>) -> Result<Dense<f64>> {
    let (n, mut bound) = (basis.order(), Dense::zeros(basis.order())?);
    let second_order = slack(2 * n).powi(2);
    for j in 0..n {
        job.poll()?;
        let (mut high, mut low, errors) = (vec![0.0; n], vec![0.0; n], bound.column_mut(j));
        for k in 0..n {
            for (column, weight) in [(centre.column(k), basis[(k, j)]), (basis.column(k), -d[(k, j)])] {
                if weight == 0.0 {
                    continue;
                }
                vectorised(
                    #[inline(always)]
                    || {
                        for (((high, low), error), &x) in high.iter_mut().zip(&mut low).zip(&mut *errors).zip(column) {
                            let product = x * weight;
                            let sum = *high + product;
                            let part = sum - *high;
                            *low += ((*high - (sum - part)) + (product - part)) + x.mul_add(weight, -product);
                            (*high, *error) = (sum, *error + second_order * product.abs());
                        }
                    },
                );
            }
        }
        (0..n).for_each(|i| errors[i] += (high[i] + low[i]).abs());
    }
    bound.merge(&radius.by(job, &basis.map(f64::abs)?)?, |x, y| (x + y) * SPARE);
    Ok(bound)
}

/// A bound on the logarithmic norm of a block B, or in discrete time on its norm less 1.
///
/// These follow from the largest eigenvalue of S = (B + Bᵀ)/2 or S = BᵀB, for which Gershgorin's bound is exact if B
/// is a number or a normal pair. A `promise` is kept if it is proved.
pub(super) fn rate(job: &Job, block: &Dense<f64>, promise: Option<f64>, is_discrete: bool) -> Result<f64> {
    let (n, ones) = (block.order(), block.ones());
    let transpose = Dense::with_entries(n, |i, j| block[(j, i)])?;
    let (mut s, errors) = if is_discrete {
        let sizes = transpose.gram_sizes_times(&ones);
        (transpose.by(job, block)?, sizes.iter().map(|size| 2.0 * slack(n) * size + FLOOR).collect::<Vec<_>>())
    } else {
        let s = Dense::with_entries(n, |i, j| (block[(i, j)] + block[(j, i)]) / 2.0)?;
        let errors = s.sizes_times(&ones).iter().map(|size| slack(2) * size + FLOOR).collect();
        (s, errors)
    };
    s.symmetrise(|lower, _| lower);
    let row = |i: usize| {
        (0..n).map(|j| Interval::exactly(if i == j { s[(i, i)] } else { s[(j, i)].abs() })).sum::<Interval>()
    };
    let mut largest = (0..n).map(|i| (row(i).upper + errors[i]).next_up()).fold(Upper::new(f64::MIN), Upper::max).get();
    if let Some(claim) = promise.map(|rate| if is_discrete { (1.0 + rate).powi(2) } else { rate }) {
        s.update(|x| -x);
        s.add_to_diagonal(claim);
        let errors: Vec<f64> = (0..n).map(|i| (errors[i] + slack(1) * s[(i, i)].abs()) * SPARE).collect();
        if claim < largest && is_positive_definite(job, s, &errors)? {
            largest = claim;
        }
    }
    Ok(if is_discrete { (largest.sqrt().next_up() - 1.0).next_up() } else { largest })
}

/// About ‖B⁸‖^(1/8), which is the size of the eigenvalues for a normal block and 0 for a short nilpotent chain.
fn speed(job: &Job, block: &Dense<f64>) -> Result<f64> {
    let size = block.energy().sqrt();
    if size == 0.0 {
        return Ok(0.0);
    }
    let power = (0..3).try_fold(block.map(|x| x / size)?, |power, _| power.by(job, &power))?;
    Ok(size * (0..4).fold(power.energy(), |x, _| x.sqrt()))
}
