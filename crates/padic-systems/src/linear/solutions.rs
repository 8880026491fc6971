//! The public answer to a linear system.

use std::{fmt, sync::Arc};

use padic_core::internal::{
    base::{bits, bounded, product, write_joined},
    poly::IntegersModulo,
};
use rug::Integer;

use super::{
    iter::{LinearSolutionsIter, sorted_points},
    relation::{Equation, Relation, solve},
};
use crate::{Error, Result, input::System, multi::MultiPoly, uniform};

/// All the solutions of a linear system modulo n: one of them, plus the kernel. Nothing here
/// factors n.
///
/// A solution has a coordinate in 0..n for each unknown. Two values are equal if they have the same
/// modulus, unknowns and solutions, whatever the equations were.
///
/// ```
/// use padic_systems::LinearSolutions;
///
/// // 2x + 4y ≡ 6 and 3x + 3y ≡ 9 (mod 12)
/// let solutions = LinearSolutions::from_matrix([[2, 4], [3, 3]], [6, 9], 12)?;
/// assert_eq!(solutions.count(), 6);
/// assert_eq!(solutions.solution().unwrap(), [1, 10]);
/// assert!(solutions.kernel().eq([[2, 2]]));
/// assert_eq!(solutions.to_string(), "(1, 10) + <(2, 2)> mod 12");
/// # Ok::<(), padic_systems::Error>(())
/// ```
#[doc(alias = "matsolvemod", alias = "matkermod", alias = "solve_right", alias = "howell_form")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LinearSolutions {
    modulus: Integer,
    unknowns: usize,
    /// One for each unknown, or none if there is no solution.
    relations: Arc<[Relation]>,
    particular: Option<Vec<Integer>>,
}

impl LinearSolutions {
    /// Solves a system that is linear modulo n, in the order of its variables.
    ///
    /// With m unknowns and rank r, each equation costs at most about r·m products modulo n, and a
    /// square system m³/3 in all. Only the reduced system is stored, so the equations may be many.
    ///
    /// # Errors
    ///
    /// [`Error::NotLinear`], [`NotPositive`](padic_core::Error::NotPositive) for n < 1,
    /// [`Limit::Precision`](padic_core::Limit::Precision) or [`Limit::Size`](padic_core::Limit::Size).
    ///
    /// ```
    /// # use padic_systems::LinearSolutions;
    /// let n = padic_systems::padic_core::Integer::from(1) << 64u32;
    /// let solutions = LinearSolutions::new(&"6x + 10y = 4, 2z = x".parse()?, &n)?;
    /// assert_eq!(solutions.count(), n * 2u32);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn new(system: &System, n: impl Into<Integer>) -> Result<Self> {
        let n = n.into();
        IntegersModulo::new(&n)?;
        let is_linear = |f: &MultiPoly| {
            let mut higher = f.terms().iter().take_while(|(monomial, _)| monomial.degree() > 1);
            higher.all(|(_, c)| c.is_divisible(&n))
        };
        match system.polys().iter().position(|f| !is_linear(f)) {
            Some(equation) => Err(Error::NotLinear { equation }),
            None => Self::of(system.polys(), system.variables().len(), &n),
        }
    }

    /// Solves A·x ≡ b (mod n), given the rows of A, at the cost of [`new`](Self::new). The first row
    /// sets the number of unknowns, so no rows mean none.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`] for a row, or for a right side without one entry for each row;
    /// [`NotPositive`](padic_core::Error::NotPositive) for n < 1; or a limit on n or on the matrix.
    pub fn from_matrix(
        rows: impl IntoIterator<Item: IntoIterator<Item: Into<Integer>>>,
        right_side: impl IntoIterator<Item: Into<Integer>>,
        n: impl Into<Integer>,
    ) -> Result<Self> {
        let n = n.into();
        IntegersModulo::new(&n)?;
        let rows = rows.into_iter().map(listed);
        let size = |row: &Result<Vec<Integer>>| row.iter().flatten().map(footprint).sum();
        let rows = bounded(rows, size).map(|row| row?).collect::<Result<Vec<_>>>()?;
        let constants = Vec::from_iter(listed(right_side)?.into_iter().map(|b| -b));

        let unknowns = rows.first().map_or(0, Vec::len);
        rows.iter().try_for_each(|row| Error::check_length(unknowns, row.len()))?;
        Error::check_length(rows.len(), constants.len())?;
        let equations = rows.iter().zip(&constants);
        let equations = equations
            .map(|(row, constant)| Equation { terms: row.iter().enumerate().collect(), constant });
        Ok(Self::solved(solve(equations, unknowns, &n)?, unknowns, n))
    }

    /// Solves equations whose terms of degree above 1 vanish modulo n ≥ 1.
    pub(crate) fn of(equations: &[MultiPoly], unknowns: usize, n: &Integer) -> Result<Self> {
        let equations = equations.iter().map(|f| {
            let linear = f.terms().iter().filter(|(monomial, _)| monomial.degree() == 1);
            let terms = linear.flat_map(|(m, c)| m.powers().map(move |(unknown, _)| (unknown, c)));
            Equation { terms: terms.collect(), constant: f.constant_term() }
        });
        Ok(Self::solved(solve(equations, unknowns, n)?, unknowns, n.clone()))
    }

    fn solved(relations: Option<Vec<Relation>>, unknowns: usize, modulus: Integer) -> Self {
        let particular = relations.as_ref().map(|relations| choose(relations, |_| Integer::new()));
        Self { modulus, unknowns, relations: relations.unwrap_or_default().into(), particular }
    }

    #[cfg(feature = "serde")]
    pub(super) fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// The modulus n.
    pub fn modulus(&self) -> &Integer {
        &self.modulus
    }

    /// The number of coordinates of a solution.
    pub fn variable_count(&self) -> usize {
        self.unknowns
    }

    /// Whether there is no solution.
    pub fn is_empty(&self) -> bool {
        self.particular.is_none()
    }

    /// The number of solutions, as a product of one divisor of n for each unknown.
    pub fn count(&self) -> Integer {
        match self.is_empty() {
            true => Integer::new(),
            false => product(self.relations.iter().map(|relation| relation.divisor.clone())),
        }
    }

    /// The lexicographically least solution.
    #[doc(alias = "particular")]
    pub fn solution(&self) -> Option<Vec<Integer>> {
        self.particular.clone()
    }

    /// Generators of the differences between solutions, which solve A·x ≡ 0. There are none if there
    /// is no solution.
    ///
    /// They are the rows of the kernel's Howell form. Each starts later than the one before, with a
    /// divisor d of n. Every solution is, in exactly one way, [`solution`](Self::solution) plus
    /// multiples c of them with 0 ≤ c < n/d. Each is computed when it is asked for, at the cost of
    /// [`contains`](Self::contains).
    #[doc(alias("matkermod", "nullspace", "right_kernel"))]
    pub fn kernel(&self) -> impl Iterator<Item = Vec<Integer>> + Clone {
        let starts = self.relations.iter().enumerate().filter(|(_, x)| x.divisor != 1);
        starts.map(|(start, relation)| {
            let mut generator = vec![Integer::new(); start];
            generator.push(relation.step.clone());
            for later in &self.relations[start + 1..] {
                generator.push(later.least(&generator, &Integer::ZERO));
            }
            generator
        })
    }

    /// Whether a point, whose coordinates need not be reduced, is a solution. One of another length is
    /// not. It takes at most one product for each pair of an unknown and a generator of the kernel.
    pub fn contains(&self, point: &[Integer]) -> bool {
        let holds = |(relation, x): (&Relation, &Integer)| {
            relation.least(point, &relation.constant).is_congruent(x, &relation.step)
        };
        // Each relation relies on those before it.
        !self.is_empty()
            && point.len() == self.unknowns
            && self.relations.iter().zip(point).all(holds)
    }

    /// Every solution once, lazily and in lexicographic order. Each costs at most as much as
    /// [`contains`](Self::contains).
    ///
    /// ```
    /// # use padic_systems::LinearSolutions;
    /// let solutions = LinearSolutions::new(&"x + 2y = 1".parse()?, 4)?;
    /// assert!(solutions.iter().eq([[1, 0], [1, 2], [3, 1], [3, 3]]));
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn iter(&self) -> LinearSolutionsIter {
        LinearSolutionsIter::new(self.modulus.clone(), self.relations.clone(), self.solution())
    }

    /// All solutions in lexicographic order, by one step of [`iter`](Self::iter) for each.
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) or
    /// [`Limit::ListSize`](padic_core::Limit::ListSize), which count the coordinates.
    pub fn to_sorted_vec(&self) -> Result<Vec<Vec<Integer>>> {
        sorted_points(self.iter(), &self.count(), &self.modulus)
    }

    /// A uniform solution, from a source of uniform 64-bit words, at the cost of
    /// [`contains`](Self::contains). The bias in each coordinate is below 2^−128.
    ///
    /// ```
    /// # use padic_systems::LinearSolutions;
    /// let solutions = LinearSolutions::new(&"x + 2y + 3z = 1".parse()?, 1000)?;
    /// let mut random = fastrand::Rng::with_seed(7);
    /// assert!(solutions.contains(&solutions.sample(|| random.u64(..)).unwrap()));
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn sample(&self, mut random: impl FnMut() -> u64) -> Option<Vec<Integer>> {
        let pick = |choices: &Integer| uniform::below(choices, &mut random);
        (!self.is_empty()).then(|| choose(&self.relations, pick))
    }
}

