//! Bhargava's factorials, and the integer-valued polynomials whose denominators they are.

mod bit_set;
mod differences;
mod local;
mod members;
mod table;
mod union;

use padic_core::{
    IntPoly, Stage, crt,
    internal::base::{check_list, checkpoint},
};
use rug::Integer;

use self::{
    differences::offsets,
    table::{Table, as_progression},
};
use crate::{
    ClassOrdering, IntegerSet, Result,
    set::{Kind, finite_ordering},
};

impl IntegerSet {
    /// Bhargava's n!_S: the product over all primes of p to the n-th term of the p-sequence.
    ///
    /// An arithmetic or geometric progression takes one product. Any other finite set takes a pass
    /// over its members for each prime that divides a difference of n + 1 neighbours. A union of
    /// classes takes one ordering for each prime that divides every modulus. Long differences and
    /// moduli are split by gcds, so none needs to be factored.
    ///
    /// # Errors
    ///
    /// [`TooFewMembers`](crate::Error::TooFewMembers), or a limit.
    ///
    /// ```
    /// # use porder::IntegerSet;
    /// assert_eq!(IntegerSet::all().factorial(5)?, 120);
    /// let powers = IntegerSet::from_members([1, 2, 4, 8, 16])?;
    /// assert_eq!(powers.factorial(3)?, (8 - 1) * (8 - 2) * (8 - 4));
    /// # Ok::<(), porder::Error>(())
    /// ```
    #[doc(alias = "bhargava")]
    pub fn factorial(&self, n: usize) -> Result<Integer> {
        Ok(Table::new(self, n)?.factorial(n))
    }

    /// The first `count` factorials 0!_S, 1!_S, …, at the cost of the last and one product for each.
    ///
    /// # Errors
    ///
    /// Those of [`factorial`](Self::factorial).
    ///
    /// ```
    /// # use porder::IntegerSet;
    /// assert_eq!(IntegerSet::all().factorials(5)?, [1, 1, 2, 6, 24]);
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn factorials(&self, count: usize) -> Result<Vec<Integer>> {
        let Some(last) = count.checked_sub(1) else { return Ok(Vec::new()) };
        Table::new(self, last)?.list()
    }

    /// The integer n!_S/(k!_S·(n − k)!_S), at the cost of n!_S; 0 for k > n.
    ///
    /// # Errors
    ///
    /// Those of [`factorial`](Self::factorial).
    ///
    /// ```
    /// # use porder::IntegerSet;
    /// assert_eq!(IntegerSet::from_members([0, 1, 4, 9, 16])?.binomial(4, 2)?, 140);
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn binomial(&self, n: usize, k: usize) -> Result<Integer> {
        let Some(rest) = n.checked_sub(k) else { return Ok(Integer::new()) };
        let table = Table::new(self, n)?;
        Ok(table.factorial(n).div_exact(&(table.factorial(k) * table.factorial(rest))))
    }

    /// The first `count` polynomials of a regular basis, as `(monic numerator, n!_S)` of degrees
    /// 0, 1, …. Their integer combinations are the rational polynomials of degree below `count` that
    /// map the set into Z. It takes O(count²) products of the size of the last factorial.
    ///
    /// # Errors
    ///
    /// Those of [`factorial`](Self::factorial).
    ///
    /// ```
    /// # use porder::IntegerSet;
    /// let basis = IntegerSet::from_classes([(1, 2)])?.regular_basis(3)?;
    /// assert_eq!(basis[2], ("(x - 1)(x - 3)".parse()?, 8.into()));
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn regular_basis(&self, count: usize) -> Result<Vec<(IntPoly, Integer)>> {
        let Some(last) = count.checked_sub(1) else { return Ok(Vec::new()) };
        // Long members have no primes to go by, but a progression needs none.
        let progression = match &self.0 {
            Kind::Finite(members) if offsets(members).is_none() => as_progression(members),
            _ => None,
        };
        let table = match progression {
            Some(_) => Table::new(self, last)?,
            None => Table::by_primes(self, last)?,
        };
        let largest = table.factorial(last);
        check_list(count as u128 * count as u128 / 2, &largest)?;

        // One sequence that is, closely enough, an ordering for every prime at once.
        let default_ordering = match progression {
            Some(members) => members[..last].iter().copied().cloned().collect(),
            None => (0..last).map(Integer::from).collect(),
        };
        let mut orderings = vec![(default_ordering, table.rest(last))];
        for local in &table.locals {
            checkpoint(Stage::Enumeration, orderings.len(), table.locals.len())?;
            orderings.push((self.first_elements(&local.base, last)?, local.part(last)));
        }
        let mut numerators = vec![IntPoly::constant(1)];
        for n in 0..last {
            checkpoint(Stage::Enumeration, n, count)?;
            let (node, _) =
                crt(orderings.iter().map(|(elements, modulus)| (&elements[n], modulus)))?;
            let next = numerators[n].checked_mul(&IntPoly::from_coefficients([-node, 1.into()]))?;
            let shorten = |c: &Integer, e: &Integer| match *e > n {
                true => c.clone(),
                false => (c % &largest).into(),
            };
            numerators.push(IntPoly::from_terms(next.terms().map(|(c, e)| (shorten(c, e), e)))?);
        }
        Ok(numerators.into_iter().zip(table.list()?).collect())
    }

    /// The start of an ordering for a base that acts as a prime that far.
    fn first_elements(&self, base: &Integer, count: usize) -> Result<Vec<Integer>> {
        Ok(match &self.0 {
            Kind::Finite(members) => {
                finite_ordering(members, base)?[..count].iter().map(|&(a, _)| a.clone()).collect()
            }
            Kind::Classes(classes) => {
                ClassOrdering::for_base(base, classes)?.take(count).map(|(a, _)| a).collect()
            }
        })
    }
}
