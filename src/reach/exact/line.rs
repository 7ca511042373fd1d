//! An axis with cells that are ruled out, and the gaps between them.

use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use dashu_ratio::RBig;

use crate::context::Job;
use crate::error::Result;
use crate::poly::multivariate::MultiPoly;
use crate::reach::exponential::{Axis, Point};

/// Polynomials such that there is no solution over a connected set that holds a point, if they keep their signs on it.
pub(super) type Reason = BTreeSet<MultiPoly>;

/// A place between the points of an axis.
#[derive(Clone)]
pub(super) enum Cut {
    First,
    Before(Rc<Point>),
    After(Rc<Point>),
    Last,
}

/// The nearest root on one side of a sample, its polynomial, and all the polynomials with a root on that side.
pub(super) struct Edge {
    point: Rc<Point>,
    pub(super) poly: MultiPoly,
    pub(super) beyond: Vec<MultiPoly>,
}

/// The widest cell about a sample on which a reason keeps its signs: the open interval between the edges, or their point.
pub(super) struct Cell {
    pub(super) reason: Reason,
    pub(super) edges: [Option<Edge>; 2],
    pub(super) is_point: bool,
    span: [Cut; 2],
}

pub(super) struct Line {
    pub(super) axis: Axis,
    pub(super) cells: Vec<Cell>,
    /// On the axis of time, the cells hold only from `start` to `end`. Many roots bring the end forward.
    start: RBig,
    pub(super) end: Option<RBig>,
    /// Whether the solutions are an open set. One that misses an open interval then misses its ends too.
    is_open: bool,
    roots: HashMap<MultiPoly, Vec<Rc<Point>>>,
}

impl Cut {
    pub(super) fn point(&self) -> Option<&Rc<Point>> {
        match self {
            Self::Before(point) | Self::After(point) => Some(point),
            Self::First | Self::Last => None,
        }
    }

    pub(super) fn compare(&self, job: &Job, other: &Self) -> Result<Ordering> {
        let rank = |cut: &Self| match cut {
            Self::First => 0,
            Self::Before(_) => 1,
            Self::After(_) => 2,
            Self::Last => 3,
        };
        let points = self.point().zip(other.point()).map_or(Ok(Ordering::Equal), |(a, b)| a.compare(job, b))?;
        Ok(points.then(rank(self).cmp(&rank(other))))
    }
}

/// The point that is alone between two cuts, if there is one.
pub(super) fn lone_point<'a>(job: &Job, [from, to]: &'a [Cut; 2]) -> Result<Option<&'a Rc<Point>>> {
    let (Cut::Before(a), Cut::After(b)) = (from, to) else { return Ok(None) };
    Ok(a.compare(job, b)?.is_eq().then_some(if b.rational().is_some() { b } else { a }))
}

impl Line {
    pub(super) fn new(axis: Axis, is_open: bool) -> Self {
        Self { axis, cells: Vec::new(), start: RBig::ZERO, end: None, is_open, roots: HashMap::new() }
    }

    /// A part of the axis of time.
    pub(super) fn window(axis: Axis, start: RBig, end: Option<RBig>, is_open: bool) -> Self {
        Self { start, end, ..Self::new(axis, is_open) }
    }

    /// The cut after the last point that the cells speak of.
    pub(super) fn last(&self) -> Cut {
        self.end.clone().map_or(Cut::Last, |end| Cut::After(self.axis.at(end)))
    }

    /// `true` only if the newest cell holds the end and goes on for ever.
    pub(super) fn is_settled(&self, job: &Job) -> Result<bool> {
        let Some(end) = &self.end else { return Ok(true) };
        let Some(cell) = self.cells.last().filter(|cell| cell.edges[1].is_none()) else { return Ok(false) };
        let is_inside = cell.span[0].compare(job, &Cut::Before(self.axis.at(end.clone())))?.is_le();
        cell.reason.iter().try_fold(is_inside, |all, p| Ok(all && self.axis.is_settled(job, p, end)?))
    }

    /// Rules out the cell of a sample. Of several polynomials with a root at an edge, the simplest is named. Nothing is
    /// ruled out if the end comes to lie before the sample.
    pub(super) fn exclude(&mut self, job: &Job, sample: &Rc<Point>, reason: Reason) -> Result<()> {
        let mut polys: Vec<&MultiPoly> = reason.iter().filter(|p| self.axis.carries(p)).collect();
        polys.sort_by_cached_key(|p| (p.degree(self.axis.variable()), p.term_count()));
        let (mut edges, mut is_point) = ([None::<Edge>, None], false);
        for poly in polys {
            if !self.roots.contains_key(poly) {
                let roots = self.axis.roots_from(job, poly, &self.start, &mut self.end)?;
                self.roots.insert(poly.clone(), roots.into_iter().map(|root| root.0).collect());
                if self.last().compare(job, &Cut::After(sample.clone()))?.is_lt() {
                    return Ok(());
                }
            }
            let (roots, edge) = (&self.roots[poly], |point: &Rc<Point>, beyond| Edge {
                point: point.clone(),
                poly: poly.clone(),
                beyond,
            });
            let sides = roots.iter().map(|root| root.compare(job, sample)).collect::<Result<Vec<_>>>()?;
            if sides.contains(&Ordering::Equal) {
                (edges, is_point) = ([(); 2].map(|()| Some(edge(sample, Vec::new()))), true);
                break;
            }
            let (below, above) = roots.split_at(sides.partition_point(|side| side.is_lt()));
            let nearest = [(below.last(), Ordering::Greater), (above.first(), Ordering::Less)];
            for (known, (root, inwards)) in edges.iter_mut().zip(nearest) {
                let Some(root) = root else { continue };
                let known = known.get_or_insert_with(|| edge(root, Vec::new()));
                if root.compare(job, &known.point)? == inwards {
                    *known = edge(root, std::mem::take(&mut known.beyond));
                }
                known.beyond.push(poly.clone());
            }
        }
        let [lower, upper] = edges.each_ref().map(|edge| edge.as_ref().map(|edge| edge.point.clone()));
        let span = match is_point || self.is_open {
            true => [lower.map_or(Cut::First, Cut::Before), upper.map_or(Cut::Last, Cut::After)],
            false => [lower.map_or(Cut::First, Cut::After), upper.map_or(Cut::Last, Cut::Before)],
        };
        self.cells.push(Cell { reason, edges, is_point, span });
        Ok(())
    }

    /// The fewest cells that follow one another without a gap from a cut on, and the gap at which they end.
    pub(super) fn walk(&self, job: &Job, mut from: Cut) -> Result<(Vec<&Cell>, Option<[Cut; 2]>)> {
        let mut chain = Vec::new();
        while !matches!(from, Cut::Last) {
            let (mut best, mut reach, mut next) = (None, &from, &Cut::Last);
            for cell in &self.cells {
                let [lower, upper] = &cell.span;
                if upper.compare(job, reach)?.is_le() {
                    continue;
                }
                if lower.compare(job, &from)?.is_le() {
                    (best, reach) = (Some(cell), upper);
                } else if lower.compare(job, next)?.is_lt() {
                    next = lower;
                }
            }
            let Some(cell) = best else { return Ok((chain, Some([from.clone(), next.clone()]))) };
            chain.push(cell);
            from = cell.span[1].clone();
        }
        Ok((chain, None))
    }
}
