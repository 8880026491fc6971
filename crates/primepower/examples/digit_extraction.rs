//! A polynomial of least degree that maps each x modulo p^k to its last base-p digit.
//!
//! Homomorphic encryption can only add and multiply, so it rounds with polynomials like these.

use primepower::{PrimePower, Result, digit_extraction_polynomial};

fn main() -> Result<()> {
    for (p, k) in [(2u32, 8), (3, 4), (5, 3)] {
        let (modulus, n) = (PrimePower::new(p, k.into())?, p.pow(k));
        let f = digit_extraction_polynomial(&modulus)?;
        println!("x mod {p} = {f} (mod {modulus})");

        for x in 0..n {
            assert_eq!(f.evaluate_mod(x, n)?, x % p);
        }
        let degree = (p - 1) * (k - 1) + 1;
        assert_eq!(f.degree(), Some(&degree.into()));
        // That many differences take any polynomial of lower degree to zero.
        assert_ne!(difference_of_digits(degree, p, n), 0);
    }
    Ok(())
}

/// The forward difference of this order of x mod p, at 0 and modulo n.
fn difference_of_digits(order: u32, p: u32, n: u32) -> u32 {
    let mut row: Vec<_> = (0..=order).map(|x| x % p).collect();
    while row.len() > 1 {
        row = row.array_windows().map(|[a, b]| (b + n - a) % n).collect();
    }
    row[0]
}
