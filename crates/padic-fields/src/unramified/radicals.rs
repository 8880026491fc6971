//! Square roots and n-th roots.
//!
//! Let n have `depth` factors p. If r is any lift of an n-th root modulo p of a unit u, then u is an
//! n-th power exactly when u/r^n = 1 + b·p^(depth + 1) for an integer b. For p = 2 and even n, also
//! a² + a = b must have a solution modulo 2, and then the root starts as r·(1 + 2a).

use std::sync::Arc;

use ffpoly::{
    Element, Poly,
    internal::{Level, Scalar},
};
use padic_core::internal::{
    base::{bits, check_bits},
    number::Radical,
    padic::Span,
    ring::{IntegerRing, Ring, Vector, ladder, power, shortened_exponent, valuation},
};
use rug::Integer;

use super::{
    number::{Ball, Qadic},
    thresholds::FLAT_ROOT_DEGREE,
    vectors::Vectors,
};
use crate::{Error, Result, UnramifiedField};

impl Qadic {
    /// Whether the number is an n-th power in its field, by O(log q + log n) products at a low
    /// precision.
    ///
    /// A yes needs v_p(n) + 1 digits, and one more if p = 2 and n is even.
    ///
    /// # Errors
    ///
    /// [`NotPositive`](padic_core::Error::NotPositive) for n < 1;
    /// [`InexactZero`](padic_core::Error::InexactZero) or
    /// [`InsufficientPrecision`](padic_core::Error::InsufficientPrecision) when the known digits do
    /// not decide it.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// // The square root of 5 generates the unramified extension of Q_2 of degree 2.
    /// let five = |degree, precision| Qadic::new(&UnramifiedField::new(2, degree)?, [5], precision);
    /// assert!(five(2, 3)?.is_nth_power(2)? && !five(3, 3)?.is_nth_power(2)?);
    /// assert!(five(2, 2)?.is_nth_power(2).is_err());
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias = "ispower")]
    pub fn is_nth_power(&self, n: impl Into<Integer>) -> Result<bool> {
        let n = n.into();
        let Some(radicand) = Radicand::new(self, &n)? else { return Ok(true) };
        if !radicand.has_valuation_of(&n) || !radicand.first_digit().is_nth_power(&n)? {
            return Ok(false);
        } else if radicand.depth == 0 {
            return Ok(true);
        }
        // The rest depends only on the factors p of n, and roots of that index modulo p are easy.
        let index = power(self.prime(), radicand.depth.min(self.relative_precision()));
        Ok(radicand.start_of_root(&index)?.is_some())
    }

    /// Whether the number is a square in its field, as [`is_nth_power`](Self::is_nth_power) tells.
    ///
    /// # Errors
    ///
    /// Those of [`is_nth_power`](Self::is_nth_power).
    #[doc(alias = "issquare")]
    pub fn is_square(&self) -> Result<bool> {
        self.is_nth_power(2)
    }

    /// One n-th root, the same in every run, with v_p(n) digits fewer. The others are its multiples
    /// by the n-th roots of unity. It takes a root in GF(q), and O(log n) products.
    ///
    /// # Errors
    ///
    /// [`Error::NotAPower`] and those of [`is_nth_power`](Self::is_nth_power). If a huge prime
    /// divides n and its square divides q − 1, the root in GF(q) is past a limit.
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let x = Qadic::new(&UnramifiedField::new(3, 4)?, [2, 1, 1], 9)?.pow(15)?;
    /// assert_eq!(x.nth_root(15)?.pow(15)?, x);
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias = "sqrtn")]
    pub fn nth_root(&self, n: impl Into<Integer>) -> Result<Self> {
        let (n, field) = (n.into(), &self.field);
        let Some(radicand) = Radicand::new(self, &n)? else { return Ok(self.clone()) };
        let start = if radicand.has_valuation_of(&n) { radicand.start_of_root(&n)? } else { None };
        let Some(start) = start else { return Err(Error::NotAPower(n, field.clone())) };

        let Span { valuation, digits } = radicand.ball.span().root(self.prime(), &n);
        let (level, n) = (self.level(digits)?, radicand.shortened(&n));
        let unit = radicand.lift(&start, &n, &level)?;
        Ok(Self::with_ball(field, Ball { valuation, level, unit }))
    }

    /// The square root whose first digit, or for p = 2 whose second, has the lesser
    /// [number](Element::to_integer). It costs one [`nth_root`](Self::nth_root).
    ///
    /// # Errors
    ///
    /// Those of [`nth_root`](Self::nth_root).
    ///
    /// ```
    /// # use padic_fields::{Qadic, UnramifiedField};
    /// let field = UnramifiedField::with_modulus(7, &"t^2 + 1".parse()?)?;
    /// assert_eq!(Qadic::new(&field, [-4], 5)?.sqrt()?.to_string(), "2*t + O(7^5)");
    /// # Ok::<(), padic_fields::Error>(())
    /// ```
    #[doc(alias("qadic_sqrt", "ZpXQ_sqrt"))]
    pub fn sqrt(&self) -> Result<Self> {
        self.nth_root(2)
    }
}

/// A nonzero number, and the factors p in the index of the root that is asked of it.
struct Radicand<'a> {
    number: &'a Qadic,
    field: &'a UnramifiedField,
    ball: &'a Ball,
    depth: u64,
}

