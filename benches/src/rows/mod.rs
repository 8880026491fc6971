//! The workloads of the comparisons: what a row is, and how it becomes a list of problems.
#![allow(missing_docs, reason = "the names say it")]

mod classical;
mod inputs;
mod linear;
mod local;
mod table;
mod unramified;
mod vary;
mod workload;

use primepower::{Field, Poly, Prime, Result};

use self::inputs::Input;
pub use self::{
    classical::related_messages,
    linear::{Linear, LinearProblem, Modulus},
    local::tower,
    table::ROWS,
    unramified::Function,
    workload::{Job, Run, Workload},
};
use crate::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Peer {
    Flint,
    /// FLINT 3.6's `padic_radix`.
    Radix,
    Ntl,
    /// The system's PARI.
    Pari,
    Pari17,
}

/// Where a row's problems live. Primes and polynomials are text for the library's parser.
#[derive(Clone, Copy, Debug)]
enum Over {
    /// No prime takes part.
    Integers,
    Gf(&'static str),
    /// The prime, and the modulus of the extension.
    Gfq(&'static str, &'static str),
    /// The prime, and the number of digits.
    Zp(&'static str, u32),
    /// The prime, the modulus of the unramified extension, and the number of digits.
    Zq(&'static str, &'static str, u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub name: &'static str,
    pub peers: &'static [Peer],
    job: Job,
    over: Over,
    input: Input,
    count: usize,
}

impl Row {
    /// Whether the name starts with one of the prefixes, or there are none.
    pub fn is_named(&self, prefixes: &[String]) -> bool {
        prefixes.is_empty() || prefixes.iter().any(|prefix| self.name.starts_with(prefix))
    }

    /// The first word of the name.
    pub fn family(&self) -> &'static str {
        self.name.split_once('-').map_or(self.name, |(family, _)| family)
    }

    /// With `vary`, the prime, the degrees and the precision are moved a little at random.
    pub fn workload(&self, vary: bool, rng: &mut Rng) -> Result<Workload> {
        let (mut field, mut digits) = self.over.field_and_digits()?;
        let mut input = self.input;
        if vary {
            field = vary::field(&field, rng)?;
            digits = vary::size(digits as usize, rng) as u32;
            input = vary::input(input, field.characteristic(), rng);
        }
        let inputs = (0..self.count).map(|_| input.draw(&field, digits, rng));
        let inputs = inputs.collect::<Result<_>>()?;
        let description = format!("{} × {input}{}", self.count, self.over.describe(&field, digits));
        Ok(Workload { job: self.job, field, digits, inputs, description })
    }
}

impl Over {
    fn field_and_digits(self) -> Result<(Field, u32)> {
        let prime_field = |p: &str| p.parse::<Prime>().map(|p| Field::from(&p));
        Ok(match self {
            // Any field will do, since these jobs never look at it.
            Self::Integers => (Field::prime(2)?, 1),
            Self::Gf(p) => (prime_field(p)?, 1),
            Self::Gfq(p, f) => (Field::with_modulus(&Poly::parse(&prime_field(p)?, f)?)?, 1),
            Self::Zp(p, digits) => (prime_field(p)?, digits),
            Self::Zq(p, f, digits) => (Self::Gfq(p, f).field_and_digits()?.0, digits),
        })
    }

    /// The end of a row's description.
    fn describe(self, field: &Field, digits: u32) -> String {
        let p = field.characteristic().value();
        let p = match p.to_u32() {
            Some(p) => format!("p = {p}"),
            None => format!("{}-bit p", p.significant_bits()),
        };
        match self {
            Self::Integers => String::new(),
            Self::Gf(_) => format!("; {p}"),
            Self::Gfq(..) => format!("; GF(p^{}), {p}", field.degree()),
            Self::Zp(..) => format!("; {p}, {digits} digits"),
            Self::Zq(..) => format!("; degree {} over Z_p, {p}, {digits} digits", field.degree()),
        }
    }
}
