//! Algorithm 2: the p-ordering of a union of residue classes, lazily.

use std::{
    collections::{BTreeMap, BTreeSet},
    iter::FusedIterator,
    sync::Arc,
};

use padic_core::{
    Prime, PrimePower,
    internal::base::{collect_with_exponents, fold_balanced},
};
use rootsets::{ResidueClass, RootSet};
use rug::{Integer, ops::Pow};

use crate::{Result, streams::Streams, tree::Tree};

/// A p-ordering of a union of residue classes: an iterator of `(element, valuation)`.
///
/// The orderings of the classes are merged along their tree. For d classes, starting takes
/// O(d·log d) operations, and an element one word operation for each fork above its class.
///
/// ```
/// use padic_core::PrimePower;
/// use porder::ClassOrdering;
///
/// let roots = rootsets::roots_mod_prime_power(&"x^3 - x".parse()?, &PrimePower::new(2, 3)?)?;
/// let (elements, sequence): (Vec<_>, Vec<_>) = ClassOrdering::new(&roots)?.unzip();
/// assert_eq!(elements, [0, 1, 3, 5, 7]);
/// assert_eq!(sequence, [0, 0, 1, 3, 4]);
/// # Ok::<(), porder::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct ClassOrdering {
    classes: Vec<Class>,
    streams: Streams,
}

/// The numbers residue + i·step, where the step is the base to the exponent.
#[derive(Clone, Debug)]
struct Class {
    residue: Integer,
    step: Arc<Integer>,
    exponent: u64,
    /// The number of members, unless they are more than can be counted.
    size: Option<u64>,
    given: u64,
}

impl ClassOrdering {
    /// Orders the members of `set` in 0..p^k, and ends when they are used up. For d classes,
    /// starting takes O(d·log d) operations.
    ///
    /// # Errors
    ///
    /// A limit on the number or size of the classes.
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use porder::ClassOrdering;
    /// # use rootsets::RootSet;
    /// let odd = RootSet::from_classes(&PrimePower::new(2, 3)?, [(1, 1)])?;
    /// let (elements, sequence): (Vec<_>, Vec<_>) = ClassOrdering::new(&odd)?.unzip();
    /// assert_eq!(elements, [1, 3, 5, 7]);
    /// assert_eq!(sequence, [0, 1, 3, 4]);
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn new(set: &RootSet) -> Result<Self> {
        let p = set.modulus().prime();
        let size =
            |class: &ResidueClass| match u32::try_from(set.modulus().exponent() - class.exponent())
                .ok()?
            {
                0 => Some(1),
                free_digits => p.value().to_u64()?.checked_pow(free_digits),
            };
        Self::with_sizes(set, size)
    }

    /// Orders the members in 0..p^k of the classes `(r, e)`, each meaning r + p^e·Z. They may
    /// overlap. For d classes, starting takes O(d·log d) operations.
    ///
    /// # Errors
    ///
    /// Those of [`RootSet::from_classes`].
    ///
    /// ```
    /// # use padic_core::PrimePower;
    /// # use porder::ClassOrdering;
    /// let ordering = ClassOrdering::modulo(&PrimePower::new(3, 3)?, [(0, 1), (1, 1), (4, 2)])?;
    /// assert_eq!(ordering.map(|(a, _)| a).take(4).collect::<Vec<_>>(), [0, 1, 3, 4]);
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn modulo(
        modulus: &PrimePower,
        classes: impl IntoIterator<Item = (impl Into<Integer>, u64)>,
    ) -> Result<Self> {
        Self::new(&RootSet::from_classes(modulus, classes)?)
    }

    /// Orders the infinite union in Z of the classes `(r, e)`, which may overlap. For d classes,
    /// starting takes O(d·log d) operations.
    ///
    /// # Errors
    ///
    /// A limit on the number or size of the classes.
    ///
    /// ```
    /// # use padic_core::Prime;
    /// # use porder::ClassOrdering;
    /// let mut odd = ClassOrdering::in_integers(&Prime::new(2)?, [(1, 1)])?;
    /// assert_eq!(odd.nth(1024), Some((2049.into(), 1024 + 1023)));
    /// # Ok::<(), porder::Error>(())
    /// ```
    pub fn in_integers(
        p: &Prime,
        classes: impl IntoIterator<Item = (impl Into<Integer>, u64)>,
    ) -> Result<Self> {
        let classes = collect_with_exponents(classes)?;
        let finest = p.pow(classes.iter().map(|&(_, e)| e).max().unwrap_or(0))?;
        Self::with_sizes(&RootSet::from_classes(&finest, classes)?, |_| None)
    }

