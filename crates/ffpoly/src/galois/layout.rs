//! How the m coefficients of an element are stored, and everything that takes them one by one.

use std::{borrow::Cow, sync::Arc};

use padic_core::{
    Prime,
    internal::{
        kernel::{Isa, Rows, Word, words},
        ring::{Ring, power, valuation},
    },
};
use rug::Integer;

use super::coordinates::Coordinates;
use crate::{
    coefficient::{Lists, Scalar},
    dense::{Dense, Polys},
    field::FieldPolys,
    quotient::{self, Quotient},
};

/// The storage of GR(p^k, m). A *list* is the m coefficients as elements of the base, Z/p^k.
#[derive(Debug)]
pub struct Layout {
    p: Prime,
    digits: u64,
    degree: usize,
    characteristic: Integer,
    pub(super) base: Arc<Polys>,
    /// F, over the base.
    pub(super) modulus: Dense,
    pub(super) lists: Arc<dyn Lists>,
    pub(super) width: usize,
    /// The form, unless an element is its own list.
    packing: Option<Arc<dyn Quotient>>,
    residues: Residues,
}

/// What the words of a coefficient mean.
#[derive(Debug)]
enum Residues {
    /// They spell it, modulo a power of two.
    Binary,
    /// It is its one word.
    Word(Word),
    /// Only the base knows.
    Opaque,
}

impl Layout {
    /// At one digit this is the form of the residue `field`, so that the two share their elements.
    pub(super) fn new(field: &FieldPolys, modulus: &[Integer], digits: u64) -> Self {
        let (p, degree) = (field.characteristic(), field.extension_degree());
        let characteristic = power(p, digits);
        let of_field = field.as_extension().filter(|_| digits == 1);
        let base = match of_field {
            Some(extension) => extension.base.shared(),
            None => Arc::new(Polys::modulo(&characteristic)),
        };
        let modulus = base.reduction(modulus);
        let form = match of_field {
            Some(extension) => Some(extension.ring.clone()),
            None if degree == 1 => None,
            None => Some(quotient::modulo_power(&base, &characteristic, &modulus, Isa::chosen())),
        };
        let lists = match form.clone() {
            Some(form) => form,
            None => base.scalars().lists(),
        };
        let residues = match characteristic.to_u64() {
            _ if *p.value() == 2 => Residues::Binary,
            Some(n) => Residues::Word(Word::new(n)),
            None => Residues::Opaque,
        };
        let (width, packing) = (lists.width(), form.filter(|form| !form.is_listed()));
        let p = p.clone();
        Self { p, digits, degree, characteristic, base, modulus, lists, width, packing, residues }
    }

    #[inline]
    pub fn prime(&self) -> &Prime {
        &self.p
    }

    /// The k of p^k.
    #[inline]
    pub fn digits(&self) -> u64 {
        self.digits
    }

    /// The degree m of F.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// p^k.
    #[inline]
    pub fn characteristic(&self) -> &Integer {
        &self.characteristic
    }

    /// The words of one coefficient in a list.
    #[inline]
    pub(super) fn step(&self) -> usize {
        self.base.scalars().width()
    }

    /// The remainder modulo F that an element stands for.
    pub(super) fn remainder(&self, a: &[u64]) -> Dense {
        let Some(form) = &self.packing else { return self.base.load(a.to_vec()) };
        let slot = self.base.words_for(self.degree);
        let mut stored = vec![0; slot];
        form.lift(a, &mut stored, slot);
        self.base.load(stored)
    }

    /// The element that a remainder stands for.
    pub(super) fn class(&self, remainder: &Dense) -> Scalar {
        let (mut a, stored) = (Scalar::zero(self.width), remainder.words());
        match &self.packing {
            Some(form) if !stored.is_empty() => form.project(stored, stored.len(), &mut a),
            _ => a[..stored.len()].copy_from_slice(stored),
        }
        a
    }

