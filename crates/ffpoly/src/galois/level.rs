//! The Galois ring of one precision, and the store of those that are in use.

use std::{
    ops::Deref,
    slice,
    sync::{Arc, Mutex, MutexGuard, PoisonError, Weak},
};

use padic_core::{
    Result,
    internal::{
        base::{Pairs, digits},
        kernel::Rows,
        ring::{Ring, check_precision},
    },
};
use rug::{Assign, Integer};

use super::layout::Layout;
use crate::{
    algorithm::{composition::Composer, division::remainder, reducer::Reducer},
    coefficient::{Elements, Scalar, Scalars, ring_by_lists, watched_power},
    dense::{Dense, Polys, Tuning},
    field::{FieldPolys, Memo},
};

/// The level that was used last is kept, and others up to this count and size of one element each.
const KEPT_LEVELS: usize = 64;
const KEPT_WORDS: usize = 1 << 18;

/// The levels of one ring Z_p\[t\]/F.
#[derive(Debug)]
pub struct Levels {
    /// The residue field.
    ground: Arc<Level>,
    kept: Arc<Kept>,
}

/// The one used last is last.
type Kept = Mutex<Vec<Arc<Level>>>;

/// What all the levels share.
#[derive(Debug)]
struct Source {
    field: Arc<FieldPolys>,
    modulus: Vec<Integer>,
    /// Weak, since the levels in it hold the source.
    kept: Weak<Kept>,
}

/// GR(p^k, m). It dereferences to its `Layout`, which works on the coefficients.
#[derive(Debug)]
pub struct Level {
    layout: Layout,
    source: Arc<Source>,
    one: Scalar,
    /// The level of one digit, unless this is it.
    ground: Option<Arc<Level>>,
    half: Memo<Arc<Level>>,
    reducer: Memo<Reducer>,
    /// The factor by which the base stores its residues, unless that is 1.
    pub(super) factor: Memo<Option<Scalar>>,
    /// 1/(1 − p^m), in the base.
    pub(super) geometric_sum: Memo<Scalar>,
    /// The list of the traces of 1, t, …, t^(m−1).
    pub(super) traces: Memo<Vec<u64>>,
    /// The powers of Frobenius's map that were used last.
    pub(super) conjugations: Mutex<Vec<Conjugation>>,
}

/// A power of Frobenius's map, ready to apply.
#[derive(Clone, Debug)]
pub(super) struct Conjugation {
    pub steps: usize,
    /// The image of t.
    pub image: Arc<Scalar>,
    pub composer: Arc<Composer>,
    /// The uses for which the composer was balanced, and those that it has had.
    pub planned: usize,
    pub uses: usize,
}

/// What is kept under a lock is valid at every step, so a panic elsewhere does not spoil it.
pub(super) fn lock<T>(kept: &Mutex<T>) -> MutexGuard<'_, T> {
    kept.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Levels {
    /// For a monic F, the constant first, whose reduction defines the `field`.
    pub fn new(field: Arc<FieldPolys>, modulus: Vec<Integer>) -> Self {
        let kept = Arc::default();
        let source = Arc::new(Source { field, modulus, kept: Arc::downgrade(&kept) });
        Self { ground: Level::new(source, None, 1), kept }
    }

    /// The coefficients of F.
    pub fn modulus(&self) -> &[Integer] {
        &self.ground.source.modulus
    }

    /// The level of one digit, whose elements are those of the residue field.
    pub fn ground(&self) -> &Arc<Level> {
        &self.ground
    }

    /// The level of `digits` ≥ 1, unless its order is past the limit on precision.
    pub fn level(&self, digits: u64) -> Result<Arc<Level>> {
        if let Some(level) = find(&mut lock(&self.kept), digits) {
            return Ok(level);
        }
        check_precision(self.ground.prime(), digits)?;
        check_precision(self.ground.prime(), digits * self.ground.degree() as u64)?;
        Ok(self.working_level(digits))
    }

    /// The same with no check, for a few guard digits above a precision that has passed it.
    pub fn working_level(&self, digits: u64) -> Arc<Level> {
        at(&self.ground, digits)
    }
}

fn find(kept: &mut [Arc<Level>], digits: u64) -> Option<Arc<Level>> {
    let place = kept.iter().rposition(|level| level.digits() == digits)?;
    kept[place..].rotate_left(1);
    kept.last().cloned()
}

/// The level of `digits` over this ground.
fn at(ground: &Arc<Level>, digits: u64) -> Arc<Level> {
    assert!(digits > 0, "a Galois ring has a digit");
    if digits == 1 {
        return ground.clone();
    }
    let build = || Level::new(ground.source.clone(), Some(ground.clone()), digits);
    let Some(kept) = ground.source.kept.upgrade() else { return build() };
    if let Some(level) = find(&mut lock(&kept), digits) {
        return level;
    }
    let level = build();
    let mut kept = lock(&kept);
    while kept.len() >= KEPT_LEVELS || kept.iter().map(|l| l.width).sum::<usize>() > KEPT_WORDS {
        kept.remove(0);
    }
    kept.push(level.clone());
    level
}

