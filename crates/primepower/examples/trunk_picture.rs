//! Draws the trunk of (x² + 3)(x² + 3x + 9) at p = 3, in red, inside its tree of solutions. This is
//! Figure 1 of Bodin and Drouin, *Solutions of a polynomial equation modulo a prime power*.
//!
//! ```sh
//! cargo run -p primepower --example trunk_picture | dot -Tsvg -Gbgcolor=white > trunk.svg
//! ```

use primepower::{Prime, Result, Trunk};

const DEPTH: u32 = 5;

fn main() -> Result<()> {
    let f = "(x^2 + 3)(x^2 + 3x + 9)".parse()?;
    let trunk = Trunk::new(&f, &Prime::new(3)?, DEPTH.into())?;
    print!("{}", trunk.to_dot_with_fans()?);

    // Their Theorem 3.1: the roots modulo 3^e are the classes of the vertices whose tree-top
    // value is at least e.
    for e in 1..=DEPTH {
        let modulus = 3u64.pow(e);
        for x in 0..modulus {
            let in_a_fan = trunk.vertices().any(|vertex| {
                vertex.tree_top() >= u64::from(e)
                    && vertex.residue() == x % 3u64.pow(vertex.level() as u32)
            });
            assert_eq!(in_a_fan, ((x * x + 3) * (x * x + 3 * x + 9)).is_multiple_of(modulus));
        }
    }
    Ok(())
}
