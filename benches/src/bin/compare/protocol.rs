//! What is said to a peer and what it answers, as `benches/peers/README.md` describes.

use primepower::Integer;
use primepower_benches::rows::{Function, Job, Run, Workload};

use crate::Result;

/// A peer prints this when it has loaded its input and starts its clock.
pub const READY: &str = "ready";

pub fn answer(line: &str) -> Result<Run> {
    let parse = || {
        let (seconds, results) = line.split_once(' ')?;
        Some(Run { seconds: seconds.parse().ok()?, results: results.parse().ok()? })
    };
    Ok(parse().ok_or_else(|| format!("it answered {line:?}"))?)
}

fn joined(numbers: &[Integer], separator: &str) -> String {
    numbers.iter().map(Integer::to_string).collect::<Vec<_>>().join(separator)
}

/// The coefficients of the extension's modulus; none for a prime field.
fn modulus(workload: &Workload) -> Vec<Integer> {
    let coefficients = workload.field.modulus().into_iter().flat_map(|f| f.coefficients());
    coefficients.map(|c| c.to_integer()).collect()
}

/// One problem, with each element of an extension of degree m as its m coefficients.
fn spelled_out(Workload { field, job, .. }: &Workload, input: &[Integer]) -> Vec<Integer> {
    if field.degree() == 1 || matches!(job, Job::Unramified(_)) {
        return input.to_vec();
    }
    input.iter().flat_map(|number| field.element(number).coefficients()).collect()
}

/// The input of the compiled peers.
pub fn lines(workload: &Workload) -> String {
    let job = match workload.job {
        Job::FieldRoots => "field_roots",
        Job::Factor => "factor",
        Job::Irreducible => "irreducible",
        Job::Roots => "roots",
        Job::LiftFactors => "lift_factors",
        Job::PadicFactors => "padic_factor",
        Job::PadicRoots | Job::SparseRoots => "padic_roots",
        Job::Log => "log",
        Job::Exp => "exp",
        Job::Sqrt => "sqrt",
        Job::Teichmuller => "teichmuller",
        Job::Iterate => "iterate",
        Job::Unramified(function) => function.job(),
        Job::FactorInteger => "factor_integer",
        Job::GcdModN => "gcd_mod_n",
        Job::LinearSystem => "linear_system",
    };
    let (p, digits) = (workload.field.characteristic(), workload.digits);
    let mut text = format!("{job} {p} {digits} {}\n", joined(&modulus(workload), " "));
    for input in &workload.inputs {
        text += &joined(&spelled_out(workload, input), " ");
        text.push('\n');
    }
    text
}

/// The GP that makes a problem f of a vector v, and the GP that solves f and adds its results to n.
fn load_and_solve(workload: &Workload) -> (&'static str, &'static str) {
    const POLYNOMIAL: &str = "Polrev(v)";
    const OVER_EXTENSION: &str =
        "Polrev(vector(#v / m, i, subst(Polrev(v[m * (i - 1) + 1 .. m * i]), x, g) * g^0))";
    const PADIC: &str = "v[1] + O(p^k)";
    const PAIR: &str = "Mod(1, v[1]) * [Polrev(v[2 .. #v \\ 2 + 1]), Polrev(v[#v \\ 2 + 2 .. #v])]";
    const SYSTEM: &str = "(() -> my(u = v[2], A = matrix((#v - 2) / (u + 1), u + 1, i, j, \
                          v[2 + (i - 1) * (u + 1) + j])); [A[, 1 .. u], v[1], A[, u + 1]])()";
    let is_extension = workload.field.degree() > 1;
    match workload.job {
        Job::FieldRoots if is_extension => (OVER_EXTENSION, "n += #polrootsmod(f)"),
        Job::Factor if is_extension => (OVER_EXTENSION, "n += #factormod(f)~"),
        Job::FieldRoots => (POLYNOMIAL, "n += #polrootsmod(f, p)"),
        Job::Factor => (POLYNOMIAL, "n += #factormod(f, p)~"),
        Job::Irreducible => ("Polrev(v) * Mod(1, p)", "n += polisirreducible(f)"),
        Job::Roots => (POLYNOMIAL, "n += #[z | z <- polrootspadic(f, p, k), valuation(z, p) >= 0]"),
        Job::LiftFactors => {
            (POLYNOMIAL, "n += #polhensellift(f, lift(factormod(f, p)[, 1]~), p, k)")
        }
        Job::PadicFactors => (POLYNOMIAL, "n += #factorpadic(f, p, k)~"),
        Job::PadicRoots | Job::SparseRoots => (POLYNOMIAL, "n += #polrootspadic(f, p, k)"),
        Job::Log => (PADIC, "log(f); n++"),
        Job::Exp => (PADIC, "exp(f); n++"),
        Job::Sqrt => (PADIC, "sqrt(f); n++"),
        Job::Teichmuller => (PADIC, "teichmuller(f); n++"),
        Job::Iterate => (PADIC, "my(y = f); for(i = 1, steps, y = y^2 + f); n++"),
        Job::Unramified(Function::Roots) => (POLYNOMIAL, "n += #polrootspadic(f, [T, p], k)"),
        Job::Unramified(function) => unreachable!("GP has no {function:?} in an unramified field"),
        Job::FactorInteger => ("v[1]", "n += #factor(f)~"),
        Job::GcdModN => (PAIR, "n += poldegree(gcd(f[1], f[2]))"),
        Job::LinearSystem => (
            SYSTEM,
            "my(H = matsolvemod(f[1], f[2], f[3], 1)[2]); \
             n += exponent(prod(i = 1, #H, f[2] / H[i, i])) + 1",
        ),
    }
}

/// The input of PARI, whose clock counts whole milliseconds.
pub fn script(workload: &Workload) -> String {
    let (p, k, m) = (workload.field.characteristic(), workload.digits, workload.field.degree());
    let mut setup = format!("p = {p}; k = {k}; m = {m}; steps = {}; n = 0;", Job::ITERATIONS);
    if m > 1 {
        let modulus = joined(&modulus(workload), ",");
        setup += &format!("T = Polrev([{modulus}], 't); g = ffgen(T * Mod(1, p), 't);");
    }
    let vector = |input: &Vec<Integer>| format!("[{}]", joined(&spelled_out(workload, input), ","));
    let inputs = Vec::from_iter(workload.inputs.iter().map(vector)).join(",");
    let (load, solve) = load_and_solve(workload);
    format!(
        "{setup} F = [{load} | v <- [{inputs}]];\n\
         print(\"{READY}\"); start = getwalltime(); foreach(F, f, {solve}); \
         printf(\"%.3f %d\\n\", max(getwalltime() - start, 1) / 1000., n)\n"
    )
}
