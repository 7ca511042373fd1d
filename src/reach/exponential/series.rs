//! The real part of Σ qⱼ(t)·e^(λⱼt) in balls, and two proofs that it or a derivative has no root in an interval: one term
//! outweighs the others, or one Taylor coefficient does. A polynomial is such a sum with the single λ = 0.

use dashu_int::IBig;

use crate::arith::ball::{Ball, Disc, Magnitude};
use crate::context::Job;
use crate::error::Result;

const ONE: Magnitude = Magnitude::power_of_two(0);

/// By rising rate, and then by rising frequency; not empty.
#[derive(Default)]
pub(super) struct Series(pub(super) Vec<Summand>);

pub(super) struct Summand {
    /// The index of the first summand with this very rate.
    pub(super) rank: usize,
    pub(super) rate: Ball,
    pub(super) frequency: Ball,
    pub(super) coefficients: Vec<Disc>,
}

/// What a Taylor expansion shows of an interval.
pub(super) enum Slope {
    /// Over the exponential of this summand's rate, the function's derivative of this order has no root there.
    Steady { order: usize, summand: usize },
    /// The interval is too wide.
    Wide,
    /// The precision is too low.
    Blurred,
}

pub(super) fn most(ball: &Ball) -> Magnitude {
    ball.centre.size()[1] + ball.radius
}

pub(super) fn least(ball: &Ball) -> Magnitude {
    ball.centre.size()[0].minus(ball.radius)
}

/// An upper bound on xᵏ.
fn power(x: Magnitude, k: usize) -> Magnitude {
    if k == 0 {
        return ONE;
    }
    let half = power(x, k / 2);
    if k % 2 == 1 { half * half * x } else { half * half }
}

/// An upper bound on |q| within `radius` of 0.
fn majorant(q: &[Disc], radius: Magnitude) -> Magnitude {
    q.iter().rev().fold(Magnitude::ZERO, |sum, c| sum * radius + c.most())
}

/// The coefficients of q(centre + radius·u).
fn shifted(job: &Job, q: &[Disc], [centre, radius]: [&Disc; 2], bits: usize) -> Result<Vec<Disc>> {
    let (mut q, mut scale) = (q.to_vec(), Disc::from(&IBig::ONE));
    for done in 0..q.len() {
        job.poll()?;
        for k in (done..q.len() - 1).rev() {
            q[k] = q[k].add(&q[k + 1].mul(centre, bits), bits);
        }
        (q[done], scale) = (q[done].mul(&scale, bits), scale.mul(radius, bits));
    }
    Ok(q)
}

impl Summand {
    /// Its rate less that of another.
    fn excess(&self, other: &Self, bits: usize) -> Ball {
        if self.rank == other.rank { Ball::integer(&IBig::ZERO, bits) } else { self.rate.sub(&other.rate, bits) }
    }

    fn exponent(&self, other: &Self, bits: usize) -> Disc {
        Disc::from([self.excess(other, bits), self.frequency.clone()])
    }
}

impl Series {
    pub(super) fn polynomial(coefficients: Vec<Ball>) -> Self {
        let (zero, coefficients) = (Ball::integer(&IBig::ZERO, 1), coefficients.into_iter().map(Disc::from).collect());
        Self(vec![Summand { rank: 0, rate: zero.clone(), frequency: zero, coefficients }])
    }

    fn last(&self) -> &Summand {
        &self.0[self.0.len() - 1]
    }

    /// The value over the exponential of the highest rate.
    pub(super) fn value(&self, job: &Job, t: &Ball, bits: usize) -> Result<Ball> {
        let (t, mut sum) = (Disc::from(t.clone()), Disc::from(&IBig::ZERO));
        for summand in &self.0 {
            let factor = summand.exponent(self.last(), bits).mul(&t, bits).exp(job, bits)?;
            sum = sum.add(&t.evaluate(job, summand.coefficients.iter().cloned(), bits)?.mul(&factor, bits), bits);
        }
        Ok(sum.real_part())
    }

    /// A guess at the summand and the power of the largest term at t.
    fn leader(&self, t: &Ball, bits: usize) -> (usize, usize) {
        let mut best = (Magnitude::ZERO, (0, 0));
        for (index, summand) in self.0.iter().enumerate() {
            let mut factor = summand.excess(self.last(), bits).times(t).exp_above().unwrap_or(ONE);
            for (k, c) in summand.coefficients.iter().enumerate() {
                if c.most() * factor > best.0 {
                    best = (c.most() * factor, (index, k));
                }
                factor = factor * most(t);
            }
        }
        best.1
    }

