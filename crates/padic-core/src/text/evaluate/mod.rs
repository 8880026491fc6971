//! The one evaluator, and what it asks of a ring.

mod rationals;

use rug::Integer;

pub(crate) use self::rationals::Rationals;
use super::{
    Notation, Outcome, Refusal,
    tree::{Expression, Form},
};
use crate::{
    Stage,
    base::{checkpoint, fold_balanced},
};

/// The operands of a sum or product between two reports of progress. Short texts make none.
const OPERANDS_PER_REPORT: usize = 64;

/// A ring in which texts can be evaluated. It is mutable so that it can keep a budget of size.
pub trait Algebra {
    /// An element of the ring.
    type Value;

    /// The value of a nonnegative number.
    fn number(&mut self, n: &Integer, notation: Notation) -> Outcome<Self::Value>;

    /// The value of the name in this slot: see [`Expected`](super::Expected).
    fn name(&mut self, _slot: usize) -> Outcome<Self::Value> {
        Err(Refusal::new("expected a number, found a name"))
    }

    /// Minus a value.
    fn negative(&mut self, a: Self::Value) -> Self::Value;

    /// The sum of two or more values. They come together so that a long sum takes linear time.
    fn sum(&mut self, terms: Vec<Self::Value>) -> Outcome<Self::Value>;

    /// The product.
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Outcome<Self::Value>;

    /// A power with a nonnegative exponent; 0^0 is 1.
    fn power(&mut self, base: &Self::Value, exponent: &Integer) -> Outcome<Self::Value>;

    /// The inverse of a divisor that stands at this offset.
    fn inverse(&mut self, divisor: &Self::Value, offset: usize) -> Outcome<Self::Value>;

    /// The one integer that a value is, which is never known in a ring with a modulus. It lets
    /// names cancel in an exponent.
    fn as_integer(&mut self, _a: &Self::Value) -> Option<Integer> {
        None
    }

    /// Checks that this is the ring that the text declares, and tells what decimal numbers mean
    /// under that declaration.
    fn accept(&mut self, _declared: Declared) -> Outcome<Notation> {
        Err(Refusal::new(
            "the text has a modulus, which an integer or an IntPoly cannot keep; read it as a \
             Congruence, or with IntPoly::parse_mod or Poly::parse",
        ))
    }

    /// The value of `O(inside)`.
    fn order_term(&mut self, _inside: Part) -> Outcome<Self::Value> {
        Err(Refusal::new(
            "O(…) marks a p-adic number or a series, which is not exact; read a p-adic number as \
             a Padic, and a polynomial in them as a PadicPoly",
        ))
    }
}

/// What a text says about the ring that it is in.
#[derive(Debug)]
pub enum Declared<'a> {
    /// `Mod(…, n)`, `modulus=n` or `mod n`.
    Modulus(Integer),
    /// `Mod(…, m)` with a polynomial m.
    Extension(Part<'a>),
    /// `GF(q)`.
    FieldOrder(Integer),
}

/// An expression within a [`Statement`](super::Statement).
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub(super) expression: &'a Expression,
    /// The slot of each name of the statement.
    slots: &'a [usize],
    /// What decimal numbers mean here.
    decimals: Notation,
}

impl<'a> Part<'a> {
    pub(super) fn new(expression: &'a Expression, slots: &'a [usize]) -> Self {
        Self { expression, slots, decimals: Notation::Decimal }
    }

    pub(super) fn inner(self, expression: &'a Expression) -> Self {
        Self { expression, ..self }
    }

    /// An exponent or a modulus, where numbers are integers in any ring.
    pub(super) fn plain(self, expression: &'a Expression) -> Self {
        Self::new(expression, self.slots)
    }

    /// A fault of this part.
    pub fn refuse(self, problem: impl Into<String>) -> Refusal {
        Refusal::at(self.expression.offset, problem)
    }

    /// The value in a ring.
    pub fn evaluate<A: Algebra>(self, algebra: &mut A) -> Outcome<A::Value> {
        // Each arm is a call, which keeps this frame of the recursion small.
        let value = match &self.expression.form {
            Form::Number(n, Notation::Decimal) => algebra.number(n, self.decimals),
            Form::Number(n, notation) => algebra.number(n, *notation),
            Form::Name(index) => algebra.name(self.slots[*index]),
            Form::Sum(terms) => self.sum(terms, algebra),
            Form::Product(factors) => self.product(factors, algebra),
            Form::Negative(operand) => self.inner(operand).negative(algebra),
            Form::Reciprocal(divisor) => self.inner(divisor).reciprocal(algebra),
            Form::Power(operands) => self.power(operands, algebra),
            Form::Residue(operands) => self.residue(operands, algebra),
            Form::InField(operands) => self.in_field(operands, algebra),
            Form::Order(inside) => algebra.order_term(self.plain(inside)),
        };
        value.map_err(|refusal| refusal.placed(self.expression.offset))
    }

