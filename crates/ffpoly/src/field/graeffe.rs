//! Roots by tangent Graeffe transforms, for a prime p with a smooth p − 1, after Grenet, van der
//! Hoeven and Lecerf, and van der Hoeven and Monagan.
//!
//! With p − 1 = N·s, raising the roots to the power N puts them among the s-th roots of unity, where
//! one long product finds them. Carrying a derivative along recovers each root that no other met on
//! the way. That takes log N products, where splitting takes log p on each of log n levels.

use padic_core::{
    Result, Stage,
    internal::{
        base::{Random, bits, checkpoint, parallel},
        ring::Ring,
    },
};
use rug::Integer;

use super::{polys::FieldPolys, units::root_of_unity};
use crate::{
    algorithm::{
        chirp::Chirp,
        division::quotient,
        multipoint::{from_roots, product},
    },
    coefficient::Scalar,
    dense::Dense,
    thresholds::{GRAEFFE_DEGREE, PARALLEL_STEP},
};

/// The orders of the transforms on offer. One of order r needs a product of degree r·n.
const ORDERS: [u32; 11] = [31, 29, 23, 19, 17, 13, 11, 7, 5, 3, 2];
/// With s at least this many times the degree, seven roots in ten stay apart.
const SPARSENESS: usize = 3;
/// Past this many times the degree, the roots of unity take too much room.
const MOST_SPARSENESS: usize = 64;

/// Divides roots out of a monic product of distinct linear factors, for as long as this method is
/// the quicker one, and returns them.
pub fn take_roots(field: &FieldPolys, f: &mut Dense, random: &mut Random) -> Result<Vec<Scalar>> {
    let (total, mut roots) = (f.degree(), Vec::new());
    while let Some(schedule) = Schedule::new(field, f.degree()) {
        let found = schedule.round(field, f, random, [roots.len(), total])?;
        *f = quotient(field, f, &from_roots(field, &found));
        roots.extend(field.scalars().each(&found));
    }
    Ok(roots)
}

/// p − 1 as the product of the transforms' orders and of the number of points that are left.
struct Schedule {
    orders: Vec<u32>,
    points: usize,
}

impl Schedule {
    fn new(field: &FieldPolys, degree: usize) -> Option<Self> {
        if degree < GRAEFFE_DEGREE || field.extension_degree() > 1 {
            return None;
        }
        let (mut rough, mut primes) = (Integer::from(field.order() - 1u32), Vec::new());
        for order in ORDERS {
            let count = rough.remove_factor_mut(&order.into());
            primes.extend(std::iter::repeat_n(order, count as usize));
        }
        let mut schedule = Self {
            orders: Vec::new(),
            points: rough.to_usize().filter(|&s| s <= MOST_SPARSENESS * degree)?,
        };
        // The largest primes are the dearest as orders, so they stay among the points if they can.
        let wanted = SPARSENESS * degree;
        for prime in primes {
            match schedule.points.checked_mul(prime as usize) {
                Some(more) if schedule.points < wanted && more <= 3 * wanted => {
                    schedule.points = more
                }
                _ => schedule.orders.push(prime),
            }
        }
        // In products of the degree: a modular square takes two, and the last levels are cheap.
        let by_splitting = bits(field.order()) as usize * degree.ilog2() as usize;
        (schedule.points >= degree && schedule.cost(degree) < by_splitting).then_some(schedule)
    }

    fn cost(&self, degree: usize) -> usize {
        let transform =
            |&order: &u32| if order == 2 { 2 } else { (order * (order.ilog2() + 3) / 2) as usize };
        let round = self.orders.iter().map(transform).sum::<usize>()
            + 2 * self.points / degree
            + degree.ilog2() as usize;
        round + round * SPARSENESS * degree / self.points.max(degree) / 2
    }

    /// f and its derivative after all the transforms.
    fn transformed(
        &self,
        field: &FieldPolys,
        f: Dense,
        [done, total]: [usize; 2],
    ) -> Result<Tangent> {
        let mut tangent = Tangent { slope: field.derivative(&f), value: f };
        for &order in &self.orders {
            checkpoint(Stage::Splitting, done, total)?;
            tangent = match order as usize {
                2 => tangent.squared(field),
                order => tangent.raised(field, order, &root_of_unity(field, order)?),
            };
        }
        Ok(tangent)
    }

