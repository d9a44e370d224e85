// A program in several files. Only this one includes the solver's header; the others declare what they use.
#include "Functions.h"
#include "IntervalMatrix.h"
#include "header_Solve_General_Interval.h"

#include "check.hpp"

extern INTERVAL_VECTOR F(int, int, INTERVAL_VECTOR &);
extern int Shave(INTERVAL_VECTOR &);
extern int Narrowings;

INT main() {
    CHECK(Single_Bisection == 1 && Dimension(ALIAS_Delta3B) == 2);
    INTERVAL_VECTOR Domain(2);
    Initialize(Domain, INTERVAL(-3, 3));
    INTEGER_VECTOR Type_Eq(2);
    Clear(Type_Eq);
    INTERVAL_MATRIX Solution(4, 2);
    CHECK(Solve_General_Interval(2, 2, Type_Eq, F, Domain, 0, 1000, 0, 1e-6, 0, 0.01, Solution, 4, Shave) == 2);
    CHECK(Narrowings > 0 && Abs(Solution(1, 1) * Solution(2, 2) + 2) < 1e-4);
}
