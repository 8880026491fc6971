//! Arithmetic, evaluation and substitution, by the names of the variables.

use padic_core::{
    binary_operator, integer_operators,
    internal::{
        base::{Budget, Role, WithIntegers, balanced_product, bits, bounded, check_bits, or_panic},
        poly::IntegersModulo,
        text::natural_order,
    },
    iterated, negation,
};
use rug::Integer;

use super::polynomial::IntMultiPoly;
use crate::{Error, Result, multi::MultiPoly};

/// The variables of several polynomials, in their natural order.
pub(super) struct Union<'a>(pub Vec<&'a str>);

impl<'a> Union<'a> {
    pub fn of(polys: impl IntoIterator<Item = &'a IntMultiPoly>) -> Self {
        let names = polys.into_iter().flat_map(|f| f.variables()).map(String::as_str);
        let mut names = Vec::from_iter(names);
        names.sort_by(|a, b| natural_order(a, b));
        names.dedup();
        Self(names)
    }

    fn place(&self, name: &str) -> Option<usize> {
        self.0.binary_search_by(|own| natural_order(own, name)).ok()
    }

    fn numbered(&self, f: &IntMultiPoly) -> MultiPoly {
        f.numbered(|name| self.place(name)).expect("the union has all its variables")
    }

    fn named(&self, f: &MultiPoly) -> IntMultiPoly {
        IntMultiPoly::named(f, &self.0)
    }
}

