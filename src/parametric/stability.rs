//! For which real values of its parameters a system is stable.

use std::cmp::Ordering;

use dashu_base::Sign;

use super::assumptions::{Comparison, Restricted, Side, no_value};
use super::frobenius::Operator;
use super::ranges::verdict_at_pi;
use super::routh::Table;
use super::symbols::distinct_factors;
use super::{RegionOptions, SymbolicMatrix, SymbolicPolynomial, is_pi};
use crate::algebraic::{Algebraic, Part};
use crate::context::{Context, Job};
use crate::error::{Error, Result};
use crate::matrix::rounding_warning;
use crate::poly::multivariate::{Fraction, MultiPoly};
use crate::stability::{Time, Verdict};

/// How the verdict depends on real parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StabilityRegion {
    /// With one parameter: the verdict at each of its values.
    #[non_exhaustive]
    Ranges {
        /// Its name.
        parameter: String,
        /// Ascending. They cover each value at which the input is defined and the assumptions hold, once.
        ranges: Vec<Range>,
        /// The verdict at the one value that the assumptions leave, or else at π if the parameter is called `pi`.
        verdict: Option<Verdict>,
        /// See [`notes`](Self::notes).
        notes: Vec<String>,
        /// See [`warning`](Self::warning).
        warning: Option<String>,
    },
    /// With several: Hurwitz's conditions.
    #[non_exhaustive]
    Conditions {
        /// Their names.
        parameters: Vec<String>,
        /// The system is stable if and only if all these polynomials are positive.
        positive: Vec<String>,
        /// That is so where none of these vanishes: the denominators, and the leading coefficient of a polynomial.
        nonzero: Vec<String>,
        /// See [`notes`](Self::notes).
        notes: Vec<String>,
        /// See [`warning`](Self::warning).
        warning: Option<String>,
    },
}

impl StabilityRegion {
    /// Sentences for people, as on a parameter that may have been meant as something else.
    pub fn notes(&self) -> &[String] {
        let (Self::Ranges { notes, .. } | Self::Conditions { notes, .. }) = self;
        notes
    }

    /// A sentence to show to the user if the answer is fragile, which it is whenever a decimal in the input
    /// [shows rounding](crate::Matrix::shows_rounding).
    pub fn warning(&self) -> Option<&str> {
        let (Self::Ranges { warning, .. } | Self::Conditions { warning, .. }) = self;
        warning.as_deref()
    }

    fn warned(mut self, input: &SymbolicMatrix) -> Self {
        let (Self::Ranges { warning, .. } | Self::Conditions { warning, .. }) = &mut self;
        *warning =
            rounding_warning(input.is_rounded, "it is fragile, since rounding can decide the verdict on a whole range");
        self
    }
}

/// An open interval, or a single point if the ends are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Range {
    /// `None` is −∞.
    pub lower: Option<RangeEnd>,
    /// `None` is ∞.
    pub upper: Option<RangeEnd>,
    /// The verdict throughout.
    pub verdict: Verdict,
    /// Whether it is a single point. The ends of a very short interval can print alike.
    pub is_point: bool,
}

/// A real algebraic number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RangeEnd {
    /// Correctly rounded to 17 significant digits.
    pub decimal: String,
    /// The irreducible polynomial in the parameter of which it is a root.
    pub minpoly: String,
    /// A fraction or a radical, if there is a short one.
    pub exact: Option<String>,
}

/// A matrix or a polynomial, with the variable numbered after the parameters.
pub(super) struct System {
    x: usize,
    time: Time,
    pub(super) matrix: Option<Operator>,
    /// The characteristic or the given one, without denominators.
    pub(super) polynomial: MultiPoly,
    pub(super) poles: Vec<MultiPoly>,
}

impl SymbolicMatrix {
    /// The verdict for each real value of one parameter, or the conditions for stability on several.
    pub fn bounded(&self, context: &Context, time: Time) -> Result<StabilityRegion> {
        self.bounded_where(context, time, &RegionOptions::default())
    }

