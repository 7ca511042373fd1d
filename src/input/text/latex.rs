//! LaTeX's matrix environments, which SymPy, Sage, MATLAB and Mathematica print on request.
//!
//! An entry means what a reader of the typeset page takes it for. Where readers would differ, it is refused.

use super::value::split_bracket;
use crate::error::{Error, ErrorKind, Result};
use crate::input::syntax::Decimal;
use crate::input::{quoted, within};

/// The parser recurs, and the caller's stack may be small.
const DEEPEST: usize = 64;
const LETTERS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi \
    rho sigma tau phi varphi chi psi omega Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega ell";
const FUNCTIONS: [&str; 7] = ["sqrt", "exp", "sin", "cos", "tan", "sinh", "cosh"];
/// What changes the look of a name, and leaves it a name.
const STYLES: &str = "mathbf boldsymbol bm pmb bf mathrm rm mathit mathsf mathcal mathbb mathscr mathfrak text textbf hat \
    widehat tilde widetilde bar overline underline check breve vec";
/// What only spaces, sizes or rules the entries.
const SPACING: [&str; 11] =
    ["\\,", "\\;", "\\:", "\\!", "\\ ", "~", "\\quad", "\\qquad", "\\displaystyle", "\\hline", "\\left"];

/// The literal that has the same entries on the same lines, if the text has such an environment.
pub(super) fn as_literal(text: &str) -> Result<Option<String>> {
    if !text.contains("\\begin{") {
        return Ok(None);
    }
    let text: String = text.lines().flat_map(|line| [without_comment(line), "\n"]).collect();
    let Some((before, rest)) = text.split_once("\\begin{") else { return Ok(None) };
    let Some((name, rest)) = rest.split_once('}').filter(|(name, _)| name.ends_with("matrix") || *name == "array")
    else {
        return Ok(None);
    };
    if name.eq_ignore_ascii_case("vmatrix") {
        return Err(Error::input(format!(
            "`{name}` stands for a determinant or a norm: write `pmatrix` for the matrix"
        )));
    }
    let rest = if name == "array" { rest.split_once('}').map_or(rest, |(_, rest)| rest) } else { rest };
    let (body, after) = rest.split_once("\\end{").ok_or_else(|| Error::input("the text ends before `\\end`"))?;
    // A factor, a transpose or a second matrix would change the meaning.
    let (left, front) = before.rsplit_once('=').map_or((None, before), |(left, front)| (Some(left), front));
    left.map_or(Ok(()), require_names)?;
    for outside in [front, after.split_once('}').map_or(after, |(_, after)| after)] {
        let bare = outside.replace("\\left", "").replace("\\right", "").replace("\\displaystyle", "");
        if !bare.chars().all(|c| c.is_whitespace() || "$\\[]().,".contains(c)) {
            return Err(Error::input(format!("{} beside the LaTeX matrix is not understood", quoted(outside.trim()))));
        }
    }
    let mut literal = "\n".repeat(before.matches('\n').count()) + "[";
    for (i, row) in body.split("\\\\").map(without_gap).filter(|row| !Parser::new(row).rest.is_empty()).enumerate() {
        for (j, cell) in row.split('&').enumerate() {
            let expression = Parser::new(without_braces(cell))
                .until("")
                .map_err(|error| within(format!("row {}, column {}", i + 1, j + 1), error))?;
            literal.extend([if j > 0 { "," } else { "" }, &expression]);
        }
        literal.push(';');
        literal.extend(row.matches('\n'));
    }
    Ok(Some(literal + "]"))
}

