//! What every layer speaks in: errors, limits, progress, threads, and small helpers on integers.

mod bounds;
mod budget;
mod equality;
mod error;
mod integer;
mod limit;
mod machine;
mod operand;
mod operators;
mod output;
mod pairs;
pub mod parallel;
mod parse_error;
mod power;
mod prime;
mod progress;
mod random;
#[cfg(feature = "serde")]
mod stored;
mod valuation;
mod windows;

#[cfg(feature = "serde")]
pub use self::stored::{Number, require};
pub use self::{
    bounds::{bounded, bounded_pairs, check_bits, check_list, collect_with_exponents, within},
    budget::Budget,
    error::{Error, Result, expect_same_prime},
    integer::{
        balanced_product, bits, common_divisor, compare_from_lowest_digit, digits, fold_balanced,
        log2, longest, product, remove_factor, shared_digits, trailing_zeros,
    },
    limit::Limit,
    machine::fit,
    operand::{Operand, Role, WithIntegers},
    operators::or_panic,
    output::{Brief, grouped, write_joined, write_sign, write_term},
    pairs::Pairs,
    parse_error::ParseError,
    power::repeated_squaring,
    prime::Prime,
    progress::{Progress, Stage, checkpoint, monitor, unobserved},
    random::Random,
    valuation::Valuation,
    windows::Windows,
};
