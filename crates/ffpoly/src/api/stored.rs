//! The serde forms of this crate's types. They are frozen: see `docs/formats.md`.

use padic_core::{
    Prime,
    internal::base::{Number, require},
    stored_as,
};
use serde::{Deserialize, Serialize};

use super::{
    embedding::Embedding,
    error::Result,
    poly::PolyFactorization,
    residue::{Residue, ResiduePoly, ResidueRing},
    tower::FieldExtension,
    values::{Element, Field, Poly},
};
use crate::dense::Polys;

fn numbers(f: &Poly) -> Vec<Number> {
    f.coefficients().map(|c| Number(c.to_integer())).collect()
}

fn element(field: &Field, Number(n): Number) -> Result<Element> {
    require(n >= 0 && n < field.order(), "an element's number is below the order of its field")?;
    Ok(field.element(n))
}

/// Reads coefficients once they are known to fit, since a few bytes may stand for a long zero.
pub(super) fn elements<S, T>(
    ring: &Polys,
    stored: Vec<S>,
    element: impl Fn(S) -> Result<T>,
) -> Result<Vec<T>> {
    ring.check_degree(stored.len().saturating_sub(1))?;
    stored.into_iter().map(element).collect()
}

fn poly(field: &Field, coefficients: Vec<Number>) -> Result<Poly> {
    Poly::new(field, elements(field.polys(), coefficients, |n| element(field, n))?)
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Field", deny_unknown_fields)]
struct StoredField {
    characteristic: Prime,
    modulus: Option<Vec<Number>>,
}

stored_as!(
    Field,
    StoredField,
    |field| StoredField {
        characteristic: field.characteristic().clone(),
        modulus: field.modulus().map(numbers)
    },
    |StoredField { characteristic, modulus }| {
        let base = Field::from(&characteristic);
        modulus.map_or(Ok(base.clone()), |modulus| Field::with_modulus(&poly(&base, modulus)?))
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Element", deny_unknown_fields)]
struct StoredElement {
    field: Field,
    number: Number,
}

stored_as!(
    Element,
    StoredElement,
    |a| StoredElement { field: a.field().clone(), number: Number(a.to_integer()) },
    |stored| element(&stored.field, stored.number)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Poly", deny_unknown_fields)]
struct StoredPoly {
    field: Field,
    coefficients: Vec<Number>,
}

stored_as!(
    Poly,
    StoredPoly,
    |f| StoredPoly { field: f.field().clone(), coefficients: numbers(f) },
    |stored| poly(&stored.field, stored.coefficients)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "FieldExtension", deny_unknown_fields)]
struct StoredExtension {
    base: Field,
    modulus: Vec<Number>,
}

stored_as!(
    FieldExtension,
    StoredExtension,
    |top| StoredExtension { base: top.base().clone(), modulus: numbers(top.modulus()) },
    |stored| FieldExtension::new(&poly(&stored.base, stored.modulus)?)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Embedding", deny_unknown_fields)]
struct StoredEmbedding {
    source: Field,
    target: Field,
    image: Number,
}

stored_as!(
    Embedding,
    StoredEmbedding,
    |map| StoredEmbedding {
        source: map.source().clone(),
        target: map.target().clone(),
        image: Number(map.image_of_generator().to_integer()),
    },
    |stored| Embedding::with_image(&stored.source, &element(&stored.target, stored.image)?)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "PolyFactorization", deny_unknown_fields)]
struct StoredFactors {
    field: Field,
    unit: Number,
    factors: Vec<(Vec<Number>, usize)>,
}

stored_as!(
    PolyFactorization,
    StoredFactors,
    |all| StoredFactors {
        field: all.unit.field().clone(),
        unit: Number(all.unit.to_integer()),
        factors: all.factors.iter().map(|(g, multiplicity)| (numbers(g), *multiplicity)).collect(),
    },
    |StoredFactors { field, unit, factors }| {
        let unit = element(&field, unit)?;
        require(!unit.is_zero(), "the unit is not zero")?;
        let factors = factors.into_iter().map(|(g, multiplicity)| {
            let g = poly(&field, g)?;
            require(
                multiplicity > 0 && g == g.monic() && g.is_irreducible()?,
                "each factor is monic and irreducible, and occurs",
            )?;
            Ok((g, multiplicity))
        });
        let factors: Vec<_> = factors.collect::<Result<_>>()?;
        let key =
            |g: &Poly| (g.degree(), Vec::from_iter(g.coefficients().rev().map(|c| c.to_integer())));
        require(
            factors.is_sorted_by(|a, b| key(&a.0) < key(&b.0)),
            "the factors are distinct and in order",
        )?;
        Ok(PolyFactorization { unit, factors })
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "ResidueRing", deny_unknown_fields)]
struct StoredRing {
    modulus: Number,
}

stored_as!(
    ResidueRing,
    StoredRing,
    |ring| StoredRing { modulus: Number::of(ring.modulus()) },
    |stored| ResidueRing::new(stored.modulus.0)
);

fn residue(ring: &ResidueRing, Number(n): Number) -> Result<Residue> {
    require(n >= 0 && n < *ring.modulus(), "a residue is at least 0 and below its modulus")?;
    Ok(ring.element(n))
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Residue", deny_unknown_fields)]
struct StoredResidue {
    modulus: Number,
    residue: Number,
}

stored_as!(
    Residue,
    StoredResidue,
    |a| StoredResidue { modulus: Number::of(a.ring().modulus()), residue: Number(a.to_integer()) },
    |stored| residue(&ResidueRing::new(stored.modulus.0)?, stored.residue)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "ResiduePoly", deny_unknown_fields)]
struct StoredResiduePoly {
    modulus: Number,
    coefficients: Vec<Number>,
}

stored_as!(
    ResiduePoly,
    StoredResiduePoly,
    |f| StoredResiduePoly {
        modulus: Number::of(f.ring().modulus()),
        coefficients: f.coefficients().map(|c| Number(c.to_integer())).collect(),
    },
    |stored| {
        let ring = ResidueRing::new(stored.modulus.0)?;
        let coefficients = elements(ring.polys(), stored.coefficients, |n| residue(&ring, n))?;
        ResiduePoly::new(&ring, coefficients)
    }
);
