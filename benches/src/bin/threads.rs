//! What the `parallel` feature gains from a second thread: `threads [ROW PREFIX]...`.
//!
//! The ceiling is the gain from running two copies of the work at once, one on each thread. It is
//! below 2 where the cores share caches or execution units.

use std::error::Error;

use primepower_benches::{Rng, rows::ROWS};
use rayon::ThreadPoolBuilder;

const ROUNDS: usize = 7;

fn main() -> Result<(), Box<dyn Error>> {
    let prefixes: Vec<_> = std::env::args().skip(1).collect();
    let pool = |threads| ThreadPoolBuilder::new().num_threads(threads).build();
    let (single, other, both) = (pool(1)?, pool(1)?, pool(2)?);
    println!("| Row | One thread | Two threads | Gain | Ceiling |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for (seed, row) in (0..).zip(ROWS).filter(|(_, row)| row.is_named(&prefixes)) {
        let workload = row.workload(false, &mut Rng::with_seed(seed))?;
        let seconds = || workload.run().map(|(seconds, _)| seconds);
        let [mut one, mut two, mut copies] = [f64::INFINITY; 3];
        for _ in 0..ROUNDS {
            one = one.min(single.install(seconds)?);
            two = two.min(both.install(seconds)?);
            let (first, second) = both.join(|| single.install(seconds), || other.install(seconds));
            copies = copies.min(first?.max(second?));
        }
        let (gain, ceiling) = (one / two, 2.0 * one / copies);
        println!("| {} | {one:.4} | {two:.4} | {gain:.2} | {ceiling:.2} |", row.name);
    }
    Ok(())
}
