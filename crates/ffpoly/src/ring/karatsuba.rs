//! Karatsuba's product, on lists of coefficients or of packed words.

/// The operations at the bottom of the recursion.
pub trait Base {
    type Item: Clone + Default;

    /// Lists shorter than this, which is at least 2, go to the schoolbook product.
    fn threshold(&self) -> usize;
    fn add_schoolbook(&self, out: &mut [Self::Item], a: &[Self::Item], b: &[Self::Item]);
    fn add_to(&self, out: &mut [Self::Item], a: &[Self::Item]);
    fn subtract_from(&self, out: &mut [Self::Item], a: &[Self::Item]);
}

/// The product, in a list as long as both factors together.
#[inline]
pub fn multiply<B: Base>(base: &B, a: &[B::Item], b: &[B::Item]) -> Vec<B::Item> {
    let mut out = Vec::with_capacity(a.len() + b.len());
    out.resize(a.len() + b.len(), B::Item::default());
    if a.len().min(b.len()) < base.threshold() {
        base.add_schoolbook(&mut out, a, b);
    } else {
        let longest = a.len().max(b.len());
        let room = 2 * longest + 2 * longest.ilog2() as usize + 2;
        add_product(base, &mut out, a, b, &mut vec![B::Item::default(); room]);
    }
    out
}

fn add_product<B: Base>(
    base: &B,
    out: &mut [B::Item],
    a: &[B::Item],
    b: &[B::Item],
    scratch: &mut [B::Item],
) {
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if b.len() < base.threshold() {
        return base.add_schoolbook(&mut out[..a.len() + b.len()], a, b);
    }
    let half = a.len().div_ceil(2);
    let (a_low, a_high) = a.split_at(half);
    if b.len() <= half {
        add_product(base, out, a_low, b, scratch);
        return add_product(base, &mut out[half..], a_high, b, scratch);
    }
    let (b_low, b_high) = b.split_at(half);
    let (work, scratch) = scratch.split_at_mut(2 * half);
    for (a, b, place) in [(a_low, b_low, 0), (a_high, b_high, 2 * half)] {
        let product = &mut work[..a.len() + b.len()];
        product.fill(B::Item::default());
        add_product(base, product, a, b, scratch);
        base.add_to(&mut out[place..], product);
        base.subtract_from(&mut out[half..], product);
    }
    let (a_sum, b_sum) = work.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a_low, a_high), (&mut *b_sum, b_low, b_high)] {
        sum.clone_from_slice(low);
        base.add_to(sum, high);
    }
    add_product(base, &mut out[half..], a_sum, b_sum, scratch);
}
