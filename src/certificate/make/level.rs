//! Proofs of the level of a matrix: its largest Jordan block on the boundary, or ∞ if an eigenvalue is beyond that.
//!
//! The steps are those of `stability`, cheapest first: blocks, a Lyapunov matrix, deflation of a few eigenvalues on the
//! boundary, and the cyclic decomposition, which always succeeds.

use serde_json::Value;

use super::deflation::{Deflation, deflate};
use super::forms::cyclic_decomposition;
use super::write::{self, record, text};
use crate::context::Job;
use crate::error::{Error, ErrorKind, Result};
use crate::matrix::{Blocks, RealMatrix};
use crate::poly::{IntPoly, Polynomial};
use crate::stability::roots::{Location, locate};
use crate::stability::{SHIFTS, Time};
use crate::verified::{Enclosure, Exhibit, Rounded, Trend};

/// The level ∞.
pub(in crate::certificate) const BEYOND: usize = usize::MAX;
/// Up to this order the cyclic decomposition is the shortest proof, and cheap whatever the entries are.
pub(in crate::certificate) const CYCLIC_UP_TO: usize = 8;

/// The level is `level`, or at least that if it is enough.
pub(in crate::certificate) struct Proof {
    pub(in crate::certificate) tree: Value,
    pub(in crate::certificate) level: usize,
}

pub(in crate::certificate) struct Prover<'a> {
    pub(in crate::certificate) job: &'a Job<'a>,
    pub(in crate::certificate) time: Time,
    /// A level from which on only a lower bound is wanted.
    pub(in crate::certificate) enough: usize,
    pub(in crate::certificate) cyclic_up_to: usize,
    /// A matrix above this order that no other rule settles is past a limit.
    pub(in crate::certificate) last_resort_up_to: usize,
}

impl<'a> Prover<'a> {
    pub(in crate::certificate) fn new(job: &'a Job<'a>, time: Time, enough: usize) -> Self {
        Self { job, time, enough, cyclic_up_to: CYCLIC_UP_TO, last_resort_up_to: usize::MAX }
    }

    pub(in crate::certificate) fn prove(&self, a: &RealMatrix) -> Result<Proof> {
        let job = self.job;
        if a.rows() <= self.cyclic_up_to {
            return self.cyclic(a);
        }
        if let Some(proof) = self.by_blocks(a)? {
            return Ok(proof);
        }
        job.stage("finding a Lyapunov matrix");
        let enclosure = Enclosure::new(job, &Rounded::new(job, a)?, self.time.boundary())?;
        if let Some(enclosure) = &enclosure {
            if let Some(exhibit) = enclosure.exhibit(job, 0.0)? {
                return self.lyapunov(exhibit);
            }
            // An eigenvalue beyond the boundary may stand beside some on it, or too near it to tell.
            let suggested = if let Trend::Growing(shift) = enclosure.trend(job)? { Some(shift) } else { None };
            for shift in suggested.into_iter().chain(SHIFTS.into_iter().rev().map(|shift| shift * enclosure.unit())) {
                match enclosure.exhibit(job, shift)? {
                    Some(exhibit) if !exhibit.negative.is_empty() => return self.lyapunov(exhibit),
                    Some(_) if Some(shift) != suggested => break,
                    _ => {}
                }
            }
        }
        let Some(Deflation { indices, graph, subspace, quotient }) = deflate(job, a, self.time)? else {
            return self.last_resort(a);
        };
        // The quotient has no eigenvalue on the boundary as a rule, and then the two levels settle that of the whole.
        let split = self.split(
            &indices,
            write::dense(job, &graph)?,
            false,
            [&|| self.cyclic(&subspace), &|| self.prove(&quotient)],
        )?;
        split.map_or_else(|| self.last_resort(a), Ok)
    }

    fn last_resort(&self, a: &RealMatrix) -> Result<Proof> {
        if a.rows() > self.last_resort_up_to {
            return Err(Error::new(ErrorKind::Limit, "the block is too large for its polynomial"));
        }
        self.cyclic(a)
    }

