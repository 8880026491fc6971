//! The digits of a part's factors, and what depends on them: their order, and wild discriminants.

use std::cmp::Ordering;

use ffpoly::internal::{division::quotient, multipoint::product};
use padic_core::{
    IntPoly, Integer, Prime,
    internal::{
        base::{compare_from_lowest_digit, shared_digits},
        ring::{check_precision, power, remove, valuation},
    },
};

use super::{
    montes::{Leaf, Rings, Source, lift},
    part::{Block, Part, Reading},
};
use crate::Result;

/// A factor of a part: its block, and its number among the factors of that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub block: usize,
    pub number: usize,
}

impl Block {
    /// How many digits fewer than the block one of its factors may have.
    fn lost_digits(&self, leaf: &Leaf) -> u64 {
        if self.tree.leaves.len() > 1 { leaf.lost_digits() } else { 0 }
    }
}

impl Part {
    pub fn all_places(&self) -> impl Iterator<Item = Place> {
        self.blocks.iter().enumerate().flat_map(|(block, contents)| {
            (0..contents.factor_count()).map(move |number| Place { block, number })
        })
    }

    pub fn at(&self, place: Place) -> (&Block, Option<&Leaf>) {
        let block = &self.blocks[place.block];
        (block, block.tree.leaves.get(place.number))
    }

    /// The digits that are lost in turning a factor round.
    fn lost_in_scaling(&self, reading: Reading) -> u64 {
        let leading = self.f.terms().next_back().filter(|_| reading == Reading::Reversed);
        leading.and_then(|(c, _)| valuation(&self.p, c)).unwrap_or(0)
    }

    /// One monic factor of the polynomial as its block reads it.
    fn monic_factor(&self, place: Place, digits: u64) -> Result<Vec<Integer>> {
        let (block, leaf) = self.at(place);
        match leaf.filter(|_| block.tree.leaves.len() > 1) {
            Some(leaf) => {
                let mut source = Source::new(self.coefficients(block.reading)?);
                lift(leaf, &mut source, &mut Rings::new(&self.p), digits)
            }
            None => Ok(self.lift_blocks(&[place.block], digits)?.concat()),
        }
    }

    /// One factor modulo p^digits, lifted alone.
    pub fn approximate(&self, place: Place, digits: u64) -> Result<IntPoly> {
        let (modulus, reading) = (self.modulus(digits)?, self.at(place).0.reading);
        let monic = self.monic_factor(place, digits.max(1) + self.lost_in_scaling(reading))?;
        Ok(IntPoly::from_coefficients(scaled(monic, reading, &self.p, &modulus)))
    }

    /// The factors of each block modulo p^digits.
    pub fn approximate_all(&self, digits: u64) -> Result<Vec<Vec<IntPoly>>> {
        let modulus = self.modulus(digits)?;
        let (mut all, mut rings) = (Vec::new(), Rings::new(&self.p));
        for reading in [Reading::Forward, Reading::Reversed] {
            let places = self.places(reading, |_| true);
            let digits = digits.max(1) + self.lost_in_scaling(reading);
            let blocks = places.iter().map(|&place| &self.blocks[place]);
            let lost =
                |block: &Block| block.tree.leaves.iter().map(|leaf| block.lost_digits(leaf)).max();
            let spare = blocks.clone().filter_map(lost).max().unwrap_or(0);
            for (block, whole) in blocks.zip(self.lift_blocks(&places, digits + spare)?) {
                let factors = split(&block.tree.leaves, whole, &mut rings, digits)?.into_iter();
                let factors = factors.map(|monic| scaled(monic, reading, &self.p, &modulus));
                all.push(factors.map(IntPoly::from_coefficients).collect());
            }
        }
        Ok(all)
    }

