//! What is known of a factor without its digits.

use std::fmt;

/// The degree, ramification index, residue degree and multiplicity of a factor over Q_p.
///
/// Shapes are ordered by degree, then multiplicity, then ramification index.
///
/// ```
/// # use padic_core::Prime;
/// let shapes = padic_fields::padic_shape(&"(x^4 + 36)^3".parse()?, &Prime::new(3)?)?;
/// assert_eq!((shapes[0].ramification_index(), shapes[0].residue_degree()), (2, 2));
/// assert_eq!(shapes[0].to_string(), "(e = 2, f = 2)^3");
/// # Ok::<(), padic_fields::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactorShape {
    pub(super) degree: usize,
    pub(super) multiplicity: u64,
    pub(super) ramification_index: usize,
}

impl FactorShape {
    pub(crate) fn linear(multiplicity: u64) -> Self {
        Self { degree: 1, multiplicity, ramification_index: 1 }
    }

    /// The factor's degree, e·f.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// How often the factor divides the polynomial.
    pub fn multiplicity(&self) -> u64 {
        self.multiplicity
    }

    /// The e of the field that a root generates: its valuations are the multiples of 1/e.
    pub fn ramification_index(&self) -> usize {
        self.ramification_index
    }

    /// The f of that field: its residue field is GF(p^f).
    #[doc(alias = "inertia_degree")]
    pub fn residue_degree(&self) -> usize {
        self.degree / self.ramification_index
    }
}

impl fmt::Display for FactorShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "(e = {}, f = {})", self.ramification_index, self.residue_degree())?;
        if self.multiplicity > 1 { write!(f, "^{}", self.multiplicity) } else { Ok(()) }
    }
}

impl fmt::Debug for FactorShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FactorShape{self}")
    }
}
