//! The methods that fields, residue rings and Galois rings have alike, written once.
//!
//! They are macros, so that each type has them as its own, with its own documentation and no trait
//! to import. A ring type has `polys`, `wrap` and `expect`. Its elements and polynomials are structs
//! of the ring and a `value`.

mod division;
mod elements;
mod points;
mod polynomials;
mod reading;
pub mod text;

pub(super) use self::{
    division::division_by_units, elements::elements, points::through_points,
    polynomials::polynomials, reading::evaluation, text::polynomials_in_t,
};

/// A doctest in which `ring` is the ring that `$make` builds, and `poly` reads a polynomial over it.
macro_rules! example {
    ($Poly:ident, $make:literal, $($line:expr),+) => {
        concat!(
            "\n```\n# use ffpoly::*;\nlet ring = ", $make, "?;\n",
            "let poly = |text| ", stringify!($Poly), "::parse(&ring, text);\n",
            $($line, "\n",)+
            "# Ok::<(), Error>(())\n```"
        )
    };
}

/// The section on errors, which starts with the variant of `Error` for mixed rings.
macro_rules! errors {
    ($mixed:ident $(, $more:literal)?) => {
        concat!(
            "\n# Errors\n\n[`", stringify!($mixed), "`](crate::Error::", stringify!($mixed), ")",
            $($more,)? "."
        )
    };
}

pub(super) use {errors, example};
