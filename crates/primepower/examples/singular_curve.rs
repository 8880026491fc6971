//! The points of the cusp y² = x³ modulo powers of 7.
//!
//! A smooth curve has 7 times as many points at each further power. The points near the cusp grow
//! faster, and the walk counts them without listing one, since it meets the same curve again every
//! six digits.

use primepower::{Integer, PrimePower, Result, Solver, System};

const P: u32 = 7;

fn main() -> Result<()> {
    let cusp: System = "y^2 = x^3".parse()?;
    let solver = Solver::new(&cusp);

    let counts = solver.counts(&PrimePower::new(P, 200)?)?;
    for (count, k) in counts.iter().zip(1..=12) {
        let on_a_smooth_curve = Integer::from(Integer::u_pow_u(P, k));
        println!(
            "modulo {P}^{k}: {count} points, {:.2} times {P}^{k}",
            count.to_f64() / on_a_smooth_curve.to_f64()
        );
    }
    println!("modulo {P}^200: {} points", counts[199]);
    assert_eq!(counts[2], count_by_trial(P.pow(3)));

    let points = solver.solve(P.pow(10))?;
    for point in points.iter().take(3) {
        println!("{point:?} is on the curve modulo {P}^10");
        assert!(points.contains(&point));
    }
    Ok(())
}

fn count_by_trial(n: u32) -> usize {
    (0..n).map(|x| (0..n).filter(|y| y * y % n == x * x * x % n).count()).sum()
}
