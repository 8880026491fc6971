//! The trunk of a polynomial, to a chosen depth.

mod vertex;

use ffpoly::Field;
use padic_core::{
    IntPoly, Prime,
    internal::{check_precision, power},
};

pub use self::vertex::Vertex;
use crate::{
    Error, Result,
    congruence::{Densely, Seeder},
    walk::{Height, Source, Stem, Walk, lift_stems},
};

/// The trunk of Bodin and Drouin: the small tree that determines the roots modulo every p^e.
///
/// Its root is the vertex (0, 0), whose successor is f without its power of p. The children of a
/// vertex (r, k) with successor g are (r + a·p^k, k + 1) for the roots a of g modulo p; then
/// g(a + p·x) = p^t·h(x) defines the child's *thickness* t and its *successor* h. No level has
/// more than deg f vertices. An x is a root of that f modulo p^e exactly when it lies in the class
/// of a vertex whose [`tree_top`](Vertex::tree_top) is at least e.
///
/// ```
/// use padic_core::Prime;
/// use rootsets::Trunk;
///
/// let trunk = Trunk::new(&"(x^2 + 3)(x^2 + 3x + 9)".parse()?, &Prime::new(3)?, 10)?;
/// let summary: Vec<_> = trunk.vertices().map(|v| (v.residue(), v.level(), v.thickness())).collect();
/// assert_eq!(summary, [(0.into(), 1, 3), (3.into(), 2, 1)]);
/// # Ok::<(), rootsets::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trunk {
    f: IntPoly,
    p: Prime,
    depth: u64,
    content: u64,
    stems: Vec<Stem>,
    /// The stems that start at the root, and then those that start at the end of each stem.
    offshoots: Vec<Vec<usize>>,
}

impl Trunk {
    /// The trunk of `f` at `p`, down to level `depth`.
    ///
    /// Unbranched runs are stored once and leapt over, so the cost is about that of
    /// [`roots_mod_prime_power`](crate::roots_mod_prime_power) at the largest tree-top value.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroPolynomial`], or a limit on degree or precision.
    pub fn new(f: &IntPoly, p: &Prime, depth: u64) -> Result<Self> {
        if f.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        check_precision(p, depth)?;
        let (source, field) = (&Source::new(f, p), &Field::from(p));
        let seeds =
            if depth == 0 { Vec::new() } else { Densely.seeds(&source.modulo(1), field)? };
        let mut stems =
            Walk { source, field, horizon: Height { level: depth, top: u64::MAX } }.stems(seeds)?;
        lift_stems(source, &mut stems, |_| depth)?;

        let mut offshoots = vec![Vec::new(); stems.len() + 1];
        for (i, stem) in stems.iter().enumerate() {
            offshoots[stem.parent.map_or(0, |parent| parent + 1)].push(i);
        }
        offshoots.iter_mut().for_each(|children| {
            let digits = |stem: &Stem| stem.centre.clone() % power(p, stem.base.level + 1);
            children.sort_by_cached_key(|&i| digits(&stems[i]));
        });
        Ok(Self { f: f.clone(), p: p.clone(), depth, content: source.content(), stems, offshoots })
    }

    /// The polynomial f, as it was given.
    pub fn polynomial(&self) -> &IntPoly {
        &self.f
    }

    /// The prime p.
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// The last level that was computed.
    pub fn depth(&self) -> u64 {
        self.depth
    }

    /// The exponent of the power of p that divides f. It is not counted in any tree-top value.
    pub fn content_valuation(&self) -> u64 {
        self.content
    }

    /// The vertices of level 1: the roots modulo p, in increasing order.
    pub fn first_level(&self) -> impl DoubleEndedIterator<Item = Vertex<'_>> {
        self.starts(0)
    }

    /// The vertices of levels 1 to the depth, lazily and depth first, children in increasing order.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex<'_>> {
        let mut pending: Vec<_> = self.first_level().rev().collect();
        std::iter::from_fn(move || {
            let vertex = pending.pop()?;
            pending.extend(vertex.children().rev());
            Some(vertex)
        })
    }

    fn starts(&self, offshoot: usize) -> impl DoubleEndedIterator<Item = Vertex<'_>> {
        let start = |&stem: &usize| Vertex::new(self, stem, self.stems[stem].base.level + 1);
        self.offshoots[offshoot].iter().map(start)
    }
}

/// The polynomial, the prime and the depth determine the rest.
impl PartialEq for Trunk {
    fn eq(&self, other: &Self) -> bool {
        (&self.f, &self.p, self.depth) == (&other.f, &other.p, other.depth)
    }
}

impl Eq for Trunk {}
