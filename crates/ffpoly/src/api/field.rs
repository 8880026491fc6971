//! Finite fields.

use std::{
    cell::RefCell,
    fmt,
    hash::{Hash, Hasher},
    sync::Arc,
};

use padic_core::{
    Prime,
    internal::{
        base::Brief,
        ring::{Ring, check_precision},
    },
};
use rug::Integer;

use super::{
    error::{Error, Result},
    values::{Definition, Element, Field, Poly, Service},
};
use crate::{
    dense::Tuning,
    field::{
        FieldPolys, Memo,
        tower::{Flattened, flatten},
    },
    galois::{Level, Levels},
    thresholds::Thresholds,
};

/// Fields whose elements have more words than this are not kept: their set-up is small beside any
/// work in them, and their tables are not.
const KEPT_WIDTH: usize = 32;

thread_local! {
    /// The prime field and the extension that were built last. Solvers and deserialisers ask for one
    /// field again and again.
    static RECENT: RefCell<[Option<Field>; 2]> = const { RefCell::new([None, None]) };
}

/// The field with this modulus, which is built unless it is the last one that was.
fn recent<E>(
    p: &Prime,
    modulus: Option<&Poly>,
    build: impl FnOnce() -> Result<Field, E>,
) -> Result<Field, E> {
    let kind = usize::from(modulus.is_some());
    let is_wanted = |field: &Field| field.characteristic() == p && field.modulus() == modulus;
    if let Ok(Some(field)) =
        RECENT.try_with(|recent| recent.borrow()[kind].clone().filter(is_wanted))
    {
        return Ok(field);
    }
    let field = build()?;
    if field.polys().scalars().width() <= KEPT_WIDTH {
        // A thread that is ending keeps nothing.
        let _ = RECENT.try_with(|recent| recent.borrow_mut()[kind] = Some(field.clone()));
    }
    Ok(field)
}

/// A modulus made monic, unless it is constant or its field would be too large.
pub(super) fn checked_size(modulus: &Poly) -> Result<Poly> {
    let base = modulus.field();
    let degree = modulus.positive_degree()? as u64 * base.degree() as u64;
    check_precision(base.characteristic(), degree)?;
    base.prime_field().polys().check_degree(degree)?;
    Ok(modulus.monic())
}

pub(super) fn check_irreducible(modulus: &Poly) -> Result<()> {
    match modulus.is_irreducible()? {
        true => Ok(()),
        false => Err(Error::ReducibleModulus(modulus.field.clone())),
    }
}

impl Field {
    fn new(modulus: Option<Poly>, polys: Arc<FieldPolys>, service: Service) -> Self {
        Self(Arc::new(Definition { modulus, polys, service, levels: Memo::default() }))
    }

