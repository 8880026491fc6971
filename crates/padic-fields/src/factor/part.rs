//! The square-free parts of a polynomial, each cut into blocks that are coprime modulo p.

use std::{borrow::Cow, mem, sync::Arc};

use ffpoly::{Field, Poly, internal::lift_factors};
use padic_core::{
    IntPoly, Integer, Limit, Prime,
    internal::{
        base::{bits, check_bits, within},
        ring::checked_power,
    },
};
use rootsets::{
    internal::{gaps::lowest_exponent, primitive},
    square_free_parts,
};

use super::{
    montes::{Extent, Leaf, Rings, Source, Tree},
    shape::FactorShape,
    thresholds::{FIRST_DIGITS, UNSPLIT_BLOCKS},
};
use crate::{Error, Result};

/// Which way round a polynomial is read. Roots outside Z_p's integral closure are found as their
/// inverses, which are roots of the reversed polynomial that vanish modulo p.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Forward,
    Reversed,
}

/// The factors whose product is a power of `residue` modulo p.
pub struct Block {
    pub reading: Reading,
    pub residue: Poly,
    pub exponent: usize,
    /// It has no leaves before it is grown, and needs none if the exponent is 1.
    pub tree: Tree,
}

impl Block {
    /// The product of its factors modulo p.
    fn reduction(&self) -> Result<Poly> {
        Ok(if self.exponent == 1 {
            self.residue.clone()
        } else {
            self.residue.pow(self.exponent)?
        })
    }

    pub fn factor_count(&self) -> usize {
        if self.exponent == 1 { 1 } else { self.tree.leaves.len() }
    }
}

/// A primitive, square-free polynomial of positive degree.
pub struct Part {
    pub f: Arc<IntPoly>,
    pub p: Prime,
    pub multiplicity: u64,
    /// The forward ones in the order of their residues, and then the reversed one.
    pub blocks: Vec<Block>,
}

/// A way to write a polynomial over GF(p) as a product of powers of coprime, square-free ones.
pub type Splitter = fn(&Poly) -> Result<Vec<(Poly, usize)>>;

impl Part {
    /// The parts of f by multiplicity, with trees that are yet to be grown.
    pub fn all(f: &IntPoly, p: &Prime, split: Splitter) -> Result<Vec<Self>> {
        if f.degree().ok_or(Error::ZeroPolynomial)?.is_zero() {
            return Ok(Vec::new());
        }
        f.terms().try_for_each(|(coefficient, _)| check_bits(bits(coefficient)))?;
        // A high power of x must be taken off before anything is dense.
        let whole = (*lowest_exponent(f) <= 1)
            .then(|| Self::new(primitive(Cow::Borrowed(f)).into_owned(), p, 1, split))
            .transpose()?;
        if whole.as_ref().is_some_and(|whole| whole.blocks.iter().all(|block| block.exponent == 1))
        {
            return Ok(Vec::from_iter(whole));
        }
        match (square_free_parts(f)?, whole) {
            (parts, Some(whole)) if matches!(parts[..], [(_, 1)]) => Ok(vec![whole]),
            (parts, _) => {
                parts.into_iter().map(|(g, times)| Self::new(g, p, times, split)).collect()
            }
        }
    }

    fn new(f: IntPoly, p: &Prime, multiplicity: u64, split: Splitter) -> Result<Self> {
        let degree = f.degree().map_or(Ok(0), |degree| within(Limit::Degree, degree))?;
        let field = Field::from(p);
        let reduction = Poly::from_int_poly(&field, &f)?;
        let block = |reading, (residue, exponent)| Block {
            reading,
            residue,
            exponent,
            tree: Tree::default(),
        };
        let powers = split(&reduction)?.into_iter();
        let mut blocks = Vec::from_iter(powers.map(|power| block(Reading::Forward, power)));
        if let lost @ 1.. = degree - reduction.degree().unwrap_or(0) {
            blocks.push(block(Reading::Reversed, (Poly::x(&field), lost)));
        }
        Ok(Self { f: Arc::new(f), p: p.clone(), multiplicity, blocks })
    }

