//! Small helpers on big integers.

use std::{cmp::Ordering, convert::Infallible, ops::Mul};

use rug::{Integer, ops::Pow};

/// The number of bits in the absolute value.
#[inline]
pub fn bits(n: &Integer) -> u64 {
    let limbs = n.as_limbs();
    limbs.last().map_or(0, |top| 8 * size_of_val(limbs) as u64 - u64::from(top.leading_zeros()))
}

/// The binary logarithm of a positive integer.
pub fn log2(n: &Integer) -> f64 {
    if u32::try_from(bits(n)).is_err() {
        // Too long for rug's exponent, and for the fraction to matter.
        return bits(n) as f64;
    }
    let (mantissa, scale) = n.to_f64_exp();
    f64::from(scale) + mantissa.log2()
}

/// The exponent of 2 in n; `None` for 0. Unlike rug's count, it may pass 2^32.
#[inline]
pub fn trailing_zeros(n: &Integer) -> Option<u64> {
    let limbs = n.as_limbs();
    let lowest = limbs.iter().position(|&limb| limb != 0)?;
    Some(8 * size_of_val(&limbs[..lowest]) as u64 + u64::from(limbs[lowest].trailing_zeros()))
}

/// Divides out every `factor`, which is above 1, and returns their number; 0 for n = 0. Unlike rug's
/// count, it may pass 2^32.
pub fn remove_factor(n: &mut Integer, factor: &Integer) -> u64 {
    /// GMP's numbers have fewer than 2^37 bits, so their bundles of factors can be counted.
    const BUNDLE: u32 = 32;
    if factor.is_power_of_two() {
        let step = bits(factor) - 1;
        let count = trailing_zeros(n).unwrap_or(0) / step;
        *n >>= (count * step) as usize;
        return count;
    }
    let mut count = 0;
    if u32::try_from(bits(n) / (bits(factor) - 1)).is_err() {
        count = u64::from(BUNDLE) * u64::from(n.remove_factor_mut(&factor.pow(BUNDLE).into()));
    }
    count + u64::from(n.remove_factor_mut(factor))
}

/// The `len` lowest digits of a nonnegative n, least significant first, in quasi-linear time.
pub fn digits(n: &Integer, base: &Integer, len: usize) -> Vec<Integer> {
    let squares = std::iter::successors(Some(base.clone()), |x| {
        (2 * bits(x) <= bits(n) + 1).then(|| x.square_ref().into())
    });
    let mut parts = vec![n.clone()];
    for divisor in squares.collect::<Vec<_>>().iter().rev() {
        let halves = |part: Integer| <(Integer, Integer)>::from(part.div_rem_ref(divisor));
        parts =
            parts.into_iter().map(halves).flat_map(|(high, low)| [low, high]).take(len).collect();
    }
    parts.resize(len, Integer::new());
    parts
}

/// How many of their lowest digits two integers share; `None` if they are equal.
pub fn shared_digits(a: &Integer, b: &Integer, base: &Integer) -> Option<u64> {
    (a != b).then(|| remove_factor(&mut Integer::from(a - b), base))
}

/// Compares two integers by the lowest digit in which they differ.
pub fn compare_from_lowest_digit(a: &Integer, b: &Integer, base: &Integer) -> Ordering {
    shared_digits(a, b, base).map_or(Ordering::Equal, |shared| {
        let modulus = Integer::from(base.pow(shared as u32 + 1));
        Integer::from(a.modulo_ref(&modulus)).cmp(&b.modulo_ref(&modulus).into())
    })
}

/// The bits of the longest of the numbers.
pub fn longest<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> u64 {
    numbers.into_iter().map(bits).max().unwrap_or(0)
}

/// The greatest common divisor; 0 for no numbers. Starting from the shortest keeps every gcd short.
pub fn common_divisor<'a>(numbers: impl Iterator<Item = &'a Integer> + Clone) -> Integer {
    let mut divisor = numbers.clone().min_by_key(|n| bits(n)).cloned().unwrap_or_default().abs();
    for n in numbers {
        if divisor == 1 {
            break;
        }
        divisor.gcd_mut(n);
    }
    divisor
}

/// Combines neighbours round by round, so that the operands of each step have like sizes.
pub fn fold_balanced<T, E>(
    mut items: Vec<T>,
    mut combine: impl FnMut(T, T) -> Result<T, E>,
) -> Result<Option<T>, E> {
    while items.len() > 1 {
        let mut rest = std::mem::take(&mut items).into_iter();
        while let Some(left) = rest.next() {
            items.push(match rest.next() {
                Some(right) => combine(left, right)?,
                None => left,
            });
        }
    }
    Ok(items.pop())
}

/// The product in a balanced tree, which takes quasi-linear time for integers and polynomials.
pub fn balanced_product<T: Mul<Output = T>>(factors: impl IntoIterator<Item = T>) -> Option<T> {
    let Ok(product) =
        fold_balanced(factors.into_iter().collect(), |a, b| Ok::<_, Infallible>(a * b));
    product
}

/// The product of the factors, in quasi-linear time.
pub fn product(factors: impl IntoIterator<Item = Integer>) -> Integer {
    balanced_product(factors).unwrap_or_else(|| Integer::from(1))
}
