//! The periods of CRC polynomials.
//!
//! A CRC detects every error of two bits in a frame, checksum included, no longer than its period.

use primepower::{Field, Poly, Result};

/// Bit i is the coefficient of x^i, the leading one included.
const CRCS: [(&str, u64); 4] = [
    ("CRC-8/SMBUS", 0x107),
    ("CRC-15/CAN", 0xc599),
    ("CRC-16/XMODEM", 0x1_1021),
    ("CRC-24/OPENPGP", 0x186_4cfb),
];

fn main() -> Result<()> {
    let field = Field::prime(2)?;
    for (name, bits) in CRCS {
        let generator = Poly::new(&field, (0..=bits.ilog2()).map(|i| (bits >> i) & 1))?;
        let period = generator.order()?;
        println!("{name} has period {period}\n  {}", generator.factor()?);
        assert_eq!(period, steps_to_repeat(bits));
    }
    Ok(())
}

/// Clocks the shift register until it is back at its first state.
fn steps_to_repeat(bits: u64) -> u64 {
    let (mut state, mut steps) = (1, 0);
    loop {
        state <<= 1;
        if state >> bits.ilog2() == 1 {
            state ^= bits;
        }
        steps += 1;
        if state == 1 {
            return steps;
        }
    }
}
