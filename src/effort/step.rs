//! The steps of the certified solvers, by name.

macro_rules! steps {
    ($($step:ident $name:literal)+) => {
        /// `docs/command-line.md` says what each does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Step {
            $($step,)+
        }

        /// In the order in which they meet a box.
        pub(super) const NAMES: &[&str] = &[$($name,)+];
    };
}

steps! {
    Blocks "blocks"
    Direct "direct"
    Lifting "lifting"
    Hc4 "hc4"
    Evaluation "evaluation"
    Tails "tails"
    Groebner "groebner"
    Tearing "tearing"
    Bernstein "bernstein"
    Algebra "algebra"
    Stationary "stationary"
    Monotonicity "monotonicity"
    Lagrangian "lagrangian"
    Relaxation "relaxation"
    Newton "newton"
    Poles "poles"
    Shaving "shaving"
    Stages "stages"
    Tiles "tiles"
    Valleys "valleys"
    Hulls "hulls"
    Leading "leading"
    Logic "logic"
    Inheritance "inheritance"
    LocalSearch "local_search"
    LeastSquares "least_squares"
    Outer "outer"
    Rise "rise"
    Tightening "tightening"
    GuidedSearch "guided_search"
    Proof "proof"
    Edges "edges"
    Trivial "trivial"
    Continuum "continuum"
    Futility "futility"
    Finer "finer"
    Cut "cut"
    Constants "constants"
    Degree "degree"
}

impl Step {
    /// No search can do without these.
    pub(super) const ESSENTIAL: [Self; 4] = [Self::Evaluation, Self::Logic, Self::Proof, Self::Cut];

    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }
}
