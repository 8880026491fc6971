//! The maps a ↦ a^q and a ↦ a^p modulo f, and their iterates.
//!
//! Each is a power, or a composition with the image of x, which for a small q is the monomial x^q.
//! Costs here are estimates, in products modulo f.

use std::borrow::Cow;

use padic_core::{
    Result, Stage,
    internal::{
        base::{checkpoint, log2},
        ring::Ring,
    },
};
use rug::{Integer, ops::Pow};

use super::polys::{Extension, FieldPolys};
use crate::{
    algorithm::{
        composition::{Composer, inflate},
        powers::power_of_linear,
        reducer::Reducer,
    },
    dense::Dense,
};

/// A bit of an odd power takes a squaring, and now and then a product.
const ODD_BIT: f64 = 1.3;
/// In characteristic 2 a square is nothing but its reduction, which a sparse modulus makes linear.
const EVEN_BIT: f64 = 0.6;
const SPARSE_EVEN_BIT: f64 = 0.05;
/// a(x^q) has q blocks. Each takes a transform, and their sum a reduction.
const SPREAD_BLOCK: f64 = 0.22;
const SPREAD_SUM: f64 = 0.45;
/// With a sparse modulus, a block takes only a reduction.
const SPARSE_SPREAD_BLOCK: f64 = 0.1;

/// Which power of the elements a map takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exponent {
    /// The order q, which fixes the coefficients.
    Order,
    /// The characteristic p, which in an extension conjugates them.
    Characteristic,
    /// q^k, whose fixed points modulo an irreducible are a subfield.
    OrderToThe(usize),
}

/// The costs of one map modulo a polynomial.
#[derive(Clone, Copy)]
pub struct Costs {
    degree: f64,
    /// Of one application as a power.
    power: f64,
    /// Of conjugating the coefficients once.
    conjugation: f64,
    /// Of the set-up for a(x^q), and of one application. Only a small odd q has them.
    spreading: Option<(f64, f64)>,
}

impl Costs {
    pub fn new(field: &FieldPolys, exponent: Exponent, degree: usize, is_sparse: bool) -> Self {
        let bit = match field.order().is_even() {
            true if is_sparse => SPARSE_EVEN_BIT,
            true => EVEN_BIT,
            false => ODD_BIT,
        };
        let (degree, m) = (degree as f64, field.extension_degree() as f64);
        match exponent {
            Exponent::OrderToThe(k) => {
                let power = bit * log2(field.order()) * k as f64;
                Self { degree, power, conjugation: 0.0, spreading: None }
            }
            Exponent::Order => {
                let spreading = small_odd_order(field).map(|q| match q as f64 {
                    q if is_sparse => (0.0, SPARSE_SPREAD_BLOCK * q),
                    q => (q + 1.0, SPREAD_SUM + SPREAD_BLOCK * q),
                });
                Self { degree, power: bit * log2(field.order()), conjugation: 0.0, spreading }
            }
            Exponent::Characteristic => {
                let power = bit * log2(field.characteristic().value());
                Self { degree, power, conjugation: (m.sqrt() + 4.0) / degree, spreading: None }
            }
        }
    }

    /// Of so many compositions with one polynomial: its powers once, and their combinations each time.
    fn composed(self, uses: usize) -> f64 {
        let uses = uses as f64;
        (self.degree * (uses + 3.0)).sqrt() + uses * (self.degree.sqrt() / 4.0 + self.conjugation)
    }

    fn spread(self, uses: usize) -> f64 {
        self.spreading.map_or(f64::INFINITY, |(setup, each)| setup + each * uses as f64)
    }

    /// Of so many applications, in the cheapest way.
    pub fn applied(self, uses: usize) -> f64 {
        self.composed(uses).min(self.spread(uses)).min(self.power * uses as f64)
    }

    /// Of reaching the d-th iterate by doubling, for so many polynomials.
    fn doubled(self, d: usize, polynomials: usize) -> f64 {
        let single_steps = (d.count_ones() as usize - 1) * polynomials;
        f64::from(d.ilog2()) * self.composed(polynomials) + self.applied(single_steps)
    }

    /// Of [`Frobenius::iterate`].
    pub fn iterated(self, d: usize) -> f64 {
        self.applied(d - 1).min(self.doubled(d, 1))
    }

