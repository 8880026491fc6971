//! The operators, which panic where their checked twins return an error.

use super::{Padic, alike::Factors, ball::Sign};
use crate::{base::or_panic, binary_operator, in_place_operator, negation};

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
