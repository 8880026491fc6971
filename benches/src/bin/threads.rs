//! What the `parallel` feature gains from a second thread: `threads [ROW PREFIX]...`.

use std::error::Error;

use primepower_benches::{Rng, rows::ROWS};
use rayon::ThreadPoolBuilder;

const ROUNDS: usize = 7;

fn main() -> Result<(), Box<dyn Error>> {
    let prefixes: Vec<_> = std::env::args().skip(1).collect();
    let pool = |threads| ThreadPoolBuilder::new().num_threads(threads).build();
    let pools = [pool(1)?, pool(2)?];
    println!("| Row | One thread | Two threads | Gain |\n| --- | ---: | ---: | ---: |");
    for (seed, row) in (0..).zip(ROWS).filter(|(_, row)| row.is_named(&prefixes)) {
        let workload = row.workload(false, &mut Rng::with_seed(seed))?;
        let mut best = [f64::INFINITY; 2];
        for _ in 0..ROUNDS {
            for (pool, best) in pools.iter().zip(&mut best) {
                *best = best.min(pool.install(|| workload.run())?.0);
            }
        }
        let [one, two] = best;
        println!("| {} | {one:.4} | {two:.4} | {:.2} |", row.name, one / two);
    }
    Ok(())
}
