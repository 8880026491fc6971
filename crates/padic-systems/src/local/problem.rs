//! Systems in the normal form that the walk remembers.

use std::{
    cmp::Reverse,
    collections::{BTreeSet, HashMap},
};

use padic_core::{
    Prime,
    internal::{
        base::{bits, common_divisor, log2},
        ring::{power, valuation},
    },
};
use rug::Integer;

use super::Context;
use crate::{
    Cause, Result,
    multi::{Monomial, MultiPoly, Term},
};

/// How far a polynomial must vanish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Depth {
    /// Modulo this power of p.
    Digits(u64),
    /// In Z_p.
    Exact,
}

impl Depth {
    pub fn digits(self) -> Option<u64> {
        match self {
            Self::Digits(digits) => Some(digits),
            Self::Exact => None,
        }
    }

    pub fn map(self, map: impl FnOnce(u64) -> u64) -> Self {
        self.digits().map(map).map_or(Self::Exact, Self::Digits)
    }

    pub fn modulus(self, p: &Prime) -> Option<Integer> {
        self.digits().map(|digits| power(p, digits))
    }

    /// About the bits of the modulus.
    fn bits(self, p: &Prime) -> f64 {
        self.digits().map_or(f64::INFINITY, |digits| digits as f64 * log2(p.value()))
    }
}

/// The condition that a polynomial vanishes to a depth.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Equation {
    pub depth: Depth,
    pub poly: MultiPoly,
}

impl Equation {
    /// The same condition without content and without a factor that is a unit everywhere; `None`
    /// if it always holds.
    fn primitive(self, cx: &mut Context) -> Result<Option<Self>> {
        let Self { mut depth, mut poly } = self;
        cx.pay_for(&poly)?;
        let content = content(&poly);
        let Some(gain) = valuation(&cx.p, &content) else { return Ok(None) };
        depth = depth.map(|digits| digits.saturating_sub(gain));
        if depth == Depth::Digits(0) {
            return Ok(None);
        }
        if content != 1 {
            poly = poly.map_coefficients(|c| c.div_exact_ref(&content).into());
        }
        if poly.height() as f64 + 1.0 >= depth.bits(&cx.p) {
            poly = poly.into_reduced(depth.modulus(&cx.p).as_ref());
        }
        if depth == Depth::Exact {
            poly = poly.divided_by(&poly.common_monomial().lowered(|_, exponent| exponent - 1));
        }
        if let [(only, _)] = Vec::from_iter(cx.unit_terms(&poly).take(2))[..]
            && *only == poly.common_monomial()
        {
            poly = MultiPoly::term(only.clone(), 1.into());
        }
        Ok(Some(Self { depth, poly }))
    }

    /// The greatest goes first in elimination, and so stays as it is: of the deepest, one that may be
    /// solved for a variable, or else a simple one.
    fn priority(&self) -> impl Ord + use<> {
        let powers = || self.poly.terms().iter().flat_map(|(monomial, _)| monomial.powers());
        let higher: BTreeSet<_> = powers().filter(|&(_, e)| e > 1).map(|(x, _)| x).collect();
        let has_linear_variable = powers().any(|(x, _)| !higher.contains(&x));
        (self.depth, has_linear_variable, Reverse((self.poly.degree(), self.poly.terms().len())))
    }

    /// The lowest term that is neither constant nor 0 modulo p. A primitive equation without one has
    /// no solution.
    fn pivot(&self, cx: &Context) -> Option<&Term> {
        cx.unit_terms(&self.poly).rfind(|(monomial, _)| !monomial.is_one())
    }

    /// Chooses among the multiples by units. Short coefficients stay as they are, since they show
    /// exact structure and are cheap; long ones would hide that two systems are the same.
    fn scaled(self, pivot: &Integer, p: &Prime) -> Self {
        let is_long = 2.0 * self.poly.height() as f64 > self.depth.bits(p);
        let poly = match (is_long && bits(pivot) > 1).then(|| self.depth.modulus(p)).flatten() {
            Some(modulus) => {
                let inverse = pivot.clone().invert(&modulus).expect("a pivot is a unit");
                self.poly.scaled(&inverse).into_reduced(Some(&modulus))
            }
            None if pivot.is_negative() => self.poly.negated(),
            None => self.poly,
        };
        Self { poly, ..self }
    }

    /// Subtracts multiples of deeper equations, until it has none of their pivots.
    fn cleared(mut self, above: &[(Self, Monomial)], cx: &mut Context) -> Result<Option<Self>> {
        cx.meter.spend(2 * above.len() as u64, Cause::Branching)?;
        for (other, pivot) in above {
            let factor = Integer::from(-self.poly.coefficient(pivot));
            if !factor.is_zero() {
                cx.pay_for(&other.poly)?;
                let scaled = self.poly.scaled(other.poly.coefficient(pivot));
                self.poly = scaled.plus_multiple(&factor, &other.poly);
                let Some(primitive) = self.primitive(cx)? else { return Ok(None) };
                self = primitive;
            }
        }
        Ok(Some(self))
    }
}

