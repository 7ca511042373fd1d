//! The polynomial that callers hold.

use std::fmt;

use dashu_base::Sign;

use crate::arith::Number;
use crate::arith::float::Precision;

/// An immutable polynomial with exact coefficients. It prints as an expression in `x`, such as `x^2 - 1/2*x + 3`.
#[derive(Clone, Debug)]
pub struct Polynomial {
    /// Highest power first, and the first is not zero.
    coefficients: Vec<Number>,
    /// For floats that were read as typed: their binary values, if those differ.
    pub(crate) binary_reading: Option<Box<Polynomial>>,
    /// The precision of the rounding that its floats or decimals show.
    pub(crate) rounding: Option<Precision>,
}

impl Polynomial {
    /// The polynomial with these coefficients, highest power first. Leading zeros are dropped.
    pub fn new(coefficients: impl IntoIterator<Item = Number>) -> Self {
        Self {
            coefficients: coefficients.into_iter().skip_while(Number::is_zero).collect(),
            binary_reading: None,
            rounding: None,
        }
    }

    /// The coefficients, highest power first. The zero polynomial has none.
    pub fn coefficients(&self) -> &[Number] {
        &self.coefficients
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    pub(crate) fn is_real(&self) -> bool {
        self.coefficients.iter().all(Number::is_real)
    }

    /// The polynomial as an expression in `variable`.
    pub fn expression(&self, variable: &str) -> String {
        let mut text = String::new();
        for (c, power) in self.coefficients.iter().zip((0..self.coefficients.len()).rev()) {
            if c.is_zero() {
                continue;
            }
            let negative = c.is_real() && c.re.sign() == Sign::Negative;
            text += match (text.is_empty(), negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let size = if negative { -c.clone() } else { c.clone() };
            let factor = if size.is_real() { size.to_string() } else { format!("({size})") };
            let monomial = if power == 1 { variable.to_owned() } else { format!("{variable}^{power}") };
            text += &match power {
                0 => factor,
                _ if size == Number::ONE => monomial,
                _ => format!("{factor}*{monomial}"),
            };
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients
    }
}

impl Eq for Polynomial {}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.expression("x"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn polynomials_print_as_expressions() {
        let text = |coefficients: &[i64]| Polynomial::new(coefficients.iter().map(|&c| c.into())).to_string();
        assert_eq!(text(&[0, -1, 0, 2, -1, -3]), "-x^4 + 2*x^2 - x - 3");
        assert_eq!([text(&[0]), text(&[1]), text(&[1, 0])], ["0", "1", "x"]);
        let complex = Polynomial::new([Number::fraction(1, 2).unwrap(), -Number::I, Number::ZERO]);
        assert_eq!(complex.to_string(), "1/2*x^2 + (-i)*x");
    }
}
