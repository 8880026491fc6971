//! The workspace's tasks: `cargo xtask <task>`.

mod api;
mod circles;
mod compare;
mod package;
mod tools;

use std::{ffi::OsString, path::Path, process::ExitCode};

use anyhow::Result;
use xshell::{Shell, cmd};

const USAGE: &str = "usage: cargo xtask <task>

  solve CONGRUENCE           print the roots, as in: solve \"x^2 = 4 (mod 15)\"
  solve POLYNOMIAL MODULUS   the same, as in: solve \"x^2 + 11\" 15
  solve SYSTEM [MODULUS]     count the solutions, as in: solve \"x + y = 1, xy = 4\" 15
  test [ARGUMENTS]           run every test, doctests included
  lint                       check formatting, circles of modules, clippy, and the libraries' types
  doc                        build the documentation, with warnings denied
  api [--update]             hold the public API to its snapshots, or record additions
  ci                         test, lint, doc and api
  package [ARGUMENTS]        package the libraries, and use them from another project
  compare [--vary=SEED] [ROW PREFIX]...
                             build FLINT, NTL and PARI's timers, and race them";

const LIBRARIES: [&str; 8] = [
    "padic-core",
    "ffpoly",
    "rootsets",
    "porder",
    "padic-sparse",
    "padic-fields",
    "padic-systems",
    "primepower",
];

const FEATURES: [&str; 3] = ["num-bigint", "parallel", "serde"];

type Task = fn(&Shell, &[OsString]) -> Result<()>;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let task: Task = match arguments.first().and_then(|name| name.to_str()) {
        Some("solve") => solve,
        Some("test") => test,
        Some("lint") => lint,
        Some("doc") => doc,
        Some("api") => api::run,
        Some("package") => package::run,
        Some("compare") => compare::run,
        Some("ci") => {
            |shell, _| [test, lint, doc, api::run].iter().try_for_each(|task| task(shell, &[]))
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let outcome = Shell::new().map_err(Into::into).and_then(|shell| {
        shell.change_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
        tools::ensure_build_tools(&shell)?;
        task(&shell, &arguments[1..])
    });
    if let Err(error) = outcome {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn solve(shell: &Shell, arguments: &[OsString]) -> Result<()> {
    let run =
        cmd!(shell, "cargo run --release --package primepower --example solve -- {arguments...}");
    // The example reads standard input and explains its own errors, so only its status is passed on.
    let status = std::process::Command::from(run).status()?;
    std::process::exit(status.code().unwrap_or(1))
}

fn test(shell: &Shell, arguments: &[OsString]) -> Result<()> {
    Ok(cmd!(shell, "cargo test --workspace --all-features {arguments...}").run()?)
}

fn lint(shell: &Shell, _: &[OsString]) -> Result<()> {
    cmd!(shell, "cargo fmt --all --check").run()?;
    circles::check(shell)?;
    cmd!(shell, "cargo clippy --workspace --all-targets --all-features -- -D warnings").run()?;
    // The code as other processors see it. Only padic-core depends on the processor.
    cmd!(shell, "cargo clippy --package padic-core --all-targets --all-features -- -D warnings")
        .args(["--cfg", "portable_only"])
        .run()?;
    // One crate at a time, or its dependents would switch on features that it forgot to ask for.
    for name in LIBRARIES {
        for features in feature_sets() {
            cmd!(shell, "cargo check --lib --package {name} --features={features}").run()?;
        }
    }
    // That test names every stored type, so the facade's feature must reach each crate.
    cmd!(shell, "cargo check --package primepower --features serde --test formats").run()?;
    Ok(())
}

/// Every combination of the libraries' features, as Cargo takes them.
fn feature_sets() -> impl Iterator<Item = String> {
    (0..1 << FEATURES.len()).map(|set| {
        let chosen = FEATURES.iter().enumerate().filter(|(i, _)| set >> i & 1 == 1);
        Vec::from_iter(chosen.map(|(_, name)| *name)).join(",")
    })
}

fn doc(shell: &Shell, _: &[OsString]) -> Result<()> {
    let doc = cmd!(shell, "cargo doc --workspace --exclude xtask --all-features --no-deps --lib");
    Ok(doc.env("RUSTDOCFLAGS", "-D warnings").run()?)
}