    /// The same for some of the values. An equation such as `b = 2*a` removes a parameter, unless it is the last.
    pub fn bounded_where(&self, context: &Context, time: Time, options: &RegionOptions) -> Result<StabilityRegion> {
        context.run(|job| {
            let input = Restricted::new(job, self, None, &options.assumptions)?;
            let a = Operator::new(job, self, &input.entries, "bounded")?;
            region(job, time, (a.characteristic(job, input.names.len())?, Some(a)), input, self.notes(None))
                .map(|region| region.warned(self))
        })
    }
}

impl SymbolicPolynomial {
    /// As [`SymbolicMatrix::bounded`]. Where the leading coefficient vanishes, the verdict is that of the rest.
    pub fn bounded(&self, context: &Context, time: Time) -> Result<StabilityRegion> {
        self.bounded_where(context, time, &RegionOptions::default())
    }

    /// As [`SymbolicMatrix::bounded_where`].
    pub fn bounded_where(&self, context: &Context, time: Time, options: &RegionOptions) -> Result<StabilityRegion> {
        if self.is_lag && time == Time::Continuous {
            return Err(Error::input("a lag polynomial is in discrete time"));
        }
        context.run(|job| {
            let input = Restricted::new(job, &self.coefficients, self.is_lag.then_some(0), &options.assumptions)?;
            let rising = Fraction::over_denominator(job, input.entries.iter().rev())?.0;
            let p = MultiPoly::from_coefficients(input.names.len(), rising);
            if p.is_zero() {
                return Err(Error::input("the zero polynomial has no verdict"));
            }
            region(job, time, (p, None), input, self.notes()).map(|region| region.warned(&self.coefficients))
        })
    }
}

fn region(
    job: &Job,
    time: Time,
    (polynomial, matrix): (MultiPoly, Option<Operator>),
    Restricted { names, poles, comparisons, .. }: Restricted,
    notes: Vec<String>,
) -> Result<StabilityRegion> {
    job.stage("finding where the verdict changes");
    let system = System { x: names.len(), time, matrix, polynomial, poles };
    let [parameter] = &names[..] else { return system.conditions(job, names, &comparisons, notes) };
    let end = |point: &Algebraic| -> Result<RangeEnd> {
        Ok(RangeEnd {
            decimal: point.decimal(job, Part::Real, 17)?.to_string(),
            minpoly: MultiPoly::from_univariate(0, point.minpoly()).expression(&names),
            exact: point.radical(job)?,
        })
    };
    let (spans, mut ranges) = (system.ranges(job, &comparisons)?, Vec::new());
    for (ends, verdict) in &spans {
        let is_point = matches!(ends, [Some(lower), Some(upper)] if lower.equals(job, upper)?);
        let [lower, upper] = ends.each_ref().map(|point| point.as_ref().map(end).transpose());
        ranges.push(Range { lower: lower?, upper: upper?, verdict: *verdict, is_point });
    }
    let verdict = match &ranges[..] {
        [] => return Err(no_value()),
        [only] if only.is_point => Some(only.verdict),
        _ if is_pi(parameter) => verdict_at_pi(job, &spans)?,
        _ => None,
    };
    Ok(StabilityRegion::Ranges { parameter: parameter.clone(), ranges, verdict, notes, warning: None })
}

impl System {
    /// As many coefficients of the polynomial with the same verdict in continuous time, lowest power first. In
    /// discrete time that is (x − 1)ⁿ·p((x + 1)/(x − 1)), whose leading zeros stand for the root 1.
    pub(super) fn mapped(&self, job: &Job, rising: Vec<MultiPoly>) -> Result<Vec<MultiPoly>> {
        if self.time == Time::Continuous {
            return Ok(rising);
        }
        let (x, len) = (MultiPoly::variable(self.x), rising.len());
        let image = [&(&x + &MultiPoly::ONE), &(&x - &MultiPoly::ONE)];
        let p = MultiPoly::from_coefficients(self.x, rising).at_fraction(job, self.x, image, len - 1)?;
        let mut mapped = p.coefficients(self.x);
        mapped.resize(len, MultiPoly::ZERO);
        Ok(mapped)
    }

