//! Hensel lifting of coprime factors from a finite field to a ring with more digits.

use std::fmt::Debug;

use padic_core::{
    Result, Stage,
    internal::{
        base::{checkpoint, log2, parallel},
        ring::{Ring, ladder, power},
    },
};
use rug::Integer;

use super::{gcd::gcd_with_cofactor, polys::FieldPolys};
use crate::{
    algorithm::{
        division::{div_rem, quotient, remainder},
        multipoint::product,
        reducer::Reducer,
    },
    dense::{Dense, Polys},
    thresholds::ONE_RING_LIFTING,
};

/// Polynomials modulo each power of p on the way to p^k.
#[derive(Debug)]
pub struct Lifter<'a> {
    field: &'a FieldPolys,
    /// From the first power above p on.
    rungs: Vec<Rung>,
    carrier: Box<dyn Carry>,
}

#[derive(Debug)]
pub struct Rung {
    pub digits: u64,
    pub ring: Polys,
}

/// The way between the rungs, each given by its height and its polynomials. The field has height 0.
pub trait Carry: Debug + Sync {
    /// Reduces or lifts f, times the lower rung's power of p to the power `shift`: 0, 1 or −1.
    fn carry(&self, f: &Dense, from: (usize, &Polys), to: (usize, &Polys), shift: i64) -> Dense;
}

/// The integers modulo each of these powers of p.
#[derive(Debug)]
struct Moduli(Vec<Integer>);

impl Carry for Moduli {
    fn carry(&self, f: &Dense, from: (usize, &Polys), to: (usize, &Polys), shift: i64) -> Dense {
        let modulus = &self.0[from.0.min(to.0)];
        to.1.convert(from.1, f, |c| match shift {
            ..0 => c.div_exact_mut(modulus),
            0 => {}
            1.. => *c *= modulus,
        })
    }
}

impl<'a> Lifter<'a> {
    /// For polynomials of this degree over a prime field, and a k ≥ 1 that is within the limit on
    /// precision.
    pub fn new(field: &'a FieldPolys, k: u64, degree: usize) -> Self {
        let (p, bits_per_digit) = (field.characteristic(), log2(field.order()));
        let is_short = |digits: u64| {
            let words = (digits as f64 * bits_per_digit / 64.0).ceil() as usize;
            words.saturating_pow(2).saturating_mul(degree) <= ONE_RING_LIFTING
        };
        let skipped = ladder(1, k).skip(1).take_while(|&digits| is_short(digits)).count();
        let precisions = ladder(1, k).skip(skipped);
        let moduli = Vec::from_iter([1].into_iter().chain(precisions.clone()).map(|k| power(p, k)));
        let rung = |(digits, modulus)| Rung { digits, ring: Polys::modulo(modulus) };
        let rungs = precisions.zip(&moduli[1..]).map(rung).collect();
        Self::on_rungs(field, rungs, Box::new(Moduli(moduli)))
    }

    /// For any rings above the field, each but the first with at most twice the digits of the one
    /// before.
    pub fn on_rungs(field: &'a FieldPolys, rungs: Vec<Rung>, carrier: Box<dyn Carry>) -> Self {
        Self { field, rungs, carrier }
    }

    fn ring_at(&self, height: usize) -> &Polys {
        height.checked_sub(1).map_or(self.field, |i| &self.rungs[i].ring)
    }

    fn carry(&self, f: &Dense, from: usize, to: usize, shift: i64) -> Dense {
        self.carrier.carry(f, (from, self.ring_at(from)), (to, self.ring_at(to)), shift)
    }

    /// Polynomials modulo p^k.
    pub fn ring(&self) -> &Polys {
        self.ring_at(self.rungs.len())
    }

    /// Lifts monic, nonconstant factors of f modulo p to monic factors of f, which is modulo p^k.
    ///
    /// They must be coprime to each other and to their cofactor, whose lift follows theirs.
    pub fn lift(&self, f: Dense, factors: &[Dense]) -> Result<(Vec<Dense>, Dense)> {
        let (field, ring) = (self.field, self.ring());
        if factors.is_empty() {
            return Ok((Vec::new(), f));
        }
        let (whole, cofactor) = if factors.iter().map(Dense::degree).sum::<usize>() == f.degree() {
            let leading = ring.constant(&ring.leading(&f));
            (ring.monic(f), leading)
        } else {
            let whole = product(field, factors.iter().cloned());
            let cofactor = quotient(field, &self.carry(&f, self.rungs.len(), 0, 0), &whole);
            self.lift_pair(&f, whole, cofactor)?
        };
        Ok((self.lift_all(whole, factors)?, cofactor))
    }

