//! Which polynomials can cut a given set out of one class.
//!
//! Let f have m roots of C_p in the open disc around a class of the trunk, and lack n digits of
//! vanishing at its parent. Then either its thickness and residual degree are both m, or the
//! thickness is some t < m and the residual degree is below t. The children share out the residual
//! degree; in the first case, what they leave over is a factor with no root modulo p, so it is not 1.
//! Every such choice is realised by some polynomial. So the pairs (m, n) that can give a set, its
//! *profile*, follow from the profiles of its parts in the child classes.

use padic_core::PrimePower;

/// Bit m of entry n is set if m roots, with n digits lacking, can give the set. For a list of
/// siblings, the bits are the totals of their m. Entry 0 is not used.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Profile(Vec<u64>);

/// One way to realise a set: the thickness, and the number of roots handed on to the children.
#[derive(Clone, Copy)]
pub struct Choice {
    pub thickness: usize,
    pub handed_on: usize,
}

/// The bits below `count`.
fn below(count: usize) -> u64 {
    (1 << count) - 1
}

impl Profile {
    /// The profile of no siblings at all.
    pub fn none(k: usize) -> Self {
        Self(vec![1; k + 1])
    }

    pub fn has(&self, roots: usize, lacking: usize) -> bool {
        self.0[lacking] >> roots & 1 == 1
    }

    pub fn is_impossible(&self) -> bool {
        self.0[1..].iter().all(|&bits| bits == 0)
    }

    /// Clears what no polynomial can need on this level, so that equal prospects compare equal.
    fn trimmed(mut self, level: usize) -> Self {
        let k = self.0.len() - 1;
        for (lacking, bits) in self.0.iter_mut().enumerate() {
            // Each of the levels below is at least as thick as the number of roots.
            let most = if level == 1 {
                k * usize::from(lacking == k)
            } else {
                (k - lacking) / (level - 1)
            };
            *bits &= if lacking == 0 { 0 } else { below(most + 1) };
        }
        self
    }

    /// These siblings, which are on `level`, and one more.
    pub fn with(&self, sibling: &Self, level: usize) -> Self {
        let sums = |(&a, &b): (&u64, &u64)| {
            (0..64 - b.leading_zeros()).filter(|m| b >> m & 1 == 1).fold(0, |all, m| all | a << m)
        };
        Self(self.0.iter().zip(&sibling.0).map(sums).collect()).trimmed(level)
    }

    /// A way for the parent of these siblings to do with this many roots and digits lacking.
    pub fn choice(&self, roots: usize, lacking: usize) -> Option<Choice> {
        (1..=roots.min(lacking - 1)).find_map(|thickness| {
            let allowed =
                if thickness == roots { 1 << roots | below(roots - 1) } else { below(thickness) };
            let totals = self.0[lacking - thickness] & allowed;
            (totals != 0).then(|| Choice { thickness, handed_on: totals.trailing_zeros() as usize })
        })
    }

    /// The profile of their parent, on `level`.
    pub fn parent(&self, level: usize) -> Self {
        self.parent_or(level, |_, _| false)
    }

    fn parent_or(&self, level: usize, also: impl Fn(usize, usize) -> bool) -> Self {
        let mut profile = Self(vec![!1; self.0.len()]).trimmed(level);
        for (lacking, bits) in profile.0.iter_mut().enumerate() {
            let possible =
                |&roots: &usize| also(roots, lacking) || self.choice(roots, lacking).is_some();
            *bits = (1..64 - bits.leading_zeros() as usize)
                .filter(possible)
                .fold(0, |all, roots| all | 1 << roots);
        }
        profile
    }

    /// The profiles of a whole class, indexed by its level. Either the roots are enough by
    /// themselves, or p is so small that all p children can be whole.
    pub fn of_whole_classes(modulus: &PrimePower) -> Vec<Self> {
        let k = modulus.exponent() as usize;
        let p = modulus.prime().value().to_usize().map_or(k + 1, |p| p.min(k + 1));
        let mut profiles = vec![Self(vec![0; k + 1]); k + 2];
        for level in (1..=k).rev() {
            let children =
                (0..p).fold(Self::none(k), |all, _| all.with(&profiles[level + 1], level + 1));
            profiles[level] = children.parent_or(level, |roots, lacking| roots >= lacking);
        }
        profiles
    }
}
