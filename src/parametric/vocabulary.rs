//! The symbols of one input, and its numerals that could be products with a symbol.
//!
//! `2d-1` is Fortran's 0.2, and it is also 2·d − 1. It is taken for the number only if the input has no symbol `d`.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Error, Result};

/// What has been seen of an input, in any order. No name is in both lists.
#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    symbols: BTreeSet<String>,
    /// For each name, the first numeral that holds it.
    numerals: BTreeMap<String, String>,
}

fn clash(name: &str, numeral: &str) -> Error {
    let mantissa = &numeral[..numeral.find(char::is_alphabetic).unwrap_or(0)];
    let number = match numeral.get(mantissa.len() + 1..).unwrap_or_default() {
        "" => format!("{mantissa}i"),
        exponent => format!("{mantissa}*10^{exponent}"),
    };
    Error::input(format!(
        "`{numeral}` is ambiguous, since `{name}` is also a symbol: write `{mantissa}*{name}` for the product, or \
         `{number}` for the number"
    ))
}

impl Vocabulary {
    /// Adds a symbol, which need not occur in any expression.
    pub(crate) fn declare(&mut self, name: &str) -> Result<()> {
        if let Some(numeral) = self.numerals.get(name) {
            return Err(clash(name, numeral));
        }
        if !self.symbols.contains(name) {
            self.symbols.insert(name.to_owned());
        }
        Ok(())
    }

    /// Adds a numeral in which `name` follows the digits.
    pub(crate) fn add_numeral(&mut self, name: &str, numeral: &str) -> Result<()> {
        // Nobody writes 1·e as `1e`.
        if matches!(name, "e" | "E") && numeral.strip_prefix('1').is_some_and(|rest| rest.starts_with(name)) {
            return Ok(());
        }
        if self.symbols.contains(name) {
            return Err(clash(name, numeral));
        }
        if !self.numerals.contains_key(name) {
            self.numerals.insert(name.to_owned(), numeral.to_owned());
        }
        Ok(())
    }

    /// That of an input with these parts.
    pub(crate) fn joined<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        let mut all = Self::default();
        for part in parts {
            part.symbols.iter().try_for_each(|name| all.declare(name))?;
            part.numerals.iter().try_for_each(|(name, numeral)| all.add_numeral(name, numeral))?;
        }
        Ok(all)
    }
}
