//! Solves a congruence or a system from the command line: `solve "x^2 ≡ 4 (mod 15)"`,
//! `solve "x^2 + 11" 15`, or `solve "x + y = 1, xy = 4 (mod 15)"`.

use std::{
    io::{self, IsTerminal, Read, Write},
    ops::ControlFlow,
    process::ExitCode,
    sync::Mutex,
    time::{Duration, Instant},
};

use primepower::{Congruence, Congruences, Error, Integer, Progress, Solutions, padic_core};

const USAGE: &str = "usage: solve CONGRUENCE
       solve POLYNOMIAL MODULUS
  CONGRUENCE  such as \"x^2 = 4 (mod 15)\", or - to read it from standard input
  POLYNOMIAL  such as \"x^2 + 11\", or - likewise
  MODULUS     such as 15, 5^4 or \"2^10*3^5\"
Either may be a system in several variables, such as \"x + y = 1, xy = 4\".";

/// More roots than this are shown as classes, and more solutions by an example.
const MOST_LISTED: u32 = 100;

fn main() -> ExitCode {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|a| a.to_string_lossy().into_owned()).collect();
    let (text, modulus) = match &arguments[..] {
        [text] if text != "--help" && text != "-h" => (text, None),
        [text, modulus] => (text, Some(modulus.as_str())),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    let outcome = if io::stderr().is_terminal() {
        let outcome = primepower::monitor(progress_line(), || solve(text, modulus));
        eprint!("\r\x1b[K");
        outcome
    } else {
        solve(text, modulus)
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

fn solve(text: &str, modulus: Option<&str>) -> Result<String, Box<dyn std::error::Error>> {
    let text = if text == "-" { read_text(io::stdin())? } else { text.to_owned() };
    Ok(answer(&text, modulus)?)
}

/// A text is one congruence in one variable if it can be, and otherwise a system.
fn answer(text: &str, modulus: Option<&str>) -> primepower::Result<String> {
    let as_system = || modulus.map_or_else(|| text.parse(), |n| Congruences::parse_mod(text, n));
    let fault = match modulus.map_or_else(|| text.parse(), |n| Congruence::parse_mod(text, n)) {
        Ok(congruence) => {
            let has_lines = text.trim().contains(['\n', '\r']);
            if has_lines && as_system().is_ok_and(|read| read.system().equations().len() > 1) {
                eprintln!("note: the lines are read as one polynomial; commas make them a system");
            }
            return describe_roots(&congruence);
        }
        Err(fault) => fault,
    };
    let Some(reached) = place(&fault) else { return Err(fault) };
    match as_system().map_err(Error::from) {
        Ok(read) if !read.system().variables().is_empty() => describe_solutions(&read),
        // The reader that got further is the one that was meant.
        Err(other) if place(&other).is_none_or(|place| place > reached) => Err(other),
        _ => Err(fault),
    }
}

fn place(error: &Error) -> Option<usize> {
    match error {
        Error::Core(padic_core::Error::Parse(error)) => Some(error.offset()),
        _ => None,
    }
}

fn describe_solutions(congruences: &Congruences) -> primepower::Result<String> {
    let tuple = |point: &[Integer]| {
        format!("({})", Vec::from_iter(point.iter().map(Integer::to_string)).join(", "))
    };
    let solutions = congruences.solutions()?;
    let (count, n) = (solutions.count(), congruences.modulus());
    let (plural, names) = (if count == 1 { "" } else { "s" }, congruences.system().variables());
    let mut lines = vec![format!("{count} solution{plural} ({}) modulo {n}", names.join(", "))];
    if count <= MOST_LISTED {
        lines.extend(solutions.to_sorted_vec()?.iter().map(|point| tuple(point)));
    } else {
        lines.extend(solutions.solution().map(|point| format!("such as {}", tuple(&point))));
        let kernel = solutions.as_linear().into_iter().flat_map(|linear| linear.kernel());
        lines.extend(kernel.map(|generator| format!("plus any multiple of {}", tuple(&generator))));
    }
    Ok(lines.join("\n"))
}

fn describe_roots(congruence: &Congruence) -> primepower::Result<String> {
    let is_linear = congruence.polynomial().degree().is_none_or(|degree| *degree <= 1);
    if is_linear && congruence.modulus().to_u64().is_none() {
        return Ok(describe_class(&congruence.solutions()?));
    }
    let roots = congruence.roots()?;
    let powers: Vec<_> = roots.components().iter().map(|set| set.modulus().to_string()).collect();
    let n = if powers.is_empty() { "1".into() } else { powers.join(" * ") };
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

/// The answer to a linear congruence, whose long modulus is left unfactored.
fn describe_class(solutions: &Solutions) -> String {
    let (n, count) = (solutions.modulus(), solutions.count());
    match solutions.solution() {
        None => format!("0 roots modulo {n}"),
        Some(root) if count == 1 => format!("1 root modulo {n}\n{root}"),
        Some(root) => {
            format!("{count} roots modulo {n}\nall x in {{{root} mod {}}}", n / count.clone())
        }
    }
}

/// Reads UTF-8, or UTF-16 after a byte-order mark, which is what Windows PowerShell's `>` writes.
fn read_text(mut input: impl Read) -> Result<String, Box<dyn std::error::Error>> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let unit = match bytes[..] {
        [0xff, 0xfe, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] => u16::from_be_bytes,
        _ => {
            let text = String::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
            return Ok(text.ok_or("the input is neither UTF-8 nor UTF-16 with a byte-order mark")?);
        }
    };
    let (pairs, []) = bytes[2..].as_chunks() else {
        return Err("the input is UTF-16, but ends in half a character".into());
    };
    Ok(String::from_utf16(&Vec::from_iter(pairs.iter().copied().map(unit)))?)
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

#[cfg(test)]
mod tests {
    use super::{answer, read_text};

    const TEXT: &str = "x² + 11\r\n";

    #[test]
    fn congruences_and_systems_are_told_apart() {
        for (text, modulus, lines) in [
            ("f = x^2 + 11", Some("15"), "4 roots modulo 3 * 5\n2\n7\n8\n13"),
            ("x^2 = 1, x^3 = 1 (mod 360)", None, "1 solution (x) modulo 360\n(1)"),
            ("x + y = 5\nxy = 6\n", Some("7"), "2 solutions (x, y) modulo 7\n(2, 3)\n(3, 2)"),
            (
                "x + 2y = 3 mod 101",
                None,
                "101 solutions (x, y) modulo 101\nsuch as (0, 52)\nplus any multiple of (1, 50)",
            ),
        ] {
            assert_eq!(answer(text, modulus).unwrap(), lines);
        }
        for (text, cause) in [
            ("x*y + 1", "names no modulus"),
            ("x + y = 1, x + * y mod 7", "column 16"),
            ("x^2 + 1,500x mod 7", "1,000"),
            ("[1, 2, 3] mod 7", "a comma is not allowed"),
        ] {
            let error = answer(text, None).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }

    #[test]
    fn utf16_reads_like_utf8() {
        assert_eq!(read_text(TEXT.as_bytes()).unwrap(), TEXT);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = format!("\u{feff}{TEXT}").encode_utf16().flat_map(order).collect();
            assert_eq!(read_text(&bytes[..]).unwrap(), TEXT);
        }
    }

    #[test]
    fn other_encodings_are_named() {
        for (bytes, cause) in [
            (&b"x\xb2"[..], "neither UTF-8"),
            (b"x\0+\x001\0", "byte-order mark"),
            (b"\xff\xfex", "half a character"),
            (b"\xff\xfe\x00\xd8", "utf-16"),
        ] {
            let error = read_text(bytes).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
