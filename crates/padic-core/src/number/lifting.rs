//! Radicals modulo a power of a prime, from their first digits.

use rug::{Integer, integer::MiniInteger};

use crate::{
    Prime, Result, Stage,
    base::{bits, checkpoint},
    kernel::Word,
    product::Natural,
    ring::{Bases, IntegerRing, Modular, PowerRing, Powers, Ring, Vector, check_precision, ladder},
};

/// The n-th root of the unit u that starts as `root`, to `digits` digits. That root must exist; for
/// p = 2 and even n, `root` must be right modulo 4.
pub fn lift_radical(
    u: &Integer,
    n: &Integer,
    root: &Integer,
    p: &Prime,
    digits: u64,
) -> Result<Integer> {
    let radical = Radical::new(Bases::of(p).at(digits), n);
    check_precision(p, digits + radical.depth)?;
    let ring = radical.powers.ring((digits + radical.depth).max(radical.start));
    Ok(ring.residue(&radical.lift(&ring.integer(u), &ring.integer(root), digits)?))
}

/// The taking of n-th roots of units.
#[derive(Debug)]
pub struct Radical<'a, Z> {
    integers: &'a Z,
    powers: &'a Powers,
    n: &'a Integer,
    /// n is cofactor·p^depth, and a root has `depth` digits fewer than its power.
    cofactor: Natural,
    depth: u64,
    /// The digits that tell the roots apart: two for even n at p = 2, and otherwise one. All but one
    /// of them are lost when Newton's iteration doubles the precision.
    start: u64,
}

impl<'a, Z: IntegerRing> Radical<'a, Z> {
    /// For n ≥ 1.
    pub fn new(integers: &'a Z, n: &'a Integer) -> Self {
        let powers = integers.powers();
        let mut cofactor = powers.magnitude(n);
        let depth = powers.remove(&mut cofactor).unwrap_or(0);
        let start = 1 + u64::from(powers.is_two() && depth > 0);
        Self { integers, powers, n, cofactor, depth, start }
    }

    /// As [`lift_radical`].
    pub fn lift(&self, u: &Z::Element, root: &Z::Element, digits: u64) -> Result<Z::Element> {
        let root = root.modulo(&self.powers.ring(self.start.min(digits)));
        if digits <= self.start {
            Ok(root)
        } else if *u == self.integers.one() {
            // A root of unity is the inverse of another.
            self.lift_inverse(u, root, self.start, digits)
        } else {
            self.lift_from_inverse(u, self.integers.invert(&root, self.start)?, self.start, digits)
        }
    }

    /// The root, from `known` digits of its inverse y. Only half the digits of y are needed, since
    /// y^(n − 1) is both the way to the root and the inverse of the slope there.
    pub fn lift_from_inverse(
        &self,
        u: &Z::Element,
        y: Z::Element,
        known: u64,
        digits: u64,
    ) -> Result<Z::Element> {
        let (integers, half) = (self.integers, (digits + self.start - 1).div_ceil(2));
        let (low, wide) = (self.powers.ring(half), self.powers.ring(digits + self.depth));
        let u_low = u.modulo(&self.powers.ring(half + self.depth));
        let y = self.lift_inverse(&u_low, y, known, half)?.modulo(&low);
        let slope =
            if *self.n == 2 { y } else { integers.raise(&y, &(self.n - 1u32).into(), &low)? };
        let root = integers.mul(&u_low.reduced(&low), &slope, &low);

        let excess = u.modulo(&wide).minus(&self.nth_power(&wide, &root)?, &wide);
        let ring = self.powers.ring(digits);
        Ok(integers.mul(&slope, &self.over_n(excess, digits), &ring).plus(&root, &ring))
    }

    /// Lifts a y with u·y^n = 1 from `known` digits to `digits`, with no division but by n.
    fn lift_inverse(
        &self,
        u: &Z::Element,
        mut y: Z::Element,
        known: u64,
        digits: u64,
    ) -> Result<Z::Element> {
        let (integers, lost, mut known) = (self.integers, self.start - 1, known);
        let rungs = ladder(known - lost, digits - lost).rev().step_by(self.rungs_per_step()).rev();
        for (wide, u) in &u.residues_along(rungs.map(|rung| rung + lost + self.depth), self.powers)
        {
            checkpoint(Stage::Lifting, known as usize, digits as usize)?;
            let (goal, power) = (wide.digits() - self.depth, self.nth_power(wide, &y)?);
            let ratio =
                self.over_n(integers.one().minus(&integers.mul(u, &power, wide), wide), goal);
            let ring = self.powers.ring(goal);
            let step = integers.mul(&y, &self.binomial_series(ratio, known, goal), &ring);
            (y, known) = (y.plus(&step, &ring), goal);
        }
        Ok(y)
    }

