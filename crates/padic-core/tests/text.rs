//! Text as other systems print it: it reads right, or the error names the cause.

use std::{fmt::Debug, ops::ControlFlow};

use padic_core::{
    Error, Factorization, IntPoly, Integer, Limit, Padic, Prime, PrimePower, Rational, Result,
    monitor,
};
use proptest::{prelude::*, test_runner::RngSeed};

fn poly(text: &str) -> IntPoly {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
fn says<T: Debug>(outcome: Result<T>, cause: &str) {
    let message = outcome.expect_err(cause).to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn integer_polynomials_of_other_systems() {
    for text in [
        // PARI
        "%5 = 3*x^2 - 10*x + 3",
        "\x1b[0;35m3*x^2 - 10*x + 3\x1b[0m",
        "3\\*x^2\n - 10\\*x\n + 3",
        "[x - 3, 1; 3*x - 1, 1]",
        "\n[  x - 3 1]\n\n[3*x - 1 1]\n",
        "Mat([3*x^2 - 10*x + 3, 1])",
        // Sage
        "sage: f = 3*theta^2 - 10*theta + 3",
        "3*xbar^2 - 10*xbar + 3",
        "3 \\theta^{2} - 10 \\theta + \\frac{6}{2}",
        // Magma
        "> g := 3*$.1^2 - 10*$.1 + 3;",
        "3*P.1^2 - 10*P.1 + 3",
        "[ <x - 3, 1>, <3*x - 1, 1> ]",
        // SymPy
        "Out[5]: Poly(3*x_1**2 - 10*x_1 + 3, x_1, domain='ZZ')",
        "PurePoly(3*x2**2 - 10*x2 + 3, x2, domain='QQ')",
        "Eq(3*lamda**2 + 3, 10*lamda)",
        "\\operatorname{Poly}{\\left( 3 x_{1}^{2} - 10 x_{1} + 3, x_{1}, domain=\\mathbb{Z} \\right)}",
        // FLINT and Nemo
        "3*x^2 + (-10)*x + 3",
        "3  3 -10 3",
        "julia> 6//2*x^2 - 10*x + 3",
        // Mathematica
        "Out[5]= 3 - 10 x + 3 x^2",
        "Out[5]//InputForm= (-3 + \\[Alpha])*(-1 + 3*\\[Alpha])",
        "In[1]:= f[x_] := 3 x^2 - 10 x + 3",
        "{{-3 + x, 1}, {-1 + 3 x, 1}}",
        // People
        "\\[ 3\\alpha^2 - 10 α + 3 \\]",
        "\"3x₁² − 10x_1 + 3\"",
        "eq = 3x^2 + 3 == 10x",
        "f1 = 3xˆ2 - 10x + 6·2⁻¹",
        "f(x2) = 3x2^2 - 10x2 + 3",
        "3O^2 - O(10) + 3",
        "3x^(x - x + 2) - 10x + 3",
    ] {
        assert_eq!(poly(text), IntPoly::from_coefficients([3, -10, 3]), "{text}");
    }
    assert_eq!(IntPoly::parse_rational("3  1/6 -1/3 1/2"), Ok(poly("3x^2 - 2x + 1")));
}

#[test]
fn a_label_is_told_from_an_equation() {
    for (text, meaning) in [
        ("y = 5", "x - 5"),
        ("f = 5", "x - 5"),
        ("theta = 5", "x - 5"),
        ("f = f^2", "x - x^2"),
        ("x := 5", "x - 5"),
        ("y := 5", "x - 5"),
        ("y := x + 5", "x + 5"),
        ("g := 5", "5"),
        ("poly = 5", "5"),
        ("p = x + 5", "x + 5"),
        ("1  -5", "-4"),
    ] {
        assert_eq!(poly(text), poly(meaning), "{text}");
    }
}

#[test]
fn what_is_no_integer_polynomial_names_its_cause() {
    for (text, cause) in [
        ("2 + 3*5 + O(5^4)", "Padic"),
        ("(1 + O(5^3))*x^2 + (2 + O(5^3))", "Padic"),
        ("1 + x + O(x^3)", "series"),
        ("Mod(1, 7)*x^2 + Mod(3, 7)", "has a modulus"),
        ("Poly(x**2 - 3, x, modulus=7)", "has a modulus"),
        ("Poly(x^2 + 3, GF(7))", "has a modulus"),
        ("3 7  3 0 1", "has a modulus"),
        ("x^2 = 4 (mod 15)", "Congruence"),
        ("Mod(y, y^2 + 1)*x", "extension field"),
        ("Poly(x**2 + theta, x, domain='ZZ[theta]')", "domain"),
        ("xy + 1", "ambiguous"),
        ("3xy + 1", "ambiguous"),
        ("xⁿ + 1", "ambiguous"),
        ("x2 + 1", "parse_named"),
        ("x_{-1} + 1", "unknown name"),
        ("xy = 1", "ambiguous"),
        ("ax = x + 1", "ambiguous"),
        ("x2 = x + 1", "operator is missing"),
        ("y = x^2", "second variable"),
        ("f == x", "second variable"),
        ("sin(x) = 0", "unknown name 'sin'"),
        ("Factor[x^2 + 1, Modulus -> 2]", "unknown name 'Factor'"),
        ("\\sqrt{x}", "unknown command"),
        (" 2\nx  + 1", "line of its own"),
        ("             2\nOut[1]= 1 + x", "line of its own"),
        ("x^9 + ... + 1", "dots"),
        ("[1 2]", "operator is missing"),
        ("[1, 2]", "no list"),
        ("{{1, 2}, {3, 4}}", "no list"),
        ("x**2 % 15", "write 'mod'"),
        ("(x^2 - 1)/(x - 1)", "divisor may not contain"),
        ("x^(1/2)", "not exact"),
    ] {
        says(text.parse::<IntPoly>(), cause);
    }
}

#[test]
fn a_given_name_settles_the_variable() {
    for name in ["xy", "x2", "my_variable", "O"] {
        let text = format!("f = 3{name}^2 + {name}(2)");
        assert_eq!(IntPoly::parse_named(&text, name), Ok(poly("3x^2 + 2x")), "{text}");
    }
    assert_eq!(IntPoly::parse_named("\\alpha_{1} + α₁", "alpha_1"), Ok(poly("2x")));
    says(IntPoly::parse_named("y + 1", "x"), "unknown name 'y'");
    says(IntPoly::parse_named("ax = 1", "x"), "unknown name 'ax'");
    says(IntPoly::parse_named("x", "2x"), "a name is a letter");
}

#[test]
fn factorizations_of_other_systems() {
    for text in [
        "%1 = \n[2 3]\n\n[3 2]\n\n[5 1]\n",
        "[2, 3; 3, 2; 5, 1]",
        "Mat([360, 1])",
        "[360 1]",
        "2^{3} \\cdot 3^{2} \\cdot 5",
        "[ <2, 3>, <3, 2>, <5, 1> ]",
        "{2: 3, 3: 2, 5: 1}",
        "2**3*3**2*5**1",
        "[(2, 3), (3, 2), (5, 1)]",
        "1 * 5 * 2^3 * 3^2",
        "{{2, 3}, {3, 2}, {5, 1}}",
        "n = -2 * -180",
        "2^-1 * 720",
    ] {
        assert_eq!(text.parse(), Factorization::new(360), "{text}");
    }
    says("[-1, 1; 2, 3]".parse::<Factorization>(), "positive");
    says("[2, 3]".parse::<Factorization>(), "no list");
    says("Mod(3, 7)".parse::<Prime>(), "has a modulus");
    assert_eq!("(1 * 5)^2".parse(), PrimePower::new(5, 2));
    assert_eq!("5^0".parse(), PrimePower::new(5, 0));
    // No effort would split this product again.
    let square = "((2^521 - 1)(2^607 - 1))^2".parse::<Factorization>().unwrap();
    assert_eq!(Vec::from_iter(square.prime_powers().iter().map(PrimePower::exponent)), [2, 2]);
}

#[test]
fn padic_numbers_of_other_systems() {
    let want = Padic::new(Rational::from((7, 75)), &Prime::new(5).unwrap(), 2);
    for text in [
        "%1 = 4*5^-2 + 3*5^-1 + 1 + 3*5 + O(5^2)",
        "4\\cdot5^{-2}+3\\cdot5^{-1}+1+3\\cdot5+O(5^2)",
        "5^-2 * 419 + O(5^2)",
        "419/5^2 + O(5^2)",
        "\\frac{419}{5^{2}} + \\mathcal{O}\\left(5^{2}\\right)",
        "(-206) * 5^-2 + O(5^2)",
        "5^-2 * (4 + 3*5 + 5^2 + 3*5^3 + O(5^4))",
        "(7/3 + O(5^4))/25",
        "x = 4*5^-2 + 3*5^-1 + 5^0 + 3*5^1 + O(5^2)",
        "419//25 + O(5²)",
    ] {
        assert_eq!(text.parse(), want, "{text}");
    }
    for (text, cause) in [
        ("2 + 3*5", "O(p^n)"),
        ("...31.34", "dots"),
        ("4 + 4*5 + ... + O(5^9)", "dots"),
        ("(1 + O(5^2))^2", "may appear once"),
        ("1 + O(5) + O(7)", "other O(p^n)"),
        ("(a + 1) + a*5 + O(5^2)", "found 'a'"),
    ] {
        says(text.parse::<Padic>(), cause);
    }
}

#[test]
fn text_is_evaluated_modulo_n() {
    for (text, n, meaning) in [
        ("x^2/2 - 2", 15, "-7x^2 - 2"),
        ("Mod(1, 15)*x^2 + mod(11, 15)", 15, "x^2 - 4"),
        ("Poly(x**2 + 3, x, domain=GF(7))", 7, "x^2 + 3"),
        ("3 7  3 0 1", 7, "x^2 + 3"),
        ("(x + 1)^65537", 2, "x^65537 + x^65536 + x + 1"),
        ("x^(10^100) - 3^(10^100)", 1000, "x^(10^100) - 1"),
        ("(x^(10^50) + 1)^625", 5, "x^(625 * 10^50) + 1"),
        ("(3x + 6)/3 + 1/2 (mod 15)", 15, "x - 5"),
        ("0x10*x + 4", 8, "4"),
        ("x/2 + 1", 1, "0"),
    ] {
        assert_eq!(IntPoly::parse_mod(text, n), Ok(poly(meaning)), "{text}");
    }
    says(IntPoly::parse_mod("x/6", 15), "share the factor 3");
    says(IntPoly::parse_mod("Mod(3, 15)/3", 15), "share the factor 3");
    says(IntPoly::parse_mod("Mod(1, 5)*x", 15), "this modulus is 5");
    says(IntPoly::parse_mod("Poly(x + 3, GF(2^2))", 4), "field of order 4");
    says(IntPoly::parse_mod("x^Mod(2, 7)", 7), "has a modulus");
    says(IntPoly::parse_mod("(x + 1)^99999999999", 15), "past the limit");
    says(IntPoly::parse_mod("x", 0), "positive");
}

fn any_expression() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        (0..40u32).prop_map(|n| n.to_string()),
        Just("x".to_owned()),
        Just("(x^5 + 2x^4 - x^3 + x + 3)".to_owned()),
        Just("x^(10^20)".to_owned()),
    ];
    leaf.prop_recursive(4, 24, 2, |inner| {
        prop_oneof![
            (inner.clone(), "[-+*]", inner.clone())
                .prop_map(|(a, op, b)| format!("({a} {op} {b})")),
            (inner.clone(), 0..4).prop_map(|(a, e)| format!("({a})^{e}")),
            (inner, 1..9).prop_map(|(a, d)| format!("({d} * {a})/{d}")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn reading_modulo_n_is_reading_and_reducing(
        text in any_expression(),
        n in prop_oneof![1..30u128, any::<u128>()],
    ) {
        let (reduced, n) = (IntPoly::parse_mod(&text, n).unwrap(), Integer::from(n));
        prop_assert!((poly(&text) - &reduced).content().is_divisible(&n));
        prop_assert!(reduced.terms().all(|(c, _)| -n.clone() < c.clone() * 2 && c.clone() * 2 <= n));
    }

    #[test]
    fn any_tokens_parse_or_point_inside_the_text(
        text in "(Mod|Poly|GF|Mat|Eq|O|mod|domain=|\\\\frac|\\\\text|\\\\\\[|\\$\\.1|%1|[-+*/^()\\[\\]{}<>,;:='\"_x0-2α₁ \n\\\\]){0,10}",
    ) {
        let errors = [
            text.parse::<IntPoly>().err(),
            text.parse::<Padic>().err(),
            text.parse::<PrimePower>().err(),
            IntPoly::parse_mod(&text, 2).err(),
            IntPoly::parse_named(&text, "α").err(),
        ];
        for error in errors {
            if let Some(Error::Parse(error)) = error {
                prop_assert!(text.is_char_boundary(error.offset()));
            }
        }
    }
}

#[test]
fn long_powers_of_short_polynomials() {
    let f = poly("(x - 1)^20000");
    assert_eq!(*f.coefficient(9999), -Integer::from(Integer::binomial_u(20_000, 9999)));
    let sparse = poly("(x^(10^100) + x + 1)^200");
    assert_eq!(sparse.terms().len(), 201 * 202 / 2);
    assert_eq!(sparse.evaluate_mod(1, 1u64 << 63), poly("3^200").evaluate_mod(0, 1u64 << 63));
}

#[test]
fn long_texts_can_be_cancelled() {
    for text in ["(x - 1)^2000".to_owned(), "(x - 1)".repeat(200), "x + ".repeat(200) + "1"] {
        let read = || (text.parse::<IntPoly>(), IntPoly::parse_mod(&text, 1009));
        let stopped = monitor(|_| ControlFlow::Break(()), read);
        assert_eq!(stopped, (Err(Error::Cancelled), Err(Error::Cancelled)));
    }
}

#[test]
fn long_powers_modulo_long_numbers_are_right_and_can_be_cancelled() {
    let long = Integer::from(Integer::u_pow_u(7, 1500));
    for n in [long.clone(), Integer::from(1) << 4200] {
        for (base, exponent) in [(3, &long), (-3, &long), (-3, &(long.clone() + 1))] {
            let read = || IntPoly::parse_mod(&format!("({base})^{exponent}"), &n);
            let power = Integer::from(base).pow_mod(exponent, &n).unwrap();
            assert_eq!(read().unwrap().evaluate_mod(0, &n), Ok(power));
            assert_eq!(monitor(|_| ControlFlow::Break(()), read), Err(Error::Cancelled));
        }
    }
}

#[test]
fn inverses_modulo_a_long_number_count_toward_the_size() {
    let n = Integer::from(1) << (1 << 24);
    let thirds = Vec::from_iter((0..10_000).map(|i| format!("x^{i}/3"))).join(" + ");
    let read = IntPoly::parse_mod(&thirds, &n).map(drop);
    assert!(matches!(read, Err(Error::LimitExceeded { limit: Limit::Size, .. })), "{read:?}");
    // These cancel over Q.
    assert_eq!(IntPoly::parse_mod(&["x/3"; 9000].join(" + "), &n), Ok(poly("3000x")));
}

#[test]
fn the_deepest_trees_fit_the_stack_of_a_spawned_thread() {
    let check = || {
        let most = Limit::Nesting.maximum() as usize;
        // Each wrapping is one level, and leaves the value 1 modulo 7.
        for (before, after) in [
            ("0 - 1/-(", ")^1"),
            ("0 - 1/-Mod(", ", 7)^1"),
            ("0 - 1/-Poly(", ", x, modulus=7)^1"),
            ("0 - 1/-\\frac{1}{", "}^1"),
        ] {
            let text = format!("{}1{}", before.repeat(most), after.repeat(most));
            assert_eq!(IntPoly::parse_mod(&text, 7), Ok(poly("1")), "{before}");
            says(IntPoly::parse_mod(&format!("({text})"), 7), "nesting");
        }
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn folded_lines_may_cut_a_wrapper_or_a_name() {
    let terms = (1..12).map(|i| format!("Mod({i}, 101)*theta^{i}"));
    let clean = terms.collect::<Vec<_>>().join(" + ");
    for width in 20..60 {
        let lines: Vec<_> = clean.as_bytes().chunks(width).map(String::from_utf8_lossy).collect();
        let folded = IntPoly::parse_mod(&lines.join("\n"), 101);
        assert_eq!(folded, Ok(IntPoly::try_from_coefficients(0..12).unwrap()), "{width}");
    }
}
