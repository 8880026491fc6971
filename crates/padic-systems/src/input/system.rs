//! The public system of equations.

use std::{collections::HashMap, fmt, str::FromStr};

use padic_core::internal::{
    base::bounded,
    poly::IntegersModulo,
    text::{Statements, Variables},
};
use rug::Integer;

use super::{
    arithmetic::Union,
    polynomial::IntMultiPoly,
    reading::Reader,
    writing::{write_declaration, write_equations},
};
use crate::{Error, Result, multi::MultiPoly};

/// Polynomial equations f = 0 with integer coefficients, and the order of their variables, which is
/// the order of the coordinates in every solution.
///
/// There may be no equations, and variables that no equation uses. A system has no modulus:
/// [`Congruences`](crate::Congruences) reads a text that names one.
///
/// ```
/// use padic_systems::System;
///
/// let system: System = "x^2 + y^2 = 1, xy = 2z".parse()?;
/// assert_eq!(system.variables(), ["x", "y", "z"]);
/// assert_eq!(system.to_string(), "[x^2 + y^2 - 1 = 0, x*y - 2*z = 0]");
/// assert!(system.is_solution(&[4.into(), 3.into(), 6.into()], 8)?);
/// # Ok::<(), padic_systems::Error>(())
/// ```
///
/// # Text
///
/// Each side of an equation is [polynomial text](padic_core::IntPoly#text) in any number of
/// variables. With one side only, the other is 0.
///
/// | Piece | Forms |
/// | --- | --- |
/// | Between equations | `,`, `;`, `&&`, `and`, `∧`, LaTeX's `\\`, a line break |
/// | Around the list | Nothing, `[…]`, `{…}`, `(…)`, `\begin{cases}…\end{cases}` |
/// | The variables | `x + y = 1 for y, x, z` |
/// | Calls | `Solve[{…}, {x, y}]`, `solve([…], x, y)`, `Ideal (…) of Multivariate Polynomial Ring in …` |
/// | Dropped | `eqs =` before a list; `f :=` or `f(x, y) =` before a polynomial; `#` and the rest of its line |
///
/// An equation goes on past a line break next to an operator. Where a line might either start an
/// equation or continue one, the error says so. `Display` writes text that reads back to an equal
/// system.
///
/// # Names
///
/// A name is letters and then perhaps an index: `x`, `x1`, `x_2`, `price`. Each has one spelling, so
/// `θ` is `theta`, and `x₂`, `x_{2}`, `x[2]` and `x(2)` are `x_2`. The words `mod`, `and` and `for`
/// are not names.
///
/// Where the variables are given, a word that is made of them is their product, as in `ad - bc` and
/// `x1x2`, and any other name is an error. Otherwise they are found in the text and sorted, with `x2`
/// before `x10`. A word is then a product if each letter is x, y, z or w or stands alone elsewhere, or
/// if each has an index. Other words are names, except those such as `ab`, which are refused as unclear.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct System {
    variables: Vec<String>,
    polys: Vec<MultiPoly>,
}

impl System {
    /// The equations f = 0, in the variables that occur, sorted with `x2` before `x10`. It takes a
    /// sort of the terms.
    ///
    /// # Errors
    ///
    /// A limit on the list.
    ///
    /// ```
    /// # use padic_systems::{IntMultiPoly, System};
    /// let f: IntMultiPoly = "y^2 - x^3 - x^2".parse()?;
    /// let singular_points = System::new([f.derivative("x"), f.derivative("y"), f])?;
    /// assert_eq!(singular_points.equations().len(), 3);
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn new(equations: impl IntoIterator<Item = IntMultiPoly>) -> Result<Self> {
        let equations = listed(equations)?;
        Self::in_order(Union::of(&equations).0.into_iter().map(Into::into).collect(), &equations)
    }

