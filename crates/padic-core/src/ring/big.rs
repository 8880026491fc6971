//! Residues of any size.

use rug::Integer;

use super::{Modular, Pairs, Ring};

/// The integers modulo any n ≥ 2, stored as residues in 0..n.
#[derive(Clone, Debug)]
pub struct Big {
    n: Integer,
    /// k, when n = 2^k and reduction is a mask.
    power_of_two: Option<u32>,
}

impl Big {
    /// The ring modulo `n`, which must be at least 2.
    pub fn new(n: Integer) -> Self {
        Self { power_of_two: n.is_power_of_two().then(|| n.significant_bits() - 1), n }
    }

    /// The residue of an integer that is no longer needed.
    pub fn reduce(&self, x: Integer) -> Integer {
        match self.power_of_two {
            Some(k) => x.keep_bits(k),
            None => x.modulo(&self.n),
        }
    }

    /// The modulus.
    pub fn get(&self) -> &Integer {
        &self.n
    }
}

impl Ring for Big {
    type Element = Integer;

    fn one(&self) -> Integer {
        Integer::from(1)
    }

    fn integer(&self, x: &Integer) -> Integer {
        match self.power_of_two {
            Some(k) => x.keep_bits_ref(k).into(),
            None => x.modulo_ref(&self.n).into(),
        }
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = Integer::from(a + b);
        if sum >= self.n { sum - &self.n } else { sum }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = Integer::from(a - b);
        if difference.is_negative() { difference + &self.n } else { difference }
    }

    fn inverse(&self, a: &Integer) -> Option<Integer> {
        a.invert_ref(&self.n).map(Integer::from)
    }

    fn dot<'a>(&self, pairs: impl Pairs<'a, Integer>) -> Integer {
        self.reduce(pairs.fold(Integer::new(), |sum, (a, b)| sum + a * b))
    }

    fn pow(&self, a: &Integer, exponent: &Integer) -> Integer {
        a.pow_mod_ref(exponent, &self.n).expect("the exponent is not negative").into()
    }
}

impl Modular for Big {
    fn modulus(&self) -> Integer {
        self.n.clone()
    }

    fn residue(&self, a: &Integer) -> Integer {
        a.clone()
    }
}
