//! The sets of points that the walk descends into.

use padic_core::internal::base::{Budget, bits};
use rug::Integer;

use super::{Context, Depth, Equation, Problem, monomials_up_to};
use crate::{
    Result,
    multi::{Monomial, MultiPoly, Term, power_mod},
};

/// The substitution of digit + Σ slope·y + p·x for a variable x. The y are not fixed by its cell.
#[derive(Clone, Debug)]
pub struct Fixed {
    pub variable: usize,
    pub digit: Integer,
    pub slopes: Vec<(usize, Integer)>,
}

impl Fixed {
    /// The value modulo p, as a polynomial.
    fn residue(&self) -> MultiPoly {
        let slopes = self.slopes.iter().map(|(y, slope)| (Monomial::variable(*y), slope.clone()));
        MultiPoly::from_terms(slopes.chain([(Monomial::one(), self.digit.clone())]))
    }

    /// The opposite of [`residue`](Self::residue), for a polynomial of degree at most 1.
    pub fn to(variable: usize, residue: &MultiPoly) -> Self {
        let slope = |(m, c): &Term| Some((m.powers().next()?.0, c.clone()));
        let slopes = residue.terms().iter().filter_map(slope).collect();
        Self { variable, digit: residue.constant_term().clone(), slopes }
    }

    fn apply(&self, f: &MultiPoly, depth: Depth, cx: &mut Context) -> Result<MultiPoly> {
        if self.slopes.is_empty() {
            return self.shift(f, depth, cx);
        }
        let step = MultiPoly::term(Monomial::variable(self.variable), cx.p.value().clone());
        let image = self.residue().plus(&step);
        let degree = f.degree_in(self.variable);
        let exponents = f.terms().iter().map(|(monomial, _)| monomial.exponent(self.variable));
        let terms: f64 = exponents.map(|e| monomials_up_to(e as f64, self.slopes.len() + 1)).sum();
        let height = f.height().saturating_add(degree.saturating_mul(bits(cx.p.value())));
        cx.pay_for_terms(terms as u64, height)?;
        let image = |variable| (variable == self.variable).then_some(&image);
        f.substitute(image, None, &mut Budget::default())
    }

    /// f(digit + p·x), by the binomial theorem as far as the depth sees it.
    fn shift(&self, f: &MultiPoly, depth: Depth, cx: &mut Context) -> Result<MultiPoly> {
        let (p, x, digit) = (cx.p.clone(), self.variable, &self.digit);
        let last_seen = depth.digits().map_or(u64::MAX, |digits| digits - 1);
        // Powers of the digit are kept exact, unless they would be far longer than the modulus.
        let modulus = (f.degree() > last_seen).then(|| depth.modulus(&p)).flatten();
        let raise = |base: &Integer, exponent: u64| match &modulus {
            Some(modulus) => Ok(power_mod(base, exponent, modulus)),
            None => Budget::default().power(base, &exponent.into()),
        };
        let mut terms = Vec::new();
        for (monomial, c) in f.terms() {
            let degree = monomial.exponent(x);
            let seen = degree.min(last_seen);
            if degree == 0 {
                terms.push((monomial.clone(), c.clone()));
            } else if digit.is_zero() {
                if degree == seen {
                    terms.push((monomial.clone(), c * raise(p.value(), degree)?));
                }
            } else {
                let height = seen.saturating_mul(bits(p.value()) + u64::from(degree.ilog2()));
                cx.pay_for_terms(seen.saturating_add(1), height.saturating_add(bits(c)))?;
                // The coefficient of x^j is scale·digit^(degree − j).
                let (start, mut scale) = (terms.len(), c.clone());
                for j in 0..=seen {
                    terms.push((monomial.with_exponent(x, j), scale.clone()));
                    scale = (scale * p.value() * (degree - j)).div_exact(&(j + 1).into());
                }
                let mut power = raise(digit, degree - seen)?;
                for (_, coefficient) in terms[start..].iter_mut().rev() {
                    *coefficient *= &power;
                    power *= digit;
                }
            }
            cx.meter.afford(terms.len() as u64 * (size_of::<Term>() as u64 + bits(c) / 8))?;
        }
        cx.pay_for(f)?;
        Ok(MultiPoly::from_terms(terms))
    }
}

/// The points of Z_p^n above an affine subspace modulo p, with coordinates that range over Z_p again.
#[derive(Clone, Debug)]
pub struct Cell {
    pub fixed: Vec<Fixed>,
    ray: Option<Ray>,
}

