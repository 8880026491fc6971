//! Roots in Galois rings and in unramified fields.

use primepower::{NumberFieldPoly, ffpoly::GaloisPoly};
use serde_json::{Value, json};

use crate::{
    request::{Request, Result, strings},
    unramified::field,
};

pub fn galois(request: &Request) -> Result<Value> {
    let ring = field(request)?.galois_ring(request.get("k")?)?;
    let rows = request.rows("coefficients")?.into_iter();
    let f = GaloisPoly::new(&ring, rows.map(|c| ring.element_from_coefficients(c)))?;
    let roots = request.timed(|| primepower::galois_roots(&f))?;
    let count = request.timed(|| roots.count());
    let classes = roots.classes().iter().map(|class| {
        json!([strings(class.residue().coefficients()), class.exponent().to_string()])
    });
    Ok(json!({ "count": count.to_string(), "classes": classes.collect::<Value>() }))
}

pub fn unramified(request: &Request) -> Result<Value> {
    let (field, digits) = (field(request)?, request.get("digits")?);
    let f = NumberFieldPoly::new(&field, request.rows("coefficients")?)?;
    let roots = request.timed(|| f.roots())?.into_iter().map(|root| {
        let unit = request.timed(|| root.approximate(digits))?.unit();
        Ok(json!([
            root.valuation().finite().map(|v| v.to_string()),
            strings(unit.unwrap_or_else(|| vec![0.into(); field.degree()])),
            root.multiplicity().to_string()
        ]))
    });
    Ok(json!({ "roots": roots.collect::<Result<Value>>()? }))
}