/// The solution in which each unknown has the value that `pick` numbers, given how many there are.
fn choose(relations: &[Relation], mut pick: impl FnMut(&Integer) -> Integer) -> Vec<Integer> {
    let mut solution = Vec::with_capacity(relations.len());
    for relation in relations {
        let least = relation.least(&solution, &relation.constant);
        solution.push(least + pick(&relation.divisor) * &relation.step);
    }
    solution
}

/// The bits that an integer takes up.
fn footprint(c: &Integer) -> u64 {
    bits(c) + 8 * size_of::<Integer>() as u64
}

fn listed(entries: impl IntoIterator<Item: Into<Integer>>) -> Result<Vec<Integer>> {
    Ok(bounded(entries.into_iter().map(Into::into), bits).collect::<Result<_, _>>()?)
}

impl IntoIterator for &LinearSolutions {
    type Item = Vec<Integer>;
    type IntoIter = LinearSolutionsIter;

    fn into_iter(self) -> LinearSolutionsIter {
        self.iter()
    }
}

/// Writes the particular solution and the kernel, as in `(1, 10) + <(2, 2)> mod 12`, or `{} mod 12`.
impl fmt::Display for LinearSolutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tuple = |point: Vec<Integer>| {
            fmt::from_fn(move |f| {
                write!(f, "({})", fmt::from_fn(|f| write_joined(f, &point, ", ", "")))
            })
        };
        write_joined(f, self.solution().map(tuple), "", "{}")?;
        if self.relations.iter().any(|relation| relation.divisor != 1) {
            f.write_str(" + <")?;
            write_joined(f, self.kernel().map(tuple), ", ", "")?;
            f.write_str(">")?;
        }
        write!(f, " mod {}", self.modulus)
    }
}

padic_core::debug_as_display!(LinearSolutions);
