//! The statements that give a name its value, and what a declaration does to that value.

use super::Language::{self, C, Julia, Mathematica, Python, R};
use super::array::{Array, Value, uneven};
use super::effects::assigns;
use super::lexer::{Class, Token, between_commas, outermost};
use super::scalar::{Arithmetic, Scalar, unsupported};
use super::types::Type;
use crate::error::{Error, Result};
use crate::input::quoted;

#[derive(Clone)]
pub(super) struct Definition<'t, 'a> {
    /// Empty for an expression that stands alone.
    pub(super) name: &'a str,
    pub(super) value: &'t [Token<'a>],
    /// What stands before the name in C, or after it in Julia.
    pub(super) declared: &'t [Token<'a>],
    /// What stands in each pair of brackets of `A[2][3]`.
    pub(super) sizes: Vec<&'t [Token<'a>]>,
}

pub(super) fn find<'t, 'a>(language: Language, tokens: &'t [Token<'a>]) -> Vec<Definition<'t, 'a>> {
    if language == C && tokens[0].text != "{" {
        return declarations(tokens);
    }
    let mut signs = outermost(tokens).filter(|(_, token)| assigns(language, token));
    let (target, value) = match (signs.next(), signs.next()) {
        (None, _) => return vec![Definition { name: "", value: tokens, declared: &[], sizes: Vec::new() }],
        (Some((at, sign)), None) if matches!((language, sign.text), (_, "=") | (R, "<-") | (Mathematica, ":=")) => {
            (&tokens[..at], &tokens[at + 1..])
        }
        _ => return Vec::new(),
    };
    let modifiers = target
        .iter()
        .take_while(|token| language == Julia && matches!(token.text, "const" | "global" | "local"))
        .count();
    let (name, declared) = match (language, &target[modifiers..]) {
        (_, [name]) | (Python, [name, Token { text: ":", .. }, ..]) => (name, &[][..]),
        (Julia, [name, Token { text: "::", .. }, declared @ ..]) => (name, declared),
        _ => return Vec::new(),
    };
    Vec::from_iter(name.is_name().then(|| Definition { name: name.text, value, declared, sizes: Vec::new() }))
}

/// Those of `static const double k = 2, A[2][2] = {…}`, and of C++'s `Matrix2d A{…}`.
fn declarations<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<Definition<'t, 'a>> {
    let is_of_type = |token: &&Token| token.class != Class::Sign || matches!(token.text, "<" | ">" | ">>" | "::" | ",");
    let mut length = tokens.iter().take_while(is_of_type).count();
    // A comma outside a template's arguments ends the first declarator.
    let templated = tokens[..length].iter().rposition(|token| token.text.starts_with('>')).unwrap_or(0);
    length = tokens[templated..length].iter().position(|token| token.text == ",").map_or(length, |at| templated + at);
    // Java's `double[][] A`.
    let brackets =
        2 * tokens[length..].chunks_exact(2).take_while(|pair| pair[0].text == "[" && pair[1].text == "]").count();
    if brackets > 0 && tokens.get(length + brackets).is_some_and(Token::is_name) {
        length += brackets + 1;
    }
    let (declared, declarators) = tokens.split_at(length.saturating_sub(1));
    let declarator = |tokens: &'t [Token<'a>]| {
        let (name, mut rest) = tokens.split_first().filter(|(name, _)| name.is_name())?;
        let mut sizes = Vec::new();
        while rest.first()?.text == "[" {
            let close = outermost(rest).nth(1)?.0;
            sizes.push(&rest[1..close]);
            rest = &rest[close + 1..];
        }
        // Without a type it assigns to an element.
        let value = match rest[0].text {
            _ if declared.is_empty() && !sizes.is_empty() => return None,
            "=" => &rest[1..],
            "{" => rest,
            _ => return None,
        };
        Some(Definition { name: name.text, value, declared, sizes })
    };
    between_commas(declarators).into_iter().filter_map(declarator).collect()
}

