//! The rows, family by family.

use super::{
    Job::{self, *},
    Over::{self, *},
    Peer::{self, *},
    Row,
    inputs::Input::{self, *},
    linear::{Linear, Modulus::*},
    local::Local::*,
    unramified::{Argument, Function},
};

// A peer is left out where it lacks the job or is never near the fastest. PARI 2.17 runs only where
// it can be faster than 2.15. Peers run in the order given, and an early fast one cuts the others short.
const ALL: &[Peer] = &[Flint, Ntl, Pari];
const NTL_FIRST: &[Peer] = &[Ntl, Flint, Pari];
const ALL_17: &[Peer] = &[Flint, Ntl, Pari, Pari17];
const NO_FLINT: &[Peer] = &[Ntl, Pari];
const NO_NTL: &[Peer] = &[Flint, Pari, Pari17];
const NO_PARI: &[Peer] = &[Flint, Ntl];
const FLINT: &[Peer] = &[Flint];
const PARI: &[Peer] = &[Pari, Pari17];
const PADIC: &[Peer] = &[Flint, Radix, Pari];

const P31: &str = "2^31 - 1";
const P60: &str = "2^60 - 93";
const P255: &str = "2^255 - 19";
const BABYBEAR: &str = "15 * 2^27 + 1";
const GOLDILOCKS: &str = "2^64 - 2^32 + 1";
const SQISIGN: &str = "5 * 2^248 - 1";
const BLS12_381: &str = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf\
                         6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab";

const fn row(
    name: &'static str,
    job: Job,
    peers: &'static [Peer],
    over: Over,
    count: usize,
    input: Input,
) -> Row {
    Row { name, peers, job, over, input, count }
}

