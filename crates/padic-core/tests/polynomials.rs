//! Integer polynomials: arithmetic against the definitions, and the parser.

use padic_core::{Error, IntPoly, Integer, Limit};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

fn poly(text: &str) -> IntPoly {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn any_poly() -> impl Strategy<Value = IntPoly> {
    let coefficient = prop_oneof![-2..3i128, any::<i128>(), Just(i64::MIN.into())];
    let dense = vec(coefficient.clone(), 0..40).prop_map(IntPoly::from_coefficients);
    let sparse = vec((coefficient, any::<u128>()), 0..7);
    prop_oneof![3 => dense, 1 => sparse.prop_map(|terms| IntPoly::from_terms(terms).unwrap())]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn products_match_the_definition(f in any_poly(), g in any_poly(), shift in any::<u128>()) {
        let f = f * IntPoly::x().pow(shift).unwrap();
        let pairs = f.terms().flat_map(|(a, i)| g.terms().map(move |(b, j)| (a * b, i + j)));
        prop_assert_eq!(&f * &g, IntPoly::from_terms(pairs).unwrap());
        prop_assert_eq!((&f * &g).derivative(), f.derivative() * &g + &f * g.derivative());
    }

    #[test]
    fn evaluation_respects_arithmetic(f in any_poly(), g in any_poly(), x: i64, n in 1..u64::MAX) {
        let at = |h: &IntPoly| h.evaluate_mod(x, n).unwrap();
        prop_assert_eq!(at(&(&f * &g - &g)), (at(&f) * at(&g) - at(&g)).modulo(&n.into()));
        prop_assert_eq!(at(&f.pow(3).unwrap()), at(&f) * at(&f) * at(&f) % n);
    }

    #[test]
    fn composition_matches_horner(f in vec(-9..9, 0..20), g in vec(-9..9, 0..4), x in -9..9i32) {
        let horner = |f: &[i32], x: &Integer| f.iter().rev().fold(Integer::new(), |v, c| v * x + c);
        let want = horner(&f, &horner(&g, &x.into()));
        let both = IntPoly::from_coefficients(f).compose(&IntPoly::from_coefficients(g)).unwrap();
        prop_assert_eq!(both.evaluate(x).unwrap(), want);
    }

    #[test]
    fn printed_polynomials_parse_back(f in any_poly()) {
        prop_assert_eq!(poly(&f.to_string()), f);
    }

    #[test]
    fn any_text_parses_or_points_inside_itself(text in "[-+*/^()={}x0-3²e_ \n\\\\é]{0,12}") {
        match text.parse::<IntPoly>() {
            Ok(f) => prop_assert_eq!(&f - &f, IntPoly::zero()),
            Err(Error::Parse(error)) => prop_assert!(text.is_char_boundary(error.offset())),
            Err(error) => prop_assert!(matches!(error, Error::LimitExceeded { .. }), "{}", error),
        }
    }
}

#[test]
fn many_spellings_give_one_polynomial() {
    for text in [
        "3x^2-10x+3",
        "3*x**2 - 10*x + 3;",
        "3t² − 10t + 3",
        "(3X-1)(X-3)",
        "$\\left(3 \\cdot x - 1\\right)\\,[x - 3]$",
        "3·x^{2} – 10×x + 3",
        "\u{feff}3 x ^ 2\u{a0}-\t10 x\r\n+ 3\r\n",
        "3x^2 + 3 = 10x",
        "3x^2 + -1_0x + 3 == 0",
        "0x3*x^2 - 0xA*x + 0b11 + 0x^3 + 0x",
        "-x^2 + 4x^(1+1) - 1\\\n0x + 2^3^0 + 1",
        "-(-3x^((5-1)/2) + 10x - 3)",
        "P(z) = (6z^2 - 20z + 6)/2",
    ] {
        assert_eq!(poly(text), IntPoly::from_coefficients([3, -10, 3]), "{text}");
    }
    assert_eq!(poly("x(x) = 1"), poly("x^2 - 1"));
    assert_eq!(poly("-2^2 + (-1)^(10^30) + 0^0"), IntPoly::constant(-2));
}

#[test]
fn mistakes_are_named_and_located() {
    for (text, column, cause) in [
        ("", 1, "ends"),
        ("x^", 3, "ends"),
        ("(x+1", 5, "expected ')'"),
        ("(x+1]", 5, "expected ')'"),
        ("x+1)", 4, "closes no bracket"),
        ("x*y + 1", 3, "second variable"),
        ("1.5x", 2, "decimal point"),
        ("x^-1", 3, "negative"),
        ("2^x", 3, "may not contain the variable"),
        ("1,000x", 2, "comma"),
        ("x2", 2, "operator is missing"),
        ("1 000x", 3, "operator is missing"),
        ("x² + sin(x)", 6, "unknown name 'sin'"),
        ("1e+5", 1, "scientific"),
        ("x/2", 3, "not exact"),
        ("x/0", 3, "by zero"),
        ("x = 1 = 2", 7, "'='"),
        ("x +\n x ? 1", 4, "'?'"),
    ] {
        let Err(Error::Parse(error)) = text.parse::<IntPoly>() else { panic!("{text}") };
        assert_eq!(error.column(), column, "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn oversized_text_names_its_limit() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    for (text, want) in [
        (nested(100_000), Limit::Nesting),
        (format!("x{}", "^1".repeat(100_000)), Limit::Nesting),
        ("9^9^9^9".into(), Limit::Precision),
        ("(x+1)^99999999999".into(), Limit::Size),
        ("2^2^26 + ".repeat(100) + "x", Limit::Size),
    ] {
        let Err(Error::LimitExceeded { limit, .. }) = text.parse::<IntPoly>() else { panic!() };
        assert_eq!(limit, want);
    }
    assert!(poly("x^(10^100)").coefficients().is_err() && poly("x^(10^100)").evaluate(2).is_err());
    assert_eq!(poly("x^(10^100) + x").evaluate(-1), Ok(Integer::new()));
}

#[test]
fn nesting_to_the_limit_fits_the_stack_of_a_spawned_thread() {
    let check = || {
        let most = Limit::Nesting.maximum() as usize;
        // Each wrapping leaves the value 1, and adds this many levels.
        for (before, after, levels) in [
            ("(", ")", 1),
            ("0 + [", "]", 1),
            ("-(-", ")", 1),
            ("1(", ")", 1),
            ("1*(", ")", 1),
            ("1/(", ")", 1),
            ("1^", "", 1),
            ("1^--", "", 1),
            ("1^{", "}", 2),
        ] {
            let text = format!("{}1{}", before.repeat(most / levels), after.repeat(most / levels));
            assert_eq!(poly(&text), IntPoly::constant(1), "{before}");
            let refusal = Error::LimitExceeded { limit: Limit::Nesting, found: (most + 1).into() };
            assert_eq!(format!("({text})").parse::<IntPoly>(), Err(refusal), "{before}");
        }
        // Signs are read in a loop, so they are not levels.
        assert_eq!(poly(&format!("{}x", "-+".repeat(100_000))), IntPoly::x());
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn long_sums_and_products_parse() {
    let f = IntPoly::try_from_coefficients(1..100_000).unwrap();
    assert_eq!(poly(&f.to_string()), f);
    let factors: String = (1..=300).map(|i| format!("(x+{i})")).collect();
    assert_eq!(*poly(&factors).coefficient(0), Integer::from(Integer::factorial(300)));
}

#[test]
fn text_from_a_file_parses_like_the_clean_text() {
    let f = IntPoly::try_from_coefficients(
        (1..30).map(|i| Integer::from(Integer::factorial(3 * i)) * (i as i32 % 3 - 1)),
    )
    .unwrap();
    let clean = f.to_string().replace('^', "**");
    for (width, line_end) in
        (20..90).flat_map(|width| ["\n", "\r\n", "\\\n"].map(|end| (width, end)))
    {
        let lines: Vec<_> = clean.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
        assert_eq!(poly(&format!("\u{feff}{}\r\n", lines.join(line_end))), f, "{width}");
    }
    assert_eq!(poly(&clean.replace(' ', "\r\n  ")), f);
    assert!("x + 1\n2x + 3".parse::<IntPoly>().is_err());
}