    /// The same for a monic f that is their product modulo p, by halving its degree.
    fn lift_all(&self, f: Dense, factors: &[Dense]) -> Result<Vec<Dense>> {
        if factors.len() == 1 {
            return Ok(vec![f]);
        }
        let (mut middle, mut degree) = (1, factors[0].degree());
        while 2 * degree + factors[middle].degree() < f.degree() {
            (middle, degree) = (middle + 1, degree + factors[middle].degree());
        }
        let (first, second) = factors.split_at(middle);
        let [a, b] = [first, second].map(|half| product(self.field, half.iter().cloned()));
        // The modular products are of the degree of the first of a pair.
        let (a, b) = match a.len() <= b.len() {
            true => self.lift_pair(&f, a, b)?,
            false => self.lift_pair(&f, b, a).map(|(b, a)| (a, b))?,
        };
        let large = self.ring().is_large(f.degree());
        drop(f);
        let (first, second) =
            parallel::join(large, || self.lift_all(a, first), || self.lift_all(b, second));
        Ok(first?.into_iter().chain(second?).collect())
    }

    /// Lifts f = h·g for a monic h. Each step takes one product at its new precision: the error is a
    /// multiple of the old modulus, so the corrections need only the old precision.
    fn lift_pair(&self, f: &Dense, mut h: Dense, mut g: Dense) -> Result<(Dense, Dense)> {
        let mut inverse = gcd_with_cofactor(self.field, g.clone(), h.clone()).1;
        let goal = self.rungs.last().map_or(1, |rung| rung.digits);
        let starts_high = self.rungs.first().is_some_and(|rung| rung.digits > 2);
        if starts_high {
            checkpoint(Stage::Lifting, 1, goal as usize)?;
            [h, g, inverse] = self.reach_first_rung(f, &h, &inverse);
        }
        let mut inverse_height = usize::from(starts_high);
        for (below, Rung { digits, ring: high }) in
            self.rungs.iter().enumerate().skip(inverse_height)
        {
            let (low, above) = (self.ring_at(below), below + 1);
            checkpoint(Stage::Lifting, *digits as usize / 2, goal as usize)?;
            let (high_h, high_g) =
                (self.carry(&h, below, above, 0), self.carry(&g, below, above, 0));
            let error =
                high.sub(self.carry(f, self.rungs.len(), above, 0), &high.mul(&high_h, &high_g));
            let error = self.carry(&error, above, below, -1);

            let modulus = Reducer::brief(low, h);
            let [(error_over_h, error), (g_over_h, short_g)] =
                [error, g].map(|a| modulus.div_rem(low, a));
            // The inverse of g modulo h catches up only now, so the last step spares that.
            if below > 0 {
                let known = self.carry(&inverse, inverse_height, below, 0);
                inverse_height = below;
                inverse = modulus.refine_inverse(low, &short_g, &known);
            }
            let h_step = modulus.mul(low, &inverse, &error);
            // This is (error − h_step·g)/h, from the quotients at hand.
            let carried = modulus.quotient(low, &low.mul(&h_step, &short_g));
            let g_step = low.sub(error_over_h, &low.add(low.mul(&h_step, &g_over_h), &carried));
            h = high.add(high_h, &self.carry(&h_step, below, above, 1));
            g = high.add(high_g, &self.carry(&g_step, below, above, 1));
        }
        Ok((h, g))
    }

    /// Newton's steps on h within the first rung, which spare a short f all changes of ring. Gives h,
    /// its cofactor, and the inverse of that modulo h to half the digits.
    fn reach_first_rung(&self, f: &Dense, h: &Dense, inverse: &Dense) -> [Dense; 3] {
        let (Rung { digits, ring }, f) = (&self.rungs[0], self.carry(f, self.rungs.len(), 1, 0));
        let start = [self.carry(h, 0, 1, 0), self.carry(inverse, 0, 1, 0)];
        let refine = if h.degree() == 1 { refine_root } else { refine_factor };
        let [h, inverse] = refine(ring, &f, start, ladder(1, *digits).len());
        let g = quotient(ring, &f, &h);
        [h, g, inverse]
    }
}

/// Doubles the digits of a factor h so many times. The inverse of f/h modulo h stays a step behind.
fn refine_factor(
    ring: &Polys,
    f: &Dense,
    [mut h, mut inverse]: [Dense; 2],
    steps: usize,
) -> [Dense; 2] {
    let two = ring.constant(&ring.scalars().small(2));
    for step in 0..steps {
        let (g, error) = div_rem(ring, f.clone(), &h);
        let times = |a: &Dense, b: &Dense| remainder(ring, ring.mul(a, b), &h);
        if step > 0 {
            let product = times(&remainder(ring, g, &h), &inverse);
            inverse = times(&inverse, &ring.sub(two.clone(), &product));
        }
        h = ring.add(times(&error, &inverse), &h);
    }
    [h, inverse]
}

/// The same for a linear h, whose remainders are single coefficients.
fn refine_root(ring: &Polys, f: &Dense, start: [Dense; 2], steps: usize) -> [Dense; 2] {
    let (k, [constant, mut inverse]) = (ring.scalars(), start.map(|a| ring.coefficient(&a, 0)));
    let (mut root, derivative, two) = (k.neg(&constant), ring.derivative(f), k.small(2));
    for step in 0..steps {
        if step > 0 {
            let product = k.mul(&ring.value(&derivative, &root), &inverse);
            inverse = k.mul(&inverse, &k.sub(&two, &product));
        }
        root = k.sub(&root, &k.mul(&ring.value(f, &root), &inverse));
    }
    [ring.linear(&k.neg(&root)), ring.constant(&inverse)]
}
