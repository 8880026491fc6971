//! Square roots and n-th roots in a finite field.

use padic_core::internal::{
    base::{bits, check_bits, check_list, unobserved},
    number::{Cosets, Cyclic},
    ring::remove,
};
use rug::Integer;

use crate::{
    api::{
        element::IntoElement,
        error::{Error, Result},
        values::Element,
    },
    field::{radicals::nth_root, units::FieldUnits},
};

fn checked_index(n: Integer) -> Result<Integer> {
    check_bits(bits(&n))?;
    if n < 1 { Err(padic_core::Error::NotPositive(n).into()) } else { Ok(n) }
}

impl Element {
    /// Whether this is a square, at most at the cost of its [`norm`](Self::norm).
    ///
    /// ```
    /// let field = ffpoly::Field::prime(7)?;
    /// assert!(field.element(2).is_square() && !field.element(3).is_square());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "issquare", alias = "is_quad_residue")]
    #[must_use]
    pub fn is_square(&self) -> bool {
        self.has_root(&2.into())
    }

    /// Whether this is an n-th power, by one power.
    ///
    /// # Errors
    ///
    /// [`NotPositive`](padic_core::Error::NotPositive) for n < 1.
    ///
    /// ```
    /// let field = ffpoly::Field::prime(7)?;
    /// assert!(field.element(6).is_nth_power(3)? && !field.element(2).is_nth_power(3)?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "ispower")]
    pub fn is_nth_power(&self, n: impl Into<Integer>) -> Result<bool> {
        Ok(self.has_root(&checked_index(n.into())?))
    }

    fn has_root(&self, n: &Integer) -> bool {
        self.is_zero() || FieldUnits::new(self.field.polys()).has_root(&self.value, n)
    }

    /// The square root that has the lesser [number](Self::to_integer), in at most two products for
    /// each bit of the field's order, whatever the power of 2 in q − 1.
    ///
    /// # Errors
    ///
    /// [`Error::NotAPower`].
    ///
    /// ```
    /// assert_eq!(ffpoly::Field::prime(7)?.element(2).sqrt()?.to_integer(), 3);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "square_root", alias = "sqrt_mod", alias = "tonelli_shanks")]
    pub fn sqrt(&self) -> Result<Self> {
        self.nth_root(2)
    }

    /// One n-th root, the same in every run, at the cost of [`nth_roots`](Self::nth_roots).
    ///
    /// # Errors
    ///
    /// [`Error::NotAPower`], or those of [`nth_roots`](Self::nth_roots).
    ///
    /// ```
    /// let a = ffpoly::Field::extension(2, 8)?.element(0x53);
    /// assert_eq!(a.nth_root(7)?.pow(7)?, a);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "sqrtn")]
    pub fn nth_root(&self, n: impl Into<Integer>) -> Result<Self> {
        let NthRoots { radicand, index, root } = self.nth_roots(n)?;
        root.ok_or(Error::NotAPower(index, radicand))
    }

    /// All the n-th roots in GF(q), however many. It takes a few powers, and a search of √r steps for
    /// each prime r that divides n and divides q − 1 more often.
    ///
    /// # Errors
    ///
    /// [`NotPositive`](padic_core::Error::NotPositive) for n < 1, or
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) for a search with r past 2^48.
    ///
    /// ```
    /// let field = ffpoly::Field::prime(13)?;
    /// assert_eq!(field.element(8).nth_roots(3)?.to_sorted_vec()?, [2, 5, 6].map(|x| field.element(x)));
    /// assert!(field.element(2).nth_roots(3)?.is_empty());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn nth_roots(&self, n: impl Into<Integer>) -> Result<NthRoots> {
        let index = checked_index(n.into())?;
        let mut root = self.some_root(index.clone())?;
        if index.is_even() {
            root = root.map(|x| std::cmp::min_by_key(-&x, x, Self::to_integer));
        }
        Ok(NthRoots { radicand: self.clone(), index, root })
    }

    fn some_root(&self, mut n: Integer) -> Result<Option<Self>> {
        let p = self.field.characteristic();
        if self.is_zero() || n == 1 {
            Ok(Some(self.clone()))
        } else if self.field.degree() > 1 && n.is_divisible(p.value()) {
            // The inverse of Frobenius's map costs far less than a power.
            let depth = remove(p, &mut n).unwrap_or(0);
            self.frobenius_power(-(depth as i64))?.some_root(n)
        } else {
            Ok(nth_root(self.field.polys(), &self.value, &n)?.map(|x| self.field.wrap(x)))
        }
    }
}

/// The n-th roots of an [`Element`]: none, or one of them times the n-th roots of unity.
///
/// ```
/// let field = ffpoly::Field::extension(2, 128)?;
/// let roots = field.one().nth_roots(u64::MAX)?;
/// assert_eq!(roots.count(), u64::MAX);
/// for root in roots.iter().take(3) {
///     assert!(roots.contains(root));
/// }
/// # Ok::<(), ffpoly::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct NthRoots {
    radicand: Element,
    index: Integer,
    root: Option<Element>,
}

impl NthRoots {
    /// Their number, by one gcd.
    #[must_use]
    pub fn count(&self) -> Integer {
        match &self.root {
            None => Integer::new(),
            Some(root) if root.is_zero() => Integer::from(1),
            Some(_) => (self.radicand.field.order() - 1u32).gcd(&self.index),
        }
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    /// Whether x is one, by one power. An element of another field is not.
    #[must_use]
    pub fn contains(&self, x: impl IntoElement) -> bool {
        let power = x.into_element(&self.radicand.field).and_then(|x| x.pow(&self.index));
        power.is_ok_and(|power| power == self.radicand)
    }

    /// Each root once, lazily and for about one product, starting from [`Element::nth_root`].
    pub fn iter(&self) -> impl Iterator<Item = Element> + Clone + Send + Sync {
        let multiples = self.root.as_ref().map(|root| {
            let units = FieldUnits::new(root.field.polys());
            let unity = unobserved(|| Cosets::within(units, &self.count(), Integer::ONE));
            let unity = unity.expect("only a word is factored, and nothing cancels that");
            unity.times(&root.value).map(|x| root.field.wrap(x))
        });
        multiples.into_iter().flatten()
    }

    /// All the roots, by their [numbers](Element::to_integer).
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) or
    /// [`Limit::ListSize`](padic_core::Limit::ListSize).
    pub fn to_sorted_vec(&self) -> Result<Vec<Element>> {
        check_list(&self.count(), self.radicand.field.polys().order())?;
        let mut roots = Vec::from_iter(self.iter());
        roots.sort_by_cached_key(Element::to_integer);
        Ok(roots)
    }
}
