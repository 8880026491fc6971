//! Resultants modulo any n, without its factors.
//!
//! Euclid's algorithm gives the resultant while leading coefficients are units. One that is not
//! either shows coprime parts of n, which are then done apart, or is nilpotent. A polynomial with
//! nilpotent leading coefficients is a unit of the polynomial ring times one of lower degree, as in
//! Weierstrass's preparation, and the resultant is multiplicative.

use padic_core::{
    Result, Stage, crt,
    internal::{
        base::{bits, checkpoint},
        ring::Ring,
    },
};
use rug::Integer;

use super::{
    division::{div_rem, remainder},
    euclid::Exact,
    reducer::Reducer,
};
use crate::{
    coefficient::Scalar,
    dense::{Dense, Polys},
};

/// A polynomial with the degree that it has in Sylvester's matrix, which may be above its own.
#[derive(Clone)]
struct Formal {
    poly: Dense,
    degree: usize,
}

impl From<Dense> for Formal {
    fn from(poly: Dense) -> Self {
        Self { degree: poly.degree(), poly }
    }
}

/// What the steps so far have taken out of a resultant.
struct Factor(Scalar);

impl Factor {
    fn multiply(&mut self, ring: &Polys, base: &Scalar, exponent: usize) {
        let k = ring.scalars();
        self.0 = k.mul(&self.0, &k.pow(base, &exponent.into()));
    }

    /// Allows for the swap of two polynomials of these degrees.
    fn swap(&mut self, ring: &Polys, first: usize, second: usize) {
        if first % 2 == 1 && second % 2 == 1 {
            self.0 = ring.scalars().neg(&self.0);
        }
    }

    /// Takes Euclid's steps from an f whose leading coefficient is a unit, as far as they go.
    /// Gives the pair whose resultant is still to come.
    fn run_euclid(&mut self, ring: &Polys, f: Dense, g: Formal) -> Result<[Dense; 2]> {
        // With r = g mod f, Res(f, g) = lc(f)^(deg g − deg r)·Res(f, r) = ±lc(f)^(…)·Res(r, f).
        let (mut dividend, mut divisor, mut leading) = (g.degree, f.degree(), ring.leading(&f));
        let mut pair = [f.clone(), remainder(ring, g.poly, &f)];
        for (drop, next_leading) in Exact::run(ring, &mut pair)?.taken {
            self.multiply(ring, &leading, dividend - (divisor - drop));
            self.swap(ring, divisor, divisor - drop);
            (dividend, divisor, leading) = (divisor, divisor - drop, next_leading);
        }
        let [last, rest] = pair;
        self.multiply(ring, &leading, dividend - rest.degree());
        self.swap(ring, divisor, rest.degree());
        Ok([rest, last])
    }
}

/// The resultant where every nonzero coefficient is a unit. It is 0 if either polynomial is zero.
pub fn field_resultant(field: &Polys, f: &Dense, g: &Dense) -> Result<Scalar> {
    if f.is_zero() || g.is_zero() {
        return Ok(field.scalars().zero());
    }
    let mut factor = Factor(field.scalars().one());
    let [_, gcd] = factor.run_euclid(field, f.clone(), g.clone().into())?;
    Ok(if gcd.degree() == 0 { factor.0 } else { field.scalars().zero() })
}

/// The resultant modulo `n`, as a factor times the resultants of the pending pairs.
struct Product {
    n: Integer,
    factor: Factor,
    pending: Vec<[Formal; 2]>,
}

/// The determinant of Sylvester's matrix in 0..n, for polynomials of the `ring` modulo n. It is 0
/// if either is zero.
pub fn resultant(ring: &Polys, n: &Integer, f: &Dense, g: &Dense) -> Result<Integer> {
    if f.is_zero() || g.is_zero() {
        return Ok(Integer::new());
    }
    let pending = vec![[f.clone().into(), g.clone().into()]];
    let mut parts =
        vec![(None, Product { n: n.clone(), factor: Factor(ring.scalars().one()), pending })];
    let mut congruences = Vec::new();
    while let Some((own_ring, mut product)) = parts.pop() {
        let ring = own_ring.as_ref().unwrap_or(ring);
        let Some(moduli) = product.finish(ring)? else {
            congruences.push((ring.scalars().number(&product.factor.0), product.n));
            continue;
        };
        for n in moduli {
            let smaller = Polys::modulo(&n);
            let product = product.reduced(ring, &smaller, n);
            parts.push((Some(smaller), product));
        }
    }
    Ok(crt(congruences)?.0)
}

