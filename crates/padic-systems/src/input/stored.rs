//! The serde forms of polynomials and systems. They are frozen: see `docs/formats.md`.

use padic_core::{
    internal::{
        base::{Number, require},
        text::Variables,
    },
    stored_as,
};
use serde::{Deserialize, Serialize};

use super::{polynomial::IntMultiPoly, system::System};
use crate::{
    Result,
    multi::{Monomial, MultiPoly},
};

/// Each term is a coefficient, with pairs of a variable's place and its exponent.
type Terms = Vec<(Number, Vec<(usize, u64)>)>;

fn written(poly: &MultiPoly) -> Terms {
    poly.terms().iter().map(|(monomial, c)| (Number::of(c), monomial.powers().collect())).collect()
}

fn read(terms: Terms, variables: usize) -> Result<MultiPoly> {
    let mut sum = Vec::with_capacity(terms.len());
    for (c, powers) in terms {
        let are_listed = powers.iter().all(|&(variable, _)| variable < variables);
        require(are_listed, "each variable of a term is in the list of variables")?;
        sum.push((Monomial::from_powers(powers)?, c.0));
    }
    Ok(MultiPoly::from_terms(sum))
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "IntMultiPoly", deny_unknown_fields)]
struct StoredPolynomial {
    variables: Vec<String>,
    terms: Terms,
}

stored_as!(
    IntMultiPoly,
    StoredPolynomial,
    |f| StoredPolynomial { variables: f.variables().to_vec(), terms: written(f.poly()) },
    |stored| {
        let names = Variables::new(&stored.variables)?.into_spellings();
        Ok(IntMultiPoly::named(&read(stored.terms, names.len())?, &names))
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "System", deny_unknown_fields)]
struct StoredSystem {
    variables: Vec<String>,
    equations: Vec<Terms>,
}

stored_as!(
    System,
    StoredSystem,
    |system| StoredSystem {
        variables: system.variables().to_vec(),
        equations: system.polys().iter().map(written).collect(),
    },
    |StoredSystem { variables, equations }| {
        let polys = equations.into_iter().map(|terms| read(terms, variables.len()));
        Ok(System::numbered(Variables::new(&variables)?, polys.collect::<Result<_>>()?))
    }
);
