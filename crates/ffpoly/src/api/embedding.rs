//! Maps from one finite field into another, and the way back.

use std::{fmt, sync::Arc};

use padic_core::{Stage, internal::base::checkpoint};

use super::{
    element::IntoElement,
    error::{Error, Result},
    values::{Element, Field, Poly},
};
use crate::{
    algorithm::reducer::Reducer,
    coefficient::Scalar,
    dense::Dense,
    field::{
        Memo,
        subfield::{Evaluator, least_root, relative_modulus},
    },
};

/// A homomorphism from GF(p^m) into GF(p^n), where m divides n; cheap to clone.
///
/// There are m of them, one for each root of the source's modulus. Two are equal when they are the
/// same map between the same fields. Costs are in operations in GF(p).
///
/// ```
/// use ffpoly::{Embedding, Field};
///
/// let (bytes, blocks) = (Field::extension(2, 8)?, Field::extension(2, 128)?);
/// let map = Embedding::new(&bytes, &blocks)?;
/// let product = map.apply(0x53)? * map.apply(0x02)?;
/// assert_eq!(map.preimage(&product)?, Some(bytes.element(0xa6)));
/// assert_eq!(map.preimage(&blocks.generator())?, None);
/// # Ok::<(), ffpoly::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("ffembed", "ffmap", "isomorphism", "subfield"))]
pub struct Embedding(Arc<Map>);

struct Map {
    source: Field,
    /// Of the source's generator.
    image: Element,
    evaluator: Memo<Evaluator>,
    /// The minimal polynomial over the source of the target's generator.
    relative_modulus: Memo<Reducer>,
}

fn check_fits(source: &Field, target: &Field) -> Result<()> {
    let fits = source.characteristic() == target.characteristic()
        && target.degree().is_multiple_of(source.degree());
    if fits { Ok(()) } else { Err(Error::NoEmbedding(source.clone(), target.clone())) }
}

impl Embedding {
    /// The canonical embedding, which is fixed for good: the identity between equal fields, and
    /// otherwise the one that gives the generator the least [number](Element::to_integer).
    ///
    /// The canonical embeddings from A to B and from B to C need not compose to the one from A to
    /// C. Where they must agree, build the third with [`then`](Self::then).
    ///
    /// It takes O(m²·n·log m + m·n²), and O(log p + log m) products of polynomials of degree m over
    /// the target.
    ///
    /// # Errors
    ///
    /// [`Error::NoEmbedding`], or [`Limit::Size`](padic_core::Limit::Size) if such a polynomial is
    /// too large.
    pub fn new(source: &Field, target: &Field) -> Result<Self> {
        check_fits(source, target)?;
        let image = match source.degree() {
            1 => target.zero(),
            _ if source == target => target.generator(),
            _ => target.wrap(least_root(source.polys(), target.polys())?),
        };
        Ok(Self::unchecked(source, image))
    }

    /// The embedding that sends the source's [`generator`](Field::generator) to `image`. The check
    /// takes O(√m) products in the target.
    ///
    /// # Errors
    ///
    /// [`Error::NoEmbedding`] or [`Error::NotAnImage`].
    ///
    /// ```
    /// # use ffpoly::{Embedding, Field};
    /// let field = Field::extension(7, 3)?;
    /// let frobenius = Embedding::with_image(&field, &field.generator().pow(7)?)?;
    /// assert_eq!(frobenius.apply(100)?, field.element(100).pow(7)?);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias("hom", "fffrobenius"))]
    pub fn with_image(source: &Field, image: &Element) -> Result<Self> {
        check_fits(source, &image.field)?;
        let target = image.field.polys();
        let is_root = match source.modulus() {
            None => image.is_zero(),
            Some(modulus) => Evaluator::new(target, &image.value, modulus.value.len(), 1)?
                .value(target, &modulus.value)
                .is_zero(),
        };
        match is_root {
            true => Ok(Self::unchecked(source, image.clone())),
            false => Err(Error::NotAnImage(source.clone(), image.clone())),
        }
    }

    fn unchecked(source: &Field, image: Element) -> Self {
        let (evaluator, relative_modulus) = Default::default();
        Self(Arc::new(Map { source: source.clone(), image, evaluator, relative_modulus }))
    }

    /// An embedding whose target's generator is known to have this minimal polynomial over `source`.
    pub(super) fn with_relative_modulus(source: &Field, image: Element, modulus: Dense) -> Self {
        let map = Self::unchecked(source, image);
        map.0.relative_modulus.get(|| Reducer::new(source.polys(), modulus));
        map
    }

    /// The smaller field.
    #[doc(alias = "domain")]
    pub fn source(&self) -> &Field {
        &self.0.source
    }

    /// The larger field.
    #[doc(alias = "codomain")]
    pub fn target(&self) -> &Field {
        &self.0.image.field
    }

    /// The image of the source's [`generator`](Field::generator), which determines the map.
    pub fn image_of_generator(&self) -> &Element {
        &self.0.image
    }

    /// The dimension n/m of the target over the source.
    pub fn degree(&self) -> usize {
        self.target().degree() / self.source().degree()
    }

    /// Whether each element is the same polynomial in the generator as its image.
    fn keeps_coefficients(&self) -> bool {
        let target = self.target().polys();
        self.source().degree() == 1
            || target.lift(&self.0.image.value) == target.over_prime_field().monomial(1)
    }