    /// GF(p), for a prime of any size. The cost is one primality test, which `Field::from(&prime)`
    /// skips.
    ///
    /// # Errors
    ///
    /// Those of [`Prime::new`].
    ///
    /// ```
    /// assert_eq!(ffpoly::Field::prime(101)?.order(), 101);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        Ok(Self::from(&Prime::new(p)?))
    }

    /// GF(p^`degree`), modulo the polynomial that [`Poly::irreducible`] finds, and at that cost.
    /// For 2^8 and 2^128 those are the moduli of AES and GCM.
    ///
    /// # Errors
    ///
    /// Those of [`Prime::new`] and [`Poly::irreducible`].
    ///
    /// ```
    /// let field = ffpoly::Field::extension(2, 128)?;
    /// assert_eq!(field.generator().pow(128)?, field.element(0x87));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("ffgen", "fq_ctx_init"))]
    pub fn extension(p: impl Into<Integer>, degree: usize) -> Result<Self> {
        Self::of_degree(&Self::prime(p)?, degree)
    }

    pub(super) fn of_degree(base: &Self, degree: usize) -> Result<Self> {
        check_precision(base.characteristic(), degree as u64)?;
        Ok(Self::quotient(Poly::irreducible(base, degree)?, Tuning::default()))
    }

    /// The field modulo a polynomial, at the cost of checking it with [`Poly::is_irreducible`]. A
    /// modulus of degree 1 gives the field of its coefficients.
    ///
    /// A modulus over GF(p^m) with m > 1 gives the [`field`](crate::FieldExtension::field) of its
    /// [`FieldExtension`](crate::FieldExtension), whose own [`modulus`](Self::modulus) and
    /// [`generator`](Self::generator) are over GF(p). Build that type to have the root of the given
    /// polynomial too, and the maps between the two fields.
    ///
    /// # Errors
    ///
    /// [`Error::ReducibleModulus`], [`Error::ConstantPolynomial`], or a limit on the field's size.
    ///
    /// ```
    /// # use ffpoly::{Field, Poly};
    /// let field = Field::with_modulus(&Poly::parse(&Field::prime(7)?, "t^2 + 1")?)?;
    /// assert_eq!(field.generator().pow(2)?, field.element(-1));
    /// assert_eq!(Field::with_modulus(&Poly::parse(&field, "x^3 - 2t")?)?.degree(), 6);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("ffgen", "fq_ctx_init_modulus"))]
    pub fn with_modulus(modulus: &Poly) -> Result<Self> {
        let modulus = checked_size(modulus)?;
        if modulus.field.degree() > 1 {
            check_irreducible(&modulus)?;
            return Ok(Self::flattened(&modulus, Service::Lasting)?.0);
        }
        recent(modulus.field.characteristic(), Some(&modulus), || {
            check_irreducible(&modulus).map(|()| Self::quotient(modulus.clone(), Tuning::default()))
        })
    }

    /// The field modulo a monic irreducible over any field, and how the two meet.
    pub(super) fn flattened(modulus: &Poly, service: Service) -> Result<(Self, Flattened)> {
        let base = &modulus.field;
        let flat = flatten(base.polys(), &modulus.value)?;
        if modulus.value.degree() == 1 {
            return Ok((base.clone(), flat));
        }
        let absolute = Poly { field: base.prime_field().clone(), value: flat.modulus.clone() };
        if service == Service::Brief && base.characteristic().value().is_odd() {
            let prime = &absolute.field.0.polys;
            let polys = FieldPolys::plain_extension(prime, &flat.modulus, Tuning::default()).into();
            return Ok((Self::new(Some(absolute), polys, service), flat));
        }
        let build = || Ok::<_, Error>(Self::quotient(absolute.clone(), Tuning::default()));
        Ok((recent(base.characteristic(), Some(&absolute), build)?, flat))
    }

    pub(super) fn prime_field(&self) -> &Self {
        self.modulus().map_or(self, Poly::field)
    }

    fn quotient(modulus: Poly, tuning: Tuning) -> Self {
        if modulus.value.degree() == 1 {
            return modulus.field;
        }
        let polys = Arc::new(FieldPolys::extension(&modulus.field.0.polys, &modulus.value, tuning));
        Self::new(Some(modulus), polys, Service::Lasting)
    }

    /// The m of GF(p^m).
    pub fn degree(&self) -> usize {
        self.polys().extension_degree()
    }

    /// The monic polynomial over GF(p) that defines an extension; `None` for a prime field.
    pub fn modulus(&self) -> Option<&Poly> {
        self.0.modulus.as_ref()
    }

    /// The root t of the modulus, which need not generate the units. In a prime field it is 0. It
    /// costs one [`element`](Self::element).
    ///
    /// ```
    /// // The modulus of GF(4) is t² + t + 1.
    /// let field = ffpoly::Field::extension(2, 2)?;
    /// assert_eq!(field.generator().pow(2)?, field.generator() + field.one());
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "gen")]
    pub fn generator(&self) -> Element {
        self.element(self.characteristic())
    }

    /// The prime p.
    pub fn characteristic(&self) -> &Prime {
        self.polys().characteristic()
    }

    /// The number of elements.
    ///
    /// ```
    /// assert_eq!(ffpoly::Field::extension(3, 4)?.order(), 81);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "cardinality")]
    pub fn order(&self) -> Integer {
        self.polys().order().clone()
    }

    /// The element numbered `n`, which in GF(p) is n mod p.
    ///
    /// In GF(p^m) its coefficients are the lowest m digits of n in base p, so `0x53` in GF(2^8) is
    /// t^6 + t^4 + t + 1. A negative n gives minus the element numbered −n. The time is
    /// quasi-linear in the sizes of n and of the field's order.
    ///
    /// Methods that take an [`IntoElement`](crate::IntoElement) read integers in this way. Operators
    /// do not: there 2 is 1 + 1, which in GF(2^8) is 0.
    ///
    /// ```
    /// # use ffpoly::Field;
    /// assert_eq!(Field::prime(7)?.element(-1).to_integer(), 6);
    /// assert_eq!(Field::extension(2, 8)?.element(0x53).to_string(), "t^6 + t^4 + t + 1");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("from_integer", "fetch_int"))]
    pub fn element(&self, n: impl Into<Integer>) -> Element {
        let (k, n) = (self.polys().scalars(), n.into());
        let value = k.numbered(&n.as_abs());
        self.wrap(if n < 0 { k.neg(&value) } else { value })
    }

    /// The sum of c_i·t^i for the integers c_i, by Horner's rule: one product for each.
    ///
    /// They are an array, a vector or a slice, because an iterator might not end.
    ///
    /// ```
    /// let field = ffpoly::Field::extension(5, 2)?;
    /// assert_eq!(field.element_from_coefficients([-1, 2]).to_string(), "2*t + 4");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn element_from_coefficients<T>(
        &self,
        coefficients: impl IntoIterator<Item: Into<Integer>> + AsRef<[T]>,
    ) -> Element {
        let k = self.polys().scalars();
        let coefficients = Vec::from_iter(coefficients.into_iter().map(|c| k.integer(&c.into())));
        self.wrap(k.horner(&coefficients, &self.generator().value))
    }

    #[inline]
    pub(super) fn polys(&self) -> &FieldPolys {
        &self.0.polys
    }

    /// The coefficients of the modulus, in 0..p. For GF(p) it is t.
    pub(super) fn lifted_modulus(&self) -> Vec<Integer> {
        let lifted = |f: &Poly| f.coefficients().map(|c| c.to_integer()).collect();
        self.modulus().map_or_else(|| vec![0.into(), 1.into()], lifted)
    }

    /// This field as a Galois ring of one digit, which has its conjugates, traces and norms.
    pub(super) fn level(&self) -> &Level {
        self.0.levels.get(|| Levels::new(self.0.polys.clone(), self.lifted_modulus())).ground()
    }

    pub(super) fn additive_order(&self) -> &Integer {
        self.characteristic().value()
    }

    /// Refuses to mix this field with another.
    pub(super) fn expect(&self, other: &Self) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::DifferentFields(self.clone(), other.clone()))
        }
    }
}

