//! The walk in several variables.
//!
//! A node is a [`Problem`], and its [`Step`] expresses its solutions by those of simpler ones. Equal
//! problems are one node, so the walk is a graph and not a tree. Counts, series, numbered solutions
//! and single solutions are views of it. None of them recurses along a path.

mod branch;
mod find;
mod lattice;
mod measures;
mod numbering;
mod one_variable;
mod recipe;
mod series;

use std::{collections::HashMap, sync::Arc};

use padic_core::{Prime, PrimePower};

use self::{branch::Branch, one_variable::Roots};
pub use self::{find::Finding, numbering::Numbering, recipe::Recipe};
use crate::{
    Cause, Effort, Result,
    effort::Meter,
    local::{
        Context, Depth, Equation, Growth, Pivot, Problem, perfect_root, solve_for_variables,
        with_multiples_removed,
    },
    multi::MultiPoly,
    residue::{Reduction, Scope, Survey},
    thresholds::{NODE_STEPS, TERM_STEPS},
};

/// A node's place in the walk.
type NodeId = usize;

/// The bytes of a node beside its polynomials, with the room that its lists and tables keep.
const NODE_BYTES: u64 = 4 * size_of::<Node>() as u64;

/// What a walk is for, which decides what it keeps and where it may stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Count,
    /// The counts modulo every lower power too.
    Series,
    Numbering,
    OneSolution,
}

/// The cells that a walk may use. Measures are right with any, but a numbering may need fewer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Cells {
    Any,
    NoRays,
    /// No rays, and only those in which every equation gains a digit.
    Even,
}

#[derive(Clone, Debug)]
struct Node {
    problem: Arc<Problem>,
    step: Option<Step>,
}

/// How the solutions of a problem come from those of others. Each lowers a depth, the number of
/// variables or that of those which occur modulo p, so only exact problems can form a cycle.
#[derive(Clone, Debug)]
enum Step {
    /// Every point is a solution or, if one is enough, the origin is.
    Everything,
    Nothing,
    /// Parts that share no variable.
    Product(Vec<NodeId>),
    /// Each solution of the rest extends to the pivots by Hensel's lemma.
    Solved {
        pivots: Vec<Pivot>,
        rest: NodeId,
    },
    /// Another form of the same problem, with a root of that index in place of an equation.
    Same {
        node: NodeId,
        index: u64,
    },
    /// The answer of a one-variable solver.
    Roots(Box<Roots>),
    Branch(Branch),
}

impl Step {
    fn child(&self, place: usize) -> Option<NodeId> {
        match self {
            Self::Everything | Self::Nothing | Self::Roots(_) => None,
            Self::Product(parts) => parts.get(place).copied(),
            Self::Solved { rest: node, .. } | Self::Same { node, .. } => {
                (place == 0).then_some(*node)
            }
            Self::Branch(branch) => branch.children.get(place).map(|(_, node)| *node),
        }
    }

    fn children(&self) -> impl Iterator<Item = NodeId> {
        (0..).map_while(|place| self.child(place))
    }
}

/// The problems met so far at one prime.
#[derive(Debug)]
pub struct Walk {
    cx: Context,
    goal: Goal,
    nodes: Vec<Node>,
    ids: HashMap<Arc<Problem>, NodeId>,
    surveys: HashMap<(Arc<Reduction>, Scope), Arc<Survey>>,
    cells: Cells,
}

impl Walk {
    pub fn new(p: &Prime, goal: Goal, effort: Effort) -> Self {
        Self::within(Context { p: p.clone(), meter: Meter::new(effort) }, goal)
    }

    fn within(cx: Context, goal: Goal) -> Self {
        let (ids, surveys) = Default::default();
        Self { cx, goal, nodes: Vec::new(), ids, surveys, cells: Cells::Any }
    }

    /// Forgets every node, but not the steps that they took.
    pub fn restart(&mut self) {
        self.cx.meter.release();
        *self = Self::within(self.cx.clone(), self.goal);
    }

    pub fn meter(&mut self) -> &mut Meter {
        &mut self.cx.meter
    }

    /// The node at which all the polynomials vanish to a depth.
    fn root(&mut self, polys: &[MultiPoly], depth: Depth) -> Result<NodeId> {
        let equations = polys.iter().map(|poly| Equation { depth, poly: poly.clone() });
        let problem = Problem::new(equations, &mut self.cx)?;
        self.node(problem)
    }

    fn root_modulo(&mut self, polys: &[MultiPoly], modulus: &PrimePower) -> Result<NodeId> {
        self.root(polys, Depth::Digits(modulus.exponent()))
    }

