//! The time and memory of counting the solutions of singular systems, at two exponents.
//!
//! A process's peak memory never falls, so each row's figure covers the rows above it too.

use std::{
    error::Error,
    time::{Duration, Instant},
};

use primepower::{Factorization, Solver, System};
use primepower_benches::{Rng, best_time, peak_memory};

const ROUND: Duration = Duration::from_millis(100);

/// The random systems of which the slowest is shown.
const SEEDS: u64 = 20;

fn main() -> Result<(), Box<dyn Error>> {
    let quadrics =
        |degrees| (0..SEEDS).map(|seed| quadrics(seed, degrees)).collect::<Result<_, _>>();
    let workloads: [(&str, Vec<System>, u32, u64); 4] = [
        ("y² = x³", vec!["y^2 = x^3".parse()?], 7, 200),
        ("xy = zw", vec!["x*y = z*w".parse()?], 2, 256),
        ("Three random quadrics in six variables", quadrics(&[0, 1, 2])?, 2, 64),
        ("The same, homogeneous", quadrics(&[2])?, 2, 64),
    ];
    println!("| System | Modulus | `count` | `counts` | `solve` | `solution` | Peak memory |");
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for scale in [1, 10] {
        for (name, systems, p, k) in &workloads {
            let n = Factorization::from_factors([(*p, scale * k)])?;
            let times = [
                slowest(systems, |solver| solver.count_factored(&n)),
                slowest(systems, |solver| solver.counts(&n.prime_powers()[0])),
                slowest(systems, |solver| solver.solve_factored(&n)),
                slowest(systems, |solver| solver.solution_factored(&n)),
            ];
            println!(
                "| {name} | {n} | {} | {} |",
                times.join(" | "),
                peak_memory().unwrap_or_default()
            );
        }
    }
    Ok(())
}

/// The time of a question on the system that takes longest, or the number that are refused.
fn slowest<T, E>(systems: &[System], ask: impl Fn(Solver) -> Result<T, E>) -> String {
    let once = |system| {
        let start = Instant::now();
        ask(Solver::new(system)).ok().map(|_| (start.elapsed(), system))
    };
    let answered = Vec::from_iter(systems.iter().filter_map(once));
    match answered.iter().max_by_key(|(time, _)| *time) {
        Some((_, system)) if answered.len() == systems.len() => {
            format!("{:.3} ms", 1e3 * best_time(ROUND, || ask(Solver::new(system))))
        }
        _ => format!("{} of {} refused", systems.len() - answered.len(), systems.len()),
    }
}

/// Three equations in six variables, with a random 64-bit coefficient for each term of these degrees.
fn quadrics(seed: u64, degrees: &[usize]) -> Result<System, Box<dyn Error>> {
    let mut rng = Rng::with_seed(seed);
    let factors = ["", "*a", "*b", "*c", "*d", "*e", "*f"];
    let pairs = (0..factors.len()).flat_map(|i| (0..=i).map(move |j| [i, j]));
    let pairs = pairs.filter(|pair| degrees.contains(&pair.iter().filter(|&&i| i > 0).count()));
    let mut equation = || {
        let term = |[i, j]: [usize; 2]| format!("{}{}{}", rng.u64(..), factors[i], factors[j]);
        Vec::from_iter(pairs.clone().map(term)).join(" + ")
    };
    Ok([equation(), equation(), equation()].join(", ").parse()?)
}
