//! The work in Galois rings and unramified fields, and its arguments.

use std::fmt;

use primepower::{
    Field, Integer, Qadic, Result, UnramifiedField,
    ffpoly::{self, GaloisElement},
    padic_fields,
    rug::ops::Pow,
};

use crate::{Rng, below};

/// The steps y ← y·y + x of an iteration.
pub const ITERATIONS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Iterate,
    Inverse,
    Frobenius,
    Teichmuller,
    Log,
    Exp,
    Sqrt,
    /// Those of an integer polynomial.
    Roots,
}

/// How the library computes a function.
pub enum Call {
    InRing(fn(&GaloisElement) -> ffpoly::Result<GaloisElement>),
    InField(fn(&Qadic) -> padic_fields::Result<Qadic>),
    Roots,
}

impl Function {
    /// The job as the peers know it.
    pub fn job(self) -> &'static str {
        match self {
            Self::Iterate => "unramified_iterate",
            Self::Inverse => "unramified_inverse",
            Self::Frobenius => "unramified_frobenius",
            Self::Teichmuller => "unramified_teichmuller",
            Self::Log => "unramified_log",
            Self::Exp => "unramified_exp",
            Self::Sqrt => "unramified_sqrt",
            Self::Roots => "unramified_roots",
        }
    }

    pub(super) fn call(self) -> Call {
        match self {
            Self::Iterate => {
                Call::InRing(|x| Ok((0..ITERATIONS).fold(x.clone(), |y, _| &y * &y + x)))
            }
            Self::Inverse => Call::InRing(GaloisElement::inverse),
            Self::Frobenius => Call::InField(Qadic::frobenius),
            Self::Teichmuller => Call::InField(Qadic::teichmuller),
            Self::Log => Call::InField(Qadic::log),
            Self::Exp => Call::InField(Qadic::exp),
            Self::Sqrt => Call::InField(Qadic::sqrt),
            Self::Roots => Call::Roots,
        }
    }
}

/// The kinds of element. Each is given by its m coefficients.
#[derive(Clone, Copy, Debug)]
pub enum Argument {
    Unit,
    Square,
    /// A multiple of p, or of 4 for p = 2.
    NearZero,
    NearOne,
}

impl Argument {
    pub fn draw(self, field: &Field, digits: u32, rng: &mut Rng) -> Result<Vec<Integer>> {
        let p = field.characteristic().value();
        let modulus = Integer::from(p.pow(digits));
        let step = if *p == 2 { 4.into() } else { p.clone() };
        let mut x = Vec::from_iter((0..field.degree()).map(|_| below(&modulus, rng)));
        let multiples = if matches!(self, Self::Unit | Self::Square) { 1 } else { x.len() };
        x[..multiples].iter_mut().for_each(|c| *c = Integer::from(&*c * &step) % &modulus);
        if !matches!(self, Self::NearZero) {
            x[0] += 1;
        }
        if matches!(self, Self::Square) {
            let root = Qadic::new(&UnramifiedField::from(field), x, digits.into())?;
            x = root.pow(2)?.residue(digits.into())?;
        }
        Ok(x)
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unit => "unit",
            Self::Square => "square",
            Self::NearZero => "multiple of p",
            Self::NearOne => "1 modulo p",
        })
    }
}
