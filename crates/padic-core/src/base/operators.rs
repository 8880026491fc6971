//! Operators for owned and borrowed operands, from one method on references.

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

/// Turns the error of an operator's checked twin into the operator's documented panic.
#[track_caller]
pub fn or_panic<T>(result: Result<T, impl std::fmt::Display>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