impl From<&Prime> for Field {
    fn from(p: &Prime) -> Self {
        let build = || Ok::<_, std::convert::Infallible>(prime_field(p, Tuning::default()));
        let Ok(field) = recent(p, None, build);
        field
    }
}

fn prime_field(p: &Prime, tuning: Tuning) -> Field {
    let polys = Arc::new(FieldPolys::prime(p, tuning));
    Field::new(None, polys, Service::Lasting)
}

/// The same field with other thresholds, for the benchmark that sets them.
pub fn tuned_field(field: &Field, adjust: &dyn Fn(&mut Thresholds)) -> Field {
    let tuning = Tuning { adjust, ..Tuning::default() };
    match field.modulus() {
        None => prime_field(field.characteristic(), tuning),
        Some(modulus) => Field::quotient(modulus.clone(), tuning),
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.characteristic(), self.modulus(), self.0.service)
                == (other.characteristic(), other.modulus(), other.0.service)
    }
}

impl Eq for Field {}

impl Hash for Field {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.characteristic(), self.degree()).hash(state);
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let p = Brief(self.characteristic().value());
        match self.modulus().map(|modulus| modulus.to_string().replace('x', "t")) {
            None => write!(f, "GF({p})"),
            Some(modulus) => write!(f, "GF({p}^{}) modulo {modulus}", self.degree()),
        }
    }
}

padic_core::debug_as_display!(Field);
