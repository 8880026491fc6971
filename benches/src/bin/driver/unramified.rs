//! Functions of the numbers of an unramified field.

use primepower::{
    IntPoly, Integer, Qadic, Rational, UnramifiedField, ffpoly::GaloisElement, padic_fields,
};
use primepower_benches::rows::Job;
use serde_json::{Value, json};

use crate::request::{Request, Result, strings};

/// The field of a request's `p` and `modulus`.
pub fn field(request: &Request) -> Result<UnramifiedField> {
    let modulus = IntPoly::from_coefficients(request.integers("modulus")?);
    Ok(UnramifiedField::with_modulus(request.get::<Integer>("p")?, &modulus)?)
}

/// One function of many numbers, which are built and read back outside the time.
pub fn map(request: &Request) -> Result<Value> {
    let (field, digits) = (field(request)?, i64::from(request.get::<u32>("digits")?));
    let mut numbers = Vec::new();
    for coefficients in request.rows("values")? {
        numbers.push(Qadic::new(&field, coefficients, digits)?);
    }
    let in_field = |function: fn(&Qadic) -> padic_fields::Result<Qadic>| {
        each(request, &numbers, function, |y| Ok(y.truncate(digits)?.lift()?))
    };
    let in_base = |function: fn(&Qadic) -> padic_fields::Result<primepower::Padic>| {
        each(request, &numbers, function, |y| Ok(vec![y.truncate(digits)?.lift()?]))
    };
    let in_ring = |function: fn(&GaloisElement) -> padic_fields::Result<GaloisElement>| {
        let ring = field.galois_ring(digits as u64)?;
        let elements =
            request.rows("values")?.into_iter().map(|x| ring.element_from_coefficients(x));
        let spell = |y: &GaloisElement| Ok(y.coefficients().into_iter().map(Into::into).collect());
        each(request, &Vec::from_iter(elements), function, spell)
    };
    match request.get::<String>("function")?.as_str() {
        "iterate" => in_ring(|x| Ok((0..Job::ITERATIONS).fold(x.clone(), |y, _| &y * &y + x))),
        "inverse" => in_ring(|x| Ok(x.inverse()?)),
        "frobenius" => in_field(Qadic::frobenius),
        "teichmuller" => in_field(Qadic::teichmuller),
        "log" => in_field(Qadic::log),
        "exp" => in_field(Qadic::exp),
        "sqrt" => in_field(Qadic::sqrt),
        "norm" => in_base(Qadic::norm),
        "trace" => in_base(|x| Ok(x.trace())),
        other => Err(format!("unknown function '{other}'").into()),
    }
}

/// Times a function of each argument, and then spells out the results.
fn each<X, Y>(
    request: &Request,
    arguments: &[X],
    function: fn(&X) -> padic_fields::Result<Y>,
    spell: impl Fn(&Y) -> Result<Vec<Rational>>,
) -> Result<Value> {
    let results = request
        .timed(|| arguments.iter().map(function).collect::<padic_fields::Result<Vec<_>>>())?;
    let values = results.iter().map(|y| spell(y).map(strings)).collect::<Result<Value>>()?;
    Ok(json!({ "values": values }))
}
