//! Radicals in a finite field. Those of index 2 and 3 have their own methods, for odd orders.

use padic_core::{
    Result,
    internal::{
        base::{Random, bits},
        number::{Cyclic, Group, Units, word_square_root},
        ring::{Ring, Word},
    },
};
use rug::{Integer, ops::Pow};

use super::{
    polys::{Extension, FieldPolys},
    units::{FieldUnits, is_square},
};
use crate::coefficient::Scalar;

/// An n-th root of a nonzero element, if there is one, for n ≥ 1.
pub fn nth_root(field: &FieldPolys, a: &Scalar, n: &Integer) -> Result<Option<Scalar>> {
    let (k, units) = (field.scalars(), FieldUnits::new(field));
    if *n == 2 && units.order().is_even() {
        Ok(square_root(field, a))
    } else if !units.has_root(a, n) {
        Ok(None)
    } else if field.extension.is_none() {
        // This is the root that the p-adic numbers start from.
        Ok(Some(k.integer(&Units::new(field.characteristic()).nth_root(&k.number(a), n)?)))
    } else {
        let short_index = Integer::from(n - 1u32) % units.order() + 1u32;
        units.root_by_logarithms(a, &short_index).map(Some)
    }
}

/// A square root, if there is one, in at most two products for each bit of the order q.
pub fn square_root(field: &FieldPolys, a: &Scalar) -> Option<Scalar> {
    if a.is_zero() {
        return Some(a.clone());
    }
    let k = field.scalars();
    if let Some(p) = field.order().to_u64().filter(|_| field.extension.is_none()) {
        return word_square_root(&Word::new(p), k.number(a).to_u64_wrapping())
            .map(|root| k.small(root));
    }
    is_square(field, a).then(|| root_of_square(field, a))
}

/// A root of a nonzero square.
pub fn root_of_square(field: &FieldPolys, a: &Scalar) -> Scalar {
    let (k, q) = (field.scalars(), field.order());
    match q.mod_u(8) {
        3 | 7 => k.pow(a, &(Integer::from(q >> 2) + 1u32)),
        5 => {
            // Atkin's formula, in which 2a·v² is a square root of −1.
            let doubled = k.add(a, a);
            let v = k.pow(&doubled, &Integer::from(q >> 3));
            let imaginary = k.mul(&doubled, &k.mul(&v, &v));
            k.mul(&k.mul(a, &v), &k.sub(&imaginary, &k.one()))
        }
        _ => {
            let quadratic = field.extension.as_deref().filter(|extension| extension.degree() == 2);
            let descended =
                quadratic.and_then(|extension| through_prime_field(field, extension, a));
            descended.unwrap_or_else(|| by_lucas_sequence(field, a))
        }
    }
}

/// Müller's form of Cipolla's method, whatever the power of 2 in q − 1.
///
/// If a·t² − 4 is no square, then t·√a is the trace of a β of norm 1 in the quadratic extension.
/// As β^((q + 1)/2) = ±1, the trace of (β²)^((q − 1)/4) is ±t·√a.
fn by_lucas_sequence(field: &FieldPolys, a: &Scalar) -> Scalar {
    let (k, mut random) = (field.scalars(), Random::seeded());
    let (two, mut t) = (k.small(2), k.one());
    loop {
        let trace = k.sub(&k.mul(a, &k.mul(&t, &t)), &two);
        let discriminant = k.sub(&trace, &two);
        if !t.is_zero() && !discriminant.is_zero() && !is_square(field, &discriminant) {
            let scaled = k.lucas_term(&trace, &Integer::from(field.order() >> 2));
            return if k.is_one(&t) {
                scaled
            } else {
                k.mul(&scaled, &k.inverse(&t).expect("t is not zero"))
            };
        }
        t = field.random_element(&mut random);
    }
}

