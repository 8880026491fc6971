//! The operations on single elements, sequences and permutations.

use primepower::{Field, Integer, Poly, Prime};
use serde_json::{Value, json};

use crate::{
    fields::extension,
    request::{Request, Result, strings},
};

pub fn discrete_log(request: &Request) -> Result<Value> {
    let [base, target, n] = ["base", "target", "n"].map(|name| request.get::<Integer>(name));
    let (base, target, n) = (base?, target?, n?);
    let exponent = request.timed(|| primepower::discrete_log(base, target, n))?;
    Ok(json!({ "exponent": exponent.map(|e| e.to_string()) }))
}

pub fn field_element(request: &Request) -> Result<Value> {
    let a = extension(request)?.element_from_coefficients(request.integers("element")?);
    let index = request.get::<Integer>("e")?;
    let roots = request.timed(|| a.nth_roots(index)?.to_sorted_vec())?;
    Ok(json!({
        "trace": request.timed(|| a.trace()).to_string(),
        "norm": request.timed(|| a.norm())?.to_string(),
        "order": request.timed(|| a.multiplicative_order())?.to_string(),
        "minimal_polynomial": strings(request.timed(|| a.minimal_polynomial())?.coefficients()),
        "roots": roots.iter().map(|root| strings(root.coefficients())).collect::<Value>(),
    }))
}

pub fn recurrence(request: &Request) -> Result<Value> {
    let (field, terms) = (Field::from(&request.get::<Prime>("p")?), request.integers("sequence")?);
    let f = request.timed(|| Poly::minimal_recurrence(&field, terms))?;
    Ok(json!({ "polynomial": strings(f.coefficients()) }))
}

pub fn conway(request: &Request) -> Result<Value> {
    let (p, degree) = (request.get("p")?, request.get("degree")?);
    Ok(json!({ "modulus": strings(request.timed(|| Poly::conway(&p, degree))?.coefficients()) }))
}

pub fn permutation_inverse(request: &Request) -> Result<Value> {
    let (f, modulus) = (request.get("f")?, request.modulus()?);
    let Some(inverse) = request.timed(|| primepower::permutation_inverse(&f, &modulus))? else {
        return Ok(json!({ "permutation": "0" }));
    };
    let values = request.integers("points")?.into_iter().map(|x| inverse.evaluate_mod(x, &modulus));
    let values = values.collect::<std::result::Result<Vec<_>, _>>()?;
    Ok(json!({ "permutation": "1", "values": strings(values) }))
}
