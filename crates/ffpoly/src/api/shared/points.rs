//! Polynomials by their roots and values.

/// Defines `from_roots`, `interpolate` and `taylor_shift`. `$clash` is the variant of `Error` for a
/// point whose difference from another is not a unit.
macro_rules! through_points {
    (
        $Poly:ident over $ring:ident: $Ring:ident = $make:literal,
        $Into:ident::$into:ident, $mixed:ident, $clash:ident
    ) => {
        const _: () = {
            use $crate::{
                algorithm::{multipoint, substitution::taylor_shift},
                api::{
                    error::{Error, Result},
                    shared::{errors, example},
                },
                coefficient::slot,
            };

            impl $Poly {
                /// The product of x − a over d roots a, in O(M(d)·log d).
                #[doc = errors!($mixed, ", or a limit on the degree")]
                #[doc = example!($Poly, $make, concat!(
                    "assert_eq!(", stringify!($Poly), "::from_roots(&ring, [2, -2])?, poly(\"x^2 - 4\")?);"
                ))]
                #[doc(alias("polfromroots", "BuildFromRoots"))]
                pub fn from_roots($ring: &$Ring, roots: impl IntoIterator<Item: $Into>) -> Result<Self> {
                    let (polys, roots) = ($ring.polys(), $ring.list(roots)?);
                    polys.check_degree(roots.len() / polys.scalars().width())?;
                    Ok(Self::wrap($ring, multipoint::from_roots(polys, &roots)))
                }

                /// The polynomial of least degree through d points `(x, y)`, in O(M(d)·log d). The
                /// difference of any two x must have an inverse.
                #[doc = errors!($mixed, ", or a limit on the degree")]
                #[doc = concat!("[`", stringify!($clash), "`](crate::Error::", stringify!($clash), ")")]
                /// names a point whose difference from another has no inverse.
                #[doc = example!($Poly, $make, concat!(
                    "let f = ", stringify!($Poly), "::interpolate(&ring, [(0, 1), (1, 2), (2, 5)])?;"
                ), r#"assert_eq!(f, poly("x^2 + 1")?);"#)]
                #[doc(alias("polinterpolate", "lagrange_polynomial"))]
                pub fn interpolate(
                    $ring: &$Ring,
                    points: impl IntoIterator<Item = (impl $Into, impl $Into)>,
                ) -> Result<Self> {
                    let (polys, mut ys) = ($ring.polys(), Vec::new());
                    let xs = $ring.list(points.into_iter().map(|(x, y)| {
                        ys.push(y);
                        x
                    }))?;
                    let point = |i| $ring.wrap(slot(&xs, polys.scalars().width(), i).into());
                    let found = multipoint::interpolate(polys, &xs, &$ring.list(ys)?)?;
                    Ok(Self::wrap($ring, found.map_err(|i| Error::$clash(point(i)))?))
                }

                /// The polynomial f(x + a), in O(M(d)·log d) for degree d, in every characteristic.
                #[doc = errors!($mixed)]
                #[doc = example!($Poly, $make,
                    r#"assert_eq!(poly("x^2")?.taylor_shift(3)?, poly("x^2 + 6x + 9")?);"#
                )]
                pub fn taylor_shift(&self, a: impl $Into) -> Result<Self> {
                    let (polys, a) = (self.$ring.polys(), a.$into(&self.$ring)?);
                    Ok(self.sibling(taylor_shift(polys, &self.value, &a.value, self.value.len())))
                }
            }
        };
    };
}

pub(in crate::api) use through_points;
