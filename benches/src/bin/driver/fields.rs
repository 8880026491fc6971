//! The operations over finite fields.

use primepower::{Field, Method, Poly, Prime};
use serde_json::{Value, json};

use crate::request::{Request, Result, strings};

pub fn extension(request: &Request) -> Result<Field> {
    let base = Field::from(&request.get::<Prime>("p")?);
    Ok(Field::with_modulus(&Poly::new(&base, request.integers("modulus")?)?)?)
}

fn extension_poly(request: &Request) -> Result<Poly> {
    let field = extension(request)?;
    let coefficients =
        request.rows("coefficients")?.into_iter().map(|c| field.element_from_coefficients(c));
    Ok(Poly::new(&field, coefficients)?)
}

fn field_poly(request: &Request) -> Result<Poly> {
    let field = Field::from(&request.get::<Prime>("p")?);
    Ok(Poly::parse(&field, &request.get::<String>("f")?)?)
}

pub fn field_roots(request: &Request) -> Result<Value> {
    let f = field_poly(request)?;
    let roots = request.timed(|| f.roots())?;
    Ok(
        json!({ "roots": roots.iter().map(|(root, m)| strings([root.to_string(), m.to_string()])).collect::<Value>() }),
    )
}

pub fn factor(request: &Request) -> Result<Value> {
    let f = field_poly(request)?;
    let method = match request.get::<String>("method")?.as_str() {
        "auto" => Method::Auto,
        "berlekamp" => Method::Berlekamp,
        "cantor_zassenhaus" => Method::CantorZassenhaus,
        other => return Err(format!("unknown method '{other}'").into()),
    };
    let factored = request.timed(|| f.factor_with(method))?;
    let factors =
        factored.factors().iter().map(|(g, m)| json!([strings(g.coefficients()), m.to_string()]));
    Ok(json!({ "unit": factored.unit().to_string(), "factors": factors.collect::<Value>() }))
}

pub fn factor_gfq(request: &Request) -> Result<Value> {
    let f = extension_poly(request)?;
    let factored = request.timed(|| f.factor())?;
    let lists = |g: &Poly| g.coefficients().map(|c| strings(c.coefficients())).collect::<Value>();
    let factors = factored.factors().iter().map(|(g, m)| json!([lists(g), m.to_string()]));
    Ok(json!({ "factors": factors.collect::<Value>() }))
}

pub fn order(request: &Request) -> Result<Value> {
    let f = field_poly(request)?;
    Ok(json!({ "order": request.timed(|| f.order())?.to_string() }))
}

pub fn roots_gfq(request: &Request) -> Result<Value> {
    let f = extension_poly(request)?;
    let roots = request.timed(|| f.roots())?;
    let rows = roots.iter().map(|(root, m)| json!([strings(root.coefficients()), m.to_string()]));
    Ok(json!({ "roots": rows.collect::<Value>() }))
}

pub fn irreducible(request: &Request) -> Result<Value> {
    let f = field_poly(request)?;
    Ok(json!({ "irreducible": u8::from(request.timed(|| f.is_irreducible())?).to_string() }))
}

pub fn lift_factors(request: &Request) -> Result<Value> {
    let (f, image, modulus) = (request.get("f")?, field_poly(request)?, request.modulus()?);
    let factored = request.timed(|| image.factor())?;
    let factors = Vec::from_iter(factored.factors().iter().map(|(g, _)| g.clone()));
    let (lifted, _) = request.timed(|| primepower::hensel_lift_factors(&f, &factors, &modulus))?;
    let lists = lifted.iter().map(|g| Ok(strings(g.coefficients()?)));
    Ok(json!({ "factors": lists.collect::<Result<Value>>()? }))
}
