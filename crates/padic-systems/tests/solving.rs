//! Every answer of the solver against brute force, formulas and the one-variable solvers.

use std::{collections::BTreeMap, ops::ControlFlow};

use fastrand::Rng;
use padic_core::{Factorization, Integer, Limit, Prime, PrimePower, monitor, rug::ops::Pow};
use padic_systems::{Cause, Effort, Error, Solubility, Solver, System, solve_system};

const NAMES: [&str; 4] = ["x", "y", "z", "w"];

fn system(text: &str, variables: usize) -> System {
    System::parse_named(text, &NAMES[..variables]).unwrap()
}

fn factors(text: &str) -> Factorization {
    text.parse().unwrap()
}

fn count(text: &str, n: &str) -> Integer {
    Solver::new(&text.parse().unwrap()).count_factored(&factors(n)).unwrap()
}

/// A sum of a few terms, some of them multiples of powers of p.
fn random_sum(rng: &mut Rng, variables: usize, degree: usize, p: u64) -> String {
    let terms = rng.usize(1..=3);
    let mut term = || {
        let c = [1, 1, 1, -1, -1, 2, 3, p as i64, (p * p) as i64][rng.usize(..9)];
        let powers =
            (0..rng.usize(..=degree)).map(|_| format!("*{}", NAMES[rng.usize(..variables)]));
        format!("({c}){}", String::from_iter(powers))
    };
    format!("({})", Vec::from_iter((0..terms).map(|_| term())).join(" + "))
}

/// Equations that are mostly singular: products, powers, cusps, and multiples of a shared factor.
fn random_system(rng: &mut Rng, variables: usize, p: u64) -> System {
    let shared = random_sum(rng, variables, 2, p);
    let equations = (0..[1, 1, 2, 2, 3][rng.usize(..5)]).map(|_| {
        let [a, b, c] = [1, 1, 3].map(|degree| random_sum(rng, variables, degree, p));
        let (x, power) = (NAMES[rng.usize(..variables)], p.pow(rng.u32(..4)));
        match rng.usize(..9) {
            0 => format!("{a}*{b} + {power}*{c}"),
            1 => format!("{a}^2 - {b}^3"),
            2 => format!("{shared}*{a}"),
            3 => format!("{shared}^2"),
            4 => format!("{x}*{c} + {p}*{x}*{a}"),
            5 => format!("{power}*({a} - {b})*({a} - {b} + {p})"),
            6 => format!("{shared} + {power}*{c}"),
            7 => format!("{x}^2*{a}"),
            _ => format!("{c} + {a}*{b}"),
        }
    });
    system(&Vec::from_iter(equations).join(", "), variables)
}

/// Decides points in machine words, with none of the library's arithmetic.
struct Oracle(Vec<Vec<(u64, Vec<usize>)>>);

impl Oracle {
    fn new(system: &System, n: u64) -> Self {
        let place = |name: &String| system.variables().iter().position(|x| x == name).unwrap();
        let equations = system.equations().map(|f| {
            let terms = f.terms().map(|(c, exponents)| {
                let powers = f.variables().iter().zip(exponents);
                let factors = powers.flat_map(|(name, e)| vec![place(name); e as usize]);
                (c.clone().modulo(&n.into()).to_u64().unwrap(), factors.collect())
            });
            terms.collect()
        });
        Self(equations.collect())
    }

    fn holds(&self, point: &[u64], n: u64) -> bool {
        let value =
            |(c, factors): &(u64, Vec<usize>)| factors.iter().fold(*c, |v, &x| v * point[x] % n);
        self.0.iter().all(|f| f.iter().map(value).sum::<u64>() % n == 0)
    }

    /// The solutions modulo m·step, by trying every point above those modulo m.
    fn lift(&self, known: &[Vec<u64>], m: u64, step: u64) -> Vec<Vec<u64>> {
        let mut lifts = Vec::new();
        for base in known {
            let mut point = base.clone();
            for number in 0..step.pow(base.len() as u32) {
                for (i, x) in point.iter_mut().enumerate() {
                    *x = base[i] + number / step.pow(i as u32) % step * m;
                }
                if self.holds(&point, m * step) {
                    lifts.push(point.clone());
                }
            }
        }
        lifts.sort();
        lifts
    }
}

