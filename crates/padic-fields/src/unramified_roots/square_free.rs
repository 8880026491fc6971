//! Square-free decomposition over the number field Q\[t\]/F, of packed polynomials.
//!
//! One gcd modulo a prime ideal of degree 1 shows most polynomials to be square-free. The others are
//! decomposed modulo a prime ℓ that leaves F irreducible. As p does so, at least one prime in m does.
//! A part of multiplicity μ is a simple factor of the (μ − 1)-th derivative, so Hensel's lemma lifts
//! it to GR(ℓ^k, m), with k doubling until short integers show.

use ffpoly::{
    Element, Field, GaloisElement, GaloisPoly, GaloisRing, Poly,
    internal::{Coordinates, Unramified, galois::ring_at},
};
use padic_core::{IntPoly, Prime, Stage, internal::base::checkpoint};
use rootsets::{
    Result,
    internal::{
        first_prime,
        gaps::{deflate, inflate},
        is_product, prime_after, recognise,
    },
};
use rug::Integer;

use super::packing::Packing;
use crate::UnramifiedField;

/// Each part with its multiplicity, which increases.
type Parts = Vec<(IntPoly, u64)>;

/// The square-free parts of an f that is not constant, unless it is square-free itself. They have
/// content 1, and their product is f times a constant.
pub fn repeated_parts(field: &UnramifiedField, f: &IntPoly) -> Result<Option<Parts>> {
    let packing = Packing::of(field);
    let parts = match packing.degree_in_t(f) {
        0 => over_integers(f, &packing.stride().into())?,
        _ => Decomposition { field, packing, f, terms: packing.terms(f)? }.parts()?,
    };
    Ok(Some(parts).filter(|parts| !matches!(parts[..], [(_, 1)])))
}

fn over_integers(f: &IntPoly, stride: &Integer) -> Result<Parts> {
    let parts = rootsets::square_free_parts(&deflate(f, stride)?)?;
    parts
        .into_iter()
        .map(|(part, multiplicity)| Ok((inflate(&part, stride)?, multiplicity)))
        .collect()
}

struct Decomposition<'a> {
    field: &'a UnramifiedField,
    packing: Packing<'a>,
    f: &'a IntPoly,
    terms: Vec<(usize, Coordinates)>,
}