impl<'a> Definition<'_, 'a> {
    pub(super) fn is_constant(&self) -> bool {
        self.declared.iter().any(|token| matches!(token.text, "const" | "constexpr"))
    }

    /// The value as the variable holds it. `sizes` are the values of the declared sizes, where the text gives them.
    pub(super) fn store(
        &self,
        arithmetic: &mut Arithmetic,
        value: Value<'a>,
        sizes: &[Option<usize>],
    ) -> Result<Value<'a>> {
        let words: Vec<&str> = self.declared.iter().filter(|token| token.is_name()).map(|token| token.text).collect();
        if arithmetic.language == Julia && !words.is_empty() {
            return match words
                .iter()
                .find(|word| !matches!(**word, "Matrix" | "Vector" | "Array" | "AbstractMatrix" | "Complex"))
            {
                None => Ok(value),
                Some(word) => match Type::named(Julia, word) {
                    Some(kind) => arithmetic.map(value, |this, x| this.convert(x, kind)),
                    None => unsupported(format!("the type {} is not known", quoted(word))),
                },
            };
        }
        if arithmetic.language != C {
            return Ok(value);
        }
        let is_complex = words.iter().any(|word| word.to_ascii_lowercase().contains("complex"));
        if !words.is_empty() && !is_complex && self.value.iter().any(|token| token.text == "I") {
            return unsupported("C drops the imaginary part of a number whose type is real".to_owned());
        }
        let kind = Type::declared(&words);
        let value = match (value, kind) {
            (Value::Scalar(x), Some(kind)) if sizes.is_empty() => {
                return arithmetic.convert(x, kind).map(Value::Scalar);
            }
            (Value::Scalar(x), None) if words.contains(&"auto") => return Ok(Value::Scalar(x)),
            (list @ Value::List(_), _) => list,
            _ => return unsupported(format!("the text does not give the type of {}", quoted(self.name))),
        };
        let array =
            if sizes.is_empty() { self.of_a_class(arithmetic, value)? } else { filled(arithmetic, value, sizes)? };
        if kind.is_none() && !words.is_empty() {
            arithmetic.note(format!(
                "the text does not define the type of {}, which is taken to hold its entries as they are written",
                quoted(self.name)
            ));
        }
        arithmetic.uniform(array, Some(kind.unwrap_or(Type::Wide))).map(Value::from)
    }

    /// The initialiser of a class, such as `std::array<std::array<double, 2>, 2>`, which must leave nothing out.
    fn of_a_class(&self, arithmetic: &mut Arithmetic, mut value: Value<'a>) -> Result<Array<'a>> {
        // The outer braces of `std::array`.
        if let Value::List(items) = &value
            && let [inner] = &items[..]
            && inner.dimensions() == 2
        {
            value = inner.clone();
        }
        let array = arithmetic.array(value)?;
        let of_eigen = |token: &Token<'a>| {
            let size = token.text.rsplit(':').next()?.strip_prefix("Matrix")?.get(..1)?.parse::<usize>().ok()?;
            Some([size, size])
        };
        let given = self
            .declared
            .iter()
            .filter_map(|token| token.text.parse().ok())
            .chain(self.declared.iter().filter_map(of_eigen).flatten());
        let (mut given, mut found) = (given.collect::<Vec<usize>>(), vec![array.cols]);
        found.extend((!array.is_vector).then_some(array.rows));
        given.sort_unstable();
        found.sort_unstable();
        if given.is_empty() || given == found {
            Ok(array)
        } else {
            Err(Error::input("the initialiser has another shape than its type"))
        }
    }
}

/// An array of C. What its initialiser leaves out is zero, and a flat one fills it row after row.
fn filled<'a>(arithmetic: &mut Arithmetic, value: Value<'a>, sizes: &[Option<usize>]) -> Result<Array<'a>> {
    let (rows, cols) = match *sizes {
        [length] => (Some(1), length),
        [rows, cols] => (rows, cols),
        _ => return Err(Error::input(format!("the array has {} dimensions, and a matrix has two", sizes.len()))),
    };
    let lines: Vec<Vec<Scalar>> = match value {
        Value::List(items) if sizes.len() == 2 && matches!(items.first(), Some(Value::List(_))) => {
            let line = |item: Value<'a>| match item.dimensions() {
                1 => Ok(arithmetic.dense(item)?.entries),
                _ => Err(Error::input("an initialiser is read only if all of its rows have braces, or none")),
            };
            std::rc::Rc::unwrap_or_clone(items).into_iter().map(line).collect::<Result<_>>()?
        }
        flat if flat.dimensions() == 1 && sizes.len() == 1 => vec![arithmetic.dense(flat)?.entries],
        flat if flat.dimensions() == 1 && cols > Some(0) => {
            arithmetic.dense(flat)?.entries.chunks(cols.unwrap_or(1)).map(<[_]>::to_vec).collect()
        }
        _ => return Err(Error::input("the text does not settle how the initialiser fills the array")),
    };
    let first = lines.first().map_or(0, Vec::len);
    if let Some(at) = lines.iter().position(|line| cols.is_none() && line.len() != first) {
        return Err(uneven(at + 1, lines[at].len(), first));
    }
    let (rows, cols) = (rows.unwrap_or(lines.len()), cols.unwrap_or(first));
    if lines.len() > rows || lines.iter().any(|line| line.len() > cols) {
        return Err(Error::input(format!("the initialiser has more entries than the {rows}×{cols} array")));
    }
    if lines.len() < rows || lines.iter().any(|line| line.len() < cols) {
        arithmetic
            .note(format!("the initialiser leaves entries of the {rows}×{cols} array out, and C makes them zero"));
    }
    let (mut entries, zero) = (arithmetic.room(rows, cols)?, Scalar::atom("0", Type::signed(32)));
    for (i, line) in lines.into_iter().enumerate() {
        entries.extend(line);
        entries.resize((i + 1) * cols, zero.clone());
    }
    entries.resize(rows * cols, zero);
    Ok(Array { is_vector: sizes.len() == 1, ..Array::dense(rows, cols, entries) })
}
