use super::{RationalRows, Reading, Rounded, TIMES, Tally, Time, certificate, decide, doubles, poles, roots};
use crate::arith::float::power_of_two;
use crate::arith::random::Random;
use crate::context::with_job;
use crate::stability::Verdict;
use crate::stability::finding::Method;

/// A square matrix of doubles, by rows.
struct Sample {
    n: usize,
    entries: Vec<f64>,
}

impl Sample {
    /// Block triangular, with the `special` blocks first, then stable entries, and `coupling` above those.
    fn with_blocks(random: &mut Random, time: Time, n: usize, special: &[&[f64]], coupling: i64) -> Self {
        let (mut entries, mut start) = (vec![0.0; n * n], 0);
        for block in special {
            let size = block.len().isqrt();
            (0..size * size).for_each(|k| entries[(start + k / size) * n + start + k % size] = block[k]);
            start += size;
        }
        for j in start..n {
            let (low, high) = if time == Time::Continuous { (-40, -4) } else { (-6, 6) };
            entries[j * n + j] = random.between(low, high) as f64 / 8.0;
            (0..j).for_each(|i| entries[i * n + j] = random.between(-coupling, coupling) as f64 / 64.0);
        }
        Self { n, entries }
    }

    /// A similarity by shears, which is exact for short entries and makes the matrix irreducible.
    fn hidden(mut self, random: &mut Random) -> Self {
        let n = self.n;
        for (i, j) in (1..n).map(|i| (i, 0)).chain((1..n).map(|j| (0, j))) {
            let sign = (2 * random.between(0, 1) - 1) as f64 / if n > 20 { 8.0 } else { 1.0 };
            (0..n).for_each(|k| self.entries[i * n + k] += sign * self.entries[j * n + k]);
            (0..n).for_each(|k| self.entries[k * n + j] -= sign * self.entries[k * n + i]);
        }
        self
    }

    fn nudged(mut self, random: &mut Random) -> Self {
        for _ in 0..random.between(0, 3) {
            let x = &mut self.entries[random.between(0, (self.n * self.n) as i64 - 1) as usize];
            let ulps = random.between(-3, 3) << [0, 0, 0, 6, 12, 24][random.between(0, 5) as usize];
            *x += crate::arith::bound::Upper::new(x.abs()).max(0.125).get() * f64::EPSILON * ulps as f64;
        }
        self
    }

    /// A diagonal similarity by powers of two up to 2^`spread`, and a factor 2^`size`. Entries may round.
    fn scaled(mut self, random: &mut Random, spread: i64, size: i32) -> Self {
        let scales: Vec<f64> = (0..self.n).map(|_| power_of_two(random.between(-spread, spread) as i32)).collect();
        for (k, x) in self.entries.iter_mut().enumerate() {
            *x = *x * scales[k / self.n] / scales[k % self.n] * power_of_two(size / 2) * power_of_two(size / 2);
        }
        self
    }
}

/// A simple real eigenvalue, a pair, a Jordan block, and a pair in resonance, all on the boundary.
fn boundary_blocks(time: Time) -> [&'static [f64]; 4] {
    match time {
        Time::Continuous => [
            &[0.0],
            &[0.0, 1.0, -2.0, 0.0],
            &[0.0, 1.0, 0.0, 0.0],
            &[0.0, 1.0, 1.0, 0.0, -1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -1.0, 0.0],
        ],
        Time::Discrete => [
            &[1.0],
            &[0.0, 1.0, -1.0, 0.5],
            &[-1.0, 1.0, 0.0, -1.0],
            &[0.0, 1.0, 1.0, 0.0, -1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -1.0, 0.0],
        ],
    }
}

/// Checks `cases` matrices within a few ulps of the boundary, after `change`.
fn near_the_boundary(seed: u64, cases: usize, coupling: i64, change: fn(Sample, &mut Random, Time) -> Sample) -> Tally {
    let (mut random, mut tally) = (Random::new(seed), Tally::default());
    for case in 0..cases {
        let (time, reading) = (TIMES[case % 2], [Reading::Typed, Reading::Binary][case / 2 % 2]);
        let pick = |_| boundary_blocks(time)[[0, 0, 0, 1, 1, 2, 3][random.between(0, 6) as usize]];
        let special: Vec<&[f64]> = (0..[1, 1, 0, 1, 2][case % 5]).map(pick).collect();
        let least = special.iter().map(|block| block.len().isqrt()).sum::<usize>().max(2);
        let n = least + random.between(0, if case % 23 == 0 { 13 } else { 3 }) as usize;
        let sample = Sample::with_blocks(&mut random, time, n, &special, coupling).hidden(&mut random);
        let sample = change(sample.nudged(&mut random), &mut random, time);
        with_job(|job| tally.check(job, &doubles(&sample.entries, reading), time)).unwrap();
    }
    tally
}

