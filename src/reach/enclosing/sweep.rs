//! Cuts time into slices, from an instant at 0 onwards, and bounds the tail that is left after each.
//!
//! Each step is a power of two that divides the time, so that all times are exact.

use super::bernstein::{MOST_HALVINGS, from_powers};
use super::model::{Load, Model, Row};
use super::numbers::enclose;
use super::slice::{FLOOR, Net, Slice};
use super::start::{Spread, parameter};
use crate::arith::bound::Upper;
use crate::arith::float::{exponent_of, power_of_two};
use crate::context::Job;
use crate::error::Result;
use crate::verified::{Interval, Kernel, March, slack};

const LATEST: f64 = power_of_two(108);

pub(super) struct Sweep<'a> {
    pub(super) model: &'a Model<'a>,
    load: &'a Load,
    free: March<'a>,
    forced: Option<(March<'a>, &'a Load)>,
    /// The rows that the flows give.
    moving: Vec<usize>,
    /// The others that depend on w, with their weights.
    still: Vec<(usize, Vec<Interval>)>,
    count: usize,
    /// The share of a row's size that may be neglected. It joins the errors.
    pub(super) tolerance: f64,
    degree: usize,
    /// The end of the last slice, and its length. `None` before the first.
    pub(super) time: Option<f64>,
    step: f64,
    /// For each row, a bound on its absolute value so far.
    pub(super) sizes: Vec<f64>,
    /// Bounds on the integrals so far of the size of g and of its error, and what is added to all further errors.
    pushed: Vec<f64>,
    drift: Vec<f64>,
}

/// The rest of time, and whether marching on could make it much smaller.
pub(super) struct Tail {
    pub(super) slice: Slice,
    pub(super) has_settled: bool,
    /// The number of its swings that are inputs.
    rotations: usize,
}

impl<'a> Sweep<'a> {
    /// `None` if a number is out of range.
    pub(super) fn new(
        job: &Job,
        model: &'a Model,
        spread: &Spread,
        load: &'a Load,
        tolerance: f64,
    ) -> Result<Option<Self>> {
        // The first term left out is about 2^(degree + 1)/(degree + 1)! of the fastest mode.
        let degree = [(1e-5, 12), (1e-10, 18)].into_iter().find(|pair| tolerance >= pair.0).map_or(24, |pair| pair.1);
        // A step holds its coefficients and its control points. Each halving adds as much as the latter, after a poll.
        job.admit_dense(2 * (degree + 1) * model.rows.len(), spread.count + model.ranges.len())?;
        let Some(free) = model.free.march(job)? else { return Ok(None) };
        let forced = match &model.forced {
            Some((part, load)) => part.march(job)?.map(|march| (march, load)),
            None => None,
        };
        let (mut moving, mut still) = (Vec::new(), Vec::new());
        for (at, row) in model.rows.iter().enumerate() {
            match row {
                Row::Now(_) => moving.push(at),
                Row::AtStart(form) => {
                    let weight =
                        |(v, x): &(_, _)| Ok((parameter(model.problem, *v), enclose(job, model.problem.field(), x)?));
                    still.push((at, spread.combine(form.iter().map(weight).collect::<Result<Vec<_>>>()?)));
                }
                Row::Time => {}
            }
        }
        let (zeros, count) = (vec![0.0; model.rows.len()], spread.count);
        let (sizes, pushed, drift) = (vec![FLOOR; zeros.len()], zeros.clone(), zeros);
        let is_whole =
            forced.is_some() == model.forced.is_some() && still.iter().flat_map(|row| &row.1).all(|x| x.size() < 1e100);
        let sweep = Self {
            model,
            load,
            free,
            forced,
            moving,
            still,
            count,
            tolerance,
            degree,
            time: None,
            step: 0.0,
            sizes,
            pushed,
            drift,
        };
        Ok(is_whole.then_some(sweep))
    }

    /// About the nanoseconds that the next slice takes.
    pub(super) fn cost(&self) -> usize {
        let degree = if self.model.is_discrete() { 1 } else { self.degree };
        let forced = self.forced.as_ref().map_or(0, |(march, load)| march.cost(&load.columns, degree));
        1000 + self.free.cost(&self.load.columns, degree)
            + forced
            + self.sizes.len() * (self.count + 8) * degree * (degree + 8) / 8
    }

