//! Products modulo a fixed polynomial, with what reduction needs precomputed.

use padic_core::internal::ring::Ring;

use super::division::{self, series_inverse};
use crate::{
    dense::{Dense, Matrix, Plan, Polys, Prepared},
    thresholds::{SIGNED_WEIGHT, SPARSE_UNITS},
};

/// A monic polynomial f of degree n ≥ 1, ready to divide by.
#[derive(Debug)]
pub struct Reducer {
    f: Dense,
    reduction: Reduction,
}

#[derive(Debug)]
enum Reduction {
    /// The remainders of x^n, …, x^(2n−1).
    Table(Matrix),
    /// The few runs of terms in x^n − f, with their exponents. Each fold takes off n/4 degrees or more.
    Sparse(Vec<(usize, Dense)>),
    /// The same as powers of x to add or subtract, by rising exponent, where that takes only a few.
    Signed(Vec<(usize, Sign)>),
    Barrett(Barrett),
    /// Long division, where a table would not be repaid.
    Long,
}

#[derive(Clone, Copy, Debug)]
enum Sign {
    Plus,
    Minus,
}

#[derive(Debug)]
struct Barrett {
    whole: Plan,
    /// For remainders, whose upper half is known to vanish.
    wrapped: Plan,
    /// ⌊x^(2n−1)/f⌋.
    reciprocal: Prepared,
    minus_f: Prepared,
}

/// A remainder b that is ready to multiply many others.
#[derive(Debug)]
pub enum Multiplier {
    /// It takes no more room than b, and saves no time.
    Plain(Dense),
    /// With ⌊b·x^(n−1)/f⌋, which gives the quotient of a product without forming it. That saves a
    /// third of the time.
    Shoup { b: Prepared, quotient: Prepared },
}

impl Barrett {
    /// The quotient of a polynomial with at most 2n coefficients.
    fn quotient(&self, ring: &Polys, a: &Dense, n: usize) -> Dense {
        let top = ring.prepare(&ring.top(a, n), self.whole);
        ring.sum_of_products(&[(&top, &self.reciprocal)], self.whole, n - 1..2 * n - 1)
    }

    /// Its remainder, from that quotient.
    fn remainder(&self, ring: &Polys, a: &Dense, quotient: &Dense, n: usize) -> Dense {
        let pair = (&ring.prepare(quotient, self.wrapped), &self.minus_f);
        ring.add(ring.sum_of_products(&[pair], self.wrapped, 0..n), &ring.wrap(a, self.wrapped, n))
    }

    /// Whether a quotient is long enough for the products to beat long division.
    fn pays(ring: &Polys, a: &Dense, n: usize) -> bool {
        a.len() > n && a.len() - n >= ring.thresholds().newton / 8
    }
}

impl Reduction {
    fn sparse(ring: &Polys, overflow: &Dense, degree: usize) -> Option<Self> {
        if 4 * overflow.degree() > 3 * degree {
            return None;
        }
        if let Some(signed) = Self::signed(ring, overflow, degree) {
            return Some(signed);
        }
        let most = ring.words_for(degree / 4).min(SPARSE_UNITS * ring.scalars().width());
        let mut words = 0;
        let within = |run: (usize, Dense)| {
            words += run.1.words().len();
            (words <= most).then_some(run)
        };
        ring.runs(overflow).map(within).collect::<Option<_>>().map(Self::Sparse)
    }

    fn signed(ring: &Polys, overflow: &Dense, degree: usize) -> Option<Self> {
        let k = ring.scalars();
        // A table of single words is quicker than many passes over a short list.
        let most = SIGNED_WEIGHT.min(degree * k.width() / 3);
        if ring.grain() > 1 || overflow.is_zero() {
            return None;
        }
        let mut terms = Vec::new();
        for (exponent, c) in k.each(overflow.words()).enumerate().filter(|(_, c)| !c.is_zero()) {
            let (mut lowered, mut raised) = (c.clone(), c);
            let (count, sign) = (1..=most - terms.len()).find_map(|count| {
                (lowered, raised) = (k.sub(&lowered, &k.one()), k.add(&raised, &k.one()));
                let sign = if lowered.is_zero() { Sign::Plus } else { Sign::Minus };
                (lowered.is_zero() || raised.is_zero()).then_some((count, sign))
            })?;
            terms.extend(std::iter::repeat_n((exponent, sign), count));
        }
        Some(Self::Signed(terms))
    }

