//! Factoring over Q_p.

use primepower::{
    IntPoly, Integer, Prime, field_discriminant_valuation, index_valuation, is_padic_irreducible,
    padic_factors, padic_fields, padic_shape,
};
use serde_json::{Value, json};

use crate::request::{Request, Result, strings};

/// The factors to some digits, and the index if there is one.
pub fn factor(request: &Request) -> Result<Value> {
    let (f, p) = (request.get::<IntPoly>("f")?, request.get::<Prime>("p")?);
    let digits = request.get("digits")?;
    let found = request.timed(|| padic_factors(&f, &p))?;
    let approximations = request.timed(|| found.approximate(digits))?;

    // The library leaves the leading coefficient exact.
    let (modulus, mut factors) = (p.pow(digits)?, Vec::new());
    for (factor, g) in found.factors().iter().zip(approximations) {
        let residues = g.coefficients()?.into_iter().map(|c| Integer::from(c % modulus.value()));
        let [e, f] = [factor.ramification_index(), factor.residue_degree()].map(|n| n.to_string());
        factors.push(json!([strings(residues), factor.multiplicity().to_string(), e, f]));
    }
    let index = found.index_valuation().map(|index| index.to_string());
    Ok(json!({ "factors": factors, "index": index }))
}

/// Everything that needs no digits.
pub fn shape(request: &Request) -> Result<Value> {
    let (f, p) = (request.get::<IntPoly>("f")?, request.get::<Prime>("p")?);
    let row = |shape: primepower::FactorShape| {
        let [e, f] = [shape.ramification_index(), shape.residue_degree()].map(|n| n as u64);
        strings([shape.multiplicity(), e, f])
    };
    let shapes: Value = request.timed(|| padic_shape(&f, &p))?.into_iter().map(row).collect();
    let irreducible = u8::from(request.timed(|| is_padic_irreducible(&f, &p))?);
    let mut answer = json!({ "factors": shapes, "irreducible": irreducible.to_string() });
    match request.timed(|| index_valuation(&f, &p)) {
        Err(padic_fields::Error::NotSquareFree) => return Ok(answer),
        index => answer["index"] = json!(index?.to_string()),
    }
    let discriminant = request.timed(|| field_discriminant_valuation(&f, &p))?;
    answer["discriminant"] = json!(discriminant.to_string());
    Ok(answer)
}
