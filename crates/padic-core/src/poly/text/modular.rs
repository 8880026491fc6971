//! Z/n, with integers for its elements.

use rug::Integer;

use super::{Coefficients, evaluate_over};
use crate::{
    Error, IntPoly, Limit, Prime, Result, Stage,
    base::{Brief, bits, checkpoint, fold_balanced, within},
    product::{Divisor, Natural, Thresholds, kronecker_product},
    text::{Algebra, Declared, Notation, Outcome, Refusal, Statement},
};

/// The bits of an exponent times those of n, up to which a power is too brief to report progress.
const UNWATCHED_POWER: u64 = 1 << 24;

/// The value of a statement modulo n, with each coefficient in −n/2 < c ≤ n/2.
pub fn read_modulo(statement: &Statement, n: &Integer) -> Result<IntPoly> {
    let terms = evaluate_over(statement, IntegersModulo::new(n)?)?;
    IntPoly::from_terms(terms.into_iter().map(|(exponent, c)| (c, exponent)))
}

/// Elements are the residues nearest to zero, so that −1 stays short under a long modulus.
#[derive(Debug)]
pub struct IntegersModulo<'a> {
    n: &'a Integer,
    half: Integer,
}

impl<'a> IntegersModulo<'a> {
    /// The ring, if n is positive and within the limit.
    pub fn new(n: &'a Integer) -> Result<Self> {
        if !n.is_positive() {
            return Err(Error::NotPositive(n.clone()));
        }
        within(Limit::Precision, bits(n))?;
        Ok(Self { n, half: (n >> 1u32).into() })
    }

    fn reduce(&self, c: Integer) -> Integer {
        if c.cmp_abs(&self.half).is_lt() {
            return c;
        }
        let c = c.modulo(self.n);
        if c > self.half { c - self.n } else { c }
    }
}

impl Algebra for IntegersModulo<'_> {
    type Value = Integer;

    fn number(&mut self, c: &Integer, _: Notation) -> Outcome<Integer> {
        Ok(self.reduce(c.clone()))
    }

    fn negative(&mut self, c: Integer) -> Integer {
        self.reduce(-c)
    }

    fn sum(&mut self, terms: Vec<Integer>) -> Outcome<Integer> {
        Ok(self.reduce(fold_balanced(terms, |a, b| Outcome::Ok(a + b))?.unwrap_or_default()))
    }

    fn multiply(&mut self, a: &Integer, b: &Integer) -> Outcome<Integer> {
        Ok(self.reduce((a * b).into()))
    }

    fn power(&mut self, base: &Integer, exponent: &Integer) -> Outcome<Integer> {
        // Each `x^k` raises a 1, which must not cost a power at the length of n.
        if *base == 1 {
            return Ok(base.clone());
        }
        if bits(exponent).saturating_mul(bits(self.n)) <= UNWATCHED_POWER {
            let power = base.pow_mod_ref(exponent, self.n).expect("the exponent is not negative");
            return Ok(self.reduce(power.into()));
        }
        let n = Divisor::new(Natural::magnitude(self.n), Thresholds::chosen());
        let report = |done| checkpoint(Stage::Powering, done, bits(exponent) as usize);
        let size = n.power(&Natural::magnitude(base), exponent, report)?.to_integer();
        Ok(self.reduce(if base.is_negative() && exponent.is_odd() { -size } else { size }))
    }

    fn inverse(&mut self, divisor: &Integer, _: usize) -> Outcome<Integer> {
        let Some(inverse) = divisor.invert_ref(self.n) else {
            let common = Integer::from(divisor.gcd_ref(self.n));
            let (n, common) = (Brief(self.n), Brief(&common));
            return Err(Refusal::new(format!(
                "this divisor has no inverse modulo {n}: they share the factor {common}"
            )));
        };
        Ok(self.reduce(inverse.into()))
    }

    fn accept(&mut self, declared: Declared) -> Outcome<Notation> {
        let n = Brief(self.n);
        Err(Refusal::new(match declared {
            Declared::Modulus(m) if m == *self.n => return Ok(Notation::Decimal),
            Declared::FieldOrder(q) if q == *self.n && Prime::new(&q).is_ok() => {
                return Ok(Notation::Decimal);
            }
            Declared::Modulus(m) => {
                format!("this modulus is {}, but the text is read modulo {n}", Brief(&m))
            }
            Declared::FieldOrder(q) => {
                format!("this field of order {} is not the integers modulo {n}", Brief(&q))
            }
            Declared::Extension(_) => {
                format!("this modulus is a polynomial, but the text is read modulo {n}")
            }
        }))
    }
}

impl Coefficients for IntegersModulo<'_> {
    fn is_zero(&self, c: &Integer) -> bool {
        c.is_zero()
    }

    fn size(&self, c: &Integer) -> u128 {
        bits(c).into()
    }

    fn dense_product(&mut self, f: &[Integer], g: &[Integer]) -> Outcome<Option<Vec<Integer>>> {
        Ok(Some(kronecker_product(f, g).into_iter().map(|c| self.reduce(c)).collect()))
    }
}