    pub fn coefficients(&self, reading: Reading) -> Result<Vec<&Integer>> {
        let mut coefficients = self.f.coefficients()?;
        if reading == Reading::Reversed {
            coefficients.reverse();
            // A root 0 has no inverse.
            coefficients.pop_if(|leading| leading.is_zero());
        }
        Ok(coefficients)
    }

    /// p^digits, if f modulo that is within the limits.
    pub fn modulus(&self, digits: u64) -> Result<Integer> {
        let modulus = checked_power(&self.p, digits)?;
        let degree = self.f.degree().map_or(0, Integer::to_u64_wrapping);
        within(Limit::Size, bits(&modulus) * degree)?;
        Ok(modulus)
    }

    /// The monic product of each block's factors, to these digits. The blocks have one reading.
    pub fn lift_blocks(&self, places: &[usize], digits: u64) -> Result<Vec<Vec<Integer>>> {
        let Some(&first) = places.first() else { return Ok(Vec::new()) };
        let coefficients = self.coefficients(self.blocks[first].reading)?;
        let modulus = self.modulus(digits)?;
        if self.blocks.len() == 1 && coefficients.last().is_some_and(|&leading| *leading == 1) {
            return Ok(vec![
                coefficients.into_iter().map(|c| c.modulo_ref(&modulus).into()).collect(),
            ]);
        }
        let powers = places.iter().map(|&place| self.blocks[place].reduction());
        let powers = powers.collect::<Result<Vec<_>>>()?;
        Ok(lift_factors(coefficients, &powers, &self.p, digits)?.0)
    }

    /// The places of the blocks with this reading that are `wanted`.
    pub fn places(&self, reading: Reading, wanted: impl Fn(&Block) -> bool) -> Vec<usize> {
        let is_wanted = |block: &Block| block.reading == reading && wanted(block);
        (0..self.blocks.len()).filter(|&place| is_wanted(&self.blocks[place])).collect()
    }

    /// Grows the tree of each repeated block, whose residue must be irreducible.
    pub fn grow(mut self, extent: Extent) -> Result<Self> {
        let mut rings = Rings::new(&self.p);
        for reading in [Reading::Forward, Reading::Reversed] {
            for (place, tree) in self.trees(reading, &mut rings, extent)? {
                self.blocks[place].tree = tree;
            }
        }
        Ok(self)
    }

    fn trees(
        &self,
        reading: Reading,
        rings: &mut Rings,
        extent: Extent,
    ) -> Result<Vec<(usize, Tree)>> {
        let (mut pending, mut trees) =
            (self.places(reading, |block| block.exponent > 1), Vec::new());
        let power = |place: usize| (&self.blocks[place].residue, self.blocks[place].exponent);
        let mut digits = FIRST_DIGITS;
        while pending.len() > UNSPLIT_BLOCKS {
            let known = rings.at_least(digits)?.digits();
            let lifted = self.lift_blocks(&pending, known)?;
            for (place, block) in mem::take(&mut pending).into_iter().zip(&lifted) {
                match Tree::grow(rings, (&mut Source::new(block), known), power(place), extent)? {
                    Some(tree) => trees.push((place, tree)),
                    None => pending.push(place),
                }
            }
            digits = 2 * known;
        }
        if !pending.is_empty() {
            let mut f = Source::new(self.coefficients(reading)?);
            for place in pending {
                let tree = Tree::grow(rings, (&mut f, u64::MAX), power(place), extent)?;
                trees.push((place, tree.expect("every digit is known")));
            }
        }
        Ok(trees)
    }

    /// The valuation of the index, once the trees are grown.
    pub fn index(&self) -> u64 {
        self.blocks.iter().map(|block| block.tree.index).sum()
    }

    /// The shape of a leaf's factor, or of a block that needs no leaves.
    pub fn shape(&self, block: &Block, leaf: Option<&Leaf>) -> FactorShape {
        let (degree, ramification_index) = match leaf {
            Some(leaf) => (leaf.degree(), leaf.ramification_index()),
            None => (block.residue.degree().unwrap_or(0), 1),
        };
        FactorShape { degree, multiplicity: self.multiplicity, ramification_index }
    }
}