/// Coordinates in which some variables are measured in multiples of another, a unit. Homogeneous
/// equations do not see that unit, so a line of singular zeros through 0 becomes one point.
#[derive(Clone, Debug)]
struct Ray {
    unit: usize,
    multiples: Vec<usize>,
}

impl Cell {
    pub fn new(fixed: Vec<Fixed>) -> Self {
        Self { fixed, ray: None }
    }

    /// The same points, in the coordinates of a ray if it is not skew and some digit is not 0. The
    /// variables are all those of a homogeneous problem.
    pub fn along_ray(self, variables: &[usize], p: &Integer) -> Self {
        let first = self.fixed.iter().find(|fixed| fixed.digit != 0).filter(|_| !self.is_skew());
        let Some(Fixed { variable: unit, digit, .. }) = first else { return self };
        let inverse = digit.clone().invert(p).expect("the digit is not 0");
        let ratio = |fixed: &Fixed| match fixed.variable == *unit {
            true => digit.clone(),
            false => Integer::from(&fixed.digit * &inverse).modulo(p),
        };
        let fixed = Vec::from_iter(self.fixed.iter().map(|fixed| fixed.variable));
        let multiples = variables.iter().copied().filter(|x| x != unit).collect();
        let ray = Some(Ray { unit: *unit, multiples });
        Self { ray, ..Self::point(&fixed, self.fixed.iter().map(ratio), p) }
    }

    pub fn is_ray(&self) -> bool {
        self.ray.is_some()
    }

    /// The points whose variables begin with these digits. A digit is taken near 0, so that a
    /// solution in small integers soon lies at the origin.
    pub fn point(
        variables: &[usize],
        digits: impl IntoIterator<Item = Integer>,
        p: &Integer,
    ) -> Self {
        let fixed = |(&variable, digit): (&usize, Integer)| {
            let digit = if Integer::from(&digit << 1u32) > *p { digit - p } else { digit };
            Fixed { variable, digit, slopes: Vec::new() }
        };
        Self::new(variables.iter().zip(digits).map(fixed).collect())
    }

    /// The cell has measure p to minus this.
    pub fn codimension(&self) -> u64 {
        self.fixed.len() as u64
    }

    pub fn is_skew(&self) -> bool {
        self.fixed.iter().any(|fixed| !fixed.slopes.is_empty())
    }

    /// The problem in the coordinates of the cell.
    pub fn restrict(&self, problem: &Problem, cx: &mut Context) -> Result<Problem> {
        let is_unit = |variable| {
            self.fixed.iter().any(|x| x.variable == variable && x.slopes.is_empty() && x.digit != 0)
        };
        let mut equations = Vec::new();
        for Equation { depth, poly } in problem.equations() {
            let unit = poly.common_monomial().lowered(|x, e| if is_unit(x) { e } else { 0 });
            let mut poly = poly.divided_by(&unit);
            if let Some(Ray { unit, .. }) = self.ray {
                let terms = poly.into_terms().into_iter();
                poly = MultiPoly::from_terms(terms.map(|(m, c)| (m.with_exponent(unit, 0), c)));
            }
            for fixed in &self.fixed {
                if poly.degree_in(fixed.variable) > 0 {
                    poly = fixed.apply(&poly, *depth, cx)?;
                }
            }
            equations.push(Equation { depth: *depth, poly });
        }
        Problem::new(equations, cx)
    }

    /// Takes a point from the coordinates of the cell to those outside it.
    pub fn embed(&self, point: &mut [Integer], p: &Integer, modulus: &Integer) {
        for Fixed { variable, digit, slopes } in &self.fixed {
            let mut value = std::mem::take(&mut point[*variable]) * p + digit;
            slopes.iter().for_each(|(y, slope)| value += slope * &point[*y]);
            point[*variable] = value.modulo(modulus);
        }
        if let Some(Ray { unit, multiples }) = &self.ray {
            for &x in multiples {
                point[x] = Integer::from(&point[x] * &point[*unit]) % modulus;
            }
        }
    }

    pub fn footprint(&self) -> u64 {
        let each = |fixed: &Fixed| (1 + fixed.slopes.len() as u64) * (96 + bits(&fixed.digit) / 8);
        let multiples = self.ray.as_ref().map_or(0, |ray| size_of_val(&ray.multiples[..]));
        self.fixed.iter().map(each).sum::<u64>() + multiples as u64
    }
}
