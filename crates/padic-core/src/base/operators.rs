//! Operators for owned and borrowed operands, for integers and for iterators, from one method on
//! references.

/// Implements a binary operator and its assigning form by `$function(&left, &right)`.
#[doc(hidden)]
#[macro_export]
macro_rules! binary_operator {
    ($type:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $function:expr) => {
        $crate::binary_operator!(@one $type, $type, $type, $op::$method, $function);
        $crate::binary_operator!(@one $type, $type, &$type, $op::$method, $function);
        $crate::binary_operator!(@one $type, &$type, $type, $op::$method, $function);
        $crate::binary_operator!(@one $type, &$type, &$type, $op::$method, $function);

        impl ::std::ops::$assign<&$type> for $type {
            fn $assign_method(&mut self, other: &$type) {
                *self = ::std::ops::$op::$method(&*self, other);
            }
        }

        impl ::std::ops::$assign for $type {
            fn $assign_method(&mut self, other: $type) {
                *self = ::std::ops::$op::$method(&*self, &other);
            }
        }
    };
    (@one $type:ty, $left:ty, $right:ty, $op:ident::$method:ident, $function:expr) => {
        impl ::std::ops::$op<$right> for $left {
            type Output = $type;

            fn $method(self, other: $right) -> $type {
                let function: fn(&$type, &$type) -> $type = $function;
                function(&self, &other)
            }
        }
    };
}

/// The same by `$function(&mut left, &right)`, which works in the place of an owned left operand. That
/// saves a clone of its ring, and often an allocation.
#[doc(hidden)]
#[macro_export]
macro_rules! in_place_operator {
    ($type:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident, $function:expr) => {
        impl ::std::ops::$assign<&$type> for $type {
            fn $assign_method(&mut self, other: &$type) {
                let function: fn(&mut $type, &$type) = $function;
                function(self, other);
            }
        }

        impl ::std::ops::$assign for $type {
            #[inline]
            fn $assign_method(&mut self, other: $type) {
                ::std::ops::$assign::$assign_method(self, &other);
            }
        }

        $crate::in_place_operator!(@with $type, $type, $op::$method, $assign::$assign_method);
        $crate::in_place_operator!(@with $type, &$type, $op::$method, $assign::$assign_method);
    };
    (@with $type:ty, $right:ty, $op:ident::$method:ident, $assign:ident::$assign_method:ident) => {
        impl ::std::ops::$op<$right> for $type {
            type Output = $type;

            #[inline]
            fn $method(mut self, other: $right) -> $type {
                ::std::ops::$assign::$assign_method(&mut self, other);
                self
            }
        }

        impl ::std::ops::$op<$right> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $right) -> $type {
                ::std::ops::$op::$method(self.clone(), other)
            }
        }
    };
}

/// Implements unary minus by `$function(&operand)`.
#[doc(hidden)]
#[macro_export]
macro_rules! negation {
    ($type:ty, $function:expr) => {
        impl ::std::ops::Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                let function: fn(&$type) -> $type = $function;
                function(self)
            }
        }

        impl ::std::ops::Neg for $type {
            type Output = $type;

            fn neg(self) -> $type {
                -&self
            }
        }
    };
}

/// Extends operators to each [`Operand`](crate::Operand) on the right, and to integers on the left.
/// The type implements `WithIntegers`.
///
/// With `borrowed`, an `&Integer` is an operand too. A type cannot gain that later: see
/// `docs/compatibility.md`.
#[doc(hidden)]
#[macro_export]
macro_rules! integer_operators {
    ($type:ty: right($($right:tt)+), left($($left:tt)+)) => {
        $($crate::integer_operators!(@name $right, right $type);)+
        // With a second machine type, `(2 * &a).pow(3)` would not know the type of its receiver.
        $($crate::integer_operators!(@name $left, left $type, i64);)+
        $($crate::integer_operators!(@name $left, left $type, $crate::Integer);)+
    };
    ($type:ty: right($($right:tt)+), left($($left:tt)+), borrowed) => {
        $crate::integer_operators!($type: right($($right)+), left($($left)+));
        $($crate::integer_operators!(@name $left, left $type, &$crate::Integer);)+

        impl $crate::Operand<$type> for &$crate::Integer {
            fn beside(n: Self, value: &$type, role: $crate::internal::base::Role) -> $type {
                $crate::Operand::beside(n.clone(), value, role)
            }
        }
    };
    (@name +, $($rest:tt)+) => {
        $crate::integer_operators!(@Add::add, AddAssign::add_assign, Term, $($rest)+);
    };
    (@name -, $($rest:tt)+) => {
        $crate::integer_operators!(@Sub::sub, SubAssign::sub_assign, Term, $($rest)+);
    };
    (@name *, $($rest:tt)+) => {
        $crate::integer_operators!(@Mul::mul, MulAssign::mul_assign, Factor, $($rest)+);
    };
    (@name /, $($rest:tt)+) => {
        $crate::integer_operators!(@Div::div, DivAssign::div_assign, Factor, $($rest)+);
    };
    (@$op:ident::$method:ident, $assign:ident::$assign_method:ident, $role:ident, right $type:ty) => {
        impl<R: $crate::Operand<$type>> ::std::ops::$op<R> for &$type {
            type Output = $type;

            fn $method(self, other: R) -> $type {
                let other = R::beside(other, self, $crate::internal::base::Role::$role);
                ::std::ops::$op::$method(self, &other)
            }
        }

        impl<R: $crate::Operand<$type>> ::std::ops::$op<R> for $type {
            type Output = $type;

            fn $method(self, other: R) -> $type {
                ::std::ops::$op::$method(&self, other)
            }
        }

        impl<R: $crate::Operand<$type>> ::std::ops::$assign<R> for $type {
            fn $assign_method(&mut self, other: R) {
                *self = ::std::ops::$op::$method(&*self, other);
            }
        }
    };
    (@$op:ident::$method:ident, $_a:ident::$_m:ident, $role:ident, left $type:ty, $left:ty) => {
        impl ::std::ops::$op<&$type> for $left {
            type Output = $type;

            #[inline]
            fn $method(self, other: &$type) -> $type {
                let role = $crate::internal::base::Role::$role;
                let image: $type = $crate::Operand::beside(self, other, role);
                ::std::ops::$op::$method(image, other)
            }
        }

        impl ::std::ops::$op<$type> for $left {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                ::std::ops::$op::$method(self, &other)
            }
        }
    };
}

