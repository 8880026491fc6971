//! Extensions of extensions, and embeddings.

use ffpoly::{Element, Embedding, Error, Field, FieldExtension, Integer, Poly, Result};
use rug::integer::Order;

fn random(field: &Field, rng: &mut fastrand::Rng) -> Element {
    let words = Vec::from_iter((0..=field.order().significant_bits() / 64).map(|_| rng.u64(..)));
    field.element(Integer::from_digits(&words, Order::Lsf))
}

fn random_poly(field: &Field, len: usize, rng: &mut fastrand::Rng) -> Result<Poly> {
    Poly::new(field, (0..len).map(|_| random(field, rng)))
}

fn primes() -> [Integer; 5] {
    [2.into(), 3.into(), 17.into(), (u64::MAX - 58).into(), (Integer::from(1) << 255) - 19]
}

/// Compares the top field with polynomials modulo g.
fn check_extension(g: &Poly, rng: &mut fastrand::Rng) -> Result<FieldExtension> {
    let (top, base, d) = (FieldExtension::new(g)?, g.field(), g.degree().unwrap());
    assert_eq!((top.field().degree(), top.degree()), (base.degree() * d, d));
    assert!(top.field().modulus().map_or(Ok(true), Poly::is_irreducible)?);
    assert!(top.embedding().apply_poly(g)?.evaluate(top.root())?.is_zero());
    assert_eq!(Field::with_modulus(g)?, *top.field());
    let (a, b) = (random_poly(base, d, rng)?, random_poly(base, 2 * d + 1, rng)?);
    assert_eq!(top.element(&b)?, top.embedding().apply_poly(&b)?.evaluate(top.root())?);
    assert_eq!(top.coordinates(&(top.element(&a)? * top.element(&b)?))?, &a * &b % g);
    assert_eq!(top.parse_element(&a.to_string())?, top.element(&a)?);
    check_embedding(top.embedding(), rng)?;
    let brief = ffpoly::internal::extension_by_factor(g)?;
    assert_eq!(brief.coordinates(&(brief.element(&a)? * brief.element(&b)?))?, &a * &b % g);
    assert_eq!(brief.element(&b)?.to_integer(), top.element(&b)?.to_integer());
    Ok(top)
}

fn check_embedding(map: &Embedding, rng: &mut fastrand::Rng) -> Result<()> {
    let (source, target) = (map.source(), map.target());
    assert_eq!(Embedding::with_image(source, map.image_of_generator())?, *map);
    let (f, g) = (random_poly(source, 3, rng)?, random_poly(source, 2, rng)?);
    let product = map.apply_poly(&f)? * map.apply_poly(&g)?;
    assert_eq!(map.apply_poly(&(&f * &g))?, product);
    assert_eq!(map.preimage_poly(&product)?, Some(f * g));
    let a = random(target, rng);
    let coordinates = map.coordinates(&a)?;
    assert!(coordinates.degree() < Some(map.degree()));
    assert_eq!(map.apply_poly(&coordinates)?.evaluate(target.generator())?, a);
    assert_eq!(map.preimage(&a)?.is_some(), a.pow(source.order())? == a);
    Ok(())
}

#[test]
fn extensions_are_polynomials_modulo_g() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    for p in primes() {
        for (m, d) in [(1, 1), (1, 3), (2, 1), (2, 2), (2, 3), (3, 2), (4, 3)] {
            let base = Field::extension(&p, m)?;
            check_extension(&Poly::irreducible(&base, d)?.scale(-1)?, &mut rng)?;
        }
    }
    for (p, m, d) in [(2, 16, 2), (2, 70, 3), (2, 2, 150), (3, 40, 2), (5, 3, 50)] {
        check_extension(&Poly::irreducible(&Field::extension(p, m)?, d)?, &mut rng)?;
    }
    Ok(())
}

