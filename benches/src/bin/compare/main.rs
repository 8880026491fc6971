//! Times the library against FLINT, NTL and PARI on the same inputs, and prints a Markdown table.
//!
//! `compare FOLDER [--vary=SEED] [ROW PREFIX]...`, as `cargo xtask compare` runs it.

mod peers;

use std::{error::Error, path::Path};

use primepower_benches::{
    Rng, geometric_mean,
    rows::{Job, Peer, ROWS, Row},
};

const PEERS: [Peer; 3] = [Peer::Flint, Peer::Ntl, Peer::Pari];

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let folder = arguments.next().ok_or("usage: compare FOLDER [--vary=SEED] [ROW PREFIX]...")?;
    let (options, prefixes): (Vec<_>, Vec<_>) =
        arguments.partition(|argument| argument.starts_with("--"));
    let seed =
        options.last().map(|option| option.trim_start_matches("--vary=").parse()).transpose()?;

    println!(
        "| Row | FLINT | NTL | PARI | primepower | Ratio |\n| --- | ---: | ---: | ---: | ---: | ---: |"
    );
    let mut ratios = Vec::new();
    for (i, row) in (0..).zip(ROWS) {
        if row.is_named(&prefixes) {
            let ratio = race(
                row,
                Path::new(&folder),
                seed.is_some(),
                Rng::with_seed(100 * seed.unwrap_or(0u64) + i),
            )?;
            // That row is ahead by orders of magnitude, and would drown the others.
            ratios.extend((row.job != Job::SparseRoots).then_some(ratio));
        }
    }
    if !ratios.is_empty() {
        println!("\nGeometric mean without the sparse row: {:.2}", geometric_mean(&ratios));
    }
    Ok(())
}

/// Prints the best of three interleaved rounds, and returns the fastest peer's time over ours.
fn race(row: Row, folder: &Path, vary: bool, mut rng: Rng) -> Result<f64, Box<dyn Error>> {
    let workload = row.workload(vary, &mut rng)?;
    let (mut ours, mut theirs) = (f64::INFINITY, [f64::INFINITY; 3]);
    let fastest = |times: [f64; 3]| times.into_iter().fold(f64::INFINITY, f64::min);
    for round in 0..3 {
        let (seconds, results) = workload.run()?;
        ours = ours.min(seconds);
        for (i, peer) in PEERS.into_iter().enumerate().filter(|(_, peer)| row.peers.contains(peer))
        {
            // A peer that is far behind runs once.
            if round == 0 || theirs[i] <= 1.5 * fastest(theirs) {
                let (seconds, found) = peers::run(peer, folder, &workload)?;
                if found != results {
                    return Err(format!(
                        "{}: {peer:?} has {found} results, and we have {results}",
                        row.name
                    )
                    .into());
                }
                theirs[i] = theirs[i].min(seconds);
            }
        }
    }
    let cells = theirs
        .map(|seconds| if seconds.is_finite() { format!("{seconds:.3}") } else { String::new() });
    println!(
        "| {} | {} | {ours:.4} | {:.2} |",
        row.name,
        cells.join(" | "),
        fastest(theirs) / ours
    );
    Ok(fastest(theirs) / ours)
}