    fn table(ring: &Polys, mut power: Dense, degree: usize) -> Self {
        let mut rows = ring.zero_matrix(degree, degree);
        ring.set_row(&mut rows, 0, &power);
        for i in 1..degree {
            ring.mul_by_x(&mut power);
            if power.len() > degree {
                ring.substitute_rows(&mut power, &rows);
            }
            ring.set_row(&mut rows, i, &power);
        }
        Self::Table(rows)
    }

    fn barrett(ring: &Polys, f: &Dense) -> Self {
        let n = f.degree();
        let whole = ring.plan(n, 2, 2 * n - 1);
        let wrapped = whole.wrapped(n);
        let reciprocal = ring.reversed(&series_inverse(ring, &ring.reversed(f, n + 1), n), n);
        let (reciprocal, minus_f) =
            (ring.prepare(&reciprocal, whole), ring.prepare(&ring.neg(f), wrapped));
        Self::Barrett(Barrett { whole, wrapped, reciprocal, minus_f })
    }
}

/// The remainder of a modulo x^n minus the terms, in place.
fn fold_by_sums(ring: &Polys, a: Dense, terms: &[(usize, Sign)], n: usize) -> Dense {
    let (k, width, mut words) = (ring.scalars(), ring.scalars().width(), a.into_words());
    // A block of this length lands wholly below itself.
    let reach = n - terms.last().map_or(0, |(exponent, _)| *exponent);
    while words.len() > n * width {
        let start = (words.len() / width).saturating_sub(reach).max(n);
        let (below, block) = words.split_at_mut(start * width);
        for (exponent, sign) in terms {
            let target = &mut below[(start - n + exponent) * width..];
            match sign {
                Sign::Plus => k.add_to(target, block),
                Sign::Minus => k.subtract_from(target, block),
            }
        }
        words.truncate(start * width);
    }
    ring.load(words)
}

impl Reducer {
    /// The modulus `f` made monic. It is not constant, and its leading coefficient is a unit.
    pub fn new(ring: &Polys, f: Dense) -> Self {
        let (n, f) = (f.degree(), ring.monic(f));
        let mut overflow = ring.neg(&f);
        ring.truncate(&mut overflow, n);
        let reduction = match Reduction::sparse(ring, &overflow, n) {
            Some(sparse) => sparse,
            None if n < ring.thresholds().table => Reduction::table(ring, overflow, n),
            None => Reduction::barrett(ring, &f),
        };
        Self { f, reduction }
    }

    /// The same for a monic f that will divide only a few times.
    pub fn brief(ring: &Polys, f: Dense) -> Self {
        let is_short = f.degree() < ring.thresholds().table;
        if is_short { Self { f, reduction: Reduction::Long } } else { Self::new(ring, f) }
    }

    pub fn poly(&self) -> &Dense {
        &self.f
    }

    pub fn degree(&self) -> usize {
        self.f.degree()
    }

    /// Whether a reduction takes linear time.
    pub fn is_sparse(&self) -> bool {
        matches!(self.reduction, Reduction::Sparse(_) | Reduction::Signed(_))
    }

    /// The remainder of a polynomial of any degree.
    #[inline]
    pub fn reduce(&self, ring: &Polys, a: Dense) -> Dense {
        self.by_blocks(ring, a, |_, block| self.reduce_product(ring, block))
    }

    /// Reduces a from the top. `reduce` gets at most 2n coefficients, and the place of the lowest.
    #[inline]
    fn by_blocks(
        &self,
        ring: &Polys,
        a: Dense,
        mut reduce: impl FnMut(usize, Dense) -> Dense,
    ) -> Dense {
        let n = self.degree();
        if a.len() <= 2 * n {
            return reduce(0, a);
        }
        (0..a.len()).step_by(n).rev().fold(Dense::default(), |high, start| {
            let mut both = ring.slice(&a, start..start + n);
            ring.add_shifted(&mut both, &high, n);
            reduce(start, both)
        })
    }

    /// The remainder of a polynomial with at most 2n coefficients.
    fn reduce_product(&self, ring: &Polys, mut a: Dense) -> Dense {
        let n = self.degree();
        match &self.reduction {
            _ if a.len() <= n => {}
            Reduction::Table(rows) => ring.substitute_rows(&mut a, rows),
            Reduction::Sparse(runs) => {
                while a.len() > n {
                    let high = ring.top(&a, n);
                    ring.truncate(&mut a, n);
                    for (exponent, run) in runs {
                        ring.add_short_product(&mut a, [&high, run], 0..2 * n, *exponent);
                    }
                }
            }
            Reduction::Signed(terms) => a = fold_by_sums(ring, a, terms, n),
            Reduction::Barrett(barrett) if Barrett::pays(ring, &a, n) => {
                a = barrett.remainder(ring, &a, &barrett.quotient(ring, &a, n), n);
            }
            Reduction::Barrett(_) | Reduction::Long => {
                ring.long_division(&mut a, &self.f, &ring.scalars().one(), None);
            }
        }
        a
    }

