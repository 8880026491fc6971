//! What polynomials over every ring can do.

/// Defines the constructors, the coefficients, the ring operations and evaluation. The ring has
/// `additive_order`, the polynomial has `div_rem`, and `$make` builds a ring for the examples. With
/// `borrowed`, a reference to an integer or an element is an operand.
macro_rules! polynomials {
    (
        $Poly:ident over $ring:ident: $Ring:ident = $make:literal,
        $Element:ident, $Into:ident::$into:ident, $mixed:ident $(, $borrowed:ident)?
    ) => {
        const _: () = {
            use padic_core::{
                IntPoly, binary_operator, coefficient_operators, integer_operators,
                internal::base::{Role, WithIntegers, balanced_product, or_panic},
                negation, sum_and_product,
            };
            use $crate::{
                algorithm::multipoint,
                api::{
                    error::Result,
                    limits::reduced,
                    shared::{errors, example},
                },
                dense::Dense,
            };

            impl $Poly {
                pub(in crate::api) fn wrap($ring: &$Ring, value: Dense) -> Self {
                    Self { $ring: $ring.clone(), value }
                }

                /// A polynomial over the same ring.
                pub(in crate::api) fn sibling(&self, value: Dense) -> Self {
                    Self::wrap(&self.$ring, value)
                }

                /// An operand as a constant over the ring of f.
                fn constant_beside(c: impl $Into, f: &Self) -> Self {
                    or_panic(Self::new(&f.$ring, [c]))
                }

                /// The polynomial with these coefficients, the constant first, in linear time.
                #[doc = errors!($mixed, ", or a limit on the degree or size")]
                #[doc = example!($Poly, $make, concat!(
                    "assert_eq!(", stringify!($Poly), "::new(&ring, [-1, 0, 3])?, poly(\"3x^2 - 1\")?);"
                ))]
                pub fn new(
                    $ring: &$Ring,
                    coefficients: impl IntoIterator<Item: $Into>,
                ) -> Result<Self> {
                    Ok(Self::wrap($ring, $ring.polys().poly($ring.list(coefficients)?)))
                }

                /// The zero polynomial.
                pub fn zero($ring: &$Ring) -> Self {
                    Self::wrap($ring, Dense::default())
                }

                /// The polynomial 1.
                pub fn one($ring: &$Ring) -> Self {
                    Self::wrap($ring, $ring.polys().one())
                }

                /// The polynomial x.
                pub fn x($ring: &$Ring) -> Self {
                    Self::wrap($ring, $ring.polys().monomial(1))
                }

                /// An integer polynomial with its coefficients reduced, in time linear in its terms
                /// and in the degree that is left.
                ///
                /// # Errors
                ///
                /// A limit on the degree or size, for which terms that vanish do not count.
                #[doc = example!($Poly, $make, concat!(
                    "let f = ", stringify!($Poly), "::from_int_poly(&ring, &\"8x - 1\".parse()?)?;"
                ), "assert_eq!(f, poly(\"8x - 1\")?);")]
                #[doc(alias = "change_ring")]
                pub fn from_int_poly($ring: &$Ring, f: &IntPoly) -> Result<Self> {
                    Ok(Self::wrap($ring, reduced($ring.polys(), $ring.additive_order(), f)?))
                }

                #[doc = concat!("The ", stringify!($ring), " of the coefficients.")]
                pub fn $ring(&self) -> &$Ring {
                    &self.$ring
                }

                /// Whether this is the zero polynomial.
                pub fn is_zero(&self) -> bool {
                    self.value.is_zero()
                }

                /// The degree; `None` for the zero polynomial.
                pub fn degree(&self) -> Option<usize> {
                    self.value.len().checked_sub(1)
                }

                /// The coefficient of x^`exponent`, in constant time.
                pub fn coefficient(&self, exponent: usize) -> $Element {
                    self.$ring.wrap(self.$ring.polys().coefficient(&self.value, exponent))
                }

                /// The coefficients from the constant to the leading one.
                pub fn coefficients(
                    &self,
                ) -> impl DoubleEndedIterator<Item = $Element> + ExactSizeIterator {
                    (0..self.value.len()).map(|exponent| self.coefficient(exponent))
                }

                /// The coefficient of the highest power; 0 for the zero polynomial.
                #[doc(alias("pollead", "LC"))]
                pub fn leading_coefficient(&self) -> $Element {
                    self.coefficient(self.value.degree())
                }

                /// The sum, in linear time.
                #[doc = errors!($mixed)]
                pub fn checked_add(&self, other: &Self) -> Result<Self> {
                    self.$ring.expect(&other.$ring)?;
                    Ok(self.sibling(self.$ring.polys().add(self.value.clone(), &other.value)))
                }

                /// The difference, in linear time.
                #[doc = errors!($mixed)]
                pub fn checked_sub(&self, other: &Self) -> Result<Self> {
                    self.$ring.expect(&other.$ring)?;
                    Ok(self.sibling(self.$ring.polys().sub(self.value.clone(), &other.value)))
                }

                /// The product, in M(d) for degree d: schoolbook, Karatsuba or number-theoretic
                /// transforms, by size.
                #[doc = errors!($mixed, ", or a limit on the degree or size of the result")]
                #[doc = example!($Poly, $make,
                    r#"assert_eq!(poly("x + 2")?.checked_mul(&poly("x - 2")?)?, poly("x^2 - 4")?);"#
                )]
                pub fn checked_mul(&self, other: &Self) -> Result<Self> {
                    self.$ring.expect(&other.$ring)?;
                    Ok(self.sibling(self.$ring.polys().bounded_product(&self.value, &other.value)?))
                }

                /// Every coefficient times `factor`, in linear time.
                #[doc = errors!($mixed)]
                #[doc = example!($Poly, $make, r#"assert_eq!(poly("x + 3")?.scale(2)?, poly("2x + 6")?);"#)]
                pub fn scale(&self, factor: impl $Into) -> Result<Self> {
                    let factor = factor.$into(&self.$ring)?;
                    Ok(self.sibling(self.$ring.polys().scale(&self.value, &factor.value)))
                }

                /// The derivative, in linear time.
                #[doc = example!($Poly, $make,
                    r#"assert_eq!(poly("x^3 + x")?.derivative(), poly("3x^2 + 1")?);"#
                )]
                #[doc(alias("deriv", "diff"))]
                pub fn derivative(&self) -> Self {
                    self.sibling(self.$ring.polys().derivative(&self.value))
                }

                /// The value at a point, in linear time.
                #[doc = errors!($mixed)]
                #[doc = example!($Poly, $make, r#"assert!(poly("x^2 - 9")?.evaluate(3)?.is_zero());"#)]
                pub fn evaluate(&self, point: impl $Into) -> Result<$Element> {
                    let point = point.$into(&self.$ring)?;
                    Ok(self.$ring.wrap(self.$ring.polys().value(&self.value, &point.value)))
                }

                /// The values at any d points, in O(M(d)·log d) for degree d.
                #[doc = errors!($mixed, ", or more points than the limit on degrees")]
                #[doc = example!($Poly, $make,
                    r#"assert_eq!(poly("x^2")?.evaluate_many(1..4)?, [1, 4, 9].map(|y| ring.element(y)));"#
                )]
                #[doc(alias("multi_eval", "multipoint"))]
                pub fn evaluate_many(
                    &self,
                    points: impl IntoIterator<Item: $Into>,
                ) -> Result<Vec<$Element>> {
                    let (ring, polys) = (&self.$ring, self.$ring.polys());
                    let values = multipoint::evaluate(polys, &self.value, &ring.list(points)?)?;
                    Ok(polys.scalars().each(&values).map(|value| ring.wrap(value)).collect())
                }
            }

            impl std::fmt::Debug for $Poly {
                fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                    write!(f, "{}({self} over {})", stringify!($Poly), self.$ring)
                }
            }

            binary_operator!($Poly, Add::add, AddAssign::add_assign, |f, g| or_panic(f.checked_add(g)));
            binary_operator!($Poly, Sub::sub, SubAssign::sub_assign, |f, g| or_panic(f.checked_sub(g)));
            binary_operator!($Poly, Mul::mul, MulAssign::mul_assign, |f, g| or_panic(f.checked_mul(g)));
            binary_operator!($Poly, Div::div, DivAssign::div_assign, |f, g| or_panic(f.div_rem(g)).0);
            binary_operator!($Poly, Rem::rem, RemAssign::rem_assign, |f, g| or_panic(f.div_rem(g)).1);
            negation!($Poly, |f| f.sibling(f.$ring.polys().neg(&f.value)));

            #[doc(hidden)]
            impl WithIntegers for $Poly {
                fn integer_beside(n: rug::Integer, value: &Self, _: Role) -> Self {
                    Self::constant_beside(value.$ring.image(&n), value)
                }
            }

            integer_operators!($Poly: right(+ - * /), left(+ - *) $(, $borrowed)?);
            polynomials!(@coefficients $Poly, $Element $(, $borrowed)?);
            sum_and_product!($Poly, balanced_product);
        };
    };
    (@coefficients $Poly:ident, $Element:ident) => {
        coefficient_operators!(owned $Poly, $Element, $Poly::constant_beside);
    };
    (@coefficients $Poly:ident, $Element:ident, borrowed) => {
        coefficient_operators!($Poly, $Element, $Poly::constant_beside);
        coefficient_operators!($Poly, &$Element, |c, f| $Poly::constant_beside(c, f));
    };
}

pub(in crate::api) use polynomials;