    fn node(&mut self, problem: Problem) -> Result<NodeId> {
        if let Some(&id) = self.ids.get(&problem) {
            return Ok(id);
        }
        self.cx.meter.hold(NODE_BYTES + problem.footprint())?;
        // A copy has none of the spare room that the arithmetic left.
        let (problem, id) = (Arc::new(problem.clone()), self.nodes.len());
        self.ids.insert(problem.clone(), id);
        self.nodes.push(Node { problem, step: None });
        Ok(id)
    }

    /// The step of a node that has been expanded.
    fn step(&self, id: NodeId) -> &Step {
        self.nodes[id].step.as_ref().expect("the node was expanded")
    }

    fn expand(&mut self, id: NodeId) -> Result<&Step> {
        if self.nodes[id].step.is_none() {
            self.cx.meter.spend(NODE_STEPS, Cause::Branching)?;
            let problem = self.nodes[id].problem.clone();
            self.nodes[id].step = Some(self.choose_step(&problem)?);
        }
        Ok(self.step(id))
    }

    /// The first step that applies, from the cheapest to branching.
    fn choose_step(&mut self, problem: &Problem) -> Result<Step> {
        if problem.is_impossible() {
            return Ok(Step::Nothing);
        }
        let is_origin_enough = self.goal == Goal::OneSolution && problem.holds_at_origin();
        if problem.equations().is_empty() || is_origin_enough {
            return Ok(Step::Everything);
        }
        if let Some(parts) = problem.split() {
            let parts = parts.into_iter().map(|part| self.node(part));
            return Ok(Step::Product(parts.collect::<Result<_>>()?));
        }
        if let Some(roots) = Roots::of(problem, self.goal, &mut self.cx)? {
            return Ok(Step::Roots(Box::new(roots)));
        }
        if let Some((pivots, rest)) = solve_for_variables(problem, &mut self.cx)? {
            return Ok(Step::Solved { pivots, rest: self.node(rest)? });
        }
        if let Some(step) = self.divide(problem, Growth::Forbidden)? {
            return Ok(step);
        }
        match self.take_root(problem)? {
            Some(step) => Ok(step),
            None => self.branch(problem),
        }
    }

    /// Replaces an equation g^m by g, to an m-th of the depth.
    fn take_root(&mut self, problem: &Problem) -> Result<Option<Step>> {
        // The depths would no longer fall together from one power of p to the next.
        if self.goal == Goal::Series && problem.equations().len() > 1 {
            return Ok(None);
        }
        // Modulo p no depth would fall, and combining several equations could bring the power back.
        let candidates = if problem.equations().len() == 1 { 1 } else { problem.lifted() };
        for (i, Equation { depth, poly }) in problem.equations()[..candidates].iter().enumerate() {
            if let Some((poly, index)) = perfect_root(poly, &mut self.cx)? {
                let mut equations = problem.equations().to_vec();
                equations[i] = Equation { depth: depth.map(|digits| digits.div_ceil(index)), poly };
                let same = Problem::new(equations, &mut self.cx)?;
                return Ok(Some(Step::Same { node: self.node(same)?, index }));
            }
        }
        Ok(None)
    }

    fn divide(&mut self, problem: &Problem, growth: Growth) -> Result<Option<Step>> {
        let Some(same) = with_multiples_removed(problem, growth, &mut self.cx)? else {
            return Ok(None);
        };
        Ok(Some(Step::Same { node: self.node(same)?, index: 1 }))
    }

    /// The node that takes over from this one at lower powers of p, where its step no longer holds.
    fn relaxed(&mut self, id: NodeId) -> Result<Option<NodeId>> {
        let holds_always = matches!(self.step(id), Step::Everything | Step::Product(_));
        if holds_always || self.goal != Goal::Series {
            return Ok(None);
        }
        let relaxed = self.nodes[id].problem.relaxed();
        self.node(relaxed).map(Some)
    }

    /// Expands all that a root leads to, and lists it with each node after those that it needs.
    fn explore(&mut self, root: NodeId) -> Result<Vec<NodeId>> {
        let (mut order, mut is_listed) = (Vec::new(), Vec::new());
        let mut pending = vec![(root, false)];
        while let Some((id, is_ready)) = pending.pop() {
            is_listed.resize(self.nodes.len(), false);
            if is_listed[id] {
                continue;
            } else if is_ready {
                is_listed[id] = true;
                order.push(id);
                continue;
            }
            self.cx.meter.spend(TERM_STEPS, Cause::Branching)?;
            pending.push((id, true));
            pending.extend(self.expand(id)?.children().map(|child| (child, false)));
            pending.extend(self.relaxed(id)?.map(|relaxed| (relaxed, false)));
        }
        Ok(order)
    }
}
