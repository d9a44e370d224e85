// The usual 3B set-up, on Broyden's tridiagonal system of 25 unknowns.
#include "Functions.h"
#include "IntervalMatrix.h"
#include "header_Solve_General_Interval.h"
#include "header_Utilities_Interval.h"

#include "check.hpp"

INTERVAL_VECTOR F(int l1, int l2, INTERVAL_VECTOR &x) {
    INTERVAL_VECTOR V(25);
    for (int i = l1; i <= l2; i++) {
        V(i) = (3 - 2 * x(i)) * x(i) + 1;
        if (i > 1) V(i) -= x(i - 1);
        if (i < 25) V(i) -= 2 * x(i + 1);
    }
    return V;
}

INTERVAL_MATRIX J(int i, int j, INTERVAL_VECTOR &x) {
    INTERVAL_MATRIX G(25, 25);
    G(i, j) = j == i ? 3 - 4 * x(i) : j == i - 1 ? -1 : j == i + 1 ? -2 : 0;
    return G;
}

INT main() {
    INTERVAL_VECTOR Domain(25);
    INTERVAL_MATRIX Solution(10, 25);
    Initialize(Domain, INTERVAL(-1, 0));
    CHECK(Solve_General_Interval(25, 25, F, Domain, 0, 1000, 0, 1e-6, 1e-6, 0.1, Solution, 10) == -3000);

    Single_Bisection = 2;
    Reverse_Storage = 26;
    ALIAS_Use3B = 1;
    ALIAS_Full3B = 1;
    ALIAS_Full3B_Change = 0.1;
    Resize(ALIAS_Delta3B, 25);
    Resize(ALIAS_Max3B, 25);
    for (int i = 1; i <= 25; i++) {
        ALIAS_Delta3B(i) = 0.01;
        ALIAS_Max3B(i) = 7;
    }
    CHECK(Solve_General_Gradient_Interval(25, 25, F, J, Domain, 0, 1000, 0, 1e-6, 1e-8, 0.1, Solution, 10) == 1);
    INTERVAL_VECTOR root = Row(Solution, 1);
    CHECK(Max(Abs(F(1, 25, root))) < 1e-7 && Distance(-Constant::InvSqrt2, root(13)) < 1e-4);
}