/// What the coefficients of a polynomial are, from the top down.
enum Top {
    /// Nilpotent as far as a unit at this exponent.
    UnitAt(usize),
    /// Nilpotent as far as one that is not, modulo the second of these coprime parts of n only.
    Splits([Integer; 2]),
    /// All nilpotent, with this gcd with n.
    Content(Integer),
}

impl Product {
    fn reduced(&self, ring: &Polys, smaller: &Polys, n: Integer) -> Self {
        let reduce =
            |f: &Formal| Formal { poly: smaller.convert(ring, &f.poly, |_| ()), degree: f.degree };
        let pending = self.pending.iter().map(|pair| pair.each_ref().map(reduce)).collect();
        Self {
            n,
            factor: Factor(smaller.scalars().integer(&ring.scalars().number(&self.factor.0))),
            pending,
        }
    }

    /// Works off the pending pairs, unless it meets coprime parts of n first.
    fn finish(&mut self, ring: &Polys) -> Result<Option<[Integer; 2]>> {
        while let Some([f, g]) = self.pending.pop().filter(|_| !self.factor.0.is_zero()) {
            if f.degree == 0 {
                self.factor.multiply(ring, &ring.coefficient(&f.poly, 0), g.degree);
                continue;
            }
            match self.top(ring, &f.poly) {
                Top::UnitAt(degree) if degree == f.degree => {
                    self.pending.push(self.factor.run_euclid(ring, f.poly, g)?.map(Formal::from));
                }
                Top::UnitAt(degree) => self.prepare(ring, f, degree, g)?,
                Top::Splits(moduli) => {
                    self.pending.push([f, g]);
                    return Ok(Some(moduli));
                }
                Top::Content(content) => {
                    self.factor.multiply(ring, &ring.scalars().integer(&content), g.degree);
                    let poly = ring.convert(ring, &f.poly, |c| c.div_exact_mut(&content));
                    let poly = if poly.is_zero() { ring.one() } else { poly };
                    self.pending.push([Formal { poly, degree: f.degree }, g]);
                }
            }
        }
        Ok(None)
    }

    fn top(&self, ring: &Polys, f: &Dense) -> Top {
        let mut content = self.n.clone();
        for exponent in (0..f.len()).rev() {
            let common = ring.scalars().number(&ring.coefficient(f, exponent)).gcd(&self.n);
            if common == 1 {
                return Top::UnitAt(exponent);
            }
            // No prime divides n more often than n has bits.
            let saturated = common.pow_mod_ref(&bits(&self.n).into(), &self.n).map(Integer::from);
            let shared = saturated.expect("the exponent is positive").gcd(&self.n);
            if shared != self.n {
                let rest = self.n.div_exact_ref(&shared).into();
                return Top::Splits([shared, rest]);
            }
            content.gcd_mut(&common);
        }
        Top::Content(content)
    }

    /// Writes f, whose coefficients above x^`degree` are nilpotent, as u·v. The leading coefficient
    /// of v is a unit at that degree, and u is the reverse of a monic h, so that Res(u, g) is that of
    /// h and the reverse of g, up to sign.
    fn prepare(&mut self, ring: &Polys, f: Formal, degree: usize, g: Formal) -> Result<()> {
        let (h, cofactor) =
            nilpotent_factor(ring, &ring.reversed(&f.poly, f.degree + 1), f.degree - degree)?;
        let reversed = Formal { poly: ring.reversed(&g.poly, g.degree + 1), degree: g.degree };
        self.factor.swap(ring, h.degree(), g.degree);
        self.pending.push([ring.reversed(&cofactor, degree + 1).into(), g]);
        self.pending.push([h.into(), reversed]);
        Ok(())
    }
}

/// The monic factor of f that is x^`degree` modulo the nilpotents, and its cofactor, by Newton's
/// iteration. The coefficient of f at that degree is the lowest that is not nilpotent, and is a unit.
fn nilpotent_factor(ring: &Polys, f: &Dense, degree: usize) -> Result<(Dense, Dense)> {
    let first = ring.scalars().inverse(&ring.coefficient(f, degree)).expect("it is a unit");
    let (mut factor, mut inverse) = (ring.monomial(degree), ring.constant(&first));
    loop {
        checkpoint(Stage::Lifting, 0, 1)?;
        let (cofactor, error) = div_rem(ring, f.clone(), &factor);
        if error.is_zero() {
            return Ok((factor, cofactor));
        }
        let modulus = Reducer::new(ring, factor.clone());
        inverse = modulus.refine_inverse(ring, &remainder(ring, cofactor, &factor), &inverse);
        factor = ring.add(factor, &modulus.mul(ring, &inverse, &error));
    }
}
