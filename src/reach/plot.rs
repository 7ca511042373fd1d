//! A quantity over time as an SVG picture: the envelope of all trajectories, the unsafe levels, and the witness.
//!
//! The envelope is guaranteed. The levels and the witness's path are drawn from plain doubles.

use super::enclosing::{Band, Envelope, Reason, envelope};
use super::expression::Term;
use super::feedthrough::Reduction;
use super::{Affine, Expression, Formula, Problem, Reach, Variable, Wave, Witness};
use crate::arith::float::nearest;
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::picture::{Axis, Frame, LARGEST, label};
use crate::stability::Time;

const SIZE: [f64; 2] = [720.0, 400.0];
const ENVELOPE: &str = "fill=\"#a9cfe8\" stroke=\"#0072b2\" stroke-width=\"0.8\" stroke-linejoin=\"round\"";
const UNSAFE: &str = "fill=\"#fbe3d3\"";
const LEVEL: &str = "stroke=\"#d55e00\" stroke-width=\"1.5\" stroke-dasharray=\"6 4\"";
const PATH: &str = "fill=\"none\" stroke=\"#000000\" stroke-width=\"1.3\" stroke-linejoin=\"round\"";
/// A longer name of the quantity is cut short.
const MOST_CHARACTERS: usize = 56;

/// The unsafe set as far as one quantity tells.
enum Seen {
    /// Whether it holds below a level, and above.
    Level(f64, [bool; 2]),
    /// A condition on something else, which may hold.
    Other,
    All(Vec<Seen>),
    Any(Vec<Seen>),
}

impl Seen {
    fn levels(&self) -> Vec<f64> {
        match self {
            Self::Level(level, _) => vec![*level],
            Self::Other => Vec::new(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::levels).collect(),
        }
    }

    /// Whether the quantity's own conditions hold at a value, or `None` if it has none.
    fn holds(&self, value: f64) -> Option<bool> {
        match self {
            Self::Level(level, sides) => Some(sides[usize::from(value > *level)]),
            Self::Other => None,
            Self::All(parts) => parts.iter().filter_map(|part| part.holds(value)).min(),
            Self::Any(parts) => parts.iter().filter_map(|part| part.holds(value)).max(),
        }
    }
}

impl Problem {
    /// Without an `answer`, a problem with an unsafe set is decided first.
    pub(crate) fn picture(
        &self,
        job: &Job,
        quantity: Option<(&str, Expression)>,
        answer: Option<&Reach>,
    ) -> Result<String> {
        let (name, quantity) = match quantity {
            Some((name, quantity)) => (name.to_owned(), quantity),
            None => self.first_quantity(job)?,
        };
        let Some(affine) = quantity.to_affine() else {
            return Err(Error::input(
                "only an expression that is linear in the states and outputs can be drawn, and an input that D passes on counts",
            ));
        };
        let own = (answer.is_none() && self.has_target).then(|| self.reach_in(job)).transpose()?;
        let answer = answer.or(own.as_ref());
        let witness = answer.and_then(|answer| answer.witness.as_ref());
        if witness.is_some_and(|witness| !self.fits(witness)) {
            return Err(Error::input("the answer belongs to another problem"));
        }
        let (reduction, quantity) = Reduction::of_quantity(job, self, &quantity)?;
        let lifted = witness.map(|witness| reduction.lifted(job, witness)).transpose()?;
        let mut found = envelope(job, &reduction.problem, &quantity, None, lifted.as_ref())?;
        reduction.restore_envelope(job, &mut found, &quantity, witness.map_or(&[], |witness| &witness.signal))?;
        let verdict = answer.map_or(String::new(), |answer| answer.verdict.to_string());
        draw(&found, &self.seen(job, &self.target, &affine)?, &name, &verdict, self.time)
    }

    fn fits(&self, witness: &Witness) -> bool {
        (witness.x0.len(), witness.constants.len()) == (self.order(), self.constants.len())
            && witness.signal.iter().all(|piece| piece.values.len() == self.disturbances.len())
    }

