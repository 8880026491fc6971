//! Elements, sequences and Conway polynomials, against their definitions.

mod conway;
mod elements;
mod known_primes;
mod polynomials;

use ffpoly::{Element, Field, Integer, Prime};

fn field(p: &str, degree: usize) -> Field {
    Field::extension(p.parse::<Prime>().unwrap(), degree).unwrap()
}

fn small_fields() -> impl Iterator<Item = Field> {
    [("2", 1), ("3", 1), ("17", 1), ("2", 4), ("2", 6), ("3", 3), ("5", 2), ("7", 2), ("3", 4)]
        .into_iter()
        .map(|(p, degree)| field(p, degree))
}

/// One of each way to store an element.
fn large_fields() -> impl Iterator<Item = Field> {
    let extensions = [("2", 60), ("2", 128), ("2", 150), ("3", 40), ("65537", 4), ("2^61 - 1", 2)];
    let others = [("2^64 - 2^32 + 1", 1), ("2^127 - 1", 1), ("2^89 - 1", 2), ("11", 12)];
    extensions.into_iter().chain(others).map(|(p, degree)| field(p, degree))
}

fn all_elements(field: &Field) -> Vec<Element> {
    (0..field.order().to_u32().unwrap()).map(|n| field.element(n)).collect()
}

fn random_element(field: &Field, rng: &mut fastrand::Rng) -> Element {
    field.element((0..4).fold(Integer::new(), |n, _| (n << 64) + rng.u64(..)))
}
