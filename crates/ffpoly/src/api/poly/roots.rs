//! Roots of polynomials.

use padic_core::internal::base::parallel;

use crate::{
    api::{
        error::Result,
        values::{Element, Poly},
    },
    field::roots::roots,
};

impl Poly {
    /// The roots in the field with their multiplicities, in the order of [`Element::to_integer`].
    ///
    /// With q elements and r roots, it takes O(M(n)·log(qn) + M(r)·log(qr)·log r) on average. In a
    /// prime field with a smooth q − 1, such as those of proof systems, the second term is only
    /// O(M(r)·log q). Quadratics and cubics take O(log q) products of elements.
    ///
    /// # Errors
    ///
    /// [`ZeroPolynomial`](crate::Error::ZeroPolynomial).
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let field = Field::prime(7)?;
    /// let roots = Poly::parse(&field, "(x - 5)^3 (x - 2) (x^2 + 1)")?.roots()?;
    /// assert_eq!(roots, [(field.element(2), 1), (field.element(5), 3)]);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("polrootsmod", "ground_roots", "nmod_poly_roots", "FindRoots"))]
    pub fn roots(&self) -> Result<Vec<(Element, usize)>> {
        self.nonzero()?;
        let (polys, f) = (self.polys(), self.value.clone());
        let mut roots = parallel::within_pool(polys.is_large(f.len()), || roots(polys, f))?;
        roots.sort_by_cached_key(|(root, _)| polys.scalars().number(root));
        Ok(roots
            .into_iter()
            .map(|(root, multiplicity)| (self.field.wrap(root), multiplicity))
            .collect())
    }
}
