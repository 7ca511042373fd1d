//! Expressions with every `*` written. Terms come by falling total degree, then by the powers of y₀, y₁, ….

use std::cmp::Reverse;
use std::collections::BTreeMap;

use dashu_base::{Abs, Sign};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Fraction, MultiPoly, Node};

/// An integer, and the variables that it multiplies with their exponents, by rising variable.
type Term<'a> = (&'a IBig, Vec<(Reverse<usize>, usize)>);

impl MultiPoly {
    fn unsorted_terms(&self) -> Vec<Term<'_>> {
        match &self.0 {
            Node::Constant(value) if value.is_zero() => Vec::new(),
            Node::Constant(value) => vec![(value, Vec::new())],
            Node::Powers(main, coefficients) => {
                let mut all = Vec::new();
                for (power, c) in coefficients.iter().enumerate() {
                    let mut terms = c.unsorted_terms();
                    if power > 0 {
                        terms.iter_mut().for_each(|(_, powers)| powers.push((Reverse(*main), power)));
                    }
                    all.append(&mut terms);
                }
                all
            }
        }
    }

    fn terms(&self) -> Vec<Term<'_>> {
        let mut terms = self.unsorted_terms();
        let degree = |(_, powers): &Term| powers.iter().map(|&(_, power)| power).sum::<usize>();
        terms.sort_by(|a, b| (degree(b), &b.1).cmp(&(degree(a), &a.1)));
        terms
    }

    /// A row for each monomial that occurs, with its coefficient in each of the polynomials.
    pub(crate) fn coefficient_table(all: &[Self]) -> Vec<Vec<IBig>> {
        let mut rows = BTreeMap::new();
        for (j, f) in all.iter().enumerate() {
            for (c, monomial) in f.unsorted_terms() {
                rows.entry(monomial).or_insert_with(|| vec![IBig::ZERO; all.len()])[j] = c.clone();
            }
        }
        rows.into_values().collect()
    }

    /// Whether the expression starts with a minus sign.
    pub(crate) fn prints_negative(&self) -> bool {
        self.terms().first().is_some_and(|(c, _)| c.sign() == Sign::Negative)
    }

    /// Whichever of ±self prints without a minus sign in front.
    pub(crate) fn upright(&self) -> Self {
        if self.prints_negative() { -self } else { self.clone() }
    }

    /// The polynomial as an expression, with `names[v]` for each variable v.
    pub(crate) fn expression(&self, names: &[impl AsRef<str>]) -> String {
        self.expression_over(&IBig::ONE, names)
    }

    /// The same in brackets, if it is a sum.
    pub(crate) fn bracketed(&self, names: &[impl AsRef<str>]) -> String {
        if self.term_count() > 1 { format!("({})", self.expression(names)) } else { self.expression(names) }
    }

    fn expression_over(&self, denominator: &IBig, names: &[impl AsRef<str>]) -> String {
        sum(self.terms().into_iter().map(|(c, powers)| {
            let size = RBig::from_parts_signed(c.abs(), denominator.clone());
            let number = (!size.is_one() || powers.is_empty()).then(|| size.to_string());
            let powers = powers.iter().map(|&(Reverse(v), exponent)| power(names[v].as_ref(), exponent));
            (c.sign() == Sign::Negative, number.into_iter().chain(powers).collect::<Vec<_>>().join("*"))
        }))
    }
}

fn power(name: &str, exponent: usize) -> String {
    if exponent == 1 { name.to_owned() } else { format!("{name}^{exponent}") }
}

/// Joins terms, each with whether it is subtracted.
fn sum(terms: impl Iterator<Item = (bool, String)>) -> String {
    let mut text = String::new();
    for (negative, term) in terms {
        text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(negative)];
        text += &term;
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

impl Fraction {
    /// The function as an expression, with `names[v]` for each variable v.
    pub(crate) fn expression(&self, names: &[impl AsRef<str>]) -> String {
        if let Some(denominator) = self.denominator().as_constant() {
            return self.numerator().expression_over(denominator, names);
        }
        let flip = self.denominator().prints_negative();
        let [above, below] = [self.numerator(), self.denominator()].map(|p| if flip { -p } else { p.clone() });
        let (above, below) = (above.bracketed(names), below.expression(names));
        if below.contains(['*', ' ']) { format!("{above}/({below})") } else { format!("{above}/{below}") }
    }

    /// The polynomial in `variable` with these coefficients, lowest power first, as an expression.
    pub(crate) fn polynomial_expression(coefficients: &[Self], variable: &str, names: &[impl AsRef<str>]) -> String {
        let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.numerator().is_zero());
        sum(terms.map(|(exponent, c)| {
            let is_sum = c.denominator().is_constant() && c.numerator().term_count() > 1;
            let negative = c.numerator().prints_negative() != c.denominator().prints_negative();
            if exponent == 0 && is_sum {
                let text = c.expression(names);
                return (negative, text.strip_prefix('-').unwrap_or(&text).to_owned());
            }
            let size = if negative { c.negated().expression(names) } else { c.expression(names) };
            let term = match exponent {
                0 => size,
                _ if size == "1" => power(variable, exponent),
                _ if is_sum => format!("({size})*{}", power(variable, exponent)),
                _ => format!("{size}*{}", power(variable, exponent)),
            };
            (negative, term)
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::with_job;

    #[test]
    fn fractions_and_their_polynomials_print_as_expressions() {
        let ([a, b], names) = ([0, 1].map(MultiPoly::variable), ["a", "b"]);
        let over = |p: &MultiPoly, q: &MultiPoly| with_job(|job| Fraction::new(job, p, q)).unwrap();
        let twice = a.scaled(&2.into());
        let all = [over(&(&b - &a), &2.into()), over(&b, &twice), over(&b, &(&b - &a)), over(&(&b - &a), &1.into())];
        assert_eq!(all.each_ref().map(|f| f.expression(&names)), ["-1/2*a + 1/2*b", "b/(2*a)", "-b/(a - b)", "-a + b"]);
        assert_eq!(
            Fraction::polynomial_expression(&all, "x", &names),
            "-(a - b)*x^3 - b/(a - b)*x^2 + b/(2*a)*x - 1/2*a + 1/2*b"
        );
    }
}