    /// Starts at a later `time` and not at 0, with every disturbance held in the middle of its range. Says whether that
    /// is a multiple of the [`first_step`](Self::first_step), and the numbers are still in range.
    pub(super) fn leap(&mut self, job: &Job, time: f64) -> Result<bool> {
        let (step, columns) = (self.first_step(), &self.load.columns);
        self.forced = None;
        let is_whole = time % step == 0.0 && time / step < power_of_two(50);
        let is_in_range = is_whole && self.free.leap(job, step, (time / step) as u64, columns)?;
        (self.time, self.step) = (Some(time - f64::from(self.model.is_discrete())), step);
        Ok(is_in_range)
    }

    pub(super) fn first_step(&self) -> f64 {
        if self.model.is_discrete() { 1.0 } else { self.longest_step(0.0) }
    }

    #[expect(clippy::disallowed_methods, reason = "the bounds hold for any step")]
    fn longest_step(&self, time: f64) -> f64 {
        let marches = self.forced.iter().map(|forced| &forced.0).chain([&self.free]);
        let whole = power_of_two(exponent_of(self.model.horizon.upper.clamp(1.0 / LATEST, LATEST)));
        marches.map(|march| march.longest_step(time)).fold(whole, f64::min)
    }

    /// `None` once the numbers leave the range of doubles.
    pub(super) fn next(&mut self, job: &Job) -> Result<Option<Slice>> {
        job.poll()?;
        let Some(time) = self.time else {
            let kernel = self.free.instant(job, &self.load.columns)?;
            let is_in_range = !self.model.is_discrete() || self.free.advance();
            return Ok(is_in_range.then(|| self.slice([0.0, 0.0], 0.0, (kernel, None), 1)));
        };
        let tolerances: Vec<f64> = self.moving.iter().map(|&row| self.tolerance * self.sizes[row]).collect();
        self.free.drop_faded(&self.load.columns, &tolerances, false);
        if let Some((march, load)) = &mut self.forced {
            march.drop_faded(&load.columns, &tolerances, true);
        }
        // In discrete time the forced flow is a step behind, since an input shows in the next state.
        let is_discrete = self.model.is_discrete();
        if !is_discrete {
            let longest = self.longest_step(time);
            self.step = if time == 0.0 { longest } else { self.step };
            while 2.0 * self.step <= longest && time % (2.0 * self.step) == 0.0 {
                self.step *= 2.0;
            }
        }
        let (step, degree) = if is_discrete { (1.0, 0) } else { (self.step, self.degree) };
        let take = |march: &mut March, load: &Load| match is_discrete {
            true => march.instant(job, &load.columns).map(|kernel| march.advance().then_some(kernel)),
            false => march.step(job, step, &load.columns, degree),
        };
        let Some(free) = take(&mut self.free, self.load)? else { return Ok(None) };
        let forced = self.forced.as_mut().map(|(march, load)| take(march, load)).transpose()?;
        if matches!(forced, Some(None)) || time > LATEST || time > step * power_of_two(51) {
            return Ok(None);
        }
        let span = [if is_discrete { time + step } else { time }, time + step];
        Ok(Some(self.slice(span, step, (free, forced.flatten()), degree + 1)))
    }

    /// The control points of a kernel, with a bound for each row on its error and on the 1-norm of its values.
    ///
    /// The error takes in what is rounded later: the change of basis, two rounds of halvings, the combination of rows,
    /// and the sums over columns and control points. Each costs so many roundings of that norm.
    fn net(&self, mut kernel: Kernel, points: usize, cols: usize) -> (Net, Vec<[f64; 2]>) {
        let (mut net, mut bounds) = (Net::zero(points, self.sizes.len(), cols), vec![[0.0; 2]; self.sizes.len()]);
        let rows = || self.moving.iter().cycle();
        for (&row, values) in rows().zip(kernel.coefficients.chunks_exact(cols)) {
            bounds[row][1] += values.iter().map(|x| x.abs()).sum::<f64>();
        }
        if !kernel.coefficients.is_empty() {
            from_powers(&mut kernel.coefficients, points);
        }
        for (at, (&row, values)) in rows().zip(kernel.coefficients.chunks_exact(cols)).enumerate() {
            net.at_mut(at / self.moving.len(), row).copy_from_slice(values);
        }
        let later = slack((points - 1) * (2 * MOST_HALVINGS + 8) + self.sizes.len() + 2 * cols + 16);
        for (&row, error) in self.moving.iter().zip(kernel.errors) {
            let size = net.size(row);
            bounds[row] = [error + slack(points) * bounds[row][1] + later * size, size];
        }
        (net, bounds)
    }