    /// How many rungs of the ladder one n-th power serves for. Each doubles the terms of a series,
    /// which should cost no more than the power, and whose denominators must be units.
    fn rungs_per_step(&self) -> usize {
        let most_terms = self.powers.word().map_or(bits(self.n), |p| p.min(bits(self.n)));
        let order = if self.depth > 0 { 2 } else { self.powers.thresholds().lift_order };
        most_terms.clamp(2, order).ilog2() as usize
    }

    /// (1 − n·z)^(−1/n) − 1 to `digits` digits, for a z whose `known` lowest digits are zero.
    fn binomial_series(&self, z: Z::Element, known: u64, digits: u64) -> Z::Element {
        let terms = if self.depth > 0 { 1 } else { digits.div_ceil(known) - 1 };
        let (mut sum, mut denominator) = (z.clone(), 1);
        for j in (2..=terms).rev() {
            // In a radix it is free to leave out the digits that the powers of z to come push out.
            let ring =
                self.powers.ring(digits - self.powers.radix().map_or(0, |_| (j - 2) * known));
            // Term j is the one before times z·(1 + (j − 1)·n)/j.
            let mut factor = Natural::from(1);
            ring.accumulate(&mut factor, 1, [(&self.cofactor, j - 1)].into_iter());
            denominator *= j;
            let mut scaled = sum.map(|c| ring.reduce_product(c, &factor));
            ring.add_to(&mut scaled.coordinates_mut()[0], &ring.reduce(&[denominator]));
            sum = self.integers.reduce_product(&scaled, &z, &ring);
        }
        let ring = self.powers.ring(digits);
        self.powers.divide_each_by_word(sum.coordinates_mut(), denominator, &ring);
        sum
    }

    fn nth_power(&self, ring: &PowerRing, x: &Z::Element) -> Result<Z::Element> {
        match *self.n == 2 {
            true => Ok(self.integers.mul(x, x, ring)),
            false => self.integers.raise(x, self.n, ring),
        }
    }

    /// excess/n to `digits` digits, for an excess of `depth` digits more.
    fn over_n(&self, excess: Z::Element, digits: u64) -> Z::Element {
        self.integers.over(&excess.shifted_down(self.depth, self.powers), &self.cofactor, digits)
    }
}

/// [`Radical::lift`] for n = 2 and a prime of one word. The first word of the root is found in
/// registers, and in a radix the others follow from it.
pub(crate) fn lift_square_root(
    powers: &Powers,
    u: &Natural,
    first: u64,
    digits: u64,
) -> Result<Natural> {
    let mut two = MiniInteger::from(2);
    let two = two.borrow_excl();
    let known = powers.word_digits().clamp(1, digits);
    let low = powers.ring(known);
    let inverse = match low.word() {
        Some(word) => {
            let u_low = low.reduce(u).low_word();
            let inverse = inverse_root(word, u_low, powers.word_inverse(first, 1), known);
            let lowest = word.mul(&u_low, &inverse);
            if known == digits {
                return Ok(lowest.into());
            } else if let Some(truncation) = powers.ring(digits).truncation() {
                return Ok(truncation.square_root(u, lowest, halved(word, inverse)));
            }
            inverse
        }
        None => {
            let inverse = two_adic_inverse_root(u.low_word());
            if known == digits {
                return Ok(low.reduce(&[u.low_word().wrapping_mul(inverse)]));
            }
            inverse
        }
    };
    Radical::new(powers, two).lift_from_inverse(u, inverse.into(), known, digits)
}

/// The 1/√u that is 1 modulo 4, to 63 bits, for a u that is 1 modulo 8.
fn two_adic_inverse_root(u: u64) -> u64 {
    // All but one of the known bits double in each step.
    ladder(1, 62).fold(1u64, |y, _| {
        let excess = 1u64.wrapping_sub(u.wrapping_mul(y.wrapping_mul(y)));
        y.wrapping_add(y.wrapping_mul(excess / 2))
    })
}

/// 1/√u modulo an odd p^digits of one word, from its first digit.
fn inverse_root(word: &Word, u: u64, first: u64, digits: u64) -> u64 {
    let (half_u, three_halves) = (halved(word, u), word.add(&1, &halved(word, 1)));
    ladder(1, digits).fold(first, |y, _| {
        let cubic = word.mul(&word.mul(&half_u, &y), &word.mul(&y, &y));
        word.sub(&word.mul(&three_halves, &y), &cubic)
    })
}

fn halved(word: &Word, x: u64) -> u64 {
    x / 2 + (x % 2) * word.get().div_ceil(2)
}
