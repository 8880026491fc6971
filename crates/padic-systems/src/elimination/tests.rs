use fastrand::Rng;

use super::*;
use crate::{Effort, Error, System};

fn solve(equations: &[MultiPoly], variables: usize, p: &Prime) -> Option<Vec<Vec<Integer>>> {
    zeros(equations, variables, p, &mut Meter::new(Effort::default())).unwrap()
}

fn solve_text(text: &str, p: &str) -> Result<Option<Vec<Vec<Integer>>>> {
    let system: System = text.parse()?;
    let effort = Effort::default().with_steps(1 << 22);
    zeros(system.polys(), system.variables().len(), &p.parse()?, &mut Meter::new(effort))
}

fn random_poly(variables: usize, degree: u64, terms: usize, random: &mut Rng) -> MultiPoly {
    MultiPoly::from_terms((0..terms).map(|_| {
        let powers = (0..random.u64(..=degree)).map(|_| (random.usize(..variables), 1));
        (Monomial::from_powers(powers).unwrap(), random.i32(-20..20).into())
    }))
}

fn product(f: &MultiPoly, g: &MultiPoly) -> MultiPoly {
    f.mul(g, None, &mut Default::default()).unwrap()
}

#[test]
fn zeros_agree_with_a_search() {
    let (mut random, mut finite, mut solved) = (Rng::with_seed(1), 0, 0);
    for _ in 0..600 {
        let variables = random.usize(1..=4);
        let p = [2u32, 3, 5, 7, 13][random.usize(..if variables < 3 { 5 } else { 7 - variables })];
        let (count, terms) = (variables + random.usize(..4) / 3, random.usize(2..9));
        let equations = Vec::from_iter((0..count).map(|_| {
            let f = random_poly(variables, 2, terms, &mut random);
            match random.u8(..4) {
                0 => product(&f, &f),
                1 => product(&f, &random_poly(variables, 1, 3, &mut random)),
                _ => f.plus(&random_poly(variables, 3, 2, &mut random)),
            }
        }));
        let Some(found) = solve(&equations, variables, &Prime::new(p).unwrap()) else { continue };
        let point =
            |i: u32| (0..variables as u32).rev().map(|v| (i / p.pow(v) % p).into()).collect();
        let is_zero =
            |x: &Vec<Integer>| equations.iter().all(|f| f.evaluate_mod(x, &p.into()) == 0);
        let searched = Vec::from_iter((0..p.pow(variables as u32)).map(point).filter(is_zero));
        assert_eq!(found, searched, "{equations:?} modulo {p}");
        (finite, solved) = (finite + 1, solved + usize::from(!found.is_empty()));
    }
    assert!(finite > 400 && solved > 200, "{finite} {solved}");
}

/// Each equation is a product of parallel planes, with a multiple of another added.
#[test]
fn a_slanted_grid_is_found_at_any_prime() {
    let planes = ["x + y + z + w", "x - y + 2z", "3x + z - w", "x + 5y + 7w"];
    let grid = planes.map(|u| format!("({u} - 1)({u} - 2)"));
    let [a, b, c, d] = &grid;
    let text = format!("{a}({}) + {b}, {b} + x{c}, {c} + {d}, {d}", planes[0]);
    let repeated = format!("({a})^2, {b}, ({c})^2, {d}, {b}{d} + {a}{c}");
    for p in ["1009", "2^61 - 1", "2^255 - 19", "2^607 - 1"] {
        let system: System = text.parse().unwrap();
        let prime: Prime = p.parse().unwrap();
        let found = solve(system.polys(), 4, &prime).unwrap();
        assert_eq!(found.len(), 24);
        assert!(found.is_sorted_by(|a, b| a < b));
        assert!(found.iter().all(|x| system.is_solution(x, prime.value()).unwrap()));
        let system: System = repeated.parse().unwrap();
        assert_eq!(solve(system.polys(), 4, &prime).unwrap().len(), 16);
    }
}

#[test]
fn degenerate_systems_have_their_outcomes() {
    let count = |text| solve_text(text, "2^127 - 1").map(|zeros| zeros.map(|zeros| zeros.len()));
    for infinite in ["xy = 1", "x^2 = y^2, x^3 = y^3", "x = 1 for x, y", "xy, xz, yz", "[] for x"] {
        assert_eq!(count(infinite), Ok(None), "{infinite}");
    }
    for empty in ["xy = 1, xy = 2 for x, y, z", "x^2 + y^2 = -1, xy = 0", "5"] {
        assert_eq!(count(empty), Ok(Some(0)), "{empty}");
    }
    assert_eq!(count("[]"), Ok(Some(1)));
    assert_eq!(count("x^9 + y^7, x^7 y^9"), Ok(Some(1)));
    assert_eq!(count("x^(3 * 10^17) = 1, y = x^(10^18) + x"), Ok(Some(6)));
    for long in ["x^(10^6) + y + 1, y^(10^6) + x", "x^(2^62) y + x, y^(2^62) x + 1"] {
        let refused = matches!(count(long), Err(Error::EffortExceeded { .. }));
        assert!(refused, "{long}");
    }
}