#[test]
fn within_a_few_ulps_of_the_boundary() {
    let tally = near_the_boundary(1, 1500, 64, |sample, _, _| sample);
    tally.has(&["inertia stable", "inertia unbounded", "deflation marginal", "deflation unbounded"], 20);
}

#[test]
fn badly_scaled() {
    let tally = near_the_boundary(2, 400, 64, |sample, random, time| {
        let size = if time == Time::Continuous { random.between(-400, 400) as i32 } else { 0 };
        sample.scaled(random, 250, size)
    });
    tally.has(&["quick stable", "inertia unbounded", "deflation marginal"], 5);
}

#[test]
fn subnormal() {
    let tally = near_the_boundary(3, 300, 64, |sample, random, time| match time {
        Time::Continuous => sample.scaled(random, 2, -1062),
        Time::Discrete => {
            let mut sample = sample.scaled(random, 2, 0);
            let n = sample.n;
            (1..n).for_each(|j| sample.entries[j] *= power_of_two(-1000) * power_of_two(-30));
            (1..n).for_each(|i| sample.entries[i * n] *= power_of_two(1000));
            sample
        }
    });
    tally.has(&["quick stable", "quick unbounded"], 5);
}

#[test]
fn strongly_non_normal() {
    near_the_boundary(4, 600, 1 << 16, |sample, _, _| sample)
        .has(&["quick stable", "long stable", "long unbounded", "whole marginal"], 5);
}

#[test]
fn rounded_markov_chains_and_their_generators() {
    let (mut random, mut tally) = (Random::new(5), Tally::default());
    for case in 0..400 {
        let (n, time) = (random.between(2, 6) as usize, TIMES[case % 2]);
        let (mut entries, rounded) = (Vec::new(), |x: f64| if case % 3 == 0 { (x * 1e4).round() / 1e4 } else { x });
        for i in 0..n {
            let mut row: Vec<i64> = (0..n).map(|_| random.between(0, 9)).collect();
            let total = row.iter().sum::<i64>().max(1);
            row[i] -= if time == Time::Continuous { total } else { 0 };
            entries.extend(row.iter().map(|&weight| weight as f64 / total as f64).map(rounded));
        }
        for reading in [Reading::Typed, Reading::Binary] {
            let a = doubles(&entries, reading);
            let a = if case % 4 < 2 { a } else { a.transpose().unwrap() };
            with_job(|job| tally.check(job, &a, time)).unwrap();
        }
    }
    tally.has(&["perron stable", "perron unbounded", "structure marginal"], 50);
}

#[test]
fn sparse_couplings_of_marginal_blocks() {
    let (mut random, mut tally) = (Random::new(6), Tally::default());
    for case in 0..300 {
        let time = TIMES[case % 2];
        let blocks = [boundary_blocks(time)[0], boundary_blocks(time)[1], &[-0.5], &[-0.5], &[0.0, 1.0, -1.0, 0.0]];
        let count = random.between(2, if case % 10 < 2 { 24 } else { 7 });
        let special: Vec<&[f64]> = (0..count).map(|_| blocks[random.between(0, 4) as usize]).collect();
        let n = special.iter().map(|block| block.len().isqrt()).sum();
        let mut sample = Sample::with_blocks(&mut random, time, n, &special, 0);
        for _ in 0..n {
            let (i, j) = (random.between(0, n as i64 - 1) as usize, random.between(0, n as i64 - 1) as usize);
            if i + 1 < j {
                sample.entries[i * n + j] = random.between(-1, 1) as f64;
            }
        }
        with_job(|job| tally.check(job, &doubles(&sample.entries, Reading::Typed), time)).unwrap();
    }
    tally.has(&["blocks marginal", "blocks unbounded"], 40);
}

#[test]
fn large_matrices_of_known_spectrum_need_no_exact_polynomial() {
    let mut random = Random::new(7);
    for time in TIMES {
        let [real, pair, jordan, _] = boundary_blocks(time);
        let cases: [(&[&[f64]], _, _, _); 5] = [
            (&[], Verdict::Stable, Method::Certificate, (0, 0)),
            (&[&[1.25], &[2.0]], Verdict::Unbounded, Method::Certificate, (0, 2)),
            (&[real, &[1.25]], Verdict::Unbounded, Method::Certificate, (1, 1)),
            (&[real, pair, pair], Verdict::Marginal, Method::Deflation, (5, 0)),
            (&[jordan, pair], Verdict::Unbounded, Method::Deflation, (4, 0)),
        ];
        for (special, verdict, method, counts) in cases {
            let sample = Sample::with_blocks(&mut random, time, 70, special, 2).hidden(&mut random);
            let a = doubles(&sample.entries, Reading::Binary);
            let (finding, poles) =
                with_job(|job| (decide::decide(job, &a, time).unwrap(), poles::count(job, &a, time)));
            assert_eq!((finding.verdict(), finding.method), (verdict, method), "{time:?} {special:?}");
            assert_eq!(poles.map(|poles| (poles.boundary, poles.unstable)), Ok(counts));
        }
    }
}