impl Deref for Level {
    type Target = Layout;

    #[inline]
    fn deref(&self) -> &Layout {
        &self.layout
    }
}

impl Level {
    fn new(source: Arc<Source>, ground: Option<Arc<Self>>, digits: u64) -> Arc<Self> {
        let layout = Layout::new(&source.field, &source.modulus, digits);
        let one = layout.with_coefficients(slice::from_ref(Integer::ONE));
        let (half, reducer, factor, geometric_sum, traces, conjugations) = Default::default();
        Arc::new(Self {
            layout,
            source,
            one,
            ground,
            half,
            reducer,
            factor,
            geometric_sum,
            traces,
            conjugations,
        })
    }

    /// The residue field.
    pub(super) fn field(&self) -> &FieldPolys {
        &self.source.field
    }

    /// The same, as a level.
    pub(super) fn ground(&self) -> &Self {
        self.ground.as_deref().unwrap_or(self)
    }

    /// Another level, of about this precision or less, from one that is above the ground.
    pub(super) fn at(&self, digits: u64) -> Arc<Self> {
        at(self.ground.as_ref().expect("this level is above the ground"), digits)
    }

    /// The level of half the digits, rounded up, from one that is above the ground.
    pub(super) fn half(&self) -> &Self {
        self.half.get(|| self.at(self.digits().div_ceil(2)))
    }

    pub(super) fn reducer(&self) -> &Reducer {
        self.reducer.get(|| Reducer::new(&self.base, self.modulus.clone()))
    }

    /// The polynomials over this ring.
    pub fn polys(self: &Arc<Self>) -> Polys {
        match self.degree() {
            1 => Polys::modulo(self.characteristic()),
            _ => Polys::over(Scalars::new(self.lists.clone(), self.clone()), Tuning::default()),
        }
    }

    /// The sum of the c_i·t^i, for any integers.
    pub fn element(&self, coefficients: &[Integer]) -> Scalar {
        if coefficients.len() <= self.degree() {
            return self.with_coefficients(coefficients);
        }
        self.class(&remainder(&self.base, self.base.reduction(coefficients), &self.modulus))
    }

    /// The root t of F.
    pub fn generator(&self) -> Scalar {
        self.monomial(1)
    }

    /// t^`exponent`, in linear time below the degree.
    pub fn monomial(&self, exponent: usize) -> Scalar {
        self.class(&remainder(&self.base, self.base.monomial(exponent), &self.modulus))
    }

    /// A polynomial of another level as one of `polys`, which are this level's.
    pub fn convert_poly(&self, polys: &Polys, from: &Self, f: &Dense) -> Dense {
        self.shifted_poly(polys, from, f, 0)
    }

    /// The same, with each coefficient shifted.
    pub fn shifted_poly(&self, polys: &Polys, from: &Self, f: &Dense, places: i64) -> Dense {
        let given = if from.degree() == 1 { from.base.list(f) } else { f.words().into() };
        let mut list = Vec::with_capacity(f.len() * self.width);
        for c in given.chunks_exact(from.width) {
            list.extend_from_slice(&self.shifted(from, c, places));
        }
        polys.poly(list)
    }

    /// A nonnegative power that reports its progress, if it is long enough to need that.
    pub fn power(&self, a: &Scalar, exponent: &Integer) -> Result<Scalar> {
        watched_power(self, a, exponent)
    }
}

impl Ring for Level {
    ring_by_lists!();

    fn integer(&self, n: &Integer) -> Scalar {
        self.with_coefficients(slice::from_ref(n))
    }

    fn inverse(&self, a: &Scalar) -> Option<Scalar> {
        self.invert(a)
    }
}

/// The number of an element has its coefficients as digits in base p^k.
impl Elements for Level {
    fn write_integer(&self, out: &mut [u64], n: &Integer) {
        out.copy_from_slice(&self.integer(n));
    }

    fn write_number(&self, out: &mut Integer, a: &[u64]) {
        out.assign(0);
        for c in self.coordinates(a).as_slice().iter().rev() {
            *out *= self.characteristic();
            *out += c;
        }
    }

    fn write_numbered(&self, out: &mut [u64], number: &Integer) {
        out.copy_from_slice(&self.element(&digits(number, self.characteristic(), self.degree())));
    }

    fn write_inverse(&self, out: &mut [u64], a: &[u64]) -> bool {
        self.inverse(&a.into()).map(|inverse| out.copy_from_slice(&inverse)).is_some()
    }
}
