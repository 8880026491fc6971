//! One function for each `op`.

use primepower::{
    Census, ClassOrdering, IntPoly, Integer, IntegerSet, POrdering, PadicRoot, Prime, Solutions,
    Trunk, WholeTrunk, padic_sparse,
};
use serde_json::{Value, json};

use crate::request::{Request, Result, counted_roots, strings};

/// A row of decimal strings.
macro_rules! row {
    ($($value:expr),*) => { json!([$($value.to_string()),*]) };
}

pub fn answer(request: &Request) -> Result<Value> {
    match request.get::<String>("op")?.as_str() {
        "roots" => roots(request),
        "roots_mod_n" => roots_mod_n(request),
        "congruence" => crate::text::congruence(request),
        "field_text" => crate::text::field_text(request),
        "padic_text" => crate::text::padic_text(request),
        "field_roots" => crate::fields::field_roots(request),
        "system" => crate::systems::solve(request),
        "system_padic" => crate::systems::solubility(request),
        "trunk" => trunk(request),
        "factor" => crate::fields::factor(request),
        "factor_integer" => crate::integers::factor(request),
        "factor_gfq" => crate::fields::factor_gfq(request),
        "order" => crate::fields::order(request),
        "roots_gfq" => crate::fields::roots_gfq(request),
        "irreducible" => crate::fields::irreducible(request),
        "lift_factors" => crate::fields::lift_factors(request),
        "poly_mod_n" => crate::residues::arithmetic(request),
        "gcd_mod_n" => crate::residues::gcd(request),
        "count_p2" => count_p2(request),
        "poincare" => poincare(request),
        "padic_roots" => padic_roots(request, primepower::padic_roots),
        "padic" => crate::padics::value(request),
        "padic_factor" => crate::local::factor(request),
        "padic_shape" => crate::local::shape(request),
        "padic_map" => crate::padics::map(request),
        "galois_roots" => crate::extension_roots::galois(request),
        "unramified_roots" => crate::extension_roots::unramified(request),
        "unramified_map" => crate::unramified::map(request),
        "p_ordering" => p_ordering(request),
        "p_ordering_classes" => p_ordering_classes(request),
        "factorials" => factorials(request),
        "root_sets" => root_sets(request),
        "sparse_roots" => padic_roots(request, padic_sparse::padic_roots),
        "nth_root" => crate::radicals::nth_root(request),
        "sparse_count" => sparse_count(request),
        "discrete_log" => crate::toolkit::discrete_log(request),
        "field_element" => crate::toolkit::field_element(request),
        "recurrence" => crate::toolkit::recurrence(request),
        "conway" => crate::toolkit::conway(request),
        "permutation_inverse" => crate::toolkit::permutation_inverse(request),
        other => Err(format!("unknown op '{other}'").into()),
    }
}

fn roots(request: &Request) -> Result<Value> {
    let (f, modulus) = (request.get("f")?, request.modulus()?);
    let roots = request.timed(|| primepower::roots_mod_prime_power(&f, &modulus))?;
    let count = request.timed(|| roots.count());
    let classes: Value =
        roots.classes().iter().map(|class| row![class.residue(), class.exponent()]).collect();
    Ok(json!({ "count": count.to_string(), "classes": classes }))
}

fn roots_mod_n(request: &Request) -> Result<Value> {
    let (f, n) = (request.get("f")?, request.get::<Integer>("n")?);
    counted_roots(request, &request.timed(|| Solutions::new(&f, n))?)
}

fn trunk(request: &Request) -> Result<Value> {
    let (f, p, depth) = (request.get("f")?, request.get("p")?, request.get("depth")?);
    let trunk = request.timed(|| Trunk::new(&f, &p, depth))?;
    let facts =
        trunk.vertices().map(|v| (v.residue(), v.level(), v.thickness(), v.residual_degree()));
    let facts: Vec<_> = request.timed(|| facts.collect());
    Ok(json!({ "vertices": facts.iter().map(|(r, k, t, s)| row![r, k, t, s]).collect::<Value>() }))
}

fn count_p2(request: &Request) -> Result<Value> {
    let (f, p) = (request.get("f")?, request.get("p")?);
    let found = request.timed(|| primepower::count_mod_p_squared(&f, &p))?;
    Ok(json!({ "count": found.count().to_string() }))
}

fn poincare(request: &Request) -> Result<Value> {
    let (f, p) = (request.get("f")?, request.get("p")?);
    let series = request.timed(|| WholeTrunk::new(&f, &p)?.poincare_series())?;
    let (numerator, denominator) =
        (series.numerator().coefficients()?, series.denominator().coefficients()?);
    Ok(json!({ "numerator": strings(numerator), "denominator": strings(denominator) }))
}

fn padic_roots<E: std::error::Error + 'static>(
    request: &Request,
    solver: fn(&IntPoly, &Prime) -> std::result::Result<Vec<PadicRoot>, E>,
) -> Result<Value> {
    let (f, p, digits) = (request.get("f")?, request.get("p")?, request.get("digits")?);
    let roots = request.timed(|| solver(&f, &p))?.into_iter().map(|root| {
        let value = request.timed(|| root.approximate(digits))?;
        let valuation = root.valuation().finite().map(|v| v.to_string());
        Ok(json!([
            valuation,
            value.unit().unwrap_or(&Integer::ZERO).to_string(),
            root.multiplicity().to_string()
        ]))
    });
    Ok(json!({ "roots": roots.collect::<Result<Value>>()? }))
}

fn p_ordering(request: &Request) -> Result<Value> {
    let (set, p) = (request.integers("set")?, request.get("p")?);
    let ordering = request.timed(|| POrdering::new(set, &p))?;
    Ok(
        json!({ "ordering": strings(ordering.elements()), "sequence": strings(ordering.p_sequence()) }),
    )
}

fn p_ordering_classes(request: &Request) -> Result<Value> {
    let (modulus, length) = (request.modulus()?, request.get("length")?);
    let class = |row: Vec<Integer>| match &row[..] {
        [r, e] => Some((r.clone(), e.to_u64()?)),
        _ => None,
    };
    let classes: Option<Vec<_>> = request.rows("classes")?.into_iter().map(class).collect();
    let classes = classes.ok_or("a class is [residue, exponent]")?;
    let ordering = request.timed(|| ClassOrdering::modulo(&modulus, classes))?;
    let (elements, sequence): (Vec<_>, Vec<_>) = request.timed(|| ordering.take(length).unzip());
    Ok(json!({ "ordering": strings(elements), "sequence": strings(sequence) }))
}

fn factorials(request: &Request) -> Result<Value> {
    let members = std::collections::BTreeSet::from_iter(request.integers("set")?);
    let values = request.timed(|| IntegerSet::from_members(&members)?.factorials(members.len()))?;
    Ok(json!({ "values": strings(values) }))
}

fn root_sets(request: &Request) -> Result<Value> {
    let modulus = request.modulus()?;
    let per_class = request.timed(|| Census::new(&modulus).map(|census| census.per_class()))?;
    Ok(json!({ "per_class": per_class.to_string() }))
}

fn sparse_count(request: &Request) -> Result<Value> {
    let (f, p) = (request.get("f")?, request.get("p")?);
    Ok(json!({ "count": request.timed(|| padic_sparse::count_padic_roots(&f, &p))?.to_string() }))
}
