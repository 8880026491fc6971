//! Four small terms are enough for two p-adic roots to share a number of digits linear in the degree.
//!
//! This is Theorem 1.5 of Rojas and Zhu, for p^(2j)·x^d − (x − p^(j − 1))² with d even and j ≥ 3.

use primepower::{IntPoly, Prime, Result, observed_separation, padic_roots};

fn main() -> Result<()> {
    let j = 3;
    println!("p  degree  shared digits  polynomial");
    for p in [2, 3, 7] {
        for d in [4, 40, 400, 4000] {
            let f: IntPoly = format!("{p}^(2*{j}) x^{d} - (x - {p}^({j} - 1))^2").parse()?;
            let roots = padic_roots(&f, &Prime::new(p)?)?;
            let shared = observed_separation(&roots)?.expect("there are at least two roots");
            println!("{p}  {d:>6}  {shared:>13}  {f}");

            // The two roots satisfy x − p^(j − 1) = ±p^j·x^(d/2) and have valuation j − 1, so they
            // differ by about 2·p^j·x^(d/2). The factor 2 adds a digit when p = 2.
            assert_eq!(shared, (j - 1) * d / 2 + j + i64::from(p == 2));
        }
    }
    Ok(())
}
