//! Modes as text. The roots of a quadratic are written out, and those of a higher degree get names.

use super::Printer;
use super::sums::{Product, power};
use crate::algebraic::Element;
use crate::error::Result;
use crate::reach::exact::flow::Mode;
use crate::reach::exact::residues::Poly;
use crate::reach::exact::spectrum::completed_square;

/// The digits of a root that has no short name.
const DIGITS: usize = 17;

impl Printer<'_> {
    /// A line for each root that has been named.
    pub(super) fn named_roots(&self) -> Result<Vec<String>> {
        let mut lines = Vec::new();
        for factor in &self.named {
            for root in self.problem.field().roots(self.job, factor)? {
                lines.push(format!("{} = {}", self.root(lines.len()), root.describe(self.job, DIGITS)?));
            }
        }
        Ok(lines)
    }

    /// The name of a root, which is none of the problem's.
    fn root(&self, index: usize) -> String {
        let mut name = format!("r{}", index + 1);
        while self.problem.states.iter().chain(&self.problem.constants).any(|taken| *taken == name) {
            name.insert(0, 'r');
        }
        name
    }

    /// The terms of q(λ)·e^(`direction`·λt) over the roots λ of a factor.
    fn exponentials(&mut self, factor: &Poly, q: &Poly, direction: i64) -> Result<Vec<Product>> {
        let (job, field, plain) = (self.job, self.problem.field(), |x: Element| (x, Vec::new()));
        let with = |(coefficient, mut factors): Product, more: &[&String]| {
            factors.extend(more.iter().map(|&text| text.clone()));
            (coefficient, factors)
        };
        if let [constant, _] = &factor[..] {
            return Ok(vec![(q[0].clone(), vec![self.call("exp", vec![plain(constant.negated())], direction)?])]);
        }
        if factor.len() == 3 {
            // With λ = α ± √δ, q(λ) = (a + bα) ± b√δ.
            let ([mean, excess], b) = (completed_square(job, field, factor)?, q.get(1).cloned().unwrap_or_default());
            let (even, is_real) = (q[0].plus(1, &field.mul(job, &b, &mean)?), field.sign(job, &excess)?.is_gt());
            let root = self.square_root(&if is_real { excess } else { excess.negated() })?;
            let times = |x: &Element, k: i64| Ok((field.mul(job, x, &root.0)?.scaled(&k.into()), root.1.clone()));
            if is_real {
                let term = |side: i64| {
                    let rate =
                        self.call("exp", vec![plain(mean.clone()), times(&Element::integer(1), side)?], direction)?;
                    Ok(with(self.factor(vec![plain(even.clone()), times(&b, side)?])?, &[&rate]))
                };
                return [1, -1].into_iter().map(term).collect();
            }
            let decay = self.call("exp", vec![plain(mean)], direction)?;
            let [cos, sin] = ["cos", "sin"].map(|function| self.call(function, vec![root.clone()], 1));
            return Ok(vec![
                with(plain(even.scaled(&2.into())), &[&decay, &cos?]),
                with(times(&b, -2 * direction)?, &[&decay, &sin?]),
            ]);
        }
        if !self.named.contains(factor) {
            self.named.push(factor.clone());
        }
        let first: usize = self.named.iter().take_while(|known| *known != factor).map(|known| known.len() - 1).sum();
        let term = |index: usize| {
            let name = self.root(index);
            let value = q.iter().enumerate().map(|(k, c)| (c.clone(), Vec::from_iter(power(&name, k)))).collect();
            Ok(with(self.factor(value)?, &[&self.call("exp", vec![(Element::integer(1), vec![name])], direction)?]))
        };
        (first..first + factor.len() - 1).map(term).collect()
    }

    /// The terms of a sum of modes at the time `direction`·t.
    pub(super) fn signal(&mut self, modes: &[Mode], direction: i64) -> Result<Vec<Product>> {
        let mut terms = Vec::new();
        for Mode { factor, powers } in modes {
            for (j, q) in powers.iter().enumerate().filter(|(_, q)| !q.is_empty()) {
                for (coefficient, mut factors) in self.exponentials(factor, q, direction)? {
                    factors.splice(..0, power("t", j));
                    terms.push((coefficient.scaled(&direction.pow(j as u32 % 2).into()), factors));
                }
            }
        }
        Ok(terms)
    }
}
