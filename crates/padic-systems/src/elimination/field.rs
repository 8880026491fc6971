//! F_p, with the price of its operations in steps of effort.

use ffpoly::internal::{Dense, FieldPolys, Scalars, Tuning, gcd};
use padic_core::{Factorization, IntPoly, Prime, internal::base::bits};
use padic_sparse::Solutions;
use rug::Integer;

use crate::{Cause, Result, effort::Meter, multi::MultiPoly};

/// So many products of words take one step, when they are summed before they are reduced.
const WORD_PRODUCTS_PER_STEP: u64 = 16;

/// Past two words, each further row of a product costs so many times less, as its loops get long.
const LONG_ROW_SAVING: u64 = 4;

/// A modular product of degree d by transforms takes about so many steps for each of d·log d words.
const TRANSFORM_STEPS: u64 = 4;

/// The steps of setting up the search for the roots of one polynomial.
const START_STEPS: u64 = 256;

/// Up to this degree, a polynomial is written out for a gcd however few its terms.
const GCD_DEGREE: u64 = 1 << 14;

pub(super) struct PrimeField {
    polys: FieldPolys,
}

impl PrimeField {
    pub fn new(p: &Prime) -> Self {
        Self { polys: FieldPolys::prime(p, Tuning::default()) }
    }

    pub fn polys(&self) -> &FieldPolys {
        &self.polys
    }

    pub fn prime(&self) -> &Prime {
        self.polys.characteristic()
    }

    pub fn scalars(&self) -> &Scalars {
        self.polys.scalars()
    }

    /// The steps of so many products within sums.
    pub fn steps(&self, products: u64) -> u64 {
        let words = self.scalars().width() as u64;
        let each = words * words.min(2 + words / LONG_ROW_SAVING);
        products.saturating_mul(each) / WORD_PRODUCTS_PER_STEP
    }

    /// The steps of a product or a gcd of polynomials of this degree.
    pub fn polynomial_steps(&self, degree: u64) -> u64 {
        let schoolbook = self.steps(degree.saturating_add(1).saturating_pow(2).saturating_mul(4));
        let each =
            TRANSFORM_STEPS * self.scalars().width() as u64 * u64::from(degree.max(4).ilog2());
        schoolbook.min(degree.saturating_mul(each)) + 1
    }

    /// The bytes of so many elements in a list.
    pub fn bytes(&self, elements: usize) -> u64 {
        (elements as u64).saturating_mul((self.scalars().width() * size_of::<u64>()) as u64)
    }

    /// The bytes of one element as an integer on the heap.
    pub fn integer_bytes(&self) -> u64 {
        self.bytes(1) + 2 * size_of::<Integer>() as u64
    }

    /// A list that has the common roots of polynomials in one variable, which come by increasing
    /// degree. A gcd is far cheaper than the roots, so it comes first.
    pub fn common_roots<'a>(
        &self,
        mut polys: impl Iterator<Item = &'a MultiPoly>,
        meter: &mut Meter,
    ) -> Result<Vec<Integer>> {
        let mut common = polys.next().expect("there is a polynomial").to_univariate()?;
        for other in polys.take_while(|f| f.degree() <= GCD_DEGREE) {
            if common.degree().is_none_or(|degree| *degree <= 1) {
                break;
            }
            meter.spend(START_STEPS + self.polynomial_steps(other.degree()), Cause::Elimination)?;
            let [f, g] = [&common, &other.to_univariate()?].map(|f| self.dense(f));
            common = self.sparse(&gcd(&self.polys, f?, g?));
        }
        self.roots(&common, meter)
    }

    fn dense(&self, f: &IntPoly) -> Result<Dense> {
        Ok(self.polys.reduction(f.coefficients()?))
    }

    pub fn sparse(&self, f: &Dense) -> IntPoly {
        IntPoly::from_coefficients(self.polys.numbers(f))
    }

    /// The distinct roots of a polynomial that is not zero modulo p.
    pub fn roots(&self, f: &IntPoly, meter: &mut Meter) -> Result<Vec<Integer>> {
        let degree = f.degree().map_or(0, Integer::to_u64_wrapping);
        // The work is a power with the exponent p, modulo f unless the degree does not matter.
        let work = match (degree, f.terms().len()) {
            (..=1, _) => 0,
            (_, ..=2) => self.polynomial_steps(2),
            _ => self.polynomial_steps(degree),
        };
        let p = self.prime();
        let steps = work.saturating_mul(bits(p.value())).saturating_add(START_STEPS);
        meter.spend(steps, Cause::Elimination)?;
        let roots = Solutions::factored(f, &Factorization::from(p.pow(1)?))?;
        let count = roots.count().to_u64().unwrap_or(u64::MAX);
        meter.spend(count.saturating_mul(START_STEPS), Cause::Elimination)?;
        meter.afford(count.saturating_mul(self.integer_bytes()))?;
        Ok(roots.iter().collect())
    }
}
