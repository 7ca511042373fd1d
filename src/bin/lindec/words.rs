//! Exact values in words for people. A decimal comes first, and what is longer than a line is left to the JSON.

use std::io::{self, Write};

use lindec::Root;

const LINE: usize = 100;
/// The significant digits of a decimal.
const DIGITS: usize = 17;
/// A longer number is rounded, if its line is too long.
const LONGEST_NUMBER: usize = 20;

/// `numerator`/`denominator`, which are digits without a leading zero, right to a unit in the last place.
fn decimal(numerator: &str, denominator: &str) -> String {
    // The further digits change the quotient by a part in 10²⁹.
    let head = |digits: &str| digits.bytes().chain([b'0'; 30]).take(30).fold(0, |x, d| 10 * x + u128::from(d - b'0'));
    let (mut rest, unit) = (head(numerator), head(denominator).max(1));
    let mut exponent = numerator.len() as isize - denominator.len() as isize;
    if rest < unit {
        (rest, exponent) = (10 * rest, exponent - 1);
    }
    let mut digits = 0;
    for _ in 0..=DIGITS {
        (digits, rest) = (10 * digits + rest / unit, rest % unit * 10);
    }
    let digits = ((digits + 5) / 10).to_string();
    exponent += digits.len() as isize - DIGITS as isize;
    let text = match usize::try_from(exponent) {
        Ok(whole) if whole < DIGITS => format!("{}.{}", &digits[..=whole], &digits[whole + 1..]),
        Err(_) if exponent >= -5 => format!("0.{}{digits}", "0".repeat(exponent.unsigned_abs() - 1)),
        _ => format!("{}.{}e{exponent}", &digits[..1], &digits[1..]),
    };
    trimmed(&text)
}

/// A decimal without the zeros that end its fraction.
fn trimmed(decimal: &str) -> String {
    let (digits, exponent) = decimal.split_at(decimal.find('e').unwrap_or(decimal.len()));
    let digits = if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits };
    format!("{digits}{exponent}")
}

/// `text` with a decimal for each long integer or fraction, or for `every` fraction.
fn with_decimals(text: &str, every: bool) -> String {
    let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    let (mut result, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        result.push_str(&rest[..start]);
        let (numerator, after) = rest[start..].split_at(digits(&rest[start..]));
        // These digits belong to a name, an exponent or a decimal.
        if result.ends_with(|c: char| c.is_alphanumeric() || "_^.".contains(c)) || after.starts_with('.') {
            result.push_str(numerator);
            rest = after;
            continue;
        }
        let below = after.strip_prefix('/').map(|below| &below[..digits(below)]).filter(|below| !below.is_empty());
        let exact;
        (exact, rest) = rest[start..].split_at(numerator.len() + below.map_or(0, |below| below.len() + 1));
        if exact.len() > LONGEST_NUMBER || every && below.is_some() {
            result.push_str(&decimal(numerator, below.unwrap_or("1")));
        } else {
            result.push_str(exact);
        }
    }
    result + rest
}

/// A decimal, and after it the exact form if that differs.
fn beside(decimal: &str, exact: &str) -> String {
    match exact.len() {
        _ if decimal == exact => exact.to_owned(),
        ..=LINE => format!("{decimal} (exactly {exact})"),
        _ => format!("{decimal} (the exact value is under --json)"),
    }
}

/// A number that is the whole answer, given its exact text.
pub fn number(exact: &str) -> String {
    beside(&with_decimals(exact, true), exact)
}

/// The decimal of an algebraic number. It keeps its last zeros unless the number has a short exact form.
pub fn approximation(decimal: &str, exact: Option<&str>) -> String {
    if exact.is_some() { trimmed(decimal) } else { decimal.to_owned() }
}

pub fn root(root: &Root) -> String {
    if root.text.contains(" (a root of") {
        return root.text.clone();
    }
    let exact = root.text.split_once(" (exactly ").map_or(&*root.text, |(_, exact)| exact.trim_end_matches(')'));
    if exact.len() <= LONGEST_NUMBER && !exact.contains(['/', '(']) {
        return exact.to_owned();
    }
    let (re, im) = (trimmed(&root.real), trimmed(&root.imaginary));
    let decimal = match (&*re, &*im, im.strip_prefix('-')) {
        (_, "0", _) => re,
        ("0", ..) => format!("{im}i"),
        (.., Some(size)) => format!("{re} - {size}i"),
        (.., None) => format!("{re} + {im}i"),
    };
    beside(&decimal, exact)
}

/// An expression, or `otherwise` if it is longer than a line.
pub fn within_line(expression: &str, otherwise: &str) -> String {
    if expression.len() <= LINE { expression } else { otherwise }.to_owned()
}

/// An expression in parameters, which has no decimal. One that is longer than a line keeps its first terms.
pub fn abridged(expression: &str) -> String {
    match expression.char_indices().nth(LINE) {
        None => expression.to_owned(),
        Some((end, _)) => {
            let end = expression[..end].rfind(' ').unwrap_or(0);
            format!("{} … (in full under --json)", &expression[..end]).trim_start().to_owned()
        }
    }
}

/// Runs `write`, with the long numbers of its long lines rounded. A last line says so, and so keeps the text from being
/// read back as if it were exact.
pub fn rounded(out: &mut dyn Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut lines = Rounding { out, line: Vec::new(), has_rounded: false };
    write(&mut lines)?;
    if lines.has_rounded {
        writeln!(lines.out, "long numbers are rounded; the exact values are under --json")?;
    }
    Ok(())
}

/// It takes whole lines.
struct Rounding<'a> {
    out: &'a mut dyn Write,
    line: Vec<u8>,
    has_rounded: bool,
}

impl Write for Rounding<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let end = bytes.iter().position(|&byte| byte == b'\n');
        let taken = end.map_or(bytes.len(), |end| end + 1);
        self.line.extend_from_slice(&bytes[..taken]);
        if end.is_some() {
            let line = String::from_utf8_lossy(&self.line);
            match (line.len() > LINE).then(|| with_decimals(&line, false)).filter(|short| *short != line) {
                None => self.out.write_all(&self.line)?,
                Some(short) => {
                    // The padding of columns no longer lines anything up.
                    let indent = &short[..short.len() - short.trim_start().len()];
                    let words = short.split_whitespace().collect::<Vec<_>>().join(" ").replace("[ ", "[");
                    writeln!(self.out, "{}{words}", &indent[..indent.len().min(4)])?;
                    self.has_rounded = true;
                }
            }
            self.line.clear();
        }
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
