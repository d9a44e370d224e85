//! Methods of [`System`](super::System) for a wrapper that leaves them to its field `system`.

/// The sizes, and the simplification procedure.
macro_rules! sizes_and_simplification {
    () => {
        fn variables(&self) -> usize {
            self.system.variables()
        }

        fn functions(&self) -> usize {
            self.system.functions()
        }

        fn has_simplification(&self) -> bool {
            self.system.has_simplification()
        }

        fn simplify(&mut self, x: &mut [Interval]) -> Result<Narrowing> {
            self.system.simplify(x)
        }
    };
}

/// The derivatives that do not depend on `columns`.
macro_rules! dense_derivatives {
    () => {
        fn partial(&mut self, row: usize, column: usize, x: &[Interval]) -> Result<(Interval, Regularity)> {
            self.system.partial(row, column, x)
        }

        fn jacobian(&mut self, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
            self.system.jacobian(x, entries)
        }

        fn hessian(&mut self, row: usize, x: &[Interval], entries: &mut [Interval]) -> Result<Regularity> {
            self.system.hessian(row, x, entries)
        }
    };
}

pub(crate) use {dense_derivatives, sizes_and_simplification};
