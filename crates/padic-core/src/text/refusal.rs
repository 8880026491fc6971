//! Errors on their way out of the parser and the evaluator.

use crate::{Error, ParseError};

/// Why a text has no value. It is small, since each level of a deep expression holds a few.
#[derive(Debug)]
pub enum Refusal {
    /// A fault of the text.
    Text {
        /// What is wrong.
        problem: String,
        /// Where it is. A ring leaves this to the evaluator, which knows it.
        offset: Option<usize>,
    },
    /// A limit, or a cancellation.
    Other(Box<Error>),
}

/// A result that may be a [`Refusal`].
pub type Outcome<T> = Result<T, Refusal>;

impl Refusal {
    /// A fault of the part that is being evaluated.
    pub fn new(problem: impl Into<String>) -> Self {
        Self::Text { problem: problem.into(), offset: None }
    }

    /// A fault at this many bytes into the text.
    pub fn at(offset: usize, problem: impl Into<String>) -> Self {
        Self::new(problem).placed(offset)
    }

    /// Gives a fault its place, unless it has one.
    pub(super) fn placed(mut self, place: usize) -> Self {
        if let Self::Text { offset, .. } = &mut self {
            offset.get_or_insert(place);
        }
        self
    }

    /// The error that the reader of `text` is shown.
    pub fn in_text(self, text: &str) -> Error {
        match self {
            Self::Text { problem, offset } => {
                ParseError::new(text, offset.unwrap_or(0), problem).into()
            }
            Self::Other(error) => *error,
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Other(Box::new(error))
    }
}

/// Lets `?` and `Refusal::from` take the calling crate's `Error`, as it comes up in an evaluation.
#[doc(hidden)]
#[macro_export]
macro_rules! refusals {
    () => {
        #[doc(hidden)]
        impl From<Error> for $crate::internal::text::Refusal {
            fn from(error: Error) -> Self {
                match error {
                    Error::Core(error) => error.into(),
                    other => Self::new(other.to_string()),
                }
            }
        }
    };
}