/// Refuses a left side such as `A^{-1}` or `2A`, since the matrix that it names is not the one on the right.
fn require_names(before: &str) -> Result<()> {
    let before = before.trim_end_matches(|c: char| c.is_whitespace() || "$&:".contains(c));
    let opening = ["$", "\\[", "\\("].iter().filter_map(|mark| Some(before.rfind(mark)? + mark.len())).max();
    // A formula without such a mark may stand under a line of words.
    let is_title = |above: &str| {
        let line = above.trim_end().lines().next_back().unwrap_or_default();
        !line.contains('\\')
            && !line.ends_with(['+', '-', '*', '/', '='])
            && line.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 3)
    };
    let start = opening.or_else(|| before.rfind('\n').filter(|&at| is_title(&before[..at])));
    let is_name = |side: &str| {
        let mut parser = Parser::new(side);
        // Mathematica labels its output so.
        parser.rest.starts_with("Out[") || (parser.plain_name() && parser.rest.is_empty())
    };
    match before[start.unwrap_or(0)..].split('=').find(|side| !is_name(side)) {
        Some(side) => Err(Error::input(format!(
            "the left side {} is not a plain name: give the LaTeX matrix alone, if it is the one that is meant",
            quoted(side.trim())
        ))),
        None => Ok(()),
    }
}

fn without_comment(line: &str) -> &str {
    let mut starts = line.match_indices('%').map(|(at, _)| at);
    let start = starts.find(|&at| line[..at].bytes().rev().take_while(|&byte| byte == b'\\').count().is_multiple_of(2));
    if line.trim_start().starts_with('#') { "" } else { &line[..start.unwrap_or(line.len())] }
}

/// A row without the `[2pt]` that follows the `\\` before it.
fn without_gap(row: &str) -> &str {
    let gap = row.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    gap.filter(|(size, _)| ["pt", "em", "ex", "mm"].iter().any(|unit| size.ends_with(unit)))
        .map_or(row, |(_, rest)| rest)
}

/// An entry without the braces around all of it, as in `{-1}`.
fn without_braces(cell: &str) -> &str {
    let is_group =
        |cell: &&str| cell.starts_with('{') && split_bracket(cell).is_some_and(|(_, after)| after.is_empty());
    Some(cell.trim()).filter(is_group).and_then(|group| group[1..].strip_suffix('}')).unwrap_or(cell)
}

