//! Quotients of integer polynomials.

use std::{collections::VecDeque, fmt};

use padic_core::{IntPoly, Rational, internal::base::grouped};

/// A rational function of T with no pole at 0, in lowest terms.
///
/// The coefficients have no common factor, and the denominator's constant is positive.
///
/// ```
/// # use padic_core::Prime;
/// # use rootsets::WholeTrunk;
/// let series = WholeTrunk::new(&"x^2".parse()?, &Prime::new(3)?)?.poincare_series()?;
/// assert_eq!(series.to_string(), "(T + 1)/(-3*T^2 + 1)");
/// assert_eq!(series.series().take(5).collect::<Vec<_>>(), [1, 1, 3, 3, 9]);
/// # Ok::<(), rootsets::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RationalFunction {
    numerator: IntPoly,
    denominator: IntPoly,
}

impl RationalFunction {
    /// From coprime polynomials, the second with a positive constant.
    pub(crate) fn new(numerator: IntPoly, denominator: IntPoly) -> Self {
        let common = numerator.content().gcd(&denominator.content());
        let [numerator, denominator] =
            [numerator, denominator].map(|f| f.div_exact(&common).unwrap_or_default());
        Self { numerator, denominator }
    }

    /// The numerator.
    pub fn numerator(&self) -> &IntPoly {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> &IntPoly {
        &self.denominator
    }

    /// The coefficients of the power series from the constant on, without end. Each takes one
    /// product for each term of the denominator.
    ///
    /// ```
    /// # use padic_core::Prime;
    /// # use rootsets::WholeTrunk;
    /// // Half of Z_2 is odd, a quarter is twice an odd number, and so on.
    /// let zeta = WholeTrunk::new(&"x".parse()?, &Prime::new(2)?)?.igusa_zeta()?;
    /// let shares: Vec<_> = zeta.series().take(3).map(|c| c.to_string()).collect();
    /// assert_eq!(shares, ["1/2", "1/4", "1/8"]);
    /// # Ok::<(), rootsets::Error>(())
    /// ```
    pub fn series(&self) -> impl Iterator<Item = Rational> {
        let memory = self.denominator.degree().and_then(|d| d.to_usize()).unwrap_or(0);
        let mut latest = VecDeque::<Rational>::new();
        (0u64..).map(move |e| {
            let earlier = self
                .denominator
                .terms()
                .skip(1)
                .filter_map(|(c, i)| Some(latest.get(i.to_usize()? - 1)?.clone() * c));
            let next = (self.numerator.coefficient(e) - earlier.sum::<Rational>())
                / self.denominator.coefficient(0);
            latest.push_front(next.clone());
            latest.truncate(memory);
            next
        })
    }
}

impl fmt::Display for RationalFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A denominator of one term is a constant, so only sums need brackets.
        let text = match self.denominator == IntPoly::constant(1) {
            true => self.numerator.to_string(),
            false => format!("{}/{}", grouped(&self.numerator), grouped(&self.denominator)),
        };
        f.write_str(&text.replace('x', "T"))
    }
}

padic_core::debug_as_display!(RationalFunction);
