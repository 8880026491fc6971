//! Interpolation modulo p^k in Newton's basis, where the differences of the nodes need not be units.
//!
//! The i-th polynomial of the basis is the product of x − a over the nodes a before the i-th. Its
//! coefficient depends on all the earlier ones, so the nodes are taken in order, half at a time.

use ffpoly::internal::{
    Dense, Polys,
    division::remainder,
    multipoint::{from_roots, interpolate},
};
use padic_core::{
    PrimePower, Stage,
    internal::{
        base::checkpoint,
        ring::{Big, Ring, power, remove},
    },
};
use rug::Integer;

use crate::{Result, thresholds::NEWTON_LEAF, values::values_at};

/// The polynomial with these values whose coefficients in Newton's basis are least, if there is one.
///
/// The nodes must be the start of a p-ordering whose p-sequence stays below k.
pub fn through(
    ring: &Polys,
    modulus: &PrimePower,
    nodes: &[Integer],
    values: &[Integer],
) -> Result<Option<Dense>> {
    if nodes.is_empty() {
        // So it is for k = 0, where nothing can be divided by.
        return Ok(Some(Dense::default()));
    }
    if modulus.exponent() == 1 {
        // In a field the nodes need no order, and Lagrange's basis is quicker.
        let [nodes, values] = [nodes, values].map(|list| ring.scalars().integers(list));
        return Ok(interpolate(ring, &nodes, &values)?.ok());
    }
    let tree = Run::new(ring, nodes, 0);
    Interpolation { ring, modulus, values }.solve(&tree, &Dense::default(), &ring.one())
}

/// The product of x − a over the nodes a.
pub fn vanishing_at(ring: &Polys, nodes: &[Integer]) -> Dense {
    from_roots(ring, &ring.scalars().integers(nodes))
}

/// Consecutive nodes.
struct Run<'a> {
    nodes: &'a [Integer],
    /// The index of the first.
    start: usize,
    vanishing: Dense,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a> Run<'a> {
    fn new(ring: &Polys, nodes: &'a [Integer], start: usize) -> Self {
        if nodes.len() <= NEWTON_LEAF {
            return Self { nodes, start, vanishing: vanishing_at(ring, nodes), halves: None };
        }
        let (early, late) = nodes.split_at(nodes.len() / 2);
        let halves = [Self::new(ring, early, start), Self::new(ring, late, start + early.len())];
        let vanishing = ring.mul(&halves[0].vanishing, &halves[1].vanishing);
        Self { nodes, start, vanishing, halves: Some(Box::new(halves)) }
    }
}

struct Interpolation<'a> {
    ring: &'a Polys,
    modulus: &'a PrimePower,
    values: &'a [Integer],
}

impl Interpolation<'_> {
    /// The g for which known + basis·g has the values on the run, where `known` is the sum of the
    /// earlier terms and `basis` the run's first polynomial of the basis. Only their values on the
    /// run matter.
    fn solve(&self, run: &Run, known: &Dense, basis: &Dense) -> Result<Option<Dense>> {
        checkpoint(Stage::Enumeration, run.start, self.values.len())?;
        let ring = self.ring;
        let [mut known, basis] = [known, basis].map(|f| remainder(ring, f.clone(), &run.vanishing));
        let Some([early, late]) = run.halves.as_deref() else {
            return self.solve_in_turn(run, &known, &basis);
        };
        let Some(mut sum) = self.solve(early, &known, &basis)? else { return Ok(None) };
        ring.add_product(&mut known, &basis, &sum);
        let later_basis = ring.mul(&basis, &early.vanishing);
        let Some(rest) = self.solve(late, &known, &later_basis)? else { return Ok(None) };
        ring.add_product(&mut sum, &early.vanishing, &rest);
        Ok(Some(sum))
    }

    /// The same, one node at a time.
    fn solve_in_turn(&self, run: &Run, known: &Dense, basis: &Dense) -> Result<Option<Dense>> {
        let (ring, residues) = (self.ring, Big::new(self.modulus.into()));
        let at_nodes = |f| values_at(ring, f, run.nodes);
        let mut coefficients = Vec::new();
        for (i, (known, mut basis)) in
            at_nodes(known)?.into_iter().zip(at_nodes(basis)?).enumerate()
        {
            let mut missing = &self.values[run.start + i] - known;
            for (earlier, coefficient) in run.nodes.iter().zip(&coefficients) {
                missing -= coefficient * &basis;
                basis = residues.reduce(basis * Integer::from(&run.nodes[i] - earlier));
            }
            let Some(quotient) = self.least_quotient(missing, basis) else { return Ok(None) };
            coefficients.push(quotient);
        }
        // Horner's rule in Newton's basis.
        let mut sum = Dense::default();
        for (node, coefficient) in run.nodes.iter().zip(&coefficients).rev() {
            let factor = ring.linear(&ring.scalars().integer(&node.as_neg()));
            sum = ring.add(ring.mul(&sum, &factor), &ring.reduction([coefficient]));
        }
        Ok(Some(sum))
    }

    /// The least c ≥ 0 with c·divisor ≡ dividend, for a divisor that is not 0 modulo p^k.
    fn least_quotient(&self, dividend: Integer, mut divisor: Integer) -> Option<Integer> {
        let p = self.modulus.prime();
        let lost = power(p, remove(p, &mut divisor)?);
        let period = Integer::from(self.modulus.value() / &lost);
        let inverse = divisor.invert(&period).expect("p was taken out");
        dividend.is_divisible(&lost).then(|| (dividend.div_exact(&lost) * inverse).modulo(&period))
    }
}
