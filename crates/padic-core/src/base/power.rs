//! Powers in any ring whose products can be refused.

use rug::Integer;

use super::{
    error::Error,
    progress::{Stage, checkpoint},
};

/// The power with a positive exponent, by squaring from its highest bit. Progress is reported before
/// the square of each power that `is_long`.
pub fn repeated_squaring<T: Clone, E: From<Error>>(
    base: &T,
    exponent: &Integer,
    is_long: impl Fn(&T) -> bool,
    mut multiply: impl FnMut(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    let (mut power, steps) = (base.clone(), exponent.significant_bits() - 1);
    for (done, bit) in (0..steps).rev().enumerate() {
        if is_long(&power) {
            checkpoint(Stage::Powering, done, steps as usize)?;
        }
        power = multiply(&power, &power)?;
        if exponent.get_bit(bit) {
            power = multiply(&power, base)?;
        }
    }
    Ok(power)
}