#[test]
fn two_classes_that_drive_each_other() {
    let (mut random, mut tally) = (Random::new(8), Tally::default());
    for case in 0..900 {
        let m = random.between(1, 4) as usize;
        let n = 2 * m + usize::from(case % 5 == 0);
        let (mut entries, masses) = (vec![0.0; n * n], Vec::from_iter((0..n).map(|_| random.between(1, 4) as f64)));
        for (i, j) in (0..m).flat_map(|i| (m..n).map(move |j| (i, j))) {
            let (x, k) = (random.between(-1, 2) as f64, j - m);
            if case % 5 < 2 {
                (entries[i * n + j], entries[j * n + i]) = (x * masses[i], -x * masses[j]);
            } else if k == i {
                entries[i * n + j] = 1.0;
                entries[j * n + i] -= f64::from(case % 5 == 2) * x;
            } else if k < i {
                for (from, to) in [(i, k), (k, i)] {
                    entries[(m + from) * n + to] += x / masses[from];
                    entries[(m + from) * n + from] -= x / masses[from];
                }
            }
        }
        if case % 7 == 0 {
            entries[(n - 1) * n] += 0.5;
        }
        with_job(|job| tally.check(job, &doubles(&entries, Reading::Typed), Time::Continuous)).unwrap();
    }
    tally.has(&["undamped marginal", "undamped unbounded"], 100);
}

#[test]
fn long_chains_need_no_exact_polynomial() {
    let n = 160;
    let banded = |bands: &[(isize, f64)], rows: std::ops::Range<usize>, entries: &mut [f64]| {
        for (i, &(offset, x)) in rows.flat_map(|i| bands.iter().map(move |band| (i, band))) {
            i.checked_add_signed(offset).filter(|&j| j < n).inspect(|&j| entries[i * n + j] = x);
        }
    };
    let [mut springs, mut drifting, mut rising] = [(); 3].map(|()| vec![0.0; n * n]);
    banded(&[(-1, -0.3), (1, 1.7)], 0..n, &mut springs);
    banded(&[(-1, 1.0), (0, -3.1), (1, 2.3)], 0..n, &mut drifting);
    banded(&[(-1, 1.0), (0, -3.0), (1, 2.3)], 0..n, &mut rising);
    for (entries, verdict) in [(springs, Verdict::Marginal), (drifting, Verdict::Stable), (rising, Verdict::Unbounded)]
    {
        let finding =
            with_job(|job| decide::decide(job, &doubles(&entries, Reading::Typed), Time::Continuous)).unwrap();
        assert!(finding.verdict() == verdict && finding.method <= Method::Certificate, "{finding:?}");
    }
}

#[test]
fn stiff_and_far_from_normal_matrices_need_no_exact_polynomial() {
    let (mut random, n) = (Random::new(9), 66);
    for (time, is_stiff) in [(Time::Continuous, true), (Time::Continuous, false), (Time::Discrete, false)] {
        let mut sample = Sample::with_blocks(&mut random, time, n, &[], if is_stiff { 0 } else { 250 });
        for (k, x) in sample.entries.iter_mut().enumerate().filter(|_| is_stiff) {
            *x *= 0.56_f64.powi((k / n) as i32);
        }
        for _ in 0..3 * n {
            let [i, j] = [(); 2].map(|()| random.between(0, n as i64 - 1) as usize);
            for (step, across) in [(n, 1), (1, n)].into_iter().filter(|_| i != j) {
                for (p, q) in (0..n).map(|k| (i * step + k * across, j * step + k * across)) {
                    let (x, y) = (sample.entries[p], sample.entries[q]);
                    (sample.entries[p], sample.entries[q]) = (0.6 * x + 0.8 * y, 0.6 * y - 0.8 * x);
                }
            }
        }
        let a = doubles(&sample.entries, Reading::Binary);
        with_job(|job| {
            let enclosure = certificate::enclose(job, &Rounded::new(job, &a)?, time, None)?.unwrap();
            assert!(certificate::inertia(job, &enclosure)?.is_none(), "{time:?} {is_stiff}");
            let counts = roots::count(job, &RationalRows::new(job, &a)?.charpoly(job)?, time)?;
            let found = certificate::long_inertia(job, &a, &enclosure)?.and_then(|finding| finding.poles);
            assert_eq!(found, Some(counts), "{time:?} {is_stiff}");
            crate::Result::Ok(())
        })
        .unwrap();
    }
}
