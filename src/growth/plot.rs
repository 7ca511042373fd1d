//! The eigenvalues against the boundary of stability, as an SVG picture.
//!
//! The counts are exact. So are the colours and places for a small block; for a large one the places are estimates in
//! floating point, and the exact counts are dealt out to them from the innermost on.

use std::cmp::Ordering;

use super::rate::{EXACT_UP_TO, side};
use crate::algebraic::{Algebraic, AlgebraicMatrix};
use crate::arith::float::nearest;
use crate::context::{Context, Job};
use crate::error::{Error, ErrorKind, Result};
use crate::jordan::Operator;
use crate::matrix::Matrix;
use crate::picture::{Axis, Frame, LARGEST, label};
use crate::poly::Polynomial;
use crate::stability::{self, Time};
use crate::verified::Balanced;

/// The side of the square in which the plane is drawn.
const SIDE: f64 = 520.0;
/// From the stable side outwards: a colour that those without red or green can tell, and a shape about the origin.
const MARKS: [(&str, &str); 3] =
    [("#0072b2", "M-4-4l8 8m0-8l-8 8"), ("#000000", "M0-6l6 6l-6 6l-6-6z"), ("#d55e00", "M0-6l5.5 10h-11z")];

struct Pole {
    place: [f64; 2],
    multiplicity: usize,
    side: Ordering,
}

impl Matrix {
    /// The text of an SVG picture of the eigenvalues against the boundary of stability.
    pub fn plot_poles(&self, context: &Context, time: Time) -> Result<String> {
        self.order("plotting poles")?;
        context.run(|job| {
            let mut poles = Vec::new();
            for indices in self.blocks().iter() {
                let block =
                    Self { re: self.re.principal(indices), im: self.im.as_ref().map(|im| im.principal(indices)) };
                if let Some(estimates) = block.estimated_poles(job, time)? {
                    poles.extend(estimates);
                } else {
                    poles.extend(exact(
                        job,
                        Operator::of_matrix(job, &block)?.1.into_iter().flat_map(|p| p.counted()),
                        time,
                    )?);
                }
            }
            picture(poles, time)
        })
    }

    fn estimated_poles(&self, job: &Job, time: Time) -> Result<Option<Vec<Pole>>> {
        if self.rows() <= EXACT_UP_TO || !self.is_real() {
            return Ok(None);
        }
        let Some(balanced) = Balanced::new(job, &self.re)? else { return Ok(None) };
        let Some(mut places) = balanced.guess_eigenvalues(job)? else { return Ok(None) };
        places.sort_by(|&a, &b| time.boundary().reach(a).total_cmp(&time.boundary().reach(b)));
        let counts = stability::count_poles(job, &self.re, time)?;
        let sides =
            [(Ordering::Less, counts.stable), (Ordering::Equal, counts.boundary), (Ordering::Greater, counts.unstable)];
        let sides = sides.into_iter().flat_map(|(side, count)| std::iter::repeat_n(side, count));
        Ok(Some(places.into_iter().zip(sides).map(|(place, side)| Pole { place, multiplicity: 1, side }).collect()))
    }
}

impl Polynomial {
    /// The text of an SVG picture of the roots against the boundary of stability.
    pub fn plot_poles(&self, context: &Context, time: Time) -> Result<String> {
        context.run(|job| picture(exact(job, self.algebraic_roots(job)?, time)?, time))
    }
}

impl AlgebraicMatrix {
    /// As [`Matrix::plot_poles`].
    pub fn plot_poles(&self, context: &Context, time: Time) -> Result<String> {
        context.run(|job| picture(exact(job, self.eigenvalues(job)?, time)?, time))
    }
}

fn exact(job: &Job, roots: impl IntoIterator<Item = (Algebraic, usize)>, time: Time) -> Result<Vec<Pole>> {
    let pole = |(root, multiplicity): (Algebraic, usize)| {
        let place = root.parts(job, 12)?.map(|part| nearest(&part.to_rational()));
        Ok(Pole { place, multiplicity, side: side(job, &root, time)? })
    };
    roots.into_iter().map(pole).collect()
}

