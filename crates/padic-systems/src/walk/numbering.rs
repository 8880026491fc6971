//! The solutions modulo p^k, numbered from 0. Listing and sampling both go by number.

use std::sync::Arc;

use padic_core::{
    PrimePower,
    internal::{base::bits, ring::power},
};
use rug::Integer;

use super::{
    Cells, Goal, Node, NodeId, Step, Walk,
    lattice::Lattice,
    one_variable::Roots,
    recipe::{Move, ascend},
};
use crate::{
    Effort, Result,
    local::{Measure, Pivot, Problem},
    multi::MultiPoly,
};

/// A finished walk, with what it takes to go from a number to its solution.
#[derive(Clone, Debug)]
pub struct Numbering {
    modulus: PrimePower,
    variables: usize,
    count: Integer,
    root: NodeId,
    nodes: Vec<Node>,
    /// For each node, the running sums of its alternatives' measures, over a common denominator.
    bounds: Vec<Vec<Integer>>,
}

impl Numbering {
    pub fn new(
        polys: &[MultiPoly],
        variables: usize,
        modulus: &PrimePower,
        effort: Effort,
    ) -> Result<Self> {
        let p = modulus.prime();
        let mut walk = Walk::new(p, Goal::Numbering, effort);
        let (root, order) = loop {
            let root = walk.root_modulo(polys, modulus)?;
            let order = walk.explore(root)?;
            if walk.cells == Cells::Even || walk.can_be_numbered(&order, modulus.exponent()) {
                break (root, order);
            }
            let fewer = if walk.cells == Cells::Any { Cells::NoRays } else { Cells::Even };
            walk.restart();
            walk.cells = fewer;
        };
        let mut measures = vec![Measure::default(); walk.nodes.len()];
        let mut bounds = vec![Vec::new(); walk.nodes.len()];
        for id in order {
            measures[id] = walk.measure(id, &measures)?;
            let shares = walk.shares(id, &measures);
            let exponent =
                shares.iter().filter(|share| !share.is_zero()).map(Measure::exponent).max();
            let mut sum = Integer::new();
            for share in &shares {
                sum += share.scaled(exponent.unwrap_or(0), p);
                walk.cx.meter.hold(32 + bits(&sum) / 8)?;
                bounds[id].push(sum.clone());
            }
            walk.cx.meter.hold(measures[id].bits() / 8)?;
        }
        let count = measures[root].scaled(variables as u64 * modulus.exponent(), p);
        Ok(Self { modulus: modulus.clone(), variables, count, root, nodes: walk.nodes, bounds })
    }

    pub fn modulus(&self) -> &PrimePower {
        &self.modulus
    }

    pub fn count(&self) -> &Integer {
        &self.count
    }

    /// The solution with a number below the count, by one descent and one ascent.
    pub fn get(&self, index: &Integer) -> Vec<Integer> {
        let mut descent = Descent {
            modulus: &self.modulus,
            index: index.clone(),
            total: self.count.clone(),
            lattice: Lattice::new(self.variables, &self.modulus),
            moves: Vec::new(),
        };
        let mut pending = vec![self.root];
        while let Some(id) = pending.pop() {
            let Node { problem, step } = &self.nodes[id];
            match step.as_ref().expect("the node was expanded") {
                Step::Everything | Step::Nothing => {}
                Step::Product(parts) => pending.extend(parts),
                Step::Same { node, .. } => pending.push(*node),
                Step::Solved { pivots, rest } => {
                    descent.lift(problem, pivots, 0);
                    pending.push(*rest);
                }
                Step::Roots(roots) => {
                    if let Roots::Classes { variable, set } = &**roots {
                        let class = &set.classes()[descent.choose(&self.bounds[id])];
                        let upper = descent.upper_digits(*variable, class.exponent());
                        let value = upper * class.modulus().value() + class.residue();
                        descent.moves.push(Move::Set { variable: *variable, value });
                    }
                }
                Step::Branch(branch) => match descent.choose(&self.bounds[id]).checked_sub(1) {
                    Some(place) => {
                        let (cell, child) = &branch.children[place];
                        descent.lattice.enter(cell);
                        descent.moves.push(Move::Embed(cell.clone()));
                        pending.push(*child);
                    }
                    None => {
                        let which = descent.draw(branch.smooth_count());
                        let (cell, pivots) =
                            branch.smooth_zero(&which, self.modulus.prime().value());
                        descent.lattice.enter(&cell);
                        descent.lift(problem, &pivots, 1);
                        descent.moves.push(Move::Embed(Arc::new(cell)));
                    }
                },
            }
        }
        while let Some(variable) = descent.lattice.next_variable() {
            let value = descent.upper_digits(variable, 0);
            descent.moves.push(Move::Set { variable, value });
        }
        let origin = vec![Integer::new(); self.variables];
        ascend(&descent.moves, origin, self.modulus.prime(), self.modulus.exponent())
    }
}

