//! Z_p\[t\]/F with its residue field, for Galois rings and for the crates above.

#![allow(missing_docs, reason = "reachable only through `internal`")]

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

use padic_core::{
    IntPoly, Prime,
    internal::ring::{LocalRing, PadicIntegers, valuation},
};
use rug::Integer;

use crate::{
    api::{
        error::{Error, Result},
        shared::text::in_generator,
        values::{Element, Field, Poly, Unramified},
    },
    coefficient::Scalar,
    dense::Dense,
    galois::{Coordinates, Level, Levels, Reduced},
};

impl Unramified {
    /// For a monic F that is irreducible modulo p.
    pub fn new(p: &Prime, modulus: &IntPoly) -> Result<Self> {
        if let Some((leading, _)) = modulus.terms().next_back().filter(|(c, _)| **c != 1) {
            return Err(Error::ModulusNotMonic(leading.clone()));
        }
        let field = Field::with_modulus(&Poly::from_int_poly(&Field::from(p), modulus)?)?;
        Ok(Self::over(field, modulus.coefficients()?.into_iter().cloned().collect()))
    }

    /// With the modulus of [`Field::extension`].
    pub fn of_degree(p: &Prime, degree: usize) -> Result<Self> {
        Ok(Self::of_field(&Field::of_degree(&Field::from(p), degree)?))
    }

    /// With the field's modulus, whose coefficients are in 0..p. For GF(p) that is t.
    pub fn of_field(field: &Field) -> Self {
        Self::over(field.clone(), field.lifted_modulus())
    }

    fn over(field: Field, modulus: Vec<Integer>) -> Self {
        Self { levels: Arc::new(Levels::new(field.0.polys.clone(), modulus)), field }
    }

    #[inline]
    pub fn prime(&self) -> &Prime {
        self.levels.ground().prime()
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.levels.ground().degree()
    }

    /// The residue field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The coefficients of F, the constant first.
    pub fn modulus(&self) -> &[Integer] {
        self.levels.modulus()
    }

    /// The quotient by p^`digits`, for `digits` ≥ 1.
    pub fn level(&self, digits: u64) -> padic_core::Result<Arc<Level>> {
        self.levels.level(digits)
    }

    /// The same with no check, for a few guard digits above a precision that has passed it.
    pub fn working_level(&self, digits: u64) -> Arc<Level> {
        self.levels.working_level(digits)
    }

    /// The image in the residue field.
    pub fn residue_of(&self, level: &Level, a: &Scalar) -> Element {
        self.field.wrap(self.levels.ground().convert(level, a))
    }

    /// The lift of an element of the residue field whose coefficients are in 0..p.
    pub fn lift_of(&self, level: &Level, a: &Element) -> Scalar {
        level.convert(self.levels.ground(), &a.value)
    }

    /// The reduction of a polynomial over a level.
    pub fn residue_of_poly(&self, level: &Level, f: &Dense) -> Poly {
        Poly::wrap(&self.field, self.levels.ground().convert_poly(self.field.polys(), level, f))
    }

    /// Lifts monic, nonconstant factors over the residue field to monic factors of f.
    ///
    /// They must be coprime to each other and to their cofactor, whose lift follows theirs.
    pub fn lift_factors(
        &self,
        level: &Arc<Level>,
        f: Dense,
        factors: &[Poly],
    ) -> padic_core::Result<(Vec<Dense>, Dense)> {
        level.lift_factors(f, &Vec::from_iter(factors.iter().map(|g| g.value.clone())))
    }
}

impl LocalRing for Unramified {
    type Element = Coordinates;
    type Quotient = Reduced;

    fn modulo(&self, precision: u64) -> padic_core::Result<Reduced> {
        self.level(precision).map(Reduced)
    }

    fn reduce(&self, a: Coordinates, quotient: &Reduced) -> Coordinates {
        quotient.reduce(a)
    }

    fn valuation(&self, a: &Coordinates) -> Option<u64> {
        a.as_slice().iter().filter_map(|c| valuation(self.prime(), c)).min()
    }

    fn shift_up(&self, a: Coordinates, places: u64) -> Coordinates {
        a.map(|c| PadicIntegers(self.prime()).shift_up(c, places))
    }

    fn shift_down(&self, a: Coordinates, places: u64) -> Coordinates {
        a.map(|c| PadicIntegers(self.prime()).shift_down(c, places))
    }

    fn residue(&self, a: &Coordinates) -> Integer {
        self.field.polys().scalars().number(&self.levels.ground().element(a.as_slice()))
    }

    fn lift(&self, residue: Integer) -> Coordinates {
        self.levels.ground().coordinates(&self.field.polys().scalars().numbered(&residue))
    }
}

impl PartialEq for Unramified {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.levels, &other.levels)
            || (self.prime(), self.modulus()) == (other.prime(), other.modulus())
    }
}

impl Eq for Unramified {}

impl Hash for Unramified {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.field.hash(state);
    }
}

impl fmt::Debug for Unramified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Z_{}[t]/({})", self.prime(), in_generator(self.modulus().to_vec()))
    }
}
