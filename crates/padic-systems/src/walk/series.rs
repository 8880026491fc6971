//! The counts modulo p, p², …, p^k from one walk.
//!
//! Modulo p^(k − d), every depth of every node is lower by the deficit d. A step holds until the
//! node's last equation falls away, and its relaxed node takes over from there. Weights flow down the
//! graph, each for a range of deficits, so a node is not worked out once for each power.

use std::{cmp::Reverse, collections::BTreeMap};

use padic_core::{PrimePower, internal::base::bits};
use rug::Integer;

use super::{NodeId, Step, Walk, measures::solved_digits};
use crate::{Result, local::Measure, multi::MultiPoly};

/// For start ≤ d < end, a weight times p^(rank·d) times the node's measure at the deficit d − start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Flow {
    node: NodeId,
    start: u64,
    end: u64,
    rank: u64,
}

/// A series that is being added up.
struct Sums {
    /// The weights that have yet to flow on, those of parents first.
    flows: BTreeMap<(Reverse<usize>, Flow), Measure>,
    /// For each deficit, the change from there on in the factor of p^(rank·d), by rank.
    changes: BTreeMap<(u64, u64), Measure>,
    /// What was added to single terms.
    terms: Vec<Measure>,
}

impl Walk {
    /// The numbers of solutions in so many variables modulo p, …, p^k.
    pub fn counts(
        &mut self,
        polys: &[MultiPoly],
        variables: usize,
        modulus: &PrimePower,
    ) -> Result<Vec<Integer>> {
        let (k, p) = (modulus.exponent(), modulus.prime());
        let root = self.root_modulo(polys, modulus)?;
        let order = self.explore(root)?;
        let mut heights = vec![0; self.nodes.len()];
        order.iter().enumerate().for_each(|(height, &id)| heights[id] = height);
        let mut counts = Vec::new();
        for (measure, digits) in self.series(root, k, &heights)?.into_iter().rev().zip(1..) {
            let count = measure.scaled(variables as u64 * digits, p);
            self.cx.meter.hold(size_of::<Integer>() as u64 + bits(&count) / 8)?;
            self.pay_for_measure(&Measure::new(&count, 0))?;
            counts.push(count);
        }
        Ok(counts)
    }

    /// The measures of a node at the deficits below `len`. It recurses only into a product's parts,
    /// which have fewer variables, and into a root, which has a fraction of the depth.
    fn series(&mut self, node: NodeId, len: u64, heights: &[usize]) -> Result<Vec<Measure>> {
        self.cx.meter.afford(len * size_of::<Measure>() as u64)?;
        let terms = vec![Measure::default(); len as usize];
        let mut sums = Sums { flows: BTreeMap::new(), changes: BTreeMap::new(), terms };
        let whole = Flow { node, start: 0, end: len, rank: 0 };
        self.send(&mut sums, whole, &Measure::new(1, 0), heights)?;
        while let Some(((_, flow), weight)) = sums.flows.pop_first() {
            self.pass_on(&mut sums, flow, &weight, heights)?;
        }

        let (mut factors, mut bytes) = (BTreeMap::<u64, Measure>::new(), 0);
        let mut changes = sums.changes.into_iter().peekable();
        for (term, deficit) in sums.terms.iter_mut().zip(0..) {
            while let Some(((_, rank), change)) = changes.next_if(|((from, _), _)| *from == deficit)
            {
                factors.entry(rank).or_default().add(&change, &self.cx.p);
            }
            for (rank, factor) in &factors {
                term.add(&factor.grown(rank * deficit, &self.cx.p), &self.cx.p);
                self.pay_for_measure(term)?;
            }
            bytes += term.bits() / 8;
            self.cx.meter.afford(bytes)?;
        }
        Ok(sums.terms)
    }

