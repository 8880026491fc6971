//! Exact elements of Z\[t\]/F, which belong to no precision.

use rug::Integer;

/// The integer coefficients of 1, t, …, t^(m−1), without the zeros at the end.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coordinates(Vec<Integer>);

impl Coordinates {
    /// From at most m coefficients, the constant first.
    pub fn new(mut coefficients: Vec<Integer>) -> Self {
        while coefficients.pop_if(|c| c.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub fn as_slice(&self) -> &[Integer] {
        &self.0
    }

    /// All m coefficients.
    pub fn padded(&self, degree: usize) -> Vec<Integer> {
        self.clone().into_padded(degree)
    }

    pub fn into_padded(mut self, degree: usize) -> Vec<Integer> {
        self.0.resize(degree, Integer::new());
        self.0
    }

    /// Changes each coefficient, by a function that fixes 0.
    #[must_use]
    pub fn map(self, change: impl FnMut(Integer) -> Integer) -> Self {
        Self::new(self.0.into_iter().map(change).collect())
    }
}
