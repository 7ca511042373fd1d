//! Sums of products as text, with no more brackets and factors than they need.

use dashu_base::{Abs, Sign};

use super::Printer;
use crate::algebraic::Element;
use crate::error::Result;

/// A coefficient and the texts that it is multiplied by.
pub(super) type Product = (Element, Vec<String>);

pub(super) fn power(base: &str, exponent: usize) -> Option<String> {
    (exponent > 0).then(|| if exponent == 1 { base.to_owned() } else { format!("{base}^{exponent}") })
}

/// Whether the text has a sign outside all brackets.
fn is_loose(text: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && matches!(c, '+' | '-')
    })
}

/// The text in brackets, unless it is a product without a sign.
pub(super) fn bracketed(text: String) -> String {
    if is_loose(&text) { format!("({text})") } else { text }
}

impl Printer<'_> {
    pub(super) fn sum(&self, products: impl IntoIterator<Item = Product>) -> Result<String> {
        let mut text = String::new();
        for (coefficient, mut factors) in products.into_iter().filter(|product| !product.0.is_zero()) {
            self.job.poll()?;
            factors.retain(|factor| factor != "1");
            let (is_negative, size) = match coefficient.to_rational() {
                Some(value) => (value.sign() == Sign::Negative, value.abs().to_string()),
                None => {
                    let text = self.problem.tower.text(self.job, &coefficient)?;
                    match text.strip_prefix('-').filter(|size| !is_loose(size)) {
                        Some(size) => (true, size.to_owned()),
                        None => (false, bracketed(text)),
                    }
                }
            };
            if size != "1" || factors.is_empty() {
                factors.insert(0, size);
            }
            text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(is_negative)];
            text += &factors.join("*");
        }
        Ok(if text.is_empty() { "0".to_owned() } else { text })
    }

    /// A sum as one product, which keeps its coefficient if it has a single term.
    pub(super) fn factor(&self, mut products: Vec<Product>) -> Result<Product> {
        products.retain(|product| !product.0.is_zero());
        Ok(match products.len() {
            0 | 1 => products.pop().unwrap_or_default(),
            _ => (Element::integer(1), vec![bracketed(self.sum(products)?)]),
        })
    }

    /// function(`direction`·rate·t).
    pub(super) fn call(&self, function: &str, rate: Vec<Product>, direction: i64) -> Result<String> {
        let (coefficient, mut factors) = self.factor(rate)?;
        factors.push("t".to_owned());
        Ok(match self.sum([(coefficient.scaled(&direction.into()), factors)])? {
            zero if zero == "0" => "1".to_owned(),
            argument => format!("{function}({argument})"),
        })
    }

    /// √x for x > 0.
    pub(super) fn square_root(&self, x: &Element) -> Result<Product> {
        Ok(match self.problem.tower.square_root(self.job, x)? {
            Some(root) => (root, Vec::new()),
            None => (Element::integer(1), vec![format!("sqrt({})", self.problem.tower.text(self.job, x)?)]),
        })
    }
}