fn axes(poles: &[Pole], time: Time) -> [Axis; 2] {
    let shown: &[f64] = if time == Time::Discrete { &[-1.0, 1.0] } else { &[0.0] };
    match [0, 1].map(|k| Axis::about(poles.iter().map(|pole| pole.place[k]).chain(shown.iter().copied()))) {
        #[expect(clippy::disallowed_methods, reason = "it only draws")]
        [Some(x), Some(y)] if time == Time::Discrete => [x, y].map(|axis| axis.widened(x.span().max(y.span()))),
        [Some(x), Some(y)] => [x, y],
        [x, y] => {
            let half = x.or(y).map_or(1.0, |axis| axis.span() / 2.0);
            [x, y].map(|axis| axis.unwrap_or(Axis { low: -half, high: half }))
        }
    }
}

fn mark(x: f64, y: f64, side: Ordering) -> String {
    let (colour, shape) = MARKS[(side as i8 + 1) as usize];
    format!(
        "<path transform=\"translate({x:.1} {y:.1})\" d=\"{shape}\" stroke=\"{colour}\" fill=\"none\" stroke-width=\"1.6\"/>\n"
    )
}

/// The stable region and its boundary.
fn region(frame: &Frame, time: Time) -> [String; 2] {
    let ([zero_x, zero_y], radius) = (frame.place([0.0, 0.0]), SIDE / frame.axes[0].span());
    let circle = format!("circle cx=\"{zero_x:.1}\" cy=\"{zero_y:.1}\" r=\"{radius:.1}\"");
    let (region, boundary) = match time {
        Time::Continuous => {
            (format!("rect width=\"{zero_x:.1}\" height=\"{SIDE}\""), format!("path d=\"M{zero_x:.1} 0v{SIDE}\""))
        }
        Time::Discrete => (circle.clone(), circle),
    };
    [
        format!("<{region} fill=\"#e8f2f9\"/>\n"),
        format!("<{boundary} fill=\"none\" stroke=\"#555555\" stroke-width=\"1.5\"/>\n"),
    ]
}

fn picture(mut poles: Vec<Pole>, time: Time) -> Result<String> {
    if !poles.iter().flat_map(|pole| pole.place).all(|x| x.abs() < LARGEST) {
        return Err(Error::new(ErrorKind::Limit, format!("a pole is past the limit of {LARGEST:e} for a picture")));
    }
    // Unstable ones are drawn last, and so on top.
    poles.sort_by(|a, b| (a.side, a.place).partial_cmp(&(b.side, b.place)).unwrap_or(Ordering::Equal));
    let frame = Frame { axes: axes(&poles, time), size: [SIDE; 2] };
    let [stable, mut svg] = region(&frame, time);
    for equal in poles.chunk_by(|a, b| (a.side, a.place) == (b.side, b.place)) {
        let [at_x, at_y] = frame.place(equal[0].place);
        svg += &mark(at_x, at_y, equal[0].side);
        match equal.iter().map(|pole| pole.multiplicity).sum::<usize>() {
            1 => {}
            multiplicity => svg += &label(at_x + 7.0, at_y - 7.0, "start", &format!("({multiplicity})")),
        }
    }
    let legend = [
        (Ordering::Less, 8.0, "stable"),
        (Ordering::Equal, 160.0, time.places().1),
        (Ordering::Greater, 410.0, "unstable"),
    ];
    for (side, at, name) in legend {
        let count: usize = poles.iter().filter(|pole| pole.side == side).map(|pole| pole.multiplicity).sum();
        svg += &(mark(at, -22.0, side) + &label(at + 12.0, -17.5, "start", &format!("{count} {name}")));
    }
    Ok(frame.svg("Poles", ["real part", "imaginary part"], &stable, &svg))
}
