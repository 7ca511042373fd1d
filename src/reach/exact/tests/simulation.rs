//! The flow of an integer matrix in fixed point, by Taylor's series and squaring. It shares no code with the engine.

use dashu_int::IBig;
use dashu_ratio::RBig;

/// The bits after the point.
pub(super) const BITS: usize = 320;

pub(super) type Rows = Vec<Vec<IBig>>;

pub(super) fn fixed(x: &RBig) -> IBig {
    (x.numerator() << BITS) / x.denominator()
}

pub(super) fn dot(x: &[IBig], y: &[IBig]) -> IBig {
    x.iter().zip(y).map(|(x, y)| x * y).sum::<IBig>() >> BITS
}

pub(super) fn apply(a: &Rows, x: &[IBig]) -> Vec<IBig> {
    a.iter().map(|row| dot(row, x)).collect()
}

fn product(a: &Rows, b: &Rows) -> Rows {
    let columns: Rows = (0..b.len()).map(|j| b.iter().map(|row| row[j].clone()).collect()).collect();
    a.iter().map(|row| apply(&columns, row)).collect()
}

/// e^(At), to well over 200 bits of its norm if |At| is below 2¹².
pub(super) fn flow(a: &[Vec<i64>], t: &RBig) -> Rows {
    let (n, halvings) = (a.len(), 20);
    let step: Rows = a.iter().map(|row| row.iter().map(|&x| (fixed(t) * x) >> halvings).collect()).collect();
    let mut term: Rows = (0..n).map(|i| (0..n).map(|j| IBig::from(i == j) << BITS).collect()).collect();
    let mut sum = term.clone();
    for k in 1..30 {
        term = product(&term, &step).iter().map(|row| row.iter().map(|x| x / k).collect()).collect();
        sum.iter_mut().flatten().zip(term.iter().flatten()).for_each(|(sum, x)| *sum += x);
    }
    (0..halvings).fold(sum, |power, _| product(&power, &power))
}