impl Decomposition<'_> {
    fn parts(&self) -> Result<Parts> {
        let whole = || vec![(self.f.clone(), 1)];
        if self.first_image()?.is_square_free() {
            return Ok(whole());
        }
        for prime in primes() {
            let Some((ring, image)) = self.inert_image(&prime?)? else { continue };
            let images = image.square_free_parts()?;
            if let [(_, 1)] = images[..] {
                return Ok(whole());
            } else if let Some(parts) = self.lifted(&ring, &images)? {
                return Ok(parts);
            }
        }
        unreachable!("only finitely many primes mislead")
    }

    /// The coefficients of the `order`-th derivative over its factorial, each mapped into some ring.
    fn derivative<E: Clone>(&self, order: usize, image: impl Fn(&[Integer]) -> E) -> Vec<E> {
        let (mut list, zero) = (Vec::new(), image(&[]));
        for (exponent, c) in self.terms.iter().filter(|(exponent, _)| *exponent >= order) {
            let weight = Integer::from(*exponent).binomial(order as u32);
            list.resize(exponent - order, zero.clone());
            list.push(image(c.clone().map(|a| a * &weight).as_slice()));
        }
        list
    }

    /// The image of f in a finite field, unless it loses its leading term there.
    fn image(&self, field: &Field, image: impl Fn(&[Integer]) -> Element) -> Result<Option<Poly>> {
        let coefficients = self.derivative(0, image);
        let keeps_degree = coefficients.last().is_some_and(|c| !c.is_zero());
        Ok(keeps_degree.then(|| Poly::new(field, coefficients)).transpose()?)
    }

    /// f modulo the first prime at which F has a root, with that root for t.
    fn first_image(&self) -> Result<Poly> {
        for prime in primes() {
            let field = Field::from(&prime?);
            let roots = Poly::from_int_poly(&field, &self.field.modulus())?.roots()?;
            let Some((t, _)) = roots.first() else { continue };
            let horner = |c: &[Integer]| {
                c.iter().rev().fold(field.zero(), |value, a| value * t + field.element(a))
            };
            if let Some(image) = self.image(&field, horner)? {
                return Ok(image);
            }
        }
        unreachable!("F has a root modulo one prime in m or more")
    }

    /// Z_ℓ\[t\]/F and f modulo ℓ, if F is irreducible there and f keeps its degree.
    fn inert_image(&self, prime: &Prime) -> Result<Option<(Unramified, Poly)>> {
        let ring = match Unramified::new(prime, &self.field.modulus()) {
            Err(ffpoly::Error::ReducibleModulus(_)) => return Ok(None),
            ring => ring?,
        };
        let image = self.image(ring.field(), |c| ring.field().element_from_coefficients(c))?;
        Ok(image.map(|image| (ring, image)))
    }

    /// The parts that have these monic images. `None` if the prime has made roots meet.
    fn lifted(&self, ring: &Unramified, images: &[(Poly, usize)]) -> Result<Option<Parts>> {
        let mut digits = 1;
        loop {
            let ring = ring_at(ring, digits)?;
            let derivative = |order| {
                GaloisPoly::new(
                    &ring,
                    self.derivative(order, |c| ring.element_from_coefficients(c)),
                )
            };
            let mut monic = Vec::new();
            for (image, multiplicity) in images {
                let (mut factors, _) = derivative(multiplicity - 1)?.lift_factors([image])?;
                monic.push((factors.remove(0), *multiplicity));
            }
            let f = derivative(0)?;
            if let Some(parts) = self.recognised(&ring, &monic, &f.leading_coefficient())?
                && is_product(&self.packing, self.f, &parts)?
            {
                return Ok(Some(parts));
            }
            let mut product = GaloisPoly::new(&ring, [f.leading_coefficient()])?;
            for (part, multiplicity) in &monic {
                product = product.checked_mul(&part.pow(*multiplicity)?)?;
            }
            if product != f {
                return Ok(None);
            }
            digits *= 2;
        }
    }

    /// Guesses at the parts that have these monic images, if each seems to have a short multiple.
    ///
    /// Times f's `leading` coefficient, a monic factor has algebraic integers for coefficients, and
    /// F′(t) takes those into Z\[t\]. A smaller multiplier often does, and gives a shorter part.
    fn recognised(
        &self,
        ring: &GaloisRing,
        monic: &[(GaloisPoly, usize)],
        leading: &GaloisElement,
    ) -> Result<Option<Parts>> {
        let slope = self.field.modulus().derivative();
        let different = ring.element_from_coefficients(slope.coefficients()?);
        let multipliers = [ring.one(), leading.clone(), leading * different];
        let packed = |g: &GaloisPoly, multiplier: &GaloisElement| {
            let slot = |c: GaloisElement| {
                let mut slot = (c * multiplier).coefficients();
                slot.resize(self.packing.stride() as usize, Integer::new());
                slot
            };
            Vec::from_iter(g.coefficients().flat_map(slot))
        };
        let part = |(g, multiplicity): &(GaloisPoly, usize)| {
            let short = |by| recognise(&packed(g, by), ring.characteristic(), Integer::ONE);
            Some((multipliers.iter().find_map(short)?, *multiplicity as u64))
        };
        Ok(monic.iter().map(part).collect())
    }
}

/// Word-sized primes, without end. Each is above every degree.
fn primes() -> impl Iterator<Item = Result<Prime>> {
    let all = std::iter::successors(Some(first_prime().clone()), |q| Some(prime_after(q.value())));
    all.enumerate().map(|(tried, prime)| {
        checkpoint(Stage::Splitting, tried, tried + 1)?;
        Ok(prime)
    })
}
