//! Polynomial functions modulo a prime power.

use ffpoly::internal::Polys;
use padic_core::{
    IntPoly, Limit, PrimePower, Stage,
    internal::{
        base::{bounded_pairs, check_list, checkpoint, within},
        ring::{Ring, checked_power, power},
    },
};
use rug::Integer;

use crate::{
    IntegerSet, Result,
    newton::{through, vanishing_at},
    set::finite_ordering,
    values::{int_values_at, to_int_poly, values_at},
};

/// The functions from a set S to Z/p^k that integer polynomials give.
///
/// With a p-ordering a_i and p-sequence v_i, each is Σ c_i·(x − a_0)⋯(x − a_(i−1)) for unique
/// c_i in 0..p^(k − v_i). Costs are in terms of the number m of i with v_i < k, at most p·k.
///
/// ```
/// use padic_core::PrimePower;
/// use porder::{IntegerSet, PolynomialFunctions};
///
/// let functions = PolynomialFunctions::new(IntegerSet::all(), &PrimePower::new(2, 2)?);
/// assert_eq!(functions.count()?, 64);
/// assert_eq!(functions.canonical_form(&"x^(10^100)".parse()?)?.to_string(), "x^2");
/// assert_eq!(functions.null_generators()?[0].to_string(), "2*x^2 + 2*x");
/// # Ok::<(), porder::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolynomialFunctions {
    set: IntegerSet,
    modulus: PrimePower,
}

impl PolynomialFunctions {
    /// The functions on `set`. No work is done until something is asked of them.
    pub fn new(set: IntegerSet, modulus: &PrimePower) -> Self {
        Self { set, modulus: modulus.clone() }
    }

    /// The nodes and the p-sequence of the m steps that matter, or of the first `most` of them.
    fn steps(&self, most: Option<usize>) -> Result<(Vec<Integer>, Vec<u64>)> {
        let ordering = self.set.closure_ordering(self.modulus.prime())?;
        let (mut nodes, mut sequence) = (Vec::new(), Vec::new());
        for (node, v) in ordering.take_while(|&(_, v)| v < self.modulus.exponent()) {
            if most == Some(nodes.len()) {
                break;
            }
            within(Limit::Degree, nodes.len())?;
            check_list(nodes.len(), self.modulus.value())?;
            nodes.push(node);
            sequence.push(v);
        }
        Ok((nodes, sequence))
    }

    /// Their number, p to the sum of the k − v_i, from m steps of an ordering.
    ///
    /// # Errors
    ///
    /// [`Limit::Degree`] for m, or [`Limit::Precision`] for the number.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use porder::{IntegerSet, PolynomialFunctions};
    /// // Modulo a prime, every function is a polynomial.
    /// let functions = PolynomialFunctions::new(IntegerSet::all(), &PrimePower::new(3, 1)?);
    /// assert_eq!(functions.count()?, 3 * 3 * 3);
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn count(&self) -> Result<Integer> {
        let (_, sequence) = self.steps(None)?;
        let digits = sequence.iter().map(|v| self.modulus.exponent() - v).sum();
        Ok(checked_power(self.modulus.prime(), digits)?)
    }

    /// Generators of the ideal of (Z/p^k)\[x\] of the polynomials that vanish on the set, by
    /// increasing degree, one for each leading coefficient that is needed. The last is monic, of
    /// degree m. It takes a product of polynomials for each, and one tree of them.
    ///
    /// # Errors
    ///
    /// A limit on degree or size.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use porder::{IntegerSet, PolynomialFunctions};
    /// // 2x(x − 1) and x(x − 1)(x − 2)(x − 3), modulo 4.
    /// let functions = PolynomialFunctions::new(IntegerSet::all(), &PrimePower::new(2, 2)?);
    /// let generators = ["2x^2 + 2x".parse()?, "x^4 + 2x^3 + 3x^2 + 2x".parse()?];
    /// assert_eq!(functions.null_generators()?, generators);
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn null_generators(&self) -> Result<Vec<IntPoly>> {
        let (p, k) = (self.modulus.prime(), self.modulus.exponent());
        if k == 0 {
            return Ok(Vec::new());
        }
        let (ring, (nodes, sequence)) = (Polys::modulo(self.modulus.value()), self.steps(None)?);
        // A generator stands wherever the sequence rises, and at its end.
        let rises = (1..nodes.len()).filter(|&i| sequence[i - 1] < sequence[i]);
        let degrees: Vec<_> = rises.chain([nodes.len()]).collect();
        check_list(degrees.iter().map(|&degree| degree as u64).sum::<u64>(), self.modulus.value())?;

        let (mut generators, mut falling) = (Vec::new(), ring.one());
        for degree in degrees {
            checkpoint(Stage::Enumeration, degree, nodes.len())?;
            falling = ring.mul(&falling, &vanishing_at(&ring, &nodes[falling.degree()..degree]));
            let scale = power(p, sequence.get(degree).map_or(0, |v| k - v));
            let generator = ring.scale(&falling, &ring.scalars().integer(&scale));
            generators.push(to_int_poly(&ring, &generator));
        }
        Ok(generators)
    }