    /// The quotient and remainder of a polynomial of any degree.
    pub fn div_rem(&self, ring: &Polys, a: Dense) -> (Dense, Dense) {
        let Reduction::Barrett(barrett) = &self.reduction else {
            return division::div_rem(ring, a, &self.f);
        };
        let (n, mut quotient) = (self.degree(), Dense::default());
        let remainder = self.by_blocks(ring, a, |start, block| {
            let (part, remainder) = if Barrett::pays(ring, &block, n) {
                let part = barrett.quotient(ring, &block, n);
                let remainder = barrett.remainder(ring, &block, &part, n);
                (part, remainder)
            } else {
                division::div_rem(ring, block, &self.f)
            };
            ring.add_shifted(&mut quotient, &part, start);
            remainder
        });
        (quotient, remainder)
    }

    /// The quotient of a polynomial of any degree.
    pub fn quotient(&self, ring: &Polys, a: &Dense) -> Dense {
        match &self.reduction {
            Reduction::Barrett(barrett) if a.len() <= 2 * self.degree() => {
                barrett.quotient(ring, a, self.degree())
            }
            _ => division::quotient(ring, a, &self.f),
        }
    }

    /// The product of two remainders.
    #[inline]
    pub fn mul(&self, ring: &Polys, a: &Dense, b: &Dense) -> Dense {
        self.reduce_product(ring, ring.mul(a, b))
    }

    /// Newton's step toward the inverse of the remainder a, which squares the error.
    pub fn refine_inverse(&self, ring: &Polys, a: &Dense, approximation: &Dense) -> Dense {
        let error = ring.sub(ring.one(), &self.mul(ring, a, approximation));
        ring.add(self.mul(ring, approximation, &error), approximation)
    }

    fn transforms(&self) -> Option<&Barrett> {
        match &self.reduction {
            Reduction::Barrett(barrett) if barrett.whole.transforms() => Some(barrett),
            _ => None,
        }
    }

    pub fn multiplier(&self, ring: &Polys, b: &Dense) -> Multiplier {
        let Some(Barrett { whole, wrapped, reciprocal, .. }) = self.transforms() else {
            return Multiplier::Plain(b.clone());
        };
        let (n, pair) = (self.degree(), (&ring.prepare(b, *whole), reciprocal));
        let quotient = ring.prepare(&ring.sum_of_products(&[pair], *whole, n..2 * n - 1), *whole);
        Multiplier::Shoup { b: ring.prepare(b, *wrapped), quotient }
    }

    /// The multiplier for a − b, from two that are both plain or both not.
    pub fn difference(&self, ring: &Polys, a: &Multiplier, b: &Multiplier) -> Multiplier {
        use Multiplier::{Plain, Shoup};
        match (a, b, self.transforms()) {
            (Plain(a), Plain(b), _) => Plain(ring.sub(a.clone(), b)),
            (Shoup { b: a, quotient: of_a }, Shoup { b, quotient: of_b }, Some(plans)) => Shoup {
                b: ring.prepared_difference((a, b), plans.wrapped),
                quotient: ring.prepared_difference((of_a, of_b), plans.whole),
            },
            _ => unreachable!("the multipliers are of one kind"),
        }
    }

    pub fn mul_by(&self, ring: &Polys, a: &Dense, multiplier: &Multiplier) -> Dense {
        match (multiplier, self.transforms()) {
            (Multiplier::Plain(b), _) => self.mul(ring, a, b),
            (Multiplier::Shoup { b, quotient }, Some(Barrett { whole, wrapped, minus_f, .. })) => {
                let (n, a) = (self.degree(), ring.prepare(a, *whole));
                let quotient = ring.sum_of_products(&[(&a, quotient)], *whole, n - 1..2 * n - 1);
                let quotient = ring.prepare(&quotient, *wrapped);
                ring.sum_of_products(&[(&a, b), (&quotient, minus_f)], *wrapped, 0..n)
            }
            _ => unreachable!("the multiplier was made by this modulus"),
        }
    }
}
