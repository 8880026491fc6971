//! Evaluating texts in a ring whose elements are polynomials in a generator.

/// Defines `Elements`, the ring as one in which texts are evaluated, and the functions `dense` and
/// `constant`, which take the result. `$not_constant` is the variant of `Error` for an element with a
/// variable.
///
/// `Elements` has what differs among rings: `literal`, `generator`, `raised`, `reciprocal`,
/// `notation_under`, `element_size` and `has_bit_patterns`.
macro_rules! evaluation {
    ($Element:ident, $Poly:ident over $Ring:ident, $not_constant:ident) => {
        struct Elements<'a>(&'a $Ring);

        fn dense(ring: &$Ring, terms: Terms<$Element>) -> Result<$Poly> {
            let value = $crate::api::limits::from_terms(ring.polys(), terms, |c| &c.value)?;
            Ok($Poly::wrap(ring, value))
        }

        fn constant(ring: &$Ring, statement: &Statement) -> Result<$Element> {
            match evaluate_over(statement, Elements(ring))?.pop() {
                None => Ok(ring.zero()),
                Some((degree, c)) if degree.is_zero() => Ok(c),
                Some(_) => Err($crate::api::error::Error::$not_constant(ring.clone())),
            }
        }

        const _: () = {
            use padic_core::internal::{base::Brief, poly::Coefficients, text::Algebra};

            impl Elements<'_> {
                fn is_one(&self, a: &$Element) -> bool {
                    self.0.polys().scalars().is_one(&a.value)
                }
            }

            impl Algebra for Elements<'_> {
                type Value = $Element;

                fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<$Element> {
                    self.literal(n, notation)
                }

                fn name(&mut self, slot: usize) -> Outcome<$Element> {
                    let unknown = || Refusal::new(format!("this name is no element of {}", self.0));
                    self.generator().filter(|_| slot == GENERATOR).ok_or_else(unknown)
                }

                fn negative(&mut self, a: $Element) -> $Element {
                    -a
                }

                fn sum(&mut self, terms: Vec<$Element>) -> Outcome<$Element> {
                    Ok(terms.into_iter().reduce(|a, b| a + b).expect("a sum has terms"))
                }

                fn multiply(&mut self, a: &$Element, b: &$Element) -> Outcome<$Element> {
                    Ok(if self.is_one(b) { a.clone() } else { a * b })
                }

                fn power(&mut self, base: &$Element, exponent: &Integer) -> Outcome<$Element> {
                    // Each `x^k` raises a 1.
                    if self.is_one(base) { Ok(base.clone()) } else { self.raised(base, exponent) }
                }

                fn inverse(&mut self, divisor: &$Element, _: usize) -> Outcome<$Element> {
                    self.reciprocal(divisor)
                }

                fn accept(&mut self, declared: Declared) -> Outcome<Notation> {
                    if let Some(notation) = self.notation_under(&declared)? {
                        return Ok(notation);
                    }
                    let claim = match declared {
                        Declared::Modulus(n) => format!("this modulus is {}", Brief(&n)),
                        Declared::FieldOrder(q) => format!("this field has order {}", Brief(&q)),
                        Declared::Extension(_) => "this modulus defines another ring".into(),
                    };
                    Err(Refusal::new(format!("{claim}, but the text is read over {}", self.0)))
                }
            }

            impl Coefficients for Elements<'_> {
                fn is_zero(&self, c: &$Element) -> bool {
                    c.is_zero()
                }

                fn size(&self, _: &$Element) -> u128 {
                    self.element_size()
                }

                fn dense_product(
                    &mut self,
                    f: &[$Element],
                    g: &[$Element],
                ) -> Outcome<Option<Vec<$Element>>> {
                    let product = || $Poly::new(self.0, f)?.checked_mul(&$Poly::new(self.0, g)?);
                    Ok(Some(product()?.coefficients().collect()))
                }

                fn reads_bit_patterns(&self) -> bool {
                    self.has_bit_patterns()
                }
            }
        };
    };
}

pub(in crate::api) use evaluation;
