//! Boundedness, poles and growth for entries with square roots.
//!
//! Such a matrix has no real form with its verdict: [√2 − 1] decays, and its conjugate [−√2 − 1] grows. So its own
//! eigenvalues are found over the field of its entries, and each is compared with the boundary exactly.

use std::cmp::Ordering;

use super::rate::{Growth, Leader, Question, SHOWN_DIGITS, side};
use crate::algebraic::{Algebraic, AlgebraicMatrix};
use crate::arith::float::Precision;
use crate::context::{Context, Job};
use crate::error::Result;
use crate::jordan::Operator;
use crate::stability::{Boundedness, Poles, Time, Verdict, fragile_warning, is_robust};

/// The eigenvalue that decides boundedness.
enum Worst {
    Inside,
    /// With the size of its largest Jordan block.
    Boundary(Algebraic, usize),
    Beyond(Algebraic),
}

impl AlgebraicMatrix {
    /// As [`Matrix::bounded`](crate::Matrix::bounded).
    pub fn bounded(&self, context: &Context, time: Time) -> Result<Boundedness> {
        context.run(|job| {
            let (inside, boundary, beyond) = time.places();
            let name = |value: Algebraic| value.mention(job, SHOWN_DIGITS).map(|name| format!("the eigenvalue {name}"));
            let (verdict, reason) = match self.worst(job, time)? {
                Worst::Inside => (Verdict::Stable, format!("every eigenvalue lies {inside}")),
                Worst::Beyond(value) => (Verdict::Unbounded, format!("{} lies {beyond}", name(value)?)),
                Worst::Boundary(value, 1) => {
                    let others = format!("none there has a Jordan block larger than 1, and none lies {beyond}");
                    (Verdict::Marginal, format!("{} lies {boundary}, {others}", name(value)?))
                }
                Worst::Boundary(value, size) => {
                    (Verdict::Unbounded, format!("{} lies {boundary} with a Jordan block of size {size}", name(value)?))
                }
            };
            let fragile =
                self.is_rounded && !is_robust(job, &self.approximation(job)?, time, Precision::Double, verdict)?;
            let warning = fragile.then(|| fragile_warning(verdict));
            Ok(Boundedness { verdict, reason, method: "exact", fragile, binary_verdict: None, warning })
        })
    }

    /// As [`Matrix::poles`](crate::Matrix::poles).
    pub fn poles(&self, context: &Context, time: Time) -> Result<Poles> {
        context.run(|job| {
            let mut poles = Poles::default();
            for (value, multiplicity) in self.eigenvalues(job)? {
                *match side(job, &value, time)? {
                    Ordering::Less => &mut poles.stable,
                    Ordering::Equal => &mut poles.boundary,
                    Ordering::Greater => &mut poles.unstable,
                } += multiplicity;
            }
            Ok(poles)
        })
    }

    /// As [`Matrix::growth`](crate::Matrix::growth).
    pub fn growth(&self, context: &Context, time: Time, digits: usize) -> Result<Growth> {
        context.run(|job| {
            let question = Question::new(job, time, digits, self.order())?;
            let ((a, primaries), mut leaders) = (Operator::of_algebraic(job, self)?, Vec::new());
            for primary in primaries {
                let size = a.blocks(job, &primary)?[0];
                leaders.extend(primary.roots.into_iter().map(|root| Leader::exact(root, size)));
            }
            question.answer(question.pruned(leaders)?, true)
        })
    }

    /// As [`Matrix::grows_within`](crate::Matrix::grows_within).
    pub fn grows_within(&self, context: &Context, time: Time, degree: usize) -> Result<bool> {
        Ok(match context.run(|job| self.worst(job, time))? {
            Worst::Inside => true,
            Worst::Boundary(_, size) => size - 1 <= degree,
            Worst::Beyond(_) => false,
        })
    }

    /// The distinct eigenvalues with their multiplicities.
    pub(super) fn eigenvalues(&self, job: &Job) -> Result<Vec<(Algebraic, usize)>> {
        let (_, primaries) = Operator::of_algebraic(job, self)?;
        Ok(primaries.into_iter().flat_map(|p| p.counted()).collect())
    }

    fn worst(&self, job: &Job, time: Time) -> Result<Worst> {
        let ((a, primaries), mut worst) = (Operator::of_algebraic(job, self)?, Worst::Inside);
        for primary in primaries {
            let mut on_boundary = None;
            for root in &primary.roots {
                match side(job, root, time)? {
                    Ordering::Greater => return Ok(Worst::Beyond(root.clone())),
                    Ordering::Equal => on_boundary = on_boundary.or(Some(root)),
                    Ordering::Less => {}
                }
            }
            if let Some(root) = on_boundary {
                let size = a.blocks(job, &primary)?[0];
                if !matches!(worst, Worst::Boundary(_, largest) if largest >= size) {
                    worst = Worst::Boundary(root.clone(), size);
                }
            }
        }
        Ok(worst)
    }
}