/// Compares every answer modulo p^k with brute force.
fn check(system: &System, p: u64, k: u32) {
    let (n, solver) = (p.pow(k), Solver::new(system));
    let (oracle, context) = (Oracle::new(system, n), format!("{system} modulo {p}^{k}"));
    let (mut points, mut counts) = (vec![vec![0; system.variables().len()]], Vec::new());
    for digits in 0..k {
        points = oracle.lift(&points, p.pow(digits), p);
        counts.push(points.len());
    }
    assert_eq!(solver.counts(&PrimePower::new(p, k.into()).unwrap()).unwrap(), counts, "{context}");
    assert_eq!(solver.count(n).unwrap(), points.len(), "{context}");
    let solutions = solver.solve(n).unwrap();
    assert_eq!(solutions.count(), points.len(), "{context}");
    assert_eq!(solutions.is_empty(), points.is_empty(), "{context}");
    let is_listed = |point: &Vec<Integer>| {
        points.binary_search_by(|x| x.iter().partial_cmp(point).unwrap()).is_ok()
    };
    assert_eq!(
        solver.solution(n).unwrap().map(|x| is_listed(&x)),
        points.first().map(|_| true),
        "{context}"
    );
    if points.len() <= 1600 {
        assert_eq!(solutions.to_sorted_vec().unwrap(), points, "{context}");
    } else {
        let mut rng = Rng::with_seed(n);
        assert!(
            (0..20).all(|_| is_listed(&solutions.sample(|| rng.u64(..)).unwrap())),
            "{context}"
        );
    }
}

#[test]
fn random_singular_systems_agree_with_brute_force() {
    let mut rng = Rng::with_seed(1);
    let sizes = [
        (1, 2, 8),
        (2, 2, 6),
        (2, 3, 4),
        (2, 5, 3),
        (3, 2, 4),
        (3, 3, 3),
        (3, 5, 2),
        (4, 2, 3),
        (4, 3, 2),
    ];
    for (variables, p, most) in sizes.into_iter().cycle().take(630) {
        check(&random_system(&mut rng, variables, p), p, rng.u32(most - 1..=most));
    }
}

#[test]
fn root_finding_elimination_and_quadrics_agree_with_brute_force() {
    let mut rng = Rng::with_seed(2);
    for (variables, p) in [(2, 211), (3, 23), (3, 29), (4, 11)].into_iter().cycle().take(40) {
        check(&random_system(&mut rng, variables, p), p, 1);
        let product = |_| [(); 2].map(|()| random_sum(&mut rng, variables, 1, p)).join("*");
        check(&system(&Vec::from_iter((0..4).map(product)).join(" + "), variables), p, 1);
    }
    for text in [
        "x^2 + y^2 - 1",
        "x^2 + y^2",
        "x*y - 3",
        "(x + y)^2 - 4",
        "(x - 2y)^2 + x",
        "y^2 - x^3 - x",
    ] {
        check(&system(text, 2), 211, 1);
        check(&system(text, 2), 197, 1);
    }
}

#[test]
fn each_kind_of_step_agrees_with_brute_force() {
    for (text, variables, p, k) in [
        ("(y - x)^2 - x^3", 2, 3, 6),
        ("(y - x^2)^2", 2, 2, 7),
        ("x - y, x - y - 8z^2", 3, 2, 5),
        ("x*z - y^2, y*w - z^2, x*w - y*z", 4, 2, 4),
        ("x^2 + y^2 - 1, z*(x^2 + y^2 - 1)", 3, 3, 3),
        ("x^2 - y^2*z", 3, 2, 4),
        ("x*(y*z - 1 + x)", 3, 2, 4),
        ("x^2 - y^3, z^2 - 4w^2", 4, 2, 3),
        ("x^2 - 1, 2x^3 - 2", 1, 2, 9),
        ("x^2, x^2 + x, 2y^2 + 2x*y + 2y^3 + 2x^3", 2, 2, 3),
        ("(x - y + 2z + 2)^2 (y - x - z)", 3, 2, 4),
        ("x^2 + 4(x + y + z + 2)(x + y + z)", 3, 2, 4),
        ("x^2*y + 3y^3 - x*y*z, x*z + 9w^2", 4, 3, 2),
        ("x*y*(x - y)*(x + 2y + 5z)", 3, 5, 2),
        ("x^40 + y^41 - x*y", 2, 3, 4),
        ("x*(x - y)^2, (y - z)*(y - z + 2)", 3, 2, 3),
        // These are numbered by a second walk, with fewer kinds of cell.
        ("x*y*(x + y)^2", 2, 2, 4),
        ("2x*y, 2x^2 + (x + y + z)^2", 3, 2, 3),
    ] {
        (1..=k).for_each(|k| check(&system(text, variables), p, k));
    }
}