    /// `true` only if one term outweighs all the others from `near` to `far`, or for ever. Neither end is 0, they have
    /// one sign, and `near` is nearer to 0.
    ///
    /// The ratio of two terms is c·tᵏ·e^(δt). Each factor is monotone, and the product falls from where k + δt < 0.
    pub(super) fn is_dominated(&self, job: &Job, near: &Ball, far: Option<&Ball>, bits: usize) -> Result<bool> {
        let top = (self.last().rank, self.0[self.last().rank].coefficients.len() - 1);
        let (index, degree) = far.map_or(top, |_| self.leader(near, bits));
        let (leader, mut others) = (&self.0[index], Magnitude::ZERO);
        for (at, summand) in self.0.iter().enumerate() {
            job.poll()?;
            let excess = summand.excess(leader, bits);
            let exponents = [near, far.unwrap_or(near)].map(|t| excess.times(t));
            let [Some(first), Some(last)] = exponents.each_ref().map(Ball::exp_above) else { return Ok(false) };
            let rise = Magnitude::new(summand.coefficients.len().saturating_sub(degree + 1) as f64, 0);
            let falls = if summand.rank == leader.rank { rise.is_zero() } else { least(&exponents[0]) > rise };
            if far.is_none() && !falls {
                return Ok(false);
            }
            for (k, c) in summand.coefficients.iter().enumerate().filter(|&(k, _)| (at, k) != (index, degree)) {
                let base = if k > degree { most(far.unwrap_or(near)) } else { ONE / least(near) };
                others = others + c.most() * power(base, k.abs_diff(degree)) * if first > last { first } else { last };
            }
        }
        Ok(leader.frequency.is_zero() && others < leader.coefficients[degree].least())
    }

    /// The least order of a derivative that is seen to have no root within `radius` of `centre`.
    ///
    /// With t = centre + radius·u, each summand is q(u)·e^(au). It is replaced by q times the first N terms of the
    /// exponential series, which on the disc |u| ≤ 2 errs by at most |q|·e^|2a|·|2a|ᴺ/N!. For a large a, N is 0. With
    /// P the sum of these polynomials and E that of the errors, Cauchy's estimate shows that the m-th derivative over m!
    /// lies within Σ C(k, m)·|Pₖ| + E of Pₘ, for k > m and any u in [−1, 1].
    pub(super) fn slope(&self, job: &Job, centre: &Ball, radius: &Ball, bits: usize) -> Result<Slope> {
        let (summand, two) = (self.leader(centre, bits).0, Magnitude::power_of_two(1));
        let (leader, frame) = (&self.0[summand], [centre, radius].map(|ball| Disc::from(ball.clone())));
        let enough = majorant(&leader.coefficients, most(centre)) * Magnitude::power_of_two(8 - bits as i64 / 2);
        let (mut taylor, mut omitted, mut noise) = (Vec::<Disc>::new(), Magnitude::ZERO, Magnitude::ZERO);
        for own in &self.0 {
            let (exponent, q) = (own.exponent(leader, bits), shifted(job, &own.coefficients, frame.each_ref(), bits)?);
            let (at_centre, a) = (exponent.mul(&frame[0], bits), exponent.mul(&frame[1], bits));
            let reach = Ball { radius: at_centre.radius + two * a.most(), centre: at_centre.re.clone() };
            let Some(growth) = reach.exp_above() else { return Ok(Slope::Wide) };
            let mut error = majorant(&q, two) * growth;
            if a.most() > two {
                omitted = omitted + error;
                continue;
            }
            if error > enough || own.rank == leader.rank {
                let mut term = at_centre.exp(job, bits)?;
                for n in 0.. {
                    job.poll()?;
                    taylor.resize(taylor.len().max(n + q.len()), Disc::from(&IBig::ZERO));
                    taylor[n..].iter_mut().zip(&q).for_each(|(sum, c)| *sum = sum.add(&c.mul(&term, bits), bits));
                    error = error * two * a.most() / Magnitude::new(n as f64 + 1.0, 0);
                    if error <= enough {
                        break;
                    }
                    term = term.mul(&a, bits).over(n as u32 + 1, bits);
                }
            }
            noise = noise + error;
        }
        let taylor: Vec<Ball> = taylor.iter().map(Disc::real_part).collect();
        for (order, c) in taylor.iter().enumerate() {
            job.poll()?;
            let (size, mut others, mut binomial) = (least(c), omitted + noise, ONE);
            let mut later = taylor.iter().enumerate().skip(order + 1);
            while let Some((k, c)) = later.next().filter(|_| others < size) {
                binomial = binomial * Magnitude::new(k as f64, 0) / Magnitude::new((k - order) as f64, 0);
                others = others + binomial * most(c);
            }
            if others < size {
                return Ok(Slope::Steady { order, summand });
            }
        }
        let noise = taylor.iter().fold(noise, |noise, c| noise + c.radius) * Magnitude::power_of_two(6);
        Ok(if omitted > noise || taylor.iter().any(|c| least(c) > noise) { Slope::Wide } else { Slope::Blurred })
    }
}
