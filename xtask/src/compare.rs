//! Builds the peers' timing programs and runs the comparison.

use std::ffi::OsString;

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::tools::{self, Tool};

/// Debian's names. FLINT is compiled from its crate, whose bindings need clang.
const PEER_TOOLS: &[Tool] = &[("g++", "g++"), ("clang", "clang"), ("gp", "pari-gp")];

pub fn run(shell: &Shell, arguments: &[OsString]) -> Result<()> {
    tools::ensure(shell, PEER_TOOLS)?;
    let folder = shell.create_dir("target/peers")?;
    let ntl = cmd!(
        shell,
        "g++ -std=c++17 -O2 -o {folder}/ntl benches/peers/ntl.cpp -lntl -lgmp -pthread"
    );
    if cmd!(shell, "g++ -E -x c++ -")
        .stdin("#include <NTL/ZZ.h>")
        .quiet()
        .ignore_stdout()
        .ignore_stderr()
        .run()
        .is_err()
    {
        tools::install(shell, "libntl-dev")?;
    }
    ntl.run()?;

    eprintln!("The first build of FLINT takes several minutes.");
    // Its crate passes no optimisation flags, and its fastest products need AVX2.
    let compiler = if cfg!(target_arch = "x86_64") { "gcc -O3 -march=haswell" } else { "gcc -O3" };
    cmd!(
        shell,
        "cargo build --release --manifest-path benches/peers/flint/Cargo.toml --target-dir {folder}"
    )
    .env("CC", compiler)
    .run()
    .context("FLINT did not build")?;

    cmd!(shell, "cargo build --release --package primepower-benches --bin compare").run()?;
    let pinned: &[&str] =
        if tools::exists("taskset") { &["taskset", "--cpu-list", "0"] } else { &[] };
    Ok(cmd!(shell, "env {pinned...} cargo run --quiet --release --package primepower-benches --bin compare -- {folder} {arguments...}").run()?)
}