#[test]
fn a_root_that_generates_only_a_subfield_is_shifted() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(2);
    for p in &primes()[..4] {
        for (small, m, d) in [(1, 2, 3), (1, 6, 5), (2, 6, 2), (3, 6, 3)] {
            let (small, base) = (Field::extension(p, small)?, Field::extension(p, m)?);
            let g = Embedding::new(&small, &base)?.apply_poly(&Poly::irreducible(&small, d)?)?;
            let top = check_extension(&g, &mut rng)?;
            assert_ne!(*top.root(), top.field().generator());
            // Here the first shift fails too.
            check_extension(&g.taylor_shift(base.generator())?, &mut rng)?;
        }
    }
    Ok(())
}

#[test]
fn storeys_compose() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(3);
    for p in [2, 3, 101] {
        let ground = Field::extension(p, 2)?;
        let (mut map, mut image) = (Embedding::new(&ground, &ground)?, ground.element(p + 1));
        for d in [2, 1, 3, 2] {
            let top = check_extension(&Poly::irreducible(map.target(), d)?, &mut rng)?;
            (map, image) = (map.then(top.embedding())?, top.embedding().apply(image)?);
            assert_eq!(map.apply(p + 1)?, image);
            check_embedding(&map, &mut rng)?;
        }
    }
    Ok(())
}

#[test]
fn the_canonical_embedding_takes_the_least_root() -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(4);
    let usual = primes()
        .into_iter()
        .flat_map(|p| [(2, 2), (2, 6), (3, 3), (4, 8), (6, 6)].map(|(m, n)| (p.clone(), m, n)));
    let long = [(2, 16, 144), (2, 33, 66), (3, 12, 24)].map(|(p, m, n)| (p.into(), m, n));
    for (p, m, n) in usual.chain(long) {
        let (prime, target) = (Field::prime(&p)?, Field::extension(&p, n)?);
        let modulus = Poly::irreducible(&prime, m)?.taylor_shift(1)?;
        let (source, inclusion) =
            (Field::with_modulus(&modulus)?, Embedding::new(&prime, &target)?);
        let map = Embedding::new(&source, &target)?;
        let roots = inclusion.apply_poly(&modulus)?.roots()?;
        let least = roots.into_iter().map(|(root, _)| root).min_by_key(Element::to_integer);
        let expected = if source == target { Some(target.generator()) } else { least };
        assert_eq!(Some(map.image_of_generator()), expected.as_ref());
        check_embedding(&map, &mut rng)?;
        check_embedding(&inclusion, &mut rng)?;
    }
    Ok(())
}

#[test]
fn bad_requests_name_their_cause() -> Result<()> {
    let (four, eight) = (Field::extension(2, 2)?, Field::extension(2, 3)?);
    let extend = |text| FieldExtension::new(&Poly::parse(&four, text)?);
    assert_eq!(extend("x^2 + x + 1"), Err(Error::ReducibleModulus(four.clone())));
    assert_eq!(extend("0"), Err(Error::ConstantPolynomial(four.clone())));
    for target in [eight.clone(), Field::extension(3, 2)?, Field::prime(2)?] {
        assert_eq!(Embedding::new(&four, &target), Err(Error::NoEmbedding(four.clone(), target)));
    }
    let refused = Embedding::with_image(&four, &four.one());
    assert_eq!(refused, Err(Error::NotAnImage(four.clone(), four.one())));

    let top = extend("x^2 + x + t")?;
    let map = top.embedding();
    assert_eq!(
        map.to_string(),
        "GF(2^2) modulo t^2 + t + 1 into GF(2^4) modulo t^4 + t + 1 by t -> t^2 + t"
    );
    let mixed = [
        map.apply(eight.one()).err(),
        map.apply_poly(&Poly::zero(&eight)).err(),
        map.preimage_poly(&Poly::zero(&four)).err(),
        map.then(map).err(),
        top.element(&Poly::x(&eight)).err(),
        top.coordinates(&four.one()).err(),
    ];
    assert!(mixed.iter().all(|error| matches!(error, Some(Error::DifferentFields(..)))));
    Ok(())
}
