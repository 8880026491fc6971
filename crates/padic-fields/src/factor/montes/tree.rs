//! The search that parts the factors: one Newton polygon for each node.

use std::sync::Arc;

use ffpoly::{
    Poly,
    internal::{Dense, division::remainder},
};
use padic_core::{
    Stage,
    internal::{base::checkpoint, ring::Ring},
};

use super::{
    key::Key,
    polygon::{Edge, edges, points_under},
    reciprocal::{Divisor, Reciprocal},
    residues::{Type, least_lift},
    rings::{Rings, Source, Truncated},
    valuation::{Leading, Level, Valuation},
};
use crate::{
    Result,
    factor::thresholds::{FIRST_DIGITS, STEPS_BEFORE_LEAP},
};

/// How much of a tree is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// The search stops at a second branch, and leaves the tree with no leaves.
    UntilSplit,
}

/// The factors of f that are powers of one irreducible polynomial modulo p.
#[derive(Default)]
pub struct Tree {
    pub leaves: Vec<Leaf>,
    /// The valuation of the index of their product.
    pub index: u64,
}

/// An irreducible factor F of f, with a root θ.
pub struct Leaf {
    /// It holds below the degree of F.
    pub(super) valuation: Valuation,
    pub(super) degree: usize,
    /// A monic polynomial of this degree with a greater value is closer to F than to other factors.
    pub(super) cut: i64,
    /// The value of f/F.
    pub(super) cofactor: i64,
    /// `None` where F is known to be the tree's only factor.
    pub(super) start: Option<Start>,
}

/// The way to a first approximation of a factor.
pub(super) enum Start {
    /// A key that is one already.
    Key(Arc<Type>, Dense),
    Branch(Branch),
}

/// The roots that belong to one irreducible factor of a residual polynomial.
pub(super) struct Branch {
    parent: Arc<Type>,
    level: Level,
    factor: Poly,
}

impl Branch {
    /// Their type and their key.
    pub fn grow(&self) -> Result<(Arc<Type>, Dense)> {
        let Self { parent, level, factor } = self;
        let kind = match level.growth() {
            1 => parent.clone(),
            _ => Arc::new(parent.augmented(level, factor)?),
        };
        Ok((kind, parent.next_key(level, factor)?))
    }
}

/// The roots at which the key's value is above the cut. Their number is `multiplicity` times its
/// degree.
struct Node {
    kind: Arc<Type>,
    key: Dense,
    cut: i64,
    /// The cut at which they parted from the other roots, or got a key of this degree.
    first_cut: i64,
    multiplicity: usize,
}

impl Node {
    fn ring(&self) -> &Truncated {
        &self.kind.valuation.ring
    }

    fn moved_to(&self, ring: &Arc<Truncated>) -> Self {
        let (kind, key) = (Arc::new(self.kind.moved_to(ring)), ring.adopt(self.ring(), &self.key));
        Self { kind, key, ..*self }
    }
}

/// The coefficients of f in powers of a node's key.
struct Expansion {
    key: Arc<Key>,
    /// `None` for a value at or past the horizon.
    leading: Vec<Option<Leading>>,
    /// The last two, where a leap may need them.
    top: Option<[Dense; 2]>,
}

struct Search<'a, 'f> {
    rings: &'a mut Rings,
    f: &'a mut Source<'f>,
    /// The digits of f that are right.
    known: u64,
    /// Digits that are kept in hand, for the factors p in a multiplicity or a ramification index.
    spare: u64,
    pending: Vec<Node>,
    tree: Tree,
}

impl Tree {
    /// The tree of an irreducible `factor` that divides a square-free f modulo p exactly
    /// `multiplicity` times. `None` if the `known` digits of f are too few to decide it.
    pub fn grow(
        rings: &mut Rings,
        (f, known): (&mut Source, u64),
        (factor, multiplicity): (&Poly, usize),
        extent: Extent,
    ) -> Result<Option<Self>> {
        let ring = rings.at_least(FIRST_DIGITS)?;
        let (valuation, key) = (Valuation::of_content(&ring), least_lift(&ring, factor, 0));
        let degree = multiplicity * key.degree();
        if ring.content(&remainder(&ring, f.image(&ring)?, &key)) == Some(1) {
            return Ok(Some(Self::of_eisenstein(&valuation, key, multiplicity)));
        }
        let spare = ring.prime().value().to_usize().map_or(0, |p| degree.ilog(p).into());
        let kind = Arc::new(Type::first(valuation, factor)?);
        let pending = vec![Node { kind, key, cut: 0, first_cut: 0, multiplicity }];
        let mut search = Search { rings, f, known, spare, pending, tree: Self::default() };
        while let Some(mut node) = search.pending.pop() {
            let done = search.tree.leaves.iter().map(|leaf| leaf.degree).sum();
            checkpoint(Stage::Splitting, done, degree)?;
            while !search.visit(&node)? {
                let digits = node.ring().digits();
                if digits >= known {
                    return Ok(None);
                }
                node = node.moved_to(&search.rings.at_least(2 * digits)?);
            }
            if extent == Extent::UntilSplit && search.pending.len() + search.tree.leaves.len() > 1 {
                return Ok(Some(Self::default()));
            }
        }
        Ok(Some(search.tree))
    }

