//! Products of packed polynomials over GF(2), eight words at a time.

use super::*;
use crate::kernel::Rows;

impl Detected {
    pub fn add_carryless_product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        simd!(add_product(&mut out[..a.len() + b.len()], a, b))
    }
}

avx512! {
    fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
        let rows = Rows::Shifts { offset: 0 };
        let mut previous_odd = splat(0);
        for (block, out) in out.chunks_mut(8).enumerate() {
            // Products of the odd words belong one word further up than their lanes.
            let (mut even, mut odd) = (splat(0), splat(0));
            for i in rows.meeting(8 * block..8 * block + 8, a.len(), b.len()) {
                let [words] = window(b, rows.index(i, 8 * block));
                even = _mm512_xor_si512(even, _mm512_clmulepi64_epi128::<0>(words, splat(a[i])));
                odd = _mm512_xor_si512(odd, _mm512_clmulepi64_epi128::<1>(words, splat(a[i])));
            }
            let sum = _mm512_xor_si512(even, _mm512_alignr_epi64::<7>(odd, previous_odd));
            store(out, _mm512_xor_si512(load(out), sum));
            previous_odd = odd;
        }
    }
}
