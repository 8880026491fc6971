//! Square roots, n-th roots and Teichmüller lifts.

use rug::Integer;

use super::{Padic, ball::Ball, precision::Span};
use crate::{
    Error, Result,
    base::{bits, check_bits},
    number::{Radical, Units, lift_square_root, word_square_root},
    product::Natural,
    ring::{Powers, Ring, shortened_exponent, valuation},
};

impl Padic {
    /// Whether the number is an n-th power in Q_p, by two modular powers.
    ///
    /// A yes needs v_p(n) + 1 digits, and one more if p = 2 and n is even.
    ///
    /// # Errors
    ///
    /// [`Error::NotPositive`] for n < 1; [`Error::InexactZero`] or
    /// [`Error::InsufficientPrecision`] when the known digits do not decide it.
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// let two_adic = |x, precision| Padic::new(x, &Prime::new(2)?, precision);
    /// assert!(two_adic(17, 4)?.is_nth_power(4)? && !two_adic(9, 4)?.is_nth_power(4)?);
    /// assert!(two_adic(1, 2)?.is_square().is_err());
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias = "ispower")]
    pub fn is_nth_power(&self, n: impl Into<Integer>) -> Result<bool> {
        let (n, p) = (n.into(), &self.p);
        if n < 1 {
            return Err(Error::NotPositive(n));
        } else if n == 1 || self.is_exact_zero() {
            return Ok(true);
        }
        let ball = self.nonzero()?;
        let powers = self.bases().at(ball.digits);
        let depth = valuation(p, &n).unwrap_or(0);
        let needed = Span::deciding_digits(p, depth);
        let ring = powers.ring(needed.min(ball.digits));
        let possible = Integer::from(ball.valuation).is_divisible(&n)
            && Units::new(p).is_power(&self.first_digit(ball).to_integer(), &n)
            && (depth == 0 || ring.raise(&ring.reduce(ball.unit()), powers.order())? == ring.one());
        if possible {
            self.known().expect_precision(ball.valuation + needed as i64)?;
        }
        Ok(possible)
    }

    /// Whether the number is a square in Q_p, by two modular powers.
    ///
    /// # Errors
    ///
    /// Those of [`is_nth_power`](Self::is_nth_power).
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// // The squares modulo 7 are 1, 2 and 4.
    /// let p = Prime::new(7)?;
    /// assert!(Padic::new(2, &p, 1)?.is_square()? && !Padic::new(3, &p, 1)?.is_square()?);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias = "issquare")]
    pub fn is_square(&self) -> Result<bool> {
        self.is_nth_power(2)
    }

    /// One n-th root, the same in every run, with v_p(n) digits fewer. The others are its multiples
    /// by the n-th roots of unity. It takes a root modulo p and O(log n) products.
    ///
    /// # Errors
    ///
    /// [`Error::NotAPower`] and those of [`is_nth_power`](Self::is_nth_power). If a huge prime
    /// divides n and its square divides p − 1, the root modulo p is past a limit.
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// let ten = Padic::new(10, &Prime::new(3)?, 5)?;
    /// assert_eq!(ten.nth_root(3)?.pow(3)?, ten);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias = "sqrtn")]
    pub fn nth_root(&self, n: impl Into<Integer>) -> Result<Self> {
        let (n, p) = (n.into(), &self.p);
        check_bits(bits(&n))?;
        if !self.is_nth_power(&n)? {
            return Err(Error::NotAPower(n, p.clone()));
        }
        let Ok(ball) = self.nonzero() else { return Ok(self.clone()) };
        let Span { valuation, digits } = ball.span().root(p, &n);
        let mut first = Units::new(p).nth_root(&self.first_digit(ball).to_integer(), &n)?;
        if n.is_even() {
            first = (p.value() - first.clone()).min(first);
        }
        let powers = self.bases().at(ball.digits);
        let n = shortened_exponent(p, powers.order(), n, ball.digits);
        let root =
            Radical::new(powers, &n).lift(ball.unit(), &Natural::magnitude(&first), digits)?;
        Ok(Self::with_ball(
            p,
            Ball::from_base(root, valuation.into(), digits, powers, self.bases())?,
        ))
    }

    fn first_digit(&self, ball: &Ball) -> Natural {
        self.bases().at(ball.digits).ring(1).reduce(ball.unit())
    }

    /// The square root whose first digit is below p/2, or for p = 2 whose unit is 1 modulo 4. It
    /// costs one [`nth_root`](Self::nth_root).
    ///
    /// # Errors
    ///
    /// Those of [`nth_root`](Self::nth_root).
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// assert_eq!(Padic::new(2, &Prime::new(7)?, 3)?.sqrt()?.to_string(), "3 + 7 + 2*7^2 + O(7^3)");
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias("square_root", "padic_sqrt"))]
    pub fn sqrt(&self) -> Result<Self> {
        if let Some(ball) =
            self.ball.as_ref().filter(|ball| ball.digits > 0 && ball.valuation % 2 == 0)
        {
            let powers = self.bases().at(ball.digits);
            if let Some(first) = first_digit_of_square_root(ball, powers) {
                let digits = ball.digits - u64::from(powers.is_two());
                let root = lift_square_root(powers, ball.unit(), first, digits)?;
                return Ok(Self::with_ball(
                    &self.p,
                    Ball::in_bounds(root, ball.valuation / 2, digits),
                ));
            }
        }
        // The exact zero, a long prime, or a refusal whose cause is still to be named.
        self.nth_root(2)
    }

    /// The solution of y^p = y that is congruent to this number modulo p, to the same precision, in
    /// O(log p) products. For a multiple of p it is the exact zero.
    ///
    /// For p = 2 that makes it 1 for every unit. PARI's `teichmuller` instead gives the ±1 that is
    /// congruent to the unit modulo 4, which [`residue(2)`](Self::residue) tells.
    ///
    /// # Errors
    ///
    /// [`Error::NotIntegral`] or [`Error::InsufficientPrecision`].
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// assert_eq!(Padic::new(2, &Prime::new(5)?, 3)?.teichmuller()?.residue(3)?, 57);
    /// assert_eq!(Padic::new(3, &Prime::new(2)?, 5)?.teichmuller()?.residue(5)?, 1);
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    #[doc(alias("teichmueller", "padic_teichmuller"))]
    pub fn teichmuller(&self) -> Result<Self> {
        self.known().expect_residue(1)?;
        let Some(ball) = self.ball.as_ref().filter(|ball| ball.valuation == 0) else {
            return Ok(Self::zero(&self.p));
        };
        let (powers, first, one) =
            (self.bases().at(ball.digits), self.first_digit(ball), Natural::from(1));
        let lift = if first == one {
            one
        } else if powers.ring(1).neg(&first) == one {
            powers.ring(ball.digits).neg(&one)
        } else {
            Radical::new(powers, powers.order()).lift(&one, &first, ball.digits)?
        };
        Ok(Self::with_ball(&self.p, Ball::new(lift, 0, ball.digits)?))
    }
}

/// The first digit of the square root of a ball's unit, if p is a word and the digits show that
/// there is one.
fn first_digit_of_square_root(ball: &Ball, powers: &Powers) -> Option<u64> {
    if powers.is_two() {
        return (ball.digits >= 3 && ball.unit().low_word() % 8 == 1).then_some(1);
    }
    let field = powers.ring(1);
    let word = field.word()?;
    let root = word_square_root(word, field.reduce(ball.unit()).low_word())?;
    Some(root.min(word.get() - root))
}