struct Parser<'a> {
    /// It starts with no space.
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        let mut parser = Self { rest: text, depth: 0 };
        parser.skip(0);
        parser
    }

    /// Skips `length` bytes and the spacing after them.
    fn skip(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
        while let Some(word) = SPACING.iter().chain(&["\\right"]).find(|word| self.starts(word)) {
            self.rest = self.rest[word.len()..].trim_start();
        }
    }

    /// A command ends with its letters.
    fn starts(&self, word: &str) -> bool {
        let is_letter = |c: char| c.is_ascii_alphabetic();
        self.rest.strip_prefix(word).is_some_and(|after| !(word.ends_with(is_letter) && after.starts_with(is_letter)))
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = self.starts(word);
        self.skip(if found { word.len() } else { 0 });
        found
    }

    fn unexpected(&self) -> Error {
        match self.rest {
            "" => Error::input("an entry is empty or ends too early; write 0 for a zero"),
            rest => Error::input(format!("{} is not understood in LaTeX", quoted(rest))),
        }
    }

    fn ambiguous<T>(&self, what: &str) -> Result<T> {
        Err(Error::input(format!("{what} can be read in two ways: add braces, brackets or `\\cdot`")))
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(Error::new(ErrorKind::Limit, format!("braces are past the fixed limit of {DEEPEST} levels")));
        }
        Ok(())
    }

    /// A sum, and then `close`, which is empty for the end of the entry.
    fn until(&mut self, close: &str) -> Result<String> {
        self.descend()?;
        let mut sum = self.product()?;
        while let Some(sign) = ["+", "-"].into_iter().find(|sign| self.eat(sign)) {
            let term = self.product()?;
            sum.extend(if term.starts_with('-') { [sign, "(", &term, ")"] } else { [sign, "", &term, ""] });
        }
        self.depth -= 1;
        if if close.is_empty() { self.rest.is_empty() } else { self.eat(close) } {
            Ok(sum)
        } else {
            Err(self.unexpected())
        }
    }

    fn product(&mut self) -> Result<String> {
        let (mut product, mut divides) = (String::new(), false);
        loop {
            if !self.eat("+") && self.eat("-") {
                product.push('-');
            }
            if divides && self.is_fraction() {
                return self.ambiguous("a fraction after `/`");
            }
            let is_numeral = self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.');
            let factor = self.power()?;
            product.push_str(&factor);
            let after_divisor = std::mem::replace(&mut divides, self.eat("/"));
            if divides || ["\\cdot", "\\times", "*", "·", "×"].iter().any(|sign| self.eat(sign)) {
                product.push(if divides { '/' } else { '*' });
            } else if self.rest.is_empty() || self.rest.starts_with(['+', '-', ')', '}']) {
                return Ok(product);
            } else if after_divisor {
                return self.ambiguous("a product after `/`");
            } else if self.rest.trim_start_matches('{').starts_with(|c: char| c.is_ascii_digit() || c == '.') {
                return self.ambiguous("a numeral that follows a factor, or an exponent of several digits,");
            } else if is_numeral
                && self.is_fraction()
                && self.rest[5..].trim_start_matches(['c', '{', ' ']).starts_with(|c: char| c.is_ascii_digit())
            {
                return self.ambiguous("a fraction after a numeral");
            } else if !(is_numeral && self.starts("j") && Decimal::of(&factor).is_some()) {
                product.push('*');
            }
        }
    }

    fn is_fraction(&self) -> bool {
        ["\\frac", "\\dfrac", "\\tfrac"].iter().any(|word| self.starts(word))
    }

    fn power(&mut self) -> Result<String> {
        let is_fraction = self.is_fraction();
        let base = self.atom()?;
        if !self.eat("^") {
            return Ok(base);
        }
        if is_fraction {
            return self.ambiguous("a power of a fraction");
        }
        if self.is_fraction() {
            return self.ambiguous("a fraction after `^`");
        }
        Ok(format!("{base}^({})", self.argument()?))
    }

    /// The argument of a command or of `^`: a group, or else one character.
    fn argument(&mut self) -> Result<String> {
        if self.eat("{") {
            return self.until("}");
        }
        let single = self.rest.chars().next().filter(char::is_ascii_alphanumeric).ok_or_else(|| self.unexpected())?;
        self.skip(1);
        Ok(single.into())
    }

    fn atom(&mut self) -> Result<String> {
        if let Some((_, rest)) = Decimal::scan(self.rest).filter(|_| !self.rest.starts_with(['+', '-'])) {
            let numeral = &self.rest[..self.rest.len() - rest.len()];
            if numeral.contains(|c: char| c.is_alphabetic() && c != 'e' && c != 'E') {
                return Err(self.unexpected());
            }
            self.skip(numeral.len());
            return Ok(numeral.to_owned());
        }
        if self.eat("(") {
            return Ok(format!("({})", self.until(")")?));
        }
        if self.eat("{") {
            // Braces are not printed, so they must hold what holds together without them.
            let (start, is_fraction) = (self.rest, self.is_fraction());
            self.descend()?;
            let inside = self.power()?;
            self.depth -= 1;
            if self.eat("}") && !(self.starts("^") && (is_fraction || inside.contains('^'))) {
                return Ok(inside);
            }
            return self.ambiguous(&format!("the group {}", quoted(start)));
        }
        if self.is_fraction() {
            self.skip(self.rest.find("frac").unwrap_or(0) + 4);
            return Ok(format!("(({})/({}))", self.argument()?, self.argument()?));
        }
        self.named()
    }

    /// Skips one name with its styles and subscripts, and tells whether there was one. `AB` is a product.
    fn plain_name(&mut self) -> bool {
        let command = |rest: &str, list: &str| {
            let word = rest.strip_prefix('\\')?.split(|c: char| !c.is_ascii_alphabetic()).next()?;
            list.split(' ').any(|known| known == word).then_some(1 + word.len())
        };
        let word = |rest: &str| {
            let first = rest.chars().next().filter(|c| c.is_alphanumeric())?.len_utf8();
            Some(rest.len() - rest[first..].trim_start_matches(|c: char| matches!(c, 'a'..='z' | '0'..='9')).len())
        };
        let mut groups = 0_usize;
        while let Some(length) = command(self.rest, STYLES).or(self.starts("{").then_some(1)) {
            groups += usize::from(self.starts("{"));
            self.skip(length);
        }
        let letters = word(self.rest).filter(|_| self.rest.starts_with(char::is_alphabetic));
        let Some(length) = letters.or_else(|| command(self.rest, LETTERS)) else { return false };
        // `A(k)` names a matrix that depends on k, but `inv(A)` and `f(A)` are functions.
        let may_depend = self.rest.starts_with(char::is_uppercase) && length == 1 || letters.is_none();
        self.skip(length);
        loop {
            if groups > 0 && self.eat("}") {
                groups -= 1;
            } else if self.eat("_") {
                // As in `A_\mathrm{cl}`.
                self.skip(command(self.rest, STYLES).unwrap_or(0));
                let group = self.starts("{").then(|| split_bracket(self.rest)).flatten().map(|(group, _)| group.len());
                let Some(length) = group.or_else(|| word(self.rest)).or_else(|| command(self.rest, LETTERS)) else {
                    return false;
                };
                self.skip(length);
            } else if may_depend && groups == 0 && self.starts("(") {
                let Some((inside, _)) = self.rest[1..].split_once(')') else { return false };
                self.skip(inside.len() + 2);
                return inside.chars().all(|c| c.is_alphanumeric() || " ,\\_".contains(c));
            } else {
                return groups == 0;
            }
        }
    }

    /// A symbol with its subscript, or a function with its argument. A run of letters is one name.
    fn named(&mut self) -> Result<String> {
        let upright = ["\\mathrm{", "\\mathit{", "\\text{"].iter().find_map(|start| self.rest.strip_prefix(start));
        let start = upright.unwrap_or(self.rest.strip_prefix('\\').unwrap_or(self.rest));
        let (word, after) = start.split_at(start.find(|c: char| !c.is_alphabetic()).unwrap_or(start.len()));
        let (is_command, is_function) = (upright.is_none() && start.len() < self.rest.len(), FUNCTIONS.contains(&word));
        if word.is_empty()
            || (upright.is_some() && !after.starts_with('}'))
            || (is_command && !is_function && !LETTERS.split(' ').any(|letter| letter == word))
        {
            return Err(self.unexpected());
        }
        let digits =
            if is_command { 0 } else { after.len() - after.trim_start_matches(|c: char| c.is_ascii_digit()).len() };
        let (mut name, after) =
            (start[..word.len() + digits].to_owned(), &after[digits + usize::from(upright.is_some())..]);
        self.skip(self.rest.len() - after.len());
        if is_function {
            let argument = match self.eat("(") {
                true => self.until(")")?,
                false if word == "sqrt" || self.starts("{") => self.argument()?,
                false => return Err(self.unexpected()),
            };
            return Ok(format!("{name}({argument})"));
        }
        if self.eat("_") {
            let group = self.rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
            let (index, length) =
                group.map_or((self.rest.get(..1).unwrap_or_default(), 1), |(index, _)| (index, index.len() + 2));
            if index.is_empty() || !index.chars().all(char::is_alphanumeric) {
                return Err(self.unexpected());
            }
            name.extend(["_", index]);
            self.skip(length);
        }
        if after.starts_with(['(', '{']) || after.starts_with("\\left") {
            return self.ambiguous("a bracket after a name, which may be a function,");
        }
        Ok(name)
    }
}