    /// The free part, with the rows that no flow gives.
    fn free_net(&self, [from, to]: [f64; 2], kernel: Kernel, points: usize) -> (Net, Vec<[f64; 2]>) {
        let (mut net, mut bounds) = self.net(kernel, points, self.count);
        let later = |halved: usize| slack(halved * MOST_HALVINGS + self.sizes.len() + 2 * self.count + 16);
        for (row, weights) in &self.still {
            (0..points)
                .for_each(|k| net.at_mut(k, *row).iter_mut().zip(weights).for_each(|(x, weight)| *x = weight.centre()));
            let size = net.size(*row);
            bounds[*row] = [weights.iter().map(|x| x.radius()).sum::<f64>() + later(points - 1) * size, size];
        }
        if let Some(row) = self.model.rows.iter().position(|row| *row == Row::Time) {
            (0..points)
                .for_each(|k| net.at_mut(k, row)[0] = from + (to - from) * k as f64 / (points - 1).max(1) as f64);
            bounds[row] = [later(points - 1) * to, to];
        }
        (net, bounds)
    }

    fn slice(
        &mut self,
        [from, to]: [f64; 2],
        lags: f64,
        (free, forced): (Kernel, Option<Kernel>),
        points: usize,
    ) -> Slice {
        let (free, bounds) = self.free_net([from, to], free, points);
        let (forced, pushes) = match forced {
            Some(kernel) => self.net(kernel, points, self.model.ranges.len()),
            None => (Net::zero(0, free.rows, 0), Vec::new()),
        };
        for (row, [error, size]) in pushes.into_iter().enumerate() {
            self.drift[row] = (self.drift[row] + lags * error).next_up();
            self.pushed[row] = (self.pushed[row] + lags * size).next_up();
        }
        let errors = self.errors(&bounds, &[]);
        for (row, size) in self.sizes.iter_mut().enumerate() {
            *size = Upper::new(*size).max((bounds[row][1] + self.pushed[row] + errors[row]) * (1.0 + 1e-9)).get();
        }
        self.time = Some(to);
        Slice { from, to, free, forced, lags, swings: Vec::new(), errors }
    }

    fn errors(&self, bounds: &[[f64; 2]], more: &[f64]) -> Vec<f64> {
        let error =
            |row: usize| bounds[row][0] + self.drift[row] + slack(8) * self.pushed[row] + more.get(row).unwrap_or(&0.0);
        (0..bounds.len()).map(|row| Upper::new(error(row) * (1.0 + 1e-9) + FLOOR).get()).collect()
    }

    /// All times after the last slice, if they have a bound. A row that is the time is right only at its beginning.
    pub(super) fn tail(&self) -> Option<Tail> {
        let (time, tail) = (self.time?, self.free.tail(&self.load.columns, self.load.outlook.as_ref()?));
        let integrals = match &self.forced {
            Some((march, load)) => march.tail_integrals(load.outlook.as_ref()?)?,
            None => vec![[0.0; 2]; self.moving.len()],
        };
        let rows = self.sizes.len();
        let (mut more, mut swings, mut has_settled) =
            (vec![0.0; rows], vec![vec![[0.0; 2]; rows]; tail.swings.len()], true);
        for (at, &row) in self.moving.iter().enumerate() {
            swings.iter_mut().zip(&tail.swings).for_each(|(swing, given)| swing[row] = given[at]);
            let swung: f64 = swings.iter().map(|swing| swing[row][0].abs() + swing[row][1].abs()).sum();
            more[row] = integrals[at][0] + slack(rows + swings.len() + 8) * swung;
            has_settled &= tail.transients[at] + integrals[at][1] <= self.tolerance * self.sizes[row] + 1e-130;
        }
        let from = time + f64::from(self.model.is_discrete());
        let (free, bounds) = self.free_net([from, from], Kernel { coefficients: tail.centre, errors: tail.errors }, 1);
        let (errors, forced) = (self.errors(&bounds, &more), Net::zero(0, rows, 0));
        let slice = Slice { from, to: self.model.horizon.upper, free, forced, lags: 0.0, swings, errors };
        Some(Tail { slice, has_settled, rotations: tail.rotations })
    }

    /// If all that swings in the `tail` is an input and they share a period, returns the time at which that has passed.
    ///
    /// From now on the rows are a periodic function, within the errors of the tail. So any later value is within twice
    /// those of one in the coming period, and they are added to the errors of all further slices.
    pub(super) fn fold(&mut self, tail: &Tail) -> Option<f64> {
        let (period, Tail { slice: tail, rotations, .. }) = (self.model.period?, tail);
        if *rotations != tail.swings.len() || self.model.rows.contains(&Row::Time) {
            return None;
        }
        self.drift.iter_mut().zip(&tail.errors).for_each(|(drift, error)| *drift += 2.0 * error);
        Some((tail.from + period).next_up())
    }
}
