//! How each small prime splits in a number field: `prime_splitting [POLYNOMIAL]`.
//!
//! The prime ideals above p match the factors of the field's polynomial over Q_p, also where p
//! divides the index and the factors modulo p would mislead.

use primepower::{
    FactorShape, IntPoly, Prime, Result, field_discriminant_valuation, index_valuation, padic_shape,
};

/// The splitting field of x³ − 2, whose discriminant is −2⁴·3⁷.
const FIELD: &str = "x^6 + 108";
const PRIMES_BELOW: u32 = 50;

fn main() -> Result<()> {
    let f = IntPoly::parse_rational(&std::env::args().nth(1).unwrap_or(FIELD.into()))?;
    println!("In the field of {f}, with the valuations of the discriminant and of the index:\n");
    println!("   p  discriminant  index  prime ideals");
    for p in (2..PRIMES_BELOW).flat_map(Prime::new) {
        let (discriminant, index) =
            (field_discriminant_valuation(&f, &p)?, index_valuation(&f, &p)?);
        let ideals: Vec<_> = padic_shape(&f, &p)?.chunk_by(PartialEq::eq).map(describe).collect();
        println!("{:>4}  {discriminant:>12}  {index:>5}  {}", p.value(), ideals.join(", "));
    }
    Ok(())
}

fn describe(alike: &[FactorShape]) -> String {
    format!("{} × {}", alike.len(), alike[0])
}
