//! Polynomials on [0, 1] by their Bernstein coefficients, or *control points*.
//!
//! The basis is not negative and sums to 1, so each value is a convex combination of the control points, and the mean
//! of the polynomial is their mean. The first and last are the values at the ends. A polynomial whose values are
//! vectors is stored as one control point after another.

use crate::arith::bound::Upper;

/// No polynomial here has more control points.
pub(super) const MOST_POINTS: usize = 26;
/// No interval is halved more often than this, in time and again for an area.
pub(super) const MOST_HALVINGS: usize = 60;

/// From the coefficients of the powers, by bᵢ = Σ aₖ·C(i, k)/C(m, k). No weight is above 1, so each control point errs
/// by at most γₘ₊₁·Σ|aₖ|.
pub(super) fn from_powers(values: &mut [f64], points: usize) {
    let (width, mut binomial) = (values.len() / points, 1.0);
    for k in 1..points {
        binomial = binomial * (points - k) as f64 / k as f64;
        values[k * width..][..width].iter_mut().for_each(|x| *x /= binomial);
    }
    for round in 1..points {
        for k in (round..points).rev() {
            let (before, point) = values[(k - 1) * width..].split_at_mut(width);
            point.iter_mut().zip(&*before).for_each(|(x, y)| *x += y);
        }
    }
}

/// De Casteljau's scheme: `values` becomes the right half and `left` the left. Each of the m rounds of means adds an
/// error of u times the largest control point, and magnifies none.
pub(super) fn halve(values: &mut [f64], left: &mut [f64], points: usize) {
    let width = values.len() / points;
    for round in 0..points {
        left[round * width..][..width].copy_from_slice(&values[..width]);
        for at in 0..(points - 1 - round) * width {
            values[at] = 0.5 * (values[at] + values[at + width]);
        }
    }
}

/// A polynomial whose values are numbers.
#[derive(Clone, Copy)]
pub(super) struct Scalar {
    values: [f64; MOST_POINTS],
    points: usize,
}

impl Scalar {
    pub(super) fn new(points: usize, value: impl Fn(usize) -> f64) -> Self {
        Self { values: std::array::from_fn(|k| if k < points { value(k) } else { 0.0 }), points }
    }

    /// The largest absolute value of a control point.
    pub(super) fn size(&self) -> f64 {
        Upper::largest(self.values[..self.points].iter().map(|x| x.abs())).get()
    }

    /// The value at s in [0, 1], to within γ₃ₘ times the size.
    pub(super) fn at(mut self, s: f64) -> f64 {
        for count in (1..self.points).rev() {
            (0..count).for_each(|k| self.values[k] = (1.0 - s) * self.values[k] + s * self.values[k + 1]);
        }
        self.values[0]
    }

    /// The integral from 0 to s, to within γ₄ₘ₊₄ times the size. Its control points are the partial sums over m + 1.
    pub(super) fn integral(&self, s: f64) -> f64 {
        let mut sums = Self { values: [0.0; MOST_POINTS], points: self.points + 1 };
        (0..self.points).for_each(|k| sums.values[k + 1] = sums.values[k] + self.values[k]);
        (if s >= 1.0 { sums.values[self.points] } else { sums.at(s) }) / self.points as f64
    }

    /// A bound on the integral of the absolute value, up to the rounding of [`MOST_HALVINGS`] halvings and a sum. It is
    /// the mean absolute control point, on pieces that are halved until it exceeds the absolute mean by no more than
    /// `tolerance` times the size. `visit` gets the end and the sign of each piece, from left to right.
    pub(super) fn area(&self, tolerance: f64, visit: &mut impl FnMut(f64, bool)) -> f64 {
        Upper::new(self.area_of_piece([0.0, 1.0], tolerance * self.size(), 0, visit)).get()
    }

    fn area_of_piece(mut self, [from, to]: [f64; 2], gap: f64, depth: usize, visit: &mut impl FnMut(f64, bool)) -> f64 {
        let (values, weight) = (&mut self.values[..self.points], (to - from) / self.points as f64);
        let (signed, absolute) = values.iter().fold((0.0, 0.0), |(sum, sizes), x| (sum + x, sizes + x.abs()));
        // Halving past 50 times would leave the ends inexact.
        if (absolute - f64::abs(signed)) * weight > gap && depth < 50 {
            let (mut left, middle) = (Self { values: [0.0; MOST_POINTS], points: self.points }, (from + to) / 2.0);
            halve(values, &mut left.values[..self.points], self.points);
            return left.area_of_piece([from, middle], gap, depth + 1, visit)
                + self.area_of_piece([middle, to], gap, depth + 1, visit);
        }
        visit(to, signed >= 0.0);
        absolute * weight
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_control_point_that_has_overflowed_leaves_no_bound() {
        let lost = Scalar::new(3, |k| [1.0, f64::INFINITY - f64::INFINITY, 2.0][k]);
        assert_eq!([lost.size(), lost.area(1e-3, &mut |_, _| {})], [f64::INFINITY; 2]);
    }

    #[test]
    fn a_cubic_has_its_values_its_integral_and_its_area() {
        // (s − 1/3)(s − 2/3)·s, as a polynomial of degree 5.
        let mut values = [0.0, 2.0 / 9.0, -1.0, 1.0, 0.0, 0.0];
        from_powers(&mut values, 6);
        let cubic = Scalar::new(6, |k| values[k]);
        let integral = |s: f64| s * s / 9.0 - s.powi(3) / 3.0 + s.powi(4) / 4.0;
        for s in [0.0, 0.2, 0.5, 1.0] {
            assert!((cubic.at(s) - s * (s - 1.0 / 3.0) * (s - 2.0 / 3.0)).abs() < 1e-15);
            assert!((cubic.integral(s) - integral(s)).abs() < 1e-15);
        }
        let exact = 2.0 * integral(1.0 / 3.0) - 2.0 * integral(2.0 / 3.0) + integral(1.0);
        for tolerance in [1e-2, 1e-6, 1e-12] {
            let mut signs = Vec::new();
            let excess = cubic.area(tolerance, &mut |_, sign| signs.push(sign)) - exact;
            signs.dedup();
            assert!((-1e-16..=tolerance).contains(&excess) && signs == [true, false, true], "{tolerance}: {excess}");
        }
    }
}
