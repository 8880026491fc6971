//! The Teichmüller lift ω(a), which is the root of x^q = x above a, and expansions in such lifts.

use std::collections::{BTreeMap, HashMap};

use padic_core::{
    Padic, Result, Stage,
    internal::{
        base::{checkpoint, fold_balanced},
        ring::{Ring, newton_inverse, power},
    },
};
use rug::Integer;

use super::level::Level;
use crate::coefficient::Scalar;

/// The ways from the lift at half the precision to the whole one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Doubling {
    /// Each p-th power gains a digit, and moves on to a conjugate.
    Powers,
    /// Newton's step for x^q = x.
    Order,
    /// Newton's step for x^p = σ(x).
    Frobenius,
}

/// In an element of so few words, so many products cost less than the changes of precision that
/// would save most of them.
const FLAT_WORDS: usize = 4;
const FLAT_PRODUCTS: f64 = 64.0;

/// An expansion remembers lifts up to about this size.
const KEPT_LIFT_WORDS: usize = 1 << 22;

/// The lifts that have been found, by precision and residue.
type Lifts = HashMap<(u64, Scalar), Scalar>;

impl Level {
    /// The lift of an element's residue.
    pub fn teichmuller(&self, a: &Scalar) -> Result<Scalar> {
        self.lift_of_residue(&self.ground().convert(self, a))
    }

    fn lift_of_residue(&self, residue: &Scalar) -> Result<Scalar> {
        let ground = self.ground();
        if self.digits() == 1 || ground.remainder(residue).degree() > 0 {
            return self.twisted_lift(residue, 0);
        }
        let constant =
            Padic::new(ground.constant_term(residue), self.prime(), self.digits() as i64);
        Ok(self.integer(&constant?.teichmuller()?.residue(self.digits())?))
    }

    fn cheapest_doubling(&self) -> Doubling {
        let (m, gained) = (self.degree() as f64, (self.digits() / 2) as f64);
        let raising = self.raising_cost();
        // The maps at half the precision cost a third, and a share of the table's cost is added.
        let maps = self.frobenius_cost() * (1.0 + gained.min(m) / 3.0) + 2.0 * m.sqrt();
        if raising + maps + 4.0 < raising * gained.min(m) {
            Doubling::Frobenius
        } else if gained <= m {
            Doubling::Powers
        } else {
            Doubling::Order
        }
    }

    /// The lift of σ^−`twist` of a residue. The twists gather, so that one map in the field does all.
    fn twisted_lift(&self, residue: &Scalar, twist: u64) -> Result<Scalar> {
        if self.digits() == 1 {
            return self.frobenius(residue, -(twist as i64));
        }
        let raisings = self.digits() - 1;
        if self.width <= FLAT_WORDS && raisings as f64 * self.raising_cost() <= FLAT_PRODUCTS {
            let start = self.ground().twisted_lift(residue, twist + raisings)?;
            return self
                .power(&self.convert(self.ground(), &start), &power(self.prime(), raisings));
        }
        let (half, doubling) = (self.half(), self.cheapest_doubling());
        let gained = if doubling == Doubling::Powers { self.digits() - half.digits() } else { 0 };
        let known = half.twisted_lift(residue, twist + gained)?;
        checkpoint(Stage::Lifting, half.digits() as usize, self.digits() as usize)?;
        let x = self.convert(half, &known);
        let excess = match doubling {
            Doubling::Powers => return self.power(&x, &power(self.prime(), gained)),
            Doubling::Order => self.sub(&x, &self.power(&x, self.field().order())?),
            Doubling::Frobenius => self.excess_by_frobenius(&x, &known)?,
        };
        Ok(self.sub(&x, &self.over_one_minus_order(&excess)))
    }

