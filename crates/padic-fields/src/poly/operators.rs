//! The operators, which panic where their checked twins return an error.

use padic_core::{
    Error, Padic, binary_operator, coefficient_operators, integer_operators,
    internal::{
        base::{Role, WithIntegers, balanced_product, or_panic},
        padic::{Known, rounded_beside},
    },
    negation, sum_and_product,
};
use rug::Integer;

use super::value::{PadicPoly, span};

binary_operator!(PadicPoly, Add::add, AddAssign::add_assign, |a, b| or_panic(a.checked_add(b)));
binary_operator!(PadicPoly, Sub::sub, SubAssign::sub_assign, |a, b| or_panic(a.checked_sub(b)));
binary_operator!(PadicPoly, Mul::mul, MulAssign::mul_assign, |a, b| or_panic(a.checked_mul(b)));
binary_operator!(PadicPoly, Div::div, DivAssign::div_assign, |a, b| or_panic(a.div_rem(b)).0);
binary_operator!(PadicPoly, Rem::rem, RemAssign::rem_assign, |a, b| or_panic(a.div_rem(b)).1);
negation!(PadicPoly, |f| PadicPoly::trimmed(&f.p, f.coefficients.iter().map(|c| -c).collect()));

impl PadicPoly {
    /// An integer with so many digits that it costs no coefficient any.
    fn rounded_beside(&self, n: Integer, role: Role) -> padic_core::Result<Padic> {
        let spans = || self.spans().map(|(_, span)| span);
        let deciding = match role {
            Role::Term => self.coefficients.first().and_then(span),
            Role::Factor => spans().max_by_key(|span| span.digits),
        };
        if let (Role::Term, None, Some(valuation)) = (role, deciding, self.p.valuation(&n).finite())
        {
            // There is no constant term to take the precision from, so the rule is that of a text.
            let lowest = spans().map(|span| span.valuation).fold(valuation, i64::min);
            let highest = spans().map(|span| span.precision()).max().ok_or(Error::ExactZero)?;
            return Padic::with_digits(n, &self.p, highest.abs_diff(lowest).max(1));
        }
        rounded_beside(n, &self.p, Known(deciding), role)
    }
}

#[doc(hidden)]
impl WithIntegers for PadicPoly {
    fn integer_beside(n: Integer, value: &Self, role: Role) -> Self {
        Self::trimmed(&value.p, vec![or_panic(value.rounded_beside(n, role))])
    }
}

integer_operators!(PadicPoly: right(+ - * /), left(+ - *), borrowed);
coefficient_operators!(owned PadicPoly, Padic, |c, f| or_panic(PadicPoly::new(&f.p, [c])));
sum_and_product!(PadicPoly, balanced_product);
