//! The operators, which panic where their checked twins return an error.

use rug::Integer;

use super::{Padic, alike::Factors, ball::Sign, precision::Known};
use crate::{
    Error, Prime, Result,
    base::{Role, WithIntegers, or_panic},
    binary_operator, in_place_operator, integer_operators, negation, sum_and_product,
};

/// As [`Padic::checked_mul`], whose `Result` would cost a copy.
#[inline(never)]
fn product(a: &Padic, b: &Padic) -> Padic {
    match Factors::new(a, b) {
        Some(factors) => factors.product(),
        None => or_panic(a.checked_mul(b)),
    }
}

in_place_operator!(Padic, Add::add, AddAssign::add_assign, |a, b| {
    or_panic(a.accumulate(Sign::Plus, b))
});
in_place_operator!(Padic, Sub::sub, SubAssign::sub_assign, |a, b| {
    or_panic(a.accumulate(Sign::Minus, b))
});
binary_operator!(Padic, Mul::mul, MulAssign::mul_assign, product);
binary_operator!(Padic, Div::div, DivAssign::div_assign, |a, b| or_panic(a.checked_div(b)));
negation!(Padic, Padic::negated);

/// An integer with so many digits that it costs the number that is `known` none.
pub fn rounded_beside(n: Integer, p: &Prime, known: Known, role: Role) -> Result<Padic> {
    match role {
        Role::Term if !n.is_zero() => {
            Padic::new(n, p, known.0.ok_or(Error::ExactZero)?.precision())
        }
        _ => Padic::with_digits(n, p, known.digits().max(1)),
    }
}

#[doc(hidden)]
impl WithIntegers for Padic {
    fn integer_beside(n: Integer, value: &Self, role: Role) -> Self {
        or_panic(rounded_beside(n, &value.p, value.known(), role))
    }
}

integer_operators!(Padic: right(+ - * /), left(+ - * /));
sum_and_product!(Padic);
