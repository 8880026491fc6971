//! The arithmetic of elements.

/// Defines 0 and 1, the operators with their checked twins, and the trait for what can stand for an
/// element. The ring has `element`, and the element has `inverse`. With `borrowed`, an `&Integer` is
/// an operand.
macro_rules! elements {
    ($Element:ident in $ring:ident: $Ring:ident, $Into:ident::$into:ident, $mixed:ident $(, $borrowed:ident)?) => {
        #[doc = concat!("What can stand for an element: [`", stringify!($Element), "`] itself, or an")]
        #[doc = concat!("integer as [`", stringify!($Ring), "::element`] reads it.")]
        pub trait $Into {
            #[doc = concat!("The element of `", stringify!($ring), "`, at the cost of")]
            #[doc = concat!("[`", stringify!($Ring), "::element`] or a copy.")]
            #[doc = $crate::api::shared::errors!($mixed)]
            fn $into(self, $ring: &$Ring) -> $crate::api::error::Result<$Element>;
        }

        const _: () = {
            use padic_core::{
                binary_operator, in_place_operator, integer_operators,
                internal::{
                    base::{Role, WithIntegers, or_panic},
                    ring::Ring,
                },
                negation, sum_and_product,
            };
            use $crate::{
                api::{error::Result, shared::errors},
                coefficient::{Scalar, Scalars},
            };

            impl $Ring {
                /// The element 0.
                pub fn zero(&self) -> $Element {
                    self.wrap(self.polys().scalars().zero())
                }

                /// The element 1.
                pub fn one(&self) -> $Element {
                    self.wrap(self.polys().scalars().one())
                }

                #[inline]
                pub(in crate::api) fn wrap(&self, value: Scalar) -> $Element {
                    $Element { $ring: self.clone(), value }
                }

                /// 1 + 1 + … + 1, with n terms.
                pub(in crate::api) fn image(&self, n: &rug::Integer) -> $Element {
                    self.wrap(self.polys().scalars().integer(n))
                }

                /// A caller's elements, as many as a polynomial can hold.
                pub(in crate::api) fn list(
                    &self,
                    items: impl IntoIterator<Item: $Into>,
                ) -> Result<Vec<u64>> {
                    let values = items.into_iter().map(|item| Ok(item.$into(self)?.value));
                    $crate::api::limits::bounded_list(self.polys(), values)
                }
            }

            impl $Element {
                #[inline]
                fn scalars(&self) -> &Scalars {
                    self.$ring.polys().scalars()
                }

                #[inline(always)]
                fn combine(
                    &self,
                    other: &Self,
                    operation: impl FnOnce(&Scalars, &Scalar, &Scalar) -> Scalar,
                ) -> Result<Self> {
                    self.$ring.expect(&other.$ring)?;
                    Ok(self.$ring.wrap(operation(self.scalars(), &self.value, &other.value)))
                }

                #[doc = concat!("The ", stringify!($ring), " that this element is in.")]
                pub fn $ring(&self) -> &$Ring {
                    &self.$ring
                }

                /// Whether this is 0.
                pub fn is_zero(&self) -> bool {
                    self.value.is_zero()
                }

                /// The sum, in time linear in the size of an element.
                #[doc = errors!($mixed)]
                #[inline]
                pub fn checked_add(&self, other: &Self) -> Result<Self> {
                    self.combine(other, Scalars::add)
                }

                /// The difference, in time linear in the size of an element.
                #[doc = errors!($mixed)]
                #[inline]
                pub fn checked_sub(&self, other: &Self) -> Result<Self> {
                    self.combine(other, Scalars::sub)
                }

                /// The product, by one product of integers or of polynomials, and a reduction.
                #[doc = errors!($mixed)]
                #[inline]
                pub fn checked_mul(&self, other: &Self) -> Result<Self> {
                    self.combine(other, Scalars::mul)
                }

                /// The quotient, by one [`inverse`](Self::inverse) and one product.
                #[doc = errors!($mixed, ", or those of [`inverse`](Self::inverse)")]
                pub fn checked_div(&self, other: &Self) -> Result<Self> {
                    self.$ring.expect(&other.$ring)?;
                    self.checked_mul(&other.inverse()?)
                }
            }

            in_place_operator!($Element, Add::add, AddAssign::add_assign, |a, b| {
                or_panic(a.$ring.expect(&b.$ring));
                b.scalars().add_to(&mut a.value, &b.value);
            });
            in_place_operator!($Element, Sub::sub, SubAssign::sub_assign, |a, b| {
                or_panic(a.$ring.expect(&b.$ring));
                b.scalars().subtract_from(&mut a.value, &b.value);
            });
            binary_operator!($Element, Mul::mul, MulAssign::mul_assign, |a, b| {
                // As `checked_mul`, whose `Result` would cost a copy.
                or_panic(a.$ring.expect(&b.$ring));
                a.$ring.wrap(a.scalars().mul(&a.value, &b.value))
            });
            binary_operator!($Element, Div::div, DivAssign::div_assign, |a, b| {
                or_panic(a.checked_div(b))
            });
            negation!($Element, |a| a.$ring.wrap(a.scalars().neg(&a.value)));

            #[doc(hidden)]
            impl WithIntegers for $Element {
                fn integer_beside(n: rug::Integer, value: &Self, _: Role) -> Self {
                    value.$ring.image(&n)
                }
            }

            integer_operators!($Element: right(+ - * /), left(+ - * /) $(, $borrowed)?);
            sum_and_product!($Element);

            impl<T: Into<rug::Integer>> $Into for T {
                fn $into(self, $ring: &$Ring) -> Result<$Element> {
                    Ok($ring.element(self))
                }
            }

            impl $Into for $Element {
                fn $into(self, $ring: &$Ring) -> Result<$Element> {
                    $ring.expect(&self.$ring).map(|()| self)
                }
            }

            impl $Into for &$Element {
                fn $into(self, $ring: &$Ring) -> Result<$Element> {
                    self.clone().$into($ring)
                }
            }
        };
    };
}

pub(in crate::api) use elements;
