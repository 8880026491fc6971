//! Square roots in a finite field of odd order, by Tonelli and Shanks.

use std::sync::OnceLock;

use rug::Integer;

use super::seeded;
use crate::ring::Finite;

/// What all square roots in one field share. Its order is 1 + odd·2^twos.
pub struct SquareRoots<'a, F: Finite> {
    field: &'a F,
    odd: Integer,
    twos: u32,
    /// An element of order 2^twos, once one has been needed.
    generator: OnceLock<F::Element>,
}

impl<'a, F: Finite> SquareRoots<'a, F> {
    pub fn new(field: &'a F) -> Self {
        let units = field.order() - 1u32;
        let twos = units.find_one(0).expect("a field has two elements");
        Self { field, odd: units >> twos, twos, generator: OnceLock::new() }
    }

    /// The i for which the order of `a` is 2^i.
    fn height(&self, a: &F::Element) -> u32 {
        let squares = std::iter::successors(Some(a.clone()), |x| Some(self.field.mul(x, x)));
        squares.take_while(|x| *x != self.field.one()).count() as u32
    }

    fn generator(&self) -> F::Element {
        let (k, mut rng) = (self.field, seeded());
        let mut candidates = std::iter::repeat_with(|| k.pow(&k.random(&mut rng), &self.odd));
        let find = || {
            candidates
                .find(|g| !k.is_zero(g) && self.height(g) == self.twos)
                .expect("half of them do")
        };
        self.generator.get_or_init(find).clone()
    }

    /// The roots of x² + b·x + c, if it has any.
    pub fn of_quadratic(&self, b: &F::Element, c: &F::Element) -> Option<[F::Element; 2]> {
        let k = self.field;
        let mean = k.mul(b, &k.integer(&(k.characteristic() >> 1u32)));
        let offset = self.of(&k.sub(&k.mul(&mean, &mean), c))?;
        Some([k.add(&mean, &offset), k.sub(&mean, &offset)])
    }

    /// A square root of `a`, if it has one.
    pub fn of(&self, a: &F::Element) -> Option<F::Element> {
        let k = self.field;
        if k.is_zero(a) {
            return Some(k.zero());
        }
        // Throughout, root² = a·excess, and the order of the excess falls.
        let almost = k.pow(a, &Integer::from(&self.odd >> 1));
        let mut root = k.mul(&almost, a);
        let mut excess = k.mul(&almost, &root);
        let mut height = self.height(&excess);
        if height == 0 || height == self.twos {
            return (height == 0).then_some(root);
        }
        let (mut step, mut step_height) = (self.generator(), self.twos);
        while height > 0 {
            step = (height + 1..step_height).fold(step, |x, _| k.mul(&x, &x));
            root = k.mul(&root, &step);
            (step, step_height) = (k.mul(&step, &step), height);
            excess = k.mul(&excess, &step);
            height = self.height(&excess);
        }
        Some(root)
    }
}