    /// Of [`Frobenius::trace`].
    pub fn traced(self, d: usize) -> f64 {
        self.applied(d - 1).min(self.doubled(d, 2))
    }
}

fn small_odd_order(field: &FieldPolys) -> Option<usize> {
    field.order().to_u8().filter(|q| q % 2 == 1).map(usize::from)
}

/// One of the maps modulo f.
#[derive(Clone, Copy)]
pub struct Frobenius<'a> {
    pub field: &'a FieldPolys,
    pub f: &'a Reducer,
    pub exponent: Exponent,
    /// The image of x.
    pub image: &'a Dense,
}

/// The map, ready for a number of applications.
pub struct Stepping<'a> {
    map: Frobenius<'a>,
    way: Way,
}

enum Way {
    Power,
    Composition(Composer),
    /// a(x^q) is written out and reduced.
    Inflation(usize),
}

impl Stepping<'_> {
    pub fn apply(&self, a: &Dense) -> Result<Dense> {
        let Frobenius { field, f, .. } = self.map;
        match &self.way {
            Way::Power => f.pow(field, a, &self.map.power()),
            Way::Composition(composer) => self.map.substitute(composer, a, 1),
            Way::Inflation(q) => Ok(f.reduce(field, inflate(field, a, *q))),
        }
    }
}

impl<'a> Frobenius<'a> {
    /// The map a ↦ a^q, where `image` is x^q.
    pub fn new(field: &'a FieldPolys, f: &'a Reducer, image: &'a Dense) -> Self {
        Self { field, f, exponent: Exponent::Order, image }
    }

    fn power(self) -> Cow<'a, Integer> {
        match self.exponent {
            Exponent::Order => Cow::Borrowed(self.field.order()),
            Exponent::Characteristic => Cow::Borrowed(self.field.characteristic().value()),
            Exponent::OrderToThe(k) => Cow::Owned(self.field.order().pow(k as u32).into()),
        }
    }

    pub fn costs(self) -> Costs {
        Costs::new(self.field, self.exponent, self.f.degree(), self.f.is_sparse())
    }

    pub fn stepping(self, uses: usize) -> Result<Stepping<'a>> {
        let (Self { field, f, image, .. }, costs) = (self, self.costs());
        let (composed, powered) = (costs.composed(uses), costs.power * uses as f64);
        let way =
            match small_odd_order(field).filter(|_| costs.spread(uses) < composed.min(powered)) {
                Some(q) if f.is_sparse() => Way::Inflation(q),
                Some(q) => Way::Composition(Composer::of_monomial(field, f, q)?),
                None if composed < powered => {
                    Way::Composition(Composer::new(field, f, image, f.degree(), uses)?)
                }
                None => Way::Power,
            };
        Ok(Stepping { map: self, way })
    }

    /// The image of a under `steps` of the map, given a composer for the image of x under them.
    fn substitute(self, composer: &Composer, a: &Dense, steps: usize) -> Result<Dense> {
        let field = self.field;
        Ok(match field.extension.as_deref().filter(|_| self.exponent == Exponent::Characteristic) {
            Some(extension) => {
                composer.compose(field, self.f, &conjugate(field, extension, a, steps)?)
            }
            None => composer.compose(field, self.f, a),
        })
    }

    /// The image of x under d ≥ 1 steps. For the characteristic, d is the field's degree.
    pub fn iterate(self, d: usize) -> Result<Dense> {
        let costs = self.costs();
        if costs.doubled(d, 1) < costs.applied(d - 1) {
            return Ok(self.double(d, None)?.0);
        }
        let stepping = self.stepping(d - 1)?;
        (1..d).try_fold(self.image.clone(), |power, done| {
            checkpoint(Stage::Powering, done, d)?;
            stepping.apply(&power)
        })
    }

    /// The sum of the images of a remainder under 0, …, d − 1 steps, for the same d.
    pub fn trace(self, a: &Dense, d: usize) -> Result<Dense> {
        let costs = self.costs();
        // The first doubling of a linear polynomial is free, and in a quadratic field is all there is.
        if costs.doubled(d, 2) < costs.applied(d - 1) || d == 2 && a.degree() <= 1 {
            return Ok(self.double(d, Some(a))?.1);
        }
        let stepping = self.stepping(d - 1)?;
        (1..d).try_fold(a.clone(), |trace, done| {
            checkpoint(Stage::Powering, done, d)?;
            Ok(self.field.add(stepping.apply(&trace)?, a))
        })
    }

    /// Von zur Gathen and Shoup's doubling. With an `a`, only the trace is taken all the way.
    fn double(self, d: usize, a: Option<&Dense>) -> Result<(Dense, Dense)> {
        let (field, polynomials) = (self.field, 1 + usize::from(a.is_some()));
        let single = self.stepping((d.count_ones() as usize - 1) * polynomials)?;
        let (mut power, mut trace) = (self.image.clone(), a.cloned().unwrap_or_default());
        for bit in (0..d.ilog2()).rev() {
            let (steps, is_odd) = (d >> (bit + 1), d >> bit & 1 == 1);
            let needs_power = bit > 0 || a.is_none();
            let (len, uses) =
                if needs_power { (self.f.degree(), polynomials) } else { (trace.len(), 1) };
            let composer = Composer::new(field, self.f, &power, len, uses)?;
            if let Some(a) = a {
                trace = field.add(self.substitute(&composer, &trace, steps)?, &trace);
                if is_odd {
                    trace = field.add(single.apply(&trace)?, a);
                }
            }
            if needs_power {
                power = self.substitute(&composer, &power, steps)?;
                if is_odd {
                    power = single.apply(&power)?;
                }
            }
        }
        Ok((power, trace))
    }
}