impl Walk {
    /// Whether distinct zeros modulo p always stand for distinct residues modulo p^k. That can fail
    /// only after k cells, one of them skew: a direction along an axis drops out when it has no digit
    /// left. With even cells only, no path is so long. Nor may a ray follow a skew cell, as it keeps
    /// the residues apart only along the axes.
    fn can_be_numbered(&self, order: &[NodeId], k: u64) -> bool {
        // For each node, the most cells on a path to it, and whether any is skew.
        let mut above = vec![(0, false); self.nodes.len()];
        for &id in order.iter().rev() {
            let (step, (cells, is_skew)) = (self.step(id), above[id]);
            for (place, child) in step.children().enumerate() {
                let (more, adds_skew) = match step {
                    Step::Branch(branch) if is_skew && branch.children[place].0.is_ray() => {
                        return false;
                    }
                    Step::Branch(branch) => (1, branch.children[place].0.is_skew()),
                    _ => (0, false),
                };
                above[child].0 = above[child].0.max(cells + more);
                above[child].1 |= is_skew || adds_skew;
            }
            if matches!(step, Step::Branch(_)) && is_skew && cells >= k {
                return false;
            }
        }
        true
    }
}

/// The choices made so far, and the number among the `total` solutions that agree with them.
struct Descent<'a> {
    modulus: &'a PrimePower,
    index: Integer,
    total: Integer,
    lattice: Lattice<'a>,
    moves: Vec<Move>,
}

impl Descent<'_> {
    /// One of so many choices that have the same number of solutions each.
    fn draw(&mut self, choices: &Integer) -> Integer {
        let mut choice = choices.clone();
        self.index.div_rem_mut(&mut choice);
        self.total.div_exact_mut(choices);
        choice
    }

    /// One of the alternatives whose measures have these running sums.
    fn choose(&mut self, bounds: &[Integer]) -> usize {
        let whole = &bounds[bounds.len() - 1];
        let position = Integer::from(&self.index * whole) / &self.total;
        let choice = bounds.partition_point(|bound| *bound <= position);
        let solutions_below = |bound: &Integer| Integer::from(bound * &self.total).div_exact(whole);
        let before =
            choice.checked_sub(1).map_or_else(Integer::new, |i| solutions_below(&bounds[i]));
        self.total = solutions_below(&bounds[choice]) - &before;
        self.index -= before;
        choice
    }

    /// Chooses the digits of a variable that follow those that are determined.
    fn upper_digits(&mut self, variable: usize, determined: u64) -> Integer {
        let free = self.lattice.take(variable) - determined;
        self.draw(&power(self.modulus.prime(), free))
    }

    /// Solves for pivots, of which the lattice has already left so many digits behind.
    fn lift(&mut self, problem: &Arc<Problem>, pivots: &[Pivot], entered: u64) {
        let with_upper_digits = |pivot: &Pivot| {
            let depth = problem.equations()[pivot.equation].depth.digits().unwrap_or(entered);
            (*pivot, self.upper_digits(pivot.variable, depth - entered))
        };
        let pivots = pivots.iter().map(with_upper_digits).collect();
        self.moves.push(Move::Lift { problem: problem.clone(), pivots });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::System;

    fn can_be_numbered(text: &str, k: u64, cells: Cells) -> bool {
        let (system, modulus) = (text.parse::<System>().unwrap(), PrimePower::new(2, k).unwrap());
        let mut walk = Walk::new(modulus.prime(), Goal::Numbering, Effort::default());
        walk.cells = cells;
        let root = walk.root_modulo(system.polys(), &modulus).unwrap();
        let order = walk.explore(root).unwrap();
        walk.can_be_numbered(&order, k)
    }

    #[test]
    fn a_ray_may_not_follow_a_skew_cell() {
        let crossing = "x*y*(x + y)^2";
        assert!(!can_be_numbered(crossing, 4, Cells::Any));
        assert!(can_be_numbered(crossing, 4, Cells::NoRays));
    }

    #[test]
    fn a_path_with_a_skew_cell_may_not_outlast_the_digits() {
        let uneven = "2x*y, 2x^2 + (x + y + z)^2";
        assert!(!can_be_numbered(uneven, 3, Cells::NoRays));
        assert!(can_be_numbered(uneven, 3, Cells::Even));
    }
}
