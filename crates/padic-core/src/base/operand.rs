//! What can stand beside a number or a polynomial in an operator.

use rug::Integer;

/// What can stand to the right of a `T` in an operator, besides another `T`. The library implements
/// it, and you need not import it.
///
/// | Beside `T` or `&T` | Can stand |
/// | --- | --- |
/// | On the right, and after `+=` and its like | Any machine integer or [`Integer`] |
/// | On the left | An `i64`, which is what a literal becomes there, or an [`Integer`] |
///
/// That holds for `+`, `-` and `*`, and for `/` where `T` has it, except that no integer is divided
/// by a polynomial. An `&Integer` will do too, unless `T` is `IntPoly`, `Padic`, `Element` or `Poly`:
/// beside those, `&text.parse()?` can only mean a `T`.
///
/// A coefficient can stand to the right of its polynomial. With a `Poly` or a `PadicPoly` both must
/// be owned, as in `f * c` or `f += c`; `scale` takes them borrowed.
///
/// An integer n stands for 1 + 1 + … + 1 in the ring, so `2 * &a` is always `&a + &a`. It is exact,
/// and costs a p-adic number no digit.
///
/// ```
/// use padic_core::{IntPoly, Padic};
///
/// let x = IntPoly::x();
/// assert_eq!((3 * &x + 1).pow(2)?.to_string(), "9*x^2 + 6*x + 1");
///
/// let a: Padic = "2 + O(5^3)".parse()?;
/// assert_eq!((&a * 25).to_string(), "2*5^2 + O(5^5)");
/// assert_eq!((1 / (a - 1)).to_string(), "1 + O(5^3)");
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// # Sums and products
///
/// `sum` and `product` of an iterator give an `Option<T>` where `T` belongs to a ring, since an empty
/// iterator names none. Polynomials with integer coefficients give a plain `T`. Polynomials are
/// multiplied in a balanced tree.
///
/// ```
/// use padic_core::{IntPoly, Padic, Prime};
///
/// let f: IntPoly = (1..=3).map(|root| IntPoly::x() - root).product();
/// assert_eq!(f.to_string(), "x^3 - 6*x^2 + 11*x - 6");
///
/// let p = Prime::new(5)?;
/// let terms = [Padic::new(2, &p, 3)?, Padic::new(3, &p, 3)?];
/// let sum: Option<Padic> = terms.iter().sum();
/// assert_eq!(sum.unwrap_or(Padic::zero(&p)).to_string(), "5 + O(5^3)");
/// # Ok::<(), padic_core::Error>(())
/// ```
///
/// # Panics
///
/// These operators, `sum` and `product` panic where the operator between two `T`s does. So does
/// adding a nonzero integer to a p-adic exact zero, which has no precision to give the result. To get
/// an error instead, build the operand as a `T` and call the `checked_` twin, or `try_fold` with it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot stand to the right of `{T}` in an operator",
    note = "beside an IntPoly, Padic, Element or Poly, give an integer by value; to multiply a Poly \
            or a PadicPoly by a coefficient, own both or call `scale`"
)]
pub trait Operand<T> {
    /// The operand as a `T` that can play this role beside `value`.
    #[doc(hidden)]
    fn beside(operand: Self, value: &T, role: Role) -> T;
}

/// What an operand does, which decides the digits that a p-adic one needs.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    /// It is in a sum or a difference.
    Term,
    /// It is in a product or a quotient.
    Factor,
}

/// A type whose values can be combined with integers.
pub trait WithIntegers {
    /// The image of n in the ring of `value`.
    fn integer_beside(n: Integer, value: &Self, role: Role) -> Self;
}

macro_rules! integer_operands {
    ($($integer:ty),+) => {$(
        // The bound is internal, and the trait's own page lists these types.
        #[doc(hidden)]
        impl<T: WithIntegers> Operand<T> for $integer {
            fn beside(n: Self, value: &T, role: Role) -> T {
                T::integer_beside(n.into(), value, role)
            }
        }
    )+};
}

integer_operands!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer);
