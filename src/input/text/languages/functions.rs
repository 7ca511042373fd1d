//! The constants and functions that are read: elementary functions, conversions, and the constructors of matrices.

use dashu_ratio::RBig;

use super::Language::{C, Julia, Mathematica, Matlab, Python, R};
use super::array::{Array, Value};
use super::scalar::{Arithmetic, Operator, Scalar, unsupported};
use super::types::Type;
use crate::arith::Number;
use crate::arith::float::binary;
use crate::error::{Error, Result};
use crate::input::syntax::is_not_finite;
use crate::input::{admit_order, quoted};

/// The modules whose functions are known by their last name.
const MODULES: &str = "np numpy math torch jnp sp sym sympy fractions std Base LinearAlgebra SparseArrays Nemo";
const ELEMENTARY: [&str; 9] = ["sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh"];

#[derive(Default)]
pub(super) struct Arguments<'a> {
    pub(super) values: Vec<Value<'a>>,
    pub(super) keywords: Vec<(&'a str, Value<'a>)>,
}

impl<'a> Arguments<'a> {
    /// Takes the argument of that name, or else the next one without a name.
    fn take(&mut self, name: &str) -> Option<Value<'a>> {
        match self.keywords.iter().position(|(keyword, _)| *keyword == name) {
            Some(at) => Some(self.keywords.remove(at).1),
            None => (!self.values.is_empty()).then(|| self.values.remove(0)),
        }
    }
}

/// The module, or nothing if there is none, and the last name. An unknown module stays part of the name.
fn split_path(path: &str) -> (&str, &str) {
    let parts = path.rsplit_once("::").or_else(|| path.rsplit_once('.'));
    parts.filter(|(module, _)| MODULES.split(' ').any(|known| known == *module)).unwrap_or(("", path))
}

fn is_elementary(name: &str) -> bool {
    ELEMENTARY.iter().any(|known| known.eq_ignore_ascii_case(name))
}

fn not_read<T>(path: &str) -> Result<T> {
    unsupported(format!("this call of {} is a computation that is not read: save the result", quoted(path)))
}

