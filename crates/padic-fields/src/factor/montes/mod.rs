//! The Okutsu–Montes algorithm, for the factors over Q_p that share one irreducible factor modulo p.
//!
//! A *key* φ is a monic polynomial that is close to some of the factors. The Newton polygon of f in
//! powers of φ sorts their roots θ by the valuation of φ(θ), and the *residual polynomial* of an
//! edge sorts them by its leading digit. Each factor of that gives a closer key, until a key is close
//! to one factor alone. Newton's method takes it from there.
//!
//! A polynomial modulo p^k stands for the one over Z with the same residues. The *value* of a
//! polynomial a is the valuation of a(θ), times the ramification index so far, which makes it an
//! integer.

mod key;
mod lifting;
mod polygon;
mod reciprocal;
mod residues;
mod rings;
mod separation;
mod tree;
mod valuation;

pub use self::{
    lifting::lift,
    rings::{Rings, Source},
    separation::Separation,
    tree::{Extent, Leaf, Tree},
};
