//! The time and peak resident memory of the large runs: `single_runs [NAME]...`.
//!
//! A process's peak never falls, so each run has a child process of its own. The peak is read from
//! Linux's `/proc`, and includes the input.

use std::{env, error::Error, process::Command, time::Instant};

use primepower::{Field, Poly, Prime, ResidueGcd, padic_factors};
use primepower_benches::{
    Rng, peak_memory, prime_of, random_poly,
    rows::{related_messages, tower},
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The option with which this program starts itself for one run.
const CHILD: &str = "--child";

struct Run {
    name: &'static str,
    call: &'static str,
    /// Does the work, and returns its seconds.
    work: fn() -> Result<f64>,
}

const RUNS: [Run; 5] = [
    Run {
        name: "roots-1e5",
        call: "`Poly::roots`, degree 10^5, 64-bit p",
        work: || on_random(64, 100_000, Poly::roots),
    },
    Run {
        name: "roots-1e6",
        call: "`Poly::roots`, degree 10^6, 64-bit p",
        work: || on_random(64, 1_000_000, Poly::roots),
    },
    Run {
        name: "factor",
        call: "`Poly::factor`, degree 10,000, 60-bit p",
        work: || on_random(60, 10_000, Poly::factor),
    },
    Run {
        name: "tower",
        call: "`padic_factors`, a tower of degree 432, p = 5, 200 digits",
        work: factor_tower,
    },
    Run {
        name: "related-messages",
        call: "Two related RSA messages by `ResiduePoly::pow` and `gcd`, e = 65537, 1,024-bit n",
        work: || franklin_reiter(65537),
    },
];

fn main() -> Result<()> {
    let names: Vec<_> = env::args().skip(1).collect();
    if let [option, name] = &names[..]
        && option == CHILD
    {
        let run = named(name)?;
        let seconds = (run.work)()?;
        println!("| {} | {seconds:.1} s | {} |", run.call, peak_memory().unwrap_or_default());
        return Ok(());
    }
    let mut runs: Vec<_> = names.iter().map(|name| named(name)).collect::<Result<_>>()?;
    if runs.is_empty() {
        runs.extend(&RUNS);
    }
    println!("| Call | Time | Memory |\n| --- | ---: | ---: |");
    for run in runs {
        if !Command::new(env::current_exe()?).args([CHILD, run.name]).status()?.success() {
            return Err(format!("{} failed", run.name).into());
        }
    }
    Ok(())
}

fn named(name: &str) -> Result<&'static Run> {
    let unknown = || format!("{name} is none of {}", RUNS.map(|run| run.name).join(", ")).into();
    RUNS.iter().find(|run| run.name == name).ok_or_else(unknown)
}

fn on_random<T>(
    bits: u32,
    degree: usize,
    call: fn(&Poly) -> primepower::ffpoly::Result<T>,
) -> Result<f64> {
    let f = random_poly(&Field::from(&prime_of(bits)), degree, &mut Rng::with_seed(1));
    let start = Instant::now();
    call(&f)?;
    Ok(start.elapsed().as_secs_f64())
}

fn factor_tower() -> Result<f64> {
    let p = Prime::new(5)?;
    let (f, start) = (tower(p.value(), 7)?, Instant::now());
    match padic_factors(&f, &p)?.approximate(200)?.len() {
        1 => Ok(start.elapsed().as_secs_f64()),
        _ => Err("the tower is not irreducible".into()),
    }
}

/// Expanding the two powers is part of the work.
fn franklin_reiter(e: usize) -> Result<f64> {
    let start = Instant::now();
    let [f, g] = related_messages(e, &mut Rng::with_seed(1))?;
    match f.gcd(&g)? {
        ResidueGcd::Monic(gcd) if gcd.degree() == Some(1) => Ok(start.elapsed().as_secs_f64()),
        _ => Err("the gcd is not x − m".into()),
    }
}
