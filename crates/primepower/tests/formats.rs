//! What users have stored must keep opening, and what is malformed must not.
//!
//! The files in `samples/` are never edited: a new form gets a new file.

use std::fmt::Debug;

use primepower::{Field, Padic, Poly, *};
use proptest::{prelude::*, test_runner::RngSeed};
use serde::{Serialize, de::DeserializeOwned};

const SAMPLES: &str = concat!(
    include_str!("samples/serde-1.txt"),
    include_str!("samples/serde-factors-1.txt"),
    include_str!("samples/serde-padic-polys-1.txt"),
    include_str!("samples/serde-galois-1.txt"),
    include_str!("samples/serde-extension-roots-1.txt"),
    include_str!("samples/serde-residues-1.txt"),
    include_str!("samples/serde-equations-1.txt"),
    include_str!("samples/serde-towers-1.txt"),
    include_str!("samples/serde-unramified-1.txt"),
);

/// The JSON and the postcard bytes of the sample with this name.
fn sample(name: &str) -> (&'static str, Vec<u8>) {
    let line = SAMPLES.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('\t'));
    let (json, hex) =
        line.and_then(|line| line.split_once('\t')).unwrap_or_else(|| panic!("no sample {name}"));
    (
        json,
        (0..hex.len())
            .step_by(2)
            .map(|i| u8::from_str_radix(&hex[i..i + 2], 16).unwrap())
            .collect(),
    )
}

trait Visitor {
    fn visit<T: Serialize + DeserializeOwned + PartialEq + Debug>(&mut self, name: &str, value: T);
}

fn each_sample(v: &mut impl Visitor) -> Result<()> {
    let (p, f) = (Prime::new(5)?, "x(x - 1)^2 + 25".parse::<IntPoly>()?);
    let bytes = Field::extension(2, 8)?;
    let roots = padic_roots(&"x^2 ((5x - 1)^2 - 6 * 5^6)^3".parse()?, &p)?;
    v.visit("prime", "2^127 - 1".parse::<Prime>()?);
    v.visit("prime power", p.pow(4)?);
    v.visit("factorization", Factorization::new(360)?);
    v.visit("valuations", [Valuation::Finite(-3), Valuation::Infinite]);
    v.visit("integer polynomial", "x^(10^30) - 3x + 2".parse::<IntPoly>()?);
    v.visit("p-adic numbers", ["2*5^-1 + 3 + O(5^3)".parse()?, "O(5^2)".parse()?, Padic::zero(&p)]);
    v.visit("p-adic polynomial", "O(5^2)*x^2 + 2*5^-1 + 3 + O(5^3)".parse::<PadicPoly>()?);
    let q9 = UnramifiedField::with_modulus(3, &"t^2 - 2".parse()?)?;
    let qadic = |text| Qadic::parse(&q9, text);
    v.visit("q-adic numbers", [qadic("(t + 7)/3 + O(3)")?, qadic("O(3^2)")?, qadic("0")?]);
    v.visit("unramified field", q9);
    v.visit("fields", [Field::from(&p), bytes.clone()]);
    v.visit("element", bytes.element(0x53));
    v.visit("polynomial", Poly::parse(&bytes, "x^2 + (t + 1)x")?);
    v.visit(
        "factored polynomial",
        Poly::parse(&Field::from(&p), "3(x + 1)^2 (x^2 + 2)")?.factor()?,
    );
    let top = FieldExtension::new(&Poly::parse(&Field::extension(2, 2)?, "x^2 + x + t")?)?;
    v.visit("embedding", top.embedding().clone());
    v.visit("field extension", top);
    v.visit("polynomial in several variables", "3x^2 y - 1".parse::<IntMultiPoly>()?);
    v.visit("system", "y^2 = x, 0 for y, x, t".parse::<System>()?);
    let linear = |right| LinearSolutions::from_matrix([[2, 4], [3, 3]], [right, 9], 12);
    v.visit("linear solutions", [linear(6)?, linear(1)?]);
    v.visit("class", ResidueClass::new(41, &p.pow(3)?));
    v.visit("root set", roots_mod_prime_power(&f, &p.pow(4)?)?);
    v.visit("roots modulo n", roots_mod(&"x^2 + 11".parse()?, 15)?);
    v.visit("p-adic roots", roots);
    let factored = padic_factors(&"10(5x - 1)((x^2 + 5)(x^2 + 130))^3".parse()?, &p)?;
    v.visit("factor shape", factored.factors()[2].shape());
    v.visit("p-adic factor", factored.factors()[2].clone());
    v.visit("p-adic factorization", factored);
    let unramified = UnramifiedField::new(2, 2)?;
    let cubic = GaloisPoly::parse(&unramified.galois_ring(3)?, "(x - t)^2 (x - 3)")?;
    v.visit("Galois root set", galois_roots(&cubic)?);
    let exact = |text| NumberFieldPoly::parse(&unramified, text);
    v.visit("number field polynomial", exact("x^5 + (2t - 1)/3")?);
    v.visit("unramified roots", exact("x^2 (2x - t)(2x - t - 8)")?.roots()?);
    v.visit("trunk", Trunk::new(&f, &p, 3)?);
    v.visit("whole trunk", WholeTrunk::new(&f, &p)?);
    v.visit("ordering", POrdering::new([-5, 0, 1, 25], &p)?);
    let galois = GaloisRing::with_modulus(2, 4, &"t^2 - t + 1".parse()?)?;
    v.visit("galois rings", [galois.clone(), GaloisRing::new(5, 3, 1)?]);
    v.visit("galois element", galois.parse_element("6t - 1")?);
    v.visit("galois polynomial", GaloisPoly::parse(&galois, "2x^2 + 3t")?);
    let ring = ResidueRing::new(3233)?;
    v.visit("residue rings", [ResidueRing::new(1)?, ring.clone()]);
    v.visit("residue", ring.element(65));
    v.visit("residue polynomial", ResiduePoly::new(&ResidueRing::new(1u128 << 64)?, [-1, 0, 2])?);
    Ok(())
}