    /// What the first linear condition of the unsafe set bounds, or else the first state or output that it names.
    fn first_quantity(&self, job: &Job) -> Result<(String, Expression)> {
        let (atoms, field) = (self.target.atoms(), self.field());
        let moves = |variable: &Variable| matches!(variable, Variable::State(_) | Variable::Output(_));
        let mut linear = atoms.iter().filter_map(|atom| atom.0.to_affine()).map(|affine| affine.weights);
        let found = linear.find(|weights| {
            weights.iter().any(|weight| moves(&weight.0)) && weights.iter().all(|weight| weight.0 != Variable::Time)
        });
        let Some(weights) = found.clone().filter(|weights| weights.len() > 1) else {
            let named = found.map(|weights| weights[0].0);
            let named = named.or(atoms.iter().flat_map(|atom| atom.0.variables()).find(moves));
            let has_output = self.c.as_ref().is_some_and(|c| c.rows() > 0);
            let variable = named.unwrap_or(if has_output { Variable::Output(0) } else { Variable::State(0) });
            return Ok((self.name(variable), Expression::variable(variable)));
        };
        let (mut name, mut quantity) = (String::new(), Expression::default());
        let lead = field.sign(job, &weights[0].1)?;
        for (variable, weight) in weights {
            let sign = field.sign(job, &weight)?;
            let size = self.tower.text(job, &if sign.is_lt() { weight.negated() } else { weight.clone() })?;
            name += if name.is_empty() {
                ""
            } else if sign == lead {
                " + "
            } else {
                " − "
            };
            name += &match size.as_str() {
                "1" => self.name(variable),
                _ if size.contains(['+', '-']) => format!("({size})·{}", self.name(variable)),
                _ => format!("{size}·{}", self.name(variable)),
            };
            let coefficient = if lead.is_lt() { weight.negated() } else { weight };
            quantity.add_term(Term { coefficient, monomial: vec![(variable, 1)], wave: Wave::default() });
        }
        Ok((name, quantity))
    }

    /// An atom k·(quantity − level) has a level.
    fn seen(&self, job: &Job, set: &Formula, quantity: &Affine) -> Result<Seen> {
        let each = |parts: &[Formula]| parts.iter().map(|part| self.seen(job, part, quantity)).collect::<Result<_>>();
        let (atom, relation) = match set {
            Formula::All(parts) => return each(parts).map(Seen::All),
            Formula::Any(parts) => return each(parts).map(Seen::Any),
            Formula::Atom(expression, relation) => (expression.to_affine(), relation),
        };
        let (field, weights) = (self.field(), &quantity.weights);
        let Some(atom) = atom.filter(|atom| !weights.is_empty() && atom.weights.len() == weights.len()) else {
            return Ok(Seen::Other);
        };
        let scale = field.mul(job, &weights[0].1, &field.inverse(job, &atom.weights[0].1)?)?;
        for ((variable, weight), own) in atom.weights.iter().zip(weights) {
            if (*variable, field.mul(job, &scale, weight)?) != *own {
                return Ok(Seen::Other);
            }
        }
        let level = quantity.constant.plus(-1, &field.mul(job, &scale, &atom.constant)?);
        let level = nearest(&field.disc(job, &level, 128)?.re.to_rational());
        let above = field.sign(job, &scale)?;
        Ok(Seen::Level(level, [above.reverse(), above].map(|sign| relation.holds(sign))))
    }
}

fn polyline(frame: &Frame, points: impl Iterator<Item = [f64; 2]>) -> String {
    let mut places: Vec<String> =
        points.map(|point| frame.place(point)).map(|[x, y]| format!("{x:.1} {y:.1}")).collect();
    places.dedup();
    format!("M{}", places.join("L"))
}

/// The shaded stretches in which the quantity's conditions hold, and the lines at their levels.
fn unsafe_part(frame: &Frame, seen: &Seen, levels: &[f64]) -> [String; 2] {
    let ([_, up], width) = (frame.axes, SIZE[0]);
    let height = |value: f64| frame.place([0.0, value])[1];
    let ends: Vec<f64> = [up.low].into_iter().chain(levels.iter().copied()).chain([up.high]).collect();
    let shade = |ends: &[f64]| {
        let (top, bottom) = (height(ends[1]), height(ends[0]));
        format!("<rect y=\"{top:.1}\" width=\"{width}\" height=\"{:.1}\" {UNSAFE}/>\n", bottom - top)
    };
    [
        ends.windows(2).filter(|ends| seen.holds((ends[0] + ends[1]) / 2.0) == Some(true)).map(shade).collect(),
        levels.iter().map(|&level| format!("<path d=\"M0 {:.1}h{width}\" {LEVEL}/>\n", height(level))).collect(),
    ]
}

