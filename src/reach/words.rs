//! An answer for people. A number is a decimal first, and its exact form follows only if that is short.

use std::fmt;

use dashu_base::BitTest;
use dashu_ratio::RBig;

use super::{Coordinate, Reach, Witness};
use crate::arith::decimal::{Decimal, readable};

/// Longer lists of a witness are cut short.
const MOST_SHOWN: usize = 12;
const DIGITS: usize = 10;
/// A longer exact decimal is rounded, and a longer fraction is left to the JSON.
const LONGEST_DECIMAL: usize = 20;
const LONGEST_FRACTION: usize = 40;

/// Whether the fraction is short. One of very many digits is not even printed to find that out.
fn is_short(x: &RBig) -> bool {
    x.numerator().bit_len() + x.denominator().bit_len() <= 4 * LONGEST_FRACTION
        && x.to_string().len() <= LONGEST_FRACTION
}

fn exact_decimal(x: &RBig) -> Option<String> {
    is_short(x).then(|| readable(x)).filter(|text| !text.contains('/') && text.len() <= LONGEST_DECIMAL)
}

/// A number within a clause.
pub(super) fn brief(x: &RBig) -> String {
    exact_decimal(x).unwrap_or_else(|| format!("about {}", Decimal::nearest(x, DIGITS)))
}

/// What follows the name of a value: `= 0.5`, `≈ 0.3333333333 (1/3)` or `≈ 0.6931471806`.
fn value(x: &Coordinate) -> String {
    let near = || Decimal::nearest(x.rational(), DIGITS);
    match exact_decimal(x.rational()) {
        _ if !x.is_exact() => format!("≈ {}", near()),
        Some(text) => format!("= {text}"),
        None if is_short(x.rational()) => format!("≈ {} ({x})", near()),
        None => format!("≈ {} (exact under --json)", near()),
    }
}

/// The first items, and how many more there are.
fn shortened(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = items.len().saturating_sub(MOST_SHOWN);
    let rest = (more > 0).then(|| format!("and {more} more, under --json"));
    items.take(MOST_SHOWN).chain(rest).collect::<Vec<_>>().join(separator)
}

fn named(names: &[String], values: &[Coordinate]) -> String {
    shortened(names.iter().zip(values).map(|(name, x)| format!("{name} {}", value(x))), ", ")
}

impl Reach {
    fn write_witness(&self, f: &mut fmt::Formatter<'_>, witness: &Witness) -> fmt::Result {
        write!(f, "\nat: t {}\nfrom: {}", value(&witness.t), named(&self.states, &witness.x0))?;
        if !witness.constants.is_empty() {
            write!(f, "\nwith: {}", named(&self.constants, &witness.constants))?;
        }
        if !witness.signal.is_empty() {
            let pieces = witness.signal.iter();
            let lines = pieces
                .map(|piece| format!("from t {}: {}", value(&piece.from), named(&self.disturbances, &piece.values)));
            write!(f, "\nsignal:\n  {}", shortened(lines, "\n  "))?;
        }
        Ok(())
    }
}

/// The verdict, then its witness or its reason, on lines of their own. The warning is not among them.
impl fmt::Display for Reach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.verdict)?;
        match &self.witness {
            Some(witness) => self.write_witness(f, witness)?,
            None => write!(f, "\nreason: {}", self.reason)?,
        }
        if let Some(time) = &self.safe_until {
            let rounded_down = || Decimal::directed(&time.re, DIGITS, false).to_string();
            write!(f, "\nsafe up to: t = {}", exact_decimal(&time.re).unwrap_or_else(rounded_down))?;
        }
        self.method.map_or(Ok(()), |method| write!(f, "\nmethod: {method}"))
    }
}