#[test]
fn the_samples_open_and_are_what_is_written_today() -> Result<()> {
    struct Compare(usize);
    impl Visitor for Compare {
        fn visit<T: Serialize + DeserializeOwned + PartialEq + Debug>(
            &mut self,
            name: &str,
            value: T,
        ) {
            let (json, bytes) = sample(name);
            assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
            assert_eq!(postcard::from_bytes::<T>(&bytes).unwrap(), value);
            assert_eq!(serde_json::to_string(&value).unwrap(), json);
            assert_eq!(postcard::to_allocvec(&value).unwrap(), bytes);
            self.0 += 1;
        }
    }
    let mut compare = Compare(0);
    each_sample(&mut compare)?;
    assert_eq!(compare.0, SAMPLES.lines().count());
    Ok(())
}

#[test]
fn every_form_survives_toml_which_has_no_null() -> Result<()> {
    #[derive(Debug, PartialEq, Serialize, serde::Deserialize)]
    struct Document<T> {
        value: T,
    }
    struct RoundTrip;
    impl Visitor for RoundTrip {
        fn visit<T: Serialize + DeserializeOwned + PartialEq + Debug>(
            &mut self,
            name: &str,
            value: T,
        ) {
            let document = Document { value };
            match toml::to_string(&document) {
                Ok(text) => assert_eq!(toml::from_str(&text), Ok(document), "{text}"),
                // A null in a list has no field to be left out.
                Err(error) => assert_eq!(name, "valuations", "{error}"),
            }
        }
    }
    RoundTrip.visit("infinity", Valuation::Infinite);
    each_sample(&mut RoundTrip)
}

#[test]
fn printed_values_open() -> Result<()> {
    let lines: Vec<_> = include_str!("samples/text-1.txt").lines().collect();
    let (p, nine) = (Prime::new(5)?, Field::extension(3, 2)?);
    assert_eq!(
        lines[0].parse(),
        IntPoly::from_terms([(-1, 1u128 << 100), (3, 2), (-1, 1), (7, 0)])
    );
    assert_eq!(Poly::parse(&nine, lines[1]), Poly::new(&nine, [5, 0, 3, 7]));
    assert_eq!(lines[2].parse(), Padic::new(Rational::from((11, 25)), &p, 2));
    assert_eq!(lines[3].parse(), Padic::new(0, &p, 1));
    assert_eq!(Padic::parse(&p, lines[4]), Ok(Padic::zero(&p)));
    assert_eq!(lines[5].parse(), Factorization::new(360));
    let q9 = UnramifiedField::with_modulus(3, &"t^2 - 2".parse()?)?;
    let printed = include_str!("samples/text-unramified-1.txt").trim_end();
    let x = Qadic::new(&q9, [19, 7], 3)?.shift(-1)?;
    assert_eq!((Qadic::parse(&q9, printed)?, printed), (x.clone(), &*x.to_string()));
    Ok(())
}

