//! Sums of polynomials in t times exponentials and waves, with real algebraic numbers: their exact signs and their real
//! roots, and those of polynomials whose coefficients are such sums. No answer here rests on a tolerance or a conjecture.

mod clock;
mod isolate;
mod narrow;
mod numbers;
mod point;
mod roots;
mod series;
mod sum;
#[cfg(test)]
mod tests;
mod ties;

pub(crate) use clock::{Clock, Phasor, shortened};
pub(crate) use narrow::{binary_size, power_of_two, rational_between, simplest_between};
pub(crate) use numbers::{MOST_COMPLEX_DEGREE, Numbers, polynomial_at};
pub(crate) use point::{Axis, Point, trimmed};
pub use roots::RealRoot;
pub(crate) use roots::real_roots;
