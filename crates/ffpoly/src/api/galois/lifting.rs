//! Hensel's lemma over a Galois ring.

use padic_core::internal::base::fold_balanced;

use crate::api::{
    error::{Error, Result},
    values::{GaloisPoly, Poly},
};

impl GaloisPoly {
    /// Lifts coprime factors of the [`reduction`](Self::reduction) to factors over the ring, by Hensel's
    /// lemma. The result is the monic lift of each factor, in order, and their cofactor.
    ///
    /// The factors need not be monic or irreducible. If they make up the whole residue, the cofactor is
    /// a unit; it is the leading coefficient, unless p divides that. Otherwise they must be coprime to
    /// the rest too. With r factors it takes O(M(d)·log r) operations in the ring, and gcds in the field.
    ///
    /// # Errors
    ///
    /// [`Error::NotCoprime`], [`Error::NotFactors`], [`Error::DifferentFields`], or
    /// [`Error::ZeroPolynomial`] if a factor or the residue is zero.
    ///
    /// ```
    /// # use ffpoly::{GaloisPoly, GaloisRing, Poly};
    /// // The generator of the octacode, from that of the Hamming code.
    /// let ring = GaloisRing::new(2, 2, 1)?;
    /// let hamming = Poly::parse(ring.residue_field(), "x^3 + x + 1")?;
    /// let f = GaloisPoly::parse(&ring, "x^7 - 1")?;
    /// let (lifted, cofactor) = f.lift_factors([&hamming])?;
    /// assert_eq!(lifted[0].to_string(), "x^3 + 2*x^2 + x + 3");
    /// assert_eq!(&lifted[0] * cofactor, f);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "polhensellift", alias = "hensel_lift")]
    pub fn lift_factors<'a>(
        &self,
        factors: impl IntoIterator<Item = &'a Poly>,
    ) -> Result<(Vec<Self>, Self)> {
        let residue = self.reduction();
        residue.nonzero()?;
        let factors = monic_factors(&residue, factors)?;
        let proper = Vec::from_iter(factors.iter().filter(|g| g.degree() > Some(0)).cloned());
        check_coprime(&residue, proper.clone())?;

        let ring = &self.ring.0;
        let (lifted, cofactor) =
            ring.unramified.lift_factors(&ring.level, self.value.clone(), &proper)?;
        let mut lifted = lifted.into_iter();
        let lifts = factors.iter().map(|g| match g.degree() {
            Some(0) => Self::one(&self.ring),
            _ => self.sibling(lifted.next().expect("each factor has a lift")),
        });
        Ok((lifts.collect(), self.sibling(cofactor)))
    }
}

/// A caller's factors of f made monic, as long as their degrees fit into it.
fn monic_factors<'a>(f: &Poly, factors: impl IntoIterator<Item = &'a Poly>) -> Result<Vec<Poly>> {
    let (mut monic, mut room) = (Vec::new(), f.value.degree());
    for g in factors {
        f.field().expect(g.field())?;
        g.nonzero()?;
        f.field().polys().check_degree(monic.len())?;
        room = room.checked_sub(g.value.degree()).ok_or(Error::NotFactors)?;
        monic.push(g.monic());
    }
    Ok(monic)
}

/// Two halves are coprime exactly when each factor in one is coprime to each in the other.
fn check_coprime(f: &Poly, factors: Vec<Poly>) -> Result<()> {
    let coprime = |a: &Poly, b: &Poly| match a.gcd(b)? {
        common if common.degree() == Some(0) => Ok(()),
        common => Err(Error::NotCoprime(common)),
    };
    let product = fold_balanced(factors, |a, b| coprime(&a, &b).and_then(|()| a.checked_mul(&b)))?;
    let Some(product) = product else { return Ok(()) };
    match f.div_rem(&product)? {
        (cofactor, remainder) if remainder.is_zero() => coprime(&product, &cofactor),
        _ => Err(Error::NotFactors),
    }
}