/// Lets a `$coefficient` stand to the right of a polynomial, as the constant
/// `$constant(c, &polynomial)`.
///
/// With `owned`, the polynomial cannot be borrowed. That is for a type of coefficients that was
/// released first: see `docs/compatibility.md`.
#[doc(hidden)]
#[macro_export]
macro_rules! coefficient_operators {
    (owned $type:ty, $coefficient:ty, $constant:expr) => {
        $crate::coefficient_operators!(@Add::add, AddAssign::add_assign, $type, $coefficient, $constant);
        $crate::coefficient_operators!(@Sub::sub, SubAssign::sub_assign, $type, $coefficient, $constant);
        $crate::coefficient_operators!(@Mul::mul, MulAssign::mul_assign, $type, $coefficient, $constant);
        $crate::coefficient_operators!(@Div::div, DivAssign::div_assign, $type, $coefficient, $constant);
    };
    (@$op:ident::$method:ident, $assign:ident::$assign_method:ident, $type:ty, $right:ty, $constant:expr) => {
        impl ::std::ops::$op<$right> for $type {
            type Output = $type;

            #[inline]
            fn $method(mut self, c: $right) -> $type {
                ::std::ops::$assign::$assign_method(&mut self, c);
                self
            }
        }

        impl ::std::ops::$assign<$right> for $type {
            #[inline]
            fn $assign_method(&mut self, c: $right) {
                let constant: fn($right, &$type) -> $type = $constant;
                let constant = constant(c, self);
                ::std::ops::$assign::$assign_method(self, constant);
            }
        }
    };
    ($type:ty, $coefficient:ty, $constant:expr) => {
        impl $crate::Operand<$type> for $coefficient {
            fn beside(c: Self, value: &$type, _: $crate::internal::base::Role) -> $type {
                let constant: fn($coefficient, &$type) -> $type = $constant;
                constant(c, value)
            }
        }
    };
}

/// Implements `Sum` or `Product` of owned and borrowed values by `$function(iterator)`.
#[doc(hidden)]
#[macro_export]
macro_rules! iterated {
    ($type:ty => $output:ty, $trait:ident::$method:ident, $function:expr) => {
        impl ::std::iter::$trait<$type> for $output {
            fn $method<I: Iterator<Item = $type>>(values: I) -> Self {
                let function: fn(I) -> Self = $function;
                function(values)
            }
        }

        impl<'a> ::std::iter::$trait<&'a $type> for $output {
            fn $method<I: Iterator<Item = &'a $type>>(values: I) -> Self {
                values.cloned().$method()
            }
        }
    };
}

/// Implements both for a type whose 0 and 1 need a ring, so that an empty iterator gives `None`. The
/// product runs from the left unless `$product(iterator)` is given.
#[doc(hidden)]
#[macro_export]
macro_rules! sum_and_product {
    ($type:ty) => {
        $crate::sum_and_product!($type, |factors| factors.reduce(|a, b| a * b));
    };
    ($type:ty, $product:expr) => {
        $crate::iterated!($type => Option<$type>, Sum::sum, |terms| terms.reduce(|a, b| a + b));
        $crate::iterated!($type => Option<$type>, Product::product, $product);
    };
}

/// Turns the error of an operator's checked twin into the operator's documented panic.
#[track_caller]
pub fn or_panic<T>(result: Result<T, impl std::fmt::Display>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
