//! A field that is built on another.

use std::{fmt, sync::Arc};

use super::{
    embedding::Embedding,
    error::Result,
    field::{check_irreducible, checked_size},
    values::{Element, Field, Poly, Service},
};

/// K\[x\]/g, for an irreducible g over any finite field K: one storey of a tower. Cheap to clone.
///
/// The top is an ordinary [`Field`], as fast as any other of its size, and can be the base of the
/// next storey. This type ties it to K: [`element`](Self::element) goes up from a polynomial in the
/// [`root`](Self::root) of g, and [`coordinates`](Self::coordinates) comes back down.
///
/// ```
/// use ffpoly::{Field, FieldExtension, Poly};
///
/// // GF(p^12) for the pairing on the curve BN254, as GF(p²), then GF(p^6), then GF(p^12).
/// let p: ffpoly::Prime =
///     "21888242871839275222246405745257275088696311157297823662689037894645226208583".parse()?;
/// let square = Field::with_modulus(&Poly::parse(&Field::from(&p), "t^2 + 1")?)?;
/// let sixth = FieldExtension::new(&Poly::parse(&square, "x^3 - (t + 9)")?)?;
/// let (zero, one) = (sixth.field().zero(), sixth.field().one());
/// let twelfth = FieldExtension::new(&Poly::new(sixth.field(), [-sixth.root(), zero, one])?)?;
/// assert_eq!(twelfth.field().degree(), 12);
///
/// let both = sixth.embedding().then(twelfth.embedding())?;
/// assert_eq!(both.preimage(&twelfth.root().pow(6)?)?, Some(square.parse_element("t + 9")?));
/// # Ok::<(), ffpoly::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("ffextend", "tower", "RelativeExtension"))]
pub struct FieldExtension(Arc<Storey>);

struct Storey {
    modulus: Poly,
    embedding: Embedding,
    root: Element,
    /// The top's generator less the root, which lies in the base.
    shift: Element,
}

/// [`FieldExtension::new`] for a polynomial that is known to be irreducible, and a field that will
/// see little work. It has no tables, so it need not equal a user's field with the same modulus.
pub fn extension_by_factor(modulus: &Poly) -> Result<FieldExtension> {
    FieldExtension::build(checked_size(modulus)?, Service::Brief)
}

impl FieldExtension {
    /// The extension of the field of `modulus` by a root of it. Degree 1 gives that field again.
    ///
    /// For degree d over GF(p^m), it takes [`Poly::is_irreducible`], O(m) products of degree d over
    /// the base, and a few gcds of degree m·d over GF(p).
    ///
    /// # Errors
    ///
    /// [`ReducibleModulus`](crate::Error::ReducibleModulus),
    /// [`ConstantPolynomial`](crate::Error::ConstantPolynomial), or a limit on the field's size.
    pub fn new(modulus: &Poly) -> Result<Self> {
        let modulus = checked_size(modulus)?;
        check_irreducible(&modulus)?;
        Self::build(modulus, Service::Lasting)
    }

    fn build(modulus: Poly, service: Service) -> Result<Self> {
        let (base, (field, flat)) = (&modulus.field, Field::flattened(&modulus, service)?);
        let image = field.wrap(field.polys().project(&flat.base_generator));
        let embedding = Embedding::with_relative_modulus(base, image, flat.relative_modulus);
        let (shift, mut root) = (base.wrap(flat.shift), field.generator());
        if !shift.is_zero() {
            root -= embedding.apply(&shift)?;
        }
        Ok(Self(Arc::new(Storey { modulus, embedding, root, shift })))
    }

    /// The field K that is extended.
    pub fn base(&self) -> &Field {
        &self.0.modulus.field
    }

    /// The polynomial g, made monic.
    pub fn modulus(&self) -> &Poly {
        &self.0.modulus
    }

    /// The degree of g, which is that of the top over the base.
    pub fn degree(&self) -> usize {
        self.0.modulus.value.degree()
    }

    /// The top field.
    ///
    /// Its modulus over GF(p) is fixed for good. For degree 1 it is that of the base. Otherwise it is
    /// the minimal polynomial of the root, if that generates the field, as it usually does; or else
    /// of the root plus the first that serves of the base's elements numbered p, 2p, 3p, ….
    #[doc(alias = "absolute_field")]
    pub fn field(&self) -> &Field {
        &self.0.root.field
    }

    /// The class of x, a root of g in the top field.
    pub fn root(&self) -> &Element {
        &self.0.root
    }

    /// The inclusion of the base in the top, under which [`root`](Self::root) is a root of g.
    /// [`Embedding::new`] may give another.
    pub fn embedding(&self) -> &Embedding {
        &self.0.embedding
    }

    /// The class of a polynomial over the base: its value at the root. It takes a remainder by g,
    /// and for each of its coefficients an [`Embedding::apply`] and a product in the top field.
    ///
    /// # Errors
    ///
    /// [`DifferentFields`](crate::Error::DifferentFields) unless it is over the base.
    pub fn element(&self, coordinates: &Poly) -> Result<Element> {
        let (_, remainder) = coordinates.div_rem(self.modulus())?;
        let (base, top) = (self.base().polys(), self.field().polys());
        if base.extension_degree() == 1 {
            return Ok(self.field().wrap(top.project(&remainder.value)));
        }
        self.embedding().apply_poly(&remainder)?.evaluate(self.root())
    }

    /// The [`element`](Self::element) of a text that [`Poly::parse`] reads over the base, with `x`
    /// for the root and `t` for the base's generator. [`coordinates`](Self::coordinates) print so.
    ///
    /// # Errors
    ///
    /// Those of [`Poly::parse`].
    pub fn parse_element(&self, text: &str) -> Result<Element> {
        self.element(&Poly::parse(self.base(), text)?)
    }

    /// The polynomial over the base, of lower degree than g, whose value at the root is `a`. It
    /// takes O(m) products of degree d over the base.
    ///
    /// # Errors
    ///
    /// Those of [`Embedding::coordinates`].
    ///
    /// ```
    /// # use ffpoly::{Field, FieldExtension, Poly};
    /// let base = Field::extension(2, 16)?;
    /// let top = FieldExtension::new(&Poly::parse(&base, "x^2 + x + t^13")?)?;
    /// let square = top.parse_element("t*x + 1")?.pow(2)?;
    /// assert_eq!(top.coordinates(&square)?.to_string(), "t^2*x + (t^15 + 1)");
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn coordinates(&self, a: &Element) -> Result<Poly> {
        let in_generator = self.embedding().coordinates(a)?;
        if self.0.shift.is_zero() {
            Ok(in_generator)
        } else {
            in_generator.taylor_shift(&self.0.shift)
        }
    }
}

padic_core::compared_by!(FieldExtension, |top| top.modulus());

impl fmt::Display for FieldExtension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, extended by a root of {}", self.base(), self.modulus())
    }
}

padic_core::debug_as_display!(FieldExtension);