fn legend(has_bands: bool, has_levels: bool, has_path: bool) -> String {
    let keys = [
        (has_bands, format!("<rect y=\"-6\" width=\"24\" height=\"12\" {ENVELOPE}/>"), "all trajectories"),
        (has_levels, format!("<rect y=\"-6\" width=\"24\" height=\"12\" {UNSAFE} {LEVEL}/>"), "unsafe"),
        (has_path, format!("<path d=\"M0 0h24\" {PATH}/>"), "witness"),
    ];
    let (mut svg, mut at) = (String::new(), 0.0);
    for (_, mark, name) in keys.into_iter().filter(|key| key.0) {
        svg += &format!("<g transform=\"translate({at} -22)\">{mark}</g>\n");
        svg += &label(at + 31.0, -17.5, "start", name);
        at += 62.0 + 6.5 * name.len() as f64;
    }
    svg
}

#[expect(clippy::disallowed_methods, reason = "it only draws, and every coordinate is finite")]
fn draw(found: &Envelope, seen: &Seen, name: &str, verdict: &str, time: Time) -> Result<String> {
    let is_shown = |x: f64| x.abs() < LARGEST;
    let fit = found.bands.iter().take_while(|band| [band.to, band.lower, band.upper].into_iter().all(is_shown));
    let bands: Vec<&Band> = fit.collect();
    let path: Vec<[f64; 2]> = found.path.iter().copied().take_while(|point| point.map(is_shown) == [true; 2]).collect();
    let reason = found
        .reason
        .map(Reason::clause)
        .or((bands.len() < found.bands.len()).then_some("its values grow too large to be drawn"));
    if bands.is_empty() && path.is_empty() {
        let message = format!("there is nothing to draw: {}", reason.unwrap_or("the span of time is empty"));
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut levels: Vec<f64> = seen.levels().into_iter().filter(|&level| is_shown(level)).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup();
    let corners = |upper: bool| {
        let side = move |band: &&Band| [band.from, band.to].map(|t| [t, if upper { band.upper } else { band.lower }]);
        bands.iter().flat_map(side)
    };
    let points = || corners(true).chain(corners(false)).chain(path.iter().copied());
    let end = points().map(|[t, _]| t).fold(0.0, f64::max);
    let values = || points().map(|[_, value]| value).chain(levels.iter().copied());
    let middle = values().next().unwrap_or_default();
    let flat = Axis { low: middle, high: middle }.widened(middle.abs().max(1.0));
    let across = Axis { low: 0.0, high: if end > 1.0 / LARGEST { end } else { 1.0 } };
    let frame = Frame { axes: [across, Axis::about(values()).unwrap_or(flat)], size: SIZE };

    let [mut below, mut above] = unsafe_part(&frame, seen, &levels);
    if !bands.is_empty() {
        below +=
            &format!("<path d=\"{}z\" {ENVELOPE}/>\n", polyline(&frame, corners(true).chain(corners(false).rev())));
    }
    if let Some(&last) = path.last() {
        let [x, y] = frame.place(last);
        above += &format!("<path d=\"{}\" {PATH}/>\n", polyline(&frame, path.iter().copied()));
        above += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3.5\"/>\n");
    }
    above += &legend(!bands.is_empty(), !levels.is_empty(), !path.is_empty());
    above += &label(SIZE[0], -17.5, "end", verdict);
    if let Some(reason) = reason {
        above += &label(8.0, SIZE[1] - 8.0, "start", &format!("The envelope is incomplete: {reason}."));
    }
    let name =
        name.char_indices().nth(MOST_CHARACTERS).map_or(name.to_owned(), |(end, _)| format!("{} …", &name[..end]));
    let across = if time == Time::Discrete { "step" } else { "t" };
    Ok(frame.svg(&format!("The envelope of {name}"), [across, &name], &below, &above))
}