    /// Δⱼ has degree j in the coefficients a₀, …, aₙ, and Δₙ = aₙ·Δₙ₋₁. So for either sign of a₀ the conditions are
    /// a₀aₙ > 0 and a₀ʲΔⱼ > 0 for j < n.
    fn conditions(
        &self,
        job: &Job,
        parameters: Vec<String>,
        comparisons: &[Comparison],
        mut notes: Vec<String>,
    ) -> Result<StabilityRegion> {
        let nonzero = distinct_factors(job, self.poles.iter().chain([self.polynomial.leading(self.x)]))?;
        let mut falling = self.mapped(job, self.polynomial.coefficients(self.x))?;
        falling.reverse();
        let (degree, mut table) = (falling.len() - 1, Table::new(&falling));
        let mut all = Vec::from_iter((degree > 0).then_some(falling[0].times(job, &falling[degree])?));
        for j in 1..degree {
            let minor = table.minor().cloned().unwrap_or_default();
            all.push(if j % 2 == 1 { minor.times(job, &falling[0])? } else { minor.clone() });
            if minor.is_zero() || j + 1 == degree {
                break;
            }
            table.advance(job)?;
        }
        let positive = simplified(job, all, &nonzero, known_signs(job, comparisons)?, &parameters)?;
        if !comparisons.is_empty() {
            let note = "with several parameters, the conditions hold where the assumptions do, and are not tested \
                        for a common solution with them";
            notes.push(note.to_owned());
        }
        let nonzero = nonzero.iter().map(|f| f.upright().expression(&parameters)).collect();
        Ok(StabilityRegion::Conditions { parameters, positive, nonzero, notes, warning: None })
    }
}

/// The irreducible polynomials whose sign a strict inequality gives.
fn known_signs(job: &Job, comparisons: &[Comparison]) -> Result<Vec<(MultiPoly, Sign)>> {
    let mut signs = Vec::new();
    for Comparison { side, relation } in comparisons {
        if let (Side::Polynomial(p), &[sign @ (Ordering::Less | Ordering::Greater)]) = (side, relation.signs)
            && let [(f, 1)] = &p.factors(job)?[..]
        {
            signs.push((f.clone(), p.sign() * Sign::from(sign.is_lt())));
        }
    }
    Ok(signs)
}

/// Products that are all positive just where the given polynomials are; only 0 if one never is. A factor is left out
/// if `signs` or an earlier condition gives its sign, or if it is squared and known to be nonzero.
fn simplified(
    job: &Job,
    all: Vec<MultiPoly>,
    nonzero: &[MultiPoly],
    mut signs: Vec<(MultiPoly, Sign)>,
    names: &[String],
) -> Result<Vec<String>> {
    let mut nonzero: Vec<_> = nonzero.iter().chain(signs.iter().map(|(f, _)| f)).cloned().collect();
    let mut products = Vec::new();
    for p in all {
        let (mut sign, mut factors) = (p.sign(), Vec::new());
        for (f, exponent) in p.factors(job)? {
            match (signs.iter().find(|(g, _)| *g == f), exponent % 2) {
                (Some(&(_, known)), 1) => sign *= known,
                (None, 1) => factors.push((f.clone(), 1)),
                _ if !nonzero.contains(&f) => factors.push((f.clone(), 2)),
                _ => {}
            }
            nonzero.push(f);
        }
        if p.is_zero() || sign == Sign::Negative && factors.iter().all(|&(_, exponent)| exponent == 2) {
            return Ok(vec!["0".to_owned()]);
        }
        let product = match &factors[..] {
            [] => continue,
            [(f, 1)] => {
                signs.push((f.clone(), sign));
                if sign == Sign::Negative { -f } else { f.clone() }.expression(names)
            }
            _ => {
                let flips = factors.iter().filter(|(f, exponent)| *exponent == 1 && f.prints_negative()).count();
                let power =
                    |(f, exponent): &(MultiPoly, usize)| f.upright().bracketed(names) + ["", "^2"][exponent - 1];
                let minus = if (sign == Sign::Negative) == (flips % 2 == 0) { "-" } else { "" };
                format!("{minus}{}", factors.iter().map(power).collect::<Vec<_>>().join("*"))
            }
        };
        if !products.contains(&product) {
            products.push(product);
        }
    }
    Ok(products)
}