#[test]
fn composite_moduli_agree_with_brute_force() {
    let mut rng = Rng::with_seed(3);
    for n in [6, 12, 30, 36, 45].into_iter().cycle().take(40) {
        let system = random_system(&mut rng, 2, 2);
        let points = Oracle::new(&system, n).lift(&[vec![0; 2]], 1, n);
        let (solver, solutions) = (Solver::new(&system), solve_system(&system, n).unwrap());
        assert_eq!(solutions.to_sorted_vec().unwrap(), points, "{system} modulo {n}");
        assert_eq!(solver.count(n).unwrap(), points.len());
        assert_eq!(
            solver.solution(n).unwrap().is_some_and(|x| solutions.contains(&x)),
            !points.is_empty()
        );
        let point = [rng.u64(..n), rng.u64(..n)];
        assert_eq!(solutions.contains(&point.map(Integer::from)), points.contains(&point.to_vec()));
    }
}

#[test]
fn samples_are_uniform_across_singular_and_smooth_solutions() {
    let solutions = solve_system(&system("y^2 = x^3", 2), 24).unwrap();
    let (members, mut rng) = (solutions.count().to_usize().unwrap(), Rng::with_seed(4));
    let mut seen = BTreeMap::<_, usize>::new();
    for _ in 0..200 * members {
        *seen.entry(solutions.sample(|| rng.u64(..)).unwrap()).or_default() += 1;
    }
    assert_eq!(seen.len(), members);
    assert!(seen.values().all(|times| (140..260).contains(times)), "{seen:?}");
    assert!(solutions.contains(&solutions.sample(|| u64::MAX).unwrap()));
}

#[test]
fn cones_and_crossings_follow_their_formulas_at_any_prime() {
    for (prime, k) in
        [("2", 256_u32), ("3", 41), ("101", 6), ("(2^61 - 1)", 5), ("(2^255 - 19)", 3)]
    {
        let (p, n) = (Integer::from(prime.parse::<Prime>().unwrap()), format!("{prime}^{k}"));
        let power = |e: u32| p.clone().pow(e);
        assert_eq!(count("x*y", &n), (k + 1) * power(k) - k * power(k - 1));
        assert_eq!(count("x*y = 1", &n), power(k) - power(k - 1));
        assert_eq!(count("x*y = z*w", &n), power(3 * k) + power(3 * k - 1) - power(2 * k - 1));
        assert_eq!(count("(y - x^2)^2", &n), power(k + k / 2));
        let solutions =
            Solver::new(&system("x*y = z*w + 1", 4)).solve_factored(&factors(&n)).unwrap();
        assert_eq!(solutions.count(), power(3 * k) - power(3 * k - 2));
        assert!(solutions.iter().take(3).all(|point| solutions.contains(&point)));
    }
}

#[test]
fn a_change_of_coordinates_keeps_the_count_and_the_walk_short() {
    for n in ["2^120", "7^120"] {
        let cusp = count("y^2 = x^3", n);
        assert_eq!(count("(y - 3x + 5)^2 = (x - 12)^3", n), cusp);
        assert_eq!(count("(y - x^2)^2 = x^3", n), cusp);
        assert_eq!(count("z = x + y^2, (z - y^2)^3 = y^2", n), cusp);
    }
    assert_eq!(count("x = y, x = y + 5^20 z^2", "5^60"), Integer::from(5).pow(100));
}