/// The greatest common divisor of the coefficients.
pub(super) fn content(f: &MultiPoly) -> Integer {
    common_divisor(f.terms().iter().map(|(_, c)| c))
}

/// Equations by decreasing depth, whose reductions modulo p are linearly independent. One that
/// cannot hold is the constant 1, and the last.
///
/// Every step to this form stays valid when all depths are lowered by the same amount, which lets one
/// walk count modulo every power of p.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Problem(Vec<Equation>);

impl Problem {
    /// Combines the equations over Z_p, by elimination from the deepest down.
    pub fn new(equations: impl IntoIterator<Item = Equation>, cx: &mut Context) -> Result<Self> {
        let mut pending = Vec::new();
        for equation in equations {
            pending.extend(equation.primitive(cx)?);
        }
        pending.sort_by_cached_key(Equation::priority);

        let (mut done, mut impossible) = (Vec::new(), None);
        while let Some(equation) = pending.pop() {
            let depth = equation.depth;
            let Some(equation) = equation.cleared(&done, cx)? else { continue };
            if equation.depth < depth {
                let priority = equation.priority();
                let place = pending.partition_point(|other| other.priority() < priority);
                pending.insert(place, equation);
            } else if let Some((monomial, c)) = equation.pivot(cx).cloned() {
                done.push((equation.scaled(&c, &cx.p), monomial));
            } else {
                impossible = Some(Equation { depth, poly: MultiPoly::constant(1) });
                break;
            }
        }
        let mut equations = Vec::from_iter(done.into_iter().map(|(equation, _)| equation));
        equations.sort_by(|a, b| b.cmp(a));
        equations.extend(impossible);
        Ok(Self(equations))
    }

    pub fn equations(&self) -> &[Equation] {
        &self.0
    }

    pub fn polys(&self) -> impl ExactSizeIterator<Item = &MultiPoly> + Clone {
        self.0.iter().map(|equation| &equation.poly)
    }

    pub fn is_impossible(&self) -> bool {
        self.0.last().is_some_and(|equation| equation.poly.degree() == 0)
    }

    /// Whether 0 is a solution.
    pub fn holds_at_origin(&self) -> bool {
        self.polys().all(|f| f.constant_term().is_zero())
    }

    /// The variables, if every polynomial is homogeneous.
    pub fn cone_variables(&self) -> Option<Vec<usize>> {
        let is_homogeneous =
            |f: &MultiPoly| f.terms().last().is_some_and(|(m, _)| m.degree() == f.degree());
        self.polys().all(is_homogeneous).then(|| MultiPoly::variables_of(self.polys()))
    }

    /// The number of equations that ask for more than a zero modulo p. They come first.
    pub fn lifted(&self) -> usize {
        self.0.partition_point(|equation| equation.depth > Depth::Digits(1))
    }

    /// The only variable, if there is just one.
    pub fn only_variable(&self) -> Option<usize> {
        let powers = self.polys().flat_map(|f| f.terms()).flat_map(|(m, _)| m.powers());
        let mut variables = powers.map(|(variable, _)| variable);
        variables.next().filter(|&first| variables.all(|variable| variable == first))
    }

    /// The least depth, unless that is exact or there is no equation.
    pub fn least_digits(&self) -> Option<u64> {
        self.0.last()?.depth.digits()
    }

    /// The problem with every depth lowered by so much that the last equation falls away.
    pub fn relaxed(&self) -> Self {
        let least = self.least_digits().unwrap_or(0);
        let lowered = |equation: &Equation| Equation {
            depth: equation.depth.map(|digits| digits - least),
            poly: equation.poly.clone(),
        };
        Self(self.0.iter().map(lowered).filter(|e| e.depth > Depth::Digits(0)).collect())
    }

    /// The groups of equations that share no variable with each other, if there are several.
    pub fn split(&self) -> Option<Vec<Self>> {
        if self.0.len() < 2 {
            return None;
        }
        let variables = Vec::from_iter(self.polys().map(MultiPoly::variables));
        let mut users: HashMap<usize, Vec<usize>> = HashMap::new();
        for (i, own) in variables.iter().enumerate() {
            own.iter().for_each(|&variable| users.entry(variable).or_default().push(i));
        }
        let mut is_placed = vec![false; self.0.len()];
        let mut groups = Vec::new();
        for first in 0..self.0.len() {
            let (mut group, mut reached) = (Vec::new(), vec![first]);
            while let Some(i) = reached.pop() {
                if !std::mem::replace(&mut is_placed[i], true) {
                    group.push(i);
                    reached.extend(variables[i].iter().filter_map(|v| users.remove(v)).flatten());
                }
            }
            group.sort_unstable();
            groups.extend((!group.is_empty()).then_some(group));
        }
        let part = |group: &Vec<usize>| Self(group.iter().map(|&i| self.0[i].clone()).collect());
        (groups.len() > 1).then(|| groups.iter().map(part).collect())
    }

    pub fn footprint(&self) -> u64 {
        self.polys().map(|f| f.footprint() + 2 * size_of::<Equation>() as u64).sum()
    }
}
