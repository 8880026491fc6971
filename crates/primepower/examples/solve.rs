//! Solves a congruence from the command line: `solve "x^2 + 11" 15`.

use std::{
    io::{self, IsTerminal, Write},
    ops::ControlFlow,
    process::ExitCode,
    sync::Mutex,
    time::{Duration, Instant},
};

use primepower::{Factorization, IntPoly, Progress};

const USAGE: &str = "usage: solve POLYNOMIAL MODULUS
  POLYNOMIAL  such as \"x^2 + 11\", or - to read it from standard input
  MODULUS     such as 15, 5^4 or \"2^10*3^5\"";

/// More roots than this are shown as classes.
const MOST_LISTED: u32 = 100;

fn main() -> ExitCode {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|a| a.to_string_lossy().into_owned()).collect();
    let [f, n] = &arguments[..] else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    let outcome = if io::stderr().is_terminal() {
        let outcome = primepower::monitor(progress_line(), || solve(f, n));
        eprint!("\r\x1b[K");
        outcome
    } else {
        solve(f, n)
    };
    match outcome {
        // A reader that stops early, such as `head`, is no failure.
        Ok(answer) => _ = writeln!(io::stdout(), "{answer}"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn solve(f: &str, n: &str) -> Result<String, Box<dyn std::error::Error>> {
    let f: IntPoly = if f == "-" { io::read_to_string(io::stdin())?.parse()? } else { f.parse()? };
    let n: Factorization = n.parse()?;
    let roots = primepower::roots_mod_factored(&f, &n)?;
    let count = roots.count();
    let mut lines = vec![format!("{count} root{} modulo {n}", if count == 1 { "" } else { "s" })];
    if count > MOST_LISTED {
        for (i, component) in roots.components().iter().enumerate() {
            lines.push(format!("{} x in {component}", if i == 0 { "all" } else { "and" }));
        }
    } else {
        lines.extend(roots.to_sorted_vec()?.iter().map(ToString::to_string));
    }
    Ok(lines.join("\n"))
}

/// Rewrites one line of the terminal, a few times a second.
fn progress_line() -> impl Fn(Progress) -> ControlFlow<()> + Send + Sync {
    let last_shown = Mutex::new(Instant::now());
    move |progress| {
        if let Ok(mut last) = last_shown.try_lock()
            && last.elapsed() > Duration::from_millis(200)
        {
            *last = Instant::now();
            eprint!("\r\x1b[K{}: {} of {}", progress.stage, progress.done, progress.total);
        }
        ControlFlow::Continue(())
    }
}