/// In GF(p²), √a = (a + n)/√(trace + 2n) for one of the roots n of the norm, unless a is in GF(p).
fn through_prime_field(field: &FieldPolys, extension: &Extension, a: &Scalar) -> Option<Scalar> {
    let (base, k, lifted) = (&*extension.base, extension.base.scalars(), extension.lift(a));
    if lifted.degree() == 0 {
        return None;
    }
    let [a0, a1] = [0, 1].map(|i| base.coefficient(&lifted, i));
    let [f0, f1] = [0, 1].map(|i| base.coefficient(extension.modulus.poly(), i));
    let conjugate_constant = k.sub(&a0, &k.mul(&f1, &a1));
    let trace = k.add(&a0, &conjugate_constant);
    let norm = k.add(&k.mul(&a0, &conjugate_constant), &k.mul(&f0, &k.mul(&a1, &a1)));

    let root = root_of_square(base, &norm);
    let with_square = |n: Scalar| Some((square_root(base, &k.add(&trace, &k.add(&n, &n)))?, n));
    let (divisor, n) = with_square(k.neg(&root)).or_else(|| with_square(root))?;
    let embed = |c: &Scalar| extension.project(&base.constant(c));
    Some(field.scalars().mul(&field.scalars().add(a, &embed(&n)), &embed(&k.inverse(&divisor)?)))
}

/// Cube roots in a field of order 1 + cofactor·3^threes, by Tonelli and Shanks's method.
pub struct CubeRoots<'a> {
    field: &'a FieldPolys,
    cofactor: Integer,
    threes: u32,
}

impl<'a> CubeRoots<'a> {
    /// `None` unless 3 divides q − 1, and so few times that their square is small beside a power.
    pub fn new(field: &'a FieldPolys) -> Option<Self> {
        let (cofactor, threes) = Integer::from(field.order() - 1u32).remove_factor(&3.into());
        let is_quick = u64::from(threes).pow(2) <= 4 * bits(field.order());
        (threes > 0 && is_quick).then_some(Self { field, cofactor, threes })
    }

    fn cube(&self, a: &Scalar) -> Scalar {
        let k = self.field.scalars();
        k.mul(a, &k.mul(a, a))
    }

    /// The i for which the order of a unit is 3^i.
    fn height(&self, a: &Scalar) -> u32 {
        let cubes = std::iter::successors(Some(a.clone()), |a| Some(self.cube(a)));
        cubes.take_while(|a| !self.field.scalars().is_one(a)).count() as u32
    }

    /// A unit of order 3^`height`, which is the cube of the one for the next height.
    pub fn root_of_unity(&self, height: u32) -> Scalar {
        let (field, k) = (self.field, self.field.scalars());
        let generator = field.cubic_generator.get(|| {
            let mut random = Random::seeded();
            let mut candidates = std::iter::repeat_with(|| {
                k.pow(&field.random_element(&mut random), &self.cofactor)
            });
            candidates
                .find(|g| !g.is_zero() && self.height(g) == self.threes)
                .expect("two in three do")
        });
        k.pow(generator, &Integer::from(3).pow(self.threes - height))
    }

    /// A cube root of a unit, if it has one.
    pub fn of(&self, a: &Scalar) -> Option<Scalar> {
        let k = self.field.scalars();
        // Throughout, root³ = a·excess. It starts as a^e with 3e ≡ 1 modulo the cofactor.
        let multiple = Integer::from(&self.cofactor * (3 - self.cofactor.mod_u(3)));
        let almost = k.pow(a, &((multiple + 1u32) / 3u32 - 1u32));
        let mut root = k.mul(&almost, a);
        let mut excess = k.mul(&almost, &k.mul(&root, &root));
        loop {
            let height = self.height(&excess);
            if height == 0 || height == self.threes {
                return (height == 0).then_some(root);
            }
            // One or two of these steps lower the height.
            let step = self.root_of_unity(height + 1);
            (root, excess) = (k.mul(&root, &step), k.mul(&excess, &self.cube(&step)));
        }
    }
}
