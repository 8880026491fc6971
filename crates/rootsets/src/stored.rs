//! The serde forms of this crate's types. They are frozen: see `docs/formats.md`.

use std::{
    collections::{BTreeMap, HashSet},
    sync::Arc,
};

use ffpoly::{GaloisElement, GaloisRing, internal::Coordinates};
use padic_core::{
    IntPoly, NewtonPolygon, Prime, PrimePower,
    internal::{
        base::{Number, check_list, require},
        ring::power,
    },
    stored_as,
};
use serde::{Deserialize, Serialize};

use crate::{
    GaloisRootSet, PadicRoot, ResidueClass, Result, RootSet, RootsModN, Trunk, WholeTrunk,
    isolated::{Place, StoredPlace},
    source::Source,
};

#[derive(Serialize, Deserialize)]
#[serde(rename = "ResidueClass", deny_unknown_fields)]
struct StoredClass {
    residue: Number,
    modulus: PrimePower,
}

stored_as!(
    ResidueClass,
    StoredClass,
    |class| StoredClass { residue: Number::of(class.residue()), modulus: class.modulus().clone() },
    |stored| Ok(ResidueClass::new(stored.residue.0, &stored.modulus))
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "RootSet", deny_unknown_fields)]
struct StoredSet {
    modulus: PrimePower,
    classes: Vec<(Number, u64)>,
}

stored_as!(
    RootSet,
    StoredSet,
    |set| StoredSet {
        modulus: set.modulus().clone(),
        classes: set
            .classes()
            .iter()
            .map(|class| (Number::of(class.residue()), class.exponent()))
            .collect(),
    },
    |stored| RootSet::from_classes(
        &stored.modulus,
        stored.classes.into_iter().map(|(r, e)| (r.0, e))
    )
);

stored_as!(
    RootsModN,
    Vec<RootSet>,
    |roots| roots.components().to_vec(),
    RootsModN::from_components
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "GaloisRootSet", deny_unknown_fields)]
struct StoredGaloisSet {
    ring: GaloisRing,
    classes: Vec<(Vec<Number>, u64)>,
}

stored_as!(
    GaloisRootSet,
    StoredGaloisSet,
    |set| {
        let numbers = |x: &GaloisElement| x.coefficients().into_iter().map(Number).collect();
        let classes = set.classes().iter().map(|c| (numbers(c.residue()), c.exponent())).collect();
        StoredGaloisSet { ring: set.ring().clone(), classes }
    },
    |StoredGaloisSet { ring, classes }| {
        GaloisRootSet::from_disjoint(&ring, disjoint_classes(&ring, classes)?)
    }
);

/// Stored classes, once they are known to be reduced and disjoint.
fn disjoint_classes(
    ring: &GaloisRing,
    mut stored: Vec<(Vec<Number>, u64)>,
) -> Result<Vec<(Coordinates, u64)>> {
    check_list(stored.len() as u128 * ring.degree() as u128, ring.characteristic())?;
    stored.sort_by_key(|&(_, exponent)| exponent);
    let (mut moduli, mut seen) = (BTreeMap::new(), HashSet::new());
    for (numbers, exponent) in stored {
        require(exponent <= ring.precision(), "no class is finer than the ring's precision")?;
        let modulus = moduli.entry(exponent).or_insert_with(|| power(ring.prime(), exponent));
        let is_reduced = |Number(c): &Number| !c.is_negative() && c < modulus;
        require(
            numbers.len() == ring.degree() && numbers.iter().all(is_reduced),
            "a residue has m coefficients, each at least 0 and below the modulus of its class",
        )?;
        let residue = Coordinates::new(numbers.into_iter().map(|c| c.0).collect());
        let is_seen = |(&e, modulus)| seen.contains(&(residue.clone().map(|c| c % modulus), e));
        require(!moduli.iter().any(is_seen), "the classes are disjoint")?;
        seen.insert((residue, exponent));
    }
    Ok(seen.into_iter().collect())
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Trunk", deny_unknown_fields)]
struct StoredTrunk {
    polynomial: IntPoly,
    prime: Prime,
    depth: u64,
}

stored_as!(
    Trunk,
    StoredTrunk,
    |trunk| StoredTrunk {
        polynomial: trunk.polynomial().clone(),
        prime: trunk.prime().clone(),
        depth: trunk.depth()
    },
    |stored| Trunk::new(&stored.polynomial, &stored.prime, stored.depth)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "WholeTrunk", deny_unknown_fields)]
struct StoredWholeTrunk {
    polynomial: IntPoly,
    prime: Prime,
}

stored_as!(
    WholeTrunk,
    StoredWholeTrunk,
    |trunk| StoredWholeTrunk {
        polynomial: trunk.polynomial().clone(),
        prime: trunk.prime().clone()
    },
    |stored| WholeTrunk::new(&stored.polynomial, &stored.prime)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "PadicRoot", deny_unknown_fields)]
struct StoredRoot {
    prime: Prime,
    polynomial: IntPoly,
    multiplicity: Number,
    place: Option<StoredPlace<Number>>,
}

stored_as!(
    PadicRoot,
    StoredRoot,
    |root| StoredRoot {
        prime: root.prime().clone(),
        polynomial: root.polynomial().clone(),
        multiplicity: Number::of(root.multiplicity()),
        place: root.place().map(|place| StoredPlace::of(place, |centre| Number::of(centre))),
    },
    |StoredRoot { prime: p, polynomial: f, multiplicity: Number(multiplicity), place }| {
        let place =
            place.map(|place| place.open(|Number(unit)| Result::<_>::Ok(unit))).transpose()?;
        require(multiplicity > 0, "a multiplicity is positive")?;
        let is_root =
            place.as_ref().map_or(Ok(f == IntPoly::x()), |place| isolates(place, &f, &p))?;
        require(is_root, "the place isolates a simple root of the polynomial")?;
        Ok(PadicRoot::new(p, Arc::new(f), multiplicity, place))
    }
);

/// Whether the place is that of a simple root of f.
fn isolates(place: &Place, f: &IntPoly, p: &Prime) -> Result<bool> {
    let is_slope = NewtonPolygon::new(f, p).root_valuations().any(|v| v == place.valuation);
    Ok(is_slope && place.isolates(&Source::scaled(f, p, place.valuation))?)
}