    /// The roots that stay apart after a random shift.
    fn round(
        &self,
        field: &FieldPolys,
        f: &Dense,
        random: &mut Random,
        progress: [usize; 2],
    ) -> Result<Vec<u64>> {
        let (k, shift) = (field.scalars(), field.random_element(random));
        let value = shifted(field, f, &shift);
        if field.coefficient(&value, 0).is_zero() {
            return Ok(shift.to_vec());
        }
        let (len, large) = (value.len(), field.is_large(value.len()));
        let unity = root_of_unity(field, self.points)?;
        let (tangent, chirp) = parallel::join(
            large,
            || self.transformed(field, value, progress),
            || Chirp::new(field, &unity, len, self.points),
        );
        let tangent = tangent?;

        // At a simple root z of the value, the root that led to it is z·value′(z)/slope(z).
        let mut weighted = field.derivative(&tangent.value);
        field.mul_by_x(&mut weighted);
        let ([values, numerators], denominators) = parallel::join(
            large,
            || [&tangent.value, &weighted].map(|a| chirp.values(field, a)),
            || chirp.values(field, &tangent.slope),
        );
        let (width, mut above, mut below) = (k.width(), Vec::new(), Vec::new());
        let is_zero = |list: &[u64]| list.iter().all(|&word| word == 0);
        for place in (0..values.len()).step_by(width).map(|start| start..start + width) {
            if is_zero(&values[place.clone()]) && !is_zero(&numerators[place.clone()]) {
                above.extend_from_slice(&numerators[place.clone()]);
                below.extend_from_slice(&denominators[place]);
            }
        }
        let mut roots = shift.repeat(above.len() / width);
        k.add_each_product(&mut roots, &above, &k.each_inverse(&below).expect("no root is zero"));
        Ok(roots)
    }
}

/// value + ε·slope with ε² = 0, where the slope leaves out the factor N that the transforms give it.
struct Tangent {
    value: Dense,
    slope: Dense,
}

impl Tangent {
    /// The transform of order 2: even² − x·odd², from the even and odd parts.
    fn squared(&self, field: &FieldPolys) -> Self {
        let [even, odd, slope_even, slope_odd] =
            [(&self.value, 0), (&self.value, 1), (&self.slope, 0), (&self.slope, 1)]
                .map(|(a, first)| decimated(field, a, first, 2));
        let mut twisted = field.neg(&odd);
        field.mul_by_x(&mut twisted);
        let (len, large) = (self.value.len(), self.value.words().len() >= PARALLEL_STEP);
        let plan = field.plan(len.div_ceil(2), 2, len);
        let parts: Vec<_> =
            parallel::map(large, [&even, &twisted, &odd, &slope_even, &slope_odd], |a| {
                field.prepare(a, plan)
            });
        let combine = |first, second| {
            field.sum_of_products(&[(&parts[0], first), (&parts[1], second)], plan, 0..len)
        };
        let (value, slope) = parallel::join(
            large,
            || combine(&parts[0], &parts[2]),
            || combine(&parts[3], &parts[4]),
        );
        Self { value, slope }
    }

    /// The transform of any order, as the product of the values at x times each root of unity.
    fn raised(&self, field: &FieldPolys, order: usize, unity: &Scalar) -> Self {
        let k = field.scalars();
        let turned = |factor: Scalar| {
            field.poly(k.each_product(self.value.words(), &k.powers(&factor, self.value.len())))
        };
        let others = product(field, k.each(&k.powers(unity, order)).skip(1).map(turned));
        let [value, slope] =
            [&self.value, &self.slope].map(|a| decimated(field, &field.mul(a, &others), 0, order));
        Self { value, slope }
    }
}

/// Every `step`-th coefficient from the `first` on.
fn decimated(field: &FieldPolys, a: &Dense, first: usize, step: usize) -> Dense {
    let width = field.scalars().width();
    let words = a.words().get(first * width..).unwrap_or_default();
    field.poly(match width {
        1 => words.iter().step_by(step).copied().collect(),
        _ => words.chunks(step * width).flat_map(|run| &run[..width]).copied().collect(),
    })
}

/// f(x + shift) by one product, since p is above the degree and so factorials are units.
fn shifted(field: &FieldPolys, f: &Dense, shift: &Scalar) -> Dense {
    let (k, len) = (field.scalars(), f.len());
    let mut factorials = [&*k.one(), &k.counting(len - 1)].concat();
    k.running_products(&mut factorials);
    let inverses = k.each_inverse(&factorials).expect("p is above the degree");
    let exponential = field.poly(k.each_product(&k.powers(shift, len), &inverses));
    let mut sums =
        field.mul(&field.poly(k.reversed(&k.each_product(f.words(), &factorials))), &exponential);
    field.truncate(&mut sums, len);
    field.poly(k.each_product(field.reversed(&sums, len).words(), &inverses))
}
