//! The serde forms of exact polynomials and their roots. They are frozen: see `docs/formats.md`.

use std::sync::Arc;

use ffpoly::internal::Coordinates;
use padic_core::{
    internal::base::{Number, require},
    stored_as,
};
use rootsets::internal::{Scalable, StoredPlace, UnramifiedPoly};
use rug::Integer;
use serde::{Deserialize, Serialize};

use super::{packing::Packing, poly::NumberFieldPoly, root::QadicRoot};
use crate::{Result, UnramifiedField};

/// The m coefficients of a polynomial in t.
fn padded(field: &UnramifiedField, coordinates: &[Integer]) -> Vec<Number> {
    let zeros = std::iter::repeat(const { &Integer::ZERO });
    coordinates.iter().chain(zeros).take(field.degree()).map(Number::of).collect()
}

fn coordinates(field: &UnramifiedField, numbers: Vec<Number>) -> Result<Vec<Integer>> {
    require(
        numbers.len() == field.degree(),
        "an element has as many numbers as the field's degree",
    )?;
    Ok(numbers.into_iter().map(|c| c.0).collect())
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "NumberFieldPoly", deny_unknown_fields)]
struct StoredPoly {
    field: UnramifiedField,
    terms: Vec<(Vec<Number>, Number)>,
    denominator: Number,
}

stored_as!(
    NumberFieldPoly,
    StoredPoly,
    |f| StoredPoly {
        field: f.field().clone(),
        terms: Vec::from_iter(
            (f.packing().unpack(&f.numerator).into_iter())
                .map(|(exponent, c)| (padded(f.field(), &c), Number(exponent)))
        ),
        denominator: Number::of(&f.denominator),
    },
    |StoredPoly { field, terms, denominator: Number(denominator) }| {
        let term = |(c, Number(exponent)): (_, Number)| {
            require(!exponent.is_negative(), "no exponent is negative")?;
            Ok((exponent, coordinates(&field, c)?))
        };
        let terms = terms.into_iter().map(term).collect::<Result<Vec<_>>>()?;
        let numerator = Packing::of(&field).pack(terms)?;
        require(
            denominator > 0 && numerator.content().gcd(&denominator) == 1,
            "the denominator is positive, and prime to the content of the terms",
        )?;
        Ok(NumberFieldPoly::from_fraction(&field, numerator, denominator))
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "QadicRoot", deny_unknown_fields)]
struct StoredRoot {
    polynomial: NumberFieldPoly,
    multiplicity: Number,
    place: Option<StoredPlace<Vec<Number>>>,
}

stored_as!(
    QadicRoot,
    StoredRoot,
    |root| StoredRoot {
        polynomial: root.polynomial(),
        multiplicity: Number::of(root.multiplicity()),
        place: (root.place())
            .map(|place| StoredPlace::of(place, |centre| padded(root.field(), centre.as_slice()))),
    },
    |StoredRoot { polynomial, multiplicity: Number(multiplicity), place }| {
        let field = polynomial.field();
        require(multiplicity > 0, "a multiplicity is positive")?;
        require(polynomial.denominator == 1, "the polynomial of a root has no denominator")?;
        let Some(place) = place else {
            let zero = QadicRoot::zero(field, multiplicity);
            require(zero.polynomial() == polynomial, "only the root of x has no place")?;
            return Ok(zero);
        };
        let place = place.open(|unit| coordinates(field, unit).map(Coordinates::new))?;
        let valuation = place.valuation;
        let terms = polynomial.packing().terms(&polynomial.numerator)?;
        let f = UnramifiedPoly::new(field.integers(), terms);
        require(
            f.root_valuations()?.contains(&valuation) && place.isolates(&f.source(valuation))?,
            "the place isolates a simple root of the polynomial",
        )?;
        Ok(QadicRoot::new(field, Arc::new(f), multiplicity, Some(place)))
    }
);
