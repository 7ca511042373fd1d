//! Notes on parameters whose names suggest that they were meant as something else.

use super::symbols::Symbol;
use super::{SymbolicMatrix, SymbolicPolynomial};

/// Whether some language has this name for π.
pub(crate) fn is_pi(name: &str) -> bool {
    matches!(name, "pi" | "π" | "Pi" | "PI" | "M_PI")
}

impl SymbolicMatrix {
    fn notes_by(&self, note: impl Fn(&str) -> Option<String>) -> Vec<String> {
        let each = |symbol: &Symbol| match symbol {
            Symbol::Name(name) if is_pi(name) => Some(format!("`{name}` is taken for a parameter, and not for 3.14…")),
            Symbol::Name(name) => note(name),
            Symbol::SquareRoot(_) => None,
        };
        self.symbols.iter().filter_map(each).collect()
    }

    /// The notes on a literal. `variable` was named as such.
    pub(super) fn notes(&self, variable: Option<&str>) -> Vec<String> {
        self.notes_by(|name| {
            (matches!(name, "s" | "z") && variable != Some(name)).then(|| {
                format!(
                    "`{name}` in brackets is taken for a parameter, and not for the variable of a transfer function; \
                     for the stability of one, ask about its denominator as a polynomial"
                )
            })
        })
    }
}

impl SymbolicPolynomial {
    pub(super) fn notes(&self) -> Vec<String> {
        let Some(variable) = self.variable.as_deref() else { return self.coefficients.notes(None) };
        self.coefficients.notes_by(|name| {
            // `sT` may be a product, but `sigma` and `s1` are names.
            let is_factor = |rest: &&str| {
                rest.starts_with(char::is_uppercase)
                    || rest.starts_with(char::is_alphabetic) && rest.chars().count() == 1
            };
            let after = name.strip_prefix(variable).filter(is_factor);
            let factor = name.strip_suffix(variable).filter(|rest| !rest.ends_with('_')).or(after)?;
            Some(format!("`{name}` is taken for one parameter; for a product, write `{factor}*{variable}`"))
        })
    }
}
