//! The roots of quadratics and cubics by formula, for the price of a power or two of one element.

use padic_core::internal::{base::bits, ring::Ring};
use rug::Integer;

use super::{
    polys::FieldPolys,
    radicals::{CubeRoots, root_of_square, square_root},
    units::is_square,
};
use crate::{coefficient::Scalar, dense::Dense, thresholds::CUBIC_BITS};

/// The roots of a monic f, which are all simple, or `None` if no formula serves or one is repeated.
pub fn by_formula(field: &FieldPolys, f: &Dense) -> Option<Vec<Scalar>> {
    let (p, coefficient) = (field.characteristic().value(), |i| field.coefficient(f, i));
    match f.degree() {
        0 => Some(Vec::new()),
        1 => Some(vec![field.scalars().neg(&coefficient(0))]),
        2 if *p > 2 => quadratic(field, &coefficient(1), &coefficient(0)),
        3 if *p > 3 && bits(field.order()) >= CUBIC_BITS => {
            cubic(field, [2, 1, 0].map(coefficient))
        }
        _ => None,
    }
}

/// −1/d for d = 2 or 3, which is not the characteristic.
fn minus_one_over(field: &FieldPolys, d: u32) -> Scalar {
    let p = field.characteristic().value();
    // Modulo 2 and 3, p is its own inverse.
    let compute = || field.scalars().integer(&(Integer::from(p * p.mod_u(d)) / d));
    field.fractions[d as usize - 2].get(compute).clone()
}

/// The roots of x² + b·x + c.
fn quadratic(field: &FieldPolys, b: &Scalar, c: &Scalar) -> Option<Vec<Scalar>> {
    let k = field.scalars();
    let mean = k.mul(b, &minus_one_over(field, 2));
    let discriminant = k.sub(&k.mul(&mean, &mean), c);
    if discriminant.is_zero() {
        return None;
    }
    let Some(offset) = square_root(field, &discriminant) else { return Some(Vec::new()) };
    Some(vec![k.add(&mean, &offset), k.sub(&mean, &offset)])
}

/// The roots of x³ + a·x² + b·x + c, from those of the cubic with no square term.
fn cubic(field: &FieldPolys, [a, b, c]: [Scalar; 3]) -> Option<Vec<Scalar>> {
    let (k, minus_third) = (field.scalars(), minus_one_over(field, 3));
    let mean = k.mul(&a, &minus_third);
    let product = k.add(&k.mul(&mean, &mean), &k.mul(&b, &minus_third));
    let value = k.horner(&[c, b, a, k.one()], &mean);
    let roots = Depressed { field, product, sum: k.neg(&value) }.roots()?;
    Some(roots.iter().map(|root| k.add(root, &mean)).collect())
}

/// x³ − 3·product·x − sum. Its roots are Cardano's u + v, with u·v = product and u³ + v³ = sum.
struct Depressed<'a> {
    field: &'a FieldPolys,
    product: Scalar,
    sum: Scalar,
}

impl Depressed<'_> {
    fn roots(&self) -> Option<Vec<Scalar>> {
        let (field, k) = (self.field, self.field.scalars());
        let (sum_squared, cube) = (k.mul(&self.sum, &self.sum), k.pow(&self.product, &3.into()));
        let discriminant = k.sub(&sum_squared, &k.mul(&cube, &k.small(4)));
        if [&discriminant, &self.product, &self.sum].iter().any(|c| c.is_zero()) {
            return None;
        }
        // u³/v³ is in the field if the discriminant is a square, and otherwise has norm 1 above it.
        let is_split = is_square(field, &discriminant);
        let group = Integer::from(field.order() + if is_split { -1 } else { 1 });
        if group.is_divisible_u(9) {
            return self.by_cube_roots(CubeRoots::new(field).filter(|_| is_split)?, &discriminant);
        }
        let trace = k.sub(&k.mul(&sum_squared, &k.inverse(&cube)?), &k.small(2));
        self.by_lucas_sequence(&trace, group)
    }

    fn by_cube_roots(&self, cube_roots: CubeRoots, discriminant: &Scalar) -> Option<Vec<Scalar>> {
        let (field, k) = (self.field, self.field.scalars());
        let doubled = k.sub(&root_of_square(field, discriminant), &self.sum);
        let Some(u) = cube_roots.of(&k.mul(&doubled, &minus_one_over(field, 2))) else {
            return Some(Vec::new());
        };
        let (v, unity) = (k.mul(&self.product, &k.inverse(&u)?), cube_roots.root_of_unity(1));
        let turned =
            |(u, v): &(Scalar, Scalar)| Some((k.mul(u, &unity), k.mul(&k.mul(v, &unity), &unity)));
        Some(
            std::iter::successors(Some((u, v)), turned)
                .take(3)
                .map(|(u, v)| k.add(&u, &v))
                .collect(),
        )
    }

    /// `trace` is u³/v³ + v³/u³, in a cyclic group whose order 9 does not divide. There a cube has a
    /// root that is a power of it, and Lucas's sequence takes that power on traces.
    fn by_lucas_sequence(&self, trace: &Scalar, mut group: Integer) -> Option<Vec<Scalar>> {
        let (field, k) = (self.field, self.field.scalars());
        let is_unique = !group.is_divisible_u(3);
        if !is_unique {
            group /= 3u32;
        }
        // This is ±1/3 modulo the order, and a trace does not see the sign.
        let y = k.lucas_term(trace, &((group + 1u32) / 3u32));
        if k.lucas_term(&y, &3.into()) != *trace {
            return Some(Vec::new());
        }
        // With y = u/v + v/u, the root's square is product·(y + 2).
        let root = k.mul(&self.sum, &k.inverse(&k.mul(&self.product, &k.sub(&y, &k.one())))?);
        let mut roots = match is_unique {
            true => Vec::new(),
            false => quadratic(field, &root, &k.mul(&self.product, &k.sub(&y, &k.one())))?,
        };
        roots.push(root);
        Some(roots)
    }
}