    /// The polynomial of least degree that stands for f's function: two polynomials agree on the set
    /// exactly when their forms are equal. It takes min(m, deg f + 1) values of f, and an
    /// interpolation in quasi-linear time.
    ///
    /// # Errors
    ///
    /// A limit on degree or size.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use porder::{IntegerSet, PolynomialFunctions};
    /// // Odd squares are 1 modulo 8.
    /// let odd = IntegerSet::from_classes([(1, 2)])?;
    /// let functions = PolynomialFunctions::new(odd, &PrimePower::new(2, 3)?);
    /// assert_eq!(functions.canonical_form(&"x^3".parse()?)?.to_string(), "x");
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn canonical_form(&self, f: &IntPoly) -> Result<IntPoly> {
        let len = f.degree().map_or(Some(0), |degree| Integer::from(degree + 1u32).to_usize());
        let (nodes, _) = self.steps(len)?;
        polynomial_through(&self.modulus, &nodes, &int_values_at(&self.modulus, f, &nodes)?)
    }
}

/// A polynomial of least degree with f(x) ≡ y modulo p^k at each point `(x, y)`, or `None` if there
/// is none. It is the canonical form on the set of the x. The time is quasi-linear in the size of
/// the points.
///
/// # Errors
///
/// A limit on the number or size of the points.
///
/// ```
/// use padic_core::PrimePower;
///
/// let modulus = PrimePower::new(2, 3)?;
/// let parity = porder::interpolate((0..8).map(|x| (x, x % 2)), &modulus)?.unwrap();
/// assert_eq!(parity.degree().unwrap(), &3);
/// assert_eq!(porder::interpolate([(0, 0), (2, 1)], &modulus)?, None);
/// # Ok::<(), porder::Error>(())
/// ```
pub fn interpolate(
    points: impl IntoIterator<Item = (impl Into<Integer>, impl Into<Integer>)>,
    modulus: &PrimePower,
) -> Result<Option<IntPoly>> {
    let reduced = points.into_iter().map(|(x, y)| (x, y.into().modulo(modulus.value())));
    let mut points = bounded_pairs(reduced).collect::<padic_core::Result<Vec<_>>>()?;
    points.sort_unstable();
    points.dedup();
    let (xs, ys): (Vec<_>, Vec<_>) = points.into_iter().unzip();
    if xs.array_windows().any(|[a, b]| a == b) {
        return Ok(None);
    }
    let ordering = finite_ordering(&xs, modulus.prime().value())?;
    let value_at = |x: &Integer| ys[xs.partition_point(|other| other < x)].clone();
    let (nodes, values): (Vec<_>, Vec<_>) =
        ordering.iter().map(|&(x, _)| (x.clone(), value_at(x))).unzip();

    // The first points settle the function, and the others can only agree with it or not.
    let free = ordering.partition_point(|&(_, v)| v < modulus.exponent());
    let ring = Polys::modulo(modulus.value());
    let Some(f) = through(&ring, modulus, &nodes[..free], &values[..free])? else {
        return Ok(None);
    };
    let agrees = values_at(&ring, &f, &nodes[free..])? == values[free..];
    Ok(agrees.then(|| to_int_poly(&ring, &f)))
}

/// The polynomial of least degree, (p − 1)(k − 1) + 1, that maps each x modulo p^k to its last digit
/// x mod p. It is the canonical form of that function, and takes one interpolation.
///
/// Homomorphic encryption can only add and multiply, so it rounds with these. For the digit between
/// −h and h, where p = 2h + 1, use f(x + h) − h.
///
/// # Errors
///
/// A limit on degree or size.
///
/// ```
/// let modulus = padic_core::PrimePower::new(3, 4)?;
/// let f = porder::digit_extraction_polynomial(&modulus)?;
/// assert_eq!(f.degree().unwrap(), &7);
/// assert_eq!(f.evaluate_mod(77, &modulus)?, 77 % 3);
/// # Ok::<(), porder::Error>(())
/// ```
#[doc(alias = "digit_retain", alias = "lowest_digit")]
pub fn digit_extraction_polynomial(modulus: &PrimePower) -> Result<IntPoly> {
    let p = modulus.prime().value();
    // Chen and Han's bound. The values at that many points therefore settle the function.
    let degree = Integer::from(p - 1u32) * modulus.exponent().saturating_sub(1) + 1u32;
    let nodes = first_nodes(modulus, &degree)?;
    let digits = Vec::from_iter(nodes.iter().map(|x| Integer::from(x % p)));
    polynomial_through(modulus, &nodes, &digits)
}

/// The points 0, 1, … whose values settle a function on all of Z/p^k, given a bound on its degree.
pub(crate) fn first_nodes(modulus: &PrimePower, degree: &Integer) -> Result<Vec<Integer>> {
    // At least p points matter. This refuses a large p before they are listed.
    within(Limit::Degree, degree.min(modulus.prime().value()))?;
    let most = Integer::from(degree + 1u32).to_usize();
    Ok(PolynomialFunctions::new(IntegerSet::all(), modulus).steps(most)?.0)
}

/// The canonical form of a polynomial function, from its values at the start of a p-ordering.
pub(crate) fn polynomial_through(
    modulus: &PrimePower,
    nodes: &[Integer],
    values: &[Integer],
) -> Result<IntPoly> {
    let ring = Polys::modulo(modulus.value());
    let form = through(&ring, modulus, nodes, values)?;
    Ok(to_int_poly(&ring, &form.expect("the values are those of a polynomial")))
}