    /// The map on the values of elements.
    fn on_values(&self) -> Result<impl Fn(&Scalar) -> Scalar> {
        let (source, target) = (self.source().polys(), self.target().polys());
        let m = source.extension_degree();
        let build = || Evaluator::new(target, &self.0.image.value, m, m);
        let evaluator =
            (!self.keeps_coefficients()).then(|| self.0.evaluator.try_get(build)).transpose()?;
        Ok(move |a: &Scalar| match evaluator {
            Some(evaluator) => evaluator.value(target, &source.lift(a)),
            None => target.project(&source.lift(a)),
        })
    }

    /// The image of an element, in O(m·n). The first call also takes m products in the target.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`] unless it is in the source.
    pub fn apply(&self, a: impl IntoElement) -> Result<Element> {
        let a = a.into_element(self.source())?;
        Ok(self.target().wrap(self.on_values()?(&a.value)))
    }

    /// The image of a polynomial, at one [`apply`](Self::apply) for each coefficient.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`] unless it is over the source, or
    /// [`Limit::Size`](padic_core::Limit::Size).
    ///
    /// ```
    /// # use ffpoly::{Embedding, Field, Poly};
    /// let small = Field::extension(3, 2)?;
    /// let cubic = Poly::irreducible(&small, 3)?;
    /// let map = Embedding::new(&small, &Field::extension(3, 6)?)?;
    /// assert_eq!(map.apply_poly(&cubic)?.roots()?.len(), 3);
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    pub fn apply_poly(&self, f: &Poly) -> Result<Poly> {
        self.source().expect(&f.field)?;
        let (target, image) = (self.target().polys(), self.on_values()?);
        let mut list = Vec::with_capacity(target.words_for(target.check_degree(f.value.degree())?));
        for (done, c) in f.coefficients().enumerate() {
            report(done, f)?;
            list.extend_from_slice(&image(&c.value));
        }
        Ok(Poly { field: self.target().clone(), value: target.poly(list) })
    }

    /// The coordinates of an element of the target: the polynomial over the source, of degree below
    /// [`degree`](Self::degree), whose value at the target's generator is `a`.
    ///
    /// It takes the remainder of a polynomial of degree n over the source, and the first call a gcd
    /// of that size.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`] unless it is in the target, or
    /// [`Limit::Size`](padic_core::Limit::Size) if such a polynomial is too large.
    ///
    /// ```
    /// # use ffpoly::{Embedding, Field};
    /// let large = Field::extension(5, 6)?;
    /// let map = Embedding::new(&Field::extension(5, 2)?, &large)?;
    /// let coordinates = map.coordinates(&large.element(9999))?;
    /// assert_eq!(map.apply_poly(&coordinates)?.evaluate(large.generator())?, large.element(9999));
    /// # Ok::<(), ffpoly::Error>(())
    /// ```
    #[doc(alias = "ffmaprel")]
    pub fn coordinates(&self, a: &Element) -> Result<Poly> {
        self.target().expect(&a.field)?;
        let (source, target) = (self.source().polys(), self.target().polys());
        let value = if source.extension_degree() == 1 {
            target.lift(&a.value)
        } else if self.keeps_coefficients() {
            source.constant(&a.value)
        } else {
            source.check_degree(target.extension_degree())?;
            let modulus = self.0.relative_modulus.try_get(|| {
                relative_modulus(source, target, &self.0.image.value)
                    .map(|g| Reducer::new(source, g))
            })?;
            modulus.reduce(source, source.include(&target.lift(&a.value)))
        };
        Ok(Poly { field: self.source().clone(), value })
    }

    /// The element that maps to `a`, if there is one, at the cost of its
    /// [`coordinates`](Self::coordinates).
    ///
    /// # Errors
    ///
    /// Those of [`coordinates`](Self::coordinates).
    #[doc(alias("ffinvmap", "section"))]
    pub fn preimage(&self, a: &Element) -> Result<Option<Element>> {
        let coordinates = self.coordinates(a)?;
        Ok((coordinates.value.len() <= 1).then(|| coordinates.coefficient(0)))
    }

    /// The polynomial that maps to `f`, if there is one, at one [`preimage`](Self::preimage) for
    /// each coefficient.
    ///
    /// # Errors
    ///
    /// Those of [`coordinates`](Self::coordinates).
    pub fn preimage_poly(&self, f: &Poly) -> Result<Option<Poly>> {
        self.target().expect(&f.field)?;
        let mut preimages = Vec::new();
        for (done, c) in f.coefficients().enumerate() {
            report(done, f)?;
            let Some(preimage) = self.preimage(&c)? else { return Ok(None) };
            preimages.push(preimage);
        }
        Poly::new(self.source(), preimages).map(Some)
    }

    /// This map followed by `next`, at the cost of one [`apply`](Self::apply) of that.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`] unless `next` starts where this ends.
    #[doc(alias("compose", "ffcompomap"))]
    pub fn then(&self, next: &Self) -> Result<Self> {
        Ok(Self::unchecked(self.source(), next.apply(&self.0.image)?))
    }
}

/// Reports that so many coefficients of f have been mapped.
fn report(done: usize, f: &Poly) -> Result<()> {
    Ok(checkpoint(Stage::Enumeration, done, f.value.len())?)
}

padic_core::compared_by!(Embedding, |map| (map.source(), &map.0.image));

/// Writes the two fields, and the image of the generator if the source is not prime.
impl fmt::Display for Embedding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} into {}", self.source(), self.target())?;
        self.source().modulus().map_or(Ok(()), |_| write!(f, " by t -> {}", self.0.image))
    }
}

padic_core::debug_as_display!(Embedding);
