//! Modular composition, by Brent and Kung's baby steps and giant steps.

use padic_core::{
    Result,
    internal::{base::parallel, kernel::MAX_PRODUCTS},
};

use super::reducer::Reducer;
use crate::{
    dense::{CrowdedMatrix, Dense, Matrix, Plan, Polys, Prepared, SplitMatrix},
    thresholds::{BABY_WORDS, GIANT_WORDS, SPLIT_RUNS},
};

/// Substitutes a fixed h into many polynomials, modulo a fixed f.
///
/// One matrix product evaluates each block of coefficients at h. The blocks are then summed against
/// powers of h whose transforms are kept, so that a block costs one transform and no reduction.
#[derive(Debug)]
pub struct Composer {
    babies: Babies,
    /// The powers of h^m from the first on. The last joins groups of blocks by Horner's rule.
    giants: Vec<Prepared>,
    plan: Plan,
}

/// The powers of h below the length m of a block.
#[derive(Debug)]
enum Babies {
    Rows(Matrix),
    Crowded(CrowdedMatrix),
    Split(SplitMatrix),
    /// For h = x^gap they need no reduction, so a block is only spread out.
    Monomials {
        gap: usize,
        block: usize,
    },
}

impl Composer {
    /// Balanced for `uses` polynomials of at most `len` coefficients; h is a remainder.
    pub fn new(ring: &Polys, f: &Reducer, h: &Dense, len: usize, uses: usize) -> Result<Self> {
        let n = f.degree();
        // A baby step costs a modular product. A block costs two of them once, and a third of one
        // in each use.
        let balanced = (len as u64 * (uses as u64 + 3) / 2).isqrt() as usize;
        let wanted = if 2 * balanced > len { len } else { balanced };
        let fitting = |words| wanted.clamp(1, ring.fitting(words, n));
        let split_block = fitting(2 * BABY_WORDS / SplitMatrix::GROWTH);
        let is_split = ring.scalars().has_long_sums()
            && split_block >= ring.thresholds().split_rows
            && len.div_ceil(split_block).saturating_mul(uses) >= SPLIT_RUNS;
        let block = if is_split { split_block } else { fitting(BABY_WORDS) };
        let count = giant_count(ring, n, len.div_ceil(block));
        let mut babies = f.first_powers(ring, h, block + count.min(1))?;
        let giants = match babies.split_off(block).first() {
            Some(stride) => f.first_powers(ring, stride, count + 1)?.split_off(1),
            None => Vec::new(),
        };
        let plan = ring.plan(n, count.max(1), 2 * n - 1);
        let (babies, giants) = parallel::join(
            ring.is_large(n),
            || match CrowdedMatrix::new(ring, &babies, n) {
                Some(rows) => Babies::Crowded(rows),
                None if is_split => {
                    Babies::Split(SplitMatrix::new(ring, &babies, n, ring.is_large(n)))
                }
                None => Babies::Rows(ring.matrix(&babies, n)),
            },
            || giants.iter().map(|power| ring.prepare(power, plan)).collect(),
        );
        Ok(Self { babies, giants, plan })
    }

    /// For substituting x^gap, where gap ≥ 1, into remainders.
    pub fn of_monomial(ring: &Polys, f: &Reducer, gap: usize) -> Result<Self> {
        let (n, block) = (f.degree(), f.degree().div_ceil(gap));
        let count = giant_count(ring, n, n.div_ceil(block));
        let powers =
            f.first_powers(ring, &f.reduce(ring, ring.monomial(block * gap)), count + 1)?;
        let plan = ring.plan(n, count.max(1), 2 * n - 1);
        let giants = powers[1..].iter().map(|power| ring.prepare(power, plan)).collect();
        Ok(Self { babies: Babies::Monomials { gap, block }, giants, plan })
    }

    /// g(h) modulo f, for a g that is no longer than this was made for.
    pub fn compose(&self, ring: &Polys, f: &Reducer, g: &Dense) -> Dense {
        let large = ring.is_large(f.degree());
        let mut blocks = match self.babies {
            Babies::Rows(ref rows) => ring.combine(rows, g, large),
            Babies::Crowded(ref rows) => rows.combine(ring, g, large),
            Babies::Split(ref rows) => rows.combine(ring, g, large),
            Babies::Monomials { gap, block } => {
                let spread = |start| inflate(ring, &ring.slice(g, start..start + block), gap);
                (0..g.len()).step_by(block).map(spread).collect()
            }
        };
        // Fold the top blocks into the one below them, until a single block is left.
        while blocks.len() > 1 {
            let base = (blocks.len() - 2) / self.giants.len() * self.giants.len();
            let top: Vec<_> = parallel::map(large, blocks.drain(base + 1..), |block| {
                ring.prepare(&block, self.plan)
            });
            let pairs: Vec<_> = top.iter().zip(&self.giants).collect();
            let sum = ring.sum_of_products(&pairs, self.plan, 0..2 * f.degree() - 1);
            ring.add_shifted(&mut blocks[base], &f.reduce(ring, sum), 0);
        }
        blocks.pop().unwrap_or_default()
    }
}

/// How many giant steps to keep for so many blocks, modulo a polynomial of degree n.
fn giant_count(ring: &Polys, n: usize, blocks: usize) -> usize {
    blocks.saturating_sub(1).min(MAX_PRODUCTS).min(ring.fitting(GIANT_WORDS, n))
}

/// g(x^gap).
pub fn inflate(ring: &Polys, g: &Dense, gap: usize) -> Dense {
    let (width, list) = (ring.scalars().width(), ring.list(g));
    let mut spread = vec![0; list.len() * gap];
    for (place, c) in spread.chunks_exact_mut(gap * width).zip(list.chunks_exact(width)) {
        place[..width].copy_from_slice(c);
    }
    ring.poly(spread)
}

/// g(h) modulo f, for a remainder h that serves only once.
pub fn compose(ring: &Polys, f: &Reducer, g: &Dense, h: &Dense) -> Result<Dense> {
    Ok(Composer::new(ring, f, h, g.len(), 1)?.compose(ring, f, g))
}
