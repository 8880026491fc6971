//! Runs FLINT, NTL and PARI on a workload. Each times itself, and prints its seconds and results.

use std::{
    io::{self, Write},
    path::Path,
    process::{Command, Stdio},
};

use primepower::Integer;
use primepower_benches::rows::{Job, Peer, Workload};

/// `folder` holds the programs that `cargo xtask compare` built.
pub fn run(peer: Peer, folder: &Path, workload: &Workload) -> io::Result<(f64, usize)> {
    let (mut command, input) = match peer {
        Peer::Flint => (Command::new(folder.join("release/flint-peer")), lines(workload)),
        Peer::Ntl => (Command::new(folder.join("ntl")), lines(workload)),
        Peer::Pari => (Command::new("gp"), script(workload)),
    };
    if peer == Peer::Pari {
        command.args(["-q", "-f", "-D", "parisize=2G", "-D", "nbthreads=1"]);
    }
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().map_or(Ok(()), |mut pipe| pipe.write_all(input.as_bytes()))?;
    let output = String::from_utf8_lossy(&child.wait_with_output()?.stdout).into_owned();
    let answer = output
        .trim()
        .split_once(' ')
        .and_then(|(seconds, results)| seconds.parse().ok().zip(results.parse().ok()));
    answer.ok_or_else(|| io::Error::other(format!("{peer:?} answered {output:?}")))
}

fn joined(input: &[Integer], separator: &str) -> String {
    input.iter().map(Integer::to_string).collect::<Vec<_>>().join(separator)
}

fn lines(Workload { job, p, digits, inputs }: &Workload) -> String {
    let job = match job {
        Job::FieldRoots => "field_roots",
        Job::Factor => "factor",
        Job::Log => "log",
        Job::Exp => "exp",
        Job::Roots | Job::PadicRoots | Job::SparseRoots => "roots",
    };
    inputs
        .iter()
        .fold(format!("{job} {p} {digits}\n"), |text, input| text + &joined(input, " ") + "\n")
}

fn script(Workload { job, p, digits, inputs }: &Workload) -> String {
    let (build, call) = match job {
        Job::FieldRoots => ("Polrev(v)", "#polrootsmod(f, p)"),
        Job::Factor => ("Polrev(v)", "#factormod(f, p)~"),
        Job::Roots => ("Polrev(v)", "#[z | z <- polrootspadic(f, p, k), valuation(z, p) >= 0]"),
        Job::PadicRoots | Job::SparseRoots => ("Polrev(v)", "#polrootspadic(f, p, k)"),
        Job::Log => ("v[1] + O(p^k)", "(log(f) != 0)"),
        Job::Exp => ("v[1] + O(p^k)", "(exp(f) != 0)"),
    };
    let inputs: Vec<_> = inputs.iter().map(|input| format!("[{}]", joined(input, ","))).collect();
    format!(
        "p = {p}; k = {digits}; F = [{build} | v <- [{}]]; n = 0;\n\
         t = getwalltime(); foreach(F, f, n += {call}); printf(\"%.3f %d\", (getwalltime() - t) / 1000., n)",
        inputs.join(",")
    )
}