#[test]
fn the_series_ends_in_the_count_at_each_power() {
    for text in ["y^2 = x^3 + x^2", "x*y*z = 27", "x^2 = y^3, 81 z^2 = 81 x*y", "(x*y - 9)^3"] {
        let counts = Solver::new(&text.parse().unwrap()).counts(&"3^24".parse().unwrap()).unwrap();
        for k in [1, 4, 5, 13, 24] {
            assert_eq!(counts[k - 1], count(text, &format!("3^{k}")), "{text} at {k}");
        }
    }
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let work = || {
        let (k, system) = (5000, system("x*y = 2^5000", 2));
        let (solver, n) = (Solver::new(&system), Integer::from(1) << (k + 1));
        let solutions = solver.solve(&n).unwrap();
        assert_eq!(solutions.count(), Integer::from(k + 1) << k);
        assert!(solutions.contains(&solutions.solution().unwrap()));
        assert!(solutions.contains(&solver.solution(&n).unwrap().unwrap()));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn one_variable_equals_the_roots() {
    for (text, n) in [
        ("x(x - 1)^2 + 25", "5^9 * 2^7"),
        ("x^(10^18) - 3x + 2", "5^30"),
        ("x^64 - 1", "2^9 * 257^4"),
    ] {
        let roots = padic_sparse::roots_mod_factored(&text.parse().unwrap(), &factors(n)).unwrap();
        let solutions = Solver::new(&system(text, 1)).solve_factored(&factors(n)).unwrap();
        assert_eq!(solutions.to_sorted_vec().unwrap().concat(), roots.to_sorted_vec().unwrap());
        assert_eq!(count(text, n), roots.count());
    }
}

#[test]
fn finitely_many_solutions_are_found_modulo_a_large_prime() {
    let p = Integer::from((1_u64 << 61) - 1);
    let solutions = solve_system(&system("x^2 + y^2 = 25, x*y = 12", 2), p.clone().pow(3)).unwrap();
    assert_eq!(solutions.count(), 4);
    assert!(solutions.to_sorted_vec().unwrap().contains(&vec![3.into(), 4.into()]));
    // Two circles touch at (1, 0), where y² ≡ 0 leaves half of y's digits free.
    assert_eq!(count("x^2 + y^2 = 1, (x - 2)^2 + y^2 = 1", "(2^61 - 1)^6"), p.clone().pow(3));
    // These conics meet four times at the origin, so y⁴ ≡ 0.
    assert_eq!(count("x^2 + y^2 = x, 2x^2 + y^2 = x", "(2^61 - 1)^8"), p.pow(6));
}

#[test]
fn one_solution_does_not_pay_for_the_count() {
    for (text, n) in [
        ("y^2 = x^3 + 7", "(2^255 - 19)^3"),
        ("x^3 + y^3 + z^3 = 33, x^2 + y^2*z^2 = w^2 + 5", "2^61 - 1"),
        ("(y - x^2)^2 * (x + 3) = 7^90", "7^80"),
    ] {
        let (system, n) = (text.parse().unwrap(), factors(n));
        let solver = Solver::new(&system).with_effort(Effort::default().with_steps(1 << 22));
        assert!(matches!(solver.count_factored(&n), Err(Error::EffortExceeded { .. })), "{text}");
        let point = solver.solution_factored(&n).unwrap().unwrap();
        assert!(system.is_solution(&point, n.value()).unwrap(), "{text}");
    }
}

/// The verdict, after a check of its witness.
fn solubility(system: &System, p: u64, effort: Effort) -> Option<bool> {
    let verdict =
        Solver::new(system).with_effort(effort).solubility(&Prime::new(p).unwrap()).unwrap();
    if let Solubility::Soluble(witness) = &verdict {
        let (long, short) = (witness.residues(70).unwrap(), witness.residues(3).unwrap());
        assert!(system.is_solution(&long, Integer::from(p).pow(70)).unwrap(), "{system} at {p}");
        assert_eq!(
            Vec::from_iter(long.into_iter().map(|x| x % Integer::from(p).pow(3))),
            short,
            "{system} at {p}"
        );
    }
    verdict.is_soluble()
}

#[test]
fn solubility_is_proved_either_way() {
    for (text, p, expected) in [
        ("x^2 + y^2 + z^2 = 7 * 4^30", 2, false),
        ("x^2 + y^2 + z^2 = 3 * 4^30", 2, true),
        ("x^2 + y^2", 3, true),
        ("(5x - 1)^2 + (7y - 2)^2", 3, true),
        ("(x^2 + y^2 - 3)^2", 7, true),
        ("x^2 = 2, y^2 = 2, x*y = 2", 7, true),
        ("x^2 = 2, y^2 = 2, x*y = 2 + 7^50", 7, false),
        ("x^3 = 2x, x^4 = 4", 7, true),
        ("x^2 = 0, 3x*y + 3y^2 + 9y + 4 = 0", 2, true),
        ("x = y, x = y + 3^100", 3, false),
        ("y^2 = x^3 + 7", (1 << 61) - 1, true),
    ] {
        assert_eq!(
            solubility(&text.parse().unwrap(), p, Effort::default()),
            Some(expected),
            "{text}"
        );
    }
    let (mut rng, mut decided) = (Rng::with_seed(5), 0);
    for p in [2, 3, 5].into_iter().cycle().take(150) {
        let system = random_system(&mut rng, 2, p);
        let verdict = solubility(&system, p, Effort::default().with_steps(1 << 20));
        decided += usize::from(verdict.is_some());
        if verdict == Some(false) {
            assert_eq!(
                Solver::new(&system).count(Integer::from(p).pow(40)).unwrap(),
                0,
                "{system} at {p}"
            );
        }
    }
    assert!(decided >= 145, "{decided}");
}

#[test]
fn an_irrational_singular_point_is_left_undecided() {
    // −1 is no square in Z_7, so both squares are 0.
    let system = system("(x^2 - 2)^2 + (y^2 - 2)^2", 2);
    let solver = Solver::new(&system).with_effort(Effort::default().with_steps(1 << 20));
    let verdict = solver.solubility(&Prime::new(7).unwrap()).unwrap();
    assert!(matches!(verdict, Solubility::Undecided { digits: 8.. }), "{verdict:?}");
}

#[test]
fn degenerate_inputs_have_right_answers() {
    let none: [&str; 0] = [];
    for (equations, variables, n, expected) in [
        (&none[..], 2, 6, 36),
        (&none[..], 0, 6, 1),
        (&["0"], 2, 6, 36),
        (&["4"], 0, 8, 0),
        (&["x^2 - x^2", "y^2 - 1"], 3, 8, 256),
        (&["x^2 + y^2 + 1"], 2, 1, 1),
        (&["8 x*y"], 2, 24, 320),
    ] {
        let system = System::parse_equations(equations, &NAMES[..variables]).unwrap();
        let (solver, solutions) = (Solver::new(&system), solve_system(&system, n).unwrap());
        assert_eq!(solver.count(n).unwrap(), expected, "{equations:?}");
        assert_eq!(solutions.iter().count(), expected, "{equations:?}");
        assert_eq!(solver.solution(n).unwrap().is_some(), expected > 0);
        assert_eq!(solver.counts(&PrimePower::new(2, 0).unwrap()).unwrap().len(), 0);
        check(&system, 2, 2);
    }
    let refused = solve_system(&system("x*y", 2), 0).unwrap_err();
    assert_eq!(refused, Error::Core(padic_core::Error::NotPositive(0.into())));
    let too_many = solve_system(&system("x*y", 2), 1_u64 << 40).unwrap().to_sorted_vec();
    assert!(matches!(
        too_many,
        Err(Error::Core(padic_core::Error::LimitExceeded { limit: Limit::Enumeration, .. }))
    ));
}

#[test]
fn limits_name_their_cause_and_can_be_raised() {
    let (small, curve) = (Effort::default().with_steps(1 << 16), system("(y - x^2)^2 (x + 3)", 2));
    let solver = Solver::new(&curve);
    let branching = Error::EffortExceeded { cause: Cause::Branching, steps: 1 << 16 };
    assert_eq!(solver.with_effort(small).count(1 << 24), Err(branching));
    let cramped = solver.with_effort(Effort::default().with_memory(20_000));
    assert_eq!(cramped.count(1 << 24), Err(Error::MemoryExceeded { bytes: 20_000 }));
    assert!(solver.count(1 << 24).is_ok());

    let refusal = solve_system(&system("y^2 = x^3 + 7", 2), (1_u64 << 61) - 1).unwrap_err();
    assert!(matches!(refusal, Error::EffortExceeded { cause: Cause::Search, .. }));
    assert!(
        refusal.to_string().contains("too many points")
            && refusal.to_string().contains("with_steps")
    );
    // One prime without solutions settles a modulus whose other prime is too hard.
    assert_eq!(count("y^2 + y = x^3 + x + 1", "2 * (2^61 - 1)"), 0);
}

#[test]
fn every_question_can_be_cancelled() {
    let curve = system("(x^2 - 2)^2 + (y^2 - 2)^2", 2);
    let (solver, modulus) = (Solver::new(&curve), PrimePower::new(7, 50).unwrap());
    let errors = monitor(
        |_| ControlFlow::Break(()),
        || {
            let n = factors("7^50");
            [
                solver.count_factored(&n).err(),
                solver.solve_factored(&n).err(),
                solver.solution_factored(&n).err(),
                solver.counts(&modulus).err(),
                solver.solubility(modulus.prime()).err(),
            ]
        },
    );
    assert!(
        errors.iter().all(|error| *error == Some(padic_core::Error::Cancelled.into())),
        "{errors:?}"
    );
}
