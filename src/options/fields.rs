//! Every field, declared once. The struct, its C twin, access by name, validation and `docs/options.md`
//! all come from this list. Compiled programs depend on its order: **add fields only at the end.**

use std::cell::Cell;
use std::ffi::CStr;

use super::valid::{ANY, FLAG, OUTPUT, POSITIVE, at_least, between, one_of};
use super::{Array, Field, Int, Ints, Range, Ranges, Real, Reals, Slot, Text};
use crate::error::{Fault, Result};
use crate::interval::Interval;

const fn c_text(text: &'static str) -> &'static CStr {
    match CStr::from_bytes_with_nul(text.trim_ascii_start().as_bytes()) {
        Ok(text) => text,
        Err(_) => panic!("a zero byte inside a field's name or help"),
    }
}

/// Each entry is `topic name: type = default, valid values;`. Arrays and text start empty.
macro_rules! fields {
    (@start) => { Array::empty() };
    (@start $default:expr) => { Cell::new($default) };
    (@differs $type:ident $field:expr) => { Slot::$type(&$field).is_filled() };
    (@differs $type:ident $field:expr, $default:expr) => { $field.get() != $default };
    ($($(#[doc = $help:literal])+ $topic:ident $name:ident: $type:ident $(= $default:expr)?, $valid:expr;)+) => {
        /// The options of the solvers, reached by name. `docs/options.md` lists them.
        #[derive(Debug)]
        #[repr(C)]
        #[allow(non_snake_case, reason = "the names are those of ALIAS")]
        pub struct Options {
            $($(#[doc = $help])+ pub(crate) $name: $type,)+
        }

        impl Default for Options {
            fn default() -> Self {
                Self { $($name: fields!(@start $($default)?),)+ }
            }
        }

        // Every search calls these, and a loop over `FIELDS` would be a large part of a small one.
        impl Options {
            /// Checks what C code may have assigned directly.
            pub(crate) fn validate(&self) -> Result<()> {
                $(Slot::$type(&self.$name).check(stringify!($name), const { $valid })?;)+
                Ok(())
            }

            /// The names of the fields, other than outputs, that are not at their defaults.
            pub(super) fn changed(&self) -> Vec<&'static str> {
                let mut names = Vec::new();
                $(if !const { $valid }.is_output() && fields!(@differs $type self.$name $(, $default)?) {
                    names.push(stringify!($name));
                })+
                names
            }
        }

        pub(crate) static FIELDS: &[Field] = &[$(Field {
            name: stringify!($name),
            c_name: c_text(concat!(stringify!($name), "\0")),
            help: c_text(concat!($($help,)+ "\0")),
            valid: $valid,
            slot: |options| Slot::$type(&options.$name),
        },)+];

        /// The heading under which each field is documented.
        #[cfg(test)]
        pub(super) static TOPICS: &[&str] = &[$(stringify!($topic),)+];
    };
}

fields! {
    /// The domain, which is the box to search. It has one range for each variable.
    Problem ALIAS_Init_Domain: Ranges, ANY;
    /// What is asked of each function f: 0 for f = 0, 1 for f >= 0, -1 for f <= 0, -2 to minimise f, 2 to maximise it,
    /// or 10 to do both. If the array is empty, every function is an equation.
    Problem ALIAS_Type_Eq: Ints, one_of(&[-2, -1, 0, 1, 2, 10]).or(Fault::FunctionType);
    /// If positive, the ALIAS solvers start from this many boxes of `ALIAS_Initial_Box` instead of the domain.
    Problem ALIAS_Initial_Box_Number: Int = 0, at_least(0);
    /// The starting boxes for `ALIAS_Initial_Box_Number`, one after another.
    Problem ALIAS_Initial_Box: Ranges, ANY;
    /// 1 tells the ALIAS solvers that the functions have interval coefficients. They then try no proofs, and accept a
    /// box only if the inequalities hold on all of it.
    Problem ALIAS_Func_Has_Interval: Int = 0, FLAG;
    /// The number of functions that are equations, as counted by the ALIAS solvers.
    Problem ALIAS_Pure_Equation: Int = 0, OUTPUT;

    /// The ALIAS solvers do not split a box that is no wider than this. Unless it is ruled out, it counts as a
    /// solution.
    Solutions epsilon: Real = 1e-6, at_least(0);
    /// The ALIAS solvers count a constraint as satisfied if its enclosure contains 0 and is no wider than this. In
    /// their optimisers, a point may miss an equation by this much.
    Solutions epsilonf: Real = 1e-6, at_least(0);
    /// Two solutions are merged if their centres are within this distance in every coordinate. A positive value can
    /// drop the box that holds a root.
    Solutions Dist: Real = 0.0, at_least(0);
    /// 1 stops the search at the first solution, and 2 stops it after `Nb` solutions. Any other value finds them all.
    Solutions Stop: Int = 0, ANY;
    /// The number of solutions wanted when `Stop` is 2.
    Solutions Nb: Int = 1, ANY;
    /// The number of solutions found so far.
    Solutions ALIAS_Nb_Solution: Int = 0, OUTPUT;
    /// 1 is for solutions that fill a region. The solver then returns no solutions, but writes the boxes on which all
    /// the constraints hold to `ALIAS_ND_File`.
    Solutions ALIAS_ND: Int = 0, FLAG;
    /// The name of the file that `ALIAS_ND` writes. An existing file is overwritten.
    Solutions ALIAS_ND_File: Text, ANY;
    /// The total volume of the boxes written to `ALIAS_ND_File`.
    Solutions ALIAS_Volume_In: Real = 0.0, OUTPUT;
    /// The total volume of the boxes that a search with `ALIAS_ND` left undecided.
    Solutions ALIAS_Volume_Neglected: Real = 0.0, OUTPUT;

    /// How boxes are ranked: 0 by the largest magnitude of a function on the box, or 1 by that at its centre. In an
    /// optimisation, 3 puts feasible boxes first.
    Search Order: Int = 0, one_of(&[0, 1, 3]).or(Fault::Order);
    /// The largest number of boxes that may be pending. Its sign is ignored. Memory is used only for the boxes that
    /// really are pending.
    Search M: Int = 1_000_000, ANY;
    /// How many of a box's best children are searched next, while the others wait at the end of the list. 0 acts as 1.
    /// A large value gives a depth-first search.
    Search Reverse_Storage: Int = 0, at_least(0);
    /// If this is above 1, then once more boxes than this are pending, `Reverse_Storage` is set to the number of
    /// variables plus 1.
    Search Switch_Reverse_Storage: Int = -1, ANY;
    /// Unless this is 0, the solver makes room in a full list by dropping the boxes whose children would all be ruled
    /// out.
    Search Enable_Delete_Fast_Interval: Int = 1, ANY;
    /// After every so many boxes, the widest pending box is searched next. After as many choices, look-ahead bisection
    /// cuts the widest variable. 0 turns both off.
    Search ALIAS_RANDG: Int = 1_000_000, at_least(0);
    /// 1 makes the solver ask for one function at a time, and stop at the first one that rules the box out.
    Search Interval_Evaluate_Equation_Alone: Int = 0, FLAG;
    /// If positive, the ALIAS solvers stop after this many minutes of wall-clock time.
    Search ALIAS_TimeOut: Real = 0.0, ANY;
    /// 1 if the last search by an ALIAS solver ran out of time.
    Search ALIAS_TimeOut_Activated: Int = 0, OUTPUT;
    /// 1 prints a line for each box on standard output. 2 also prints the box and its children.
    Search Debug_Level_Solve_General_Interval: Int = 0, at_least(0);

    /// The rule for choosing the variable to cut: 0 cuts all of them, 1 the widest, and 20 the one that the bisection
    /// callback names. The meanings of 2 to 8 depend on the solver.
    Bisection Single_Bisection: Int = 0, one_of(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 20]).or(Fault::BisectionMode);
    /// If positive, this many variables are cut at once. This is called mixed bisection.
    Bisection ALIAS_Mixed_Bisection: Int = 0, at_least(0).or(Fault::Size);
    /// 1 makes mixed bisection follow `ALIAS_Bisecting_Table`.
    Bisection ALIAS_Guide_Bisection: Int = 0, FLAG;
    /// A square table, row after row. A 1 in row i and column j means that when mixed bisection cuts variable i, it
    /// cuts variable j too.
    Bisection ALIAS_Bisecting_Table: Ints, FLAG;
    /// 1 makes the rule that cuts the widest variable follow `ALIAS_Order_Bisection`.
    Bisection ALIAS_Ordered_Bisection: Int = 0, FLAG;
    /// Rows of variable numbers, counted from 1, with a 0 at the end of each row. Ordered bisection narrows the
    /// variables of one row before it goes on to the next.
    Bisection ALIAS_Order_Bisection: Ints, at_least(0);
    /// Ordered bisection is done with a variable once it is this narrow. If this is not positive, the larger of
    /// `epsilon` and `epsilonf` is used.
    Bisection ALIAS_Accuracy: Real = 0.0, ANY;
    /// For each variable, the factor by which weighted bisection multiplies its width.
    Bisection ALIAS_Bisection_Weight: Reals, at_least(0);
    /// Bisection by bounded smear skips any variable that is narrower than this fraction of the widest.
    Bisection ALIAS_Bound_Smear: Real = 1e-5, at_least(0);
    /// The variable, counted from 1, that round-robin bisection tries next.
    Bisection ALIAS_Round_Robin: Int = 1, at_least(1);
    /// For bisection by groups, the number of consecutive variables in a group.
    Bisection ALIAS_Tranche_Bisection: Int = 1, at_least(1);
    /// Bisection by groups goes on to the next group once no variable of the current one is wider than this.
    Bisection ALIAS_Size_Tranche_Bisection: Real = 0.1, at_least(0);
    /// The variable, counted from 1, that was last chosen to be cut.
    Bisection ALIAS_Selected_For_Bisection: Int = 1, OUTPUT;
    /// 1 while the solver is choosing a variable to cut.
    Bisection ALIAS_In_Bisection: Int = 0, OUTPUT;
    /// For each variable, 1 if it is being cut.
    Bisection ALIAS_Bisection: Ints, OUTPUT;

    /// Turns on 3B shaving, which removes slices from the ends of each range. 1 stops at the first slice that cannot be
    /// ruled out. 2 goes on until that happens to a slice of the least width.
    Shaving ALIAS_Use3B: Int = 0, between(0, 2);
    /// For each variable, the least width of a slice. A range that is narrower than this is not shaved.
    Shaving ALIAS_Delta3B: Reals, POSITIVE.or(Fault::ShavingWidth);
    /// For each variable, the greatest width of a range that is shaved.
    Shaving ALIAS_Max3B: Reals, POSITIVE.or(Fault::ShavingWidth);
    /// 1 or 2 repeats a pass of shaving if it moved two bounds, or narrowed a range by more than `ALIAS_Full3B_Change`.
    Shaving ALIAS_Full3B: Int = 0, between(0, 2);
    /// `ALIAS_Full3B` repeats a pass that narrowed a range by more than this.
    Shaving ALIAS_Full3B_Change: Real = 0.1, at_least(0);
    /// If positive, shaving starts with large slices on any range that still has at least this fraction of its initial
    /// width.
    Shaving ALIAS_Switch_3B: Real = 0.0, between(0, 1);
    /// 1 tries one slice at each end of the ranges that are otherwise too wide or too narrow to be shaved.
    Shaving ALIAS_Always3B: Int = 0, FLAG;
    /// Boxes that are wider than this are not shaved. A negative value sets no limit.
    Shaving ALIAS_Global_Max_3B: Real = -1.0, ANY;
    /// If this has an entry for each function, shaving evaluates only the functions whose entry is 1.
    Shaving ALIAS_SubEq3B: Ints, FLAG.or(Fault::ShavingMark);
    /// 1 makes `alias_shave` follow `ALIAS_SubEq3B`, as the solvers always do.
    Shaving ALIAS_Use_SubEq3B: Int = 0, FLAG;
    /// Whether shaving calls the simplification procedure: 0 never, 1 on each slice, and 2 or more also on the whole
    /// box after each end of a range.
    Shaving ALIAS_Use_Simp_In_3B: Int = 1, at_least(0);
    /// 1 while shaving is calling the simplification procedure. If `ALIAS_Use_Simp_In_3B` is above 2, it is 0 during
    /// the calls on the whole box.
    Shaving ALIAS_Simp_3B: Int = 0, OUTPUT;

    /// Derivatives are used to tighten the enclosures of the functions only on boxes narrower than this.
    Derivatives ALIAS_Diam_Max_Gradient: Real = 1e10, ANY;
    /// If this has an entry for each variable, derivatives tighten enclosures only on boxes in which no range is wider
    /// than its entry.
    Derivatives ALIAS_Func_Grad: Reals, ANY;
    /// If this has an entry for each function, the Hessian solver tightens only the functions whose entry is not 0.
    Derivatives ALIAS_Use_Grad_Equation: Ints, ANY;
    /// 1 stops the Hessian solver from using second derivatives to tighten the Jacobian.
    Derivatives ALIAS_No_Hessian_Evaluation: Int = 0, FLAG;
    /// Unless this is 0, the solver stores the Jacobian with each pending box, and asks only once for a derivative that
    /// is constant on the domain.
    Derivatives ALIAS_Store_Gradient: Int = 1, ANY;
    /// 1 promises that the gradient callback fills the whole Jacobian when asked for entry (-1, -1).
    Derivatives ALIAS_Gradient_One_Step: Int = 0, FLAG;
    /// The signs that the derivatives have on the whole domain, if you know them, as a Jacobian row after row. An entry
    /// is -1, 1, 0 for a derivative that is zero, or 2 if the sign is unknown.
    Derivatives GI: Ints, between(-1, 2);
    /// Enclosures of the derivatives on the whole domain, if you know them, as a Jacobian row after row. An entry of
    /// [0, 0] means that none is known.
    Derivatives GM: Ranges, ANY;
    /// A function callback sets this to 1 if a function may be undefined or discontinuous in the box. The solver clears
    /// it after reading it.
    Derivatives ALIAS_ChangeF: Int = 0, ANY;
    /// A callback sets this to 1 if a first derivative may be undefined or discontinuous in the box.
    Derivatives ALIAS_ChangeJ: Int = 0, ANY;
    /// A callback sets this to 1 if a second derivative may be undefined or discontinuous in the box.
    Derivatives ALIAS_ChangeH: Int = 0, ANY;

    /// Where the Hessian solver tries the Kantorovitch test: 0 on the boxes that meet the tolerances, 1 at the centre
    /// of every box, or 2 after Newton's iteration from that centre.
    Proofs Apply_Kanto: Int = 1, between(0, 2);
    /// 0 keeps the Hessian solver from trying the Krawczyk test.
    Proofs ALIAS_Use_Kraw: Int = 1, FLAG;
    /// The Krawczyk test is tried only on boxes narrower than this.
    Proofs ALIAS_Diam_Max_Kraw: Real = 1e10, ANY;
    /// Interval Newton steps are tried only on boxes narrower than this.
    Proofs ALIAS_Diam_Max_Newton: Real = 1e10, ANY;
    /// The largest number of steps that Newton's iteration may take within a solver.
    Proofs Max_Iter_Newton_JH_Interval: Int = 100, at_least(0);
    /// If this has an entry for each variable, Newton's iteration gives up when the magnitude of a variable exceeds its
    /// entry.
    Proofs ALIAS_Newton_Max_Dim: Reals, ANY;
    /// The step by which the solver grows, or inflates, the box around a proved root that holds no other root.
    Proofs ALIAS_Eps_Inflation: Real = 1e-6, at_least(0);
    /// 1 also inflates the box around a root that the Kantorovitch test has proved.
    Proofs ALIAS_Always_Use_Inflation: Int = 0, FLAG;
    /// The largest number of pieces into which a box may be cut, so as to remove the surroundings of a proved root.
    Proofs ALIAS_Allows_N_New_Boxes: Int = 2, at_least(0);
    /// The order of the cuts for `ALIAS_Allows_N_New_Boxes`: 1 takes the widest variables first, 2 those of largest
    /// smear, and any other value takes them in order.
    Proofs ALIAS_Type_N_New_Boxes: Int = 0, ANY;
    /// The Hessian solver treats an unproved solution as singular if the determinant of its Jacobian is smaller than
    /// this in magnitude.
    Proofs ALIAS_Sing_Determinant: Real = 1e-3, at_least(0);
    /// If positive, the Hessian solver does not search within this distance of a singular solution. Any roots there are
    /// lost.
    Proofs ALIAS_Diam_Sing: Real = 0.0, at_least(0);
    /// A simplification procedure that announces a root sets this to a box that holds exactly that one root.
    Proofs ALIAS_Simp_Sol_Newton: Ranges, ANY;
    /// A simplification procedure that announces a root may set this to an approximation of it, with an entry for each
    /// variable.
    Proofs ALIAS_Simp_Sol_Newton_Numerique: Reals, ANY;

    /// The error that the ALIAS optimisers allow on the extremum. ALIAS calls this argument `epsilone`.
    Optimisation ALIAS_Accuracy_Extremum: Real = 1e-6, at_least(0);
    /// What the search is looking for: 0 solutions, -1 a minimum, 1 a maximum, or 10 both extrema.
    Optimisation ALIAS_Optimize: Int = 0, OUTPUT;
    /// The number of the function that is the objective, counted from 1.
    Optimisation ALIAS_Opt_Func: Int = 0, OUTPUT;
    /// 1 if `ALIAS_Optimum` holds a value. Before a search, that is a value to beat. During and after it, that is the
    /// best value known.
    Optimisation ALIAS_Has_Optimum: Int = 0, FLAG;
    /// The best extremum known. If both extrema are sought, this is the minimum.
    Optimisation ALIAS_Optimum: Range = Interval::ZERO, ANY;
    /// The best maximum known, if both extrema are sought.
    Optimisation ALIAS_Optimum_Max: Range = Interval::ZERO, ANY;
    /// The points at which the search found its extrema, one after another, the minimum first.
    Optimisation ALIAS_Vector_Optimum: Ranges, OUTPUT;
    /// 1 if the search beat the value that it was given, or found a value when it was given none.
    Optimisation ALIAS_Algo_Find_Optimum: Int = 0, OUTPUT;
    /// 1 if the search met a feasible point.
    Optimisation ALIAS_Algo_Has_Optimum: Int = 0, OUTPUT;
    /// The best value that this search found, even if it is worse than the value that it was given.
    Optimisation ALIAS_Algo_Optimum: Range = Interval::ZERO, OUTPUT;
    /// The best maximum that this search found, if both extrema are sought.
    Optimisation ALIAS_Algo_Optimum_Max: Range = Interval::ZERO, OUTPUT;
    /// 1 ends an optimisation as soon as it beats `ALIAS_Extremum` or `ALIAS_Extremum_Max`. Each search resets this to
    /// 0.
    Optimisation ALIAS_Stop: Int = 0, FLAG;
    /// The value that is good enough for `ALIAS_Stop`. If both extrema are sought, it applies to the minimum.
    Optimisation ALIAS_Extremum: Real = 0.0, ANY;
    /// The maximum that is good enough for `ALIAS_Stop`, if both extrema are sought.
    Optimisation ALIAS_Extremum_Max: Real = 0.0, ANY;
    /// 1 or 2 ends a search for both extrema once they have opposite signs. 2 also skips the boxes that cannot change a
    /// sign.
    Optimisation ALIAS_Stop_Sign_Extremum: Int = 0, between(0, 2);
    /// Steepest descent starts only from points whose value is between `ALIAS_LO_A` and `ALIAS_LO_B` times the best
    /// known.
    Optimisation ALIAS_LO_A: Real = 0.9, ANY;
    /// The other end of the range of factors that starts at `ALIAS_LO_A`.
    Optimisation ALIAS_LO_B: Real = 1.1, ANY;
    /// Steepest descent goes on to full accuracy only if its first steps reach a value that is better than this.
    Optimisation ALIAS_Threshold_Optimiser: Real = 100.0, ANY;
    /// 1 appends each improvement of the optimum to `ALIAS_Storage_File`, provided that the debug level is 1 or more.
    Optimisation ALIAS_Allow_Storage: Int = 0, FLAG;
    /// The name of the file that `ALIAS_Allow_Storage` writes. If it is empty, the file is `.opti`.
    Optimisation ALIAS_Storage_File: Text, ANY;

    /// The certified solver does not cut a range that is narrower than this. A negative value lets it choose: 1e-8 or
    /// less for isolated roots, and a much larger width for a curve or a region.
    Certified tolerance: Real = -1.0, ANY;
    /// The certified solver does not cut a range that is narrower than this fraction of its magnitude.
    Certified relative_tolerance: Real = 0.0, at_least(0);
    /// If not empty, a separate tolerance for each variable, which replaces `tolerance`.
    Certified tolerances: Reals, at_least(0);
    /// The instruction set that the certified solver uses: 0 the widest available, 1 portable, 2 AVX2, or 3 AVX-512.
    Certified kernel: Int = 0, between(0, 3);
    /// The largest number of threads that the certified solver uses, or 0 for one on each core. Unless this is 1,
    /// callbacks that are not traced must be thread-safe.
    Certified threads: Int = 1, between(0, 4096);

    /// Any search stops after this many seconds of wall-clock time.
    Limits time_limit: Real = f64::INFINITY, at_least(0);
    /// Any search stops after it has searched this many boxes.
    Limits box_limit: Real = f64::INFINITY, at_least(0);
    /// Any search stops once it has found this many solutions. 0 sets no limit.
    Limits solution_limit: Int = 0, at_least(0);

    /// 1 makes the ALIAS solvers narrow boxes with the 2B filter, wherever they would call the simplification
    /// procedure. The system must be read from text or traced.
    Shaving use_2b: Int = 0, FLAG;
    /// The 2B filter repeats for as long as it narrows some range by more than this.
    Shaving least_gain_2b: Real = 1e-3, at_least(0);

    /// If not empty, the certified solver saves its results and pending boxes to this file, at intervals and when the
    /// search ends.
    Checkpoints checkpoint_file: Text, ANY;
    /// The number of seconds between checkpoints.
    Checkpoints checkpoint_interval: Real = 60.0, at_least(0);
    /// If not empty, the certified solver continues the search that is saved in this file. It may be the same file as
    /// `checkpoint_file`.
    Checkpoints resume_file: Text, ANY;
    /// A label that is saved in a checkpoint, and that must be the same to resume it. Use it to record the data and the
    /// version of your callbacks.
    Checkpoints checkpoint_tag: Text, ANY;

    /// The certified optimiser stops once its lower and upper bounds on the optimum are this close together.
    Optimiser absolute_gap: Real = 1e-8, at_least(0);
    /// The certified optimiser also stops once its bounds differ by no more than this fraction of the best value.
    Optimiser relative_gap: Real = 1e-6, between(0, 1);
    /// If positive, the certified solver and optimiser work on a different problem, in which a point may miss each
    /// equation by this much.
    Optimiser equation_slack: Real = 0.0, at_least(0);

    /// Any search, or reading of text, stops once it has added this many megabytes to the process. 0 allows half of the
    /// free memory. In any case it takes at most half of what `ulimit -v` and `ulimit -d` leave.
    Limits memory_limit: Real = 0.0, at_least(0);

    /// The longest step of a continuation, as a fraction of each variable's range. A wide range counts as only 8 times
    /// the variable's magnitude, but as at least 8.
    Continuation continuation_step: Real = 0.015625, POSITIVE;
    /// Continuation looks for branches at this many values of the parameter, before it searches the whole domain.
    Continuation continuation_slices: Int = 8, at_least(0);

    /// 1 lets the certified optimiser scale `absolute_gap` to a very small or very large objective, provided that the
    /// gap still has its default value.
    Optimiser scaled_gap: Int = 1, FLAG;
    /// If not empty, a first guess with a value for each variable. The certified optimiser looks for a feasible point
    /// there first.
    Optimiser initial_point: Reals, ANY;
    /// 1 makes the certified optimiser also return boxes that hold every point at which the optimum is attained.
    Optimiser all_optima: Int = 0, FLAG;

    /// 1 makes the certified solver and optimiser report what each of their steps has cost and gained.
    Certified explain: Int = 0, FLAG;
    /// The names of steps that the certified solver and optimiser leave out, with commas between them. The answer stays
    /// true, but it may take longer, and prove less.
    Certified without: Text, ANY;

    /// 0 for a search that stands alone. With any other value it is a master or a slave: it obeys the next five fields,
    /// and calls the progress callback before every box.
    Sharing ALIAS_Parallel_Slave: Int = 0, ANY;
    /// If positive, the search returns once more boxes than this are pending. If negative, it returns after that many
    /// bisections. 0 sets no limit.
    Sharing ALIAS_Parallel_Max_Bisection: Int = 0, ANY;
    /// With a negative `ALIAS_Parallel_Max_Bisection`, the search also waits until fewer boxes than this are pending.
    /// A negative value sets no limit.
    Sharing ALIAS_Parallel_Max_Box: Int = -1, ANY;
    /// A search that waits for `ALIAS_Parallel_Max_Box` returns -1 once it has made this many times its bisections.
    Sharing ALIAS_Safety_Factor: Int = 2, ANY;
    /// If this and `ALIAS_Parallel_Max_Bisection` are positive, the search also returns after this many bisections.
    Sharing ALIAS_Parallel_Max_Split: Int = 0, ANY;
    /// As `ALIAS_Parallel_Max_Split`, but only while `Reverse_Storage` is not 0.
    Sharing ALIAS_Parallel_Max_Reverse: Int = 30, ANY;

    /// The certified solver paves a region until its inner and outer volume differ by at most this fraction of the outer
    /// one. A negative value sets no such goal.
    Certified volume_gap: Real = -1.0, between(-1, 1);
    /// 1 makes the certified solver seek only the range of each variable over all solutions, and over all values of
    /// interval constants. It proves each end to within 1% of the width of its range.
    Certified hull: Int = 0, FLAG;
}