    /// Queues a flow as far as its node's step holds, and the rest of it at the relaxed nodes.
    fn send(
        &mut self,
        sums: &mut Sums,
        mut flow: Flow,
        weight: &Measure,
        heights: &[usize],
    ) -> Result<()> {
        while flow.start < flow.end {
            let relaxed = self.relaxed(flow.node)?;
            let valid = relaxed.and(self.nodes[flow.node].problem.least_digits());
            let end = valid.map_or(flow.end, |digits| flow.end.min(flow.start + digits));
            let queued =
                sums.flows.entry((Reverse(heights[flow.node]), Flow { end, ..flow })).or_default();
            queued.add(weight, &self.cx.p);
            self.pay_for_measure(queued)?;
            self.cx.meter.afford(sums.flows.len() as u64 * (128 + weight.bits() / 8))?;
            flow = Flow { node: relaxed.unwrap_or(flow.node), start: end, ..flow };
        }
        Ok(())
    }

    /// Takes a flow through the step of its node.
    fn pass_on(
        &mut self,
        sums: &mut Sums,
        flow: Flow,
        weight: &Measure,
        heights: &[usize],
    ) -> Result<()> {
        let (problem, len) = (self.nodes[flow.node].problem.clone(), flow.end - flow.start);
        let terms = match self.step(flow.node).clone() {
            Step::Nothing => return Ok(()),
            Step::Everything => return self.settle(sums, flow, weight),
            Step::Same { node, index: 1 } => {
                return self.send(sums, Flow { node, ..flow }, weight, heights);
            }
            Step::Solved { pivots, rest } => {
                let more = pivots.len() as u64;
                let weight = weight.shrunk(solved_digits(&problem, &pivots) + more * flow.start);
                return self.send(
                    sums,
                    Flow { node: rest, rank: flow.rank + more, ..flow },
                    &weight,
                    heights,
                );
            }
            Step::Branch(branch) => {
                for (cell, node) in &branch.children {
                    let weight = weight.shrunk(cell.codimension());
                    self.send(sums, Flow { node: *node, ..flow }, &weight, heights)?;
                }
                let more = problem.lifted() as u64;
                let weight =
                    weight.times(&branch.smooth_measure(&problem)).shrunk(more * flow.start);
                return self.settle(sums, Flow { rank: flow.rank + more, ..flow }, &weight);
            }
            Step::Roots(roots) => {
                return self.add_terms(sums, flow, weight, |deficit| roots.measure(deficit));
            }
            Step::Same { node, index } => {
                let digits = problem.least_digits().unwrap_or(0);
                let deficit_of_root =
                    |deficit: u64| digits.div_ceil(index) - (digits - deficit).div_ceil(index);
                let roots = self.series(node, deficit_of_root(len - 1) + 1, heights)?;
                return self
                    .add_terms(sums, flow, weight, |d| roots[deficit_of_root(d) as usize].clone());
            }
            Step::Product(parts) => {
                let mut products = vec![Measure::new(1, 0); len as usize];
                for part in parts {
                    for (product, factor) in
                        products.iter_mut().zip(self.series(part, len, heights)?)
                    {
                        *product = product.times(&factor);
                    }
                }
                products
            }
        };
        self.add_terms(sums, flow, weight, |deficit| terms[deficit as usize].clone())
    }

    /// Ends a flow whose node has the measure 1 throughout.
    fn settle(&mut self, sums: &mut Sums, flow: Flow, weight: &Measure) -> Result<()> {
        for (deficit, change) in [(flow.start, weight), (flow.end, &weight.negated())] {
            let sum = sums.changes.entry((deficit, flow.rank)).or_default();
            sum.add(change, &self.cx.p);
            self.pay_for_measure(sum)?;
        }
        Ok(())
    }

    /// Ends a flow whose node has a known measure at each of its own deficits.
    fn add_terms(
        &mut self,
        sums: &mut Sums,
        flow: Flow,
        weight: &Measure,
        measure: impl Fn(u64) -> Measure,
    ) -> Result<()> {
        let mut bytes = 0;
        for deficit in flow.start..flow.end {
            let part = weight.times(&measure(deficit - flow.start));
            let term = &mut sums.terms[deficit as usize];
            term.add(&part.grown(flow.rank * deficit, &self.cx.p), &self.cx.p);
            self.pay_for_measure(term)?;
            bytes += term.bits() / 8;
            self.cx.meter.afford(bytes)?;
        }
        Ok(())
    }
}