    fn each<A: Algebra>(self, all: &'a [Expression], algebra: &mut A) -> Outcome<Vec<A::Value>> {
        let mut values = Vec::with_capacity(all.len());
        for operand in all {
            values.push(self.inner(operand).evaluate(algebra)?);
            report(values.len(), all.len())?;
        }
        Ok(values)
    }

    fn sum<A: Algebra>(self, terms: &'a [Expression], algebra: &mut A) -> Outcome<A::Value> {
        let terms = self.each(terms, algebra)?;
        algebra.sum(terms)
    }

    fn product<A: Algebra>(self, factors: &'a [Expression], algebra: &mut A) -> Outcome<A::Value> {
        // Nearly every term of a long sum is such a pair, which needs no lists.
        if let [a, b] = factors {
            let a = self.inner(a).evaluate(algebra)?;
            let b = self.inner(b).evaluate(algebra)?;
            return algebra.multiply(&a, &b);
        }
        self.long_product(factors, algebra)
    }

    fn long_product<A: Algebra>(
        self,
        factors: &'a [Expression],
        algebra: &mut A,
    ) -> Outcome<A::Value> {
        let (values, mut done) = (self.each(factors, algebra)?, 0);
        let product = fold_balanced(values, |a, b| {
            // The last few products are the long ones, so each of them reports.
            done += 1;
            if factors.len() >= OPERANDS_PER_REPORT {
                checkpoint(Stage::Enumeration, done, factors.len())?;
            }
            algebra.multiply(&a, &b)
        });
        Ok(product?.expect("a product has factors"))
    }

    fn negative<A: Algebra>(self, algebra: &mut A) -> Outcome<A::Value> {
        let value = self.evaluate(algebra)?;
        Ok(algebra.negative(value))
    }

    fn reciprocal<A: Algebra>(self, algebra: &mut A) -> Outcome<A::Value> {
        let divisor = self.evaluate(algebra)?;
        algebra.inverse(&divisor, self.expression.offset)
    }

    fn power<A: Algebra>(
        self,
        [base, exponent]: &'a [Expression; 2],
        algebra: &mut A,
    ) -> Outcome<A::Value> {
        let base = self.inner(base).evaluate(algebra)?;
        let (offset, exponent) = (exponent.offset, self.plain(exponent).exponent(algebra)?);
        if !exponent.is_negative() {
            return algebra.power(&base, &exponent);
        }
        let inverse = algebra.inverse(&base, offset).map_err(|refusal| match refusal {
            Refusal::Text { problem, .. } => {
                Refusal::at(offset, format!("a negative exponent divides by its base: {problem}"))
            }
            other => other,
        });
        algebra.power(&inverse?, &-exponent)
    }

    fn exponent<A: Algebra>(self, algebra: &mut A) -> Outcome<Integer> {
        if matches!(self.expression.form, Form::Number(..)) || !self.has_name() {
            return self.integer();
        }
        let value = self.evaluate(algebra)?;
        let integer = algebra.as_integer(&value);
        integer.ok_or_else(|| self.refuse("an exponent may not contain the variable"))
    }

    fn residue<A: Algebra>(
        self,
        [value, modulus]: &'a [Expression; 2],
        algebra: &mut A,
    ) -> Outcome<A::Value> {
        let decimals = self.plain(modulus).declare_modulus(algebra)?;
        Self { decimals, ..self.inner(value) }.evaluate(algebra)
    }

    fn in_field<A: Algebra>(
        self,
        [value, order]: &'a [Expression; 2],
        algebra: &mut A,
    ) -> Outcome<A::Value> {
        let declared = Declared::FieldOrder(self.plain(order).integer()?);
        let decimals = algebra.accept(declared).map_err(|refusal| refusal.placed(order.offset))?;
        Self { decimals, ..self.inner(value) }.evaluate(algebra)
    }

    /// Tells the ring that this part is its modulus.
    pub(super) fn declare_modulus<A: Algebra>(self, algebra: &mut A) -> Outcome<Notation> {
        let declared = match self.has_name() {
            true => Declared::Extension(self),
            false => Declared::Modulus(self.integer()?),
        };
        algebra.accept(declared).map_err(|refusal| refusal.placed(self.expression.offset))
    }

    fn has_name(self) -> bool {
        self.expression.first_name().is_some()
    }

    /// The value of a part that has no names, and in which every fraction cancels.
    pub fn integer(self) -> Outcome<Integer> {
        match &self.expression.form {
            Form::Number(n, _) => Ok(n.clone()),
            _ => Rationals::default().integer(self),
        }
    }
}

fn report(done: usize, total: usize) -> Outcome<()> {
    if done.is_multiple_of(OPERANDS_PER_REPORT) {
        checkpoint(Stage::Enumeration, done, total)?;
    }
    Ok(())
}