#[test]
fn malformed_values_are_refused_by_name() {
    fn refused<T: DeserializeOwned + Debug>(name: &str, (from, to): (&str, &str), cause: &str) {
        let json = sample(name).0;
        assert!(json.contains(from), "{json}");
        let message =
            serde_json::from_str::<T>(&json.replacen(from, to, 1)).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    refused::<Prime>("prime", ("727\"", "729\""), "not a prime");
    refused::<Prime>("prime", ("727\"", "7 27\""), "decimal digits");
    refused::<PrimePower>("prime power", (":4", ":4000000000000"), "precision");
    refused::<IntPoly>("integer polynomial", ("\"0\"", "\"-1\""), "negative");
    refused::<[Padic; 3]>("p-adic numbers", ("\"17\"", "\"15\""), "prime to p");
    refused::<[Padic; 3]>("p-adic numbers", ("\"17\"", "\"626\""), "below p^digits");
    refused::<[Padic; 3]>("p-adic numbers", ("\"valuation\":-1,", ""), "exact zero has no digits");
    refused::<[Padic; 3]>("p-adic numbers", (",\"digits\":4", ""), "missing field `digits`");
    refused::<PadicPoly>("p-adic polynomial", ("\"17\"", "\"15\""), "prime to p");
    refused::<UnramifiedField>("unramified field", ("-2", "-1"), "reducible");
    refused::<UnramifiedField>("unramified field", ("\"1\"", "\"4\""), "monic");
    refused::<[Qadic; 3]>("q-adic numbers", ("\"7\",\"1\"", "\"6\",\"3\""), "prime to p");
    refused::<[Qadic; 3]>("q-adic numbers", ("\"7\"", "\"10\""), "modulo p^digits");
    refused::<[Qadic; 3]>("q-adic numbers", ("\"7\",", ""), "one coefficient for each");
    refused::<[Qadic; 3]>("q-adic numbers", ("\"digits\":2", "\"digits\":0"), "has no unit");
    refused::<[Qadic; 3]>("q-adic numbers", ("\"valuation\":-1,", ""), "exact zero has no digits");
    refused::<[Field; 2]>("fields", ("[\"1\"", "[\"0\""), "reducible");
    refused::<Element>("element", ("\"83\"", "\"256\""), "below the order");
    refused::<FieldExtension>("field extension", ("[\"2\"", "[\"1\""), "reducible");
    refused::<Embedding>("embedding", ("\"6\"", "\"5\""), "not a root");
    refused::<PolyFactorization>(
        "factored polynomial",
        ("[\"2\",\"0\"", "[\"1\",\"0\""),
        "irreducible",
    );
    refused::<RootSet>("root set", ("\"41\",3", "\"41\",5"), "does not fit");
    refused::<RootsModN>("roots modulo n", ("\"3\"", "\"5\""), "two components");
    refused::<Vec<PadicRoot>>("p-adic roots", ("\"level\":3", "\"level\":4"), "isolates");
    refused::<FactorShape>("factor shape", (":2", ":0"), "positive");
    refused::<FactorShape>("factor shape", (":2", ":9000000000"), "degree");
    refused::<PadicFactor>("p-adic factor", ("\"position\":1", "\"position\":2"), "position");
    refused::<PadicFactor>("p-adic factor", (":3", ":0"), "positive");
    refused::<PadicFactor>("p-adic factor", ("\"650\",\"0\"", "\"650\",\"2\""), "square-free");
    refused::<GaloisRootSet>("Galois root set", ("],3]", "],4]"), "finer");
    refused::<GaloisRootSet>("Galois root set", ("],3]", "],1]"), "below the modulus");
    refused::<GaloisRootSet>("Galois root set", ("\"3\",\"0\"", "\"4\",\"1\""), "disjoint");
    refused::<NumberFieldPoly>("number field polynomial", (":\"3\"", ":\"0\""), "denominator");
    refused::<NumberFieldPoly>("number field polynomial", ("\"-1\",", ""), "as many numbers");
    refused::<Vec<QadicRoot>>("unramified roots", ("\"level\":3", "\"level\":4"), "isolates");
    refused::<Vec<QadicRoot>>("unramified roots", (":-1", ":0"), "isolates");
    refused::<IntMultiPoly>("polynomial in several variables", ("[1,1]", "[2,1]"), "in the list");
    refused::<System>("system", ("\"t\"", "\"x\""), "twice");
    refused::<System>("system", ("\"t\"", "\"t + 1\""), "a name is");
    refused::<[LinearSolutions; 2]>("linear solutions", (":2", ":1"), "below the number");
    refused::<[LinearSolutions; 2]>("linear solutions", (":2", ":2000000000"), "size");
    refused::<[LinearSolutions; 2]>("linear solutions", ("12", "0"), "positive");
    refused::<Trunk>("trunk", (":3", ":18446744073709551615"), "precision");
    refused::<POrdering>("ordering", ("[0,0,", "[0,1,"), "p-ordering");
    refused::<[GaloisRing; 2]>("galois rings", ("\"-1\"", "\"-2\""), "reducible");
    refused::<[GaloisRing; 2]>("galois rings", ("\"1\"]", "\"3\"]"), "leading 1");
    refused::<[GaloisRing; 2]>("galois rings", (":4", ":0"), "precision");
    refused::<GaloisElement>("galois element", ("15", "16"), "below p^k");
    refused::<GaloisElement>("galois element", ("\"15\",", ""), "m coefficients");
    refused::<GaloisPoly>("galois polynomial", ("\"3\"", "\"-3\""), "at least 0");
    for n in ["0", "-3233"] {
        refused::<[ResidueRing; 2]>("residue rings", ("3233", n), "positive");
        refused::<Residue>("residue", ("3233", n), "positive");
        refused::<ResiduePoly>("residue polynomial", ("18446744073709551616", n), "positive");
    }
    refused::<Residue>("residue", ("65", "3233"), "below its modulus");
    refused::<Residue>("residue", ("65", "-1"), "at least 0");
    refused::<ResiduePoly>("residue polynomial", ("615", "616"), "below its modulus");
    refused::<ResiduePoly>("residue polynomial", ("\"2\"", "\"-2\""), "at least 0");
}

#[test]
fn many_long_zeros_are_refused_before_they_are_built() {
    fn refused<T: DeserializeOwned>(ring: &str, zero: &str) {
        // The first coefficient would be refused for its sign, if it were reached.
        let (first, rest) = (zero.replace('0', "-1"), format!(",{zero}").repeat(1 << 16));
        let json = format!(r#"{{{ring},"coefficients":[{first}{rest}]}}"#);
        let message = serde_json::from_str::<T>(&json).map(drop).unwrap_err().to_string();
        assert!(message.contains("the expanded size"), "{message}");
    }
    refused::<ResiduePoly>(&format!(r#""modulus":"{}""#, "7".repeat(20_000)), r#""0""#);
    refused::<GaloisPoly>(
        r#""ring":{"prime":"2","precision":65536,"modulus":["0","1"]}"#,
        r#"["0"]"#,
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 300, ..Default::default() })]

    #[test]
    fn damaged_samples_are_errors_or_sound_values(place: usize, byte: u8) {
        struct Damage(usize, u8);
        impl Visitor for Damage {
            fn visit<T: Serialize + DeserializeOwned + PartialEq + Debug>(&mut self, name: &str, _: T) {
                let (json, mut bytes) = sample(name);
                let (mut json, len) = (json.as_bytes().to_vec(), (json.len(), bytes.len()));
                (json[self.0 % len.0], bytes[self.0 % len.1]) = (b"0123456789-"[usize::from(self.1) % 11], self.1);
                for value in [serde_json::from_slice::<T>(&json).ok(), postcard::from_bytes(&bytes).ok()].into_iter().flatten() {
                    assert_eq!(serde_json::from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap(), value);
                }
            }
        }
        each_sample(&mut Damage(place, byte)).unwrap();
    }
}