    fn with_sizes(set: &RootSet, size: impl Fn(&ResidueClass) -> Option<u64>) -> Result<Self> {
        let mut steps = BTreeMap::new();
        let describe = |class: &ResidueClass| {
            let exponent = class.exponent();
            let step = steps.entry(exponent).or_insert_with(|| Arc::new(class.modulus().into()));
            let (residue, step) = (class.residue().clone(), Arc::clone(step));
            Class { residue, step, exponent, size: size(class), given: 0 }
        };
        let classes = set.classes().iter().map(describe).collect();
        Self::of_disjoint(set.modulus().prime().value(), classes)
    }

    /// Orders the closure of the classes `(residue, modulus)` for a base. If that is not prime, it
    /// must act as one on the moduli and the differences, and the ordering holds only at indices below
    /// its least prime.
    pub(crate) fn for_base(base: &Integer, classes: &[(Integer, Integer)]) -> Result<Self> {
        let exponent = |modulus: &Integer| modulus.clone().remove_factor(base).1;
        if let Some(p) = base.to_u64().and_then(|base| Prime::new(base).ok()) {
            return Self::in_integers(&p, classes.iter().map(|(r, n)| (r, exponent(n).into())));
        }
        // From the coarsest on, a class is kept unless it lies in one that was.
        let mut coarsest_first = Vec::from_iter(classes.iter().map(|(r, n)| (exponent(n), r)));
        coarsest_first.sort_unstable();
        let mut levels = BTreeMap::<u32, (Arc<Integer>, BTreeSet<Integer>)>::new();
        for (exponent, member) in coarsest_first {
            let residue = |step: &Integer| Integer::from(member.modulo_ref(step));
            if !levels.values().any(|(step, kept)| kept.contains(&residue(step))) {
                let new_level = || (Arc::new(base.pow(exponent).into()), BTreeSet::new());
                let (step, kept) = levels.entry(exponent).or_insert_with(new_level);
                kept.insert(residue(step));
            }
        }
        let disjoint = levels.into_iter().flat_map(|(exponent, (step, kept))| {
            let exponent = exponent.into();
            let class = move |residue| Class {
                residue,
                step: step.clone(),
                exponent,
                size: None,
                given: 0,
            };
            kept.into_iter().map(class)
        });
        Self::of_disjoint(base, disjoint.collect())
    }

    fn of_disjoint(base: &Integer, classes: Vec<Class>) -> Result<Self> {
        let tree = Tree::new(classes.iter().map(|class| &class.residue), base)?;
        let mut streams = Streams::new(base.to_u64());
        // For the first leaf of each subtree that is done, the stream of that subtree.
        let leaves = (0..tree.len()).map(|leaf| tree.member(leaf));
        let mut subtrees: Vec<_> =
            leaves.map(|i| streams.add_class(i, classes[i].exponent, classes[i].size)).collect();
        tree.each_fork(|starts, depth, _| {
            let children =
                starts[..starts.len() - 1].iter().map(|&start| subtrees[start]).collect();
            let Ok(merged) = fold_balanced(children, |a, b| {
                Ok::<_, std::convert::Infallible>(streams.add_union([a, b], depth))
            });
            subtrees[starts[0]] = merged.expect("a fork has children");
        });
        Ok(Self { classes, streams })
    }
}

impl Class {
    fn next_member(&mut self) -> Integer {
        let i = self.given;
        self.given += 1;
        let in_word = || self.step.to_u64()?.checked_mul(i)?.checked_add(self.residue.to_u64()?);
        in_word().map_or_else(|| Integer::from(&*self.step * i) + &self.residue, Integer::from)
    }
}

impl Iterator for ClassOrdering {
    type Item = (Integer, u64);

    fn next(&mut self) -> Option<(Integer, u64)> {
        let (valuation, class) = self.streams.pop()?;
        Some((self.classes[class].next_member(), valuation))
    }
}

impl FusedIterator for ClassOrdering {}
