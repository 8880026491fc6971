//! The notation of PARI and Sage.

use std::{fmt, str::FromStr};

use super::Padic;
use crate::{
    Error, Prime, Result,
    base::{digits, write_term},
    text,
};

impl Padic {
    /// Reads what `Display` writes, and checks that its prime is `p`. Unlike `from_str`, it can
    /// read the exact zero, whose text `0` names no prime. It takes quasi-linear time and one
    /// primality test.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentPrimes`], and those of `from_str`.
    ///
    /// ```
    /// # use padic_core::{Padic, Prime};
    /// assert!(Padic::parse(&Prime::new(5)?, "0")?.is_exact_zero());
    /// # Ok::<(), padic_core::Error>(())
    /// ```
    pub fn parse(p: &Prime, text: &str) -> Result<Self> {
        let is_zero = text::integer(text).is_ok_and(|n| n.is_zero());
        Self::zero(p).checked_add(&if is_zero { Self::zero(p) } else { text.parse()? })
    }
}

/// Writes `2 + 3*5 + O(5^4)`, `5^-1 + O(5)`, `O(5^4)`, or `0` for the exact zero.
impl fmt::Display for Padic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(ball) = &self.ball else { return f.write_str("0") };
        let p = self.p.to_string();
        // Block by block, since a digit as an `Integer` takes hundreds of times its own size.
        let (base, len) = (self.p.value(), ball.digits as usize);
        let block = len.clamp(1, 1 << 16);
        let blocks = digits(
            &ball.unit_to_integer(self.bases()),
            &crate::ring::power(&self.p, block as u64),
            len.div_ceil(block),
        );
        let digits = blocks.iter().flat_map(|part| digits(part, base, block));
        for (exponent, digit) in
            (ball.valuation..).zip(digits).filter(|(_, digit)| !digit.is_zero())
        {
            write_term(f, digit, &p, exponent)?;
            f.write_str(" + ")?;
        }
        match ball.span().precision() {
            1 => write!(f, "O({p})"),
            precision => write!(f, "O({p}^{precision})"),
        }
    }
}

crate::debug_as_display!(Padic);

/// Reads a constant expression that ends in `O(p^n)`, in quasi-linear time: `2 + 3*5 + O(5^4)`,
/// `-1/3 + O(5^4)`, or `(17) * 5^-1 + O(5^3)`.
impl FromStr for Padic {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        super::reading::read(text)
    }
}
