//! What ten times the precision costs in an unramified field, for each function and for a product.
//!
//! Each cell gives the time of a call and, after the first column, its growth from the one before.

use std::time::{Duration, Instant};

use primepower::{Integer, Qadic, Result, UnramifiedField, padic_fields};
use primepower_benches::{Rng, below, best_time};

/// The prime, the degree, and the precisions.
const FIELDS: [(u64, usize, &[u64]); 4] = [
    (2, 4, &[300, 3000, 30_000, 300_000]),
    (3, 5, &[200, 2000, 20_000, 200_000]),
    ((1 << 61) - 1, 2, &[10, 100, 1000, 10_000]),
    (2, 163, &[85, 850, 8500]),
];

const ROUND: Duration = Duration::from_millis(20);
const WARM_UP: Duration = Duration::from_millis(500);

type Function = fn(&Arguments) -> padic_fields::Result<Qadic>;

const FUNCTIONS: [(&str, Function); 8] = [
    ("product", |a| a.unit.checked_mul(&a.near_one)),
    ("inverse", |a| a.unit.inverse()),
    ("sqrt", |a| a.unit.sqrt()),
    ("frobenius", |a| a.unit.frobenius()),
    ("norm", |a| Qadic::from_padic(a.unit.field(), &a.unit.norm()?)),
    ("teichmuller", |a| a.unit.teichmuller()),
    ("log", |a| a.near_one.log()),
    ("exp", |a| a.near_zero.exp()),
];

struct Arguments {
    /// A square.
    unit: Qadic,
    near_zero: Qadic,
    near_one: Qadic,
}

impl Arguments {
    fn draw(field: &UnramifiedField, digits: u64, rng: &mut Rng) -> Result<Self> {
        let (p, precision) = (field.prime(), digits as i64);
        let bound: Integer = p.pow(digits)?.value().clone();
        let mut coefficients = Vec::from_iter((0..field.degree()).map(|_| below(&bound, rng)));
        // The residue is outside GF(p), where there are short cuts.
        for (c, digit) in coefficients.iter_mut().zip([2u32, 1]) {
            *c *= p.value();
            *c += digit;
        }
        let root = Qadic::new(field, coefficients, precision)?;
        let near_zero = root.shift(if *p.value() == 2 { 2 } else { 1 })?.truncate(precision)?;
        let near_one = Qadic::new(field, [1], precision)? + &near_zero;
        Ok(Self { unit: &root * &root, near_zero, near_one })
    }
}

/// Tables are built in the first call, and grow over the first few hundred.
fn warm_up(function: Function, argument: &Arguments) -> Result<()> {
    let start = Instant::now();
    for _ in (0..300).take_while(|&done| done == 0 || start.elapsed() < WARM_UP) {
        drop(function(argument)?);
    }
    Ok(())
}

fn main() -> Result<()> {
    for (p, degree, precisions) in FIELDS {
        let (field, mut rng) = (UnramifiedField::new(p, degree)?, Rng::with_seed(1));
        let draw = |&digits: &u64| Arguments::draw(&field, digits, &mut rng);
        let arguments: Vec<_> = precisions.iter().map(draw).collect::<Result<_>>()?;

        let heads =
            String::from_iter(precisions.iter().map(|digits| format!(" {digits} digits |")));
        println!(
            "\n| p = {p}, m = {degree} |{heads}\n| --- |{}",
            " ---: |".repeat(precisions.len())
        );
        for (name, function) in FUNCTIONS {
            print!("| {name} |");
            let mut before = None;
            for argument in &arguments {
                warm_up(function, argument)?;
                let seconds = best_time(ROUND, || function(argument));
                let growth =
                    before.replace(seconds).map(|less| format!(", {:.0}×", seconds / less));
                print!(" {:.1} µs{} |", 1e6 * seconds, growth.unwrap_or_default());
            }
            println!();
        }
    }
    Ok(())
}
