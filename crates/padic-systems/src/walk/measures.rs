//! The measure of each node's solutions, from the leaves up.

use padic_core::{PrimePower, internal::base::bits};
use rug::Integer;

use super::{NodeId, Step, Walk};
use crate::{
    Cause, Result,
    effort::Meter,
    local::{Measure, Pivot, Problem},
    multi::MultiPoly,
};

impl Walk {
    /// The number of solutions in so many variables.
    pub fn count(
        &mut self,
        polys: &[MultiPoly],
        variables: usize,
        modulus: &PrimePower,
    ) -> Result<Integer> {
        let root = self.root_modulo(polys, modulus)?;
        let order = self.explore(root)?;
        // A long chain would hold a long number at each link, so each goes after its last use.
        let mut uses = vec![0_usize; self.nodes.len()];
        order.iter().flat_map(|&id| self.step(id).children()).for_each(|child| uses[child] += 1);
        let mut measures = vec![Measure::default(); self.nodes.len()];
        for id in order {
            measures[id] = self.measure(id, &measures)?;
            for child in self.step(id).children() {
                uses[child] -= 1;
                if uses[child] == 0 {
                    measures[child] = Measure::default();
                }
            }
        }
        Ok(measures[root].scaled(variables as u64 * modulus.exponent(), modulus.prime()))
    }

    /// The measure of a node, from those of its children.
    pub(super) fn measure(&mut self, id: NodeId, measures: &[Measure]) -> Result<Measure> {
        let measure = match self.step(id) {
            Step::Everything => Measure::new(1, 0),
            Step::Nothing => Measure::default(),
            Step::Product(parts) => parts
                .iter()
                .fold(Measure::new(1, 0), |product, &part| product.times(&measures[part])),
            Step::Solved { pivots, rest } => {
                measures[*rest].shrunk(solved_digits(&self.nodes[id].problem, pivots))
            }
            Step::Same { node, .. } => measures[*node].clone(),
            Step::Roots(roots) => roots.measure(0),
            Step::Branch(_) => {
                let mut sum = Measure::default();
                for share in self.shares(id, measures) {
                    sum.add(&share, &self.cx.p);
                    self.pay_for_measure(&sum)?;
                }
                sum
            }
        };
        Ok(measure)
    }

    /// The measures of the alternatives at a node: its classes, or its smooth zeros and then its children.
    pub(super) fn shares(&self, id: NodeId, measures: &[Measure]) -> Vec<Measure> {
        match self.step(id) {
            Step::Roots(roots) => roots.shares(),
            Step::Branch(branch) => {
                let children = branch.children.iter();
                let shares =
                    children.map(|(cell, child)| measures[*child].shrunk(cell.codimension()));
                std::iter::once(branch.smooth_measure(&self.nodes[id].problem))
                    .chain(shares)
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// Pays for a sum, which multiplies by a power of p unless that is a shift.
    pub(super) fn pay_for_measure(&mut self, measure: &Measure) -> Result<()> {
        let is_shift = bits(self.cx.p.value()) == 2 && self.cx.p.value().is_even();
        let steps =
            if is_shift { measure.bits() / 256 } else { Meter::product_steps(measure.bits()) / 8 };
        self.cx.meter.spend(16 + steps, Cause::Branching)
    }
}

/// The digits that the pivots' equations determine.
pub(super) fn solved_digits(problem: &Problem, pivots: &[Pivot]) -> u64 {
    pivots.iter().filter_map(|pivot| problem.equations()[pivot.equation].depth.digits()).sum()
}