impl IntMultiPoly {
    /// The product, in time linear in the number of pairs of terms.
    ///
    /// # Errors
    ///
    /// [`Limit::Size`](padic_core::Limit::Size) or [`Error::DegreeTooLarge`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        let all = Union::of([self, other]);
        Ok(all.named(&all.numbered(self).mul(
            &all.numbered(other),
            None,
            &mut Budget::default(),
        )?))
    }

    /// The power, by repeated squaring; 0^0 is 1.
    ///
    /// # Errors
    ///
    /// Those of [`checked_mul`](Self::checked_mul).
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        Ok(Self::named(&self.poly().pow(exponent, None, &mut Budget::default())?, self.variables()))
    }

    /// The partial derivative, which takes one sort. It is 0 for a variable that does not occur.
    ///
    /// ```
    /// # use padic_systems::IntMultiPoly;
    /// let f: IntMultiPoly = "x^3*y + y^2".parse()?;
    /// assert_eq!(f.derivative("y").to_string(), "x^3 + 2*y");
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    #[doc(alias = "diff", alias = "deriv")]
    pub fn derivative(&self, variable: &str) -> Self {
        let derivative = self.place(variable).map(|place| self.poly().derivative(place));
        Self::named(&derivative.unwrap_or_default(), self.variables())
    }

    /// Puts polynomials in place of variables, all at once. Other variables stay. It takes one power
    /// for each exponent of each variable, and the products in each term.
    ///
    /// # Errors
    ///
    /// Those of [`checked_mul`](Self::checked_mul), or [`Error::RepeatedVariable`].
    ///
    /// ```
    /// # use padic_systems::IntMultiPoly;
    /// let cusp: IntMultiPoly = "y^2 - x^3".parse()?;
    /// assert_eq!(cusp.substitute([("y", &"t*x".parse()?)])?.to_string(), "t^2*x^2 - x^3");
    /// assert!(cusp.substitute([("x", &"t^2".parse()?), ("y", &"t^3".parse()?)])?.is_zero());
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    #[doc(alias = "subs", alias = "substvec")]
    pub fn substitute<'a>(
        &self,
        images: impl IntoIterator<Item = (impl AsRef<str>, &'a Self)>,
    ) -> Result<Self> {
        let images = self.for_each_variable(images)?;
        let all = Union::of(images.iter().flatten().copied().chain([self]));
        let mut numbered = vec![None; all.0.len()];
        for (name, image) in self.variables().iter().zip(&images) {
            let place = all.place(name).expect("the union has all its variables");
            numbered[place] = image.map(|g| all.numbered(g));
        }
        let image = |variable: usize| numbered[variable].as_ref();
        Ok(all.named(&all.numbered(self).substitute(image, None, &mut Budget::default())?))
    }

    /// The exact value, given one for each variable. Other names are ignored. It takes one power for
    /// each variable of each term.
    ///
    /// # Errors
    ///
    /// [`Error::MissingValue`], [`Error::RepeatedVariable`], or a limit if a power is too large.
    pub fn evaluate(
        &self,
        values: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Integer>)>,
    ) -> Result<Integer> {
        self.poly().evaluate(&self.point(values)?)
    }

    /// The same in 0..`modulus`, by modular powers.
    ///
    /// # Errors
    ///
    /// [`Error::MissingValue`], [`Error::RepeatedVariable`], or
    /// [`NotPositive`](padic_core::Error::NotPositive) or a limit for the modulus.
    ///
    /// ```
    /// # use padic_systems::IntMultiPoly;
    /// let f: IntMultiPoly = "x^(10^18) + y".parse()?;
    /// assert_eq!(f.evaluate_mod([("x", 3), ("y", -2)], 1000)?, 999);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn evaluate_mod(
        &self,
        values: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Integer>)>,
        modulus: impl Into<Integer>,
    ) -> Result<Integer> {
        let modulus = modulus.into();
        IntegersModulo::new(&modulus)?;
        Ok(self.poly().evaluate_mod(&self.point(values)?, &modulus))
    }

    fn point(
        &self,
        values: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Integer>)>,
    ) -> Result<Vec<Integer>> {
        let coordinate = |(value, name): (Option<Integer>, &String)| {
            let value = value.ok_or_else(|| Error::MissingValue(name.clone()))?;
            Ok(check_bits(bits(&value)).map(|()| value)?)
        };
        let values = self.for_each_variable(values.into_iter().map(|(x, v)| (x, v.into())))?;
        values.into_iter().zip(self.variables()).map(coordinate).collect()
    }

    /// What a caller's pairs give to each variable.
    fn for_each_variable<T>(
        &self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, T)>,
    ) -> Result<Vec<Option<T>>> {
        let mut given = Vec::from_iter(self.variables().iter().map(|_| None));
        for pair in bounded(pairs, |_| 0) {
            let (name, value) = pair?;
            if let Some(place) = self.place(name.as_ref())
                && given[place].replace(value).is_some()
            {
                return Err(Error::RepeatedVariable(self.variables()[place].clone()));
            }
        }
        Ok(given)
    }

    fn sum_of(summands: &[&Self]) -> Self {
        let all = Union::of(summands.iter().copied());
        all.named(&MultiPoly::from_terms(
            summands.iter().flat_map(|f| all.numbered(f).into_terms()),
        ))
    }
}

binary_operator!(IntMultiPoly, Add::add, AddAssign::add_assign, |f, g| {
    IntMultiPoly::sum_of(&[f, g])
});
binary_operator!(IntMultiPoly, Sub::sub, SubAssign::sub_assign, |f, g| f + -g);
binary_operator!(IntMultiPoly, Mul::mul, MulAssign::mul_assign, |f, g| or_panic(f.checked_mul(g)));
negation!(IntMultiPoly, |f| IntMultiPoly::named(&f.poly().negated(), f.variables()));

#[doc(hidden)]
impl WithIntegers for IntMultiPoly {
    fn integer_beside(n: Integer, _: &Self, _: Role) -> Self {
        Self::constant(n)
    }
}

integer_operators!(IntMultiPoly: right(+ - *), left(+ - *), borrowed);
iterated!(IntMultiPoly => IntMultiPoly, Product::product, |factors| {
    balanced_product(factors).unwrap_or_else(|| IntMultiPoly::constant(1))
});
// A long sum takes a few sorts, where a chain of `+` would take quadratic time.
iterated!(IntMultiPoly => IntMultiPoly, Sum::sum, |terms| {
    IntMultiPoly::sum_of(&Vec::from_iter(&Vec::from_iter(terms)))
});