    /// Halves a reducible matrix: into parts that are not coupled at all, if there are such.
    fn by_blocks(&self, a: &RealMatrix) -> Result<Option<Proof>> {
        let mut neighbours = vec![Vec::new(); a.rows()];
        for i in 0..a.rows() {
            self.job.poll()?;
            for (j, _) in a.nonzeros(i) {
                neighbours[i].push(j);
                neighbours[j].push(i);
            }
        }
        let components = Blocks::search(a.rows(), |i| neighbours[i].iter().copied());
        drop(neighbours);
        let is_direct = components.len() > 1;
        let blocks = if is_direct { components } else { a.blocks() };
        let ends = blocks.iter().take(blocks.len() - 1).scan(0, |end, block| {
            *end += block.len();
            Some(*end)
        });
        let Some(middle) = ends.min_by_key(|&end| (2 * end).abs_diff(a.rows())) else { return Ok(None) };
        // No row of the earlier blocks has an entry in a later one, so the later indices span an invariant subspace.
        let mut earlier: Vec<usize> = blocks.iter().flatten().copied().collect();
        let mut later = earlier.split_off(middle);
        earlier.sort_unstable();
        later.sort_unstable();
        let part = |indices: &[usize]| self.prove(&a.principal(indices));
        self.split(&later, Value::Null, is_direct, [&|| part(&later), &|| part(&earlier)])
    }

    /// From proofs for an invariant subspace and its quotient. `None` if both have a level, and they are coupled.
    fn split(
        &self,
        indices: &[usize],
        graph: Value,
        is_direct: bool,
        parts: [&dyn Fn() -> Result<Proof>; 2],
    ) -> Result<Option<Proof>> {
        let (mut trees, mut levels) = ([Value::Null, Value::Null], [0, 0]);
        for (side, part) in parts.into_iter().enumerate() {
            let Proof { tree, level } = part()?;
            (trees[side], levels[side]) = (tree, level);
            if level >= self.enough {
                (trees[1 - side], levels[1 - side]) = (Value::Null, 0);
                break;
            }
        }
        let [subspace, quotient] = trees;
        let tree = record([
            ("rule", text("split")),
            ("indices", indices.into()),
            ("graph", graph),
            ("subspace", subspace),
            ("quotient", quotient),
        ]);
        Ok((is_direct || levels.contains(&0)).then_some(Proof { tree, level: levels[0].max(levels[1]) }))
    }

    fn lyapunov(&self, Exhibit { scaling, shift, g, negative, f, weight }: Exhibit) -> Result<Proof> {
        let signs = (0..g.rows()).map(|k| if negative.binary_search(&k).is_ok() { -1 } else { 1 });
        let tree = record([
            ("rule", text("lyapunov")),
            ("scaling", write::list(self.job, scaling)?),
            ("shift", text(shift)),
            ("factor", write::dense(self.job, &g)?),
            ("signs", write::list(self.job, signs)?),
            ("residual_factor", write::dense(self.job, &f)?),
            ("weight", text(weight)),
        ]);
        Ok(Proof { tree, level: if negative.is_empty() { 0 } else { BEYOND } })
    }

    pub(in crate::certificate) fn cyclic(&self, a: &RealMatrix) -> Result<Proof> {
        let (factors, generators) = cyclic_decomposition(self.job, &a.clone().into())?;
        self.companions(&factors, generators)
    }

    /// From real invariant factors and their generators.
    pub(in crate::certificate) fn companions(&self, factors: &[Polynomial], generators: Value) -> Result<Proof> {
        let minimal = factors.last().and_then(IntPoly::from_polynomial).unwrap_or_else(IntPoly::one);
        let level = match locate(self.job, &minimal, self.time)? {
            Location::Inside => 0,
            Location::Boundary { multiplicity, .. } => multiplicity,
            Location::Beyond => BEYOND,
        };
        let polynomials = write::polynomials(self.job, factors)?;
        Ok(Proof {
            tree: record([("rule", text("cyclic")), ("polynomials", polynomials), ("generators", generators)]),
            level,
        })
    }
}
