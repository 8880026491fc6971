//! The recurrence that a sequence obeys.

use crate::{
    api::{
        element::IntoElement,
        error::Result,
        values::{Field, Poly},
    },
    field::recurrence::minimal_recurrence,
};

impl Poly {
    /// The minimal polynomial of a sequence: a monic Σ c_j·x^j of least degree for which
    /// Σ c_j·s_(i+j) = 0 wherever all those terms are given. It takes O(M(n)·log n) for n terms.
    ///
    /// Its degree is the linear complexity, as Berlekamp and Massey's algorithm finds it, and its
    /// reverse is the connection polynomial of the shortest LFSR. It is the only such polynomial if
    /// there are at least twice as many terms as its degree. For no terms, or only zeros, it is 1.
    ///
    /// # Errors
    ///
    /// [`DifferentFields`](crate::Error::DifferentFields), or more terms than the limit on degrees.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let field = Field::prime(101)?;
    /// let fibonacci = Poly::minimal_recurrence(&field, [0, 1, 1, 2, 3, 5, 8])?;
    /// assert_eq!(fibonacci, Poly::parse(&field, "x^2 - x - 1")?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "berlekamp_massey", alias = "MinPolySeq", alias = "linear_complexity")]
    #[doc(alias = "minimal_polynomial", alias = "lfsr_connection_polynomial")]
    pub fn minimal_recurrence(
        field: &Field,
        sequence: impl IntoIterator<Item: IntoElement>,
    ) -> Result<Self> {
        let (polys, list) = (field.polys(), field.list(sequence)?);
        let (terms, len) = (polys.scalars().reversed(&list), list.len() / polys.scalars().width());
        Ok(Self::wrap(field, minimal_recurrence(polys, polys.poly(terms), len)?))
    }
}
