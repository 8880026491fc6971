//! Roots in a Galois ring.

mod class;
mod members;
mod set;

use ffpoly::{
    GaloisPoly,
    internal::{Coordinates, galois::engine},
};
use rug::Integer;

pub use self::{class::GaloisClass, members::GaloisMembers, set::GaloisRootSet};
use crate::{
    Result,
    isolated::Scalable,
    unramified::UnramifiedPoly,
    walk::{Horizon, Stem, Walk},
};

/// Every root of f in its Galois ring GR(p^k, m), as the fewest residue classes.
///
/// Any polynomial will do: it may have repeated roots, a leading coefficient that is not a unit, or
/// no coefficient that is one, and the roots of zero are the whole ring. There are at most deg f
/// classes, however many roots. Beyond finding the roots in the residue field, a simple root costs
/// O(deg f) products in the ring, and a root of multiplicity μ costs at most μ times that for each
/// place where its branch of the trunk forks or thins.
///
/// # Errors
///
/// A limit on size, or a cancellation.
///
/// ```
/// use ffpoly::{GaloisPoly, GaloisRing};
///
/// // Here t² + t + 1 = 0.
/// let ring = GaloisRing::new(2, 64, 2)?;
/// let roots = rootsets::galois_roots(&GaloisPoly::parse(&ring, "(x - t)^2 (x - 3)")?)?;
/// assert_eq!(roots.to_string(), "{3 mod 2^64, t mod 2^32}");
/// assert_eq!(roots.count(), (1u128 << 64) + 1);
/// assert!(roots.contains(&ring.parse_element("t + 2^40")?));
/// # Ok::<(), rootsets::Error>(())
/// ```
pub fn galois_roots(f: &GaloisPoly) -> Result<GaloisRootSet> {
    let ring = f.ring();
    if f.is_zero() {
        return GaloisRootSet::from_disjoint(ring, vec![Default::default()]);
    }
    // Any lift has the same roots, and one that keeps −1 short is quicker to evaluate.
    let nearest = |c: Integer| c.div_rem_round(ring.characteristic().clone()).1;
    let coefficients = f.coefficients().map(|c| Coordinates::new(c.coefficients()).map(nearest));
    let f = UnramifiedPoly::new(engine(ring), coefficients.enumerate());
    let source = &f.source(0);
    let k = ring.precision() - source.content();
    let walk = Walk { source, horizon: Horizon::at_top(k) };
    let stems = walk.lifted(walk.grow(source.seeds()?)?)?;
    GaloisRootSet::from_disjoint(ring, Stem::classes(stems, k))
}