impl Arithmetic<'_> {
    /// A name that the script does not define: a constant of the language, or else a parameter.
    pub(super) fn constant<'a>(&mut self, path: &'a str) -> Result<Value<'a>> {
        let (language, (module, name)) = (self.language, split_path(path));
        let is_symbolic = language == Mathematica || matches!(module, "sp" | "sym" | "sympy");
        Ok(Value::Scalar(match (language, name) {
            (Matlab, "i" | "j" | "I" | "J") => Scalar::atom("i", Type::Double),
            (Julia, "im") => Scalar::atom("i", Type::signed(8)),
            (Python | Mathematica, "I") => Scalar::atom("i", Type::Fraction),
            (C, "I") => Scalar::atom("i", Type::Single),
            (C, "M_PI") | (Matlab | Python | Julia | R, "pi") | (Julia, "π") | (Mathematica, "Pi") => {
                match self.rounds && !is_symbolic {
                    // Julia rounds it to the type of what it meets.
                    true if language == Julia => {
                        return unsupported(
                            "the binary value of π depends on its use in Julia; use --floats typed".to_owned(),
                        );
                    }
                    true => Scalar::of(&Number::real(binary(std::f64::consts::PI)), Type::Double),
                    false => Scalar::atom("pi", if is_symbolic { Type::Fraction } else { Type::Double }),
                }
            }
            (Mathematica, "E") => Scalar::atom("exp(1)", Type::Fraction),
            (R, "TRUE" | "FALSE" | "T" | "F" | "NULL") | (Python, "object") => return Ok(Value::Word(name)),
            _ if Type::named(language, name).is_some() => return Ok(Value::Word(name)),
            _ if is_not_finite(name) => return Err(Error::input(format!("{} is not a finite number", quoted(name)))),
            (_, "None" | "missing" | "nothing" | "NA" | "Null" | "null") => {
                return Err(Error::input(format!("`{name}` stands for a missing value")));
            }
            (_, "i" | "im") => {
                return unsupported(format!(
                    "`{name}` is not the imaginary unit in {language}, and cannot name a parameter"
                ));
            }
            (_, "true" | "false" | "True" | "False")
            | (Matlab, "eps" | "realmax" | "realmin" | "intmax" | "intmin" | "flintmax" | "rand" | "randn" | "end")
            | (Julia, "I" | "ℯ")
            | (Mathematica, "Degree") => {
                return unsupported(format!("the constant {} of {language} is not read", quoted(path)));
            }
            _ if is_elementary(name) => {
                return unsupported(format!("{} is not called as {language} calls a function", quoted(path)));
            }
            _ if path.contains(['.', ':', '!']) => {
                return unsupported(format!("{} has no value in the text", quoted(path)));
            }
            // In C it may be an integer, so it must not be divided by one.
            (C, _) => Scalar::atom(name, Type::signed(32)),
            _ => Scalar::atom(name, if is_symbolic { Type::Fraction } else { Type::Double }),
        }))
    }

    /// `parameter` is the type in braces after a name of Julia.
    pub(super) fn call<'a>(
        &mut self,
        path: &'a str,
        parameter: Option<Type>,
        mut arguments: Arguments<'a>,
    ) -> Result<Value<'a>> {
        let (language, (module, name)) = (self.language, split_path(path));
        match (language, name) {
            (Python, "array" | "asarray" | "matrix" | "mat" | "asmatrix" | "tensor") => {
                return self.python_array(path, arguments);
            }
            (R, "matrix") => return self.r_matrix(arguments),
            // The names of rows and columns are labels.
            (R, "rbind" | "cbind") if arguments.values.is_empty() => {
                arguments.values = std::mem::take(&mut arguments.keywords).into_iter().map(|(_, value)| value).collect()
            }
            (R, "list") => return Ok(Value::Word(name)),
            _ => {}
        }
        let mut values = arguments.values;
        let is_symbolic = language == Mathematica || matches!(module, "sp" | "sym" | "sympy");
        match (language, name, &values[..]) {
            _ if !arguments.keywords.is_empty() => not_read(path),
            (Python | Julia, "Rational" | "Fraction", [Value::Scalar(x), Value::Scalar(y)])
                if !x.kind.is_float() && !y.kind.is_float() =>
            {
                let numerator = self.convert(x.clone(), Type::Fraction)?;
                self.apply(Operator::Divide, numerator, y.clone()).map(Value::Scalar)
            }
            (Python | Julia | Matlab, "complex", [Value::Scalar(x), Value::Scalar(y)])
            | (Julia | Mathematica, "Complex", [Value::Scalar(x), Value::Scalar(y)])
                if parameter.is_none() =>
            {
                let imaginary = self.apply(
                    Operator::Multiply,
                    y.clone(),
                    Scalar::atom("i", if language == Python { Type::Double } else { y.kind }),
                )?;
                self.apply(Operator::Add, x.clone(), imaginary).map(Value::Scalar)
            }
            (C, "pow", [Value::Scalar(x), Value::Scalar(y)]) if x.kind != Type::Single => {
                let base = self.convert(x.clone(), x.kind.with(Type::Double, C))?;
                self.apply(Operator::Power, base, y.clone()).map(Value::Scalar)
            }
            (C, "sqrtf", [Value::Scalar(x)]) => self.function("sqrt", x.clone(), Type::Single).map(Value::Scalar),
            (_, _, [Value::Scalar(x)])
                if is_elementary(name) && (language == Mathematica) == name.starts_with(char::is_uppercase) =>
            {
                let kind = match x.kind {
                    // It is a single in C++, and a double in C.
                    Type::Single if language == C && self.rounds => return not_read(path),
                    Type::Single if module == "math" => Type::Double,
                    kind if kind.is_float() => kind,
                    Type::BIG_INTEGER if language == Julia => Type::Wide,
                    _ if is_symbolic => Type::Fraction,
                    _ => Type::Double,
                };
                self.function(&name.to_ascii_lowercase(), x.clone(), kind).map(Value::Scalar)
            }
            (Matlab | Python | Julia, "transpose", [Value::Array(_)])
            | (R, "t", [_])
            | (Mathematica, "Transpose", [_]) => self.transpose(values.remove(0)),
            (Python, "Matrix" | "ImmutableMatrix" | "MutableDenseMatrix" | "ImmutableDenseMatrix", [_]) => {
                let array = self.dense(values.remove(0))?;
                let exact = |this: &mut Self, x: Scalar<'a>| {
                    if x.kind.is_integer() { this.convert(x, Type::Fraction) } else { Ok(x) }
                };
                self.map(if array.is_vector { array.transposed() } else { array }.into(), exact)
            }
            (Python, "Integer", [Value::Scalar(x)]) if x.kind.is_integer() => {
                self.convert(x.clone(), Type::Fraction).map(Value::Scalar)
            }
            (Matlab, "sym", [_]) if !self.rounds => Ok(values.remove(0)),
            (Matlab | Julia, "sparse" | "full" | "Matrix" | "Array", [Value::Array(_)])
            | (Mathematica, "MatrixForm", [_])
                if parameter.is_none() =>
            {
                Ok(values.remove(0))
            }
            (Julia, "matrix", [Value::Word(ring), Value::Array(_)]) => {
                let kind = Type::named(Julia, ring);
                let array = self.array(values.remove(1))?;
                self.uniform(array, kind).map(Value::from)
            }
            (Julia, "Diagonal", [Value::Array(diagonal)]) if diagonal.is_vector => {
                let positions = (0..diagonal.cols).map(|i| (i, i)).collect();
                self.sparse((diagonal.cols, diagonal.cols), positions, values.remove(0))
            }
            (Matlab | Julia, "sparse", [_, _, Value::Array(_)] | [_, _, Value::Array(_), _, _]) => {
                self.triplets(values)
            }
            (R, "c", [_, ..]) if values.iter().all(|value| matches!(value, Value::Word(_))) => Ok(Value::Word(name)),
            (R, "c", _) if values.iter().all(|value| value.dimensions() < 2) => {
                let parts = values.into_iter().map(|value| self.dense(value)).collect::<Result<Vec<_>>>()?;
                self.uniform(Array::vector(parts.into_iter().flat_map(|part| part.entries).collect()), None)
                    .map(Value::from)
            }
            (R, "cbind", _) => self.beside(values).and_then(|array| self.uniform(array, None)).map(Value::from),
            (R, "rbind", _) => {
                let rows = values.into_iter().map(|value| self.dense(value)).collect::<Result<_>>()?;
                self.stack(rows).and_then(|array| self.uniform(array, None)).map(Value::from)
            }
            (_, _, [_]) => {
                let Some(kind) = parameter.or_else(|| Type::named(language, name)) else { return not_read(path) };
                let kind = if (language, name) == (Python, "int") { Type::BIG_INTEGER } else { kind };
                self.map(values.remove(0), |this, x| this.convert(x, kind))
            }
            _ => not_read(path),
        }
    }

    fn python_array<'a>(&mut self, path: &'a str, mut arguments: Arguments<'a>) -> Result<Value<'a>> {
        let (Some(data), dtype) = (arguments.take("data"), arguments.take("dtype")) else { return not_read(path) };
        if !arguments.values.is_empty() || arguments.keywords.iter().any(|(keyword, _)| *keyword != "order") {
            return not_read(path);
        }
        let (module, name) = split_path(path);
        let (is_scalar, mut array) = (data.dimensions() == 0, self.dense(data)?);
        array.is_vector &= !name.contains("mat");
        let has_singles = name == "tensor" || module == "jnp";
        let are_all = |test: fn(Type) -> bool| array.entries.iter().all(|x| test(x.kind));
        let kind = match dtype {
            _ if is_scalar && !name.contains("mat") => return not_read(path),
            Some(Value::Word("object")) => return Ok(array.into()),
            // The name means a single in PyTorch, and a double elsewhere.
            Some(Value::Word("float")) if has_singles => return not_read(path),
            Some(Value::Word(word)) => Type::named(Python, word).map_or_else(|| not_read(path), Ok)?,
            Some(_) => return not_read(path),
            // NumPy keeps fractions, and integers that are too long for it, as objects.
            None if !are_all(|kind| kind != Type::Fraction) || self.has_long_integer(&array)? => {
                return Ok(array.into());
            }
            None if are_all(Type::is_integer) => Type::signed(if module == "jnp" { 32 } else { 64 }),
            None if has_singles || are_all(|kind| kind == Type::Single) => Type::Single,
            None => Type::Double,
        };
        self.uniform(array, Some(kind)).map(Value::from)
    }

    /// Whether an entry is an integer that 64 bits hold neither with a sign nor without.
    fn has_long_integer(&mut self, array: &Array) -> Result<bool> {
        let is_plainly_short =
            |text: &str| text.len() < 19 && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-');
        let fits = |x: &RBig| [true, false].into_iter().any(|signed| Type::Integer { bits: 64, signed }.holds(x));
        for x in array.entries.iter().filter(|x| x.kind.is_integer() && !is_plainly_short(&x.text)) {
            if self.value(x)?.is_some_and(|z| !fits(&z.re)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// R fills a matrix column after column, unless it is told otherwise.
    fn r_matrix<'a>(&mut self, mut arguments: Arguments<'a>) -> Result<Value<'a>> {
        let [data, rows, cols, by_rows, _] =
            ["data", "nrow", "ncol", "byrow", "dimnames"].map(|name| arguments.take(name));
        let by_rows = match by_rows {
            None | Some(Value::Word("FALSE" | "F")) => false,
            Some(Value::Word("TRUE" | "T")) => true,
            Some(_) => return not_read("matrix"),
        };
        let Some(data) =
            data.filter(|data| data.dimensions() < 2 && arguments.values.is_empty() && arguments.keywords.is_empty())
        else {
            return not_read("matrix");
        };
        let entries = self.dense(data)?.entries;
        let (rows, cols) =
            (rows.map(|size| self.size(size)).transpose()?, cols.map(|size| self.size(size)).transpose()?);
        let rows = rows.unwrap_or(entries.len() / cols.unwrap_or(1).max(1));
        let cols = cols.unwrap_or(entries.len() / rows.max(1));
        if rows.checked_mul(cols) != Some(entries.len()) {
            return Err(Error::input(format!(
                "{} numbers do not fill the matrix just once, so R would repeat or drop some",
                entries.len()
            )));
        }
        Ok(if by_rows { Array::dense(rows, cols, entries) } else { Array::dense(cols, rows, entries).transposed() }
            .into())
    }

    fn size(&mut self, value: Value) -> Result<usize> {
        let x = value.scalar()?;
        self.count(&x)?.ok_or_else(|| Error::input(format!("{} is not a size or an index", quoted(&x.text))))
    }

    /// `sparse(I, J, V)`, which may go on with the numbers of rows and of columns.
    fn triplets<'a>(&mut self, values: Vec<Value<'a>>) -> Result<Value<'a>> {
        let mut values = values.into_iter();
        let mut indices = Vec::new();
        for list in values.by_ref().take(2) {
            let list = self.dense(list)?;
            if list.rows.min(list.cols) > 1 {
                return not_read("sparse");
            }
            indices.push(list.entries.into_iter().map(|x| self.size(Value::Scalar(x))).collect::<Result<Vec<_>>>()?);
        }
        let entries = values.next().expect("there are three arguments or five");
        let mut size = |list: &[usize]| {
            values.next().map_or_else(|| Ok(list.iter().copied().max().unwrap_or(0)), |size| self.size(size))
        };
        let shape = (size(&indices[0])?, size(&indices[1])?);
        let is_inside = |list: &[usize], size| list.iter().all(|index| (1..=size).contains(index));
        if indices[0].len() != indices[1].len() || !is_inside(&indices[0], shape.0) || !is_inside(&indices[1], shape.1)
        {
            return Err(Error::input("the indices of `sparse` differ in number, or lie outside the matrix"));
        }
        self.sparse(shape, indices[0].iter().zip(&indices[1]).map(|(i, j)| (i - 1, j - 1)).collect(), entries)
    }

    fn sparse<'a>(
        &mut self,
        (rows, cols): (usize, usize),
        positions: Vec<(usize, usize)>,
        entries: Value<'a>,
    ) -> Result<Value<'a>> {
        admit_order(self.job, rows, cols)?;
        let (list, mut sorted) = (self.dense(entries)?, positions.clone());
        sorted.sort_unstable();
        sorted.dedup();
        if sorted.len() != positions.len() || list.entries.len() != positions.len() || list.rows.min(list.cols) > 1 {
            return Err(Error::input(
                "a sparse matrix is read only if it has one value for each position, and no position twice",
            ));
        }
        Ok(Array { positions: Some(positions), ..Array::dense(rows, cols, list.entries) }.into())
    }
}