/// A row's seed is its place in this list.
#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    row("roots-split-60bit",       FieldRoots, ALL,   Gf(P60),         1,     Split(8000)),
    row("roots-split-fft-prime",   FieldRoots, ALL,   Gf("998244353"), 1,     Split(30000)),
    row("roots-random-goldilocks", FieldRoots, ALL,   Gf(GOLDILOCKS),  1,     Random(50000)),
    row("roots-random-255bit",     FieldRoots, ALL,   Gf(P255),        1,     Random(2000)),
    row("roots-tiny-31bit",        FieldRoots, ALL,   Gf(P31),         30000, Random(5)),
    row("roots-lift-deep",         Roots,      FLINT, Zp("101", 8000), 1,     Liftable { roots: 30, spare: 10 }),
    row("roots-lift-tiny",         Roots,      FLINT, Zp("1009", 6),   30000, Random(6)),

    row("factor-gf2",        Factor, NO_FLINT, Gf("2"),     3,    Random(10000)),
    row("factor-gf7",        Factor, ALL,      Gf("7"),     3,    Random(3000)),
    row("factor-31bit",      Factor, ALL,      Gf(P31),     3,    Random(2000)),
    row("factor-60bit",      Factor, NO_PARI,  Gf(P60),     3,    Random(2000)),
    row("factor-255bit",     Factor, ALL,      Gf(P255),    3,    Random(300)),
    row("factor-tiny-17bit", Factor, ALL,      Gf("65537"), 5000, Random(16)),

    row("padic-roots-clustered", PadicRoots, PARI,  Zp("2", 1000),  3,   Clustered(24)),
    row("padic-roots-dense",     PadicRoots, PARI,  Zp("3", 1000),  100, SmallCoefficients(300)),
    row("padic-log",             Log,        PADIC, Zp("5", 50000), 5,   NearOne),
    row("padic-exp",             Exp,        PADIC, Zp("5", 50000), 5,   NearZero),

    row("sparse-trinomial", SparseRoots, PARI, Zp("7", 30), 10, Trinomial(5000)),

    row("gfq-factor-2^8",          Factor,     NTL_FIRST, Gfq("2", "x^8+x^4+x^3+x^2+1"),    1,    Random(600)),
    row("gfq-roots-2^32",          FieldRoots, NTL_FIRST, Gfq("2", "x^32+x^7+x^3+x^2+1"),   1,    Split(500)),
    row("gfq-roots-2^128",         FieldRoots, NTL_FIRST, Gfq("2", "x^128+x^7+x^2+x+1"),    1,    Split(100)),
    row("gfq-roots-2^571",         FieldRoots, NTL_FIRST, Gfq("2", "x^571+x^10+x^5+x^2+1"), 20,   Random(6)),
    row("gfq-factor-3^5",          Factor,     ALL,       Gfq("3", "x^5+2x+1"),             1,    Random(500)),
    row("gfq-roots-3^97",          FieldRoots, ALL,       Gfq("3", "x^97+x^12+2"),          5,    Random(8)),
    row("gfq-roots-babybear^4",    FieldRoots, ALL,       Gfq(BABYBEAR, "x^4-11"),          1,    Random(2000)),
    row("gfq-factor-goldilocks^2", Factor,     ALL,       Gfq(GOLDILOCKS, "x^2-7"),         1,    Random(200)),
    row("gfq-roots-isogeny-cubic", FieldRoots, ALL_17,    Gfq(SQISIGN, "x^2+1"),            50,   Split(3)),
    row("gfq-roots-isogeny-100",   FieldRoots, ALL,       Gfq(SQISIGN, "x^2+1"),            1,    Random(100)),
    row("gfq-factor-tiny-7^2",     Factor,     ALL,       Gfq("7", "x^2+6x+3"),             3000, Random(10)),

    row("field-roots-cubic-381bit",     FieldRoots,  ALL,      Gf(BLS12_381),          500,  Random(3)),
    row("field-roots-cubic-521bit",     FieldRoots,  ALL,      Gf("2^521 - 1"),        300,  Random(3)),
    row("field-roots-20-2048bit",       FieldRoots,  ALL,      Gf("2^2048 - 1557"),    2,    Random(20)),
    row("field-roots-quadratic-224bit", FieldRoots,  ALL,      Gf("2^224 - 2^96 + 1"), 1000, Random(2)),
    row("field-roots-small-p",          FieldRoots,  ALL,      Gf("257"),              100,  Random(3000)),
    row("field-roots-smooth-order",     FieldRoots,  ALL,      Gf(BABYBEAR),           1,    Split(20000)),
    row("field-factor-cyclotomic-gf2",  Factor,      NO_FLINT, Gf("2"),                1,    Cyclotomic(21845)),
    row("field-factor-cyclotomic-17",   Factor,      ALL,      Gf("17"),               1,    Cyclotomic(4371)),
    row("field-factor-binomial",        Factor,      ALL,      Gf("3329"),             1,    Binomial(4096)),
    row("field-factor-powers",          Factor,      ALL,      Gf("65537"),            1,    Powers(100)),
    row("field-irreducible-gf2",        Irreducible, NO_FLINT, Gf("2"),                1,    BinaryTrinomial(19937, 881)),
    row("field-irreducible-search",     Irreducible, ALL,      Gf(P31),                500,  Random(100)),

    row("lift-many-roots",          Roots,       FLINT,  Zp(P31, 4),            1,     Liftable { roots: 4000, spare: 0 }),
    row("lift-quadratics-2^64",     Roots,       FLINT,  Zp("2", 64),           20000, SplitQuadratic),
    row("lift-paillier",            Roots,       NO_NTL, Zp("2^1024 - 105", 2), 50,    Random(3)),
    row("lift-slots",               LiftFactors, NO_NTL, Zp("2", 32),           1,     Cyclotomic(4369)),
    row("lift-factors-deep",        LiftFactors, NO_NTL, Zp("10007", 500),      2,     CoprimeFactors(200)),
    row("lift-wilkinson",           PadicRoots,  PARI,   Zp("2", 100),          1,     Wilkinson(300)),
    row("lift-repeated",            PadicRoots,  PARI,   Zp("23", 50),          30,    Repeated(20, 50)),
    row("lift-division-polynomial", PadicRoots,  PARI,   Zp("5", 100),          20,    DivisionPolynomial(25)),

    row("digits-iterate-20",      Iterate,     PADIC,  Zp("7", 20),      5000,  Unit),
    row("digits-iterate-300",     Iterate,     PADIC,  Zp("7", 300),     1000,  Unit),
    row("digits-log-20",          Log,         PADIC,  Zp("7", 20),      50000, NearOne),
    row("digits-exp-20",          Exp,         PADIC,  Zp("7", 20),      50000, NearZero),
    row("digits-log-1280",        Log,         PADIC,  Zp("7", 1280),    300,   NearOne),
    row("digits-exp-1280",        Exp,         PADIC,  Zp("7", 1280),    300,   NearZero),
    row("digits-log-255bit",      Log,         NO_NTL, Zp(P255, 8),      3000,  NearOne),
    row("digits-sqrt-20",         Sqrt,        PADIC,  Zp("10007", 20),  20000, Square),
    row("digits-teichmuller-100", Teichmuller, NO_NTL, Zp("10007", 100), 3000,  Unit),

    row("integer-64bit",  FactorInteger, NO_NTL, Integers, 100, Semiprime(64)),
    row("integer-96bit",  FactorInteger, NO_NTL, Integers, 20,  Semiprime(96)),
    row("integer-128bit", FactorInteger, NO_NTL, Integers, 8,   Semiprime(128)),
    row("integer-160bit", FactorInteger, NO_NTL, Integers, 2,   Semiprime(160)),
    row("integer-200bit", FactorInteger, NO_NTL, Integers, 1,   Semiprime(200)),

    row("residue-gcd-rsa", GcdModN, NO_NTL, Integers, 1, RelatedMessages(1025)),

    row("local-random",          PadicFactors, PARI, Zp("5", 100),  10,  Family(Dense(100))),
    row("local-small-2adic",     PadicFactors, PARI, Zp("2", 30),   300, Family(Nilpotent(12))),
    row("local-tower-72",        PadicFactors, PARI, Zp("5", 200),  1,   Family(Tower(5))),
    row("local-near-factors",    PadicFactors, PARI, Zp("7", 300),  23,  Family(NearBinomials(20))),
    row("local-six-factors",     PadicFactors, PARI, Zp("17", 200), 1,   Family(SixFactors(100))),
    row("local-cyclotomic",      PadicFactors, PARI, Zp("3", 50),   8,   Family(WildCyclotomic)),
    row("local-swinnerton-dyer", PadicFactors, PARI, Zp("2", 100),  1,   Family(SwinnertonDyer(5))),

    row("system-linear-2^64",   LinearSystem, PARI, Integers, 1,    System(Linear::new(PowerOfTwo(64), 150, 150))),
    row("system-linear-rsa",    LinearSystem, PARI, Integers, 1,    System(Linear::new(Rsa(512), 80, 80))),
    row("system-linear-smooth", LinearSystem, PARI, Integers, 1,    System(Linear::new(Factorial(50), 80, 80))),
    row("system-linear-wide",   LinearSystem, PARI, Integers, 1,    System(Linear::new(Rsa(2048), 30, 60))),
    row("system-linear-tiny",   LinearSystem, PARI, Integers, 5000, System(Linear::new(Factorial(10), 4, 4))),

    row("ring-iterate-2^64",  Unramified(Function::Iterate),     FLINT, Zq("2", "x^4+x+1", 64),             1000, Vector(Argument::Unit)),
    row("ring-inverse-2^128", Unramified(Function::Inverse),     FLINT, Zq("2", "x^8+x^4+x^3+x+1", 128),    5000, Vector(Argument::Unit)),
    row("ring-frobenius",     Unramified(Function::Frobenius),   FLINT, Zq("2", "x^163+x^7+x^6+x^3+1", 85), 20,   Vector(Argument::Unit)),
    row("ring-teichmuller",   Unramified(Function::Teichmuller), FLINT, Zq("3", "x^97+x^12+2", 50),         3,    Vector(Argument::Unit)),
    row("ring-log",           Unramified(Function::Log),         FLINT, Zq("3", "x^5+2x+1", 200),           300,  Vector(Argument::NearOne)),
    row("ring-exp",           Unramified(Function::Exp),         FLINT, Zq("3", "x^5+2x+1", 200),           300,  Vector(Argument::NearZero)),
    row("ring-sqrt",          Unramified(Function::Sqrt),        FLINT, Zq("3", "x^5+2x+1", 200),           3000, Vector(Argument::Square)),
    row("ring-roots",         Unramified(Function::Roots),       PARI,  Zq("3", "x^4+2x^3+2", 200),         50,   SmallCoefficients(60)),
];
