//! The operator traits, for types whose operands and result are alike.

/// Implements an operator from an expression in its one or two operands.
macro_rules! operator {
    ($type:ty: $trait:ident $method:ident |$left:ident $(, $right:ident)?| $body:expr) => {
        impl std::ops::$trait for $type {
            type Output = Self;

            #[inline(always)]
            fn $method(self $(, $right: Self)?) -> Self {
                let $left = self;
                $body
            }
        }
    };
}
pub(super) use operator;
