//! The zeros of one quadric modulo an odd prime, counted and numbered without a search.
//!
//! About its centre, a quadric is a sum of products x·y, a core in at most two variables that
//! vanishes only at 0, and a constant. It is constant or linear along the other directions.

use padic_core::{
    Prime,
    internal::{base::unobserved, number::Units, ring::power},
};
use rug::Integer;

use crate::{local::matrix::Jacobian, multi::MultiPoly};

type Vector = Vec<Integer>;

/// A polynomial of degree 2 modulo p, in a basis that splits it.
#[derive(Clone, Debug)]
pub struct Quadric {
    form: Form,
    centre: Vector,
    /// Pairs v, w on whose combinations x·v + y·w the quadratic part is x·y.
    planes: Vec<[Vector; 2]>,
    core: Vec<Vector>,
    /// The directions that the quadratic part does not see.
    radical: Vec<Vector>,
    /// One more such direction, if the polynomial has a slope along it.
    slant: Option<Vector>,
    /// A zero in the span of the core, about the centre.
    core_zero: Option<Vector>,
}

impl Quadric {
    /// It takes about variables³ products, and a square root for each variable.
    pub fn new(f: &MultiPoly, variables: usize, p: &Prime) -> Self {
        let form = Form::new(f, variables, p);
        let (mut core, mut radical) = form.orthogonal_basis(variables);
        let mut centre = vec![Integer::new(); variables];
        for axis in &core {
            let step = form.quotient(-form.slope(&centre, axis), form.quadratic(axis) * 2u32);
            centre = form.moved(&centre, &step, axis);
        }
        let slant =
            radical.iter().position(|w| form.slope(&centre, w) != 0).map(|i| radical.remove(i));

        let mut planes = Vec::new();
        while let [.., w] = &core[..] {
            let others = &core[core.len().saturating_sub(3)..core.len() - 1];
            let Some(u) = form.represent(others, &-form.quadratic(w)) else { break };
            // As u ⊥ w and their values cancel, w + u and w − u are isotropic.
            let scale = form.quotient(1.into(), form.quadratic(w) * 4u32);
            let plus = form.moved(w, Integer::ONE, &u);
            let minus = form.scaled(&scale, &form.moved(w, Integer::NEG_ONE, &u));
            let left_over = match others {
                [a, b] => {
                    Some(form.moved(&form.scaled(&form.polar(&u, b), a), &-form.polar(&u, a), b))
                }
                _ => None,
            };
            core.truncate(core.len() - 1 - others.len());
            core.extend(left_over);
            planes.push([plus, minus]);
        }
        let core_zero = match -form.value(&centre) {
            target if target.is_zero() => Some(vec![Integer::new(); variables]),
            target => form.represent(&core, &target),
        };
        Self { form, centre, planes, core, radical, slant, core_zero }
    }

    /// The singular zeros, as a point and a basis of directions, if there are any.
    pub fn vertex(&self) -> Option<(&Vector, &[Vector])> {
        let is_cone = self.slant.is_none() && self.form.value(&self.centre).is_zero();
        is_cone.then_some((&self.centre, &self.radical))
    }

    pub fn smooth_count(&self) -> Integer {
        let p = &self.form.p;
        if self.slant.is_some() {
            return power(p, self.centre.len() as u64 - 1);
        }
        let zeros = self.zeros_with(self.planes.len()) - u32::from(self.vertex().is_some());
        zeros * power(p, self.radical.len() as u64)
    }

    /// The smooth zero with a number below their count.
    pub fn smooth_zero(&self, index: &Integer) -> Vector {
        let (form, mut index) = (&self.form, index.clone());
        let mut point = form.wander(self.centre.clone(), &self.radical, &mut index);
        let inside = |planes: usize| self.planes[..planes].iter().flatten().chain(&self.core);
        if let Some(slant) = &self.slant {
            return form
                .zero_along(&form.wander(point, inside(self.planes.len()), &mut index), slant);
        }
        // The vertex would be the first.
        index += u32::from(self.vertex().is_some());
        for (i, [v, w]) in self.planes.iter().enumerate().rev() {
            let with_x_zero = self.zeros_with(i) * form.p.value();
            if index >= with_x_zero {
                index -= with_x_zero;
                point = form.wander(point, inside(i), &mut index);
                return form.zero_along(&form.moved(&point, &(index + 1u32), v), w);
            }
            point = form.wander(point, [w], &mut index);
        }
        let base = self.core_zero.as_ref().expect("the number is below the count");
        match &self.core[..] {
            [_] if index == 1 => form.moved(&point, Integer::NEG_ONE, base),
            // Each of the p + 1 lines through a point of a conic meets it once more.
            [a, b] if self.vertex().is_none() => {
                let line =
                    if index == *form.p.value() { b.clone() } else { form.moved(a, &index, b) };
                let step = form.quotient(-form.polar(base, &line), form.quadratic(&line));
                form.moved(&form.moved(&point, Integer::ONE, base), &step, &line)
            }
            _ => form.moved(&point, Integer::ONE, base),
        }
    }

    /// The number of zeros in the span of the core and the first planes, about the centre.
    fn zeros_with(&self, planes: usize) -> Integer {
        let p = self.form.p.value();
        let mut zeros = match self.core.len() {
            _ if self.core_zero.is_none() => Integer::new(),
            _ if self.vertex().is_some() => Integer::from(1),
            1 => Integer::from(2),
            _ => Integer::from(p + 1u32),
        };
        let mut points = power(&self.form.p, self.core.len() as u64);
        for _ in 0..planes {
            zeros = zeros * p + Integer::from(p - 1u32) * &points;
            points = points * p * p;
        }
        zeros
    }
}

