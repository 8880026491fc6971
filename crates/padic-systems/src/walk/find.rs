//! One solution, by a descent that stops at the first and counts nothing.

use std::{collections::HashMap, sync::Arc};

use rug::Integer;

use super::{
    NodeId, Step, Walk,
    one_variable::Roots,
    recipe::{Move, Recipe},
};
use crate::{
    Cause, Result,
    local::{Depth, Pivot},
    multi::MultiPoly,
};

/// The outcome of a search for one solution.
#[derive(Clone, Debug)]
pub enum Finding {
    Found(Recipe),
    /// There is none.
    Refuted,
    /// Some path was too long to follow, or led back to a problem on it. Only exact ones do that.
    Open,
}

impl Walk {
    /// Looks for a point at which the polynomials vanish to a depth, on paths of so many steps.
    pub fn find(&mut self, polys: &[MultiPoly], depth: Depth, reach: usize) -> Result<Finding> {
        let root = self.root(polys, depth)?;
        self.find_below(root, reach)
    }

    /// It recurses only into a product's parts, which have fewer variables.
    fn find_below(&mut self, root: NodeId, reach: usize) -> Result<Finding> {
        // The nodes from the root down, each with the number of its children that have been entered.
        let mut path = vec![(root, 0)];
        let mut is_on_path = HashMap::from([(root, true)]);
        let mut is_open = false;
        while let Some(&(id, entered)) = path.last() {
            self.cx.meter.spend(8, Cause::Branching)?;
            self.expand(id)?;
            let last = path.len() - 1;
            let next = match self.ending(id, reach - last)? {
                Some(Finding::Found(ending)) => {
                    return Ok(Finding::Found(self.along(&path[..last], ending)));
                }
                Some(finding) => {
                    is_open |= matches!(finding, Finding::Open);
                    None
                }
                None => self.step(id).child(entered),
            };
            path[last].1 += 1;
            match next.map(|child| (child, is_on_path.get(&child))) {
                None => {
                    is_on_path.insert(id, false);
                    path.pop();
                }
                Some((child, None)) if path.len() < reach => {
                    is_on_path.insert(child, true);
                    path.push((child, 0));
                }
                Some((_, Some(false))) => {}
                Some(_) => is_open = true,
            }
        }
        Ok(if is_open { Finding::Open } else { Finding::Refuted })
    }

    /// The outcome at a node that ends a path.
    fn ending(&mut self, id: NodeId, reach: usize) -> Result<Option<Finding>> {
        let mut recipe = Recipe::default();
        match self.step(id) {
            Step::Everything => {}
            Step::Product(parts) => return self.find_in_each(&parts.clone(), reach).map(Some),
            Step::Roots(roots) => match &**roots {
                Roots::Classes { variable, set } if !set.is_empty() => {
                    let value = set.classes()[0].residue().clone();
                    recipe.moves.push(Move::Set { variable: *variable, value });
                }
                Roots::Exact { variable, root: Some(root) } => {
                    recipe.roots.push((*variable, root.clone()))
                }
                _ => return Ok(None),
            },
            Step::Branch(branch) if *branch.smooth_count() > 0 => {
                let (cell, pivots) = branch.smooth_zero(&Integer::new(), self.cx.p.value());
                recipe.moves.extend([self.lift(id, &pivots), Move::Embed(Arc::new(cell))]);
            }
            _ => return Ok(None),
        }
        Ok(Some(Finding::Found(recipe)))
    }

    fn find_in_each(&mut self, parts: &[NodeId], reach: usize) -> Result<Finding> {
        let (mut all, mut is_open) = (Recipe::default(), false);
        for &part in parts {
            match self.find_below(part, reach)? {
                Finding::Found(recipe) => {
                    all.moves.extend(recipe.moves);
                    all.roots.extend(recipe.roots);
                }
                Finding::Refuted => return Ok(Finding::Refuted),
                Finding::Open => is_open = true,
            }
        }
        Ok(if is_open { Finding::Open } else { Finding::Found(all) })
    }

    /// The recipe that follows a path, and then an ending.
    fn along(&self, path: &[(NodeId, usize)], ending: Recipe) -> Recipe {
        let step = |&(id, entered): &(NodeId, usize)| match self.step(id) {
            Step::Solved { pivots, .. } => Some(self.lift(id, pivots)),
            Step::Branch(branch) => Some(Move::Embed(branch.children[entered - 1].0.clone())),
            _ => None,
        };
        Recipe {
            moves: path.iter().filter_map(step).chain(ending.moves).collect(),
            roots: ending.roots,
        }
    }

    fn lift(&self, id: NodeId, pivots: &[Pivot]) -> Move {
        let pivots = pivots.iter().map(|&pivot| (pivot, Integer::new())).collect();
        Move::Lift { problem: self.nodes[id].problem.clone(), pivots }
    }
}