    /// The factors by shape, then by block, then by digits.
    pub fn in_order(&self) -> Result<Vec<Place>> {
        let rank = |&place: &Place| {
            let (block, leaf) = self.at(place);
            (self.shape(block, leaf), place.block)
        };
        let mut places = Vec::from_iter(self.all_places());
        places.sort_by_key(rank);
        for alike in places.chunk_by_mut(|a, b| rank(a) == rank(b)).filter(|alike| alike.len() > 1)
        {
            self.sort_by_digits(alike)?;
        }
        Ok(places)
    }

    /// Sorts factors of one degree and one block.
    fn sort_by_digits(&self, places: &mut [Place]) -> Result<()> {
        let (block, mut rings) = (self.at(places[0]).0, Rings::new(&self.p));
        let mut source = Source::new(self.coefficients(block.reading)?);
        let (spare, mut known) = (self.lost_in_scaling(block.reading), Vec::new());
        for &place in &*places {
            let leaf = &block.tree.leaves[place.number];
            let digits = leaf.isolating_digits();
            check_precision(&self.p, digits + spare)?;
            let monic = lift(leaf, &mut source, &mut rings, digits + spare)?;
            known.push((scaled(monic, block.reading, &self.p, &power(&self.p, digits)), place));
        }
        known.sort_by(|(a, _), (b, _)| compare_digits(a, b, &self.p));
        places.iter_mut().zip(known).for_each(|(place, (_, sorted))| *place = sorted);
        Ok(())
    }

    /// The valuation of the discriminant of a factor's field.
    pub fn discriminant(&self, place: Place) -> Result<u64> {
        let (_, Some(leaf)) = self.at(place) else { return Ok(0) };
        let e = leaf.ramification_index();
        let different = match valuation(&self.p, &e.into()) {
            Some(wildness @ 1..) => {
                leaf.different(&self.monic_factor(place, leaf.digits_for_different(wildness))?)?
            }
            _ => e as u64 - 1,
        };
        Ok((leaf.degree() / e) as u64 * different)
    }
}

/// The monic factors of a block, from their product. The largest is what the others leave of it.
fn split(
    leaves: &[Leaf],
    whole: Vec<Integer>,
    rings: &mut Rings,
    digits: u64,
) -> Result<Vec<Vec<Integer>>> {
    let largest = (0..leaves.len()).max_by_key(|&i| leaves[i].degree());
    let Some(largest) = largest.filter(|_| leaves.len() > 1) else { return Ok(vec![whole]) };
    let (mut source, mut factors) = (Source::new(&whole), Vec::new());
    for leaf in leaves[..largest].iter().chain(&leaves[largest + 1..]) {
        factors.push(lift(leaf, &mut source, rings, digits)?);
    }
    let ring = rings.at_least(digits)?;
    let others = product(&ring, factors.iter().map(|factor| ring.reduction(factor)));
    factors.insert(largest, ring.numbers(&quotient(&ring, &source.image(&ring)?, &others)));
    Ok(factors)
}

/// A monic factor as one of f: with a power of p as its leading coefficient, and the others reduced.
fn scaled(
    mut factor: Vec<Integer>,
    reading: Reading,
    p: &Prime,
    modulus: &Integer,
) -> Vec<Integer> {
    let degree = factor.len() - 1;
    if reading == Reading::Reversed {
        factor.reverse();
        let places = remove(p, &mut factor[degree]).expect("there are digits to spare");
        let unit = std::mem::replace(&mut factor[degree], power(p, places));
        let inverse = unit.invert(modulus).unwrap_or_default();
        factor[..degree].iter_mut().for_each(|c| *c *= &inverse);
    }
    factor[..degree].iter_mut().filter(|c| **c >= *modulus).for_each(|c| *c %= modulus);
    factor
}

/// Compares two lists of one length modulo the least power of p at which they differ, from the top.
fn compare_digits(a: &[Integer], b: &[Integer], p: &Prime) -> Ordering {
    let differing = a.iter().zip(b).rev().filter(|(a, b)| a != b);
    let first = differing.min_by_key(|(a, b)| shared_digits(a, b, p.value()));
    first.map_or(Ordering::Equal, |(a, b)| compare_from_lowest_digit(a, b, p.value()))
}