    /// The list of an element, perhaps without the zeros at its end.
    #[inline]
    pub(super) fn list<'a>(&self, a: &'a [u64]) -> Cow<'a, [u64]> {
        match (&self.packing, self.base.grain()) {
            (None, _) => Cow::Borrowed(a),
            (Some(_), 1) => Cow::Owned(self.remainder(a).into_words()),
            (Some(_), _) => Cow::Owned(self.base.list(&self.remainder(a)).into_owned()),
        }
    }

    /// The element whose list `fill` writes over zeros.
    #[inline]
    pub(super) fn build(&self, fill: impl FnOnce(&mut [u64])) -> Scalar {
        if self.packing.is_none() {
            let mut a = Scalar::zero(self.width);
            fill(&mut a);
            return a;
        }
        let mut list = vec![0; self.degree * self.step()];
        fill(&mut list);
        self.class(&self.base.poly(list))
    }

    /// The element with at most m coefficients, of any size and sign.
    pub(super) fn with_coefficients(&self, coefficients: &[Integer]) -> Scalar {
        self.build(|list| {
            for (out, c) in list.chunks_exact_mut(self.step()).zip(coefficients) {
                self.base.scalars().elements().write_integer(out, c);
            }
        })
    }

    /// The coefficients, in 0..p^k.
    pub fn coordinates(&self, a: &[u64]) -> Coordinates {
        let k = self.base.scalars();
        Coordinates::new(self.list(a).chunks_exact(self.step()).map(|c| k.number(c)).collect())
    }

    /// The constant coefficient.
    pub(super) fn constant_term(&self, a: &[u64]) -> Integer {
        self.base.scalars().number(&self.base.coefficient(&self.remainder(a), 0))
    }

    /// An element of another precision, reduced or given zero digits.
    #[inline]
    pub fn convert(&self, from: &Self, a: &[u64]) -> Scalar {
        self.shifted(from, a, 0)
    }

    /// The same, times p^`places`. A negative power drops the lowest digits.
    pub fn shifted(&self, from: &Self, a: &[u64], places: i64) -> Scalar {
        if places == 0 && self.digits == from.digits {
            return a.into();
        }
        if places.unsigned_abs() >= if places < 0 { from.digits } else { self.digits } {
            return Scalar::zero(self.width);
        }
        self.build(|out| self.shift_list(out, from, &from.list(a), places))
    }

    fn shift_list(&self, out: &mut [u64], from: &Self, list: &[u64], places: i64) {
        let pairs = out.chunks_exact_mut(self.step()).zip(list.chunks_exact(from.step()));
        let distance = places.unsigned_abs();
        match (&self.residues, &from.residues) {
            (Residues::Binary, _) => {
                let mask = u64::MAX >> (self.digits.wrapping_neg() % 64);
                for (out, c) in pairs {
                    shift_bits(out, c, places);
                    out[out.len() - 1] &= mask;
                }
            }
            (Residues::Word(ring), Residues::Word(_)) => {
                let factor = self.p.value().to_u64_wrapping().pow(distance as u32);
                for (out, c) in pairs {
                    out[0] = match places {
                        ..0 => ring.small(c[0] / factor),
                        0 => ring.small(c[0]),
                        1.. => ring.mul(&ring.small(c[0]), &factor),
                    };
                }
            }
            _ => {
                let factor = (places != 0).then(|| power(&self.p, distance));
                let mut number = Integer::new();
                for (out, c) in pairs {
                    from.base.scalars().elements().write_number(&mut number, c);
                    match &factor {
                        Some(factor) if places < 0 => number /= factor,
                        Some(factor) => number *= factor,
                        None => {}
                    }
                    if self.step() > 1 && number >= self.characteristic {
                        number %= &self.characteristic;
                    }
                    self.base.scalars().elements().write_integer(out, &number);
                }
            }
        }
    }

    /// The exponent of p in an element; `None` for 0.
    pub fn valuation(&self, a: &[u64]) -> Option<u64> {
        let (list, mut number, mut least) = (self.list(a), Integer::new(), None);
        for c in list.chunks_exact(self.step()) {
            let Some(lowest) = c.iter().position(|&word| word != 0) else { continue };
            let found = match self.residues {
                Residues::Binary => 64 * lowest as u64 + u64::from(c[lowest].trailing_zeros()),
                Residues::Word(_) if !c[0].is_multiple_of(self.p.value().to_u64_wrapping()) => 0,
                _ => {
                    self.base.scalars().elements().write_number(&mut number, c);
                    valuation(&self.p, &number)?
                }
            };
            if found == 0 {
                return Some(0);
            }
            least = Some(found.min(least.unwrap_or(found)));
        }
        least
    }

    pub fn is_unit(&self, a: &[u64]) -> bool {
        self.valuation(a) == Some(0)
    }

    /// n·a.
    pub fn scale(&self, a: &Scalar, n: &Integer) -> Scalar {
        self.times_residue(a, &self.base.scalars().integer(n))
    }

    /// The same for an element of the base.
    pub(super) fn times_residue(&self, a: &Scalar, factor: &Scalar) -> Scalar {
        let k = self.base.scalars();
        self.build(|out| k.add_rows(out, factor, &self.list(a), Rows::Shifts { offset: 0 }))
    }

    /// The sum of the weighted terms, with one reduction for each coefficient.
    pub fn combination(&self, weights: &[Integer], terms: &[Scalar]) -> Scalar {
        let (k, count) = (self.base.scalars(), weights.len().min(terms.len()));
        let row = self.degree * self.step();
        let mut rows = vec![0; count * row];
        for (row, term) in rows.chunks_exact_mut(row).zip(terms) {
            let list = self.list(term);
            row[..list.len()].copy_from_slice(&list);
        }
        let weights = k.integers(&weights[..count]);
        self.build(|out| k.add_rows(out, &weights, &rows, Rows::Matrix { stride: self.degree }))
    }
}

/// Writes the low words of c·2^places over zeros.
#[inline]
fn shift_bits(out: &mut [u64], c: &[u64], places: i64) {
    if places <= 0 {
        return words::read_from_bit(out, c, places.unsigned_abs() as usize);
    }
    let (mut below, bits) = (0, places % 64);
    for (out, &word) in out.iter_mut().skip(places as usize / 64).zip(c.iter().chain(&[0])) {
        *out = ((u128::from(word) << 64 | u128::from(below)) << bits >> 64) as u64;
        below = word;
    }
}