impl<'a> Radicand<'a> {
    /// `None` if the number is its own n-th root, whatever its digits.
    fn new(number: &'a Qadic, n: &Integer) -> Result<Option<Self>> {
        check_bits(bits(n))?;
        if *n < 1 {
            return Err(padic_core::Error::NotPositive(n.clone()).into());
        } else if *n == 1 || number.is_exact_zero() {
            return Ok(None);
        }
        let (ball, depth) = (number.nonzero()?, valuation(number.prime(), n).unwrap_or(0));
        Ok(Some(Self { number, field: &number.field, ball, depth }))
    }

    fn has_valuation_of(&self, n: &Integer) -> bool {
        Integer::from(self.ball.valuation).is_divisible(n)
    }

    fn first_digit(&self) -> Element {
        self.field.integers().residue_of(&self.ball.level, &self.ball.unit)
    }

    /// An exponent that acts as n does on the known digits.
    fn shortened(&self, n: &Integer) -> Integer {
        let (order, digits) = (self.field.residue_units(), self.ball.level.digits());
        shortened_exponent(self.field.prime(), &order, n.clone(), digits)
    }

    /// The digits of the unit's n-th root that tell it from the others; `None` if there is none.
    fn start_of_root(&self, n: &Integer) -> Result<Option<Ball>> {
        let (engine, p) = (self.field.integers(), self.field.prime());
        let first = match self.first_digit().nth_root(n) {
            Err(ffpoly::Error::NotAPower(..)) => return Ok(None),
            root => root?,
        };
        let needed = Span::deciding_digits(p, self.depth);
        let level = self.number.level(needed.min(self.ball.level.digits()))?;
        let mut root = engine.lift_of(&level, &first);
        if self.depth > 0 {
            let power = level.power(&root, &self.shortened(n))?;
            let excess = level.sub(&self.ball.unit_at(&level), &power);
            if level.valuation(&excess).is_some_and(|agreeing| agreeing <= self.depth) {
                return Ok(None);
            }
            self.number.known().expect_precision(self.ball.valuation + needed as i64)?;
            if *p.value() == 2 {
                let excess = level.shifted(&level, &excess, -(self.depth as i64 + 1));
                let Some(second) = self.second_bit(&first, &engine.residue_of(&level, &excess))?
                else {
                    return Ok(None);
                };
                let step = level.shifted(&level, &engine.lift_of(&level, &second), 1);
                root = level.add(&root, &step);
            }
        }
        Ok(Some(Ball { valuation: 0, level, unit: root }))
    }

    /// The n-th root of the unit that has this `start`, at the level of its known digits.
    fn lift(&self, start: &Ball, n: &Integer, level: &Arc<Level>) -> Result<Scalar> {
        let (Ball { level: given, unit, .. }, digits) = (self.ball, level.digits());
        let integers = Vectors::new(self.field, given);
        let word_digits =
            if integers.powers().is_two() { 64 } else { integers.powers().word_digits() };
        let flat_digits = given.digits().min(word_digits);
        let root = if *n == 2 && flat_digits > 2 && self.field.degree() <= FLAT_ROOT_DEGREE {
            let flat = self.number.level(flat_digits)?;
            let (inverse, known) =
                (self.inverse_square_root(start, &flat), flat_digits - self.depth);
            if known == digits {
                return Ok(level.convert(&flat, &flat.mul(unit, &inverse)));
            }
            let inverse = flat.naturals(&inverse).modulo(&integers.powers().ring(known));
            Radical::new(&integers, n).lift_from_inverse(
                &given.naturals(unit),
                inverse,
                known,
                digits,
            )?
        } else {
            let start = start.level.naturals(&start.unit);
            Radical::new(&integers, n).lift(&given.naturals(unit), &start, digits)?
        };
        Ok(level.pack(&root))
    }

    /// 1/√u at a level of one word, where a lower precision is no cheaper. For p = 2 the last digit
    /// means nothing, and each step doubles all the known digits but one.
    fn inverse_square_root(&self, start: &Ball, flat: &Level) -> Scalar {
        let first = start.level.inverse(&start.unit).expect("it is a unit");
        let (unit, one) = (self.ball.unit_at(flat), flat.one());
        let half =
            (self.depth == 0).then(|| flat.integer(&(flat.characteristic().clone() / 2u32 + 1u32)));
        ladder(1, flat.digits() - 2 * self.depth).fold(
            flat.convert(&start.level, &first),
            |y, _| {
                let excess = flat.sub(&one, &flat.mul(&unit, &flat.mul(&y, &y)));
                let step = match &half {
                    Some(half) => flat.mul(&excess, half),
                    None => flat.shifted(flat, &excess, -1),
                };
                flat.add(&y, &flat.mul(&y, &step))
            },
        )
    }

    /// The second digit r·a of a root for p = 2, from its first digit r and from u·b.
    fn second_bit(&self, first: &Element, excess: &Element) -> Result<Option<Element>> {
        let residues = self.field.residue_field();
        let b = excess.checked_div(&self.first_digit())?;
        let solutions = Poly::new(residues, [b, residues.one(), residues.one()])?.roots()?;
        Ok(solutions.into_iter().map(|(a, _)| a * first).min_by_key(Element::to_integer))
    }
}
