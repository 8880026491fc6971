//! Conversions between [`Integer`] and the big integers of [`num_bigint`], in linear time.
//!
//! Rust lets only their own crates implement `From` between those types, so import these traits.
//!
//! ```
//! use padic_core::bigint::{ToBig, ToInteger, num_bigint::BigInt};
//!
//! let f: padic_core::IntPoly = "x^2 - 1".parse()?;
//! let x = BigInt::from(10).pow(30);
//! assert_eq!(f.evaluate(x.to_integer())?.to_bigint(), &x * &x - 1);
//! # Ok::<(), padic_core::Error>(())
//! ```

pub use num_bigint;
use num_bigint::{BigInt, BigUint, Sign};
use rug::{Integer, integer::Order};

/// A number of `num_bigint`, on its way into this library.
pub trait ToInteger {
    /// The same number.
    fn to_integer(&self) -> Integer;
}

impl ToInteger for BigUint {
    fn to_integer(&self) -> Integer {
        Integer::from_digits(&self.to_u64_digits(), Order::Lsf)
    }
}

impl ToInteger for BigInt {
    fn to_integer(&self) -> Integer {
        let magnitude = self.magnitude().to_integer();
        if self.sign() == Sign::Minus { -magnitude } else { magnitude }
    }
}

/// An [`Integer`], on its way out of this library.
pub trait ToBig {
    /// The same number.
    fn to_bigint(&self) -> BigInt;

    /// The same number, unless it is negative.
    fn to_biguint(&self) -> Option<BigUint>;
}

impl ToBig for Integer {
    fn to_bigint(&self) -> BigInt {
        let sign = if self.is_negative() { Sign::Minus } else { Sign::Plus };
        BigInt::new(sign, self.to_digits(Order::Lsf))
    }

    fn to_biguint(&self) -> Option<BigUint> {
        (!self.is_negative()).then(|| self.to_bigint().into_parts().1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_keep_the_decimal_digits() {
        let edges = [0u32, 1, 31, 32, 63, 64, 128, 1000].map(|bits| Integer::from(1) << bits);
        let near = |edge: &Integer| [-1, 0, 12345].map(|step| Integer::from(edge + step));
        for n in edges.iter().flat_map(near).flat_map(|n| [-n.clone(), n]) {
            let (signed, unsigned) = (n.to_bigint(), n.to_biguint());
            assert_eq!(Ok(&signed), n.to_string().parse().as_ref());
            assert_eq!(unsigned, n.to_string().parse().ok());
            assert_eq!(signed.to_integer(), n);
            assert!(unsigned.is_none_or(|unsigned| unsigned.to_integer() == n));
        }
    }
}
