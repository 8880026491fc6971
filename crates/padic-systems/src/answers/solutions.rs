//! The solutions of a system modulo n, as a set that is never listed.

use std::{fmt, iter::FusedIterator, sync::Arc};

use padic_core::internal::base::{Brief, product};
use rug::Integer;

use super::joining::joined;
use crate::{
    LinearSolutions, LinearSolutionsIter, Result, System, linear::sorted_points, multi::MultiPoly,
    uniform, walk::Numbering,
};

/// The solutions of a [`System`] modulo n, however many they are. It comes from
/// [`solve_system`](crate::solve_system) or a [`Solver`](crate::Solver), and is cheap to clone.
///
/// A solution has one coordinate in 0..n for each of [`System::variables`], in that order.
///
/// ```
/// use padic_core::Integer;
///
/// let n = Integer::from(1) << 256;
/// let solutions = padic_systems::solve_system(&"a*d = b*c".parse()?, n)?;
/// assert!(solutions.contains(&[1, 2, 3, 6].map(Integer::from)));
///
/// let mut random = fastrand::Rng::with_seed(1);
/// let point = solutions.sample(|| random.u64(..)).unwrap();
/// assert!(solutions.contains(&point));
/// # Ok::<(), padic_systems::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct SystemSolutions(Arc<Form>);

enum Form {
    Linear(LinearSolutions),
    /// The sets modulo each prime power of n, or `None` if one is empty.
    Product {
        system: System,
        modulus: Integer,
        parts: Option<Vec<Numbering>>,
    },
}

impl SystemSolutions {
    pub(super) fn linear(solutions: LinearSolutions) -> Self {
        Self(Arc::new(Form::Linear(solutions)))
    }

    pub(super) fn product(system: &System, n: &Integer, parts: Option<Vec<Numbering>>) -> Self {
        Self(Arc::new(Form::Product { system: system.clone(), modulus: n.clone(), parts }))
    }

    /// The modulus n.
    pub fn modulus(&self) -> &Integer {
        match &*self.0 {
            Form::Linear(linear) => linear.modulus(),
            Form::Product { modulus, .. } => modulus,
        }
    }

    /// The same set with a particular solution and generators of the kernel, if the system is linear
    /// modulo n.
    pub fn as_linear(&self) -> Option<&LinearSolutions> {
        match &*self.0 {
            Form::Linear(linear) => Some(linear),
            Form::Product { .. } => None,
        }
    }

    /// Whether there is no solution.
    pub fn is_empty(&self) -> bool {
        match &*self.0 {
            Form::Linear(linear) => linear.is_empty(),
            Form::Product { parts, .. } => parts.is_none(),
        }
    }

    /// The number of solutions, by one product for each prime. None is listed.
    pub fn count(&self) -> Integer {
        match &*self.0 {
            Form::Linear(linear) => linear.count(),
            Form::Product { parts: None, .. } => Integer::new(),
            Form::Product { parts: Some(parts), .. } => {
                product(parts.iter().map(|part| part.count().clone()))
            }
        }
    }

    /// Whether the residues of a point are a solution, by one evaluation of each equation. A point
    /// with the wrong number of coordinates is not.
    ///
    /// ```
    /// let circle = padic_systems::solve_system(&"x^2 + y^2 = 1".parse()?, 24)?;
    /// assert!(circle.contains(&[3.into(), (-4).into()]) && !circle.contains(&[3.into()]));
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn contains(&self, point: &[Integer]) -> bool {
        match &*self.0 {
            Form::Linear(linear) => linear.contains(point),
            Form::Product { system, modulus, .. } => {
                let vanishes = |f: &MultiPoly| f.evaluate_mod(point, modulus).is_zero();
                point.len() == system.variables().len() && system.polys().iter().all(vanishes)
            }
        }
    }

    /// One solution, if there is any: the first of [`iter`](Self::iter). Where that is the only
    /// question, [`Solver::solution`](crate::Solver::solution) answers it without building this set.
    pub fn solution(&self) -> Option<Vec<Integer>> {
        self.iter().next()
    }

