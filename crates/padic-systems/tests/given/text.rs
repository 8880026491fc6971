//! Reading and writing lists of equations.

use padic_systems::{Congruences, Error, IntMultiPoly, System, padic_core};

fn system(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn congruences(text: &str) -> Congruences {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(read: Result<T, Error>, place: (usize, usize), cause: &str) {
    let Err(Error::Core(padic_core::Error::Parse(error))) = read else { panic!("{read:?}") };
    assert!(error.to_string().contains(cause), "{error}");
    assert_eq!((error.line(), error.column()), place, "{error}");
}

#[test]
fn every_way_to_list_equations_gives_one_system() {
    for text in [
        "x^2 + y = 3, -x*y = 4",
        "x^2+y=3,-xy=4",
        "x^2 + y - 3; -x y - 4;",
        "x² + y ≡ 3 ∧ −xy ≡ 4",
        "x^2 + y = 3 and -xy = 4",
        "x^2 + y == 3 && -x y == 4",
        "(x^2 + y == 3) & (-x y == 4)",
        "x^2 + y = 3\n-xy = 4\n",
        "\u{feff}# Title, with a comma\r\nx^2 + y = 3 # first\r\n\r\n-xy = 4\r\n",
        "x^2 + y = 3\r-xy = 4",
        "x^2 +\n  y = 3\n0 =\n  xy + 4",
        "x^2\n + y = 3\n-xy\n = 4",
        "x^2 + y - 3\n0 - xy - 4",
        "x^2 + y \\\n - 3, -xy - 4",
        "[x^2 + y == 3, -x*y == 4]",
        "sage: eqs = [x^2 + y == 3,\n -x*y == 4]",
        "%1 = [x^2 + (y - 3), -y*x - 4]~",
        "[\n    x^2 + y\n    - 3,\n    -x*y - 4\n]",
        "Out[3]= {-3 + x^2 + y, -4 - x\n y}",
        "(x^2 + y - 3, -x*y - 4)",
        "[Eq(x**2 + y, 3), Eq(-x*y, 4)]",
        "[\"x^2 + y - 3\", \"-x*y - 4\"]",
        "f := x^2 + y - 3; g(x, y) = -xy - 4",
        "\\begin{cases} x^{2} + y &= 3 \\\\\n -xy &= 4 \\\\ \\end{cases}",
        "\\left\\{ \\begin{array}{ll} x^2 + y = 3 \\\\ -xy = 4 \\end{array} \\right\\}",
        "Solve[{x^2 + y == 3, -x y == 4}, {x, y}, Integers]",
        "solve([x^2 + y == 3, -x*y == 4], x, y)",
        "I = ideal([x^2 + y - 3, -x*y - 4])",
        "Ideal (x^2 + y - 3, -x*y - 4) of Multivariate Polynomial Ring in x, y over Integer Ring",
        "(2x^2 + 2y)/2 = 3, x/3 - xy - x/3 = 4 for x, y",
    ] {
        assert_eq!(system(text).to_string(), "[x^2 + y - 3 = 0, -x*y - 4 = 0]", "{text}");
    }
}

#[test]
fn lines_of_one_length_are_still_equations() {
    let text = "3*x + 4*y + 5*z - 12\n2*x + 7*y + 1*z - 13\n4*x + 1*y + 1*z - 14";
    assert_eq!(system(text), system(&text.replace('\n', ", ")));
    assert_eq!(system("[1000*x + 1000*y - 12\n34, x]"), system("1000x + 1000y = 1234, x = 0"));
}

#[test]
fn names_are_found_and_sorted() {
    for (text, written) in [
        ("xy = zw", "[-w*z + x*y = 0]"),
        ("x10 + x2x1 + 3x_2", "[x1*x2 + x10 + 3*x_2 = 0]"),
        ("x[1] x₂ + x(3) + x_{4}", "[x_1*x_2 + x_3 + x_4 = 0]"),
        ("ab = a + b, αβ = α + \\beta", "[a*b - a - b = 0, alpha*beta - alpha - beta = 0]"),
        ("a[1, 2] = a[1][3]", "[a_1_2 - a_1_3 = 0] for a_1_2, a_1_3"),
        ("w = x^3", "[-x^3 + w = 0]"),
        ("x(y + 1) = y", "[x*y + x - y = 0]"),
        ("3*price + key1 = x_in + n", "[key1 - n + 3*price - x_in = 0] for key1, n, price, x_in"),
        ("ab + 2 cd for cd, ab, t", "[2*cd + ab = 0] for cd, ab, t"),
        ("x - x, 4", "[0 = 0, 4 = 0] for x"),
        ("[]", "[]"),
        ("[] for x", "[] for x"),
    ] {
        assert_eq!(system(text).to_string(), written);
        assert_eq!(system(written), system(text));
    }
}

#[test]
fn given_names_set_the_order_and_the_products() {
    let read =
        System::parse_equations(&["ad - bc = 1", "key^2 = θ"], &["d", "c", "b", "a", "key", "θ"]);
    assert_eq!(read.unwrap(), system("a*d - b*c = 1, key*key = theta for d, c, b, a, key, theta"));
    let names = ["x", "y"];
    assert_refused(System::parse_named("x = 1,\nw = x + y", &names), (2, 1), "unknown name 'w'");
    assert_refused(System::parse_named("x + xz", &names), (1, 5), "unknown name 'xz'");
    assert_refused(System::parse_named("x", &["x", "x"]), (1, 1), "twice");
    assert_refused(System::parse_named("x", &["x", "2y"]), (1, 1), "a name is");
}

#[test]
fn faults_are_shown_in_the_whole_text() {
    for (text, place, cause) in [
        ("x + y = 1, x + * y", (1, 16), "expected a number"),
        ("x = 1\ny + (x = 2", (2, 8), "expected ')'"),
        ("x = y = z", (1, 7), "unexpected '='"),
        ("x, y^-1", (1, 6), "negative exponent"),
        ("x, x/y", (1, 6), "divisor"),
        ("x, y/2", (1, 6), "not exact"),
        ("x, 2^y", (1, 6), "exponent"),
        ("x, y^(2^64)", (1, 4), "with roots_mod"),
        ("x, sin(y)", (1, 4), "unknown name 'sin'"),
        ("ad - bc", (1, 1), "ambiguous"),
        ("x + xx", (1, 5), "ambiguous"),
        ("x + y = 1,000", (1, 10), "part of a number"),
        ("x1 + 0x1", (1, 6), "a number or a product"),
        ("x + y\n- x + 2", (2, 1), "start an equation or continue"),
        ("x = 1\n- y\n+ z = 2", (2, 1), "start an equation or continue"),
        ("Equations\nx = 1", (1, 1), "stands alone"),
        ("[[x == 1, y == 2], [x == 3, y == 4]]", (1, 3), "inside another"),
        ("x, y mod 7", (1, 10), "Congruences"),
        ("x = 1 for x + 1", (1, 13), "name of a variable"),
        (" ", (1, 1), "no equation"),
    ] {
        assert_refused(text.parse::<System>(), place, cause);
    }
    assert_refused("x, y".parse::<IntMultiPoly>(), (1, 4), "System");
}

#[test]
fn every_way_to_name_a_modulus_gives_the_same_congruences() {
    for text in [
        "x + y = 1, xy = 4 (mod 15)",
        "x + y ≡ 16 mod 15; xy ≡ 8/2 mod 3*5",
        "x + y = 1, xy = 4, (mod 15).",
        "mod 15\nx + y = 1\nxy = 4",
        "x + y = 1\nxy = 4\n\\pmod{15}",
        "[x + y - 1, (3xy - 12)/3] mod 15",
        "x + y = 1, xy = 4 for x, y (mod 15)",
        "[Mod(1, 15)*x + (Mod(1, 15)*y + Mod(14, 15)), Mod(1, 15)*y*x + Mod(11, 15)]",
        "mod(1, 15)*x + y = 1, xy = 4",
        "Mod[x + y, 15] == 1 && Mod[x y, 15] == 4",
        "solve_mod([x + y == 1, x*y == 4], 15)",
        "Solve[x + y == 1 && x y == 4, {x, y}, Modulus -> 15]",
        "Ideal (x + y + 14, x*y + 11) of Multivariate Polynomial Ring in x, y over Ring of integers modulo 15",
    ] {
        let read = congruences(text);
        assert_eq!(
            (read.system(), read.modulus()),
            (&system("x + y = 1, xy = 4"), &15.into()),
            "{text}"
        );
        assert_eq!(congruences(&read.to_string()), read);
    }
    for (text, place, cause) in [
        ("x + y = 1", (1, 10), "no modulus"),
        ("x = 1 mod 3, y = 1 mod 5, z = 1", (1, 27), "names no modulus"),
        ("[x = 1 mod 3, y = 1] mod 5", (1, 12), "this modulus is 3"),
        ("x = y/3 mod 15", (1, 7), "no inverse"),
        ("x = y mod p", (1, 11), "must be a number"),
    ] {
        assert_refused(text.parse::<Congruences>(), place, cause);
    }
    assert!("x = y mod 0".parse::<Congruences>().is_err());
}

#[test]
fn different_moduli_meet_in_their_least_common_multiple() {
    let read = congruences("x + y = 1 (mod 4 * 3^2), x = y (mod 6^3 * 5), y = 0 (mod 2)");
    assert_eq!(*read.system(), system("30x + 30y = 30, x = y, 540y"));
    assert_eq!(read.factorization().unwrap().to_string(), "2^3 * 3^3 * 5");
    assert_eq!(congruences(&read.to_string()), read);
    let hard = congruences("x = 1 mod (2^521 - 1), y = 2 mod (2^607 - 1)(2^521 - 1)^2");
    assert_eq!(hard.factorization().unwrap().value(), hard.modulus());
}

#[test]
fn large_expansions_and_deep_brackets_meet_a_limit() {
    for text in ["x + 2^(10^12)".into(), "(x + y)/2^(10^12)".into(), "(".repeat(5000) + "x"] {
        let read = text.parse::<System>();
        assert!(
            matches!(read, Err(Error::Core(padic_core::Error::LimitExceeded { .. }))),
            "{read:?}"
        );
    }
}

#[test]
fn short_texts_for_many_long_numbers_meet_the_limit_on_size() {
    let many = |item: &str, between| [item; 10_000].join(between);
    let variables = Vec::from_iter((1..10_000).map(|i| format!("x{i}"))).join(" + ");
    for text in [
        many("x = 1 mod 2^(2^24)", ", "),
        many("3^-1", " + ") + " mod 2^(2^24)",
        format!("({variables})*2/6 mod 2^(2^24)"),
    ] {
        let message = text.parse::<Congruences>().map(drop).unwrap_err().to_string();
        assert!(message.contains("the expanded size"), "{message}");
    }
}

#[test]
fn every_name_that_is_accepted_reads_back() {
    for (name, spelling) in
        [("Eq", "Eq"), ("x_{θ}", "x_θ"), ("x_{α1}", "x_α1"), (r"\mathrm{θ}", "theta")]
    {
        let f = IntMultiPoly::variable(name).unwrap();
        assert_eq!(f.variables(), [spelling]);
        assert_eq!(f.to_string().parse(), Ok(f.clone()));
        let equations = System::new([&f * &f, f]).unwrap();
        assert_eq!(system(&equations.to_string()), equations);
    }
    assert_eq!(system("x_θ + 1").variables(), ["x_θ"]);
    for name in [r"\text{mod1}", r"\text{x2}.1", "x_{aθ}"] {
        assert_refused(IntMultiPoly::variable(name), (1, 1), "a name is");
    }
    assert_refused("[] for Mod()".parse::<System>(), (1, 1), "no keyword");
}

#[test]
fn scrambled_texts_give_an_error_or_read_back() {
    let pieces = [
        "x",
        "y",
        "x1",
        "ab",
        "α",
        "2",
        "10",
        "+",
        "-",
        "^2",
        "/2",
        "=",
        ",",
        ";",
        "\n",
        " ",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        " mod ",
        " for ",
        "&&",
        "\\\\",
        "#",
        "solve",
        "Ideal",
        ":=",
        "\"",
        "_",
        "Modulus ->",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut read = 0;
    for _ in 0..10_000 {
        let text: String =
            (0..random.usize(1..9)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        if let Ok(found) = text.parse::<System>() {
            assert_eq!(system(&found.to_string()), found, "{text:?}");
            read += 1;
        }
        if let Ok(found) = text.parse::<Congruences>() {
            assert_eq!(congruences(&found.to_string()), found, "{text:?}");
        }
    }
    assert!(read > 300);
}
