//! Division, powers and compositions where not every leading coefficient has an inverse.

/// Defines them for a ring with zero divisors, which has `not_a_unit`. `$non_unit` is the variant of
/// `Error` that it gives. In the ring of the examples, 2 is a unit and 3 is not.
macro_rules! division_by_units {
    ($Poly:ident = $make:literal, $mixed:ident, $non_unit:ident) => {
        const _: () = {
            use rug::Integer;
            use $crate::{
                algorithm::{
                    composition::compose, division, powers::power, reducer::Reducer,
                    substitution::substitute,
                },
                api::{
                    error::{Error, Result},
                    limits::check_exponent,
                    shared::{errors, example},
                },
                coefficient::Scalar,
                dense::{Dense, Polys},
            };

            impl $Poly {
                pub(in crate::api) fn polys(&self) -> &Polys {
                    self.ring.polys()
                }

                /// The inverse of a divisor's leading coefficient.
                fn leading_inverse(&self) -> Result<Scalar> {
                    self.polys().leading_inverse(&self.value).ok_or_else(|| match self.is_zero() {
                        true => Error::DivisionByZero,
                        false => self.ring.not_a_unit(&self.polys().leading(&self.value)),
                    })
                }

                /// The multiple with leading coefficient 1, in linear time. Zero stays zero.
                #[doc = errors!($non_unit, " for the leading coefficient")]
                #[doc = example!($Poly, $make, r#"assert_eq!(poly("2x + 8")?.monic()?, poly("x + 4")?);"#)]
                pub fn monic(&self) -> Result<Self> {
                    if self.is_zero() {
                        return Ok(self.clone());
                    }
                    Ok(self.sibling(self.polys().scale(&self.value, &self.leading_inverse()?)))
                }

                /// The power, in M(d) for a result of degree d, which zero divisors may keep low. See
                /// [`pow_mod`](Self::pow_mod) for large exponents.
                ///
                /// # Errors
                ///
                /// A limit on the degree or size.
                #[doc = example!($Poly, $make,
                    r#"assert_eq!(poly("3x + 1")?.pow(1_000_000_001)?, poly("6x + 1")?);"#
                )]
                pub fn pow(&self, exponent: usize) -> Result<Self> {
                    // Only a unit is sure to keep the degree growing, and then a refusal need not wait.
                    if self.leading_coefficient().is_unit() {
                        self.polys().check_degree(self.value.degree() as u128 * exponent as u128)?;
                    }
                    Ok(self.sibling(power(self.polys(), &self.value, exponent)?))
                }

                /// The quotient and the remainder by a divisor with a unit as its leading
                /// coefficient, in O(M(d)).
                #[doc = errors!($mixed, ", [`Error::DivisionByZero`], or those of [`monic`](Self::monic)")]
                #[doc = example!($Poly, $make,
                    r#"assert_eq!(poly("4x^2")?.div_rem(&poly("2x + 1")?)?, (poly("2x - 1")?, poly("1")?));"#,
                    r#"assert!(poly("4x^2")?.div_rem(&poly("3x + 1")?).is_err());"#
                )]
                #[doc(alias("divrem", "quo_rem"))]
                pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
                    self.ring.expect(&divisor.ring)?;
                    divisor.leading_inverse()?;
                    let (quotient, remainder) = match self.is_zero() {
                        true => Default::default(),
                        false => division::div_rem(self.polys(), self.value.clone(), &divisor.value),
                    };
                    Ok((self.sibling(quotient), self.sibling(remainder)))
                }

                /// Runs `work` on this polynomial's remainder. Modulo a constant, everything is zero.
                fn modulo(
                    &self,
                    modulus: &Self,
                    work: impl FnOnce(&Reducer, Dense) -> padic_core::Result<Dense>,
                ) -> Result<Self> {
                    self.ring.expect(&modulus.ring)?;
                    modulus.leading_inverse()?;
                    if modulus.value.degree() == 0 {
                        return Ok(Self::zero(&self.ring));
                    }
                    let reducer = Reducer::new(self.polys(), modulus.value.clone());
                    Ok(self.sibling(work(&reducer, reducer.reduce(self.polys(), self.value.clone()))?))
                }

                /// The power modulo a polynomial with a unit as its leading coefficient, in O(M(d))
                /// for each bit of the exponent.
                ///
                /// # Errors
                ///
                /// Those of [`div_rem`](Self::div_rem),
                /// [`NegativeExponent`](padic_core::Error::NegativeExponent), or
                /// [`Limit::Precision`](padic_core::Limit::Precision) for an exponent of that many bits.
                #[doc = example!($Poly, $make,
                    "// The coefficients are Fibonacci numbers.",
                    r#"assert_eq!(poly("x")?.pow_mod(10, &poly("x^2 - x - 1")?)?, poly("55x + 34")?);"#
                )]
                #[doc(alias("power_mod", "powmod"))]
                pub fn pow_mod(&self, exponent: impl Into<Integer>, modulus: &Self) -> Result<Self> {
                    let exponent = check_exponent(exponent.into())?;
                    if exponent < 0 {
                        return Err(padic_core::Error::NegativeExponent(exponent).into());
                    }
                    let ring = self.polys();
                    self.modulo(modulus, |reducer, base| {
                        match base.degree() == 1 && ring.scalars().is_one(&ring.leading(&base)) {
                            true => reducer.pow_linear(ring, &ring.coefficient(&base, 0), &exponent),
                            false => reducer.pow(ring, &base, &exponent),
                        }
                    })
                }

                /// The polynomial f(g(x)), in O(M(d)·log d) for a result of degree d.
                #[doc = errors!($mixed, ", or a limit on the product of the degrees")]
                #[doc = example!($Poly, $make,
                    r#"assert_eq!(poly("x^3")?.compose(&poly("x + 3")?)?, poly("x^3")?);"#
                )]
                pub fn compose(&self, g: &Self) -> Result<Self> {
                    self.ring.expect(&g.ring)?;
                    self.polys().check_degree(self.value.degree() as u64 * g.value.degree() as u64)?;
                    Ok(self.sibling(substitute(self.polys(), &self.value, &g.value)?))
                }

                /// f(g(x)) modulo a polynomial of degree d with a unit as its leading coefficient, by
                /// Brent and Kung's method: O(√e·M(d) + e·d) for f of degree e.
                ///
                /// # Errors
                ///
                /// Those of [`div_rem`](Self::div_rem).
                #[doc = example!($Poly, $make,
                    r#"let cube = poly("x^3")?.compose_mod(&poly("x + 1")?, &poly("x^2 + 1")?)?;"#,
                    r#"assert_eq!(cube, poly("2x - 2")?);"#
                )]
                pub fn compose_mod(&self, g: &Self, modulus: &Self) -> Result<Self> {
                    self.ring.expect(&g.ring)?;
                    g.modulo(modulus, |reducer, g| compose(self.polys(), reducer, &self.value, &g))
                }
            }
        };
    };
}

pub(in crate::api) use division_by_units;
