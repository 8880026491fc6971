//! The choice of representation for a field.

use padic_core::{
    Prime,
    internal::{Big, Limbs, Word},
};

use crate::{
    kernel::Isa,
    ring::{Dense, Packed},
};

#[derive(Debug)]
pub enum Backend {
    Two(Packed),
    Word(Dense<Word>),
    Limbs2(Dense<Limbs<2>>),
    Limbs4(Dense<Limbs<4>>),
    Limbs8(Box<Dense<Limbs<8>>>),
    Big(Dense<Big>),
}

impl Backend {
    pub fn prime(p: &Prime) -> Self {
        let (p, isa) = (p.value(), Isa::chosen());
        match p.to_u64() {
            Some(2) => Self::Two(Packed::new(isa)),
            Some(p) => Self::Word(Dense::over_field(Word::new(p), isa)),
            None => (Limbs::new(p).map(|k| Self::Limbs2(Dense::over_field(k, isa))))
                .or_else(|| Limbs::new(p).map(|k| Self::Limbs4(Dense::over_field(k, isa))))
                .or_else(|| Limbs::new(p).map(|k| Self::Limbs8(Dense::over_field(k, isa).into())))
                .unwrap_or_else(|| Self::Big(Dense::over_field(Big::new(p.clone()), isa))),
        }
    }
}

/// Evaluates `$body` with `$ring` bound to the field's ring of polynomials.
macro_rules! with_ring {
    ($field:expr, |$ring:ident| $body:expr) => {{
        use $crate::api::backend::Backend;
        match $field.backend() {
            Backend::Two($ring) => $body,
            Backend::Word($ring) => $body,
            Backend::Limbs2($ring) => $body,
            Backend::Limbs4($ring) => $body,
            Backend::Limbs8(boxed) => {
                let $ring = &**boxed;
                $body
            }
            Backend::Big($ring) => $body,
        }
    }};
}
pub(super) use with_ring;