    /// A uniformly random solution, if there is any, at the cost of one step of [`iter`](Self::iter).
    ///
    /// `random` must give uniform, independent words. The library adds no randomness of its own, and
    /// the bias is below 2^−128 for each prime.
    ///
    /// ```
    /// let curve = padic_systems::solve_system(&"y^2 = x^3 + x^2".parse()?, 10u64.pow(18))?;
    /// let mut random = fastrand::Rng::with_seed(7);
    /// assert!(curve.contains(&curve.sample(|| random.u64(..)).unwrap()));
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    #[doc(alias = "random_element")]
    pub fn sample(&self, mut random: impl FnMut() -> u64) -> Option<Vec<Integer>> {
        match &*self.0 {
            Form::Linear(linear) => linear.sample(random),
            Form::Product { system, parts, .. } => {
                Some(sample(parts.as_ref()?, system.variables().len(), &mut random))
            }
        }
    }

    /// The solutions, lazily and each once, in an order that is the same in every run but is not by
    /// size. A step takes one descent of the walk and one Newton iteration.
    ///
    /// ```
    /// let solutions = padic_systems::solve_system(&"x*y = 1".parse()?, 1u128 << 100)?;
    /// assert!(solutions.iter().take(100).all(|point| point[0].is_odd()));
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn iter(&self) -> SystemSolutionsIter<'_> {
        SystemSolutionsIter(match &*self.0 {
            Form::Linear(linear) => Cursor::Linear(linear.iter()),
            Form::Product { parts: None, .. } => Cursor::Done,
            Form::Product { system, parts: Some(parts), .. } => {
                Cursor::Product { variables: system.variables().len(), parts, wheels: None }
            }
        })
    }

    /// All solutions in lexicographic order, by one step of [`iter`](Self::iter) for each, and a sort.
    ///
    /// # Errors
    ///
    /// [`Limit::Enumeration`](padic_core::Limit::Enumeration) or
    /// [`Limit::ListSize`](padic_core::Limit::ListSize), which count the coordinates.
    pub fn to_sorted_vec(&self) -> Result<Vec<Vec<Integer>>> {
        sorted_points(self.iter(), &self.count(), self.modulus())
    }
}

fn sample(parts: &[Numbering], variables: usize, random: &mut dyn FnMut() -> u64) -> Vec<Integer> {
    let points =
        Vec::from_iter(parts.iter().map(|part| part.get(&uniform::below(part.count(), random))));
    joined(variables, points.iter().zip(parts.iter().map(Numbering::modulus)))
}

impl fmt::Debug for SystemSolutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SystemSolutions({} modulo {})", Brief(&self.count()), Brief(self.modulus()))
    }
}

impl<'a> IntoIterator for &'a SystemSolutions {
    type Item = Vec<Integer>;
    type IntoIter = SystemSolutionsIter<'a>;

    fn into_iter(self) -> SystemSolutionsIter<'a> {
        self.iter()
    }
}

/// The members of a [`SystemSolutions`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SystemSolutionsIter<'a>(Cursor<'a>);

#[derive(Clone, Debug)]
enum Cursor<'a> {
    Done,
    Linear(LinearSolutionsIter),
    Product { variables: usize, parts: &'a [Numbering], wheels: Option<Vec<Wheel>> },
}

/// The last solution modulo one prime power, and its number.
#[derive(Clone, Debug)]
struct Wheel {
    index: Integer,
    point: Vec<Integer>,
}

impl Wheel {
    fn at(index: Integer, part: &Numbering) -> Self {
        Self { point: part.get(&index), index }
    }
}

/// Turns the wheels like an odometer; `false` once they have been all the way round.
fn advance(wheels: &mut [Wheel], parts: &[Numbering]) -> bool {
    wheels.iter_mut().zip(parts).filter(|(_, part)| *part.count() > 1).any(|(wheel, part)| {
        *wheel = Wheel::at(Integer::from(&wheel.index + 1u32) % part.count(), part);
        !wheel.index.is_zero()
    })
}

impl Iterator for SystemSolutionsIter<'_> {
    type Item = Vec<Integer>;

    fn next(&mut self) -> Option<Vec<Integer>> {
        match &mut self.0 {
            Cursor::Done => None,
            Cursor::Linear(members) => members.next(),
            Cursor::Product { variables, parts, wheels } => {
                if wheels.as_mut().is_some_and(|wheels| !advance(wheels, parts)) {
                    self.0 = Cursor::Done;
                    return None;
                }
                let start = || parts.iter().map(|part| Wheel::at(Integer::new(), part)).collect();
                let points = wheels.get_or_insert_with(start).iter().map(|wheel| &wheel.point);
                Some(joined(*variables, points.zip(parts.iter().map(Numbering::modulus))))
            }
        }
    }
}

impl FusedIterator for SystemSolutionsIter<'_> {}
