//! The choice of solver, progress and cancellation, and work on several threads.

mod inference;
mod operators;

use std::{
    ops::ControlFlow,
    sync::{
        Arc, Mutex,
        atomic::{AtomicUsize, Ordering},
    },
};

use primepower::*;

fn poly(text: &str) -> IntPoly {
    text.parse().unwrap()
}

fn split(degree: u64) -> Poly {
    Poly::from_roots(&Field::prime((1u64 << 61) - 1).unwrap(), (0..degree).map(|i| i * i)).unwrap()
}

#[test]
fn few_terms_go_to_the_sparse_solver_and_back() -> Result<()> {
    let p = Prime::new(7)?;
    assert_eq!(padic_roots(&poly("x^(6 * 10^100) - 1"), &p)?.len(), 6);
    // The sparse solver cannot certify these double roots, but the dense one can.
    let roots = padic_roots(&poly("x^(10^100) (x^300 - 1)(x^3 - 1)"), &p)?;
    assert_eq!(roots.iter().filter(|root| *root.multiplicity() == 2).count(), 3);
    let hopeless = padic_roots(&poly("(x^(3 * 10^100) - 1)(x^3 - 1)"), &p);
    assert!(matches!(hopeless, Err(Error::Sparse(padic_sparse::Error::Undecided(_)))));
    Ok(())
}

#[test]
fn a_limit_is_a_core_error_from_every_crate() {
    let is_limit =
        |error: Error| matches!(error, Error::Core(padic_core::Error::LimitExceeded { .. }));
    let (p, huge) = (Prime::new(2).unwrap(), poly("x^(10^100) + 1"));
    assert!(is_limit(Poly::from_int_poly(&Field::from(&p), &huge).unwrap_err().into()));
    assert!(is_limit(Trunk::new(&huge, &p, 1).unwrap_err().into()));
    assert!(is_limit(ClassOrdering::in_integers(&p, [(0, u64::MAX)]).unwrap_err().into()));
    assert!(is_limit(roots_mod(&poly("x^(2^61 - 2) - 1"), (1u64 << 61) - 1).unwrap_err()));
}

#[test]
fn long_computations_report_and_can_be_cancelled() {
    type Case = (Stage, fn() -> Result<()>);
    let jobs: [Case; 7] = [
        (Stage::IntegerFactoring, || Ok("2^137 - 1".parse::<Factorization>().map(drop)?)),
        (Stage::IntegerFactoring, || Ok("2^67 - 1".parse::<Factorization>().map(drop)?)),
        (Stage::Powering, || Ok(split(100).roots().map(drop)?)),
        (Stage::Splitting, || Ok(split(1000).roots().map(drop)?)),
        (Stage::Splitting, || Ok((split(300) + split(1)).factor().map(drop)?)),
        (Stage::Lifting, || roots_mod_prime_power(&poly("x^2 - 2"), &"7^999".parse()?).map(drop)),
        (Stage::Enumeration, || {
            Ok(roots_mod(&poly("x^2"), 6u32.pow(8))?.to_sorted_vec().map(drop)?)
        }),
    ];
    for (stage, job) in jobs {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let log = seen.clone();
        let watch = move |progress| {
            log.lock().unwrap().push(progress);
            ControlFlow::Continue(())
        };
        assert_eq!(monitor(watch, job), Ok(()));
        let seen = seen.lock().unwrap();
        assert!(
            seen.iter().any(|report| report.stage == stage)
                && seen.iter().all(|report| report.done <= report.total)
        );

        let stop = move |progress: Progress| {
            if progress.stage == stage { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        assert_eq!(monitor(stop, job), Err(Error::Core(padic_core::Error::Cancelled)), "{stage}");
        // One `Break` is enough, wherever it comes.
        for place in (0..8).map(|eighths| seen.len() * eighths / 8) {
            let count = AtomicUsize::new(0);
            let once = move |_| match count.fetch_add(1, Ordering::Relaxed) {
                earlier if earlier == place => ControlFlow::Break(()),
                _ => ControlFlow::Continue(()),
            };
            assert_eq!(monitor(once, job), Err(padic_core::Error::Cancelled.into()), "{stage}");
        }
        assert_eq!(job(), Ok(()));
    }
}

#[test]
fn the_number_of_threads_changes_no_result() {
    let everything = || {
        let long = split(20_000);
        let congruence =
            roots_mod_factored(&poly("(x^5 - 1)(x - 7)"), &"11^4000 * 31^90".parse()?)?;
        Result::<_>::Ok((
            long.pow(2)?.gcd(&split(9000))?.roots()?,
            (split(500) + split(1)).factor()?,
            congruence,
        ))
    };
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(everything)
            .unwrap()
    };
    let alone = on(1);
    assert_eq!((alone.0.len(), alone.2.count()), (9000, 36.into()));
    assert!(on(3) == alone);
}

/// Compiles only while the public types can be cloned, shown and shared between threads.
const _: fn() = || {
    fn shareable<T: Clone + Send + Sync + std::fmt::Debug>() {}
    shareable::<(Error, Prime, PrimePower, Factorization, IntPoly, Padic, NewtonPolygon)>();
    shareable::<(GaloisRing, GaloisElement, GaloisPoly)>();
    shareable::<(Field, Element, Poly, ffpoly::Modulus, PolyFactorization, Binomial, Trinomial)>();
    shareable::<(
        RootSet,
        RootsModN,
        RootCounts,
        PadicRoot,
        Trunk,
        WholeTrunk,
        NodalTree,
        SolutionTree,
    )>();
    shareable::<(Census, POrdering, ClassOrdering, IntegerSet, PolynomialFunctions, Solutions)>();
};