/// Raises each coefficient to the power p^`steps`, where that is the leading bits of the degree m.
fn conjugate(field: &FieldPolys, extension: &Extension, a: &Dense, steps: usize) -> Result<Dense> {
    let Extension { base, modulus, conjugations, .. } = extension;
    let level = extension.degree().ilog2() - steps.ilog2() - 1;
    let composer = conjugations[level as usize].try_get(|| {
        let image = modulus.pow_linear(base, &base.scalars().zero(), base.order())?;
        let image = Frobenius::new(base, modulus, &image).iterate(steps)?;
        // It is kept with the field, so it is balanced for many uses.
        Composer::new(base, modulus, &image, modulus.degree(), modulus.degree())
    })?;
    let mut list = Vec::with_capacity(a.words().len());
    for c in a.words().chunks_exact(field.scalars().width()) {
        list.extend_from_slice(&extension.project(&composer.compose(
            base,
            modulus,
            &extension.lift(c),
        )));
    }
    Ok(field.poly(list))
}

/// The images of x modulo one polynomial.
pub struct Images {
    /// x^q.
    pub by_order: Dense,
    /// x^p, if it was found on the way.
    pub by_characteristic: Option<Dense>,
}

/// Whether x^q modulo a polynomial of this degree is found sooner from x^p than by squarings.
fn goes_by_conjugates(field: &FieldPolys, degree: usize) -> bool {
    let m = field.extension_degree();
    if m == 1 {
        return false;
    }
    // A power of x takes squarings alone, and they cost less than products.
    let costs = Costs::new(field, Exponent::Characteristic, degree, false);
    let squarings = costs.power / if field.order().is_even() { 1.0 } else { ODD_BIT * ODD_BIT };
    costs.iterated(m) < squarings * (m - 1) as f64
}

/// The images modulo a monic f that is used for nothing else.
pub fn images_once(field: &FieldPolys, f: &Dense) -> Result<Images> {
    if goes_by_conjugates(field, f.degree()) {
        return images(field, &Reducer::new(field, f.clone()));
    }
    let by_order = power_of_linear(field, f, &field.scalars().zero(), field.order())?;
    Ok(Images { by_order, by_characteristic: None })
}

pub fn images(field: &FieldPolys, f: &Reducer) -> Result<Images> {
    let zero = field.scalars().zero();
    if !goes_by_conjugates(field, f.degree()) {
        return Ok(Images {
            by_order: f.pow_linear(field, &zero, field.order())?,
            by_characteristic: None,
        });
    }
    let image = f.pow_linear(field, &zero, field.characteristic().value())?;
    let map = Frobenius { field, f, exponent: Exponent::Characteristic, image: &image };
    Ok(Images { by_order: map.iterate(field.extension_degree())?, by_characteristic: Some(image) })
}
