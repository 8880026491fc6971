//! Igusa's local zeta function: the integral of |f(x)|^s over Z_p, a rational function of T = p^(−s).
//!
//! The coefficient of T^e is the share of the x for which p divides f(x) exactly e times.

use primepower::{IntPoly, Prime, Rational, Result, Valuation, WholeTrunk};

const TERMS: u32 = 6;

fn main() -> Result<()> {
    for (text, p) in [("x^2", 3), ("x^2 (x - 1)^3", 2), ("x(x - 1)^2 + 25", 5)] {
        let f: IntPoly = text.parse()?;
        let zeta = WholeTrunk::new(&f, &Prime::new(p)?)?.igusa_zeta()?;
        let series: Vec<_> = zeta.series().take(TERMS as usize).collect();
        println!("f = {text}, p = {p}\n  Z(T) = {zeta}\n  coefficients: {series:?}");
        assert_eq!(series, shares_by_counting(&f, p)?);
    }
    Ok(())
}

/// A valuation below `TERMS` depends only on x modulo p^`TERMS`, so trying those x is exact.
fn shares_by_counting(f: &IntPoly, p: u32) -> Result<Vec<Rational>> {
    let (prime, residues) = (Prime::new(p)?, p.pow(TERMS));
    let mut counts = [0u32; TERMS as usize];
    for x in 0..residues {
        if let Valuation::Finite(e) = prime.valuation(f.evaluate(x)?)
            && let Some(count) = counts.get_mut(e as usize)
        {
            *count += 1;
        }
    }
    Ok(counts.map(|count| Rational::from((count, residues))).into())
}
