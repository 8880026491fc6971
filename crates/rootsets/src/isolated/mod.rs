//! Simple roots of any valuation in the field of fractions of a local ring, each named by as many
//! digits as isolate it.

mod place;
mod siblings;
#[cfg(feature = "serde")]
mod stored;

#[cfg(feature = "serde")]
pub use self::stored::StoredPlace;
pub use self::{
    place::Place,
    siblings::{Scalable, Siblings},
};