    /// The commonest tree needs no polygon: by Schönemann's criterion there is one factor.
    fn of_eisenstein(valuation: &Valuation, key: Dense, multiplicity: usize) -> Self {
        let degree = multiplicity * key.degree();
        let key = Arc::new(Key::new(&valuation.ring, key, multiplicity));
        let level = Level::new(&key, &Edge::between((0, 1), (multiplicity, 0)), 1);
        let (valuation, cut) = (valuation.augmented(&level), level.next_cut());
        Self { leaves: vec![Leaf { valuation, degree, cut, cofactor: 0, start: None }], index: 0 }
    }
}

impl Search<'_, '_> {
    /// Sorts the node's roots into leaves and further nodes, and tells whether the digits sufficed.
    fn visit(&mut self, node: &Node) -> Result<bool> {
        let trusted = node.ring().digits().min(self.known) - self.spare;
        let horizon = trusted as i64 * node.kind.valuation.units.ramification;
        let expansion = self.expand(node, horizon)?;
        let height = |term: &Option<Leading>| term.as_ref().map_or(horizon, |term| term.value);
        let heights = Vec::from_iter(expansion.leading.iter().map(height));
        if heights[node.multiplicity] == horizon {
            return Ok(false);
        }
        let edges = edges(&heights);
        // The key may be a factor itself, so a first edge of length 1 need not have a known slope.
        let is_near = edges[0].length() == 1;
        if heights[0] == horizon && !is_near {
            return Ok(false);
        }
        self.tree.index += node.kind.field().degree() as u64 * points_under(&edges, node.cut);
        if is_near {
            self.tree.leaves.push(Leaf {
                valuation: node.kind.valuation.clone(),
                degree: node.key.degree(),
                cut: edges.get(1).map_or(node.cut, |next| next.slope / next.ramification as i64),
                cofactor: heights[1],
                start: Some(Start::Key(node.kind.clone(), node.key.clone())),
            });
        }
        for edge in &edges[usize::from(is_near)..] {
            self.follow(node, &expansion, edge)?;
        }
        Ok(true)
    }

    fn expand(&mut self, node: &Node, horizon: i64) -> Result<Expansion> {
        let (ring, terms) = (node.ring(), node.multiplicity + 1);
        let key = Arc::new(Key::new(ring, node.key.clone(), terms));
        let coefficients = key.expand(ring, self.f.image(ring)?, terms)?;
        let is_slow = node.cut - node.first_cut >= STEPS_BEFORE_LEAP;
        let top = coefficients.last_chunk().filter(|_| is_slow).cloned();
        let known = |a| Ok(node.kind.valuation.leading(a)?.filter(|term| term.value < horizon));
        let leading = coefficients.into_iter().map(known).collect::<Result<_>>()?;
        Ok(Expansion { key, leading, top })
    }

    /// Makes a leaf or a node of each factor of the edge's residual polynomial.
    fn follow(&mut self, node: &Node, expansion: &Expansion, edge: &Edge) -> Result<()> {
        let field = node.kind.field();
        let digit = |(power, height): (usize, i64)| match &expansion.leading[power] {
            Some(term) if term.value == height => node.kind.residue(term),
            _ => Ok(field.zero()),
        };
        let residual = Poly::new(field, edge.points().map(digit).collect::<Result<Vec<_>>>()?)?;
        for (factor, multiplicity) in residual.factor()?.factors().iter().cloned() {
            let level = Level::new(&expansion.key, edge, factor.degree().unwrap_or(0));
            let cut = level.next_cut();
            let branch = Branch { parent: node.kind.clone(), level, factor };
            if multiplicity == 1 {
                self.tree.leaves.push(Leaf {
                    valuation: node.kind.valuation.augmented(&branch.level),
                    degree: node.key.degree() * branch.level.growth(),
                    cut,
                    cofactor: edge.intercept() - cut,
                    start: Some(Start::Branch(branch)),
                });
                continue;
            }
            let (kind, key) = branch.grow()?;
            let mut child = Node { kind, key, cut, first_cut: cut, multiplicity };
            if multiplicity == node.multiplicity {
                child.first_cut = node.first_cut;
                self.leap(expansion, &mut child)?;
            }
            self.pending.push(child);
        }
        Ok(())
    }

    /// Moves the key of roots that stay together to their centre, which doubles the digits gained.
    ///
    /// If f starts with a_m·(φ + c)^m, then c is a_(m−1)/(m·a_m). Where p divides m that can be far
    /// off, so it is taken only if it starts with the digit that the `child` has found.
    fn leap(&mut self, expansion: &Expansion, child: &mut Node) -> Result<()> {
        let Some([below, top]) = &expansion.top else { return Ok(()) };
        let (ring, valuation, key) = (child.ring(), &child.kind.valuation, expansion.key.poly());
        let poly = ring.scale(top, &ring.scalars().small(child.multiplicity as u64));
        let Some(leading) = valuation.leading(poly.clone())? else { return Ok(()) };
        let value = leading.value + child.cut;
        if valuation.value(below.clone())? != value {
            return Ok(());
        }
        let (divisor, accuracy) = (Divisor { ring, poly: &poly, key }, child.cut - child.first_cut);
        let mut reciprocal = Reciprocal::new(&child.kind, &leading)?;
        let centre =
            ring.add(reciprocal.divide(self.rings, (below, value), divisor, accuracy)?, key);
        if valuation.value(ring.sub(centre.clone(), &child.key))? > child.cut {
            child.key = centre;
        }
        Ok(())
    }
}
