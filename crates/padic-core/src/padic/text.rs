//! The notation of PARI and Sage.

use std::{fmt, str::FromStr};

use rug::Integer;

use super::{Padic, precision::Known};
use crate::{
    Error, Prime, Result,
    base::{digits, write_term},
    ring::power,
    text,
};

/// The most digits that are held as integers at once.
const BLOCK_DIGITS: usize = 1 << 12;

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
        let unit = self.ball.as_ref().map(|ball| ball.unit_to_integer(self.bases()));
        let digits =
            expansion(&unit.unwrap_or_default(), &self.p, self.relative_precision() as usize);
        write_expansion(f, &self.p, self.known(), digits.map(|d| (!d.is_zero()).then_some(d)))
    }
}

/// The `len` lowest digits of a nonnegative integer. They are made block by block, since a digit as
/// an `Integer` takes hundreds of times its own size.
pub fn expansion<'a>(
    n: &Integer,
    p: &'a Prime,
    len: usize,
) -> impl Iterator<Item = Integer> + use<'a> {
    let block = len.clamp(1, BLOCK_DIGITS);
    let blocks = digits(n, &power(p, block as u64), len.div_ceil(block));
    blocks.into_iter().flat_map(move |part| digits(&part, p.value(), block)).take(len)
}

/// Writes a number, given its digits from the valuation on, with `None` for those that are 0.
pub fn write_expansion(
    f: &mut fmt::Formatter<'_>,
    p: &Prime,
    known: Known,
    digits: impl Iterator<Item = Option<impl fmt::Display>>,
) -> fmt::Result {
    let (Some(span), p) = (known.0, p.to_string()) else { return f.write_str("0") };
    for (exponent, digit) in (span.valuation..).zip(digits) {
        if let Some(digit) = digit {
            write_term(f, digit, &p, exponent)?;
            f.write_str(" + ")?;
        }
    }
    match span.precision() {
        1 => write!(f, "O({p})"),
        precision => write!(f, "O({p}^{precision})"),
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