    /// (1 − q)·ω·ε for x = ω·(1 + ε), which is `known` at half the precision.
    ///
    /// With τ = p·σ⁻¹, the ratio of x to σ⁻¹(x^p) is 1 + (1 − τ)·ε, and τ^m = q.
    fn excess_by_frobenius(&self, x: &Scalar, known: &Scalar) -> Result<Scalar> {
        let (half, places) = (self.half(), self.half().digits() as i64);
        let error = self.sub(x, &self.frobenius(&self.power(x, self.prime().value())?, -1)?);
        let inverse = half.inverse(known).expect("the residue is not zero");
        let ratio = half.mul(&half.shifted(self, &error, -places), &inverse);
        let mut sum = ratio.clone();
        for _ in 1..half.digits().min(self.degree() as u64) {
            sum = half.add(&ratio, &half.scale(&half.frobenius(&sum, -1)?, self.prime().value()));
        }
        Ok(self.shifted(half, &half.mul(&sum, known), places))
    }

    fn over_one_minus_order(&self, a: &Scalar) -> Scalar {
        let k = self.base.scalars();
        let inverse =
            || newton_inverse(&(1u32 - self.field().order().clone()), self.prime(), self.digits());
        self.times_residue(a, self.geometric_sum.get(|| k.integer(&inverse())))
    }

    /// The k residues a_i for which a = Σ ω(a_i)·p^i.
    pub fn teichmuller_digits(&self, a: &Scalar) -> Result<Vec<Scalar>> {
        let mut digits = Vec::new();
        self.append_digits(a, &mut digits, self.digits() as usize, &mut Lifts::new())?;
        Ok(digits)
    }

    /// By halves, so that few precisions occur and a small field lifts each residue once in each.
    fn append_digits(
        &self,
        a: &Scalar,
        digits: &mut Vec<Scalar>,
        total: usize,
        lifts: &mut Lifts,
    ) -> Result<()> {
        if self.digits() == 1 {
            digits.push(a.clone());
            return checkpoint(Stage::Lifting, digits.len(), total);
        }
        let (low, start) = (self.at(self.digits() / 2), digits.len());
        low.append_digits(&low.convert(self, a), digits, total, lifts)?;
        let rest = self.sub(a, &self.expansion(&digits[start..], lifts)?);
        let high = self.half().shifted(self, &rest, -(low.digits() as i64));
        self.half().append_digits(&high, digits, total, lifts)
    }

    /// Σ ω(a_i)·p^i, for at most k residues a_i.
    pub fn sum_of_digits(&self, digits: &[Scalar]) -> Result<Scalar> {
        self.expansion(digits, &mut Lifts::new())
    }

    fn expansion(&self, digits: &[Scalar], lifts: &mut Lifts) -> Result<Scalar> {
        let mut places = BTreeMap::<&[u64], Vec<u64>>::new();
        for (digit, place) in digits.iter().zip(0..).filter(|(digit, _)| !digit.is_zero()) {
            places.entry(digit).or_default().push(place);
        }
        let (mut sum, count) = (self.zero(), places.len());
        for (done, (digit, places)) in places.into_iter().enumerate() {
            checkpoint(Stage::Enumeration, done, count)?;
            let key = (self.digits(), Scalar::from(digit));
            let lift = lifts.get(&key).cloned().map_or_else(|| self.lift_of_residue(&key.1), Ok)?;
            sum = self.add(&sum, &self.scale(&lift, &self.sum_of_powers(&places)));
            if lifts.len() * self.width < KEPT_LIFT_WORDS {
                lifts.insert(key, lift);
            }
        }
        Ok(sum)
    }

    /// The sum of p to these rising exponents, in quasi-linear time.
    fn sum_of_powers(&self, exponents: &[u64]) -> Integer {
        // A pair (e, n) stands for n·p^e.
        let join = |(low, a): (u64, Integer), (high, b): (u64, Integer)| {
            Ok::<_, std::convert::Infallible>((low, a + b * power(self.prime(), high - low)))
        };
        let Ok(sum) = fold_balanced(exponents.iter().map(|&e| (e, 1.into())).collect(), join);
        sum.map_or_else(Integer::new, |(exponent, n)| n * power(self.prime(), exponent))
    }
}
