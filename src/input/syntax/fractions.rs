//! Expressions as rational functions of their symbols.

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::evaluate::{Domain, evaluate};
use super::numbers::unknown_function;
use super::{Decimal, Expr, Notation, Numbers};
use crate::arith::Number;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::parametric::{Symbol, Vocabulary};
use crate::poly::multivariate::{Fraction, MultiPoly};

/// Each symbol is a level of recursion in a polynomial, and in the search for regimes.
const MOST_SYMBOLS: usize = 64;
/// A polynomial is stored with the zeros between its powers, which can take the square of its degree.
const HIGHEST_DEGREE: usize = 1000;
/// A radicand is factored by trial division.
const LARGEST_RADICAND: u64 = 1 << 40;

/// The domain of rational functions, for the expressions of one text.
pub(crate) struct Fractions<'a> {
    numbers: Numbers<'a>,
    /// In the order in which they were met.
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) vocabulary: Vocabulary,
    /// A numeral that was read shows rounding.
    pub(crate) is_rounded: bool,
}

impl<'a> Expr<'a> {
    /// The symbols that occur, each as often as it does.
    pub(crate) fn symbols(&self) -> Vec<&'a str> {
        match self {
            Self::Numeral(_) | Self::ImaginaryUnit => Vec::new(),
            Self::Symbol(name) => vec![name],
            Self::Negative(x) | Self::Reciprocal(x) => x.symbols(),
            Self::Power(x, y) => [x.symbols(), y.symbols()].concat(),
            Self::Sum(all) | Self::Product(all) | Self::Call(_, all) => all.iter().flat_map(Self::symbols).collect(),
        }
    }
}

fn admit_degree(degree: usize) -> Result<()> {
    if degree > HIGHEST_DEGREE {
        let message =
            format!("the degree {degree} is past the limit of {HIGHEST_DEGREE} for expressions with parameters");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}

impl<'a> Fractions<'a> {
    pub(crate) fn new(job: &'a Job<'a>, text_bytes: usize) -> Self {
        Self {
            numbers: Numbers::new(job, text_bytes),
            symbols: Vec::new(),
            vocabulary: Vocabulary::default(),
            is_rounded: false,
        }
    }

    pub(crate) fn read(&mut self, text: &str, notation: Notation) -> Result<Fraction> {
        let expression = Expr::parse_in(self.numbers.job, text, notation)?;
        self.vocabulary.scan(text)?;
        evaluate(self, &expression)
    }

    fn variable(&mut self, symbol: Symbol) -> Result<Fraction> {
        let number = self.symbols.iter().position(|known| *known == symbol).unwrap_or(self.symbols.len());
        if number == MOST_SYMBOLS {
            return Err(Error::new(ErrorKind::Limit, format!("the symbols are past the limit of {MOST_SYMBOLS}")));
        }
        if number == self.symbols.len() {
            self.symbols.push(symbol);
        }
        Ok(MultiPoly::variable(number).into())
    }

    fn admitted(&self, x: Fraction) -> Result<Fraction> {
        for p in [x.numerator(), x.denominator()] {
            admit_degree(p.total_degree())?;
            self.numbers.admit_bits(p.height())?;
        }
        Ok(x)
    }

    /// √(p/q) = √(pq)/q, with a variable for the root of each prime and of −1.
    fn square_root(&mut self, x: &Fraction) -> Result<Fraction> {
        let refuse =
            |what: &str| Err(Error::new(ErrorKind::Unsupported, format!("the square root of {what} is not supported")));
        let Some(x) = x.to_rational() else { return refuse("anything but a rational number, beside symbols,") };
        let radicand = u64::try_from(x.numerator().unsigned_abs() * x.denominator());
        let Some(mut rest) = radicand.ok().filter(|&size| size <= LARGEST_RADICAND) else {
            return refuse("so long a number, beside symbols,");
        };
        let mut outside = RBig::from_parts(u8::from(rest > 0).into(), x.denominator().clone());
        let (mut inside, mut prime) = (Vec::from_iter((x.sign() == Sign::Negative).then_some(-1)), 2);
        while rest > 1 {
            if prime * prime > rest {
                prime = rest;
            }
            if !rest.is_multiple_of(prime) {
                prime += 1;
            } else if (rest / prime).is_multiple_of(prime) {
                (rest, outside) = (rest / prime / prime, outside * IBig::from(prime));
            } else {
                rest /= prime;
                inside.push(prime as i64);
            }
        }
        inside.into_iter().try_fold(Fraction::from(&outside), |product, square| {
            self.variable(Symbol::SquareRoot(square)).and_then(|root| self.multiply(product, root))
        })
    }
}

impl Domain for Fractions<'_> {
    type Value = Fraction;

    fn numeral(&mut self, numeral: &Decimal) -> Result<Fraction> {
        self.is_rounded |= numeral.shows_rounding();
        Ok(Fraction::from(&self.numbers.numeral(numeral)?.re))
    }

    fn imaginary_unit(&mut self) -> Result<Fraction> {
        self.variable(Symbol::SquareRoot(-1))
    }

    fn symbol(&mut self, name: &str) -> Result<Fraction> {
        self.variable(Symbol::Name(name.to_owned()))
    }

    fn negative(&mut self, x: Fraction) -> Result<Fraction> {
        Ok(x.negated())
    }

    fn reciprocal(&mut self, x: Fraction) -> Result<Fraction> {
        x.reciprocal(self.numbers.job)
    }

    fn add(&mut self, x: Fraction, y: Fraction) -> Result<Fraction> {
        self.admitted(x.plus(self.numbers.job, &y)?)
    }

    fn multiply(&mut self, x: Fraction, y: Fraction) -> Result<Fraction> {
        self.admitted(x.times(self.numbers.job, &y)?)
    }

    fn power(&mut self, base: Fraction, exponent: Fraction) -> Result<Fraction> {
        let exponent = exponent.to_rational().filter(|exponent| *exponent.denominator() <= UBig::from(2_u8));
        let Some(exponent) = exponent else {
            return Err(Error::new(ErrorKind::Unsupported, "an exponent must be an integer or half of one"));
        };
        let base = if exponent.is_int() { base } else { self.square_root(&base)? };
        let base = if exponent.sign() == Sign::Negative { self.reciprocal(base)? } else { base };
        let size = self.numbers.exponent(&Number::real(exponent))?;
        for p in [base.numerator(), base.denominator()].into_iter().filter(|p| !p.is_zero()) {
            let (degree, terms) = (p.total_degree().saturating_mul(size), p.term_count());
            admit_degree(degree)?;
            // Each of the power's terms picks `size` of the t terms, and its coefficient is at most (t·|p|∞)^size.
            let count =
                (1..terms).fold(1_usize, |count, k| count.checked_mul(size + k).map_or(usize::MAX, |more| more / k));
            let dense = p.variables().iter().fold(1_usize, |count, &v| count.saturating_mul(p.degree(v) * size + 1));
            let bits = (p.height() + terms.bit_len()).saturating_sub(2).saturating_mul(size);
            self.numbers.grow(count.min(dense).saturating_mul(bits).saturating_add(64 * degree))?;
        }
        self.admitted(base.pow(self.numbers.job, size)?)
    }

    fn call(&mut self, name: &str, arguments: Vec<Fraction>) -> Result<Fraction> {
        match (name, &arguments[..]) {
            ("sqrt", [x]) => self.square_root(x),
            ("sqrt", _) => Err(Error::input("`sqrt` takes one argument")),
            _ => Err(unknown_function(name)),
        }
    }
}