    /// The same in these variables, in this order.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownVariable`], [`Parse`](padic_core::Error::Parse) for a bad or repeated name, or
    /// a limit on the list.
    pub fn with_variables(
        equations: impl IntoIterator<Item = IntMultiPoly>,
        variables: &[impl AsRef<str>],
    ) -> Result<Self> {
        Self::in_order(Variables::new(variables)?.into_spellings(), &listed(equations)?)
    }

    fn in_order(variables: Vec<String>, equations: &[IntMultiPoly]) -> Result<Self> {
        let places: HashMap<_, _> = variables.iter().map(String::as_str).zip(0..).collect();
        let numbered = equations.iter().map(|f| f.numbered(|name| places.get(name).copied()));
        Ok(Self { polys: numbered.collect::<Result<_>>()?, variables })
    }

    /// Reads [text](System#text) in these variables and no others. The cost is that of expanding its
    /// products and powers.
    ///
    /// # Errors
    ///
    /// [`Parse`](padic_core::Error::Parse), with the place of an unknown name or of any other fault; or
    /// a limit.
    ///
    /// ```
    /// # use padic_systems::System;
    /// let system = System::parse_named("xy = zw", &["x", "y", "z", "w"])?;
    /// assert_eq!(system.to_string(), "[x*y - z*w = 0] for x, y, z, w");
    /// assert!(System::parse_named("x + t = 1", &["x", "y"]).is_err());
    /// # Ok::<(), padic_systems::Error>(())
    /// ```
    pub fn parse_named(text: &str, variables: &[impl AsRef<str>]) -> Result<Self> {
        Self::parse_equations(&[text], variables)
    }

    /// The same from several texts, of which each is usually one equation.
    ///
    /// # Errors
    ///
    /// Those of [`parse_named`](Self::parse_named), for the first text that has one.
    pub fn parse_equations(
        texts: &[impl AsRef<str>],
        variables: &[impl AsRef<str>],
    ) -> Result<Self> {
        let variables = Variables::new(variables)?;
        let (mut reader, mut polys) = (Reader::default(), Vec::new());
        for text in texts {
            polys.extend(reader.equations(&Statements::parse(text.as_ref(), Some(&variables))?)?);
        }
        Ok(Self::numbered(variables, polys))
    }

    /// From polynomials whose variables are places in the list.
    pub(super) fn numbered(variables: Variables, polys: Vec<MultiPoly>) -> Self {
        Self { variables: variables.into_spellings(), polys }
    }

    /// The variables, in the order of a solution's coordinates.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The left side minus the right of each equation. Each is built when it is asked for.
    pub fn equations(&self) -> impl ExactSizeIterator<Item = IntMultiPoly> + Clone {
        self.polys.iter().map(|poly| IntMultiPoly::named(poly, &self.variables))
    }

    /// The same, with each variable numbered by its place.
    pub(crate) fn polys(&self) -> &[MultiPoly] {
        &self.polys
    }

    /// Whether a point satisfies every equation modulo n, by one evaluation of each.
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`], or [`NotPositive`](padic_core::Error::NotPositive) or a limit for n.
    pub fn is_solution(&self, point: &[Integer], n: impl Into<Integer>) -> Result<bool> {
        let n = n.into();
        IntegersModulo::new(&n)?;
        Error::check_length(self.variables.len(), point.len())?;
        let point = Vec::from_iter(point.iter().map(|x| Integer::from(x % &n)));
        Ok(self.polys.iter().all(|f| f.evaluate_mod(&point, &n).is_zero()))
    }
}

fn listed(equations: impl IntoIterator<Item = IntMultiPoly>) -> Result<Vec<IntMultiPoly>> {
    Ok(bounded(equations, |f| 8 * f.poly().footprint()).collect::<Result<_, _>>()?)
}

/// Reads the [text forms](System#text) above.
impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let statements = Statements::parse(text, None)?;
        let polys = Reader::default().equations(&statements)?;
        Ok(Self::numbered(statements.variables.into_owned(), polys))
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_equations(f, &self.polys, &self.variables, '=')?;
        write_declaration(f, &self.polys, &self.variables)
    }
}

padic_core::debug_as_display!(System);
