//! Square roots modulo 2^64: which values of a `u64` have a given wrapping square?

use primepower::{Factorization, Result, nth_roots};

fn main() -> Result<()> {
    let modulus: Factorization = "2^64".parse()?;
    for square in [17u64, 3, 68, 0] {
        let roots = nth_roots(square, 2, &modulus)?;
        println!("x^2 = {square} has {} solutions: {roots}", roots.count());
        assert_eq!(roots.count(), expected_count(square));

        // The iterator is lazy, so the 2^32 roots of 0 are never all made.
        for root in roots.iter().take(1000) {
            let x = root.to_u64().expect("a residue modulo 2^64 fits");
            assert_eq!(x.wrapping_mul(x), square);
        }
    }
    Ok(())
}

/// An odd number has four square roots if it is 1 modulo 8, and otherwise none. Each factor 4
/// doubles that, so long as three bits of the odd part remain.
fn expected_count(square: u64) -> u64 {
    match square.trailing_zeros() {
        64 => 1 << 32,
        zeros if zeros % 2 == 0 && (square >> zeros) % 8 == 1 => 4 << (zeros / 2),
        _ => 0,
    }
}