/// The polynomial, its quadratic part Q, and arithmetic on vectors modulo p.
#[derive(Clone, Debug)]
struct Form {
    p: Prime,
    units: Units,
    whole: MultiPoly,
    quadratic: MultiPoly,
    gradient: Jacobian,
    polar: Jacobian,
}

impl Form {
    fn new(f: &MultiPoly, variables: usize, p: &Prime) -> Self {
        let quadratic =
            MultiPoly::from_terms(f.terms().iter().filter(|(m, _)| m.degree() == 2).cloned());
        let all = Vec::from_iter(0..variables);
        let [gradient, polar] = [f, &quadratic].map(|f| Jacobian::new([f], &all));
        Self { p: p.clone(), units: Units::new(p), whole: f.clone(), quadratic, gradient, polar }
    }

    fn value(&self, point: &[Integer]) -> Integer {
        self.whole.evaluate_mod(point, self.p.value())
    }

    fn quadratic(&self, v: &[Integer]) -> Integer {
        self.quadratic.evaluate_mod(v, self.p.value())
    }

    fn dot(&self, u: &[Integer], v: &[Integer]) -> Integer {
        u.iter().zip(v).map(|(a, b)| a * b).sum::<Integer>().modulo(self.p.value())
    }

    /// The derivative of the polynomial at a point in a direction.
    fn slope(&self, point: &[Integer], v: &[Integer]) -> Integer {
        self.dot(&self.gradient.at(point, self.p.value())[0], v)
    }

    /// Q(u + v) − Q(u) − Q(v).
    fn polar(&self, u: &[Integer], v: &[Integer]) -> Integer {
        self.dot(&self.polar.at(u, self.p.value())[0], v)
    }

    fn quotient(&self, a: Integer, b: Integer) -> Integer {
        (b.invert(self.p.value()).expect("the divisor is not 0") * a).modulo(self.p.value())
    }

    fn square_root(&self, c: Integer) -> Option<Integer> {
        if c.is_zero() {
            return Some(c);
        }
        let two = Integer::from(2);
        let root = || unobserved(|| self.units.nth_root(&c, &two)).expect("it needs no search");
        self.units.is_power(&c, &two).then(root)
    }

    /// point + step·v.
    fn moved(&self, point: &[Integer], step: &Integer, v: &[Integer]) -> Vector {
        point
            .iter()
            .zip(v)
            .map(|(a, b)| Integer::from(a + step * b).modulo(self.p.value()))
            .collect()
    }

    fn scaled(&self, factor: &Integer, v: &[Integer]) -> Vector {
        self.moved(v, &(factor - 1u32).into(), v)
    }

    /// Moves along each direction by the next digit of a number.
    fn wander<'a>(
        &self,
        start: Vector,
        directions: impl IntoIterator<Item = &'a Vector>,
        number: &mut Integer,
    ) -> Vector {
        directions.into_iter().fold(start, |point, v| {
            let mut digit = self.p.value().clone();
            number.div_rem_mut(&mut digit);
            self.moved(&point, &digit, v)
        })
    }

    /// The zero on a line along which the polynomial is linear.
    fn zero_along(&self, point: &[Integer], v: &[Integer]) -> Vector {
        self.moved(point, &self.quotient(-self.value(point), self.slope(point, v)), v)
    }

    /// A basis whose vectors are orthogonal for Q: those at which Q is not 0, and the others.
    fn orthogonal_basis(&self, variables: usize) -> (Vec<Vector>, Vec<Vector>) {
        let unit_vector = |x| (0..variables).map(|y| Integer::from(u8::from(x == y))).collect();
        let mut rest: Vec<Vector> = (0..variables).map(unit_vector).collect();
        let (mut axes, mut radical) = (Vec::new(), Vec::new());
        let pairing = |v: &Vector| self.polar.at(v, self.p.value()).swap_remove(0);
        while let Some(mut axis) = rest.pop() {
            if self.quadratic(&axis) == 0 {
                let row = pairing(&axis);
                let Some(partner) = rest.iter().find(|v| self.dot(&row, v) != 0) else {
                    radical.push(axis);
                    continue;
                };
                let [plus, minus] =
                    [Integer::ONE, Integer::NEG_ONE].map(|s| self.moved(&axis, s, partner));
                axis = if self.quadratic(&plus) != 0 { plus } else { minus };
            }
            let row = pairing(&axis);
            let scale = self.quotient((-1).into(), self.dot(&row, &axis));
            rest.iter_mut().for_each(|v| *v = self.moved(v, &(self.dot(&row, v) * &scale), &axis));
            axes.push(axis);
        }
        (axes, radical)
    }

    /// A vector in the span of up to two orthogonal axes at which Q has a value other than 0. With two
    /// there always is one, and about every other try finds it.
    fn represent(&self, axes: &[Vector], value: &Integer) -> Option<Vector> {
        let on_axis = |axis: &Vector, value: Integer| {
            Some(self.scaled(&self.square_root(self.quotient(value, self.quadratic(axis)))?, axis))
        };
        match axes {
            [] => None,
            [axis] => on_axis(axis, value.clone()),
            [a, b, ..] => (0_u64..).map(Integer::from).find_map(|step| {
                let rest = on_axis(a, value - self.quadratic(b) * &step * &step)?;
                Some(self.moved(&rest, &step, b))
            }),
        }
    }
}
